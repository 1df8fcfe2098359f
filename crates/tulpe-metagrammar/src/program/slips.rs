//! Warnings about names and values that compile, but are likely to be mistakes.

use tulpe_features::Symbol;

use super::goals::Lowering;
use super::{Slot, Term};
use crate::reserved::{CAT, COLOR, MARK, WHITE};
use crate::syntax::ast::{self, Expression, Word};

/// The top-level features of those `values` that are structures.
fn top_features(values: &[Expression]) -> impl Iterator<Item = &(Word, Expression)> {
    values.iter().flat_map(|value| {
        if let Expression::Structure(features) = value { &features[..] } else { &[] }
    })
}

impl Lowering<'_, '_> {
    /// Warns if a constant looks like a misspelled variable. A name that is not in scope is a
    /// constant, even if a variable was meant.
    pub(super) fn check_constant(&mut self, name: Word) {
        let symbols = &self.resolver.symbols;
        let text = &symbols[name.symbol];
        // `sg` is similar to `S` too, so only names whose first letters have the same case count.
        let has_same_case = |variable: &Symbol| {
            let variable = &symbols[*variable];
            variable.chars().next().map(char::is_uppercase)
                == text.chars().next().map(char::is_uppercase)
        };
        let variables = self.scope.keys().copied().filter(has_same_case);
        if text.contains(char::is_uppercase)
            && !self.resolver.declared.is_constant(name.symbol)
            && self.resolver.suggestion(name, variables).is_some()
        {
            self.warn_of_constant(name, "a variable");
        }
    }

    pub(super) fn warn_of_constant(&mut self, name: Word, meant: &str) {
        if self.class.lacks_names {
            return;
        }
        let symbols = &self.resolver.symbols;
        let (text, class) = (&symbols[name.symbol], &symbols[self.class.name]);
        let message =
            format!("`{text}` is not declared in `{class}`, so it is a constant and not {meant}");
        let hint = self.resolver.suggestion(name, self.scope.keys().copied());
        let hint = hint.unwrap_or_else(|| format!("add `?{text}` to `declare`"));
        self.resolver.report.warn("mistyped-variable", name.at, message, hint);
    }

    pub(super) fn check_frame_type(&mut self, name: Word) {
        let resolver = &mut *self.resolver;
        if resolver.declared.lacks_frame_type(name.symbol) {
            let message =
                format!("the frame type `{}` is not declared", &resolver.symbols[name.symbol]);
            let hint = resolver.suggestion(name, resolver.declared.frame_types());
            resolver.report.note(
                "undeclared",
                name.at,
                message,
                hint.unwrap_or("add it to `frame-types`".to_owned()),
            );
        }
    }

    /// Properties stand in `( )` and features in `[ ]`, which are easily mixed up.
    pub(super) fn check_node(&mut self, node: &ast::Node) {
        self.check_node_features(node);
        self.check_node_properties(node);
    }

    fn check_node_features(&mut self, node: &ast::Node) {
        let resolver = &mut *self.resolver;
        for (name, _) in top_features(&node.features) {
            if [MARK, COLOR].contains(&name.symbol) && !resolver.declared.is_feature(name.symbol) {
                let text = &resolver.symbols[name.symbol];
                let message = format!("in [ ], `{text}` is a feature like any other");
                resolver.report.warn(
                    "misplaced",
                    name.at,
                    message,
                    format!("write the property as `node ({text}=…) […]`"),
                );
            }
        }
    }

    fn check_node_properties(&mut self, node: &ast::Node) {
        let resolver = &mut *self.resolver;
        for (name, value) in top_features(&node.properties) {
            let constant = match value {
                Expression::Name(value) if !self.scope.contains_key(&value.symbol) => Some(*value),
                _ => None,
            };
            match (name.symbol, constant.map(|value| (&resolver.symbols[value.symbol], value.at))) {
                (CAT, _) => {
                    let message =
                        "in ( ), `cat` is a property, which is not written out".to_owned();
                    resolver.report.warn(
                        "misplaced",
                        name.at,
                        message,
                        "write the feature as `node [cat=…]`",
                    );
                }
                (COLOR, Some(("white", at)))
                    if !resolver.declared.uses_color && resolver.reported.insert(WHITE) =>
                {
                    let message =
                        "without `use color`, a colour is a property like any other".to_owned();
                    resolver.report.warn(
                        "idle-color",
                        at,
                        message,
                        "add `use color with () dims (syn)`",
                    );
                }
                (COLOR, Some((color, at)))
                    if resolver.declared.uses_color
                        && !["red", "black", "white"].contains(&color) =>
                {
                    let message = format!("`{color}` is no colour, and acts as red");
                    resolver.report.warn(
                        "idle-color",
                        at,
                        message,
                        "the colours are red, black and white",
                    );
                }
                _ => {}
            }
        }
    }

    pub(super) fn check_feature(&mut self, feature: Word, value: &Term) {
        let resolver = &mut *self.resolver;
        if resolver.declared.lacks_feature(feature.symbol)
            && resolver.reported.insert(feature.symbol)
        {
            let text = &resolver.symbols[feature.symbol];
            let message = format!("the feature or property `{text}` is not declared");
            let hint = resolver.suggestion(feature, resolver.declared.features());
            let hint = hint.unwrap_or_else(|| {
                format!("add `feature {text} : TYPE`, or `property` if it stands in ( )")
            });
            resolver.report.note("undeclared", feature.at, message, hint);
        }
        let Some(closed_type) = resolver.declared.closed_type(feature.symbol) else { return };
        match value {
            &Term::Constant(symbol, at) => {
                self.check_value(feature.symbol, closed_type, Word { symbol, at })
            }
            Term::Set(members, at) => {
                for &symbol in members {
                    self.check_value(feature.symbol, closed_type, Word { symbol, at: *at });
                }
            }
            &Term::Variable(slot) => self.check_variable(feature, closed_type, slot),
            Term::Structure(_) | Term::Frame(..) => {}
        }
    }

    fn check_value(&mut self, feature: Symbol, closed_type: Symbol, value: Word) {
        let resolver = &mut *self.resolver;
        let (symbols, declared) = (&*resolver.symbols, &resolver.declared);
        let text = &symbols[value.symbol];
        if text.starts_with(crate::reserved::HIDDEN_MARK)
            || declared.allows(closed_type, value.symbol, symbols)
        {
            return;
        }
        let (text, type_name) =
            (text.trim_start_matches(crate::reserved::STRING_MARK), &symbols[closed_type]);
        let message =
            format!("`{text}` is not in `{type_name}`, the type of `{}`", &symbols[feature]);
        let hint = resolver.suggestion(value, declared.members(closed_type).iter().copied());
        let hint = hint.unwrap_or_else(|| format!("add it to `type {type_name}`"));
        resolver.report.note("type-clash", value.at, message, hint);
    }

    fn check_variable(&mut self, feature: Word, closed_type: Symbol, slot: Slot) {
        let (first_feature, first_type) =
            *self.types.entry(slot).or_insert((feature.symbol, closed_type));
        let resolver = &mut *self.resolver;
        let symbols = &*resolver.symbols;
        if let Some(variable) = self.class.variables[slot]
            && resolver.declared.are_disjoint(first_type, closed_type, symbols)
        {
            let message = format!(
                "`{}` is the value of `{}` and of `{}`, whose types have no value in common",
                &symbols[variable], &symbols[first_feature], &symbols[feature.symbol]
            );
            resolver.report.note(
                "type-clash",
                feature.at,
                message,
                "use another variable for one of them",
            );
        }
    }
}
