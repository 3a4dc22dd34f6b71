//! Choices read from bytes, which a fuzzer mutates and a test takes from a seed.

use std::ops::RangeInclusive;

use arbitrary::Unstructured;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

/// A source of choices. Once its bytes run out, each choice is the first on offer.
pub struct Draw<'a>(Unstructured<'a>);

impl<'a> Draw<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(Unstructured::new(bytes))
    }

    pub fn within(&mut self, range: RangeInclusive<usize>) -> usize {
        // A fixed width, so that bytes mean the same on 32-bit machines.
        self.0.int_in_range(*range.start() as u32..=*range.end() as u32).unwrap() as usize
    }

    /// A number from 1 to `most`, whose number of bits is spread evenly.
    pub fn size(&mut self, most: usize) -> usize {
        let most = most.max(1);
        let least = 1 << self.within(0..=most.ilog2() as usize);
        self.within(least..=most.min(2 * least - 1))
    }

    pub fn one_in(&mut self, times: usize) -> bool {
        self.within(1..=times) == times
    }

    pub fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.within(0..=options.len() - 1)].clone()
    }

    pub fn sign(&mut self) -> IBig {
        self.pick(&[1, -1]).into()
    }

    /// A generator for bulk, whose single bits a fuzzer would gain nothing by mutating.
    pub fn rng(&mut self) -> fastrand::Rng {
        fastrand::Rng::with_seed(self.within(0..=0xffff) as u64)
    }

    /// A positive integer of about `bits` bits: any, or next to a power of two.
    pub fn positive(&mut self, bits: usize) -> IBig {
        match self.within(0..=5) {
            3 => IBig::ONE << bits,
            4 => (IBig::ONE << bits) + 1,
            5 => (IBig::from(2) << bits) - 1,
            _ => magnitude(&mut self.rng(), bits) + 1,
        }
    }

    /// A fraction of at most about `bits` bits, often 0, ±1, an integer or a power of two.
    pub fn fraction(&mut self, bits: usize) -> RBig {
        let (above, below) = (self.size(bits), self.size(bits));
        let (numerator, denominator) = match self.within(0..=6) {
            0 => (self.within(0..=4).into(), IBig::ONE),
            1 => (self.within(0..=12).into(), self.within(1..=12).into()),
            2 => (IBig::ONE << above, IBig::ONE << below),
            3 => (self.positive(above), IBig::ONE),
            4 => (self.positive(above), IBig::ONE << below),
            _ => (self.positive(above), self.positive(below)),
        };
        RBig::from_parts_signed(numerator * self.sign(), denominator)
    }
}

/// An integer from 0 to 2^bits − 1.
pub fn magnitude(rng: &mut fastrand::Rng, bits: usize) -> IBig {
    let bytes: Vec<u8> = (0..bits.div_ceil(8)).map(|_| rng.u8(..)).collect();
    (UBig::from_le_bytes(&bytes) >> (8 * bytes.len() - bits)).into()
}

/// An integer of either sign with at most `bits` bits.
pub fn signed(rng: &mut fastrand::Rng, bits: usize) -> IBig {
    magnitude(rng, bits) * if rng.bool() { 1 } else { -1 }
}
