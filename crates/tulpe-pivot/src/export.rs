//! The RCG as the literature writes it: one clause for each tree, with a call for each site.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;
use tulpe_forest::{Budget, Edge, Label, Limit, Meter, Node};
use tulpe_grammar::{Part, PartId, PlanStep, Site, Skeleton, Surface, Tree, TreeRef};
use tulpe_rcg::{Call, Clause, Expansion, Predicate, Rcg, State, Term};

use crate::conversion::{Layer, Meaning};
use crate::formalism::NamedStates;

use crate::{Conversion, StateError, Subgrammar, unfold};

const BYTES_PER_CLAUSE: usize = 1000;

/// The two halves of a predicate's name.
pub(crate) type Name = (Predicate, State);

/// What an exported clause was made from.
#[derive(Clone)]
pub(crate) enum Origin<'a> {
    /// A tree, with the state of each step of its plan, and the step of each call.
    Tree { skeleton: &'a Skeleton, states: Box<[State]>, site_steps: Arc<[usize]> },
    /// A rule by which a site, a stack or the start gets what it is made of.
    Choice { head: Name, rule: Label, calls: SmallVec<[Name; 2]> },
    /// The clause by which nothing adjoins.
    NoAdjunction,
}

impl Conversion<'_> {
    /// The RCG with all its states written out, and one clause for each tree and choice of states.
    pub fn export(&self, max_clauses: usize, budget: Budget) -> Result<Rcg, StateError> {
        Ok(self.export_with_origins(max_clauses, budget)?.0)
    }

    /// The same, with the origin of each clause.
    pub(crate) fn export_with_origins(
        &self,
        max_clauses: usize,
        budget: Budget,
    ) -> Result<(Rcg, Vec<Origin<'_>>), StateError> {
        let is_checked = vec![true; self.source.selection.instances.len()];
        let mut states = self.source.locality.states(self, &is_checked)?;
        Ok(export(self, &mut *states, max_clauses, budget)?)
    }
}

fn export<'a>(
    conversion: &Conversion<'a>,
    states: &mut dyn NamedStates,
    max_clauses: usize,
    budget: Budget,
) -> Result<(Rcg, Vec<Origin<'a>>), Limit> {
    let source = conversion.source;
    let rcg = Rcg::new(&source.grammar.symbols()[source.axiom]);
    // Each clause comes from a few rules. Tables beyond this size would surely give too many
    // clauses.
    let max_bytes = max_clauses.saturating_add(1000).saturating_mul(BYTES_PER_CLAUSE);
    let too_large = |limit| {
        if limit == Limit::Memory(max_bytes) { Limit::Clauses(max_clauses) } else { limit }
    };
    let expansion = conversion
        .rcg
        .expand(conversion.start, states, budget.at_most(max_bytes))
        .map_err(too_large)?;
    let Some(expansion) = expansion else { return Ok((rcg, Vec::new())) };
    let mut trees_of = FxHashMap::<PartId, Vec<&Skeleton>>::default();
    for skeleton in source.skeletons.trees() {
        trees_of.entry(skeleton.root()).or_default().push(skeleton);
    }
    let tree_names = tree_names(source);
    let mut exporter = Exporter {
        source,
        meanings: &conversion.meanings,
        states,
        expansion: &expansion,
        trees_of,
        tree_names,
        rcg,
        origins: Vec::new(),
        optional: IndexSet::default(),
    };
    let mut meter = Meter::new(budget);
    for node in expansion.clauses.nodes().rev() {
        let (predicate, state) = expansion.names[node.index()];
        match conversion.meanings[predicate.index()].1 {
            Meaning::Part(Part::Root(_)) => exporter.add_tree_clauses(node, &mut meter)?,
            meaning => {
                if let Some(head) = exporter.choice_predicate(meaning, state) {
                    exporter.add_choices(head, node);
                    meter.tick(50 * expansion.clauses.edges(node).len(), || 0)?;
                }
            }
        }
        if exporter.rcg.clauses.len() + exporter.optional.len() > max_clauses {
            return Err(Limit::Clauses(max_clauses));
        }
    }
    let Exporter { mut rcg, mut origins, optional, .. } = exporter;
    for predicate in optional {
        let head = Call { predicate, arguments: vec![Vec::new(); 2] };
        rcg.clauses.push(Clause::new(head, Vec::new(), Default::default()));
        origins.push(Origin::NoAdjunction);
    }
    Ok((rcg, origins))
}

/// `tree@word`, with `:3` where instances belong to a position, and `#2` where several would have
/// one name.
fn tree_names(source: Subgrammar<'_>) -> FxHashMap<TreeRef, String> {
    let symbols = source.grammar.symbols();
    let mut uses = FxHashMap::<String, usize>::default();
    let names = source.skeletons.trees().iter().map(|skeleton| {
        let (instance, tree) = source.selection.tree(source.grammar, skeleton.tree);
        let word = instance.key.word.map_or(String::new(), |word| format!("@{}", &symbols[word]));
        let class = source.selection.instances[skeleton.tree.instance as usize]
            .class
            .filter(|_| !source.locality.has_heads());
        let position = class.map_or(String::new(), |index| format!(":{}", index + 1));
        let name = format!("{}{word}{position}", &symbols[tree.name]);
        let count = uses.entry(name.clone()).or_default();
        *count += 1;
        (skeleton.tree, if *count == 1 { name } else { format!("{name}#{count}") })
    });
    names.collect()
}

