//! The driver against the paper's errata, and what the accelerators' tests share.

use alloc::format;
use alloc::vec::Vec;

use crate::number::int::Int;
use crate::solver::stats::Event;
use crate::testing::{Rng, Test, kernels, random_int};
use crate::{Polynomial, Rational, RealRoot, Solver, Strategy};

pub type P = Polynomial<Test>;

pub fn parse(text: &str) -> P {
    text.parse().unwrap()
}

pub fn random(rng: &mut Rng, degree: usize, bits: u64) -> P {
    let nonzero = |c: Int<Test>| if c.is_zero() { Int::one() } else { c };
    P::from_dense((0..=degree).map(|_| nonzero(random_int(rng, bits))))
}

/// p(x) times a positive power of x's denominator, the slow and obvious way.
pub fn value(p: &P, x: &Rational<Test>) -> Int<Test> {
    let degree = p.degree().unwrap() as u64;
    p.terms.iter().fold(Int::zero(), |sum, term| {
        let power = term.exponent as u64;
        sum + &(x.numerator.pow(power) * &x.denominator.pow(degree - power) * &term.coefficient)
    })
}

/// Checks that the roots are ascending and disjoint, and that each holds a root of p.
pub fn assert_sound(p: &P, roots: &[RealRoot<Test>]) {
    assert!(roots.windows(2).all(|pair| pair[0].hi() <= pair[1].lo()), "{p}");
    for root in roots {
        let signs = [root.lo(), root.hi()].map(|end| value(p, end).sign());
        if root.is_exact() {
            assert!(signs[0].is_eq(), "{p}");
        } else {
            assert!(root.lo() < root.hi() && signs[0].is_ne() && signs[1].is_ne(), "{p}");
            assert_eq!(signs[0] != signs[1], root.multiplicity() % 2 == 1, "{p}");
        }
    }
}

pub fn count(solver: &Solver, name: &str) -> usize {
    solver.stats().counts().find(|(counted, _)| *counted == name).unwrap().1
}

fn checked(p: &P, multiplicities: &[usize], solver: &Solver) -> Vec<RealRoot<Test>> {
    let roots = solver.isolate(p).unwrap();
    assert!(roots.iter().map(RealRoot::multiplicity).eq(multiplicities.iter().copied()), "{p}");
    assert_sound(p, &roots);
    roots
}

/// Checks the methods for high degrees on an input that the others would take from them.
pub fn assert_large_methods_find(p: &P, multiplicities: &[usize]) -> Solver<'static> {
    let mut solver = Solver::new();
    for event in [Event::SettledByMachine, Event::Centre, Event::SettledByBisection] {
        solver.switched_off |= 1 << event as u32;
    }
    checked(p, multiplicities, &solver);
    solver
}

/// Checks `Auto` on every kernel against the known multiplicities, and returns the solver used.
pub fn assert_auto_finds(p: &P, multiplicities: &[usize]) -> Solver<'static> {
    // Machine numbers would keep most short inputs from bisection.
    let (solver, mut without_machine) = (Solver::new(), Solver::new());
    without_machine.switched_off = 1 << Event::SettledByMachine as u32;
    checked(p, multiplicities, &without_machine);
    let roots = checked(p, multiplicities, &solver);
    for kernel in kernels() {
        let again = Solver::new().with_kernel(kernel).isolate(p).unwrap();
        assert_eq!(format!("{again:?}"), format!("{roots:?}"), "{kernel}");
    }
    solver
}

pub fn paper(p: &P) -> (Vec<RealRoot<Test>>, Solver<'static>) {
    let solver = Solver::new().with_strategy(Strategy::Paper);
    let roots = solver.isolate(p).unwrap();
    assert_sound(p, &roots);
    (roots, solver)
}

pub fn assert_auto_agrees_with_paper(p: &P) -> Solver<'static> {
    let multiplicities = multiplicities(p);
    assert_large_methods_find(p, &multiplicities);
    assert_auto_finds(p, &multiplicities)
}

/// Those of p's roots, by the paper's algorithm.
pub fn multiplicities(p: &P) -> Vec<usize> {
    paper(p).0.iter().map(RealRoot::multiplicity).collect()
}

fn ends(text: &str) -> Vec<alloc::string::String> {
    paper(&parse(text)).0.iter().map(|root| format!("{} {}", root.lo(), root.hi())).collect()
}

#[test]
fn the_transforms_are_the_papers() {
    let (p, solver) = (parse("2x^3 - 5x + 7"), Solver::new());
    assert_eq!(p.reversed(), parse("7x^3 - 5x^2 + 2"));
    assert_eq!(p.scaled(1, &solver).unwrap(), parse("16x^3 - 10x + 7"));
    assert_eq!(p.scaled(-1, &solver).unwrap(), parse("x^3 - 10x + 28"));
    assert_eq!(p.shifted(&solver).unwrap(), parse("2x^3 + 6x^2 + x + 4"));
    assert_eq!(parse("x^5 - 3x^2").without_root_at_zero(), parse("x^3 - 3"));
    assert_eq!((p.variations(), p.mirrored().variations()), (2, 1));
}

