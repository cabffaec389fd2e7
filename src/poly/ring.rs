//! Graded polynomial rings.

use std::sync::Arc;

use super::degree::{self, Degree};
use super::monomial::MAX_DEGREE;
use super::order::{Block, Criterion, MonomialOrder};
use super::{Polynomial, Sum};
use crate::arith::{Domain, Ground};
use crate::control::Random;
use crate::error::{Error, Result};

/// Rings are equal when they are described alike. The language keeps its own notion of which ring is which.
#[derive(Clone, Debug, PartialEq)]
pub struct Ring<K: Domain = Ground> {
    domain: K,
    names: Arc<[String]>,
    grading: Arc<Grading>,
    order: Arc<MonomialOrder>,
    /// So many of the last variables belong to the coefficients, as `a` does in `QQ[a][x]`.
    parameters: usize,
}

#[derive(Debug, PartialEq, Eq)]
struct Grading {
    rank: usize,
    degrees: Vec<Degree>,
    /// A covector that is positive on the degrees, where there is one.
    heft: Option<Vec<i64>>,
    /// The variables' degrees under the heft vector, or ones without it.
    weights: Vec<u32>,
}

/// The space that has a ring as its homogeneous coordinate ring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ambient {
    /// For each factor, the variables that are its coordinates. P^n has one factor.
    ProjectiveProduct(Vec<Vec<usize>>),
}

/// The most monomials that one graded piece may list, times the number of variables.
const MAX_PIECE: usize = 1 << 27;

impl<K: Domain> Ring<K> {
    /// Every variable has degree one, and the order is graded reverse lexicographic.
    pub fn standard(domain: K, names: Vec<String>) -> Arc<Self> {
        let weights = vec![1; names.len()];
        let order = Arc::new(MonomialOrder::new(&[], &weights));
        let grading = Grading { rank: 1, degrees: vec![1.into(); names.len()], heft: Some(vec![1]), weights };
        Arc::new(Self { domain, names: names.into(), grading: Arc::new(grading), order, parameters: 0 })
    }

    /// A standard ring for use inside a computation, in the variables `x_0`, `x_1`, and so on.
    pub fn anonymous(domain: K, variables: usize) -> Arc<Self> {
        Self::standard(domain, (0..variables).map(|i| format!("x_{i}")).collect())
    }

    pub fn new(domain: K, names: Vec<String>, degrees: Vec<Degree>, order: &[Block]) -> Result<Arc<Self>> {
        let rank = degrees.first().map_or(1, |degree| degree.0.len());
        if degrees.len() != names.len() {
            return Err(Error::invalid(format!("{} variables were given {} degrees", names.len(), degrees.len())));
        }
        if degrees.iter().any(|degree| degree.0.len() != rank) {
            return Err(Error::invalid("the degrees of the variables have different lengths"));
        }
        if degrees.iter().flat_map(|degree| &degree.0).any(|entry| entry.unsigned_abs() > MAX_DEGREE.into()) {
            return Err(Error::limit("the degree of a variable is limited to 2^31 - 1"));
        }
        let weigh =
            |heft: &[i64]| -> Option<Vec<u32>> { degrees.iter().map(|d| d.dot(heft).try_into().ok()).collect() };
        let heft = degree::heft(&degrees, rank).filter(|heft| weigh(heft).is_some());
        let weights = heft.as_deref().and_then(weigh).unwrap_or_else(|| vec![1; names.len()]);
        let order = Arc::new(MonomialOrder::new(order, &weights));
        let grading = Arc::new(Grading { rank, degrees, heft, weights });
        Ok(Arc::new(Self { domain, names: names.into(), grading, order, parameters: 0 }))
    }

    /// The same variables, grading and order, over other coefficients.
    pub fn over<L: Domain>(&self, domain: L) -> Arc<Ring<L>> {
        Arc::new(Ring {
            domain,
            names: self.names.clone(),
            grading: self.grading.clone(),
            order: self.order.clone(),
            parameters: self.parameters,
        })
    }