struct Exporter<'a, 'b> {
    source: Subgrammar<'a>,
    meanings: &'b [(Predicate, Meaning)],
    states: &'b dyn NamedStates,
    expansion: &'b Expansion,
    trees_of: FxHashMap<PartId, Vec<&'a Skeleton>>,
    tree_names: FxHashMap<TreeRef, String>,
    rcg: Rcg,
    origins: Vec<Origin<'a>>,
    /// The adjunction predicates with nothing pending, which may be empty.
    optional: IndexSet<Predicate, FxBuildHasher>,
}

impl<'a> Exporter<'a, '_> {
    fn predicate(&mut self, name: &str, state: State) -> Predicate {
        let state = self.states.format(state, &|tree| self.tree_names[&tree].clone());
        self.rcg.predicate(&format!("{name}, {state}"))
    }

    /// The predicate of the start, of a site, or of some of the trees at a site.
    fn choice_predicate(&mut self, meaning: Meaning, state: State) -> Option<Predicate> {
        match meaning {
            Meaning::Start => Some(self.rcg.start),
            Meaning::Part(Part::Site(site)) => Some(self.site_predicate(site, Layer::Only, state)),
            Meaning::Stack(site, layer) => Some(self.site_predicate(site, layer, state)),
            Meaning::Part(_) => None,
        }
    }

    fn site_predicate(&mut self, site: Site, layer: Layer, state: State) -> Predicate {
        let category_name = |category| {
            self.source.skeletons.category(category).to_text(self.source.grammar.symbols())
        };
        let mut name = match site.bottom {
            Some(bottom) if bottom == site.top => format!("adj, {}", category_name(site.top)),
            Some(bottom) => format!("adj, {}/{}", category_name(site.top), category_name(bottom)),
            None => format!("sub, {}", category_name(site.top)),
        };
        if let Some(word) = site.governor {
            name += &format!(", under {word}");
        }
        if site.is_obligatory {
            name += ", obligatory";
        }
        if site.is_intersective {
            name += ", not intersective";
        }
        name += match layer {
            Layer::Only => "",
            Layer::Inner { has_scopal: false } => ", scopal unused",
            Layer::Inner { has_scopal: true } => ", scopal used",
            Layer::Outer { is_scopal: false } => ", one other",
            Layer::Outer { is_scopal: true } => ", one scopal",
        };
        self.predicate(&name, state)
    }

    /// The trees that a node of the expansion stands for, each with its predicate.
    fn trees(&mut self, node: Node) -> Vec<(&'a Skeleton, Predicate)> {
        let (root, state) = self.expansion.names[node.index()];
        let trees = self.trees_of.get(&(root.index() as PartId)).cloned().unwrap_or_default();
        trees
            .into_iter()
            .map(|skeleton| {
                (skeleton, self.predicate(&self.tree_names[&skeleton.tree].clone(), state))
            })
            .collect()
    }

    /// One clause for each tree or stack that can fill a site or start the derivation.
    fn add_choices(&mut self, head: Predicate, node: Node) {
        let names = &self.expansion.names;
        let meanings = self.meanings;
        let meaning = |node: Node| meanings[names[node.index()].0.index()].1;
        let is_adjunction = matches!(
            meaning(node),
            Meaning::Stack(..) | Meaning::Part(Part::Site(Site { bottom: Some(_), .. }))
        );
        for edge in self.expansion.clauses.edges(node) {
            let stacks = edge
                .children()
                .iter()
                .map(|&child| self.choice_predicate(meaning(child), names[child.index()].1));
            let called = match stacks.collect::<Option<Vec<_>>>() {
                Some(stacks) => vec![stacks],
                None => {
                    self.trees(edge.children()[0]).into_iter().map(|(_, tree)| vec![tree]).collect()
                }
            };
            let calls: SmallVec<_> =
                edge.children().iter().map(|child| names[child.index()]).collect();
            for called in &called {
                self.rcg.clauses.push(passing_clause(head, called, is_adjunction));
                self.origins.push(Origin::Choice {
                    head: names[node.index()],
                    rule: edge.label,
                    calls: calls.clone(),
                });
            }
        }
    }

    fn add_tree_clauses(&mut self, node: Node, meter: &mut Meter) -> Result<(), Limit> {
        let Expansion { clauses, names } = self.expansion;
        for (skeleton, predicate) in self.trees(node) {
            let (instance, tree) = self.source.selection.tree(self.source.grammar, skeleton.tree);
            let decoration =
                Decoration::new(tree, instance.surfaces(tree), self.source, &mut self.rcg);
            let variables: Arc<[_]> = decoration.variables.into();
            let site_steps: Arc<[_]> = decoration.sites.iter().map(|&(step, _)| step).collect();
            // With nothing pending, one call stands both for an adjunction and for none.
            let is_distinct = |step, edge: &Edge| match (step, edge.children()) {
                (
                    PlanStep::Wrap { side, .. } | PlanStep::Root { side: Some(side), .. },
                    [_, adjoined],
                ) => {
                    let is_obligatory = match tree.plan()[side] {
                        PlanStep::Adjunction { node } => tree.nodes[node].obligatory,
                        _ => false,
                    };
                    is_obligatory || names[adjoined.index()].1 != State::NONE
                }
                _ => true,
            };
            for mut nodes in unfold(clauses, tree.plan(), clauses.edges(node), is_distinct) {
                nodes[tree.plan().len() - 1] = Some(node);
                let states: Box<[_]> = nodes
                    .iter()
                    .map(|node| node.map_or(State::NONE, |node| names[node.index()].1))
                    .collect();
                let mut body = Vec::new();
                for (step, variables) in &decoration.sites {
                    let state = states[*step];
                    let Part::Site(site) = self.source.skeletons.part(skeleton.parts[*step]) else {
                        continue;
                    };
                    let predicate = self.site_predicate(site, Layer::Only, state);
                    if variables.len() == 2 && state == State::NONE && !site.is_obligatory {
                        self.optional.insert(predicate);
                    }
                    body.push(Call {
                        predicate,
                        arguments: variables.iter().map(|&variable| vec![variable]).collect(),
                    });
                }
                let head = Call { predicate, arguments: decoration.arguments.clone() };
                self.rcg.clauses.push(Clause::new(head, body, Arc::clone(&variables)));
                self.origins.push(Origin::Tree {
                    skeleton,
                    states,
                    site_steps: Arc::clone(&site_steps),
                });
                meter.tick(50, || self.rcg.clauses.len() * BYTES_PER_CLAUSE)?;
            }
        }
        Ok(())
    }
}

