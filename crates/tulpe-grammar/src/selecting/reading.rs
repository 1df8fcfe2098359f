//! The readings of a word form, and names for instances that outlive edits of the grammar.
//!
//! "sees" may anchor one tree in several ways. Each is named by what the lexicon says, as in
//! `see agr.num=sg meaning.rel=see`: the lemma, and then a field for each value. That is its *entry*.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use tulpe_features::{Graph, Symbol, Symbols, Value, View};
use tulpe_source::{fields, quoted};

use crate::building::draft::{Lemma, Trees};
use crate::model::lexicon::Target;
use crate::model::names::ANCHOR;
use crate::{Grammar, Instance, Side};

/// The signs of an entry's notation.
const SIGNS: &str = "=.|@#[]()<>";

/// One way to read a word form, such as "versucht" as the participle of "versuchen". The numbers
/// are indices into the lexicon's `anchorings` and `inflections`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Reading {
    pub(crate) lemma: Lemma,
    pub(crate) anchoring: u32,
    pub(crate) inflection: u32,
}

pub(crate) fn readings_of(form: Symbol, grammar: &Grammar) -> impl Iterator<Item = Reading> {
    let lexicon = &grammar.lexicon;
    lexicon.forms.get(&form).into_iter().flatten().flat_map(|&(lemma, inflection)| {
        lexicon.entries(lemma).iter().map(move |&anchoring| Reading {
            lemma,
            anchoring,
            inflection,
        })
    })
}

impl Grammar {
    /// Whether the word `other` can do nothing that `word` cannot, as where a lexicon lists both
    /// `The` and `the`.
    pub fn reads_alike(&self, word: &str, other: &str) -> bool {
        let (Some(word), Some(other)) = (self.symbols.get(word), self.symbols.get(other)) else {
            return false;
        };
        let key =
            |Reading { lemma, anchoring, inflection }| (lemma.category, anchoring, inflection);
        let own: Vec<_> = readings_of(word, self).map(key).collect();
        !self.terminals.contains(&other)
            && readings_of(other, self).all(|reading| own.contains(&key(reading)))
    }
}

impl Reading {
    fn describe(self, grammar: &Grammar) -> String {
        let symbols = grammar.symbols();
        let name = |symbol| quoted(&symbols[symbol], SIGNS);
        let anchoring = &grammar.lexicon.anchorings[self.anchoring as usize];
        let mut fields = vec![match self.lemma.category {
            Some(category) => format!("{}({})", name(self.lemma.name), name(category)),
            None => name(self.lemma.name).into_owned(),
        }];
        let inflection = &grammar.lexicon.inflections[self.inflection as usize];
        add_values(inflection, [String::new()], symbols, &mut fields);
        let prefix = |target: &Target| match *target {
            Target::Filter => "filter".to_owned(),
            Target::Arguments | Target::Frame(_) => "meaning".to_owned(),
            Target::Nodes(ANCHOR, Side::Bottom) => String::new(),
            Target::Nodes(node, side) | Target::AnyNodes(node, side) => {
                format!("{}({})", if side == Side::Top { "top" } else { "bottom" }, name(node))
            }
        };
        add_values(&anchoring.values, anchoring.targets.iter().map(prefix), symbols, &mut fields);
        fields.extend(anchoring.classes.iter().map(|&class| format!("meaning({})", name(class))));
        fields.join(" ")
    }
}

