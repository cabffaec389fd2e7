//! Matrices over any ring.

use std::borrow::Cow;
use std::hash::{Hash, Hasher};
use std::ops::Index;

use super::class::THING;
use super::{Class, Kind, Module, Ring, Text, Value};
use crate::control::Control;
use crate::lang::unwind::{Result, bail};
use crate::poly::{self, Degree, Polynomial};

pub static MATRIX: Class = Class::new("Matrix", &THING, "A matrix over a ring.");

/// Every entry is stored, zero or not.
const MAX_ENTRIES: usize = 1 << 22;

/// A map between graded free modules.
#[derive(Clone)]
pub struct Matrix {
    ring: Ring,
    matrix: poly::Matrix,
    /// If absent, the rows have degree zero.
    target: Option<Module>,
    /// If absent, each column has the degree that its entries suggest.
    source: Option<Module>,
}

impl Matrix {
    /// The entries must be in normal form.
    pub fn new(ring: Ring, matrix: poly::Matrix) -> Matrix {
        Matrix { ring, matrix, target: None, source: None }
    }

    /// Checks the shape of a matrix that is about to be built.
    pub fn check_size(rows: usize, columns: usize) -> Result<()> {
        if rows.max(1).saturating_mul(columns.max(1)) > MAX_ENTRIES {
            bail!("a matrix of {rows} by {columns} is too large: the limit is {MAX_ENTRIES} entries");
        }
        Ok(())
    }

    /// The entries must be in normal form. They are asked for row by row.
    pub fn build(
        ring: &Ring,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> Result<Polynomial>,
    ) -> Result<Matrix> {
        Matrix::check_size(rows, columns)?;
        let entries = (0..rows * columns).map(|index| entry(index / columns, index % columns));
        let mut entries = entries.collect::<Result<Vec<Polynomial>>>()?.into_iter();
        let next = |_, _| entries.next().expect("there is an entry for each place");
        Ok(Matrix::new(ring.clone(), poly::Matrix::from_fn(ring.polynomials(), rows, columns, next)))
    }

    /// The matrix with one row.
    pub fn row(ring: &Ring, entries: &[Polynomial]) -> Result<Matrix> {
        Matrix::build(ring, 1, entries.len(), |_, column| Ok(entries[column].clone()))
    }

    /// A multiple of the identity.
    pub fn scalar(ring: &Ring, size: usize, scalar: &Polynomial) -> Result<Matrix> {
        Matrix::build(ring, size, size, |i, j| Ok(if i == j { scalar.clone() } else { ring.polynomials().zero() }))
    }

    /// The module must have a generator for each row.
    pub fn with_target(self, target: Module) -> Matrix {
        Matrix { target: Some(target), ..self }
    }

    /// The module must have a generator for each column.
    pub fn with_source(self, source: Module) -> Matrix {
        Matrix { source: Some(source), ..self }
    }

    pub fn target(&self) -> Module {
        self.target.clone().unwrap_or_else(|| Module::untwisted(&self.ring, self.row_count()))
    }

    pub fn source(&self) -> Module {
        self.source.clone().unwrap_or_else(|| {
            let target = self.target();
            let degree = |column: usize| -> Degree {
                let rows = target.degrees().iter().enumerate();
                let degrees = rows.filter_map(|(row, twist)| Some(&self[(row, column)].degree()? + twist));
                degrees.max().unwrap_or_else(|| Degree::zero(self.ring.polynomials().degree_length()))
            };
            Module::new(&self.ring, (0..self.column_count()).map(degree))
        })
    }

    pub fn row_count(&self) -> usize {
        self.matrix.row_count()
    }

    pub fn column_count(&self) -> usize {
        self.matrix.column_count()
    }

    /// The shape in words, for a message.
    pub fn shape(&self) -> String {
        format!("{} by {}", self.row_count(), self.column_count())
    }

