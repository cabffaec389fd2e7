//! Finite fields of up to 2^62 elements. Interpolation needs more points than the tables of [`FiniteField`] can hold,
//! and a field that is ready in microseconds.

use std::sync::Arc;

use rand::Rng;
use rustc_hash::FxHashSet;

use super::dense::{Dense, Univariate};
use crate::arith::{Domain, FiniteField, primes};
use crate::control::Random;

/// An element is a polynomial over ZZ/p, its coefficients packed in a word. The prime field is the numbers below p.
#[derive(Clone, Debug, PartialEq)]
pub struct Galois {
    prime: FiniteField,
    /// 2^64 modulo p.
    wrap: u64,
    /// In a proper extension of degree k, the k coefficients of the polynomial that equals x^k.
    rule: Option<Arc<[u64]>>,
}

const WORD_BITS: u32 = 62;

/// Room for the coefficients of a product in odd characteristic, where each takes at least two bits.
const DIGITS: usize = WORD_BITS as usize;

fn digit_bits(p: u32) -> u32 {
    (p - 1).ilog2() + 1
}

impl Galois {
    pub fn prime(p: u32) -> Self {
        Self { prime: FiniteField::prime(p), wrap: (u64::MAX % u64::from(p) + 1) % u64::from(p), rule: None }
    }

    pub fn greatest_degree(p: u32) -> u32 {
        WORD_BITS / digit_bits(p)
    }

    pub fn new(p: u32, degree: u32, random: &mut Random) -> Self {
        let base = Self::prime(p);
        if degree == 1 {
            return base;
        }
        loop {
            let modulus: Dense = (0..degree).map(|_| base.random(random)).chain([1]).collect();
            if base.is_irreducible(&modulus) {
                return Self { rule: Some(modulus[..degree as usize].iter().map(|c| base.neg(c)).collect()), ..base };
            }
        }
    }

    /// Ben-Or's test: no factor in common with x^(q^i) - x, for i up to half the degree.
    fn is_irreducible(&self, f: &[u64]) -> bool {
        let mut power = vec![0, 1];
        (0..(f.len() - 1) / 2).all(|_| {
            power = self.power_modulo(&power, self.order(), f);
            self.gcd(f, &self.difference(&power, &[0, 1])).len() == 1
        })
    }

    pub fn degree(&self) -> u32 {
        self.rule.as_ref().map_or(1, |rule| rule.len() as u32)
    }

    pub fn order(&self) -> u64 {
        u64::from(self.characteristic()).pow(self.degree())
    }

    pub fn random_unit(&self, random: &mut Random) -> u64 {
        loop {
            match self.random(random) {
                0 => {}
                unit => return unit,
            }
        }
    }

    /// The field must have more units than `count`.
    pub fn distinct_units(&self, count: usize, random: &mut Random) -> Vec<u64> {
        let mut seen = FxHashSet::default();
        std::iter::repeat_with(|| self.random_unit(random)).filter(|&unit| seen.insert(unit)).take(count).collect()
    }

    /// 1, a, ..., a^last.
    pub fn powers(&self, a: u64, last: usize) -> Vec<u64> {
        std::iter::successors(Some(1), |power| Some(self.mul(power, &a))).take(last + 1).collect()
    }

    fn digits(&self, a: u64) -> impl Iterator<Item = u64> {
        let bits = digit_bits(self.characteristic());
        (0..self.degree()).map(move |i| a >> (i * bits) & ((1 << bits) - 1))
    }

    fn packed(&self, digits: impl Iterator<Item = u64>) -> u64 {
        let bits = digit_bits(self.characteristic());
        digits
            .zip(0..self.degree())
            .fold(0, |word, (digit, i)| word | u64::from(self.prime.reduce(digit)) << (i * bits))
    }

