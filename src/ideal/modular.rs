//! From the user's field to a finite one.

use std::sync::Arc;

use crate::arith::{FiniteField, Ground, primes};
use crate::control::Random;
use crate::error::{Error, Result};
use crate::poly::{Polynomial, Ring};

/// Polynomials over a finite field, with their ring, which is needed even when there are none.
pub struct Reduction {
    pub ring: Arc<Ring<FiniteField>>,
    pub polynomials: Vec<Polynomial<FiniteField>>,
}

impl Reduction {
    /// Over ZZ/p, the same polynomials. Over QQ, their images modulo a random prime that divides no numerator or
    /// denominator.
    pub fn new(ring: &Ring, polynomials: &[Polynomial], random: &mut Random) -> Result<Self> {
        loop {
            let p = match *ring.domain() {
                Ground::Integers => return Err(needs_field()),
                Ground::Rationals => primes::random_prime(random),
                Ground::Modular(p) => p,
            };
            let ring = ring.over(FiniteField::prime(p));
            if let Some(polynomials) = polynomials.iter().map(|f| reduce(f, &ring)).collect() {
                return Ok(Self { ring, polynomials });
            }
        }
    }
}

/// The image of `f`, provided that every term survives.
pub fn reduce(f: &Polynomial, ring: &Arc<Ring<FiniteField>>) -> Option<Polynomial<FiniteField>> {
    f.map_coefficients(ring, |coefficient| ring.domain().element(coefficient).filter(|&image| image != 0))
}

pub(super) fn needs_field() -> Error {
    Error::limit("this needs coefficients in a field: use QQ or ZZ/p")
}
