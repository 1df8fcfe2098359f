//! The types of frames and their constraints (Kallmeyer and Osswald 2013).
//!
//! The heap only adds types up. [`Types::settle`] then closes each under the hierarchy and applies
//! the rules, round by round. All rules that are due in a round are found before any is applied, so
//! their order does not matter.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use crate::cell::{self, POINTER, TYPES};
use crate::{Clash, Heap, Symbol, Value, View};

/// Rules add no more to a frame once they have added this many structures.
const MAX_IMPLIED: usize = 10_000;

/// Something that may hold of a structure.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Deserialize, Serialize)]
pub enum Condition {
    /// It has this path, maybe empty, to a value of all these types.
    Type(Vec<Symbol>, Vec<Symbol>),
    /// These paths lead to one value.
    Same(Vec<Symbol>, Vec<Symbol>),
    /// It holds of nothing.
    Never,
}

/// Every structure that meets all of `when` has to meet `then`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Deserialize, Serialize)]
#[expect(missing_docs, reason = "the type's own comment says it")]
pub struct Rule {
    pub when: Vec<Condition>,
    pub then: Condition,
}

/// A hierarchy and rules. The default allows everything.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct Types {
    /// Every consistent, closed type, the smallest first; or none at all.
    listed: Vec<Vec<Symbol>>,
    /// For each elementary type, a bit for each listed one that has it.
    columns: FxHashMap<Symbol, Vec<u64>>,
    rules: Vec<Rule>,
    needs_whole_frames: bool,
    /// Whether a path to a constant does not count as one that exists.
    ignores_constants: bool,
}

/// Why a structure cannot be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Breach {
    /// What this rule asks for clashes with what it has.
    Rule(Rule),
    /// The hierarchy has no type with all of these.
    Type(Vec<Symbol>),
}

/// A structure that failed, and the rule if it was not its type.
type Fault<'a> = (Value, Option<&'a Rule>);

/// A typed structure, as a round meets it.
struct Met {
    value: Value,
    types: Vec<Symbol>,
    /// Unless it is written, the structure that it was reached from.
    implied_by: Option<usize>,
}

impl Types {
    /// Either list may be empty.
    pub fn new(mut listed: Vec<Vec<Symbol>>, mut rules: Vec<Rule>) -> Self {
        listed.iter_mut().for_each(|types| types.sort_unstable());
        listed.sort_unstable_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        let mut columns = FxHashMap::<_, Vec<u64>>::default();
        for (index, listed_type) in listed.iter().enumerate() {
            for &elementary in listed_type {
                columns.entry(elementary).or_insert_with(|| vec![0; listed.len().div_ceil(64)])
                    [index / 64] |= 1 << (index % 64);
            }
        }
        rules.sort_unstable();
        rules.dedup();
        let mut types = Self { listed, columns, rules, ..Self::default() };
        types.needs_whole_frames = types
            .rules
            .iter()
            .any(|rule| !rule.when.iter().all(Condition::is_on_itself) || types.is_endless(rule));
        types
    }

    /// The same, but as XMG applies them: `p:+` on the left does not hold of a constant.
    pub fn as_in_xmg(self) -> Self {
        Self { ignores_constants: true, ..self }
    }

    /// The listed types.
    pub fn listed(&self) -> &[Vec<Symbol>] {
        &self.listed
    }

    /// The rules.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// Whether there is neither hierarchy nor rule.
    pub fn is_empty(&self) -> bool {
        self.listed.is_empty() && self.rules.is_empty()
    }

    /// Whether a rule looks down a path or expands for ever, so that it has to see a finished frame.
    pub fn needs_whole_frames(&self) -> bool {
        self.needs_whole_frames
    }

    /// What can be enforced on a part of a frame, and need never be looked at again.
    pub fn for_parts(&self) -> Self {
        let is_plain = |rule: &&Rule| {
            !self.needs_whole_frames
                || rule.when.iter().chain([&rule.then]).all(Condition::is_on_itself)
        };
        Self {
            rules: self.rules.iter().filter(is_plain).cloned().collect(),
            needs_whole_frames: false,
            ..self.clone()
        }
    }

    /// The elementary types of the hierarchy, in no order.
    pub fn elementary(&self) -> impl Iterator<Item = Symbol> {
        self.columns.keys().copied()
    }

    /// Whether anything can be of all these types.
    pub fn allow(&self, types: &[Symbol]) -> bool {
        let mut heap = Heap::default();
        let structure = heap.typed(types);
        self.settle(&mut heap, [structure]).is_ok()
    }

    /// Makes all that `roots` reach obey the hierarchy and the rules.
    pub fn settle(
        &self,
        heap: &mut Heap,
        roots: impl IntoIterator<Item = Value>,
    ) -> Result<(), Clash> {
        if self.is_empty() {
            return Ok(());
        }
        self.rounds(heap, &Vec::from_iter(roots)).map(drop).map_err(|_| Clash)
    }

