//! Determinants and minors.
//!
//! Laplace expansion with the smaller minors shared needs no division and keeps sparse entries sparse, but visits
//! every subset of the columns. Large matrices therefore go through Bareiss's fraction-free elimination.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{Matrix, Polynomial, Sum};
use crate::arith::{Domain, binomial};
use crate::control::Control;
use crate::error::{Error, Result};

/// The largest size that is expanded: 2^12 subsets.
const MAX_EXPANSION: usize = 12;

const MAX_MINORS: usize = 2_000_000;

/// The non-zero minors on some fixed rows, by their sorted columns.
type Minors<K> = FxHashMap<Vec<usize>, Polynomial<K>>;

impl<K: Domain> Matrix<K> {
    pub fn determinant(&self, control: &Control) -> Result<Polynomial<K>> {
        let (rows, columns) = (self.row_count(), self.column_count());
        if rows != columns {
            return Err(Error::invalid(format!("a determinant needs a square matrix, not {rows} by {columns}")));
        }
        Ok(self.minors(rows, control)?.pop().unwrap_or_else(|| self.ring().zero()))
    }

    /// The non-zero minors of one size, in Macaulay2's order: by columns and then by rows, each colexicographically.
    pub fn minors(&self, size: usize, control: &Control) -> Result<Vec<Polynomial<K>>> {
        if binomial(self.row_count(), size) * binomial(self.column_count(), size) > MAX_MINORS.into() {
            return Err(Error::limit(format!("too many minors of size {size}: the limit is {MAX_MINORS}")));
        }
        if size > self.row_count().min(self.column_count()) {
            return Ok(Vec::new());
        }
        let is_numeric = self.entries().iter().all(|entry| entry.as_constant().is_some());
        let mut found: Vec<(Vec<usize>, Polynomial<K>)> = Vec::new();
        for rows in (0..self.row_count()).combinations(size) {
            let minors = if is_numeric || size > MAX_EXPANSION || size > 4 && self.column_count() > 2 * MAX_EXPANSION {
                let minor = |columns: Vec<usize>| Ok((columns.clone(), self.bareiss(&rows, &columns, control)?));
                (0..self.column_count()).combinations(size).map(minor).collect::<Result<Minors<K>>>()?
            } else {
                let empty = Minors::from_iter([(Vec::new(), self.ring().one())]);
                rows.iter().try_fold(empty, |minors, &row| self.expand(&minors, row, control))?
            };
            let key = |columns: &[usize]| columns.iter().rev().chain(rows.iter().rev()).copied().collect();
            found.extend(minors.into_iter().filter(|(_, f)| !f.is_zero()).map(|(columns, f)| (key(&columns), f)));
        }
        found.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        Ok(found.into_iter().map(|(_, minor)| minor).collect())
    }

    /// The minors with one more row below, expanded along that row.
    fn expand(&self, minors: &Minors<K>, row: usize, control: &Control) -> Result<Minors<K>> {
        let mut sums: FxHashMap<Vec<usize>, Sum<K>> = FxHashMap::default();
        for (column, entry) in self.row(row).iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
            let negated = -entry;
            for (columns, minor) in minors {
                control.check()?;
                let Err(place) = columns.binary_search(&column) else { continue };
                let sum = sums.entry([&columns[..place], &[column], &columns[place..]].concat());
                let signed = if (columns.len() - place) % 2 == 0 { entry } else { &negated };
                sum.or_insert_with(|| Sum::new(self.ring())).add_product(signed, minor)?;
            }
        }
        Ok(sums.into_iter().map(|(columns, sum)| (columns, sum.finish())).filter(|(_, f)| !f.is_zero()).collect())
    }

    fn bareiss(&self, rows: &[usize], columns: &[usize], control: &Control) -> Result<Polynomial<K>> {
        let mut rest: Vec<Vec<Polynomial<K>>> =
            rows.iter().map(|&i| columns.iter().map(|&j| self[(i, j)].clone()).collect()).collect();
        let (mut previous, mut is_odd) = (self.ring().one(), false);
        for k in 0..rows.len() {
            let candidates = (0..rest.len()).filter(|&i| !rest[i][k].is_zero());
            let Some(index) = candidates.min_by_key(|&i| rest[i][k].term_count()) else {
                return Ok(self.ring().zero());
            };
            let pivot = rest.remove(index);
            is_odd ^= index % 2 == 1;
            for row in &mut rest {
                control.check()?;
                for j in k + 1..columns.len() {
                    let minor = &row[j].times(&pivot[k])? - &row[k].times(&pivot[j])?;
                    row[j] = minor.divide(&previous).expect("Sylvester's identity makes the division exact");
                }
            }
            previous = pivot[k].clone();
        }
        Ok(if is_odd { -&previous } else { previous })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Ground;
    use crate::poly::testing::{polynomials, ring};

    #[test]
    fn expansion_agrees_with_elimination() {
        let (ring, mut control) = (ring(Ground::Integers, "x y"), Control::seeded(3));
        for size in 0..6 {
            let mut entry = |i, j| {
                if (i + j) % 3 == 0 { ring.zero() } else { ring.random_form(&1.into(), control.random()).unwrap() }
            };
            let matrix = Matrix::from_fn(&ring, size, size, &mut entry);
            let all: Vec<usize> = (0..size).collect();
            assert_eq!(matrix.determinant(&control), matrix.bareiss(&all, &all, &control));
        }
    }

    #[test]
    fn minors_come_in_the_order_of_macaulay2() {
        let ring = ring(Ground::Rationals, "a b c d e f");
        let matrix = Matrix::from_fn(&ring, 2, 3, |i, j| ring.variable(3 * i + j));
        let expected = polynomials(&ring, "a*e - b*d, a*f - c*d, b*f - c*e");
        assert_eq!(matrix.minors(2, &Control::seeded(0)).unwrap(), expected);
    }
}
