//! The type hierarchy, which XMG calls `more.mac`.

use indexmap::IndexMap;
use tulpe_features::{Condition, Rule, Symbol};
use tulpe_grammar::draft::{Name, symbols_of};
use tulpe_source::{Diagnostic, Result, Span};

use super::Reader;
use super::element::{Attribute, Element, Kind};
use crate::Content;

/// The paths and types that one constraint or condition mentions.
#[derive(Default)]
struct Parts {
    paths: Vec<Vec<Symbol>>,
    types: Option<Vec<Symbol>>,
    /// The variable in `<val>`. Constraints of one entry with the same variable share their value.
    shared: Option<Symbol>,
}

fn is_subset(part: &[Symbol], whole: &[Symbol]) -> bool {
    part.iter().all(|elementary| whole.contains(elementary))
}

impl Reader<'_> {
    pub(super) fn hierarchy(&mut self) -> Result<()> {
        self.log.note(Content::Types);
        // For each condition, the most general types that have it.
        let mut types_with = IndexMap::<Condition, Vec<Vec<Symbol>>>::new();
        let mut unreadable = Vec::new();
        self.each_child(Kind::Entry, |reader, _| {
            let mut types = None;
            let mut conditions = Vec::new();
            while let Some(child) = reader.child()? {
                match child.kind {
                    Kind::Conjunction => types = Some(symbols_of(&reader.types()?)),
                    Kind::Constraints => conditions = reader.constraints(&mut unreadable)?,
                    _ => reader.skip_with_warning()?,
                }
            }
            let types = types
                .ok_or_else(|| reader.xml.error("an <entry> of the hierarchy needs a <ctype>"))?;
            // Each type repeats the conditions that it inherits, so only the most general types are
            // kept.
            for condition in conditions {
                let known = types_with.entry(condition).or_default();
                if !known.iter().any(|general| is_subset(general, &types)) {
                    known.retain(|special| !is_subset(&types, special));
                    known.push(types.clone());
                }
            }
            reader.builder.add_type(types);
            Ok(())
        })?;
        for (then, all) in types_with {
            for types in all {
                let when = vec![Condition::Type(Vec::new(), types)];
                self.builder.add_rule(Rule { when, then: then.clone() });
            }
        }
        if let Some(&first) = unreadable.first() {
            let message = format!(
                "constraints without <attr> or <path>, as early XMG-2 wrote them, are passed over \
                 ({} in all); the types themselves are read",
                unreadable.len()
            );
            self.log.warn([Diagnostic::at(&self.xml.origin(first), message)]);
        }
        Ok(())
    }

    fn constraints(&mut self, unreadable: &mut Vec<Span>) -> Result<Vec<Condition>> {
        let mut conditions = Vec::new();
        // For each variable, the first path that has it as its value.
        let mut first_paths = IndexMap::new();
        self.each_child(Kind::Constraint, |reader, _| {
            let span = reader.xml.span();
            let warnings = reader.xml.warning_count();
            let Parts { paths, types, shared } = reader.parts()?;
            let Ok([path]) = <[_; 1]>::try_from(paths) else {
                reader.xml.withdraw_warnings(warnings);
                unreadable.push(span);
                return Ok(());
            };
            if let Some(first) =
                shared.map(|shared| first_paths.entry(shared).or_insert(path.clone()))
                && *first != path
            {
                conditions.push(Condition::Same(first.clone(), path.clone()));
            }
            conditions.push(Condition::Type(path, types.unwrap_or_default()));
            Ok(())
        })?;
        Ok(conditions)
    }

    pub(super) fn rules(&mut self) -> Result<()> {
        self.log.note(Content::Types);
        while let Some(child) = self.child()? {
            match child.kind {
                Kind::Rule | Kind::TypeTest => self.rule(&child)?,
                _ => self.skip_with_warning()?,
            }
        }
        Ok(())
    }

    fn rule(&mut self, element: &Element) -> Result<()> {
        let mut is_equivalence = false;
        match self.text_of(element, Attribute::Type) {
            Some("is_equivalent") => is_equivalence = true,
            Some("implies") | None => {}
            Some(_) => self.warn_of_value(element, Attribute::Type, "implies"),
        }
        let mut antecedent = Vec::new();
        let mut consequent = Vec::new();
        while let Some(side) = self.child()? {
            match side.kind {
                Kind::Antecedent => antecedent.extend(self.conditions()?),
                Kind::Consequent => consequent.extend(self.conditions()?),
                // These old rules mention only types, and the hierarchy already reflects them.
                Kind::OldSide => self.xml.skip()?,
                _ => self.skip_with_warning()?,
            }
        }
        self.builder.add_implication(&antecedent, &consequent);
        if is_equivalence {
            self.builder.add_implication(&consequent, &antecedent);
        }
        Ok(())
    }

    /// Reads one side of a rule. The parts of a condition are wrapped in one element, or stand
    /// directly in the side.
    fn conditions(&mut self) -> Result<Vec<Condition>> {
        let mut conditions = Vec::new();
        let mut bare = Parts::default();
        while let Some(child) = self.child()? {
            if matches!(child.kind, Kind::TypeTest | Kind::AttributeTest | Kind::IdentityTest) {
                let parts = self.parts()?;
                conditions.push(self.condition(parts)?);
                continue;
            }
            self.part(&child, &mut bare)?;
            if bare.types.is_some() || bare.paths.len() == 2 {
                conditions.push(self.condition(std::mem::take(&mut bare))?);
            }
        }
        if !bare.paths.is_empty() {
            conditions.push(self.condition(bare)?);
        }
        Ok(conditions)
    }

    fn condition(&mut self, Parts { paths, types, .. }: Parts) -> Result<Condition> {
        let types = types.unwrap_or_default();
        let is_false = types.iter().any(|&name| &self.builder.symbols()[name] == "false");
        match &paths[..] {
            [] if is_false => Ok(Condition::Never),
            [] => Ok(Condition::Type(Vec::new(), types)),
            [path] => Ok(Condition::Type(path.clone(), types)),
            [first, second] if types.is_empty() => {
                Ok(Condition::Same(first.clone(), second.clone()))
            }
            _ => Err(self.xml.error("a condition is a type, a path with a type, or two paths")),
        }
    }

    fn parts(&mut self) -> Result<Parts> {
        let mut parts = Parts::default();
        while let Some(child) = self.child()? {
            self.part(&child, &mut parts)?;
        }
        Ok(parts)
    }

    fn part(&mut self, element: &Element, parts: &mut Parts) -> Result<()> {
        match element.kind {
            Kind::Path => parts.paths.push(symbols_of(&self.values(Kind::Attribute)?)),
            Kind::Attribute => parts.paths.push(vec![self.value(element)?.symbol]),
            Kind::Conjunction => {
                parts.types.get_or_insert_default().extend(symbols_of(&self.types()?));
            }
            Kind::Type => {
                let name = self.value(element)?;
                let types = parts.types.get_or_insert_default();
                if !self.is_any_type(name) {
                    types.push(name.symbol);
                }
            }
            Kind::SharedValue => parts.shared = Some(self.value(element)?.symbol),
            _ => self.skip_with_warning()?,
        }
        Ok(())
    }

    /// The types in a `ctype`.
    pub(super) fn types(&mut self) -> Result<Vec<Name>> {
        let mut types = self.values(Kind::Type)?;
        types.retain(|&name| !self.is_any_type(name));
        Ok(types)
    }

    fn is_any_type(&self, name: Name) -> bool {
        self.builder.symbols()[name].starts_with('@')
    }

    /// The `val` of each child.
    fn values(&mut self, kind: Kind) -> Result<Vec<Name>> {
        let mut values = Vec::new();
        self.each_child(kind, |reader, child| {
            values.push(reader.value(&child)?);
            Ok(())
        })?;
        Ok(values)
    }

    fn value(&mut self, element: &Element) -> Result<Name> {
        let value = self.required(element, Attribute::Val)?;
        self.leave()?;
        Ok(value)
    }
}
