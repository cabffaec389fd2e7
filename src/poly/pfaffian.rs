//! Pfaffians, by expansion along the first row with the smaller Pfaffians shared.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::determinant::MAX_MINORS;
use super::{Matrix, Polynomial, Sum};
use crate::arith::{Domain, binomial};
use crate::control::Control;
use crate::error::{Error, Result};

/// The Pfaffians met so far, by their sorted rows.
type Known<K> = FxHashMap<Vec<usize>, Polynomial<K>>;

/// The expansion of a dense matrix of this size meets over a million smaller ones.
const MAX_SIZE: usize = 30;

impl<K: Domain> Matrix<K> {
    /// The Pfaffians of the principal submatrices of one size, colexicographically. Only the entries above the
    /// diagonal are read.
    pub fn pfaffians(&self, size: usize, control: &Control) -> Result<Vec<Polynomial<K>>> {
        if size > self.row_count() {
            return Ok(Vec::new());
        }
        if size > MAX_SIZE || binomial(self.row_count(), size) > MAX_MINORS.into() {
            return Err(Error::limit(format!("Pfaffians are limited to size {MAX_SIZE}, and to {MAX_MINORS} of them")));
        }
        let mut subsets: Vec<Vec<usize>> = (0..self.row_count()).combinations(size).collect();
        subsets.sort_unstable_by(|a, b| a.iter().rev().cmp(b.iter().rev()));
        let mut known = Known::default();
        subsets.iter().map(|rows| self.pfaffian(rows, &mut known, control)).collect()
    }

    fn pfaffian(&self, rows: &[usize], known: &mut Known<K>, control: &Control) -> Result<Polynomial<K>> {
        let Some((&first, others)) = rows.split_first() else { return Ok(self.ring().one()) };
        let mut sum = Sum::new(self.ring());
        for (place, &partner) in others.iter().enumerate().filter(|&(_, &j)| !self[(first, j)].is_zero()) {
            let rest = [&others[..place], &others[place + 1..]].concat();
            if !known.contains_key(&rest) {
                let smaller = self.pfaffian(&rest, known, control)?;
                known.insert(rest.clone(), smaller);
            }
            let entry = &self[(first, partner)];
            sum.add_product_with(&if place % 2 == 0 { entry.clone() } else { -entry }, &known[&rest], control)?;
        }
        Ok(sum.finish())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Ground;
    use crate::poly::testing::ring;

    #[test]
    fn the_square_of_a_pfaffian_is_the_determinant() {
        let (ring, mut control) = (ring(Ground::Integers, "x y"), Control::seeded(3));
        for size in 0..7 {
            let a = Matrix::from_fn(&ring, size, size, |_, _| ring.random_form(&1.into(), control.random()).unwrap());
            let skew = Matrix::from_fn(&ring, size, size, |i, j| &a[(i, j)] - &a[(j, i)]);
            assert_eq!(skew.pfaffians(size, &control).unwrap()[0].pow(2), skew.determinant(&control));
        }
    }
}
