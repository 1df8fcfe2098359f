//! The weights that a grammar's writer gives to trees, families and entries.

use std::fmt;
use std::ops::Mul;

use serde::{Deserialize, Serialize};

/// A finite number above 0, kept as its bits. The weight of a parse is the product of all that it uses.
///
/// The bits of such numbers are in the same order as the numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Deserialize, Serialize)]
pub struct Weight(u64);

impl Weight {
    /// The weight of whatever has none.
    pub const ONE: Self = Self(1f64.to_bits());

    /// Gives `None` unless the number is finite and above 0.
    pub fn new(number: f64) -> Option<Self> {
        (number.is_finite() && number > 0.0).then_some(Self(number.to_bits()))
    }

    /// Its natural logarithm.
    pub fn ln(self) -> f64 {
        f64::from_bits(self.0).ln()
    }
}

impl Mul for Weight {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let product = f64::from_bits(self.0) * f64::from_bits(other.0);
        Self(product.clamp(f64::MIN_POSITIVE, f64::MAX).to_bits())
    }
}

impl fmt::Display for Weight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", f64::from_bits(self.0))
    }
}
