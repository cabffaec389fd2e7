//! The kernels in plain Rust: the reference for the vector ones, and what runs where there are none.

use super::{Lanes, Modulus, Multiple};
use crate::arith::{Domain, FiniteField};

pub fn add_panel(modulus: Modulus, lanes: &mut [Lanes], columns: &[u32], panel: &[Multiple<'_>]) {
    for (index, &column) in columns.iter().enumerate() {
        let mut sums = lanes[column as usize].0;
        for row in panel {
            let coefficient = i64::from(row.coefficients[index] as i32);
            for (sum, &multiplier) in sums.iter_mut().zip(&lanes[row.source].0) {
                *sum += i64::from(multiplier as i32) * coefficient;
            }
        }
        lanes[column as usize].0 = match modulus.fold {
            Some(fold) => sums.map(|sum| (sum >> 32) * fold + (sum & 0xffff_ffff)),
            None => sums,
        };
    }
}

/// Inlined into the vector kernels too, where the compiler turns it into their instructions.
#[inline(always)]
pub fn settle_negated(modulus: Modulus, lanes: &mut Lanes) -> bool {
    let mut any = 0;
    for entry in &mut lanes.0 {
        *entry = modulus.settle(*entry).wrapping_neg().into();
        any |= *entry;
    }
    any != 0
}

pub fn add_panel_in_extension(field: &FiniteField, lanes: &mut [Lanes], columns: &[u32], panel: &[Multiple<'_>]) {
    for row in panel {
        let multipliers = lanes[row.source].0;
        for (&column, coefficient) in columns.iter().zip(row.coefficients) {
            for (sum, multiplier) in lanes[column as usize].0.iter_mut().zip(multipliers) {
                *sum = field.add(&(*sum as u32), &field.mul(&(multiplier as u32), coefficient)).into();
            }
        }
    }
}
