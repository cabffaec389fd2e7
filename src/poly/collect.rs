//! A polynomial seen in some of its variables, with polynomials in the others as coefficients; and the operators
//! that act monomial by monomial.

use rustc_hash::FxHashMap;

use super::monomial::{self, MAX_DEGREE};
use super::{Poll, Polynomial, Sum, size};
use crate::arith::{Domain, Ground};
use crate::error::{Error, Result};

pub struct Collected<K: Domain = Ground> {
    /// In the main variables only.
    pub monomial: Vec<u32>,
    /// In the other variables only.
    pub coefficient: Polynomial<K>,
}

impl<K: Domain> Polynomial<K> {
    /// The terms in the variables that `is_main` marks, greatest first.
    pub fn collect(&self, is_main: &[bool]) -> Vec<Collected<K>> {
        let part = |monomial: &[u32], main: bool| -> Vec<u32> {
            monomial.iter().zip(is_main).map(|(&e, &is_main)| if is_main == main { e } else { 0 }).collect()
        };
        // Terms with the same main part are in the order of their other parts already.
        let mut groups: FxHashMap<Vec<u32>, Vec<usize>> = FxHashMap::default();
        for (index, term) in self.terms().enumerate() {
            groups.entry(part(term.monomial, true)).or_default().push(index);
        }
        let gather = |(monomial, indices): (Vec<u32>, Vec<usize>)| {
            let exponents = indices.iter().flat_map(|&index| part(self.term(index).monomial, false)).collect();
            let coefficients = indices.iter().map(|&index| self.term(index).coefficient.clone()).collect();
            Collected { monomial, coefficient: Self::from_sorted(self.ring().clone(), exponents, coefficients) }
        };
        let mut terms: Vec<Collected<K>> = groups.into_iter().map(gather).collect();
        terms.sort_unstable_by(|a, b| self.ring().order().compare(&b.monomial, &a.monomial));
        terms
    }

    /// The result of `operator`, read as a polynomial in the partial derivatives.
    pub fn differentiate(&self, operator: &Self, control: &impl Poll) -> Result<Self> {
        let domain = self.domain();
        self.lowered(operator, control, |exponent, order| {
            if domain.characteristic() == 0 {
                size::check(1.0, 0, f64::from(order) * f64::from(exponent).log2())?;
            }
            (exponent - order + 1..=exponent).try_fold(domain.one(), |product, factor| {
                control.poll().map(|()| domain.mul(&product, &domain.integer(factor.into())))
            })
        })
    }

    /// As [`Self::differentiate`], without the factors that come down from the exponents.
    pub fn contract(&self, operator: &Self, control: &impl Poll) -> Result<Self> {
        self.lowered(operator, control, |_, _| Ok(self.domain().one()))
    }

    fn lowered(
        &self,
        operator: &Self,
        control: &impl Poll,
        factor: impl Fn(u32, u32) -> Result<K::Element>,
    ) -> Result<Self> {
        let (domain, mut sum) = (self.domain(), Sum::new(self.ring()));
        for by in operator.terms() {
            control.poll()?;
            for term in self.terms() {
                let Some(lowered) = monomial::quotient(term.monomial, by.monomial) else { continue };
                let mut coefficient = domain.mul(term.coefficient, by.coefficient);
                for (&exponent, &order) in term.monomial.iter().zip(by.monomial).filter(|(_, order)| **order > 0) {
                    coefficient = domain.mul(&coefficient, &factor(exponent, order)?);
                }
                sum.add_term(coefficient, &lowered);
            }
        }
        sum.finish_with(control)
    }

    /// Multiplies each term by the power of a variable that gives it the same weight.
    pub fn raised_to_weight(&self, weight: i128, variable: usize, weights: &[i64]) -> Result<Self> {
        let (step, mut sum) = (i128::from(weights[variable]), Sum::new(self.ring()));
        for term in self.terms() {
            let missing = weight - monomial::signed_weight(term.monomial, weights);
            if missing != 0 && (step <= 0 || missing % step != 0) {
                let name = &self.ring().names()[variable];
                return Err(Error::invalid(format!("no power of {name} has the missing degree {missing}")));
            }
            let (power, mut raised) = (missing / step.max(1), term.monomial.to_vec());
            if power + i128::from(monomial::total_degree(&raised)) > MAX_DEGREE.into() {
                return Err(Error::ExponentOverflow);
            }
            raised[variable] += power as u32;
            sum.add_term(term.coefficient.clone(), &raised);
        }
        Ok(sum.finish())
    }
}
