//! The finite fields in which the heavy work is done: ZZ/p for p below 2^31, and small extensions.

use std::sync::Arc;

use rand::Rng;

use super::extension::Extension;
use super::{Domain, Rational, primes};
use crate::control::Random;

/// The elements are the numbers below the order; 0 is zero and 1 is one. In a prime field they are the residues.
#[derive(Clone, Debug, PartialEq)]
pub struct FiniteField {
    p: u32,
    /// 2^64 / p, rounded down, for Barrett's reduction.
    reciprocal: u64,
    extension: Option<Arc<Extension>>,
}

/// From here on the tables of even a quadratic extension outgrow the cache, and more draws in ZZ/p are cheaper.
const LARGE_PRIME: u32 = 1 << 10;

/// The least order of an extension for random choices. It keeps every table below 2^20 entries.
const LEAST_ORDER: u32 = 1 << 13;

impl FiniteField {
    pub fn prime(p: u32) -> Self {
        debug_assert!(primes::is_prime(p) && p < primes::BOUND);
        Self { p, reciprocal: u64::MAX / u64::from(p), extension: None }
    }

    /// A field of characteristic `p` in which a random choice is usually general.
    pub fn for_random_choices(p: u32) -> Self {
        let extension = (p < LARGE_PRIME).then(|| Arc::new(Extension::new(p, (LEAST_ORDER - 1).ilog(p) + 1)));
        Self { extension, ..Self::prime(p) }
    }

    pub fn order(&self) -> u32 {
        self.extension.as_ref().map_or(self.p, |extension| extension.order())
    }

    pub fn is_prime_field(&self) -> bool {
        self.extension.is_none()
    }

    /// The image of a rational number, unless the characteristic divides its denominator.
    pub fn element(&self, q: &Rational) -> Option<u32> {
        q.residue(self.p).map(|residue| self.embed(residue))
    }

    /// The residue of `n` modulo the characteristic.
    #[inline]
    pub fn reduce(&self, n: u64) -> u32 {
        // The estimate of the quotient is short by at most one.
        let quotient = ((u128::from(n) * u128::from(self.reciprocal)) >> 64) as u64;
        let remainder = (n - quotient * u64::from(self.p)) as u32;
        remainder.min(remainder.wrapping_sub(self.p))
    }

    #[inline]
    fn embed(&self, residue: u32) -> u32 {
        self.extension.as_ref().map_or(residue, |extension| extension.integer(residue))
    }
}

impl Domain for FiniteField {
    type Element = u32;

    fn characteristic(&self) -> u32 {
        self.p
    }

    fn integer(&self, n: i64) -> u32 {
        self.embed(n.rem_euclid(self.p.into()) as u32)
    }

    #[inline]
    fn zero(&self) -> u32 {
        0
    }

    #[inline]
    fn one(&self) -> u32 {
        1
    }

    #[inline]
    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        match &self.extension {
            None => (a + b).min((a + b).wrapping_sub(self.p)),
            Some(extension) => extension.add(*a, *b),
        }
    }

    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        match &self.extension {
            None if *a == 0 => 0,
            None => self.p - a,
            Some(extension) => extension.neg(*a),
        }
    }

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        match &self.extension {
            None => self.reduce(u64::from(*a) * u64::from(*b)),
            Some(extension) => extension.mul(*a, *b),
        }
    }

    fn divide(&self, a: &u32, b: &u32) -> Option<u32> {
        let inverse = match &self.extension {
            None => primes::inverse_modulo(*b, self.p),
            Some(extension) => extension.inverse(*b),
        };
        Some(self.mul(a, &inverse?))
    }

    #[inline]
    fn random(&self, random: &mut Random) -> u32 {
        random.random_range(0..self.order())
    }
}