/// `A(X) -> B(X)`, `A(L, R) -> B(L, R)`, or `A(L2 L, R R2) -> B(L, R) C(L2, R2)`.
fn passing_clause(head: Predicate, called: &[Predicate], is_adjunction: bool) -> Clause {
    let (names, left): (&[&str], &[&[usize]]) = match (is_adjunction, called.len()) {
        (false, _) => (&["X"], &[&[0]]),
        (true, 1) => (&["L", "R"], &[&[0], &[1]]),
        (true, _) => (&["L", "R", "L2", "R2"], &[&[2, 0], &[1, 3]]),
    };
    let arguments = left
        .iter()
        .map(|variables| variables.iter().copied().map(Term::Variable).collect())
        .collect();
    let call = |(index, &predicate)| Call {
        predicate,
        arguments: (0..left.len())
            .map(|argument| vec![Term::Variable(2 * index + argument)])
            .collect(),
    };
    Clause::new(
        Call { predicate: head, arguments },
        (0usize..).zip(called).map(call).collect(),
        names.iter().map(|&name| name.to_owned()).collect(),
    )
}

/// A tree's yield, cut at the foot, with variables for what is substituted and adjoined.
struct Decoration {
    arguments: Vec<Vec<Term>>,
    variables: Vec<String>,
    /// In preorder, each site's step and variables.
    sites: Vec<(usize, Vec<Term>)>,
}

impl Decoration {
    fn new(tree: &Tree, surfaces: &[Surface], source: Subgrammar<'_>, rcg: &mut Rcg) -> Self {
        let mut decoration =
            Self { arguments: Vec::new(), variables: Vec::new(), sites: Vec::new() };
        let mut argument = Vec::new();
        // The right halves of the adjunctions that are open, each with where its subtree ends.
        let mut open = Vec::<(usize, Term)>::new();
        let step_of = |wanted| tree.plan().iter().position(|&step| step == wanted);
        for (node, surface) in surfaces.iter().enumerate() {
            let address = tree.address(node);
            if let Some(step) = step_of(PlanStep::Adjunction { node }) {
                let [left, right] =
                    ["L", "R"].map(|side| decoration.variable(format!("{side}{address}")));
                decoration.sites.push((step, vec![left, right]));
                argument.push(left);
                open.push((tree.subtree(node).end, right));
            }
            if let Some(step) = step_of(PlanStep::Substitution { node }) {
                let variable = decoration.variable(format!("X{address}"));
                decoration.sites.push((step, vec![variable]));
                argument.push(variable);
            }
            if let Some(word) = surface.word {
                argument.push(Term::Word(rcg.terminal(&source.grammar.symbols()[word])));
            }
            if tree.foot == Some(node) {
                decoration.arguments.push(std::mem::take(&mut argument));
            }
            while let Some((_, right)) = open.pop_if(|&mut (end, _)| end == node + 1) {
                argument.push(right);
            }
        }
        decoration.arguments.push(argument);
        decoration
    }

    fn variable(&mut self, name: String) -> Term {
        self.variables.push(name);
        Term::Variable(self.variables.len() - 1)
    }
}
