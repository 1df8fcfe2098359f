//! What each goal does.

use tulpe_features::{Clash, Symbol, Value};

use super::{Activation, DeadEnd, Fact, Machine, terms};
use crate::Location;
use crate::program::{Action, ClassId, Goal, Run, Slot, Statement, Term};
use crate::reserved::{EXPORTS, FEATURES, KIND, NODE, PROPERTIES};

impl<'p> Machine<'p> {
    /// Starts `classes` as if one class imported them all, so exports of one name are shared.
    pub(super) fn start(&mut self, classes: &[ClassId]) {
        let mut exported: Vec<(Symbol, Value)> = Vec::new();
        for &id in classes.iter().rev() {
            let class = &self.program.classes[id];
            let base = self.slots.len();
            self.slots.extend(class.variables.iter().map(|_| self.heap.variable()));
            for &(name, slot) in &class.exports {
                match exported.iter().find(|&&(known, _)| known == name) {
                    Some(&(_, shared)) => self.slots[base + slot] = shared,
                    None => exported.push((name, self.slots[base + slot])),
                }
            }
            self.exclusions.extend(class.mutexes.iter().map(|&mutex| (mutex, id)));
            self.activate(Activation { class: id, caller: None, base });
        }
    }

    /// The dead end, if a mutex forbids the classes that the machine starts with.
    pub(super) fn first_exclusion(&self) -> Option<DeadEnd> {
        self.runs
            .iter()
            .find_map(|run| self.exclusion(run.class, self.program.classes[run.class].at))
    }

    /// The dead end, if another class of one of the mutexes of `class` has run.
    fn exclusion(&self, class: ClassId, at: Location) -> Option<DeadEnd> {
        self.program.classes[class].mutexes.iter().find_map(|&mutex| {
            let &(_, rival) =
                self.exclusions.iter().find(|&&(set, rival)| set == mutex && rival != class)?;
            Some(DeadEnd::Mutex(mutex, [rival, class], at))
        })
    }

    /// Performs a goal other than a disjunction.
    pub(super) fn perform(&mut self, goal: &'p Goal) -> Result<(), DeadEnd> {
        let class = self.runs[self.position.run].class;
        if let Action::Run(run) = &goal.action
            && let Some(dead_end) = self.exclusion(run.class, goal.at)
        {
            return Err(dead_end);
        }
        self.perform_action(goal).map_err(|Clash| DeadEnd::Clash(goal.at, class))
    }

    fn perform_action(&mut self, goal: &'p Goal) -> Result<(), Clash> {
        match &goal.action {
            Action::Unify(left, right) => {
                let (left, right) = (self.build(left)?, self.build(right)?);
                self.heap.unify(left, right)?;
            }
            Action::Run(run) => self.run(run)?,
            Action::Select(base, name, slot) => {
                let base = self.build(base)?;
                self.select(base, *name, self.slot(*slot))?;
            }
            Action::Interface(structure) => {
                let structure = self.build(structure)?;
                self.heap.unify(self.interface, structure)?;
            }
            Action::Node(slot, properties, features) => {
                self.node(*slot, [properties, features], goal.at)?
            }
            Action::Member(name, goals) => {
                let name = self.build(name)?;
                self.enter(goals);
                self.position.member = Some(name);
            }
            Action::State(statement, terms) => {
                let first = self.fact_values.len();
                for term in terms {
                    let value = self.build(term)?;
                    self.fact_values.push(value);
                }
                self.state(*statement, first, goal.at);
            }
            Action::Choose(_) => {}
        }
        Ok(())
    }

    pub(super) fn slot(&self, slot: Slot) -> Value {
        self.slots[self.runs[self.position.run].base + slot]
    }

    pub(super) fn current_class(&self) -> ClassId {
        self.runs[self.position.run].class
    }

    /// Records a fact, whose values are those in `fact_values` from the index `first` on.
    fn state(&mut self, statement: Statement, first: usize, at: Location) {
        let (run, member) = (self.position.run, self.position.member);
        self.facts.push(Fact { statement, values: first..self.fact_values.len(), at, run, member });
    }

    fn run(&mut self, run: &Run) -> Result<(), Clash> {
        let class = &self.program.classes[run.class];
        let base = self.slots.len();
        // A variable that the caller shares needs no new cell. `unset` marks the other variables.
        let unset = Value::atom(KIND);
        self.slots.resize(base + class.variables.len(), unset);
        for &(theirs, ours) in &run.shared {
            match self.slots[base + theirs] {
                value if value == unset => self.slots[base + theirs] = self.slot(ours),
                value => self.heap.unify(value, self.slot(ours))?,
            }
        }
        for value in self.slots[base..].iter_mut().filter(|value| **value == unset) {
            *value = self.heap.variable();
        }
        for (parameter, argument) in run.arguments.iter().enumerate() {
            let argument = self.build(argument)?;
            self.heap.unify(self.slots[base + parameter], argument)?;
        }
        if let Some(result) = run.result {
            let exports = class.exports.iter().map(|&(name, slot)| (name, self.slots[base + slot]));
            let mut exports: Vec<_> = exports.chain([(KIND, Value::atom(EXPORTS))]).collect();
            let record = self.heap.record(&mut exports);
            self.heap.unify(self.slot(result), record)?;
        }
        self.exclusions.extend(class.mutexes.iter().map(|&mutex| (mutex, run.class)));
        self.activate(Activation { class: run.class, caller: Some(self.position.run), base });
        Ok(())
    }

    fn activate(&mut self, activation: Activation) {
        self.enter(&self.program.classes[activation.class].goals);
        self.position.run = self.runs.len();
        self.runs.push(activation);
    }

    /// Unifies `selected` with an export or a feature of `base`. A missing export leaves it free.
    fn select(&mut self, base: Value, name: Symbol, selected: Value) -> Result<(), Clash> {
        let is_exports = self.heap.feature(base, KIND) == Some(Value::atom(EXPORTS));
        if is_exports && self.heap.feature(base, name).is_none() {
            return Ok(());
        }
        let record = self.heap.feature(base, FEATURES).unwrap_or(base);
        self.heap.unify_feature(record, name, selected)
    }

    /// Makes a variable a node. `parts` are the terms of its properties and of its features.
    fn node(&mut self, slot: Slot, parts: [&[Term]; 2], at: Location) -> Result<(), Clash> {
        let node = self.slot(slot);
        let mut record = [(KIND, Value::atom(NODE)), (PROPERTIES, node), (FEATURES, node)];
        let mut is_new = false;
        for ((name, whole), terms) in record[1..].iter_mut().zip(parts) {
            let mut known = self.heap.feature(node, *name);
            is_new |= known.is_none();
            for term in terms {
                let part = self.build(term)?;
                // Any other term is unified with an empty structure, so that it has to be a
                // structure.
                if known.is_none() && !matches!(term, Term::Structure(_)) {
                    known = Some(terms::structure(&mut self.heap));
                }
                self.heap.unify(*known.get_or_insert(part), part)?;
            }
            *whole = known.unwrap_or_else(|| terms::structure(&mut self.heap));
        }
        if is_new {
            let record = self.heap.record(&mut record);
            self.heap.unify(node, record)?;
        }
        self.fact_values.push(node);
        let variable = self.program.classes[self.current_class()].variables[slot];
        self.state(Statement::Node(variable), self.fact_values.len() - 1, at);
        Ok(())
    }
}
