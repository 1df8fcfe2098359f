//! Listing every type that a frame can have. Only other programs need the list.

use std::collections::BTreeSet;

use tulpe_features::{Condition, Rule, Symbol};
use tulpe_forest::{Budget, Limit};
use tulpe_source::Diagnostic;

use crate::{Location, Metagrammar};

/// Each type that is unrelated to the others doubles the list.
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
    pub fn hierarchy(&self, budget: Budget) -> Result<Vec<Vec<Symbol>>, Diagnostic> {
        self.closed_types(budget).map_err(|limit| {
            let limit = budget.describe(&limit);
            let hint =
                "tulpe itself needs no such list; constraints like `event thing -> -` shorten it";
            self.report
                .diagnostic(Location::START, format!("the types cannot be listed: {limit}"))
                .with_hint(hint)
        })
    }

    /// Decides on one elementary type after the other, so that each set is met once.
    fn closed_types(&self, budget: Budget) -> Result<Vec<Vec<Symbol>>, Limit> {
        let elementary = Vec::from_iter(Type::from_iter(self.frame_types().iter().copied()));
        let (mut found, mut agenda) =
            (Vec::new(), Vec::from_iter(self.closure(Type::new()).map(|top| (top, 0))));
        while let Some((current, decided)) = agenda.pop() {
            budget.check(found.len() * (24 + 4 * current.len()))?;
            if found.len() >= MAX_TYPES {
                return Err(Limit::Unbounded(format!("there are more than {MAX_TYPES}")));
            }
            for (index, &added) in elementary
                .iter()
                .enumerate()
                .skip(decided)
                .filter(|(_, added)| !current.contains(added))
            {
                let larger = self.closure(current.iter().copied().chain([added]).collect());
                let keeps_decisions = |larger: &Type| {
                    elementary[..index]
                        .iter()
                        .all(|earlier| larger.contains(earlier) == current.contains(earlier))
                };
                agenda.extend(larger.filter(keeps_decisions).map(|larger| (larger, index + 1)));
            }
            found.push(Vec::from_iter(current));
        }
        Ok(found)
    }

    fn closure(&self, mut types: Type) -> Option<Type> {
        loop {
            let before = types.len();
            for rule in self.frame_rules() {
                match &rule.then {
                    _ if !follows_from_type(rule, &|elementary| types.contains(&elementary)) => {}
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

/// Whether a rule applies to every frame that `has` some elementary types.
pub fn follows_from_type(rule: &Rule, has: &dyn Fn(Symbol) -> bool) -> bool {
    rule.when.iter().all(|condition| {
        matches!(condition, Condition::Type(path, types) if path.is_empty() && types.iter().all(|&elementary| has(elementary)))
    })
}
