//! From a sentence's trees to a simple RCG, and from its forest back to derivations.
//!
//! Every formalism is TAG with a small state handed along the derivation tree, and that state is
//! part of a predicate's name. [`Conversion`] makes the rules, which are the same for all
//! formalisms; a formalism's module says which states they take.

mod conversion;
mod derivation_forest;
mod export;
mod formalism;
mod fragments;
mod guidance;
mod literal;
mod open_leaves;
mod relaxation;
mod rules;
mod scores;
mod shapes;
mod stacks;
mod terminals;
mod unfold;
mod wrapping;

pub use conversion::{Conversion, DEdges, Subgrammar};
pub use derivation_forest::{DerivationForest, EdgeOperation, Operations};
pub use formalism::{Formalism, Locality, Meeting, StateError, Ties, tt_mctag};
pub use fragments::Phrase;
pub use literal::{LiteralParse, UsedEdge};
pub use unfold::{Unfolded, unfold};
