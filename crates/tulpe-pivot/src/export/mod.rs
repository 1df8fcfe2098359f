//! The RCG as the literature writes it: one clause for each tree, with a call for each site.
//!
//! The binary rules are first expanded into all their clauses, with the states written out. The parts
//! within a tree are then put into its clause, so that only trees and sites keep their predicates. An
//! inner node that other trees wrap keeps its predicate too, as any number of them may wrap it.

mod clause;
mod names;
pub(crate) mod recipe;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;
use tulpe_forest::{Budget, Edge, Label, Limit, Meter, Node};
use tulpe_grammar::{Part, PartId, PlanStep, Skeleton};
use tulpe_rcg::{Body, Call, Clause, Expansion, HoleLists, Predicate, Rcg, State};

use self::clause::Parts;
use self::names::Names;
use self::recipe::{Combination, Name, Recipe, Step};
use crate::conversion::Meaning;
use crate::formalism::NamedStates;
use crate::{Conversion, StateError, Unfolded, unfold};

const BYTES_PER_CLAUSE: usize = 2000;

/// An RCG with the way back to the rules that it was made from.
pub(crate) struct Export {
    pub(crate) rcg: Rcg,
    /// For each clause.
    pub(crate) recipes: Vec<Recipe>,
    pub(crate) lists: HoleLists,
}

impl Conversion<'_> {
    /// The RCG with all its states written out, and one clause for each tree and choice of states.
    pub fn export(&self, max_clauses: usize, budget: &Budget) -> Result<Rcg, StateError> {
        Ok(self.export_with_recipes(max_clauses, budget, false)?.rcg)
    }

    pub(crate) fn export_with_recipes(
        &self,
        max_clauses: usize,
        budget: &Budget,
        keeps_recipes: bool,
    ) -> Result<Export, StateError> {
        let source = self.source;
        if self.has_open_leaves()
            && source.selection.tokens.is_none()
            && source.locality.bound.is_none()
        {
            let cause = "without a sentence, any number of leaves could be open";
            return Err(StateError::NeedsBound(cause.to_owned()));
        }
        let is_checked = vec![true; source.selection.instances.len()];
        let mut states = source.locality.states(self, &is_checked)?;
        let mut export = Export {
            rcg: Rcg::new(&source.axiom.category().to_text(source.grammar.symbols())),
            recipes: Vec::new(),
            lists: HoleLists::default(),
        };
        let Some(expansion) = self.expand(&mut *states, &mut export.lists, max_clauses, budget)?
        else {
            return Ok(export);
        };
        let mut exporter = Exporter::new(self, &*states, &expansion, export, budget);
        exporter.max_clauses = max_clauses;
        exporter.keeps_recipes = keeps_recipes;
        for node in expansion.clauses.nodes().rev() {
            exporter.add_clauses(node)?;
        }
        Ok(exporter.finish())
    }

    fn expand(
        &self,
        states: &mut dyn NamedStates,
        lists: &mut HoleLists,
        max_clauses: usize,
        budget: &Budget,
    ) -> Result<Option<Expansion>, Limit> {
        // Each clause comes from a few rules. Tables beyond this size would surely give too many
        // clauses.
        let max_bytes = max_clauses.saturating_add(1000).saturating_mul(BYTES_PER_CLAUSE / 2);
        let budget = budget.at_most(max_bytes);
        let expansion = if self.has_open_leaves() {
            self.rcg.expand_holes(self.start, lists, &self.open_leaves, &budget)
        } else {
            self.rcg.expand(self.start, states, &budget)
        };
        expansion.map_err(|limit| {
            if limit == Limit::Memory(max_bytes) { Limit::Clauses(max_clauses) } else { limit }
        })
    }
}

struct Exporter<'a, 'b> {
    conversion: &'b Conversion<'a>,
    states: &'b dyn NamedStates,
    expansion: &'b Expansion,
    names: Names<'a>,
    has_open_leaves: bool,
    trees_of: FxHashMap<PartId, Vec<&'a Skeleton>>,
    /// The inner nodes that some tree wraps.
    wrapped: FxHashSet<PartId>,
    /// For each part that has a rule with two calls, that rule.
    binary_rules: FxHashMap<Predicate, Label>,
    predicates: FxHashMap<Name, Predicate>,
    /// The sites with nothing pending at which nothing has to come in, each with its arity.
    optional: IndexMap<Predicate, usize, FxBuildHasher>,
    export: Export,
    keeps_recipes: bool,
    max_clauses: usize,
    meter: Meter,
}

