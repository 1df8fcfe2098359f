//! What the labels of a forest mean in terms of the clauses as they are written.

/// What the edges with some label do.
#[derive(Debug)]
pub(crate) enum Role {
    /// They finish a clause. A derivation meets the items below them in some order, and `calls`
    /// gives the index of each among the clause's calls.
    Clause { number: usize, calls: Vec<usize> },
    /// They are a word, or pair two parts of a clause.
    Inner,
}
