//! Polynomials over QQ from their images modulo random primes (Arnold, "Modular algorithms for computing Groebner
//! bases", 2003).
//!
//! The computation runs in full modulo two primes. The first run is recorded, and replayed modulo further primes
//! until the coefficients can be reconstructed. The second, the *witness*, has no part in that: it only checks the
//! result. A prime that is unlucky for the trace therefore fails the check, and all starts again.

use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;
use rustc_hash::FxHashSet;

use super::trace::{Tape, Trace, unlucky};
use crate::arith::reconstruction::{Fractions, Moduli, gcd, residue};
use crate::arith::{Domain, FiniteField, Rational, primes};
use crate::control::Control;
use crate::error::Result;
use crate::poly::{Polynomial, Ring};

type Image = Vec<Polynomial<FiniteField>>;

/// A polynomial over QQ, as one with integer coefficients over their least common denominator.
pub struct Lifted {
    pub numerator: Polynomial,
    pub denominator: BigInt,
}

impl Lifted {
    pub fn value(self) -> Polynomial {
        if self.denominator.is_one() {
            return self.numerator;
        }
        let fraction = |coefficient: &Rational| {
            let (numerator, denominator) = (coefficient.numerator(), &self.denominator);
            let common = gcd(&numerator, denominator);
            Some(BigRational::new_raw(numerator / &common, denominator / &common).into())
        };
        self.numerator.map_coefficients(self.numerator.ring(), fraction).expect("every coefficient has an image")
    }
}

/// Each attempt fails with a probability of about 2^-30 times the number of coefficients on the way.
const ATTEMPTS: usize = 8;

/// So many polynomials are reconstructed at a time, until one of them needs more primes.
const BATCH: usize = 16;

