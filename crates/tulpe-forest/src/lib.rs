//! Packed forests: context-free grammars with at most two children a rule, each of which stands
//! for a set of derivations.
//!
//! Every answer is a pass over a [`Forest`]: the exact [`Count`], the n-th [`Derivation`], the
//! cheapest ones in order ([`Ranking`]), or a finer forest ([`refine`]). No pass recurses, so
//! neither depth nor cycles can overflow the stack.
//!
//! ```
//! use tulpe_forest::{Builder, Edge};
//!
//! let mut builder = Builder::default();
//! let (word, pair) = (builder.add_node(), builder.add_node());
//! builder.add_edge(word, Edge::leaf(0));
//! builder.add_edge(word, Edge::leaf(1));
//! builder.add_edge(pair, Edge::binary(2, word, word));
//! let (forest, _) = builder.finish(pair);
//! assert_eq!(forest.count().to_string(), "4");
//! ```

mod best_first;
mod budget;
mod builder;
mod components;
mod count;
mod forest;
mod inside_outside;
mod ranking;
mod refine;
mod unpack;

pub use best_first::{Agenda, BestFirst, Chart, Cost, Deduction, FoundPart};
pub use budget::{Budget, Host, Limit, Meter, table_bytes};
pub use builder::Builder;
pub use count::Count;
pub use forest::{Derivation, Edge, Forest, Label, Node};
pub use ranking::Ranking;
pub use refine::{Automaton, Children, Refined, Refiner, Sieve, Transition, refine};
pub use unpack::{Derivations, Identity};
