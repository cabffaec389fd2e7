//! The Hilbert series in a ring's own grading, and what is read off it: the Hilbert function, the Hilbert polynomial
//! and the multidegree.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::Ideal;
use super::hilbert::{at_one, numerator};
use super::homogeneous::are_homogeneous;
use crate::arith::{Ground, Rational, binomial};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::poly::{Degree, Polynomial, Ring, Sum};

/// Coefficients by degree, none of them zero.
pub type Terms = BTreeMap<Degree, Rational>;

/// The numerator, over the product of 1 - T^d for some degrees d.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GradedSeries {
    pub numerator: Terms,
    pub denominator: Vec<Degree>,
}

/// The most terms of a series that are listed.
const MAX_TERMS: usize = 1 << 22;

impl Ideal {
    /// The series of the quotient by the leading monomials.
    pub fn graded_series(&self, control: &mut Control) -> Result<GradedSeries> {
        let is_homogeneous = are_homogeneous(self.generators()) && self.check_homogeneous().is_ok();
        let leads = if is_homogeneous { self.graded() } else { self }.modular_basis(control)?.leading_monomials();
        GradedSeries::new(&leads, self.ring().degrees(), self.ring().grading_rank(), control)
    }
}

impl GradedSeries {
    /// For monomials that generate minimally, in variables with these degrees of length `rank`.
    pub fn new(generators: &[Vec<u32>], degrees: &[Degree], rank: usize, control: &Control) -> Result<Self> {
        let degree = |monomial: &[u32]| {
            let entry = |k: usize| monomial.iter().zip(degrees).map(|(&e, degree)| i64::from(e) * degree.0[k]).sum();
            Degree((0..rank).map(entry).collect())
        };
        Ok(Self { numerator: numerator(generators, degrees.len(), degree, control)?, denominator: degrees.to_vec() })
    }

    /// The terms whose degrees are at most `bound` under `heft`, which is positive on the denominator.
    pub fn expansion(&self, heft: &[i64], bound: i128, control: &Control) -> Result<Terms> {
        self.denominator
            .iter()
            .try_fold(self.numerator.clone(), |terms, step| over(&terms, step, heft, bound, control))
            .map(|terms| terms.into_iter().filter(|(degree, _)| degree.dot(heft) <= bound).collect())
    }

    /// The value of the Hilbert function.
    pub fn coefficient(&self, degree: &Degree, heft: &[i64], control: &Control) -> Result<Rational> {
        let is_unit_vector =
            |step: &Degree| step.0.iter().all(|entry| (0..=1).contains(entry)) && step.0.iter().sum::<i64>() == 1;
        if !self.denominator.iter().all(is_unit_vector) {
            return Ok(self.expansion(heft, degree.dot(heft), control)?.remove(degree).unwrap_or(Rational::ZERO));
        }
        let monomials = |k: usize, shift: &Degree| {
            let variables = self.denominator.iter().filter(|step| step.0[k] == 1).count();
            match (usize::try_from(degree.0[k].saturating_sub(shift.0[k])), variables.checked_sub(1)) {
                (Ok(rest), Some(n)) => binomial(rest + n, n),
                (rest, _) => u8::from(rest == Ok(0)).into(),
            }
        };
        let term =
            |(shift, c): (&Degree, &Rational)| (0..heft.len()).fold(c.numerator(), |n, k| n * monomials(k, shift));
        Ok(self.numerator.iter().map(term).sum::<BigInt>().into())
    }

    /// Cancels the factors of the denominator that divide the numerator, those of high degree first.
    pub fn reduced(&self, heft: &[i64], control: &Control) -> Result<Self> {
        let mut steps = self.denominator.clone();
        steps.sort_by_key(|step| std::cmp::Reverse(step.dot(heft)));
        let mut reduced = Self { numerator: self.numerator.clone(), denominator: Vec::new() };
        for step in steps {
            let top = reduced.numerator.keys().map(|degree| degree.dot(heft)).max().unwrap_or(0);
            let quotient = over(&reduced.numerator, &step, heft, top, control)?;
            if quotient.keys().all(|degree| degree.dot(heft) + step.dot(heft) <= top) {
                reduced.numerator = quotient;
            } else {
                reduced.denominator.push(step);
            }
        }
        Ok(reduced)
    }

    /// The Hilbert polynomial, if every variable has degree one.
    pub fn polynomial(&self) -> Result<HilbertPolynomial> {
        if self.denominator.iter().any(|step| step.0 != [1]) {
            return Err(Error::invalid("a Hilbert polynomial needs a ring whose variables all have degree one"));
        }
        let terms = self.numerator.iter().map(|(degree, c)| (degree.0[0].unsigned_abs(), c.numerator()));
        let mut coefficients: Vec<BigInt> = at_one(terms.collect()).take(self.denominator.len()).collect();
        coefficients.reverse();
        Ok(HilbertPolynomial::new(coefficients))
    }

