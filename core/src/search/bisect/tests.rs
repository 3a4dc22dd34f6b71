use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use crate::number::dyadic::Dyadic;
use crate::number::int::Int;
use crate::number::wide::Wide;
use crate::search::ball::{Ball, shifted, terms_at};
use crate::search::cluster::{Accuracy, Point};
use crate::search::pairs::{self, Pair};
use crate::search::tests::*;
use crate::shift::to_point::shift_to;
use crate::testing::{Rng, Test, random_int};
use crate::{Budget, Rational, Solver};

type D = Dyadic<Test>;

fn integer(mantissa: Int<Test>) -> D {
    Dyadic { mantissa, exponent: 0 }
}

fn coefficients(p: &P) -> Vec<D> {
    p.to_dense(&Solver::new()).unwrap().into_iter().map(integer).collect()
}

/// The Taylor coefficients at a point, the slow and obvious way.
fn expansion(p: &P, centre: &D) -> Vec<D> {
    let mut t = coefficients(p);
    for pass in 0..t.len() {
        for i in (pass + 1..t.len()).rev() {
            t[i - 1] = t[i - 1].plus(&t[i].times(centre));
        }
    }
    t
}

/// Whether `truth` over `divisor` is within error · 2^exponent of value · 2^exponent.
fn holds([value, error]: Pair, exponent: i64, truth: &D, divisor: &D) -> bool {
    let scaled = |x: f64| D::from_f64(x).times(&D::two_to(exponent)).times(divisor);
    let miss = scaled(value).minus(truth);
    !scaled(error).minus(&Dyadic { mantissa: miss.mantissa.abs(), ..miss }).mantissa.is_negative()
}

fn holds_ball(ball: &Ball, truth: &D) -> bool {
    if ball.is_zero() {
        return truth.mantissa.is_zero();
    }
    holds([ball.value, ball.error], ball.exponent, truth, &D::two_to(0))
}

fn odd_point(rng: &mut Rng, bits: u64) -> D {
    let mantissa = (random_int(rng, bits) << 1) + &Int::one();
    Dyadic { mantissa, exponent: rng.i64(-20..20) - bits as i64 }
}

/// Half of these have all their coefficients just short of a power of two, so that every
/// truncation is as large as it can be, and all pull one way.
fn awkward(rng: &mut Rng, degree: usize) -> P {
    let bits = rng.choice([3, 60, 200, 3000]).unwrap();
    if rng.bool() {
        return random(rng, degree, bits);
    }
    P::from_dense((0..=degree).map(|_| (Int::one() << (60 + rng.u64(..bits))) - &Int::one()))
}

fn balls(p: &P) -> Vec<Ball> {
    coefficients(p).iter().map(|c| Ball::of(&c.mantissa, 0)).collect()
}

#[test]
fn exact_shifts_agree_with_horners_rule_on_both_sides_of_the_cutoff() {
    let (mut rng, solver) = (Rng::with_seed(1), Solver::new());
    for _ in 0..150 {
        let (degree, bits) = (rng.usize(1..50), rng.choice([0, 5, 62, 63, 64, 130, 200]).unwrap());
        let (p, centre) = (awkward(&mut rng, degree), odd_point(&mut rng, bits));
        let (truth, count) = (expansion(&p, &centre), rng.usize(1..=degree + 1));
        for count in [count, degree + 1] {
            let exact = shift_to(&p, &centre, count, None, &solver).unwrap();
            let cut = shift_to(&p, &centre, count, Some(64), &solver).unwrap();
            assert!(exact.len() >= count && cut.len() >= count);
            for ((exact, cut), truth) in exact.iter().zip(&cut).zip(&truth) {
                assert!(exact.minus(truth).mantissa.is_zero(), "{p}");
                assert!(!cut.minus(truth).exceeds(truth.bits() - 64), "{p}");
            }
        }
    }
}

