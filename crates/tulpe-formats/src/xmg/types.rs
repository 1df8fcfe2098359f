//! The type hierarchy, which XMG calls `more.mac`.

use indexmap::IndexMap;
use tulpe_features::{Condition, Rule, Symbol};

use super::Reader;
use super::element::{Attribute, Element, Name};
use crate::Content;
use crate::scanner::Result;

/// What an element says of a path or two.
#[derive(Default)]
struct Parts {
    paths: Vec<Vec<Symbol>>,
    types: Vec<Symbol>,
    /// Constraints of one entry that have the same share their value.
    shared: Option<Symbol>,
}

impl Reader<'_> {
    pub(super) fn hierarchy(&mut self) -> Result<()> {
        self.findings.note(Content::Types);
        let mut types_with = IndexMap::<Condition, Vec<Vec<Symbol>>>::new();
        self.each(Name::Entry, |reader, _| {
            let (mut types, mut conditions) = (None, Vec::new());
            while let Some(child) = reader.child()? {
                match child.name {
                    Name::Conjunction => types = Some(reader.values(Name::Type)?),
                    Name::Constraints => conditions = reader.constraints()?,
                    _ => reader.skip()?,
                }
            }
            let types = types
                .ok_or_else(|| reader.xml.error("an <entry> of the hierarchy needs a <ctype>"))?;
            // Each type repeats all that it inherits; the most general ones say it all.
            for condition in conditions {
                let (known, is_within) =
                    (types_with.entry(condition).or_default(), |a: &[_], b: &[_]| {
                        a.iter().all(|own| b.contains(own))
                    });
                if !known.iter().any(|general| is_within(general, &types)) {
                    known.retain(|special| !is_within(&types, special));
                    known.push(types.clone());
                }
            }
            reader.builder.add_type(types);
            Ok(())
        })?;
        for (then, all) in types_with {
            all.into_iter().for_each(|types| {
                self.builder.add_rule(Rule {
                    when: vec![Condition::Type(Vec::new(), types)],
                    then: then.clone(),
                })
            });
        }
        Ok(())
    }

    fn constraints(&mut self) -> Result<Vec<Condition>> {
        let (mut conditions, mut firsts) = (Vec::new(), IndexMap::new());
        self.each(Name::Constraint, |reader, _| {
            let Parts { paths, types, shared } = reader.parts()?;
            let [path] = paths
                .try_into()
                .map_err(|_| reader.xml.error("<constraint> needs one <attr> or <path>"))?;
            if let Some(first) = shared
                .map(|shared| firsts.entry(shared).or_insert(path.clone()))
                .filter(|first| **first != path)
            {
                conditions.push(Condition::Same(first.clone(), path.clone()));
            }
            conditions.push(Condition::Type(path, types));
            Ok(())
        })?;
        Ok(conditions)
    }

    /// Rules in the older form have neither side, and the hierarchy already reflects them.
    pub(super) fn rules(&mut self) -> Result<()> {
        self.findings.note(Content::Types);
        while self.child()?.is_some() {
            let (mut when, mut consequences) = (Vec::new(), Vec::new());
            while let Some(side) = self.child()? {
                let conditions = match side.name {
                    Name::Antecedent => &mut when,
                    Name::Consequent => &mut consequences,
                    _ => {
                        self.skip()?;
                        continue;
                    }
                };
                while let Some(child) = self.child()? {
                    conditions.push(self.condition(&child)?);
                }
            }
            consequences
                .into_iter()
                .for_each(|then| self.builder.add_rule(Rule { when: when.clone(), then }));
        }
        Ok(())
    }

    fn condition(&mut self, element: &Element) -> Result<Condition> {
        let Parts { paths, types, .. } = self.parts()?;
        let is_false = types.iter().any(|&own| self.spelled(Some(own)) == Some("false"));
        match (element.name, &paths[..]) {
            (Name::TypeTest, []) if is_false => Ok(Condition::Never),
            (Name::TypeTest, []) => Ok(Condition::Type(Vec::new(), types)),
            (Name::AttributeTest, [path]) => Ok(Condition::Type(path.clone(), types)),
            (Name::IdentityTest, [first, second]) => {
                Ok(Condition::Same(first.clone(), second.clone()))
            }
            _ => Err(self.xml.error(
                "expected <type_constraint> with a type, <attr_type> with a path and a type, \
                 or <path_identity> with two paths",
            )),
        }
    }

    fn parts(&mut self) -> Result<Parts> {
        let mut parts = Parts::default();
        while let Some(child) = self.child()? {
            match child.name {
                Name::Path => parts.paths.push(self.values(Name::Attribute)?),
                Name::Conjunction => parts.types.extend(self.values(Name::Type)?),
                Name::Attribute => parts.paths.push(vec![self.value(&child)?]),
                Name::Type => parts.types.push(self.value(&child)?),
                Name::SharedValue => parts.shared = Some(self.value(&child)?),
                _ => self.skip()?,
            }
        }
        parts.types.retain(|&own| !self.builder.symbols()[own].starts_with('@'));
        Ok(parts)
    }

    /// The `val` of each child that has this name.
    pub(super) fn values(&mut self, name: Name) -> Result<Vec<Symbol>> {
        let mut values = Vec::new();
        self.each(name, |reader, child| reader.value(&child).map(|value| values.push(value)))?;
        Ok(values)
    }

    fn value(&mut self, element: &Element) -> Result<Symbol> {
        let value = self.required(element, Attribute::Val)?;
        self.skip().map(|()| value)
    }
}
