//! The search on one side of a frame's centre, from the outside in.
//!
//! Where one term outweighs all those of the other sign, there is no root, however many octaves
//! that lasts. Elsewhere a *band* of as many octaves as `f64` can hold is bisected in Bernstein's
//! basis, in which Descartes' rule bounds the roots between the two ends of a node.

use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::algebra::lazy::Halt;
use crate::number::scalar::two_to;
use crate::number::wide::Wide;
use crate::search::Search;
use crate::search::ball::{Ball, terms_at};
use crate::search::floats::Scope;
use crate::search::pairs::{self, Pair, sign};
use crate::{BigIntOps, Result};

/// The most octaves in a band, and the most bits by which the largest term may fall across it.
const BAND_OCTAVES: i64 = 56;
const BAND_BITS: i64 = 1000;
/// A term on top is dropped where it is this many bits below the largest.
const NEGLIGIBLE_BITS: i64 = 60;
/// A node is left in doubt after this many splits in a row that part no roots, which is about what
/// a frame costs. Set by the `ordinary` suite.
const MOST_STALLS: usize = 3;
/// The narrowest node that is split, and the widest that is left in doubt, in steps from one float
/// to the next. The second is two octaves.
const NARROWEST: u64 = 1 << 12;
const WIDEST_DOUBT: u64 = 2 << 52;

/// An open interval of distances from the centre. Neither end is a root.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub inner: Wide,
    pub outer: Wide,
    /// The sign at the outer end, where the piece holds one simple root. `None` for a doubt.
    pub sign: Option<Ordering>,
}

/// The buffers of the search, and its result.
#[derive(Default)]
pub(super) struct Scratch {
    pub pairs: Vec<Pair>,
    /// They hold all the roots in the scope, and come from the outside in.
    pub pieces: Vec<Piece>,
}

pub(super) struct Side<'a, B: BigIntOps> {
    /// The Taylor coefficients at the centre. The first is good to four bits, and so is the last
    /// where the side has no far end.
    terms: &'a [Ball],
    /// 1, or −1 for the side below the centre.
    direction: f64,
    scope: Scope,
    scratch: &'a mut Scratch,
    search: &'a Search<'a, B>,
    /// Where the current doubt began.
    open: Option<Wide>,
    /// The ends of the band's nodes are floats in units of 2^this. None is below `least`.
    unit: i64,
    least: f64,
}

impl<'a, B: BigIntOps> Side<'a, B> {
    pub fn new(
        terms: &'a [Ball],
        direction: f64,
        scope: Scope,
        scratch: &'a mut Scratch,
        search: &'a Search<'a, B>,
    ) -> Self {
        scratch.pieces.clear();
        Self { terms, direction, scope, scratch, search, open: None, unit: 0, least: 0.0 }
    }

    /// Searches out to infinity, or to a distance that is no root and that `far` truncates.
    ///
    /// The first band's errors hold for each top from `far` to the true distance. As the top moves
    /// between them, no root crosses an end whose sign is certain, so each node keeps its count.
    pub fn search(mut self, far: Option<Wide>) -> Result<(), Halt<B>> {
        let degree = self.terms.len() - 1;
        let Some(nearest) = self.end_of_dominance(0, 1..degree + 1) else { return Ok(()) };
        let mut y = match far {
            Some(y) => y,
            None => Wide::two_to(self.end_of_dominance(degree, 0..degree).unwrap_or(nearest)),
        };
        while y > Wide::two_to(nearest) {
            let signed = Wide { mantissa: y.mantissa * self.direction, ..y };
            terms_at(self.terms, signed, 3, &mut self.scratch.pairs);
            let largest = largest(&self.scratch.pairs);
            if self.outweighs_higher_terms(largest) {
                let lowest = self.end_of_dominance(largest, 0..largest).unwrap_or(i64::MIN);
                if lowest < y.exponent {
                    self.close(y);
                    y = Wide::two_to(lowest.max(nearest));
                    continue;
                }
            }
            let octaves = (BAND_BITS / largest.max(1) as i64).min(BAND_OCTAVES);
            let next = nearest.max(y.exponent - octaves);
            self.band(y, next, next == nearest, largest)?;
            y = Wide::two_to(next);
        }
        self.close(Wide::two_to(nearest));
        Ok(())
    }

