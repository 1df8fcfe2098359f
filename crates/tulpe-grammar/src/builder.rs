//! Putting a grammar together from drafts, in any order.

use rustc_hash::{FxHashMap, FxHashSet};
use tulpe_features::{Clash, Symbol, Symbols, Value, View};

use crate::anchoring::Spelling;
use crate::draft::{Anchoring, Entry, Lemma, Term};
use crate::lexicon::Lexicon;
use crate::scope::Scope;
use crate::{BareLeaves, Category, Defect, Grammar, NodeKind, TreeSet, names, set_builder};

/// A grammar under construction.
#[derive(Debug)]
pub struct GrammarBuilder {
    grammar: Grammar,
    bare_leaves: BareLeaves,
    scope: Scope,
    /// The features through which the lexicon can say how a terminal is spelled.
    spelling_features: FxHashSet<Symbol>,
}

impl GrammarBuilder {
    /// An empty grammar.
    pub fn new(bare_leaves: BareLeaves) -> Self {
        let grammar = Grammar {
            symbols: names::symbols(),
            sets: Vec::new(),
            families: FxHashMap::default(),
            lexicon: Lexicon::default(),
            is_anchored: false,
            terminals: FxHashSet::default(),
        };
        Self {
            grammar,
            bare_leaves,
            scope: Scope::default(),
            spelling_features: [names::LEX].into_iter().collect(),
        }
    }

    /// The table in which drafts have to intern their symbols.
    pub fn symbols(&mut self) -> &mut Symbols {
        &mut self.grammar.symbols
    }

    /// Adds a lone tree or a tuple. One with a defect is left out.
    pub fn add_set(&mut self, mut entries: Vec<Entry>) -> Result<(), Defect> {
        let head_place = set_builder::put_head_first(&mut entries);
        let Some(head) = entries.first() else { return Ok(()) };
        let mut nodes = entries.iter().flat_map(|entry| &entry.nodes);
        self.grammar.is_anchored |= nodes.any(|node| node.kind == NodeKind::Anchor);
        let (mut set, roots) = set_builder::build(&entries, self.bare_leaves, &mut self.scope)?;
        set.head_place = head_place;
        self.note_terminals(&set, &roots);
        if let Some(family) = head.family {
            let members = self.grammar.families.entry(family).or_default();
            set.rank = members.len();
            members.push(self.grammar.sets.len() as u32);
        }
        self.grammar.sets.push(set);
        Ok(())
    }

    /// Adds one way for a lemma to select trees, unless its features contradict each other.
    pub fn add_anchoring(&mut self, lemma: Lemma, anchoring: Anchoring) -> Result<(), Clash> {
        self.grammar.terminals.extend(anchoring.coanchors.iter().map(|&(_, word)| word));
        self.grammar.lexicon.add_anchoring(lemma, anchoring, &mut self.scope)
    }

    /// Adds one reading of a word form, unless its features contradict each other.
    pub fn add_form(&mut self, form: Symbol, lemma: Lemma, features: &Term) -> Result<(), Clash> {
        self.grammar.lexicon.add_form(form, lemma, features, &mut self.scope)
    }

    /// The grammar.
    pub fn finish(mut self) -> Grammar {
        for (graph, structure) in self.grammar.lexicon.structures() {
            let View::Record(features) = graph.view(structure) else { continue };
            for (_, value) in features.filter(|(name, _)| self.spelling_features.contains(name)) {
                self.grammar.terminals.extend(Category::of(Some(graph.view(value))).atoms());
            }
        }
        self.grammar
    }

    fn note_terminals(&mut self, set: &TreeSet, roots: &[Value]) {
        let heap = &self.scope.heap;
        self.grammar.terminals.extend(&set.fixed_words);
        for spelling in set_builder::spellings(set, heap, roots) {
            let Spelling::Open(open) = spelling else { continue };
            self.grammar.terminals.extend(Category::of(Some(heap.view(open))).atoms());
            for &root in roots {
                let View::Record(features) = heap.view(root) else { continue };
                self.spelling_features.extend(
                    features
                        .filter(|&(_, value)| heap.resolve(value) == open)
                        .map(|(name, _)| name),
                );
            }
        }
    }
}
