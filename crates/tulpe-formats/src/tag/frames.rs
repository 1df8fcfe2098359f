//! The frames of semantic classes, and their types.

use tulpe_features::{Condition, Symbol};
use tulpe_grammar::draft::{Entry, Name, symbols_of};
use tulpe_source::Result;

use super::Reader;
use super::terms::AFTER_VALUE;
use crate::Content;

impl Reader<'_> {
    /// Reads `CLASS: interface […] { structures and relations }` after `frame`.
    pub(super) fn frame_class(&mut self) -> Result<()> {
        let class = self.name("a semantic class")?;
        let mut entry = Entry::new(class.symbol, self.origin(class));
        self.expect(":")?;
        if self.keyword("interface")? {
            entry.interface = Some(self.record()?);
        }
        entry.frame = self.statements()?;
        self.log.add_frame(entry, self.builder);
        Ok(())
    }

    /// Reads `{ <a> <a b> … }` after `types`.
    pub(super) fn hierarchy(&mut self) -> Result<()> {
        self.log.note(Content::Types);
        self.list("{", "}", |reader| {
            let types = reader.conjunction()?;
            reader.builder.add_type(symbols_of(&types));
            Ok(())
        })
    }

    /// Reads `<a b>`.
    pub(super) fn conjunction(&mut self) -> Result<Vec<Name>> {
        let mut types = Vec::new();
        self.list("<", ">", |reader| {
            types.push(reader.symbol(AFTER_VALUE, "a type or `>`")?);
            Ok(())
        })?;
        Ok(types)
    }

    /// Reads `CONDITION, … -> CONDITION, …` after `type`.
    pub(super) fn rule(&mut self) -> Result<()> {
        self.log.note(Content::Types);
        let when = self.conditions()?;
        self.expect("->")?;
        let then = self.conditions()?;
        self.builder.add_implication(&when, &then);
        Ok(())
    }

    fn conditions(&mut self) -> Result<Vec<Condition>> {
        let mut conditions = vec![self.condition()?];
        while self.take(",")? {
            conditions.push(self.condition()?);
        }
        Ok(conditions)
    }

    /// Reads `<a b>`, `path: <a b>`, `path = path` or `false`.
    fn condition(&mut self) -> Result<Condition> {
        if self.keyword("false")? {
            return Ok(Condition::Never);
        }
        if self.is_next("<")? {
            return Ok(Condition::Type(Vec::new(), symbols_of(&self.conjunction()?)));
        }
        let path = self.path()?;
        if self.take("=")? {
            return Ok(Condition::Same(path, self.path()?));
        }
        if !self.take(":")? {
            return Err(self
                .scanner
                .expected("`:` or `=` after a path")
                .with_hint("a type stands in <…>"));
        }
        Ok(Condition::Type(path, symbols_of(&self.conjunction()?)))
    }

    /// Reads attributes that are separated by full stops. A lone full stop is the structure itself.
    fn path(&mut self) -> Result<Vec<Symbol>> {
        let (_, text) = self.text(AFTER_VALUE, "a <type>, a path or `false`")?;
        Ok(text
            .split('.')
            .filter(|name| !name.is_empty())
            .map(|name| self.builder.intern(name))
            .collect())
    }
}
