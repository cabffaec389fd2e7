//! The reduced echelon form of what is left of the targets, built from one block of interleaved rows at a time.

use super::element::EchelonRow;
use super::kernel::{Kernel, LANES, Lanes, Multiple};
use crate::arith::Domain;
use crate::control::Control;
use crate::error::Result;

pub struct Echelon {
    kernel: Kernel,
    /// 0, 1, 2, and so on: the columns of a dense row.
    columns: Vec<u32>,
    batches: Vec<Batch>,
    rows_seen: usize,
}

/// The rows that came from one block. Each is zero in the pivot columns of the others, and of earlier batches.
struct Batch {
    /// Ascending.
    pivots: Vec<usize>,
    /// The entries from the batch's first pivot on.
    rows: Vec<Vec<u32>>,
}

impl Echelon {
    pub fn new(kernel: Kernel, width: usize) -> Self {
        Self { kernel, columns: (0..width as u32).collect(), batches: Vec::new(), rows_seen: 0 }
    }

    pub fn rows_seen(&self) -> usize {
        self.rows_seen
    }

    pub fn rank(&self) -> usize {
        self.batches.iter().map(|batch| batch.pivots.len()).sum()
    }

    /// Clears the pivot columns found so far. This is most of the work of an insertion, and threads can share it.
    pub fn prepare(&self, block: &mut Vec<Lanes>) {
        block.resize(self.columns.len() + LANES, Lanes::ZERO);
        self.reduce(block, &self.batches);
    }

    pub fn insert(&mut self, mut block: Vec<Lanes>) {
        self.rows_seen += LANES;
        self.prepare(&mut block);
        let (lanes, pivots) = self.eliminate(&mut block);
        if let Some(&first) = pivots.first() {
            let rows = self.kernel.rows(&block[first..self.columns.len()], &lanes);
            self.batches.push(Batch { pivots, rows });
        }
    }

    /// Clears the pivot columns of `batches`. The multipliers are kept after the block's last column.
    fn reduce(&self, block: &mut [Lanes], batches: &[Batch]) {
        let mut multiples = Vec::with_capacity(LANES);
        for batch in batches {
            multiples.clear();
            for (source, (&pivot, coefficients)) in (self.columns.len()..).zip(batch.pivots.iter().zip(&batch.rows)) {
                block[source] = block[pivot];
                if self.kernel.settle_negated(&mut block[source]) {
                    multiples.push(Multiple { source, coefficients });
                }
            }
            self.kernel.add_panel(block, &self.columns[batch.pivots[0]..], &multiples);
        }
    }

    /// Gauss-Jordan elimination inside the block. Gives the lanes that are left with a row, and their pivots.
    fn eliminate(&self, block: &mut [Lanes]) -> (Vec<usize>, Vec<usize>) {
        let (kernel, field, width) = (&self.kernel, self.kernel.field(), self.columns.len());
        let (mut lanes, mut pivots) = (Vec::new(), Vec::new());
        let mut is_taken = [false; LANES];
        let mut row = Vec::with_capacity(width);
        for column in 0..width {
            if lanes.len() == LANES {
                break;
            }
            let entries = kernel.elements(&block[column]);
            let Some(lane) = (0..LANES).find(|&lane| entries[lane] != 0 && !is_taken[lane]) else { continue };
            let inverse = field.inverse(&entries[lane]).expect("a pivot is not zero");
            row.clear();
            row.extend(block[column..width].iter().map(|lanes| kernel.element(lanes, lane)));
            // Adding these multiples of the row clears the column in the other lanes, and leaves a one in its own.
            let wanted = |other: usize| field.sub(&u32::from(other == lane), &entries[other]);
            block[width] = kernel.lanes(|other| field.mul(&wanted(other), &inverse));
            kernel.add_panel(block, &self.columns[column..], &[Multiple { source: width, coefficients: &row }]);
            is_taken[lane] = true;
            lanes.push(lane);
            pivots.push(column);
        }
        (lanes, pivots)
    }

    pub fn into_rows(self, control: &Control) -> Result<Vec<EchelonRow>> {
        let batches: Vec<usize> = (0..self.batches.len()).collect();
        let work = self.rank() * self.columns.len() * batches.len();
        let rows = control.spread(&batches, work, |&index| Ok(self.reduced_rows(index)))?;
        Ok(rows.into_iter().flatten().collect())
    }

    /// The rows of one batch, with the pivot columns of the later ones cleared.
    fn reduced_rows(&self, index: usize) -> Vec<EchelonRow> {
        let (Batch { pivots, rows }, later, width) =
            (&self.batches[index], &self.batches[index + 1..], self.columns.len());
        let cleared = (!later.is_empty()).then(|| {
            let entry = |lane: usize, offset: usize| rows.get(lane).map_or(0, |row| row[offset]);
            let mut block = Vec::with_capacity(width + LANES);
            block.resize(pivots[0], Lanes::ZERO);
            block.extend((0..width - pivots[0]).map(|offset| self.kernel.lanes(|lane| entry(lane, offset))));
            block.resize(width + LANES, Lanes::ZERO);
            self.reduce(&mut block, later);
            self.kernel.rows(&block[pivots[0]..width], &(0..rows.len()).collect::<Vec<usize>>())
        });
        let row = |(&pivot, entries): (&usize, &Vec<u32>)| EchelonRow {
            pivot,
            entries: entries[pivot + 1 - pivots[0]..].to_vec(),
        };
        pivots.iter().zip(cleared.as_ref().unwrap_or(rows)).map(row).collect()
    }
}
