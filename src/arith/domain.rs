//! A ring of coefficients, as an object that does the arithmetic on plain elements.

use std::fmt::Debug;
use std::hash::Hash;

use crate::control::Random;

/// An integral domain whose elements each have one representation, so that `==` and hashing are equality in it.
pub trait Domain: Clone + Debug + PartialEq + Send + Sync + 'static {
    type Element: Clone + Debug + Eq + Hash + Send + Sync;

    fn characteristic(&self) -> u32;
    fn integer(&self, n: i64) -> Self::Element;
    fn is_zero(&self, a: &Self::Element) -> bool;
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn neg(&self, a: &Self::Element) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// The quotient, if `b` is not zero and divides `a`.
    fn divide(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element>;
    /// Uniform in a finite field; otherwise of small height.
    fn random(&self, random: &mut Random) -> Self::Element;

    #[inline]
    fn zero(&self) -> Self::Element {
        self.integer(0)
    }

    #[inline]
    fn one(&self) -> Self::Element {
        self.integer(1)
    }

    #[inline]
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    /// About the logarithm of an element's height, by which it makes a product longer. In a finite field it is zero.
    #[inline]
    fn bits(&self, _a: &Self::Element) -> u64 {
        0
    }

    fn inverse(&self, a: &Self::Element) -> Option<Self::Element> {
        self.divide(&self.one(), a)
    }

    fn pow(&self, a: &Self::Element, exponent: u64) -> Self::Element {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{FiniteField, Ground};
    use crate::control::Control;

    fn check_field_axioms<K: Domain>(k: K) {
        let mut control = Control::seeded(1);
        for _ in 0..2000 {
            let [a, b, c] = [(); 3].map(|()| k.random(control.random()));
            assert_eq!(k.add(&a, &b), k.add(&b, &a));
            assert_eq!(k.add(&k.add(&a, &b), &c), k.add(&a, &k.add(&b, &c)));
            assert_eq!(k.mul(&k.mul(&a, &b), &c), k.mul(&a, &k.mul(&b, &c)));
            assert_eq!(k.mul(&a, &k.add(&b, &c)), k.add(&k.mul(&a, &b), &k.mul(&a, &c)));
            assert!(k.is_zero(&k.sub(&a, &a)));
            assert_eq!(k.pow(&a, 3), k.mul(&a, &k.mul(&a, &a)));
            assert_eq!(k.inverse(&a).map(|inverse| k.mul(&a, &inverse)), (!k.is_zero(&a)).then(|| k.one()));
        }
        assert_eq!(k.mul(&k.integer(-6), &k.integer(7)), k.integer(-42));
        assert!(k.is_zero(&k.integer(k.characteristic().into())));
    }

    #[test]
    fn every_field_satisfies_the_axioms() {
        check_field_axioms(Ground::Rationals);
        for p in [2, 3, 7, 101, 1021, 32749, 1073741827, 2147483647] {
            check_field_axioms(Ground::modular(&p.into()).unwrap());
            check_field_axioms(FiniteField::prime(p as u32));
            check_field_axioms(FiniteField::for_random_choices(p as u32));
        }
    }
}
