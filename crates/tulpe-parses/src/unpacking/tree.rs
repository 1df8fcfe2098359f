//! Ordered trees in one flat array, so that no depth can overflow the stack.

/// A tree with a value at each node.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree<T> {
    /// In preorder, each value with the end of its subtree.
    nodes: Vec<(T, usize)>,
}

/// A node of a [`Tree`], with all nodes below it.
#[derive(Debug)]
pub struct Subtree<'a, T> {
    tree: &'a Tree<T>,
    root: usize,
}

/// One moment of a walk round a [`Tree`].
#[derive(Debug)]
pub enum Visit<'a, T> {
    /// Before the node's children.
    Enter(Subtree<'a, T>),
    /// After the node's children.
    Leave(Subtree<'a, T>),
}

impl<T> Tree<T> {
    /// The tree of these values in preorder, each but the first with its parent's index.
    pub fn from_preorder(nodes: Vec<(T, Option<usize>)>) -> Self {
        let mut ends: Vec<_> = (1..=nodes.len()).collect();
        for (index, &(_, parent)) in nodes.iter().enumerate().rev() {
            if let Some(parent) = parent {
                ends[parent] = ends[parent].max(ends[index]);
            }
        }
        Self { nodes: nodes.into_iter().map(|(value, _)| value).zip(ends).collect() }
    }

    /// The whole tree.
    pub fn root(&self) -> Subtree<'_, T> {
        Subtree { tree: self, root: 0 }
    }

    /// The values, in preorder.
    pub fn values(&self) -> impl ExactSizeIterator<Item = &T> {
        self.nodes.iter().map(|(value, _)| value)
    }

    pub(crate) fn values_mut(&mut self) -> impl Iterator<Item = &mut T> {
        self.nodes.iter_mut().map(|(value, _)| value)
    }

    /// In preorder, each value with its parent's index.
    pub fn with_parents(&self) -> impl Iterator<Item = (&T, Option<usize>)> {
        let mut open = Vec::<usize>::new();
        self.nodes.iter().enumerate().map(move |(index, (value, _))| {
            while open.pop_if(|above| self.nodes[*above].1 <= index).is_some() {}
            let parent = open.last().copied();
            open.push(index);
            (value, parent)
        })
    }

    /// The Gorn address of each node, in preorder.
    pub fn addresses(&self) -> Vec<String> {
        let mut addresses = Vec::<String>::new();
        let mut daughters = vec![0; self.nodes.len()];
        for (_, parent) in self.with_parents() {
            let Some(parent) = parent else {
                addresses.push("0".to_owned());
                continue;
            };
            daughters[parent] += 1;
            addresses.push(match parent {
                0 => daughters[parent].to_string(),
                _ => format!("{}.{}", addresses[parent], daughters[parent]),
            });
        }
        addresses
    }

    /// Enters and leaves each node, from left to right.
    pub fn walk(&self) -> impl Iterator<Item = Visit<'_, T>> {
        let mut open = Vec::new();
        let mut next = 0;
        std::iter::from_fn(move || {
            if let Some(root) = open.pop_if(|&mut root: &mut usize| self.nodes[root].1 == next) {
                return Some(Visit::Leave(Subtree { tree: self, root }));
            }
            if next == self.nodes.len() {
                return None;
            }
            open.push(next);
            next += 1;
            Some(Visit::Enter(Subtree { tree: self, root: next - 1 }))
        })
    }
}

impl<'a, T> Subtree<'a, T> {
    /// The value at its root.
    pub fn value(self) -> &'a T {
        &self.tree.nodes[self.root].0
    }

    /// The root's index in the preorder of the whole tree.
    pub fn index(self) -> usize {
        self.root
    }

    /// The root's children, from left to right.
    pub fn children(self) -> impl Iterator<Item = Self> {
        let end = |node: usize| self.tree.nodes[node].1;
        let within = move |child: usize| (child < end(self.root)).then_some(child);
        std::iter::successors(within(self.root + 1), move |&child| within(end(child)))
            .map(move |root| Self { root, ..self })
    }
}

impl<T> Clone for Subtree<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Subtree<'_, T> {}
