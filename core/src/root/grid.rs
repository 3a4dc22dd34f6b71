//! Narrowing a bracket on a grid: the multiples of one power of two, counted as integers.
//!
//! Newton's and Abbott's methods only propose points. An end moves only to a point inside the
//! bracket whose sign is proven, so a poor proposal costs time and nothing else.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::short::Guess;
use super::{Bracket, Place};
use crate::number::dyadic::Dyadic;
use crate::number::int::Int;
use crate::sign::{Logarithm, is_root, sign_at, taylor};
use crate::{BigIntOps, Polynomial, Rational, Result, Solver};

/// The finished interval is at most 2^this cells wide.
const FINAL_BITS: i64 = 2;
/// An interval of at most 2^this cells is bisected. A Newton step costs several signs.
const BISECTION_BITS: i64 = 5;
/// Runs of Newton's method, each of which also bisects, before a cluster is suspected.
const NEWTON_TRIES: usize = 5;
/// Bits by which a guess must beat the interval to be used, or a cell to be final.
const GUESS_MARGIN: i64 = 4;
/// Bits by which a jet may be smaller than expected before it is computed again.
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

/// A *jet*: the first Taylor coefficients at a point, in a variable that counts cells.
pub(super) struct Jet<B: BigIntOps> {
    /// Coefficient j errs by less than 2^(error − j · scale), for the scale that was asked for.
    pub t: Vec<Dyadic<B>>,
    pub error: i64,
    /// The absolute values of the polynomial's terms sum to less than 2^this at the point.
    pub magnitude: i64,
}

/// The same root in an interval at most 2^width wide. The bracket must not have 0 inside.
pub(super) fn narrowed<B: BigIntOps>(
    bracket: &Bracket<B>,
    guess: Option<Guess<B>>,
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
    if let Some(guess) = guess.filter(|_| grid.width() > BISECTION_BITS) {
        grid.start_from(guess)?;
    }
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
    /// Each bisection or step of Abbott's takes at least a quarter off the interval.
    fn close_in(&mut self) -> Result<()> {
        let (mut tries, mut gain) = (NEWTON_TRIES, 2);
        loop {
            let width = self.width();
            if width <= FINAL_BITS {
                return Ok(());
            } else if width <= BISECTION_BITS {
                self.probe(self.middle())?;
            } else if tries > 0 {
                tries -= 1;
                self.newton(self.middle(), width)?;
            } else if self.abbott(&mut gain)? {
                tries = 1;
            }
        }
    }

    /// Goes on from a guess, where that is much better than the interval.
    fn start_from(&mut self, Guess { x, accuracy, loss }: Guess<B>) -> Result<()> {
        let point = x.mantissa.scaled(x.exponent - self.cell);
        let distance = x.bits() - accuracy - self.cell;
        if distance < -GUESS_MARGIN {
            self.probe(&point - &Int::one())?;
            self.probe(point + &Int::new(2))?;
        } else if distance < self.width() - GUESS_MARGIN && self.contains(&point) {
            self.loss = loss;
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
    pub fn jet(&mut self, point: &Int<B>, count: i64, scale: i64, bits: i64) -> Result<Jet<B>> {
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
                return Ok(Jet { t, error, magnitude });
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
