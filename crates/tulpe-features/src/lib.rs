//! Feature structures and their unification.
//!
//! A [`Graph`] is an immutable list of values that may share parts and have cycles. To work on
//! graphs, load them into a [`Heap`], unify there, and freeze the values that still matter into a
//! new graph. Freezing is canonical, so graphs that differ only in the names of their variables
//! are equal. A [`Store`] keeps one copy of each graph and remembers unifications between them.
//!
//! ```
//! use tulpe_features::{Heap, Symbols, Value, View};
//!
//! let mut symbols = Symbols::default();
//! let [case, nom, acc, dat] = ["case", "nom", "acc", "dat"].map(|name| symbols.intern(name));
//! let mut heap = Heap::default();
//! let (either, other) = (heap.choice(&[nom, acc]), heap.choice(&[acc, dat]));
//! let (noun, site) = (heap.record(&mut [(case, either)]), heap.record(&mut [(case, other)]));
//! assert!(heap.unify(noun, site).is_ok());
//! assert_eq!(heap.feature(noun, case).map(|value| heap.view(value)), Some(View::Atom(acc)));
//! assert!(heap.unify(either, Value::atom(nom)).is_err());
//! ```

mod cell;
mod conflict;
mod freeze;
mod graph;
mod heap;
mod quick_check;
mod store;
mod symbol;
mod types;

pub use cell::{Atoms, Features, Value, View};
pub use conflict::{Conflict, Demand};
pub use freeze::Form;
pub use graph::Graph;
pub use heap::{Clash, Heap, Roots};
pub use store::{GraphId, Store};
pub use symbol::{Symbol, Symbols};
pub use types::{Condition, Rule, Types, Violation};
