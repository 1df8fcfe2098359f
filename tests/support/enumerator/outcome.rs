//! What a derivation tree derives, if its unifications succeed.

use super::Derivation;
use crate::model::Value;
use crate::unifier::Unifier;

struct Features {
    unifier: Unifier,
    /// For each tree and node, its top and bottom.
    sides: Vec<Vec<[usize; 2]>>,
}

/// A word of the derived tree, with its instance, and its place there: the anchor is first, and
/// then come the terminals as they are written.
type Leaf = (String, usize, Option<(usize, usize)>);

impl Derivation<'_> {
    /// The sentence, and the parse as text.
    pub(super) fn outcome(&self) -> Option<(String, String)> {
        let (root, features, mut leaves) = (self.links[0].0, self.unify()?, Vec::new());
        let derived = self.derived(root, 0, &features, &mut leaves);
        let word = |instance| {
            leaves
                .iter()
                .zip(1..)
                .filter(|(leaf, _)| leaf.1 == instance)
                .min_by_key(|(leaf, _)| leaf.2)
                .unwrap()
                .1
        };
        let words: Vec<_> = (0..self.instances.len()).map(word).collect();
        // Equal instances could swap places, which is no other parse.
        let is_equal = |a: usize, b: usize| {
            let [a, b] = [a, b].map(|instance| self.instances[instance]);
            std::ptr::eq(a.set, b.set)
                && a.word.map(std::ptr::from_ref) == b.word.map(std::ptr::from_ref)
        };
        if (1..words.len()).any(|next| is_equal(next - 1, next) && words[next - 1] > words[next]) {
            return None;
        }
        let head = |(leaf, position): (&Leaf, usize)| {
            let head_tree = self.trees.iter().position(|tree| tree.instance == leaf.1).unwrap();
            let parent =
                self.site(head_tree).map_or(0, |(host, _)| words[self.trees[host].instance]);
            if position == words[leaf.1] { parent } else { words[leaf.1] }
        };
        let mut heads: Vec<_> = leaves.iter().zip(1..).map(head).collect();
        self.break_cycles(&mut heads, &words);
        let sentence: Vec<_> = leaves.into_iter().map(|leaf| leaf.0).collect();
        Some((sentence.join(" "), format!("{} {derived} {heads:?}", self.spell(root, &words))))
    }

    fn unify(&self) -> Option<Features> {
        let mut unifier = Unifier::default();
        let mut sides = Vec::new();
        for tree in &self.trees {
            let node_sides = tree.nodes.iter().map(|(_, node)| {
                let sides =
                    [&node.top, &node.bottom].map(|side| unifier.add_record(side, tree.instance));
                for (name, value) in &node.plain {
                    let value = unifier.add(value, tree.instance);
                    sides.iter().for_each(|&side| unifier.add_if_absent(side, name, value));
                }
                sides
            });
            sides.push(node_sides.collect::<Vec<_>>());
        }
        let axiom = unifier.add_record(&vec![("cat".into(), Value::Atom("s".into()))], usize::MAX);
        let mut pairs = vec![(sides[self.links[0].0][0][0], axiom)];
        for (own, tree) in self.trees.iter().enumerate() {
            for (node, &[top, bottom]) in sides[own].iter().enumerate() {
                if let Some(word) =
                    self.instances[tree.instance].word.filter(|_| tree.nodes[node].1.is_anchor())
                {
                    pairs
                        .push((bottom, unifier.add_record(&word.inflection, usize::MAX - 1 - own)));
                }
                let mut inside = bottom;
                for child in self.attached(own, node) {
                    pairs.push((top, sides[child][0][0]));
                    if let Some(foot) = self.trees[child].foot() {
                        pairs.push((inside, sides[child][foot][1]));
                        inside = sides[self.outermost(child)][0][1];
                    }
                }
                // The root of an auxiliary tree meets its top at the site, if it is outermost there.
                pairs.extend((node > 0 || tree.foot().is_none()).then_some((top, inside)));
            }
        }
        pairs.into_iter().all(|(a, b)| unifier.unify(a, b)).then_some(Features { unifier, sides })
    }

    /// Of the words in a cycle, the first whose set is highest hangs from above that set.
    fn break_cycles(&self, heads: &mut [usize], words: &[usize]) {
        let parent = |&tree: &usize| Some(self.site(tree)?.0);
        let depth = |&tree: &usize| std::iter::successors(Some(tree), parent).count();
        loop {
            let is_in_cycle = |word: usize| {
                let head = |&word: &usize| Some(heads[word - 1]).filter(|&head| head > 0);
                std::iter::successors(head(&word), head)
                    .take(heads.len())
                    .any(|above| above == word)
            };
            let word = |tree: usize| words[self.trees[tree].instance];
            let in_cycles = (0..self.trees.len()).filter(|&tree| is_in_cycle(word(tree)));
            let Some(highest) = in_cycles.min_by_key(|tree| (depth(tree), word(*tree))) else {
                return;
            };
            heads[word(highest) - 1] = parent(&highest).map_or(0, word);
        }
    }

    /// The derived tree from a node down, with whatever is attached there.
    fn derived(
        &self,
        tree: usize,
        node: usize,
        features: &Features,
        leaves: &mut Vec<Leaf>,
    ) -> String {
        match self.attached(tree, node).last() {
            Some(&child) => self.derived(child, 0, features, leaves),
            None => self.below(tree, node, features, leaves),
        }
    }

    /// The tree whose root is on top once everything has adjoined at this one's.
    fn outermost(&self, tree: usize) -> usize {
        self.attached(tree, 0).last().map_or(tree, |&outer| self.outermost(outer))
    }

    fn below(
        &self,
        tree: usize,
        node: usize,
        features: &Features,
        leaves: &mut Vec<Leaf>,
    ) -> String {
        let (used, (path, own)) = (&self.trees[tree], &self.trees[tree].nodes[node]);
        let label = features.unifier.atoms(features.sides[tree][node][1], "cat");
        let inside = match own.kind {
            "foot" => {
                let (host, site) = self.site(tree).unwrap();
                return match self
                    .attached(host, site)
                    .into_iter()
                    .take_while(|&sister| sister != tree)
                    .last()
                {
                    Some(inside) => self.derived(inside, 0, features, leaves),
                    None => self.below(host, site, features, leaves),
                };
            }
            "lex" if own.plain.is_empty() => return "ε".to_owned(),
            "lex" => {
                leaves.push((label.clone(), used.instance, Some((tree, node))));
                return label;
            }
            _ if own.is_anchor() => {
                let form = &self.instances[used.instance].word.unwrap().form;
                leaves.push((form.clone(), used.instance, None));
                form.clone()
            }
            _ if own.children.is_empty() => "ε".to_owned(),
            _ => {
                let children = (0..used.nodes.len()).filter(|&other| {
                    used.nodes[other].0.split_last().is_some_and(|(_, above)| above == path)
                });
                children
                    .map(|child| self.derived(tree, child, features, leaves))
                    .collect::<Vec<_>>()
                    .join(" ")
            }
        };
        format!("({label} {inside})")
    }

    fn spell(&self, tree: usize, words: &[usize]) -> String {
        let used = &self.trees[tree];
        let children = used.nodes.iter().enumerate().flat_map(|(node, (path, _))| {
            let address = if path.is_empty() {
                "0".to_owned()
            } else {
                path.iter().map(usize::to_string).collect::<Vec<_>>().join(".")
            };
            self.attached(tree, node)
                .into_iter()
                .map(move |child| format!("{address}:{}", self.spell(child, words)))
        });
        let children = children.collect::<Vec<_>>().join(" ");
        let own = format!("{}@{}", used.name, words[used.instance]);
        if children.is_empty() { own } else { format!("{own}({children})") }
    }
}
