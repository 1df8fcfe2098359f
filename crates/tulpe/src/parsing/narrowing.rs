//! Narrowing a sentence down to the parses that have some facts.

use std::sync::Arc;

use crate::parsing::analysis::Packed;
use crate::parsing::clock::Clock;
use crate::{Analysis, Choice, Fact, Failure, Limit, Parser};

impl Parser {
    /// Facts that tell the parses of an analysis apart. With a grammar of trees there are some unless
    /// there is just one parse.
    pub fn choices(&self, analysis: &Analysis) -> Result<Vec<Choice>, Limit> {
        let Some(Packed::Trees(analyses, grammar)) = analysis.packed() else {
            return Ok(Vec::new());
        };
        analyses.choices(grammar, &self.options.budget())
    }

    /// Just the parses of which all of `facts` hold.
    pub fn narrowed(&self, analysis: &Analysis, facts: &[Fact]) -> Analysis {
        let clock = Clock::start(&self.options.budget());
        let no_match = || Failure::BadInput("no parse has all that was chosen".to_owned());
        let result = match analysis.packed() {
            Some(Packed::Trees(analyses, grammar)) => {
                match analyses.narrowed(grammar, facts, &clock.budget) {
                    Ok(Some(kept)) => Ok(Packed::Trees(kept, Arc::clone(grammar))),
                    Ok(None) => Err(no_match()),
                    Err(limit) => Err(Failure::from(limit)),
                }
            }
            _ => Err(no_match()),
        };
        let file = Arc::clone(&analysis.grammar_file);
        Analysis::new(file, analysis.sentence().clone(), result, clock, self.options.limits())
    }

    /// Whether all of `facts` hold of one parse of an analysis, counted from 0.
    pub fn holds(&self, analysis: &Analysis, parse: usize, facts: &[Fact]) -> Result<bool, Limit> {
        let Some(Packed::Trees(analyses, grammar)) = analysis.packed() else { return Ok(false) };
        let Some(only) = analyses.only(grammar, parse) else { return Ok(false) };
        Ok(only.narrowed(grammar, facts, &self.options.budget())?.is_some())
    }
}
