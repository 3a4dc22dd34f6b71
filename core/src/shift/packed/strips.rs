//! The memory layout of packed coefficients.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use super::digits::{Joiner, QUAD, STEPS, Splitter, ZERO, quads_for};
use crate::number::int::Int;
use crate::number::scalar::bit_length;
use crate::solver::budget::Reservation;
use crate::{BigIntOps, Result, Solver};

/// The lanes in a cache line, to which the first strip is aligned.
const LINE: usize = 8;

/// Digits s · lanes to (s + 1) · lanes of each coefficient make up strip s, a row for each.
pub(super) struct Strips<'a> {
    lanes: usize,
    digits: Vec<u64>,
    /// Where each quad of the constant coefficient is. Those of row i are i · lanes further.
    quads: Vec<usize>,
    extents: Vec<Extent>,
    _memory: Reservation<'a>,
}

struct Extent {
    /// The rows that there is room for.
    room: usize,
    /// The rows past these are zero.
    used: usize,
}

/// One strip's rows, end to end.
pub(super) struct Strip<'a> {
    pub digits: &'a mut [u64],
    /// The rows past these are zero.
    pub used: &'a mut usize,
}

impl<'a> Strips<'a> {
    /// Packs p with room for every value on the way to its shift, for rounds of `window` rows.
    /// `lanes` is a multiple of QUAD.
    pub fn pack<B: BigIntOps>(
        p: &[Int<B>],
        window: usize,
        lanes: usize,
        solver: &'a Solver,
    ) -> Result<Self> {
        let extents = extents(p, lanes);
        let rows: u64 = extents.iter().map(|extent| extent.room as u64).sum();
        // The digits, as much again for the integers made from them, and the carries.
        let carries = (super::ROUNDS_PER_VISIT * window) as u64;
        let _memory = solver.reserve(8 * (2 * rows * lanes as u64 + carries))?;
        solver.spend(rows * lanes as u64)?;

        let digits = vec![ZERO; rows as usize * lanes + LINE];
        let mut start = digits.as_ptr().align_offset(8 * LINE).min(LINE);
        let mut quads = Vec::with_capacity(extents.len() * lanes / QUAD);
        for extent in &extents {
            quads.extend((0..lanes / QUAD).map(|quad| start + QUAD * quad));
            start += extent.room * lanes;
        }
        let mut strips = Self { lanes, digits, quads, extents, _memory };
        for (row, c) in p.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            strips.write(row, &c.words(), c.is_negative());
        }
        Ok(strips)
    }

    /// Stores ±`words`, which is not zero, in a row above all that are in use.
    fn write(&mut self, row: usize, words: &[u64], negative: bool) {
        let bits = 64 * words.len() as u64 - u64::from(words[words.len() - 1].leading_zeros());
        let count = quads_for(bits) as usize;
        let (whole, rest) = words.as_chunks();
        let last = [rest.first().copied().unwrap_or(0), rest.get(1).copied().unwrap_or(0), 0];
        let (digits, mut splitter) =
            (&mut self.digits[row * self.lanes..], Splitter::new(negative));
        // `count` is the number of whole triples, or one more.
        for (i, &start) in self.quads[..count].iter().enumerate() {
            let quad = splitter.next(*whole.get(i).unwrap_or(&last));
            digits[start..start + QUAD].copy_from_slice(&quad);
        }
        for extent in &mut self.extents[..(count * QUAD).div_ceil(self.lanes)] {
            extent.used = row + 1;
        }
    }

    /// The strips, lowest digits first.
    #[inline(always)]
    pub fn iter_mut(&mut self) -> impl Iterator<Item = Strip<'_>> {
        let lanes = self.lanes;
        let mut rest = &mut self.digits[self.quads.first().copied().unwrap_or(0)..];
        self.extents.iter_mut().map(move |Extent { room, used }| {
            let digits;
            (digits, rest) = mem::take(&mut rest).split_at_mut(*room * lanes);
            Strip { digits, used }
        })
    }

    /// Replaces each of p by the number in its row.
    pub fn unpack<B: BigIntOps>(&self, p: &mut [Int<B>], solver: &Solver) -> Result<()> {
        solver.spend((p.len() * self.quads.len() * QUAD) as u64)?;
        let mut words = vec![[0; 3]; self.quads.len()];
        let mut strips = self.extents.len();
        for (row, c) in p.iter_mut().enumerate() {
            while strips > 0 && self.extents[strips - 1].used <= row {
                strips -= 1;
            }
            let words = &mut words[..strips * self.lanes / QUAD];
            let negative = self.read(row, words);
            *c = Int::from_words(words.as_flattened()).negated_if(negative);
        }
        Ok(())
    }

    /// Fills `words` with the magnitude in a row, and returns whether the number is negative.
    fn read(&self, row: usize, words: &mut [[u64; 3]]) -> bool {
        let digits = self.digits.get(row * self.lanes..).unwrap_or(&[]);
        let quads = self.quads[..words.len()].iter().map(|&start| {
            let quad = &digits[start..start + QUAD];
            [quad[0], quad[1], quad[2], quad[3]]
        });
        let top = quads.clone().rev().find_map(|quad| quad.into_iter().rfind(|&lane| lane != ZERO));
        let negative = top.is_some_and(|lane| lane < ZERO);
        let mut joiner = Joiner::new(negative);
        for (words, quad) in words.iter_mut().zip(quads) {
            *words = joiner.next(quad);
        }
        negative
    }
}

/// The room that each strip needs.
///
/// After the step at t, row i holds Σ p[j] · C(j − t, i − t) over j ≥ i. Term j has at most
/// bits(p[j]) + j bits, and the sum at most log₂ n more than the longest term. No round leaves a
/// non-zero digit past that length, so it needs no room there and the top strip carries nothing out.
fn extents<B: BigIntOps>(p: &[Int<B>], lanes: usize) -> Vec<Extent> {
    let log_n = bit_length(p.len()) as u64;
    let mut extents = Vec::new();
    for (j, c) in p.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
        let quads = quads_for(c.bits() + j as u64 + log_n) as usize;
        while extents.len() * lanes < quads * QUAD {
            // A round pads the rows that it touches to a whole head, or to a pair.
            extents.push(Extent { room: j + 1 + STEPS, used: 0 });
        }
    }
    extents
}
