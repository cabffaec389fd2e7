//! The matrix of one round, and the reduction of its target rows by its reducers.
//!
//! Sixteen combinations of the targets are reduced together, stored interleaved, in one sweep from left to right.
//! When the sweep reaches a pivot column, the entry there becomes the multiplier of that column's reducer. The
//! reducer's tail is added only when the sweep reaches the tail, by which time the multipliers of the other rows on
//! the same columns are known too, and the whole panel goes in at once.

use std::ops::Range;

use super::kernel::{Kernel, Lanes, Multiple};
use super::table::Table;
use crate::control::Control;
use crate::error::Result;

pub struct Matrix<'a> {
    pub(super) rows: Vec<PanelRow<'a>>,
    /// Sorted by their first columns.
    pub(super) panels: Vec<Panel>,
    /// The lists of columns that the panels refer to.
    pub(super) entries: Vec<u32>,
    /// For each target, the column of its leading one.
    pub(super) target_leads: Vec<u32>,
    /// For each column, whether it has a reducer.
    pub(super) is_pivot: Vec<bool>,
    /// The monomials of the columns without one.
    pub(super) free: Vec<u32>,
    pub(super) monomials: Table,
}

pub struct PanelRow<'a> {
    /// Where the sweep keeps this row's multiplier: in its pivot column, or after the last column for a target.
    pub source: u32,
    pub tail: &'a [u32],
}

/// Rows with the same columns.
#[derive(Clone)]
pub struct Panel {
    pub first_column: u32,
    pub entries: Range<usize>,
    pub rows: Range<usize>,
    /// How far from the end of each row's tail the panel starts.
    pub remaining: usize,
}

/// The memory that a sweep works in, kept from one sweep to the next.
#[derive(Default)]
pub struct Workspace {
    lanes: Vec<Lanes>,
    /// Whether the multiplier at each source is not zero.
    is_live: Vec<bool>,
}

impl Matrix<'_> {
    /// The same layout with other coefficients, and without the monomials of the columns.
    pub fn with_tails<'b>(&self, tails: impl Iterator<Item = &'b [u32]>) -> Matrix<'b> {
        Matrix {
            rows: self.rows.iter().zip(tails).map(|(row, tail)| PanelRow { source: row.source, tail }).collect(),
            panels: self.panels.clone(),
            entries: self.entries.clone(),
            target_leads: self.target_leads.clone(),
            is_pivot: self.is_pivot.clone(),
            free: self.free.clone(),
            monomials: Table::new(0),
        }
    }

    pub fn target_count(&self) -> usize {
        self.target_leads.len()
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    pub fn column_count(&self) -> usize {
        self.is_pivot.len()
    }

    pub fn term_count(&self) -> usize {
        self.rows.iter().map(|row| row.tail.len() + 1).sum()
    }

    /// The number of columns without a reducer.
    pub fn free_count(&self) -> usize {
        self.free.len()
    }

    pub fn free_monomial(&self, index: usize) -> &[u64] {
        self.monomials.monomial(self.free[index])
    }

    /// Reduces the sum of the given targets, each times its settled multipliers. The result has the free columns.
    pub fn reduce(
        &self,
        combination: impl Iterator<Item = (usize, Lanes)>,
        kernel: &Kernel,
        workspace: &mut Workspace,
        control: &Control,
    ) -> Result<Vec<Lanes>> {
        let Workspace { lanes, is_live } = workspace;
        let size = self.column_count() + self.target_count();
        lanes.clear();
        lanes.resize(size, Lanes::ZERO);
        is_live.clear();
        is_live.resize(size, false);
        for (target, multipliers) in combination {
            let source = self.column_count() + target;
            (lanes[source], is_live[source]) = (multipliers, true);
            kernel.add_panel(lanes, &[self.target_leads[target]], &[Multiple { source, coefficients: &[1] }]);
        }

        let mut remainder = Vec::with_capacity(self.free_count());
        let mut multiples = Vec::new();
        let mut panels = self.panels.iter().peekable();
        for (column, &is_pivot) in self.is_pivot.iter().enumerate() {
            while let Some(panel) = panels.next_if(|panel| panel.first_column as usize == column) {
                multiples.clear();
                for row in self.rows[panel.rows.clone()].iter().filter(|row| is_live[row.source as usize]) {
                    let coefficients = &row.tail[row.tail.len() - panel.remaining..];
                    multiples.push(Multiple { source: row.source as usize, coefficients });
                }
                kernel.add_panel(lanes, &self.entries[panel.entries.clone()], &multiples);
                control.check()?;
            }
            if is_pivot {
                is_live[column] = kernel.settle_negated(&mut lanes[column]);
            } else {
                remainder.push(lanes[column]);
            }
        }
        Ok(remainder)
    }
}
