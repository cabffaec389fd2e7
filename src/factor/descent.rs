//! From divisors over finite fields to divisors over the ground ring: by Chinese remaindering and rational
//! reconstruction over ZZ, and by norms over ZZ/p. Whatever comes back is only a candidate until it is verified.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::chart::{Chart, LaurentTerm};
use super::field::Galois;
use super::interpolation::Laurent;
use super::normal::normalised;
use crate::arith::{Domain, Ground, Rational, primes, reconstruction};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::poly::Polynomial;

/// An attempt fails by bad luck alone, and in the larger fields that come later hardly ever.
const ATTEMPTS: u32 = 200;

/// A search for some divisors of a polynomial.
pub trait Search {
    type Answer;

    /// Called before each attempt. The fields of one attempt must all give images of the same divisors.
    fn restart(&mut self, _attempt: u32, _control: &mut Control) -> Result<()> {
        Ok(())
    }

    /// The divisors over a field, or nothing to give up the attempt.
    fn images(&mut self, field: &Galois, control: &mut Control) -> Result<Option<Vec<Laurent>>>;

    /// The answer, if the candidates prove one. There is a place for each image.
    fn verify(&self, candidates: Vec<Option<Polynomial>>, control: &Control) -> Result<Option<Self::Answer>>;
}

/// Runs a search for divisors of `f`, which is over ZZ or ZZ/p, until it has a verified answer.
pub fn run<S: Search>(mut search: S, f: &Polynomial, chart: &Chart, control: &mut Control) -> Result<S::Answer> {
    for attempt in 0..ATTEMPTS {
        control.check()?;
        search.restart(attempt, control)?;
        let answer = match f.domain().characteristic() {
            0 => by_primes(&mut search, f, chart, control)?,
            _ => by_norms(&mut search, f, chart, attempt, control)?,
        };
        if let Some(answer) = answer {
            return Ok(answer);
        }
    }
    Err(Error::Doubt(format!("no divisors could be verified in {ATTEMPTS} attempts")))
}

fn by_norms<S: Search>(
    search: &mut S,
    f: &Polynomial,
    chart: &Chart,
    attempt: u32,
    control: &mut Control,
) -> Result<Option<S::Answer>> {
    let p = f.domain().characteristic();
    // Dense interpolation needs more points than the degree. The degrees of the extensions take turns, since an
    // irreducible polynomial shows as such only in those over which it does not split.
    let points = (16 * (u64::from(f.total_degree()) + chart.degree(f) as u64)).max(1 << 10);
    let least = (points - 1).ilog(p.into()) + 1;
    let degree = if chart.dimension() == 1 { 1 } else { least + attempt % (Galois::greatest_degree(p) - least + 1) };
    let field = Galois::new(p, degree, control.random());
    let Some(images) = search.images(&field, control)? else { return Ok(None) };
    let ring = f.ring().over(field.clone());
    let norm = |image: &Laurent| {
        let g = chart.polynomial(&ring, image);
        let frobenius = |g: &Polynomial<Galois>| g.map_coefficients(&ring, |a| Some(field.pow(a, p.into())));
        let mut conjugates = std::iter::successors(frobenius(&g), frobenius).take_while(|conjugate| *conjugate != g);
        let divides = |norm: &Polynomial<Galois>| norm.total_degree() <= f.total_degree();
        let norm = conjugates.try_fold(g.clone(), |norm, conjugate| norm.times(&conjugate).ok().filter(divides))?;
        Some(normalised(&norm.map_coefficients(f.ring(), |&a| Some((a as i64).into()))?))
    };
    search.verify(images.iter().map(norm).collect(), control)
}

fn by_primes<S: Search>(
    search: &mut S,
    f: &Polynomial,
    chart: &Chart,
    control: &mut Control,
) -> Result<Option<S::Answer>> {
    let mut known: Option<Residues> = None;
    let mut next_trial = 0;
    loop {
        let p = primes::random_prime(control.random());
        let Some(images) = search.images(&Galois::prime(p), control)? else { return Ok(None) };
        if images.is_empty() {
            return search.verify(Vec::new(), control);
        }
        let residues = known.get_or_insert_with(|| Residues::new(&images));
        if !residues.absorb(&images, p) {
            return Ok(None);
        }
        let bits = residues.modulus.bits();
        if bits >= next_trial {
            next_trial = bits + bits / 4;
            if let Some(answer) = search.verify(residues.candidates(f, chart), control)? {
                return Ok(Some(answer));
            }
            if bits > 2 * height_bound(f) + 2 {
                return Ok(None);
            }
        }
    }
}

/// No coefficient of a divisor has more bits (Gelfond's bound).
fn height_bound(f: &Polynomial) -> u64 {
    let largest = f.terms().map(|term| term.coefficient.numerator().bits()).max().unwrap_or(0);
    largest + u64::from(f.term_count().ilog2() + 1) + f.partial_degrees().into_iter().map(u64::from).sum::<u64>()
}

/// Divisors modulo a product of primes.
struct Residues {
    modulus: BigInt,
    shapes: Vec<Laurent>,
    coefficients: Vec<Vec<BigInt>>,
}

impl Residues {
    fn new(shapes: &[Laurent]) -> Self {
        let coefficients = shapes.iter().map(|shape| vec![BigInt::zero(); shape.len()]).collect();
        Self { modulus: BigInt::one(), shapes: shapes.to_vec(), coefficients }
    }

    /// Takes in the images modulo a new prime, if they have the same monomials.
    fn absorb(&mut self, images: &[Laurent], p: u32) -> bool {
        let agree = |(a, b): (&Laurent, &Laurent)| a.iter().map(|t| &t.exponents).eq(b.iter().map(|t| &t.exponents));
        let field = Galois::prime(p);
        let residue = |a: &BigInt| u64::from(reconstruction::residue(a, p));
        let Some(inverse) = field.inverse(&residue(&self.modulus)) else { return false };
        if images.len() != self.shapes.len() || !images.iter().zip(&self.shapes).all(agree) {
            return false;
        }
        for (known, term) in self.coefficients.iter_mut().flatten().zip(images.iter().flatten()) {
            *known += &self.modulus * field.mul(&field.sub(&term.coefficient, &residue(known)), &inverse);
        }
        self.modulus *= p;
        true
    }

    fn candidates(&self, f: &Polynomial, chart: &Chart) -> Vec<Option<Polynomial>> {
        let (ring, bound) = (f.ring().over(Ground::Rationals), (&self.modulus >> 1u8).sqrt());
        let candidate = |(shape, coefficients): (&Laurent, &Vec<BigInt>)| {
            let term = |(term, residue): (&LaurentTerm, &BigInt)| {
                let coefficient = reconstruction::bounded_fraction(residue, &self.modulus, &bound)?;
                Some(LaurentTerm { coefficient, exponents: term.exponents.clone() })
            };
            let terms: Vec<LaurentTerm<Rational>> = shape.iter().zip(coefficients).map(term).collect::<Option<_>>()?;
            normalised(&chart.polynomial(&ring, &terms)).map_coefficients(f.ring(), |a| Some(a.clone()))
        };
        self.shapes.iter().zip(&self.coefficients).map(candidate).collect()
    }
}
