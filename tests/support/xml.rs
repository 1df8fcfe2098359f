//! Writing a model as XMG XML, trees and lexicon in one file.

use crate::model::{Features, Grammar, Node, Set, Tree, Value, Word};

impl Grammar {
    pub fn to_xml(&self) -> String {
        let sets = format_each(&self.sets, format_set);
        let (lemmas, morphs): (String, String) =
            self.lexicon.iter().enumerate().map(format_word).unzip();
        format!(
            "<mcgrammar>\n{sets}<lemmas>\n{lemmas}</lemmas>\n<morphs>\n{morphs}</morphs>\n</mcgrammar>\n"
        )
    }
}

fn format_each<T>(items: &[T], write: impl Fn(&T) -> String) -> String {
    items.iter().map(write).collect()
}

fn format_set(set: &Set) -> String {
    let family = &set.trees[0].name;
    match &set.trees[..] {
        [lone] => format_entry(lone, family, ""),
        trees => format!(
            "<mcset>\n{}{}</mcset>\n",
            format_entry(&trees[0], family, "anc"),
            format_each(&trees[1..], |tree| format_entry(tree, family, "noanc"))
        ),
    }
}

fn format_entry(tree: &Tree, family: &str, kind: &str) -> String {
    let name = &tree.name;
    let root = format_node(&tree.root);
    format!(
        "<entry name='{name}' type='{kind}'><family>{family}</family><tree id='{name}'>{root}</tree>\
         <semantics></semantics><interface><fs></fs></interface></entry>\n"
    )
}

fn format_node(node: &Node) -> String {
    let sides = [("top", &node.top), ("bot", &node.bottom)]
        .map(|(side, features)| (side.to_owned(), Value::Record(features.clone())));
    let features = format_structure(&[&node.plain[..], &sides].concat());
    format!(
        "<node type='{}'><narg>{features}</narg>{}</node>",
        node.kind,
        format_each(&node.children, format_node)
    )
}

fn format_structure(features: &Features) -> String {
    format!(
        "<fs>{}</fs>",
        format_each(features, |(name, value)| format!(
            "<f name='{name}'>{}</f>",
            format_value(value)
        ))
    )
}

fn format_value(value: &Value) -> String {
    let atom = |atom: &String| format!("<sym value='{atom}'/>");
    match value {
        Value::Atom(name) => atom(name),
        Value::Variable(name) => format!("<sym varname='{name}'/>"),
        Value::Choice(atoms) => format!("<vAlt>{}</vAlt>", format_each(atoms, atom)),
        Value::Record(features) => format_structure(features),
    }
}

/// A word's lemma and its morph.
fn format_word((number, word): (usize, &Word)) -> (String, String) {
    let Word { form, family, inflection } = word;
    let inflection = format_structure(inflection);
    let anchor =
        format!("<anchor tree_id='family[@name={family}]'><filter><fs></fs></filter></anchor>");
    (
        format!("<lemma name='{number}' cat='w'>{anchor}</lemma>\n"),
        format!(
            "<morph lex='{form}'><lemmaref name='{number}' cat='w'>{inflection}</lemmaref></morph>\n"
        ),
    )
}
