//! Each rounded operation against exact fractions, at the ends of its operands, where a bound that is
//! too small shows first.

use alloc::vec::Vec;

use crate::algebra::horner::Arithmetic;
use crate::algebraic::ball::{Ball, Balls};
use crate::algebraic::basins::{by_formula, by_sleeve};
use crate::algebraic::estimate::Estimate;
use crate::number::int::Int;
use crate::testing::{Rng, Test, random_int};
use crate::{Rational, Solver};

type Exact = Rational<Test>;

fn inverse(x: &Exact) -> Exact {
    Rational::reduced(x.denominator.clone(), x.numerator.clone())
}

fn power(x: &Exact, k: u32) -> Exact {
    (0..k).fold(1.into(), |product: Exact, _| product.times(x))
}

fn ends(x: Estimate) -> [Exact; 2] {
    let [centre, radius] = [x.centre, x.radius].map(|x| Exact::try_from(x).unwrap());
    [centre.minus(&radius), centre.plus(&radius)]
}

#[track_caller]
fn assert_holds(x: Estimate, value: &Exact) {
    if x.is_finite() {
        let [lo, hi] = ends(x);
        assert!(lo <= *value && *value <= hi, "{x:?}");
    }
}

/// Of any size now and then, and exact, narrow or wide.
fn random_estimate(rng: &mut Rng) -> Estimate {
    let range = if rng.u8(..8) == 0 { 1000 } else { 8 };
    let centre = libm::ldexp(rng.f64() - 0.5, rng.i32(-range..range));
    let radius = libm::ldexp(centre.abs() * rng.f64(), -rng.i32(0..60));
    Estimate { centre, radius: if rng.bool() { 0.0 } else { radius } }
}

fn random_fraction(rng: &mut Rng, most_bits: u64) -> Exact {
    let [above, below] = [0; 2].map(|_| rng.u64(1..most_bits));
    Rational::reduced(random_int(rng, above), random_int(rng, below).abs() + &Int::one())
}

#[test]
fn estimates_hold_the_exact_results() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..2000 {
        let (x, y, k) = (random_estimate(&mut rng), random_estimate(&mut rng), rng.u32(2..6));
        for a in &ends(x) {
            for b in &ends(y) {
                assert_holds(x + y, &a.plus(b));
                assert_holds(x * y, &a.times(b));
                assert_holds(x.hull(y), b);
            }
            assert_holds(x.hull(y), a);
            if x.sign().is_some() {
                assert_holds(x.inverse(), &inverse(a));
            }
            if x.radical(k).is_finite() {
                let [lo, hi] = ends(x.radical(k));
                assert!((lo.sign().is_le() || power(&lo, k) <= *a) && *a <= power(&hi, k), "{x:?}");
            }
        }
        let most_bits = if rng.bool() { 70 } else { 1200 };
        let fraction = random_fraction(&mut rng, most_bits);
        assert_holds(Estimate::of_rational(&fraction), &fraction);
        assert_holds(
            Estimate::scaled(&fraction.numerator, 0),
            &Rational::from_integer(fraction.numerator.0),
        );
    }
}

#[test]
fn balls_hold_the_exact_results() {
    let (mut rng, solver) = (Rng::with_seed(2), Solver::new());
    let bounds = |x: &Ball<Test>| x.bounds(&solver).unwrap();
    let holds = |x: &Ball<Test>, value: &Exact| bounds(x)[0] <= *value && *value <= bounds(x)[1];
    for _ in 0..2000 {
        let balls = Balls { precision: rng.u64(8..150), solver: &solver };
        let [x, y] = [0; 2].map(|_| {
            let (estimate, fraction) = (random_estimate(&mut rng), random_fraction(&mut rng, 200));
            let (of_estimate, of_fraction) =
                (Ball::of_estimate(estimate), balls.rational(&fraction).unwrap());
            assert!(
                ends(estimate).iter().all(|end| holds(&of_estimate, end))
                    && holds(&of_fraction, &fraction)
            );
            if rng.bool() { of_estimate } else { of_fraction }
        });
        let (sum, product) =
            (balls.plus(x.clone(), y.clone()).unwrap(), balls.times(x.clone(), &y).unwrap());
        for a in &bounds(&x) {
            assert!(
                bounds(&y).iter().all(|b| holds(&sum, &a.plus(b)) && holds(&product, &a.times(b)))
            );
            assert!(balls.inverse(&x).unwrap().is_none_or(|x| holds(&x, &inverse(a))));
            assert!(x.sign().is_none_or(|sign| sign == a.sign()));
            assert_holds(x.estimate(), a);
        }
    }
}

