//! The search in doubles as a way to isolate, for integer coefficients that are doubles exactly.
//!
//! Its candidates ascend, do not overlap and do not reach across 0, and shortening only shrinks them.
//! There are no more roots, with multiplicity, than candidates. So if p changes sign within each, then
//! each holds one root, a simple one.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::polish::Candidate;
use super::problem::{End, Problem};
use super::search::{candidates, room};
use crate::number::dyadic::Dyadic;
use crate::number::scalar::two_to;
use crate::search::pairs::Pair;
use crate::sign::enclose::Tangent;
use crate::solver::stats::Event;
use crate::{BigIntOps, Polynomial, RealRoot, Result, Solver};

/// The highest degree that is tried. Above it, bisection is as fast on the `ordinary` suite.
const MAX_DEGREE: usize = 16;
/// The longest coefficient, in bits, that is tried.
const MAX_BITS: u64 = 900;

/// All roots of p, which is not zero at 0, unless it does not fit doubles or their search gives up.
pub(in crate::isolate) fn real_roots<B: BigIntOps>(
    p: &Polynomial<B>,
    solver: &Solver,
) -> Result<Option<Vec<RealRoot<B>>>> {
    let Some(coefficients) = as_doubles(p) else { return Ok(None) };
    let problem = Problem::new(&coefficients, End::both(&(..)))?;
    if !solver.tries_doubles(problem.degree(), 1)? {
        return Ok(None);
    }
    let mut stack = [Pair::default(); room(MAX_DEGREE)];
    let mut found = [Candidate::default(); MAX_DEGREE];
    let Some(count) = candidates(&problem, 0, &mut stack, &mut found) else { return Ok(None) };
    let has_sign = |x: f64, sign: f64| {
        let tangent = Tangent::new(problem.coefficients, x);
        sign * tangent.value > tangent.error(problem.coefficients.len())
    };
    let root = |candidate: &Candidate| {
        let [from, to] = candidate.ends.map(|end| shortened(end, candidate.root));
        (has_sign(from, -1.0) && has_sign(to, 1.0)).then(|| {
            let ends = [from, to].map(|end| Dyadic::from_f64(end).to_rational());
            RealRoot::between(p, ends, Ordering::Less)
        })
    };
    let roots: Option<Vec<_>> = found[..count].iter().map(root).collect();
    Ok(roots.inspect(|_| solver.count(Event::SettledByBisection, 1)))
}

/// The coefficients, constant first, if they are few and none needs rounding.
fn as_doubles<B: BigIntOps>(p: &Polynomial<B>) -> Option<[f64; MAX_DEGREE + 1]> {
    let mut coefficients = [0.0; MAX_DEGREE + 1];
    for term in p.terms.iter().rev() {
        let (c, bits) = (&term.coefficient, term.coefficient.bits());
        let fits = bits <= MAX_BITS && bits - c.trailing_zeros() <= f64::MANTISSA_DIGITS.into();
        let slot = coefficients.get_mut(term.exponent).filter(|_| fits)?;
        *slot = c.significand() * two_to(bits as i64 - 1);
    }
    Some(coefficients)
}

/// A double with few bits, from `end` to an eighth of the way to `guess`, which is on its side of 0.
fn shortened(end: f64, guess: f64) -> f64 {
    let [a, b] = [end, end + (guess - end) / 8.0].map(|x| x.abs().to_bits());
    // Bits order as magnitudes do. The larger, cleared below the first difference, lies between.
    let shortest = f64::from_bits(a.max(b) & u64::MAX << (a ^ b | 1).ilog2());
    if end == 0.0 { end } else { shortest.copysign(guess) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::tests::{P, assert_sound, paper, parse};
    use crate::testing::{Rng, with_roots};

    #[test]
    fn close_pairs_agree_with_the_paper_or_are_declined() {
        let (mut rng, mut settled) = (Rng::with_seed(3), 0);
        for _ in 0..400 {
            let mut roots: Vec<_> = (0..rng.usize(2..=8)).map(|_| 4.0 * rng.f64() - 2.0).collect();
            for i in 0..rng.usize(1..=roots.len()) {
                roots.push(roots[i] + two_to(-rng.i64(10..60)));
            }
            let p = P::from_f64s(&with_roots(rng.choice([1.0, -3.0]).unwrap(), &roots)).unwrap();
            if let Some(found) = real_roots(&p, &Solver::new()).unwrap() {
                assert_sound(&p, &found);
                assert_eq!(found.len(), paper(&p).0.len(), "{p}");
                settled += 1;
            }
        }
        assert!(settled > 300, "{settled}");
    }

    #[test]
    fn what_does_not_fit_doubles_and_a_multiple_root_are_declined() {
        let count = |text| real_roots(&parse(text), &Solver::new()).unwrap().map(|all| all.len());
        assert_eq!(count("2^50 (x^2 - 2)^2 - 1"), Some(4));
        assert_eq!(count("2^50 (x^2 - 2)^2 + 1"), Some(0));
        assert_eq!(count("x^4 - 2^53 + 1"), Some(2));
        let declined = ["x^4 - 2^53 - 1", "2^1024 x^4 + x - 1", "x^17 - 2", "(x^2 - 2)^2"];
        assert_eq!(declined.map(count), [None; 4]);
    }
}
