//! Looking elementary trees up by family, word or name.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::sync::Arc;

use tulpe_draw::Picture;
use tulpe_grammar::draft::Trees;
use tulpe_grammar::{Instance, InstanceKey, Selector, similar};
use tulpe_parses::{FeatureChoice, Sketch};
use tulpe_results::text;
use tulpe_source::normalize;

use crate::loading::grammar::Rules;
use crate::{Grammar, Writer};

/// What kind of thing a name is looked up as.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Index {
    /// A family.
    #[default]
    Family,
    /// A word form, whose trees are shown as it anchors them.
    Word,
    /// A tree, which is shown with the rest of its set.
    Tree,
    /// A class of a metagrammar, which only [`Classes`](crate::Classes) knows.
    Class,
}

impl Index {
    /// What a name is tried as, unless the user says which it is.
    pub const IN_TURN: [Self; 3] = [Self::Tree, Self::Family, Self::Word];
}

/// The trees of one grammar.
#[derive(Debug)]
pub struct Catalogue {
    grammar: Arc<tulpe_grammar::Grammar>,
    selector: Box<Selector>,
}

impl Catalogue {
    /// The catalogue of a grammar's trees, or `None` for an RCG.
    pub fn new(grammar: &Grammar) -> Option<Self> {
        let Rules::Trees(trees) = &grammar.0.rules else { return None };
        Some(Self::of_trees(Arc::clone(trees)))
    }

    pub(super) fn of_trees(grammar: Arc<tulpe_grammar::Grammar>) -> Self {
        Self { grammar, selector: Box::default() }
    }

    /// The first family that a set is in.
    pub(super) fn family(&self, key: InstanceKey) -> Option<&str> {
        Some(&self.grammar.symbols()[*self.grammar.sets()[key.set as usize].families.first()?])
    }

    /// All names of one kind, in order.
    pub fn names(&self, index: Index) -> BTreeSet<&str> {
        let symbols = self.grammar.symbols();
        let sets = self.grammar.sets().iter();
        match index {
            Index::Family => {
                sets.flat_map(|set| &set.families).map(|&family| &symbols[family]).collect()
            }
            Index::Word => self.grammar.words().collect(),
            Index::Class => BTreeSet::new(),
            Index::Tree => sets.map(|set| &symbols[set.trees[0].name]).collect(),
        }
    }

    /// A name of any kind that is spelled much like this.
    pub fn similar(&self, name: &str) -> Option<&str> {
        let names = [Index::Family, Index::Tree, Index::Word]
            .into_iter()
            .flat_map(|index| self.names(index));
        similar(name, names).first().copied()
    }

    /// Every set.
    pub fn all(&self) -> Vec<InstanceKey> {
        (0..self.grammar.sets().len() as u32).map(InstanceKey::bare).collect()
    }

    /// The sets that a name stands for in the first of `indexes` that has it.
    pub fn find_first(&mut self, indexes: &[Index], name: &str) -> Vec<InstanceKey> {
        let mut found = indexes.iter().map(|&index| self.find(index, name));
        found.find(|keys| !keys.is_empty()).unwrap_or_default()
    }

    /// The sets that a name stands for.
    pub fn find(&mut self, index: Index, name: &str) -> Vec<InstanceKey> {
        let grammar = &*self.grammar;
        let Some(name) = grammar.symbols().get(&normalize(name)) else { return Vec::new() };
        let sets_where = |is_wanted: &dyn Fn(&tulpe_grammar::TreeSet) -> bool| {
            (0..)
                .zip(grammar.sets())
                .filter(|(_, set)| is_wanted(set))
                .map(|(set, _)| InstanceKey::bare(set))
                .collect()
        };
        match index {
            Index::Family => grammar
                .selected(Trees::Family(name))
                .iter()
                .copied()
                .map(InstanceKey::bare)
                .collect(),
            Index::Class => Vec::new(),
            Index::Tree => sets_where(&|set| set.trees.iter().any(|tree| tree.name == name)),
            Index::Word => {
                let anchored = self.selector.select_form(grammar, name).instances.into_iter();
                let anchored: Vec<_> = anchored
                    .map(|selected| selected.instance.key)
                    .filter(|key| key.word.is_some())
                    .collect();
                [anchored, sets_where(&|set| set.has_terminal(name))].concat()
            }
        }
    }

    /// The picture of one set.
    pub fn picture(&mut self, key: InstanceKey, choice: &FeatureChoice) -> Picture {
        let mut sketches = self.sketches(key);
        choice.narrow_sketches(&mut sketches);
        let title = sketches.first().map(|head| head.name.clone()).unwrap_or_default();
        Picture::of_sketches(&title, &[sketches], choice.shows_any(), &[])
    }

    pub(crate) fn write_text(
        &mut self,
        writer: &Writer,
        keys: &[InstanceKey],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let look = text::Look { colour: writer.colour, width: writer.width };
        let choice = writer.feature_choice();
        for &key in keys {
            let mut sketches = self.sketches(key);
            choice.narrow_sketches(&mut sketches);
            text::write_sketches(out, &sketches, look, choice.shows_any())?;
        }
        Ok(())
    }

    pub(super) fn sketches(&mut self, key: InstanceKey) -> Vec<Sketch> {
        let anchored = key.word.map(|word| self.selector.select_form(&self.grammar, word));
        let found = anchored
            .into_iter()
            .flat_map(|selection| selection.instances)
            .map(|selected| selected.instance)
            .find(|instance| instance.key == key);
        let instance = found.unwrap_or_else(|| Arc::new(Instance::bare(&self.grammar, key.set)));
        Sketch::of(&self.grammar, &instance)
    }
}
