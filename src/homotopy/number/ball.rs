//! Discs in the complex plane that are sure to contain the exact result, rounding errors included.

use super::{Arithmetic, Precise, Reals, Twofold};

#[derive(Clone, Copy, Debug)]
pub struct Ball {
    pub centre: Twofold,
    pub radius: Reals,
}

/// A [`Twofold`] sum with a product rounds about twenty times, each time by at most 2^-104 of the sizes of its
/// operands. This is 2^-96.
const ROUNDING: Reals = Reals::splat(256.0 * f64::EPSILON * f64::EPSILON);

/// Covers the roundings of the radius itself, and the low parts that a size leaves out.
const OUTWARD: Reals = Reals::splat(1.0 + 16.0 * f64::EPSILON);

/// Covers whatever underflows.
const FLOOR: Reals = Reals::splat(1e-300);

impl Ball {
    /// A bound on the absolute value of every member.
    #[inline(always)]
    pub fn bound(self) -> Reals {
        (self.centre.high.size() + self.radius) * OUTWARD
    }
}

impl From<Twofold> for Ball {
    #[inline(always)]
    fn from(centre: Twofold) -> Self {
        Self { centre, radius: Reals::ZERO }
    }
}

impl Arithmetic for Ball {
    const ZERO: Self = Self { centre: Twofold::ZERO, radius: Reals::ZERO };

    /// Contains every number that rounds to `value`.
    #[inline(always)]
    fn splat(value: Precise) -> Self {
        let centre = Twofold::splat(value);
        Self { centre, radius: FLOOR.plus_product(centre.high.size(), ROUNDING) }
    }

    #[inline(always)]
    fn plus_product(self, a: Self, b: Self) -> Self {
        let (own, left, right) = (self.centre.high.size(), a.centre.high.size(), b.centre.high.size());
        let spread = self.radius.plus_product(left, b.radius).plus_product(a.radius, right + b.radius);
        let radius = spread.plus_product(own.plus_product(left, right), ROUNDING);
        Self { centre: self.centre.plus_product(a.centre, b.centre), radius: FLOOR.plus_product(radius, OUTWARD) }
    }
}
