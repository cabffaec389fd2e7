//! Ring maps: substitution of polynomials for variables, by Horner's rule in each variable.

use std::sync::Arc;

use super::linear_map::LinearMap;
use super::monomial::MAX_DEGREE;
use super::{Poll, Polynomial, Ring, Sum, Term, size};
use crate::arith::{Domain, Ground};
use crate::error::{Error, Result};

/// A map over the coefficients, from any ring with one variable for each image.
#[derive(Clone, Debug, PartialEq)]
pub struct RingMap<K: Domain = Ground> {
    target: Arc<Ring<K>>,
    images: Vec<Polynomial<K>>,
}

impl<K: Domain> RingMap<K> {
    pub fn new(target: Arc<Ring<K>>, images: Vec<Polynomial<K>>) -> Self {
        Self { target, images }
    }

    pub fn images(&self) -> &[Polynomial<K>] {
        &self.images
    }

    pub fn apply(&self, f: &Polynomial<K>) -> Result<Polynomial<K>> {
        self.apply_with(f, &())
    }

    pub fn apply_with(&self, f: &Polynomial<K>, control: &impl Poll) -> Result<Polynomial<K>> {
        debug_assert_eq!(f.ring().variable_count(), self.images.len());
        if self.images.iter().all(|image| image.term_count() <= 1) {
            return self.term_by_term(f, control);
        }
        let mut terms: Vec<Term<'_, K>> = f.terms().collect();
        terms.sort_unstable_by(|a, b| b.monomial.cmp(a.monomial));
        match LinearMap::suited_to(f, &self.target, &self.images) {
            Some(linear) => linear.apply(&terms, control),
            None => self.horner(&terms, 0, control),
        }
    }

    /// Where each image is a term or zero, so is the image of each term.
    fn term_by_term(&self, f: &Polynomial<K>, control: &impl Poll) -> Result<Polynomial<K>> {
        let (domain, mut sum) = (self.target.domain(), Sum::with_capacity(&self.target, f.term_count()));
        let mut monomial = vec![0; self.target.variable_count()];
        for term in f.terms() {
            control.poll()?;
            let powers = || self.images.iter().zip(term.monomial).filter(|(_, exponent)| **exponent > 0);
            if powers().any(|(image, _)| image.is_zero()) {
                continue;
            }
            if powers().map(|(image, &e)| u64::from(image.total_degree()) * u64::from(e)).sum::<u64>()
                > MAX_DEGREE.into()
            {
                return Err(Error::ExponentOverflow);
            }
            size::check(1.0, 0, powers().map(|(image, &e)| image.coefficient_bits() as f64 * f64::from(e)).sum())?;
            let mut coefficient = term.coefficient.clone();
            monomial.fill(0);
            for (image, &exponent) in powers().map(|(image, exponent)| (image.term(0), exponent)) {
                monomial.iter_mut().zip(image.monomial).for_each(|(total, e)| *total += e * exponent);
                coefficient = domain.mul(&coefficient, &domain.pow(image.coefficient, exponent.into()));
            }
            sum.add_term(coefficient, &monomial);
        }
        sum.finish_with(control)
    }

    /// The image of `terms`, sorted lexicographically, with the variables before `first` left out.
    fn horner(&self, terms: &[Term<'_, K>], first: usize, control: &impl Poll) -> Result<Polynomial<K>> {
        let leading_variable = |term: &Term<'_, K>| (first..self.images.len()).find(|&i| term.monomial[i] > 0);
        let mut sum = Sum::new(&self.target);
        let mut rest = terms;
        while let Some(leading) = rest.first() {
            let Some(variable) = leading_variable(leading) else {
                sum.add(&self.target.constant(leading.coefficient.clone()));
                break;
            };
            let (multiples, others) = rest.split_at(rest.partition_point(|term| term.monomial[variable] > 0));
            let image = &self.images[variable];
            let mut value = self.target.zero();
            let mut pending = leading.monomial[variable];
            for group in multiples.chunk_by(|a, b| a.monomial[variable] == b.monomial[variable]) {
                let exponent = group[0].monomial[variable];
                let inner = stacker::maybe_grow(64 << 10, 1 << 20, || self.horner(group, variable + 1, control))?;
                value = &times_power(value, image, pending - exponent, control)? + &inner;
                pending = exponent;
            }
            sum.add_product_with(&times_power(value, image, pending - 1, control)?, image, control)?;
            rest = others;
        }
        sum.finish_with(control)
    }
}

/// Up to here, multiplying by the base again and again is no dearer than by its power, and cannot run away.
const SMALL_EXPONENT: u32 = 16;

fn times_power<K: Domain>(
    f: Polynomial<K>,
    base: &Polynomial<K>,
    exponent: u32,
    control: &impl Poll,
) -> Result<Polynomial<K>> {
    if exponent > 1 && (base.term_count() <= 1 || f.term_count() <= 1 || exponent > SMALL_EXPONENT) {
        return f.times_with(&base.pow_with(exponent.into(), control)?, control);
    }
    (0..exponent).try_fold(f, |product, _| product.times_with(base, control))
}
