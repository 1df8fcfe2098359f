//! The packed analyses with whole elementary trees as their rules.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;
use tulpe_forest::{Edge, Node};
use tulpe_grammar::{Grammar, PlanStep, Tree, TreeRef};
use tulpe_pivot::unfold;

use crate::unification::automaton::{SISTERS, STACK};
use crate::unpacking::derivation::Joint;
use crate::unpacking::parse::tree_id;
use crate::{Attachment, Composition, PackedAnalyses};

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
    /// fills. The inner or left tree comes first, and both have the address `=`.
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

/// Some sites of a tree, each with the node of what comes in there.
type Filling = Vec<(PlanStep, Node)>;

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
                } else if [STACK, SISTERS].contains(&edge.label) {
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
        let is_row = edges.iter().any(|edge| edge.label == SISTERS);
        let composition =
            if is_row { Composition::SisterAdjunction } else { Composition::Adjunction };
        let attachment = Attachment::new(composition, "=".to_owned());
        let site = |&part: &Node| AttachmentSite {
            attachment: attachment.clone(),
            rules: self.fillers(part),
        };
        let alternatives = edges.iter().map(|edge| edge.children().iter().map(site).collect());
        TreeRule { tree: None, alternatives: alternatives.collect() }
    }

    fn tree_rule(&self, tree: TreeRef, edges: &[Edge]) -> TreeRule {
        let selection = &self.analyses.selection;
        let token = selection.instances[tree.instance as usize].class;
        let (instance, tree) = selection.tree(self.grammar, tree);
        let mut id = tree_id(self.grammar, instance, tree, None);
        if let (Some(typed), Some(token), Some(word)) = (&selection.typed, token, instance.key.word)
        {
            id = id.replace(
                &format!("--{}--", &self.grammar.symbols()[word]),
                &format!("--{}--", typed[token as usize]),
            );
        }
        let sites = |mut filled: Vec<(PlanStep, Node)>| {
            filled.sort_by_key(|&(step, _)| (step.site(), Joint::at(step).rank()));
            let site = |(step, filler): (PlanStep, Node)| {
                let is_auxiliary = matches!(step, PlanStep::Adjunction { .. });
                let attachment = Attachment::at(tree, step.site()?, Joint::at(step), is_auxiliary);
                // A site that stays open has no rules.
                let rules = self.fillers(filler);
                (!rules.is_empty()).then_some(AttachmentSite { attachment, rules })
            };
            filled.into_iter().filter_map(site).collect()
        };
        let alternatives =
            self.fillings(tree, tree.plan().len() - 1, edges).into_iter().map(sites).collect();
        TreeRule { tree: Some(id), alternatives }
    }

    /// Each way to fill the sites of a tree up to one step of its plan, given that step's edges.
    fn fillings(&self, tree: &Tree, last: usize, edges: &[Edge]) -> Vec<Filling> {
        let plan = &tree.plan()[..=last];
        let is_wrapped = |step: usize| matches!(plan[step], PlanStep::Rewrap { .. });
        let mut all = Vec::new();
        for unfolding in unfold(&self.analyses.forest, plan, edges, |_, _| true, is_wrapped) {
            let mut fillings = vec![Filling::new()];
            for (step, unfolded) in unfolding.iter().enumerate() {
                let Some(node) = unfolded.node else { continue };
                let choices = match plan[step] {
                    PlanStep::Rewrap { side, .. } => {
                        self.wrapped_fillings(tree, step, plan[side], node)
                    }
                    site if site.site().is_some() => vec![vec![(site, node)]],
                    _ => continue,
                };
                let extended = |filling: &Filling| {
                    Vec::from_iter(choices.iter().map(|choice| [&filling[..], choice].concat()))
                };
                fillings = fillings.iter().flat_map(extended).collect();
            }
            all.append(&mut fillings);
        }
        all
    }

    /// The same for an inner node that trees wrap at `site`. A wrapper without words is taken only once.
    fn wrapped_fillings(
        &self,
        tree: &Tree,
        step: usize,
        site: PlanStep,
        node: Node,
    ) -> Vec<Filling> {
        let forest = &self.analyses.forest;
        let mut all = Vec::new();
        // Each entry has the nodes from the outside inwards, and the wrappers from the inside outwards.
        let mut open = vec![(vec![node], Filling::new())];
        while let Some((path, wrappers)) = open.pop() {
            for edge in forest.edges(path[path.len() - 1]) {
                let &[cut, wrapper] = edge.children() else {
                    let inside = self.fillings(tree, step, std::slice::from_ref(edge));
                    all.extend(
                        inside.into_iter().map(|filling| [filling, wrappers.clone()].concat()),
                    );
                    continue;
                };
                let inner_nodes = forest.edges(cut).iter().flat_map(Edge::children);
                for &inner in inner_nodes.filter(|inner| !path.contains(inner)) {
                    open.push((
                        [&path[..], &[inner]].concat(),
                        [&[(site, wrapper)], &wrappers[..]].concat(),
                    ));
                }
            }
        }
        all
    }

    /// The rules that can stand for a site or the start.
    fn fillers(&self, site: Node) -> Vec<usize> {
        let mut rules = Vec::new();
        let mut open = vec![site];
        while let Some(node) = open.pop() {
            for edge in self.analyses.forest.edges(node) {
                let tree = self.analyses.finished_by(edge.label).map(|(tree, _)| tree);
                if tree.is_some() || [STACK, SISTERS].contains(&edge.label) {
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
