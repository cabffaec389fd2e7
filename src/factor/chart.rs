//! Coordinates on the torus in which a polynomial is monic, up to a monomial.
//!
//! Give the variables integer weights under which one term of f is heavier than all others, and let the exponent of a
//! new variable t be the weight. Every divisor of f then has a single heaviest term too. So it has positive degree in t,
//! and its monic images determine it: there are no contents to remove and no leading coefficients to distribute. Sparse
//! polynomials stay sparse. These are the regularising weights of Demin and van der Hoeven.

use std::sync::Arc;

use itertools::Itertools;
use rand::Rng;

use super::dense::{Dense, Univariate};
use super::field::Galois;
use super::normal::frobenius_root;
use crate::arith::{Domain, Ground, Rational};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::poly::monomial::total_degree;
use crate::poly::{Polynomial, Ring, Sum};

/// Images are dense in two variables, and the Frobenius matrix is square in the degree.
pub const MAX_DENSE_DEGREE: u64 = 1 << 12;

/// The work grows with the square of the degree in t, so it pays to choose among a few sets of weights.
const CANDIDATES: usize = 4;

pub struct Chart {
    weights: Vec<i64>,
    /// The variable that t replaces. Its weight is 1 or -1, so that the change of coordinates can be undone.
    pivot: usize,
    /// For forms, a variable of weight zero that is set to one.
    dropped: Option<usize>,
    /// The other variables that occur. They are the coordinates after t.
    others: Vec<usize>,
}

/// A term in the coordinates of a chart, t first.
#[derive(Clone, Debug)]
pub struct LaurentTerm<E = u64> {
    pub coefficient: E,
    pub exponents: Vec<i64>,
}

fn heights<'a>(f: &'a Polynomial, weights: &'a [i64]) -> impl Iterator<Item = i64> + 'a {
    f.terms().map(move |term| term.monomial.iter().zip(weights).map(|(&e, weight)| i64::from(e) * weight).sum())
}

fn is_form(f: &Polynomial) -> bool {
    f.terms().map(|term| total_degree(term.monomial)).all_equal()
}

fn too_large() -> Error {
    Error::limit(format!("the degree is too high for gcds and factors: the limit is {MAX_DENSE_DEGREE}"))
}

impl Chart {
    /// A chart for some polynomials, in which the first is monic and, unless it is a p-th power, has a derivative.
    /// That one must not be constant, and no variable may divide it.
    pub fn new(polynomials: &[&Polynomial], control: &mut Control) -> Result<Self> {
        if polynomials.iter().any(|f| u64::from(f.total_degree()) > MAX_DENSE_DEGREE) {
            return Err(too_large());
        }
        let (f, count) = (polynomials[0], polynomials[0].ring().variable_count());
        let bounds: Vec<Vec<u32>> = polynomials.iter().map(|f| f.partial_degrees()).collect();
        let own: Vec<usize> = (0..count).filter(|&i| bounds[0][i] > 0).collect();
        let are_forms = polynomials.iter().all(|f| is_form(f));
        let p = if frobenius_root(f).is_some() { 0 } else { i64::from(f.domain().characteristic()) };
        let mut found: Vec<(i64, usize, Vec<i64>)> = Vec::new();
        let consider = |pivot: usize, weights: Vec<i64>| {
            let heights: Vec<i64> = heights(f, &weights).collect();
            let (low, high) = heights.iter().copied().minmax().into_option()?;
            let is_alone = |end: i64| heights.iter().filter(|&&height| height == end).count() == 1;
            let sign = if is_alone(high) { 1 } else { is_alone(low).then_some(-1)? };
            let has_derivative = p == 0 || heights.iter().any(|height| (height - low) % p != 0);
            has_derivative.then(|| (high - low, pivot, weights.iter().map(|weight| sign * weight).collect()))
        };
        found
            .extend(own.iter().filter_map(|&pivot| consider(pivot, (0..count).map(|i| (i == pivot).into()).collect())));
        // By the isolation lemma, random weights succeed once their range is wide enough.
        let wanted = if found.is_empty() { CANDIDATES } else { 0 };
        let mut trial = 0;
        while found.len() < wanted {
            control.check()?;
            let (range, random) = (1 + trial / 16, control.random());
            let mut weights = vec![0; count];
            own.iter().for_each(|&i| weights[i] = random.random_range(-range..=range));
            let place = random.random_range(0..own.len());
            if are_forms {
                weights[own[(place + random.random_range(1..own.len())) % own.len()]] = 0;
            }
            weights[own[place]] = 1;
            found.extend(consider(own[place], weights));
            trial += 1;
        }
        let (_, pivot, weights) = found.into_iter().min().expect("weights were found");
        let dropped = own.iter().copied().filter(|&i| are_forms && weights[i] == 0).max_by_key(|&i| bounds[0][i]);
        let is_other = |i: &usize| *i != pivot && Some(*i) != dropped && bounds.iter().any(|bounds| bounds[*i] > 0);
        let chart = Self { weights, pivot, dropped, others: (0..count).filter(is_other).collect() };
        if polynomials.iter().any(|f| chart.degree(f) as u64 > MAX_DENSE_DEGREE) { Err(too_large()) } else { Ok(chart) }
    }

    /// The number of coordinates, t among them.
    pub fn dimension(&self) -> usize {
        1 + self.others.len()
    }

    /// The degree in t, once powers of t are divided out.
    pub fn degree(&self, f: &Polynomial) -> usize {
        heights(f, &self.weights).minmax().into_option().map_or(0, |(low, high)| (high - low) as usize)
    }

