//! Procedures 1 to 4 of Di Rocco, Eklund and Peterson: polar loci of smooth varieties as ideals of minors.
//!
//! A determinantal locus of the expected dimension in a smooth variety has the expected class, so a draw of the right
//! dimension is certain to have the right degree.

use std::sync::Arc;

use itertools::Itertools;

use super::products::{Intersections, Product};
use super::variety::{ATTEMPTS, Variety, general_image, no_general_choice};
use crate::arith::{Domain, Rational, binomial};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::ideal::{Ideal, Size};
use crate::poly::{Matrix, Polynomial, Ring};

const MAX_MINORS: usize = 200_000;

/// Procedure 1, for one factor: the minors that cut out P_j on a variety of this codimension. They are those of the
/// Jacobian matrix of the generators and some general linear forms that involve all the forms.
fn polar_minors<K: Domain>(
    ring: &Arc<Ring<K>>,
    generators: &[Polynomial<K>],
    codimension: usize,
    j: usize,
    control: &mut Control,
) -> Result<Vec<Polynomial<K>>> {
    let count = ring.variable_count();
    if j == 0 {
        return Ok(Vec::new());
    }
    let size = count + 1 - j;
    if binomial(generators.len(), codimension) * binomial(count, size) > MAX_MINORS.into() {
        return Err(Error::limit(format!("this needs more than {MAX_MINORS} minors; the default strategy needs none")));
    }
    let forms: Vec<Polynomial<K>> =
        (codimension..size).map(|_| ring.random_form(&1.into(), control.random())).try_collect()?;
    let mut minors = Vec::new();
    for chosen in generators.iter().combinations(codimension) {
        let rows: Vec<&Polynomial<K>> = forms.iter().chain(chosen).collect();
        minors.extend(Matrix::from_fn(ring, size, count, |i, k| rows[i].derivative(k)).minors(size, control)?);
    }
    Ok(minors)
}

pub fn polar_locus(variety: &Variety, j: usize, control: &mut Control) -> Result<Ideal> {
    let Variety { ring, generators, dimension, .. } = variety;
    if j >= *dimension {
        return Ok(Ideal::new(ring, vec![ring.one()]));
    }
    for _ in 0..ATTEMPTS {
        let minors = polar_minors(ring, generators, variety.codimension(), j, control)?;
        let locus = Ideal::new(ring, [generators.clone(), minors].concat());
        if degree_if_proper(locus.size(control)?, dimension - j).is_some() {
            return Ok(locus);
        }
    }
    Err(no_general_choice())
}

/// One entry of the table of Procedure 4, of which Procedures 2 and 3 are parts.
pub fn degree(intersections: &Intersections<'_>, product: &Product, control: &mut Control) -> Result<Rational> {
    let variety = &*intersections.variety;
    let own = std::iter::once(0).chain(product.own.iter().copied()).map(|j| (variety, j));
    let others = product.others.iter().map(|class| (&*intersections.divisors[class.divisor], class.index));
    let factors: Vec<(&Variety, usize)> = own.chain(others).collect();
    let generators: Vec<Polynomial> = factors.iter().flat_map(|(factor, _)| &factor.generators).cloned().collect();
    for _ in 0..ATTEMPTS {
        let mut locus = general_image(&variety.ring, &generators, control)?;
        let mut start = 0;
        for (factor, j) in &factors {
            let own = &locus.polynomials[start..start + factor.generators.len()];
            start += own.len();
            let minors = polar_minors(&locus.ring, own, factor.codimension(), *j, control)?;
            locus.polynomials.extend(minors);
        }
        let size = locus.size(control)?;
        if let Some(degree) = degree_if_proper(size, variety.dimension - product.codimension()) {
            control.explain(|| format!("{product}: degree {degree}, from {} minors", locus.polynomials.len() - start));
            return Ok(degree);
        }
    }
    Err(no_general_choice())
}

/// The degree of a projective scheme whose cone should have the dimension `expected`, if it is not empty.
pub fn degree_if_proper(size: Option<Size>, expected: usize) -> Option<Rational> {
    match size.filter(|size| size.dimension > 0) {
        None => Some(Rational::ZERO),
        Some(size) => (size.dimension == expected).then_some(size.degree),
    }
}
