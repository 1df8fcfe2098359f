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
    /// The name of each node. The nodes are the labels and the terms of dominances.
    names: IndexSet<String>,
    /// For each node, the predicate and arguments of each literal that it labels.
    literals: Vec<Vec<(String, Vec<String>)>>,
    /// The edges from each label to the nodes among its literals' arguments.
    arguments: DiGraph<(), ()>,
    /// Each hole's node and fragment.
    pub(super) holes: Vec<(usize, usize)>,
    pub(super) fragments: Vec<Fragment>,
    /// The dominances that do not hold anyway. Each has some holes, and a fragment that has to be
    /// below one of them.
    pub(super) demands: Vec<(Vec<usize>, usize)>,
}

pub(super) struct Fragment {
    /// Its labels that are not the argument of any literal.
    roots: Vec<usize>,
    /// A number that is equal for the fragments that dominances connect.
    pub(super) part: usize,
}

impl Graph {
    /// Returns `None` if there is no literal, or if a literal is its own argument.
    pub(super) fn new(statements: Vec<Statement<String>>) -> Option<Self> {
        let mut names = IndexSet::new();
        let mut labelled = Vec::new();
        let mut dominances = Vec::new();
        for (index, statement) in statements.into_iter().enumerate() {
            match statement {
                Statement::Literal { negated, label, predicate, arguments } => {
                    let label = names.insert_full(label.unwrap_or_else(|| format!("\0{index}"))).0;
                    let predicate = if negated { format!("~{predicate}") } else { predicate };
                    labelled.push((label, predicate, arguments));
                }
                Statement::Dominance { upper, lower } => {
                    dominances.push([upper, lower].map(|name| names.insert_full(name).0))
                }
                Statement::Bare(_) => {}
            }
        }
        let mut literals = vec![Vec::new(); names.len()];
        let mut arguments = without_edges(names.len());
        for (label, predicate, terms) in labelled {
            let nodes = terms.iter().filter_map(|name| names.get_index_of(name));
            arguments.extend_with_edges(nodes.map(|node| (label as u32, node as u32)));
            literals[label].push((predicate, terms));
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

    /// Finds the fragments and holes, and returns each node's fragment. A node that is neither
    /// label nor argument has none.
    fn find_fragments(&mut self, dominances: &[[usize; 2]]) -> Vec<Option<usize>> {
        let mut tied = UnionFind::new(self.names.len());
        let mut is_argument = vec![false; self.names.len()];
        for edge in self.arguments.raw_edges() {
            tied.union(edge.source().index(), edge.target().index());
            is_argument[edge.target().index()] = true;
        }
        let mut connected = tied.clone();
        for &[upper, lower] in dominances {
            connected.union(upper, lower);
        }
        let mut numbers = IndexSet::new();
        let mut fragment_of = vec![None; self.names.len()];
        for node in 0..self.names.len() {
            let is_label = !self.literals[node].is_empty();
            if !is_label && !is_argument[node] {
                continue;
            }
            let (fragment, is_new) = numbers.insert_full(tied.find(node));
            if is_new {
                self.fragments.push(Fragment { roots: Vec::new(), part: connected.find(node) });
            }
            if !is_argument[node] {
                self.fragments[fragment].roots.push(node);
            }
            if !is_label {
                self.holes.push((node, fragment));
            }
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
            let dominated = Dfs::new(&dominates, upper).iter(&dominates).map(NodeIndex::index);
            for lower in dominated.filter(|&lower| !is_within(lower)) {
                let Some(fragment) = fragment_of[lower] else { continue };
                let holes =
                    (0..self.holes.len()).filter(|&hole| is_within(self.holes[hole].0)).collect();
                self.demands.push((holes, fragment));
            }
        }
    }

    /// The holes of `fragments`, which have to be sorted.
    pub(super) fn holes_of<'a>(&'a self, fragments: &'a [usize]) -> impl Iterator<Item = usize> {
        (0..self.holes.len()).filter(|&hole| fragments.binary_search(&self.holes[hole].1).is_ok())
    }

    /// Writes the reading that a plugging gives as a term.
    pub(super) fn format(&self, plugging: &Plugging) -> String {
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
        // The conjuncts of each node are worked out from the leaves up.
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
    for _ in 0..nodes {
        graph.add_node(());
    }
    graph
}

fn conjoined(terms: &[String]) -> String {
    if let [only] = terms { only.clone() } else { format!("and({})", terms.join(",")) }
}
