//! Each margin of the search on one side, on terms that use all of it.

use alloc::vec;

use super::*;
use crate::Solver;
use crate::algebra::lazy::SquareFree;
use crate::search::tests::parse;
use crate::testing::{Rng, Test};

fn with_side<T>(terms: &[Ball], direction: f64, job: impl FnOnce(Side<Test>) -> T) -> T {
    // Only the terms are read.
    let (input, solver, mut scratch) = (parse("x + 1"), Solver::new(), Scratch::default());
    let search =
        Search { input: &input, square_free: &SquareFree::new(&input, true), solver: &solver };
    job(Side::new(terms, direction, Scope { lo: Wide::ZERO, hi: None }, &mut scratch, &search))
}

/// A ball of this size, of which a share is error.
fn ball(size: f64, share: f64) -> Ball {
    let Wide { mantissa, exponent } = Wide::new(size, 0);
    Ball { value: mantissa * (1.0 - share), error: mantissa.abs() * share, exponent }
}

#[test]
fn opposing_terms_stay_below_their_share_at_the_end_of_dominance() {
    let (mut rng, mut highest) = (Rng::with_seed(1), 0f64);
    for _ in 0..20_000 {
        let (j, direction) = (rng.choice([0, 12]).unwrap(), rng.choice([1.0, -1.0]).unwrap());
        let (size, ratio) = (rng.choice([1.0, -1.999]).unwrap(), 1.0 + 3.0 * rng.f64());
        // Each term is as large as its distance allows. One of the right sign opposes by its error.
        let (sign, share) = rng.choice([(-1.0, 0.01), (-1.0, 0.9), (1.0, 0.99)]).unwrap();
        let step: f64 = ratio * direction;
        let term = |i: usize| match i.abs_diff(j) as i32 {
            0 => ball(size, 1.0 / 17.0),
            distance => ball(sign * size * step.powi(distance), share),
        };
        let terms: Vec<_> = (0..13).map(term).collect();
        let others = if j == 0 { 1..13 } else { 0..12 };
        let end = with_side(&terms, direction, |side| side.end_of_dominance(j, others.clone()));
        let y = direction * two_to(end.unwrap());
        let opposing = |i: usize| {
            let factor = two_to(terms[i].exponent) * y.powi(i as i32 - j as i32) * size.signum();
            (terms[i].error * factor.abs() - terms[i].value * factor).max(0.0)
        };
        highest = highest
            .max(others.map(opposing).sum::<f64>() / (terms[j].value.abs() - terms[j].error));
    }
    assert!((0.6..0.69).contains(&highest), "{highest}");
}

#[test]
fn higher_terms_are_outweighed_only_with_their_errors() {
    let outweighs = |share, higher: &[Pair]| {
        with_side(&[ball(17.0, share)], 1.0, |side| {
            side.scratch.pairs = [&[[16.0, 1.0]], higher].concat();
            side.outweighs_higher_terms(0)
        })
    };
    assert!(outweighs(0.05, &[[-2.0, 0.2], [9.0, 0.1], [-2.0, 0.2]]));
    assert!(!outweighs(0.05, &[[-2.0, 0.3], [9.0, 0.1], [-2.0, 0.3]]));
    assert!(outweighs(0.05, &[[1.0, 5.4]]) && !outweighs(0.05, &[[1.0, 5.6]]));
    assert!(!outweighs(0.06, &[]));
}

#[test]
fn the_errors_left_by_a_dropped_term_hold_its_tangent() {
    let (degree, tiny) = (40, two_to(-NEGLIGIBLE_BITS - 1));
    let mut pairs = vec![[0.0; 2]; degree + 1];
    (pairs[0], pairs[degree]) = ([1.0, 0.0], [tiny / 2.0, tiny / 2.0]);
    drop_negligible_terms(&mut pairs, 0);
    // At 1, the tangent of yⁿ is n y − (n − 1).
    let [[_, constant], [_, slope]] = pairs[..] else { panic!("{pairs:?}") };
    assert!(constant >= (degree - 1) as f64 * tiny && slope >= degree as f64 * tiny);
}
