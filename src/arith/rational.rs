//! Rational numbers that are machine integers for as long as they fit.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational(Representation);

/// `Large` never holds a value that `Small` could, so that equality is structural.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Representation {
    Small(i64),
    Large(Box<BigRational>),
}

use Representation::{Large, Small};

impl Rational {
    pub const ZERO: Self = Self(Small(0));
    pub const ONE: Self = Self(Small(1));

    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(n) => Some(n),
            Large(_) => None,
        }
    }

    pub fn to_big(&self) -> BigRational {
        BigRational::new_raw(self.numerator(), self.denominator())
    }

    pub fn numerator(&self) -> BigInt {
        match &self.0 {
            Small(n) => BigInt::from(*n),
            Large(q) => q.numer().clone(),
        }
    }

    pub fn denominator(&self) -> BigInt {
        match &self.0 {
            Small(_) => BigInt::one(),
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
            Large(q) => q.is_integer(),
        }
    }

    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Small(n) => *n < 0,
            Large(q) => q.is_negative(),
        }
    }

    /// The quotient, unless `divisor` is zero.
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        match (&self.0, &divisor.0) {
            (_, Small(0)) => None,
            (Small(a), Small(b)) if a.checked_rem(*b) == Some(0) => Some(Self(Small(a / b))),
            // An exact quotient of integers needs no gcd.
            _ if self.is_integer() && divisor.is_integer() => match self.numerator().div_rem(&divisor.numerator()) {
                (quotient, remainder) if remainder.is_zero() => Some(quotient.into()),
                _ => Some((self.to_big() / divisor.to_big()).into()),
            },
            _ => Some((self.to_big() / divisor.to_big()).into()),
        }
    }

    /// The residue modulo a prime, unless it divides the denominator.
    pub fn residue(&self, p: u32) -> Option<u32> {
        let reduce = |n: &BigInt| (n % p).to_i64().map(|r| r.rem_euclid(p.into()) as u32);
        match &self.0 {
            Small(n) => Some(n.rem_euclid(p.into()) as u32),
            Large(q) => {
                let inverse = super::primes::inverse_modulo(reduce(q.denom())?, p)?;
                Some((u64::from(reduce(q.numer())?) * u64::from(inverse) % u64::from(p)) as u32)
            }
        }
    }

    /// Integers take their own route, since num-rational would compute a gcd for them too.
    #[cold]
    fn widened(
        &self,
        other: &Self,
        on_integers: fn(BigInt, BigInt) -> BigInt,
        on_fractions: fn(BigRational, BigRational) -> BigRational,
    ) -> Self {
        if self.is_integer() && other.is_integer() {
            on_integers(self.numerator(), other.numerator()).into()
        } else {
            on_fractions(self.to_big(), other.to_big()).into()
        }
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, $checked:ident) => {
        impl $trait for &Rational {
            type Output = Rational;

            #[inline]
            fn $method(self, other: Self) -> Rational {
                if let (Small(a), Small(b)) = (&self.0, &other.0)
                    && let Some(result) = a.$checked(*b)
                {
                    return Rational(Small(result));
                }
                self.widened(other, BigInt::$method, BigRational::$method)
            }
        }
    };
}

operator!(Add, add, checked_add);
operator!(Sub, sub, checked_sub);
operator!(Mul, mul, checked_mul);

impl Neg for &Rational {
    type Output = Rational;

    #[inline]
    fn neg(self) -> Rational {
        match &self.0 {
            Small(_) => &Rational::ZERO - self,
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
        Self(q.numer().to_i64().filter(|_| q.is_integer()).map_or_else(|| Large(Box::new(q)), Small))
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            _ => self.to_big().cmp(&other.to_big()),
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
            .flat_map(|n| [n.clone().into(), (n + BigInt::one()).into(), BigRational::new(n.clone(), 4.into())])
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
