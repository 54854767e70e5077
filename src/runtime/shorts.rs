//! Sixteen 16-bit lanes, whose products add up in 32 bits. Arithmetic wraps.

use super::lanes::{Eight, Plain};

pub type Sixteen = [i16; 16];

pub trait Shorts: Copy {
    type Factors: Copy;
    type Sums: Copy;

    fn factors(self, values: &Sixteen) -> Self::Factors;
    fn no_sums(self) -> Self::Sums;
    /// The low 16 bits of each product.
    fn times(self, a: Self::Factors, b: Self::Factors) -> Self::Factors;
    /// Adds each whole product to one of the sums.
    fn add_products(self, sums: Self::Sums, a: Self::Factors, b: Self::Factors) -> Self::Sums;
    /// The total of each of eight.
    fn totals(self, sums: [Self::Sums; 8]) -> Eight;
}

impl Shorts for Plain {
    type Factors = Sixteen;
    type Sums = [i32; 8];

    #[inline(always)]
    fn factors(self, values: &Sixteen) -> Sixteen {
        *values
    }

    #[inline(always)]
    fn no_sums(self) -> [i32; 8] {
        [0; 8]
    }

    #[inline(always)]
    fn times(self, a: Sixteen, b: Sixteen) -> Sixteen {
        std::array::from_fn(|lane| a[lane].wrapping_mul(b[lane]))
    }

    #[inline(always)]
    fn add_products(self, sums: [i32; 8], a: Sixteen, b: Sixteen) -> [i32; 8] {
        let product = |lane: usize| i32::from(a[lane]) * i32::from(b[lane]);
        std::array::from_fn(|i| sums[i].wrapping_add(product(i)).wrapping_add(product(i + 8)))
    }

    #[inline(always)]
    fn totals(self, sums: [[i32; 8]; 8]) -> Eight {
        sums.map(|lanes| lanes.into_iter().fold(0, i32::wrapping_add) as u32)
    }
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;

    use super::{Eight, Shorts, Sixteen};
    use crate::runtime::lanes::{Avx2, Lanes};

    impl Shorts for Avx2 {
        type Factors = __m256i;
        type Sums = __m256i;

        #[inline(always)]
        fn factors(self, values: &Sixteen) -> __m256i {
            // SAFETY: `self` shows that there is AVX2, and `values` is 32 bytes.
            unsafe { _mm256_loadu_si256(values.as_ptr().cast()) }
        }

        #[inline(always)]
        fn no_sums(self) -> __m256i {
            self.splat(0)
        }

        #[inline(always)]
        fn times(self, a: __m256i, b: __m256i) -> __m256i {
            // SAFETY: `self` shows that there is AVX2.
            unsafe { _mm256_mullo_epi16(a, b) }
        }

        #[inline(always)]
        fn add_products(self, sums: __m256i, a: __m256i, b: __m256i) -> __m256i {
            // SAFETY: `self` shows that there is AVX2.
            unsafe { _mm256_add_epi32(sums, _mm256_madd_epi16(a, b)) }
        }

        #[inline(always)]
        fn totals(self, [a, b, c, d, e, f, g, h]: [__m256i; 8]) -> Eight {
            // SAFETY: `self` shows that there is AVX2.
            self.store(unsafe {
                let low = _mm256_hadd_epi32(_mm256_hadd_epi32(a, b), _mm256_hadd_epi32(c, d));
                let high = _mm256_hadd_epi32(_mm256_hadd_epi32(e, f), _mm256_hadd_epi32(g, h));
                _mm256_add_epi32(
                    _mm256_permute2x128_si256::<0x20>(low, high),
                    _mm256_permute2x128_si256::<0x31>(low, high),
                )
            })
        }
    }
}
