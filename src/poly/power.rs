//! Powers, by the binomial theorem on the leading term and the rest, and in characteristic p digit by digit.
//!
//! In several variables a square costs more than all the products with the base together, so nothing is squared.

use super::monomial::MAX_DEGREE;
use super::{Poll, Polynomial, Sum, Term, size};
use crate::arith::Domain;
use crate::error::{Error, Result};

impl<K: Domain> Polynomial<K> {
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        self.pow_with(exponent, &())
    }

    pub fn pow_with(&self, exponent: u64, control: &impl Poll) -> Result<Self> {
        if u64::from(self.total_degree()).saturating_mul(exponent) > MAX_DEGREE.into() {
            return Err(Error::ExponentOverflow);
        }
        let (variables, p) = (self.ring().variable_count(), u64::from(self.domain().characteristic()));
        match self.term_count() {
            _ if exponent == 0 => Ok(self.ring().one()),
            0 => Ok(self.clone()),
            _ if exponent == 1 => Ok(self.clone()),
            1 => {
                size::check(1.0, variables, self.coefficient_bits() as f64 * exponent as f64)?;
                Ok(self.power_of_each_term(exponent))
            }
            count if p == 0 => {
                let bits = (self.coefficient_bits() as f64 + (count as f64).log2()) * exponent as f64;
                size::check(self.terms_of_power(exponent), variables, bits)?;
                self.binomial_power(exponent, control)
            }
            _ => {
                let places = || (0..=exponent.ilog(p)).map(|place| p.pow(place));
                let by_digits: f64 = places().map(|place| self.terms_of_power(exponent / place % p)).product();
                size::check(by_digits.min(self.terms_of_power(exponent)), variables, 0.0)?;
                places().try_fold(self.ring().one(), |power, place| {
                    let digit = self.binomial_power(exponent / place % p, control)?;
                    power.times_with(&digit.power_of_each_term(place), control)
                })
            }
        }
    }

    /// This is the power of a single term, and the Frobenius map if the exponent is a power of the characteristic.
    fn power_of_each_term(&self, exponent: u64) -> Self {
        let exponents = self.terms().flat_map(|term| term.monomial).map(|&e| (u64::from(e) * exponent) as u32);
        let coefficients = self.terms().map(|term| self.domain().pow(term.coefficient, exponent));
        Self::from_sorted(self.ring().clone(), exponents.collect(), coefficients.collect())
    }

    /// The exponent must be below a positive characteristic, so that the binomial coefficients can be divided out.
    fn binomial_power(&self, exponent: u64, control: &impl Poll) -> Result<Self> {
        if exponent == 2 {
            return self.times_with(self, control);
        }
        let (ring, domain, Term { coefficient, monomial }) = (self.ring(), self.domain(), self.term(0));
        let rest = self.filter_terms(|other| other != monomial);
        let (mut sum, mut power_of_rest) = (Sum::new(ring), ring.one());
        let mut scalar = domain.pow(coefficient, exponent);
        for taken in 0..=exponent {
            let left = exponent - taken;
            let leading = ring.term(scalar.clone(), monomial.iter().map(|&e| e * left as u32).collect());
            sum.add_product_with(&leading, &power_of_rest, control)?;
            if left > 0 {
                power_of_rest = power_of_rest.times_with(&rest, control)?;
                let divisor = domain.mul(&domain.integer(taken as i64 + 1), coefficient);
                let next = domain.divide(&domain.mul(&scalar, &domain.integer(left as i64)), &divisor);
                scalar = next.expect("the next term of the binomial theorem lies in the domain");
            }
        }
        sum.finish_with(control)
    }
}
