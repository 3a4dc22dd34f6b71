//! Horner's rule at sixteen points at once, to any precision.
//!
//! A number is a vector of [`digits`](super::digits) to the base B = 2^50. A point is u · 2^s, where
//! u < 1/2 is a multiple of 1/B, and the powers of 2^s go into the coefficients.
//!
//! # Error bound
//!
//! The step for the coefficient of xⁱ keeps the digits from some place q on. It drops less than
//! B^q of the coefficient and at most B^q/2 of the product, and later steps multiply that by uⁱ.
//! The place is chosen so that B^q uⁱ ≤ 2^noise in every lane. So the result is off by less than
//! 1.5 (n + 1) 2^noise, and the sign is taken only from a value above 2 (n + 1) 2^noise.

use alloc::vec::Vec;

use num_traits::AsPrimitive;
use pulp::{Simd, WithSimd};

use super::digits::{BASE, DIGIT_BITS, Digit, Fused, LANES, Points, Words};
use crate::number::scalar::two_to;
use crate::number::wide::Wide;
use crate::solver::kernel::fuses;
use crate::{BigIntOps, Polynomial, Result, Solver};

/// Every scale s is a multiple of this, so that five tables of digits serve all points.
const SCALE_STEP: i64 = 10;
/// The largest ratio between the points of one batch.
pub(super) const MAX_RATIO: f64 = 4.0;
/// The significant bits that a point may have: u is at least 2^−11 / `MAX_RATIO`.
pub(super) const POINT_BITS: i64 = DIGIT_BITS - SCALE_STEP - 3;

/// The s for a batch whose largest point is x: the least for which x / 2^s < 1/2.
fn scale_for(x: f64) -> i64 {
    (Wide::new(x, 0).exponent + 2 + SCALE_STEP - 1).div_euclid(SCALE_STEP) * SCALE_STEP
}

/// The digits of all coefficients aᵢ · 2^(si), lowest first, for each s of one residue mod 50.
#[derive(Default)]
struct Table {
    digits: Vec<f64>,
    /// Where each coefficient's digits start, and where the last ends.
    starts: Vec<usize>,
}

impl Table {
    /// Coefficient i is shifted up by (si mod 50) bits. Whole digits of the shift are left to the
    /// reader.
    fn new<B: BigIntOps>(p: &Polynomial<B>, scale: i64) -> Self {
        let length = p.terms.iter().map(|term| term.coefficient.bits() as usize / 50 + 2).sum();
        let mut table = Self { digits: Vec::with_capacity(length), starts: Vec::new() };
        for term in p.terms.iter() {
            table.starts.resize(term.exponent + 1, table.digits.len());
            let shift = (scale * term.exponent as i64).rem_euclid(DIGIT_BITS);
            let sign = if term.coefficient.is_negative() { -1.0 } else { 1.0 };
            let words = term.coefficient.words();
            let word = |index: i64| u128::from(words.get(index as usize).copied().unwrap_or(0));
            let places = (term.coefficient.bits() as i64 + shift + DIGIT_BITS - 1) / DIGIT_BITS;
            table.digits.extend((0..places).map(|place| {
                let bit = place * DIGIT_BITS - shift;
                let pair = word((bit >> 6) + 1) << 64 | if bit < 0 { 0 } else { word(bit >> 6) };
                sign * ((pair >> (bit & 63)) as i64 & (BASE as i64 - 1)) as f64
            }));
        }
        table.starts.push(table.digits.len());
        table
    }
}

/// A polynomial, made ready for points in a range.
pub(super) struct Evaluator([Table; 5]);

impl Evaluator {
    /// The most memory that an evaluator of p takes.
    pub fn bytes<B: BigIntOps>(p: &Polynomial<B>) -> u64 {
        let digits: u64 = p.terms.iter().map(|term| term.coefficient.bits() / 50 + 2).sum();
        5 * 8 * (digits + p.degree().unwrap_or(0) as u64)
    }

    pub fn new<B: BigIntOps>(p: &Polynomial<B>, lo: f64, hi: f64, solver: &Solver) -> Result<Self> {
        let scales = (scale_for(lo)..=scale_for(hi)).step_by(SCALE_STEP as usize).take(5);
        let make =
            |scale| solver.spend(Self::bytes(p) / 40).map(|()| (scale, Table::new(p, scale)));
        let mut tables: [Table; 5] = Default::default();
        for (scale, table) in solver.map(scales.collect(), &make)? {
            tables[Self::index(scale)] = table;
        }
        Ok(Self(tables))
    }

    fn index(scale: i64) -> usize {
        (scale.rem_euclid(DIGIT_BITS) / SCALE_STEP) as usize
    }

