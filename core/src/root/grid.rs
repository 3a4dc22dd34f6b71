//! Narrowing a bracket on a grid: the multiples of one power of two, counted as integers.
//!
//! Newton's method and the zoom only propose points. An end moves only to a point inside the
//! bracket whose sign is proven, so a poor proposal costs time and nothing else.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::{Bracket, Place};
use crate::number::dyadic::Dyadic;
use crate::number::int::Int;
use crate::sign::{Logarithm, float_root, is_root, sign_at, taylor};
use crate::{BigIntOps, Polynomial, Rational, Result, Solver};

/// The finished interval is at most 2^this cells wide.
const FINAL_BITS: i64 = 2;
/// An interval of at most 2^this cells is bisected. A Newton step costs several signs.
const BISECTION_BITS: i64 = 5;
/// Runs of Newton's method, each of which also bisects, before a cluster is suspected.
const NEWTON_TRIES: usize = 5;
/// Bits by which a guess in `f64` must beat the interval to be used, or a cell to be final.
const FLOAT_MARGIN: i64 = 4;
/// Bits by which an expansion may be smaller than expected before it is computed again.
const SLACK_BITS: i64 = 10;

/// A root strictly between the points `lo` and `hi`, or equal to both. The points strictly
/// between them lie inside the bracket, and none is zero.
pub(super) struct Grid<'a, B: BigIntOps> {
    pub lo: Int<B>,
    pub hi: Int<B>,
    pub polynomial: &'a Polynomial<B>,
    pub solver: &'a Solver<'a>,
    /// About the bits by which x · p′(x) falls short of the terms of p(x), at the last point.
    pub loss: i64,
    /// The point k stands for k · 2^cell.
    cell: i64,
    sign_at_lo: Ordering,
}

/// The first Taylor coefficients at a point, in a variable that counts cells.
pub(super) struct Expansion<B: BigIntOps> {
    /// Coefficient j errs by less than 2^(error − j · scale), for the scale that was asked for.
    pub t: Vec<Dyadic<B>>,
    pub error: i64,
    /// The absolute values of the polynomial's terms sum to less than 2^this at the point.
    pub magnitude: i64,
}

/// The same root in an interval at most 2^width wide. The bracket must not have 0 inside.
pub(super) fn narrowed<B: BigIntOps>(
    bracket: &Bracket<B>,
    width: i64,
    solver: &Solver,
) -> Result<Option<Place<B>>> {
    let Bracket { polynomial, sign_at_lo, .. } = bracket;
    let cell = width - FINAL_BITS;
    let bits = (bracket.lo.log2().max(bracket.hi.log2()) - cell).max(0) as u64;
    let _memory = solver.reserve(bits.saturating_mul(2))?;
    solver.spend_on_product(bits, bracket.lo.length().max(bracket.hi.length()))?;
    let (lo, hi) = (bracket.lo.floor_scaled(-cell), bracket.hi.ceil_scaled(-cell));
    let (loss, sign_at_lo) = (likely_loss(polynomial), *sign_at_lo);
    let mut grid =
        Grid { lo: lo.clone(), hi: hi.clone(), polynomial, solver, loss, cell, sign_at_lo };
    grid.close_in()?;
    let end = |point: Int<B>, start: &Int<B>, old: &Rational<B>| {
        if point == *start { old.clone() } else { Rational::dyadic(point, cell) }
    };
    Ok(if grid.lo == lo && grid.hi == hi {
        None
    } else if grid.lo == grid.hi {
        Some(Place::Exact(Rational::dyadic(grid.lo, cell)))
    } else {
        let (lo, hi) = (end(grid.lo, &lo, &bracket.lo), end(grid.hi, &hi, &bracket.hi));
        Some(Place::Between(Bracket { lo, hi, polynomial: polynomial.clone(), sign_at_lo }))
    })
}

/// A first guess at the bits that cancel near a root: a few for each term, where the coefficients
/// are long enough for that.
pub(super) fn likely_loss<B: BigIntOps>(p: &Polynomial<B>) -> i64 {
    p.height().min(3 * p.terms.len() as u64) as i64 + 8
}

