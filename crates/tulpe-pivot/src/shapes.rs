//! How the yields of a main part and a side part make up the yield of a larger part.
//!
//! The main part is a rule's first call. A part that holds the foot has a left and a right half.

use tulpe_rcg::Mark::{self, Comma, First as Main, Second as Side};

/// `A(X) → B(X)`
pub(crate) const SAME: &[Mark] = &[Main];
/// `A(L, R) → B(L, R)`
pub(crate) const SAME_HALVES: &[Mark] = &[Main, Comma, Main];

/// The side part stands after the main part.
pub(crate) const AFTER: &[Mark] = &[Main, Side];
/// The side part stands after the main part, which holds the foot.
pub(crate) const AFTER_FOOT: &[Mark] = &[Main, Comma, Main, Side];
/// The side part holds the foot, and stands after the main part.
pub(crate) const FOOT_AFTER: &[Mark] = &[Main, Side, Comma, Side];

/// The side part stands before the main part.
pub(crate) const BEFORE: &[Mark] = &[Side, Main];
/// The side part stands before the main part, which holds the foot.
pub(crate) const BEFORE_FOOT: &[Mark] = &[Side, Main, Comma, Main];
/// The side part holds the foot, and stands before the main part.
pub(crate) const FOOT_BEFORE: &[Mark] = &[Side, Comma, Side, Main];

/// The side part adjoins around the main part.
pub(crate) const AROUND: &[Mark] = &[Side, Main, Side];
/// The side part adjoins around the main part, which holds the foot.
pub(crate) const AROUND_FOOT: &[Mark] = &[Side, Main, Comma, Main, Side];

/// The side part has three pieces, and the two halves of the main part go between them.
pub(crate) const INTERLEAVED: &[Mark] = &[Side, Main, Side, Main, Side];
/// The same, where the main part holds the foot after the place where it is cut.
pub(crate) const INTERLEAVED_BEFORE_FOOT: &[Mark] = &[Side, Main, Side, Main, Comma, Main, Side];
/// The same, where the main part holds the foot before the place where it is cut.
pub(crate) const INTERLEAVED_AFTER_FOOT: &[Mark] = &[Side, Main, Comma, Main, Side, Main, Side];
