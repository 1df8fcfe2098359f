//! Listing every type that a frame can have. Only other programs need the list.

use std::collections::BTreeSet;

use tulpe_features::{Condition, Rule, Symbol};
use tulpe_forest::{Budget, Limit};
use tulpe_source::Diagnostic;

use crate::{Location, Metagrammar};

/// The list needs a limit, because each type that is unrelated to the others doubles it.
const MAX_TYPES: usize = 1_000_000;

type Type = BTreeSet<Symbol>;

impl Metagrammar {
    /// The constraints on frames.
    pub fn frame_rules(&self) -> &[Rule] {
        self.program.frame_constraints.rules()
    }

    /// The elementary types that are declared.
    pub fn frame_types(&self) -> &[Symbol] {
        &self.program.frame_types
    }

    /// Every set of elementary types that is closed under the constraints and does not break them.
    pub fn hierarchy(&self, budget: &Budget) -> Result<Vec<Vec<Symbol>>, Diagnostic> {
        self.closed_types(budget).map_err(|limit| {
            let hint =
                "tulpe itself needs no such list; constraints like `event thing -> -` shorten it";
            self.report
                .diagnostic(Location::START, format!("the types cannot be listed: {limit}"))
                .with_hint(hint)
                .as_limit(limit.setting())
        })
    }

    /// Adds elementary types in a fixed order, so that each closed set is found once.
    fn closed_types(&self, budget: &Budget) -> Result<Vec<Vec<Symbol>>, Limit> {
        let elementary = Vec::from_iter(Type::from_iter(self.frame_types().iter().copied()));
        let mut found = Vec::new();
        // Each item is a closed set, and the number of elementary types that are decided for it.
        let mut agenda = Vec::from_iter(self.closure(Type::new()).map(|top| (top, 0)));
        while let Some((current, decided)) = agenda.pop() {
            budget.check(found.len() * (24 + 4 * current.len()))?;
            if found.len() >= MAX_TYPES {
                return Err(Limit::Unbounded(format!("there are more than {MAX_TYPES}")));
            }
            for (index, &added) in elementary.iter().enumerate().skip(decided) {
                if current.contains(&added) {
                    continue;
                }
                let Some(larger) = self.closure(current.iter().copied().chain([added]).collect())
                else {
                    continue;
                };
                let keeps_decisions = elementary[..index]
                    .iter()
                    .all(|earlier| larger.contains(earlier) == current.contains(earlier));
                if keeps_decisions {
                    agenda.push((larger, index + 1));
                }
            }
            found.push(Vec::from_iter(current));
        }
        Ok(found)
    }

    /// Adds all types that the constraints imply. The result is `None` if they forbid the set.
    fn closure(&self, mut types: Type) -> Option<Type> {
        loop {
            let before = types.len();
            for rule in self.frame_rules() {
                if !follows_from_type(rule, &|elementary| types.contains(&elementary)) {
                    continue;
                }
                match &rule.then {
                    Condition::Never => return None,
                    Condition::Type(path, implied) if path.is_empty() => types.extend(implied),
                    _ => {}
                }
            }
            if types.len() == before {
                return Some(types);
            }
        }
    }
}

/// Whether a rule applies to a frame because of its type alone. `has` says which elementary types
/// the frame has.
pub fn follows_from_type(rule: &Rule, has: &dyn Fn(Symbol) -> bool) -> bool {
    rule.when.iter().all(|condition| match condition {
        Condition::Type(path, types) => {
            path.is_empty() && types.iter().all(|&elementary| has(elementary))
        }
        Condition::Same(..) | Condition::Never => false,
    })
}
