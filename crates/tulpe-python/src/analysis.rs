//! The result for one sentence.

use std::path::PathBuf;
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

    /// Looks for a repair as the command does, but only once the message is wanted.
    fn diagnose(&self, py: Python<'_>) -> PyResult<()> {
        if self.analysis.failure().is_none() {
            return Ok(());
        }
        let analysis = Arc::clone(&self.analysis);
        self.pool.with_parser(py, move |parser| parser.diagnose(&analysis))
    }
}

#[pymethods]
impl Analysis {
    /// Its status, count, tokens and warnings, and whether the count is exact.
    fn summary(&self) -> (&'static str, String, Vec<String>, Vec<String>, bool) {
        let analysis = &self.analysis;
        let tulpe::Sentence { tokens, warnings, .. } = analysis.sentence();
        let count = analysis.count().to_string();
        (analysis.status(), count, tokens.clone(), warnings.clone(), analysis.is_counted())
    }

    fn message(&self, py: Python<'_>) -> PyResult<Option<String>> {
        self.diagnose(py)?;
        let message = self.analysis.message();
        let is_limit = matches!(self.analysis.failure(), Some(Failure::Limit(_)));
        Ok(if is_limit { message.as_deref().map(errors::with_keywords) } else { message })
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
        if writer.max_parses != Some(0) {
            self.diagnose(py)?;
        }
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

    /// The file, its number of sentences, whether a parse was replaced, whether this one is the first, and
    /// all that in words.
    fn keep(&self, py: Python<'_>, parse: usize) -> PyResult<(PathBuf, usize, bool, bool, String)> {
        let analysis = Arc::clone(&self.analysis);
        let keeping = self.pool.with_parser(py, move |parser| parser.keep(&analysis, parse))?;
        let keeping = keeping.map_err(errors::of_diagnostic)?;
        let message = keeping.to_string();
        Ok((keeping.file, keeping.sentences, keeping.has_replaced, keeping.is_first, message))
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
