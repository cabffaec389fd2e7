//! Cokernels of homogeneous matrices modulo an ideal. Equations that are linear in their multipliers are such a
//! module, and its Groebner basis never leaves degree one in the multipliers.

use std::sync::Arc;

use crate::arith::{Domain, FiniteField};
use crate::control::Control;
use crate::error::Result;
use crate::groebner::{GroebnerBasis, Scope};
use crate::ideal::{Engine, Finite, HilbertSeries, Reduction};
use crate::poly::{Block, Matrix, Polynomial, Ring, Sum};

pub struct Cokernel<'a> {
    /// A row for each generator, and a column for each relation.
    pub matrix: Matrix<FiniteField>,
    pub ideal: &'a Reduction,
    /// The degrees of the generators, which are positive.
    pub shifts: Vec<u32>,
}

impl Cokernel<'_> {
    /// The dimension of the support, or zero if that is empty.
    pub fn dimension(&self, control: &mut Control) -> Result<usize> {
        let (leads, rows) = (self.basis(&[], control)?.leading_monomials(), self.shifts.len());
        (0..rows).try_fold(0, |most, row| {
            let monomials = leads.iter().filter(|lead| lead[row] > 0).map(|lead| &lead[rows..]);
            Ok(most.max(dimension_of(&self.ideal.ring, monomials, control)?))
        })
    }

    /// As a reduced Groebner basis.
    pub fn annihilator_of_last_generator(&self, control: &mut Control) -> Result<Reduction> {
        let last = self.shifts.len() - 1;
        let basis = self.basis(&[Block::Weights(vec![1; last])], control)?;
        let polynomials = basis.polynomials_where(|lead| lead[last] > 0, control)?;
        Ok(Reduction { ring: basis.ring().clone(), polynomials }.dehomogenized(&self.ideal.ring, last + 1))
    }

    /// The relations, in a ring whose first variables stand for the generators.
    fn basis(&self, order: &[Block], control: &mut Control) -> Result<GroebnerBasis> {
        let (field, rows) = (self.ideal.ring.domain(), self.shifts.len());
        let ring = Ring::weighted(field.clone(), &[&self.shifts, self.ideal.ring.weights()].concat(), order)?;
        let embed = |f: &Finite| f.rename(&ring, |variable| Some(rows + variable));
        let mut polynomials = Vec::new();
        for column in 0..self.matrix.column_count() {
            let mut relation = Sum::new(&ring);
            (0..rows)
                .try_for_each(|row| relation.add_product(&ring.variable(row), &embed(&self.matrix[(row, column)])))?;
            polynomials.push(relation.finish());
        }
        for f in self.ideal.polynomials.iter().map(embed) {
            polynomials.extend((0..rows).map(|row| f.times(&ring.variable(row))).collect::<Result<Vec<Finite>>>()?);
        }
        let scope = Scope { components: rows, ..Scope::WHOLE };
        Engine::run(field.clone(), control, |engine| engine.f4(&Reduction { ring, polynomials }, scope))
    }
}

/// The degrees of multipliers that bring some forms, whose degrees descend, to a common degree.
pub fn shifts<K: Domain>(forms: &[Polynomial<K>]) -> Vec<u32> {
    forms.iter().map(|f| forms[0].total_degree() - f.total_degree() + 1).collect()
}

/// So many general combinations of the rows of a Jacobian matrix.
pub fn in_general_directions(
    jacobian: &Matrix<FiniteField>,
    count: usize,
    control: &mut Control,
) -> Matrix<FiniteField> {
    let (ring, rows) = (jacobian.ring(), jacobian.row_count());
    let coefficients: Vec<u32> = (0..count * rows).map(|_| ring.domain().random(control.random())).collect();
    Matrix::from_fn(ring, count, jacobian.column_count(), |i, j| {
        let mut sum = Sum::new(ring);
        (0..rows).for_each(|k| sum.add_scaled(&coefficients[i * rows + k], &jacobian[(k, j)]));
        sum.finish()
    })
}

/// The dimension of the zeros of the minimal generators of a monomial ideal, or zero if there are none.
pub fn dimension_of<'a>(
    ring: &Arc<Ring<FiniteField>>,
    monomials: impl Iterator<Item = &'a [u32]>,
    control: &Control,
) -> Result<usize> {
    let monomials: Vec<Vec<u32>> = monomials.map(<[u32]>::to_vec).collect();
    Ok(HilbertSeries::new(&monomials, ring.weights(), control)?.size().map_or(0, |size| size.dimension))
}
