//! Chern classes, powers of divisors and the Todd class as formal polynomials in the polar classes (Lemma 4.1 and
//! Proposition 4.2 of the paper). Only the products that survive in a final polynomial are ever counted.

use std::sync::Arc;

use indexmap::IndexSet;
use itertools::Itertools;

use super::products::{DivisorClass, Intersections, Product};
use crate::arith::{Domain, Ground, Rational, binomial};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::poly::{Polynomial, Ring, Sum};

/// A class by its parts of codimension 0, 1, ..., dim X.
type Series = Vec<Polynomial>;

/// The most terms of a Riemann-Roch polynomial, and the most entries of a table.
pub const MAX_ENTRIES: usize = 100_000;

/// The variables are P_1, ..., P_m and then, for each divisor, its P_0, ..., P_(m-1). The hyperplane class is set to
/// one: it does not change the degree of a class.
pub struct Calculus<'a> {
    intersections: &'a Intersections<'a>,
    dimension: usize,
    pub ring: Arc<Ring>,
    /// The Chern classes of X.
    pub chern: Series,
}

/// The coefficient of P_i H^(j - i) in c_j, on a variety of this dimension.
pub fn chern_coefficient(dimension: usize, j: usize, i: usize) -> Rational {
    alternating(i, binomial(dimension + 1 - i, j - i).into())
}

fn alternating(index: usize, value: Rational) -> Rational {
    if index.is_multiple_of(2) { value } else { -&value }
}

fn reciprocal(n: usize) -> Rational {
    Rational::ONE.checked_div(&(n as i64).into()).expect("only positive numbers are inverted")
}

/// The Chern classes of a variety, from all its polar classes.
fn chern_classes(polar: &[Polynomial]) -> Series {
    let class = |j: usize| {
        let mut sum = Sum::new(polar[0].ring());
        (0..=j).for_each(|i| sum.add_scaled(&chern_coefficient(polar.len() - 1, j, i), &polar[i]));
        sum.finish()
    };
    (0..polar.len()).map(class).collect()
}

impl<'a> Calculus<'a> {
    pub fn new(intersections: &'a Intersections<'a>) -> Self {
        let dimension = intersections.variety.dimension.saturating_sub(1);
        let ring = Ring::anonymous(Ground::Rationals, dimension * (1 + intersections.divisors.len()));
        let polar: Series = match intersections.multiples(&intersections.variety).filter(|_| dimension > 0) {
            Some(multiples) => multiples.into_iter().map(|multiple| ring.constant(multiple)).collect(),
            None => std::iter::once(ring.one()).chain((0..dimension).map(|j| ring.variable(j))).collect(),
        };
        Self { intersections, dimension, chern: chern_classes(&polar), ring }
    }

    /// c_0(D), ..., c_(m-1)(D), pushed forward to X.
    pub fn chern_of_divisor(&self, divisor: usize) -> Series {
        let first = (divisor + 1) * self.dimension;
        chern_classes(&(first..first + self.dimension).map(|index| self.ring.variable(index)).collect_vec())
    }

    /// 1, D, ..., D^m, by adjunction: c(D) = c(X) (D - D^2 + D^3 - ...).
    pub fn powers_of_divisor(&self, divisor: usize, control: &Control) -> Result<Series> {
        let mut powers = vec![self.ring.one()];
        for (k, class) in (1..).zip(self.chern_of_divisor(divisor)) {
            let rest = convolution(&powers, &self.chern, k, |j| alternating(k + 1 - j, Rational::ONE), control)?;
            powers.push(&class.scale(&alternating(k + 1, Rational::ONE)) + &rest);
        }
        Ok(powers)
    }

    /// The logarithmic derivative of x / (1 - e^-x) is 1 - x / (e^x - 1), up to a factor x. So k td_k is the sum of the
    /// -B_i / i! s_i td_(k-i), with Bernoulli numbers B_i and the power sums s_i of the Chern roots.
    fn todd(&self, control: &Control) -> Result<Series> {
        let (mut sums, mut todd) = (vec![self.ring.zero()], vec![self.ring.one()]);
        let (mut bernoulli, mut exponential) = (vec![Rational::ONE], vec![Rational::ONE]);
        for k in 1..=self.dimension {
            // The series of the B_i / i! is inverse to that of the 1 / (i + 1)!.
            exponential.push(&exponential[k - 1] * &reciprocal(k + 1));
            bernoulli.push((1..=k).fold(Rational::ZERO, |sum, i| &sum - &(&exponential[i] * &bernoulli[k - i])));
            let newton = convolution(&sums, &self.chern, k, |i| alternating(k + 1 - i, Rational::ONE), control)?;
            sums.push(&newton + &self.chern[k].scale(&alternating(k + 1, (k as i64).into())));
            todd.push(convolution(&sums, &todd, k, |i| -&(&bernoulli[i] * &reciprocal(k)), control)?);
        }
        Ok(todd)
    }