    /// The part of one degree of the numerator at T = 1 - h. It is zero below the codimension, and there it is the
    /// multidegree (Miller and Sturmfels, "Combinatorial commutative algebra", 2005, section 8.5).
    pub fn class(&self, codimension: usize, ring: &Arc<Ring>) -> Result<Polynomial> {
        debug_assert_eq!(*ring.domain(), Ground::Integers);
        let mut sum = Sum::new(ring);
        for (degree, coefficient) in &self.numerator {
            let divisor = ring.linear_form(degree.0.iter().map(|&entry| (-entry).into()));
            sum.add_scaled(coefficient, &divisor.pow(codimension as u64)?);
        }
        let factorial = ring.constant((1..=codimension).product::<BigInt>().into());
        sum.finish()
            .divide(&factorial)
            .ok_or_else(|| Error::invalid("the codimension is lower than it was taken to be"))
    }
}

/// The series `terms` over 1 - T^step, up to a bound.
fn over(terms: &Terms, step: &Degree, heft: &[i64], bound: i128, control: &Control) -> Result<Terms> {
    let mut waiting: BTreeMap<(i128, Degree), Rational> =
        terms.iter().map(|(degree, c)| ((degree.dot(heft), degree.clone()), c.clone())).collect();
    let mut quotient = Terms::new();
    while let Some(((weight, degree), coefficient)) = waiting.pop_first()
        && weight <= bound
    {
        control.check()?;
        if quotient.len() == MAX_TERMS {
            return Err(Error::limit(format!("the expansion of a Hilbert series is limited to {MAX_TERMS} terms")));
        }
        if !coefficient.is_zero() {
            let next = waiting.entry((weight + step.dot(heft), &degree + step)).or_insert(Rational::ZERO);
            *next = &*next + &coefficient;
            quotient.insert(degree, coefficient);
        }
    }
    Ok(quotient)
}

/// An integer combination of the Hilbert polynomials of P^0, P^1, and so on.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct HilbertPolynomial {
    /// The last is not zero.
    coefficients: Vec<BigInt>,
}

impl HilbertPolynomial {
    pub fn new(mut coefficients: Vec<BigInt>) -> Self {
        while coefficients.pop_if(|last| last.is_zero()).is_some() {}
        Self { coefficients }
    }

    pub fn coefficients(&self) -> &[BigInt] {
        &self.coefficients
    }

    pub fn value(&self, at: &BigInt) -> BigInt {
        let (mut sum, mut space) = (BigInt::zero(), BigInt::one());
        for (next, coefficient) in (1usize..).zip(&self.coefficients) {
            sum += coefficient * &space;
            space = space * (at + next) / next;
        }
        sum
    }

    /// The same polynomial in the first variable of a ring over QQ.
    pub fn in_ring(&self, ring: &Arc<Ring>) -> Result<Polynomial> {
        let (mut sum, mut space) = (ring.zero(), ring.one());
        for (next, coefficient) in (1..).zip(&self.coefficients) {
            sum = &sum + &space.scale(&coefficient.clone().into());
            let reciprocal = Rational::ONE.checked_div(&next.into()).expect("the count starts at one");
            space = space.times(&(&ring.variable(0).scale(&reciprocal) + &ring.one()))?;
        }
        Ok(sum)
    }

    /// The arithmetic genus of the section by so many general hyperplanes.
    pub fn genus(&self, hyperplanes: usize) -> BigInt {
        let section = &self.coefficients[hyperplanes..];
        let excess = section.iter().sum::<BigInt>() - 1;
        if section.len() % 2 == 1 { excess } else { -excess }
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::poly::monomial::divides;
    use crate::poly::testing::polynomials;

    #[test]
    fn the_hilbert_function_counts_standard_monomials() {
        let mut control = Control::seeded(1);
        let gradings: [[&[i64]; 4]; 4] = [
            [&[1]; 4],
            [&[1], &[2], &[3], &[2]],
            [&[1, 0], &[1, 0], &[0, 1], &[0, 1]],
            [&[1, 0], &[1, 0], &[-1, 1], &[0, 1]],
        ];
        for grading in gradings {
            let (names, degrees) =
                (["a", "b", "c", "d"].map(String::from), grading.map(|degree| Degree(degree.to_vec())));
            let ring = Ring::new(Ground::Rationals, names.into(), degrees.into(), &[]).unwrap();
            let ideal = Ideal::new(&ring, polynomials(&ring, "a^2*c, b*c*d, a*d^3"));
            let (series, heft) = (ideal.graded_series(&mut control).unwrap(), ring.heft().unwrap());
            let reduced = series.reduced(heft, &control).unwrap();
            assert_eq!(reduced.expansion(heft, 12, &control), series.expansion(heft, 12, &control));
            for degree in heft.iter().map(|_| -2..8).multi_cartesian_product().map(Degree) {
                let mut monomials = ring.monomials_of_degree(&degree).unwrap();
                monomials.retain(|m| !ideal.generators().iter().any(|f| divides(f.term(0).monomial, m)));
                assert_eq!(series.coefficient(&degree, heft, &control), Ok((monomials.len() as i64).into()));
                if let (Ok(polynomial), 5..) = (series.polynomial(), degree.0[0]) {
                    assert_eq!(polynomial.value(&degree.0[0].into()), monomials.len().into());
                }
            }
        }
    }
}
