//! Turning path equations into the feature structures that they describe.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use tulpe_features::{Heap, Symbol, Value, View};
use tulpe_grammar::GrammarBuilder;
use tulpe_grammar::draft::{Name, Term};
use tulpe_source::Span;

use super::equations::{Equation, Operand, Path, Place};

/// Structures that are nested deeper are refused, because drafting them recurses.
const MAX_DEPTH: usize = 100;

/// The structures that some equations describe.
#[derive(Default)]
pub(super) struct Solution {
    heap: Heap,
    structures: IndexMap<Place, Value, FxBuildHasher>,
}

impl Solution {
    /// Gives the first equation that contradicts those before it, if one does.
    pub(super) fn new<'a>(
        equations: impl IntoIterator<Item = &'a Equation>,
    ) -> Result<Self, &'a Equation> {
        let mut solution = Self::default();
        for equation in equations {
            let left = solution.value(&equation.left).ok_or(equation)?;
            let right = match &equation.right {
                Operand::Path(path) => solution.value(path).ok_or(equation)?,
                Operand::Atoms(atoms) => solution.heap.choice(atoms),
            };
            solution.heap.unify(left, right).map_err(|_| equation)?;
        }
        Ok(solution)
    }

    /// The value at the end of a path, unless an atom is in the way.
    fn value(&mut self, path: &Path) -> Option<Value> {
        let heap = &mut self.heap;
        let mut value = *self.structures.entry(path.place).or_insert_with(|| heap.record(&mut []));
        for &feature in &path.features {
            let inner = heap.feature(value, feature).unwrap_or_else(|| heap.variable());
            heap.unify_feature(value, feature, inner).ok()?;
            value = inner;
        }
        Some(value)
    }

    /// The structure of each wanted place, with variables for the values that they share. Gives
    /// `None` if one is nested too deep.
    pub(super) fn terms(
        &self,
        is_wanted: impl Fn(Place) -> bool,
        span: Span,
        builder: &mut GrammarBuilder,
    ) -> Option<Vec<(Place, Term)>> {
        let wanted = || self.structures.iter().filter(|&(&place, _)| is_wanted(place));
        let mut uses = FxHashMap::<Value, usize>::default();
        let mut open: Vec<_> = wanted().map(|(_, &structure)| structure).collect();
        while let Some(value) = open.pop() {
            let count = uses.entry(self.heap.resolve(value)).or_default();
            *count += 1;
            if let (1, View::Record(features)) = (*count, self.heap.view(value)) {
                open.extend(features.map(|(_, inner)| inner));
            }
        }
        let mut drafter =
            Drafter { heap: &self.heap, uses, named: FxHashMap::default(), span, builder };
        wanted().map(|(&place, &structure)| Some((place, drafter.term(structure, 0)?))).collect()
    }
}

struct Drafter<'a> {
    heap: &'a Heap,
    uses: FxHashMap<Value, usize>,
    named: FxHashMap<Value, Symbol>,
    span: Span,
    builder: &'a mut GrammarBuilder,
}

impl Drafter<'_> {
    /// A shared value is drafted in full the first time, and as a variable after that.
    fn term(&mut self, value: Value, depth: usize) -> Option<Term> {
        let span = self.span;
        let name = |symbol| Name::new(symbol, span);
        let value = self.heap.resolve(value);
        let view = self.heap.view(value);
        if let View::Atom(atom) = view {
            return Some(Term::Atom(name(atom)));
        }
        if let Some(&variable) = self.named.get(&value) {
            return Some(Term::Variable(name(variable)));
        }
        let variable = (self.uses[&value] > 1).then(|| {
            let variable = self.builder.intern(&format!("@V{}", self.named.len() + 1));
            self.named.insert(value, variable);
            name(variable)
        });
        Some(match view {
            View::Record(_) if depth == MAX_DEPTH => return None,
            View::Record(features) => {
                let mut drafted = Vec::new();
                for (feature, inner) in features {
                    drafted.push((name(feature), self.term(inner, depth + 1)?));
                }
                Term::Record(variable, drafted)
            }
            View::Choice(atoms) => Term::Choice(variable, atoms.map(name).collect()),
            _ => variable.map_or(Term::Choice(None, Vec::new()), Term::Variable),
        })
    }
}
