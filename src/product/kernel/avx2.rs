//! AVX2: `vpmaddwd` and `vpaddd` on a tile of 6 × 16.

use std::arch::x86_64::*;

use super::tile::{self, ROWS, Vector};
use crate::Result;
use crate::product::pack::Pair;
use crate::product::panel::{Panel, Shape};
use crate::runtime::Run;

#[derive(Clone, Copy)]
pub struct Avx2(__m256i);

#[target_feature(enable = "avx2")]
pub fn multiply(run: Run, panel: Panel) -> Result<()> {
    // SAFETY: this function's own target feature.
    unsafe { tile::multiply::<Avx2, 2>(run, panel) }
}

impl Vector for Avx2 {
    type Pairs = Self;

    const LANES: usize = 8;
    const SHAPE: Shape = Shape { rows: ROWS, columns: 16, products_per_cycle: 28 };
    const BLOCK_PAIRS: usize = 256;

    #[inline(always)]
    unsafe fn zero() -> Self {
        // SAFETY: the trait's terms.
        Self(unsafe { _mm256_setzero_si256() })
    }

    #[inline(always)]
    unsafe fn splat(pair: Pair) -> Self {
        // SAFETY: the trait's terms; any four bytes are an `i32`.
        Self(unsafe { _mm256_set1_epi32(std::mem::transmute::<Pair, i32>(pair)) })
    }

    #[inline(always)]
    unsafe fn load(pairs: *const Pair) -> Self {
        // SAFETY: the trait's terms.
        Self(unsafe { _mm256_loadu_si256(pairs.cast()) })
    }

    /// The one sum of two products that overflows, 2 · (-2^15)², comes out as -2^31: it wraps.
    #[inline(always)]
    unsafe fn add_dot(self, a: Self, b: Self) -> Self {
        // SAFETY: the trait's terms.
        Self(unsafe { _mm256_add_epi32(self.0, _mm256_madd_epi16(a.0, b.0)) })
    }

    #[inline(always)]
    unsafe fn add_to(self, sums: *mut u32) {
        let sums = sums.cast();
        // SAFETY: the trait's terms.
        unsafe { _mm256_storeu_si256(sums, _mm256_add_epi32(self.0, _mm256_loadu_si256(sums))) }
    }
}
