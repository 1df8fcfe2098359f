//! Seeded random grammars over the words `a` and `b`, with every kind of node and value.

use fastrand::Rng;

use crate::model::{Features, Grammar, Node, Set, Tree, Value, Word};

/// The kind of random grammar to make.
#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    /// Whether words come from a lexicon.
    pub anchored: bool,
    /// How many trees a set may have.
    pub largest_set: usize,
    /// Whether the trees after a head may be initial.
    pub initial_members: bool,
}

impl Recipe {
    pub const TAG: Self = Self { anchored: true, largest_set: 1, initial_members: false };
    pub const PAIRS: Self = Self { largest_set: 2, ..Self::TAG };
    pub const TRIPLES: Self = Self { largest_set: 3, ..Self::TAG };
}

pub fn grammar(seed: u64, recipe: Recipe) -> Grammar {
    let mut generator = Generator { random: Rng::with_seed(seed), recipe };
    let sets: Vec<_> = (0..5).map(|number| generator.set(number)).collect();
    let mut word = |set: &Set| Word {
        form: generator.word(),
        family: set.trees[0].name.clone(),
        inflection: generator.features(),
    };
    Grammar { lexicon: sets.iter().filter(|_| recipe.anchored).map(&mut word).collect(), sets }
}

/// All sentences of `a` and `b` with one to `words` words.
pub fn sentences(words: usize) -> impl Iterator<Item = String> {
    let sentence = |length, bits: usize| {
        (0..length).map(|index| ["a", "b"][bits >> index & 1]).collect::<Vec<_>>().join(" ")
    };
    (1..=words).flat_map(move |length| (0..1 << length).map(move |bits| sentence(length, bits)))
}

struct Generator {
    random: Rng,
    recipe: Recipe,
}

impl Generator {
    fn set(&mut self, number: usize) -> Set {
        // The first two sets make sure that a derivation can start and a site can be filled.
        let (category, is_auxiliary) = match number {
            0 => ("s", false),
            1 => ("x", false),
            _ => (self.category(), self.random.u8(..6) > 0),
        };
        let word = if self.recipe.anchored { self.node("anchor", "w") } else { self.terminal() };
        let mut trees = vec![self.tree(format!("t{number}"), category, is_auxiliary, Some(word))];
        if number == 0 && self.recipe.largest_set > 1 {
            // Sets need several sites, and vectors need them above each other.
            let inside = std::mem::take(&mut trees[0].root.children);
            trees[0].root.children = vec![Node { children: inside, ..self.node("std", "s") }];
        }
        let size = if number == 1 || (number == 0 && self.random.u8(..4) > 0) {
            1
        } else {
            self.random.usize(1..=self.recipe.largest_set)
        };
        for member in 1..size {
            let mut word = (self.random.u8(..5) == 0).then(|| self.terminal());
            let is_initial = self.recipe.initial_members && self.random.u8(..3) == 0;
            if is_initial && word.is_none() {
                word = Some(Node { kind: "lex", ..Node::default() });
            }
            trees.push(self.tree(
                format!("t{number}m{member}"),
                if is_initial { "x" } else { category },
                !is_initial,
                word,
            ));
        }
        Set { trees }
    }

    fn tree(
        &mut self,
        name: String,
        category: &str,
        is_auxiliary: bool,
        word: Option<Node>,
    ) -> Tree {
        let mut parts = Vec::from_iter(word);
        if is_auxiliary {
            parts.push(self.node("foot", category));
        }
        parts.extend(match self.random.u8(..12) {
            0..3 => Some(self.node("subst", "x")),
            3 => Some(self.node("subst", "s")),
            4 => Some(self.terminal()),
            5 => Some(Node { kind: "lex", ..Node::default() }),
            6 => Some(self.node("std", "x")),
            _ => None,
        });
        self.random.shuffle(&mut parts);
        if self.random.bool() {
            let start = self.random.usize(..parts.len());
            let end = self.random.usize(start + 1..=parts.len());
            let children = parts.drain(start..end).collect();
            let category = self.category();
            parts.insert(start, Node { children, ..self.node("std", category) });
        }
        let kind = if self.random.u8(..8) == 0 { "nadj" } else { "std" };
        Tree { name, root: Node { children: parts, ..self.node(kind, category) } }
    }

    fn node(&mut self, kind: &'static str, category: &str) -> Node {
        let category = match self.random.u8(..24) {
            0 if category != "w" => Value::Choice(vec!["s".into(), "x".into()]),
            1 if category != "w" => Value::Variable("?C".into()),
            _ => Value::Atom(category.into()),
        };
        Node {
            kind,
            plain: vec![("cat".into(), category)],
            top: self.features(),
            bottom: self.features(),
            ..Node::default()
        }
    }

    fn terminal(&mut self) -> Node {
        Node {
            kind: "lex",
            plain: vec![("cat".into(), Value::Atom(self.word()))],
            ..Node::default()
        }
    }

    fn word(&mut self) -> String {
        self.random.char('a'..='b').into()
    }

    fn category(&mut self) -> &'static str {
        if self.random.u8(..4) == 0 { "x" } else { "s" }
    }

    fn features(&mut self) -> Features {
        let names: Vec<_> = ["f", "g"].into_iter().filter(|_| self.random.u8(..4) == 0).collect();
        names.into_iter().map(|name| (name.to_owned(), self.value())).collect()
    }

    fn value(&mut self) -> Value {
        let first = self.random.char('p'..='r').to_string();
        let second = self.random.char('p'..='r').to_string();
        match self.random.u8(..12) {
            0..3 => Value::Atom(first),
            3..5 => Value::Choice(vec![first, second]),
            5 => Value::Record(vec![("f".to_owned(), self.value())]),
            _ => Value::Variable(format!("?{}", self.random.char('X'..='Y'))),
        }
    }
}