    /// The values at ascending points, each of the right sign and within a factor 5, or `None`
    /// where it is not well above 2^noise. `level` is about log₂ of the largest term.
    pub fn values(
        &self,
        points: &[f64; LANES],
        (noise, level): (i64, i64),
        solver: &Solver,
    ) -> Result<[Option<Wide>; LANES]> {
        let scale = scale_for(points[LANES - 1]);
        let table = &self.0[Self::index(scale)];
        let u = points.map(|x| x * two_to(-scale));
        debug_assert!(u.iter().all(|u| *u < 0.5 && (u * BASE) as i64 as f64 == u * BASE));
        debug_assert!(points.is_sorted());
        let length = table.starts.len() as i64 - 1;
        let width = (level - noise).max(0) / DIGIT_BITS + 4;
        solver.spend((4 * length * width) as u64)?;
        let _held = solver.reserve((width + length / 4) as u64 * size_of::<Digit<f64>>() as u64)?;

        let least = Wide::new(2.0 * length as f64, noise);
        Ok(solver.kernel.run(Horner { table, scale, u, noise }).map(|value| {
            // `leading` errs by less than 1%.
            let size = Wide::new(0.99 * value.mantissa.abs(), value.exponent);
            (size > least).then_some(value)
        }))
    }
}

/// One lane's number, within 1%, where its lowest digit is in place `lowest`.
///
/// The digits are gathered from the top, exactly, until they pass 2^10. Those that remain add up
/// to less than 3.01 units, and only the last step can round.
fn leading<T: AsPrimitive<f64>>(digits: &[Digit<T>], lane: usize, lowest: i64) -> Wide {
    let (mut value, mut place): (f64, _) = (0.0, digits.len());
    while place > 0 && value.abs() < 1024.0 {
        place -= 1;
        value = value * BASE + digits[place].0[lane].as_();
    }
    Wide::new(value, (lowest + place as i64) * DIGIT_BITS)
}

struct Horner<'a> {
    table: &'a Table,
    scale: i64,
    u: [f64; LANES],
    noise: i64,
}

impl WithSimd for Horner<'_> {
    type Output = [Wide; LANES];

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> [Wide; LANES] {
        if fuses::<S>() { self.at(&Fused(simd, self.u)) } else { self.at(&Words::new(self.u)) }
    }
}

impl Horner<'_> {
    /// The leading part of each value, whose digits are computed from place ⌊noise / 50⌋ up.
    #[inline(always)]
    fn at<P: Points>(&self, points: &P) -> [Wide; LANES] {
        let Table { digits, starts } = self.table;
        // In 1024ths of a bit, each step shrinks every lane's error by at least this.
        let shrink = (-1024.0 * Wide::new(self.u[LANES - 1], 0).log2() - 0.01) as i64;
        let origin = self.noise.div_euclid(DIGIT_BITS);
        let mut sum: Vec<Digit<P::Lane>> = Vec::new();
        // The digits from `top` on are zero, as are those below the last step's `low`.
        let mut top = 0;
        for (i, bounds) in starts.windows(2).enumerate().rev() {
            let i = i as i64;
            let low = (self.noise + ((i * shrink) >> 10)).div_euclid(DIGIT_BITS) - origin;
            let first = (self.scale * i).div_euclid(DIGIT_BITS) - origin;
            let coefficient = &digits[bounds[0]..bounds[1]];
            let coefficient = coefficient.get((low - first).max(0) as usize..).unwrap_or(&[]);
            let (low, first) = (low as usize, first.max(low) as usize);
            if !coefficient.is_empty() {
                top = top.max(first + coefficient.len());
            }
            if top > sum.len() {
                sum.resize(top + top / 4, Digit::default());
            }
            if top <= low {
                continue;
            }

            let (below, rest) = sum[low..top].split_at_mut(first.min(top) - low);
            let (beside, above) = rest.split_at_mut(coefficient.len());
            let mut fractions = Digit::default();
            for digit in above.iter_mut().rev() {
                points.step(digit, 0.0, &mut fractions);
            }
            for (digit, addend) in beside.iter_mut().zip(coefficient).rev() {
                points.step(digit, *addend, &mut fractions);
            }
            for digit in below.iter_mut().rev() {
                points.step(digit, 0.0, &mut fractions);
            }
            // A look at the digit just written would stall every step.
            if i % 4 == 0 {
                while top > low && sum[top - 1].is_zero() {
                    top -= 1;
                }
            }
        }
        core::array::from_fn(|lane| leading(&sum[..top], lane, origin))
    }
}
