//! Tests on brackets that are written out, so that they can be as awkward as the search may leave
//! them. The facade tests the same operations on isolated roots.

use alloc::format;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering::{Equal, Greater, Less};

use super::*;
use crate::number::int::Int;
use crate::testing::{Rng, Test, random_int};
use crate::{Budget, Error, Limit, Solver};

fn polynomial(text: &str) -> Polynomial<Test> {
    text.parse().unwrap()
}

fn number(text: &str) -> Rational<Test> {
    text.parse().unwrap()
}

fn bracket(p: &str, lo: Rational<Test>, hi: Rational<Test>) -> RealRoot<Test> {
    let (polynomial, solver) = (polynomial(p), Solver::new());
    let sign_at_lo = solver.sign_at(&polynomial, &lo).unwrap();
    assert!(sign_at_lo.is_ne() && solver.sign_at(&polynomial, &hi) == Ok(sign_at_lo.reverse()));
    RealRoot { place: Place::Between(Bracket { lo, hi, polynomial, sign_at_lo }), multiplicity: 1 }
}

fn root(p: &str, lo: &str, hi: &str) -> RealRoot<Test> {
    bracket(p, number(lo), number(hi))
}

fn exact(x: Rational<Test>) -> RealRoot<Test> {
    RealRoot { place: Place::Exact(x), multiplicity: 1 }
}

/// A rational root, exact and hidden in a wide interval of a cubic.
fn both_forms(x: &Rational<Test>) -> [RealRoot<Test>; 2] {
    let cubic = format!("(x - ({x})) (x^2 + x + 1)");
    [exact(x.clone()), bracket(&cubic, -Rational::two_to(1400), Rational::two_to(1500))]
}

fn limited(work: usize) -> Solver<'static> {
    Solver::new().with_budget(Budget::new().max_work(work))
}

fn check_refinement(mut root: RealRoot<Test>, bits: u64, solver: &Solver) {
    let before = root.clone();
    solver.refine_to_bits(&mut root, bits).unwrap();
    assert!(before.lo() <= root.lo() && root.lo() <= root.hi() && root.hi() <= before.hi());
    assert!(root.hi().minus(root.lo()) <= Rational::two_to(-(bits as i64)));
    let sign = |x| Solver::new().sign_at(&before.polynomial(), x).unwrap();
    assert_eq!(sign(root.lo()), sign(root.hi()).reverse());
    assert_eq!(sign(root.lo()).is_eq(), root.is_exact());
}

#[test]
fn refinement_keeps_the_root_among_near_neighbours() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..600 {
        let size = rng.u64(1..80);
        let x = Rational::reduced(random_int(&mut rng, size), Int::new(rng.u16(1..)));
        let [below, above, beside] = [(); 3].map(|()| {
            let exponent = if rng.bool() { rng.i64(-4..4) } else { rng.i64(-200..60) };
            Rational::dyadic(Int::new(rng.u8(1..)), exponent)
        });
        let (lo, hi, power) = (x.minus(&below), x.plus(&above), rng.usize(..3));
        let p = format!(
            "(x - ({x})) (x - ({lo}) + {below})^{power} (x - ({hi}) - {beside}) \
             ((x - ({x}) - {above}/3)^2 + ({beside})^2)"
        );
        let (mut root, bits) = (bracket(&p, lo, hi), [rng.u64(..40), rng.u64(..900)][power % 2]);
        limited(20_000).refine_to_bits(&mut root, bits).unwrap();
        assert!(root.hi().minus(root.lo()) <= Rational::two_to(-(bits as i64)));
        assert!(if root.is_exact() { *root.lo() == x } else { *root.lo() < x && x < *root.hi() });
    }
}

#[test]
fn convergence_is_quadratic_in_awkward_brackets() {
    // At a bit a step, each of these would take 4000 steps on long numbers.
    let wide = bracket("x^3 - 3", 0.into(), Rational::two_to(5000));
    let neighbour = root("2^8000 (3x - 1)^2 - 2", "1/3", "1");
    let cluster = root("2^12000 (x^2 - 2)^3 - 1", "1", "2");
    let sparse = root("x^10000000 - 3x^1000 + x - 1", "1", "2");
    for (root, work) in [(wide, 500), (neighbour, 25_000), (cluster, 45_000), (sparse, 8000)] {
        check_refinement(root, 5000, &limited(work));
    }
}