    /// The ring in these variables and then those of `other`, with the gradings side by side and the product order.
    pub fn tensor(&self, other: &Self, names: Vec<String>) -> Result<Arc<Self>> {
        let (before, after) = (Degree::zero(self.degree_length()), Degree::zero(other.degree_length()));
        let joined = |a: &Degree, b: &Degree| Degree([&a.0[..], &b.0].concat());
        let own = self.degrees().iter().map(|degree| joined(degree, &after));
        let degrees = own.chain(other.degrees().iter().map(|degree| joined(&before, degree))).collect();
        let shifted = other.order.blocks().into_iter().map(|block| match block {
            Block::Weights(weights) => Block::Weights([vec![0; self.variable_count()], weights].concat()),
            block => block,
        });
        let order: Vec<Block> = self.order.blocks().into_iter().chain(shifted).collect();
        Self::new(other.domain.clone(), names, degrees, &order)
    }

    /// The same ring, with so many of its last variables counted among the coefficients.
    pub fn with_parameters(&self, parameters: usize) -> Arc<Self> {
        Arc::new(Self { parameters, ..self.clone() })
    }

    /// The number of variables that do not belong to the coefficients. They come first.
    pub fn own_count(&self) -> usize {
        self.variable_count() - self.parameters
    }

    /// The same variables and grading, in another order.
    pub fn with_order(&self, order: &[Block]) -> Arc<Self> {
        Arc::new(Self { order: Arc::new(MonomialOrder::new(order, self.weights())), ..self.clone() })
    }

    /// A ring for use inside a computation, graded by positive weights.
    pub fn weighted(domain: K, weights: &[u32], order: &[Block]) -> Result<Arc<Self>> {
        let names = (0..weights.len()).map(|i| format!("x_{i}")).collect();
        Self::new(domain, names, weights.iter().map(|&weight| weight.into()).collect(), order)
    }

    /// The ring with a last variable of weight one, ordered so that homogenising keeps the terms in order.
    pub fn homogenizing(&self) -> Result<Arc<Self>> {
        let ring = Self::weighted(self.domain.clone(), &[self.weights(), &[1]].concat(), &[])?;
        if self.order == self.with_order(&[]).order {
            return Ok(ring);
        }
        Ok(Arc::new(Self { order: Arc::new(self.order.with_tie_breaker(self.variable_count())), ..(*ring).clone() }))
    }

    /// Whether the order compares the degrees under [`Self::weights`] before anything else.
    pub fn is_ordered_by_degree(&self) -> bool {
        matches!(self.order.criteria().first(), Some(Criterion::Weight(weights)) if weights == self.weights())
    }

    pub fn domain(&self) -> &K {
        &self.domain
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }

    #[inline]
    pub fn variable_count(&self) -> usize {
        self.names.len()
    }

    pub fn order(&self) -> &MonomialOrder {
        &self.order
    }

    /// The number of entries in a degree.
    pub fn degree_length(&self) -> usize {
        self.grading.rank
    }

    /// The degrees of the variables.
    pub fn degrees(&self) -> &[Degree] {
        &self.grading.degrees
    }

    /// Positive weights of the variables. Where the grading has finite pieces, a homogeneous polynomial is
    /// homogeneous for these weights too.
    pub fn weights(&self) -> &[u32] {
        &self.grading.weights
    }

    /// The length of a degree.
    pub fn grading_rank(&self) -> usize {
        self.grading.rank
    }

    /// The covector that turns degrees into weights, if the graded pieces are finite.
    pub fn heft(&self) -> Option<&[i64]> {
        self.grading.heft.as_deref()
    }

    pub fn degree_of(&self, monomial: &[u32]) -> Degree {
        let entry = |k: usize| monomial.iter().zip(self.degrees()).map(|(&e, d)| i64::from(e) * d.0[k]).sum();
        Degree((0..self.grading.rank).map(entry).collect())
    }

    /// The ambient space that the grading describes, if it describes one.
    pub fn ambient(&self) -> Option<Ambient> {
        if self.parameters > 0 {
            return None;
        }
        let mut factors = vec![Vec::new(); self.grading.rank];
        for (variable, degree) in self.degrees().iter().enumerate() {
            let factor = degree.0.iter().position(|&entry| entry == 1)?;
            if degree.0.iter().filter(|&&entry| entry != 0).count() > 1 {
                return None;
            }
            factors[factor].push(variable);
        }
        factors.iter().all(|factor| !factor.is_empty()).then_some(Ambient::ProjectiveProduct(factors))
    }

    pub fn zero(self: &Arc<Self>) -> Polynomial<K> {
        Polynomial::from_sorted(self.clone(), Vec::new(), Vec::new())
    }

