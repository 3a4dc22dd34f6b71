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

/// Cuts a number into quads, lowest first: the plain digits of the sum of that number and the one
/// whose every digit is ZERO.
pub(super) struct Splitter {
    /// All ones for a negative number, which is its flipped magnitude plus one.
    flip: u64,
    carry: bool,
}

impl Splitter {
    pub fn new(negative: bool) -> Self {
        Self { flip: if negative { u64::MAX } else { 0 }, carry: negative }
    }

    /// The quad for the next three words of the magnitude.
    #[inline(always)]
    pub fn next(&mut self, [a, b, c]: [u64; 3]) -> [u64; QUAD] {
        let a = self.add(a, ZERO | ZERO << 48);
        let b = self.add(b, ZERO >> 16 | ZERO << 32);
        let c = self.add(c, ZERO >> 32 | ZERO << 16);
        [a & MASK, (a >> 48 | b << 16) & MASK, (b >> 32 | c << 32) & MASK, c >> 16]
    }

    #[inline(always)]
    fn add(&mut self, word: u64, zeros: u64) -> u64 {
        let sum = u128::from(word ^ self.flip) + u128::from(zeros) + u128::from(self.carry);
        self.carry = sum >> 64 != 0;
        sum as u64
    }
}

/// Joins the quads of a number, lowest first, into the words of its magnitude.
pub(super) struct Joiner {
    /// All ones for a negative number: (lane ^ flip) − (ZERO ^ flip) is then the digit negated.
    flip: u64,
    carry: i64,
}

impl Joiner {
    pub fn new(negative: bool) -> Self {
        Self { flip: if negative { u64::MAX } else { 0 }, carry: 0 }
    }

    /// The three words for the next quad.
    #[inline(always)]
    pub fn next(&mut self, [a, b, c, d]: [u64; QUAD]) -> [u64; 3] {
        let (a, b, c, d) = (self.plain(a), self.plain(b), self.plain(c), self.plain(d));
        [a | b << 48, b >> 16 | c << 32, c >> 32 | d << 16]
    }

    #[inline(always)]
    fn plain(&mut self, lane: u64) -> u64 {
        let digit = (lane ^ self.flip).wrapping_sub(ZERO ^ self.flip) as i64 + self.carry;
        self.carry = digit >> BITS;
        digit as u64 & MASK
    }
}
