//! Integers that are machine words until they overflow, and vectors of them.

use std::fmt;
use std::iter::Product;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_rational::BigRational;

use super::{Rational, reconstruction};

/// A [`Rational`] that is known to be whole.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Integer(Rational);

/// A point of a lattice, or a linear form on one.
pub type Vector = Vec<Integer>;

impl Integer {
    pub const ZERO: Self = Self(Rational::ZERO);
    pub const ONE: Self = Self(Rational::ONE);

    pub fn rational(&self) -> &Rational {
        &self.0
    }

    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        self.0.to_i64()
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        self.to_i64() == Some(1)
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        self.0.is_negative()
    }

    #[inline]
    pub fn is_positive(&self) -> bool {
        !self.is_zero() && !self.is_negative()
    }

    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The quotient, rounded down. The divisor must not be zero.
    #[inline]
    pub fn quotient(&self, divisor: &Self) -> Self {
        match (self.to_i64(), divisor.to_i64()) {
            (Some(a), Some(b)) if a != i64::MIN => a.div_mod_floor(&b).0.into(),
            _ => self.0.numerator().div_floor(&divisor.0.numerator()).into(),
        }
    }

    /// What [`Self::quotient`] leaves over.
    pub fn remainder(&self, divisor: &Self) -> Self {
        self - &(&self.quotient(divisor) * divisor)
    }

    /// The fraction with this numerator. The denominator must not be zero.
    pub fn over(&self, denominator: &Self) -> Rational {
        let common = self.gcd(denominator);
        let common = if denominator.is_negative() { -&common } else { common };
        match (self.quotient(&common), denominator.quotient(&common)) {
            (Self(whole), denominator) if denominator.is_one() => whole,
            (Self(above), Self(below)) => BigRational::new_raw(above.numerator(), below.numerator()).into(),
        }
    }

    pub fn gcd(&self, other: &Self) -> Self {
        match (self.to_i64(), other.to_i64()) {
            (Some(a), Some(b)) if a != i64::MIN && b != i64::MIN => a.gcd(&b).into(),
            _ => reconstruction::gcd(&self.0.numerator(), &other.0.numerator()).into(),
        }
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident)*) => {$(
        impl $trait for &Integer {
            type Output = Integer;

            #[inline]
            fn $method(self, other: Self) -> Integer {
                Integer((&self.0).$method(&other.0))
            }
        }
    )*};
}

operators!(Add add Sub sub Mul mul);

impl Neg for &Integer {
    type Output = Integer;

    #[inline]
    fn neg(self) -> Integer {
        Integer(-&self.0)
    }
}

impl<'a> Product<&'a Integer> for Integer {
    fn product<I: Iterator<Item = &'a Integer>>(factors: I) -> Self {
        factors.fold(Self::ONE, |product, factor| &product * factor)
    }
}

impl From<i64> for Integer {
    #[inline]
    fn from(n: i64) -> Self {
        Self(n.into())
    }
}

impl From<BigInt> for Integer {
    fn from(n: BigInt) -> Self {
        Self(n.into())
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

pub fn unit_vector(length: usize, index: usize) -> Vector {
    (0..length).map(|i| i64::from(i == index).into()).collect()
}

pub fn negated(vector: &[Integer]) -> Vector {
    vector.iter().map(Neg::neg).collect()
}

pub fn dot(a: &[Integer], b: &[Integer]) -> Integer {
    let terms = a.iter().zip(b).filter(|(x, y)| !x.is_zero() && !y.is_zero());
    terms.fold(Integer::ZERO, |sum, (x, y)| &sum + &(x * y))
}

/// Adds `scalar * other` to `vector`.
pub fn add_multiple(vector: &mut [Integer], scalar: &Integer, other: &[Integer]) {
    for (entry, term) in vector.iter_mut().zip(other).filter(|(_, term)| !term.is_zero()) {
        *entry = &*entry + &(scalar * term);
    }
}

/// The gcd of the entries.
pub fn content(vector: &[Integer]) -> Integer {
    let mut content = Integer::ZERO;
    for entry in vector.iter().filter(|entry| !entry.is_zero()) {
        content = entry.gcd(&content);
        if content.is_one() {
            break;
        }
    }
    content
}

/// The first lattice point on the ray through a vector. Zero stays zero.
pub fn primitive(vector: Vector) -> Vector {
    let content = content(&vector);
    if content <= Integer::ONE { vector } else { vector.iter().map(|entry| entry.quotient(&content)).collect() }
}

/// The primitive vector along `scale * vector - value * other`. If a linear form is `value` on `vector` and `scale`
/// on `other`, it vanishes on the result.
pub fn eliminate(vector: &[Integer], value: &Integer, other: &[Integer], scale: &Integer) -> Vector {
    let common = value.gcd(scale);
    let scale = scale.quotient(&common);
    let mut result: Vector = vector.iter().map(|entry| entry * &scale).collect();
    add_multiple(&mut result, &-&value.quotient(&common), other);
    primitive(result)
}

/// The numerators of some fractions over their least common denominator, and that denominator.
pub fn clear_denominators(fractions: &[Rational]) -> (Vector, Integer) {
    let proper = fractions.iter().filter(|fraction| !fraction.is_integer());
    let common = proper.fold(Integer::ONE, |common, fraction| {
        let denominator = Integer::from(fraction.denominator());
        &common * &denominator.quotient(&common.gcd(&denominator))
    });
    let numerator = |fraction: &Rational| match fraction.is_integer() {
        true => &Integer(fraction.clone()) * &common,
        false => &Integer::from(fraction.numerator()) * &common.quotient(&fraction.denominator().into()),
    };
    (fractions.iter().map(numerator).collect(), common)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn division_and_gcd_agree_with_num_bigint_across_the_word_boundary() {
        let words = [0, 1, -1, 6, -15, i64::MAX, i64::MIN].map(BigInt::from);
        let values: Vec<BigInt> = words.iter().flat_map(|n| [n.clone(), n * 6]).collect();
        for (a, b) in itertools::iproduct!(&values, &values) {
            let (x, y) = (Integer::from(a.clone()), Integer::from(b.clone()));
            assert_eq!(x.gcd(&y), a.gcd(b).into());
            if !y.is_zero() {
                assert_eq!((x.quotient(&y), x.remainder(&y)), (a.div_floor(b).into(), a.mod_floor(b).into()));
                assert_eq!(x.over(&y), BigRational::new(a.clone(), b.clone()).into());
            }
        }
    }
}
