//! Which trees each word form selects, and what it says about them.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;
use tulpe_features::{Clash, Form, Graph, Symbol, Value};

use crate::building::draft::{self, Lemma, Term, Trees};
use crate::building::variables::Scope;
use crate::model::lines::Lines;
use crate::{Side, Weight};

/// Most entries of a large lexicon have the same features as others, so each graph is stored once.
#[derive(Debug, Default, Deserialize, Serialize)]
pub(crate) struct Lexicon {
    /// The readings of each word form: a lemma and an index into `inflections`.
    pub(crate) forms: FxHashMap<Symbol, SmallVec<[(Lemma, u32); 1]>>,
    /// The indices into `anchorings` of each lemma.
    pub(crate) lemmas: FxHashMap<Lemma, SmallVec<[u32; 4]>>,
    /// Each graph has one root, which is unified with the bottom of the anchor.
    pub(crate) inflections: IndexSet<Graph, FxBuildHasher>,
    pub(crate) anchorings: IndexSet<Anchoring, FxBuildHasher>,
    pub(crate) form_lines: Lines,
    pub(crate) entry_lines: Lines,
}

/// One way for a lemma to select trees.
#[derive(Debug, PartialEq, Eq, Hash, Deserialize, Serialize)]
pub(crate) struct Anchoring {
    pub(crate) trees: Trees,
    /// What each root of `values` is unified with.
    pub(crate) targets: Vec<Target>,
    pub(crate) values: Graph,
    pub(crate) coanchors: Vec<(Symbol, Symbol)>,
    pub(crate) classes: Vec<Symbol>,
    pub(crate) weight: Weight,
}

/// Where a value from the lexicon goes when a set is anchored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize, Serialize)]
pub(crate) enum Target {
    /// A filter on the interface.
    Filter,
    /// The arguments of a semantic class, as in `meaning [rel=try]`. They go into the interface,
    /// which is how a predicate gets its name. They are not the arguments of a tuple.
    Arguments,
    /// One side of the nodes that have this name.
    Nodes(Symbol, Side),
    /// The same, for nodes that a tree may lack.
    AnyNodes(Symbol, Side),
    /// The interface of a frame of this class.
    Frame(Symbol),
}

impl Lexicon {
    pub(crate) fn add_form(&mut self, form: &draft::Form, scope: &mut Scope) -> Result<(), Clash> {
        let inflection = self.inflections.insert_full(values([&form.features], [], scope)?).0;
        self.forms.entry(form.word).or_default().push((form.lemma, inflection as u32));
        self.form_lines.add(form.word, inflection as u32, &form.origin);
        Ok(())
    }

    pub(crate) fn add_anchoring(
        &mut self,
        draft: &draft::Anchoring,
        scope: &mut Scope,
    ) -> Result<(), Clash> {
        let filters = draft.filters.iter().map(|term| (Target::Filter, term));
        let arguments = draft.classes.iter().map(|(_, term)| (Target::Arguments, term));
        let equations = draft
            .equations
            .iter()
            .map(|(name, side, term)| (Target::Nodes(name.symbol, *side), term));
        let (mut targets, terms): (Vec<_>, Vec<_>) =
            filters.chain(equations).chain(arguments).unzip();
        targets
            .extend(draft.joint.iter().map(|(name, side, _)| Target::AnyNodes(name.symbol, *side)));
        let anchoring = Anchoring {
            trees: draft.trees,
            targets,
            values: values(terms, draft.joint.iter().map(|(.., term)| term), scope)?,
            coanchors: draft.coanchors.iter().map(|&(node, word)| (node.symbol, word)).collect(),
            classes: draft.classes.iter().filter_map(|&(class, _)| Some(class?.symbol)).collect(),
            weight: draft.weight,
        };
        let index = self.anchorings.insert_full(anchoring).0;
        self.lemmas.entry(draft.lemma).or_default().push(index as u32);
        self.entry_lines.add(draft.lemma.name, index as u32, &draft.origin);
        Ok(())
    }

    /// The indices into `anchorings` of a lemma, or if it has none, of the default of its category.
    pub(crate) fn entries(&self, lemma: Lemma) -> &[u32] {
        let default = || self.lemmas.get(&Lemma::default_of(lemma.category?));
        self.lemmas.get(&lemma).or_else(default).map_or(&[], SmallVec::as_slice)
    }

    /// Every feature structure in the lexicon.
    pub(crate) fn structures(&self) -> impl Iterator<Item = (&Graph, Value)> {
        let graphs = self
            .inflections
            .iter()
            .chain(self.anchorings.iter().map(|anchoring| &anchoring.values));
        graphs
            .flat_map(|graph| (0..graph.root_count()).map(move |index| (graph, graph.root(index))))
    }
}

/// A graph with a root for each term. Only the `joint` terms share variables.
fn values<'a>(
    separate: impl IntoIterator<Item = &'a Term>,
    joint: impl IntoIterator<Item = &'a Term>,
    scope: &mut Scope,
) -> Result<Graph, Clash> {
    scope.clear();
    let mut roots = SmallVec::<[Value; 8]>::new();
    for term in separate {
        roots.push(scope.value(term)?);
        scope.forget_variables();
    }
    for term in joint {
        roots.push(scope.value(term)?);
    }
    Ok(scope.heap.freeze(roots, Form::Exact))
}
