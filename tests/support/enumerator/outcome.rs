//! What a derivation tree derives, if its unifications succeed.

use super::Derivation;
use crate::model::Value;
use crate::unifier::Unifier;

struct Features {
    unifier: Unifier,
    /// For each tree and node, its top and bottom.
    sides: Vec<Vec<[usize; 2]>>,
}

/// A word of the derived tree.
struct Leaf {
    form: String,
    instance: usize,
    /// The tree and node of a terminal, or `None` for the anchor. So the anchor sorts first, and
    /// the terminals follow as they are written.
    terminal: Option<(usize, usize)>,
}

impl Derivation<'_> {
    /// The sentence, and the parse as text.
    pub(super) fn outcome(&self) -> Option<(String, String)> {
        let root = self.links[0].0;
        let features = self.unify()?;
        let mut leaves = Vec::new();
        let derived = self.derived(root, 0, &features, &mut leaves);
        // Each instance goes by the position of its anchor, or else of its first terminal.
        let word = |instance| {
            leaves
                .iter()
                .zip(1..)
                .filter(|(leaf, _)| leaf.instance == instance)
                .min_by_key(|(leaf, _)| leaf.terminal)
                .unwrap()
                .1
        };
        let words: Vec<_> = (0..self.instances.len()).map(word).collect();
        // Equal instances could swap places, but that is the same parse. Only one order is kept.
        let is_equal = |a: usize, b: usize| {
            let [a, b] = [a, b].map(|instance| self.instances[instance]);
            std::ptr::eq(a.set, b.set)
                && a.word.map(std::ptr::from_ref) == b.word.map(std::ptr::from_ref)
        };
        if (1..words.len()).any(|next| is_equal(next - 1, next) && words[next - 1] > words[next]) {
            return None;
        }
        let head = |(leaf, position): (&Leaf, usize)| {
            let head_tree =
                self.trees.iter().position(|tree| tree.instance == leaf.instance).unwrap();
            let parent =
                self.site(head_tree).map_or(0, |(host, _)| words[self.trees[host].instance]);
            if position == words[leaf.instance] { parent } else { words[leaf.instance] }
        };
        let mut heads: Vec<_> = leaves.iter().zip(1..).map(head).collect();
        self.break_cycles(&mut heads, &words);
        let sentence: Vec<_> = leaves.into_iter().map(|leaf| leaf.form).collect();
        Some((sentence.join(" "), format!("{} {derived} {heads:?}", self.to_text(root, &words))))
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
                    for side in sides {
                        unifier.add_if_absent(side, name, value);
                    }
                }
                sides
            });
            sides.push(node_sides.collect::<Vec<_>>());
        }
        let axiom = unifier.add_record(&vec![("cat".into(), Value::Atom("s".into()))], usize::MAX);
        let mut pairs = vec![(sides[self.links[0].0][0][0], axiom)];
        for (index, tree) in self.trees.iter().enumerate() {
            for (node, &[top, bottom]) in sides[index].iter().enumerate() {
                if let Some(word) =
                    self.instances[tree.instance].word.filter(|_| tree.nodes[node].1.is_anchor())
                {
                    pairs.push((
                        bottom,
                        unifier.add_record(&word.inflection, usize::MAX - 1 - index),
                    ));
                }
                let mut inside = bottom;
                for child in self.attached(index, node) {
                    pairs.push((top, sides[child][0][0]));
                    if let Some(foot) = self.trees[child].foot() {
                        pairs.push((inside, sides[child][foot][1]));
                        inside = sides[self.outermost(child)][0][1];
                    }
                }
                // The root of an auxiliary tree is left out here. If it is outermost at its site,
                // its bottom is unified with the site's top instead.
                if node > 0 || tree.foot().is_none() {
                    pairs.push((top, inside));
                }
            }
        }
        pairs.into_iter().all(|(a, b)| unifier.unify(a, b)).then_some(Features { unifier, sides })
    }

    /// Makes the heads a tree. Of the words in a cycle, the first one with the highest tree gets
    /// the word of that tree's parent as its head.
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

    /// The tree whose root is on top once everything has adjoined at the root of `tree`.
    fn outermost(&self, tree: usize) -> usize {
        self.attached(tree, 0).last().map_or(tree, |&outer| self.outermost(outer))
    }

    /// The derived tree from a node down, without what is attached at that node.
    fn below(
        &self,
        tree: usize,
        node: usize,
        features: &Features,
        leaves: &mut Vec<Leaf>,
    ) -> String {
        let used = &self.trees[tree];
        let (path, current) = &used.nodes[node];
        let label = features.unifier.atoms(features.sides[tree][node][1], "cat");
        let inside = match current.kind {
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
            "lex" if current.plain.is_empty() => return "ε".to_owned(),
            "lex" => {
                leaves.push(Leaf {
                    form: label.clone(),
                    instance: used.instance,
                    terminal: Some((tree, node)),
                });
                return label;
            }
            _ if current.is_anchor() => {
                let form = &self.instances[used.instance].word.unwrap().form;
                leaves.push(Leaf { form: form.clone(), instance: used.instance, terminal: None });
                form.clone()
            }
            _ if current.children.is_empty() => "ε".to_owned(),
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

    fn to_text(&self, tree: usize, words: &[usize]) -> String {
        let used = &self.trees[tree];
        let children = used.nodes.iter().enumerate().flat_map(|(node, (path, _))| {
            let address = if path.is_empty() {
                "0".to_owned()
            } else {
                path.iter().map(usize::to_string).collect::<Vec<_>>().join(".")
            };
            self.attached(tree, node)
                .into_iter()
                .map(move |child| format!("{address}:{}", self.to_text(child, words)))
        });
        let children = children.collect::<Vec<_>>().join(" ");
        let label = format!("{}@{}", used.name, words[used.instance]);
        if children.is_empty() { label } else { format!("{label}({children})") }
    }
}