/// Any choice of the coefficients' ends has one root in each basin, and no other.
#[test]
fn basins_hold_the_roots_of_every_polynomial_within_the_errors() {
    let (mut rng, solver, mut proven) = (Rng::with_seed(3), Solver::new(), 0);
    for _ in 0..600 {
        let (degree, rough) = (rng.u32(1..6), rng.i32(3..30));
        let coefficient = |exponent| {
            let centre = f64::from(rng.i32(-9..9)) + 0.5;
            (exponent, Estimate { centre, radius: libm::ldexp(rng.f64(), -rough) })
        };
        let p: Vec<_> = (0..=degree).rev().map(coefficient).collect();
        let as_balls: Vec<_> = p.iter().map(|(e, c)| (*e, Ball::<Test>::of_estimate(*c))).collect();
        let sleeve = by_sleeve(&as_balls, Balls { precision: 62, solver: &solver }).unwrap();
        let sleeve =
            sleeve.map(|all| all.iter().map(|x| x.bounds(&solver).unwrap()).collect::<Vec<_>>());
        for basins in
            [sleeve, by_formula(&p).map(|all| all.into_iter().map(ends).collect())].iter().flatten()
        {
            let corner: Vec<_> =
                p.iter().rev().map(|(_, c)| ends(*c)[rng.usize(..2)].clone()).collect();
            let roots = solver.isolate(&crate::Polynomial::from_rationals(&corner)).unwrap();
            assert_eq!(roots.len(), basins.len(), "{p:?}");
            for (mut root, [lo, hi]) in roots.into_iter().zip(basins) {
                assert!(
                    root.cut(lo, &solver).unwrap().is_ge()
                        && root.cut(hi, &solver).unwrap().is_le()
                );
            }
            proven += 1;
        }
    }
    assert!(proven > 500, "{proven}");
}

/// Where the centres cancel or underflow, no term that is relative to the centre hides the others.
#[test]
fn estimates_hold_the_exact_results_around_zero() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..200 {
        let [x, y] = [0; 2].map(|_| Estimate { centre: 0.0, radius: rng.f64() / 3.0 });
        let [[_, a], [_, b]] = [x, y].map(ends);
        assert_holds(x + y, &a.plus(&b));
        assert_holds(x * y, &a.times(&b));
        assert_eq!(Estimate { centre: x.radius, ..x }.sign(), None);
    }
    let small = Estimate::exact(1e-200);
    assert_holds(small * small, &power(&ends(small)[0], 2));
    assert_holds(Estimate::scaled(&Int::<Test>::new(-1), -502), &-Exact::two_to(-502));
}

#[test]
fn a_root_near_one_holds_where_the_slope_is_steepest() {
    for k in 2..6 {
        let t = Estimate { centre: 1.0, radius: 0.25 };
        assert!(power(&ends(t.radical_near_one(k))[0], k) <= ends(t)[0]);
    }
}

#[test]
fn a_ball_around_a_range_holds_it_and_has_a_sign_only_beside_zero() {
    let (mut rng, solver) = (Rng::with_seed(5), Solver::new());
    for _ in 0..500 {
        let mut range = [0; 2].map(|_| random_fraction(&mut rng, 8));
        range.sort();
        let ball = Ball::around(&range[0], &range[1], rng.i64(-4..3));
        let [lo, hi] = ball.bounds(&solver).unwrap();
        assert!(lo <= range[0] && range[1] <= hi);
        assert_eq!(ball.sign(), Some(lo.sign()).filter(|sign| sign.is_ne() && *sign == hi.sign()));
    }
}

/// Within the errors, each of these has more real roots than its centres or its sleeve show.
#[test]
fn no_basin_is_proven_near_a_multiple_root() {
    let solver = Solver::new();
    for centres in [&[1.0, -2.0, 1.0 + 1e-7][..], &[1.0, -3.0, 3.0, -1.0]] {
        let rough = centres.iter().map(|&centre| Estimate { centre, radius: 1e-6 });
        let p: Vec<_> = (0..centres.len() as u32).rev().zip(rough).collect();
        let as_balls: Vec<_> = p.iter().map(|(e, c)| (*e, Ball::<Test>::of_estimate(*c))).collect();
        assert!(by_formula(&p).is_none());
        assert!(by_sleeve(&as_balls, Balls { precision: 62, solver: &solver }).unwrap().is_none());
    }
}
