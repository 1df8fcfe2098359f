//! Loading a grammar, and its elementary trees.

use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::{self, PlainDiagnostic};
use crate::settings;
use crate::waiting::{in_background, written};

#[pyclass(frozen, module = "tulpe._native")]
pub(crate) struct Sources(pub(crate) tulpe::Sources);

#[pymethods]
impl Sources {
    #[new]
    fn new(files: &Bound<'_, PyDict>, texts: Vec<(String, String)>) -> PyResult<Self> {
        let sources = settings::sources(files)?;
        Ok(Self(
            texts.into_iter().fold(sources, |sources, (name, text)| sources.with_text(name, &text)),
        ))
    }
}

#[pyclass(frozen, module = "tulpe._native")]
pub(crate) struct Grammar(pub(crate) tulpe::Grammar);

#[pymethods]
impl Grammar {
    /// Without sources, it is the grammar for supertags.
    #[new]
    fn new(py: Python<'_>, sources: Option<&Sources>) -> PyResult<Self> {
        let Some(sources) = sources.map(|sources| sources.0.clone()) else {
            return Ok(Self(tulpe::Grammar::for_supertags()));
        };
        in_background(py, move || tulpe::Grammar::load(&sources))?
            .map(Self)
            .map_err(errors::of_diagnostic)
    }

    fn warnings(&self) -> Vec<PlainDiagnostic> {
        self.0.warnings().iter().cloned().map(errors::plain).collect()
    }

    fn fingerprint(&self, py: Python<'_>) -> Option<String> {
        py.detach(|| self.0.fingerprint()).map(|hash| format!("{hash:032x}"))
    }

    fn is_rcg(&self) -> bool {
        self.0.is_rcg()
    }

    fn trees(&self, py: Python<'_>, name: Option<String>) -> PyResult<Vec<ElementaryTree>> {
        let grammar = self.0.clone();
        let trees = in_background(py, move || grammar.trees(name.as_deref()))?;
        Ok(trees.into_iter().map(ElementaryTree).collect())
    }
}

#[pyclass(frozen, module = "tulpe._native")]
pub(crate) struct ElementaryTree(tulpe::ElementaryTree);

#[pymethods]
impl ElementaryTree {
    fn name(&self) -> &str {
        self.0.name()
    }

    fn write(
        &self,
        py: Python<'_>,
        format: &str,
        keywords: &Bound<'_, PyDict>,
    ) -> PyResult<String> {
        let (writer, tree) = (settings::writer(format, keywords)?, self.0.clone());
        written(py, move |out| writer.write_tree(&tree, out).map_err(errors::of_output))
    }
}
