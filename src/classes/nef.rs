//! A smooth projective toric variety as an ambient space. A basis of its Picard group made of nef classes takes the
//! place of the hyperplane classes: each has no base points, and together they embed the variety.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::arith::linear::Span;
use crate::arith::{Ground, Rational, binomial};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::poly::{Degree, Polynomial, Ring, Sum};
use crate::toric::{ChowRing, Variety};

/// How many small classes are tried for the basis, and how many monomials in it may have the top degree.
const MAX_CLASSES: usize = 200_000;

/// The most boundary divisors that one of those classes is the sum of.
const MAX_SIZE: usize = 1000;

#[derive(Debug)]
pub struct NefBasis {
    pub dimension: usize,
    /// The degrees of the Cox variables, in this basis.
    pub degrees: Vec<Degree>,
    /// For each maximal cone, the variables that are the coordinates of its affine chart.
    pub charts: Vec<Vec<usize>>,
    /// Each basis class, as a sum of boundary divisors.
    divisors: Vec<Vec<Rational>>,
    /// The degrees of the monomials of top degree.
    integrals: FxHashMap<Vec<u32>, Rational>,
}

/// A monomial in the nef classes, with the class that pairs to one with it and to zero with the others of its basis.
pub struct Dual {
    pub monomial: Vec<u32>,
    pub class: Polynomial,
}

/// Fails, naming the hypothesis, unless the variety is smooth and projective.
pub fn check_ambient(variety: &Variety, control: &Control) -> Result<()> {
    let flaw = match () {
        () if !variety.is_complete() => "complete",
        () if !variety.is_smooth() => "smooth",
        () if !variety.is_projective(control)? => "projective",
        () => return Ok(()),
    };
    Err(Error::invalid(format!("an ambient toric variety must be smooth and projective, but this one is not {flaw}")))
}

impl NefBasis {
    pub fn new(variety: &Variety, chow: &ChowRing, control: &mut Control) -> Result<Self> {
        check_ambient(variety, control)?;
        let (charts, dimension, count) = (variety.maximal_cones()?, variety.dimension(), variety.rays().len());
        let given: Vec<Vec<Rational>> =
            variety.degrees()?.iter().map(|degree| degree.0.iter().map(|&entry| entry.into()).collect()).collect();
        let outside = |chart: &Vec<usize>| (0..count).filter(|ray| !chart.contains(ray)).collect_vec();
        let basis_of = |chart: &Vec<usize>| outside(chart).iter().map(|&ray| given[ray].clone()).collect_vec();
        // The divisors outside a maximal cone are a basis, and a class is nef if it is effective in each of these.
        let first = basis_of(&charts[0]);
        let changes: Vec<Vec<Vec<i64>>> =
            charts.iter().map(|chart| coordinates(&first, &basis_of(chart))).try_collect()?;
        let nef = unimodular_basis(count - dimension, &changes, control)?;

        let to_rationals = |vector: &Vec<i64>| vector.iter().map(|&entry| Rational::from(entry)).collect_vec();
        let in_first: Vec<Vec<Rational>> = coordinates(&given, &first)?.iter().map(to_rationals).collect();
        let degrees =
            coordinates(&in_first, &nef.iter().map(to_rationals).collect_vec())?.into_iter().map(Degree).collect();
        let divisor = |class: &Vec<i64>| {
            let mut coefficients = vec![Rational::ZERO; count];
            outside(&charts[0]).into_iter().zip(class).for_each(|(ray, &entry)| coefficients[ray] = entry.into());
            coefficients
        };
        let divisors: Vec<Vec<Rational>> = nef.iter().map(divisor).collect();
        if binomial(count, dimension) > MAX_CLASSES.into() {
            return Err(Error::limit(format!(
                "an ambient space is limited to {MAX_CLASSES} products of its nef classes"
            )));
        }
        let mut integrals = FxHashMap::default();
        for word in (0..nef.len()).combinations_with_replacement(dimension) {
            let times = |product: Polynomial, &j: &usize| {
                chow.product(&product, &chow.polynomials().linear_form(divisors[j].clone()), control)
            };
            let product = word.iter().try_fold(chow.polynomials().one(), times)?;
            integrals.insert(exponents(&word, nef.len()), chow.integral(&product, control)?);
        }
        Ok(Self { dimension, degrees, charts, divisors, integrals })
    }

    pub fn rank(&self) -> usize {
        self.divisors.len()
    }

    /// The basis classes in a ring with a generator for each boundary divisor.
    pub fn divisors(&self, ring: &Arc<Ring>) -> Vec<Polynomial> {
        self.divisors.iter().map(|coefficients| ring.linear_form(coefficients.clone())).collect()
    }

