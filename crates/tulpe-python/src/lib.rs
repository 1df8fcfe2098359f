//! The module `tulpe._native`, on which the package in `python/tulpe` is built.
//!
//! It hands over plain values, and the package gives them their shape. `_native.pyi` has the types.

#![cfg(feature = "extension")]

mod analysis;
mod errors;
mod grammar;
mod parse;
mod parser;
mod settings;
mod stream;
mod tools;
mod waiting;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    #[pymodule_export]
    use crate::analysis::{Analysis, Explanation};
    #[pymodule_export]
    use crate::grammar::{ElementaryTree, Grammar, Sources};
    #[pymodule_export]
    use crate::parse::{Parse, bracket_label};
    #[pymodule_export]
    use crate::parser::Parser;
    #[pymodule_export]
    use crate::stream::Stream;
    #[pymodule_export]
    use crate::tools::{bundled, check, formats, generate, run_command, test, train, version};
}