impl<'a, 'b> Exporter<'a, 'b> {
    fn new(
        conversion: &'b Conversion<'a>,
        states: &'b dyn NamedStates,
        expansion: &'b Expansion,
        export: Export,
        budget: &Budget,
    ) -> Self {
        let mut trees_of = FxHashMap::<PartId, Vec<&Skeleton>>::default();
        for skeleton in conversion.source.skeletons.trees() {
            trees_of.entry(skeleton.root()).or_default().push(skeleton);
        }
        let rules = (0..).zip(conversion.rcg.rules());
        let binary = rules.filter(|(_, rule)| matches!(rule.body, Body::Binary(..)));
        let cuts = expansion.names.iter().map(|name| conversion.meanings[name.0.index()].1);
        let wrapped = cuts.filter_map(|meaning| match meaning {
            Meaning::Cut(part, _) => Some(part),
            _ => None,
        });
        let skeletons = conversion.source.skeletons;
        let is_inner_node = |&part: &PartId| matches!(skeletons.part(part), Part::Rewrap { .. });
        Self {
            wrapped: wrapped.filter(is_inner_node).collect(),
            conversion,
            states,
            expansion,
            names: Names::new(conversion.source),
            has_open_leaves: conversion.has_open_leaves(),
            trees_of,
            binary_rules: binary.map(|(label, rule)| (rule.head, label)).collect(),
            predicates: FxHashMap::default(),
            optional: IndexMap::default(),
            export,
            keeps_recipes: false,
            max_clauses: usize::MAX,
            meter: Meter::new(budget),
        }
    }

    /// Adds the clauses by which nothing comes in at a site.
    fn finish(self) -> Export {
        let mut export = self.export;
        for (predicate, arity) in self.optional {
            let head = Call { predicate, arguments: vec![Vec::new(); arity] };
            export.rcg.clauses.push(Clause::new(head, Vec::new(), Default::default()));
            export.recipes.push(Recipe::default());
        }
        export
    }

    /// Adds the clauses of a node of the expansion, unless it is a part within a tree.
    fn add_clauses(&mut self, node: Node) -> Result<(), Limit> {
        let name = self.name(node);
        let edges = self.expansion.clauses.edges(node);
        match self.meaning(name) {
            Meaning::Part(Part::Root(_)) => {
                for (skeleton, predicate) in self.trees(name) {
                    self.add_tree(predicate, node, skeleton, skeleton.parts.len() - 1)?;
                }
            }
            Meaning::Part(_) if self.wrapped.contains(&(name.0.index() as PartId)) => {
                let (skeleton, step) = self.names.wrapped(name.0.index() as PartId);
                let predicate = self.predicate(name);
                self.add_tree(predicate, node, skeleton, step)?;
                for edge in edges.iter().filter(|edge| edge.children().len() == 2) {
                    self.add_choices(name, edge)?;
                }
            }
            Meaning::Part(part) if !matches!(part, Part::Site(_)) => {}
            _ => {
                for edge in edges {
                    self.add_choices(name, edge)?;
                }
            }
        }
        Ok(())
    }

    /// Adds the clause of one edge, or one for each tree if its child is a whole tree.
    fn add_choices(&mut self, head: Name, edge: &Edge) -> Result<(), Limit> {
        let head_predicate = self.predicate(head);
        let calls: Vec<_> = edge.children().iter().map(|&child| self.name(child)).collect();
        let choices: Vec<Vec<_>> = match calls[..] {
            [only] if matches!(self.meaning(only), Meaning::Part(Part::Root(_))) => {
                self.trees(only).into_iter().map(|(_, tree)| vec![tree]).collect()
            }
            _ => vec![calls.iter().map(|&call| self.predicate(call)).collect()],
        };
        let mut steps: Vec<_> =
            (0..).zip(&calls).map(|(index, &call)| (call, Step::Call(index))).collect();
        let combination = self.combination(edge.label, &steps, (0..calls.len()).collect());
        steps.push((head, Step::Edge(combination)));
        for called in choices {
            let mut parts = Parts::default();
            for (index, (&call, predicate)) in calls.iter().zip(called).enumerate() {
                let suffix = if index == 0 { "" } else { "2" };
                parts.add_call(predicate, self.pieces(call), suffix);
            }
            self.add(head_predicate, parts, Recipe { steps: steps.clone(), tree: None })?;
        }
        Ok(())
    }

