//! The types of frames and their constraints (Kallmeyer and Osswald 2013).
//!
//! Unification in the heap only forms the union of two types. [`Types::settle`] then closes each
//! type under the hierarchy and applies the rules, round by round. All rules that are due in a
//! round are found before any is applied, so their order does not matter.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use crate::cell::{self, POINTER, TYPES};
use crate::{Clash, Heap, Symbol, Value, View};

/// Rules add no more to a frame once they have added this many structures.
const MAX_IMPLIED: usize = 10_000;

/// Something that may hold of a structure.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Deserialize, Serialize)]
pub enum Condition {
    /// The structure has this path, which may be empty, to a value of all these types.
    Type(Vec<Symbol>, Vec<Symbol>),
    /// These paths lead to one value.
    Same(Vec<Symbol>, Vec<Symbol>),
    /// No structure meets this condition.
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
    /// Every consistent, closed type, the smallest first. The list is empty without a hierarchy.
    listed: Vec<Vec<Symbol>>,
    /// For each elementary type, a bit set of the listed types that contain it.
    columns: FxHashMap<Symbol, Vec<u64>>,
    rules: Vec<Rule>,
    needs_whole_frames: bool,
    /// Whether a path to a constant does not count as one that exists.
    ignores_constants: bool,
}

/// Why a structure breaks the hierarchy or the rules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Violation {
    /// The structure clashes with what this rule asks for.
    Rule(Rule),
    /// The hierarchy has no type with all of these elementary types.
    Type(Vec<Symbol>),
}

/// A structure that failed, with the rule that it broke. Without a rule, its type is impossible.
type Fault<'a> = (Value, Option<&'a Rule>);

/// A typed structure, as a round meets it.
struct TypedStructure {
    value: Value,
    types: Vec<Symbol>,
    /// The index of the structure from which this one was reached. A written structure has none.
    implied_by: Option<usize>,
}

