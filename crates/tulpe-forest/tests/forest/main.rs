//! All tests of the crate are one program, which is linked just once.

#![expect(clippy::unwrap_used, reason = "a test fails by panicking")]

mod best_first;
mod budget;
mod folds;
mod inside_outside;
mod random;