#[test]
fn negative_roots_come_from_p_of_minus_x_negated_and_reversed() {
    let (roots, _) = paper(&parse("(2x + 3)(2x + 9)(2x + 31)"));
    for (root, value) in roots.iter().zip(["-31/2", "-9/2", "-3/2"]) {
        assert!((root.lo()..=root.hi()).contains(&&value.parse().unwrap()));
    }
    assert_eq!(roots.len(), 3);
}

#[test]
fn no_variation_or_one_ends_the_search_at_once() {
    for (text, roots) in [("x^3 + x + 7", 1), ("x^3 + x - 100", 1), ("x^4 + x^2 + 1", 0)] {
        let (found, solver) = paper(&parse(text));
        assert_eq!((found.len(), count(&solver, "shifts")), (roots, 0), "{text}");
    }
}

#[test]
fn the_part_below_one_is_the_shift_of_the_reversal_and_is_counted_again() {
    assert_eq!(paper(&parse("(7x - 2)(7x - 3)(7x - 5)(2x - 7)")).0.len(), 4);
    // Two variations are left over for (0, 1), which has no root.
    assert_eq!(paper(&parse("(4x^2 - 4x + 5)(x - 3)")).0.len(), 1);
}

#[test]
fn an_open_end_is_closed_with_a_bound_that_is_not_a_root() {
    // The bounds of these equal their roots.
    assert_eq!(ends("x - 1"), ["1/2 2"]);
    assert_eq!(ends("x - 128"), ["64 256"]);
}

#[test]
fn an_end_that_is_a_root_found_earlier_is_moved() {
    let (roots, _) = paper(&parse("x (x - 1)(3x - 4)(3x - 2)"));
    assert_eq!(
        roots.iter().map(RealRoot::is_exact).collect::<Vec<_>>(),
        [true, false, true, false]
    );
}

#[test]
fn two_variations_are_settled_by_the_sign_at_one_unless_it_is_zero() {
    let (roots, solver) = paper(&parse("(3x - 1)(x - 3)"));
    assert_eq!(
        (roots.len(), count(&solver, "settled_by_sign_at_one"), count(&solver, "shifts")),
        (2, 1, 0)
    );
    let (roots, solver) = paper(&parse("(3x - 1)(x - 1)"));
    assert_eq!((roots.len(), count(&solver, "settled_by_sign_at_one")), (2, 0));
    assert!(roots[1].is_exact());
}

#[test]
fn even_powers_mirror_positive_roots_and_drop_negative_ones() {
    assert_eq!(paper(&parse("(x^4 - 2)(x^4 - 3)(x^4 + 5)")).0.len(), 4);
    assert_eq!(paper(&parse("(x^3 - 2)(x^3 - 3)(x^3 + 5)")).0.len(), 3);
}

/// Each case is the ends of a range and the number of roots in it.
fn assert_ranges_keep_just_their_roots(p: &str, cases: &[(&str, &str, usize)]) {
    let p = parse(p);
    for (lo, hi, expected) in cases {
        let (lo, hi) = (lo.parse().unwrap(), hi.parse().unwrap());
        for strategy in [Strategy::Auto, Strategy::Paper] {
            let solver = Solver::new().with_strategy(strategy);
            let roots = solver.isolate_in(&p, Some(&lo), Some(&hi)).unwrap();
            assert_sound(&p, &roots);
            assert_eq!(roots.len(), *expected);
            assert!(roots.iter().all(|root| &lo <= root.lo() && root.hi() <= &hi));
        }
    }
}

#[test]
fn a_range_keeps_just_its_roots_on_both_strategies() {
    assert_ranges_keep_just_their_roots(
        "(x - 1)(x - 2)^2 (x^2 - 7)(3x - 10)(x + 4) x (x^4 + 1)",
        &[("1", "2", 2), ("2", "2", 1), ("5/2", "10/3", 2), ("-4", "0", 3), ("1/9", "1/8", 0)],
    );
}

#[test]
fn a_range_of_a_polynomial_in_x_to_the_k_keeps_just_its_roots() {
    // The window around the last range ends on the root 63/64.
    assert_ranges_keep_just_their_roots(
        "(x^6 - 1)(x^6 - 2)(x^6 - 64)(x^6 - 65)(x^6 + 3)(64^6 x^6 - 63^6)",
        &[("1", "2", 3), ("-3", "-11/10", 3), ("0", "1", 2), ("1", "9", 4)],
    );
}

#[test]
fn a_range_from_zero_keeps_roots_that_lie_next_to_the_bound_of_their_node() {
    // In 1/x, the window has no upper end, and the pair lies just below a power of two.
    for k in [62, 125, 1020] {
        assert_ranges_keep_just_their_roots(
            &format!("({k}x - 1)({k}x + x - 1)(x - 3)(x^2 + 1)"),
            &[("0", "1/2", 2), ("0", "1/5", 2)],
        );
    }
}
