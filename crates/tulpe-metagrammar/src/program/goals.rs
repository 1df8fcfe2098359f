//! Turning the statements of one class into goals.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use tulpe_features::Symbol;

use super::classes::Resolver;
use super::{Action, Branch, Class, ClassId, Dimensions, Goal, Run, Slot, Statement, Term};
use crate::solver::Relation;
use crate::syntax::ast::{self, Expression, Field, Word};
use crate::{Location, reserved};

/// The state of turning one class into goals.
pub(super) struct Lowering<'a, 'b> {
    pub(super) resolver: &'a mut Resolver<'b>,
    pub(super) class: Class,
    pub(super) scope: IndexMap<Symbol, Slot, FxBuildHasher>,
    /// The goals of the branch that is being lowered.
    goals: Vec<Goal>,
    /// For each variable, the first feature of a closed type that has it as its value, and that
    /// type.
    pub(super) types: FxHashMap<Slot, (Symbol, Symbol)>,
    /// For each variable that holds the result of a call, the classes that may have been called.
    pub(super) results: FxHashMap<Slot, Vec<ClassId>>,
}

pub(super) fn lower(resolver: &mut Resolver<'_>, id: ClassId) -> Class {
    let written = resolver.written[id];
    let class = Class {
        name: written.name.symbol,
        at: written.name.at,
        variables: Vec::new(),

        exports: Vec::new(),
        goals: Vec::new(),
        imports: Vec::new(),
        calls: Vec::new(),
        mutexes: Vec::new(),
        dimensions: Dimensions::default(),
        is_broken: false,
        lacks_names: false,
    };
    let mut lowering = Lowering {
        resolver,
        class,
        scope: IndexMap::default(),
        goals: Vec::new(),
        types: FxHashMap::default(),
        results: FxHashMap::default(),
    };
    lowering
        .class
        .variables
        .extend(written.parameters.iter().map(|parameter| Some(parameter.symbol)));
    let earlier = lowering.resolver.report.diagnostics.len();
    let namesakes = lowering.resolver.namesakes[id].clone();
    if namesakes.is_empty() {
        lowering.definition(written);
    } else {
        let definitions = [written].into_iter().chain(namesakes);
        let branches = definitions
            .map(|definition| lowering.branch(|lowering| lowering.definition(definition)))
            .collect();
        lowering.push(Action::Choose(branches), written.name.at);
    }
    let found = &lowering.resolver.report.diagnostics[earlier..];
    lowering.class.is_broken |= found.iter().any(|problem| problem.is_error());
    Class { goals: lowering.goals, ..lowering.class }
}

impl Lowering<'_, '_> {
    /// Lowers one definition of the class. Several definitions of one name are alternatives.
    fn definition(&mut self, written: &ast::Class) {
        self.scope.clear();
        for (slot, parameter) in written.parameters.iter().enumerate() {
            if slot == self.class.variables.len() {
                self.new_variable(Some(parameter.symbol));
            }
            if self.scope.insert(parameter.symbol, slot).is_some() {
                self.resolver.report.error(
                    parameter.at,
                    "two parameters have this name",
                    "rename one",
                );
            }
        }
        for name in &written.declared {
            self.declare(name.symbol);
        }
        // All names are imported first, because an argument of one import may be another's export.
        let shared: Vec<_> =
            written.imports.iter().map(|import| self.import_names(import)).collect();
        for (import, shared) in written.imports.iter().zip(shared) {
            let Some((class, shared)) = shared else { continue };
            self.class.imports.push(class);
            self.run(class, import.class, &import.arguments, shared, None);
        }
        let all = written.declared.iter().filter(|_| written.exports_all);
        for &name in written.exports.iter().chain(all) {
            let slot = self.variable(name);
            self.export(name.symbol, slot);
        }
        self.statement(&written.body);
    }

