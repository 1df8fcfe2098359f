//! A grammar with its options, which any number of Python's threads can parse with.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use pyo3::prelude::*;
use pyo3::types::PyDict;
use tulpe::{Options, Sentence, Supertagging};

use crate::analysis::Analysis;
use crate::grammar::Grammar;
use crate::waiting::{in_background, no_answer};
use crate::{errors, settings};

/// A token's supertags and heads, each with its probability.
type Tagging = (Vec<(String, f64)>, Vec<(usize, f64)>);

/// What Python gives to be parsed.
#[derive(FromPyObject)]
pub(crate) enum Input {
    Text(String),
    /// The tokens, their given heads, and what a tagger says of them.
    Tokens(Vec<String>, Vec<Option<usize>>, Vec<Tagging>),
    /// How it looks, and why it cannot be parsed.
    Unusable(String, String),
}

impl Input {
    pub(crate) fn into_sentence(self, parser: &tulpe::Parser) -> Sentence {
        match self {
            Self::Text(text) => parser.tokenize(&text),
            Self::Unusable(text, cause) => {
                let mut sentence = Sentence::new(text, Vec::new());
                sentence.error = Some(cause);
                sentence
            }
            Self::Tokens(tokens, heads, taggings) => {
                let mut sentence = Sentence::new(tokens.join(" "), tokens);
                sentence.heads = heads;
                let tagging = |(supertags, heads)| Supertagging::new(supertags, heads);
                sentence.supertags = taggings.into_iter().map(tagging).collect();
                sentence
            }
        }
    }
}

/// The parsers that are idle. They are kept because they get faster as they meet words again.
pub(crate) struct Pool {
    pub(crate) grammar: tulpe::Grammar,
    options: Options,
    idle: Mutex<Vec<(tulpe::Parser, Arc<AtomicBool>)>>,
}

/// A parser for one piece of work, after which it goes back to its pool.
pub(crate) struct Loan {
    pool: Arc<Pool>,
    /// It is taken out when the loan ends.
    parser: Option<tulpe::Parser>,
    stop: Stop,
}

/// Gives up the work of a loan, unless that has ended: its flag then belongs to the next.
#[derive(Clone)]
pub(crate) struct Stop(Arc<Mutex<Option<Arc<AtomicBool>>>>);

pub(crate) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Stop {
    pub(crate) fn stop(&self) {
        if let Some(flag) = &*locked(&self.0) {
            flag.store(true, Ordering::Relaxed);
        }
    }
}

impl Pool {
    pub(crate) fn lend(self: &Arc<Self>) -> PyResult<Loan> {
        let idle = locked(&self.idle).pop();
        let (parser, flag) = match idle {
            Some(idle) => idle,
            None => {
                let (mut options, flag) = (self.options.clone(), Arc::<AtomicBool>::default());
                options.stop = Some(Arc::clone(&flag));
                (tulpe::Parser::new(&self.grammar, options).map_err(errors::of_diagnostic)?, flag)
            }
        };
        Ok(Loan {
            pool: Arc::clone(self),
            parser: Some(parser),
            stop: Stop(Arc::new(Mutex::new(Some(flag)))),
        })
    }

    /// Works with a parser on another thread. Ctrl-C gives that up.
    pub(crate) fn with_parser<T: Send + 'static>(
        self: &Arc<Self>,
        py: Python<'_>,
        work: impl FnOnce(&mut tulpe::Parser) -> T + Send + 'static,
    ) -> PyResult<T> {
        let mut loan = self.lend()?;
        let stop = loan.stop();
        in_background(py, move || loan.run(work))
            .inspect_err(|_| stop.stop())?
            .ok_or_else(no_answer)
    }
}

impl Loan {
    pub(crate) fn stop(&self) -> Stop {
        self.stop.clone()
    }

    pub(crate) fn run<T>(&mut self, work: impl FnOnce(&mut tulpe::Parser) -> T) -> Option<T> {
        self.parser.as_mut().map(work)
    }
}

impl Drop for Loan {
    fn drop(&mut self) {
        let flag = locked(&self.stop.0).take();
        // After a panic the parser may be in any state.
        if let Some((parser, flag)) =
            self.parser.take().zip(flag).filter(|_| !std::thread::panicking())
        {
            // The analyses that it has made heed the flag too, while they are written.
            flag.store(false, Ordering::Relaxed);
            locked(&self.pool.idle).push((parser, flag));
        }
    }
}

#[pyclass(frozen, module = "tulpe._native")]
pub(crate) struct Parser(pub(crate) Arc<Pool>);

#[pymethods]
impl Parser {
    #[new]
    fn new(grammar: &Grammar, options: &Bound<'_, PyDict>) -> PyResult<Self> {
        let options = settings::options(options)?;
        Ok(Self(Arc::new(Pool { grammar: grammar.0.clone(), options, idle: Mutex::default() })))
    }

    fn parse(&self, py: Python<'_>, input: Input) -> PyResult<Analysis> {
        let analysis =
            self.0.with_parser(py, |parser| parser.analyse(input.into_sentence(parser)))?;
        Ok(Analysis::new(analysis, &self.0))
    }

    fn rcg(
        &self,
        py: Python<'_>,
        input: Option<Input>,
        is_only_used: bool,
        is_xml: bool,
    ) -> PyResult<String> {
        self.0.with_parser(py, move |parser| {
            let rcg = match input.map(|input| input.into_sentence(parser)) {
                Some(sentence) if is_only_used => parser.used_clauses(&sentence),
                sentence => parser.rcg(sentence.as_ref()),
            };
            let rcg = rcg.map_err(|failure| errors::of_failure(&failure))?;
            if !is_xml {
                return Ok(rcg.to_string());
            }
            let mut xml = Vec::new();
            rcg.write_xml(&mut xml).map_err(errors::of_output)?;
            Ok(String::from_utf8_lossy(&xml).into_owned())
        })?
    }
}
