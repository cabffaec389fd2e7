//! The linear relations that hold among polynomials modulo an ideal.

use super::GroebnerBasis;
use super::echelon::Echelon;
use super::kernel::{Kernel, LANES};
use crate::arith::{Domain, FiniteField};
use crate::control::Control;
use crate::error::Result;
use crate::poly::Polynomial;

/// The vectors c that put the sum of the c_i f_i in the ideal, for each family (f_i) that has been imposed.
pub struct Relations<'a> {
    basis: &'a GroebnerBasis,
    kernel: Kernel,
    width: usize,
    conditions: Echelon,
}

impl<'a> Relations<'a> {
    /// For families of `width` polynomials.
    pub fn new(basis: &'a GroebnerBasis, width: usize) -> Self {
        let kernel = Kernel::new(basis.ring.domain());
        Self { basis, width, conditions: Echelon::new(kernel.clone(), width), kernel }
    }

    pub fn dimension(&self) -> usize {
        self.width - self.conditions.rank()
    }

    pub fn impose(&mut self, family: &[Polynomial<FiniteField>], control: &Control) -> Result<()> {
        let mut remainders: Vec<Vec<u32>> = vec![Vec::new(); self.width];
        self.basis.remainders(family, control, |place, row, _| {
            remainders[place] = row;
            Ok(())
        })?;
        // Each monomial gives a condition.
        let monomials = remainders.iter().map(Vec::len).max().unwrap_or(0);
        for first in (0..monomials).step_by(LANES) {
            control.check()?;
            let column = |row: &Vec<u32>| self.kernel.lanes(|lane| row.get(first + lane).copied().unwrap_or(0));
            self.conditions.insert(remainders.iter().map(column).collect());
        }
        Ok(())
    }

    /// A basis of the relations.
    pub fn solutions(self, control: &Control) -> Result<Vec<Vec<u32>>> {
        let (field, rows) = (self.kernel.field(), self.conditions.into_rows(control)?);
        let solution = |free: usize| {
            let mut vector = vec![0; self.width];
            vector[free] = 1;
            for row in rows.iter().filter(|row| row.pivot < free) {
                vector[row.pivot] = field.neg(&row.entries[free - row.pivot - 1]);
            }
            vector
        };
        Ok((0..self.width).filter(|&column| rows.iter().all(|row| row.pivot != column)).map(solution).collect())
    }
}
