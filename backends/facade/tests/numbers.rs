//! Isolated roots as numbers, through the public interface, on every backend.
#![cfg(any(feature = "dashu", feature = "ibig", feature = "malachite"))]

use std::fmt::Debug;
use std::str::FromStr;

use logcf::verify::Claim;
use logcf::{BigIntOps, Error, Family, MergedRoot, Polynomial, Rational, RealRoot, Solver};

fn parse<T: FromStr<Err: Debug>>(text: &str) -> T {
    text.parse().unwrap()
}

fn assert_isolated<B: BigIntOps>(
    p: &Polynomial<B>,
    roots: &[RealRoot<B>],
    lo: Option<&Rational<B>>,
    hi: Option<&Rational<B>>,
) {
    let claims: Vec<_> = roots.iter().map(Claim::from).collect();
    assert_eq!(Solver::new().verify(p, &claims, lo, hi), Ok(Ok(())));
}

/// Roots at 0 and at powers of two, repeated, clustered, tiny and huge, and none.
const AWKWARD: [&str; 8] = [
    "x^3 (x^2 - 1) (x^2 - 4)^2 (4x - 1) (x - 16)",
    "(x^2 - 2)^2 (x^3 - 3) (7x + 3)",
    "x^20 - 2 (1000x - 1)^2",
    "(10^400 x^2 - 2) (x^2 - 3 * 10^400)",
    "(x + 5) (x + 6) (x + 1000)",
    "x^2",
    "x^2 + 1",
    "5",
];

fn ranges_are_closed<B: BigIntOps>() {
    let (solver, p) = (Solver::new(), parse::<Polynomial<B>>("(3x - 1)^2 (x - 2) (x^2 - 2) x"));
    for (lo, hi, count) in [
        ("1/3", "2", 3),
        ("1/3", "1/3", 1),
        ("0", "0", 1),
        ("1", "1", 0),
        ("", "0", 2),
        ("2", "", 1),
    ] {
        let (lo, hi) = (lo.parse().ok(), hi.parse().ok());
        let (lo, hi) = (lo.as_ref(), hi.as_ref());
        assert_eq!(solver.count_roots(&p, lo, hi), Ok(count));
        assert_isolated(&p, &solver.isolate_in(&p, lo, hi).unwrap(), lo, hi);
    }
    assert_eq!(solver.count_roots(&p, Some(&1.into()), Some(&0.into())), Err(Error::ReversedRange));
}

fn lazy_roots_are_all_the_roots<B: BigIntOps>() {
    let solver = Solver::new();
    for p in AWKWARD.map(parse::<Polynomial<B>>) {
        for lo in ["", "-1e300", "-2", "-1e-300", "0", "1/4", "1.42", "1e300"] {
            let lo = lo.parse().ok();
            let roots: Result<Vec<_>, _> = solver.roots_from(&p, lo.as_ref()).collect();
            assert_isolated(&p, &roots.unwrap(), lo.as_ref(), None);
        }
    }
    let zero = solver.roots_from(&parse::<Polynomial<B>>("0"), None);
    assert!(zero.map(Result::unwrap_err).eq([Error::ZeroPolynomial]));
}

fn the_first_root_is_cheap<B: BigIntOps>() {
    let p = Solver::new().generate::<B>(Family::Laguerre, 300).unwrap();
    let (lazy, eager) = (Solver::new(), Solver::new());
    let mut first = lazy.roots_from(&p, Some(&0.into())).next().unwrap().unwrap();
    let mut all = eager.isolate(&p).unwrap();
    assert!(lazy.stats().work() < eager.stats().work() / 2);
    assert!(lazy.compare(&mut first, &mut all[0]).unwrap().is_eq());
}

fn refined_roots_stay_isolated<B: BigIntOps>() {
    let solver = Solver::new();
    let families = [Family::ChebyshevT, Family::Laguerre, Family::Wilkinson];
    let families = families.map(|family| solver.generate::<B>(family, 30).unwrap());
    for p in AWKWARD.map(parse).into_iter().chain(families) {
        let mut roots = solver.isolate(&p).unwrap();
        for digits in [1, 12, 150] {
            roots.iter_mut().for_each(|root| solver.refine_to_digits(root, digits).unwrap());
            assert_isolated(&p, &roots, None, None);
        }
    }
}