    /// The structure at which settling fails, and why.
    pub fn breach(&self, heap: &mut Heap, roots: &[Value]) -> Option<(Value, Breach)> {
        let (structure, rule) = self.rounds(heap, roots).err()?;
        let of_type = || Breach::Type(heap.types(structure).collect());
        Some((structure, rule.cloned().map_or_else(of_type, Breach::Rule)))
    }

    /// Says whether a rule was left unapplied, as it would have gone on for ever.
    fn rounds(&self, heap: &mut Heap, roots: &[Value]) -> Result<bool, Fault<'_>> {
        loop {
            let mut met = heap.typed_structures(roots);
            met.iter_mut().try_for_each(|structure| {
                self.close(heap, structure).map_err(|_| (structure.value, None))
            })?;
            let is_full =
                met.iter().filter(|structure| structure.implied_by.is_some()).count() > MAX_IMPLIED;
            let (mut due, mut is_cut) = (Vec::new(), false);
            for reached in &met {
                // Below a structure that repeats the type of one that implies it, all would repeat.
                let mut above =
                    std::iter::successors(reached.implied_by, |&index| met[index].implied_by);
                let repeats = reached.implied_by.is_some()
                    && (is_full || above.any(|index| met[index].types == reached.types));
                for rule in self.rules.iter().filter(|rule| rule.is_due(heap, reached.value)) {
                    if self.ignores_constants && rule.asks_for_constant(heap, reached.value) {
                        continue;
                    }
                    if repeats && !rule.then.is_on_itself() {
                        is_cut = true
                    } else {
                        due.push((reached.value, rule))
                    }
                }
            }
            if due.is_empty() {
                return Ok(is_cut);
            }
            due.into_iter().try_for_each(|(structure, rule)| {
                rule.then.enforce(heap, structure).map_err(|_| (structure, Some(rule)))
            })?;
        }
    }

    fn close(&self, heap: &mut Heap, structure: &mut Met) -> Result<(), Clash> {
        if self.listed.is_empty() {
            return Ok(());
        }
        match self.closure(&structure.types) {
            Some(closed) if closed.len() > structure.types.len() => {
                structure.types = closed;
                let more = heap.typed(&structure.types);
                heap.unify(structure.value, more)
            }
            Some(_) => Ok(()),
            None => heap.forgive_type(structure.value),
        }
    }

    /// What the listed types that have all of these have in common. In XMG's lists that is the
    /// smallest of them.
    fn closure(&self, types: &[Symbol]) -> Option<Vec<Symbol>> {
        let mut above = vec![u64::MAX; self.listed.len().div_ceil(64)];
        above[self.listed.len().div_ceil(64) - 1] >>= (64 - self.listed.len() % 64) % 64;
        for elementary in types {
            above
                .iter_mut()
                .zip(self.columns.get(elementary)?)
                .for_each(|(bits, column)| *bits &= column);
        }
        let word = above.iter().position(|&bits| bits != 0)?;
        let smallest = &self.listed[64 * word + above[word].trailing_zeros() as usize];
        let is_in_all = |elementary: &Symbol| {
            above.iter().zip(&self.columns[elementary]).all(|(bits, column)| bits & !column == 0)
        };
        Some(smallest.iter().copied().filter(is_in_all).collect())
    }

    fn is_endless(&self, rule: &Rule) -> bool {
        let mut heap = Heap::default();
        let structure = heap.typed(&[]);
        rule.when.iter().all(|condition| condition.enforce(&mut heap, structure).is_ok())
            && self.rounds(&mut heap, &[structure]) == Ok(true)
    }
}

impl Rule {
    /// Whether a typed structure meets its left side.
    pub fn applies(&self, heap: &Heap, structure: Value) -> bool {
        self.when.iter().all(|condition| condition.holds(heap, structure) == Some(true))
    }

    /// The paths on its right side that are not empty.
    pub fn paths(&self) -> impl Iterator<Item = &[Symbol]> {
        let paths: [&[Symbol]; 2] = match &self.then {
            Condition::Type(path, _) => [path, &[]],
            Condition::Same(first, second) => [first, second],
            Condition::Never => [&[], &[]],
        };
        paths.into_iter().filter(|path| !path.is_empty())
    }

    fn asks_for_constant(&self, heap: &Heap, structure: Value) -> bool {
        self.when.iter().any(|condition| {
            let Condition::Type(path, _) = condition else { return false };
            let end = path.iter().try_fold(structure, |value, &name| heap.feature(value, name));
            end.is_some_and(|end| matches!(heap.view(end), View::Atom(_)))
        })
    }

    fn is_due(&self, heap: &Heap, structure: Value) -> bool {
        self.applies(heap, structure) && self.then.holds(heap, structure) == Some(false)
    }
}

impl Condition {
    fn is_on_itself(&self) -> bool {
        matches!(self, Self::Never) || matches!(self, Self::Type(path, _) if path.is_empty())
    }

