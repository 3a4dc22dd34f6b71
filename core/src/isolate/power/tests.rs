use alloc::vec;

use super::*;
use crate::number::int::Int;
use crate::testing::{Rng, Test, random_int, sparse};

type Q = Rational<Test>;

fn pow(x: &Q, k: usize) -> Q {
    Rational { numerator: x.numerator.pow(k as u64), denominator: x.denominator.pow(k as u64) }
}

fn exact(value: Q) -> RealRoot<Test> {
    RealRoot { place: Place::Exact(value), multiplicity: 1 }
}

fn bracket(q: &Polynomial<Test>, lo: Q, hi: Q) -> RealRoot<Test> {
    let sign_at_lo = sign_at(q, &lo, &Solver::new()).unwrap();
    let place = Place::Between(Bracket { lo, hi, polynomial: q.clone(), sign_at_lo });
    RealRoot { place, multiplicity: 1 }
}

/// The point 2^−bits of the way from a to b.
fn toward(a: &Q, b: &Q, bits: u64) -> Q {
    let step = b.minus(a);
    a.plus(&Rational::reduced(step.numerator, step.denominator << bits))
}

#[test]
fn deflation_takes_the_largest_power() {
    let q = sparse(&[(0, 1), (2, -3), (3, 5)]);
    assert_eq!(sparse(&[(0, 1), (12, -3), (18, 5)]).deflated(), (q.clone(), 6));
    assert_eq!(q.deflated(), (q, 1));
    assert_eq!(sparse(&[(0, 7)]).deflated().1, 1);
}

/// Ascending positive fractions, with gaps of every scale, some of them k-th powers.
fn planted(rng: &mut Rng, k: usize) -> Vec<Q> {
    let scale = [0, 0, 40, -40, 1000, -1000][rng.usize(..6)];
    let mut values: Vec<Q> = vec![];
    for _ in 0..rng.usize(1..5) {
        let mut positive = || random_int(rng, 9).abs() + &Int::one();
        let value = Rational::reduced(
            positive() << scale.max(0) as u64,
            positive() << (-scale).max(0) as u64,
        );
        values.push(match (rng.u8(..3), values.last()) {
            (0, Some(last)) => toward(last, &value, rng.u64(..300)),
            (1, _) if scale == 0 => pow(&value, k),
            _ => value,
        });
    }
    values.sort();
    values.dedup();
    values
}

#[test]
fn inflated_intervals_hold_the_roots_of_planted_ones() {
    let (mut rng, solver) = (Rng::with_seed(1), Solver::new());
    for _ in 0..600 {
        let k = [2, 2, 3, 4, 7, 24][rng.usize(..6)];
        let values = planted(&mut rng, k);
        let dense = values.iter().fold(vec![Int::new(rng.choice([-1, 1]).unwrap())], |q, y| {
            crate::algebra::dense::multiply(
                &q,
                &[-y.numerator.clone(), y.denominator.clone()],
                &solver,
            )
            .unwrap()
        });
        let q = Polynomial::from_dense(dense);
        let p = Polynomial::from_terms(q.terms().map(|(exponent, c)| (exponent * k, c.clone())));
        // Ends are shared, a hair apart or well apart, and may hug a root.
        let (mut roots, mut lo) = (vec![], toward(&0.into(), &values[0], rng.u64(1..4)));
        lo = if rng.bool() { lo } else { 0.into() };
        for (i, value) in values.iter().enumerate() {
            let next = values.get(i + 1).cloned().unwrap_or_else(|| value.plus(value));
            let bits = [1, 2, 52, 200][rng.usize(..4)];
            let hi =
                if rng.bool() { toward(value, &next, bits) } else { toward(&next, value, bits) };
            let next_lo = rng.choice([1, 50, 400, 0, 0]).filter(|bits| *bits > 0);
            let next_lo = next_lo.map_or(hi.clone(), |bits| toward(&hi, &next, bits));
            roots.push(if rng.u8(..3) == 0 { exact(value.clone()) } else { bracket(&q, lo, hi) });
            lo = next_lo;
        }
        let inflated = inflate(&p, k, roots, None, &solver).unwrap();
        assert_eq!(inflated.len(), values.len());
        for (root, value) in inflated.iter().zip(&values) {
            let Place::Between(found) = &root.place else {
                assert_eq!(&pow(root.lo(), k), value);
                continue;
            };
            let (lo, hi) = (pow(&found.lo, k), pow(&found.hi, k));
            assert!(found.lo.sign().is_gt() && found.polynomial == p);
            assert!(values.iter().filter(|y| (&lo..=&hi).contains(y)).eq([value]));
            assert_eq!(sign_at(&q, &lo, &solver), Ok(found.sign_at_lo));
            assert_eq!(sign_at(&q, &hi, &solver), Ok(found.sign_at_lo.reverse()));
        }
        assert!(inflated.windows(2).all(|pair| pair[0].hi() <= pair[1].lo()));
    }
}

#[test]
fn exact_roots_are_found_just_for_powers() {
    let (mut rng, solver) = (Rng::with_seed(2), Solver::new());
    for _ in 0..500 {
        let (k, bits) = (rng.usize(2..40), rng.u64(1..200));
        let mut positive = || random_int(&mut rng, bits).abs() + &Int::one();
        let x: Q = Rational::reduced(positive(), positive());
        let mut y = pow(&x, k);
        assert_eq!(exact_root(&y, k as u64, &solver), Ok(Some(x)));
        y.numerator += &y.denominator;
        let found = exact_root(&y, k as u64, &solver).unwrap();
        assert!(found.is_none_or(|x| pow(&x, k) == y));
    }
}

#[test]
fn floats_decline_or_are_right_at_the_edge_of_their_precision() {
    let (mut rng, mut declined) = (Rng::with_seed(3), 0);
    for _ in 0..3000 {
        let k = rng.usize(2..20);
        let x: Q = Rational::dyadic(Int::new(rng.u64(1..1 << 20)), rng.i64(-40..20));
        // One end is a hair past x^k, so the short x is just outside.
        let (y, hair, width) = (pow(&x, k), rng.u64(50..70), rng.u64(40..50));
        let far = if rng.bool() { y.plus(&y) } else { 0.into() };
        let mut ends = [toward(&y, &far, hair), toward(&y, &far, width)];
        ends.sort();
        match quickly_between(&ends[0], &ends[1], k as u64, 0) {
            Some(x) => assert!(ends[0] < pow(&x, k) && pow(&x, k) < ends[1]),
            None => declined += 1,
        }
    }
    assert!(declined > 0 && (declined < 3000) == cfg!(feature = "accelerators"));
}

#[test]
fn huge_powers_and_long_ends_take_little_work() {
    let solver = Solver::new().with_budget(crate::Budget::new().max_work(1 << 20));
    let (a, b) = (Q::from(2), toward(&2.into(), &3.into(), 30_000));
    for k in [1_000_000, 1 << 45, u64::MAX] {
        let x = between(&a, &b, k, 0, &solver).unwrap();
        assert!(x.numerator.bits() < 30_100);
        // x = 1 + ln(2)/k + …
        let scaled = (x.numerator - &x.denominator) * &Int::new(k) * &Int::new(10_000);
        assert_eq!(scaled / &x.denominator, Int::new(6931));
    }
}
