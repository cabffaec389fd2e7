//! The ambient space, a product of projective spaces, and its Chow ring ZZ[h_1, ..., h_k] / (h_j^(n_j + 1)).

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;

use crate::arith::{Ground, Rational, binomial};
use crate::error::{Error, Result};
use crate::poly::{Ambient, Degree, Polynomial, Ring, Sum, monomial};

/// A product of general linear subspaces, by their dimensions. It pairs with the monomial that has those exponents.
pub type Section = Vec<u32>;

#[derive(Clone, Debug, PartialEq)]
pub struct Space {
    /// For each factor, the variables that are its coordinates.
    factors: Vec<Vec<usize>>,
    /// The polynomials in the hyperplane classes. A class is one of them with no exponent too large.
    classes: Arc<Ring>,
}

impl Space {
    pub fn of(ring: &Ring) -> Result<Self> {
        let Some(Ambient::ProjectiveProduct(factors)) = ring.ambient() else {
            return Err(Error::limit(
                "classes are limited to projective spaces and their products, whose variables have degree one",
            ));
        };
        let names = match factors.len() {
            1 => vec!["h".to_owned()],
            count => (1..=count).map(|factor| format!("h_{factor}")).collect(),
        };
        Ok(Self { factors, classes: Ring::standard(Ground::Integers, names) })
    }

    pub fn factors(&self) -> &[Vec<usize>] {
        &self.factors
    }

    pub fn classes(&self) -> &Arc<Ring> {
        &self.classes
    }

    /// The section that is the whole space. Its monomial is the class of a point.
    pub fn whole(&self) -> Section {
        self.factors.iter().map(|factor| factor.len() as u32 - 1).collect()
    }

    pub fn dimension(&self) -> usize {
        dimension(&self.whole())
    }

    /// All the sections, largest first.
    pub fn sections(&self) -> Vec<Section> {
        let all = self.whole().into_iter().map(|top| 0..=top).multi_cartesian_product();
        all.sorted_by_key(|section| std::cmp::Reverse(dimension(section))).collect()
    }

    pub fn monomial(&self, coefficient: Rational, section: &[u32]) -> Polynomial {
        self.classes.term(coefficient, section.to_vec())
    }

    /// The class of a hypersurface.
    pub fn divisor(&self, degree: &Degree) -> Polynomial {
        self.truncate(&self.classes.linear_form(degree.0.iter().map(|&entry| entry.into())))
    }

    pub fn product(&self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        Ok(self.truncate(&a.times(b)?))
    }

    /// The inverse of 1 + `nilpotent`.
    pub fn inverse_of_one_plus(&self, nilpotent: &Polynomial) -> Result<Polynomial> {
        let one = self.classes.one();
        (0..self.dimension()).try_fold(one.clone(), |series, _| Ok(&one - &self.product(nilpotent, &series)?))
    }

    /// Divides the part of codimension j by (1 + D)^(j + 1). The twists by D and by -D are inverse to each other.
    pub fn twist(&self, class: &Polynomial, divisor: &Polynomial) -> Result<Polynomial> {
        let series = self.inverse_of_one_plus(divisor)?;
        (0..=self.dimension()).rev().try_fold(self.classes.zero(), |sum, j| {
            self.product(&(&sum + &class.filter_terms(|monomial| dimension(monomial) == j)), &series)
        })
    }

    /// The product of the (1 + h_j)^(exponent_j).
    pub fn power_of_hyperplanes(&self, exponents: &[u32]) -> Polynomial {
        let mut sum = Sum::new(&self.classes);
        for monomial in exponents.iter().zip(self.whole()).map(|(&e, top)| 0..=e.min(top)).multi_cartesian_product() {
            let binomials = exponents.iter().zip(&monomial).map(|(&n, &k)| binomial(n as usize, k as usize));
            sum.add_term(binomials.product::<BigInt>().into(), &monomial);
        }
        sum.finish()
    }

    /// The total Chern class of the tangent bundle.
    pub fn tangent_class(&self) -> Polynomial {
        self.power_of_hyperplanes(&self.whole().iter().map(|n| n + 1).collect::<Vec<u32>>())
    }

    /// The degree of the part of dimension zero.
    pub fn integral(&self, class: &Polynomial) -> Rational {
        class.coefficient(&self.whole())
    }

    /// The powers of the hyperplane classes that vanish.
    pub fn relations(&self) -> Vec<Polynomial> {
        let whole = self.whole();
        let power = |j: usize| (0..whole.len()).map(|i| if i == j { whole[j] + 1 } else { 0 }).collect();
        (0..whole.len()).map(|j| self.classes.term(Rational::ONE, power(j))).collect()
    }

    pub fn truncate(&self, f: &Polynomial) -> Polynomial {
        let whole = self.whole();
        f.filter_terms(|exponents| monomial::divides(exponents, &whole))
    }
}

pub fn dimension(section: &[u32]) -> usize {
    section.iter().sum::<u32>() as usize
}
