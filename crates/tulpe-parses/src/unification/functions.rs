//! Cutting a tree's features into one small function for each step of its plan.
//!
//! Take the tree `s { np! [num=?N] vp [num=?N] { v+ } }` of "slept". Its plan builds it from the verb
//! outwards. Two steps matter here:
//!
//! 1. "has" adjoins at the `vp`. This step's function takes the top and the bottom that the
//!    adjoined tree offers, and unifies them with those of the `vp`. It returns `?N`, now `sg`,
//!    because a later step needs that value.
//! 2. "Kim" is substituted at the `np`. This function takes `?N` and the top of Kim's root, and
//!    unifies them. It returns nothing, because nothing later mentions `?N`.
//!
//! After step 2, "Kim has slept" and "dogs have slept" look alike to the rest of the derivation, so
//! the forest is not split for them.
//!
//! A function is a feature graph. Its roots are the inputs from the step's main part, the inputs
//! from its side part, and the outputs. Equal graphs are stored once, so trees that agree in a step
//! share its function.
//!
//! The last step returns the tree's *exits*: the top of its root, and the bottom of its foot if it
//! has one. A tree of a set also returns its *link*, a record of the values that it shares with the
//! other trees of the set.
//!
//! With multiple adjunction, another tree may still be stacked on an auxiliary tree. So there is a
//! third exit: the bottom of its root, or of the outermost tree that is adjoined there. That is
//! unified with a top only at a site that is not the root of an auxiliary tree.
//!
//! With edge features, each site and the exits of a tree without a foot also have a *row*; see the
//! module `edges`.

use std::iter::once;

use smallvec::SmallVec;
use tulpe_features::{Clash, GraphId, Heap, Roots, Store, Symbol, Value, View};
use tulpe_grammar::{EdgeFeatures, Instance, PlanStep, Side, Tree, TreeSet};

use crate::unification::edges::{self, NodeRows, Row};

/// For each step of a tree's plan, its function; `None` where the main part's values pass through
/// unchanged.
pub(crate) type Functions = Vec<Option<GraphId>>;

/// The functions of each tree of an instance. It fails where a top and a bottom that nothing can
/// come between do not unify.
pub(crate) fn compile(
    instance: &Instance,
    set: &TreeSet,
    has_stacks: bool,
    edge_features: Option<EdgeFeatures>,
    heap: &mut Heap,
    store: &mut Store,
) -> Result<Vec<Functions>, Clash> {
    heap.clear();
    let roots = heap.load(&instance.features);
    for tree in &set.trees {
        let first = usize::from(has_stacks && tree.foot.is_some_and(|foot| foot > 0));
        for node in (first..tree.nodes.len()).filter(|&node| !tree.nodes[node].takes.adjunction) {
            heap.unify(
                roots.get(tree.side_index(node, Side::Top)),
                roots.get(tree.side_index(node, Side::Bottom)),
            )?;
        }
    }
    // A grammar with edge features has no sets.
    let rows = match edge_features {
        Some(features) => edges::rows(&set.trees[0], roots, features, heap)?,
        None => Vec::new(),
    };
    store.types().settle(heap, roots.from(0))?;
    // A fresh constant, such as the label of a literal, must be made just once: two copies would
    // clash. So the head's last step makes it, and in all other steps it is a variable.
    let names = heap.release_names();
    let trees: Vec<_> = set
        .trees
        .iter()
        .map(|tree| TreeValues::new(tree, roots, &rows, has_stacks, heap))
        .collect();
    let mut functions = Vec::new();
    for (tree_values, link) in trees.iter().zip(links(&trees, &names, heap)).rev() {
        let is_head = functions.len() + 1 == trees.len();
        let (mut compiled, last_roots) = tree_values.compile(link, &names, heap, store);
        if is_head {
            for &variable in &names {
                let name = heap.name();
                heap.unify(variable, name)?;
            }
        }
        compiled.push(Some(store.add(heap, last_roots)));
        functions.push(compiled);
    }
    functions.reverse();
    Ok(functions)
}

