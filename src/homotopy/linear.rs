//! Gaussian elimination on eight small systems at once, each with pivots of its own.

use super::number::{LANES, Number, Reals, keep_lanes, vectorised};

/// A square matrix, with right-hand sides as further columns.
pub struct Augmented<N> {
    size: usize,
    width: usize,
    entries: Vec<N>,
    /// For each row, the inverse of its size. Equations of high degree differ in size by many orders.
    weights: Vec<Reals>,
}

impl<N: Number> Augmented<N> {
    pub fn new(size: usize, sides: usize) -> Self {
        let width = size + sides;
        Self { size, width, entries: vec![N::ZERO; size * width], weights: vec![Reals::ZERO; size] }
    }

    #[inline(always)]
    pub fn row(&mut self, row: usize) -> &mut [N] {
        &mut self.entries[row * self.width..][..self.width]
    }

    /// After [`Self::solve`], one coordinate of the solution for one right-hand side.
    #[inline(always)]
    pub fn solution(&self, side: usize, coordinate: usize) -> N {
        self.entries[coordinate * self.width + self.size + side]
    }

    /// In a lane whose matrix is singular the solutions are huge, or not numbers.
    pub fn solve(&mut self) {
        vectorised(
            #[inline(always)]
            || {
                for (row, weight) in self.entries.chunks_exact(self.width).zip(&mut self.weights) {
                    let mut size = Reals::ZERO;
                    for entry in &row[..self.size] {
                        keep_lanes();
                        size = size + entry.rounded().size();
                    }
                    *weight = Reals::ONE / size;
                }
                for column in 0..self.size {
                    self.choose_pivots(column);
                    self.clear_below(column);
                }
                self.substitute();
            },
        );
    }

    #[inline(always)]
    fn choose_pivots(&mut self, column: usize) {
        /// A row is exchanged only for one that is this much better, since each exchange costs a pass over both.
        const RELUCTANCE: Reals = Reals::splat(4.0);
        let mut best = self.merit(column, column) * RELUCTANCE;
        let mut choice = Reals::splat(column as f64);
        for row in column + 1..self.size {
            keep_lanes();
            let merit = self.merit(row, column);
            choice = Reals::splat(row as f64).or_else(merit - best, choice);
            best = merit.or_else(merit - best, best);
        }
        for lane in 0..LANES {
            let row = choice.0[lane] as usize;
            if row != column {
                let flag = Reals::splat(0.5) - (choice - Reals::splat(row as f64)).abs();
                let (above, below) = self.entries.split_at_mut(row * self.width);
                let pivot = &mut above[column * self.width..][column..self.width];
                for (a, b) in pivot.iter_mut().zip(&mut below[column..]) {
                    keep_lanes();
                    (*a, *b) = (b.or_else(flag, *a), a.or_else(flag, *b));
                }
                self.weights[row] = self.weights[column].or_else(flag, self.weights[row]);
                choice = Reals::splat(column as f64).or_else(flag, choice);
            }
        }
    }

    #[inline(always)]
    fn merit(&self, row: usize, column: usize) -> Reals {
        self.entries[row * self.width + column].rounded().size() * self.weights[row]
    }

    /// Leaves the pivot's row divided by the pivot.
    #[inline(always)]
    fn clear_below(&mut self, column: usize) {
        let (above, below) = self.entries.split_at_mut((column + 1) * self.width);
        let pivot = &mut above[column * self.width..];
        let inverse = pivot[column].reciprocal();
        let pivot = &mut pivot[column + 1..];
        for entry in pivot.iter_mut() {
            keep_lanes();
            *entry = entry.times(inverse);
        }
        for row in below.chunks_exact_mut(self.width) {
            let factor = row[column].negated();
            for (entry, &term) in row[column + 1..].iter_mut().zip(pivot.iter()) {
                keep_lanes();
                *entry = entry.plus_product(factor, term);
            }
        }
    }

    #[inline(always)]
    fn substitute(&mut self) {
        for column in (1..self.size).rev() {
            let (above, below) = self.entries.split_at_mut(column * self.width);
            for row in above.chunks_exact_mut(self.width) {
                let factor = row[column].negated();
                for (entry, &known) in row[self.size..].iter_mut().zip(&below[self.size..]) {
                    keep_lanes();
                    *entry = entry.plus_product(factor, known);
                }
            }
        }
    }
}