    pub fn degrees(&self, classes: &[Polynomial], control: &mut Control) -> Result<Vec<Rational>> {
        let monomials: IndexSet<&[u32]> =
            classes.iter().flat_map(Polynomial::terms).map(|term| term.monomial).collect();
        let products = monomials.iter().map(|monomial| self.product_of(monomial)).collect_vec();
        let degrees = self.intersections.degrees(&products, control)?;
        let degree = |class: &Polynomial| {
            class.terms().fold(Rational::ZERO, |sum, term| {
                let place = monomials.get_index_of(term.monomial).expect("every monomial was listed");
                &sum + &(term.coefficient * &degrees[place])
            })
        };
        Ok(classes.iter().map(degree).collect())
    }

    fn product_of(&self, monomial: &[u32]) -> Product {
        let mut product = Product::default();
        for (variable, &exponent) in monomial.iter().enumerate().filter(|(_, exponent)| **exponent > 0) {
            let index = variable % self.dimension;
            match (variable / self.dimension).checked_sub(1) {
                None => product.own.extend(std::iter::repeat_n(index + 1, exponent as usize)),
                Some(divisor) => product.others.push(DivisorClass { divisor, index }),
            }
        }
        product
    }
}

/// The sum of the weight(i) a_i b_(k - i), for i from 1 to as far as `a` goes.
fn convolution(
    a: &Series,
    b: &Series,
    k: usize,
    weight: impl Fn(usize) -> Rational,
    control: &Control,
) -> Result<Polynomial> {
    let mut sum = Sum::new(a[0].ring());
    for (i, part) in a.iter().enumerate().skip(1) {
        control.check()?;
        sum.add_product(&part.scale(&weight(i)), &b[k - i])?;
    }
    Ok(sum.finish())
}

/// Hirzebruch's theorem: the coefficient of a^k in chi(X, a D) is the degree of td_(m-k) D^k / k!.
pub fn riemann_roch(intersections: &Intersections<'_>, control: &mut Control) -> Result<Polynomial> {
    let (calculus, count) = (Calculus::new(intersections), intersections.divisors.len());
    let dimension = calculus.dimension;
    if binomial(dimension + count, count) > MAX_ENTRIES.into() {
        return Err(Error::limit(format!("a Riemann-Roch polynomial is limited to {MAX_ENTRIES} terms")));
    }
    let todd = calculus.todd(control)?;
    let powers: Vec<Series> = (0..count).map(|divisor| calculus.powers_of_divisor(divisor, control)).try_collect()?;
    let ring = Ring::standard(Ground::Rationals, (1..=count).map(|index| format!("a_{index}")).collect());
    let (mut monomials, mut classes) = (Vec::new(), Vec::new());
    for degree in 0..=dimension {
        for monomial in ring.monomials_of_degree(&(degree as u32).into())? {
            control.check()?;
            let mut class = todd[dimension - degree].clone();
            for (powers, &exponent) in powers.iter().zip(&monomial) {
                let weight = (1..=exponent as usize).fold(Rational::ONE, |weight, k| &weight * &reciprocal(k));
                class = class.times(&powers[exponent as usize].scale(&weight))?;
            }
            classes.push(class);
            monomials.push(monomial);
        }
    }
    let mut polynomial = Sum::new(&ring);
    for (monomial, coefficient) in monomials.iter().zip(calculus.degrees(&classes, control)?) {
        polynomial.add_term(coefficient, monomial);
    }
    let polynomial = polynomial.finish();
    // Integrality is a strong test of the counts, and of hypotheses that were taken on trust.
    let values = (0..3).map(|a| polynomial.evaluate(&vec![Ground::Rationals.integer(a); count]));
    match values.into_iter().find(|value| !value.is_integer()) {
        None => Ok(polynomial),
        Some(value) => Err(Error::Doubt(format!("an Euler characteristic came out as {value}; is everything smooth?"))),
    }
}
