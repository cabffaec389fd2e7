//! Normal forms up to units and monomials, and exact division.

use std::collections::BinaryHeap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use crate::arith::reconstruction::gcd;
use crate::arith::{Domain, Ground, Rational};
use crate::control::Control;
use crate::error::Result;
use crate::poly::{Polynomial, Sum, monomial};

/// The number by which to divide some rationals to make them coprime integers, the first of them positive.
pub fn content<'a>(coefficients: impl Iterator<Item = &'a Rational>) -> Rational {
    let mut coefficients = coefficients.peekable();
    let is_negative = coefficients.peek().is_some_and(|first| first.is_negative());
    let (mut numerator, mut denominator) = (BigInt::zero(), BigInt::one());
    for coefficient in coefficients {
        if !numerator.is_one() {
            numerator = gcd(&numerator, &coefficient.numerator());
        }
        if !coefficient.is_integer() {
            denominator *= coefficient.denominator() / gcd(&coefficient.denominator(), &denominator);
        }
    }
    BigRational::new_raw(if is_negative { -numerator } else { numerator }, denominator).into()
}

/// The constant that divides a polynomial to make it monic over ZZ/p, and otherwise primitive and positive.
pub fn unit(f: &Polynomial) -> Rational {
    match (f.domain(), f.leading_term()) {
        (Ground::Modular(_), Some(term)) => term.coefficient.clone(),
        _ => content(f.terms().map(|term| term.coefficient)),
    }
}

/// The polynomial divided by its [`unit`].
pub fn normalised(f: &Polynomial) -> Polynomial {
    let unit = unit(f);
    match f.domain().inverse(&unit) {
        _ if unit == Rational::ONE => f.clone(),
        Some(inverse) if inverse.is_integer() => f.scale(&inverse),
        _ => f.map_coefficients(f.ring(), |a| a.checked_div(&unit)).expect("only zero has the unit zero"),
    }
}

/// The degree in each variable.
pub fn degrees<K: Domain>(f: &Polynomial<K>) -> Vec<u32> {
    (0..f.ring().variable_count()).map(|i| f.terms().map(|term| term.monomial[i]).max().unwrap_or(0)).collect()
}

/// The greatest monomial that divides a polynomial, and the quotient.
pub fn without_monomial(f: &Polynomial) -> (Vec<u32>, Polynomial) {
    let least = |i: usize| f.terms().map(|term| term.monomial[i]).min().unwrap_or(0);
    let monomial: Vec<u32> = (0..f.ring().variable_count()).map(least).collect();
    let quotient = map_exponents(f, |variable, exponent| exponent - monomial[variable]);
    (monomial, quotient)
}

/// The p-th root of a polynomial over ZZ/p that is not constant, if it has one.
pub fn frobenius_root(f: &Polynomial) -> Option<Polynomial> {
    let p = f.domain().characteristic();
    let is_power = p > 0 && f.terms().flat_map(|term| term.monomial).all(|exponent| exponent % p == 0);
    is_power.then(|| map_exponents(f, |_, exponent| exponent / p))
}

/// The `image` of each variable's exponent must keep the terms in order.
fn map_exponents(f: &Polynomial, image: impl Fn(usize, u32) -> u32) -> Polynomial {
    let exponents = f.terms().flat_map(|term| term.monomial.iter().enumerate().map(|(i, &e)| image(i, e))).collect();
    Polynomial::from_sorted(f.ring().clone(), exponents, f.terms().map(|term| term.coefficient.clone()).collect())
}

/// The quotient, if the non-zero `divisor` divides `f`. Monomials are numbers in a mixed radix (Kronecker's
/// substitution), so the cost is that of multiplying back.
pub fn exact_quotient(f: &Polynomial, divisor: &Polynomial, control: &Control) -> Result<Option<Polynomial>> {
    let (domain, bounds) = (f.domain(), degrees(f));
    let Some(room) = monomial::quotient(&bounds, &degrees(divisor)) else { return Ok(None) };
    let widths: Vec<u32> = bounds.iter().map(|bound| u32::BITS - bound.leading_zeros()).collect();
    if widths.iter().sum::<u32>() > u128::BITS {
        return Ok(f.divide(divisor));
    }
    let code =
        |monomial: &[u32]| monomial.iter().zip(&widths).rfold(0, |code, (&e, width)| code << width | u128::from(e));
    let leading = divisor.terms().max_by_key(|term| code(term.monomial)).expect("the divisor is not zero");
    let (top, inverse) = (code(leading.monomial), domain.inverse(leading.coefficient));
    let tail = divisor.terms().map(|term| (code(term.monomial), domain.neg(term.coefficient)));
    let tail: Vec<(u128, Rational)> = tail.filter(|(code, _)| *code != top).collect();
    let mut rest: FxHashMap<u128, Rational> = f.terms().map(|t| (code(t.monomial), t.coefficient.clone())).collect();
    let mut pending: BinaryHeap<u128> = rest.keys().copied().collect();
    let (mut quotient, mut monomial) = (Sum::new(f.ring()), vec![0; bounds.len()]);
    while let Some(next) = pending.pop() {
        let Some(coefficient) = rest.remove(&next).filter(|coefficient| !coefficient.is_zero()) else { continue };
        control.check()?;
        let mut digits = next;
        for (i, exponent) in monomial.iter_mut().enumerate() {
            *exponent = ((digits & ((1 << widths[i]) - 1)) as u32).wrapping_sub(leading.monomial[i]);
            digits >>= widths[i];
        }
        let coefficient = match &inverse {
            Some(inverse) => Some(domain.mul(&coefficient, inverse)),
            None => domain.divide(&coefficient, leading.coefficient),
        };
        let Some(coefficient) = coefficient.filter(|_| monomial::divides(&monomial, &room)) else {
            return Ok(None);
        };
        for (code, negated) in &tail {
            let entry = rest.entry(next - top + code).or_insert_with_key(|&code| {
                pending.push(code);
                Rational::ZERO
            });
            *entry = domain.add(entry, &domain.mul(&coefficient, negated));
        }
        quotient.add_term(coefficient, &monomial);
    }
    Ok(Some(quotient.finish()))
}
