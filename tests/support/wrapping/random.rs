//! Seeded random grammars with stars and d-edges, over the words `a` and `b`.

use fastrand::Rng;

use super::label;
use crate::model::{Grammar, Node, Set, Tree, Value};

/// The kind of random grammar to make.
#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    pub d_edges: bool,
    pub feet: bool,
    /// The names that features may have.
    pub features: &'static [&'static str],
}

pub fn grammar(seed: u64, recipe: Recipe) -> Grammar {
    let mut generator = Generator { random: Rng::with_seed(seed), recipe };
    let sets = (0..6).map(|number| Set { trees: vec![generator.tree(number)] });
    Grammar { sets: sets.collect(), lexicon: Vec::new() }
}

/// A tree's word, and the tree as a supertag.
pub fn as_supertag(tree: &Tree) -> (&str, String) {
    let nodes = tree.root.descendants();
    let (_, word) = nodes.iter().find(|(_, node)| node.kind == "lex").unwrap();
    (label(word), brackets(&tree.root))
}

fn brackets(node: &Node) -> String {
    let mark = match node.kind {
        "lex" => return "<>".to_owned(),
        "star" | "foot" => "*",
        "ddaughter" => "#WRAP#",
        _ => "",
    };
    let children: Vec<_> = node.children.iter().map(brackets).collect();
    format!("({}{mark} {})", label(node), children.join(" "))
}

struct Generator {
    random: Rng,
    recipe: Recipe,
}

impl Generator {
    fn tree(&mut self, number: usize) -> Tree {
        // The first two trees make sure that a derivation can start and a site can be filled.
        let category = ["s", "x"].get(number).copied().unwrap_or_else(|| self.category());
        let word = self.random.choice(["a", "b"]).unwrap();
        let mut parts = vec![self.node("lex", word)];
        let mut kind = "std";
        match self.random.u8(..4) {
            0 if number > 1 => kind = "star",
            1 if number > 1 && self.recipe.feet => parts.push(self.node("foot", category)),
            _ => {}
        }
        let leaves = if number == 1 { 0 } else { self.random.choice([0, 0, 1, 1, 1, 2]).unwrap() };
        for _ in 0..leaves {
            let category = self.category();
            parts.push(self.node("subst", category));
        }
        self.random.shuffle(&mut parts);
        for _ in 0..self.random.u8(..3) {
            let start = self.random.usize(..parts.len());
            let end = self.random.usize(start + 1..=parts.len());
            let children = parts.drain(start..end).collect();
            let is_d_daughter = self.recipe.d_edges && number > 1 && self.random.u8(..3) > 0;
            let category = self.category();
            let inner = self.node(if is_d_daughter { "ddaughter" } else { "std" }, category);
            parts.insert(start, Node { children, ..inner });
        }
        Tree {
            name: format!("t{number}"),
            root: Node { children: parts, ..self.node(kind, category) },
        }
    }

    fn node(&mut self, kind: &'static str, category: &str) -> Node {
        let mut plain = vec![("cat".into(), Value::Atom(category.into()))];
        for &name in self.recipe.features {
            let value = match self.random.u8(..24) {
                0..3 => Value::Atom(self.random.char('p'..='q').into()),
                3..5 => Value::Variable(format!("?{}", self.random.char('X'..='Y'))),
                _ => continue,
            };
            plain.push((name.to_owned(), value));
        }
        Node { kind, plain, ..Node::default() }
    }

    fn category(&mut self) -> &'static str {
        if self.random.u8(..5) == 0 { "x" } else { "s" }
    }
}
