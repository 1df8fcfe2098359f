//! Every parse of every short sentence, found by trying every derivation tree.
//!
//! This follows the definition in `docs/parses.md` word for word, and shares no code or idea with
//! the parser. It does not know equations, coanchors or the merging of equal instances.

mod conditions;
mod outcome;

use std::collections::BTreeMap;

use crate::model::{Grammar, Node, Set, Value, Word};

pub use conditions::Formalism;

/// What a derivation has to obey.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    pub formalism: Formalism,
    /// These two lists name families. Each family is named after its head.
    pub intersective: &'static [&'static str],
    pub unrestricted: &'static [&'static str],
}

impl From<Formalism> for Rules {
    fn from(formalism: Formalism) -> Self {
        Self { formalism, intersective: &[], unrestricted: &[] }
    }
}

/// For each sentence, each parse as `derivation derived heads`, sorted.
pub type Language = BTreeMap<String, Vec<String>>;

/// Trying all ways to join more trees than this would take minutes.
pub const MAX_TREES: usize = 7;

/// All parses with the axiom `s` that have at most `words` words and [`MAX_TREES`] trees.
/// Each set has to have a word.
pub fn language<'a>(grammar: &'a Grammar, rules: Rules, words: usize) -> Language {
    let selected = |word: &'a Word| {
        grammar
            .sets
            .iter()
            .filter(move |set| set.trees[0].name == word.family)
            .map(move |set| Instance { set, word: Some(word) })
    };
    let kinds: Vec<_> = match &grammar.lexicon[..] {
        [] => grammar.sets.iter().map(|set| Instance { set, word: None }).collect(),
        lexicon => lexicon.iter().flat_map(selected).collect(),
    };
    let mut language = Language::new();
    for bag in bags(&kinds, words) {
        let tree_count: usize = bag.iter().map(|instance| instance.set.trees.len()).sum();
        if tree_count > MAX_TREES {
            continue;
        }
        let mut trees = Vec::new();
        for (instance, Instance { set, .. }) in bag.iter().enumerate() {
            for (member, tree) in set.trees.iter().enumerate() {
                trees.push(TreeUse {
                    instance,
                    member,
                    name: &tree.name,
                    nodes: tree.root.descendants(),
                });
            }
        }
        let mut derivation = Derivation { trees, instances: bag, links: Vec::new(), rules };
        derivation.for_each_shape(&mut |derivation| {
            if rules.formalism.allows(derivation)
                && let Some((sentence, parse)) = derivation.outcome()
            {
                language.entry(sentence).or_default().push(parse);
            }
        });
    }
    for parses in language.values_mut() {
        parses.sort();
    }
    language
}

#[derive(Clone, Copy)]
struct Instance<'a> {
    set: &'a Set,
    word: Option<&'a Word>,
}

impl Instance<'_> {
    fn words(&self) -> usize {
        let nodes = self.set.trees.iter().flat_map(|tree| tree.root.descendants());
        nodes
            .filter(|(_, node)| node.is_anchor() || (node.kind == "lex" && !node.plain.is_empty()))
            .count()
    }
}

/// All multisets of `kinds` with at most `words` words. Equal instances are neighbours.
fn bags<'a>(kinds: &[Instance<'a>], words: usize) -> Vec<Vec<Instance<'a>>> {
    let Some((&first, others)) = kinds.split_first() else { return vec![Vec::new()] };
    let with_first =
        words.checked_sub(first.words()).into_iter().flat_map(|rest| bags(kinds, rest));
    with_first.map(|bag| [vec![first], bag].concat()).chain(bags(others, words)).collect()
}

/// One tree of one instance.
struct TreeUse<'a> {
    instance: usize,
    member: usize,
    name: &'a str,
    nodes: Vec<(Vec<usize>, &'a Node)>,
}

impl TreeUse<'_> {
    fn foot(&self) -> Option<usize> {
        self.nodes.iter().position(|(_, node)| node.kind == "foot")
    }
}

