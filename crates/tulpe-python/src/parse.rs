//! One parse, as plain values. A tree is a list in preorder, in which each node has its parent's index.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};
use tulpe::{Avm, AvmValue, Statement};
use xxhash_rust::xxh3::Xxh3;

use crate::waiting::{in_background, written};
use crate::{errors, settings};

type Value<'py> = Bound<'py, PyAny>;
/// The parent, the label, a word's position, and the features.
type DerivedNode<'py> = (Option<usize>, String, Option<usize>, Option<Value<'py>>);
/// The parent, the tree, its word's position, the operation, the address and the site.
type DerivationNode =
    (Option<usize>, String, Option<usize>, Option<String>, Option<String>, Option<String>);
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
            (
                parent,
                node.tree.clone(),
                node.word,
                operation,
                address,
                attachment.map(ToString::to_string),
            )
        };
        self.0.derivation.with_parents().map(node).collect()
    }

    /// A text that only equal parses have.
    fn identity(&self) -> String {
        let parse = &self.0;
        let features = parse.derived.values().filter_map(|node| node.features.as_ref());
        let ranges = parse.derivation.values().filter_map(|node| node.clause.as_ref());
        let mut hasher = Xxh3::new();
        let texts = [parse.derivation.to_string(), parse.derived.to_string()].into_iter();
        let texts =
            texts.chain(parse.semantics.iter().chain(&parse.frame).map(ToString::to_string));
        let texts = texts.chain(structures(features).iter().map(shallow).collect::<Vec<_>>());
        for text in texts.chain(ranges.map(|used| format!("{:?}", used.ranges))) {
            hasher.update(text.as_bytes());
            hasher.update(b"\n");
        }
        format!("{:032x}", hasher.digest128())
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
        let readings = in_background(py, move || {
            Ok(parse.readings(&Default::default())?.take(limit).collect())
        })?;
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

/// A word or a category as it stands in brackets.
#[pyfunction]
pub(crate) fn bracket_label(label: &str) -> String {
    tulpe::DerivedNode::bracket_label(label).into_owned()
}

/// A term as data. Only a constant that could be taken for a variable is in quotes.
fn term(avm: &Avm) -> String {
    match avm.value() {
        AvmValue::Atom(atom) if !Avm::is_made_up_name(atom) => atom.to_owned(),
        _ => avm.to_string(),
    }
}

fn statement(statement: &Statement<Avm>) -> PlainStatement {
    let text = statement.to_string();
    match statement {
        Statement::Literal { negated, label, predicate, arguments } => {
            let arguments = arguments.iter().map(term).collect();
            (text, label.as_ref().map(term), *negated, term(predicate), arguments)
        }
        Statement::Dominance { upper, lower } => {
            (text, None, false, ">=".to_owned(), vec![term(upper), term(lower)])
        }
        _ => (text.clone(), None, false, text, Vec::new()),
    }
}

/// Each structure within some values, once.
fn structures<'a>(values: impl Iterator<Item = &'a Avm>) -> Vec<Avm> {
    let mut open: Vec<_> = values.cloned().collect();
    let (mut found, mut seen) = (Vec::new(), HashSet::new());
    while let Some(value) = open.pop() {
        if let AvmValue::Record(features) = value.value()
            && seen.insert(value.id())
        {
            open.extend(features.into_iter().map(|(_, below)| below));
            found.push(value.clone());
        }
    }
    found
}

/// A structure's features, with just a number for each structure among them.
fn shallow(features: &Avm) -> String {
    let AvmValue::Record(features) = features.value() else { return features.to_string() };
    let feature = |(name, value): &(&str, Avm)| match value.value() {
        AvmValue::Record(_) => format!("{name}=#{}", value.id()),
        _ => format!("{name}={value}"),
    };
    Vec::from_iter(features.iter().map(feature)).join(" ")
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
            _ => term(avm).into_bound_py_any(self.py),
        }
    }
}
