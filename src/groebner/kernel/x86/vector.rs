//! The few operations that the kernels need, for each width of vector.

use std::arch::x86_64::*;

/// A vector of 64-bit entries, each made of two 32-bit halves, or four 16-bit quarters. Every method needs the
/// processor to have the instructions of its type.
pub trait Vector: Copy {
    /// `value` in every half.
    unsafe fn splat(value: i32) -> Self;
    unsafe fn plus(self, other: Self) -> Self;
    /// Adds the products of the low halves of `a` and `b`, taken as signed.
    unsafe fn plus_product(self, a: Self, b: Self) -> Self;
    unsafe fn masked(self, mask: i64) -> Self;
    unsafe fn shifted_up(self, bits: i32) -> Self;
    unsafe fn high_halves(self) -> Self;

    /// In each half, the scalar product of the two signed quarters.
    unsafe fn dot_halves(self, other: Self) -> Self;
    /// These two wrap around in each half.
    unsafe fn plus_halves(self, other: Self) -> Self;
    unsafe fn minus_halves(self, other: Self) -> Self;
    /// Each half over 2^16, rounded down.
    unsafe fn halves_down(self) -> Self;
    /// Each half times 2^16.
    unsafe fn halves_up(self) -> Self;

    #[inline(always)]
    unsafe fn low_halves(self) -> Self {
        // SAFETY: passed on from the caller.
        unsafe { self.masked(0xffff_ffff) }
    }
}

/// Implements each method by one expression, which needs nothing but the instructions.
macro_rules! vector {
    ($type:ty: $($name:ident($($parameters:tt)*) = $body:expr;)*) => {
        impl Vector for $type {
            $(#[inline(always)]
            unsafe fn $name($($parameters)*) -> Self {
                unsafe { $body }
            })*
        }
    };
}

vector! { __m256i:
    splat(value: i32) = _mm256_set1_epi32(value);
    plus(self, other: Self) = _mm256_add_epi64(self, other);
    plus_product(self, a: Self, b: Self) = self.plus(_mm256_mul_epi32(a, b));
    masked(self, mask: i64) = _mm256_and_si256(self, _mm256_set1_epi64x(mask));
    shifted_up(self, bits: i32) = _mm256_sll_epi64(self, _mm_cvtsi32_si128(bits));
    high_halves(self) = _mm256_srli_epi64::<32>(self);
    dot_halves(self, other: Self) = _mm256_madd_epi16(self, other);
    plus_halves(self, other: Self) = _mm256_add_epi32(self, other);
    minus_halves(self, other: Self) = _mm256_sub_epi32(self, other);
    halves_down(self) = _mm256_srai_epi32::<16>(self);
    halves_up(self) = _mm256_slli_epi32::<16>(self);
}

vector! { __m512i:
    splat(value: i32) = _mm512_set1_epi32(value);
    plus(self, other: Self) = _mm512_add_epi64(self, other);
    plus_product(self, a: Self, b: Self) = self.plus(_mm512_mul_epi32(a, b));
    masked(self, mask: i64) = _mm512_and_si512(self, _mm512_set1_epi64(mask));
    shifted_up(self, bits: i32) = _mm512_sll_epi64(self, _mm_cvtsi32_si128(bits));
    high_halves(self) = _mm512_srli_epi64::<32>(self);
    dot_halves(self, other: Self) = _mm512_madd_epi16(self, other);
    plus_halves(self, other: Self) = _mm512_add_epi32(self, other);
    minus_halves(self, other: Self) = _mm512_sub_epi32(self, other);
    halves_down(self) = _mm512_srai_epi32::<16>(self);
    halves_up(self) = _mm512_slli_epi32::<16>(self);
}
