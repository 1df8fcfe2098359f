//! Trees that can be in no derivation, and trees that can be in one any number of times.
//!
//! Only categories are compared, so a tree that is reported as unusable surely is.

use rustc_hash::FxHashSet;
use tulpe_features::{Heap, Symbol};

use super::{Linter, WARNING};
use crate::{AdjunctionClass, AdjunctionClasses, Category, NodeKind, Side, Tree, TreeSet};

/// A category, and whether it is for adjunction.
type Slot = (Category, bool);

fn offer(set: &TreeSet, tree: &Tree) -> Slot {
    (set.category(tree.offset, Side::Top), tree.foot.is_some())
}

fn sites(set: &TreeSet) -> impl Iterator<Item = Slot> {
    let sites =
        set.nodes().filter(|(_, node)| node.adjoinable || node.kind == NodeKind::Substitution);
    sites.map(|(index, node)| (set.category(index, Side::Top), node.adjoinable))
}

fn fit(first: &Slot, second: &Slot) -> bool {
    first.1 == second.1 && first.0.matches(&second.0)
}

fn meets(slots: &FxHashSet<Slot>, slot: &Slot) -> bool {
    slots.contains(slot) || slots.iter().any(|other| fit(slot, other))
}

/// A site that has to be filled, and that neither `offers` nor the set itself can fill.
fn unfilled(set: &TreeSet, offers: &FxHashSet<Slot>) -> Option<Slot> {
    let due =
        set.nodes().filter(|(_, node)| node.obligatory || node.kind == NodeKind::Substitution);
    due.map(|(index, node)| (set.category(index, Side::Top), node.obligatory)).find(|site| {
        !meets(offers, site) && !set.trees[1..].iter().any(|tree| fit(site, &offer(set, tree)))
    })
}

