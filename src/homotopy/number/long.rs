//! Numbers of any length. A limb is a small Gaussian integer held in doubles, so that products of limbs and their
//! sums are exact, and carries wait until a whole sum of products has been formed.

use num_bigint::BigInt;
use num_complex::Complex;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::{Arithmetic, Doubles, Number, Reals, Twofold, Wide, keep_lanes, vectorised};
use crate::arith::Rational;

const LIMB_BITS: usize = 21;
const RADIX: f64 = (1 << LIMB_BITS) as f64;

/// The parts of a limb are at most 2^20, and those of a product at most 2^41. Twice this many products still add up
/// exactly.
const MAX_PRODUCTS: usize = 1000;

/// The lanes share the exponent, so a lane that is much smaller than another has fewer digits.
#[derive(Clone, Debug, Default)]
pub struct Long {
    /// The first limb counts this power of the radix.
    exponent: i32,
    /// The most significant first. Zero has none.
    limbs: Vec<Doubles>,
}

impl Long {
    /// The most bits that a number can have.
    pub const MAX_BITS: usize = (MAX_PRODUCTS - 2) * LIMB_BITS;

    /// Exact. The value must be finite.
    pub fn from_doubles(value: Doubles) -> Self {
        let largest = value.size().0.into_iter().fold(f64::MIN_POSITIVE, f64::max);
        let exponent = ((largest.log2() + 2.0) / LIMB_BITS as f64).floor().max(-48.0) as i32;
        let (mut rest, mut limbs) = (value.scaled(Reals::splat(RADIX.powi(-exponent))), Vec::new());
        while rest != Doubles::ZERO {
            debug_assert!(largest.is_finite() && limbs.len() < MAX_PRODUCTS);
            limbs.push(rest.nearest());
            rest = rest.minus(rest.nearest()).scaled(Reals::splat(RADIX));
        }
        Self { exponent, limbs }
    }

    pub fn from_rational(value: &Rational, bits: usize) -> Self {
        let (numerator, denominator) = (value.numerator(), value.denominator());
        let shift = (bits + denominator.bits() as usize).saturating_sub(numerator.bits() as usize) / LIMB_BITS + 1;
        let mut rest: BigInt = (numerator << (shift * LIMB_BITS)) / denominator;
        let (radix, half): (BigInt, i32) = (BigInt::from(1 << LIMB_BITS), 1 << (LIMB_BITS - 1));
        let (mut exponent, mut limbs) = (-1 - shift as i32, Vec::new());
        while !rest.is_zero() {
            let (quotient, digit) = (rest + half).div_mod_floor(&radix);
            let digit: BigInt = digit - half;
            if !digit.is_zero() || !limbs.is_empty() {
                limbs.push(Doubles::ONE.scaled(Reals::splat(digit.to_f64().expect("a digit is small"))));
            }
            (rest, exponent) = (quotient, exponent + 1);
        }
        limbs.reverse();
        Self { exponent, limbs }
    }

    /// The power of two that the first limb counts, unless every lane is zero.
    pub fn scale(&self) -> Option<i32> {
        (!self.limbs.is_empty()).then_some(self.exponent * LIMB_BITS as i32)
    }

    /// Multiplied by 2^`scale`, which is the scale of some number.
    pub fn rescaled(self, scale: i32) -> Self {
        Self { exponent: self.exponent + scale / LIMB_BITS as i32, ..self }
    }

    /// The leading digits, in units of 2^`scale`.
    pub fn leading(&self, scale: i32) -> Twofold {
        /// Later limbs are below the range of a double.
        const VISIBLE: usize = 1000 / LIMB_BITS;
        let Some(own) = self.scale() else { return Twofold::ZERO };
        vectorised(
            #[inline(always)]
            || {
                let (mut sum, mut weight) = (Twofold::ZERO, 2f64.powi(own - scale));
                for limb in self.limbs.iter().take(VISIBLE) {
                    sum = sum.plus(limb.scaled(Reals::splat(weight)).into());
                    weight /= RADIX;
                }
                sum
            },
        )
    }

