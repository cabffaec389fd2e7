//! Exact division. The multiples of the divisor are merged through a heap and never written out (Johnson, "Sparse
//! polynomial arithmetic", 1974), so the cost is that of multiplying back, times a logarithm.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use super::monomial::{self, divides, total_degree};
use super::{MonomialOrder, Poll, Polynomial, size};
use crate::arith::Domain;
use crate::error::Result;

/// The next product of one term of the quotient with a term of the divisor.
struct Product<'a> {
    monomial: Vec<u32>,
    of_quotient: usize,
    of_divisor: usize,
    order: &'a MonomialOrder,
}

impl Ord for Product<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.order.compare(&self.monomial, &other.monomial)
    }
}

impl PartialOrd for Product<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Product<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.monomial == other.monomial
    }
}

impl Eq for Product<'_> {}

impl<K: Domain> Polynomial<K> {
    /// The quotient, if `divisor` is not zero and divides this polynomial.
    pub fn divide(&self, divisor: &Self) -> Option<Self> {
        self.divide_while(divisor, |_, _| Ok(())).expect("nothing stops this division")
    }

    pub fn divide_with(&self, divisor: &Self, control: &impl Poll) -> Result<Option<Self>> {
        self.divide_while(divisor, |terms, coefficient| {
            size::check(terms as f64, self.ring().variable_count(), self.domain().bits(coefficient) as f64)?;
            control.poll()
        })
    }

    /// `proceed` hears of the length and the last coefficient of the quotient as it grows.
    fn divide_while(&self, divisor: &Self, proceed: impl Fn(usize, &K::Element) -> Result<()>) -> Result<Option<Self>> {
        let (Some(leading), Some(trailing)) = (divisor.leading_term(), divisor.terms().next_back()) else {
            return Ok(None);
        };
        if self.terms().next_back().is_some_and(|last| !divides(trailing.monomial, last.monomial)) {
            return Ok(None);
        }
        let (domain, order, width) = (self.domain(), self.ring().order(), self.ring().variable_count());
        let degree = self.total_degree().checked_sub(divisor.total_degree());
        let (mut exponents, mut coefficients) = (Vec::new(), Vec::new());
        let (mut terms, mut heap) = (self.terms().peekable(), BinaryHeap::<Product<'_>>::new());
        let mut greatest = Vec::with_capacity(width);
        loop {
            greatest.clear();
            let is_next = |own: &[u32]| heap.peek().is_none_or(|top| order.compare(own, &top.monomial).is_ge());
            let mut coefficient = match (terms.next_if(|term| is_next(term.monomial)), heap.peek()) {
                (Some(term), _) => {
                    greatest.extend_from_slice(term.monomial);
                    term.coefficient.clone()
                }
                (None, Some(top)) => {
                    greatest.extend_from_slice(&top.monomial);
                    domain.zero()
                }
                (None, None) => return Ok(Some(Self::from_sorted(self.ring().clone(), exponents, coefficients))),
            };
            while let Some(mut top) = heap.peek_mut().filter(|top| top.monomial == greatest) {
                let product = domain.mul(&coefficients[top.of_quotient], divisor.term(top.of_divisor).coefficient);
                coefficient = domain.sub(&coefficient, &product);
                if top.of_divisor + 1 == divisor.term_count() {
                    PeekMut::pop(top);
                    continue;
                }
                top.of_divisor += 1;
                let factors = exponents[top.of_quotient * width..].iter().zip(divisor.term(top.of_divisor).monomial);
                top.monomial.iter_mut().zip(factors).for_each(|(exponent, (a, b))| *exponent = a + b);
            }
            if domain.is_zero(&coefficient) {
                coefficients.last().map_or(Ok(()), |last| proceed(coefficients.len(), last))?;
                continue;
            }
            let shift =
                monomial::quotient(&greatest, leading.monomial).filter(|shift| Some(total_degree(shift)) <= degree);
            let (Some(mut shift), Some(factor)) = (shift, domain.divide(&coefficient, leading.coefficient)) else {
                return Ok(None);
            };
            proceed(coefficients.len(), &factor)?;
            exponents.extend_from_slice(&shift);
            if divisor.term_count() > 1 {
                shift.iter_mut().zip(divisor.term(1).monomial).for_each(|(exponent, other)| *exponent += other);
                heap.push(Product { monomial: shift, of_quotient: coefficients.len(), of_divisor: 1, order });
            }
            coefficients.push(factor);
        }
    }
}