#[test]
fn widths_and_digits_are_met() {
    let (solver, mut x) = (Solver::new(), root("10^800 x^2 - 2", "0", "1"));
    solver.refine_to_width(&mut x, &number("3e-401")).unwrap();
    assert!(x.hi().minus(x.lo()) <= number("3e-401"));
    solver.refine_to_digits(&mut x, 30).unwrap();
    assert!(x.hi().minus(x.lo()) <= number("1.4e-430"));
}

#[test]
fn bad_precision_is_refused_before_any_work() {
    let (solver, mut x) = (limited(0), root("x^2 - 2", "1", "2"));
    let past = Error::LimitExceeded(Limit::Precision, 10_000_000);
    assert_eq!(solver.decimal(&mut x, 10_000_001), Err(past.clone()));
    assert_eq!(solver.refine_to_bits(&mut x, u64::MAX), Err(past.clone()));
    assert_eq!(solver.refine_to_width(&mut x, &Rational::two_to(-34_000_000)), Err(past));
    assert_eq!(solver.refine_to_digits(&mut x, 0), Err(Error::ZeroPrecision));
    assert_eq!(solver.refine_to_width(&mut x, &0.into()), Err(Error::ZeroPrecision));
    assert_eq!(solver.refine_to_bits(&mut x, 100), Err(Error::OutOfWork));
}

#[test]
fn digits_past_the_work_budget_are_refused_before_their_memory_is_asked_for() {
    let solver = Solver::new().with_budget(Budget::new().max_work(1000).max_memory(1 << 20));
    assert_eq!(solver.decimal(&mut root("x^5 - x - 1", "1", "2"), 100_000), Err(Error::OutOfWork));
}

#[test]
fn decimals_round_ties_to_even() {
    for (x, digits, text) in [
        ("0.125", 2, "0.12"),
        ("-0.375", 2, "-0.38"),
        ("0.35", 1, "0.4"),
        ("0.45", 1, "0.4"),
        ("0.45000000000000000000000000000000000000001", 1, "0.5"),
        ("0.34999999999999999999999999999999999999999", 1, "0.3"),
        ("9.995", 3, "10.0"),
        ("999.5", 3, "1.00e3"),
        ("1", 4, "1.000"),
        ("0.1", 3, "0.100"),
        ("-100", 3, "-100"),
        ("1250", 2, "1.2e3"),
        ("0", 5, "0"),
        ("1e-6", 1, "0.000001"),
        ("2.5e-400", 1, "2e-400"),
        ("-3.5e400", 1, "-4e400"),
        ("2/3", 5, "0.66667"),
    ] {
        for mut root in both_forms(&number(x)) {
            assert_eq!(Solver::new().decimal(&mut root, digits).unwrap(), text);
        }
    }
    let decimal = |p| Solver::new().decimal(&mut root(p, "0", "1e500"), 20).unwrap();
    assert_eq!(decimal("10^800 x^2 - 2"), "1.4142135623730950488e-400");
    assert_eq!(decimal("x^2 - 2 * 10^800"), "1.4142135623730950488e400");
}

#[test]
fn decimals_agree_with_the_printing_of_floats() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..500 {
        let (x, digits) = (f64::from(rng.i16(..)) * 2f64.powi(rng.i32(-40..40)), rng.usize(1..25));
        for mut root in both_forms(&x.try_into().unwrap()) {
            let text = Solver::new().decimal(&mut root, digits as u64).unwrap();
            assert_eq!(number(&text), number(&format!("{x:.0$e}", digits - 1)), "{x}");
        }
    }
}