    /// The degree of a monomial of any degree.
    pub fn integral(&self, monomial: &[u32]) -> Rational {
        self.integrals.get(monomial).cloned().unwrap_or(Rational::ZERO)
    }

    /// Monomials that are a basis of the Chow ring, in ascending degree, with their Poincare duals in `classes`.
    pub fn duals(&self, classes: &Arc<Ring>) -> Vec<Dual> {
        let monomials = |degree: usize| {
            (0..self.rank())
                .combinations_with_replacement(degree)
                .map(|word| exponents(&word, self.rank()))
                .collect_vec()
        };
        let pairing = |a: &[u32], b: &[u32]| self.integral(&a.iter().zip(b).map(|(a, b)| a + b).collect_vec());
        let mut duals = Vec::new();
        for degree in 0..=self.dimension {
            let others = monomials(self.dimension - degree);
            let mut span = Span::new(Ground::Rationals, others.len());
            let mut basis = monomials(degree);
            basis.retain(|monomial| span.insert(others.iter().map(|other| pairing(monomial, other)).collect()));
            let column = |&pivot: &usize| basis.iter().map(|monomial| pairing(monomial, &others[pivot])).collect_vec();
            let columns = span.pivots().iter().map(column).collect_vec();
            for (index, monomial) in basis.iter().enumerate() {
                let unit = (0..basis.len()).map(|other| i64::from(other == index).into()).collect_vec();
                let mut class = Sum::new(classes);
                solve(&columns, &unit)
                    .into_iter()
                    .zip(span.pivots())
                    .for_each(|(c, &pivot)| class.add_term(c, &others[pivot]));
                duals.push(Dual { monomial: monomial.clone(), class: class.finish() });
            }
        }
        duals
    }
}

fn exponents(word: &[usize], rank: usize) -> Vec<u32> {
    (0..rank).map(|j| word.iter().filter(|&&letter| letter == j).count() as u32).collect()
}

/// The coefficients of `vector` in a basis.
fn solve(basis: &[Vec<Rational>], vector: &[Rational]) -> Vec<Rational> {
    let row = |i: usize| basis.iter().map(|own| own[i].clone()).chain([-&vector[i]]).collect();
    let mut relation = Span::of(Ground::Rationals, basis.len() + 1, (0..vector.len()).map(row)).kernel().swap_remove(0);
    relation.pop();
    relation
}

/// Those of several vectors, in a basis of their lattice.
fn coordinates(vectors: &[Vec<Rational>], basis: &[Vec<Rational>]) -> Result<Vec<Vec<i64>>> {
    let small = |entry: &Rational| entry.to_i64().filter(|entry| i32::try_from(*entry).is_ok());
    let all: Option<_> = vectors.iter().map(|vector| solve(basis, vector).iter().map(small).collect()).collect();
    all.ok_or_else(|| Error::limit("the degree of a variable is limited to 2^31 - 1"))
}

/// The smallest non-negative vectors that stay so under all the `changes` of basis, and generate the lattice.
fn unimodular_basis(rank: usize, changes: &[Vec<Vec<i64>>], control: &Control) -> Result<Vec<Vec<i64>>> {
    let dot = |a: &[i64], b: &[i64]| -> i64 { a.iter().zip(b).map(|(a, b)| a * b).sum() };
    let mut basis: Vec<Vec<i64>> = Vec::new();
    // A basis of the covectors that vanish on those chosen so far.
    let mut covectors: Vec<Vec<i64>> = (0..rank).map(|i| (0..rank).map(|j| (i == j).into()).collect()).collect();
    let words = (1..=MAX_SIZE).flat_map(|size| (0..rank).combinations_with_replacement(size));
    for word in words.take(MAX_CLASSES) {
        control.check()?;
        let class: Vec<i64> = exponents(&word, rank).into_iter().map(i64::from).collect();
        let is_effective =
            |change: &Vec<Vec<i64>>| (0..rank).all(|j| word.iter().map(|&i| change[i][j]).sum::<i64>() >= 0);
        let content = covectors.iter().fold(0, |gcd, covector| num_integer::gcd(gcd, dot(covector, &class)));
        if content != 1 || !changes.iter().all(is_effective) {
            continue;
        }
        // Euclid's algorithm leaves all of the value in the last covector.
        let mut last = covectors.pop().expect("the content is not zero");
        for covector in &mut covectors {
            while dot(covector, &class) != 0 {
                let quotient = dot(&last, &class) / dot(covector, &class);
                last.iter_mut().zip(&*covector).for_each(|(entry, other)| *entry -= quotient * other);
                std::mem::swap(&mut last, covector);
            }
        }
        basis.push(class);
        if covectors.is_empty() {
            break;
        }
    }
    if basis.len() < rank {
        return Err(Error::limit(format!("no basis of nef classes was found among the {MAX_CLASSES} smallest")));
    }
    Ok(basis)
}