    pub fn one(self: &Arc<Self>) -> Polynomial<K> {
        self.constant(self.domain.one())
    }

    pub fn constant(self: &Arc<Self>, coefficient: K::Element) -> Polynomial<K> {
        self.term(coefficient, vec![0; self.variable_count()])
    }

    pub fn variable(self: &Arc<Self>, index: usize) -> Polynomial<K> {
        self.term(self.domain.one(), (0..self.variable_count()).map(|i| u32::from(i == index)).collect())
    }

    pub fn variables(self: &Arc<Self>) -> Vec<Polynomial<K>> {
        (0..self.variable_count()).map(|index| self.variable(index)).collect()
    }

    /// The monomial's total degree must be within [`MAX_DEGREE`].
    pub fn term(self: &Arc<Self>, coefficient: K::Element, monomial: Vec<u32>) -> Polynomial<K> {
        if self.domain.is_zero(&coefficient) {
            return self.zero();
        }
        Polynomial::from_sorted(self.clone(), monomial, vec![coefficient])
    }

    /// The sum of the first variables, each times its coefficient.
    pub fn linear_form(self: &Arc<Self>, coefficients: impl IntoIterator<Item = K::Element>) -> Polynomial<K> {
        let mut sum = Sum::new(self);
        let mut monomial = vec![0; self.variable_count()];
        for (index, coefficient) in coefficients.into_iter().enumerate() {
            monomial[index] = 1;
            sum.add_term(coefficient, &monomial);
            monomial[index] = 0;
        }
        sum.finish()
    }

    /// All the monomials of one degree, greatest first.
    pub fn monomials_of_degree(&self, degree: &Degree) -> Result<Vec<Vec<u32>>> {
        if degree.0.len() != self.grading.rank {
            return Err(Error::invalid(format!("a degree in this ring has length {}", self.grading.rank)));
        }
        let Some(heft) = &self.grading.heft else {
            return Err(Error::invalid("this ring has infinitely many monomials of one degree"));
        };
        if degree.dot(heft) < 0 {
            return Ok(Vec::new());
        }
        let weight = u32::try_from(degree.dot(heft)).ok().filter(|&weight| weight <= MAX_DEGREE);
        let mut monomials = self.monomials_of_weight(weight.ok_or(Error::ExponentOverflow)?)?;
        if self.grading.rank > 1 {
            monomials.retain(|monomial| self.degree_of(monomial) == *degree);
        }
        monomials.sort_unstable_by(|a, b| self.order.compare(b, a));
        Ok(monomials)
    }

    /// Counts like an odometer through the exponents of all variables but the last, which takes up the slack.
    fn monomials_of_weight(&self, weight: u32) -> Result<Vec<Vec<u32>>> {
        let Some((&last, others)) = self.weights().split_last() else {
            return Ok(if weight == 0 { vec![Vec::new()] } else { Vec::new() });
        };
        let mut monomials = Vec::new();
        let (mut monomial, mut slack) = (vec![0; others.len() + 1], weight);
        for _ in 0..MAX_PIECE / (others.len() + 16) {
            if slack % last == 0 {
                monomial[others.len()] = slack / last;
                monomials.push(monomial.clone());
            }
            let mut wheel = 0;
            while wheel < others.len() && slack < others[wheel] {
                slack += std::mem::take(&mut monomial[wheel]) * others[wheel];
                wheel += 1;
            }
            if wheel == others.len() {
                return Ok(monomials);
            }
            monomial[wheel] += 1;
            slack -= others[wheel];
        }
        Err(Error::limit(format!("too many monomials of degree {weight}: the limit is {}", monomials.len())))
    }

    /// A form with a random coefficient for every monomial of the degree.
    pub fn random_form(self: &Arc<Self>, degree: &Degree, random: &mut Random) -> Result<Polynomial<K>> {
        let (mut exponents, mut coefficients) = (Vec::new(), Vec::new());
        for monomial in self.monomials_of_degree(degree)? {
            let coefficient = self.domain.random(random);
            if !self.domain.is_zero(&coefficient) {
                exponents.extend(monomial);
                coefficients.push(coefficient);
            }
        }
        Ok(Polynomial::from_sorted(self.clone(), exponents, coefficients))
    }
}
