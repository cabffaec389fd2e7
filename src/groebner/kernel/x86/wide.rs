//! Panels for any prime, with 64-bit products. A few columns stay in registers while all the rows are added to them.

use super::vector::Vector;
use crate::groebner::kernel::{Lanes, Modulus, Multiple};

/// `PARTS` vectors make up a column, and `WIDTH` columns fit in the registers.
///
/// # Safety
/// The processor has the instructions of `V`. Each row has its source in `lanes`, and a coefficient for each column.
#[inline(always)]
pub unsafe fn add_panel<V: Vector, const PARTS: usize, const WIDTH: usize>(
    modulus: Modulus,
    lanes: &mut [Lanes],
    columns: &[u32],
    panel: &[Multiple<'_>],
) {
    let (tiles, rest) = columns.as_chunks::<WIDTH>();
    // SAFETY: passed on from the caller; each offset leaves room for its tile.
    unsafe {
        for (index, tile) in tiles.iter().enumerate() {
            add_tile::<V, PARTS, WIDTH>(modulus, lanes, tile, index * WIDTH, panel);
        }
        for (index, &column) in rest.iter().enumerate() {
            add_tile::<V, PARTS, 1>(modulus, lanes, &[column], tiles.len() * WIDTH + index, panel);
        }
    }
}

/// # Safety
/// As for `add_panel`, with `WIDTH` coefficients from `offset` on.
#[inline(always)]
unsafe fn add_tile<V: Vector, const PARTS: usize, const WIDTH: usize>(
    modulus: Modulus,
    lanes: &mut [Lanes],
    columns: &[u32; WIDTH],
    offset: usize,
    panel: &[Multiple<'_>],
) {
    const { assert!(size_of::<[V; PARTS]>() == size_of::<Lanes>() && align_of::<V>() <= align_of::<Lanes>()) };
    // SAFETY: a column has the size and alignment of its vectors, and any bits are valid in both.
    unsafe {
        let lanes: &mut [[V; PARTS]] = std::slice::from_raw_parts_mut(lanes.as_mut_ptr().cast(), lanes.len());
        let mut sums = [[V::splat(0); PARTS]; WIDTH];
        for j in 0..WIDTH {
            sums[j] = lanes[columns[j] as usize];
        }
        for row in panel {
            let multipliers = *lanes.get_unchecked(row.source);
            for (j, sum) in sums.iter_mut().enumerate() {
                let coefficient = V::splat(*row.coefficients.get_unchecked(offset + j) as i32);
                for part in 0..PARTS {
                    sum[part] = sum[part].plus_product(multipliers[part], coefficient);
                }
            }
        }
        if let Some(fold) = modulus.fold {
            for sum in sums.as_flattened_mut() {
                *sum = sum.low_halves().plus_product(sum.high_halves(), V::splat(fold as i32));
            }
        }
        for j in 0..WIDTH {
            lanes[columns[j] as usize] = sums[j];
        }
    }
}