    /// Adds a clause for each way to build a tree up to the step `last`, whose node is `node`.
    fn add_tree(
        &mut self,
        predicate: Predicate,
        node: Node,
        skeleton: &Skeleton,
        last: usize,
    ) -> Result<(), Limit> {
        let source = self.conversion.source;
        let (_, tree) = source.selection.tree(source.grammar, skeleton.tree);
        let plan = &tree.plan()[..=last];
        let (conversion, Expansion { clauses, names }) = (self.conversion, self.expansion);
        // With nothing pending, one call stands both for a site that is filled and for one that is not.
        let is_distinct = |step: PlanStep, edge: &Edge| match (step, step.parts(), edge.children())
        {
            (PlanStep::Rewrap { .. }, _, children) => children.len() == 1,
            (_, [_, Some(side)], [_, filler]) => {
                !conversion.is_optional(skeleton.parts[side])
                    || names[filler.index()].1 != State::NONE
            }
            _ => true,
        };
        let is_call: Vec<_> =
            skeleton.parts.iter().map(|part| self.wrapped.contains(part)).collect();
        let stops_at = |step: usize| is_call[step];
        for mut unfolding in unfold(clauses, plan, clauses.edges(node), is_distinct, stops_at) {
            unfolding[last].node = Some(node);
            let (parts, recipe) = self.tree_recipe(skeleton, &unfolding);
            self.add(predicate, parts, recipe)?;
        }
        Ok(())
    }

    /// The calls, the words and the recipe of one way to build a tree.
    fn tree_recipe(&mut self, skeleton: &Skeleton, unfolding: &[Unfolded]) -> (Parts, Recipe) {
        let source = self.conversion.source;
        let (instance, tree) = source.selection.tree(source.grammar, skeleton.tree);
        let plan = &tree.plan()[..unfolding.len()];
        let mut is_used: Vec<_> = unfolding.iter().map(|choice| choice.node.is_some()).collect();
        for (step, choice) in plan.iter().zip(unfolding) {
            if let (Some(_), [_, Some(side)]) = (choice.label, step.parts()) {
                is_used[side] = !matches!(step, PlanStep::Rewrap { .. });
            }
        }
        let used = || (0..plan.len()).filter(|&step| is_used[step]);
        let name = |exporter: &Self, step: usize| match unfolding[step].node {
            Some(node) => exporter.name(node),
            None => (exporter.conversion.predicate(skeleton.parts[step]), State::NONE),
        };

        // Calls and words are numbered in the order of their nodes.
        let mut parts = Parts::default();
        let mut steps = vec![None; plan.len()];
        let leaves = used().filter(|&step| unfolding[step].label.is_none());
        let mut leaves: Vec<_> = leaves.map(|step| (clause::place(tree, step), step)).collect();
        leaves.sort_unstable();
        for ((node, _), step) in leaves {
            let (name, part) = (name(self, step), skeleton.parts[step]);
            let leaf_rule = || {
                unfolding[step].node.map_or(0, |node| self.expansion.clauses.edges(node)[0].label)
            };
            steps[step] = Some(match (plan[step], instance.surfaces(tree)[node].word) {
                (PlanStep::Leaf { .. }, Some(word)) => {
                    let word = self.export.rcg.terminal(&source.grammar.symbols()[word]);
                    Step::Word { index: parts.add_word(word), part }
                }
                (PlanStep::Leaf { .. } | PlanStep::Foot, _) => {
                    Step::Edge(self.combination(leaf_rule(), &[], SmallVec::new()))
                }
                (planned, _) => {
                    let predicate = self.predicate(name);
                    if unfolding[step].node.is_none() {
                        self.optional.insert(predicate, self.conversion.rcg.arity(name.0));
                    }
                    Step::Call(parts.add_site(predicate, self.pieces(name), tree, planned, node))
                }
            });
        }

        let mut recipe = Recipe::default();
        let mut index_in_recipe = vec![0; plan.len()];
        for step in used() {
            let name = name(self, step);
            let made = steps[step].take().unwrap_or_else(|| {
                let label = unfolding[step].label.unwrap_or(0);
                let children =
                    plan[step].parts().into_iter().flatten().filter(|&part| is_used[part]);
                let is_alone = children.clone().any(|part| unfolding[part].node.is_none());
                let children = children.map(|part| index_in_recipe[part]).collect();
                let rule = if is_alone { self.binary_rules[&name.0] } else { label };
                let combination = self.combination(rule, &recipe.steps, children);
                Step::Edge(Combination { alone: is_alone.then_some(label), ..combination })
            });
            index_in_recipe[step] = recipe.steps.len();
            recipe.steps.push((name, made));
        }
        recipe.tree = Some(skeleton.tree).filter(|_| plan.len() == tree.plan().len());
        (parts, recipe)
    }

