//! A sparse polynomial and what can be read off its terms.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::monomial::total_degree;
use super::{Degree, Ring, Sum};
use crate::arith::{Domain, Ground};

/// The terms are sorted, greatest first, and no coefficient is zero. Operands must belong to the same ring.
#[derive(Clone)]
pub struct Polynomial<K: Domain = Ground> {
    ring: Arc<Ring<K>>,
    /// The monomials, one after the other.
    exponents: Vec<u32>,
    coefficients: Vec<K::Element>,
}

#[derive(Debug)]
pub struct Term<'a, K: Domain = Ground> {
    pub coefficient: &'a K::Element,
    pub monomial: &'a [u32],
}

impl<K: Domain> Polynomial<K> {
    /// From distinct monomials in descending order, laid end to end, and their non-zero coefficients.
    pub fn from_sorted(ring: Arc<Ring<K>>, exponents: Vec<u32>, coefficients: Vec<K::Element>) -> Self {
        debug_assert_eq!(exponents.len(), coefficients.len() * ring.variable_count());
        Self { ring, exponents, coefficients }
    }

    #[inline]
    pub fn ring(&self) -> &Arc<Ring<K>> {
        &self.ring
    }

    #[inline]
    pub fn domain(&self) -> &K {
        self.ring.domain()
    }

    #[inline]
    pub fn term_count(&self) -> usize {
        self.coefficients.len()
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    #[inline]
    pub fn term(&self, index: usize) -> Term<'_, K> {
        let width = self.ring.variable_count();
        Term { coefficient: &self.coefficients[index], monomial: &self.exponents[index * width..][..width] }
    }

