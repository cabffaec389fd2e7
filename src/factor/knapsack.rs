//! Factors in one variable over the integers. The factors modulo a prime are lifted p-adically, and lattice reduction
//! finds which of them belong together (van Hoeij, 2002): over a true factor their logarithmic derivatives add up to
//! something small. No subsets are searched, so the time is polynomial even for Swinnerton-Dyer's polynomials.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::dense::{Dense, Univariate};
use super::field::Galois;
use super::finite::{DegreeSieve, Layers};
use super::hensel::{Adic, PAdic};
use super::lattice::{self, Vector};
use super::normal::content;
use crate::arith::{Domain, Ground, Rational, primes};
use crate::control::Control;
use crate::error::Result;

/// Each further prime may prove irreducibility, or have fewer factors, for much less than the price of lifting.
const PRIMES: usize = 4;

/// The primitive irreducible factors of a polynomial with integer coefficients, unless it seems not to be square-free.
pub fn factors(f: &[Rational], control: &mut Control) -> Result<Option<Vec<Dense<Rational>>>> {
    let f = primitive(f);
    let fields = [(); PRIMES].map(|()| Galois::prime(primes::random_prime(control.random())));
    let (mut sieve, mut images) = (DegreeSieve::new(f.len() - 1), Vec::new());
    for field in &fields {
        let image = reduced(&f, field);
        if image.len() < f.len() || !field.is_separable(&image) {
            return Ok(None);
        }
        let layers = Layers::new(field, &image, control)?;
        sieve.sift(layers.degrees());
        if sieve.proves_irreducible() {
            return Ok(Some(vec![f]));
        }
        images.push((field.characteristic(), layers));
    }
    let (p, layers) = images.iter().min_by_key(|(_, layers)| layers.degrees().count()).expect("there are primes");
    let seeds = layers.factors(control)?;
    let mut weight = 2 * seeds.len() as u64 + 20;
    loop {
        if let Some(factors) = Knapsack::new(&f, *p, &seeds, weight, control)?.solve(control)? {
            return Ok(Some(factors));
        }
        weight *= 2;
    }
}

/// The image of a polynomial with integer coefficients.
pub fn reduced(f: &[Rational], field: &Galois) -> Dense {
    field.trimmed(f.iter().map(|a| a.residue(field.characteristic()).map_or(0, u64::from)).collect())
}

fn primitive(f: &[Rational]) -> Dense<Rational> {
    let content = content(f.iter().rev());
    f.iter().filter_map(|a| a.checked_div(&content)).collect()
}

struct Knapsack<'a> {
    f: &'a [Rational],
    ring: PAdic,
    image: Dense<BigInt>,
    lifted: Vec<Dense<BigInt>>,
    /// By Mignotte's bound, no coefficient of a factor or of its logarithmic derivative has more bits.
    height: u64,
    /// How many bits of each coefficient lie above that, and go into the lattice.
    weight: u64,
}

impl<'a> Knapsack<'a> {
    fn new(f: &'a [Rational], p: u32, seeds: &[Dense], weight: u64, control: &Control) -> Result<Self> {
        let largest = f.iter().map(|a| a.numerator().bits()).max().unwrap_or(0);
        let height = largest + f.len() as u64 + 2 * u64::from(f.len().ilog2() + 1);
        let ring = PAdic::new(p, (height + weight).div_ceil(p.ilog2().into()) as usize);
        let image: Dense<BigInt> = f.iter().map(|a| ring.truncated(&a.numerator())).collect();
        let lifted = ring.lift(&image, seeds, control)?.expect("the reduction is square-free");
        Ok(Self { f, ring, image, lifted, height, weight })
    }

    /// The factors, unless the precision is too low to tell.
    fn solve(&self, control: &Control) -> Result<Option<Vec<Dense<Rational>>>> {
        let count = self.lifted.len();
        // This exceeds the rounding error in any entry of the vector of a true factor.
        let unit = BigInt::from(count / 2 + 2);
        let axis = |i: usize| (0..count).map(|j| &unit * u8::from(i == j)).collect();
        let mut rows: Vec<Vector> = (0..count).map(axis).collect();
        if let Some(factors) = self.read_off(&rows) {
            return Ok(Some(factors));
        }
        let derivative = |g: &Dense<BigInt>| control.check().map(|()| self.ring.logarithmic_derivative(&self.image, g));
        let derivatives: Vec<Dense<BigInt>> = self.lifted.iter().map(derivative).collect::<Result<_>>()?;
        let (modulus, degrees) = (BigInt::one() << self.weight, 0..self.f.len() - 2);
        for degree in degrees.clone().rev().interleave(degrees.clone()).take(degrees.len()) {
            control.progress(format_args!("combining {count} modular factors: {} combinations left", rows.len()));
            let leading_bits = |a: &BigInt| ((a << self.weight) + (self.ring.modulus() >> 1u8)) / self.ring.modulus();
            let column: Vector =
                derivatives.iter().map(|g| g.get(degree).map(leading_bits).unwrap_or_default()).collect();
            for row in &mut rows {
                let entry: BigInt = row.iter().zip(&column).map(|(a, b)| a * b).sum();
                row.push((entry / &unit).mod_floor(&modulus));
            }
            let width = rows[0].len();
            rows.insert(0, std::iter::repeat_n(BigInt::zero(), width - 1).chain([modulus.clone()]).collect());
            rows = lattice::short_span(rows, &(&unit * &unit * width), control)?;
            if let Some(factors) = self.read_off(&rows) {
                return Ok(Some(factors));
            }
        }
        Ok(None)
    }

    /// The lattice holds the vectors of the true factors, so modular factors that it does not tell apart belong to
    /// the same one. If the classes multiply to divisors, these are therefore irreducible.
    fn read_off(&self, rows: &[Vector]) -> Option<Vec<Dense<Rational>>> {
        let mut classes: Vec<Vec<usize>> = Vec::new();
        for i in 0..self.lifted.len() {
            match classes.iter_mut().find(|class| rows.iter().all(|row| row[class[0]] == row[i])) {
                Some(class) => class.push(i),
                None => classes.push(vec![i]),
            }
        }
        let candidate = |class: &Vec<usize>| {
            let monic = self.ring.product_of(class.iter().map(|&i| &self.lifted[i]));
            let lift = |a: &BigInt| Some(self.ring.balanced(a)).filter(|a| a.bits() <= self.height).map(Rational::from);
            let scaled: Dense<Rational> =
                self.ring.scaled(&monic, self.image.last()?).iter().map(lift).collect::<Option<_>>()?;
            Some(primitive(&scaled))
        };
        let factors: Vec<Dense<Rational>> = classes.iter().map(candidate).collect::<Option<_>>()?;
        (Ground::Integers.product_of(&factors) == self.f).then_some(factors)
    }
}
