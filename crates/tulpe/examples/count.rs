//! Counts the parses of a sentence, and shows the first.

#![expect(clippy::print_stdout, reason = "this is a program")]

use tulpe::{Diagnostic, Grammar, Options, Parser};

fn main() -> Result<(), Diagnostic> {
    let grammar = Grammar::open("english")?;
    let mut parser = Parser::new(&grammar, Options::default())?;
    let analysis = parser.parse("John sees the man in the park");
    println!("{} parses", analysis.count());
    if let Some(parse) = analysis.parses().next() {
        println!("{}", parse.derived);
    }
    Ok(())
}
