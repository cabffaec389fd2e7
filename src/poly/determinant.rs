//! Determinants and minors.
//!
//! Laplace expansion with the smaller minors shared needs no division and keeps sparse entries sparse, but visits
//! every subset of the columns. Large matrices therefore go through Bareiss's fraction-free elimination.

use std::collections::BTreeMap;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{Matrix, Polynomial, Sum};
use crate::arith::Domain;
use crate::control::Control;
use crate::error::{Error, Result};

/// The largest size that is expanded: 2^12 subsets.
const MAX_EXPANSION: usize = 12;

pub(super) const MAX_MINORS: usize = 2_000_000;

/// The non-zero minors on some fixed rows, by their sorted columns.
type Minors<K> = FxHashMap<Vec<usize>, Polynomial<K>>;

/// Where a minor stands in the exterior power.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    column: usize,
    row: usize,
}

struct Elimination<K: Domain> {
    rank: usize,
    /// A non-zero minor of that size.
    minor: Polynomial<K>,
}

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
        Ok(self.placed_minors(size, control)?.into_values().collect())
    }

    /// The matrix of all the minors of one size.
    pub fn exterior_power(&self, size: usize, control: &Control) -> Result<Self> {
        let mut minors = self.placed_minors(size, control)?;
        let [rows, columns] = [self.row_count(), self.column_count()].map(|count| subset_count(count, size));
        let entry = |row, column| minors.remove(&Place { column, row }).unwrap_or_else(|| self.ring().zero());
        Ok(Self::from_fn(self.ring(), rows, columns, entry))
    }

    fn placed_minors(&self, size: usize, control: &Control) -> Result<BTreeMap<Place, Polynomial<K>>> {
        if subset_count(self.row_count(), size).saturating_mul(subset_count(self.column_count(), size)) > MAX_MINORS {
            return Err(Error::limit(format!("too many minors of size {size}: the limit is {MAX_MINORS}")));
        }
        let mut found = BTreeMap::new();
        if size > self.row_count().min(self.column_count()) {
            return Ok(found);
        }
        let is_large = size > MAX_EXPANSION || size > 4 && self.column_count() > 2 * MAX_EXPANSION;
        let eliminates = is_large || self.is_numeric();
        for rows in (0..self.row_count()).combinations(size) {
            let minors = if eliminates {
                let minor = |columns: Vec<usize>| Ok((columns.clone(), self.minor(&rows, &columns, control)?));
                (0..self.column_count()).combinations(size).map(minor).collect::<Result<Minors<K>>>()?
            } else {
                let empty = Minors::from_iter([(Vec::new(), self.ring().one())]);
                rows.iter().try_fold(empty, |minors, &row| self.expand(&minors, row, control))?
            };
            let row = colexicographic_place(&rows);
            let minors = minors.into_iter().filter(|(_, f)| !f.is_zero());
            found.extend(minors.map(|(columns, f)| (Place { column: colexicographic_place(&columns), row }, f)));
        }
        Ok(found)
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
                sum.or_insert_with(|| Sum::new(self.ring())).add_product_with(signed, minor, control)?;
            }
        }
        Ok(sums.into_iter().map(|(columns, sum)| (columns, sum.finish())).filter(|(_, f)| !f.is_zero()).collect())
    }

    /// The rank over the field of fractions.
    pub fn rank(&self, control: &Control) -> Result<usize> {
        let rows = (0..self.row_count()).map(|index| self.row(index).to_vec()).collect();
        Ok(self.bareiss(rows, control)?.rank)
    }

    fn minor(&self, rows: &[usize], columns: &[usize], control: &Control) -> Result<Polynomial<K>> {
        let entries = rows.iter().map(|&i| columns.iter().map(|&j| self[(i, j)].clone()).collect()).collect();
        let Elimination { rank, minor } = self.bareiss(entries, control)?;
        Ok(if rank == rows.len() { minor } else { self.ring().zero() })
    }

    fn bareiss(&self, mut rest: Vec<Vec<Polynomial<K>>>, control: &Control) -> Result<Elimination<K>> {
        let width = rest.first().map_or(0, Vec::len);
        let (mut previous, mut rank, mut is_odd) = (self.ring().one(), 0, false);
        for k in 0..width {
            let candidates = (0..rest.len()).filter(|&i| !rest[i][k].is_zero());
            let Some(index) = candidates.min_by_key(|&i| rest[i][k].term_count()) else { continue };
            let mut pivot = rest.remove(index);
            is_odd ^= index % 2 == 1;
            for row in &mut rest {
                for j in k + 1..width {
                    control.check()?;
                    let minor = &row[j].times_with(&pivot[k], control)? - &row[k].times_with(&pivot[j], control)?;
                    row[j] =
                        minor.divide_with(&previous, control)?.expect("Sylvester's identity makes the division exact");
                }
            }
            previous = pivot.swap_remove(k);
            rank += 1;
        }
        Ok(Elimination { rank, minor: if is_odd { -&previous } else { previous } })
    }
}

/// A binomial coefficient, or the largest number if it is larger.
fn subset_count(count: usize, size: usize) -> usize {
    let Some(others) = count.checked_sub(size) else { return 0 };
    let step = |product: usize, i: usize| Some(product.checked_mul(count - i)? / (i + 1));
    (0..size.min(others)).try_fold(1, step).unwrap_or(usize::MAX)
}

/// The number of subsets of the same size that come before a sorted one.
fn colexicographic_place(subset: &[usize]) -> usize {
    (1..).zip(subset).map(|(size, &member)| subset_count(member, size)).sum()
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
            assert_eq!(matrix.determinant(&control), matrix.minor(&all, &all, &control));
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
