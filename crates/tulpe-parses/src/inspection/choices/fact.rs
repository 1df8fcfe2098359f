//! What a parse may say of its words and trees.
//!
//! In "Kim Lee sieht", the tree of "Kim" may fill node 1 of the tree `subject`, which is in the set of
//! "sieht". That is the place `3/subject` at `1`. No two parses agree in all facts, and the facts are
//! made of names and addresses, so they outlive an edit of other trees.

use serde::{Deserialize, Serialize};

/// Something that holds of a parse or does not. Positions are from 1.
// JSON tells the variants apart by their fields, so one that has another's fields comes before it.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Deserialize, Serialize)]
#[serde(untagged)]
#[expect(missing_docs, reason = "the variants' comments say it")]
pub enum Fact {
    /// The word is the own word of the tree of this name.
    Tree { word: u32, tree: String },
    /// The word belongs to the tree of another word, as a particle does.
    Terminal { terminal: u32 },
    /// The word's tree is attached to a node of `head`, or is the root if that is 0. What adjoins at
    /// the root of an auxiliary tree counts as attached where that tree is, so two modifiers of a noun
    /// are both attached to the noun.
    Head { word: u32, head: u32 },
    /// The nearest tree above the word's tree that is in a set with a word belongs to `parent`.
    Parent { word: u32, parent: u32 },
    /// The word has this [entry](tulpe_grammar::Instance::entries) of the lexicon.
    Entry { word: u32, entry: String },
    /// The word's tree is at this place. With `member`, that other tree of its set is.
    Place { word: u32, member: Option<String>, place: Place },
    /// A tree without a word is at this place. An argument's head is `head_above` trees further up.
    Wordless { wordless: String, place: Place, head_above: u32 },
    /// The parse has so many trees whose sets have no word.
    WordlessCount { wordless_trees: u32 },
}

/// Where a tree is attached, seen from the nearest tree above it whose set has a word.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Deserialize, Serialize)]
pub struct Place {
    /// The position of that word, or 0 if there is none.
    pub word: u32,
    /// The name of that tree, unless it holds the word itself.
    pub member: Option<String>,
    /// The site there, such as `2.1`, or [`Place::ROOT`]. After each `>` comes a site of the tree
    /// without a word that fills the one before.
    pub site: String,
}

impl Place {
    /// The site of the root of a derivation.
    pub const ROOT: &str = "root";
}

impl Fact {
    /// The position of the word that it is about, or 0 if it is about none.
    pub fn word(&self) -> u32 {
        match *self {
            Self::Tree { word, .. }
            | Self::Terminal { terminal: word }
            | Self::Head { word, .. }
            | Self::Parent { word, .. }
            | Self::Entry { word, .. }
            | Self::Place { word, .. }
            | Self::Wordless { place: Place { word, .. }, .. } => word,
            Self::WordlessCount { .. } => 0,
        }
    }

    /// Whether two facts about trees or heads give different answers to one question.
    pub(super) fn rivals(&self, other: &Self) -> bool {
        let is_head = |fact: &Self| matches!(fact, Self::Head { .. });
        self != other && self.word() == other.word() && is_head(self) == is_head(other)
    }

    /// What it says of its word, as in `is attached to "sees" (2)`. `name` names a position.
    pub fn predicate(&self, name: impl Fn(u32) -> String) -> String {
        match self {
            Self::Tree { tree, .. } => format!("has the tree `{tree}`"),
            Self::Terminal { .. } => "is in the tree of another word".to_owned(),
            Self::Head { head: 0, .. } | Self::Parent { parent: 0, .. } => "is the root".to_owned(),
            Self::Head { head, .. } => format!("is attached to {}", name(*head)),
            Self::Parent { parent, .. } => format!("goes into a tree of {}", name(*parent)),
            Self::Entry { entry, .. } => format!("has the entry `{entry}`"),
            Self::Place { member: None, place, .. } => format!("is {}", place.describe(name)),
            Self::Place { member: Some(tree), place, .. } => {
                format!("has its tree `{tree}` {}", place.describe(name))
            }
            Self::Wordless { wordless, place, head_above: 0 } => {
                format!("has `{wordless}` {}", place.describe(name))
            }
            Self::Wordless { wordless, place, head_above } => {
                format!("has `{wordless}` {}, {head_above} below its head", place.describe(name))
            }
            Self::WordlessCount { wordless_trees: 1 } => "has 1 tree without a word".to_owned(),
            Self::WordlessCount { wordless_trees } => {
                format!("has {wordless_trees} trees without a word")
            }
        }
    }
}

impl Place {
    fn describe(&self, name: impl Fn(u32) -> String) -> String {
        match self {
            Self { site, .. } if site == Self::ROOT => "at the root".to_owned(),
            Self { word: 0, site, .. } => format!("at `{site}`"),
            Self { word, member: None, site } => format!("at `{site}` of {}", name(*word)),
            Self { word, member: Some(tree), site } => {
                format!("at `{site}` in `{tree}` of {}", name(*word))
            }
        }
    }
}
