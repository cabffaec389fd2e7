//! Ring maps: substitution of polynomials for variables, by Horner's rule in each variable.

use std::sync::Arc;

use super::{Polynomial, Ring, Sum, Term};
use crate::arith::{Domain, Ground};
use crate::error::Result;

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

    pub fn target(&self) -> &Arc<Ring<K>> {
        &self.target
    }

    pub fn images(&self) -> &[Polynomial<K>] {
        &self.images
    }

    pub fn apply(&self, f: &Polynomial<K>) -> Result<Polynomial<K>> {
        debug_assert_eq!(f.ring().variable_count(), self.images.len());
        let mut terms: Vec<Term<'_, K>> = f.terms().collect();
        terms.sort_unstable_by(|a, b| b.monomial.cmp(a.monomial));
        self.horner(&terms, 0)
    }

    /// The image of `terms`, sorted lexicographically, with the variables before `first` left out.
    fn horner(&self, terms: &[Term<'_, K>], first: usize) -> Result<Polynomial<K>> {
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
                let inner = stacker::maybe_grow(64 << 10, 1 << 20, || self.horner(group, variable + 1))?;
                value = &times_power(value, image, pending - exponent)? + &inner;
                pending = exponent;
            }
            sum.add_product(&times_power(value, image, pending - 1)?, image)?;
            rest = others;
        }
        Ok(sum.finish())
    }
}

fn times_power<K: Domain>(f: Polynomial<K>, base: &Polynomial<K>, exponent: u32) -> Result<Polynomial<K>> {
    match exponent {
        0 => Ok(f),
        _ if base.term_count() <= 1 => f.times(&base.pow(exponent.into())?),
        _ => (0..exponent).try_fold(f, |product, _| product.times(base)),
    }
}
