//! Trees that can be in no derivation, and trees that can be in one any number of times.
//!
//! Only categories are compared, so a tree that is reported as unusable surely is.

use rustc_hash::FxHashSet;
use tulpe_features::Heap;

use super::slots::{Effect, Slot, Slots, are_recursive};
use super::{Linter, Warning};
use crate::{
    AdjunctionClass, AdjunctionClasses, Category, NodeKind, PlanStep, Side, Tree, TreeKind, TreeSet,
};

fn offer(set: &TreeSet, tree: &Tree) -> Slot {
    Slot { category: set.category(tree.offset, Side::Top), kind: tree.kind() }
}

/// The roots of a set, and its d-daughters, which fill leaves as initial trees do.
fn offers(set: &TreeSet) -> Vec<Slot> {
    let roots = set.trees.iter().map(|tree| offer(set, tree));
    roots.chain(d_daughters(set)).collect()
}

fn d_daughters(set: &TreeSet) -> impl Iterator<Item = Slot> {
    let nodes = set.nodes().filter(|(_, node)| node.is_d_daughter());
    nodes.map(|(index, _)| Slot {
        category: set.category(index, Side::Top),
        kind: TreeKind::Initial,
    })
}

/// The sites of a set. The mother of a d-daughter is one, as its target may be an initial tree.
fn sites(set: &TreeSet) -> impl Iterator<Item = Slot> {
    let steps = set.trees.iter().flat_map(|tree| tree.plan().iter().map(move |&step| (tree, step)));
    steps.filter_map(|(tree, step)| {
        let (node, side, kind) = match step {
            PlanStep::Substitution { node } => (node, Side::Top, TreeKind::Initial),
            PlanStep::Adjunction { node } => (node, Side::Top, TreeKind::Auxiliary),
            PlanStep::Sisters { node, .. } => (node, Side::Bottom, TreeKind::Sister),
            PlanStep::Target { node } => (tree.mother(node), Side::Bottom, TreeKind::Initial),
            _ => return None,
        };
        Some(Slot { category: set.category(tree.offset + node, side), kind })
    })
}

/// A site that has to be filled, and that neither `offers` nor the set itself can fill.
fn unfilled(set: &TreeSet, offers: &Slots) -> Option<Slot> {
    let required =
        set.nodes().filter(|(_, node)| node.obligatory || node.kind == NodeKind::Substitution);
    let mut sites = required.map(|(index, node)| Slot {
        category: set.category(index, Side::Top),
        kind: if node.obligatory { TreeKind::Auxiliary } else { TreeKind::Initial },
    });
    sites.find(|site| {
        !offers.has_fit_for(site) && !set.trees[1..].iter().any(|tree| site.fits(&offer(set, tree)))
    })
}

fn leaves(set: &TreeSet) -> Vec<Slot> {
    let leaves = set.nodes().filter(|(_, node)| node.kind == NodeKind::Substitution);
    let slot =
        |(index, _)| Slot { category: set.category(index, Side::Top), kind: TreeKind::Initial };
    leaves.map(slot).collect()
}

/// Whether a set can enter a derivation by wrapping an inner node, which needs no site for its root.
fn wraps_internally(set: &TreeSet) -> bool {
    set.trees[0].d_daughters().any(|node| set.trees[0].wraps_internally_with(node))
}

/// What `sets` offer when their sites may be filled only by trees of `sets`.
fn completed(sets: &[&TreeSet]) -> Slots {
    Slots::closure(None, sets.len(), |index, known| match unfilled(sets[index], known) {
        Some(site) => Effect::WaitsFor(vec![site]),
        None => Effect::Adds(offers(sets[index])),
    })
}

/// The sites that a derivation can reach from the axiom, including the start itself.
fn reachable_sites(sets: &[&TreeSet], axiom: &Category) -> Slots {
    let start = Slot { category: axiom.clone(), kind: TreeKind::Initial };
    Slots::closure(Some(start), sets.len(), |index, needs| {
        let offers = offers(sets[index]);
        if offers.iter().any(|offer| needs.has_fit_for(offer)) {
            Effect::Adds(sites(sets[index]).collect())
        } else {
            Effect::WaitsFor(offers)
        }
    })
}

impl<'a> Linter<'a> {
    pub(super) fn usability(&mut self, axiom: &Category, classes: &AdjunctionClasses) {
        let symbols = &self.grammar.symbols;
        let sets = self.selected_sets();
        let offers = completed(&sets);
        let needs = reachable_sites(&sets, axiom);
        let leaves = Slots::closure(None, sets.len(), |index, _| Effect::Adds(leaves(sets[index])));
        for &set in &sets {
            let mut roots = set.trees.iter().map(|tree| offer(set, tree));
            let (cause, hint) = if let Some(site) = unfilled(set, &offers) {
                let category = site.category.to_text(symbols);
                if site.kind == TreeKind::Auxiliary {
                    (
                        format!("no tree can adjoin at its {category} with @OA"),
                        "add an auxiliary tree of that category, and a word for it",
                    )
                } else {
                    (
                        format!("no tree can fill its site {category}"),
                        "add an initial tree of that category, and a word for it",
                    )
                }
            } else if let Some(d_daughter) = d_daughters(set).find(|slot| !leaves.has_fit_for(slot))
            {
                let category = d_daughter.category.to_text(symbols);
                (
                    format!(
                        "no tree has a substitution leaf {category} for its d-daughter to fill"
                    ),
                    "add a tree for it to wrap, or make the d-edge an ordinary edge",
                )
            } else if !wraps_internally(set)
                && let Some(root) = roots.find(|root| !needs.has_fit_for(root))
            {
                let category = root.category.to_text(symbols);
                let cause = match root.kind {
                    TreeKind::Auxiliary => format!("no node {category} takes adjunction"),
                    TreeKind::Sister => format!("no node {category} takes sisters"),
                    TreeKind::Initial => {
                        format!("no site needs {category}, and it is not the axiom")
                    }
                };
                (cause, "check the category of its root")
            } else if let Some(clash) = self.inner_clash(set, &offers, classes) {
                (clash, "make them agree, or let an auxiliary tree adjoin there")
            } else {
                continue;
            };
            let name = self.name(set.trees[0].name);
            self.report(
                ("unusable-tree", Warning),
                &set.trees[0].origin,
                format!("no derivation can use `{name}`: {cause}"),
                hint,
            );
        }
        self.endless(&sets, classes);
    }

