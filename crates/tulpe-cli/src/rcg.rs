//! `tulpe rcg`

use tulpe::Parser;

use crate::arguments::{RcgArguments, RcgFormat};
use crate::outcome::Outcome;
use crate::output::Output;

pub(crate) fn run(arguments: &RcgArguments) -> anyhow::Result<Outcome> {
    let mut parser = Parser::new(&arguments.setup.load()?, arguments.setup.options())?;
    let sentence = arguments.sentence.as_deref().map(|sentence| parser.tokenize(sentence));
    let converted = parser.rcg(sentence.as_ref());
    match &converted {
        Ok(rcg) => {
            Output::write_whole(arguments.output.as_deref(), |out| match arguments.format {
                RcgFormat::Text => write!(out, "{rcg}"),
                RcgFormat::Xml => rcg.write_xml(out),
            })?
        }
        Err(failure) => note!("no RCG: {failure}"),
    }
    Ok(Outcome::of(converted.as_ref().err()))
}
