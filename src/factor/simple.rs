//! Splits a square-free polynomial, or proves it irreducible by an irreducible image.
//!
//! Over ZZ the factors modulo one prime are tried first: usually they are the true ones, with small coefficients.
//! Otherwise the factors of an image over ZZ, which by Hilbert's theorem are most likely the images of the true ones,
//! are followed modulo as many primes as it takes.

use itertools::Itertools;
use rand::Rng;

use super::chart::{Chart, Image, LaurentTerm, Support};
use super::dense::{Dense, Univariate};
use super::descent::{self, Search};
use super::field::Galois;
use super::finite::Layers;
use super::interpolation::{Interpolation, Laurent, Rule};
use super::normal::normalised;
use super::{knapsack, section};
use crate::arith::{Domain, Rational};
use crate::control::Control;
use crate::error::Result;
use crate::poly::Polynomial;

/// The irreducible factors of a separable polynomial whose chart has no coordinate but t.
pub fn univariate(f: &Polynomial, chart: &Chart, control: &mut Control) -> Result<Vec<Polynomial>> {
    let dense = chart.support(f).at_ground(f, &[]);
    let factors: Vec<Dense<Rational>> = match f.domain().characteristic() {
        0 => loop {
            if let Some(factors) = knapsack::factors(&dense, control)? {
                break factors;
            }
        },
        p => {
            let field = Galois::prime(p);
            let factors = Layers::new(&field, &knapsack::reduced(&dense, &field), control)?.factors(control)?;
            factors.iter().map(|g| g.iter().map(|&a| (a as i64).into()).collect()).collect()
        }
    };
    Ok(factors.iter().map(|g| normalised(&chart.polynomial(f.ring(), &LaurentTerm::of(g, &Rational::ZERO)))).collect())
}

/// Proper divisors whose product is `f`, or `f` alone if it is irreducible. It must be separable in t.
pub fn split(f: &Polynomial, chart: &Chart, control: &mut Control) -> Result<Vec<Polynomial>> {
    descent::run(Simple { f, support: chart.support(f), start: Start::Spent }, f, chart, control)
}

/// Where an attempt takes the images of the factors from.
enum Start {
    /// A plane section over the field, with so many terms of the series to spare.
    Section {
        surplus: usize,
    },
    /// A factorisation over ZZ at an integer point.
    Integral {
        anchor: Vec<Rational>,
        factors: Vec<Dense<Rational>>,
    },
    Spent,
}

struct Simple<'a> {
    f: &'a Polynomial,
    support: Support,
    start: Start,
}

impl Search for Simple<'_> {
    type Answer = Vec<Polynomial>;

    fn restart(&mut self, attempt: u32, control: &mut Control) -> Result<()> {
        if attempt == 0 || self.f.domain().characteristic() > 0 {
            self.start = Start::Section { surplus: 2 + attempt.pow(2) as usize };
            return Ok(());
        }
        let range: i64 = 1 << (6 + 2 * attempt).min(30);
        let rest = (1..self.support.degrees.len()).map(|_| control.random().random_range(2..range).into());
        let anchor: Vec<Rational> = [Rational::ONE].into_iter().chain(rest).collect();
        let factors = knapsack::factors(&self.support.at_ground(self.f, &anchor), control)?;
        self.start = factors.map_or(Start::Spent, |factors| Start::Integral { anchor, factors });
        Ok(())
    }

    fn images(&mut self, field: &Galois, control: &mut Control) -> Result<Option<Vec<Laurent>>> {
        let Some(image) = Image::new(self.f, &self.support, field) else { return Ok(None) };
        let (anchor, seeds) = match &self.start {
            Start::Spent => return Ok(None),
            &Start::Section { surplus } => {
                self.start = Start::Spent;
                let anchor = image.random_point(control);
                let seeds = section::factors(&image, &anchor, surplus, control)?;
                (anchor, seeds)
            }
            Start::Integral { anchor, factors } => {
                let seeds = factors.iter().map(|g| field.monic(&knapsack::reduced(g, field)));
                (knapsack::reduced(anchor, field), Some(seeds.collect()))
            }
        };
        let Some(mut seeds) = seeds else { return Ok(None) };
        // The largest factor is what is left after dividing.
        seeds.remove(seeds.iter().map(Vec::len).position_max().expect("there is a factor"));
        Interpolation { images: &[image], anchor: &anchor, rule: Rule::Lift }.divisors(&seeds, control)
    }

    fn verify(&self, candidates: Vec<Option<Polynomial>>, control: &Control) -> Result<Option<Vec<Polynomial>>> {
        let is_irreducible = candidates.is_empty();
        let (mut rest, mut divisors) = (self.f.clone(), Vec::new());
        for candidate in candidates.into_iter().flatten() {
            if candidate.total_degree() < rest.total_degree()
                && let Some(quotient) = rest.divide_with(&candidate, control)?
            {
                rest = quotient;
                divisors.push(candidate);
            }
        }
        divisors.push(rest);
        Ok((is_irreducible || divisors.len() > 1).then_some(divisors))
    }
}