    pub fn lane(&self, lane: usize) -> Wide {
        let part = |of: fn(&Doubles) -> &Reals| {
            self.limbs.chunks(5).fold(BigInt::zero(), |sum, limbs| {
                let word =
                    limbs.iter().fold(0, |word: i128, limb| (word << LIMB_BITS) + of(limb).0[lane] as i64 as i128);
                (sum << (limbs.len() * LIMB_BITS)) + word
            })
        };
        let last = i64::from(self.exponent) + 1 - self.limbs.len() as i64;
        Wide::new(Complex::new(part(|limb| &limb.re), part(|limb| &limb.im)), last * LIMB_BITS as i64)
    }
}

/// Forms sums of products, to a fixed number of bits below the largest of them.
pub struct Accumulator {
    exponent: i32,
    limbs: Vec<Doubles>,
}

impl Accumulator {
    /// The limbs above the largest product, which take its carries.
    const HEADROOM: usize = 2;

    pub fn new(bits: usize) -> Self {
        Self { exponent: 0, limbs: vec![Doubles::ZERO; bits.min(Long::MAX_BITS) / LIMB_BITS + 2 + Self::HEADROOM] }
    }

    /// Forms a sum, for [`Self::store`].
    pub fn form<'a>(&mut self, products: impl Iterator<Item = [&'a Long; 2]> + Clone) {
        let products = products.filter(|[a, b]| !a.limbs.is_empty() && !b.limbs.is_empty());
        self.exponent =
            products.clone().map(|[a, b]| a.exponent + b.exponent).max().unwrap_or(0) + Self::HEADROOM as i32;
        vectorised(
            #[inline(always)]
            || {
                self.limbs.fill(Doubles::ZERO);
                let mut pending = 0;
                for [a, b] in products {
                    let (short, long) = if a.limbs.len() < b.limbs.len() { (a, b) } else { (b, a) };
                    let first = (self.exponent - a.exponent - b.exponent) as usize;
                    for (place, &factor) in (first..self.limbs.len()).zip(&short.limbs) {
                        for (sum, &limb) in self.limbs[place..].iter_mut().zip(&long.limbs) {
                            keep_lanes();
                            *sum = sum.plus_product(factor, limb);
                        }
                    }
                    pending += short.limbs.len().min(self.limbs.len());
                    if pending > MAX_PRODUCTS {
                        self.carry();
                        pending = 0;
                    }
                }
                self.carry();
            },
        );
    }

    #[inline(always)]
    fn carry(&mut self) {
        let mut carry = Doubles::ZERO;
        for limb in self.limbs[1..].iter_mut().rev() {
            let sum = limb.plus(carry);
            carry = sum.scaled(Reals::splat(1.0 / RADIX)).nearest();
            *limb = sum.minus(carry.scaled(Reals::splat(RADIX)));
        }
        self.limbs[0] = self.limbs[0].plus(carry);
    }

    pub fn store(&self, target: &mut Long) {
        let is_used = |limb: &Doubles| *limb != Doubles::ZERO;
        target.limbs.clear();
        if let (Some(first), Some(last)) = (self.limbs.iter().position(is_used), self.limbs.iter().rposition(is_used)) {
            target.exponent = self.exponent - first as i32;
            target.limbs.extend_from_slice(&self.limbs[first..=last]);
        }
    }

    /// `a` plus `b`, which is taken as exact, times 2^`scale`.
    pub fn sum(&mut self, a: &Long, b: Twofold, scale: i32) -> Long {
        let [one, high, low] = [Doubles::ONE, b.high, b.low].map(Long::from_doubles);
        let (high, low, mut sum) = (high.rescaled(scale), low.rescaled(scale), Long::default());
        self.form([[a, &one], [&high, &one], [&low, &one]].into_iter());
        self.store(&mut sum);
        sum
    }
}