#[test]
fn a_ball_holds_the_most_that_was_cut_or_added() {
    for bits in 54..200 {
        // All the bits that a float drops are ones.
        let x = (Int::new((1u64 << 52) + 1) << (bits - 53)) - &Int::one();
        let (ball, x) = (Ball::of(&x, 0), integer(x));
        assert!(holds_ball(&ball, &x));
        for noise in [-1000, 0, bits as i64 - 40, bits as i64, 2000] {
            assert!(holds_ball(&ball.blurred(noise), &x.plus(&D::two_to(noise))));
        }
    }
    for size in (0..1000).map(|i| 1.0 + f64::from(i) / 1000.0) {
        let log = Ball { value: -0.75 * size, error: 0.25 * size, exponent: 0 }.log();
        assert!((0.0..0.09).contains(&(log - size.log2())));
    }
}

#[test]
fn terms_hold_for_a_truncated_point_and_below_the_floor() {
    let (degree, mut pairs) = (60, vec![]);
    let mut check = |terms: &[Ball], top: &D, y: &D| {
        let unit = terms_at(terms, Wide::of(y), 0, &mut pairs);
        let term = (1..terms.len()).fold(top.clone(), |term, _| term.times(y));
        assert!(holds(pairs[terms.len() - 1], unit, &term, &D::two_to(0)));
    };
    let one = Ball::of(&Int::<Test>::one(), 0);
    let y = Dyadic { mantissa: (Int::new((1u64 << 52) + 1) << 20) - &Int::one(), exponent: -72 };
    check(&vec![one; degree + 1], &D::two_to(0), &y);
    // Both factors are just short of a power of two, on either side of where the term is left out.
    let ones = (Int::one() << 70) - &Int::one();
    for exponent in -1480..-1440 {
        let top = Dyadic { mantissa: ones.clone(), exponent };
        check(&[one, Ball::of(&ones, exponent)], &top, &Dyadic { exponent: -70, ..top.clone() });
    }
}

#[test]
fn a_widened_error_covers_a_sum_whose_roundings_all_pull_one_way() {
    // Each small term is just under half a unit of the sum, and so is lost.
    let (degree, small) = (100, (f64::EPSILON / 2.0).next_down());
    let terms = (0..=degree).map(|i| if i == degree { 1.0 } else { small });
    let sum = terms.clone().fold(D::zero(), |sum, term| sum.plus(&D::from_f64(term)));
    let mut pairs: Vec<_> = terms.map(|term| pairs::widen([term, 1e-200], degree)).collect();
    pairs::shift(&mut pairs);
    assert!(pairs[0][0] == 1.0 && holds(pairs[0], 0, &sum, &D::two_to(0)));
    assert!(pairs::sign([1.0, 1.0]).is_none() && pairs::sign([-1.0, 0.99]).is_some());
}

#[test]
fn a_scope_reaches_past_both_ends_of_the_range() {
    let [lo, hi] = ["4/3", "5/3"].map(|end| end.parse::<Rational<Test>>().unwrap());
    for (centre, above, near, far) in [(1, true, &lo, &hi), (2, false, &hi, &lo)] {
        let centre = integer(Int::new(centre));
        let scope = super::scope([Some(&lo), Some(&hi)], &centre, above).unwrap();
        let [near, far] = [near, far].map(|end| end.minus(&centre.to_rational()));
        let [near, far] = if above { [near, far] } else { [-near, -far] };
        assert!(scope.lo.to_rational() < near && far < scope.hi.unwrap().to_rational());
    }
}

#[test]
fn a_shift_in_words_has_room_for_the_largest_sums() {
    // With all bits set and one sign, every sum is as long as it can be, for each place in a word.
    let solver = Solver::new();
    for bits in 1..=64 {
        let ones = |bits| (Int::one() << bits) - &Int::one();
        for (degree, centre) in [(1, 64), (3, 20), (30, 1), (30, 20)] {
            let (p, centre) = (P::from_dense(vec![ones(bits); degree + 1]), integer(ones(centre)));
            let shifted = shift_to(&p, &centre, degree + 1, None, &solver).unwrap();
            let same = |(t, truth): (&D, D)| t.minus(&truth).mantissa.is_zero();
            assert!(shifted.iter().zip(expansion(&p, &centre)).all(same), "{p}");
        }
    }
}

