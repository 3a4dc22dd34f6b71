//! An interval and a guess for each root that may lie in the range, without the heap.

use super::node::{END_ERROR, Node, Term, crossing};
use super::pair::{self, Pair};
use super::polish::Candidate;
use super::problem::Problem;
use crate::number::scalar::two_to;

/// A scale is this much above a round number, so that no halving meets a root that is one.
const ODD: f64 = 1.013_712_946_805_327;
/// A range's end is the scale, unless it is more than 2^this times the roots' geometric mean.
const FAR_BITS: i64 = 4;
/// The halvings that two roots survive together before they are tried as a [`Pair`]. Set by the
/// `doubles` benchmark.
const PATIENCE: u32 = 2;
/// Roots within this of their centre, relative to it, are past what `f64` can improve.
const CLOSE: f64 = 4e-6;

/// The terms that a search needs room for.
pub(super) const fn room(degree: usize) -> usize {
    // Each node that waits has a sign change. Few wait in practice, and a search may give up.
    let nodes = if degree < 14 { degree + 2 } else { 16 };
    nodes * (degree + 1)
}

/// Writes a candidate for each non-zero root in the range, and perhaps others, ascending. Returns
/// their number, or gives up. There must be room for as many as the degree.
pub(super) fn candidates(
    problem: &Problem,
    row: u32,
    stack: &mut [Term],
    found: &mut [Candidate],
) -> Option<usize> {
    let zeros = problem.zeros();
    let p = &problem.coefficients[zeros..];
    let [first, .., last] = p else { return Some(0) };
    let exponent = |c: &f64| (c.abs().to_bits() >> 52) as i32;
    let mean =
        i64::from((exponent(first) - exponent(last)) / (p.len() as i32 - 1)).clamp(-800, 800);

    let mut count = 0;
    for (sign, from, to) in
        [(-1.0, -problem.hi.at, -problem.lo.at), (1.0, problem.lo.at, problem.hi.at)]
    {
        if to <= 0.0 {
            continue;
        }
        let near = two_to(mean - FAR_BITS) < to && to < two_to(mean + FAR_BITS);
        let scale = sign * ODD * if near { to } else { two_to(mean) };
        let (flipped, range) = (sign < 0.0 && zeros % 2 == 1, [from, to]);
        let mut side = Side { p, row, scale, flipped, range, found: &mut found[count..], count: 0 };
        side.search(Node::whole(p, scale, &mut stack[..p.len()])?, 0, stack)?;
        if sign < 0.0 {
            side.found[..side.count].reverse();
        }
        count += side.count;
    }
    Some(count)
}

/// The search on one half-line, outward from 0.
struct Side<'a> {
    /// The polynomial without its root 0.
    p: &'a [f64],
    row: u32,
    scale: f64,
    /// Whether p has the opposite sign to the whole polynomial here.
    flipped: bool,
    /// The least and the greatest |x| that is asked for.
    range: [f64; 2],
    found: &'a mut [Candidate],
    count: usize,
}

impl Side<'_> {
    /// Settles a node whose terms start the stack, and whose ends have known signs. It has had at
    /// most two roots for `waited` halvings.
    fn search(&mut self, mut node: Node, mut waited: u32, stack: &mut [Term]) -> Option<()> {
        let (terms, rest) = stack.split_at_mut_checked(self.p.len())?;
        let spare = ..terms.len();
        rest.get(spare)?;
        while node.changes > 0 {
            let [near, far] = node.ends().map(|end| end * self.scale);
            let inside = [near * (1.0 + END_ERROR), far * (1.0 - END_ERROR)];
            let starts_negative = terms[0][0] < 0.0;
            if node.changes == 1 && far.is_finite() {
                let guess = self.scale * node.at(crossing(terms));
                return self.push(inside, starts_negative, guess, false);
            }
            if waited >= PATIENCE && far.is_finite() {
                match pair::settle(
                    self.p,
                    self.scale,
                    (&node, terms),
                    inside,
                    rest.as_flattened_mut(),
                ) {
                    Some(Pair::Complex) => break,
                    Some(Pair::Touching) => return None,
                    Some(Pair::Real { centre, distance }) => {
                        let (step, close) =
                            (distance.copysign(centre), distance < CLOSE * centre.abs());
                        self.push([inside[0], centre], starts_negative, centre - step, close)?;
                        return self.push(
                            [centre, inside[1]],
                            !starts_negative,
                            centre + step,
                            close,
                        );
                    }
                    None => {}
                }
            }
            waited = if node.changes > 2 && waited == 0 { 0 } else { waited + 1 };
            let [mut first, mut second] = node.halves(terms, &mut rest[spare])?;
            let middle = first.ends()[1] * self.scale.abs();
            if middle * (1.0 + END_ERROR) < self.range[0] {
                first.changes = 0;
            } else if middle * (1.0 - END_ERROR) > self.range[1] {
                second.changes = 0;
            }
            if second.changes == 0 {
                terms.copy_from_slice(&rest[spare]);
                node = first;
            } else {
                if first.changes > 0 {
                    self.search(first, waited, rest)?;
                }
                node = second;
            }
        }
        Some(())
    }

    /// Notes a root between two points, of which the first is nearer to 0.
    #[inline(always)]
    fn push(
        &mut self,
        [near, far]: [f64; 2],
        starts_negative: bool,
        guess: f64,
        close: bool,
    ) -> Option<()> {
        let ends = core::hint::select_unpredictable(
            starts_negative != self.flipped,
            [near, far],
            [far, near],
        );
        let within = near.abs() < guess * self.scale.signum() && guess.abs() < far.abs();
        let guess = if within { guess } else { 0.5 * (near + far) };
        *self.found.get_mut(self.count)? = Candidate::new(ends, guess, close, self.row);
        self.count += 1;
        Some(())
    }
}
