//! `tulpe rcg`

use std::io::Write;

use anyhow::Context;
use tulpe::Parser;
use tulpe_formats::Status;

use crate::arguments::RcgArguments;
use crate::output::{CANNOT_WRITE, Output};
use crate::parse::status;

pub(crate) fn run(arguments: &RcgArguments) -> anyhow::Result<Status> {
    let mut parser = Parser::new(&arguments.setup.load()?, arguments.setup.options())?;
    match parser.rcg(&arguments.sentence) {
        Ok(rcg) => {
            let mut output = Output::create(arguments.output.as_deref())?;
            output.writer.write_all(rcg.as_bytes()).context(CANNOT_WRITE)?;
            output.finish()?;
            Ok(Status::Parsed)
        }
        Err(failure) => {
            eprintln!("no RCG: {failure}");
            Ok(status(Some(&failure)))
        }
    }
}