#[test]
fn a_shift_in_floats_holds_the_true_coefficients() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..200 {
        let degree = rng.usize(2..40);
        let p = awkward(&mut rng, degree);
        // The first offset is truncated by as much as any can be.
        let worst =
            Dyadic { mantissa: (Int::new((1u64 << 52) + 1) << 20) - &Int::one(), exponent: -68 };
        for offset in [worst, odd_point(&mut rng, 70)] {
            let frame = shifted(&balls(&p), Wide::of(&offset), &mut vec![]);
            assert!(
                frame.iter().zip(expansion(&p, &offset)).all(|(ball, t)| holds_ball(ball, &t)),
                "{p}"
            );
        }
    }
}

#[test]
fn the_ends_of_every_node_hold_the_true_values() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..100 {
        let degree = rng.usize(2..40);
        let (p, mut node) = (awkward(&mut rng, degree), vec![]);
        let (mut lo, mut hi) = (0.0, 1.0 + rng.f64());
        let unit = terms_at(&balls(&p), Wide::new(hi, 0), 3, &mut node);
        pairs::to_bernstein(&mut node);
        for _ in 0..12 {
            for (end, pair) in [(lo, node[0]), (hi, node[degree])] {
                let value = coefficients(&p)
                    .iter()
                    .rev()
                    .fold(D::zero(), |sum, c| sum.times(&D::from_f64(end)).plus(c));
                assert!(holds(pair, unit, &value, &D::two_to(0)), "{p}");
            }
            let middle = lo + (hi - lo) * (0.1 + 0.8 * rng.f64());
            let (mut lower, mut upper) = (node.clone(), node.clone());
            pairs::split(&node, [lo, middle, hi], &mut lower, &mut upper);
            (node, lo, hi) = if rng.bool() { (lower, lo, middle) } else { (upper, middle, hi) };
        }
    }
}

#[test]
fn a_split_allows_for_its_own_roundings() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..200 {
        // Exact coefficients on [0, 3], split at 1: each level is (2a + b) / 3.
        let node: Vec<Pair> = (0..rng.usize(2..30)).map(|_| [1.0 + rng.f64(), 1e-200]).collect();
        let (mut lower, mut upper) = (node.clone(), node.clone());
        pairs::split(&node, [0.0, 1.0, 3.0], &mut lower, &mut upper);
        let mut row: Vec<_> = node.iter().map(|[value, _]| D::from_f64(*value)).collect();
        for (level, (below, above)) in lower.iter().zip(upper.iter().rev()).enumerate() {
            let divisor = integer(Int::new(3).pow(level as u64));
            assert!(
                holds(*below, 0, &row[0], &divisor)
                    && holds(*above, 0, &row[row.len() - 1], &divisor)
            );
            row = row.windows(2).map(|two| two[0].plus(&two[0]).plus(&two[1])).collect();
        }
    }
}

#[test]
fn doubtful_signs_count_as_the_most_variations_that_they_can_make() {
    for pattern in 0..3usize.pow(6) {
        let digit = |i: u32| pattern / 3usize.pow(i) % 3;
        let pairs: Vec<Pair> = [[1.0, 0.5]]
            .into_iter()
            .chain((0..6).map(|i| [[2.0, 1.0], [-2.0, 1.0], [1.0, 1.0]][digit(i)]))
            .collect();
        let variations = |choice: u32| {
            let negative =
                |i: u32| if digit(i) == 2 { choice >> i & 1 == 1 } else { digit(i) == 1 };
            (0..6).filter(|i| negative(*i) != (*i > 0 && negative(i - 1))).count()
        };
        assert_eq!(Some(pairs::most_variations(&pairs)), (0..64).map(variations).max());
    }
}

#[test]
fn rounded_coefficients_at_a_long_centre_hold_the_true_ones() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..20 {
        let (p, centre) = (random(&mut rng, 30, 20), odd_point(&mut rng, 400));
        let truth = expansion(&p, &centre);
        let accuracy =
            Accuracy { bits: 64, radius: -30, expected: truth[0].bits() + rng.i64(-20..300) };
        let point = Point::new(&p, centre, 4, accuracy, &Solver::new()).unwrap();
        assert!(point.balls[0].is_good_to(50));
        assert!(point.balls.iter().zip(&truth).all(|(ball, t)| holds_ball(ball, t)), "{p}");
    }
}

