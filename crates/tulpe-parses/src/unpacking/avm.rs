//! Feature values as people read them.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use tulpe_features::{Heap, Symbol, Symbols, Value, View};
use tulpe_source::quoted;

/// The feature values of one parse. Records refer to their values by index.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Values(Vec<StoredValue>);

#[derive(Debug, PartialEq, Eq)]
struct StoredValue {
    /// A variable always has a tag. A choice or a structure has one if it occurs more than once.
    tag: Option<String>,
    content: Content,
    /// Its elementary types, if it is a structure of a frame.
    types: Option<Vec<String>>,
}

#[derive(Debug, PartialEq, Eq)]
enum Content {
    Atom(String),
    Variable,
    Choice(Vec<String>),
    Record(Vec<(String, usize)>),
}

/// A feature value of a parse: an attribute-value matrix, or something in one.
///
/// It is shown as `[case=acc|nom idx=x1 num=sg]`. A structure that is shared has a tag,
/// `#1[num=sg]`, and only the tag where it is met again. A type comes first: `[<event sing> actor=x1]`.
/// A constant is in quotes where it would otherwise be misread, as are `"x1"` and `"New York"`.
#[derive(Clone, PartialEq, Eq)]
pub struct Avm {
    values: Arc<Values>,
    index: usize,
    /// If some of its features are hidden, the paths that are not.
    shown_paths: Option<Arc<[String]>>,
}

/// What an [`Avm`] is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AvmValue<'a> {
    /// An atom.
    Atom(&'a str),
    /// Unknown. Its [tag](Avm::tag) is its name, which the semantics use too.
    Variable,
    /// One of these atoms, in alphabetical order.
    Choice(&'a [String]),
    /// These features, in alphabetical order. Following them may lead round a cycle.
    Record(Vec<(&'a str, Avm)>),
}

impl Avm {
    /// The signs that values and statements are printed with.
    pub const SIGNS: &str = "()[]<>,:=~|";

    /// Whether a name is like those that unknown values get: `l1`, `h2`, `x3` or `#4`.
    pub fn is_made_up_name(name: &str) -> bool {
        let number = name.strip_prefix(['l', 'h', 'x', '#']).unwrap_or_default();
        !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit())
    }

    pub(crate) fn new(values: &Arc<Values>, index: usize) -> Self {
        Self { values: Arc::clone(values), index, shown_paths: None }
    }

    /// The same value with only the features on some paths, such as `agr.num`.
    pub(crate) fn narrowed(&self, paths: Arc<[String]>) -> Self {
        Self { shown_paths: Some(paths), ..self.clone() }
    }

    /// Whether some of its features are hidden.
    pub fn is_narrowed(&self) -> bool {
        self.shown_paths.is_some()
    }

    /// Whether all of its features are hidden.
    pub fn is_hidden(&self) -> bool {
        self.is_narrowed() && self.value() == AvmValue::Record(Vec::new())
    }

    /// The value of one of its features, unless that is hidden.
    fn shown(&self, name: &str, index: usize) -> Option<Self> {
        let value = Self::new(&self.values, index);
        let Some(paths) =
            self.shown_paths.as_ref().filter(|paths| !paths.iter().any(|path| path == name))
        else {
            return Some(value);
        };
        let below = paths.iter().filter_map(|path| path.strip_prefix(name)?.strip_prefix('.'));
        let below: Arc<[_]> = below.map(str::to_owned).collect();
        (!below.is_empty()).then(|| value.narrowed(below))
    }

    /// What kind of value it is, with its content.
    pub fn value(&self) -> AvmValue<'_> {
        match &self.values.0[self.index].content {
            Content::Atom(atom) => AvmValue::Atom(atom),
            Content::Variable => AvmValue::Variable,
            Content::Choice(atoms) => AvmValue::Choice(atoms),
            Content::Record(features) => AvmValue::Record(
                features
                    .iter()
                    .filter_map(|(name, index)| Some((name.as_str(), self.shown(name, *index)?)))
                    .collect(),
            ),
        }
    }

    /// A name that is the same wherever this very value occurs in the parse. Atoms have none, nor
    /// have choices and structures that occur just once.
    pub fn tag(&self) -> Option<&str> {
        self.values.0[self.index].tag.as_deref().filter(|_| !self.is_hidden())
    }

    /// If it is a structure of a frame, its elementary types, in alphabetical order.
    pub fn types(&self) -> Option<&[String]> {
        self.values.0[self.index].types.as_deref()
    }

    /// A number that no other value of its parse has.
    pub fn id(&self) -> usize {
        self.index
    }

    /// The value of a feature.
    pub fn get(&self, feature: &str) -> Option<Avm> {
        let Content::Record(features) = &self.values.0[self.index].content else { return None };
        features
            .iter()
            .find(|(name, _)| name == feature)
            .map(|&(_, index)| Self::new(&self.values, index))
    }
}

/// A constant as it is printed: in quotes if it could be taken for a variable, or for several terms.
fn constant(atom: &str) -> Cow<'_, str> {
    if Avm::is_made_up_name(atom) { format!("\"{atom}\"").into() } else { quoted(atom, Avm::SIGNS) }
}