/// The least slots that have what `adds` makes of each set and the slots so far.
fn closure<'a>(
    sets: &[&'a TreeSet],
    mut slots: FxHashSet<Slot>,
    adds: impl Fn(&'a TreeSet, &FxHashSet<Slot>) -> Option<Vec<Slot>>,
) -> FxHashSet<Slot> {
    let mut waiting = sets.to_vec();
    loop {
        let before = waiting.len();
        waiting.retain(|set| adds(set, &slots).map(|more| slots.extend(more)).is_none());
        if waiting.len() == before {
            return slots;
        }
    }
}

/// What these sets offer once all their sites are filled from among them.
fn completed(sets: &[&TreeSet]) -> FxHashSet<Slot> {
    closure(sets, FxHashSet::default(), |set, offers| {
        unfilled(set, offers)
            .is_none()
            .then(|| set.trees.iter().map(|tree| offer(set, tree)).collect())
    })
}

impl<'a> Linter<'a> {
    pub(super) fn usability(&mut self, axiom: Option<Symbol>, classes: &AdjunctionClasses) {
        let (symbols, sets) = (&self.grammar.symbols, self.selected_sets());
        let offers = completed(&sets);
        let start = [(axiom.map_or(Category::Any, Category::One), false)].into_iter().collect();
        let needs = closure(&sets, start, |set, needs| {
            set.trees
                .iter()
                .any(|tree| meets(needs, &offer(set, tree)))
                .then(|| sites(set).collect())
        });
        for &set in &sets {
            let homeless = set
                .trees
                .iter()
                .map(|tree| offer(set, tree))
                .find(|offered| !meets(&needs, offered));
            let (cause, hint) =
                match (unfilled(set, &offers), homeless, self.inner_clash(set, classes)) {
                    (Some((site, true)), ..) => (
                        format!("no tree can adjoin at its {} with @OA", site.spelled(symbols)),
                        "add an auxiliary tree of that category, and a word for it",
                    ),
                    (Some((site, _)), ..) => (
                        format!("no tree can fill its site {}", site.spelled(symbols)),
                        "add an initial tree of that category, and a word for it",
                    ),
                    (_, Some((root, true)), _) => (
                        format!("no node {} takes adjunction", root.spelled(symbols)),
                        "check the category of its root",
                    ),
                    (_, Some((root, false)), _) => (
                        format!("no site needs {}, and it is not the axiom", root.spelled(symbols)),
                        "check the category of its root",
                    ),
                    (.., Some(clash)) => (clash, "make them agree, or allow adjunction there"),
                    _ => continue,
                };
            let name = self.name(set.trees[0].name);
            self.report(
                ("unusable-tree", WARNING),
                &set.trees[0].origin,
                format!("no derivation can use `{name}`: {cause}"),
                hint,
            );
        }
        self.endless(&sets, classes);
    }

    /// Reports the others.
    fn selected_sets(&mut self) -> Vec<&'a TreeSet> {
        let grammar = self.grammar;
        let named: FxHashSet<_> =
            grammar.lexicon.forms.keys().flat_map(|&form| grammar.selections(form)).collect();
        let places: FxHashSet<_> =
            named.into_iter().flat_map(|trees| grammar.selected(trees)).collect();
        let mut sets = Vec::new();
        for (index, set) in (0..).zip(&grammar.sets) {
            let (name, origin) = (self.name(set.trees[0].name), &set.trees[0].origin);
            if !grammar.is_anchored || (set.anchor.is_some() && places.contains(&index)) {
                sets.push(set);
                continue;
            }
            let hint = match set.families.first() {
                _ if set.anchor.is_none() => {
                    "it has no anchor, and where other trees have one, all need one".to_owned()
                }
                Some(&family) => format!("give some word the family `{}`", self.name(family)),
                None => "give it to some word, or put it in a family".to_owned(),
            };
            self.report(
                ("unselected-tree", WARNING),
                origin,
                format!("no word selects `{name}`"),
                hint,
            );
        }
        sets
    }

    fn inner_clash(&self, set: &TreeSet, classes: &AdjunctionClasses) -> Option<String> {
        let (mut heap, symbols) = (Heap::default(), &self.grammar.symbols);
        let roots = heap.load(&set.features);
        let nodes = set.trees.iter().flat_map(|tree| {
            (usize::from(classes.allow_stacks() && tree.foot.is_some())..tree.nodes.len())
                .map(move |node| (tree, node))
        });
        nodes.filter(|&(tree, node)| !tree.nodes[node].adjoinable).find_map(|(tree, node)| {
            let conflict = heap.conflict(
                roots.get(tree.place(node, Side::Top)),
                roots.get(tree.place(node, Side::Bottom)),
            )?;
            let [top, bottom] = conflict.values.map(|value| heap.describe(value, symbols));
            Some(format!(
                "nothing adjoins at node {}, where `{}` is {top} on top but {bottom} at the bottom",
                tree.address(node),
                symbols.path(&conflict.path)
            ))
        })
    }

    /// Sets without words that can come back under themselves while all else in them is empty.
    fn endless(&mut self, sets: &[&TreeSet], classes: &AdjunctionClasses) {
        let wordless: Vec<_> = sets
            .iter()
            .copied()
            .filter(|set| set.anchor.is_none() && !set.has_terminals())
            .collect();
        let empty = completed(&wordless);
        let passes = |set: &TreeSet| -> Vec<Slot> {
            match &sites(set).filter(|site| !site.1 && !meets(&empty, site)).collect::<Vec<_>>()[..]
            {
                [] => sites(set).collect(),
                [only] => vec![only.clone()],
                _ => Vec::new(),
            }
        };
        for &set in &wordless {
            let offered = offer(set, &set.trees[0]);
            let below = closure(&wordless, passes(set).into_iter().collect(), |other, slots| {
                meets(slots, &offer(other, &other.trees[0])).then(|| passes(other))
            });
            let stacks = offered.1 && classes.of(set) != AdjunctionClass::Scopal;
            if (meets(&below, &offered) || stacks)
                && (!offered.1 || unfilled(set, &empty).is_none())
            {
                let name = self.name(set.trees[0].name);
                let message = format!(
                    "`{name}` adds no word and can be used again and again, so sentences may have infinitely many parses"
                );
                self.report(
                    ("infinite-ambiguity", WARNING),
                    &set.trees[0].origin,
                    message,
                    "give it a word, or stop the repetition with @NA or a feature",
                );
            }
        }
    }
}
