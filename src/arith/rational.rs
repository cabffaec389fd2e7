//! Rational numbers that are machine integers, or fractions of them, for as long as they fit.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::reconstruction::gcd;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational(Representation);

/// A number is in lowest terms and in the first variant that can hold it, so that equality is structural.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Representation {
    Small(i64),
    /// The denominator has half a word, so that the whole fits in two, and no product of terms overflows an `i128`.
    Fraction(i64, u32),
    Large(Box<BigRational>),
}

use Representation::{Fraction, Large, Small};

impl Rational {
    pub const ZERO: Self = Self(Small(0));
    pub const ONE: Self = Self(Small(1));

    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(n) => Some(n),
            _ => None,
        }
    }

    pub fn to_big(&self) -> BigRational {
        BigRational::new_raw(self.numerator(), self.denominator())
    }

    pub fn numerator(&self) -> BigInt {
        match &self.0 {
            Small(n) | Fraction(n, _) => BigInt::from(*n),
            Large(q) => q.numer().clone(),
        }
    }

    pub fn denominator(&self) -> BigInt {
        match &self.0 {
            Small(_) => BigInt::one(),
            Fraction(_, d) => BigInt::from(*d),
            Large(q) => q.denom().clone(),
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    pub fn is_integer(&self) -> bool {
        match &self.0 {
            Small(_) => true,
            Fraction(..) => false,
            Large(q) => q.is_integer(),
        }
    }

    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Small(n) | Fraction(n, _) => *n < 0,
            Large(q) => q.is_negative(),
        }
    }

    /// The binary logarithm of the numerator or the denominator, whichever is larger, rounded down.
    #[inline]
    pub fn log_height(&self) -> u64 {
        match &self.0 {
            Small(n) => n.unsigned_abs().max(1).ilog2().into(),
            Fraction(n, d) => n.unsigned_abs().max((*d).into()).ilog2().into(),
            Large(q) => q.numer().bits().max(q.denom().bits()) - 1,
        }
    }

    /// The quotient, unless `divisor` is zero.
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        match (&self.0, &divisor.0) {
            (_, Small(0)) => None,
            (Small(a), Small(b)) if a.checked_rem(*b) == Some(0) => Some(Self(Small(a / b))),
            _ => Some(match (self.words(), divisor.words()) {
                (Some((a, b)), Some((c, d))) => Self::reduced(a * d * c.signum(), b * c.abs()),
                _ => self.long_quotient(divisor),
            }),
        }
    }

    /// The residue modulo a prime, unless it divides the denominator.
    pub fn residue(&self, p: u32) -> Option<u32> {
        let quotient = |n: u32, d: u32| {
            Some((u64::from(n) * u64::from(super::primes::inverse_modulo(d, p)?) % u64::from(p)) as u32)
        };
        let reduce = |n: &BigInt| (n % p).to_i64().map(|r| r.rem_euclid(p.into()) as u32);
        match &self.0 {
            Small(n) => Some(n.rem_euclid(p.into()) as u32),
            Fraction(n, d) => quotient(n.rem_euclid(p.into()) as u32, d % p),
            Large(q) => quotient(reduce(q.numer())?, reduce(q.denom())?),
        }
    }

    /// Whether its terms are machine words, so that arithmetic on it takes constant time.
    pub fn is_short(&self) -> bool {
        self.words().is_some()
    }

    #[inline]
    fn words(&self) -> Option<(i128, i128)> {
        match self.0 {
            Small(n) => Some((n.into(), 1)),
            Fraction(n, d) => Some((n.into(), d.into())),
            Large(_) => None,
        }
    }

    /// The quotient of two integers, of which the second is positive.
    fn reduced(n: i128, d: i128) -> Self {
        let (n, d) = match (i64::try_from(n), i64::try_from(d)) {
            (_, Ok(1)) => (n, d),
            (Ok(n), Ok(d)) => {
                let common = d.gcd(&(n % d));
                ((n / common).into(), (d / common).into())
            }
            _ => {
                let common = d.gcd(&(n % d));
                (n / common, d / common)
            }
        };
        Self(match (n.try_into(), d.try_into()) {
            (Ok(n), Ok(1)) => Small(n),
            (Ok(n), Ok(d)) => Fraction(n, d),
            _ => Large(Box::new(BigRational::new_raw(n.into(), d.into()))),
        })
    }

    /// Only a common factor of the denominators can cancel from a sum (Knuth, volume 2, section 4.5.1).
    fn long_sum(&self, other: &Self, combine: fn(BigInt, BigInt) -> BigInt) -> Self {
        if self.is_integer() && other.is_integer() {
            return combine(self.numerator(), other.numerator()).into();
        }
        let (b, d) = (self.denominator(), other.denominator());
        let common = gcd(&b, &d);
        let b = b / &common;
        let numerator = combine(self.numerator() * (&d / &common), other.numerator() * &b);
        let cancelled = gcd(&numerator, &common);
        BigRational::new_raw(numerator / &cancelled, b * (d / cancelled)).into()
    }

    fn long_quotient(&self, divisor: &Self) -> Self {
        // An exact quotient of integers needs no gcd.
        if self.is_integer() && divisor.is_integer() {
            let (quotient, remainder) = self.numerator().div_rem(&divisor.numerator());
            if remainder.is_zero() {
                return quotient.into();
            }
        }
        self.long_product(&divisor.to_big().recip().into())
    }

    fn long_product(&self, other: &Self) -> Self {
        let (a, c) = (self.numerator(), other.numerator());
        if self.is_integer() && other.is_integer() {
            return (a * c).into();
        }
        let (b, d) = (self.denominator(), other.denominator());
        let (in_a_and_d, in_c_and_b) = (gcd(&a, &d), gcd(&c, &b));
        BigRational::new_raw((a / &in_a_and_d) * (c / &in_c_and_b), (b / in_c_and_b) * (d / in_a_and_d)).into()
    }
}

