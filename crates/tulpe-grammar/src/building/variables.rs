//! Turning written terms into heap values, with one meaning for each variable's name.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tulpe_features::{Clash, Heap, Symbol, Value, View};

use crate::building::draft::{Name, Term, symbols_of};
use crate::{NamedVariable, Statement};

type Path = SmallVec<[Symbol; 4]>;

/// A heap, with the values that the names of variables stand for.
#[derive(Debug, Default)]
pub(crate) struct Scope {
    pub(crate) heap: Heap,
    variables: FxHashMap<Symbol, Value>,
    /// Atoms that stand for a name that is unique to this scope, such as the label of a literal.
    local_names: Vec<(Symbol, Value)>,
    /// In a frame, every structure has a type.
    is_in_frame: bool,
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

    /// Makes an atom stand for a name that is unique to this scope.
    pub(crate) fn make_local(&mut self, atom: Symbol) {
        self.local_names.push((atom, self.heap.name()));
    }

    /// Compiles a term. Fails if a variable is bound to two values that clash.
    pub(crate) fn value(&mut self, term: &Term) -> Result<Value, Clash> {
        let (variable, value) = match term {
            Term::Atom(atom) => {
                let local = self.local_names.iter().find(|(name, _)| atom == name);
                return Ok(local.map_or(Value::atom(atom.symbol), |&(_, name)| name));
            }
            Term::Variable(name) => return Ok(self.variable(name.symbol)),
            Term::Record(Some(name), features) if features.is_empty() => {
                return Ok(self.variable(name.symbol));
            }
            Term::Type(types) => return Ok(self.heap.conjunction(symbols_of(types))),
            Term::Choice(variable, atoms) => (variable, self.heap.choice(&symbols_of(atoms))),
            Term::Record(variable, features) => {
                let mut values = self.features(features.iter())?;
                if self.is_in_frame || features.iter().any(|(name, _)| *name == Symbol::TYPE) {
                    values.extend([
                        (Symbol::TYPE, self.heap.conjunction([])),
                        (Symbol::WRITTEN, Value::atom(Symbol::WRITTEN)),
                    ]);
                }
                (variable, self.heap.record(&mut values))
            }
        };
        if let Some(name) = variable {
            let bound = *self.variables.entry(name.symbol).or_insert(value);
            self.heap.unify(bound, value)?;
        }
        Ok(value)
    }

    /// Adds the values of some statements to `roots`. In the result, each term is an index into
    /// `roots`.
    pub(crate) fn statements(
        &mut self,
        statements: &[Statement<Term>],
        roots: &mut Vec<Value>,
    ) -> Result<Vec<Statement<usize>>, Clash> {
        let mut outcome = Ok(());
        let mut add_root = |term| {
            match self.value(term) {
                Ok(value) => roots.push(value),
                Err(clash) => outcome = Err(clash),
            }
            roots.len().saturating_sub(1)
        };
        let indexed = statements.iter().map(|statement| statement.map(&mut add_root)).collect();
        outcome.map(|()| indexed)
    }

    /// Like [`statements`](Self::statements), but gives every structure a type.
    pub(crate) fn frame(
        &mut self,
        frame: &[Statement<Term>],
        roots: &mut Vec<Value>,
    ) -> Result<Vec<Statement<usize>>, Clash> {
        self.is_in_frame = true;
        let indexed = self.statements(frame, roots);
        self.is_in_frame = false;
        indexed
    }

    pub(crate) fn features<'a>(
        &mut self,
        features: impl Iterator<Item = &'a (Name, Term)>,
    ) -> Result<SmallVec<[(Symbol, Value); 16]>, Clash> {
        let mut values = SmallVec::new();
        for (name, term) in features {
            values.push((name.symbol, self.value(term)?));
        }
        Ok(values)
    }

    /// A way from `roots` to each variable that is no atom.
    pub(crate) fn named_variables(&self, roots: &[Value]) -> Vec<NamedVariable> {
        let mut unfound: Vec<_> =
            self.variables.iter().map(|(&name, &value)| (name, self.heap.resolve(value))).collect();
        unfound.retain(|(_, value)| value.address().is_some());
        unfound.sort_unstable_by_key(|&(name, _)| name);
        let mut found = Vec::new();
        let mut is_seen = vec![false; self.heap.size()];
        let mut open: Vec<_> =
            (0..).zip(roots).map(|(root, &value)| (root, Path::new(), value)).collect();
        while !unfound.is_empty()
            && let Some((root, path, value)) = open.pop()
        {
            let value = self.heap.resolve(value);
            if value.address().is_none_or(|address| std::mem::replace(&mut is_seen[address], true))
            {
                continue;
            }
            if let Some(index) = unfound.iter().position(|&(_, named)| named == value) {
                found.push(NamedVariable {
                    name: unfound.remove(index).0,
                    root,
                    path: path.to_vec(),
                });
            }
            if let View::Record(features) = self.heap.view(value) {
                for (name, below) in features {
                    open.push((root, path.iter().copied().chain([name]).collect(), below));
                }
            }
        }
        found
    }

    fn variable(&mut self, name: Symbol) -> Value {
        *self.variables.entry(name).or_insert_with(|| self.heap.variable())
    }
}
