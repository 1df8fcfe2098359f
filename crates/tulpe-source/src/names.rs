//! Where the names of a project are defined and used.

use crate::Origin;

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum NameKind {
    /// An elementary tree.
    Tree,
    /// A family of trees, or a class of a metagrammar. A valued class is the family of its name.
    Class,
    /// A lemma.
    Lemma,
    /// A semantic class, which has frames.
    Frame,
}

/// One place at which a name is written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Occurrence {
    /// What it stands for.
    pub kind: NameKind,
    /// The name.
    pub name: String,
    /// Whether it is defined here, and not just used.
    pub is_definition: bool,
    /// The place.
    pub origin: Origin,
}