    /// The edge with this label whose children are some of `steps`.
    fn combination(
        &mut self,
        label: Label,
        steps: &[(Name, Step)],
        children: SmallVec<[usize; 2]>,
    ) -> Combination {
        let rcg = &self.conversion.rcg;
        let holes = [0, 1].map(|call| match children.get(call) {
            Some(&child) if self.has_open_leaves => steps[child].0.1,
            _ => State::NONE,
        });
        let rule = self.export.lists.rule(rcg, label);
        let mut clauses = self.export.lists.clauses(rcg, rule, holes);
        let index = clauses.iter().position(|clause| clause.label == label).unwrap_or(0);
        let clause = clauses.swap_remove(index);
        Combination { label: clause.label, pattern: clause.pattern.into(), children, alone: None }
    }

    fn add(&mut self, predicate: Predicate, parts: Parts, recipe: Recipe) -> Result<(), Limit> {
        let clauses = &mut self.export.rcg.clauses;
        clauses.push(parts.into_clause(predicate, &recipe));
        if self.keeps_recipes {
            self.export.recipes.push(recipe);
        }
        if clauses.len() + self.optional.len() > self.max_clauses {
            return Err(Limit::Clauses(self.max_clauses));
        }
        self.meter.tick(50, || clauses.len() * BYTES_PER_CLAUSE)
    }

    fn name(&self, node: Node) -> Name {
        self.expansion.names[node.index()]
    }

    fn meaning(&self, name: Name) -> Meaning {
        self.conversion.meanings[name.0.index()].1
    }

    /// For each argument that a predicate has without open leaves, how many pieces those cut it into.
    fn pieces(&self, (predicate, state): Name) -> Vec<usize> {
        let mut pieces = vec![1; self.conversion.rcg.arity(predicate)];
        if self.has_open_leaves {
            for &(argument, _) in self.export.lists.holes(state) {
                pieces[usize::from(argument)] += 1;
            }
        }
        pieces
    }

    /// The exported predicate of anything but a whole tree.
    fn predicate(&mut self, name: Name) -> Predicate {
        if let Meaning::Start = self.meaning(name) {
            return self.export.rcg.start;
        }
        if let Some(&known) = self.predicates.get(&name) {
            return known;
        }
        let text = self.names.of(self.meaning(name), name.0.index() as PartId);
        let predicate = self.with_state(&text, name.1);
        self.predicates.insert(name, predicate);
        predicate
    }

    /// The trees that the predicate of a whole tree stands for, each with its exported predicate.
    fn trees(&mut self, (root, state): Name) -> Vec<(&'a Skeleton, Predicate)> {
        let trees = self.trees_of.get(&(root.index() as PartId)).cloned().unwrap_or_default();
        let with_predicate = |skeleton: &'a Skeleton| {
            let text = self.names.tree(skeleton.tree).to_owned();
            (skeleton, self.with_state(&text, state))
        };
        trees.into_iter().map(with_predicate).collect()
    }

    fn with_state(&mut self, text: &str, state: State) -> Predicate {
        let state = if self.has_open_leaves {
            self.names.open_leaves(&self.export.lists, state)
        } else {
            self.names.pending(self.states, state)
        };
        self.export.rcg.predicate(&format!("{text}, {state}"))
    }
}
