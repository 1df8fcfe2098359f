//! Feature values: `sg`, `nom|acc`, `?X`, `[num=sg]`, `?X&nom|acc`, and `_` for any.

use tulpe_features::Symbol;
use tulpe_grammar::Weight;
use tulpe_grammar::draft::{Features, Name, Term};
use tulpe_source::Result;

use super::Reader;
use crate::rcg::weight;

/// The characters that end an unquoted value.
pub(super) const AFTER_VALUE: &str = "{}[](),:<>/|&=";

impl Reader<'_> {
    pub(super) fn term(&mut self) -> Result<Term> {
        let variable = self.variable(AFTER_VALUE)?;
        if let Some(variable) = variable
            && !self.take("&")?
        {
            return Ok(Term::Variable(variable));
        }
        if self.is_next("[")? {
            let (inner_variable, features) = self.structure()?;
            return Ok(Term::Record(variable.or(inner_variable), features));
        }
        Ok(match &self.atoms(AFTER_VALUE, "a value")?[..] {
            &[atom] if variable.is_none() => Term::Atom(atom),
            atoms => Term::Choice(variable, atoms.to_vec()),
        })
    }

    /// Reads atoms that are separated by bars. The wildcard `_` gives an empty list.
    pub(super) fn atoms(&mut self, delimiters: &str, what: &str) -> Result<Vec<Name>> {
        self.skip_blanks()?;
        if self.scanner.clone().word(delimiters) == "_" {
            self.scanner.take("_");
            return Ok(Vec::new());
        }
        let mut atoms = vec![self.symbol(delimiters, what)?];
        while self.take("|")? {
            atoms.push(self.symbol(delimiters, what)?);
        }
        Ok(atoms)
    }

    /// Reads `?X`, if it is next. The name becomes `@X`, as in XML.
    pub(super) fn variable(&mut self, delimiters: &str) -> Result<Option<Name>> {
        let start = self.position()?;
        if !self.take("?")? {
            return Ok(None);
        }
        let (end, name) = self.text(delimiters, "a variable's name")?;
        Ok(Some(Name::new(self.builder.intern(&format!("@{name}")), start.to(end))))
    }

    /// Reads the number after `weight`.
    pub(super) fn weight(&mut self) -> Result<Weight> {
        self.skip_blanks()?;
        let (span, text) = self.scanner.located_word("{}[](),:<>|");
        let before_comment = text.split("//").next().unwrap_or(text);
        if before_comment.len() < text.len() {
            self.scanner.rest_of_line();
        }
        weight::positive(before_comment).map_err(|cause| span.error(&self.scanner.file, cause))
    }

    pub(super) fn record(&mut self) -> Result<Term> {
        self.structure().map(|(variable, features)| Term::Record(variable, features))
    }

    /// Reads `[f=v, …]`. A lone variable in it names the whole structure, and `<a b>` is its type.
    pub(super) fn structure(&mut self) -> Result<(Option<Name>, Features)> {
        let mut variable = None;
        let mut features = Features::new();
        self.list("[", "]", |reader| {
            if variable.is_none() && reader.is_next("?")? {
                variable = reader.variable(AFTER_VALUE)?;
                return Ok(());
            }
            if reader.is_next("<")? {
                let name = Name::new(Symbol::TYPE, reader.position()?);
                features.push((name, Term::Type(reader.conjunction()?)));
                return Ok(());
            }
            let name = reader.symbol(AFTER_VALUE, "a feature or `]`")?;
            if features.iter().any(|&(earlier, _)| earlier == name) {
                let message = format!(
                    "`{}` is given twice; the first counts",
                    &reader.builder.symbols()[name]
                );
                reader.findings.warnings.push(name.span.error(&reader.scanner.file, message));
            }
            reader.expect("=")?;
            features.push((name, reader.term()?));
            Ok(())
        })?;
        Ok((variable, features))
    }
}
