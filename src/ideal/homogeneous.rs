//! Homogenisation, with respect to the positive weights that every ring has.

use std::sync::Arc;

use itertools::Itertools;

use crate::arith::Domain;
use crate::error::{Error, Result};
use crate::poly::monomial::{MAX_DEGREE, weight};
use crate::poly::{Polynomial, Ring, Sum};

/// The greatest weight of a term.
pub fn weighted_degree<K: Domain>(f: &Polynomial<K>) -> u64 {
    f.terms().map(|term| weight(term.monomial, f.ring().weights())).max().unwrap_or(0)
}

/// The weight that a new variable needs in order to stand for `f`.
pub fn weight_for<K: Domain>(f: &Polynomial<K>) -> Result<u32> {
    let degree = u32::try_from(weighted_degree(f)).ok().filter(|&degree| degree < MAX_DEGREE);
    degree.ok_or(Error::ExponentOverflow)
}

pub fn are_homogeneous<K: Domain>(polynomials: &[Polynomial<K>]) -> bool {
    polynomials.iter().all(|f| f.terms().map(|term| weight(term.monomial, f.ring().weights())).all_equal())
}

/// `ring` has one more variable, of weight one, which comes last.
pub fn homogenize<K: Domain>(f: &Polynomial<K>, ring: &Arc<Ring<K>>) -> Result<Polynomial<K>> {
    let degree = weight_for(f)?;
    let (mut sum, mut monomial) = (Sum::with_capacity(ring, f.term_count()), Vec::new());
    for term in f.terms() {
        monomial.clear();
        monomial.extend_from_slice(term.monomial);
        monomial.push(degree - weight(term.monomial, f.ring().weights()) as u32);
        sum.add_term(term.coefficient.clone(), &monomial);
    }
    Ok(sum.finish())
}

/// The polynomial of `ring` that is left when all but the variables from `first` on that it has room for are one.
pub fn dehomogenize<K: Domain>(f: &Polynomial<K>, ring: &Arc<Ring<K>>, first: usize) -> Polynomial<K> {
    let mut sum = Sum::with_capacity(ring, f.term_count());
    f.terms().for_each(|term| sum.add_term(term.coefficient.clone(), &term.monomial[first..][..ring.variable_count()]));
    sum.finish()
}
