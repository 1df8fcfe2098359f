//! The RCG as the literature writes it: one clause for each tree, with a call for each site.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use tulpe_forest::{Budget, Limit, Meter, Node};
use tulpe_grammar::{Part, PartId, Skeleton, Step, Surface, Tree, TreeRef};
use tulpe_rcg::{Call, Clause, Expansion, Predicate, Rcg, State, Term};

use crate::formalism::NamedStates;
use crate::{Conversion, Subgrammar};

pub(crate) fn export(
    conversion: &Conversion<'_>,
    states: &mut dyn NamedStates,
    budget: Budget,
) -> Result<Rcg, Limit> {
    let source = conversion.source;
    let rcg = Rcg::new(&source.grammar.symbols()[source.axiom]);
    let Some(expansion) = conversion.rcg.expand(conversion.start, states, budget)? else {
        return Ok(rcg);
    };
    let mut trees_of = FxHashMap::<PartId, Vec<&Skeleton>>::default();
    for skeleton in source.skeletons.trees() {
        trees_of.entry(skeleton.root()).or_default().push(skeleton);
    }
    let tree_names = tree_names(source);
    let mut exporter = Exporter {
        source,
        states,
        expansion: &expansion,
        trees_of,
        tree_names,
        rcg,
        optional: IndexSet::default(),
    };
    let mut meter = Meter::new(budget);
    for node in expansion.clauses.nodes().rev() {
        let (predicate, state) = expansion.names[node.index()];
        match conversion.part(predicate) {
            Some(Part::Root(_)) => exporter.add_tree_clauses(node, &mut meter)?,
            Some(site @ (Part::Substitution { .. } | Part::Adjunction { .. })) => {
                let head = exporter.site_predicate(site, state);
                exporter.add_choices(head, node);
            }
            Some(_) => {}
            None => exporter.add_choices(exporter.rcg.start, node),
        }
    }
    let Exporter { mut rcg, optional, .. } = exporter;
    for predicate in optional {
        let head = Call { predicate, arguments: vec![Vec::new(); 2] };
        rcg.clauses.push(Clause { head, body: Vec::new(), variables: Vec::new() });
    }
    Ok(rcg)
}

/// `tree@word`, with `#2`, `#3` and so on where several instances would have one name.
fn tree_names(source: Subgrammar<'_>) -> FxHashMap<TreeRef, String> {
    let symbols = source.grammar.symbols();
    let mut uses = FxHashMap::<String, usize>::default();
    let names = source.skeletons.trees().iter().map(|skeleton| {
        let (instance, tree) = source.selection.tree(source.grammar, skeleton.tree);
        let word = instance.key.word.map_or(String::new(), |word| format!("@{}", &symbols[word]));
        let name = format!("{}{word}", &symbols[tree.name]);
        let uses = *uses.entry(name.clone()).and_modify(|uses| *uses += 1).or_insert(1);
        (skeleton.tree, if uses == 1 { name } else { format!("{name}#{uses}") })
    });
    names.collect()
}

struct Exporter<'a> {
    source: Subgrammar<'a>,
    states: &'a dyn NamedStates,
    expansion: &'a Expansion,
    trees_of: FxHashMap<PartId, Vec<&'a Skeleton>>,
    tree_names: FxHashMap<TreeRef, String>,
    rcg: Rcg,
    /// The adjunction predicates with nothing pending, which may be empty.
    optional: IndexSet<Predicate, FxBuildHasher>,
}

impl<'a> Exporter<'a> {
    fn predicate(&mut self, name: &str, state: State) -> Predicate {
        let state = self.states.spell(state, &|tree| self.tree_names[&tree].clone());
        self.rcg.predicate(&format!("{name}, {state}"))
    }

