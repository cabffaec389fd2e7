//! Matrices of polynomials.

use std::ops::Index;
use std::sync::Arc;

use super::{Polynomial, Ring, Sum};
use crate::arith::{Domain, Ground};
use crate::control::Control;
use crate::error::{Error, Result};

#[derive(Clone, Debug, PartialEq)]
pub struct Matrix<K: Domain = Ground> {
    ring: Arc<Ring<K>>,
    rows: usize,
    columns: usize,
    /// Row after row.
    entries: Vec<Polynomial<K>>,
}

impl<K: Domain> Matrix<K> {
    pub fn from_fn(
        ring: &Arc<Ring<K>>,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> Polynomial<K>,
    ) -> Self {
        let entries = (0..rows * columns).map(|index| entry(index / columns, index % columns)).collect();
        Self { ring: ring.clone(), rows, columns, entries }
    }

    pub fn from_rows(ring: &Arc<Ring<K>>, rows: Vec<Vec<Polynomial<K>>>) -> Result<Self> {
        let columns = rows.first().map_or(0, Vec::len);
        if let Some(row) = rows.iter().find(|row| row.len() != columns) {
            return Err(Error::invalid(format!("the rows of a matrix have lengths {columns} and {}", row.len())));
        }
        Ok(Self { ring: ring.clone(), rows: rows.len(), columns, entries: rows.into_iter().flatten().collect() })
    }

    /// A row for each variable and a column for each polynomial, as in Macaulay2.
    pub fn jacobian(ring: &Arc<Ring<K>>, polynomials: &[Polynomial<K>]) -> Self {
        Self::from_fn(ring, ring.variable_count(), polynomials.len(), |i, j| polynomials[j].derivative(i))
    }

    pub fn ring(&self) -> &Arc<Ring<K>> {
        &self.ring
    }

    pub fn row_count(&self) -> usize {
        self.rows
    }

    pub fn column_count(&self) -> usize {
        self.columns
    }

    /// Row after row.
    pub fn entries(&self) -> &[Polynomial<K>] {
        &self.entries
    }

    pub fn row(&self, index: usize) -> &[Polynomial<K>] {
        &self.entries[index * self.columns..][..self.columns]
    }

    /// Whether no variable occurs.
    pub fn is_numeric(&self) -> bool {
        self.entries.iter().all(|entry| entry.as_constant().is_some())
    }

    /// The product with a matrix that has a row for each column of this one.
    pub fn times(&self, other: &Self, control: &Control) -> Result<Self> {
        let entry = |index: usize| {
            let mut sum = Sum::new(&self.ring);
            for (k, left) in self.row(index / other.columns).iter().enumerate().filter(|(_, left)| !left.is_zero()) {
                sum.add_product_with(left, &other[(k, index % other.columns)], control)?;
            }
            Ok(sum.finish())
        };
        let entries = (0..self.rows * other.columns).map(entry).collect::<Result<_>>()?;
        Ok(Self { ring: self.ring.clone(), rows: self.rows, columns: other.columns, entries })
    }

    /// Applies a function with values in `ring` to each entry.
    pub fn try_map<L: Domain, E>(
        &self,
        ring: &Arc<Ring<L>>,
        image: impl FnMut(&Polynomial<K>) -> Result<Polynomial<L>, E>,
    ) -> Result<Matrix<L>, E> {
        let entries = self.entries.iter().map(image).collect::<Result<_, E>>()?;
        Ok(Matrix { ring: ring.clone(), rows: self.rows, columns: self.columns, entries })
    }
}

impl<K: Domain> Index<(usize, usize)> for Matrix<K> {
    type Output = Polynomial<K>;

    fn index(&self, (row, column): (usize, usize)) -> &Polynomial<K> {
        &self.row(row)[column]
    }
}
