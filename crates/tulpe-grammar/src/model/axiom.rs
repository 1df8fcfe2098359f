//! What the root of a derivation has to be.

use std::sync::Arc;

use tulpe_features::{Clash, Form, Graph, Heap, Value, View};

use crate::Category;
use crate::building::draft::Term;
use crate::building::variables::Scope;
use crate::model::names::CAT;

/// The start condition, such as `s[mode=ind] | np`.
///
/// The top of a derivation's root has to unify with one of its alternatives. A derivation that fits
/// several is still one parse.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Axiom {
    category: Category,
    /// Each graph has one root: a structure that includes the category.
    alternatives: Arc<[Graph]>,
}

impl Axiom {
    /// The axiom that asks for nothing but a category.
    pub fn of_category(category: Category) -> Self {
        let mut heap = Heap::default();
        let choice = heap.choice(category.atoms());
        let structure = heap.record(&mut [(CAT, choice)]);
        Self { category, alternatives: Arc::new([heap.freeze([structure], Form::Exact)]) }
    }

    /// The axiom with these alternatives. It fails if one of them contradicts itself.
    pub fn new(alternatives: &[Term]) -> Result<Self, Clash> {
        let mut scope = Scope::default();
        let graphs = alternatives.iter().map(|term| compile(term, &mut scope));
        Ok(Self::of_graphs(&graphs.collect::<Result<Vec<_>, _>>()?))
    }

    pub(crate) fn of_graphs(alternatives: &[Graph]) -> Self {
        let categories: Vec<_> = alternatives.iter().map(category_of).collect();
        let category = if categories.contains(&Category::Any) {
            Category::Any
        } else {
            Category::among(categories.iter().flat_map(Category::atoms).copied().collect())
        };
        if alternatives.iter().any(has_features) {
            Self { category, alternatives: alternatives.into() }
        } else {
            Self::of_category(category)
        }
    }

    /// The categories of all alternatives.
    pub fn category(&self) -> &Category {
        &self.category
    }

    /// Whether it asks for more than a category.
    pub fn has_features(&self) -> bool {
        self.alternatives.iter().any(has_features)
    }

    /// Loads the structure of each alternative.
    pub fn load(&self, heap: &mut Heap) -> Vec<Value> {
        self.alternatives.iter().map(|graph| heap.load(graph).get(0)).collect()
    }

    /// Unifies the top of a root with the first alternative that fits it.
    pub fn unify(&self, root: Value, heap: &mut Heap) -> Result<(), Clash> {
        let mut alternatives = self.load(heap);
        let last = alternatives.pop();
        let fits = |&alternative: &Value| {
            let mut trial = Heap::default();
            let copies = trial.load(&heap.freeze([root, alternative], Form::Exact));
            trial.unify(copies.get(0), copies.get(1)).is_ok()
        };
        match alternatives.into_iter().find(fits).or(last) {
            Some(alternative) => heap.unify(root, alternative),
            None => Ok(()),
        }
    }
}

pub(crate) fn compile(alternative: &Term, scope: &mut Scope) -> Result<Graph, Clash> {
    scope.clear();
    let structure = scope.value(alternative)?;
    Ok(scope.heap.freeze([structure], Form::Exact))
}

fn category_of(alternative: &Graph) -> Category {
    Category::of(alternative.feature(alternative.root(0), CAT).map(|value| alternative.view(value)))
}

fn has_features(alternative: &Graph) -> bool {
    match alternative.view(alternative.root(0)) {
        View::Record(mut features) => features.any(|(name, _)| name != CAT),
        _ => false,
    }
}
