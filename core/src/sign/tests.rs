use alloc::vec::Vec;
use core::cmp::Ordering::{Equal, Greater, Less};

use super::exact::exact_sign;
use super::*;
use crate::algebra::dense;
use crate::number::int::Int;
use crate::testing::{Rng, Test, random_int, sparse};
use crate::{Budget, Error};

fn random_polynomial(rng: &mut Rng, terms: usize, bits: u64) -> Polynomial<Test> {
    let (stride, widest_gap) = (rng.usize(1..4), [1, 1, 2, 12][rng.usize(..4)]);
    let (mut exponent, all_ones) = (rng.usize(..3), rng.u8(..4) == 0);
    Polynomial::from_terms((0..terms).map(|_| {
        let (own, bits) = (exponent, rng.u64(1..=bits));
        exponent += stride * rng.usize(1..=widest_gap);
        (own, if all_ones { (Int::one() << bits) - &Int::one() } else { random_int(rng, bits) }.0)
    }))
}

/// The Taylor coefficients by repeated synthetic division, exactly.
fn exact_taylor(p: &Polynomial<Test>, x: &Dyadic<Test>, count: usize) -> Vec<Dyadic<Test>> {
    let dense = p.to_dense(&Solver::new()).unwrap();
    let mut t: Vec<_> = dense.into_iter().map(|c| Dyadic { mantissa: c, exponent: 0 }).collect();
    t.resize(t.len().max(count), Dyadic::zero());
    for j in 0..count {
        for i in (j + 1..t.len()).rev() {
            t[i - 1] = t[i - 1].plus(&t[i].times(x));
        }
    }
    t.truncate(count);
    t
}

fn check_taylor(rng: &mut Rng, p: &Polynomial<Test>, length: u64, precision: i64) {
    let ones = (Int::one() << length) - &Int::one();
    let mantissa = if rng.u8(..4) == 0 { ones } else { random_int(rng, length) };
    let size = [0, 1, rng.i64(-4..4), rng.i64(-200..200)][rng.usize(..4)];
    let x = Dyadic { mantissa, exponent: size - length as i64 };
    let exact = exact_taylor(p, &x, rng.usize(1..7));
    let accuracy: Vec<_> = exact.iter().map(|t| t.bits() - rng.i64(-9..precision)).collect();
    let found = taylor(p, &x, &accuracy, &Solver::new()).unwrap();
    for (j, exact) in exact.iter().enumerate() {
        assert!(!found[j].minus(exact).exceeds(accuracy[j]), "{p:?} at {x:?}, coefficient {j}");
    }
}

#[test]
fn taylor_coefficients_are_as_accurate_as_asked() {
    let mut rng = Rng::with_seed(1);
    for round in 0..1200 {
        let terms = rng.usize(..24);
        let p = random_polynomial(&mut rng, terms, [3, 64, 400][round % 3]);
        let length = [1, 20, 64, 130, 700][rng.usize(..5)];
        check_taylor(&mut rng, &p, length, [10, 200, 2000][round / 3 % 3]);
    }
}

#[test]
fn long_operands_are_as_accurate_on_the_backend() {
    let mut rng = Rng::with_seed(2);
    for round in 0..12 {
        let p = random_polynomial(&mut rng, 3, [20, 40_000][round % 2]);
        let length = rng.u64(15_000..20_000);
        check_taylor(&mut rng, &p, length, 60_000);
    }
}

#[test]
fn the_logarithm_bounds_powers_closely() {
    let mut rng = Rng::with_seed(3);
    for round in 0..300 {
        let near_two = (Int::one() << 70) - &Int::new(round % 3);
        let mantissa = if round < 30 { near_two } else { random_int(&mut rng, 70) };
        let (x, degree) = (Dyadic { mantissa, exponent: rng.i64(-90..0) }, rng.usize(1..300));
        let bits = x.mantissa.pow(degree as u64).bits() as i64 + degree as i64 * x.exponent;
        let bound = Logarithm::new(&x, degree).unwrap().times(degree) + 1;
        assert!((bits..=bits + 1).contains(&bound));
    }
}

#[test]
fn signs_at_and_beside_roots_agree_with_exact_arithmetic() {
    let (mut rng, solver) = (Rng::with_seed(4), Solver::new());
    for round in 0..1500 {
        let bits = [2, 10, 90][round % 3];
        let denominator = random_int(&mut rng, bits).abs() + &Int::one();
        let root = Rational::reduced(random_int(&mut rng, bits), denominator);
        let terms = rng.usize(1..12);
        let cofactor = random_polynomial(&mut rng, terms, 30).to_dense(&solver).unwrap();
        let factor = [-root.numerator.clone(), root.denominator.clone()];
        let p = Polynomial::from_dense(dense::multiply(&cofactor, &factor, &solver).unwrap());
        assert_eq!(sign_at(&p, &root, &solver), Ok(Equal));
        // Offsets on both sides of what each precision can tell.
        let offset = [rng.i64(0..8), rng.i64(40..56), rng.i64(80..110), 600];
        let x = root.plus(&Rational::dyadic(random_int(&mut rng, 2), -offset[rng.usize(..4)]));
        if x.sign().is_ne() {
            let sign = exact_sign(&p, &x, &solver).unwrap();
            assert_eq!(sign_at(&p, &x, &solver), Ok(sign), "{p:?} at {x:?}");
            assert_eq!(is_root(&p, &x, &solver), Ok(sign.is_eq()));
        }
    }
}

