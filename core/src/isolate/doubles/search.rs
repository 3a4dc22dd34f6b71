//! An interval and a guess for each root that may lie in the range, without the heap.

use core::hint::select_unpredictable;
use core::mem::swap;

use super::bend::{self, Verdict};
use super::bernstein;
use super::node::Node;
use super::polish::Candidate;
use super::problem::Problem;
use crate::number::scalar::two_to;
use crate::search::pairs::{Pair, halve, most_variations, sign};

/// A scale is this much above a round number, so that no halving meets a root that is one.
pub(super) const ODD: f64 = 1.013_712_946_805_327;
/// The range's far end sets the scale, if it is within 2^±this of the roots' geometric mean.
const FAR_BITS: i64 = 4;
/// The halvings that two roots survive together before their [`bend`] is tried. Set by the
/// `doubles` benchmark.
const PATIENCE: u32 = 3;
/// Two roots within this of their centre, relative to it, are past what `f64` can improve.
const CLOSE: f64 = 4e-6;

/// The pairs that a search has room for. A node waits only while its near sibling is searched, and
/// both have variations, so few do. A search that needs more gives up.
pub(super) const fn room(degree: usize) -> usize {
    (if degree < 12 { degree + 4 } else { 16 }) * (degree + 1)
}

/// Writes a candidate for each non-zero root in the range, and perhaps others, ascending. Returns
/// their number, or gives up.
pub(super) fn candidates(
    problem: &Problem,
    row: u32,
    stack: &mut [Pair],
    found: &mut [Candidate],
) -> Option<usize> {
    // Loops of a known length halve the instructions at the most common degrees.
    let sides = match problem.coefficients.len() - problem.zeros() {
        4 if cfg!(feature = "accelerators") => both_sides::<4>,
        5 if cfg!(feature = "accelerators") => both_sides::<5>,
        6 if cfg!(feature = "accelerators") => both_sides::<6>,
        _ => both_sides::<0>,
    };
    sides(problem, row, stack, found)
}

/// For `WIDTH` coefficients above the root 0, or for any number if that is 0.
fn both_sides<const WIDTH: usize>(
    problem: &Problem,
    row: u32,
    stack: &mut [Pair],
    found: &mut [Candidate],
) -> Option<usize> {
    let zeros = problem.zeros();
    let p = sized::<WIDTH>(&problem.coefficients[zeros..]);
    let [first, .., last] = p else { return Some(0) };
    let (lo, hi) = (problem.lo.at, problem.hi.at);
    let exponent = |c: &f64| (c.abs().to_bits() >> 52) as i32;
    let mean =
        i64::from((exponent(first) - exponent(last)) / (p.len() as i32 - 1)).clamp(-800, 800);
    let reach = if -lo > hi { -lo } else { hi };
    let is_near = (two_to(mean - FAR_BITS) < reach) & (reach < two_to(mean + FAR_BITS));
    let scale = ODD * select_unpredictable(is_near, reach, two_to(mean));

    let (terms, stack) = stack.split_at_mut(p.len());
    let (spare, stack) = stack.split_at_mut(p.len());
    bernstein::on_half_line(p, scale, terms)?;
    let mut side =
        Side::<WIDTH> { p, row, scale, flipped: false, range: [0.0; 2], found, count: 0 };
    if lo < 0.0 {
        let (mirrored, stack) = stack.split_at_mut(p.len());
        let mut sign = 1.0;
        for (mirrored, [value, error]) in mirrored.iter_mut().zip(&*terms) {
            (*mirrored, sign) = ([sign * value, *error], -sign);
        }
        (side.scale, side.flipped, side.range) =
            (-scale, zeros % 2 == 1, [-hi / scale, -lo / scale]);
        side.start([mirrored, spare], stack)?;
        side.found[..side.count].reverse();
    }
    if hi > 0.0 {
        (side.scale, side.flipped, side.range) = (scale, false, [lo / scale, hi / scale]);
        side.start([terms, spare], stack)?;
    }
    Some(side.count)
}

#[inline(always)]
fn sized<const WIDTH: usize>(p: &[f64]) -> &[f64] {
    if WIDTH == 0 { p } else { &p[..WIDTH] }
}