    /// An e such that those `others` that may differ from term j in sign add up to less than 0.69 of
    /// it: from 2^e up if they are lower terms, and up to 2^e if they are higher. `None` if there is
    /// no such term. Term j is good to four bits.
    ///
    /// Then log₂ of its magnitude is at most 0.28 below `log`. A term d places away is kept below
    /// 2^(−1.3 d) of it, and those powers add up to less than 0.685.
    fn end_of_dominance(&self, j: usize, others: core::ops::Range<usize>) -> Option<i64> {
        let (own, lower) = (self.terms[j], others.start < j);
        let (mut steepest, base) = (f64::MIN, own.log() - 0.28);
        let mut alike =
            own.value.signum() * if (others.start + j) % 2 == 1 { self.direction } else { 1.0 };
        let mut distance = others.start as i32 as f64 - j as i32 as f64;
        for term in &self.terms[others] {
            // The signs are as good as random, so a branch on them would be slow.
            let excused = f64::from(u8::from(term.value * alike >= term.error)) * f64::MAX;
            let slope = (term.log() - base) / distance.abs() - excused;
            steepest = if slope > steepest { slope } else { steepest };
            (alike, distance) = (alike * self.direction, distance + 1.0);
        }
        let bound = (steepest > f64::MIN / 2.0).then_some(steepest + 1.3)?;
        let ceiling = bound as i64 + i64::from(bound > bound as i64 as f64);
        Some(if lower { ceiling } else { -ceiling })
    }

    /// Whether the higher terms of the other sign add up to less than 0.3 of term j, at the point of
    /// `pairs` and so at every lower one.
    fn outweighs_higher_terms(&self, j: usize) -> bool {
        let [own, own_error] = self.scratch.pairs[j];
        let opposing = |[value, error]: &Pair| (error - value * own.signum()).max(0.0);
        let higher: f64 = self.scratch.pairs[j + 1..].iter().map(opposing).sum();
        self.terms[j].is_good_to(4) && higher < 0.3 * (own.abs() - own_error)
    }

    /// Bisects from y down to 2^next, given the terms at y. Below the `last` band there is no root.
    fn band(&mut self, y: Wide, next: i64, last: bool, largest: usize) -> Result<(), Halt<B>> {
        let pairs = &mut self.scratch.pairs;
        drop_negligible_terms(pairs, largest);
        pairs::to_bernstein(pairs);
        (self.unit, self.least) = (y.exponent, two_to(next - y.exponent));
        let length = pairs.len();
        self.search.solver.spend((length * length) as u64)?;
        if last {
            return self.visit(0..length, [0.0, y.mantissa], usize::MAX, 0);
        }
        let [_, upper] = self.split(0..length, [0.0, self.least, y.mantissa]);
        self.visit(upper, [self.least, y.mantissa], usize::MAX, 0)
    }