impl<B: BigIntOps> Grid<'_, B> {
    /// Each bisection or zoom takes at least a quarter off the interval.
    fn close_in(&mut self) -> Result<()> {
        let (mut tries, mut gain) = (NEWTON_TRIES, 2);
        if self.width() > BISECTION_BITS {
            self.start_from_float()?;
        }
        loop {
            let width = self.width();
            if width <= FINAL_BITS {
                return Ok(());
            } else if width <= BISECTION_BITS {
                self.probe(self.middle())?;
            } else if tries > 0 {
                tries -= 1;
                self.newton(self.middle(), width)?;
            } else if self.zoom(&mut gain)? {
                tries = 1;
            }
        }
    }

    /// Goes on from the root as `f64` finds it, where that is much better than the interval.
    fn start_from_float(&mut self) -> Result<()> {
        let ends =
            [&self.lo, &self.hi].map(|end| Dyadic { mantissa: end.clone(), exponent: self.cell });
        let terms = self.polynomial.terms.len() as u64;
        self.solver.spend(16 * terms)?;
        self.solver.reserve(16 * terms)?;
        let Some((x, error)) = float_root(self.polynomial, ends, self.sign_at_lo) else {
            return Ok(());
        };
        let (x, error) = (Dyadic::<B>::from_f64(x), Dyadic::<B>::from_f64(error));
        let (point, distance) =
            (x.mantissa.scaled(x.exponent - self.cell), error.bits() - self.cell);
        if distance < -FLOAT_MARGIN {
            self.probe(&point - &Int::one())?;
            self.probe(point + &Int::new(2))?;
        } else if distance < self.width() - FLOAT_MARGIN && self.contains(&point) {
            self.loss = error.bits() - x.bits() + i64::from(f64::MANTISSA_DIGITS);
            self.newton(point, distance.max(1))?;
        }
        Ok(())
    }

    /// The least w ≥ 0 such that the interval has at most 2^w cells.
    pub fn width(&self) -> i64 {
        let excess = &self.hi - &self.lo - &Int::one();
        if excess.is_negative() { 0 } else { excess.bits() as i64 }
    }

    /// A point with few digits in the middle half of an interval of more than four cells.
    pub fn middle(&self) -> Int<B> {
        round((&self.lo + &self.hi) >> 1, self.width() - 2)
    }

    pub fn contains(&self, point: &Int<B>) -> bool {
        self.lo < *point && *point < self.hi
    }

    /// Moves an end to a point at which the polynomial is proven to have this sign.
    pub fn record(&mut self, point: Int<B>, sign: Ordering) {
        if !self.contains(&point) {
            return;
        }
        match sign {
            Ordering::Equal => (self.lo, self.hi) = (point.clone(), point),
            _ if sign == self.sign_at_lo => self.lo = point,
            _ => self.hi = point,
        }
    }

    /// Moves an end to the point, if that is inside.
    pub fn probe(&mut self, point: Int<B>) -> Result<()> {
        if self.contains(&point) {
            let x = Rational::dyadic(point.clone(), self.cell);
            self.record(point, sign_at(self.polynomial, &x, self.solver)?);
        }
        Ok(())
    }

    /// As [`probe`](Self::probe), where the value is expected to be well above 2^error.
    pub fn probe_within(&mut self, point: Int<B>, error: i64) -> Result<()> {
        if self.contains(&point) {
            let value = taylor(self.polynomial, &self.number(&point), &[error], self.solver)?;
            if value[0].exceeds(error) {
                self.record(point.clone(), value[0].mantissa.sign());
            }
        }
        self.probe(point)
    }

    /// The first `count` ≥ 2 Taylor coefficients at a point inside, which becomes an end where they
    /// tell its sign. At 2^scale cells away, each term is known to `bits` bits of the largest.
    pub fn expand(
        &mut self,
        point: &Int<B>,
        count: i64,
        scale: i64,
        bits: i64,
    ) -> Result<Expansion<B>> {
        let (p, x) = (self.polynomial, self.number(point));
        let magnitude = Logarithm::new(&x, p.degree().unwrap_or(0))?.magnitude(p);
        // The loop ends: t₀ is zero only at the one root inside, and that is simple.
        loop {
            let expected = magnitude - self.loss - point.bits() as i64 + scale;
            let error = expected - bits - SLACK_BITS;
            let accuracy: Vec<_> = (0..count).map(|j| error - j * (scale + self.cell)).collect();
            let mut t = taylor(p, &x, &accuracy, self.solver)?;
            let mut size = None;
            for (j, t) in (0..).zip(&mut t) {
                t.exponent += j * self.cell;
                if t.exceeds(error - j * scale + 1) {
                    size = size.max(Some(t.bits() + j * scale));
                }
            }
            self.loss += size.map_or(self.loss.max(64) + bits, |size| expected - size);
            if size.is_some_and(|size| size - error >= bits + 2) {
                if t[0].exceeds(error) {
                    self.record(point.clone(), t[0].mantissa.sign());
                } else if is_root(p, &x.to_rational(), self.solver)? {
                    self.record(point.clone(), Ordering::Equal);
                }
                return Ok(Expansion { t, error, magnitude });
            }
        }
    }

    fn number(&self, point: &Int<B>) -> Dyadic<B> {
        let zeros = point.trailing_zeros();
        Dyadic { mantissa: point >> zeros, exponent: self.cell + zeros as i64 }
    }
}

/// The nearest multiple of 2^unit.
pub(super) fn round<B: BigIntOps>(point: Int<B>, unit: i64) -> Int<B> {
    if unit <= 0 {
        return point;
    }
    ((point.scaled(1 - unit) + &Int::one()) >> 1).scaled(unit)
}
