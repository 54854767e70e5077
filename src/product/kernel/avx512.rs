//! AVX-512 VNNI: `vpdpwssd` on a tile of 6 × 64.

use std::arch::x86_64::*;

use super::tile::{self, ROWS, Vector};
use crate::Result;
use crate::product::pack::Pair;
use crate::product::panel::{Panel, Shape};
use crate::runtime::Run;

#[derive(Clone, Copy)]
pub struct Avx512(__m512i);

#[target_feature(enable = "avx512f,avx512vnni")]
pub fn multiply(run: Run, panel: Panel) -> Result<()> {
    // SAFETY: this function's own target features.
    unsafe { tile::multiply::<Avx512, 4>(run, panel) }
}

impl Vector for Avx512 {
    type Pairs = Self;

    const LANES: usize = 16;
    const SHAPE: Shape = Shape { rows: ROWS, columns: 64, products_per_cycle: 56 };
    const BLOCK_PAIRS: usize = 128;

    #[inline(always)]
    unsafe fn zero() -> Self {
        // SAFETY: the trait's terms.
        Self(unsafe { _mm512_setzero_si512() })
    }

    #[inline(always)]
    unsafe fn splat(pair: Pair) -> Self {
        // SAFETY: the trait's terms; any four bytes are an `i32`.
        Self(unsafe { _mm512_set1_epi32(std::mem::transmute::<Pair, i32>(pair)) })
    }

    #[inline(always)]
    unsafe fn load(pairs: *const Pair) -> Self {
        // SAFETY: the trait's terms.
        Self(unsafe { _mm512_loadu_si512(pairs.cast()) })
    }

    #[inline(always)]
    unsafe fn add_dot(self, a: Self, b: Self) -> Self {
        // SAFETY: the trait's terms.
        Self(unsafe { _mm512_dpwssd_epi32(self.0, a.0, b.0) })
    }

    #[inline(always)]
    unsafe fn add_to(self, sums: *mut u32) {
        let sums = sums.cast();
        // SAFETY: the trait's terms.
        unsafe { _mm512_storeu_si512(sums, _mm512_add_epi32(self.0, _mm512_loadu_si512(sums))) }
    }
}
