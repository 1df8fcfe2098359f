//! Attribute-value matrices, without the tags and rows that carry no information in a picture.

use rustc_hash::{FxHashMap, FxHashSet};
use tulpe_grammar::Statement;
use tulpe_parses::{Avm, AvmValue};

use crate::Mark;

/// Structures that are nested deeper than this are left out.
const MAX_DEPTH: usize = 32;
const AND: &str = " ∧ ";

#[derive(Clone, Debug, Default)]
pub(crate) struct Matrix {
    /// The name of a shared value, which is drawn in a box.
    pub(crate) tag: Option<String>,
    pub(crate) text: String,
    /// The rows of a structure, which are drawn between brackets.
    pub(crate) rows: Option<Vec<Row>>,
    /// The uses of sets that contribute this value.
    pub(crate) sets: Vec<usize>,
}

/// A row without a name is the structure's type.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub(crate) name: String,
    pub(crate) value: Matrix,
    pub(crate) is_marked: bool,
}

impl Row {
    fn on_one_line(&self) -> String {
        let separator = if self.name.is_empty() { "" } else { "=" };
        format!("{}{separator}{}", self.name, self.value.on_one_line())
    }
}

impl Matrix {
    pub(crate) fn text(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    pub(crate) fn is_blank(&self) -> bool {
        self.tag.is_none() && self.text.is_empty() && self.rows.as_ref().is_none_or(Vec::is_empty)
    }

    /// Marks every row that `mark` refers to, at any depth.
    pub(crate) fn mark(&mut self, mark: &Mark<'_>) {
        for row in self.rows.iter_mut().flatten() {
            let types = format!("<{}>", row.value.text.replace(AND, " "));
            row.is_marked |= if row.name.is_empty() {
                mark.values.contains(&&*types)
            } else {
                row.name == mark.feature
            };
            row.value.mark(mark);
        }
    }

    pub(crate) fn on_one_line(&self) -> String {
        let mut text = String::new();
        if let Some(tag) = &self.tag {
            text += &format!("#{tag}");
        }
        text += &self.text;
        if let Some(rows) = &self.rows {
            let rows: Vec<_> = rows.iter().map(Row::on_one_line).collect();
            text += &format!("[{}]", rows.join(" "));
        }
        text
    }
}

/// Makes the matrices of one picture, in which a shared structure is written out just once.
#[derive(Default)]
pub(crate) struct Matrices<'a> {
    occurrences: FxHashMap<usize, usize>,
    counted: FxHashSet<(usize, bool)>,
    /// The structures that have been written out, each with whether that was only in part.
    shown: FxHashSet<(usize, bool)>,
    /// A frame keeps every attribute, and the tags by which nodes refer to it.
    is_frame: bool,
    /// The number of primes after each tag, which tell it from the tags of other groups in the
    /// picture.
    pub(crate) primes: usize,
    /// The ids of structures, each with a set that it comes from.
    pub(crate) owners: &'a [(usize, usize)],
}

impl Matrices<'_> {
    pub(crate) fn new<'a>(all: impl IntoIterator<Item = &'a Avm>) -> Self {
        let mut matrices = Self::default();
        matrices.count(all);
        matrices
    }

    /// Also counts the values that occur in `statements`.
    pub(crate) fn count_terms<'a>(
        &mut self,
        statements: impl IntoIterator<Item = &'a Statement<Avm>>,
    ) {
        let mut terms = Vec::new();
        for statement in statements {
            statement.map(|term| terms.push(term));
        }
        self.count(terms);
    }

    fn count<'a>(&mut self, more: impl IntoIterator<Item = &'a Avm>) {
        let mut open = Vec::from_iter(more.into_iter().cloned());
        while let Some(avm) = open.pop() {
            if avm.is_hidden() {
                continue;
            }
            *self.occurrences.entry(avm.id()).or_default() += 1;
            if self.counted.insert((avm.id(), avm.is_narrowed()))
                && let AvmValue::Record(features) = avm.value()
            {
                open.extend(features.into_iter().map(|(_, value)| value));
            }
        }
    }

    /// The matrix of a node. Its category is left out unless it is shared, since the label shows
    /// it.
    pub(crate) fn of_node(&mut self, avm: &Avm) -> Matrix {
        let mut matrix = self.of(avm, 0);
        if let Some(rows) = &mut matrix.rows {
            rows.retain(|row| row.name != "cat" || row.value.tag.is_some());
        }
        matrix
    }

    /// A matrix for each structure, and a line for each relation.
    pub(crate) fn of_frame(&mut self, frame: &[Statement<Avm>]) -> Vec<Matrix> {
        self.is_frame = true;
        let line = |statement: &Statement<Avm>| match statement {
            Statement::Bare(root) => self.of(root, 0),
            relation => Matrix::text(
                relation.map(|value| self.tag(value).unwrap_or(value.to_string())).to_string(),
            ),
        };
        let lines = frame.iter().map(line).collect();
        self.is_frame = false;
        lines
    }

    fn tag(&self, avm: &Avm) -> Option<String> {
        avm.tag().map(|tag| format!("{tag}{}", "'".repeat(self.primes)))
    }

    fn of(&mut self, avm: &Avm, depth: usize) -> Matrix {
        let is_shared = self.is_frame || self.occurrences.get(&avm.id()) > Some(&1);
        let tag = self
            .tag(avm)
            .filter(|_| is_shared)
            .map(|tag| tag.trim_start_matches(['#', '?']).to_owned());
        let (text, rows) = match avm.value() {
            AvmValue::Atom(atom) => (atom.to_owned(), None),
            AvmValue::Choice(atoms) => (atoms.join(" | "), None),
            AvmValue::Record(_) if depth > MAX_DEPTH => ("…".to_owned(), None),
            AvmValue::Record(features) if self.shown.insert((avm.id(), avm.is_narrowed())) => {
                let mut rows = Vec::new();
                if let Some(types) = avm.types().filter(|types| !types.is_empty()) {
                    let value = Matrix::text(types.join(AND));
                    rows.push(Row { name: String::new(), value, is_marked: false });
                }
                for (name, value) in &features {
                    let value = self.of(value, depth + 1);
                    rows.push(Row { name: (*name).to_owned(), value, is_marked: false });
                }
                rows.retain(|row| self.is_frame || !row.value.is_blank());
                let has_brackets = self.is_frame || !rows.is_empty();
                (String::new(), has_brackets.then_some(rows))
            }
            _ => (String::new(), None),
        };
        let sets =
            self.owners.iter().filter(|&&(id, _)| id == avm.id()).map(|&(_, set)| set).collect();
        Matrix { tag, text, rows, sets }
    }
}
