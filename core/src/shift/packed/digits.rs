//! Signed digits of 48 bits, stored with a bias in 64-bit lanes.
//!
//! A lane holds d + ZERO for the digit d, so every lane is non-negative and a carry needs only a
//! mask and a logical shift. Above its length a number of either sign has only zero digits.
//!
//! **The bias is a fixed point.** Twelve steps turn the bias into 2^12 · ZERO, which is
//! NO_CARRY · 2^48 + (ZERO − NO_CARRY). A lane keeps its low 48 bits and gains the high bits of
//! the lane below, so the biases add up to ZERO again, where the lowest lane gains NO_CARRY.
//!
//! **Headroom.** Every lane is below 2^48 + 2^13. Twelve doublings keep that below 2^61, so no
//! sum overflows; its high bits are below 2^13, so the carry restores the bound.
//!
//! **Length.** Hence |d| < 0.51 · 2^48, and the digits below the top non-zero one, at place m,
//! total less than 0.52 · 2^(48m). That digit gives the sign, and the number exceeds 2^(48m − 2).

use alloc::vec::Vec;

/// The bits in a digit.
pub(super) const BITS: u32 = 48;
pub(super) const MASK: u64 = (1 << BITS) - 1;
/// The steps between two carries. Their running sums fill AVX2's sixteen registers.
pub(super) const STEPS: usize = 12;
/// The lane that holds the digit 0.
pub(super) const ZERO: u64 = 0x800_800_800_800;
/// The high bits of a lane that carries nothing.
pub(super) const NO_CARRY: u64 = 0x800;
/// Four digits are three words.
pub(super) const QUAD: usize = 4;

const _: () = assert!(ZERO << STEPS == (NO_CARRY << BITS) + (ZERO - NO_CARRY));

/// The quads that hold any number below 2^bits, by the bound on the length.
pub(super) fn quads_for(bits: u64) -> u64 {
    (bits + 1) / (QUAD as u64 * u64::from(BITS)) + 1
}

/// The quads of ±`words`, lowest first and without end: the plain digits of the sum of that
/// number and the number whose every digit is ZERO.
#[inline(always)]
pub(super) fn split(words: &[u64], negative: bool) -> impl Iterator<Item = [u64; QUAD]> {
    const ZEROS: [u64; 3] = [ZERO | ZERO << 48, ZERO >> 16 | ZERO << 32, ZERO >> 32 | ZERO << 16];
    let flip = if negative { u64::MAX } else { 0 };
    let mut carry = u64::from(negative);
    let (whole, rest) = words.as_chunks::<3>();
    let mut rest = [rest.first().copied().unwrap_or(0), rest.get(1).copied().unwrap_or(0), 0];
    let mut whole = whole.iter();
    core::iter::repeat_with(move || {
        let words = whole.next().copied().unwrap_or_else(|| core::mem::take(&mut rest));
        let [a, b, c] = [0, 1, 2].map(|i| {
            let sum = u128::from(words[i] ^ flip) + u128::from(ZEROS[i]) + u128::from(carry);
            carry = (sum >> 64) as u64;
            sum as u64
        });
        [a & MASK, (a >> 48 | b << 16) & MASK, (b >> 32 | c << 32) & MASK, c >> 16]
    })
}

/// Puts the magnitude of the number with these quads, lowest first, in `words`, and returns
/// whether it is negative.
#[inline(always)]
pub(super) fn join<'a>(
    quads: impl DoubleEndedIterator<Item = &'a [u64; QUAD]> + ExactSizeIterator + Clone,
    words: &mut Vec<[u64; 3]>,
) -> bool {
    let top = quads.clone().rev().find_map(|quad| quad.iter().rfind(|&&lane| lane != ZERO));
    let negative = top.is_some_and(|&lane| lane < ZERO);
    // With all bits flipped, lane ^ flip − ZERO ^ flip is the digit negated.
    let flip = if negative { u64::MAX } else { 0 };
    let mut carry = 0;
    words.clear();
    words.extend(quads.map(|quad| {
        let [d0, d1, d2, d3] = quad.map(|lane| (lane ^ flip).wrapping_sub(ZERO ^ flip) as i64);
        let a = i128::from(d0 + carry) + (i128::from(d1) << 48);
        let b = (a >> 64) + (i128::from(d2) << 32);
        let c = (b >> 64) + (i128::from(d3) << 16);
        carry = (c >> 64) as i64;
        [a as u64, b as u64, c as u64]
    }));
    debug_assert_eq!(carry, 0);
    negative
}