/// The link of each tree, if the set has several trees. The head's link holds all shared values.
fn links(trees: &[TreeValues<'_>], names: &[Value], heap: &mut Heap) -> Vec<Option<Value>> {
    if trees.len() == 1 {
        return vec![None];
    }
    let reached: Vec<_> = trees
        .iter()
        .map(|tree_values| {
            reachable(heap, tree_values.sites.iter().flatten().chain(&tree_values.exits).copied())
        })
        .collect();
    let mut shared = Vec::new();
    for &value in reached[1..].iter().flatten() {
        let is_shared = names.contains(&value)
            || reached.iter().filter(|values| values.contains(&value)).count() > 1;
        if is_shared && !shared.contains(&value) {
            shared.push(value);
        }
    }
    let link = |(tree, values): (usize, &Vec<Value>)| {
        let numbered = shared.iter().enumerate().map(|(index, &value)| (Symbol::at(index), value));
        let mut features: Vec<_> =
            numbered.filter(|(_, value)| tree == 0 || values.contains(value)).collect();
        Some(heap.record(&mut features))
    };
    reached.iter().enumerate().map(link).collect()
}

/// The nodes that `roots` reach, each once.
fn reachable(heap: &Heap, roots: impl Iterator<Item = Value>) -> Vec<Value> {
    let mut seen = vec![false; heap.size()];
    let mut reached = Vec::new();
    walk(heap, roots, &mut Vec::new(), |value, address| {
        let is_new = !std::mem::replace(&mut seen[address], true);
        if is_new {
            reached.push(value);
        }
        is_new
    });
    reached
}

/// Calls `enter` on each reference to a node, and goes below the node if `enter` returns true.
fn walk(
    heap: &Heap,
    roots: impl Iterator<Item = Value>,
    stack: &mut Vec<Value>,
    mut enter: impl FnMut(Value, usize) -> bool,
) {
    stack.extend(roots);
    while let Some(value) = stack.pop() {
        let value = heap.resolve(value);
        if value.address().is_some_and(|address| enter(value, address))
            && let View::Record(features) = heap.view(value)
        {
            stack.extend(features.map(|(_, value)| value));
        }
    }
}

/// The values through which one tree meets others.
struct TreeValues<'a> {
    plan: &'a [PlanStep],
    /// For each step that is a site, the values that meet the exits of the trees there.
    sites: Vec<SmallVec<[Value; 3]>>,
    /// The root's top and the foot's bottom.
    exits: SmallVec<[Value; 3]>,
}

/// How a node of the heap is used by the sites of a tree.
#[derive(Clone, Copy, Default)]
struct Usage {
    references: u32,
    /// The first and the last step that reach it, counted from 1.
    first: u32,
    last: u32,
}

/// What one step of a plan hands to the next.
struct Piece {
    /// The first of the steps that it is made of.
    first: usize,
    /// The values that it shares with the rest of the tree.
    shared: Values,
    /// If it is an inner node that trees wrap, that node and its row. They come before the others.
    wrapped: Option<[Value; 3]>,
}

type Values = SmallVec<[Value; 16]>;

impl<'a> TreeValues<'a> {
    fn new(
        tree: &'a Tree,
        roots: Roots,
        rows: &[NodeRows],
        has_stacks: bool,
        heap: &mut Heap,
    ) -> Self {
        let is_open = has_stacks && tree.foot.is_some();
        let outer = is_open.then(|| {
            if tree.nodes[0].takes.adjunction {
                heap.variable()
            } else {
                heap.resolve(roots.get(tree.side_index(0, Side::Bottom)))
            }
        });
        let side = |node, side| heap.resolve(roots.get(tree.side_index(node, side)));
        let row = |node: usize, which: &dyn Fn(&NodeRows) -> Row| {
            rows.get(node).map(which).into_iter().flatten().map(|value| heap.resolve(value))
        };
        let sites = tree.plan().iter().map(|&step| match step {
            PlanStep::Substitution { node } => {
                once(side(node, Side::Top)).chain(row(node, &|rows| rows.whole)).collect()
            }
            PlanStep::Sisters { node, slot } => {
                once(side(node, Side::Bottom)).chain(row(node, &|rows| rows.slots[slot])).collect()
            }
            PlanStep::Target { node } => once(side(tree.mother(node), Side::Bottom))
                .chain(row(node, &|rows| rows.in_place))
                .chain([side(node, Side::Top)])
                .collect(),
            PlanStep::Wrapper { node } => once(side(node, Side::Bottom))
                .chain(row(node, &|rows| rows.unwrapped))
                .chain(row(node, &|rows| rows.whole))
                .collect(),
            PlanStep::Adjunction { node } => {
                let outer = has_stacks
                    .then(|| outer.filter(|_| node == 0).unwrap_or(side(node, Side::Top)));
                [side(node, Side::Top), side(node, Side::Bottom)].into_iter().chain(outer).collect()
            }
            _ => SmallVec::new(),
        });
        let exits = [side(0, Side::Top)]
            .into_iter()
            .chain(tree.foot.map(|foot| side(foot, Side::Bottom)))
            .chain(outer)
            .chain(row(0, &|rows| rows.whole).filter(|_| tree.foot.is_none()));
        Self { plan: tree.plan(), sites: sites.collect(), exits: exits.collect() }
    }

