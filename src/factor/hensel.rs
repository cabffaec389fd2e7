//! Hensel's lemma by Newton's iteration, for one factor at a time, over the p-adic integers and over power series.
//!
//! The truncated rings have zero divisors, but nothing here divides except by units and by monic polynomials.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;
use rand::Rng;

use super::dense::{Dense, Univariate};
use super::field::Galois;
use crate::arith::Domain;
use crate::arith::reconstruction::residue;
use crate::control::{Control, Random};
use crate::error::Result;

/// A complete local ring with a finite residue field, modulo a power of its maximal ideal.
pub trait Adic: Univariate {
    fn residue_field(&self) -> &Galois;
    fn precision(&self) -> usize;
    fn with_precision(&self, precision: usize) -> Self;
    /// The image of an element that is known to a higher precision.
    fn truncated(&self, a: &Self::Element) -> Self::Element;
    fn residue(&self, a: &Self::Element) -> u64;
    fn representative(&self, residue: u64) -> Self::Element;

    /// The monic factors of `f` that reduce to the `seeds`, unless one is not a simple factor of the reduction.
    fn lift(
        &self,
        f: &[Self::Element],
        seeds: &[Dense],
        control: &Control,
    ) -> Result<Option<Vec<Dense<Self::Element>>>> {
        let field = self.residue_field();
        let reduction = field.trimmed(f.iter().map(|a| self.residue(a)).collect());
        let halvings = std::iter::successors(Some(self.precision()), |&n| (n > 1).then(|| n.div_ceil(2)));
        let rings: Vec<Self> = halvings.map(|precision| self.with_precision(precision)).collect();
        let images: Vec<Dense<Self::Element>> =
            rings.iter().map(|ring| f.iter().map(|a| ring.truncated(a)).collect()).collect();
        let raised = |g: &[u64]| -> Dense<Self::Element> { g.iter().map(|&a| self.representative(a)).collect() };
        let mut factors = Vec::new();
        for seed in seeds {
            let Some(inverse) = field.inverse_modulo(&field.quotient(&reduction, seed), seed) else { return Ok(None) };
            // The inverse is that of the cofactor modulo the factor, and lags one step behind.
            let (mut factor, mut inverse) = (raised(seed), raised(&inverse));
            for step in (1..rings.len()).rev() {
                control.check()?;
                let (known, ring, f) = (&rings[step], &rings[step - 1], &images[step - 1]);
                let cofactor = ring.quotient(f, &factor);
                if known.precision() > 1 {
                    let unit = known.product_modulo(&known.remainder(&cofactor, &factor), &inverse, &factor);
                    inverse = known.product_modulo(&inverse, &known.difference(&[known.integer(2)], &unit), &factor);
                }
                factor = ring.sum(&factor, &ring.product_modulo(&ring.rest(f, &factor, &cofactor), &inverse, &factor));
            }
            factors.push(factor);
        }
        Ok(Some(factors))
    }

    /// f g' / g, which turns products of factors g into sums, and is small where g is a true factor.
    fn logarithmic_derivative(&self, f: &[Self::Element], factor: &[Self::Element]) -> Dense<Self::Element> {
        self.product(&self.quotient(f, factor), &self.derivative(factor))
    }
}

/// Power series in one variable.
#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    pub field: Galois,
    pub precision: usize,
}

impl Domain for Series {
    type Element = Dense;

    fn characteristic(&self) -> u32 {
        self.field.characteristic()
    }

    fn integer(&self, n: i64) -> Dense {
        self.representative(self.field.integer(n))
    }

    fn zero(&self) -> Dense {
        Vec::new()
    }

    fn is_zero(&self, a: &Dense) -> bool {
        a.is_empty()
    }

    fn add(&self, a: &Dense, b: &Dense) -> Dense {
        self.field.sum(self.known(a), self.known(b))
    }

    fn sub(&self, a: &Dense, b: &Dense) -> Dense {
        self.field.difference(self.known(a), self.known(b))
    }

    fn neg(&self, a: &Dense) -> Dense {
        self.field.difference(&[], self.known(a))
    }

    fn mul(&self, a: &Dense, b: &Dense) -> Dense {
        self.convolution(std::slice::from_ref(a), std::slice::from_ref(b))
    }

