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
    let name = &tree.name;
    let root = node(&tree.root);
    format!(
        "<entry name='{name}' type='{kind}'><family>{family}</family><tree id='{name}'>{root}</tree>\
         <semantics></semantics><interface><fs></fs></interface></entry>\n"
    )
}

fn node(own: &Node) -> String {
    let sides = [("top", &own.top), ("bot", &own.bottom)]
        .map(|(side, features)| (side.to_owned(), Value::Record(features.clone())));
    let features = structure(&[&own.plain[..], &sides].concat());
    format!("<node type='{}'><narg>{features}</narg>{}</node>", own.kind, all(&own.children, node))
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
    let Word { form, family, inflection } = word;
    let inflection = structure(inflection);
    let anchor =
        format!("<anchor tree_id='family[@name={family}]'><filter><fs></fs></filter></anchor>");
    (
        format!("<lemma name='{number}' cat='w'>{anchor}</lemma>\n"),
        format!(
            "<morph lex='{form}'><lemmaref name='{number}' cat='w'>{inflection}</lemmaref></morph>\n"
        ),
    )
}
