//! Path equations, such as `NP_0.t:<agr num> = VP.t:<agr num>` and `<mode> = ind/imp`.

use tulpe_features::Symbol;
use tulpe_grammar::{GrammarBuilder, Side};

/// The most features in a path.
pub(super) const MAX_PATH: usize = 16;

/// One side of a named node. Equations about a word form or the axiom name no node.
pub(super) type Place = Option<(Symbol, Side)>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Path {
    pub(super) place: Place,
    pub(super) features: Vec<Symbol>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Operand {
    Path(Path),
    /// One of some atoms.
    Atoms(Vec<Symbol>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Equation {
    pub(super) left: Path,
    pub(super) right: Operand,
}

impl Equation {
    pub(super) fn paths(&self) -> impl Iterator<Item = &Path> {
        let right = if let Operand::Path(path) = &self.right { Some(path) } else { None };
        [&self.left].into_iter().chain(right)
    }

    /// The same equation, with `base` before each path that names no node.
    pub(super) fn under(&self, base: &Path) -> Self {
        let moved = |path: &Path| match path.place {
            Some(_) => path.clone(),
            None => {
                Path { place: base.place, features: [&base.features[..], &path.features].concat() }
            }
        };
        let right = match &self.right {
            Operand::Path(path) => Operand::Path(moved(path)),
            atoms => atoms.clone(),
        };
        Self { left: moved(&self.left), right }
    }

    /// The same equation about a word, said of the bottom of the node above that word.
    pub(super) fn below(&self, node: Symbol) -> Self {
        self.under(&Path { place: Some((node, Side::Bottom)), features: Vec::new() })
    }
}

/// The equations of a template, by its name.
pub(super) type Lookup<'a> = &'a dyn Fn(&str) -> Option<&'a [Equation]>;

/// Why a text has no equations, and the byte at which that shows.
pub(super) type Fault = (usize, String);

/// Reads equations that blanks or commas part. A template such as `@3sg` stands for its equations,
/// on its own or as a value.
pub(super) fn read(
    text: &str,
    templates: Lookup<'_>,
    builder: &mut GrammarBuilder,
) -> Result<Vec<Equation>, Fault> {
    let mut reader = Reader { rest: text, templates, builder };
    let mut equations = Vec::new();
    loop {
        reader.rest =
            reader.rest.trim_start_matches(|next: char| next.is_whitespace() || next == ',');
        if reader.rest.is_empty() {
            return Ok(equations);
        }
        let start = text.len() - reader.rest.len();
        reader.statement(&mut equations).map_err(|cause| (start, cause))?;
    }
}

struct Reader<'a, 't> {
    rest: &'a str,
    templates: Lookup<'t>,
    builder: &'a mut GrammarBuilder,
}

impl<'a, 't> Reader<'a, 't> {
    fn statement(&mut self, equations: &mut Vec<Equation>) -> Result<(), String> {
        if let Some(template) = self.template()? {
            equations.extend_from_slice(template);
            return Ok(());
        }
        let Operand::Path(left) = self.operand()? else {
            return Err("expected an equation such as `NP_0.t:<agr num> = sing`".to_owned());
        };
        self.rest =
            self.rest.trim_start().strip_prefix('=').ok_or("this path is not followed by `=`")?;
        self.rest = self.rest.trim_start();
        match self.template()? {
            Some(template) => equations.extend(template.iter().map(|inner| inner.under(&left))),
            None => equations.push(Equation { left, right: self.operand()? }),
        }
        Ok(())
    }

    fn word(&mut self) -> &'a str {
        let is_end = |next: char| next.is_whitespace() || "<>=,".contains(next);
        let (word, rest) = self.rest.split_at(self.rest.find(is_end).unwrap_or(self.rest.len()));
        self.rest = rest;
        word
    }

    fn template(&mut self) -> Result<Option<&'t [Equation]>, String> {
        if !self.rest.starts_with(['@', '#']) {
            return Ok(None);
        }
        let name = self.word();
        (self.templates)(name).map(Some).ok_or_else(|| format!("`{name}` is not defined above"))
    }

    fn operand(&mut self) -> Result<Operand, String> {
        let word = self.word();
        if !word.is_empty() && !word.contains(':') {
            if word.split('/').any(str::is_empty) {
                return Err(format!("a value is missing in `{word}`"));
            }
            return Ok(Operand::Atoms(
                word.split('/').map(|atom| self.builder.intern(atom)).collect(),
            ));
        }
        let inside =
            self.rest.trim_start().strip_prefix('<').ok_or("expected a value or a `<path>`")?;
        let end = inside.find(['<', '>', '=', '\n']).filter(|&end| inside[end..].starts_with('>'));
        let (features, rest) = inside.split_at(end.ok_or("a `<` is not closed by `>`")?);
        self.rest = &rest[1..];
        let features: Vec<_> =
            features.split_whitespace().map(|name| self.builder.intern(name)).collect();
        if !(1..=MAX_PATH).contains(&features.len()) {
            return Err(format!("a path has 1 to {MAX_PATH} features"));
        }
        Ok(Operand::Path(Path { place: self.place(word)?, features }))
    }

    /// Reads `NP_0.b:`. Without a side, the top is meant.
    fn place(&mut self, word: &str) -> Result<Place, String> {
        if word.is_empty() {
            return Ok(None);
        }
        let node = word
            .strip_suffix(':')
            .ok_or_else(|| format!("expected `<` after the colon in `{word}`"))?;
        let (name, side) = match node.split_once('.') {
            None => (node, Side::Top),
            Some((name, "t")) => (name, Side::Top),
            Some((name, "b")) => (name, Side::Bottom),
            Some(_) => return Err(format!("`{node}` has to end in `.t` or `.b`")),
        };
        Ok(Some((self.builder.intern(name), side)))
    }
}
