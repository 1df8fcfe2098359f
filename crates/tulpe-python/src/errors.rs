//! The library's errors as the exceptions of `tulpe/errors.py`.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use tulpe::{Diagnostic, Failure, Limit};

pyo3::import_exception!(tulpe.errors, GrammarError);
pyo3::import_exception!(tulpe.errors, LimitError);
pyo3::import_exception!(tulpe.errors, TulpeError);

/// The arguments of a `GrammarError`.
pub(crate) type PlainDiagnostic = (String, String, Option<u32>, Option<u32>, Option<String>);

pub(crate) fn plain(diagnostic: Diagnostic) -> PlainDiagnostic {
    let Diagnostic { message, file, line, column, hint, .. } = diagnostic.advising(keyword);
    (message, file, line, column, hint)
}

/// How a setting is given in Python.
pub(crate) fn keyword(setting: &str) -> String {
    match setting {
        "all" => "`check()`".to_owned(),
        "grammar" => "the first argument".to_owned(),
        "max-file-size" => "the command's --max-file-size".to_owned(),
        _ => format!("{}=", setting.replace('-', "_")),
    }
}

pub(crate) fn of_diagnostic(diagnostic: Diagnostic) -> PyErr {
    if diagnostic.is_limit() {
        return LimitError::new_err(diagnostic.advising(keyword).to_string());
    }
    GrammarError::new_err(plain(diagnostic))
}

pub(crate) fn of_limit(limit: Limit) -> PyErr {
    of_failure(&Failure::from(limit))
}

pub(crate) fn of_failure(failure: &Failure) -> PyErr {
    match failure {
        Failure::Limit(_) => LimitError::new_err(with_keywords(&failure.to_string())),
        _ => TulpeError::new_err(failure.to_string()),
    }
}

/// Output goes to memory, so the error is that the format does not fit.
pub(crate) fn of_output(error: std::io::Error) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// The message of a limit, with Python's keywords in place of the command's flags.
pub(crate) fn with_keywords(message: &str) -> String {
    let flags = [
        ("--timeout", "timeout="),
        ("--max-memory", "max_memory="),
        ("--max-clauses", "max_clauses="),
        (" -k", " k="),
    ];
    flags.iter().fold(message.to_owned(), |message, (flag, keyword)| message.replace(flag, keyword))
}
