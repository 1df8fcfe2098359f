//! One parse, as plain values. A tree is a list in preorder, in which each node has its parent's index.

use std::collections::HashMap;
use std::sync::Arc;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};
use tulpe::{Avm, AvmValue, Statement};

use crate::waiting::{in_background, written};
use crate::{errors, settings};

type Value<'py> = Bound<'py, PyAny>;
/// The parent, the label, a word's position, and the features.
type DerivedNode<'py> = (Option<usize>, String, Option<usize>, Option<Value<'py>>);
/// The parent, the tree, its word's position, the operation and the address.
type DerivationNode = (Option<usize>, String, Option<usize>, Option<String>, Option<String>);
/// The text, the label, whether it is negated, the predicate and the arguments.
type PlainStatement = (String, Option<String>, bool, String, Vec<String>);

/// The key under which a structure has its type.
const TYPE: &str = "<type>";

#[pyclass(frozen, module = "tulpe._native")]
pub(crate) struct Parse(Arc<tulpe::Parse>);

impl Parse {
    pub(crate) fn new(parse: tulpe::Parse) -> Self {
        Self(Arc::new(parse))
    }
}

#[pymethods]
impl Parse {
    /// Its tokens, its log probability, and the positions of its guessed words.
    fn summary(&self) -> (Vec<String>, Option<f64>, Vec<usize>) {
        (self.0.tokens(), self.0.log_prob, self.0.guesses.clone())
    }

    fn derived<'py>(&self, py: Python<'py>) -> PyResult<Vec<DerivedNode<'py>>> {
        let mut structures = Structures::new(py);
        let mut nodes = Vec::new();
        for (node, parent) in self.0.derived.with_parents() {
            let features = node.features.as_ref().map(|avm| structures.value(avm)).transpose()?;
            nodes.push((parent, node.label.clone(), node.position, features));
        }
        Ok(nodes)
    }

    fn derivation(&self) -> Vec<DerivationNode> {
        let node = |(node, parent): (&tulpe::DerivationNode, _)| {
            let attachment = node.attachment.as_ref();
            let operation = attachment.map(|attachment| attachment.composition.to_string());
            let address = attachment.map(|attachment| attachment.address.clone());
            (parent, node.tree.clone(), node.word, operation, address)
        };
        self.0.derivation.with_parents().map(node).collect()
    }

    fn semantics(&self) -> Vec<PlainStatement> {
        self.0.semantics.iter().map(statement).collect()
    }

    /// The structures of the frame, and its relations with their arguments.
    fn frame<'py>(&self, py: Python<'py>) -> PyResult<Vec<Value<'py>>> {
        let mut structures = Structures::new(py);
        let part = |part: &Statement<Avm>| match part {
            Statement::Bare(root) => structures.value(root),
            Statement::Literal { predicate, arguments, .. } => {
                let values =
                    [predicate].into_iter().chain(arguments).map(|avm| structures.value(avm));
                Ok(PyTuple::new(py, values.collect::<PyResult<Vec<_>>>()?)?.into_any())
            }
            other => other.to_string().into_bound_py_any(py),
        };
        self.0.frame.iter().map(part).collect()
    }

    /// Each token's head, relation, category and lemma.
    fn dependencies(&self) -> Vec<(usize, String, String, String)> {
        let plain = |tulpe::Dependency { head, relation, category, lemma, .. }| {
            (head, relation, category, lemma)
        };
        self.0.dependencies.iter().cloned().map(plain).collect()
    }

    fn readings(&self, py: Python<'_>, limit: usize) -> PyResult<Vec<String>> {
        let parse = Arc::clone(&self.0);
        let readings = in_background(py, move || Ok(parse.readings()?.take(limit).collect()))?;
        readings.map_err(errors::of_limit)
    }

    fn write(
        &self,
        py: Python<'_>,
        format: &str,
        keywords: &Bound<'_, PyDict>,
    ) -> PyResult<String> {
        let (writer, parse) = (settings::writer(format, keywords)?, Arc::clone(&self.0));
        written(py, move |out| writer.write_parse(&parse, out).map_err(errors::of_output))
    }
}

fn statement(statement: &Statement<Avm>) -> PlainStatement {
    let text = statement.to_string();
    match statement {
        Statement::Literal { negated, label, predicate, arguments } => {
            let arguments = arguments.iter().map(Avm::to_string).collect();
            (text, label.as_ref().map(Avm::to_string), *negated, predicate.to_string(), arguments)
        }
        Statement::Dominance { upper, lower } => {
            (text, None, false, ">=".to_owned(), vec![upper.to_string(), lower.to_string()])
        }
        _ => (text.clone(), None, false, text, Vec::new()),
    }
}

/// Makes a dictionary of each structure, and only one of a structure that is shared.
struct Structures<'py> {
    py: Python<'py>,
    made: HashMap<usize, Bound<'py, PyDict>>,
    unfilled: Vec<(Avm, Bound<'py, PyDict>)>,
}

impl<'py> Structures<'py> {
    fn new(py: Python<'py>) -> Self {
        Self { py, made: HashMap::new(), unfilled: Vec::new() }
    }

    fn value(&mut self, avm: &Avm) -> PyResult<Value<'py>> {
        let value = self.outline(avm)?;
        while let Some((structure, dictionary)) = self.unfilled.pop() {
            if let Some(types) = structure.types() {
                dictionary.set_item(TYPE, PyTuple::new(self.py, types)?)?;
            }
            if let AvmValue::Record(features) = structure.value() {
                for (name, value) in features {
                    dictionary.set_item(name, self.outline(&value)?)?;
                }
            }
        }
        Ok(value)
    }

    /// A value, in which a new structure is still empty.
    fn outline(&mut self, avm: &Avm) -> PyResult<Value<'py>> {
        match avm.value() {
            AvmValue::Choice(atoms) => Ok(PyTuple::new(self.py, atoms)?.into_any()),
            AvmValue::Record(_) => {
                let dictionary = self.made.entry(avm.id()).or_insert_with(|| {
                    let new = PyDict::new(self.py);
                    self.unfilled.push((avm.clone(), new.clone()));
                    new
                });
                Ok(dictionary.clone().into_any())
            }
            _ => avm.to_string().into_bound_py_any(self.py),
        }
    }
}
