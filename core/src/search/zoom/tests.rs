use alloc::format;

use crate::families::Family;
use crate::search::tests::*;
use crate::testing::Rng;
use crate::{Rational, Solver};

#[test]
fn clusters_agree_with_the_paper() {
    let mut rng = Rng::with_seed(6);
    let mut zoomed = 0;
    for _ in 0..60 {
        let centre =
            rng.choice(["7x - 9", "x^2 - 2", "x - 1", "2x - 1", "1000x^2 - 1", "x - 999"]).unwrap();
        let (size, bits, degree) = (rng.u8(2..6), rng.u8(40..200), rng.usize(6..24));
        let (noise, cofactor) = (random(&mut rng, 2, 3), random(&mut rng, degree, 10));
        let p = parse(&format!("(2^{bits} ({centre})^{size} + {noise}) ({cofactor})"));
        zoomed +=
            count(&assert_large_methods_find(&p, &multiplicities(&p)), "settled_by_zoom").min(1);
    }
    assert!(zoomed > 40, "{zoomed}");
}

#[test]
fn a_deep_cluster_takes_few_steps() {
    for sign in ['-', '+'] {
        let p = parse(&format!("x^65 {sign} ((2^64 - 1) x^2 - 1)^2"));
        let solver = assert_large_methods_find(&p, &[1; 3]);
        assert!(count(&solver, "expansions") < 30 && count(&solver, "shifts") == 0);
    }
}

#[test]
fn nested_and_large_clusters_are_resolved() {
    let nested = "(2^100 (x^2 - 3)^2 - 1)(2^400 (x^2 - 3)^2 - 1)(2^900 (x^2 - 3)^2 + 1)(x - 5)";
    assert_large_methods_find(&parse(nested), &[1; 9]);
    let solver =
        assert_large_methods_find(&parse("(2^1200 (x^2 - x - 1)^24 - 1)(x^7 + 2)"), &[1; 5]);
    assert!(count(&solver, "shifts") < 60);
}

#[test]
fn a_multiple_root_of_sparse_input_is_settled_exactly() {
    // The first is hit by a centre, and the second found by a gcd.
    assert_large_methods_find(&parse("x^1000 - x^701 - x^299 + 1"), &[2]);
    assert_large_methods_find(&parse("(x^301 - 3x + 1)^2"), &[2, 2, 2]);
}

#[test]
fn roots_above_one_are_zoomed_on_the_reversed_polynomial() {
    let w: P = Solver::new().generate(Family::Wilkinson, 30).unwrap();
    let solver = Solver::new();
    assert_eq!(solver.isolate(&parse(&format!("({w}) (x^100001 - 2)"))).unwrap().len(), 31);
    assert_eq!(count(&solver, "shifts"), 0);
}

#[test]
fn a_panorama_finds_the_roots_of_a_range() {
    let w: P = Solver::new().generate(Family::Wilkinson, 300).unwrap();
    let mut panoramas = 0;
    for (lo, hi) in [(40, 43), (100, 106), (150, 157), (255, 262), (296, 300)] {
        let solver = Solver::new();
        let roots = solver.isolate_in(&w, Some(&lo.into()), Some(&hi.into())).unwrap();
        assert_eq!(roots.len() as i64, hi - lo + 1);
        for (root, value) in roots.iter().zip((lo..).map(Rational::from)) {
            assert!((root.lo()..=root.hi()).contains(&&value));
        }
        assert_sound(&w, &roots);
        panoramas += count(&solver, "panoramas");
    }
    assert!(panoramas >= 3, "{panoramas}");
}

#[test]
fn a_crowd_at_a_tiny_scale_is_resolved() {
    let crowd: alloc::string::String = (1..=70).map(|i| format!("(3^40 (7x - 9) - {i})")).collect();
    assert!(count(&assert_large_methods_find(&parse(&crowd), &[1; 70]), "panoramas") > 0);
}

#[test]
fn a_cluster_around_a_root_at_the_centre_takes_few_steps() {
    let p = parse("(x + 4)(2^1930 (x + 4) + 1)(2^1930 (x + 4) - 1)");
    assert!(count(&assert_large_methods_find(&p, &[1; 3]), "expansions") < 20);
}