impl Types {
    /// A hierarchy of the `listed` types, with `rules`. Either list may be empty.
    pub fn new(mut listed: Vec<Vec<Symbol>>, mut rules: Vec<Rule>) -> Self {
        for types in &mut listed {
            types.sort_unstable();
        }
        listed.sort_unstable_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        let mut columns = FxHashMap::<_, Vec<u64>>::default();
        for (index, listed_type) in listed.iter().enumerate() {
            for &elementary in listed_type {
                let column =
                    columns.entry(elementary).or_insert_with(|| vec![0; listed.len().div_ceil(64)]);
                column[index / 64] |= 1 << (index % 64);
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

    /// Makes the rules apply as in XMG, where `p:+` on the left side does not hold of a constant.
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

    /// The hierarchy with only the rules that can be enforced once and for all on a part of a
    /// frame.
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

    /// Makes every structure that `roots` reach obey the hierarchy and the rules.
    pub fn settle(
        &self,
        heap: &mut Heap,
        roots: impl IntoIterator<Item = Value>,
    ) -> Result<(), Clash> {
        if self.is_empty() {
            return Ok(());
        }
        match self.run_rounds(heap, &Vec::from_iter(roots)) {
            Ok(_) => Ok(()),
            Err(_) => Err(Clash),
        }
    }

    /// The structure at which settling fails, and why.
    pub fn violation(&self, heap: &mut Heap, roots: &[Value]) -> Option<(Value, Violation)> {
        let (structure, rule) = self.run_rounds(heap, roots).err()?;
        let violation = match rule {
            Some(rule) => Violation::Rule(rule.clone()),
            None => Violation::Type(heap.types(structure).collect()),
        };
        Some((structure, violation))
    }

    /// Applies rules until none is due. Returns whether a rule was skipped because it would have
    /// expanded for ever.
    fn run_rounds(&self, heap: &mut Heap, roots: &[Value]) -> Result<bool, Fault<'_>> {
        loop {
            let mut structures = heap.typed_structures(roots);
            for structure in &mut structures {
                self.close(heap, structure).map_err(|_| (structure.value, None))?;
            }
            let is_full =
                structures.iter().filter(|structure| structure.implied_by.is_some()).count()
                    > MAX_IMPLIED;
            let mut due = Vec::new();
            let mut is_cut = false;
            for reached in &structures {
                // If an implied structure has the type of one above it, expanding it would never
                // end.
                let mut above = std::iter::successors(reached.implied_by, |&index| {
                    structures[index].implied_by
                });
                let repeats = reached.implied_by.is_some()
                    && (is_full || above.any(|index| structures[index].types == reached.types));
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
            for (structure, rule) in due {
                rule.then.enforce(heap, structure).map_err(|_| (structure, Some(rule)))?;
            }
        }
    }

    /// Adds the elementary types that the hierarchy implies to a structure.
    fn close(&self, heap: &mut Heap, structure: &mut TypedStructure) -> Result<(), Clash> {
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

    /// The intersection of the listed types that contain all of `types`, or `None` if there are
    /// none. In XMG's lists the intersection is itself listed.
    fn closure(&self, types: &[Symbol]) -> Option<Vec<Symbol>> {
        // `above` has a bit for each listed type, and starts with all of them.
        let words = self.listed.len().div_ceil(64);
        let mut above = vec![u64::MAX; words];
        above[words - 1] >>= (64 - self.listed.len() % 64) % 64;
        for elementary in types {
            for (bits, column) in above.iter_mut().zip(self.columns.get(elementary)?) {
                *bits &= column;
            }
        }
        let word = above.iter().position(|&bits| bits != 0)?;
        let smallest = &self.listed[64 * word + above[word].trailing_zeros() as usize];
        let is_in_all = |elementary: &Symbol| {
            above.iter().zip(&self.columns[elementary]).all(|(bits, column)| bits & !column == 0)
        };
        Some(smallest.iter().copied().filter(is_in_all).collect())
    }

    /// Whether the rules expand for ever from the smallest structure to which `rule` applies.
    fn is_endless(&self, rule: &Rule) -> bool {
        let mut heap = Heap::default();
        let structure = heap.typed(&[]);
        rule.when.iter().all(|condition| condition.enforce(&mut heap, structure).is_ok())
            && self.run_rounds(&mut heap, &[structure]) == Ok(true)
    }
}

impl Rule {
    /// Whether a typed structure meets the rule's left side.
    pub fn applies(&self, heap: &Heap, structure: Value) -> bool {
        self.when.iter().all(|condition| condition.holds(heap, structure) == Some(true))
    }

    /// The paths on the rule's right side that are not empty.
    pub fn paths(&self) -> impl Iterator<Item = &[Symbol]> {
        let paths: [&[Symbol]; 2] = match &self.then {
            Condition::Type(path, _) => [path, &[]],
            Condition::Same(first, second) => [first, second],
            Condition::Never => [&[], &[]],
        };
        paths.into_iter().filter(|path| !path.is_empty())
    }

    /// Whether a path on the left side leads to a constant in `structure`.
    fn asks_for_constant(&self, heap: &Heap, structure: Value) -> bool {
        self.when.iter().any(|condition| {
            let Condition::Type(path, _) = condition else { return false };
            let end = path.iter().try_fold(structure, |value, &name| heap.feature(value, name));
            end.is_some_and(|end| matches!(heap.view(end), View::Atom(_)))
        })
    }

    /// Whether `structure` meets the left side but not yet the right side.
    fn is_due(&self, heap: &Heap, structure: Value) -> bool {
        self.applies(heap, structure) && self.then.holds(heap, structure) == Some(false)
    }
}

impl Condition {
    /// Whether the condition looks only at the structure's type, and follows no path.
    fn is_on_itself(&self) -> bool {
        matches!(self, Self::Never) || matches!(self, Self::Type(path, _) if path.is_empty())
    }

    /// Whether `structure` meets the condition. The result is `None` if a constant stands where the
    /// condition asks for a structure.
    fn holds(&self, heap: &Heap, structure: Value) -> Option<bool> {
        let is_constant = |value| !matches!(heap.view(value), View::Record(_) | View::Variable);
        // This gives `None` if a constant is in the way, and `Some(None)` if a feature is missing.
        let follow = |path: &[Symbol]| {
            let mut value = heap.resolve(structure);
            for &name in path {
                if is_constant(value) {
                    return None;
                }
                let Some(next) = heap.feature(value, name) else { return Some(None) };
                value = next;
            }
            Some(Some(value))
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

    /// Adds to `structure` what it needs to meet the condition.
    fn enforce(&self, heap: &mut Heap, structure: Value) -> Result<(), Clash> {
        match self {
            Self::Type(path, types) => {
                let end = if types.is_empty() { heap.variable() } else { heap.typed(types) };
                heap.unify_path(structure, path, end)
            }
            Self::Same(first, second) => {
                let first_end = heap.variable();
                heap.unify_path(structure, first, first_end)?;
                let second_end = heap.variable();
                heap.unify_path(structure, second, second_end)?;
                heap.unify(first_end, second_end)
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
        let atoms = match conjunction {
            Some(View::Type(atoms)) => Some(atoms),
            _ => None,
        };
        atoms.into_iter().flatten()
    }

    /// The structures that `roots` reach, breadth first. Each comes with the index of the structure
    /// from which it was reached.
    pub fn structures(&self, roots: &[Value]) -> Vec<(Value, Option<usize>)> {
        let mut seen = FxHashSet::default();
        let mut next = 0;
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

    /// A new structure that has these types and no other feature.
    fn typed(&mut self, types: &[Symbol]) -> Value {
        let conjunction = self.conjunction(types.iter().copied());
        self.record(&mut [(Symbol::TYPE, conjunction)])
    }

    /// Unifies `structure` with one in which `path` leads to `end`.
    fn unify_path(&mut self, structure: Value, path: &[Symbol], end: Value) -> Result<(), Clash> {
        let mut value = end;
        for &name in path.iter().rev() {
            let untyped = self.conjunction([]);
            value = self.record(&mut [(Symbol::TYPE, untyped), (name, value)]);
        }
        self.unify(structure, value)
    }

    fn typed_structures(&self, roots: &[Value]) -> Vec<TypedStructure> {
        let mut typed = Vec::new();
        // This maps each structure, typed or not, to its index in `typed`.
        let mut indices = Vec::<Option<usize>>::new();
        for (value, parent) in self.structures(roots) {
            if self.feature(value, Symbol::TYPE).is_none() {
                indices.push(None);
                continue;
            }
            let implied_by = parent
                .and_then(|parent| indices[parent])
                .filter(|_| self.feature(value, Symbol::WRITTEN).is_none());
            indices.push(Some(typed.len()));
            typed.push(TypedStructure { value, types: self.types(value).collect(), implied_by });
        }
        typed
    }

    /// Counts a clash. If the clash is forgiven, the structure loses its type, so that it is not
    /// counted again.
    fn forgive_type(&mut self, structure: Value) -> Result<(), Clash> {
        self.clash()?;
        let address =
            self.feature(structure, Symbol::TYPE).and_then(Value::address).ok_or(Clash)?;
        self.cells[address] = cell::cell(TYPES, 0);
        Ok(())
    }
}
