//! Newton's method from a guess straight to the last digit, for a polynomial with few terms.
//!
//! No end moves on the way, and each point is only as long as it is accurate. So a step costs
//! little besides its products. Only the last is proven. Where anything falls short, the
//! [grid](super::grid) starts afresh.
//!
//! An *accuracy* is a number of leading bits that are right.

use super::newton::LastStep;
use super::short::Guess;
use super::{Bracket, Place};
use crate::number::dyadic::Dyadic;
use crate::number::int::Int;
use crate::number::scalar::bit_length;
use crate::sign::{Tangents, is_root};
use crate::{BigIntOps, Polynomial, Rational, Result, Solver};

/// Each term takes a full product here, and in the grid's evaluation only one in several does. So
/// this many terms suit at any precision, and more only while terms × bits is below the second
/// figure. Set by the `refine/digits` benchmark.
const FEW_TERMS: usize = 8;
const MOST_TERM_BITS: u64 = 1 << 17;
/// The most terms, whatever the precision.
const MOST_TERMS: usize = 16;
/// Bits to spare in each prediction.
const MARGIN: i64 = 12;

/// The root, exact or in an interval 2^width wide, unless this method does not suit or fails. The
/// bracket must be clear of 0.
pub(super) fn narrowed<B: BigIntOps>(
    bracket: &Bracket<B>,
    guess: &Guess<B>,
    width: i64,
    solver: &Solver,
) -> Result<Option<Place<B>>> {
    let Bracket { lo, hi, polynomial: p, sign_at_lo } = bracket;
    let (cell, degree, terms) = (width - 2, p.degree().unwrap_or(0), p.terms.len());
    let bits = (guess.x.bits() - cell).max(0) as u64;
    if bits <= guess.accuracy as u64 {
        return Ok(None);
    }
    let (mut x, mut accuracy, mut loss) = (guess.x.clone(), guess.accuracy, guess.loss);
    // From this accuracy on, x tells the numerator of a rational root.
    let mut telling = x.bits() + p.terms[terms - 1].coefficient.bits() as i64 + MARGIN;
    let mut rational = |x: &Dyadic<B>, accuracy: i64| {
        if accuracy <= telling {
            return Ok(None);
        }
        telling = i64::MAX;
        rational_near(x, p, solver).map(|root| root.filter(|x| lo < x && x < hi).map(Place::Exact))
    };
    let few = terms <= FEW_TERMS || terms <= MOST_TERMS && bits <= MOST_TERM_BITS / terms as u64;
    if let exact @ Some(_) = rational(&x, accuracy)? {
        return Ok(exact);
    } else if !few {
        return Ok(None);
    }
    let n = bit_length(degree);
    let numbers = (terms as u64 + 2) * (n as u64 + 1);
    let _memory = solver.reserve(numbers * (bits / 8 + 128) + 4 * p.bytes())?;
    let mut tangents = Tangents::new(p, bits + loss as u64, solver)?;
    // The accuracy from which the last step started.
    let mut reached = accuracy / 2;
    while !x.mantissa.is_zero() {
        if let exact @ Some(_) = rational(&x, accuracy)? {
            return Ok(exact);
        }
        let goal = x.bits() - cell;
        // The proof of the last step assumes the worst curvature, and the others a likely one.
        let enough = (goal + loss) / 2 + n + MARGIN / 2;
        let is_last = accuracy >= enough;
        let mut target = if is_last { goal } else { enough };
        while !is_last && target > 2 * accuracy - n {
            target = (target + n) / 2 + 2;
        }
        let (unit, precision) = (x.bits() - target, target.max(accuracy) + loss + 2 * n + MARGIN);
        let at = tangents.at(&x, precision, accuracy - MARGIN / 2)?;
        if !at.slope.exceeds(at.slope_error + 2) || at.value.exceeds(at.slope.bits() + x.bits()) {
            break;
        }
        solver.spend_on_product(at.value.mantissa.bits(), at.slope.mantissa.bits())?;
        let slope = Dyadic { exponent: at.slope.exponent + unit, ..at.slope };
        let step = Dyadic { mantissa: at.value.quotient(&slope, 0), exponent: unit };
        let last = LastStep {
            degree,
            point: target,
            step: step.mantissa.bits() as i64,
            slope: slope.bits(),
            errors: [at.value_error, at.slope_error + unit],
            magnitude: at.magnitude,
        };
        x = x.minus(&step);
        if is_last && last.is_proven() {
            // p changes sign between these ends, and the bracket has only one root.
            let end = |cells| x.plus(&Dyadic { mantissa: Int::new(cells), exponent: cell });
            let (below, above) = (end(-2).to_rational(), end(2).to_rational());
            let inside = *lo <= below && above <= *hi;
            let (polynomial, sign_at_lo) = (p.clone(), *sign_at_lo);
            let narrow = Bracket { lo: below, hi: above, polynomial, sign_at_lo };
            return Ok(inside.then_some(Place::Between(narrow)));
        }
        // The step tells how accurate its start was. Each must start closer, so the loop ends.
        if target - last.step <= reached {
            break;
        }
        (reached, loss) = (target - last.step, (at.magnitude - last.slope - target).max(0));
        accuracy = target.min(2 * reached - n).max(reached + 1);
    }
    Ok(None)
}

/// The root of p that x stands for, if that is rational. Its denominator divides the leading
/// coefficient, and x must be known well enough to tell the numerator.
fn rational_near<B: BigIntOps>(
    x: &Dyadic<B>,
    p: &Polynomial<B>,
    solver: &Solver,
) -> Result<Option<Rational<B>>> {
    let lead = p.lead();
    let scaled = (&x.mantissa * &lead).scaled(x.exponent + MARGIN - 2) + &Int::one();
    // Within one unit of a whole number, it now ends in zeros but for its last bit.
    let halved = scaled >> 1;
    if halved.is_zero() || halved.trailing_zeros() < MARGIN as u64 - 3 {
        return Ok(None);
    }
    let root = Rational::reduced(halved >> (MARGIN as u64 - 3), lead);
    Ok(is_root(p, &root, solver)?.then_some(root))
}
