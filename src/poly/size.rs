//! How large a polynomial may grow, and estimates that refuse a power before its memory is taken.

use num_integer::Integer;

use super::Polynomial;
use super::monomial::total_degree;
use crate::arith::Domain;
use crate::error::{Error, Result};

const MAX_BYTES: f64 = (1 << 30) as f64;

/// The same as the language allows an integer.
const MAX_COEFFICIENT_BITS: u64 = 1 << 26;

/// What a term takes beside its exponents and the digits of a long coefficient, hash table included.
const TERM_BYTES: f64 = 40.0;

/// Checks a polynomial with so many terms and variables, and with coefficients of this many bits.
pub(super) fn check(terms: f64, variables: usize, bits: f64) -> Result<()> {
    if bits > MAX_COEFFICIENT_BITS as f64 {
        return Err(Error::limit(format!(
            "a coefficient would be too large: the limit is {MAX_COEFFICIENT_BITS} bits"
        )));
    }
    if terms * (TERM_BYTES + 4.0 * variables as f64 + bits / 8.0) > MAX_BYTES {
        return Err(Error::limit("this expansion would be too large: a polynomial is limited to 1 GB"));
    }
    Ok(())
}

/// Roughly, the number of monomials of one degree in so many variables.
pub(super) fn monomial_count(variables: usize, degree: u64) -> f64 {
    let Some(others) = (variables as u64).checked_sub(1) else { return 1.0 };
    let (few, many) = (others.min(degree), others.max(degree) as f64);
    // Each factor is at least 2, so that a thousand of them are as good as infinite.
    (1..=few.min(1100)).map(|i| (many + i as f64) / i as f64).product()
}

impl<K: Domain> Polynomial<K> {
    /// The size of the largest coefficient.
    pub(super) fn coefficient_bits(&self) -> u64 {
        self.terms().map(|term| self.domain().bits(term.coefficient)).max().unwrap_or(0)
    }

    /// A bound on the number of terms of a power: the least of the choices of factors, the lattice points in a box,
    /// and the monomials of the possible degrees.
    pub(super) fn terms_of_power(&self, exponent: u64) -> f64 {
        let (mut in_box, mut varying) = (1.0, 0);
        for variable in 0..self.ring().variable_count() {
            let exponents = || self.terms().map(|term| term.monomial[variable]);
            let (least, most) = (exponents().min().unwrap_or(0), exponents().max().unwrap_or(0));
            if least < most {
                let step = exponents().fold(0, |step: u32, e| step.gcd(&(e - least)));
                in_box *= f64::from((most - least) / step) * exponent as f64 + 1.0;
                varying += 1;
            }
        }
        let degree = self.total_degree();
        let is_form = self.terms().all(|term| total_degree(term.monomial) == degree);
        let by_degree = monomial_count(varying + usize::from(!is_form), u64::from(degree).saturating_mul(exponent));
        monomial_count(self.term_count(), exponent).min(in_box).min(by_degree)
    }
}