    pub fn terms(&self) -> impl DoubleEndedIterator<Item = Term<'_, K>> + ExactSizeIterator + Clone {
        (0..self.term_count()).map(|index| self.term(index))
    }

    pub fn leading_term(&self) -> Option<Term<'_, K>> {
        self.terms().next()
    }

    pub fn coefficient(&self, monomial: &[u32]) -> K::Element {
        let term = self.terms().find(|term| term.monomial == monomial);
        term.map_or_else(|| self.domain().zero(), |term| term.coefficient.clone())
    }

    /// The coefficients of the variables themselves.
    pub fn linear_coefficients(&self) -> Vec<K::Element> {
        let mut coefficients = vec![self.domain().zero(); self.ring.variable_count()];
        for term in self.terms().filter(|term| total_degree(term.monomial) == 1) {
            let variable = term.monomial.iter().position(|&exponent| exponent == 1).expect("the degree is one");
            coefficients[variable] = term.coefficient.clone();
        }
        coefficients
    }

    /// The sum of the terms whose monomials pass a test.
    pub fn filter_terms(&self, keep: impl Fn(&[u32]) -> bool) -> Self {
        let kept: Vec<Term<'_, K>> = self.terms().filter(|term| keep(term.monomial)).collect();
        let exponents = kept.iter().flat_map(|term| term.monomial).copied().collect();
        Self::from_sorted(self.ring.clone(), exponents, kept.iter().map(|term| term.coefficient.clone()).collect())
    }

    /// The value of a polynomial in which no variable occurs.
    pub fn as_constant(&self) -> Option<K::Element> {
        match self.leading_term() {
            None => Some(self.domain().zero()),
            Some(term) => (total_degree(term.monomial) == 0).then(|| term.coefficient.clone()),
        }
    }

    /// The index of the variable that this polynomial is.
    pub fn as_variable(&self) -> Option<usize> {
        let term = self.leading_term().filter(|_| self.term_count() == 1)?;
        let is_variable = *term.coefficient == self.domain().one() && total_degree(term.monomial) == 1;
        term.monomial.iter().position(|&exponent| exponent == 1).filter(|_| is_variable)
    }

    /// The variables that occur.
    pub fn support(&self) -> Vec<usize> {
        (0..self.ring.variable_count()).filter(|&i| self.terms().any(|term| term.monomial[i] > 0)).collect()
    }

    /// The largest sum of exponents, whatever the grading. For the zero polynomial it is zero.
    pub fn total_degree(&self) -> u32 {
        self.terms().map(|term| total_degree(term.monomial)).max().unwrap_or(0)
    }

    /// The greatest degree of a term in the ring's grading. The zero polynomial has none.
    pub fn degree(&self) -> Option<Degree> {
        self.terms().map(|term| self.ring.degree_of(term.monomial)).max()
    }

    pub fn is_homogeneous(&self) -> bool {
        let Some(leading) = self.leading_term() else { return true };
        self.ring.degree_of(leading.monomial).0.iter().enumerate().all(|(k, &expected)| {
            let weights: Vec<i64> = self.ring.degrees().iter().map(|degree| degree.0[k]).collect();
            let weight =
                |monomial: &[u32]| -> i64 { monomial.iter().zip(&weights).map(|(&e, w)| i64::from(e) * w).sum() };
            self.terms().all(|term| weight(term.monomial) == expected)
        })
    }

    /// The same monomials in a ring with the same variables and order, unless some coefficient has no image.
    pub fn map_coefficients<L: Domain>(
        &self,
        ring: &Arc<Ring<L>>,
        mut image: impl FnMut(&K::Element) -> Option<L::Element>,
    ) -> Option<Polynomial<L>> {
        debug_assert_eq!(ring.order(), self.ring.order());
        let mut exponents = Vec::with_capacity(self.exponents.len());
        let mut coefficients = Vec::with_capacity(self.term_count());
        for term in self.terms() {
            let coefficient = image(term.coefficient)?;
            if !ring.domain().is_zero(&coefficient) {
                exponents.extend_from_slice(term.monomial);
                coefficients.push(coefficient);
            }
        }
        Some(Polynomial::from_sorted(ring.clone(), exponents, coefficients))
    }

    /// The image in `ring` when the i-th variable becomes its variable `place(i)`, or zero where that is `None`.
    pub fn rename(&self, ring: &Arc<Ring<K>>, place: impl Fn(usize) -> Option<usize>) -> Self {
        let mut sum = Sum::with_capacity(ring, self.term_count());
        let mut image = vec![0; ring.variable_count()];
        for term in self.terms() {
            image.fill(0);
            let mut powers = term.monomial.iter().enumerate().filter(|(_, exponent)| **exponent > 0);
            if powers.all(|(variable, exponent)| place(variable).map(|place| image[place] += exponent).is_some()) {
                sum.add_term(term.coefficient.clone(), &image);
            }
        }
        sum.finish()
    }

    pub fn derivative(&self, variable: usize) -> Self {
        let domain = self.domain();
        let (mut exponents, mut coefficients) = (Vec::new(), Vec::new());
        for term in self.terms().filter(|term| term.monomial[variable] > 0) {
            let coefficient = domain.mul(term.coefficient, &domain.integer(term.monomial[variable].into()));
            if !domain.is_zero(&coefficient) {
                let start = exponents.len();
                exponents.extend_from_slice(term.monomial);
                exponents[start + variable] -= 1;
                coefficients.push(coefficient);
            }
        }
        Self::from_sorted(self.ring.clone(), exponents, coefficients)
    }

    pub fn evaluate(&self, point: &[K::Element]) -> K::Element {
        let domain = self.domain();
        self.terms().fold(domain.zero(), |sum, term| {
            let powers = point.iter().zip(term.monomial).filter(|(_, exponent)| **exponent > 0);
            let times = |value: K::Element, (x, &e): (&K::Element, &u32)| domain.mul(&value, &domain.pow(x, e.into()));
            domain.add(&sum, &powers.fold(term.coefficient.clone(), times))
        })
    }
}

impl<K: Domain> PartialEq for Polynomial<K> {
    fn eq(&self, other: &Self) -> bool {
        self.coefficients == other.coefficients && self.exponents == other.exponents
    }
}

impl<K: Domain> Eq for Polynomial<K> {}

impl<K: Domain> Hash for Polynomial<K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.exponents, &self.coefficients).hash(state);
    }
}