    /// Puts an import's exports into scope, and pairs their variables with this class's.
    fn import_names(&mut self, import: &ast::Import) -> Option<(ClassId, Vec<(Slot, Slot)>)> {
        let id = self.class_named(import.class);
        let imported = id.and_then(|id| self.resolver.classes[id].as_ref());
        self.class.lacks_names |= imported.is_none_or(|class| class.lacks_names);
        let Some(exports) = imported.map(|class| class.exports.clone()) else {
            return Some((id?, Vec::new()));
        };
        let mut renamed = if import.renaming.is_none() { exports.clone() } else { Vec::new() };
        for &(old, new) in import.renaming.iter().flatten() {
            if let Some(&(_, slot)) = exports.iter().find(|&&(name, _)| name == old.symbol) {
                renamed.push((new.symbol, slot));
                continue;
            }
            self.declare(new.symbol);
            if self.class.lacks_names {
                continue;
            }
            let symbols = &self.resolver.symbols;
            let message = format!(
                "`{}` does not export `{}`",
                &symbols[import.class.symbol], &symbols[old.symbol]
            );
            let hint = self.resolver.suggestion(old, exports.iter().map(|&(name, _)| name));
            self.resolver.report.error(
                old.at,
                message,
                hint.unwrap_or("add it to that class's `export`".to_owned()),
            );
        }
        let mut shared = Vec::new();
        for (name, theirs) in renamed {
            let ours = self.declare(name);
            self.export(name, ours);
            shared.push((theirs, ours));
        }
        Some((id?, shared))
    }

    /// The class of a name. Without one, the class that is being lowered is broken.
    fn class_named(&mut self, name: Word) -> Option<ClassId> {
        let id = self.resolver.class(name, Some(self.class.name));
        if id.is_none() {
            self.class.is_broken = true;
            self.push(Action::Choose(Vec::new()), name.at);
        }
        id
    }

    fn export(&mut self, name: Symbol, slot: Slot) {
        if !self.class.exports.contains(&(name, slot)) {
            self.class.exports.push((name, slot));
        }
    }

    pub(super) fn new_variable(&mut self, name: Option<Symbol>) -> Slot {
        self.class.variables.push(name);
        self.class.variables.len() - 1
    }

    /// The variable of a name, which is put into scope if it is new.
    fn declare(&mut self, name: Symbol) -> Slot {
        if let Some(&slot) = self.scope.get(&name) {
            return slot;
        }
        // Definitions with the same name export the same variables.
        let slot = match self.class.exports.iter().find(|&&(export, _)| export == name) {
            Some(&(_, slot)) => slot,
            None => self.new_variable(Some(name)),
        };
        self.scope.insert(name, slot);
        slot
    }

    /// The variable of a name that has to be in scope.
    pub(super) fn variable(&mut self, name: Word) -> Slot {
        if !self.scope.contains_key(&name.symbol) && !self.class.lacks_names {
            self.report_undeclared(name);
        }
        self.declare(name.symbol)
    }

    fn report_undeclared(&mut self, name: Word) {
        let symbols = &self.resolver.symbols;
        let text = &symbols[name.symbol];
        let message =
            format!("the variable `{text}` is not declared in `{}`", &symbols[self.class.name]);
        let mut called =
            self.class.calls.iter().filter_map(|&id| self.resolver.classes[id].as_ref());
        let exporter =
            called.find(|class| class.exports.iter().any(|&(export, _)| export == name.symbol));
        let hint = if let Some(class) = exporter {
            format!(
                "a call brings no names; write `import {0}[]`, or `?I = {0}[]` and `?I.{text}`",
                &symbols[class.name]
            )
        } else if let Some(hint) = self.resolver.suggestion(name, self.scope.keys().copied()) {
            hint
        } else {
            format!("add `?{text}` to `declare`, or export it from an import")
        };
        self.resolver.report.error(name.at, message, hint);
    }

    pub(super) fn push(&mut self, action: Action, at: Location) {
        self.goals.push(Goal { action, at });
    }

