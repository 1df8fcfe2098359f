//! A sentence's trees as an RCG, and parsing with it. `rules` makes its rules.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use tulpe_forest::{Budget, Limit, Sieve};
use tulpe_grammar::{
    AdjunctionClass, Axiom, CategoryId, EdgeFeatures, Grammar, Part, PartId, Selection, Site,
    Skeletons,
};
use tulpe_rcg::{BinaryRcg, Body, Engine, LazyParser, Mark, ParseForest, Parser, Predicate, Token};

use crate::open_leaves::OpenLeaves;
use crate::relaxation::Choices;
use crate::{EdgeOperation, Formalism, Locality, Operations, StateError, shapes};

/// How many more words have their sets checked in each round of [`Conversion::constrain`].
const WORDS_PER_ROUND: usize = 3;

/// The trees that one sentence may use, and how.
#[derive(Clone, Copy, Debug)]
pub struct Subgrammar<'a> {
    /// The whole grammar.
    pub grammar: &'a Grammar,
    /// The sentence and its instances.
    pub selection: &'a Selection,
    /// The parts that those instances are built from.
    pub skeletons: &'a Skeletons,
    /// What the root of a derivation has to be.
    pub axiom: &'a Axiom,
    /// Where the trees of a set may go.
    pub locality: Locality,
    /// Whether several trees may adjoin at one node.
    pub has_stacks: bool,
    /// Whether every d-edge has to wrap something.
    pub d_edges: DEdges,
}

/// What a d-edge may do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DEdges {
    /// It has to wrap.
    Required,
    /// It may also be an ordinary edge.
    Optional,
}

impl Subgrammar<'_> {
    /// The edge features, if the formalism has them.
    pub fn edge_features(&self) -> Option<EdgeFeatures> {
        (self.locality.formalism == Formalism::Twg).then(|| self.grammar.edge_features())
    }
}

/// A subgrammar as an RCG.
#[derive(Debug)]
pub struct Conversion<'a> {
    pub(crate) source: Subgrammar<'a>,
    pub(crate) rcg: BinaryRcg,
    /// What each predicate stands for. The predicate of a part is at the index of that part.
    pub(crate) meanings: Vec<(Predicate, Meaning)>,
    pub(crate) start: Predicate,
    /// What each rule does, in the order of the rules.
    pub(crate) operations: Operations,
    /// The terminals of each position of the sentence.
    pub(crate) input: Vec<Token>,
    pub(crate) open_leaves: OpenLeaves,
    /// With scores, which rules each token chooses from.
    pub(crate) choices: Choices,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Meaning {
    Part(Part),
    /// Some of the trees at a site.
    Stack(Site, Layer),
    /// A part that is cut at an open leaf, or a wrapper that is cut around its d-daughter, where that
    /// d-daughter has this category.
    Cut(PartId, CategoryId),
    /// Whichever of some supertags a token takes.
    Supertags,
    Start,
}

/// Which of the trees at a site a predicate stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layer {
    /// The one tree that a site takes where there are no stacks.
    Only,
    /// The innermost trees, with or without the scopal one.
    Inner { has_scopal: bool },
    /// One tree around others.
    Outer { is_scopal: bool },
    /// One whole tree, of which a site takes several or only a part.
    Single,
    /// Two sister trees or more.
    Several,
}

impl Layer {
    /// Whether a tree of some class may stand in this layer. The foot of an outer tree meets the
    /// tree inside it, so it need not fit the bottom of the site.
    pub(crate) fn takes(self, class: AdjunctionClass, fits_bottom: bool) -> bool {
        match self {
            Self::Only | Self::Single => fits_bottom,
            Self::Several => false,
            Self::Inner { has_scopal } => {
                fits_bottom && has_scopal == (class == AdjunctionClass::Scopal)
            }
            Self::Outer { is_scopal } => is_scopal == (class == AdjunctionClass::Scopal),
        }
    }
}

/// A predicate that derives whole trees: that of a site, or of one layer of a site's stack.
#[derive(Clone, Copy)]
pub(crate) struct Opening {
    pub(crate) predicate: Predicate,
    pub(crate) site: Site,
    pub(crate) layer: Layer,
}

impl<'a> Conversion<'a> {
    /// How many rules there are.
    pub fn size(&self) -> usize {
        self.rcg.rules().len()
    }

    /// What the edges of its forests do.
    pub fn operations(&self) -> &Operations {
        &self.operations
    }

