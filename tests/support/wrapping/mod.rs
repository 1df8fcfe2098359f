//! Every parse of a Tree Wrapping Grammar up to some length, found by carrying the operations out on
//! trees.
//!
//! This follows `docs/wrapping.md` word for word, and shares no code or idea with the parser. Each tree
//! has to have one word, and each node an atom as its category.

mod outcome;
pub mod random;

use std::collections::BTreeMap;

use crate::enumerator::Language;
use crate::model::{Grammar, Node, Tree, Value};

/// All parses with the axiom `s` and at most `words` words. Each is written as its derived tree, its
/// heads, and for each word its tree with where that is attached.
pub fn language(grammar: &Grammar, d_edges_are_optional: bool, words: usize) -> Language {
    let trees = grammar.sets.iter().map(|set| &set.trees[0]).collect();
    let mut enumerator = Enumerator { trees, d_edges_are_optional, smaller: Vec::new() };
    for size in 1..=words {
        enumerator.smaller = enumerator.pieces(size);
    }
    let mut language = BTreeMap::<_, Vec<_>>::new();
    for piece in &enumerator.smaller {
        let is_whole = piece.role == Role::Initial && piece.top.open_leaves().is_empty();
        if is_whole
            && piece.top.label == "s"
            && let Some((sentence, parse)) = outcome::of(&piece.top)
        {
            language.entry(sentence).or_default().push(parse);
        }
    }
    for parses in language.values_mut() {
        parses.sort();
    }
    language
}

/// An instance, by the way down to it from the top of its piece. Each step says how a tree is attached,
/// and how many trees were in its host's piece before.
type Scope = Vec<(String, usize)>;

/// A node of a derived tree.
#[derive(Clone, Default)]
struct Derived<'a> {
    label: &'a str,
    /// The elementary nodes that have merged into it, each with its tree and its instance.
    merged: Vec<(&'a Node, &'a Tree, Scope)>,
    kind: Kind,
    was_a_leaf: bool,
    children: Vec<Derived<'a>>,
    /// How many trees have been attached at it or below it.
    attached: usize,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Kind {
    #[default]
    Inner,
    Word,
    OpenLeaf,
    Foot,
    /// The d-daughter with which its tree is going to wrap an inner node.
    Waiting,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Initial,
    Auxiliary,
    Sister,
    Wrapper,
}

/// An elementary tree with all that is attached to it.
#[derive(Clone)]
struct Piece<'a> {
    role: Role,
    top: Derived<'a>,
}

struct Enumerator<'a> {
    trees: Vec<&'a Tree>,
    d_edges_are_optional: bool,
    /// The pieces with fewer words than those that are being made.
    smaller: Vec<Piece<'a>>,
}

/// The tree that is being expanded.
#[derive(Clone, Copy)]
struct Host<'a> {
    tree: &'a Tree,
    /// How many trees may be attached to it in all.
    room: usize,
    /// The d-daughter that is to wait.
    waiting: Option<&'a Node>,
}

fn label(node: &Node) -> &str {
    match node.plain.iter().find(|(name, _)| name == "cat") {
        Some((_, Value::Atom(atom))) => atom,
        _ => panic!("each node needs an atom as its category"),
    }
}