    fn divide(&self, a: &Dense, b: &Dense) -> Option<Dense> {
        let (field, unit) = (&self.field, self.field.inverse(b.first()?)?);
        let mut quotient = Vec::new();
        for i in 0..self.precision {
            quotient.push(field.mul(&unit, &field.sub(a.get(i).unwrap_or(&0), &field.product_at(&quotient, b, i))));
        }
        Some(field.trimmed(quotient))
    }

    fn random(&self, random: &mut Random) -> Dense {
        self.field.trimmed((0..self.precision).map(|_| self.field.random(random)).collect())
    }
}

impl Series {
    fn known<'a>(&self, a: &'a [u64]) -> &'a [u64] {
        &a[..a.len().min(self.precision)]
    }
}

impl Univariate for Series {
    fn convolution(&self, a: &[Dense], b: &[Dense]) -> Dense {
        let pairs = || a.iter().zip(b.iter().rev()).filter(|(a, b)| !a.is_empty() && !b.is_empty());
        let length = pairs().map(|(a, b)| a.len() + b.len() - 1).max().unwrap_or(0);
        let mut sum = vec![0; length.min(self.precision)];
        for (a, b) in pairs() {
            for (degree, entry) in sum.iter_mut().enumerate().take(a.len() + b.len() - 1) {
                *entry = self.field.add(entry, &self.field.product_at(a, b, degree));
            }
        }
        self.field.trimmed(sum)
    }
}

impl Adic for Series {
    fn residue_field(&self) -> &Galois {
        &self.field
    }

    fn precision(&self) -> usize {
        self.precision
    }

    fn with_precision(&self, precision: usize) -> Self {
        Self { field: self.field.clone(), precision }
    }

    fn truncated(&self, a: &Dense) -> Dense {
        self.field.trimmed(self.known(a).to_vec())
    }

    fn residue(&self, a: &Dense) -> u64 {
        a.first().copied().unwrap_or(0)
    }

    fn representative(&self, residue: u64) -> Dense {
        self.field.trimmed(vec![residue])
    }
}

/// The integers from zero up to a power of a prime.
#[derive(Clone, Debug, PartialEq)]
pub struct PAdic {
    field: Galois,
    precision: usize,
    modulus: BigInt,
}

impl PAdic {
    pub fn new(p: u32, precision: usize) -> Self {
        Self { field: Galois::prime(p), precision, modulus: BigInt::from(p).pow(precision as u32) }
    }

    pub fn modulus(&self) -> &BigInt {
        &self.modulus
    }

    /// The representative nearest to zero.
    pub fn balanced(&self, a: &BigInt) -> BigInt {
        if a << 1 > self.modulus { a - &self.modulus } else { a.clone() }
    }
}

impl Domain for PAdic {
    type Element = BigInt;

    fn characteristic(&self) -> u32 {
        0
    }

    fn integer(&self, n: i64) -> BigInt {
        self.truncated(&n.into())
    }

    fn is_zero(&self, a: &BigInt) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        self.truncated(&(a + b))
    }

    fn sub(&self, a: &BigInt, b: &BigInt) -> BigInt {
        self.truncated(&(a - b))
    }

    fn neg(&self, a: &BigInt) -> BigInt {
        self.truncated(&-a)
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        self.truncated(&(a * b))
    }

    fn divide(&self, a: &BigInt, b: &BigInt) -> Option<BigInt> {
        Some(self.mul(a, &b.modinv(&self.modulus)?))
    }

    fn random(&self, random: &mut Random) -> BigInt {
        self.integer(random.random())
    }
}

impl Univariate for PAdic {
    fn convolution(&self, a: &[BigInt], b: &[BigInt]) -> BigInt {
        self.truncated(&a.iter().zip(b.iter().rev()).map(|(a, b)| a * b).sum())
    }
}

impl Adic for PAdic {
    fn residue_field(&self) -> &Galois {
        &self.field
    }

    fn precision(&self) -> usize {
        self.precision
    }

    fn with_precision(&self, precision: usize) -> Self {
        Self::new(self.field.characteristic(), precision)
    }

    fn truncated(&self, a: &BigInt) -> BigInt {
        a.mod_floor(&self.modulus)
    }

    fn residue(&self, a: &BigInt) -> u64 {
        residue(a, self.field.characteristic()).into()
    }

    fn representative(&self, residue: u64) -> BigInt {
        residue.into()
    }
}