/// The search on one half-line, outward from 0.
struct Side<'a, const WIDTH: usize> {
    /// The polynomial without its root 0.
    p: &'a [f64],
    row: u32,
    scale: f64,
    /// Whether p has the opposite sign to the whole polynomial here.
    flipped: bool,
    /// The range, over the scale.
    range: [f64; 2],
    found: &'a mut [Candidate],
    count: usize,
}

impl<const WIDTH: usize> Side<'_, WIDTH> {
    #[inline(always)]
    fn start<'t>(
        &mut self,
        [terms, spare]: [&'t mut [Pair]; 2],
        stack: &'t mut [Pair],
    ) -> Option<()> {
        match most_variations(terms) {
            0 => Some(()),
            variations => self.search(Node::WHOLE, variations, 0, [terms, spare], stack),
        }
    }

    /// Settles a node with these `terms`, whose first and last have the true signs. It has had at
    /// most two variations for `waited` halvings.
    fn search<'t>(
        &mut self,
        mut node: Node,
        mut variations: usize,
        mut waited: u32,
        [terms, spare]: [&'t mut [Pair]; 2],
        stack: &'t mut [Pair],
    ) -> Option<()> {
        let p = sized::<WIDTH>(self.p);
        let (mut terms, mut near_terms) = (&mut terms[..p.len()], &mut spare[..p.len()]);
        let (mut far_terms, stack) = stack.split_at_mut_checked(terms.len())?;
        while variations > 0 {
            if variations == 1 && node.is_bounded() {
                let guess = node.at(bernstein::crossing(terms), self.scale);
                return self.push(node.inside(self.scale), terms[0][0] < 0.0, guess, false);
            }
            if waited >= PATIENCE
                && node.is_bounded()
                && let Some(verdict) =
                    bend::settle(p, self.scale, node, terms, far_terms.as_flattened_mut())
            {
                return self.accept(verdict, node, terms[0][0] < 0.0);
            }
            waited += u32::from(variations <= 2 || waited > 0);
            for is_fresh in [false, true] {
                halve(terms, near_terms, far_terms);
                if sign(far_terms[0]).is_some() {
                    break;
                } else if is_fresh || !cfg!(feature = "accelerators") {
                    return None;
                }
                bernstein::afresh(p, self.scale, node, terms, far_terms)?;
            }
            let [near, far] = node.halves()?;
            let in_near = usize::from(near.meets(self.range)) * most_variations(near_terms);
            let in_far = usize::from(far.meets(self.range)) * most_variations(far_terms);
            if in_far == 0 {
                swap(&mut terms, &mut near_terms);
                (node, variations) = (near, in_near);
            } else {
                if in_near > 0 {
                    self.search(near, in_near, waited, [&mut *near_terms, &mut *terms], stack)?;
                }
                swap(&mut terms, &mut far_terms);
                (node, variations) = (far, in_far);
            }
        }
        Some(())
    }

    fn accept(&mut self, verdict: Verdict, node: Node, starts_negative: bool) -> Option<()> {
        match verdict {
            Verdict::NoRoot => Some(()),
            Verdict::Touching => None,
            Verdict::TwoRoots { centre, step } => {
                let ([near, far], close) = (node.inside(self.scale), step / centre < CLOSE);
                self.push([near, centre], starts_negative, centre - step, close)?;
                self.push([centre, far], !starts_negative, centre + step, close)
            }
        }
    }

    /// Notes a root between two points, of which the first is nearer to 0. Gives up where they
    /// have crossed, as the inner points of a node do when it is only a few roundings wide.
    #[inline]
    fn push(
        &mut self,
        [near, far]: [f64; 2],
        starts_negative: bool,
        guess: f64,
        close: bool,
    ) -> Option<()> {
        if near.abs() >= far.abs() {
            return None;
        }
        let ends = select_unpredictable(starts_negative != self.flipped, [near, far], [far, near]);
        let within = near.abs() < guess * self.scale.signum() && guess.abs() < far.abs();
        let guess = if within { guess } else { 0.5 * (near + far) };
        *self.found.get_mut(self.count)? = Candidate::new(ends, guess, close, self.row);
        self.count += 1;
        Some(())
    }
}