    fn state<'e>(
        &mut self,
        statement: Statement,
        values: impl IntoIterator<Item = &'e Expression>,
        at: Location,
    ) {
        let terms = values.into_iter().map(|value| self.term(value)).collect();
        self.push(Action::State(statement, terms), at);
    }

    /// Runs `lower`, and returns the goals that it adds instead of keeping them in the current
    /// branch.
    fn collect_goals(&mut self, lower: impl FnOnce(&mut Self)) -> Vec<Goal> {
        let outer = std::mem::take(&mut self.goals);
        lower(self);
        std::mem::replace(&mut self.goals, outer)
    }

    /// Lowers a branch. Its label is the first class that it runs, or else its first constant.
    pub(super) fn branch(&mut self, lower: impl FnOnce(&mut Self)) -> Branch {
        let goals = self.collect_goals(lower);
        let class = goals.iter().find_map(|goal| match &goal.action {
            Action::Run(run) => Some(self.resolver.written[run.class].name.symbol),
            _ => None,
        });
        let constant = goals.iter().find_map(|goal| match goal.action {
            Action::Unify(_, Term::Constant(constant, _)) => Some(constant),
            _ => None,
        });
        Branch { label: class.or(constant), goals }
    }

    fn statement(&mut self, statement: &ast::Statement) {
        let at = self.class.at;
        match statement {
            ast::Statement::All(all) => {
                for part in all {
                    self.statement(part);
                }
            }
            ast::Statement::Any(any) => {
                let branches = any
                    .iter()
                    .map(|part| self.branch(|lowering| lowering.statement(part)))
                    .collect();
                self.push(Action::Choose(branches), at);
            }
            ast::Statement::Equation(left, right, at) => {
                let (left, right) = (self.term(left), self.term(right));
                if let (&Term::Variable(variable), Term::Variable(value)) = (&left, &right) {
                    let called = self.results.get(value).cloned().unwrap_or_default();
                    self.results.entry(variable).or_default().extend(called);
                }
                self.push(Action::Unify(left, right), *at);
            }
            ast::Statement::Bare(value, at) => match self.as_call(value) {
                Some((class, arguments)) => self.call(class, arguments, None),
                None => self.state(Statement::Frame, [value], *at),
            },
            ast::Statement::Interface(structure, at) => {
                let structure = self.term(structure);
                self.push(Action::Interface(structure), *at);
            }
            ast::Statement::Node(node) => _ = self.node(node),
            ast::Statement::Relation(relation, first, second, at) => {
                let first = self.node_variable(first, *at);
                let second = self.node_variable(second, *at);
                self.relate(*relation, first, second, *at);
            }
            ast::Statement::Literal(label, predicate, arguments) => {
                let label = match label {
                    Some(label) => self.term(label),
                    None => Term::Variable(self.new_variable(None)),
                };
                let mut terms = vec![label, self.term(predicate)];
                terms.extend(arguments.iter().map(|argument| self.term(argument)));
                self.push(Action::State(Statement::Literal, terms), at);
            }
            ast::Statement::Scope(first, second) => {
                self.state(Statement::Scope, [first, second], at)
            }
            ast::Statement::FrameRelation(name, arguments) => {
                self.state(Statement::FrameRelation(name.symbol), arguments, name.at);
            }
            ast::Statement::Reach(from, to, at) => self.state(Statement::Reach, [from, to], *at),
            ast::Statement::Field(field, values, at) => self.field(*field, values, *at),
            ast::Statement::Member(name, body) => {
                let name = self.term(name);
                let goals = self.collect_goals(|lowering| lowering.statement(body));
                self.push(Action::Member(name, goals), at);
            }
            ast::Statement::Weight(factor) => self.state(Statement::Weight, [factor], at),
            ast::Statement::NamePart(part) => self.state(Statement::NamePart, [part], at),
        }
    }

    /// Lowers a field without warnings, because a lexicon need not declare the families, nodes and
    /// features that it names.
    fn field(&mut self, field: Field, values: &[Expression], at: Location) {
        self.class.dimensions.morpho |= field == Field::Morph;
        self.class.dimensions.axiom |= field == Field::Axiom;
        self.class.dimensions.lemma |= !matches!(field, Field::Morph | Field::Axiom);
        let earlier = self.resolver.report.diagnostics.len();
        self.state(Statement::Field(field), values, at);
        self.resolver
            .report
            .diagnostics
            .extract_if(earlier.., |found| !found.is_error())
            .for_each(drop);
    }

    fn node(&mut self, node: &ast::Node) -> Slot {
        self.class.dimensions.syn = true;
        self.check_node(node);
        let slot = match &node.variable {
            Some(variable) => self.node_variable(variable, node.at),
            None => self.new_variable(None),
        };
        let properties = node.properties.iter().map(|part| self.properties(part, slot)).collect();
        let features = node.features.iter().map(|part| self.term(part)).collect();
        self.push(Action::Node(slot, properties, features), node.at);
        let mut previous = None;
        for ast::Daughter { dominance, precedence, node: daughter } in &node.daughters {
            let current = self.node(daughter);
            self.relate(*dominance, slot, current, daughter.at);
            if let Some(previous) = previous {
                self.relate(*precedence, previous, current, daughter.at);
            }
            previous = Some(current);
        }
        slot
    }

    /// A node cannot be its own name, so in `node ?P (name=P)` the second `P` is a constant.
    fn properties(&mut self, written: &Expression, node: Slot) -> Term {
        let mut properties = self.term(written);
        if let (Expression::Structure(written), Term::Structure(terms)) = (written, &mut properties)
        {
            for ((property, value), (_, term)) in written.iter().zip(terms) {
                if let Expression::Name(name) | Expression::Variable(name) = value
                    && property.symbol == reserved::NAME
                    && matches!(term, Term::Variable(slot) if *slot == node)
                {
                    *term = Term::Constant(name.symbol, name.at);
                }
            }
        }
        properties
    }

    fn relate(&mut self, relation: Relation, first: Slot, second: Slot, at: Location) {
        let nodes = vec![Term::Variable(first), Term::Variable(second)];
        self.push(Action::State(Statement::Relation(relation), nodes), at);
    }

    /// The variable of a node. A constant in its place compiles, but the description gets no tree.
    fn node_variable(&mut self, node: &Expression, at: Location) -> Slot {
        let value = match node {
            Expression::Name(name) if !self.scope.contains_key(&name.symbol) => {
                self.warn_of_constant(*name, "a node");
                Term::Constant(name.symbol, name.at)
            }
            _ => self.term(node),
        };
        if let Term::Variable(slot) = value {
            return slot;
        }
        let slot = self.new_variable(None);
        self.push(Action::Unify(Term::Variable(slot), value), at);
        slot
    }

    /// The class and the arguments, if a value is a call. In `<frame>`, `name[…]` is a call unless
    /// the name is a variable.
    pub(super) fn as_call<'e>(&self, value: &'e Expression) -> Option<(Word, &'e [Expression])> {
        match value {
            Expression::Call(class, arguments) => Some((*class, arguments)),
            Expression::Frame(frame) => match frame.variable {
                Some(Expression::Name(name))
                    if !self.scope.contains_key(&name.symbol) && frame.attributes.is_empty() =>
                {
                    Some((name, &frame.types))
                }
                _ => None,
            },
            _ => None,
        }
    }

    pub(super) fn call(&mut self, name: Word, arguments: &[Expression], result: Option<Slot>) {
        let Some(class) = self.class_named(name) else { return };
        self.class.calls.push(class);
        if let Some(slot) = result {
            self.results.insert(slot, vec![class]);
        }
        self.run(class, name, arguments, Vec::new(), result);
    }

    fn run(
        &mut self,
        class: ClassId,
        name: Word,
        arguments: &[Expression],
        shared: Vec<(Slot, Slot)>,
        result: Option<Slot>,
    ) {
        let called = self.resolver.written[class];
        if called.parameters.len() != arguments.len() {
            let message = format!(
                "`{}` has {} parameters, but gets {} arguments, so this always fails",
                &self.resolver.symbols[name.symbol],
                called.parameters.len(),
                arguments.len()
            );
            let hint = format!("it is defined at {}", self.resolver.report.line(called.name.at));
            self.resolver.report.warn("wrong-arguments", name.at, message, hint);
            // A disjunction without branches always fails.
            self.push(Action::Choose(Vec::new()), name.at);
            return;
        }
        let arguments = arguments.iter().map(|argument| self.term(argument)).collect();
        self.push(Action::Run(Run { class, arguments, shared, result }), name.at);
    }
}
