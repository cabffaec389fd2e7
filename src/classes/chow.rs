//! The ambient space and its Chow ring. For a product of projective spaces that is ZZ[h_1, ..., h_k] / (h_j^(n_j + 1)).
//! On another toric variety the h_j are a basis of nef classes, and a class is any polynomial that represents it.

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;

use super::nef::{Dual, NefBasis};
use crate::arith::{Ground, Rational, binomial};
use crate::error::{Error, Result};
use crate::poly::{Ambient, Degree, Polynomial, Ring, Sum, monomial};

/// A product of general linear subspaces, by their dimensions. In general, the intersection of as many general
/// divisors of each class h_j as its j-th entry falls short of that of the whole space.
pub type Section = Vec<u32>;

#[derive(Clone)]
pub struct Space {
    /// For each factor of a product of projective spaces, the variables that are its coordinates.
    factors: Vec<Vec<usize>>,
    toric: Option<Arc<Toric>>,
    /// The polynomials in the h_j. A class is one of them with no exponent too large.
    classes: Arc<Ring>,
}

struct Toric {
    basis: Arc<NefBasis>,
    duals: Vec<Dual>,
}

impl Space {
    pub fn of(ring: &Ring) -> Result<Self> {
        let Some(Ambient::ProjectiveProduct(factors)) = ring.ambient() else {
            return Err(Error::limit(
                "classes are limited to projective spaces and their products, whose variables have degree one, and to a smooth toric variety that is given first, as in `csm(X, I)`",
            ));
        };
        let names = match factors.len() {
            1 => vec!["h".to_owned()],
            count => (1..=count).map(|factor| format!("h_{factor}")).collect(),
        };
        Ok(Self { factors, toric: None, classes: Ring::standard(Ground::Integers, names) })
    }

    pub fn toric(basis: Arc<NefBasis>) -> Self {
        let classes = Ring::standard(Ground::Rationals, (1..=basis.rank()).map(|j| format!("h_{j}")).collect());
        Self { factors: Vec::new(), toric: Some(Arc::new(Toric { duals: basis.duals(&classes), basis })), classes }
    }

    /// There is none on a product of projective spaces.
    pub fn nef_basis(&self) -> Option<&NefBasis> {
        self.toric.as_ref().map(|toric| &*toric.basis)
    }

    /// The rank of the Picard group.
    pub fn rank(&self) -> usize {
        self.classes.variable_count()
    }

    pub fn is_projective_space(&self) -> bool {
        self.factors.len() == 1
    }

    pub fn factors(&self) -> &[Vec<usize>] {
        &self.factors
    }

    pub fn classes(&self) -> &Arc<Ring> {
        &self.classes
    }

    /// The section that is the whole space.
    pub fn whole(&self) -> Section {
        match self.nef_basis() {
            None => self.factors.iter().map(|factor| factor.len() as u32 - 1).collect(),
            Some(basis) => vec![basis.dimension as u32; basis.rank()],
        }
    }

    pub fn dimension(&self) -> usize {
        self.nef_basis().map_or_else(|| dimension(&self.whole()), |basis| basis.dimension)
    }

    /// How many divisors of each class cut a section out. The same map takes these numbers back to the section.
    pub fn cuts(&self, section: &[u32]) -> Vec<u32> {
        self.whole().iter().zip(section).map(|(whole, own)| whole - own).collect()
    }

    pub fn dimension_of(&self, section: &[u32]) -> usize {
        self.dimension() - dimension(&self.cuts(section))
    }

    /// Sections whose classes are a basis of the Chow ring, largest first.
    pub fn sections(&self) -> Vec<Section> {
        if let Some(toric) = &self.toric {
            return toric.duals.iter().map(|dual| self.cuts(&dual.monomial)).collect();
        }
        let all = self.whole().into_iter().map(|top| 0..=top).multi_cartesian_product();
        all.sorted_by_key(|section| std::cmp::Reverse(dimension(section))).collect()
    }

    /// The class that meets one section in so many points, and the others in none.
    pub fn dual(&self, points: Rational, section: &[u32]) -> Polynomial {
        let Some(toric) = &self.toric else { return self.monomial(points, section) };
        let cuts = self.cuts(section);
        toric.duals.iter().find(|dual| dual.monomial == cuts).expect("it is one of the sections").class.scale(&points)
    }

    /// The Euler characteristic, on a section less a general divisor of each class h_j, of the set with this class.
    pub fn euler_of_chart(&self, class: &Polynomial, section: &[u32]) -> Result<Rational> {
        let cuts = self.cuts(section);
        let divisors = self.power_of_hyperplanes(&cuts.iter().map(|cut| cut + 1).collect_vec());
        let on_section = self.product(class, &self.monomial(Rational::ONE, &cuts))?;
        let low = divisors.filter_terms(|monomial| (1..=self.dimension_of(section)).contains(&dimension(monomial)));
        let divide = |quotient: Polynomial, _: usize| Ok(&on_section - &self.product(&low, &quotient)?);
        Ok(self.integral(&(0..self.dimension_of(section)).try_fold(on_section.clone(), divide)?))
    }

    /// The class with the given values of [`Self::euler_of_chart`], which are zero where they are left out.
    pub fn class_of_charts(&self, mut charts: Vec<(Section, Rational)>) -> Result<Polynomial> {
        charts.sort_by_key(|(section, _)| dimension(section));
        charts.into_iter().try_fold(self.classes.zero(), |class, (section, euler)| {
            let term = match self.toric {
                // Aluffi's involution.
                None => self.product(&self.dual(euler, &section), &self.power_of_hyperplanes(&self.cuts(&section)))?,
                // The system is triangular, and no section is left out.
                Some(_) => self.dual(&euler - &self.euler_of_chart(&class, &section)?, &section),
            };
            Ok(&class + &term)
        })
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
        let Some(basis) = self.nef_basis() else {
            return self.power_of_hyperplanes(&self.whole().iter().map(|n| n + 1).collect::<Vec<u32>>());
        };
        basis.degrees.iter().fold(self.classes.one(), |class, degree| {
            &class + &self.product(&class, &self.divisor(degree)).expect("the degrees are at most the dimension")
        })
    }

    /// The degree of the part of dimension zero.
    pub fn integral(&self, class: &Polynomial) -> Rational {
        let Some(basis) = self.nef_basis() else { return class.coefficient(&self.whole()) };
        class.terms().fold(Rational::ZERO, |sum, term| &sum + &(term.coefficient * &basis.integral(term.monomial)))
    }

    /// The powers of the hyperplane classes that vanish.
    pub fn relations(&self) -> Vec<Polynomial> {
        let whole = self.whole();
        let power = |j: usize| (0..whole.len()).map(|i| if i == j { whole[j] + 1 } else { 0 }).collect();
        (0..whole.len()).map(|j| self.classes.term(Rational::ONE, power(j))).collect()
    }

    pub fn truncate(&self, f: &Polynomial) -> Polynomial {
        let (whole, top) = (self.whole(), self.dimension());
        f.filter_terms(|exponents| monomial::divides(exponents, &whole) && dimension(exponents) <= top)
    }
}

pub fn dimension(section: &[u32]) -> usize {
    section.iter().sum::<u32>() as usize
}
