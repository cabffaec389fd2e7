//! Exact division. An exact quotient is the same in every monomial order, so the cheapest is used: monomials are
//! numbers in a mixed radix (Kronecker's substitution), and the cost is that of multiplying back.

use std::collections::BinaryHeap;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::monomial::{self, divides, total_degree};
use super::{Poll, Polynomial, Sum, size};
use crate::arith::Domain;
use crate::error::Result;

/// A monomial in a lexicographic order. Each exponent fits in as many bits as its entry of `widths`.
trait Code: Clone + Ord + Hash {
    fn of(monomial: &[u32], widths: &[u32]) -> Self;
    fn exponents(&self, widths: &[u32]) -> Vec<u32>;
    fn times(&self, other: &Self) -> Self;
}

impl Code for u128 {
    fn of(monomial: &[u32], widths: &[u32]) -> Self {
        monomial.iter().zip(widths).rfold(0, |code, (&exponent, width)| code << width | Self::from(exponent))
    }

    fn exponents(&self, widths: &[u32]) -> Vec<u32> {
        let digit =
            |rest: &mut Self, width: &u32| Some((std::mem::replace(rest, *rest >> width) % (1 << width)) as u32);
        widths.iter().scan(*self, digit).collect()
    }

    fn times(&self, other: &Self) -> Self {
        self + other
    }
}

/// For monomials that are too long for a number.
impl Code for Vec<u32> {
    fn of(monomial: &[u32], _: &[u32]) -> Self {
        monomial.to_vec()
    }

    fn exponents(&self, _: &[u32]) -> Vec<u32> {
        self.clone()
    }

    fn times(&self, other: &Self) -> Self {
        self.iter().zip(other).map(|(a, b)| a + b).collect()
    }
}

/// What the degrees of the dividend and the divisor say about a division.
struct Bounds {
    /// The bits of the dividend's degree in each variable.
    widths: Vec<u32>,
    /// The quotient's degree in each variable, and in all together.
    degrees: Vec<u32>,
    total_degree: u32,
}

impl<K: Domain> Polynomial<K> {
    /// The degree in each variable.
    pub fn partial_degrees(&self) -> Vec<u32> {
        let mut degrees = vec![0; self.ring().variable_count()];
        for term in self.terms() {
            degrees.iter_mut().zip(term.monomial).for_each(|(degree, &exponent)| *degree = exponent.max(*degree));
        }
        degrees
    }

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

    /// `proceed` hears of the number of new terms, and of the last coefficient of the quotient, as it grows.
    fn divide_while(&self, divisor: &Self, proceed: impl Fn(usize, &K::Element) -> Result<()>) -> Result<Option<Self>> {
        if self.is_zero() || divisor.is_zero() {
            return Ok((!divisor.is_zero()).then(|| self.clone()));
        }
        let divides_end = |own: usize, other: usize| divides(divisor.term(other).monomial, self.term(own).monomial);
        if !divides_end(0, 0) || !divides_end(self.term_count() - 1, divisor.term_count() - 1) {
            return Ok(None);
        }
        let own = self.partial_degrees();
        let (Some(degrees), Some(total_degree)) = (
            monomial::quotient(&own, &divisor.partial_degrees()),
            self.total_degree().checked_sub(divisor.total_degree()),
        ) else {
            return Ok(None);
        };
        let widths = own.iter().map(|degree| u32::BITS - degree.leading_zeros()).collect();
        let bounds = Bounds { widths, degrees, total_degree };
        if bounds.widths.iter().sum::<u32>() <= u128::BITS {
            self.divide_in::<u128>(divisor, &bounds, proceed)
        } else {
            self.divide_in::<Vec<u32>>(divisor, &bounds, proceed)
        }
    }

    fn divide_in<C: Code>(
        &self,
        divisor: &Self,
        bounds: &Bounds,
        proceed: impl Fn(usize, &K::Element) -> Result<()>,
    ) -> Result<Option<Self>> {
        let (domain, code) = (self.domain(), |monomial: &[u32]| C::of(monomial, &bounds.widths));
        let leading = divisor.terms().max_by_key(|term| code(term.monomial)).expect("the divisor is not zero");
        let inverse = domain.inverse(leading.coefficient);
        let tail = divisor.terms().filter(|term| term.monomial != leading.monomial);
        let tail: Vec<(C, K::Element)> = tail.map(|term| (code(term.monomial), domain.neg(term.coefficient))).collect();

        let mut rest: FxHashMap<C, K::Element> =
            self.terms().map(|term| (code(term.monomial), term.coefficient.clone())).collect();
        let mut pending: BinaryHeap<C> = rest.keys().cloned().collect();
        let mut quotient = Sum::new(self.ring());
        while let Some(next) = pending.pop() {
            let Some(coefficient) = rest.remove(&next).filter(|own| !domain.is_zero(own)) else { continue };
            let shift = monomial::quotient(&next.exponents(&bounds.widths), leading.monomial)
                .filter(|shift| divides(shift, &bounds.degrees) && total_degree(shift) <= bounds.total_degree);
            let factor = match &inverse {
                Some(inverse) => Some(domain.mul(&coefficient, inverse)),
                None => domain.divide(&coefficient, leading.coefficient),
            };
            let (Some(shift), Some(factor)) = (shift, factor) else { return Ok(None) };
            proceed(quotient.term_count() + rest.len().saturating_sub(self.term_count()), &factor)?;
            let multiplier = code(&shift);
            for (monomial, negated) in &tail {
                let entry = rest.entry(multiplier.times(monomial)).or_insert_with_key(|product| {
                    pending.push(product.clone());
                    domain.zero()
                });
                *entry = domain.add(entry, &domain.mul(&factor, negated));
            }
            quotient.add_term(factor, &shift);
        }
        Ok(Some(quotient.finish()))
    }
}