#[test]
fn floats_are_nearest_and_enclosing() {
    let (mut rng, solver) = (Rng::with_seed(3), Solver::new());
    let edges = [0, 1, 2, (1 << 52) - 1, 1 << 52, (1 << 53) - 1, f64::MAX.to_bits() - 1];
    let random: Vec<_> = (0..60).map(|_| rng.u64(..f64::MAX.to_bits())).collect();
    for pattern in edges.into_iter().chain(random).chain([f64::MAX.to_bits()]) {
        let (below, above) = (f64::from_bits(pattern), f64::from_bits(pattern + 1));
        let lo = Rational::try_from(below).unwrap();
        let hi = Rational::try_from(above).unwrap_or(Rational::two_to(1024));
        let (tie, tiny) =
            (Rational::dyadic(lo.plus(&hi).floor_scaled(1074), -1075), number("1e-400"));
        for (x, nearest, upper) in [
            (lo.clone(), below, below),
            (lo.plus(&tiny), below, above),
            (tie.minus(&tiny), below, above),
            (tie.clone(), if pattern % 2 == 0 { below } else { above }, above),
            (tie.plus(&tiny), above, above),
        ] {
            for mut root in both_forms(&x) {
                assert_eq!(solver.to_f64(&mut root), Ok(nearest));
                assert_eq!(solver.to_f64_bounds(&mut root), Ok((below, upper)));
            }
            assert_eq!(solver.to_f64_bounds(&mut exact(-x)), Ok((-upper, -below)));
        }
    }
    assert_eq!(solver.to_f64_bounds(&mut exact(number("1e400"))), Ok((f64::MAX, f64::INFINITY)));
    assert!(solver.to_f64(&mut exact(number("-1e-400"))).unwrap().is_sign_negative());
}

#[test]
fn rational_roots_are_recognised() {
    let solver = Solver::new();
    for (x, short) in [("-3/7", true), ("0", true), ("255", true), ("256", false), ("1/257", false)]
    {
        for mut root in both_forms(&number(x)) {
            assert_eq!(solver.short_rational_value(&mut root, 8), Ok(short.then(|| number(x))));
            assert_eq!(solver.rational_value(&mut root), Ok(Some(number(x))));
        }
    }
    let long = "(3^200 x - 2^317) (5^100 x^2 + 1) (7x - 22)";
    let x = Rational::reduced(Int::one() << 317, Int::new(3).pow(200));
    assert_eq!(solver.rational_value(&mut root(long, "0", "3")), Ok(Some(x)));
    assert_eq!(solver.short_rational_value(&mut root(long, "3", "9"), 5), Ok(Some(number("22/7"))));
    assert_eq!(solver.rational_value(&mut root("2^300 (3x - 1)^2 - 2", "1/3", "1")), Ok(None));
    // The only candidate is a root, but a different one.
    assert_eq!(solver.rational_value(&mut root("(x - 2) (x^2 - 3)", "1.7", "1.8")), Ok(None));
}

#[test]
fn equality_and_zero_signs_are_exact() {
    let solver = limited(50_000);
    let two = || root("x^2 - 2", "0", "9");
    for (mut other, order) in [
        (root("x^4 - 4", "1", "3/2"), Equal),
        (root("x^2 - 2", "7/5", "100"), Equal),
        (root("(x^2 - 2) (x + 1)^2", "-1/2", "3/2"), Equal),
        (root("2^9000 (x^2 - 2) - 1", "1", "2"), Less),
        (root("(2^900 (x^2 - 2) + 1) (x + 5)", "1", "2"), Greater),
        (exact(number("1.41421356237309504880168872420969807857")), Less),
    ] {
        assert_eq!(solver.compare(&mut other.clone(), &mut two()), Ok(order.reverse()));
        assert_eq!(solver.sign_at_root(&other.polynomial(), &mut two()), Ok(order));
        assert_eq!(solver.compare(&mut two(), &mut other), Ok(order));
    }
    for (p, sign) in
        [("0", Equal), ("-3", Less), ("(x^2 - 2)^2", Equal), ("x^1000001 - x", Greater)]
    {
        assert_eq!(solver.sign_at_root(&polynomial(p), &mut two()), Ok(sign));
    }
    // The polynomials share a factor, but not this root.
    let mut near = root("(x + 7) (2^900 (x^2 - 2) - 1)", "1", "2");
    assert_eq!(solver.sign_at_root(&polynomial("(x + 7) (x^2 - 2)"), &mut near), Ok(Greater));
    assert_eq!(
        solver.compare_to_rational(&mut root("3x - 1", "0", "1"), &number("1/3")),
        Ok(Equal)
    );
}