    /// Parses the sentence as plain TAG, in which any tree of a set may go anywhere.
    pub fn parse(&self, engine: Engine, budget: &Budget) -> Result<Option<ParseForest>, Limit> {
        self.parse_sifted(engine, None, budget)
    }

    /// The same, but derivations that the sieve refuses may be left out.
    pub fn parse_sifted(
        &self,
        engine: Engine,
        sieve: Option<&mut dyn Sieve>,
        budget: &Budget,
    ) -> Result<Option<ParseForest>, Limit> {
        if self.has_open_leaves() {
            return self.lazy_parser(budget).parse();
        }
        // The top-down guide is a table over all spans, which given heads make needless.
        let engine = if engine == Engine::Auto && self.source.selection.heads.is_some() {
            Engine::BottomUp
        } else {
            engine
        };
        Parser::new(&self.rcg, self.start).parse_sifted(&self.input, engine, sieve, budget)
    }

    /// A part of the forest that has the `count` best derivations, by the selection's scores.
    pub fn parse_best(&self, count: usize, budget: &Budget) -> Result<Option<ParseForest>, Limit> {
        let Some(bounds) = self.choices.bounds(self.size()) else { return Ok(None) };
        self.lazy_parser(budget).cheapest(count, self.operations.costs(), &bounds)
    }

    /// Whether any leaf can stay open for a d-daughter.
    pub fn has_open_leaves(&self) -> bool {
        self.rcg.has_holes()
    }

    fn lazy_parser<'b>(&'b self, budget: &'b Budget) -> LazyParser<'b> {
        let Self { rcg, start, input, open_leaves, .. } = self;
        LazyParser { rcg, start: *start, input, filter: open_leaves, budget }
    }

    /// Keeps the derivations of `guide`, which is what [`Self::parse`] gave, that meet the
    /// formalism's condition.
    ///
    /// With all sets at once, a node would get a state for every choice of pending trees, though few
    /// choices lead to a parse. So the condition is applied to the sets of a few words first, and then
    /// to more and more. Each round keeps only the states that can still lead to a parse.
    pub fn constrain(
        &self,
        guide: ParseForest,
        budget: &Budget,
    ) -> Result<Option<ParseForest>, StateError> {
        let mut is_checked = vec![false; self.source.selection.instances.len()];
        let mut parsed = guide;
        for words in self.sets_by_word().chunks(WORDS_PER_ROUND) {
            for &instance in words.iter().flatten() {
                is_checked[instance] = true;
            }
            let mut states = self.source.locality.states(self, &is_checked)?;
            let Some(narrowed) = parsed.with_states(&mut *states, budget)? else { return Ok(None) };
            parsed = narrowed;
        }
        Ok(Some(parsed))
    }

    /// The instances that have several trees, grouped by their words.
    fn sets_by_word(&self) -> Vec<Vec<usize>> {
        let mut groups = IndexMap::<_, Vec<_>, FxBuildHasher>::default();
        for (index, selected) in self.source.selection.instances.iter().enumerate() {
            if selected.instance.set(self.source.grammar).trees.len() > 1 {
                groups.entry(selected.class).or_default().push(index);
            }
        }
        groups.into_values().collect()
    }

    pub(crate) fn predicate(&self, part: PartId) -> Predicate {
        self.meanings[part as usize].0
    }

    pub(crate) fn add_predicate(&mut self, arity: usize, meaning: Meaning) -> Predicate {
        let predicate = self.rcg.add_predicate(arity);
        self.meanings.push((predicate, meaning));
        predicate
    }

    pub(crate) fn add_unary(&mut self, head: Predicate, only: Predicate, operation: EdgeOperation) {
        let shape = self.rcg.shape(if self.rcg.arity(only) == 2 {
            shapes::SAME_HALVES
        } else {
            shapes::SAME
        });
        self.add(head, Body::Unary(shape, only), operation);
    }

    pub(crate) fn add_binary(
        &mut self,
        head: Predicate,
        pattern: &[Mark],
        [main, side]: [Predicate; 2],
        operation: EdgeOperation,
    ) {
        let shape = self.rcg.shape(pattern);
        self.add(head, Body::Binary(shape, main, side), operation);
    }

    pub(crate) fn add(&mut self, head: Predicate, body: Body, operation: EdgeOperation) {
        self.rcg.add_rule(head, body);
        self.operations.push(operation);
    }
}
