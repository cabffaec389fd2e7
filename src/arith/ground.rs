//! The coefficients that a user can ask for: ZZ, QQ and ZZ/p.

use std::fmt;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};
use rand::Rng;

use super::{Domain, Rational, primes};
use crate::control::Random;
use crate::error::{Error, Result};

/// All three keep their elements as [`Rational`]s; those of ZZ/p are the integers from 0 to p - 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ground {
    Integers,
    Rationals,
    Modular(u32),
}

impl Ground {
    /// ZZ/p, if `p` is a prime that we support.
    pub fn modular(p: &BigInt) -> Result<Self> {
        match p.abs().to_u32().filter(|&p| p < primes::BOUND) {
            Some(p) if primes::is_prime(p) => Ok(Self::Modular(p)),
            Some(_) => Err(Error::invalid(format!("ZZ/{p} is not a field, since {p} is not prime"))),
            None => Err(Error::limit("the characteristic is limited to primes below 2^31")),
        }
    }

    pub fn is_field(self) -> bool {
        self != Self::Integers
    }

    /// The image of a rational number, if its denominator is a unit here.
    pub fn element(self, q: &Rational) -> Option<Rational> {
        match self {
            Self::Integers => q.is_integer().then(|| q.clone()),
            Self::Rationals => Some(q.clone()),
            Self::Modular(p) => q.residue(p).map(|residue| i64::from(residue).into()),
        }
    }

    /// The rational number that stands for `a` in print: modulo p, the representative nearest to zero.
    pub fn balanced(self, a: &Rational) -> Rational {
        match (self, a.to_i64()) {
            (Self::Modular(p), Some(n)) if n > i64::from(p / 2) => (n - i64::from(p)).into(),
            _ => a.clone(),
        }
    }

    #[inline]
    fn reduced(self, q: Rational) -> Rational {
        match (self, q.to_i64()) {
            (Self::Modular(p), Some(n)) => n.rem_euclid(p.into()).into(),
            _ => q,
        }
    }
}

/// The bound on random numerators. Macaulay2 stops at 10, which makes "general" forms special too often.
const HEIGHT: i64 = 1000;

impl Domain for Ground {
    type Element = Rational;

    fn characteristic(&self) -> u32 {
        match self {
            Self::Modular(p) => *p,
            _ => 0,
        }
    }

    #[inline]
    fn integer(&self, n: i64) -> Rational {
        self.reduced(n.into())
    }

    #[inline]
    fn is_zero(&self, a: &Rational) -> bool {
        a.is_zero()
    }

    #[inline]
    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        self.reduced(a + b)
    }

    #[inline]
    fn neg(&self, a: &Rational) -> Rational {
        self.reduced(-a)
    }

    #[inline]
    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        self.reduced(a * b)
    }

    #[inline]
    fn bits(&self, a: &Rational) -> u64 {
        if matches!(self, Self::Modular(_)) { 0 } else { a.log_height() }
    }

    fn divide(&self, a: &Rational, b: &Rational) -> Option<Rational> {
        match *self {
            Self::Modular(p) => Some(self.mul(a, &i64::from(primes::inverse_modulo(b.residue(p)?, p)?).into())),
            _ => self.element(&a.checked_div(b)?),
        }
    }

    fn random(&self, random: &mut Random) -> Rational {
        match *self {
            Self::Modular(p) => random.random_range(0..i64::from(p)).into(),
            _ => (random.random_range(1..=HEIGHT) * if random.random() { 1 } else { -1 }).into(),
        }
    }
}

impl fmt::Display for Ground {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integers => formatter.write_str("ZZ"),
            Self::Rationals => formatter.write_str("QQ"),
            Self::Modular(p) => write!(formatter, "ZZ/{p}"),
        }
    }
}