#[test]
fn bisection_agrees_with_the_paper_on_changed_polynomials() {
    let mut rng = Rng::with_seed(6);
    let (mut bisected, mut frames, mut centres) = (0, 0, 0);
    for _ in 0..150 {
        let c = format!("({} + 2^{})", rng.u32(..), rng.u8(..70));
        let x = match rng.u8(..5) {
            0 => format!("(x - {c})"),
            1 => format!("(2^70 x - {c})"),
            2 => format!("({c} (x^2 - 2))"),
            _ => "x".into(),
        };
        let linear = |_| format!("({} {x} - {})", rng.u8(1..4), rng.i8(-9..9));
        let base: String = (0..5).map(linear).collect();
        let other = random(&mut rng, 9, 8);
        let text = match rng.u8(..5) {
            0 => format!("({c} {base})^2 + 1"),
            1 => format!("{base} ({c} {base} + 1) ({other})"),
            2 => format!("({c} {base} - 1) ({other}) ({other} + 1)"),
            3 => format!("{base} ({other})^2"),
            _ => format!("{base} ({other}) + 1"),
        };
        let solver = assert_auto_agrees_with_paper(&parse(&text));
        bisected += count(&solver, "settled_by_bisection");
        frames += count(&solver, "frames");
        centres += count(&solver, "centres");
    }
    assert!(bisected > 50 && frames > 100 && centres > 10, "{bisected} {frames} {centres}");
}

#[test]
fn a_pair_is_told_from_a_near_miss_at_every_depth() {
    for bits in (20..130).step_by(3).chain([1000, 3000]) {
        for centre in ["x - 1", "3x - 4", "x^2 - 2"] {
            let pair = |sign| parse(&format!("(2^{bits} ({centre})^2 {sign} 1)(x^17 + x + 7)"));
            let roots = if centre == "x^2 - 2" { 5 } else { 3 };
            assert_auto_finds(&pair('-'), &vec![1; roots]);
            assert_auto_finds(&pair('+'), &[1]);
        }
    }
}

#[test]
fn a_term_that_barely_fails_to_dominate_leaves_its_root() {
    // All the lower terms oppose the first, each as large as a bound by powers of 2^−1.3 lets it be.
    for ratio in 95..130 {
        let lower: String =
            (0..20).map(|i| format!(" - {ratio}^{} * 100^{i} x^{i}", 20 - i)).collect();
        let p = parse(&format!("100^20 x^20 {lower}"));
        assert_auto_finds(&p, &[1, 1]);
        assert_auto_finds(&p.reversed(), &[1, 1]);
    }
}

#[test]
fn a_crowd_is_centred_once_and_then_ordinary() {
    let grid: String = (0..30).map(|i| format!("(2^200 x - 3^125 - {i})")).collect();
    let moved = "(x - 10^30)^21 - 7 (x - 10^30)^3 + 5 (x - 10^30)";
    for (text, roots) in [(&grid[..], 30), (moved, 5)] {
        let solver = assert_auto_finds(&parse(text), &vec![1; roots]);
        assert!(count(&solver, "centres") >= 1 && count(&solver, "expansions") < 16, "{text}");
    }
}

#[test]
fn a_cluster_at_the_end_of_a_stretch_or_beside_the_range_takes_little_work() {
    let lo: Rational<Test> = "65/64".parse().unwrap();
    for (text, lo, roots) in [
        ("(x^200 + 1)(2^24000 (3x - 4)^12 - 2)", None, 2),
        ("(x^1000 + 1)(2^24000 (3x - 4)^12 - 2)", None, 2),
        ("(x^40 + 1)(2^24000 (x - 1)^3 - 2)", Some(&lo), 0),
        ("(x^600 + 1)(2^24000 (x - 1)^3 - 2)", Some(&lo), 0),
        ("2^24000 (x - 1)^3 (x^600 + 1) - 2", Some(&lo), 0),
    ] {
        let solver = Solver::new().with_budget(Budget::new().max_work(2_000_000));
        assert_eq!(
            solver.isolate_in(&parse(text), lo, None).map(|found| found.len()),
            Ok(roots),
            "{text}"
        );
    }
}
