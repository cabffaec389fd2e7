//! Deep panels for a prime below 2^15, where one instruction takes four times as many products.
//!
//! Two rows share each 32-bit half of a vector. Coefficients are shifted by p / 2, so that like the multipliers they
//! are below 2^14 in size, and eight rows can be added before a half overflows.

use super::vector::Vector;
use crate::groebner::kernel::{Lanes, MAX_DEPTH, Modulus, Multiple};

/// How many columns have their coefficients paired at a time.
const STRIP: usize = 64;

/// The pairs of rows whose sum fits in a half.
const GROUP: usize = 4;

/// A smaller panel does not repay the packing.
pub fn suits(modulus: Modulus, columns: &[u32], panel: &[Multiple<'_>]) -> bool {
    modulus.p < 1 << 15 && (6..=MAX_DEPTH).contains(&panel.len()) && columns.len() >= 8
}

/// Two rows on a strip of columns.
#[derive(Clone, Copy)]
struct Pair<V, const PARTS: usize> {
    multipliers: [V; PARTS],
    coefficients: [i32; STRIP],
}

/// A column is `PARTS` times two vectors, whose multipliers are packed into one. `WIDTH` columns fit in the registers.
///
/// # Safety
/// The processor has the instructions of `V`.
#[inline(always)]
pub unsafe fn add_panel<V: Vector, const PARTS: usize, const WIDTH: usize>(
    modulus: Modulus,
    lanes: &mut [Lanes],
    columns: &[u32],
    panel: &[Multiple<'_>],
) {
    const { assert!(size_of::<[[V; 2]; PARTS]>() == size_of::<Lanes>() && align_of::<V>() <= align_of::<Lanes>()) };
    let shift = modulus.p as i32 / 2;
    // SAFETY: a column has the size and alignment of its vectors, and any bits are valid in both.
    unsafe {
        let lanes: &mut [[[V; 2]; PARTS]] = std::slice::from_raw_parts_mut(lanes.as_mut_ptr().cast(), lanes.len());
        let mut pairs = [Pair { multipliers: [V::splat(0); PARTS], coefficients: [0; STRIP] }; MAX_DEPTH / 2];
        let pairs = &mut pairs[..panel.len().div_ceil(2)];
        // What the shift takes from every column.
        let mut corrections = [[V::splat(0); 2]; PARTS];
        for (index, row) in panel.iter().enumerate() {
            for part in 0..PARTS {
                let [even, odd] = lanes[row.source][part];
                let packed = even.masked(0xffff).plus(odd.masked(0xffff).shifted_up(32));
                let multipliers = &mut pairs[index / 2].multipliers[part];
                *multipliers = multipliers.plus(packed.shifted_up(16 * (index as i32 % 2)));
                let [a, b] = corrections[part];
                corrections[part] = [a.plus_product(even, V::splat(shift)), b.plus_product(odd, V::splat(shift))];
            }
        }
        for (start, strip) in (0..).step_by(STRIP).zip(columns.chunks(STRIP)) {
            // The partner of an odd row out has no multiplier.
            for (pair, rows) in pairs.iter_mut().zip(panel.chunks(2)) {
                let first = &rows[0].coefficients[start..][..strip.len()];
                let second = &rows[rows.len() - 1].coefficients[start..][..strip.len()];
                for ((both, &a), &b) in pair.coefficients.iter_mut().zip(first).zip(second) {
                    *both = (a as i32 - shift) & 0xffff | (b as i32 - shift) << 16;
                }
            }
            for (index, tile) in strip.chunks(WIDTH).enumerate() {
                for part in 0..PARTS {
                    let sums = products::<V, PARTS, WIDTH>(pairs, part, index);
                    for (j, sum) in sums.into_iter().enumerate() {
                        if let Some(&column) = tile.get(j) {
                            let [even, odd] = &mut lanes[column as usize][part];
                            *even = even.plus(corrections[part][0]).plus(sum[0]);
                            *odd = odd.plus(corrections[part][1]).plus(sum[1]);
                        }
                    }
                }
            }
        }
    }
}

/// The sums over all the rows, for one part of the columns of one tile of the strip.
///
/// # Safety
/// The processor has the instructions of `V`.
#[inline(always)]
unsafe fn products<V: Vector, const PARTS: usize, const WIDTH: usize>(
    pairs: &[Pair<V, PARTS>],
    part: usize,
    tile: usize,
) -> [[V; 2]; WIDTH] {
    // SAFETY: passed on from the caller.
    unsafe {
        // A sum is known modulo 2^32, and over 2^16 to within a few units. Together these fix it.
        let (mut wrapped, mut rough) = ([V::splat(0); WIDTH], [V::splat(0); WIDTH]);
        for group in pairs.chunks(GROUP) {
            let mut sums = [V::splat(0); WIDTH];
            for pair in group {
                let coefficients = &pair.coefficients.as_chunks::<WIDTH>().0[tile];
                for j in 0..WIDTH {
                    sums[j] = sums[j].plus_halves(pair.multipliers[part].dot_halves(V::splat(coefficients[j])));
                }
            }
            for j in 0..WIDTH {
                (wrapped[j], rough[j]) = (wrapped[j].plus_halves(sums[j]), rough[j].plus_halves(sums[j].halves_down()));
            }
        }
        let mut sums = [[V::splat(0); 2]; WIDTH];
        for j in 0..WIDTH {
            let (rest, unit) = (wrapped[j].minus_halves(rough[j].halves_up()), V::splat(1 << 16));
            sums[j][0] = rest.low_halves().plus_product(rough[j], unit);
            sums[j][1] = rest.high_halves().plus_product(rough[j].high_halves(), unit);
        }
        sums
    }
}
