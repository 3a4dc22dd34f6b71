//! The answers in doubles against those on integers. The facade's property tests add awkward input.

mod bounds;

use alloc::vec;
use alloc::vec::Vec;
use core::f64::consts::SQRT_2;

use super::polish::{Candidate, OfOne};
use super::problem::{End, Problem, vanishes};
use super::search::{ODD, candidates};
use crate::testing::{Rng, Test, kernels, with_roots};
use crate::{Kernel, Solver};

#[test]
fn every_kernel_finds_what_integers_do_in_clusters() {
    let mut rng = Rng::with_seed(9);
    for degree in 1..13 {
        let (mut rows, mut expected) = (Vec::new(), vec![f64::NAN; 60 * degree]);
        for out in expected.chunks_mut(degree) {
            let (centre, gap) = (rng.f64() - 0.5, 1.0 / (1u64 << rng.u32(..50)) as f64);
            let root =
                |_| if rng.bool() { centre + gap * rng.f64() } else { 3.0 * rng.f64() - 1.5 };
            let p = with_roots(1.0, &(0..degree).map(root).collect::<Vec<_>>());
            let problem = Problem::new(&p, End::both(&(-1.0..1.0))).unwrap();
            problem.solve_exactly::<Test>(out, &Solver::new()).unwrap();
            rows.extend(p);
        }
        let bits = |roots: &[f64]| roots.iter().map(|x| x.to_bits()).collect::<Vec<_>>();
        for kernel in kernels() {
            let (solver, mut out) = (Solver::new().with_kernel(kernel), vec![0.0; 60 * degree]);
            solver.roots_f64_batch::<Test, _>(&rows, degree + 1, |_| -1.0..1.0, &mut out).unwrap();
            assert!(bits(&out) == bits(&expected), "degree {degree} on {kernel}");
            for (p, roots) in rows.chunks(degree + 1).zip(expected.chunks(degree)) {
                let roots = &roots[..roots.partition_point(|x| !x.is_nan())];
                assert_eq!(solver.roots_f64::<Test>(p, -1.0..1.0, &mut out), Ok(roots), "{p:?}");
            }
        }
    }
}

#[test]
fn the_search_gives_up_on_a_root_where_it_halves() {
    let search = |root: f64| {
        let p = [-root, 1.0];
        let problem = Problem::new(&p, End::both(&(..))).unwrap();
        candidates(&problem, 0, &mut [[0.0; 2]; 20], &mut [Candidate::default()])
    };
    assert_eq!([ODD.next_down(), ODD, 1.0].map(search), [None, None, Some(1)]);
}

#[test]
fn a_root_that_may_be_outside_its_interval_is_not_proven() {
    let polished = |ends| {
        let mut found = [Candidate::new(ends, SQRT_2.next_down(), true, 0)];
        Kernel::Auto.on_lanes(OfOne(&[-2.0, 0.0, 1.0], &mut found));
        found[0].root
    };
    assert_eq!(polished([SQRT_2.next_down(), SQRT_2.next_up()]), SQRT_2);
    assert!(polished([1.0, SQRT_2]).is_nan() && polished([SQRT_2, 2.0]).is_nan());
}

#[test]
fn a_value_that_only_rounds_to_zero_does_not_vanish() {
    assert!(vanishes(&[-2.25, 0.0, 1.0], 1.5));
    assert!(!vanishes(&[-SQRT_2 * SQRT_2, 0.0, 1.0], SQRT_2));
    assert!(!vanishes(&[-1.0, 1e-30, 1.0], 1.0));
    assert!(!vanishes(&[0.0, 1e-200], 1e-200));
}

/// The general path would give the same answers, so only this sees that it is not needed.
#[test]
fn doubles_settle_nearly_all_ordinary_input() {
    let mut rng = Rng::with_seed(4);
    for degree in [2, 3, 4, 5, 9] {
        let mut settled = 0;
        for _ in 0..2000 {
            let mut roots: Vec<_> = (0..degree).map(|_| 2.0 * rng.f64() - 1.0).collect();
            roots[0] = roots[1] + 1e-9 * rng.f64();
            settled += usize::from(settles(&with_roots(1.0, &roots), -1.0, 1.0));
        }
        assert!(settled >= 1980, "{settled} at degree {degree}");
    }
    assert!(settles(&with_roots(1.0, &[0.0, 0.5, 1.0, 2.0]), 0.0, 1.0));
    assert!(settles(&[-2.0, 0.0, 0.0, 1.0], f64::NEG_INFINITY, f64::INFINITY));
    assert!(settles(&[-1.0, 0.0, 1.0, 1e-17], 0.0, 1e300));
}

fn settles(p: &[f64], lo: f64, hi: f64) -> bool {
    let problem = Problem::new(p, End::both(&(lo..=hi))).unwrap();
    Solver::new().in_doubles(&problem, &mut [0.0; 9]).unwrap().is_some()
}
