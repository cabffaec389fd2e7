//! Matrices over any ring.

use std::hash::{Hash, Hasher};

use super::class::THING;
use super::{Class, Kind, Ring, Text, Value};
use crate::poly;

pub static MATRIX: Class = Class::new("Matrix", &THING, "A matrix over a ring.");

#[derive(Clone)]
pub struct Matrix {
    ring: Ring,
    matrix: poly::Matrix,
}

impl Matrix {
    /// The entries must be in normal form.
    pub fn new(ring: Ring, matrix: poly::Matrix) -> Matrix {
        Matrix { ring, matrix }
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

impl Kind for Matrix {
    const CLASS: &'static Class = &MATRIX;

    fn write(&self, text: &mut Text) {
        if text.is_spacious() && !self.matrix.entries().is_empty() {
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