impl<'a> Enumerator<'a> {
    /// All pieces with at most so many words.
    fn pieces(&self, words: usize) -> Vec<Piece<'a>> {
        let mut pieces = Vec::new();
        for &tree in &self.trees {
            let has_foot = tree.root.descendants().iter().any(|(_, node)| node.kind == "foot");
            let role = match tree.root.kind {
                "star" => Role::Sister,
                _ if has_foot => Role::Auxiliary,
                _ => Role::Initial,
            };
            let d_daughters =
                tree.root.children.iter().filter(|node| node.kind == "ddaughter" && !has_foot);
            let wrappers = d_daughters.map(|node| (Role::Wrapper, Some(node)));
            for (role, waiting) in wrappers.chain([(role, None)]) {
                let tops = self.expand(Host { tree, room: words - 1, waiting }, &tree.root, "0");
                pieces.extend(tops.into_iter().map(|top| Piece { role, top }));
            }
        }
        pieces
    }

    /// The tops of the pieces that can be attached at a node, each as an instance of its own.
    fn offered(&self, host: Host<'a>, role: Role, at: &Derived<'a>, how: &str) -> Vec<Derived<'a>> {
        let fitting = self.smaller.iter().filter(|piece| {
            piece.role == role
                && piece.top.label == at.label
                && at.attached + piece.top.attached < host.room
        });
        fitting.map(|piece| piece.top.clone().under(&(how.to_owned(), at.attached))).collect()
    }

    /// All that a node of an elementary tree can become.
    fn expand(&self, host: Host<'a>, node: &'a Node, address: &str) -> Vec<Derived<'a>> {
        let merged = vec![(node, host.tree, Scope::new())];
        let bare = Derived { label: label(node), merged, ..Derived::default() };
        match node.kind {
            "lex" => return vec![Derived { kind: Kind::Word, ..bare }],
            "foot" => return vec![Derived { kind: Kind::Foot, ..bare }],
            "subst" => {
                let leaf = Derived { was_a_leaf: true, ..bare };
                let roots = self.offered(host, Role::Initial, &leaf, &format!("subst {address}"));
                let filled = roots.into_iter().map(|root| leaf.clone().extended(root));
                return filled.chain([Derived { kind: Kind::OpenLeaf, ..leaf.clone() }]).collect();
            }
            _ => {}
        }
        let mut rows = vec![bare.clone()];
        for slot in 0..=node.children.len() {
            if node.kind != "star" {
                rows = repeated(rows, |row| {
                    let sisters =
                        self.offered(host, Role::Sister, row, &format!("sister {address}"));
                    sisters.into_iter().map(|sister| row.clone().extended(sister)).collect()
                });
            }
            if let Some(child) = node.children.get(slot) {
                let above = if address == "0" { String::new() } else { format!("{address}.") };
                rows = self.with_daughter(host, &rows, child, &format!("{above}{}", slot + 1));
            }
        }
        if address != "0" {
            rows = repeated(rows, |inner| self.wrapped_internally(host, inner, address));
        }
        let takes_adjunction = node.kind != "star" && (address != "0" || host.waiting.is_none());
        for below in if takes_adjunction { rows.clone() } else { Vec::new() } {
            for mut root in self.offered(host, Role::Auxiliary, &below, &format!("adj {address}")) {
                let foot = root.paths(Kind::Foot).remove(0);
                root.attached += below.attached + 1;
                root.merged.extend(bare.merged.clone());
                rows.push(root.filled(&foot, below.clone()));
            }
        }
        rows
    }

    /// Each row with one more daughter, or with what the daughter's d-edge wraps.
    fn with_daughter(
        &self,
        host: Host<'a>,
        rows: &[Derived<'a>],
        node: &'a Node,
        address: &str,
    ) -> Vec<Derived<'a>> {
        let is_waiting = host.waiting.is_some_and(|waiting| std::ptr::eq(waiting, node));
        let mut longer = Vec::new();
        for daughter in self.expand(host, node, address) {
            for row in rows.iter().filter(|row| row.attached + daughter.attached <= host.room) {
                let mut row = Derived { attached: row.attached + daughter.attached, ..row.clone() };
                if node.kind == "ddaughter" && !is_waiting {
                    for target in
                        self.offered(host, Role::Initial, &row, &format!("root-wrap {address}"))
                    {
                        longer.extend(
                            target.fillings(&daughter).map(|target| row.clone().extended(target)),
                        );
                    }
                }
                if node.kind != "ddaughter" || is_waiting || self.d_edges_are_optional {
                    let kind = if is_waiting { Kind::Waiting } else { daughter.kind };
                    row.children.push(Derived { kind, ..daughter.clone() });
                    longer.push(row);
                }
            }
        }
        longer
    }

    /// All that one more wrapper can make of an inner node.
    fn wrapped_internally(
        &self,
        host: Host<'a>,
        inner: &Derived<'a>,
        address: &str,
    ) -> Vec<Derived<'a>> {
        let mut wrapped = Vec::new();
        for wrapper in self.offered(host, Role::Wrapper, inner, &format!("inner-wrap {address}")) {
            let index =
                wrapper.children.iter().position(|child| child.kind == Kind::Waiting).unwrap();
            for mut node in inner.fillings(&wrapper.children[index]) {
                let mut wrapper = wrapper.clone();
                wrapper.children.splice(index..=index, std::mem::take(&mut node.children));
                wrapped.push(node.extended(wrapper));
            }
        }
        wrapped
    }
}

/// All that results from applying an operation any number of times.
fn repeated<'a>(
    mut all: Vec<Derived<'a>>,
    operation: impl Fn(&Derived<'a>) -> Vec<Derived<'a>>,
) -> Vec<Derived<'a>> {
    let mut next = 0;
    while let Some(known) = all.get(next) {
        all.extend(operation(known));
        next += 1;
    }
    all
}

impl<'a> Derived<'a> {
    /// The same piece, as attached by one more step.
    fn under(mut self, step: &(String, usize)) -> Self {
        for (.., scope) in &mut self.merged {
            scope.insert(0, step.clone());
        }
        self.children = self.children.into_iter().map(|child| child.under(step)).collect();
        self
    }

    /// Merges the top of a piece into this node. Its daughters come after this node's.
    fn extended(mut self, top: Self) -> Self {
        self.merged.extend(top.merged);
        self.children.extend(top.children);
        self.attached += top.attached + 1;
        self
    }

    /// The way down to each node of a kind.
    fn paths(&self, kind: Kind) -> Vec<Vec<usize>> {
        let mut paths = if self.kind == kind { vec![Vec::new()] } else { Vec::new() };
        for (index, child) in self.children.iter().enumerate() {
            paths.extend(child.paths(kind).into_iter().map(|path| [vec![index], path].concat()));
        }
        paths
    }

    fn open_leaves(&self) -> Vec<Vec<usize>> {
        self.paths(Kind::OpenLeaf)
    }

    /// Each way to merge a d-daughter with one of the open leaves.
    fn fillings(&self, d_daughter: &Self) -> impl Iterator<Item = Self> {
        let at = move |path: &[usize]| path.iter().fold(self, |node, &index| &node.children[index]);
        let leaves =
            self.open_leaves().into_iter().filter(move |path| at(path).label == d_daughter.label);
        leaves.map(|path| self.clone().filled(&path, d_daughter.clone()))
    }

    /// Merges a node with the leaf at the end of a path.
    fn filled(mut self, path: &[usize], node: Self) -> Self {
        let leaf = path.iter().fold(&mut self, |above, &index| &mut above.children[index]);
        leaf.kind = Kind::Inner;
        leaf.merged.extend(node.merged);
        leaf.children = node.children;
        self
    }
}