#[test]
fn an_interval_is_narrowed_before_terms_of_far_higher_degree_are_expanded() {
    let w: P = Solver::new().generate(Family::Wilkinson, 30).unwrap();
    let p = parse(&format!("({w}) (x^8001 - 3)(x^3001 - 7^3001 - 1)"));
    let solver = Solver::new().with_budget(crate::Budget::new().max_work(3_000_000));
    assert_eq!(solver.isolate(&p).unwrap().len(), 32);
}

#[test]
fn an_expansion_stays_short_beside_a_term_that_explodes_just_past_it() {
    let solver = Solver::new().with_budget(crate::Budget::new().max_work(1_000_000));
    assert_eq!(solver.isolate(&parse("x^100000 - (100x - 98)^10")).unwrap().len(), 4);
}

#[test]
fn roots_at_the_points_that_measure_the_level_do_no_harm() {
    let p = parse(
        &(1..=40).map(|i| format!("(x - 2^20 + 74 - 74/2^{i})")).collect::<alloc::string::String>(),
    );
    let roots =
        Solver::new().isolate_in(&p, Some(&1_047_530.into()), Some(&1_048_570.into())).unwrap();
    assert_eq!(roots.len(), 40);
}

#[test]
fn the_work_that_decides_between_a_gcd_and_a_deeper_zoom_is_the_same_on_every_kernel() {
    let p = parse("(x^401 - 2(5x - 1)^2)(x^300 + x + 7)^2");
    let work = |kernel| {
        let solver = Solver::new().with_kernel(kernel);
        crate::algebra::square_free::decompose(&p, &solver).unwrap();
        solver.stats().work()
    };
    assert!(crate::testing::kernels().all(|kernel| work(kernel) == work(crate::Kernel::Portable)));
    assert_large_methods_find(&p, &[1; 3]);
}

#[test]
fn a_short_repeated_factor_of_sparse_input_needs_no_long_gcd() {
    let sparse = "(x^100000 + x^87124 + x^65432 + x^41234 + x^12346 + x^778 + 1)";
    let solver = Solver::new().with_budget(crate::Budget::new().max_work(500_000));
    let multiplicities = |text: &str| -> alloc::vec::Vec<_> {
        solver.isolate(&parse(text)).unwrap().iter().map(|root| root.multiplicity()).collect()
    };
    assert_eq!(multiplicities(&format!("(3x - 1)^2 (x^2 - 2)^3 (x - 5) {sparse}")), [3, 2, 3, 1]);
    assert_eq!(multiplicities("(3x - 1)^3 (x^301 - 4x^100 + 1)^2"), [2, 3, 2, 2]);
}

#[test]
fn a_multiple_root_whose_gcd_does_not_fit_is_an_error() {
    let solver = Solver::new().with_budget(crate::Budget::new().max_memory(200_000));
    let result = solver.isolate(&parse("(x^100000 - 3x + 1)^2"));
    assert_eq!(result.err(), Some(crate::Error::OutOfMemory));
}

#[test]
fn close_roots_of_sparse_input_are_compared_without_a_long_gcd() {
    let solver = Solver::new().with_budget(crate::Budget::new().max_work(100_000));
    let (p, q) =
        (parse("x^1000000 + x^654321 + 3x - 1"), parse("x^700001 + x^123457 + x^100 + 3x - 1"));
    let [mut a, mut b] = [&p, &q].map(|p| solver.isolate(p).unwrap().pop().unwrap());
    assert!(solver.sign_at_root(&q, &mut a.clone()).unwrap().is_gt());
    assert!(solver.compare(&mut a, &mut b).unwrap().is_gt());
    let mut half =
        solver.isolate_in(&parse("2x - 1"), Some(&"1/2".parse().unwrap()), None).unwrap();
    let mut near = solver.isolate(&parse("x^9999999 + 2x - 1")).unwrap();
    assert!(Solver::new().compare(&mut half[0], &mut near[0]).unwrap().is_gt());
}
