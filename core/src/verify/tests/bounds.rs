//! Each error bound against exact arithmetic, at precisions so low that the errors show.

use alloc::vec;
use alloc::vec::Vec;

use crate::number::int::Int;
use crate::testing::{Rng, Test, random_int};
use crate::verify::model::{Model, spread};
use crate::verify::sign::{Scaled, Signs, decay, significant, value};
use crate::{Rational, Solver};

type Number = Int<Test>;

/// Dense or sparse, with a constant term. Coefficients of one sign make the errors add up.
fn polynomial(rng: &mut Rng) -> Vec<(u64, Number)> {
    let (gap, bits, signed) = ([1, 2, 40][rng.usize(..3)], rng.u64(1..200), rng.bool());
    let mut exponent = 0;
    let term = |_| {
        let c = random_int(rng, bits).abs() + &Int::one();
        let term = (exponent, c.negated_if(signed && rng.bool()));
        exponent += rng.u64(1..=gap);
        term
    };
    (0..if gap > 2 { 6 } else { 50 }).map(term).collect()
}

/// In (0, 1]: short or long, binary or not, and perhaps very near either end.
fn point(rng: &mut Rng) -> Rational<Test> {
    let [small, large] = [rng.u64(1..100), rng.u64(1..100)].map(|bits| random_int(rng, bits).abs());
    let down = &small + &large + &Int::one();
    let down = if rng.bool() { Int::one() << down.bits() } else { down };
    Rational::reduced(if rng.bool() { &down - &small } else { small + &Int::one() }, down)
}

fn inverse(x: &Rational<Test>) -> Rational<Test> {
    Rational::reduced(x.denominator.clone(), x.numerator.clone())
}

/// p((from + width · t) / 2^level), times 2^level to the degree.
fn substituted(p: &[Number], from: &Number, width: &Number, level: u64) -> Vec<Number> {
    let mut q = vec![Int::zero(); p.len()];
    for (c, steps) in p.iter().rev().zip(0..) {
        for j in (1..q.len()).rev() {
            q[j] = &q[j] * from + &(&q[j - 1] * width);
        }
        q[0] = &q[0] * from + &(c << (level * steps));
    }
    q
}

/// Asserts that the model is within its error of `exact` / 2^twos.
fn assert_models(model: &Model<Test>, exact: &[Number], twos: i64) {
    let (up, down) = ((-twos).max(0) as u64, twos.max(0) as u64);
    let own = model.coefficients.iter().cloned().chain(core::iter::repeat(Int::zero()));
    let errors = exact.iter().zip(own).map(|(exact, own)| ((exact << up) - &(own << down)).abs());
    assert!(errors.fold(Int::zero(), |sum, e| sum + &e) <= Int::new(model.error) << down);
}

#[test]
fn decays_and_powers_err_on_the_stated_side() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..500 {
        let (x, e, bits) = (point(&mut rng), rng.u64(..300), rng.u64(1..80));
        let (up, down) = (x.numerator.pow(e), x.denominator.pow(e));
        for x in [x.clone(), -x.clone(), inverse(&x)] {
            let (up, down, twos) = (x.numerator.abs().pow(e), x.denominator.pow(e), decay(&x)(e));
            let [up, down] = [up << twos.max(0) as u64, down << (-twos).max(0) as u64];
            assert!(up <= down && down < up << 2);
        }
        if e * x.length() > 64 + bits / 3 {
            let power = Scaled::power(&x, e, bits, &Solver::new()).unwrap();
            let exact = up << power.twos.unsigned_abs() as u64;
            let loss = &exact - &(power.up * &down);
            assert!(!loss.is_negative() && loss << bits < exact);
        }
    }
}

/// Only so high an exponent shows the last bits of the logarithm.
#[test]
fn decays_err_on_the_stated_side_at_the_highest_exponent() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..2000 {
        let x = point(&mut rng);
        let power = Scaled::power(&x, u64::MAX, 8, &Solver::new()).unwrap();
        assert!(i128::from((power.up - &Int::one()).bits()) + power.twos <= -decay(&x)(u64::MAX));
    }
}