    /// `None` if a constant stands where it asks for a structure.
    fn holds(&self, heap: &Heap, structure: Value) -> Option<bool> {
        let is_constant = |value| !matches!(heap.view(value), View::Record(_) | View::Variable);
        let follow = |path: &[Symbol]| {
            path.iter().try_fold(Some(heap.resolve(structure)), |value, &name| match value {
                Some(value) if is_constant(value) => None,
                _ => Some(value.and_then(|value| heap.feature(value, name))),
            })
        };
        match self {
            Self::Type(path, types) => match follow(path)? {
                Some(value) if is_constant(value) && !types.is_empty() => None,
                value => Some(value.is_some_and(|value| {
                    types.iter().all(|&wanted| heap.types(value).any(|present| present == wanted))
                })),
            },
            Self::Same(first, second) => {
                Some(follow(first)?.zip(follow(second)?).is_some_and(|(a, b)| a == b))
            }
            Self::Never => Some(false),
        }
    }

    fn enforce(&self, heap: &mut Heap, structure: Value) -> Result<(), Clash> {
        let mut make = |path: &[Symbol], end: fn(&mut Heap, &[Symbol]) -> Value, types| {
            let end = end(heap, types);
            let whole = path.iter().rev().fold(end, |value, &name| {
                let untyped = heap.conjunction([]);
                heap.record(&mut [(Symbol::TYPE, untyped), (name, value)])
            });
            heap.unify(structure, whole).map(|()| end)
        };
        let anything = |heap: &mut Heap, _: &[Symbol]| heap.variable();
        match self {
            Self::Type(path, types) => {
                make(path, if types.is_empty() { anything } else { Heap::typed }, types).map(drop)
            }
            Self::Same(first, second) => {
                let ends = [make(first, anything, &[])?, make(second, anything, &[])?];
                heap.unify(ends[0], ends[1])
            }
            Self::Never => heap.forgive_type(structure),
        }
    }
}

impl Heap {
    /// The elementary types of a structure.
    pub fn types(&self, structure: Value) -> impl Iterator<Item = Symbol> {
        let conjunction =
            self.feature(structure, Symbol::TYPE).map(|conjunction| self.view(conjunction));
        (if let Some(View::Type(atoms)) = conjunction { Some(atoms) } else { None })
            .into_iter()
            .flatten()
    }

    /// The structures that `roots` reach, breadth first, each with the one that it was reached from.
    pub fn structures(&self, roots: &[Value]) -> Vec<(Value, Option<usize>)> {
        let (mut seen, mut next) = (FxHashSet::default(), 0);
        let mut is_new = |&(value, _): &(Value, _)| {
            matches!(self.view(value), View::Record(_)) && seen.insert(value)
        };
        let mut found: Vec<_> =
            roots.iter().map(|&root| (self.resolve(root), None)).filter(&mut is_new).collect();
        while let Some(View::Record(features)) = found.get(next).map(|&(value, _)| self.view(value))
        {
            found.extend(
                features.map(|(_, value)| (self.resolve(value), Some(next))).filter(&mut is_new),
            );
            next += 1;
        }
        found
    }

    /// After settling has failed, a type in this heap that nothing can have.
    pub fn impossible_type(&self, types: &Types) -> Option<Value> {
        let headers =
            (0..self.cells.len()).filter(|&address| cell::tag(self.cells[address]) == TYPES);
        headers.map(|address| Value(cell::cell(POINTER, address))).find(|&conjunction| {
            match self.view(conjunction) {
                View::Type(atoms) => !types.allow(&Vec::from_iter(atoms)),
                _ => false,
            }
        })
    }

    fn typed(&mut self, types: &[Symbol]) -> Value {
        let conjunction = self.conjunction(types.iter().copied());
        self.record(&mut [(Symbol::TYPE, conjunction)])
    }

    fn typed_structures(&self, roots: &[Value]) -> Vec<Met> {
        let (mut met, mut places) = (Vec::new(), Vec::<Option<usize>>::new());
        for (value, parent) in self.structures(roots) {
            let is_typed = self.feature(value, Symbol::TYPE).is_some();
            let implied_by = parent
                .and_then(|parent| places[parent])
                .filter(|_| self.feature(value, Symbol::WRITTEN).is_none());
            places.push(is_typed.then_some(met.len()));
            met.extend(is_typed.then(|| Met {
                value,
                types: self.types(value).collect(),
                implied_by,
            }));
        }
        met
    }

    /// A clash; if it is passed over, the structure loses its type so that it counts just once.
    fn forgive_type(&mut self, structure: Value) -> Result<(), Clash> {
        self.clash()?;
        let address =
            self.feature(structure, Symbol::TYPE).and_then(Value::address).ok_or(Clash)?;
        self.cells[address] = cell::cell(TYPES, 0);
        Ok(())
    }
}
