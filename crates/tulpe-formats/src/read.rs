//! Handing a file to the reader of its format.

use tulpe_grammar::GrammarBuilder;
use tulpe_source::{Diagnostic, Input};

use crate::{Content, Log, Syntax, brackets, lexconverter, metagrammar, recognise, tag, xmg};

/// Adds all that a file holds to `builder`, and returns what kinds of thing that is. It gives `None`
/// for a file with errors. So it does for one that has been read before, which is not read again.
pub fn read(
    input: Input,
    syntax: Option<Syntax>,
    builder: &mut GrammarBuilder,
    log: &mut Log,
) -> Option<Vec<Content>> {
    if !log.is_new(&input) {
        return None;
    }
    let earlier = log.diagnostics.len();
    let read = match syntax {
        Some(Syntax::Xmg(_)) => xmg::read(input, builder, log),
        Some(Syntax::Metagrammar(role)) => metagrammar::read(input, role, builder, log),
        Some(Syntax::Text(_)) => tag::read(input, builder, log, 0),
        Some(Syntax::Brackets) => brackets::read(input, builder, log),
        Some(Syntax::LexConverter(Content::Lemmas)) => {
            lexconverter::read_lemmas(input, builder, log)
        }
        Some(Syntax::LexConverter(_)) => lexconverter::read_morphs(input, builder, log),
        other => Err(recognise::unusable(input, other)),
    };
    log.lacks_names |= read.is_err();
    log.diagnostics.extend(read.err());
    let contents = std::mem::take(&mut log.file_contents);
    (!log.diagnostics[earlier..].iter().any(Diagnostic::is_error)).then_some(contents)
}