/// A tree with the tree and node that it is attached to; the root has none.
type Link = (usize, Option<(usize, usize)>);

struct Derivation<'a> {
    instances: Vec<Instance<'a>>,
    trees: Vec<TreeUse<'a>>,
    rules: Rules,
    /// The trees placed so far: parents first, and at one node the innermost first.
    links: Vec<Link>,
}

impl Derivation<'_> {
    fn for_each_shape(&mut self, found: &mut dyn FnMut(&Self)) {
        for root in 0..self.trees.len() {
            if self.trees[root].foot().is_none() && self.trees[root].member == 0 {
                self.links = vec![(root, None)];
                self.fill(0, 0, found);
            }
        }
    }

    /// Tries every attachment at this node of the `placed`-th tree, and at all later nodes.
    fn fill(&mut self, placed: usize, node: usize, found: &mut dyn FnMut(&Self)) {
        let Some(&(host, _)) = self.links.get(placed) else {
            if placed == self.trees.len() {
                found(self);
            }
            return;
        };
        let Some(&(_, site)) = self.trees[host].nodes.get(node) else {
            return self.fill(placed + 1, 0, found);
        };
        let stack = self.attached(host, node);
        if site.kind != "subst" || !stack.is_empty() {
            self.fill(placed, node + 1, found);
        }
        for tree in 0..self.trees.len() {
            let fits = match self.trees[tree].foot() {
                Some(_) => {
                    site.takes_adjunction()
                        && self.may_stack(tree, &stack, (node == 0).then_some(host))
                }
                None => site.kind == "subst" && stack.is_empty(),
            };
            if fits
                && self.links.iter().all(|&(used, _)| used != tree)
                && !surely_differ(site, self.trees[tree].nodes[0].1)
            {
                self.links.push((tree, Some((host, node))));
                self.fill(placed, node, found);
                self.links.pop();
            }
        }
    }

    /// At most one tree at a node is scopal, and no intersective one is at the root of another.
    fn may_stack(&self, tree: usize, stack: &[usize], at_root_of: Option<usize>) -> bool {
        let is_in = |families: &[&str], tree: usize| {
            self.trees[tree].foot().is_some()
                && families.contains(&self.trees[self.head(tree)].name)
        };
        let is_intersective = |tree| is_in(self.rules.intersective, tree);
        let is_scopal =
            |&tree: &usize| !is_intersective(tree) && !is_in(self.rules.unrestricted, tree);
        !(is_scopal(&tree) && stack.iter().any(is_scopal)
            || is_intersective(tree) && at_root_of.is_some_and(is_intersective))
    }

    /// The tree and the node that `tree` is attached to.
    fn site(&self, tree: usize) -> Option<(usize, usize)> {
        self.links.iter().find(|&&(other, _)| other == tree)?.1
    }

    /// The trees that are attached at a node, the innermost first.
    fn attached(&self, host: usize, node: usize) -> Vec<usize> {
        self.links
            .iter()
            .filter(|&&(_, site)| site == Some((host, node)))
            .map(|&(tree, _)| tree)
            .collect()
    }

    /// A tree's ancestors, itself first.
    fn lineage(&self, tree: usize) -> Vec<usize> {
        std::iter::successors(Some(tree), |&tree| Some(self.site(tree)?.0)).collect()
    }

    fn head(&self, tree: usize) -> usize {
        tree - self.trees[tree].member
    }
}

/// Whether two tops have different atoms as their category. Unification would fail on them, so
/// this check only saves time.
fn surely_differ(site: &Node, root: &Node) -> bool {
    let category = |node: &Node| {
        node.top
            .iter()
            .chain(&node.plain)
            .find(|(name, _)| name == "cat")
            .map(|(_, value)| value.clone())
    };
    matches!([site, root].map(category), [Some(Value::Atom(a)), Some(Value::Atom(b))] if a != b)
}
