//! A general section of the ambient space inside a system. The section is substituted, not cut out by linear
//! equations, so a system has only as many unknowns as its section has dimensions.

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;

use super::chow::Space;
use crate::arith::binomial;
use crate::count::{Expression, Point, System};
use crate::error::{Error, Result};
use crate::poly::{Degree, Polynomial, Ring};

/// The most terms that a general form may have.
const MAX_TERMS: usize = 1 << 22;

pub struct Slice {
    /// For each factor, the homogeneous coordinates of its linear subspace.
    pub coordinates: Vec<Vec<Expression>>,
    /// The point of the ambient space that has those coordinates.
    pub point: Point,
    /// On a toric variety, its Cox ring. The slice is then a whole affine chart, and `coordinates` has a single
    /// entry: a one, followed by the Cox coordinates.
    pub cox: Option<Arc<Ring>>,
}

/// Which coordinates of a slice are unknowns.
#[derive(Clone, Copy)]
pub enum Chart {
    /// All of them, as they come. Nothing about the coordinates is general but the subspace that they span.
    Projective,
    /// The first coordinate of each factor is a general linear form. It is set to one, except in this factor.
    Cone(usize),
    /// As for a cone, with no exception.
    Affine,
}

impl Slice {
    pub fn new(system: &mut System<'_>, space: &Space, section: &[u32], chart: Chart) -> Self {
        let mut point = vec![System::ONE; space.factors().iter().map(Vec::len).sum()];
        let mut coordinates = Vec::new();
        for (factor, (variables, &dimension)) in space.factors().iter().zip(section).enumerate() {
            let mut own = system.unknowns(dimension as usize);
            own.insert(
                0,
                match chart {
                    Chart::Cone(cone) if cone != factor => System::ONE,
                    Chart::Affine => System::ONE,
                    _ => system.unknown(),
                },
            );
            // A general subspace is a graph over the coordinate subspace, which keeps sparse equations sparse.
            for (place, &variable) in variables.iter().enumerate() {
                let is_kept = place < own.len() && (place > 0 || matches!(chart, Chart::Projective));
                point[variable] = if is_kept { own[place] } else { system.combination(own.clone()) };
            }
            coordinates.push(own);
        }
        Self { coordinates, point: system.point(point), cox: None }
    }

    /// The affine chart of a toric variety in which the given Cox coordinates are free, and the others one.
    pub fn toric(system: &mut System<'_>, cox: &Arc<Ring>, chart: &[usize]) -> Self {
        let coordinate = |variable: usize| if chart.contains(&variable) { system.unknown() } else { System::ONE };
        let point: Vec<Expression> = (0..cox.variable_count()).map(coordinate).collect();
        Self {
            coordinates: vec![[&[System::ONE], &point[..]].concat()],
            point: system.point(point),
            cox: Some(cox.clone()),
        }
    }

    /// Keeps only the solutions at which these polynomials vanish.
    pub fn select<'a>(&self, system: &mut System<'a>, equations: &'a [Polynomial]) {
        for equation in equations {
            let value = system.value(equation, self.point);
            system.select_zero(value);
        }
    }

    /// The unknowns that span the directions in which the first coordinates stay fixed.
    pub fn directions(&self) -> impl Iterator<Item = Expression> {
        self.coordinates.iter().flat_map(|own| &own[1..]).copied().filter(|&own| own != System::ONE)
    }

    /// Requires the derivatives in all those directions to vanish.
    pub fn require_critical(&self, system: &mut System<'_>, function: Expression) {
        for direction in self.directions() {
            let derivative = system.derivative(function, direction);
            system.require_zero(derivative);
        }
    }

    pub fn general_form(&self, system: &mut System<'_>, degree: &Degree) -> Result<Expression> {
        if let Some(cox) = &self.cox {
            let term = |monomial: Vec<u32>| {
                let powers = self.coordinates[0][1..].iter().zip(monomial);
                system.product(powers.flat_map(|(&x, exponent)| std::iter::repeat_n(x, exponent as usize)).collect())
            };
            let monomials = cox.monomials_of_degree(degree)?.into_iter().map(term).collect();
            return Ok(system.combination(monomials));
        }
        let factors = || self.coordinates.iter().zip(degree.0.iter().map(|&entry| entry as usize));
        if factors().map(|(own, d)| binomial(own.len() - 1 + d, d) * d.max(1)).product::<BigInt>() > MAX_TERMS.into() {
            return Err(Error::limit("the degrees of the generators are too far apart to be made equal"));
        }
        let monomials = factors().map(|(own, d)| own.iter().copied().combinations_with_replacement(d));
        let monomials = monomials.multi_cartesian_product().map(|parts| system.product(parts.concat())).collect();
        Ok(system.combination(monomials))
    }
}
