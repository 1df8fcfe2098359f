//! The trees that put the fragments of a sentence under one root.
//!
//! They are in no list of the grammar's trees, and only robust parsing selects them. The first
//! fragment comes with the root, and the others are its sisters.

use std::collections::BTreeSet;
use std::sync::Arc;

use tulpe_features::Symbol;
use tulpe_source::{Origin, Span};

use crate::building::draft::{Entry, Name, Node, Term};
use crate::building::set_builder;
use crate::building::variables::Scope;
use crate::model::names::CAT;
use crate::{BareLeaves, Category, Grammar, Mark, NodeKind, Takes, TreeSet};

/// The category of the root, and the name of its tree.
pub(crate) const ROOT: &str = "fragments";
/// The name of the tree of each further fragment.
pub(crate) const SISTER: &str = "fragment";

impl Grammar {
    /// The category of the root above a sentence's fragments.
    pub fn fragments_category(&self) -> Category {
        Category::among(self.symbols.get(ROOT).into_iter().collect())
    }

    /// The indices of the sets that hold a fragment: a phrase, or a word of one category.
    pub fn glue(&self) -> std::ops::Range<u32> {
        self.sets.len() as u32..(self.sets.len() + self.glue_sets().len()) as u32
    }

    /// One of the grammar's own sets, or of its [glue](Self::glue).
    pub fn set(&self, index: u32) -> &TreeSet {
        self.sets
            .get(index as usize)
            .unwrap_or_else(|| &self.glue_sets()[index as usize - self.sets.len()])
    }

    fn glue_sets(&self) -> &[TreeSet] {
        self.glue.get_or_init(|| {
            let phrases: BTreeSet<_> =
                self.root_categories().flat_map(|root| root.atoms().to_vec()).collect();
            let words: BTreeSet<_> =
                self.sets.iter().map(TreeSet::anchor_category).chain([None]).collect();
            let phrase =
                (!phrases.is_empty()).then(|| (NodeKind::Substitution, Vec::from_iter(phrases)));
            let leaves =
                words.into_iter().map(|category| (NodeKind::Anchor, Vec::from_iter(category)));
            let mut sets = Vec::new();
            for (kind, categories) in leaves.chain(phrase) {
                sets.extend(
                    [None, Some(Mark::Star)]
                        .into_iter()
                        .filter_map(|mark| self.glue_set(mark, kind, &categories)),
                );
            }
            sets
        })
    }

    fn glue_set(
        &self,
        mark: Option<Mark>,
        kind: NodeKind,
        categories: &[Symbol],
    ) -> Option<TreeSet> {
        let name = |symbol| Name::new(symbol, Span::START);
        let node = |kind, mark, parent, categories: &[Symbol]| Node {
            kind,
            mark,
            adjoinable: false,
            obligatory: false,
            repeats_anchor: false,
            name: None,
            features: vec![(
                name(CAT),
                Term::Choice(None, categories.iter().copied().map(name).collect()),
            )],
            parent,
            span: Span::START,
        };
        let root = self.symbols.get(ROOT)?;
        let origin = Origin { file: Arc::from(ROOT), span: Span::START };
        let entry = Entry {
            nodes: vec![
                node(NodeKind::Inner, mark, None, &[root]),
                node(kind, None, Some(0), categories),
            ],
            ..Entry::new(if mark.is_some() { self.symbols.get(SISTER)? } else { root }, origin)
        };
        let (mut set, _) =
            set_builder::build(&[entry], BareLeaves::Empty, &mut Scope::default()).ok()?;
        set.trees[0].nodes[0].takes = Takes { sisters: mark.is_none(), ..Takes::default() };
        Some(set)
    }
}
