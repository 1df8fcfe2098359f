//! All tests of the crate are one program, which is linked just once.

#![expect(clippy::unwrap_used, reason = "a test fails by panicking")]

mod problems;
mod solver;
