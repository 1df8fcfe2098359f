//! Writing a clause from its recipe.

use tulpe_grammar::{PlanStep, Tree};
use tulpe_rcg::{Call, Clause, Predicate, Term, Terminal};

use super::recipe::{Recipe, Step};

/// The calls and the words of a clause.
#[derive(Default)]
pub(super) struct Parts {
    calls: Vec<Call>,
    words: Vec<Terminal>,
    variables: Vec<String>,
}

impl Parts {
    /// Adds a word, and returns its index.
    pub(super) fn add_word(&mut self, word: Terminal) -> usize {
        self.words.push(word);
        self.words.len() - 1
    }

    /// Adds a call whose variables are `X`, `L` and `R`, or `L`, `M` and `R`, followed by `suffix`.
    /// `pieces` says into how many pieces open leaves cut each of those: `X_1`, `X_2` and so on.
    pub(super) fn add_call(&mut self, predicate: Predicate, pieces: Vec<usize>, suffix: &str) {
        let letters: &[_] = match pieces.len() {
            1 => &["X"],
            2 => &["L", "R"],
            _ => &["L", "M", "R"],
        };
        self.add_named(
            predicate,
            letters.iter().map(|letter| format!("{letter}{suffix}")).zip(pieces),
        );
    }

    /// Adds the call of a site, whose variables have its node's address, and returns its index.
    pub(super) fn add_site(
        &mut self,
        predicate: Predicate,
        pieces: Vec<usize>,
        tree: &Tree,
        step: PlanStep,
        node: usize,
    ) -> usize {
        let address = tree.address(node);
        match step {
            PlanStep::Sisters { slot, .. } => {
                self.add_named(predicate, [format!("S{address}s{slot}")].into_iter().zip(pieces));
            }
            PlanStep::Target { .. } | PlanStep::Rewrap { .. } => {
                let letter = if step.site().is_some() { 't' } else { 'w' };
                self.add_call(predicate, pieces, &format!("{address}{letter}"));
            }
            _ => self.add_call(predicate, pieces, &address.to_string()),
        }
        self.calls.len() - 1
    }

    fn add_named(&mut self, predicate: Predicate, names: impl Iterator<Item = (String, usize)>) {
        let first = self.variables.len();
        for (name, pieces) in names {
            if pieces == 1 {
                self.variables.push(name);
            } else {
                self.variables.extend((1..=pieces).map(|piece| format!("{name}_{piece}")));
            }
        }
        let arguments =
            (first..self.variables.len()).map(|variable| vec![Term::Variable(variable)]);
        self.calls.push(Call { predicate, arguments: arguments.collect() });
    }

    pub(super) fn into_clause(self, predicate: Predicate, recipe: &Recipe) -> Clause {
        let mut built = Vec::<Vec<Vec<Term>>>::with_capacity(recipe.steps.len());
        for (_, step) in &recipe.steps {
            built.push(match step {
                Step::Call(index) => self.calls[*index].arguments.clone(),
                Step::Word { index, .. } => vec![vec![Term::Word(self.words[*index])]],
                Step::Edge(edge) => edge.arguments(&built, |whole, piece| whole.extend(piece)),
            });
        }
        let head = Call { predicate, arguments: built.pop().unwrap_or_default() };
        Clause::new(head, self.calls, self.variables.into())
    }
}

/// The node of a step that a clause does not take apart, and its rank among the steps of that node.
pub(super) fn place(tree: &Tree, step: usize) -> (usize, usize) {
    match tree.plan()[step] {
        PlanStep::Target { node } => (node, 0),
        PlanStep::Adjunction { node } => (node, 1),
        PlanStep::Sisters { node, slot } => (node, 3 + slot),
        PlanStep::Leaf { node } | PlanStep::Substitution { node } => (node, 2),
        PlanStep::Rewrap { side, .. } => (tree.plan()[side].site().unwrap_or(0), 2),
        _ => (tree.foot.unwrap_or(0), 2),
    }
}
