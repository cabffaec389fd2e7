//! Division by generators that need not be a Groebner basis: the solution of A Q + R = B.
//!
//! In the module that the columns of A generate, each extended by minus its own unit vector, a column of B has the
//! normal form (R, Q).

use std::sync::Arc;

use super::Ideal;
use super::engine::exactly;
use super::homogeneous::{are_homogeneous, dehomogenize, weight_for, weighted_degree};
use crate::arith::Ground;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::groebner::Scope;
use crate::poly::{Block, Matrix, Polynomial, Ring, Sum};

pub struct Cofactors {
    pub quotient: Matrix,
    pub remainder: Matrix,
}

impl Ideal {
    /// Divides `dividend` by `divisor` modulo this ideal. The remainder is zero if it can be. Over ZZ the division is
    /// that over QQ, and must leave no denominator.
    pub fn divide_matrices(&self, dividend: &Matrix, divisor: &Matrix, control: &mut Control) -> Result<Cofactors> {
        let (rows, columns, own) = (divisor.row_count(), divisor.column_count(), self.ring());
        if dividend.row_count() != rows {
            return Err(Error::invalid(format!(
                "a matrix with {} rows is divided by one with {rows}",
                dividend.row_count()
            )));
        }
        let components = rows + columns;
        let ring = self.module_ring(divisor)?;
        let vector =
            |place: usize, f: &Polynomial| f.rename(&ring, |i| Some(components + i)).times(&ring.variable(place));
        let column = |matrix: &Matrix, j: usize| -> Result<Polynomial> {
            let mut sum = Sum::new(&ring);
            (0..rows).try_for_each(|i| vector(i, &matrix[(i, j)]).map(|entry| sum.add(&entry)))?;
            Ok(sum.finish())
        };
        let extended = (0..columns).map(|j| Ok(&column(divisor, j)? - &ring.variable(rows + j)));
        let relations = (0..components).flat_map(|place| self.generators().iter().map(move |f| vector(place, f)));
        let module: Vec<Polynomial> = extended.chain(relations).collect::<Result<_>>()?;
        let targets: Vec<Polynomial> =
            (0..dividend.column_count()).map(|j| column(dividend, j)).collect::<Result<_>>()?;
        let degree = targets.iter().map(weighted_degree).max().filter(|_| are_homogeneous(&module)).unwrap_or(u64::MAX);
        let forms = exactly(&ring, control, |engine| {
            let basis = engine.f4(&engine.images(&ring, &module)?, Scope { degree, components })?;
            basis.normal_forms(&engine.images(&ring, &targets)?.polynomials, engine.control)
        })?;
        let forms: Vec<Polynomial> = forms.into_iter().map(|form| form.value()).collect();
        if !own.domain().is_field()
            && forms.iter().flat_map(Polynomial::terms).any(|term| !term.coefficient.is_integer())
        {
            return Err(Error::limit("over ZZ, this division is limited to quotients that need no fractions: use QQ"));
        }
        let entry =
            |i: usize, j: usize| dehomogenize(&forms[j].filter_terms(|monomial| monomial[i] == 1), own, components);
        Ok(Cofactors {
            quotient: Matrix::from_fn(own, columns, forms.len(), |i, j| entry(rows + i, j)),
            remainder: Matrix::from_fn(own, rows, forms.len(), entry),
        })
    }

    /// The ring with a variable for each row and each column in front. The rows come first in the order. Like
    /// Macaulay2, a quotient prefers the later columns, where homogeneity keeps the cost of such an order bounded.
    fn module_ring(&self, divisor: &Matrix) -> Result<Arc<Ring>> {
        let rows = divisor.row_count();
        let mut weights = vec![1; rows];
        for j in 0..divisor.column_count() {
            weights.push(
                1 + (0..rows).try_fold(0, |degree: u32, i| weight_for(&divisor[(i, j)]).map(|own| own.max(degree)))?,
            );
        }
        let mut order = vec![Block::Weights(vec![1; rows])];
        if are_homogeneous(divisor.entries()) && are_homogeneous(self.generators()) {
            let earliness = (0..divisor.column_count() as u32).rev();
            order.push(Block::Weights(std::iter::repeat_n(0, rows).chain(earliness).collect()));
        }
        weights.extend(self.ring().weights());
        let ground = Some(*self.ring().domain()).filter(|ground| ground.is_field()).unwrap_or(Ground::Rationals);
        Ring::weighted(ground, &weights, &order)
    }
}
