//! Any processor: plain arithmetic on a tile of 6 × 8, for the compiler to vectorize as it can.

use super::tile::{self, ROWS, Vector};
use crate::Result;
use crate::product::pack::Pair;
use crate::product::panel::{Panel, Shape};
use crate::runtime::Run;

const LANES: usize = 4;

#[derive(Clone, Copy)]
pub struct Portable([i32; LANES]);

pub fn multiply(run: Run, panel: Panel) -> Result<()> {
    // SAFETY: it needs no special instructions.
    unsafe { tile::multiply::<Portable, 2>(run, panel) }
}

impl Vector for Portable {
    type Pairs = [Pair; LANES];

    const LANES: usize = LANES;
    const SHAPE: Shape = Shape { rows: ROWS, columns: 2 * LANES, products_per_cycle: 4 };
    const BLOCK_PAIRS: usize = 512;

    #[inline(always)]
    unsafe fn zero() -> Self {
        Self([0; LANES])
    }

    #[inline(always)]
    unsafe fn splat(pair: Pair) -> Self::Pairs {
        [pair; LANES]
    }

    #[inline(always)]
    unsafe fn load(pairs: *const Pair) -> Self::Pairs {
        // SAFETY: the trait's terms.
        unsafe { *pairs.cast() }
    }

    #[inline(always)]
    unsafe fn add_dot(mut self, a: Self::Pairs, b: Self::Pairs) -> Self {
        for (lane, sum) in self.0.iter_mut().enumerate() {
            let product = |side: usize| i32::from(a[lane][side]) * i32::from(b[lane][side]);
            *sum = sum.wrapping_add(product(0).wrapping_add(product(1)));
        }
        self
    }

    #[inline(always)]
    unsafe fn add_to(self, sums: *mut u32) {
        // SAFETY: the trait's terms.
        let sums = unsafe { &mut *sums.cast::<[u32; LANES]>() };
        for (sum, lane) in sums.iter_mut().zip(self.0) {
            *sum = sum.wrapping_add_signed(lane);
        }
    }
}
