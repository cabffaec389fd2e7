//! Double-double numbers: each sum and product keeps its own rounding error in a second double (Dekker, 1971).

use super::{Arithmetic, Doubles, Number, Precise, Reals};

/// The sum of two complex doubles, the second below the last digit of the first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Twofold {
    pub high: Doubles,
    pub low: Doubles,
}

/// A real or imaginary part.
#[derive(Clone, Copy)]
struct Part {
    high: Reals,
    low: Reals,
}

impl Part {
    #[inline(always)]
    fn exact_sum(a: Reals, b: Reals) -> Self {
        let high = a + b;
        let share = high - a;
        Self { high, low: (a - (high - share)) + (b - share) }
    }

    #[inline(always)]
    fn exact_product(a: Reals, b: Reals) -> Self {
        let high = a * b;
        Self { high, low: (-high).plus_product(a, b) }
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        let sum = Self::exact_sum(self.high, other.high);
        Self { high: sum.high, low: sum.low + (self.low + other.low) }
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        let product = Self::exact_product(self.high, other.high);
        Self { low: product.low.plus_product(self.high, other.low).plus_product(self.low, other.high), ..product }
    }
}

impl Twofold {
    #[inline(always)]
    fn re(self) -> Part {
        Part { high: self.high.re, low: self.low.re }
    }

    #[inline(always)]
    fn im(self) -> Part {
        Part { high: self.high.im, low: self.low.im }
    }

    #[inline(always)]
    fn normalised(re: Part, im: Part) -> Self {
        let (re, im) = (Part::exact_sum(re.high, re.low), Part::exact_sum(im.high, im.low));
        Self { high: Doubles { re: re.high, im: im.high }, low: Doubles { re: re.low, im: im.low } }
    }
}

impl From<Doubles> for Twofold {
    #[inline(always)]
    fn from(high: Doubles) -> Self {
        Self { high, low: Doubles::ZERO }
    }
}

impl Arithmetic for Twofold {
    const ZERO: Self = Self { high: Doubles::ZERO, low: Doubles::ZERO };

    #[inline(always)]
    fn splat(value: Precise) -> Self {
        Self { high: Doubles::splat(value), low: Doubles::splat(value.low.into()) }
    }

    #[inline(always)]
    fn plus_product(self, a: Self, b: Self) -> Self {
        Self::normalised(
            self.re().plus(a.re().times(b.re()).plus(a.negated().im().times(b.im()))),
            self.im().plus(a.re().times(b.im()).plus(a.im().times(b.re()))),
        )
    }
}

impl Number for Twofold {
    const TOLERANCE: f64 = 1e-20;

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self::normalised(self.re().plus(other.re()), self.im().plus(other.im()))
    }

    #[inline(always)]
    fn negated(self) -> Self {
        Self { high: self.high.negated(), low: self.low.negated() }
    }

    /// One step of Newton's method from the reciprocal in doubles.
    #[inline(always)]
    fn reciprocal(self) -> Self {
        let estimate = self.high.reciprocal();
        let defect = Self::from(Doubles::ONE).plus_product(self.negated(), estimate.into());
        Self::from(estimate).plus(estimate.times(defect.high).into())
    }

    #[inline(always)]
    fn scaled(self, factor: Reals) -> Self {
        let factor = Part { high: factor, low: Reals::ZERO };
        Self::normalised(self.re().times(factor), self.im().times(factor))
    }

    #[inline(always)]
    fn rounded(self) -> Doubles {
        self.high
    }

    #[inline(always)]
    fn or_else(self, flag: Reals, other: Self) -> Self {
        Self { high: self.high.or_else(flag, other.high), low: self.low.or_else(flag, other.low) }
    }

    fn lane(&self, lane: usize) -> Precise {
        Precise { high: self.high.lane(lane).high, low: self.low.lane(lane).high }
    }

    fn set_lane(&mut self, lane: usize, value: Precise) {
        self.high.set_lane(lane, value);
        self.low.set_lane(lane, value.low.into());
    }
}