#[test]
fn the_fraction_between_two_roots_is_the_simplest() {
    let (mut rng, solver) = (Rng::with_seed(4), Solver::new());
    let fraction = |a: i32, b: i32| Rational::reduced(Int::new(a), Int::new(b));
    for _ in 0..200 {
        let [x, y] = [(); 2].map(|()| fraction(rng.i32(-9..10), rng.i32(1..9)));
        let all =
            (1..20).flat_map(|b| (0..200).flat_map(move |a| [fraction(a, b), fraction(-a, b)]));
        let simplest = { all }.find(|z| (&x).min(&y) < z && z < (&x).max(&y));
        let [mut a, mut b] = [x, y].map(|x| both_forms(&x)[rng.usize(..2)].clone());
        assert_eq!(solver.rational_between(&mut a, &mut b), Ok(simplest));
    }
}

#[test]
fn separated_roots_neither_overlap_nor_touch_an_exact_one() {
    let roots = vec![
        root("2^4000 (x^2 - 2) - 1", "0", "2"),
        root("2^4000 (x - 1)^3 - 2", "1", "100"),
        root("x^2 - 2", "1", "2"),
        exact(1.into()),
        root("x^2 - 5", "-3", "1"),
        exact(2.into()),
    ];
    let numbered = roots.into_iter().zip([5, 3, 4, 2, 1, 6]);
    let roots = numbered.map(|(root, multiplicity)| RealRoot { multiplicity, ..root }).collect();
    let sorted = separate(roots, &limited(20_000)).unwrap();
    assert!(sorted.iter().map(RealRoot::multiplicity).eq(1..=6));
    for pair in sorted.windows(2) {
        let open = !pair[0].is_exact() && !pair[1].is_exact();
        assert!(pair[0].hi() < pair[1].lo() || open && pair[0].hi() == pair[1].lo());
    }
}

#[test]
fn a_short_factor_of_sparse_input_takes_little_work() {
    for (text, expected) in [
        ("(x - 1)^3 (x^1000000 + 1)", &[3][..]),
        ("(x + 1)^2 (x^9999997 + 1)", &[3]),
        ("(x - 1)^7 (x^9999990 - 1)", &[1, 8]),
        ("(x^100 - 2)^2 (x^1000000 + x + 1)", &[2, 2]),
        ("(x^2 - x - 1)^2 (x + 1)^4 (x^9000001 + 1) (x^333 + 2)", &[1, 5, 2, 2]),
        ("(x^2 - 2)^2 (x^20000 - 2^10000) (x + 5)", &[1, 3, 3]),
    ] {
        let roots = limited(20_000).isolate(&polynomial(text)).unwrap();
        let multiplicities: Vec<_> = roots.iter().map(RealRoot::multiplicity).collect();
        assert_eq!(multiplicities, expected, "{text}");
    }
}

#[test]
fn a_sparse_multiple_vanishes_without_its_quotient() {
    let solver = Solver::new().with_budget(Budget::new().max_memory(1 << 20));
    for (long, short, sign) in [
        ("x^100000 - 2^50000", "x^2 - 2", Equal),
        ("3^10000 x^20001 - 2^10000 x", "(3x^2 - 2) (x + 7)", Equal),
        ("x^4000 - 2^2000 + 1", "x^2 - 2", Greater),
    ] {
        let mut root = root(short, "1/2", "2");
        assert_eq!(solver.sign_at_root(&polynomial(long), &mut root), Ok(sign), "{long}");
    }
}

#[test]
fn long_digits_just_beside_a_tie_round_away_from_it() {
    let (mut rng, solver) = (Rng::with_seed(7), Solver::new());
    for _ in 0..400 {
        // The root is √(t² ± ε) for a tie t. Its digits, all nines at times, are known by design.
        let digits = rng.usize(1..120);
        let nines = rng.u8(..4) == 0;
        let kept: alloc::string::String =
            (0..digits).map(|_| if nines { '9' } else { rng.char('1'..='9') }).collect();
        let (up, gap) = (rng.bool(), digits + rng.usize(1..7));
        let p = format!("x^2 - 0.{kept}5^2 {} 0.{}1", if up { '-' } else { '+' }, "0".repeat(gap));
        let rounded = number(&format!("0.{kept}"));
        let unit = number(&format!("0.{}1", "0".repeat(digits - 1)));
        let expected = if up { rounded.plus(&unit) } else { rounded };
        let found = solver.decimal(&mut root(&p, "1/16", "2"), digits as u64).unwrap();
        assert_eq!(number(&found), expected, "{p}");
        let negative = solver.decimal(&mut root(&p, "-2", "-1/16"), digits as u64).unwrap();
        assert_eq!(negative, format!("-{found}"));
    }
}

