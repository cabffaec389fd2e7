//! Normal forms up to units and monomials.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::arith::reconstruction::gcd;
use crate::arith::{Domain, Ground, Rational};
use crate::poly::Polynomial;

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
