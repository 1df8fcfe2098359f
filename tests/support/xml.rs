//! Writing a model as XMG XML, trees and lexicon in one file.

use crate::model::{Features, Grammar, Node, Set, Tree, Value, Word};

impl Grammar {
    pub fn to_xml(&self) -> String {
        let (lemmas, morphs): (String, String) = self.lexicon.iter().enumerate().map(word).unzip();
        format!(
            "<mcgrammar>\n{}<lemmas>\n{lemmas}</lemmas>\n<morphs>\n{morphs}</morphs>\n</mcgrammar>\n",
            all(&self.sets, set)
        )
    }
}

fn all<T>(items: &[T], write: impl Fn(&T) -> String) -> String {
    items.iter().map(write).collect()
}

fn set(set: &Set) -> String {
    let family = &set.trees[0].name;
    match &set.trees[..] {
        [lone] => entry(lone, family, ""),
        trees => format!(
            "<mcset>\n{}{}</mcset>\n",
            entry(&trees[0], family, "anc"),
            all(&trees[1..], |tree| entry(tree, family, "noanc"))
        ),
    }
}

fn entry(tree: &Tree, family: &str, kind: &str) -> String {
    let literal = |terms: &Vec<Value>| {
        let arguments = all(&terms[2..], |term| format!("<arg>{}</arg>", value(term)));
        format!(
            "<literal><label>{}</label><predicate>{}</predicate>{arguments}</literal>",
            value(&terms[0]),
            value(&terms[1])
        )
    };
    let (name, root, semantics, interface) =
        (&tree.name, node(&tree.root), all(&tree.semantics, literal), structure(&tree.interface));
    format!(
        "<entry name='{name}' type='{kind}'><family>{family}</family><tree id='{name}'>{root}</tree>\
         <semantics>{semantics}</semantics><interface>{interface}</interface></entry>\n"
    )
}

fn node(own: &Node) -> String {
    let sides = [("top", &own.top), ("bot", &own.bottom)]
        .map(|(side, features)| (side.to_owned(), Value::Record(features.clone())));
    let features = structure(&[&own.plain[..], &sides].concat());
    let name = own.name.as_ref().map_or(String::new(), |name| format!(" name='{name}'"));
    format!(
        "<node type='{}'{name}><narg>{features}</narg>{}</node>",
        own.kind,
        all(&own.children, node)
    )
}

fn structure(features: &Features) -> String {
    format!(
        "<fs>{}</fs>",
        all(features, |(name, own)| format!("<f name='{name}'>{}</f>", value(own)))
    )
}

fn value(value: &Value) -> String {
    let atom = |atom: &String| format!("<sym value='{atom}'/>");
    match value {
        Value::Atom(own) => atom(own),
        Value::Variable(name) => format!("<sym varname='{name}'/>"),
        Value::Choice(atoms) => format!("<vAlt>{}</vAlt>", all(atoms, atom)),
        Value::Record(features) => structure(features),
    }
}

/// A word's lemma and its morph.
fn word((number, word): (usize, &Word)) -> (String, String) {
    let equations = all(&word.equations, |(node, side, features)| {
        format!("<equation type='{side}' node_id='{node}'>{}</equation>", structure(features))
    });
    let coanchors = all(&word.coanchors, |(node, words)| {
        format!(
            "<coanchor node_id='{node}'>{}</coanchor>",
            all(words, |word| format!("<lex>{word}</lex>"))
        )
    });
    let (family, form, filter, inflection) =
        (&word.family, &word.form, structure(&word.filter), structure(&word.inflection));
    let anchor = format!(
        "<anchor tree_id='family[@name={family}]'><filter>{filter}</filter>{coanchors}{equations}</anchor>"
    );
    (
        format!("<lemma name='{number}' cat='w'>{anchor}</lemma>\n"),
        format!(
            "<morph lex='{form}'><lemmaref name='{number}' cat='w'>{inflection}</lemmaref></morph>\n"
        ),
    )
}
