use alloc::vec;
use alloc::vec::Vec;

use super::partial_sums::{exact, rounded};
use super::*;
use crate::algebra::dense::multiply;
use crate::testing::{Rng, Test, random_int, sparse};

type Z = Int<Test>;

fn dense(coefficients: &[i64]) -> Vec<Z> {
    coefficients.iter().map(|&c| Z::new(c)).collect()
}

fn upper(p: &[Z]) -> Option<i64> {
    Polynomial::from_dense(p.to_vec()).upper_exponent(&Solver::new()).unwrap()
}

fn lower(p: &[Z]) -> Option<i64> {
    Polynomial::from_dense(p.to_vec()).lower_exponent(&Solver::new()).unwrap()
}

/// The theorem's test at u = numerator / 2^shift, as the paper states it.
fn theorem_holds(p: &[Z], numerator: &Z, shift: u64) -> bool {
    let negative = p.last().unwrap().is_negative();
    let mut sum = Z::zero();
    p.iter().rev().zip(0..).all(|(c, k)| {
        sum = &sum * numerator + &(c << (shift * k)).negated_if(negative);
        !sum.is_negative()
    })
}

fn theorem_holds_at_power(p: &[Z], e: i64) -> bool {
    theorem_holds(p, &(Z::one() << e.max(0) as u64), (-e).max(0) as u64)
}

/// Non-zero at both ends. Short coefficients make partial sums that are exactly zero.
fn random_polynomial(rng: &mut Rng) -> Vec<Z> {
    let most = [2, 4, 70, 300][rng.usize(..4)];
    let mut p = vec![Z::zero(); rng.usize(2..14)];
    while p[0].is_zero() || p[p.len() - 1].is_zero() {
        p.fill_with(|| {
            let bits = rng.u64(0..=most);
            random_int(rng, bits)
        });
    }
    p
}

#[test]
fn the_bound_is_the_least_power_that_passes_so_under_twice_the_optimum() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..2000 {
        let mut p = random_polynomial(&mut rng);
        let polynomial = Polynomial::from_dense(p.clone());
        let (e, f) = (upper(&p), lower(&p));
        assert_eq!(polynomial.is_bounded_by_one(), Ok(theorem_holds_at_power(&p, 0)));
        assert_eq!(e.is_some(), p.iter().any(|c| c.sign() == p[0].sign().reverse()));
        for e in [e, f.map(|f| -f)].into_iter().flatten() {
            assert!(theorem_holds_at_power(&p, e) && !theorem_holds_at_power(&p, e - 1), "{p:?}");
            p.reverse();
        }
    }
}

#[test]
fn planted_roots_lie_between_the_bounds() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..500 {
        let mut positive = || Z::new(rng.u8(1..5)) << rng.u64(..40);
        let (numerator, denominator) = (positive(), positive());
        let factor = [-numerator.clone(), denominator.clone()];
        let p = multiply(&random_polynomial(&mut rng), &factor, &Solver::new()).unwrap();
        assert!(numerator <= denominator.scaled(upper(&p).unwrap()), "{p:?}");
        assert!(denominator <= numerator.scaled(-lower(&p).unwrap()), "{p:?}");
    }
}

#[test]
fn sums_within_one_of_zero_fall_back_to_exact_arithmetic() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..500 {
        // The partial sums of (x − 2^e) q at 2^e are the coefficients of q, and then zero.
        let e = rng.i64(-70..70);
        let q: Vec<Z> = (0..rng.usize(1..6)).map(|_| random_int(&mut rng, 200).abs()).collect();
        let factor = [-Z::one() << e.max(0) as u64, Z::one() << (-e).max(0) as u64];
        let mut p = multiply(&q, &factor, &Solver::new()).unwrap();
        let nudge = rng.i8(-1..=1);
        p[0] += &Z::new(nudge);
        let terms = p.iter().enumerate().rev();
        assert_eq!(rounded(terms.clone(), e), None);
        assert_eq!(exact(terms, e, &Solver::new()), Ok(nudge >= 0));
        assert_eq!(upper(&p), Some(e + i64::from(nudge < 0)));
    }
}

#[test]
fn the_exact_pass_agrees_with_the_theorem() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..3000 {
        let (p, e) = (random_polynomial(&mut rng), rng.i64(-4..=4).pow(3));
        let terms = p.iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
        assert_eq!(exact(terms, e, &Solver::new()), Ok(theorem_holds_at_power(&p, e)));
    }
}

