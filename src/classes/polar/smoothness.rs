//! The singular locus of a reduced, equidimensional projective variety of codimension c.
//!
//! A point is singular where the Jacobian matrix has rank below c. A matrix with c rows has such a rank on the
//! support of its cokernel, and a Groebner basis of that module is far smaller than one of many minors. The matrix
//! of a complete intersection has c rows as it stands. Otherwise c general directions give one, which loses rank on the
//! singular locus and on a divisor that moves with the directions. The divisors are intersected until nothing moves.

use super::cokernel::{Cokernel, dimension_of, in_general_directions, shifts};
use super::variety::{Variety, general_elements, general_image};
use crate::classes::subscheme::Subscheme;
use crate::classes::{choice, symmetry};
use crate::control::Control;
use crate::error::Result;
use crate::ideal::Reduction;
use crate::poly::Matrix;

/// A set that lies in so many general divisors in a row does not move.
const STALLS: usize = 4;

pub fn singular_dimension(variety: &Variety, control: &mut Control) -> Result<Option<usize>> {
    if variety.dimension <= 1 || variety.largest_degree() <= 1 {
        return Ok(None);
    }
    if !variety.is_complete_intersection() && symmetry::proves_smooth(&Subscheme::new(&variety.ideal())?, control)? {
        return Ok(None);
    }
    let ideal = general_image(&variety.ring, &variety.generators, control)?;
    let dimension = if variety.is_complete_intersection() {
        of_complete_intersection(&ideal, control)?
    } else if choice::lists_minors(variety) {
        by_minors(variety, &ideal, control)?
    } else {
        // A singular point escapes a divisor with probability one in the order of the field.
        let mut dimension = 0;
        for _ in 0..variety.counter_for_tests()?.quorum() {
            dimension = dimension.max(by_moving_divisors(variety, &ideal, control)?);
        }
        dimension
    };
    Ok(dimension.checked_sub(1))
}

/// The dimension of the cone over the singular locus.
fn of_complete_intersection(ideal: &Reduction, control: &mut Control) -> Result<usize> {
    let (ring, generators) = (&ideal.ring, &ideal.polynomials);
    let matrix = Matrix::from_fn(ring, generators.len(), ring.variable_count(), |i, j| generators[i].derivative(j));
    Cokernel { matrix, ideal, shifts: shifts(generators) }.dimension(control)
}

/// The same in general. The minors of c general equations vanish on the singular locus, and on a divisor that moves
/// with them. As many divisors as the cone has dimensions hardly ever meet, and each further one makes that surer.
fn by_minors(variety: &Variety, ideal: &Reduction, control: &mut Control) -> Result<usize> {
    let (codimension, draws) = (variety.codimension(), variety.dimension + variety.counter_for_tests()?.quorum());
    let minors = control.map(0..draws, |_, control| {
        let equations = general_elements(&ideal.polynomials, codimension, control.random())?;
        Matrix::jacobian(&ideal.ring, &equations).minors(codimension, control)
    })?;
    let equations = ideal.polynomials.iter().cloned().chain(minors.into_iter().flatten());
    Ok(ideal.with(equations.collect()).size(control)?.map_or(0, |size| size.dimension))
}

/// The same without minors. The annihilator of a general element of a module has the module's support.
fn by_moving_divisors(variety: &Variety, ideal: &Reduction, control: &mut Control) -> Result<usize> {
    let (jacobian, rows) = (Matrix::jacobian(&ideal.ring, &ideal.polynomials), variety.codimension());
    let (mut suspects, mut dimension, mut stalls) = (ideal.with(ideal.polynomials.clone()), variety.dimension, 0);
    while dimension > 0 && stalls < STALLS {
        let matrix = in_general_directions(&jacobian, rows, control);
        let cokernel = Cokernel { matrix, ideal: &suspects, shifts: vec![1; rows] };
        // A last set of points needs no ideal, if it turns out to be empty.
        if dimension == 1 && cokernel.dimension(control)? == 0 {
            return Ok(0);
        }
        suspects = cokernel.annihilator_of_last_generator(control)?;
        let smaller = dimension_of(&ideal.ring, suspects.polynomials.iter().map(|f| f.term(0).monomial), control)?;
        stalls = if smaller < dimension { 0 } else { stalls + 1 };
        dimension = smaller;
    }
    Ok(dimension)
}
