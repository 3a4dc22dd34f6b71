//! What is decided from an approximation, for numbers that lie on the boundary or just beside it.

use alloc::format;
use alloc::vec::Vec;

use crate::algebraic::ball::Ball;
use crate::number::int::Int;
use crate::testing::{Rng, Test, random_int};
use crate::{Algebraic, Budget, Notation, Rational, Solver};

type Number = Algebraic<Test>;

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

/// The same number, whose approximations are never exact.
fn disguised(x: &Number) -> Number {
    x * number("sqrt(3)") * number("sqrt(1/3)")
}

/// The number, and two that are nearer to it than the first balls can tell.
fn with_neighbours(x: Number) -> [Number; 3] {
    [&x * number("1 - 10^-90"), &x * number("1 + 10^-90"), x]
}

/// Around 2^±500 an estimate runs out of bits, and the guess for a radical is checked with balls.
#[test]
fn radicals_of_any_size_lie_in_their_balls() {
    for twos in (-1500..1500).step_by(199).chain(-505..-475).chain(475..505) {
        for (factor, k) in [(5, 3), (7, 2), (11, 1000)] {
            let solver = Solver::new().with_budget(Budget::new().max_work(1_000_000));
            let x = Number::from(Rational::dyadic(Int::new(factor), twos));
            let root = solver.radical(&x, k).unwrap();
            for bits in [20, 150] {
                let ball = solver.enclose(&root, bits, |ball| ball.has_bits(bits)).unwrap();
                let [lo, hi] = ball.bounds(&solver).unwrap().map(Number::from);
                let power = |end| solver.power(end, k as i64).unwrap();
                assert!(k > 3 || power(&lo) <= x && x <= power(&hi), "{factor} {twos} {k}");
            }
        }
    }
}

#[test]
fn radicals_are_fractions_where_they_can_be() {
    let (mut rng, solver) = (Rng::with_seed(1), Solver::new());
    for bits in 1..100 {
        let (n, k) = (random_int(&mut rng, bits).abs() + &Int::new(2), rng.u32(2..5));
        let power = n.pow(k.into());
        assert_eq!(solver.whole_radical(&(&power + &Int::one()), k), Ok(None));
        assert_eq!(solver.whole_radical(&power, k), Ok(Some(n)));
    }
}

#[test]
fn a_disguised_fraction_rounds_as_the_fraction_does() {
    let (mut rng, solver) = (Rng::with_seed(2), Solver::new());
    for _ in 0..60 {
        let (digits, sign) = (rng.u32(1..8), if rng.bool() { "-" } else { "" });
        let kept = rng.u64(10u64.pow(digits - 1)..10u64.pow(digits));
        for x in with_neighbours(number(&format!("{sign}{kept}5e{}", rng.i32(-40..40)))) {
            let decimal = |x| solver.to_decimal(x, digits.into()).unwrap();
            assert_eq!(decimal(&disguised(&x)), decimal(&x), "{x}");
        }
        let halfway = rng.u64(1 << 53..1 << 54) | 1;
        for x in with_neighbours(number(&format!("{sign}{halfway}*2^({})", rng.i32(-90..30)))) {
            assert_eq!(solver.nearest_f64(&disguised(&x)), solver.nearest_f64(&x), "{x}");
        }
        for x in with_neighbours(number(&format!("{sign}{kept}"))) {
            assert_eq!(solver.whole_part(&disguised(&x)), solver.whole_part(&x), "{x}");
        }
        let x = number(&format!("{sign}{}/{}", rng.u128(1..1 << 100), rng.u128(1..1 << 100)));
        assert_eq!(solver.to_short_rational(&disguised(&x), 100), Ok(x.as_rational().cloned()));
    }
}

#[test]
fn a_whole_number_on_the_end_of_its_ball_is_its_own_floor() {
    for ends in [["5", "5"], ["5", "5.000000000001"], ["4.999999999999", "5"]] {
        let (x, [lo, hi]) = (disguised(&5.into()), ends.map(|end| end.parse().unwrap()));
        x.remember(&Ball::around(&lo, &hi, -50), u64::MAX);
        assert_eq!(Solver::new().whole_part(&x), Ok((Int::new(5), true)));
    }
}

#[test]
fn intervals_hold_their_own_numbers_only() {
    let (mut rng, solver) = (Rng::with_seed(3), Solver::new());
    for _ in 0..200 {
        let (n, bits) = (rng.u32(2..999), rng.u32(0..130));
        let lines = [0; 3].map(|_| format!("x - sqrt({n}/1009) - {}/2^{bits}", rng.u32(..16)));
        let parse = |text: &str| solver.parse_expression::<Test>(text, Notation::Standard);
        let lines: Vec<_> = lines.iter().map(|text| parse(text).unwrap().0).collect();
        let roots = solver.solve(&lines, None, None).unwrap().roots;
        assert!(roots.windows(2).all(|pair| pair[0].hi() <= pair[1].lo()));
        for root in roots {
            let [lo, hi] = [root.lo(), root.hi()].map(|end| Number::from(end.clone()));
            assert!(lo < *root.value() && *root.value() < hi);
        }
    }
}
