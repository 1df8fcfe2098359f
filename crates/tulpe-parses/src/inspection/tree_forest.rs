//! The packed analyses with whole elementary trees as their rules.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;
use tulpe_forest::{Edge, Node};
use tulpe_grammar::{Grammar, PlanStep, TreeRef};
use tulpe_pivot::unfold;

use crate::unification::automaton::STACK;
use crate::unpacking::parse::tree_id;
use crate::{Attachment, Operation, PackedAnalyses};

/// A grammar with one derivation for each parse. Its rules are numbered from 0.
#[derive(Debug)]
pub struct TreeForest<'a> {
    analyses: &'a PackedAnalyses,
    grammar: &'a Grammar,
    /// The edges that finish each tree at each node. A key without a tree has the edges that stack
    /// two trees.
    rules: IndexMap<(Node, Option<TreeRef>), Vec<Edge>, FxBuildHasher>,
}

/// An elementary tree over one stretch of the sentence, with one set of features.
#[derive(Clone, Debug)]
pub struct TreeRule {
    /// The tree, as `id--word--rank`. A rule without a tree stacks two trees at the site that it
    /// fills. The inner tree comes first, and both have the address `=`.
    pub tree: Option<String>,
    /// The ways to fill its sites. A way is repeated where a head has a choice of equal arguments.
    pub alternatives: Vec<Vec<AttachmentSite>>,
}

/// A node at which a tree is attached.
#[derive(Clone, Debug)]
pub struct AttachmentSite {
    /// Where and how the tree is attached.
    pub attachment: Attachment,
    /// The rules, any one of which will do.
    pub rules: Vec<usize>,
}

impl<'a> TreeForest<'a> {
    /// `grammar` is the one that was parsed with.
    pub fn new(analyses: &'a PackedAnalyses, grammar: &'a Grammar) -> Self {
        let forest = &analyses.forest;
        let mut rules = IndexMap::<_, Vec<_>, _>::default();
        // Breadth first from the root, so that the numbers depend only on the order of the edges.
        let mut reached: IndexSet<_, FxBuildHasher> = [forest.root()].into_iter().collect();
        let mut next = 0;
        while let Some(&node) = reached.get_index(next) {
            for &edge in forest.edges(node) {
                reached.extend(edge.children());
                if let Some((tree, _)) = analyses.finished_by(edge.label) {
                    rules.entry((node, Some(tree))).or_default().push(edge);
                } else if edge.label == STACK {
                    rules.entry((node, None)).or_default().push(edge);
                }
            }
            next += 1;
        }
        Self { analyses, grammar, rules }
    }

    /// The rules that a derivation can start with.
    pub fn starts(&self) -> Vec<usize> {
        self.fillers(self.analyses.forest.root())
    }

    /// All rules, in order.
    pub fn rules(&self) -> impl Iterator<Item = TreeRule> {
        self.rules.iter().map(|(&(_, tree), edges)| match tree {
            Some(tree) => self.tree_rule(tree, edges),
            None => self.stack_rule(edges),
        })
    }

    fn stack_rule(&self, edges: &[Edge]) -> TreeRule {
        let attachment = Attachment { operation: Operation::Adjunction, address: "=".to_owned() };
        let site = |&part: &Node| AttachmentSite {
            attachment: attachment.clone(),
            rules: self.fillers(part),
        };
        let alternatives = edges.iter().map(|edge| edge.children().iter().map(site).collect());
        TreeRule { tree: None, alternatives: alternatives.collect() }
    }

    fn tree_rule(&self, tree: TreeRef, edges: &[Edge]) -> TreeRule {
        let (instance, tree) = self.analyses.selection.tree(self.grammar, tree);
        let sites = |nodes: Vec<Option<Node>>| {
            let mut filled: Vec<_> = (tree.plan().iter().zip(nodes))
                .filter_map(|(&step, filler)| match step {
                    PlanStep::Substitution { node } => {
                        Some((node, Operation::Substitution, filler?))
                    }
                    PlanStep::Adjunction { node } => Some((node, Operation::Adjunction, filler?)),
                    _ => None,
                })
                .collect();
            filled.sort_by_key(|&(node, ..)| node);
            let site = |(node, operation, filler)| AttachmentSite {
                attachment: Attachment { operation, address: tree.address(node).to_string() },
                rules: self.fillers(filler),
            };
            filled.into_iter().map(site).collect()
        };
        let alternatives =
            unfold(&self.analyses.forest, tree.plan(), edges, |_, _| true).map(sites).collect();
        TreeRule { tree: Some(tree_id(self.grammar, instance, tree, None)), alternatives }
    }

    /// The rules that can stand for a site or the start.
    fn fillers(&self, site: Node) -> Vec<usize> {
        let mut rules = Vec::new();
        let mut open = vec![site];
        while let Some(node) = open.pop() {
            for edge in self.analyses.forest.edges(node) {
                let tree = self.analyses.finished_by(edge.label).map(|(tree, _)| tree);
                if tree.is_some() || edge.label == STACK {
                    rules.extend(self.rules.get_index_of(&(node, tree)));
                } else {
                    open.extend(edge.children());
                }
            }
        }
        rules.sort_unstable();
        rules.dedup();
        rules
    }
}
