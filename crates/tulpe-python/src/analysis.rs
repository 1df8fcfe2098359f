//! The result for one sentence.

use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::PyDict;
use tulpe::{Failure, Format, Writer};

use crate::parse::Parse;
use crate::parser::Pool;
use crate::waiting::{in_background, written};
use crate::{errors, settings};

#[pyclass(frozen, module = "tulpe._native")]
pub(crate) struct Analysis {
    analysis: Arc<tulpe::Analysis>,
    pool: Arc<Pool>,
}

impl Analysis {
    pub(crate) fn new(analysis: tulpe::Analysis, pool: &Arc<Pool>) -> Self {
        Self { analysis: Arc::new(analysis), pool: Arc::clone(pool) }
    }
}

#[pymethods]
impl Analysis {
    /// Its status, count, message and tokens, and whether the count is exact.
    fn summary(&self) -> (&'static str, String, Option<String>, Vec<String>, bool) {
        let analysis = &self.analysis;
        let mut message = analysis.message();
        let status = match analysis.failure() {
            None => "parsed",
            Some(_) if analysis.is_fragments() => "fragments",
            Some(Failure::BadInput(_)) => "error",
            Some(Failure::Limit(_)) => {
                message = message.as_deref().map(errors::with_keywords);
                "limit"
            }
            Some(_) => "no-parse",
        };
        let tokens = analysis.sentence().tokens.clone();
        (status, analysis.count().to_string(), message, tokens, analysis.is_counted())
    }

    fn parses(&self, py: Python<'_>, skipped: usize, count: usize) -> PyResult<Vec<Parse>> {
        let analysis = Arc::clone(&self.analysis);
        in_background(py, move || {
            analysis.parses_after(skipped).take(count).map(Parse::new).collect()
        })
    }

    fn write(
        &self,
        py: Python<'_>,
        format: &str,
        keywords: &Bound<'_, PyDict>,
    ) -> PyResult<String> {
        let writer = settings::writer(format, keywords)?;
        let mut analysis = Arc::clone(&self.analysis);
        if writer.format.needs_clauses() {
            let sentence = analysis.sentence().clone();
            analysis =
                Arc::new(self.pool.with_parser(py, |parser| parser.analyse_with_rcg(sentence))?);
        }
        written(py, move |out| match writer.write(&analysis, out).map_err(errors::of_output)? {
            Some(limit) => Err(errors::of_limit(limit)),
            None => Ok(()),
        })
    }

    fn explain(&self, py: Python<'_>) -> PyResult<Explanation> {
        let analysis = Arc::clone(&self.analysis);
        let explanation = self.pool.with_parser(py, move |parser| parser.explain(&analysis))?;
        Ok(Explanation { explanation, grammar: self.pool.grammar.clone() })
    }
}

#[pyclass(frozen, module = "tulpe._native")]
pub(crate) struct Explanation {
    explanation: tulpe::Explanation,
    grammar: tulpe::Grammar,
}

#[pymethods]
impl Explanation {
    fn json(&self) -> String {
        self.explanation.to_json()
    }

    fn text(&self) -> String {
        self.explanation.to_string()
    }

    /// For each finding, the SVG of its first clash. It is empty if there is none.
    fn pictures(&self, py: Python<'_>) -> PyResult<Vec<String>> {
        let picture = |finding: &tulpe::Finding| {
            let Some(clash) = finding.clashes.first().cloned() else { return Ok(String::new()) };
            let (mut writer, grammar) = (Writer::default(), self.grammar.clone());
            writer.format = Format::Svg;
            written(py, move |out| {
                writer.write_clash(&grammar, &clash, out).map_err(errors::of_output)
            })
        };
        self.explanation.findings.iter().map(picture).collect()
    }
}