    /// The number of rows of a square matrix.
    pub fn side(&self) -> Result<usize> {
        if self.row_count() != self.column_count() {
            bail!("expected a square matrix, but this one is {}", self.shape());
        }
        Ok(self.row_count())
    }

    /// The entries of a matrix with one row.
    pub fn only_row(&self) -> Result<&[Polynomial]> {
        if self.row_count() != 1 {
            bail!("expected a matrix with one row, but this one is {}", self.shape());
        }
        Ok(self.matrix.entries())
    }

    /// Applies a function with normal forms of `ring` as values to each entry. The rows keep their degrees if they can.
    pub fn map(&self, ring: &Ring, image: impl FnMut(&Polynomial) -> Result<Polynomial>) -> Result<Matrix> {
        let matrix = self.matrix.try_map(ring.polynomials(), image)?;
        Ok(Matrix {
            ring: ring.clone(),
            matrix,
            target: self.target.as_ref().map(|rows| rows.over(ring)),
            source: None,
        })
    }

    /// The natural image over a larger ring.
    pub fn over(&self, ring: &Ring, control: &mut Control) -> Result<Cow<'_, Matrix>> {
        if self.ring == *ring {
            return Ok(Cow::Borrowed(self));
        }
        self.map(ring, |entry| ring.embed(&self.ring, entry, control)).map(Cow::Owned)
    }

    pub fn transpose(&self) -> Result<Matrix> {
        let entries = Matrix::build(&self.ring, self.column_count(), self.row_count(), |i, j| Ok(self[(j, i)].clone()));
        Ok(entries?.with_target(self.source().dual()).with_source(self.target().dual()))
    }

    /// The indices must be in range.
    pub fn submatrix(&self, rows: &[usize], columns: &[usize]) -> Result<Matrix> {
        let entry = |i: usize, j: usize| Ok(self[(rows[i], columns[j])].clone());
        let entries = Matrix::build(&self.ring, rows.len(), columns.len(), entry)?;
        Ok(entries.with_target(self.target().summand(rows)).with_source(self.source().summand(columns)))
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    pub fn polynomials(&self) -> &poly::Matrix {
        &self.matrix
    }

    /// The entries as values, row by row.
    pub fn rows(&self) -> Vec<Vec<Value>> {
        let row = |index| self.matrix.row(index).iter().map(|entry| self.ring.reduced_element(entry.clone())).collect();
        (0..self.matrix.row_count()).map(row).collect()
    }

    fn write_aligned(&self, text: &mut Text) {
        let columns = self.matrix.column_count();
        let cells: Vec<String> = self.matrix.entries().iter().map(ToString::to_string).collect();
        let width = |column: usize| cells[column..].iter().step_by(columns).map(|cell| cell.chars().count()).max();
        let widths: Vec<usize> = (0..columns).filter_map(width).collect();
        for (index, row) in cells.chunks(columns).enumerate() {
            let padded =
                |(cell, width): (&String, &usize)| format!("{cell}{}", " ".repeat(width - cell.chars().count()));
            let line: Vec<String> = row.iter().zip(&widths).map(padded).collect();
            text.push(if index == 0 { "| " } else { "\n| " }).push(&line.join("  ")).push(" |");
        }
    }
}

impl Index<(usize, usize)> for Matrix {
    type Output = Polynomial;

    fn index(&self, place: (usize, usize)) -> &Polynomial {
        &self.matrix[place]
    }
}

impl Kind for Matrix {
    const CLASS: &'static Class = &MATRIX;

    fn write(&self, text: &mut Text) {
        if self.matrix.entries().is_empty() {
            text.items("map(", &[self.target().into(), self.source().into(), 0.into()], text.comma(), ")");
        } else if text.is_spacious() {
            self.write_aligned(text);
        } else {
            text.push("matrix ").value(&self.rows().into());
        }
    }

    fn same(&self, other: &Self) -> bool {
        self.ring == other.ring && self.matrix == other.matrix
    }

    fn hash(&self, mut state: &mut dyn Hasher) {
        self.matrix.entries().hash(&mut state);
    }
}