    /// The sum of the products of some pairs, in a proper extension.
    fn sum_of_products(&self, pairs: impl Iterator<Item = (u64, u64)>, rule: &[u64]) -> u64 {
        let degree = rule.len();
        if self.characteristic() == 2 {
            let modulus = rule.iter().rev().fold(1, |word, &digit| word << 1 | digit);
            let step = |a: u64, b: u64, product: u64, bit: usize| {
                let doubled = (product << 1) ^ (modulus * (product >> (degree - 1)));
                doubled ^ (a * (b >> bit & 1))
            };
            return pairs
                .fold(0, |sum, (a, b)| sum ^ (0..degree).rev().fold(0, |product, bit| step(a, b, product, bit)));
        }
        // Only a quadratic extension has digits so long that two products can fill a word.
        let is_tight = degree == 2;
        let mut sum = [0; DIGITS];
        for (a, b) in pairs {
            for (i, left) in self.digits(a).enumerate() {
                sum[i..].iter_mut().zip(self.digits(b)).for_each(|(entry, right)| *entry += left * right);
            }
            if is_tight {
                sum[..3].iter_mut().for_each(|entry| *entry = self.prime.reduce(*entry).into());
            }
        }
        for i in (0..degree - 1).rev() {
            let top = u64::from(self.prime.reduce(sum[i + degree]));
            sum[i..].iter_mut().zip(rule).for_each(|(entry, digit)| *entry += top * digit);
        }
        self.packed(sum.iter().copied())
    }

    #[inline(never)]
    fn add_digits(&self, a: u64, b: u64) -> u64 {
        match self.characteristic() {
            2 => a ^ b,
            _ => self.packed(self.digits(a).zip(self.digits(b)).map(|(a, b)| a + b)),
        }
    }
}

impl Domain for Galois {
    type Element = u64;

    #[inline]
    fn characteristic(&self) -> u32 {
        self.prime.characteristic()
    }

    fn integer(&self, n: i64) -> u64 {
        self.prime.integer(n).into()
    }

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        match self.rule {
            None => (a + b).min((a + b).wrapping_sub(self.characteristic().into())),
            Some(_) => self.add_digits(*a, *b),
        }
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        match (u64::from(self.characteristic()), &self.rule) {
            (p, _) if *a == 0 || p == 2 => *a,
            (p, None) => p - a,
            (p, Some(_)) => self.packed(self.digits(*a).map(|digit| p - digit)),
        }
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        match &self.rule {
            None => self.prime.reduce(a * b).into(),
            Some(rule) => self.sum_of_products(std::iter::once((*a, *b)), rule),
        }
    }

    fn divide(&self, a: &u64, b: &u64) -> Option<u64> {
        let p = self.characteristic();
        let inverse =
            if *b < p.into() { primes::inverse_modulo(*b as u32, p)?.into() } else { self.pow(b, self.order() - 2) };
        Some(self.mul(a, &inverse))
    }

    fn random(&self, random: &mut Random) -> u64 {
        self.packed((0..self.degree()).map(|_| random.random_range(0..self.characteristic()).into()))
    }
}

impl Univariate for Galois {
    #[inline]
    fn convolution(&self, a: &[u64], b: &[u64]) -> u64 {
        let pairs = a.iter().copied().zip(b.iter().rev().copied());
        if let Some(rule) = &self.rule {
            return self.sum_of_products(pairs, rule);
        }
        let sum: u128 = pairs.map(|(a, b)| u128::from(a * b)).sum();
        self.prime.reduce((sum >> 64) as u64 * self.wrap + u64::from(self.prime.reduce(sum as u64))).into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Control;

    #[test]
    fn extensions_of_every_size_are_fields() {
        let mut control = Control::seeded(1);
        for p in [2, 3, 5, 101, 32003, 1048573, 2147483647] {
            for degree in [1, 2, Galois::greatest_degree(p)] {
                let k = Galois::new(p, degree, control.random());
                for _ in 0..20 {
                    let [a, b, c] = [(); 3].map(|()| k.random_unit(control.random()));
                    assert_eq!(k.mul(&k.mul(&a, &b), &c), k.mul(&a, &k.mul(&b, &c)));
                    assert_eq!(k.mul(&a, &k.add(&b, &c)), k.convolution(&[a, c], &[a, b]));
                    assert_eq!(k.convolution(&[a; 40], &[b; 40]), k.mul(&k.integer(40), &k.mul(&a, &b)));
                    assert_eq!((k.sub(&a, &a), k.divide(&a, &a), k.pow(&a, k.order())), (0, Some(1), a));
                }
            }
        }
    }
}