    /// Returns the sets that a sentence can select, and reports all other sets.
    fn selected_sets(&mut self) -> Vec<&'a TreeSet> {
        let grammar = self.grammar;
        let named: FxHashSet<_> =
            grammar.lexicon.forms.keys().flat_map(|&form| grammar.selections(form)).collect();
        let selected: FxHashSet<_> =
            named.into_iter().flat_map(|trees| grammar.selected(trees)).collect();
        let mut sets = Vec::new();
        for (index, set) in (0..).zip(&grammar.sets) {
            if grammar.needs_no_lemma(set) || (set.anchor.is_some() && selected.contains(&index)) {
                sets.push(set);
                continue;
            }
            let hint = match set.families.first() {
                _ if set.anchor.is_none() => {
                    "give it an anchor, or mark it `unanchored`".to_owned()
                }
                Some(&family) => format!("give some word the family `{}`", self.name(family)),
                None => "give it to some word, or put it in a family".to_owned(),
            };
            let head = &set.trees[0];
            let message = format!("no word selects `{}`", self.name(head.name));
            self.report(("unselected-tree", Warning), &head.origin, message, hint);
        }
        sets
    }

    /// Describes the first node whose top and bottom clash although nothing can adjoin there.
    fn inner_clash(
        &self,
        set: &TreeSet,
        offers: &Slots,
        classes: &AdjunctionClasses,
    ) -> Option<String> {
        let symbols = &self.grammar.symbols;
        let mut heap = Heap::default();
        let roots = heap.load(&set.features);
        for tree in &set.trees {
            // With multiple adjunction, the two sides of an auxiliary tree's root may stay apart.
            let first = if classes.allow_stacks() && tree.foot.is_some() { 1 } else { 0 };
            for node in first..tree.nodes.len() {
                let category = set.category(tree.offset + node, Side::Top);
                let site = Slot { category, kind: TreeKind::Auxiliary };
                if tree.nodes[node].takes.adjunction && offers.has_fit_for(&site) {
                    continue;
                }
                let top = roots.get(tree.side_index(node, Side::Top));
                let bottom = roots.get(tree.side_index(node, Side::Bottom));
                let Some(conflict) = heap.conflict(top, bottom) else { continue };
                let [top, bottom] = conflict.values.map(|value| heap.describe(value, symbols));
                return Some(format!(
                    "nothing adjoins at node {}, where `{}` is {top} on top but {bottom} at the bottom",
                    tree.address(node),
                    symbols.path(&conflict.path)
                ));
            }
        }
        None
    }

    /// Reports the sets that add no word and can be used below themselves, with nothing but empty
    /// trees in their other sites.
    fn endless(&mut self, sets: &[&TreeSet], classes: &AdjunctionClasses) {
        let wordless: Vec<_> = sets
            .iter()
            .copied()
            .filter(|set| set.anchor.is_none() && !set.has_terminals())
            .collect();
        let empty = completed(&wordless);
        // These are the sites below which a repetition can go on while the other sites stay empty.
        let repeatable_sites = |set: &TreeSet| -> Vec<Slot> {
            let need_words: Vec<_> = sites(set)
                .filter(|site| site.kind == TreeKind::Initial && !empty.has_fit_for(site))
                .collect();
            match need_words.len() {
                0 => sites(set).collect(),
                1 => need_words,
                _ => Vec::new(),
            }
        };
        let trees: Vec<_> =
            wordless.iter().map(|set| (offer(set, &set.trees[0]), repeatable_sites(set))).collect();
        for ((&set, (offered, _)), is_recursive) in
            wordless.iter().zip(&trees).zip(are_recursive(&trees))
        {
            let stacks = match offered.kind {
                TreeKind::Initial => false,
                TreeKind::Auxiliary => classes.of(set) != AdjunctionClass::Scopal,
                TreeKind::Sister => true,
            };
            let repeats = is_recursive || stacks;
            if repeats && (offered.kind == TreeKind::Initial || unfilled(set, &empty).is_none()) {
                let name = self.name(set.trees[0].name);
                let message = format!(
                    "`{name}` adds no word and can be used again and again, so sentences may have infinitely many parses"
                );
                self.report(
                    ("infinite-ambiguity", Warning),
                    &set.trees[0].origin,
                    message,
                    "give it a word, or stop the repetition with @NA or a feature",
                );
            }
        }
    }
}