/// Adds `path=value` for each value of a graph. Each root's paths begin with its prefix. A value
/// that comes again is `@` and its first path.
fn add_values(
    graph: &Graph,
    prefixes: impl IntoIterator<Item = String>,
    symbols: &Symbols,
    fields: &mut Vec<String>,
) {
    let name = |symbol| quoted(&symbols[symbol], SIGNS);
    let roots = prefixes.into_iter().enumerate().map(|(index, path)| (path, graph.root(index), 0));
    let mut stack: Vec<(String, Value, usize)> = roots.collect();
    stack.reverse();
    let mut first_paths = FxHashMap::default();
    while let Some((path, value, depth)) = stack.pop() {
        if let Some(address) = value.address() {
            if let Some(first) = first_paths.get(&address) {
                fields.push(format!("{path}=@{first}"));
                continue;
            }
            first_paths.insert(address, path.clone());
        }
        let text = match graph.view(value) {
            View::Atom(atom) => name(atom).into_owned(),
            View::Variable | View::Name => "[_]".to_owned(),
            View::Choice(atoms) | View::Type(atoms) => {
                let mut atoms: Vec<_> = atoms.map(name).collect();
                atoms.sort();
                atoms.join("|")
            }
            View::Record(features) => {
                let dot = if path.is_empty() { "" } else { "." };
                let mut below: Vec<_> = features
                    .filter(|&(feature, _)| feature != Symbol::WRITTEN)
                    .map(|(feature, value)| (format!("{path}{dot}{}", name(feature)), value))
                    .collect();
                if depth == 0 || !below.is_empty() {
                    below.sort_by(|a, b| b.0.cmp(&a.0));
                    stack.extend(below.into_iter().map(|(path, value)| (path, value, depth + 1)));
                    continue;
                }
                "[]".to_owned()
            }
        };
        fields.push(format!("{path}={text}"));
    }
}

/// `name`, with `#2` after it for the second thing of that name.
fn numbered(name: &str, earlier: usize) -> Cow<'_, str> {
    if earlier == 0 { name.into() } else { format!("{name}#{}", earlier + 1).into() }
}

impl Instance {
    /// The name of one of its trees, numbered if the grammar has an earlier one of that name.
    pub fn tree_name<'a>(&'a self, tree: u32, grammar: &'a Grammar) -> Cow<'a, str> {
        let trees = &self.set(grammar).trees;
        let name = trees[tree as usize].name;
        let namesakes = grammar.selected(Trees::Named(trees[0].name));
        let earlier_sets = namesakes.iter().filter(|&&set| set < self.key.set).count();
        let earlier_trees = trees[..tree as usize].iter().filter(|tree| tree.name == name).count();
        numbered(&grammar.symbols[name], earlier_sets * trees.len() + earlier_trees)
    }

    /// The first of the entries that give it, if a word's reading does.
    pub fn entry(&self, grammar: &Grammar) -> Option<String> {
        self.entries(grammar).next()
    }

    /// All entries that give it. If a reading gives a set several instances, as with a choice of
    /// frames, the later ones end in a number.
    pub fn entries(&self, grammar: &Grammar) -> impl Iterator<Item = String> {
        self.readings.iter().map(|&(reading, earlier)| match earlier {
            0 => reading.describe(grammar),
            _ => format!("{} #{}", reading.describe(grammar), earlier + 1),
        })
    }

    /// Whether it has an entry that was noted earlier. If its word no longer has just that entry, one
    /// that has gained further values stands for it.
    pub fn has_entry(&self, entry: &str, grammar: &Grammar) -> bool {
        let wanted = Entry::read(entry);
        let mut own = self.entries(grammar);
        let mut of_word = self.key.word.into_iter().flat_map(|word| readings_of(word, grammar));
        if of_word.any(|reading| Entry::read(&reading.describe(grammar)).fields == wanted.fields) {
            return own.any(|own| Entry::read(&own) == wanted);
        }
        own.any(|own| {
            let own = Entry::read(&own);
            own.number == wanted.number
                && wanted.fields.iter().all(|field| own.fields.contains(field))
        })
    }
}

/// An entry, whatever the order of its fields.
#[derive(PartialEq, Eq)]
struct Entry<'a> {
    fields: Vec<&'a str>,
    number: Option<&'a str>,
}

impl<'a> Entry<'a> {
    fn read(text: &'a str) -> Self {
        let mut fields = Vec::from_iter(fields(text));
        let number = fields.pop_if(|last| last.starts_with('#'));
        fields.sort_unstable();
        Self { fields, number }
    }
}
