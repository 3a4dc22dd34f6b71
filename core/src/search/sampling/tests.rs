use alloc::format;

use super::digits::LANES;
use super::lanes::Evaluator;
use crate::Solver;
use crate::families::Family;
use crate::number::int::Int;
use crate::number::scalar::two_to;
use crate::number::wide::Wide;
use crate::search::floats::Terms;
use crate::search::tests::{P, assert_large_methods_find, count, parse, random, value};
use crate::testing::{Rng, kernels};

/// Compares one batch with exact values, on every kernel, and returns how many were decided.
fn decided(p: &P, points: [f64; LANES], depth: i64) -> usize {
    let terms = Terms::of(p);
    let level = terms.level(Wide::new(points[0], 0).log2(), 0..terms.len()) as i64;
    let evaluator = Evaluator::new(p, points[0], points[LANES - 1], &Solver::new()).unwrap();
    let run = |kernel| {
        evaluator
            .values(&points, (level - depth, level), &Solver::new().with_kernel(kernel))
            .unwrap()
    };
    let values = run(crate::Kernel::Auto);
    assert!(kernels().all(|kernel| run(kernel) == values));
    for (x, rounded) in points.into_iter().zip(values) {
        let Some(rounded) = rounded else { continue };
        let x = Wide::new(x, 0).to_rational();
        let scale = x.denominator.trailing_zeros() as i64 * p.degree().unwrap() as i64;
        let exact = Wide::truncated(&value(p, &x), -scale);
        let ratio = exact.over_two_to(rounded.exponent) / rounded.mantissa;
        assert!((0.2..2.0).contains(&ratio), "{p} at {x}: {ratio}");
    }
    values.iter().flatten().count()
}

#[test]
fn values_match_exact_arithmetic_at_every_scale() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..150 {
        let (degree, bits) = (rng.usize(1..60), rng.u64(1..400));
        let (scale, step) = (two_to(rng.i64(-70..70)), two_to(-rng.i64(3..36)));
        let points = core::array::from_fn(|lane| (1.0 + lane as f64 * step) * scale);
        assert!(decided(&random(&mut rng, degree, bits), points, rng.i64(40..600)) > 0);
    }
}

#[test]
fn the_largest_digits_and_points_keep_their_headroom() {
    let full = (Int::one() << 500) - &Int::one();
    let points = core::array::from_fn(|lane| 0.5 - (LANES - lane) as f64 * two_to(-37));
    for alternating in [false, true] {
        let p = P::from_dense((0..200).map(|i| full.clone().negated_if(alternating && i % 2 == 1)));
        assert_eq!(decided(&p, points, 800), LANES);
    }
}

#[test]
fn a_value_on_the_error_bound_is_right_or_undecided() {
    let p = parse("(8x - 13)^30 (x^20 + 77x^3 + 5) + 1");
    let points = core::array::from_fn(|lane| 1.625 + (lane as f64 - 8.0) * two_to(-34));
    let counts: alloc::vec::Vec<_> = (60..260).map(|depth| decided(&p, points, depth)).collect();
    assert_eq!((counts[0], counts[counts.len() - 1]), (0, LANES));
    // A root is never decided.
    assert_eq!(decided(&parse("(8x - 13)(x^9 - 3)"), points, 5000), LANES - 1);
}

#[test]
fn real_rooted_families_close_without_a_shift() {
    for family in
        [Family::Wilkinson, Family::InverseWilkinson, Family::Laguerre, Family::ChebyshevT]
    {
        let p = Solver::new().generate(family, 90).unwrap();
        let solver = assert_large_methods_find(&p, &[1; 90]);
        assert_eq!((count(&solver, "settled_by_signs"), count(&solver, "shifts")), (1, 0));
    }
}

#[test]
fn signs_that_do_not_add_up_fall_back_to_shifts() {
    let w: P = Solver::new().generate(Family::Wilkinson, 60).unwrap();
    for (pair, roots) in [("+", 60), ("-", 62)] {
        let p = parse(&format!("({w}) (2^200 (3x - 100)^2 {pair} 1)"));
        let solver = assert_large_methods_find(&p, &alloc::vec![1; roots]);
        assert!(count(&solver, "samples") > 0 && count(&solver, "shifts") > 0);
    }
}