fn constants(atoms: &[String], separator: &str) -> String {
    Vec::from_iter(atoms.iter().map(|atom| constant(atom))).join(separator)
}

impl fmt::Display for Avm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        enum Next<'a> {
            Text(&'a str),
            Value(Avm),
        }
        let mut stack = vec![Next::Value(self.clone())];
        let mut shown = rustc_hash::FxHashSet::default();
        while let Some(next) = stack.pop() {
            let avm = match next {
                Next::Value(avm) => avm,
                Next::Text(text) => {
                    f.write_str(text)?;
                    continue;
                }
            };
            let StoredValue { tag, content, types } = &self.values.0[avm.index];
            f.write_str(avm.tag().unwrap_or_default())?;
            match content {
                Content::Atom(atom) => f.write_str(&constant(atom))?,
                Content::Choice(atoms) if tag.is_some() => {
                    write!(f, "({})", constants(atoms, "|"))?
                }
                Content::Choice(atoms) => f.write_str(&constants(atoms, "|"))?,
                Content::Record(features) if shown.insert(avm.index) => {
                    stack.push(Next::Text("]"));
                    let features = features
                        .iter()
                        .filter_map(|(name, index)| Some((name, avm.shown(name, *index)?)));
                    for (number, (name, value)) in
                        Vec::from_iter(features).into_iter().enumerate().rev()
                    {
                        let gap = if number == 0 && types.is_none() { "" } else { " " };
                        stack.extend([
                            Next::Value(value),
                            Next::Text("="),
                            Next::Text(name),
                            Next::Text(gap),
                        ]);
                    }
                    f.write_str("[")?;
                    if let Some(types) = types {
                        write!(f, "<{}>", constants(types, " "))?;
                    }
                }
                Content::Record(_) | Content::Variable => {}
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Avm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Copies values out of a heap, and names them in the order in which it meets them.
pub(crate) struct Namer<'a> {
    heap: &'a Heap,
    symbols: &'a Symbols,
    values: Values,
    indices: FxHashMap<Value, usize>,
    /// The indices of choices and structures that were met again.
    shared: BTreeSet<usize>,
    /// How many tags of each [`TagKind`] have been given out.
    tagged: [usize; 4],
    /// The tags that some values get in place of made-up ones.
    own_names: FxHashMap<Value, String>,
}

/// What a tag names. Each kind has its own prefix and its own numbering.
#[derive(Clone, Copy)]
pub(crate) enum TagKind {
    Label,
    Hole,
    Variable,
    Shared,
}

impl<'a> Namer<'a> {
    pub(crate) fn new(heap: &'a Heap, symbols: &'a Symbols) -> Self {
        Self {
            heap,
            symbols,
            values: Values::default(),
            indices: FxHashMap::default(),
            shared: BTreeSet::new(),
            tagged: [0; 4],
            own_names: FxHashMap::default(),
        }
    }

    /// Gives a value the name that the grammar's writer gave it. This has to come before all adding.
    pub(crate) fn keep_name(&mut self, value: Value, name: String) {
        let value = self.heap.resolve(value);
        if value.address().is_some() {
            self.own_names.entry(value).or_insert(name);
        }
    }

    /// Makes sure that a value, if it is unknown, is named as a label or as a hole.
    pub(crate) fn name_as(&mut self, value: Value, kind: TagKind) {
        if matches!(self.heap.view(value), View::Variable | View::Name) {
            self.intern(value, kind, &mut Vec::new());
        }
    }

    /// Copies a value and all values within it, and returns its index in the result.
    pub(crate) fn add(&mut self, value: Value) -> usize {
        let mut unfilled = Vec::new();
        let index = self.intern(value, TagKind::Variable, &mut unfilled);
        while let Some((record, features)) = unfilled.pop() {
            let mut features: Vec<_> = features
                .filter(|&(name, _)| name < Symbol::TYPE)
                .map(|(name, value)| (&self.symbols[name], value))
                .collect();
            features.sort_unstable_by_key(|&(name, _)| name);
            let features = features.into_iter().map(|(name, value)| {
                (name.to_owned(), self.intern(value, TagKind::Variable, &mut unfilled))
            });
            self.values.0[record].content = Content::Record(features.collect());
        }
        index
    }

    /// The index of a value that has been added.
    pub(crate) fn known(&self, value: Value) -> Option<usize> {
        self.indices.get(&self.heap.resolve(value)).copied()
    }

    pub(crate) fn finish(mut self) -> Arc<Values> {
        for index in std::mem::take(&mut self.shared) {
            self.values.0[index].tag = Some(self.tag(TagKind::Shared));
        }
        Arc::new(self.values)
    }

    /// Returns the index of a value, and stores the value if it is new. A new record is stored
    /// empty, and its features go to `unfilled`.
    fn intern(
        &mut self,
        value: Value,
        variable_kind: TagKind,
        unfilled: &mut Vec<(usize, tulpe_features::Features<'a>)>,
    ) -> usize {
        let value = self.heap.resolve(value);
        let new = self.values.0.len();
        let index = *self.indices.entry(value).or_insert(new);
        if index != new {
            if value.address().is_some() && self.values.0[index].tag.is_none() {
                self.shared.insert(index);
            }
            return index;
        }
        let (kind, content) = match self.heap.view(value) {
            View::Atom(atom) => (None, Content::Atom(self.symbols[atom].to_owned())),
            View::Variable => (Some(variable_kind), Content::Variable),
            View::Name => (Some(TagKind::Label), Content::Variable),
            View::Choice(atoms) | View::Type(atoms) => (None, Content::Choice(self.sorted(atoms))),
            View::Record(features) => {
                unfilled.push((index, features));
                (None, Content::Record(Vec::new()))
            }
        };
        let tag = self.own_names.get(&value).cloned().or_else(|| Some(self.tag(kind?)));
        let types =
            self.heap.feature(value, Symbol::TYPE).map(|_| self.sorted(self.heap.types(value)));
        self.values.0.push(StoredValue { tag, content, types });
        index
    }

    fn sorted(&self, atoms: impl Iterator<Item = Symbol>) -> Vec<String> {
        let mut names: Vec<_> = atoms.map(|atom| self.symbols[atom].to_owned()).collect();
        names.sort_unstable();
        names
    }

    fn tag(&mut self, kind: TagKind) -> String {
        let prefix = match kind {
            TagKind::Label => "l",
            TagKind::Hole => "h",
            TagKind::Variable => "x",
            TagKind::Shared => "#",
        };
        let count = &mut self.tagged[kind as usize];
        *count += 1;
        format!("{prefix}{count}")
    }
}
