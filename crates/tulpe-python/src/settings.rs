//! Python's keywords as the library's settings. `_settings.py` lists them.

use std::time::Duration;

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};
use tulpe::{BareLeaves, Engine, Formalism, Format, Options, Sources, Tokenizer, View, Writer};

type Value<'py> = Bound<'py, PyAny>;

/// Calls `set` for each keyword that is not `None`. It says whether it knows the keyword.
fn for_each<'py>(
    keywords: &Bound<'py, PyDict>,
    mut set: impl FnMut(&str, &Value<'py>) -> PyResult<bool>,
) -> PyResult<()> {
    for (key, value) in keywords.iter().filter(|(_, value)| !value.is_none()) {
        let key: String = key.extract()?;
        let py = keywords.py();
        let naming = |error: PyErr| {
            PyErr::from_type(error.get_type(py), format!("{key}: {}", error.value(py)))
        };
        if !set(&key, &value).map_err(naming)? {
            return Err(PyTypeError::new_err(format!("unexpected keyword argument '{key}'")));
        }
    }
    Ok(())
}

fn named<T: Copy>(names: &[(T, &str)], name: &str) -> PyResult<T> {
    let found = names.iter().find(|(_, known)| *known == name);
    found.map(|&(value, _)| value).ok_or_else(|| {
        let known: Vec<_> = names.iter().map(|&(_, name)| name).collect();
        PyValueError::new_err(format!("'{name}' is none of {}", known.join(", ")))
    })
}

fn one_of<T: Copy>(names: &[(T, &str)], value: &Value<'_>) -> PyResult<T> {
    named(names, &value.extract::<String>()?)
}

/// Some names, or one.
fn names(value: &Value<'_>) -> PyResult<Vec<String>> {
    if value.is_instance_of::<PyString>() { Ok(vec![value.extract()?]) } else { value.extract() }
}

fn seconds(value: &Value<'_>) -> PyResult<Duration> {
    Duration::try_from_secs_f64(value.extract()?)
        .map_err(|_| PyValueError::new_err("expected a number of seconds"))
}

pub(crate) fn options(keywords: &Bound<'_, PyDict>) -> PyResult<Options> {
    let mut options = Options::default();
    for_each(keywords, |key, value| {
        match key {
            "axiom" => options.axiom = Some(names(value)?.join("|")),
            "formalism" => options.formalism = Some(one_of(Formalism::NAMES, value)?),
            "distance" => options.distance = value.extract()?,
            "k" => options.max_pending = value.extract()?,
            "intersective" => options.intersective = names(value)?,
            "unrestricted" => options.unrestricted = names(value)?,
            "tokenizer" => options.tokenizer = one_of(Tokenizer::NAMES, value)?,
            "features" => options.features = value.extract()?,
            "robust" => options.robust = value.extract()?,
            "engine" => options.engine = one_of(Engine::NAMES, value)?,
            "max_parses" => options.max_parses = value.extract()?,
            "max_supertags" => options.cutoffs.max_supertags = value.extract()?,
            "max_heads" => options.cutoffs.max_heads = value.extract()?,
            "min_prob" => options.cutoffs.min_probability = value.extract()?,
            "beta" => options.cutoffs.min_ratio = value.extract()?,
            "timeout" => options.timeout = Some(seconds(value)?),
            "max_memory" => options.max_memory = value.extract()?,
            "max_clauses" => options.max_clauses = value.extract()?,
            _ => return Ok(false),
        }
        Ok(true)
    })?;
    Ok(options)
}

pub(crate) fn sources(keywords: &Bound<'_, PyDict>) -> PyResult<Sources> {
    let mut sources = Sources::new("");
    sources.cache = dirs::cache_dir().map(|folder| folder.join("tulpe"));
    for_each(keywords, |key, value| {
        match key {
            "grammar" => sources.grammar = value.extract()?,
            "lemmas" => sources.lemmas = value.extract()?,
            "morphs" => sources.morphs = value.extract()?,
            "frames" => sources.frames = value.extract()?,
            "types" => sources.types = value.extract()?,
            "model" => sources.model = value.extract()?,
            "tags" => sources.tags = value.extract()?,
            "treebank" => sources.treebank = value.extract()?,
            "bare_leaves" => sources.bare_leaves = Some(one_of(BareLeaves::NAMES, value)?),
            "encoding" => sources.encoding = value.extract()?,
            "read_as" => sources.read_as = names(value)?,
            "cache" if value.extract()? => {}
            "cache" => sources.cache = None,
            _ => return Ok(false),
        }
        Ok(true)
    })?;
    Ok(sources)
}

pub(crate) fn writer(format: &str, keywords: &Bound<'_, PyDict>) -> PyResult<Writer> {
    let mut writer =
        Writer { format: named(Format::NAMES, format)?, max_parses: None, ..Writer::default() };
    for_each(keywords, |key, value| {
        match key {
            "max_parses" => writer.max_parses = value.extract()?,
            "features" => match value.extract() {
                Ok(all) => writer.features = all,
                Err(_) => writer.only_features = names(value)?,
            },
            "open_nodes" => writer.open_nodes = names(value)?,
            "views" => {
                let views = names(value)?.into_iter().map(|view| named(View::NAMES, &view));
                writer.views = views.collect::<PyResult<_>>()?;
            }
            "readings" => writer.readings = value.extract()?,
            _ => return Ok(false),
        }
        Ok(true)
    })?;
    Ok(writer)
}
