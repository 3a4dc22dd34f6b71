//! Arithmetic on a row of digits, on any kernel.

use core::mem;

use pulp::Simd;
use pulp::bytemuck::cast_slice_mut;

use super::digits::{BITS, MASK};

/// Instructions for rows of N vectors, which together hold a whole number of quads.
#[derive(Clone, Copy)]
pub(super) struct Rows<S, const N: usize>(pub S);

impl<S: Simd, const N: usize> Rows<S, N> {
    #[inline(always)]
    pub fn splat(self, lane: u64) -> [S::u64s; N] {
        [self.0.splat_u64s(lane); N]
    }

    #[inline(always)]
    pub fn add(self, mut row: [S::u64s; N], other: [S::u64s; N]) -> [S::u64s; N] {
        for (vector, other) in row.iter_mut().zip(other) {
            *vector = self.0.add_u64s(*vector, other);
        }
        row
    }

    /// Moves the high bits of each lane to the next. The lowest lane gains those of the lane
    /// `below` it, which the highest then replaces.
    #[inline(always)]
    pub fn carry(self, mut row: [S::u64s; N], below: &mut u64) -> [S::u64s; N] {
        // pulp has no shift of lanes. The compiler makes one, and a shuffle, of this loop.
        let mut moved = row;
        for lane in cast_slice_mut::<_, u64>(&mut moved) {
            *lane = mem::replace(below, *lane) >> BITS;
        }
        for vector in &mut row {
            *vector = self.0.and_u64s(*vector, self.0.splat_u64s(MASK));
        }
        self.add(row, moved)
    }
}
