//! The ring operations on polynomials. Those that raise degrees can fail: an exponent is never wrapped.

use std::cmp::Ordering;
use std::ops::{Add, Neg, Sub};

use super::monomial::{self, MAX_DEGREE};
use super::{Poll, Polynomial, Sum, size};
use crate::arith::Domain;
use crate::error::{Error, Result};

impl<K: Domain> Polynomial<K> {
    pub fn scale(&self, scalar: &K::Element) -> Self {
        let product = self.map_coefficients(self.ring(), |coefficient| Some(self.domain().mul(coefficient, scalar)));
        product.expect("every coefficient has an image")
    }

    pub fn times(&self, other: &Self) -> Result<Self> {
        self.times_with(other, &())
    }

    pub fn times_with(&self, other: &Self, control: &impl Poll) -> Result<Self> {
        let (short, long) = if self.term_count() <= other.term_count() { (self, other) } else { (other, self) };
        match short.leading_term() {
            None => Ok(short.clone()),
            Some(term) if short.term_count() == 1 => long.times_term(term.coefficient, term.monomial),
            Some(_) => {
                let mut sum = Sum::with_capacity(self.ring(), 2 * long.term_count());
                sum.add_product_with(short, long, control)?;
                sum.finish_with(control)
            }
        }
    }

    /// The product with a non-zero term, which keeps the terms in order.
    pub fn times_term(&self, coefficient: &K::Element, monomial: &[u32]) -> Result<Self> {
        if self.total_degree() + monomial::total_degree(monomial) > MAX_DEGREE {
            return Err(Error::ExponentOverflow);
        }
        size::check(1.0, 0, (self.coefficient_bits() + self.domain().bits(coefficient)) as f64)?;
        let mut exponents = Vec::with_capacity(self.term_count() * monomial.len());
        self.terms().for_each(|term| exponents.extend(term.monomial.iter().zip(monomial).map(|(a, b)| a + b)));
        let coefficients = self.terms().map(|term| self.domain().mul(term.coefficient, coefficient)).collect();
        Ok(Self::from_sorted(self.ring().clone(), exponents, coefficients))
    }

    /// Merges the terms of `self` with those of `other`, whose coefficients pass through `sign`.
    fn merge(&self, other: &Self, sign: impl Fn(&K::Element) -> K::Element) -> Self {
        let (ring, domain) = (self.ring(), self.domain());
        let capacity = self.term_count() + other.term_count();
        let mut exponents = Vec::with_capacity(capacity * ring.variable_count());
        let mut coefficients = Vec::with_capacity(capacity);
        let mut push = |coefficient: K::Element, monomial: &[u32]| {
            if !domain.is_zero(&coefficient) {
                exponents.extend_from_slice(monomial);
                coefficients.push(coefficient);
            }
        };
        let (mut i, mut j) = (0, 0);
        while i < self.term_count() && j < other.term_count() {
            let (a, b) = (self.term(i), other.term(j));
            let ordering = ring.order().compare(a.monomial, b.monomial);
            match ordering {
                Ordering::Greater => push(a.coefficient.clone(), a.monomial),
                Ordering::Less => push(sign(b.coefficient), b.monomial),
                Ordering::Equal => push(domain.add(a.coefficient, &sign(b.coefficient)), a.monomial),
            }
            i += usize::from(ordering.is_ge());
            j += usize::from(ordering.is_le());
        }
        (i..self.term_count()).map(|i| self.term(i)).for_each(|a| push(a.coefficient.clone(), a.monomial));
        (j..other.term_count()).map(|j| other.term(j)).for_each(|b| push(sign(b.coefficient), b.monomial));
        Self::from_sorted(ring.clone(), exponents, coefficients)
    }
}

impl<K: Domain> Add for &Polynomial<K> {
    type Output = Polynomial<K>;

    fn add(self, other: Self) -> Polynomial<K> {
        self.merge(other, Clone::clone)
    }
}

impl<K: Domain> Sub for &Polynomial<K> {
    type Output = Polynomial<K>;

    fn sub(self, other: Self) -> Polynomial<K> {
        self.merge(other, |coefficient| self.domain().neg(coefficient))
    }
}

impl<K: Domain> Neg for &Polynomial<K> {
    type Output = Polynomial<K>;

    fn neg(self) -> Polynomial<K> {
        &self.ring().zero() - self
    }
}
