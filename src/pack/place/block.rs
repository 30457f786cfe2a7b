//! The scores of 32 neighbouring positions, in whichever registers the processor has.
//!
//! The scan is written once, against the trait [`Block`], and compiled for each [`InstructionSet`].

/// The number of positions in a block, which is as many 16-bit scores as fill one AVX-512 register.
pub const BLOCK: usize = 32;

/// One value for each position of a block.
pub type Lanes = [u16; BLOCK];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InstructionSet {
    Plain,
    Avx2,
    Avx512,
}

impl InstructionSet {
    /// Whether this processor has it.
    #[inline]
    pub fn is_available(self) -> bool {
        match self {
            Self::Plain => true,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => is_x86_feature_detected!("avx2"),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => is_x86_feature_detected!("avx512bw"),
            #[cfg(not(target_arch = "x86_64"))]
            Self::Avx2 | Self::Avx512 => false,
        }
    }
}

/// The default is the widest that this processor has.
impl Default for InstructionSet {
    fn default() -> Self {
        [Self::Avx512, Self::Avx2].into_iter().find(|set| set.is_available()).unwrap_or(Self::Plain)
    }
}

/// # Safety
/// Every method needs a processor with the features of the implementing type.
pub trait Block: Copy {
    unsafe fn from_lanes(lanes: Lanes) -> Self;

    /// Adds `above − below`. The difference wraps, as the running sums do, and the sum saturates.
    unsafe fn add_span(self, below: &Lanes, above: &Lanes) -> Self;

    /// The lesser of the two in each lane.
    unsafe fn min(self, other: Self) -> Self;

    unsafe fn any_below(self, bound: u16) -> bool;

    unsafe fn lanes(self) -> Lanes;
}

/// The plain block needs no feature, and leaves vectorising to the compiler.
impl Block for Lanes {
    unsafe fn from_lanes(lanes: Lanes) -> Self {
        lanes
    }

    #[inline(always)]
    unsafe fn add_span(self, below: &Lanes, above: &Lanes) -> Self {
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

    unsafe fn lanes(self) -> Lanes {
        self
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    // Each body stands under the trait's safety contract, and the transmutes are between 64 bytes of integers.
    #![allow(unsafe_op_in_unsafe_fn)]

    use super::{Block, Lanes};
    use std::arch::x86_64::*;
    use std::mem::transmute;

    /// This block needs AVX-512BW.
    impl Block for __m512i {
        #[inline(always)]
        unsafe fn from_lanes(lanes: Lanes) -> Self {
            transmute(lanes)
        }

        #[inline(always)]
        unsafe fn add_span(self, below: &Lanes, above: &Lanes) -> Self {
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
        unsafe fn lanes(self) -> Lanes {
            transmute(self)
        }
    }

    /// This block needs AVX2, and takes two of its registers.
    impl Block for [__m256i; 2] {
        #[inline(always)]
        unsafe fn from_lanes(lanes: Lanes) -> Self {
            transmute(lanes)
        }

        #[inline(always)]
        unsafe fn add_span(self, below: &Lanes, above: &Lanes) -> Self {
            let below = Self::from_lanes(*below);
            let above = Self::from_lanes(*above);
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
            // AVX2 cannot compare unsigned lanes, but a saturating difference is 0 in just those that reach the bound.
            let shortfall = _mm256_subs_epu16(_mm256_set1_epi16(bound as i16), _mm256_min_epu16(self[0], self[1]));
            _mm256_testz_si256(shortfall, shortfall) == 0
        }

        #[inline(always)]
        unsafe fn lanes(self) -> Lanes {
            transmute(self)
        }
    }
}
