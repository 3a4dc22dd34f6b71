//! The shift on packed lanes: vector additions without carries.
//!
//! A *step* at t adds the old p[i + 1] to p[i] for every i ≥ t. The steps from the degree down to
//! 0 are Horner's rule with x + 1 for x. No addition within a step waits for another, and a step
//! at most doubles a number. So coefficients are cut into [`digits`] with spare bits, and a
//! [`round`] takes twelve steps in registers before it carries once.
//!
//! The digits are laid out in [`strips`], each holding one row of digits of every coefficient
//! that is so long. Carries only move up, so a strip takes several rounds while it is in cache
//! and leaves its carries for the next. A round stops at the last coefficient that reaches into
//! the strip, so the cost follows the real sizes, cancellation included.

mod digits;
mod round;
mod rows;
mod strips;

use alloc::vec;

use pulp::{Simd, WithSimd};

use self::digits::{BITS, NO_CARRY, QUAD, STEPS, ZERO};
use self::rows::Rows;
use self::strips::{Strip, Strips};
use crate::number::int::Int;
use crate::{BigIntOps, Result, Solver};

/// The rounds that a strip takes before the next has its turn. Set by the `shift-search` benchmark.
const ROUNDS_PER_VISIT: usize = 8;

/// Replaces the coefficients of P(x) by those of P(x + 1).
pub(crate) fn shift<B: BigIntOps>(p: &mut [Int<B>], solver: &Solver) -> Result<()> {
    // A round takes rows in pairs, and at least STEPS of them.
    let window = (p.len() + STEPS).next_multiple_of(2);
    let mut strips = Strips::pack(p, window, solver.kernel.run(RowLanes), solver)?;
    let rounds = p.len().saturating_sub(1).div_ceil(STEPS);
    solver.kernel.run(Sweep { strips: &mut strips, rounds, window, solver })?;
    strips.unpack(p, solver)
}

/// The lanes in a row: one vector, or as many as make a quad.
struct RowLanes;

impl WithSimd for RowLanes {
    type Output = usize;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> usize {
        S::U64_LANES.max(QUAD)
    }
}

/// All rounds on all strips.
struct Sweep<'a, 'b> {
    strips: &'a mut Strips<'b>,
    rounds: usize,
    /// The most rows that a round takes.
    window: usize,
    solver: &'a Solver<'a>,
}

impl WithSimd for Sweep<'_, '_> {
    type Output = Result<()>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Result<()> {
        if const { S::U64_LANES >= QUAD } {
            self.on_rows(Rows::<S, 1>(simd))
        } else if const { S::U64_LANES == 2 } {
            self.on_rows(Rows::<S, 2>(simd))
        } else {
            self.on_rows(Rows::<S, QUAD>(simd))
        }
    }
}

impl Sweep<'_, '_> {
    #[inline(always)]
    fn on_rows<S: Simd, const N: usize>(self, simd: Rows<S, N>) -> Result<()> {
        let Self { strips, mut rounds, window, solver } = self;
        // The top strip carries nothing out, so each visit leaves no carry in these.
        let mut carries = vec![NO_CARRY << BITS; window * rounds.min(ROUNDS_PER_VISIT)];
        while rounds > 0 {
            // For each round of this visit, the rows above its base that may hold a carry.
            let mut carrying = [0; ROUNDS_PER_VISIT];
            for mut strip in strips.iter_mut() {
                let mut rows = 0;
                let bases = (0..rounds).rev().map(|round| round * STEPS);
                for ((base, carries), carrying) in
                    bases.zip(carries.chunks_exact_mut(window)).zip(&mut carrying)
                {
                    *carrying = advance(simd, &mut strip, base, carries, *carrying);
                    rows += *carrying;
                }
                solver.spend((rows * N * S::U64_LANES * 2) as u64)?;
            }
            debug_assert!(carries.iter().all(|&carry| carry >> BITS == NO_CARRY));
            rounds = rounds.saturating_sub(ROUNDS_PER_VISIT);
        }
        Ok(())
    }
}

/// Takes the round that ends at step `base` on one strip, and returns the rows that it touched.
/// `carries` covers the window above `base`, and holds nothing past its first `carrying` entries.
#[inline(always)]
fn advance<S: Simd, const N: usize>(
    simd: Rows<S, N>,
    strip: &mut Strip,
    base: usize,
    carries: &mut [u64],
    carrying: usize,
) -> usize {
    let mut rows = strip.used.saturating_sub(base).min(carries.len());
    if let Some(last) =
        carries[rows..carrying.max(rows)].iter().rposition(|&c| c >> BITS != NO_CARRY)
    {
        rows += last + 1;
    }
    if rows == 0 {
        return 0;
    }
    let rows = rows.next_multiple_of(2).max(STEPS);
    let lanes = N * S::U64_LANES;
    let digits = &mut strip.digits[base * lanes..][..rows * lanes];
    round::round(simd, S::as_mut_simd_u64s(digits).0.as_chunks_mut().0, &mut carries[..rows]);
    let is_used = |row: &[u64]| row.iter().fold(0, |any, digit| any | digit ^ ZERO) != 0;
    let last = digits.chunks_exact(lanes).rposition(is_used);
    *strip.used = base + last.map_or(0, |last| last + 1);
    rows
}