fn digits_are_right<B: BigIntOps>() {
    let solver = Solver::new();
    let last = |p: &str, digits| {
        let mut roots = solver.isolate(&parse::<Polynomial<B>>(p)).unwrap();
        solver.decimal(roots.last_mut().unwrap(), digits).unwrap()
    };
    assert_eq!(last("(8x - 1) (x^2 + 1)", 2), "0.12");
    assert_eq!(last("x^2 - 2e-800", 3), "1.41e-400");
    assert_eq!(last("x^3 + 2e1200", 3), "-1.26e400");
    // d is √2 · 10^29999 to the nearest integer if (2d − 1)² < 8 · 10^59998 < (2d + 1)².
    let d = last("x^2 - 2", 30_000).replace('.', "");
    let sides = parse::<Polynomial<B>>(&format!("(2 * {d} + x)^2 - 8 * 10^59998"));
    assert!(solver.sign_at(&sides, &(-1).into()).unwrap().is_lt());
    assert!(solver.sign_at(&sides, &1.into()).unwrap().is_gt());
}

fn all_digits_at_once_are_the_same<B: BigIntOps>() {
    let solver = Solver::new();
    let lopsided = "2^99 (x^2 - 2) (x^20 + 1) + x";
    let symmetric = [30, 31].map(|n| solver.generate::<B>(Family::ChebyshevT, n).unwrap());
    for p in AWKWARD.into_iter().chain([lopsided]).map(parse).chain(symmetric) {
        let mut roots = solver.isolate(&p).unwrap();
        let together = solver.decimals(&roots, 40);
        assert_eq!(together, roots.iter_mut().map(|root| solver.decimal(root, 40)).collect());
    }
}

fn merged_roots_isolate_the_product<B: BigIntOps>() {
    let solver = Solver::new();
    let inputs = ["x^2 - 2", "(x^4 - 4)^2 (x - 1)", "2^200 (x^2 - 2) - 1", "3", "x (x - 1)^3"];
    let lists = inputs.map(|p| solver.isolate(&parse::<Polynomial<B>>(p)).unwrap());
    let merged = solver.merge(lists.into()).unwrap();
    let (both, near) = ([1, 2, 0, 0, 0], [0, 0, 1, 0, 0]);
    let table: Vec<_> = merged.iter().map(MergedRoot::multiplicities).collect();
    assert_eq!(table, [near, both, [0, 0, 0, 0, 1], [0, 1, 0, 0, 3], both, near]);
    let roots: Vec<_> = merged.iter().map(|merged| merged.root().clone()).collect();
    assert_isolated(&parse(&format!("({})", inputs.join(") ("))), &roots, None, None);
}

fn fractions_and_floats_are_read_exactly<B: BigIntOps>() {
    let fractions = ["-1/6", "0", "3/4"].map(parse::<Rational<B>>);
    assert_eq!(Polynomial::from_rationals(&fractions), parse("9x^2 - 2"));
    for x in [0.1, -1e300, 5e-324, f64::MAX] {
        let mut roots = Polynomial::<B>::from_f64s(&[-x, 1.0]).unwrap().real_roots().unwrap();
        assert_eq!(Solver::new().to_f64_bounds(&mut roots[0]), Ok((x, x)));
    }
    for x in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        assert_eq!(Polynomial::<B>::from_f64s(&[1.0, x]), Err(Error::NotFinite));
    }
}

fn a_root_outlives_its_polynomial_on_other_threads<B: BigIntOps>() {
    let root = parse::<Polynomial<B>>("(x^2 - 2)^2").real_roots().unwrap().remove(1);
    let value = std::thread::scope(|scope| {
        scope.spawn(|| Solver::new().to_f64(&mut root.clone())).join().unwrap()
    });
    assert_eq!(value, Ok(std::f64::consts::SQRT_2));
    let own = std::thread::spawn(move || root.polynomial()).join().unwrap();
    assert_eq!(own.real_roots().unwrap()[1].multiplicity(), 1);
}

macro_rules! on_every_backend {
    ($($test:ident),*) => {
        mod on_every_backend {
            $(#[test]
            fn $test() {
                #[cfg(feature = "dashu")]
                super::$test::<logcf::Dashu>();
                #[cfg(feature = "ibig")]
                super::$test::<logcf::Ibig>();
                #[cfg(feature = "malachite")]
                super::$test::<logcf::Malachite>();
            })*
        }
    };
}

on_every_backend!(
    ranges_are_closed,
    lazy_roots_are_all_the_roots,
    the_first_root_is_cheap,
    refined_roots_stay_isolated,
    digits_are_right,
    all_digits_at_once_are_the_same,
    merged_roots_isolate_the_product,
    fractions_and_floats_are_read_exactly,
    a_root_outlives_its_polynomial_on_other_threads
);
