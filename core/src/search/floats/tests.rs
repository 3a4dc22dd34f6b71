use alloc::format;
use alloc::vec::Vec;

use super::*;
use crate::Rational;
use crate::number::scalar::two_to;
use crate::number::wide::two_to_above;
use crate::search::tests::{
    P, assert_large_methods_find, count, multiplicities, paper, parse, random, value,
};
use crate::testing::{Rng, Test};

const EVERYWHERE: Scope = Scope { lo: Wide::ZERO, hi: None };

#[test]
fn logarithms_and_powers_keep_their_bounds() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..20_000 {
        let x = 1.0 + rng.f64();
        let (wide, log) = (Wide::new(x, 0), std::primitive::f64::log2(x));
        assert!((wide.log2() - log).abs() < two_to(-42));
        assert!((log..log + 0.09).contains(&wide.log2_above()));
        let y = 2000.0 * rng.f64() - 1000.0;
        assert!((1.0..1.07).contains(&(two_to_above(y) / std::primitive::f64::exp2(y))));
    }
}

/// x as a fraction, for |x| < 2^1000.
fn exact(x: f64) -> Rational<Test> {
    Wide::new(x, 0).to_rational()
}

/// The model's values at its ends, against exact arithmetic. It is x^−m p(x) times an unknown
/// positive factor, so the test plants a root at an end: the value there must be within the bound.
#[test]
fn a_model_is_within_its_error_bound_of_zero_at_a_planted_root() {
    let mut rng = Rng::with_seed(3);
    let mut worst: f64 = 0.0;
    for _ in 0..600 {
        let radius = two_to(-rng.i64(2..12));
        let cell =
            Cell { centre: 1.0 + radius * f64::from(2 * rng.u8(..2) + 1), radius, exponent: 0 };
        let degree = rng.usize(1..120);
        let root = exact(cell.centre + radius);
        let p = parse(&format!("(x - {root}) ({})", random(&mut rng, degree, 70)));
        let terms = Terms::of(&p);
        if let Some(model) = Model::new(&terms, 0..terms.len(), cell, &mut Vec::new()) {
            worst = worst.max(model.polynomial.ends().1.abs() / (model.noise + model.remainder));
        }
    }
    assert!(worst <= 1.0, "{worst}");
    assert!(worst > 0.01, "the bound is never approached: {worst}");
}

/// Each root that the paper's algorithm finds lies in exactly one interval of the survey.
fn assert_accounts_for_all_roots(p: &P) -> Survey {
    let solver = Solver::new();
    let survey = survey(&Terms::of(p), EVERYWHERE, &solver).unwrap().unwrap();
    let mut roots = paper(p).0;
    roots.retain(|root| root.lo().sign().is_gt());
    let mut inside = |span: &Span| {
        for mark in [span.lo, span.hi] {
            assert_eq!(mark.sign, Some(value(p, &mark.x.to_rational()).sign()), "{p}");
        }
        let [lo, hi] = [span.lo.x, span.hi.x].map(Wide::to_rational);
        let holds = |root: &mut _| {
            solver.compare_to_rational(root, &lo).unwrap().is_gt()
                && solver.compare_to_rational(root, &hi).unwrap().is_lt()
        };
        roots.extract_if(.., holds).map(|root| root.multiplicity()).sum::<usize>()
    };
    assert!(survey.roots.iter().all(|span| inside(span) == 1), "{p}");
    survey.doubts.iter().for_each(|span| _ = inside(span));
    assert!(roots.is_empty(), "{p}");
    survey
}

#[test]
fn random_polynomials_leave_no_doubt() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..60 {
        let degree = rng.usize(1..100);
        assert!(assert_accounts_for_all_roots(&random(&mut rng, degree, 40)).doubts.is_empty());
    }
}

#[test]
fn pairs_on_the_error_bound_are_right_or_in_doubt() {
    let doubts = |bits, sign, cofactor| {
        let p = parse(&format!("(2^{bits} (7x - 9)^2 {sign} 1) ({cofactor})"));
        assert_accounts_for_all_roots(&p).doubts.len()
    };
    for cofactor in ["1", "x^40 + 3x^17 + 1"] {
        for sign in ['+', '-'] {
            let counts: Vec<_> = (20..64).map(|bits| doubts(bits, sign, cofactor)).collect();
            assert_eq!((counts[0], counts[counts.len() - 1]), (0, 1));
        }
    }
}

#[test]
fn roots_on_the_ends_of_cells_are_isolated() {
    let survey = assert_accounts_for_all_roots(&parse("(x - 1)(x - 2)(2x - 3)(x - 1024)(64x - 1)"));
    assert_eq!((survey.roots.len(), survey.doubts.len()), (5, 0));
}

#[test]
fn numbers_far_outside_the_range_of_f64_neither_overflow_nor_underflow() {
    let p = parse("(2^3000 x - 3)(2^3000 x - 5)(x - 3^2000)(x - 2 * 3^2000)(x^5 - 7x + 1)");
    assert_eq!(count(&assert_large_methods_find(&p, &multiplicities(&p)), "shifts"), 0);
}

#[test]
fn sparse_input_costs_by_its_terms() {
    let solver = Solver::new();
    let roots = solver.isolate(&parse("x^10000000 - 3x^1000 + x + 1")).unwrap();
    assert_eq!(roots.len(), 4);
    assert!(solver.stats().work() < 1000);
}

#[test]
fn a_tiny_root_beside_a_huge_degree_is_surveyed() {
    let p = parse("x^10000000 - 2^1800000 x^2 + 2^1799999 x - 1");
    let survey = survey(&Terms::of(&p), EVERYWHERE, &Solver::new()).unwrap().unwrap();
    assert_eq!((survey.roots.len(), survey.doubts.len()), (3, 0));
}