    pub fn support(&self, f: &Polynomial) -> Support {
        let low = heights(f, &self.weights).min().unwrap_or(0);
        let mut columns = vec![heights(f, &self.weights).map(|height| (height - low) as u32).collect()];
        columns.extend(self.others.iter().map(|&i| f.terms().map(|term| term.monomial[i]).collect::<Vec<u32>>()));
        let degrees = columns.iter().map(|column| column.iter().max().map_or(0, |&e| e as usize)).collect();
        Support { columns, degrees }
    }

    /// The polynomial that has these terms in the chart, up to a monomial, and that no variable divides.
    pub fn polynomial<K: Domain>(&self, ring: &Arc<Ring<K>>, terms: &[LaurentTerm<K::Element>]) -> Polynomial<K> {
        let original = |term: &LaurentTerm<K::Element>| {
            let mut monomial = vec![0; ring.variable_count()];
            self.others.iter().zip(&term.exponents[1..]).for_each(|(&i, &exponent)| monomial[i] = exponent);
            let weight: i64 = monomial.iter().zip(&self.weights).map(|(exponent, weight)| exponent * weight).sum();
            monomial[self.pivot] = (term.exponents[0] - weight) * self.weights[self.pivot];
            if let Some(dropped) = self.dropped {
                monomial[dropped] = -monomial.iter().sum::<i64>();
            }
            monomial
        };
        let monomials: Vec<Vec<i64>> = terms.iter().map(original).collect();
        let least: Vec<i64> = (0..ring.variable_count())
            .map(|i| monomials.iter().map(|monomial| monomial[i]).min().unwrap_or(0))
            .collect();
        let mut sum = Sum::with_capacity(ring, terms.len());
        for (term, monomial) in terms.iter().zip(&monomials) {
            let monomial: Vec<u32> = monomial.iter().zip(&least).map(|(e, least)| (e - least) as u32).collect();
            sum.add_term(term.coefficient.clone(), &monomial);
        }
        sum.finish()
    }
}

impl<E: Clone> LaurentTerm<E> {
    /// The terms of a polynomial in t alone, those with the coefficient `zero` left out.
    pub fn of(f: &[E], zero: &E) -> Vec<Self>
    where
        E: PartialEq,
    {
        let term =
            |(coefficient, degree): (&E, i64)| Self { coefficient: coefficient.clone(), exponents: vec![degree] };
        f.iter().zip(0..).filter(|(coefficient, _)| *coefficient != zero).map(term).collect()
    }
}

/// The monomials of a polynomial in a chart. A point has an entry for each coordinate, and that of t is one.
pub struct Support {
    /// For each coordinate, its exponent in each term.
    pub columns: Vec<Vec<u32>>,
    pub degrees: Vec<usize>,
}

impl Support {
    /// The index of a term of the highest degree in t.
    pub fn top(&self) -> usize {
        self.columns[0].iter().position_max().expect("the polynomial is not zero")
    }

    /// Multiplies each of the `values` by the value of its term's monomial.
    pub fn scale<K: Domain>(&self, domain: &K, values: &mut [K::Element], point: &[K::Element]) {
        for (i, entry) in point.iter().enumerate().filter(|(_, entry)| **entry != domain.one()) {
            let powers = std::iter::successors(Some(domain.one()), |power| Some(domain.mul(power, entry)));
            let powers: Vec<K::Element> = powers.take(self.degrees[i] + 1).collect();
            for (value, &exponent) in values.iter_mut().zip(&self.columns[i]).filter(|(_, exponent)| **exponent > 0) {
                *value = domain.mul(value, &powers[exponent as usize]);
            }
        }
    }

    /// The polynomial in t that the terms with these `coefficients` make at a point.
    pub fn at<K: Univariate>(
        &self,
        domain: &K,
        mut coefficients: Vec<K::Element>,
        point: &[K::Element],
    ) -> Dense<K::Element> {
        self.scale(domain, &mut coefficients, point);
        let mut f = vec![domain.zero(); self.degrees[0] + 1];
        for (value, &degree) in coefficients.iter().zip(&self.columns[0]) {
            f[degree as usize] = domain.add(&f[degree as usize], value);
        }
        domain.trimmed(f)
    }

    pub fn at_ground(&self, f: &Polynomial, point: &[Rational]) -> Dense<Rational> {
        let domain: &Ground = f.domain();
        self.at(domain, f.terms().map(|term| term.coefficient.clone()).collect(), point)
    }
}

/// A polynomial in a chart, over a finite field.
pub struct Image<'a> {
    pub field: &'a Galois,
    pub support: &'a Support,
    pub coefficients: Vec<u64>,
}

impl<'a> Image<'a> {
    /// Fails where the characteristic divides a coefficient, so that an image has all the degrees of the original.
    pub fn new(f: &Polynomial, support: &'a Support, field: &'a Galois) -> Option<Self> {
        let residue = |a: &Rational| a.residue(field.characteristic()).filter(|&residue| residue != 0).map(u64::from);
        Some(Self {
            field,
            support,
            coefficients: f.terms().map(|term| residue(term.coefficient)).collect::<Option<_>>()?,
        })
    }

    pub fn random_point(&self, control: &mut Control) -> Vec<u64> {
        let rest = (1..self.support.degrees.len()).map(|_| self.field.random_unit(control.random()));
        [1].into_iter().chain(rest).collect()
    }

    pub fn at(&self, point: &[u64]) -> Dense {
        self.support.at(self.field, self.coefficients.clone(), point)
    }
}