/// A bound of Akritas, Strzeboński and Vigklas: each run of negative terms is paired with the
/// run of positive terms above it, whose last term is split where that run is the shorter.
fn pairing_bound(p: &[i64]) -> f64 {
    let terms = p.iter().enumerate().rev().filter(|(_, c)| **c != 0);
    let terms: Vec<_> = terms.map(|(i, &c)| (i as f64, c as f64)).collect();
    let runs: Vec<_> = terms.chunk_by(|a, b| a.1 * b.1 > 0.0).collect();
    let mut bound = 0f64;
    for pair in runs.chunks_exact(2) {
        let (last, parts) = (pair[0].len() - 1, pair[1].len().saturating_sub(pair[0].len()) + 1);
        for (k, (j, negative)) in pair[1].iter().enumerate() {
            let (i, positive) = pair[0][k.min(last)];
            let share = if k < last { positive } else { positive / parts as f64 };
            bound = bound.max((-negative / share).powf(1.0 / (i - j)));
        }
    }
    bound
}

#[test]
fn the_test_passes_at_an_akritas_strzebonski_vigklas_bound() {
    assert!((pairing_bound(&[-2, 1, 1]) - 2f64.sqrt()).abs() < 1e-12);
    let mut rng = Rng::with_seed(5);
    for _ in 0..2000 {
        let mut p: Vec<i64> = (0..rng.usize(1..12)).map(|_| rng.i64(-30..30).pow(3)).collect();
        p.push(rng.i64(1..1000));
        // Rounded up by far more than the error of `powf`.
        let bound = pairing_bound(&p) * (1.0 + 1e-12);
        let numerator = Z::new((bound * 2f64.powi(60)).ceil() as i128);
        assert!(theorem_holds(&dense(&p), &numerator, 60), "{p:?}");
        assert!(upper(&dense(&p)).is_none_or(|e| 2f64.powi(e as i32 - 1) < bound), "{p:?}");
    }
}

#[test]
fn a_root_may_equal_the_bound() {
    let p = Polynomial::<Test>::from_primitives(&[-2, 1, 1]);
    assert_eq!(p.is_bounded_by_one(), Ok(true));
    assert_eq!(p.positive_root_upper_bound(), Ok(Some(Rational::two_to(0))));
    assert_eq!(lower(&dense(&[-8, 1])), Some(3));
}

#[test]
fn the_lower_bound_is_the_reciprocal() {
    assert_eq!(upper(&dense(&[1, -100])), Some(-6));
    assert_eq!(lower(&dense(&[-100, 1])), Some(6));
    assert_eq!(lower(&dense(&[0, 0, -100, 1])), Some(6));
}

#[test]
fn less_one_takes_each_negative_term_once() {
    let less_one = |p: &[i64]| Polynomial::<Test>::from_primitives(p).is_bounded_by_one();
    assert_eq!(less_one(&[-1, -1, 3]), Ok(true));
    assert_eq!(less_one(&[-3, -1, 3]), Ok(false));
    assert_eq!(less_one(&[9, -4, 3]), Ok(false));
}

#[test]
fn logup_subtracts_the_negative_term() {
    // Subtracting the middle coefficient in place of the last would pass far below the root.
    assert_eq!(upper(&dense(&[-200, 1, 1024])), Some(-1));
}

#[test]
fn two_is_no_bound_where_less_one_fails() {
    assert_eq!(upper(&dense(&[-100, 1])), Some(7));
}

#[test]
fn a_huge_exponent_takes_few_passes() {
    // The first negative term suggests 2^0, and the second needs 2^50000.
    let mut p = [-Z::one() << 100_001, Z::new(-1), Z::one()];
    let solver = Solver::new();
    assert_eq!(Polynomial::from_dense(p.clone()).upper_exponent(&solver), Ok(Some(50_001)));
    assert!(solver.stats().work() < 60);
    p.reverse();
    assert_eq!(lower(&p), Some(-50_001));
}

#[test]
fn no_sign_variation_gives_no_bound() {
    for p in [&[][..], &[0], &[5], &[-1, 0, -3], &[0, 1, 2]] {
        assert_eq!((upper(&dense(p)), lower(&dense(p))), (None, None));
    }
    let zero = Polynomial::<Test>::new([]);
    assert_eq!(zero.is_bounded_by_one(), Err(Error::ZeroPolynomial));
    assert_eq!(zero.positive_root_upper_bound(), Err(Error::ZeroPolynomial));
    assert_eq!(zero.positive_root_lower_bound(), Err(Error::ZeroPolynomial));
}

#[test]
fn the_cost_follows_the_terms_and_not_the_degree() {
    let p = sparse(&[(usize::MAX, 1), (usize::MAX - 1, -2), (1000, 3), (0, -3)]);
    assert_eq!(p.upper_exponent(&Solver::new()), Ok(Some(1)));
    assert_eq!(p.lower_exponent(&Solver::new()), Ok(Some(0)));
}
