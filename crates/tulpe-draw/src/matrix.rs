//! Attribute-value matrices, without what says nothing in one picture.

use rustc_hash::{FxHashMap, FxHashSet};
use tulpe_grammar::Statement;
use tulpe_parses::{Avm, AvmValue};

use crate::Mark;

/// What is nested deeper than this is left out.
const DEEPEST: usize = 32;
const AND: &str = " ∧ ";

#[derive(Clone, Debug, Default)]
pub(crate) struct Matrix {
    /// It stands in a box.
    pub(crate) tag: Option<String>,
    pub(crate) text: String,
    /// Those of a structure, which has brackets.
    pub(crate) rows: Option<Vec<Row>>,
    /// The uses of sets that it comes from.
    pub(crate) sets: Vec<usize>,
}

/// A row without a name is the structure's type.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub(crate) name: String,
    pub(crate) value: Matrix,
    pub(crate) is_marked: bool,
}

impl Matrix {
    pub(crate) fn text(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    pub(crate) fn is_blank(&self) -> bool {
        self.tag.is_none() && self.text.is_empty() && self.rows.as_ref().is_none_or(Vec::is_empty)
    }

    /// Marks every row that it is about, however deep.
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
        let row = |row: &Row| {
            format!(
                "{}{}{}",
                row.name,
                if row.name.is_empty() { "" } else { "=" },
                row.value.on_one_line()
            )
        };
        let rows = self
            .rows
            .as_ref()
            .map(|rows| format!("[{}]", rows.iter().map(row).collect::<Vec<_>>().join(" ")));
        format!(
            "{}{}{}",
            self.tag.as_ref().map_or(String::new(), |tag| format!("#{tag}")),
            self.text,
            rows.unwrap_or_default()
        )
    }
}

/// Makes the matrices of one picture, in which a shared structure is written out just once.
#[derive(Default)]
pub(crate) struct Matrices<'a> {
    occurrences: FxHashMap<usize, usize>,
    shown: FxHashSet<usize>,
    /// A frame keeps every attribute, and the tags by which nodes refer to it.
    is_frame: bool,
    /// How many follow each tag, to tell it from those of other matrices in the picture.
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

    /// Notes the values that occur in these too.
    pub(crate) fn count_terms<'a>(
        &mut self,
        statements: impl IntoIterator<Item = &'a Statement<Avm>>,
    ) {
        let mut terms = Vec::new();
        statements.into_iter().for_each(|statement| _ = statement.map(|term| terms.push(term)));
        self.count(terms);
    }

    fn count<'a>(&mut self, more: impl IntoIterator<Item = &'a Avm>) {
        let mut open = Vec::from_iter(more.into_iter().cloned());
        while let Some(avm) = open.pop() {
            let count =
                *self.occurrences.entry(avm.id()).and_modify(|count| *count += 1).or_insert(1);
            if let (1, AvmValue::Record(features)) = (count, avm.value()) {
                open.extend(features.into_iter().map(|(_, value)| value));
            }
        }
    }

    /// That of a node, whose label already shows its category.
    pub(crate) fn of_node(&mut self, avm: &Avm) -> Matrix {
        let mut matrix = self.of(avm, 0);
        matrix
            .rows
            .iter_mut()
            .for_each(|rows| rows.retain(|row| row.name != "cat" || row.value.tag.is_some()));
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
        let tag =
            self.tag(avm).filter(|_| is_shared).map(|tag| tag.trim_start_matches('#').to_owned());
        let (text, rows) = match avm.value() {
            AvmValue::Atom(atom) => (atom.to_owned(), None),
            AvmValue::Choice(atoms) => (atoms.join(" | "), None),
            AvmValue::Record(_) if depth > DEEPEST => ("…".to_owned(), None),
            AvmValue::Record(features) if self.shown.insert(avm.id()) => {
                let types = avm
                    .types()
                    .filter(|types| !types.is_empty())
                    .map(|types| (String::new(), Matrix::text(types.join(AND))));
                let rows = types.into_iter().chain(
                    features
                        .iter()
                        .map(|(name, value)| ((*name).to_owned(), self.of(value, depth + 1))),
                );
                let rows: Vec<_> =
                    rows.map(|(name, value)| Row { name, value, is_marked: false }).collect();
                let rows: Vec<_> =
                    rows.into_iter().filter(|row| self.is_frame || !row.value.is_blank()).collect();
                (String::new(), (self.is_frame || !rows.is_empty()).then_some(rows))
            }
            _ => (String::new(), None),
        };
        let sets =
            self.owners.iter().filter(|&&(id, _)| id == avm.id()).map(|&(_, set)| set).collect();
        Matrix { tag, text, rows, sets }
    }
}
