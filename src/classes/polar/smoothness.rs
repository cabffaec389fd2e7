//! The singular locus of a reduced, equidimensional projective variety of codimension c, without minors.
//!
//! A point is singular where the Jacobian matrix has rank below c. A matrix with c rows has such a rank on the
//! support of its cokernel, and a Groebner basis of that module is far smaller than one of the minors. The matrix
//! of a complete intersection has c rows as it stands. Otherwise c general directions give one, which loses rank on the
//! singular locus and on a divisor that moves with the directions. The divisors are intersected until nothing moves.

use std::sync::Arc;

use super::variety::{Variety, general_image};
use crate::arith::{Domain, FiniteField};
use crate::control::Control;
use crate::error::Result;
use crate::groebner::{GroebnerBasis, Scope};
use crate::ideal::{Engine, Finite, HilbertSeries, Reduction};
use crate::poly::{Block, Matrix, Ring, Sum};

/// A set that lies in so many general divisors in a row does not move.
const STALLS: usize = 4;

pub fn singular_dimension(variety: &Variety, control: &mut Control) -> Result<Option<usize>> {
    if variety.dimension <= 1 || variety.largest_degree() <= 1 {
        return Ok(None);
    }
    let ideal = general_image(&variety.ring, &variety.generators, control)?;
    let dimension = if variety.is_complete_intersection() {
        of_complete_intersection(&ideal, control)?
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
    let shifts: Vec<u32> = generators.iter().map(|f| generators[0].total_degree() - f.total_degree() + 1).collect();
    let leads = cokernel(&matrix, ideal, &shifts, &[], control)?.leading_monomials();
    (0..shifts.len()).try_fold(0, |most, row| Ok(most.max(dimension_in_row(&leads, row, ring, control)?)))
}

/// The same in general. The annihilator of a general element of a module has the module's support.
fn by_moving_divisors(variety: &Variety, ideal: &Reduction, control: &mut Control) -> Result<usize> {
    let (ring, rows) = (&ideal.ring, variety.codimension());
    let jacobian = Matrix::jacobian(ring, &ideal.polynomials);
    let (mut suspects, mut dimension, mut stalls) = (ideal.with(ideal.polynomials.clone()), variety.dimension, 0);
    while dimension > 0 && stalls < STALLS {
        let matrix = in_general_directions(&jacobian, rows, control);
        // A last set of points needs no ideal, if it turns out to be empty.
        if dimension == 1 {
            let leads = cokernel(&matrix, &suspects, &vec![1; rows], &[], control)?.leading_monomials();
            let mut dimensions = (0..rows).map(|row| dimension_in_row(&leads, row, ring, control));
            if dimensions.try_fold(true, |is_empty, dimension| dimension.map(|own| is_empty && own == 0))? {
                return Ok(0);
            }
        }
        let module = cokernel(&matrix, &suspects, &vec![1; rows], &[Block::Weights(vec![1; rows - 1])], control)?;
        let polynomials = module.polynomials_where(|lead| lead[rows - 1] > 0, control)?;
        suspects = Reduction { ring: module.ring().clone(), polynomials }.dehomogenized(ring, rows);
        let smaller = dimension_in_row(&module.leading_monomials(), rows - 1, ring, control)?;
        stalls = if smaller < dimension { 0 } else { stalls + 1 };
        dimension = smaller;
    }
    Ok(dimension)
}

/// So many general combinations of the rows.
fn in_general_directions(jacobian: &Matrix<FiniteField>, count: usize, control: &mut Control) -> Matrix<FiniteField> {
    let (ring, rows) = (jacobian.ring(), jacobian.row_count());
    let coefficients: Vec<u32> = (0..count * rows).map(|_| ring.domain().random(control.random())).collect();
    Matrix::from_fn(ring, count, jacobian.column_count(), |i, j| {
        let mut sum = Sum::new(ring);
        (0..rows).for_each(|k| sum.add_scaled(&coefficients[i * rows + k], &jacobian[(k, j)]));
        sum.finish()
    })
}

/// The relations of the cokernel modulo an ideal. The first variables, of degrees `shifts`, stand for the rows.
fn cokernel(
    matrix: &Matrix<FiniteField>,
    ideal: &Reduction,
    shifts: &[u32],
    order: &[Block],
    control: &mut Control,
) -> Result<GroebnerBasis> {
    let (field, rows) = (ideal.ring.domain(), shifts.len());
    let ring = Ring::weighted(field.clone(), &[shifts, ideal.ring.weights()].concat(), order)?;
    let in_row = |f: &Finite, row: usize| f.rename(&ring, |variable| Some(rows + variable)).times(&ring.variable(row));
    let mut polynomials = Vec::new();
    for column in 0..matrix.column_count() {
        let add = |sum: Finite, row: usize| Ok(&sum + &in_row(&matrix[(row, column)], row)?);
        polynomials.push((0..rows).try_fold(ring.zero(), add)?);
    }
    for f in &ideal.polynomials {
        polynomials.extend((0..rows).map(|row| in_row(f, row)).collect::<Result<Vec<Finite>>>()?);
    }
    let scope = Scope { components: rows, ..Scope::WHOLE };
    Engine::run(field.clone(), control, |engine| engine.f4(&Reduction { ring, polynomials }, scope))
}

/// The dimension of the monomial ideal of `ring` that the leading terms in one row generate.
fn dimension_in_row(leads: &[Vec<u32>], row: usize, ring: &Arc<Ring<FiniteField>>, control: &Control) -> Result<usize> {
    let own = leads.iter().filter(|lead| lead[row] > 0);
    let monomials: Vec<Vec<u32>> = own.map(|lead| lead[lead.len() - ring.variable_count()..].to_vec()).collect();
    Ok(HilbertSeries::new(&monomials, ring.weights(), control)?.size().map_or(0, |size| size.dimension))
}
