//! NEON: `smlal` and `smlal2` on a tile of 6 × 16, which takes 24 of the 32 registers.

use std::arch::aarch64::*;

use super::tile::{self, ROWS, Vector};
use crate::Result;
use crate::product::pack::Pair;
use crate::product::panel::{Panel, Shape};
use crate::runtime::Run;

/// Lanes 0 to 3, and lanes 4 to 7.
#[derive(Clone, Copy)]
pub struct Neon(int32x4_t, int32x4_t);

#[target_feature(enable = "neon")]
pub fn multiply(run: Run, panel: Panel) -> Result<()> {
    // SAFETY: this function's own target feature.
    unsafe { tile::multiply::<Neon, 2>(run, panel) }
}

impl Vector for Neon {
    /// No instruction adds neighbouring products, so the first and the second values of the pairs
    /// get a register each.
    type Pairs = int16x8x2_t;

    const LANES: usize = 8;
    /// The rate supposes two multiplications of four lanes in a cycle. It has not been measured.
    const SHAPE: Shape = Shape { rows: ROWS, columns: 16, products_per_cycle: 8 };
    const BLOCK_PAIRS: usize = 256;

    #[inline(always)]
    unsafe fn zero() -> Self {
        // SAFETY: the trait's terms.
        unsafe { Self(vdupq_n_s32(0), vdupq_n_s32(0)) }
    }

    #[inline(always)]
    unsafe fn splat([first, second]: Pair) -> int16x8x2_t {
        // SAFETY: the trait's terms.
        unsafe { int16x8x2_t(vdupq_n_s16(first), vdupq_n_s16(second)) }
    }

    #[inline(always)]
    unsafe fn load(pairs: *const Pair) -> int16x8x2_t {
        // SAFETY: the trait's terms.
        unsafe { vld2q_s16(pairs.cast()) }
    }

    /// `smlal` wraps; it is `sqdmlal` that saturates.
    #[inline(always)]
    unsafe fn add_dot(self, a: int16x8x2_t, b: int16x8x2_t) -> Self {
        let Self(mut low, mut high) = self;
        for (a, b) in [(a.0, b.0), (a.1, b.1)] {
            // SAFETY: the trait's terms.
            unsafe {
                low = vmlal_s16(low, vget_low_s16(a), vget_low_s16(b));
                high = vmlal_high_s16(high, a, b);
            }
        }
        Self(low, high)
    }

    #[inline(always)]
    unsafe fn add_to(self, sums: *mut u32) {
        let sums = sums.cast::<i32>();
        // SAFETY: the trait's terms.
        unsafe {
            vst1q_s32(sums, vaddq_s32(self.0, vld1q_s32(sums)));
            vst1q_s32(sums.add(4), vaddq_s32(self.1, vld1q_s32(sums.add(4))));
        }
    }
}