    fn site_predicate(&mut self, site: Part, state: State) -> Predicate {
        let spell = |category| {
            self.source.skeletons.category(category).spelled(self.source.grammar.symbols())
        };
        let name = match site {
            Part::Adjunction { top, bottom } if top == bottom => format!("adj, {}", spell(top)),
            Part::Adjunction { top, bottom } => format!("adj, {}/{}", spell(top), spell(bottom)),
            Part::Substitution { top } => format!("sub, {}", spell(top)),
            _ => String::new(),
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

    /// One clause for each tree that can fill a site or start the derivation.
    fn add_choices(&mut self, head: Predicate, node: Node) {
        for edge in self.expansion.clauses.edges(node) {
            for (skeleton, predicate) in self.trees(edge.children()[0]) {
                let (_, tree) = self.source.selection.tree(self.source.grammar, skeleton.tree);
                let variables: &[&str] = if tree.foot.is_some() { &["L", "R"] } else { &["X"] };
                let arguments: Vec<_> =
                    (0..variables.len()).map(|variable| vec![Term::Variable(variable)]).collect();
                self.rcg.clauses.push(Clause {
                    head: Call { predicate: head, arguments: arguments.clone() },
                    body: vec![Call { predicate, arguments }],
                    variables: variables.iter().map(|&name| name.to_owned()).collect(),
                });
            }
        }
    }

    fn add_tree_clauses(&mut self, node: Node, meter: &mut Meter) -> Result<(), Limit> {
        for (skeleton, predicate) in self.trees(node) {
            let (instance, tree) = self.source.selection.tree(self.source.grammar, skeleton.tree);
            let decoration =
                Decoration::new(tree, instance.surfaces(tree), self.source, &mut self.rcg);
            for site_states in self.site_states(node, tree.plan()) {
                let mut body = Vec::new();
                for (step, variables) in &decoration.sites {
                    let predicate = self.site_predicate(
                        self.source.skeletons.part(skeleton.parts[*step]),
                        site_states[*step],
                    );
                    if variables.len() == 2 && site_states[*step] == State::NONE {
                        self.optional.insert(predicate);
                    }
                    body.push(Call {
                        predicate,
                        arguments: variables.iter().map(|&variable| vec![variable]).collect(),
                    });
                }
                let head = Call { predicate, arguments: decoration.arguments.clone() };
                self.rcg.clauses.push(Clause {
                    head,
                    body,
                    variables: decoration.variables.clone(),
                });
                meter.tick(1, || self.rcg.clauses.len() * 512 * (1 + decoration.sites.len()))?;
            }
        }
        Ok(())
    }

    /// Each way to share out the state of a whole tree: a state for each step of its plan.
    fn site_states(&self, root: Node, plan: &[Step]) -> Vec<Vec<State>> {
        let mut complete = Vec::new();
        let mut partial = vec![(vec![State::NONE; plan.len()], vec![(plan.len() - 1, root)])];
        while let Some((mut states, mut open)) = partial.pop() {
            let Some((step, node)) = open.pop() else {
                complete.push(states);
                continue;
            };
            states[step] = self.expansion.names[node.index()].1;
            let parts = plan[step].parts();
            if parts[0].is_none() {
                partial.push((states, open));
                continue;
            }
            // With nothing pending, one call stands both for an adjunction and for none.
            let is_adjunction =
                parts[1].is_some_and(|side| matches!(plan[side], Step::Adjunction { .. }));
            let repeats_none = |children: &[Node]| {
                is_adjunction
                    && children
                        .get(1)
                        .is_some_and(|side| self.expansion.names[side.index()].1 == State::NONE)
            };
            for edge in self
                .expansion
                .clauses
                .edges(node)
                .iter()
                .filter(|edge| !repeats_none(edge.children()))
            {
                let children = parts.into_iter().flatten().zip(edge.children().iter().copied());
                partial.push((states.clone(), open.iter().copied().chain(children).collect()));
            }
        }
        complete
    }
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
            if let Some(step) = step_of(Step::Adjunction { node }) {
                let [left, right] =
                    ["L", "R"].map(|side| decoration.variable(format!("{side}{address}")));
                decoration.sites.push((step, vec![left, right]));
                argument.push(left);
                open.push((tree.subtree(node).end, right));
            }
            if let Some(step) = step_of(Step::Substitution { node }) {
                let variable = decoration.variable(format!("X{address}"));
                decoration.sites.push((step, vec![variable]));
                argument.push(variable);
            }
            argument.extend(
                surface.word.map(|word| Term::Word(rcg.terminal(&source.grammar.symbols()[word]))),
            );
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