#[test]
fn a_product_loses_less_than_its_stated_part() {
    let (mut x, bits) = (Scaled::<Test>::one(), 20);
    // The least leading bits, and then only ones, lose the most wherever they are cut.
    for ones in 60..=100 {
        x.up = (Int::one() << 100) + &(Int::one() << ones) - &Int::one();
        let product = x.times(&Scaled::one(), bits, &Solver::new()).unwrap();
        let loss = &x.up - &(product.up << product.twos as u64);
        assert!(!loss.is_negative() && loss << bits < x.up);
    }
}

#[test]
fn values_are_within_four_units_a_term() {
    let (mut rng, solver) = (Rng::with_seed(2), &Solver::new());
    for _ in 0..1000 {
        let (p, x, precision) = (polynomial(&mut rng), point(&mut rng), rng.u64(1..300));
        let x = if rng.bool() { x } else { inverse(&x) };
        let (x, n) = (if rng.bool() { x } else { -x }, p[p.len() - 1].0);
        let term = |(e, c): &(u64, Number)| x.numerator.pow(*e) * c * &x.denominator.pow(n - e);
        let exact = p.iter().map(term).fold(Int::zero(), |sum, term| sum + &term);
        let (_, unit) = significant(&p, &decay(&x), precision, solver).unwrap();
        let exact = exact.scaled(-unit as i64).div_floor(&x.denominator.pow(n));
        let error = exact - &value(&p, &x, precision, solver).unwrap();
        assert!(error.abs() < Int::new(4 * p.len() as u64));
    }
}

#[test]
fn signs_are_exact_where_nearly_everything_cancels() {
    let (mut rng, solver) = (Rng::with_seed(3), &Solver::new());
    let signs = Signs::new(solver);
    for _ in 0..500 {
        // p(x) = nudge, for p = (denominator · t − numerator) q + nudge.
        let (q, x, nudge) = (spread(polynomial(&mut rng)), point(&mut rng), rng.i32(-1..=1));
        let x = if rng.bool() { x } else { inverse(&x) };
        let x = if rng.bool() { x } else { -x };
        let mut p = vec![Int::new(nudge)];
        for c in q {
            *p.last_mut().unwrap() -= &(&c * &x.numerator);
            p.push(c * &x.denominator);
        }
        let p: Vec<_> = (0..).zip(p).filter(|(e, c)| *e == 0 || !c.is_zero()).collect();
        assert_eq!(signs.at(&p, &x), Ok(nudge.cmp(&0)));
    }
}

#[test]
fn models_are_within_their_errors() {
    let (mut rng, solver, one) = (Rng::with_seed(4), &Solver::new(), Int::one());
    for _ in 0..300 {
        let (p, level, precision) = (polynomial(&mut rng), rng.u64(..12), rng.u64(1..100));
        let last = (&one << level) - &one;
        let index = [Int::zero(), last, random_int(&mut rng, level).abs()][rng.usize(..3)].clone();
        let model = Model::new(&p, &index, level, precision, solver).unwrap().unwrap();
        let b = Rational::dyadic(&index + &one, -(level as i64));
        let (_, unit) = significant(&p, &decay(&b), precision, solver).unwrap();
        let exact = substituted(&spread(p.clone()), &index, &one, level);
        assert_models(&model, &exact, unit as i64 + (level * p[p.len() - 1].0) as i64);

        let (q, level) = (model.coefficients, rng.u64(1..6));
        let model = Model { coefficients: q.clone(), error: 0 };
        let from = rng.u64(..1 << level);
        let [from, width] = [from, rng.u64(1..=(1 << level) - from)].map(Int::new);
        let part = model.part(&from, &width, level, solver).unwrap();
        let twos = level as i64 * (q.len() as i64 - 1);
        assert_models(&part, &substituted(&q, &from, &width, level), twos);
        assert_models(&model.rounded(level), &q, level as i64);
    }
}

#[test]
fn a_sign_is_kept_only_beyond_the_error() {
    let keeps = |q: &[i32], order| {
        let coefficients = q.iter().map(|c| Number::new(*c)).collect();
        Model { coefficients, error: 10 }.keeps_sign(order, 7, &Solver::new()).unwrap()
    };
    assert!(
        keeps(&[11], 0) && keeps(&[-100, 89], 0) && keeps(&[0, 71], 1) && keeps(&[0, 0, 246], 2)
    );
    assert!(!keeps(&[10], 0) && !keeps(&[-100, 90], 0) && !keeps(&[100, -360, 360], 0));
    assert!(!keeps(&[0, 70], 1) && !keeps(&[0, 0, 245], 2) && !keeps(&[900], 1));
}
