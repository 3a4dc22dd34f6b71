//! The one operation that differs between kernels, since it crosses lanes.

#[cfg(target_arch = "x86_64")]
use pulp::x86::{V3, V4};
use pulp::{Scalar256b, Simd, cast};

use super::digits::{BITS, MASK};

/// Instructions whose vectors hold a whole number of quads.
pub(super) trait Carry: Simd {
    /// Moves the high bits of each lane to the next. The lowest lane gains `carry`, which the high
    /// bits of the highest replace.
    fn carry(self, row: Self::u64s, carry: &mut u64) -> Self::u64s;
}

impl Carry for Scalar256b {
    #[inline(always)]
    fn carry(self, row: Self::u64s, carry: &mut u64) -> Self::u64s {
        let row: [u64; 4] = cast(row);
        cast(row.map(|lane| (lane & MASK) + core::mem::replace(carry, lane >> BITS)))
    }
}

#[cfg(target_arch = "x86_64")]
impl Carry for V3 {
    #[inline(always)]
    fn carry(self, row: Self::u64s, carry: &mut u64) -> Self::u64s {
        let high = self.avx2._mm256_srli_epi64::<{ BITS as i32 }>(cast(row));
        let rotated = self.avx2._mm256_permute4x64_epi64::<0b10_01_00_11>(high);
        let moved = self.avx2._mm256_blend_epi32::<0b11>(rotated, cast(self.splat_u64s(*carry)));
        *carry = cast::<_, [u64; 4]>(rotated)[0];
        self.add_u64s(self.and_u64s(row, self.splat_u64s(MASK)), cast(moved))
    }
}

#[cfg(target_arch = "x86_64")]
impl Carry for V4 {
    #[inline(always)]
    fn carry(self, row: Self::u64s, carry: &mut u64) -> Self::u64s {
        let high = self.avx512f._mm512_srli_epi64::<BITS>(cast(row));
        let moved = self.avx512f._mm512_alignr_epi64::<7>(high, cast(self.splat_u64s(*carry)));
        *carry = cast::<_, [u64; 8]>(high)[7];
        self.add_u64s(self.and_u64s(row, self.splat_u64s(MASK)), cast(moved))
    }
}
