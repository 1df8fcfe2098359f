//! What the labels of a forest mean in terms of the clauses as they are written.

/// What the edges with some label do.
#[derive(Debug)]
pub(crate) enum Role {
    /// They finish a clause. `calls` says which of its calls each item below them is, in the order
    /// in which a derivation meets those.
    Clause { number: usize, calls: Vec<usize> },
    /// They are a word, or pair two parts of a clause.
    Inner,
}
