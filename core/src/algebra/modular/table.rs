//! One polynomial laid out for reduction modulo many primes, a coefficient in each vector lane.

use alloc::vec;
use alloc::vec::Vec;

use pulp::{Simd, WithSimd};

use super::ring::{Image, Ring};
use crate::algebra::polynomial::Term;
use crate::solver::budget::Reservation;
use crate::{BigIntOps, Polynomial, Result, Solver};

/// Coefficients in a tile.
const LANES: usize = 16;
/// Digits that are weighted and added between two divisions. With the residue so far, they add up
/// to less than 2^52 + 62 · 2^58, which fits a word.
const BLOCK_DIGITS: usize = 62;

/// Row i holds the i-th 32-bit digit of each magnitude.
type Tile = Vec<[u32; LANES]>;

/// The coefficients of a polynomial, cut into tiles.
pub(crate) struct Table<'a, B: BigIntOps> {
    terms: &'a [Term<B>],
    tiles: Vec<Tile>,
    _memory: Reservation<'a>,
}

impl<'a, B: BigIntOps> Table<'a, B> {
    pub fn new(p: &'a Polynomial<B>, solver: &'a Solver) -> Result<Self> {
        let rows = |terms: &[Term<B>]| {
            terms.iter().map(|term| 2 * term.coefficient.bits().div_ceil(64)).max().unwrap_or(0)
        };
        let all_rows: u64 = p.terms.chunks(LANES).map(rows).sum();
        let _memory = solver.reserve(all_rows * size_of::<[u32; LANES]>() as u64)?;
        let tiles = p.terms.chunks(LANES).map(|terms| {
            let mut tile = vec![[0; LANES]; rows(terms) as usize];
            solver.spend((tile.len() * LANES) as u64)?;
            for (lane, term) in terms.iter().enumerate() {
                for (pair, word) in tile.chunks_mut(2).zip(term.coefficient.words().iter()) {
                    (pair[0][lane], pair[1][lane]) = (*word as u32, (word >> 32) as u32);
                }
            }
            Ok(tile)
        });
        Ok(Self { terms: &p.terms, tiles: tiles.collect::<Result<_>>()?, _memory })
    }

    /// As [`Ring::image`].
    pub fn image(&self, ring: Ring) -> Result<Option<Image>> {
        let prime = u64::from(ring.prime());
        let mut weights = [((1 << 32) % prime) as u32; BLOCK_DIGITS + 1];
        weights[0] = 1;
        for i in 2..weights.len() {
            weights[i] = (u64::from(weights[i / 2]) * u64::from(weights[i - i / 2]) % prime) as u32;
        }
        let mut image = vec![0.0; self.terms.last().map_or(0, |term| term.exponent + 1)];
        for (terms, tile) in self.terms.chunks(LANES).zip(&self.tiles) {
            ring.solver.spend((tile.len() * LANES / 4) as u64)?;
            let mut residues = [0; LANES];
            for rows in tile.chunks(BLOCK_DIGITS).rev() {
                let sums = ring.solver.kernel.run(WeightedSums { rows, weights: &weights });
                for (residue, sum) in residues.iter_mut().zip(sums).take(terms.len()) {
                    *residue = (*residue * u64::from(weights[BLOCK_DIGITS]) + sum) % prime;
                }
            }
            for (term, residue) in terms.iter().zip(residues) {
                let signed = residue as i32 * term.coefficient.sign() as i32;
                image[term.exponent] = ring.field.reduce(signed.into());
            }
        }
        Ok((image.last() != Some(&0.0)).then_some(image))
    }
}

struct WeightedSums<'a> {
    rows: &'a [[u32; LANES]],
    weights: &'a [u32],
}

impl WithSimd for WeightedSums<'_> {
    type Output = [u64; LANES];

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> [u64; LANES] {
        let mut sums = [0; LANES];
        for (row, weight) in self.rows.iter().zip(self.weights) {
            // Keeps the compiler from spreading the rows, in place of the lanes, over a vector.
            let row = core::hint::black_box(row);
            for lane in 0..LANES {
                sums[lane] += u64::from(row[lane]) * u64::from(*weight);
            }
        }
        sums
    }
}
