//! Grammars as plain recursive data.

#[derive(Clone, Debug, Default)]
pub struct Grammar {
    pub sets: Vec<Set>,
    pub lexicon: Vec<Word>,
}

/// A set of trees, head first. Each set is a family of its own, which is named after the head.
#[derive(Clone, Debug)]
pub struct Set {
    pub trees: Vec<Tree>,
}

#[derive(Clone, Debug)]
pub struct Tree {
    pub name: String,
    pub root: Node,
}

#[derive(Clone, Debug, Default)]
pub struct Node {
    /// XMG's `type`.
    pub kind: &'static str,
    /// These features go into the top and the bottom, where that side lacks them.
    pub plain: Features,
    pub top: Features,
    pub bottom: Features,
    pub children: Vec<Node>,
}

pub type Features = Vec<(String, Value)>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Atom(String),
    Variable(String),
    Choice(Vec<String>),
    Record(Features),
}

/// A word form with a lemma of its own, of category `w`.
#[derive(Clone, Debug, Default)]
pub struct Word {
    pub form: String,
    pub family: String,
    pub inflection: Features,
}

impl Node {
    pub fn takes_adjunction(&self) -> bool {
        matches!(self.kind, "std" | "anchor" | "coanchor")
    }

    pub fn is_anchor(&self) -> bool {
        matches!(self.kind, "anchor" | "nadjanc")
    }

    /// The node and all below it in preorder, each with its path.
    pub fn descendants(&self) -> Vec<(Vec<usize>, &Node)> {
        let mut nodes = vec![(Vec::new(), self)];
        for (child, step) in self.children.iter().zip(1..) {
            for (path, node) in child.descendants() {
                nodes.push(([vec![step], path].concat(), node));
            }
        }
        nodes
    }
}