#[test]
fn roots_of_few_terms_are_refined_to_any_length() {
    let (mut rng, solver) = (Rng::with_seed(8), Solver::new());
    for _ in 0..150 {
        let (bits, stride) = (rng.choice([3, 30, 300]).unwrap(), rng.choice([1, 1, 2, 9]).unwrap());
        let terms = (0..rng.usize(2..18)).map(|i| (i * stride, random_int(&mut rng, bits).0));
        for root in solver.isolate(&Polynomial::<Test>::from_terms(terms)).unwrap_or_default() {
            check_refinement(root, rng.u64(60..900), &solver);
        }
    }
}

#[test]
fn the_last_step_is_proven_only_where_each_error_leaves_room() {
    // The line is 2^20 · h, and h reaches 2^7. The curvature is at most 2^(2 · (7 + 2 − 39) + 78).
    let step = |errors, magnitude| {
        newton::LastStep { degree: 3, point: 40, step: 5, slope: 21, errors, magnitude }.is_proven()
    };
    assert!(step([18, 11], 78));
    assert!(!step([19, 11], 78) && !step([18, 12], 78) && !step([18, 11], 79));
    // The curvature is bounded only within a small share of the point.
    let near = |point| newton::LastStep {
        degree: 3,
        point,
        step: 5,
        slope: 21,
        errors: [0; 2],
        magnitude: 0,
    };
    assert!(near(11).is_proven() && !near(10).is_proven());
}

#[test]
#[cfg(feature = "accelerators")]
fn a_false_guess_is_never_polished_into_a_false_interval() {
    use crate::number::dyadic::Dyadic;

    let (mut rng, solver, mut polished) = (Rng::with_seed(9), Solver::new(), 0);
    for _ in 0..1500 {
        // About `loss` bits cancel. The guess may hide that, overstate its accuracy, or be another root.
        let (loss, other) = (rng.u64(..60), rng.choice(["x - 5", "x^2 - 26"]).unwrap());
        let p = format!("(4^{loss} (3x - 4)^2 - 2) ({other})");
        let (wanted, mut near) = (root(&p, "4/3", "3"), root(&p, "4/3", "3"));
        if rng.u8(..8) == 0 {
            near = root(&p, "3", "6");
        }
        let (width, accuracy) = (-rng.i64(250..400), rng.i64(100..240));
        solver.refine_to_bits(&mut near, 240).unwrap();
        let x = Dyadic::floor(near.lo(), rng.i64(0..60) - accuracy);
        let guess = short::Guess { x, accuracy, loss: rng.i64(0..100) };
        let Place::Between(bracket) = &wanted.place else { unreachable!() };
        let Some(place) = polish::narrowed(bracket, &guess, width, &solver).unwrap() else {
            continue;
        };
        let found = RealRoot { place, multiplicity: 1 };
        let signs =
            [found.lo(), found.hi()].map(|x| solver.sign_at(&bracket.polynomial, x).unwrap());
        assert!(wanted.lo() <= found.lo() && found.hi() <= wanted.hi(), "{p}");
        assert_eq!(signs, [bracket.sign_at_lo, bracket.sign_at_lo.reverse()], "{p}");
        polished += 1;
    }
    assert!(polished > 500, "{polished}");
}

#[test]
fn digits_beside_a_tie_are_right_from_the_widest_interval_that_is_left_alone() {
    // The interval starts below the tie 9.45 and holds a root above it, by a hair.
    let solver = Solver::new();
    for zeros in [0, 40] {
        let tie = format!("9.{}45", "0".repeat(zeros));
        let p = format!("x^2 - {tie}^2 - 1e-90");
        let above = number(&tie).plus(&number("1e-80"));
        for width in (0..120).map(|i| format!("{}e-{}", 1 + i, zeros + 5)) {
            let mut root = bracket(&p, number(&tie).minus(&number(&width)), above.clone());
            let text = solver.decimal(&mut root, zeros as u64 + 2).unwrap();
            assert_eq!(text, format!("9.{}5", "0".repeat(zeros)), "{width}");
        }
    }
}
