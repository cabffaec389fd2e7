//! The kernels for AVX2 and AVX-512: one loop, over two kinds of vector. A few columns stay in registers while all the
//! rows of the panel are added to them.

#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{Lanes, Modulus, Multiple, portable};

/// Proof that the processor has an instruction set: only `available` makes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Level {
    has_avx512: bool,
}

impl Level {
    pub fn available() -> impl Iterator<Item = Self> {
        let avx2 = is_x86_feature_detected!("avx2");
        let avx512 = is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512dq");
        [avx2.then_some(Self { has_avx512: false }), avx512.then_some(Self { has_avx512: true })].into_iter().flatten()
    }

    #[inline]
    pub(super) fn add_panel(self, modulus: Modulus, lanes: &mut [Lanes], columns: &[u32], panel: &[Multiple<'_>]) {
        assert!(panel.iter().all(|row| row.source < lanes.len() && row.coefficients.len() >= columns.len()));
        // SAFETY: `self` vouches for the instructions, and the assertion for the rows.
        unsafe {
            if self.has_avx512 {
                add_panel_avx512(modulus, lanes, columns, panel)
            } else {
                add_panel_avx2(modulus, lanes, columns, panel)
            }
        }
    }

    #[inline]
    pub(super) fn settle_negated(self, modulus: Modulus, lanes: &mut Lanes) -> bool {
        // SAFETY: `self` vouches for the instructions.
        unsafe { if self.has_avx512 { settle_avx512(modulus, lanes) } else { settle_avx2(modulus, lanes) } }
    }
}

#[target_feature(enable = "avx512f,avx512dq")]
unsafe fn add_panel_avx512(modulus: Modulus, lanes: &mut [Lanes], columns: &[u32], panel: &[Multiple<'_>]) {
    // SAFETY: passed on from the caller.
    unsafe { add_panel::<__m512i, 2, 4>(modulus, lanes, columns, panel) }
}

#[target_feature(enable = "avx2")]
unsafe fn add_panel_avx2(modulus: Modulus, lanes: &mut [Lanes], columns: &[u32], panel: &[Multiple<'_>]) {
    // SAFETY: passed on from the caller.
    unsafe { add_panel::<__m256i, 4, 2>(modulus, lanes, columns, panel) }
}

#[target_feature(enable = "avx512f,avx512dq")]
fn settle_avx512(modulus: Modulus, lanes: &mut Lanes) -> bool {
    portable::settle_negated(modulus, lanes)
}

#[target_feature(enable = "avx2")]
fn settle_avx2(modulus: Modulus, lanes: &mut Lanes) -> bool {
    portable::settle_negated(modulus, lanes)
}

/// `PARTS` vectors make up a column, and `WIDTH` columns fit in the registers.
///
/// # Safety
/// The processor has the instructions of `V`. Each row has its source in `lanes`, and a coefficient for each column.
#[inline(always)]
unsafe fn add_panel<V: Vector, const PARTS: usize, const WIDTH: usize>(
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

/// A vector of 64-bit integers. Every method needs the processor to have the instructions of its type.
trait Vector: Copy {
    /// `value` in every half of every entry.
    unsafe fn splat(value: i32) -> Self;
    /// Adds the products of the low halves of `a` and `b`, taken as signed.
    unsafe fn plus_product(self, a: Self, b: Self) -> Self;
    unsafe fn low_halves(self) -> Self;
    unsafe fn high_halves(self) -> Self;
}

macro_rules! vector {
    ($type:ty, $splat:ident, $splat_wide:ident, $add:ident, $multiply:ident, $and:ident, $shift:ident) => {
        impl Vector for $type {
            #[inline(always)]
            unsafe fn splat(value: i32) -> Self {
                unsafe { $splat(value) }
            }

            #[inline(always)]
            unsafe fn plus_product(self, a: Self, b: Self) -> Self {
                unsafe { $add(self, $multiply(a, b)) }
            }

            #[inline(always)]
            unsafe fn low_halves(self) -> Self {
                unsafe { $and(self, $splat_wide(0xffff_ffff)) }
            }

            #[inline(always)]
            unsafe fn high_halves(self) -> Self {
                unsafe { $shift::<32>(self) }
            }
        }
    };
}

vector!(
    __m256i,
    _mm256_set1_epi32,
    _mm256_set1_epi64x,
    _mm256_add_epi64,
    _mm256_mul_epi32,
    _mm256_and_si256,
    _mm256_srli_epi64
);
vector!(
    __m512i,
    _mm512_set1_epi32,
    _mm512_set1_epi64,
    _mm512_add_epi64,
    _mm512_mul_epi32,
    _mm512_and_si512,
    _mm512_srli_epi64
);
