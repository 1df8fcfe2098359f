//! Named equations: `@3sg <agr num> = sing, @3rd!` for word forms, `#N_wh- N.b:<wh>=-!` for entries.

use rustc_hash::FxHashMap;
use tulpe_grammar::GrammarBuilder;
use tulpe_source::{Result, Source, Span};

use super::equations::{self, Equation, MAX_PATH};

/// Templates that include each other could otherwise double in size with each line.
const MAX_EQUATIONS: usize = 1000;

/// The templates by their names in lower case, as XTAG's parser ignores case in them.
#[derive(Default)]
pub(super) struct Templates(FxHashMap<String, Vec<Equation>>);

impl Templates {
    pub(super) fn get(&self, name: &str) -> Option<&[Equation]> {
        self.0.get(&name.to_lowercase()).map(Vec::as_slice)
    }

    /// Adds the templates of a file. Each may use those before it.
    pub(super) fn read(&mut self, source: &Source, builder: &mut GrammarBuilder) -> Result<()> {
        let lines = source.text.lines().map(|line| line.split(';').next().unwrap_or_default());
        let text = lines.collect::<Vec<_>>().join("\n");
        let error = |byte, cause: String| Span::of_byte(&text, byte).error(&source.name, cause);
        let mut start = 0;
        loop {
            start = text.len() - text[start..].trim_start().len();
            let rest = &text[start..];
            let Some(name) = rest.split_whitespace().next() else { return Ok(()) };
            if !name.starts_with(['@', '#']) {
                return Err(error(
                    start,
                    "expected a template's name, which begins with `@` or `#`".into(),
                ));
            }
            let Some((body, _)) = rest[name.len()..].split_once('!') else {
                return Err(error(start, format!("`{name}` is not ended by `!`")));
            };
            let equations = equations::read(body, &|name| self.get(name), builder)
                .map_err(|(byte, cause)| error(start + name.len() + byte, cause))?;
            let is_long =
                |equation: &Equation| equation.paths().any(|path| path.features.len() > MAX_PATH);
            if equations.len() > MAX_EQUATIONS || equations.iter().any(is_long) {
                return Err(error(
                    start,
                    format!("`{name}` stands for too many or too long equations"),
                ));
            }
            self.0.insert(name.to_lowercase(), equations);
            start += name.len() + body.len() + 1;
        }
    }
}
