//! Feature values: `sg`, `nom|acc`, `?X`, `[num=sg]`, `?X&nom|acc`, and `_` for any.

use tulpe_features::Symbol;
use tulpe_grammar::Weight;
use tulpe_grammar::draft::{Features, Name, Term};
use tulpe_source::Result;

use super::{FIRST_VERSION, Reader, hints};
use crate::rcg::weight;

/// The characters that end an unquoted value.
pub(super) const AFTER_VALUE: &str = "{}[](),:<>/|&=";

const NO_NEGATION: &str =
    "there is no negation, so list the values that are allowed, as in `nom|dat`";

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
        let mut atoms = vec![self.atom(delimiters, what)?];
        while self.take("|")? {
            atoms.push(self.atom(delimiters, what)?);
        }
        Ok(atoms)
    }

    /// Reads an atom, and warns if it looks like a negation or a variable of another notation.
    fn atom(&mut self, delimiters: &str, what: &str) -> Result<Name> {
        let is_quoted = self.is_quoted()?;
        let atom = self.symbol(delimiters, what)?;
        let text = &self.builder.symbols()[atom];
        let mut letters = text.chars();
        let remedy = match (letters.next(), letters.as_str()) {
            (_, rest) if is_quoted || !rest.starts_with(char::is_alphanumeric) => return Ok(atom),
            (Some('~' | '!' | '¬'), _) => NO_NEGATION.to_owned(),
            (Some('@'), name) => format!("a variable is written `?{name}`"),
            _ => return Ok(atom),
        };
        self.warn(atom.span, format!("`{text}` is a value like any other; {remedy}"));
        Ok(atom)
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
        let mut paths = Vec::new();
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
            let path = reader.feature()?;
            let value = reader.term()?;
            match path[..] {
                [name] => reader.add_feature(&mut features, name, value),
                _ => paths.push((path, value)),
            }
            Ok(())
        })?;
        for (path, value) in paths {
            self.add_path(&mut features, &path, value)?;
        }
        Ok((variable, features))
    }

    /// Reads a feature or a path, and the `=` after it.
    fn feature(&mut self) -> Result<Vec<Name>> {
        let is_quoted = self.is_quoted()?;
        let (span, text) = self.text(AFTER_VALUE, "a feature or `]`")?;
        if !self.take("=")? {
            let hint = hints::without_value(&text, self.scanner.rest());
            return Err(self.scanner.expected("`=`").with_hint(hint));
        }
        let mut steps = vec![text.as_str()];
        if !is_quoted && text.ends_with(['!', '~', '¬']) {
            self.warn(span, format!("`{text}=` sets a feature named `{text}`; {NO_NEGATION}"));
        } else if !is_quoted && text.contains('.') && text.split('.').all(|step| !step.is_empty()) {
            if self.version > FIRST_VERSION {
                steps = text.split('.').collect();
            } else {
                let remedy = "it is a path if the file begins with `version 2`";
                self.warn(
                    span,
                    format!("`{text}` is one feature with a dot in its name; {remedy}"),
                );
            }
        }
        if self.depth + steps.len() > super::MAX_DEPTH + 1 {
            return Err(span.error(&self.scanner.file, "this path is too long"));
        }
        Ok(steps.into_iter().map(|step| Name::new(self.builder.intern(step), span)).collect())
    }

    fn add_feature(&mut self, features: &mut Features, name: Name, value: Term) {
        if features.iter().any(|&(earlier, _)| earlier == name) {
            let text = &self.builder.symbols()[name];
            self.warn(name.span, format!("`{text}` is given twice; the first counts"));
        }
        features.push((name, value));
    }

    /// Puts a value at the end of a path, within the structures that are there already.
    fn add_path(&mut self, mut features: &mut Features, path: &[Name], value: Term) -> Result<()> {
        let Some((&last, steps)) = path.split_last() else { return Ok(()) };
        for &step in steps {
            let known = features.iter().position(|&(name, _)| name == step);
            let index = known.unwrap_or(features.len());
            if known.is_none() {
                features.push((step, Term::EMPTY));
            }
            let term = &mut features[index].1;
            if let Term::Variable(variable) = *term {
                *term = Term::Record(Some(variable), Vec::new());
            }
            let Term::Record(_, inner) = term else {
                let cause = format!(
                    "`{}` is an atom here, so no path leads into it",
                    &self.builder.symbols()[step]
                );
                return Err(step
                    .span
                    .error(&self.scanner.file, cause)
                    .with_hint("remove one of the two"));
            };
            features = inner;
        }
        self.add_feature(features, last, value);
        Ok(())
    }
}
