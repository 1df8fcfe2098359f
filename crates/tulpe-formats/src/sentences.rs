//! Corpora: one sentence a line.

use tulpe_source::{Diagnostic, Input, Lines, normalize};

/// The lines that are not blank.
pub fn read(input: Input) -> impl Iterator<Item = Result<String, Diagnostic>> + Send {
    lines(input).filter(|line| line.as_deref() != Ok(""))
}

/// All lines. It goes on after an error that has a line.
pub fn lines(input: Input) -> impl Iterator<Item = Result<String, Diagnostic>> + Send {
    Lines::new(input).map(|line| {
        let line = line?;
        line.error.map_or_else(|| Ok(normalize(&line.text).into_owned()), Err)
    })
}