/// An operator, from its checked form on words, the numerator of its result on a/b and c/d, and its general form.
macro_rules! operator {
    ($trait:ident, $method:ident, $checked:ident, $numerator:expr, $general:expr) => {
        impl $trait for &Rational {
            type Output = Rational;

            #[inline]
            fn $method(self, other: Self) -> Rational {
                #[inline(never)]
                fn on_fractions(x: &Rational, y: &Rational) -> Rational {
                    match (x.words(), y.words()) {
                        (Some((a, b)), Some((c, d))) => Rational::reduced($numerator(a, b, c, d), b * d),
                        _ => $general(x, y),
                    }
                }
                if let (Small(a), Small(b)) = (&self.0, &other.0)
                    && let Some(result) = a.$checked(*b)
                {
                    return Rational(Small(result));
                }
                on_fractions(self, other)
            }
        }
    };
}

operator!(Add, add, checked_add, |a, b, c, d| a * d + c * b, |x, y| Rational::long_sum(x, y, BigInt::add));
operator!(Sub, sub, checked_sub, |a, b, c, d| a * d - c * b, |x, y| Rational::long_sum(x, y, BigInt::sub));
operator!(Mul, mul, checked_mul, |a, _, c, _| a * c, Rational::long_product);

impl Neg for &Rational {
    type Output = Rational;

    #[inline]
    fn neg(self) -> Rational {
        match &self.0 {
            Small(_) | Fraction(..) => &Rational::ZERO - self,
            Large(q) => (-&**q).into(),
        }
    }
}

impl From<i64> for Rational {
    #[inline]
    fn from(n: i64) -> Self {
        Self(Small(n))
    }
}

impl From<BigInt> for Rational {
    fn from(n: BigInt) -> Self {
        Self(n.to_i64().map_or_else(|| Large(Box::new(n.into())), Small))
    }
}

impl From<BigRational> for Rational {
    fn from(q: BigRational) -> Self {
        Self(match (q.numer().to_i64(), q.denom().to_u32()) {
            (Some(n), Some(1)) => Small(n),
            (Some(n), Some(d)) => Fraction(n, d),
            _ => Large(Box::new(q)),
        })
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.words(), other.words()) {
            (Some((a, b)), Some((c, d))) => (a * d).cmp(&(c * b)),
            _ => (self.numerator() * other.denominator()).cmp(&(other.numerator() * self.denominator())),
        }
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(n) => n.fmt(formatter),
            Fraction(..) => self.to_big().fmt(formatter),
            Large(q) => q.fmt(formatter),
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

/// The number of ways to choose `k` things from `n`.
pub fn binomial(n: usize, k: usize) -> BigInt {
    if k > n { BigInt::zero() } else { (0..k.min(n - k)).fold(BigInt::one(), |product, i| product * (n - i) / (i + 1)) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_agrees_with_num_rational_across_the_word_boundary() {
        let integers = [0, 1, -1, 6, i64::MAX, i64::MIN, i64::MIN + 1, 1 << 32].map(BigInt::from);
        let values: Vec<BigRational> = integers
            .iter()
            .flat_map(|n| [n.clone(), n + 1])
            .flat_map(|n| [1, 4, 15, u32::MAX.into(), 1_i64 << 32].map(|d| BigRational::new(n.clone(), d.into())))
            .collect();
        for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
            let (x, y) = (Rational::from(a.clone()), Rational::from(b.clone()));
            assert_eq!(&x + &y, (a + b).into());
            assert_eq!(&x - &y, (a - b).into());
            assert_eq!(&x * &y, (a * b).into());
            assert_eq!(-&x, (-a).into());
            assert_eq!(x.cmp(&y), a.cmp(b));
            assert_eq!(x.checked_div(&y), (!b.is_zero()).then(|| (a / b).into()));
        }
    }

    #[test]
    fn a_residue_needs_a_denominator_prime_to_p() {
        let q = Rational::from(BigRational::new((-1).into(), 14.into()));
        assert_eq!((q.residue(5), q.residue(7)), (Some(1), None));
    }
}
