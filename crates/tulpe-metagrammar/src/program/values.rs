//! Turning the values in a class's statements into terms.
//!
//! A choice, a call or a dot within a value becomes a goal of its own before that value is built:
//! `node [num={sg|pl}]` is `{ ?T = sg | ?T = pl }; node [num=?T]`.

use tulpe_features::Symbol;

use super::goals::Lowering;
use super::{Action, Statement, Term};
use crate::syntax::ast::{self, Expression, Word};
use crate::{Location, reserved};

impl Lowering<'_, '_> {
    pub(super) fn term(&mut self, value: &Expression) -> Term {
        if let Some((class, arguments)) = self.as_call(value) {
            let slot = self.new_variable(None);
            self.call(class, arguments, Some(slot));
            return Term::Variable(slot);
        }
        match value {
            Expression::Name(name) if let Some(&slot) = self.scope.get(&name.symbol) => {
                Term::Variable(slot)
            }
            Expression::Name(name) => {
                self.check_constant(*name);
                Term::Constant(name.symbol, name.at)
            }
            Expression::Variable(name) | Expression::Call(name, _) => {
                Term::Variable(self.variable(*name))
            }
            Expression::Constant(constant) => Term::Constant(constant.symbol, constant.at),
            Expression::Structure(features) => Term::Structure(
                features.iter().map(|(name, value)| self.feature(*name, value)).collect(),
            ),
            Expression::Set(members, at) => self.set(members, *at),
            Expression::Alternatives(alternatives, at) => {
                let slot = self.new_variable(None);
                let branches = alternatives.iter().map(|alternative| {
                    self.branch(|lowering| {
                        let value = lowering.term(alternative);
                        lowering.push(Action::Unify(Term::Variable(slot), value), *at);
                    })
                });
                let branches = branches.collect();
                self.push(Action::Choose(branches), *at);
                Term::Variable(slot)
            }
            Expression::Dot(base, name) => {
                let base = self.term(base);
                if let Term::Variable(slot) = base
                    && let Some(called) =
                        self.results.get(&slot).filter(|called| !called.is_empty())
                {
                    self.resolver.selections.push((called.clone(), *name));
                }
                let slot = self.new_variable(Some(name.symbol));
                self.push(Action::Select(base, name.symbol, slot), name.at);
                Term::Variable(slot)
            }
            Expression::Frame(frame) => self.frame(frame),
        }
    }

    /// A set with one member has to stay a set. The unifier would make it an atom, so it gets a
    /// hidden second member.
    fn set(&mut self, members: &[Word], at: Location) -> Term {
        let mut members: Vec<_> = members.iter().map(|member| member.symbol).collect();
        members.sort_unstable();
        members.dedup();
        if let [only] = members[..] {
            let twin = format!("{}{}", reserved::HIDDEN_MARK, only.index());
            members.push(self.resolver.symbols.intern(&twin));
        }
        Term::Set(members, at)
    }

    fn frame(&mut self, frame: &ast::Frame) -> Term {
        self.class.dimensions.frame = true;
        let variable = match &frame.variable {
            Some(Expression::Name(name)) => Term::Variable(self.variable(*name)),
            Some(variable) => self.term(variable),
            None => Term::Variable(self.new_variable(None)),
        };
        let Term::Variable(slot) = variable else { return variable };
        let mut types = Vec::new();
        for written in &frame.types {
            match self.term(written) {
                Term::Constant(symbol, at) => {
                    self.check_frame_type(Word { symbol, at });
                    types.push(symbol);
                }
                named => self.push(
                    Action::State(Statement::FrameType, vec![Term::Variable(slot), named]),
                    frame.at,
                ),
            }
        }
        let attributes =
            frame.attributes.iter().map(|(name, value)| (name.symbol, self.term(value))).collect();
        self.push(Action::Unify(variable, Term::Frame(types, attributes)), frame.at);
        Term::Variable(slot)
    }

    fn feature(&mut self, name: Word, value: &Expression) -> (Symbol, Term) {
        let term = self.term(value);
        self.check_feature(name, &term);
        (name.symbol, term)
    }
}
