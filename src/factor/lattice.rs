//! Lattice reduction (Lenstra, Lenstra and Lovasz, 1982) in de Weger's form, which stays within the integers and so
//! gives exact Gram-Schmidt lengths.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::control::Control;
use crate::error::Result;

pub type Vector = Vec<BigInt>;

struct Reduction {
    rows: Vec<Vector>,
    /// At i, the Gram determinant of the first i rows.
    volumes: Vec<BigInt>,
    /// At (i, j) with j < i, the Gram-Schmidt coefficient times `volumes[j + 1]`.
    coefficients: Vec<Vector>,
}

/// A reduced basis of a sublattice that holds every vector whose squared length is at most `bound`.
/// The `rows` must be independent.
pub fn short_span(rows: Vec<Vector>, bound: &BigInt, control: &Control) -> Result<Vec<Vector>> {
    let mut lattice = Reduction { rows, volumes: vec![BigInt::one()], coefficients: Vec::new() };
    let mut k = 0;
    while k < lattice.rows.len() {
        control.check()?;
        if k == lattice.coefficients.len() {
            lattice.orthogonalise(k);
        }
        if k > 0 {
            lattice.shorten(k, k - 1);
            if lattice.swap_if_better(k) {
                k -= 1;
                continue;
            }
            (0..k - 1).rev().for_each(|j| lattice.shorten(k, j));
        }
        k += 1;
    }
    let Reduction { mut rows, volumes, .. } = lattice;
    rows.truncate((0..rows.len()).rfind(|&i| volumes[i + 1] <= bound * &volumes[i]).map_or(0, |last| last + 1));
    Ok(rows)
}

impl Reduction {
    fn orthogonalise(&mut self, k: usize) {
        self.coefficients.push(Vec::new());
        for j in 0..=k {
            let mut entry: BigInt = self.rows[k].iter().zip(&self.rows[j]).map(|(a, b)| a * b).sum();
            for i in 0..j {
                let projection = &self.coefficients[k][i] * &self.coefficients[j][i];
                entry = (entry * &self.volumes[i + 1] - projection) / &self.volumes[i];
            }
            if j < k { self.coefficients[k].push(entry) } else { self.volumes.push(entry) }
        }
    }

    /// Subtracts from row k the nearest multiple of row j.
    fn shorten(&mut self, k: usize, j: usize) {
        let volume = &self.volumes[j + 1];
        if self.coefficients[k][j].bits() + 1 < volume.bits() {
            return;
        }
        let multiple = (&self.coefficients[k][j] + (volume >> 1u8)).div_floor(volume);
        if multiple.is_zero() {
            return;
        }
        self.coefficients[k][j] -= &multiple * volume;
        for table in [&mut self.rows, &mut self.coefficients] {
            let (before, after) = table.split_at_mut(k);
            after[0].iter_mut().zip(&before[j]).for_each(|(entry, other)| *entry -= &multiple * other);
        }
    }

    /// Exchanges rows k - 1 and k where they fail Lovasz's condition, with the constant 3/4.
    fn swap_if_better(&mut self, k: usize) -> bool {
        let (volumes, pivot) = (&mut self.volumes, &self.coefficients[k][k - 1]);
        let swapped = &volumes[k - 1] * &volumes[k + 1] + pivot * pivot;
        if &swapped * 4u8 >= &volumes[k] * &volumes[k] * 3u8 {
            return false;
        }
        let volume = swapped / &volumes[k];
        let pivot = self.coefficients[k].pop().expect("row k has k coefficients");
        for row in &mut self.coefficients[k + 1..] {
            let old = std::mem::take(&mut row[k]);
            row[k] = (&volumes[k + 1] * &row[k - 1] - &pivot * &old) / &volumes[k];
            row[k - 1] = (&volume * old + &pivot * &row[k]) / &volumes[k + 1];
        }
        volumes[k] = volume;
        self.rows.swap(k - 1, k);
        self.coefficients.swap(k - 1, k);
        self.coefficients[k].push(pivot);
        true
    }
}