    /// The functions of all steps but the last, and the roots from which the last one is made.
    fn compile(
        &self,
        link: Option<Value>,
        names: &[Value],
        heap: &mut Heap,
        store: &mut Store,
    ) -> (Functions, Values) {
        let exits: Values = self.exits.iter().copied().chain(link).collect();
        let (usage, reached) = self.usage(exits.iter().chain(names).copied(), heap);
        let usage =
            |value: &Value| value.address().map_or_else(Usage::default, |address| usage[address]);
        let mut functions = Functions::with_capacity(self.plan.len());
        let mut pieces = Vec::<Piece>::with_capacity(self.plan.len());
        for (step, planned) in self.plan.iter().enumerate() {
            let [Some(main), side] = planned.parts() else {
                let shared =
                    reached[step].iter().copied().filter(|value| usage(value).references > 1);
                pieces.push(Piece { first: step, shared: shared.collect(), wrapped: None });
                functions.push(None);
                continue;
            };
            let takes = |part: usize| {
                let Piece { shared, wrapped, .. } = &pieces[part];
                let values =
                    if self.sites[part].is_empty() { &shared[..] } else { &self.sites[part] };
                wrapped.iter().flatten().chain(values).copied()
            };
            let inputs = takes(main).chain(side.into_iter().flat_map(takes));
            if step + 1 == self.plan.len() {
                return (functions, inputs.chain(exits).collect());
            }
            let first = pieces[main].first;
            let mut shared = Values::new();
            for value in
                [Some(main), side].into_iter().flatten().flat_map(|part| &pieces[part].shared)
            {
                let is_live =
                    usage(value).first as usize <= first || usage(value).last as usize > step;
                if is_live && !shared.contains(value) {
                    shared.push(*value);
                }
            }
            let outputs = shared.iter().copied();
            let mut wrapped = None;
            if let PlanStep::Rewrap { side, .. } = *planned
                && let [node, left, right, last_left, last_right] = self.sites[side][..]
            {
                // Each wrapper gives the node a new row, and the next step takes the last of them.
                let roots = takes(main).chain([node, left, right]).chain(outputs);
                functions.push(Some(store.add(heap, roots)));
                wrapped = Some([node, last_left, last_right]);
            } else if self.sites[main].is_empty()
                && side.is_some_and(|side| takes(side).next().is_none())
                && outputs.clone().eq(takes(main))
            {
                functions.push(None);
            } else {
                functions.push(Some(store.add(heap, inputs.chain(outputs))));
            }
            pieces.push(Piece { first, shared, wrapped });
        }
        (functions, exits)
    }

    /// The usage of each node, and the nodes that each step's site reaches. The exits count as a
    /// step after all others.
    fn usage(&self, exits: impl Iterator<Item = Value>, heap: &Heap) -> (Vec<Usage>, Vec<Values>) {
        let mut usage = vec![Usage::default(); heap.size()];
        let mut stack = Vec::new();
        let exits: Values = exits.collect();
        let groups = || self.sites.iter().map(|site| &site[..]).chain([&exits[..]]);
        walk(heap, groups().flatten().copied(), &mut stack, |_, address| {
            usage[address].references += 1;
            usage[address].references == 1
        });
        let reached = (1..).zip(groups()).map(|(step, roots)| {
            let mut reached = Values::new();
            walk(heap, roots.iter().copied(), &mut stack, |value, address| {
                let usage = &mut usage[address];
                let is_new = std::mem::replace(&mut usage.last, step) != step;
                if usage.first == 0 {
                    usage.first = step;
                }
                if is_new {
                    reached.push(value);
                }
                is_new
            });
            reached
        });
        let reached = reached.collect();
        (usage, reached)
    }
}
