//! Building values in the heap.

use tulpe_features::{Clash, Heap, Symbol, Value};

use super::Machine;
use crate::Location;
use crate::program::{ClassId, Term};
use crate::reserved::{FRAME, KIND, PLUS, STRUCTURE};

/// A loose run's record that a variable has to be one of some constants.
#[derive(Clone, Debug)]
pub(crate) struct Demand {
    pub(crate) variable: Value,
    pub(crate) constants: Vec<Symbol>,
    /// The feature that the constants are written as the value of.
    pub(crate) feature: Option<Symbol>,
    pub(crate) at: Location,
    pub(crate) class: ClassId,
}

/// A new structure without features.
pub(super) fn structure(heap: &mut Heap) -> Value {
    heap.record(&mut [(KIND, Value::atom(STRUCTURE))])
}

impl Machine<'_> {
    pub(super) fn build(&mut self, term: &Term) -> Result<Value, Clash> {
        self.build_for(None, term)
    }

    /// Builds a term. `feature` is the feature that the term is the value of, which demands record.
    fn build_for(&mut self, feature: Option<Symbol>, term: &Term) -> Result<Value, Clash> {
        Ok(match term {
            Term::Variable(slot) => self.slot(*slot),
            Term::Constant(constant, at) if self.is_loose => {
                self.demand(vec![*constant], feature, *at)
            }
            Term::Set(members, at) if self.is_loose => self.demand(members.clone(), feature, *at),
            Term::Constant(constant, _) => Value::atom(*constant),
            Term::Set(members, _) => self.heap.choice(members),
            Term::Structure(features) => {
                self.record(&[(KIND, Value::atom(STRUCTURE))], features)?
            }
            Term::Frame(types, attributes) => {
                let types = (Symbol::TYPE, self.heap.conjunction(types.iter().copied()));
                self.record(
                    &[(KIND, Value::atom(FRAME)), types, (Symbol::WRITTEN, Value::atom(PLUS))],
                    attributes,
                )?
            }
        })
    }

    fn demand(&mut self, constants: Vec<Symbol>, feature: Option<Symbol>, at: Location) -> Value {
        let variable = self.heap.variable();
        let class = self.current_class();
        self.demands.push(Demand { variable, constants, feature, at, class });
        variable
    }

    /// Builds a record of the compiler's `hidden` features and the written `features`.
    fn record(
        &mut self,
        hidden: &[(Symbol, Value)],
        features: &[(Symbol, Term)],
    ) -> Result<Value, Clash> {
        let first = self.pairs.len();
        self.pairs.extend(hidden);
        let built = self.push_pairs(first, features);
        let record = self.heap.record(&mut self.pairs[first..]);
        self.pairs.truncate(first);
        built.map(|()| record)
    }

    /// Adds `features` to the record that begins at `first` in `pairs`. The values of a repeated
    /// feature are unified.
    fn push_pairs(&mut self, first: usize, features: &[(Symbol, Term)]) -> Result<(), Clash> {
        for (name, term) in features {
            let value = self.build_for(Some(*name), term)?;
            match self.pairs[first..].iter().find(|(known, _)| known == name) {
                Some(&(_, repeated)) => self.heap.unify(repeated, value)?,
                None => self.pairs.push((*name, value)),
            }
        }
        Ok(())
    }
}