    /// Searches the node whose coefficients are at these places of the buffer.
    fn visit(
        &mut self,
        node: Places,
        [lo, hi]: [f64; 2],
        before: usize,
        stalls: usize,
    ) -> Result<(), Halt<B>> {
        let pairs = &self.scratch.pairs[node.clone()];
        let (signs, variations) =
            ([pairs[0], pairs[pairs.len() - 1]].map(sign), pairs::most_variations(pairs));
        let inmost = lo.max(self.least);
        let [inner, outer] = [inmost, hi].map(|end| Wide::new(end, self.unit));
        if signs[1].is_some() {
            self.close(outer);
        }
        let certain = signs.iter().all(Option::is_some);
        if certain && (variations < 2 || self.scope.misses(inner, outer)) {
            self.scratch.pieces.extend((variations == 1).then_some(Piece {
                inner,
                outer,
                sign: signs[1],
            }));
            return Ok(());
        }

        // The bits of a float are nearly its logarithm, so wide nodes are halved by exponent.
        let (start, width) = (inmost.to_bits(), hi.to_bits() - inmost.to_bits());
        let stalls =
            if width > WIDEST_DOUBT || certain && variations < before { 0 } else { stalls + 1 };
        if stalls > MOST_STALLS || stalls > 0 && signs == [None; 2] || width < NARROWEST {
            // A multiple root is the commonest cause, and the sooner it is found the less is wasted.
            self.search.square_free.require(self.search.solver)?;
            self.open.get_or_insert(outer);
            return Ok(());
        }
        let (from, to) = (start + width / 8 * 3, start + width / 8 * 5);
        let shortest = to & u64::MAX << (from ^ to).ilog2();
        let mut middle = f64::from_bits(shortest);
        let top = self.scratch.pairs.len();
        self.search.solver.spend((node.len() * node.len()) as u64)?;
        let [lower, upper] = self.split(node.clone(), [lo, middle, hi]);
        if certain && sign(self.scratch.pairs[upper.start]).is_none() {
            // Short points are often roots.
            middle = f64::from_bits(shortest + (33 << (width.ilog2() - 8)));
            self.scratch.pairs.truncate(top);
            self.split(node, [lo, middle, hi]);
        }
        self.visit(upper, [middle, hi], variations, stalls)?;
        self.visit(lower, [lo, middle], variations, stalls)?;
        self.scratch.pairs.truncate(top);
        Ok(())
    }

    /// Appends the two parts of a node to the buffer.
    fn split(&mut self, node: Places, points: [f64; 3]) -> [Places; 2] {
        let (pairs, length) = (&mut self.scratch.pairs, node.len());
        let top = pairs.len();
        pairs.resize(top + 2 * length, [0.0; 2]);
        let (old, new) = pairs.split_at_mut(top);
        let (lower, upper) = new.split_at_mut(length);
        pairs::split(&old[node], points, lower, upper);
        [top..top + length, top + length..top + 2 * length]
    }

    /// Ends the current doubt at a point that is no root.
    fn close(&mut self, inner: Wide) {
        if let Some(outer) = self.open.take().filter(|outer| !self.scope.misses(inner, *outer)) {
            self.scratch.pieces.push(Piece { inner, outer, sign: None });
        }
    }
}

type Places = core::ops::Range<usize>;

fn largest(pairs: &[Pair]) -> usize {
    let larger = |best: (usize, f64), (j, [value, error]): (usize, &Pair)| {
        if value.abs() + error > best.1 { (j, value.abs() + error) } else { best }
    };
    pairs.iter().enumerate().fold((0, 0.0), larger).0
}

/// Lowers the degree to d, where the terms beyond are tiny, and adds to the errors of the last two.
///
/// Let the dropped terms be y^(d − 1) h(y). The line that agrees with h at any two points of [0, 1],
/// or touches it at one, has coefficients of at most n Σ |aⱼ|. So among the polynomials within the
/// errors, one has the true sign at any point, and one has any two of the true roots. Signs and
/// counts of 0 or 1 that hold for them all are therefore true.
fn drop_negligible_terms(pairs: &mut Vec<Pair>, largest: usize) {
    let size = |[value, error]: Pair| value.abs() + error;
    let (tiny, length) = (size(pairs[largest]) * two_to(-NEGLIGIBLE_BITS), pairs.len());
    let mut dropped = 0.0;
    while let Some(pair) =
        pairs.get(largest + 2..).and_then(<[_]>::last).filter(|pair| size(**pair) < tiny)
    {
        dropped += size(*pair);
        pairs.pop();
    }
    // One more than n covers the rounding of the sum.
    pairs.iter_mut().rev().take(2).for_each(|[_, error]| *error += dropped * length as f64);
}

#[cfg(test)]
mod tests;
