//! Turning written terms into heap values, with one meaning for each variable's name.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tulpe_features::{Clash, Heap, Symbol, Value};

use crate::draft::Term;

#[derive(Debug, Default)]
pub(crate) struct Scope {
    pub(crate) heap: Heap,
    variables: FxHashMap<Symbol, Value>,
    /// Atoms that stand for a name of this scope's own.
    local_names: Vec<(Symbol, Value)>,
}

impl Scope {
    pub(crate) fn clear(&mut self) {
        self.heap.clear();
        self.local_names.clear();
        self.forget_variables();
    }

    /// From here on the same names mean new variables.
    pub(crate) fn forget_variables(&mut self) {
        self.variables.clear();
    }

    pub(crate) fn make_local(&mut self, atom: Symbol) {
        self.local_names.push((atom, self.heap.name()));
    }

    /// Fails if a variable is bound to two values that clash.
    pub(crate) fn value(&mut self, term: &Term) -> Result<Value, Clash> {
        let (variable, value) = match term {
            Term::Atom(atom) => {
                let local = self.local_names.iter().find(|(name, _)| name == atom);
                return Ok(local.map_or(Value::atom(*atom), |&(_, name)| name));
            }
            Term::Variable(name) => return Ok(self.variable(*name)),
            Term::Record(Some(name), features) if features.is_empty() => {
                return Ok(self.variable(*name));
            }
            Term::Choice(variable, atoms) => (variable, self.heap.choice(atoms)),
            Term::Record(variable, features) => {
                let mut values = self.features(features.iter())?;
                (variable, self.heap.record(&mut values))
            }
        };
        if let Some(name) = variable {
            let bound = *self.variables.entry(*name).or_insert(value);
            self.heap.unify(bound, value)?;
        }
        Ok(value)
    }

    pub(crate) fn features<'a>(
        &mut self,
        features: impl Iterator<Item = &'a (Symbol, Term)>,
    ) -> Result<SmallVec<[(Symbol, Value); 16]>, Clash> {
        let mut values = SmallVec::new();
        for (name, term) in features {
            values.push((*name, self.value(term)?));
        }
        Ok(values)
    }

    fn variable(&mut self, name: Symbol) -> Value {
        *self.variables.entry(name).or_insert_with(|| self.heap.variable())
    }
}
