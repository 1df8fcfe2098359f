//! The dominance graph of a formula.

use indexmap::IndexSet;
use petgraph::algo::{has_path_connecting, toposort};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::unionfind::UnionFind;
use petgraph::visit::{Dfs, Walker};
use tulpe_grammar::Statement;

/// For each fragment the hole that it is plugged into, or none if it is at the top.
pub(super) type Plugging = Vec<Option<usize>>;

pub(super) struct Graph {
    /// The labels and the terms of dominances.
    names: IndexSet<String>,
    /// For each of those nodes, the literals that it labels: each a predicate and arguments.
    literals: Vec<Vec<(String, Vec<String>)>>,
    /// From each label to the nodes among its literals' arguments.
    arguments: DiGraph<(), ()>,
    /// Each hole's node and fragment.
    pub(super) holes: Vec<(usize, usize)>,
    pub(super) fragments: Vec<Fragment>,
    /// For each dominance that does not hold anyway: some holes, and a fragment that has to be
    /// below one of them.
    pub(super) demands: Vec<(Vec<usize>, usize)>,
}

pub(super) struct Fragment {
    /// Its labels that are no argument.
    roots: Vec<usize>,
    /// Equal for the fragments that dominances connect.
    pub(super) part: usize,
}

impl Graph {
    /// `None` if there is no literal, or one is its own argument.
    pub(super) fn new(statements: Vec<Statement<String>>) -> Option<Self> {
        let (mut names, mut labelled, mut dominances) = (IndexSet::new(), Vec::new(), Vec::new());
        for (index, statement) in statements.into_iter().enumerate() {
            match statement {
                Statement::Literal { negated, label, predicate, arguments } => {
                    let label = names.insert_full(label.unwrap_or_else(|| format!("\0{index}"))).0;
                    labelled.push((
                        label,
                        (if negated { format!("~{predicate}") } else { predicate }, arguments),
                    ));
                }
                Statement::Dominance { upper, lower } => {
                    dominances.push([upper, lower].map(|name| names.insert_full(name).0))
                }
                Statement::Bare(_) => {}
            }
        }
        let (mut literals, mut arguments) =
            (vec![Vec::new(); names.len()], without_edges(names.len()));
        for (label, literal) in labelled {
            arguments.extend_with_edges(
                literal
                    .1
                    .iter()
                    .filter_map(|name| Some((label as u32, names.get_index_of(name)? as u32))),
            );
            literals[label].push(literal);
        }
        toposort(&arguments, None).ok()?;
        let mut graph = Self {
            names,
            literals,
            arguments,
            holes: Vec::new(),
            fragments: Vec::new(),
            demands: Vec::new(),
        };
        let fragment_of = graph.find_fragments(&dominances);
        graph.find_demands(&dominances, &fragment_of);
        (!graph.fragments.is_empty()).then_some(graph)
    }

    /// Returns each node's fragment. A node that is neither label nor argument has none.
    fn find_fragments(&mut self, dominances: &[[usize; 2]]) -> Vec<Option<usize>> {
        let (mut tied, mut is_argument) =
            (UnionFind::new(self.names.len()), vec![false; self.names.len()]);
        for edge in self.arguments.raw_edges() {
            tied.union(edge.source().index(), edge.target().index());
            is_argument[edge.target().index()] = true;
        }
        let mut connected = tied.clone();
        dominances.iter().for_each(|&[upper, lower]| _ = connected.union(upper, lower));
        let (mut numbers, mut fragment_of) = (IndexSet::new(), vec![None; self.names.len()]);
        for node in (0..self.names.len())
            .filter(|&node| is_argument[node] || !self.literals[node].is_empty())
        {
            let (fragment, is_new) = numbers.insert_full(tied.find(node));
            self.fragments
                .extend(is_new.then(|| Fragment { roots: Vec::new(), part: connected.find(node) }));
            self.fragments[fragment].roots.extend((!is_argument[node]).then_some(node));
            self.holes.extend(self.literals[node].is_empty().then_some((node, fragment)));
            fragment_of[node] = Some(fragment);
        }
        fragment_of
    }

    /// Dominance is transitive, so it also holds across nodes that are in no fragment.
    fn find_demands(&mut self, dominances: &[[usize; 2]], fragment_of: &[Option<usize>]) {
        let mut dominates = without_edges(self.names.len());
        dominates.extend_with_edges(
            dominances.iter().map(|&[upper, lower]| (upper as u32, lower as u32)),
        );
        for upper in dominates.node_indices().filter(|upper| fragment_of[upper.index()].is_some()) {
            let is_within = |node: usize| {
                has_path_connecting(&self.arguments, upper, NodeIndex::new(node), None)
            };
            for lower in Dfs::new(&dominates, upper)
                .iter(&dominates)
                .map(NodeIndex::index)
                .filter(|&lower| !is_within(lower))
            {
                let holes =
                    (0..self.holes.len()).filter(|&hole| is_within(self.holes[hole].0)).collect();
                self.demands.extend(fragment_of[lower].map(|fragment| (holes, fragment)));
            }
        }
    }

    /// The holes of some fragments, which are in order.
    pub(super) fn holes_of<'a>(&'a self, fragments: &'a [usize]) -> impl Iterator<Item = usize> {
        (0..self.holes.len()).filter(|&hole| fragments.binary_search(&self.holes[hole].1).is_ok())
    }

    pub(super) fn spell(&self, plugging: &Plugging) -> String {
        let roots_in = |hole| {
            self.fragments
                .iter()
                .zip(plugging)
                .filter(move |&(_, &above)| above == hole)
                .flat_map(|(fragment, _)| &fragment.roots)
        };
        let mut tree = self.arguments.clone();
        for (hole, &(node, _)) in self.holes.iter().enumerate() {
            tree.extend_with_edges(roots_in(Some(hole)).map(|&root| (node as u32, root as u32)));
        }
        // Each node's conjuncts, worked out from the leaves up.
        let mut terms = vec![Vec::<String>::new(); self.names.len()];
        for node in
            toposort(&tree, None).unwrap_or_default().into_iter().rev().map(NodeIndex::index)
        {
            let argument =
                |name: &String| match self.names.get_index_of(name).map(|node| &terms[node]) {
                    Some(conjuncts) if !conjuncts.is_empty() => conjoined(conjuncts),
                    _ => name.clone(),
                };
            let literals = self.literals[node].iter().map(|(predicate, arguments)| {
                format!(
                    "{predicate}({})",
                    arguments.iter().map(argument).collect::<Vec<_>>().join(",")
                )
            });
            let hole = self.holes.iter().position(|&(hole_node, _)| hole_node == node);
            let plugged = hole
                .into_iter()
                .flat_map(|hole| roots_in(Some(hole)))
                .flat_map(|&root| terms[root].clone());
            terms[node] = literals.chain(plugged).collect();
        }
        conjoined(&roots_in(None).flat_map(|&root| terms[root].clone()).collect::<Vec<_>>())
    }
}

fn without_edges(nodes: usize) -> DiGraph<(), ()> {
    let mut graph = DiGraph::new();
    (0..nodes).for_each(|_| _ = graph.add_node(()));
    graph
}

fn conjoined(terms: &[String]) -> String {
    if let [only] = terms { only.clone() } else { format!("and({})", terms.join(",")) }
}
