//! The Bernstein coefficients of q(t) = (1 − t)ⁿ p(x), where x = s · t/(1 − t) as for a [`Node`].
//!
//! q is the sum of the aᵢ (st)ⁱ (1 − t)ⁿ⁻ⁱ, so on the whole half-line they are aᵢ sⁱ / C(n, i).
//! Halving gives them on a node, until cancellation has used up their bits. Then double-doubles
//! make them afresh.

use super::node::Node;
use crate::number::double_double::DoubleDouble;
use crate::search::pairs::{Pair, sign, widen};
use crate::sign::enclose::UNIT;

/// No weight or error is below this, and no value above its reciprocal.
const TINY: f64 = 1e-288;
/// What each step in double-doubles adds to a size, so that u² times it covers underflow.
const FLOOR: f64 = 1e-255;

/// The coefficients on the positive half-line. Gives up where they leave the range of `f64`.
#[inline(always)]
pub(super) fn on_half_line(p: &[f64], scale: f64, terms: &mut [Pair]) -> Option<()> {
    let (mut weight, mut in_range, mut sum) = (1.0, true, 0.0);
    for ((term, c), i) in terms.iter_mut().zip(p).zip(0u32..) {
        *term = widen([c * weight, TINY], 3 * i as usize + 1);
        (in_range, sum) = (in_range & (weight > TINY), sum + (c * weight).abs());
        weight *= scale * (f64::from(i + 1) / f64::from(p.len() as u32 - 1 - i));
    }
    (in_range && sum < 1.0 / TINY).then_some(())
}

/// The coefficients on a node, with errors of about u times themselves. Gives up where the sign at
/// an end is not known even so.
///
/// This is Horner's rule on polynomials in the node's own variable, whose coefficients are
/// Bernstein's times the binomials. Each term meets a product and two sums in a step, so it errs by
/// less than 19(n + 1)u² of itself. No Bernstein coefficient of a product exceeds the product of
/// its linear factors' larger ends, so `size` bounds the terms that add up to each.
#[cold]
pub(super) fn afresh(
    p: &[f64],
    scale: f64,
    node: Node,
    terms: &mut [Pair],
    powers: &mut [Pair],
) -> Option<()> {
    let ([rest @ .., lead], t) = (p, node.exact_ends()?) else { return None };
    let (of_x, of_one) = (t.map(|t| DoubleDouble::product(scale, t)), t.map(|t| (1.0 - t).into()));
    terms.fill([0.0; 2]);
    powers.fill([0.0; 2]);
    (terms[0][0], powers[0][0]) = (*lead, 1.0);
    let (mut size, mut largest_power) = (lead.abs() + FLOOR, 1.0);
    for (c, length) in rest.iter().rev().zip(2..) {
        times_line(&mut terms[..length], of_x);
        times_line(&mut powers[..length], of_one);
        for (term, power) in terms[..length].iter_mut().zip(&*powers) {
            *term = pack(unpack(*term).plus(unpack(*power).times((*c).into())));
        }
        largest_power *= 1.0 - t[0];
        size = size * of_x[1].high.abs() + c.abs() * (largest_power + FLOOR) + FLOOR;
    }

    let length = p.len() as u32;
    let (error, mut weight) = (f64::from(20 * length) * UNIT * UNIT * size, 1.0);
    for (term, i) in terms.iter_mut().zip(0..) {
        *term = widen([term[0] * weight, error], 2 * i as usize + 2);
        weight *= f64::from(i + 1) / f64::from(length - 1 - i);
    }
    sign(terms[0]).and(sign(terms[rest.len()]))?;
    terms.as_flattened().iter().all(|x| x.abs() < 1.0 / TINY).then_some(())
}

/// Multiplies by the line with these values at the node's ends. The top coefficient must be zero.
fn times_line(coefficients: &mut [Pair], [near, far]: [DoubleDouble; 2]) {
    let mut below = DoubleDouble::default();
    for pair in coefficients {
        let here = unpack(*pair);
        (*pair, below) = (pack(here.times(near).plus(below.times(far))), here);
    }
}

/// A pair's room holds a double-double for the while.
fn pack(x: DoubleDouble) -> Pair {
    [x.high, x.low]
}

fn unpack([high, low]: Pair) -> DoubleDouble {
    DoubleDouble { high, low }
}

/// How far along the polygon of coefficients that change sign once crosses zero, as a fraction.
#[inline(always)]
pub(super) fn crossing(terms: &[Pair]) -> [f64; 2] {
    let (first, degree) = (terms[0][0] < 0.0, terms.len() - 1);
    let last = terms[1..degree].iter().filter(|[value, _]| (*value < 0.0) == first).count();
    let (before, drop) = (terms[last][0], terms[last][0] - terms[last + 1][0]);
    [f64::from(last as u32) * drop + before, f64::from(degree as u32) * drop]
}