/// The polynomials of `ring` whose images `compute` gives, for all but finitely many primes. It may fail with
/// [`unlucky`].
pub fn lift(
    ring: &Arc<Ring>,
    control: &mut Control,
    compute: impl Fn(FiniteField, &mut Tape<'_>, &mut Control) -> Result<Image> + Sync,
) -> Result<Vec<Lifted>> {
    let mut control = control.fork();
    for _ in 0..ATTEMPTS {
        if let Some(lifted) = if_lucky(attempt(ring, &mut control, &compute))? {
            return Ok(lifted);
        }
    }
    Err(unlucky())
}

fn if_lucky<T>(outcome: Result<T>) -> Result<Option<T>> {
    match outcome {
        Err(error) if error == unlucky() => Ok(None),
        outcome => outcome.map(Some),
    }
}

fn attempt(
    ring: &Arc<Ring>,
    control: &mut Control,
    compute: &(impl Fn(FiniteField, &mut Tape<'_>, &mut Control) -> Result<Image> + Sync),
) -> Result<Vec<Lifted>> {
    let mut used: FxHashSet<u32> = FxHashSet::default();
    let mut draw = |count: usize, control: &mut Control| -> Vec<u32> {
        std::iter::repeat_with(|| primes::random_prime(control.random()))
            .filter(|&p| used.insert(p))
            .take(count)
            .collect()
    };
    let first = draw(2, control);
    let mut runs = control
        .map(first.iter().zip([Tape::Learning(Vec::new()), Tape::Off]), |(&p, mut tape), control| {
            Ok((compute(FiniteField::prime(p), &mut tape, control)?, tape))
        })?;
    let (Some((witness, _)), Some((learnt, Tape::Learning(traces)))) = (runs.pop(), runs.pop()) else {
        unreachable!("there are two runs, and the first one learns")
    };
    let mut images = Images::new(witness);
    images.push(first[0], images.coefficients(&learnt)?);
    let traces: &[Trace] = &traces;
    while !images.reconstruct(ring, control)? {
        control.progress(format_args!("lifting to QQ: {} primes so far", images.primes.len()));
        let batch = draw((images.primes.len() / 4).max(1).next_multiple_of(2), control);
        let replay = |&p: &u32, control: &mut Control| {
            let image = compute(FiniteField::prime(p), &mut Tape::Replaying(traces.iter()), control);
            if_lucky(image.and_then(|image| images.coefficients(&image)))
        };
        let replayed = control.map(&batch, replay)?;
        if replayed.iter().all(Option::is_none) {
            return Err(unlucky());
        }
        batch.into_iter().zip(replayed).filter_map(|(p, own)| Some((p, own?))).for_each(|(p, own)| images.push(p, own));
    }
    Ok(images.lifted.into_iter().flatten().collect())
}

/// What is known of the polynomials so far.
struct Images {
    witness: Image,
    primes: Vec<u32>,
    /// For each polynomial that is not lifted yet, its coefficients modulo each prime.
    residues: Vec<Vec<Vec<u32>>>,
    lifted: Vec<Option<Lifted>>,
    /// The last reconstruction that the witness refuted.
    refuted: Option<Fractions>,
}

impl Images {
    fn new(witness: Image) -> Self {
        let (residues, lifted) = witness.iter().map(|_| (Vec::new(), None)).unzip();
        Self { witness, primes: Vec::new(), residues, lifted, refuted: None }
    }

    /// Those of an image with the same monomials as the witness.
    fn coefficients(&self, image: &Image) -> Result<Vec<Vec<u32>>> {
        let is_alike = |(f, g): (&Polynomial<FiniteField>, &Polynomial<FiniteField>)| {
            f.terms().map(|term| term.monomial).eq(g.terms().map(|term| term.monomial))
        };
        if image.len() != self.witness.len() || !image.iter().zip(&self.witness).all(is_alike) {
            return Err(unlucky());
        }
        Ok(image.iter().map(|f| f.terms().map(|term| *term.coefficient).collect()).collect())
    }

    fn push(&mut self, p: u32, coefficients: Vec<Vec<u32>>) {
        self.primes.push(p);
        for (index, own) in coefficients.into_iter().enumerate().filter(|(index, _)| self.lifted[*index].is_none()) {
            self.residues[index].push(own);
        }
    }

    /// Lifts what it can, and tells whether that is all.
    fn reconstruct(&mut self, ring: &Arc<Ring>, control: &mut Control) -> Result<bool> {
        let moduli = Moduli::new(self.primes.clone());
        let pending: Vec<usize> = (0..self.lifted.len()).filter(|&index| self.lifted[index].is_none()).collect();
        // With a single prime there is too little work to share.
        for batch in pending.chunks(if self.primes.len() > 1 { BATCH } else { 1 }) {
            let found = control.map(batch, |&index, _| Ok(moduli.fractions(&self.residues[index])))?;
            let mut refuted = None;
            for (&index, fractions) in batch.iter().zip(found).filter_map(|(index, own)| Some((index, own?))) {
                if agree(&fractions, &self.witness[index]) {
                    self.lifted[index] = Some(assemble(ring, fractions, &self.witness[index]));
                    self.residues[index] = Vec::new();
                } else {
                    refuted.get_or_insert(fractions);
                }
            }
            // More primes have not changed it, so either the trace or the witness is unlucky.
            if refuted.is_some() && refuted == self.refuted {
                return Err(unlucky());
            }
            if batch.iter().any(|&index| self.lifted[index].is_none()) {
                self.refuted = refuted;
                return Ok(false);
            }
        }
        Ok(true)
    }
}

fn agree(fractions: &Fractions, witness: &Polynomial<FiniteField>) -> bool {
    let (field, p) = (witness.domain(), witness.domain().characteristic());
    let denominator = residue(&fractions.denominator, p);
    let mut pairs = fractions.numerators.iter().zip(witness.terms());
    denominator != 0
        && pairs.all(|(numerator, term)| residue(numerator, p) == field.mul(term.coefficient, &denominator))
}

fn assemble(ring: &Arc<Ring>, fractions: Fractions, witness: &Polynomial<FiniteField>) -> Lifted {
    let exponents = witness.terms().flat_map(|term| term.monomial).copied().collect();
    let coefficients = fractions.numerators.into_iter().map(Rational::from).collect();
    Lifted {
        numerator: Polynomial::from_sorted(ring.clone(), exponents, coefficients),
        denominator: fractions.denominator,
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use super::*;
    use crate::arith::Ground;
    use crate::poly::testing::{polynomial, ring};

    /// Any one of the first runs gives another coefficient, or another monomial.
    #[test]
    fn an_unlucky_run_does_no_harm() {
        let ring = ring(Ground::Rationals, "x");
        for (bad, wrong) in itertools::iproduct!(0..4, ["x + 5", "x", "1"]) {
            let runs = AtomicUsize::new(0);
            let lifted = lift(&ring, &mut Control::seeded(1), |field, _, _| {
                let text = if runs.fetch_add(1, Ordering::Relaxed) == bad { wrong } else { "x - 7^90" };
                Ok(vec![polynomial(&ring.over(field), text)])
            });
            assert_eq!(lifted.unwrap()[0].numerator, polynomial(&ring, "x - 7^90"));
        }
    }
}
