//! The scores of 32 neighbouring positions, in whichever registers the processor has.

pub const BLOCK: usize = 32;

/// # Safety
/// Every method needs a processor with the features of the implementing type.
pub trait Block: Copy {
    unsafe fn from_lanes(lanes: [u16; BLOCK]) -> Self;
    /// Adds `above − below`, wrapping the difference and saturating the sum.
    unsafe fn add_span(self, below: &[u16; BLOCK], above: &[u16; BLOCK]) -> Self;
    unsafe fn min(self, other: Self) -> Self;
    unsafe fn any_below(self, bound: u16) -> bool;
    unsafe fn lanes(self) -> [u16; BLOCK];
}

impl Block for [u16; BLOCK] {
    unsafe fn from_lanes(lanes: Self) -> Self {
        lanes
    }

    #[inline(always)]
    unsafe fn add_span(self, below: &Self, above: &Self) -> Self {
        std::array::from_fn(|lane| self[lane].saturating_add(above[lane].wrapping_sub(below[lane])))
    }

    #[inline(always)]
    unsafe fn min(self, other: Self) -> Self {
        std::array::from_fn(|lane| self[lane].min(other[lane]))
    }

    #[inline(always)]
    unsafe fn any_below(self, bound: u16) -> bool {
        self.into_iter().fold(u16::MAX, u16::min) < bound
    }

    unsafe fn lanes(self) -> Self {
        self
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    // Each body is one expression under the trait's safety contract; the transmutes are between 64 bytes of integers.
    #![allow(unsafe_op_in_unsafe_fn)]

    use super::{BLOCK, Block};
    use std::arch::x86_64::*;
    use std::mem::transmute;

    /// Needs AVX-512BW.
    impl Block for __m512i {
        #[inline(always)]
        unsafe fn from_lanes(lanes: [u16; BLOCK]) -> Self {
            transmute(lanes)
        }

        #[inline(always)]
        unsafe fn add_span(self, below: &[u16; BLOCK], above: &[u16; BLOCK]) -> Self {
            _mm512_adds_epu16(self, _mm512_sub_epi16(Self::from_lanes(*above), Self::from_lanes(*below)))
        }

        #[inline(always)]
        unsafe fn min(self, other: Self) -> Self {
            _mm512_min_epu16(self, other)
        }

        #[inline(always)]
        unsafe fn any_below(self, bound: u16) -> bool {
            _mm512_cmplt_epu16_mask(self, _mm512_set1_epi16(bound as i16)) != 0
        }

        #[inline(always)]
        unsafe fn lanes(self) -> [u16; BLOCK] {
            transmute(self)
        }
    }

    /// Needs AVX2.
    impl Block for [__m256i; 2] {
        #[inline(always)]
        unsafe fn from_lanes(lanes: [u16; BLOCK]) -> Self {
            transmute(lanes)
        }

        #[inline(always)]
        unsafe fn add_span(self, below: &[u16; BLOCK], above: &[u16; BLOCK]) -> Self {
            let (below, above) = (Self::from_lanes(*below), Self::from_lanes(*above));
            [
                _mm256_adds_epu16(self[0], _mm256_sub_epi16(above[0], below[0])),
                _mm256_adds_epu16(self[1], _mm256_sub_epi16(above[1], below[1])),
            ]
        }

        #[inline(always)]
        unsafe fn min(self, other: Self) -> Self {
            [_mm256_min_epu16(self[0], other[0]), _mm256_min_epu16(self[1], other[1])]
        }

        #[inline(always)]
        unsafe fn any_below(self, bound: u16) -> bool {
            let shortfall = _mm256_subs_epu16(_mm256_set1_epi16(bound as i16), _mm256_min_epu16(self[0], self[1]));
            _mm256_testz_si256(shortfall, shortfall) == 0
        }

        #[inline(always)]
        unsafe fn lanes(self) -> [u16; BLOCK] {
            transmute(self)
        }
    }
}
