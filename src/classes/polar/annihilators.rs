//! Products of several polar classes, with the multipliers of each factor eliminated on their own.
//!
//! On a smooth variety of codimension c, the locus P_j is where c + j - 1 general directions fail to span the normal
//! bundle. So its ideal is the annihilator of one more general direction, in the normal bundle modulo those. The
//! gradients of c general equations embed that bundle in a free module, which makes the annihilator a small
//! computation with no minors. A whole table shares a few such ideals, and each entry is the degree of a sum of them.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::cokernel::{Cokernel, in_general_directions, shifts};
use super::minors::degree_if_proper;
use super::products::{Intersections, Product};
use super::variety::{ATTEMPTS, Variety, general_elements, general_image, general_section, no_general_choice};
use crate::arith::{Domain, Rational};
use crate::control::Control;
use crate::error::Result;
use crate::ideal::{Finite, Reduction};
use crate::poly::{Matrix, Polynomial};

/// One of the independent general loci P_j of X, the variety numbered zero, or of a divisor.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Locus {
    variety: usize,
    j: usize,
    copy: usize,
}

/// An unlucky draw may err in either direction here, so a table stands once enough draws have given all of it.
pub fn degrees(
    intersections: &Intersections<'_>,
    products: &[&Product],
    control: &mut Control,
) -> Result<Vec<Rational>> {
    let (mut draws, quorum) = (Vec::new(), intersections.counter.quorum());
    for _ in 0..ATTEMPTS.div_ceil(quorum) {
        draws
            .extend(control.map(0..quorum, |_, control| draw(intersections, products, control))?.into_iter().flatten());
        if let Some(table) = draws.iter().find(|&table| draws.iter().filter(|&other| other == table).count() >= quorum)
        {
            return Ok(table.clone());
        }
    }
    Err(no_general_choice())
}

/// The degrees, unless some loci fail to meet properly.
fn draw(
    intersections: &Intersections<'_>,
    products: &[&Product],
    control: &mut Control,
) -> Result<Option<Vec<Rational>>> {
    let variety = &*intersections.variety;
    let varieties: Vec<&Variety> =
        std::iter::once(variety).chain(intersections.divisors.iter().map(|d| &**d)).collect();
    // The cone over a section on which the deepest product is finite.
    let dimension = 1 + products.iter().map(|product| product.codimension()).max().unwrap_or(0);
    let generators: Vec<Polynomial> = varieties.iter().flat_map(|variety| &variety.generators).cloned().collect();
    let image = general_image(&variety.ring, &generators, control)?;
    let section = general_section(&image, variety.codimension() + dimension, control)?;
    if section.polynomials.iter().any(Finite::is_zero) {
        return Ok(None);
    }
    let mut rest = section.polynomials.iter().cloned();
    let ideals: Vec<Reduction> =
        varieties.iter().map(|variety| section.with(rest.by_ref().take(variety.generators.len()).collect())).collect();

    let mut loci: FxHashMap<Locus, Vec<Finite>> = FxHashMap::default();
    let mut degrees = Vec::new();
    for product in products {
        let mut sum = section.with(Vec::new());
        for locus in factors(product) {
            sum.polynomials.extend_from_slice(match loci.entry(locus) {
                Entry::Occupied(entry) => entry.into_mut(),
                Entry::Vacant(entry) => {
                    let codimension = varieties[locus.variety].codimension();
                    entry.insert(polar_locus(&ideals[locus.variety], codimension, locus.j, control)?)
                }
            });
        }
        let finite = general_section(&sum, variety.codimension() + product.codimension() + 1, control)?;
        degrees.push(degree_if_proper(finite.size(control)?, 1));
    }
    Ok(degrees.into_iter().collect())
}

fn factors(product: &Product) -> impl Iterator<Item = Locus> {
    let own = product.own.iter().enumerate().map(|(place, &j)| {
        let copy = product.own[..place].iter().filter(|&&earlier| earlier == j).count();
        Locus { variety: 0, j, copy }
    });
    own.chain(product.others.iter().map(|class| Locus { variety: class.divisor + 1, j: class.index, copy: 0 }))
}

fn polar_locus(ideal: &Reduction, codimension: usize, j: usize, control: &mut Control) -> Result<Vec<Finite>> {
    if j == 0 {
        return Ok(ideal.polynomials.clone());
    }
    let ring = &ideal.ring;
    let equations = general_elements(&ideal.polynomials, codimension, control.random())?;
    let slopes = in_general_directions(&Matrix::jacobian(ring, &equations), codimension + j, control);
    // A last generator is made equal to the first direction.
    let matrix = Matrix::from_fn(ring, codimension + 1, codimension + j, |row, column| match row < codimension {
        true => slopes[(column, row)].clone(),
        false => ring.constant(ring.domain().integer((column == 0).into())),
    });
    let shifts = [shifts(&ideal.polynomials[..codimension]), vec![ideal.polynomials[0].total_degree()]].concat();
    Ok(Cokernel { matrix, ideal, shifts }.annihilator_of_last_generator(control)?.polynomials)
}
