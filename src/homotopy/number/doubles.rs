//! Eight real or complex doubles at a time.

use std::ops::{Add, Div, Mul, Neg, Sub};

use num_complex::Complex64;

use super::{Arithmetic, Number, Precise};

pub const LANES: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C, align(64))]
pub struct Reals(pub [f64; LANES]);

/// Written out lane by lane, since a loop would stay a loop in a build that is only lightly optimised.
macro_rules! each {
    ($lane:ident => $value:expr) => { each!($lane => $value; 0 1 2 3 4 5 6 7) };
    ($lane:ident => $value:expr; $($index:literal)*) => { Reals([$({ let $lane: usize = $index; $value }),*]) };
}

macro_rules! operators {
    ($($trait:ident $method:ident $symbol:tt)*) => {$(
        impl $trait for Reals {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                each!(lane => self.0[lane] $symbol other.0[lane])
            }
        }
    )*};
}
operators!(Add add + Sub sub - Mul mul * Div div /);

impl Neg for Reals {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        each!(lane => -self.0[lane])
    }
}

impl Reals {
    pub const ZERO: Self = Self::splat(0.0);
    pub const ONE: Self = Self::splat(1.0);

    #[inline(always)]
    pub const fn splat(value: f64) -> Self {
        Self([value; LANES])
    }

    /// Rounds only once.
    #[inline(always)]
    pub fn plus_product(self, a: Self, b: Self) -> Self {
        each!(lane => a.0[lane].mul_add(b.0[lane], self.0[lane]))
    }

    #[inline(always)]
    pub fn abs(self) -> Self {
        each!(lane => self.0[lane].abs())
    }

    /// `self` in the lanes where `flag` is positive, and `other` in the rest.
    #[inline(always)]
    pub fn or_else(self, flag: Self, other: Self) -> Self {
        each!(lane => if flag.0[lane] > 0.0 { self.0[lane] } else { other.0[lane] })
    }

    /// The nearest integers, for values below 2^51.
    #[inline(always)]
    pub fn nearest(self) -> Self {
        const ROUNDER: Reals = Reals::splat(6_755_399_441_055_744.0);
        self + ROUNDER - ROUNDER
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Doubles {
    pub re: Reals,
    pub im: Reals,
}

impl Doubles {
    pub const ONE: Self = Self { re: Reals::ONE, im: Reals::ZERO };

    #[inline(always)]
    pub fn norm_squared(self) -> Reals {
        (self.re * self.re).plus_product(self.im, self.im)
    }

    /// At least the absolute value, and at most 1.42 times it.
    #[inline(always)]
    pub fn size(self) -> Reals {
        self.re.abs() + self.im.abs()
    }

    #[inline(always)]
    pub fn conjugate(self) -> Self {
        Self { re: self.re, im: -self.im }
    }

    #[inline(always)]
    pub fn nearest(self) -> Self {
        Self { re: self.re.nearest(), im: self.im.nearest() }
    }
}

impl Arithmetic for Doubles {
    const ZERO: Self = Self { re: Reals::ZERO, im: Reals::ZERO };

    #[inline(always)]
    fn splat(value: Precise) -> Self {
        Self { re: Reals::splat(value.high.re), im: Reals::splat(value.high.im) }
    }

    #[inline(always)]
    fn plus_product(self, a: Self, b: Self) -> Self {
        Self {
            re: self.re.plus_product(a.re, b.re).plus_product(-a.im, b.im),
            im: self.im.plus_product(a.re, b.im).plus_product(a.im, b.re),
        }
    }
}

impl Number for Doubles {
    const TOLERANCE: f64 = 1e-10;

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }

    #[inline(always)]
    fn negated(self) -> Self {
        Self { re: -self.re, im: -self.im }
    }

    #[inline(always)]
    fn reciprocal(self) -> Self {
        // Scaled first, since the square of a large number would overflow.
        let scale = Reals::ONE / self.size();
        let unit = self.scaled(scale);
        unit.conjugate().scaled(scale / unit.norm_squared())
    }

    #[inline(always)]
    fn scaled(self, factor: Reals) -> Self {
        Self { re: self.re * factor, im: self.im * factor }
    }

    #[inline(always)]
    fn rounded(self) -> Doubles {
        self
    }

    #[inline(always)]
    fn or_else(self, flag: Reals, other: Self) -> Self {
        Self { re: self.re.or_else(flag, other.re), im: self.im.or_else(flag, other.im) }
    }

    fn lane(&self, lane: usize) -> Precise {
        Complex64::new(self.re.0[lane], self.im.0[lane]).into()
    }

    fn set_lane(&mut self, lane: usize, value: Precise) {
        (self.re.0[lane], self.im.0[lane]) = (value.high.re, value.high.im);
    }
}
