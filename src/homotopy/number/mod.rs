//! Complex numbers in four precisions, each holding one value for each of eight paths.
//!
//! Paths are followed in [`Doubles`], and in [`Twofold`] where those run out. [`Ball`] certifies a solution, and
//! [`Long`] refines it to any number of digits. The lanes are plain arrays: [`vectorised`] compiles the code around
//! them once for each instruction set, and every one of them rounds alike.

mod ball;
mod doubles;
mod kernel;
mod long;
mod twofold;
mod wide;

use num_complex::Complex64;

pub use self::ball::Ball;
pub use self::doubles::{Doubles, LANES, Reals};
pub use self::kernel::{keep_lanes, vectorised};
pub use self::long::{Accumulator, Long};
pub use self::twofold::Twofold;
pub use self::wide::Wide;

/// One complex number of about 32 digits, as an unevaluated sum.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Precise {
    pub high: Complex64,
    pub low: Complex64,
}

impl From<Complex64> for Precise {
    fn from(high: Complex64) -> Self {
        Self { high, low: Complex64::ZERO }
    }
}

impl Precise {
    pub fn distance(self, other: Self) -> f64 {
        ((self.high - other.high) + (self.low - other.low)).norm()
    }
}

/// Enough to evaluate polynomials.
pub trait Arithmetic: Copy {
    const ZERO: Self;

    fn splat(value: Precise) -> Self;
    fn plus_product(self, a: Self, b: Self) -> Self;
}

/// Enough to follow paths.
pub trait Number: Arithmetic + From<Doubles> {
    /// A Newton step this small, relative to the point, has converged as far as can be expected.
    const TOLERANCE: f64;

    fn plus(self, other: Self) -> Self;
    fn negated(self) -> Self;
    fn reciprocal(self) -> Self;
    fn scaled(self, factor: Reals) -> Self;
    fn rounded(self) -> Doubles;
    /// `self` in the lanes where `flag` is positive, and `other` in the rest.
    fn or_else(self, flag: Reals, other: Self) -> Self;
    fn lane(&self, lane: usize) -> Precise;
    fn set_lane(&mut self, lane: usize, value: Precise);

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        self.plus(other.negated())
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        Self::ZERO.plus_product(self, other)
    }
}

/// Up to eight points, coordinate by coordinate. Spare lanes repeat the first, so that they do no harm.
pub fn interleave<N: Number>(points: &[&[Precise]]) -> Vec<N> {
    let coordinate = |index: usize| {
        let mut number = N::splat(points[0][index]);
        points.iter().enumerate().for_each(|(lane, point)| number.set_lane(lane, point[index]));
        number
    };
    (0..points[0].len()).map(coordinate).collect()
}

pub fn point_in_lane<N: Number>(coordinates: &[N], lane: usize) -> Vec<Precise> {
    coordinates.iter().map(|coordinate| coordinate.lane(lane)).collect()
}

#[cfg(test)]
mod tests;