#[test]
fn sparse_signs_cost_little_at_any_degree() {
    let n = 10_000_000;
    let p = sparse(&[(0, -2), (1, 3), (n, 2), (n + 1, -3)]);
    let solver = Solver::new().with_budget(Budget::new().max_work(2000).max_memory(10_000));
    let sign = |a: i64, b: i64| sign_at(&p, &Rational::reduced(Int::new(a), Int::new(b)), &solver);
    // p = (3x − 2)(1 − x^n).
    assert_eq!([sign(2, 3), sign(1, 1), sign(-1, 1)], [Ok(Equal), Ok(Equal), Ok(Equal)]);
    assert_eq!(
        [sign(1, 3), sign(7, 1), sign(1 << 40 | 1, 1 << 40)],
        [Ok(Less), Ok(Less), Ok(Less)]
    );
    assert_eq!([sign(999_999_999, 1_000_000_000), sign(-5, 3)], [Ok(Greater), Ok(Greater)]);
}

#[test]
fn a_tiny_term_decides_where_the_others_cancel() {
    let solver = Solver::new().with_budget(Budget::new().max_work(200));
    let sign = |p: &str, x: &str| sign_at::<Test>(&p.parse()?, &x.parse()?, &solver);
    assert_eq!(sign("x^10000000 + 3x - 2", "2/3"), Ok(Greater));
    assert_eq!(sign("x^9999999 + (3x + 2) (1 + x^5000)", "-2/3"), Ok(Less));
    assert_eq!(sign("x^9999999 (2x - 3) - 1", "3/2"), Ok(Less));
}

#[test]
fn a_power_past_any_exponent_is_an_error() {
    let p = sparse(&[(0, 1), (usize::MAX, 1)]);
    let x = Rational::two_to(1 << 27);
    assert_eq!(sign_at(&p, &x, &Solver::new()), Err(Error::OutOfMemory));
}

#[test]
#[cfg(feature = "accelerators")]
fn tangents_are_as_accurate_as_they_say() {
    let (mut rng, solver) = (Rng::with_seed(9), Solver::new());
    for _ in 0..1500 {
        let (terms, bits) = (rng.usize(2..16), rng.choice([1, 30, 300]).unwrap());
        let p = random_polynomial(&mut rng, terms, bits);
        if p.degree() < Some(1) {
            continue;
        }
        let mut tangents = Tangents::new(&p, 100, &solver).unwrap();
        for _ in 0..3 {
            let length = rng.u64(1..300);
            let ones = (Int::one() << length) - &Int::one();
            let mantissa = if rng.bool() { ones } else { random_int(&mut rng, length) };
            let x = Dyadic { mantissa, exponent: rng.i64(-3..4) - length as i64 };
            if x.mantissa.is_zero() {
                continue;
            }
            let (precision, exact) = (rng.i64(12..400), exact_taylor(&p, &x, 2));
            let at = tangents.at(&x, precision, rng.i64(0..precision)).unwrap();
            assert!(!at.value.minus(&exact[0]).exceeds(at.value_error), "{p:?} at {x:?}");
            assert!(!at.slope.minus(&exact[1]).exceeds(at.slope_error), "{p:?} at {x:?}");
            let absolute = p.terms.iter().map(|term| (term.exponent, term.coefficient.abs().0));
            let size = Dyadic { mantissa: x.mantissa.abs(), ..x };
            assert!(
                !exact_taylor(&Polynomial::from_terms(absolute), &size, 1)[0].exceeds(at.magnitude)
            );
        }
    }
}

#[test]
fn a_sign_in_floats_is_withheld_where_a_truncated_point_turns_it() {
    // The cut takes nearly 2^−52 off the point, and its n-th power n times that.
    let numerator = (Int::<Test>::new((1u64 << 52) + 1) << 20) - &Int::one();
    let x = Rational::dyadic(numerator.clone(), -72);
    for degree in [10, 100, 400] {
        let power = numerator.pow(degree) >> (72 * degree - 100);
        let sign = |constant: Int<Test>| {
            let terms = [(0, (-constant).0), (degree as usize, (Int::<Test>::one() << 100).0)];
            float::float_sign(&Polynomial::from_terms(terms), &x)
        };
        assert_eq!([sign(power.clone()), sign(&power - &(&power >> 38))], [None, Some(Greater)]);
    }
}
