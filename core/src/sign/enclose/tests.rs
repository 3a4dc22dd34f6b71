//! The error bounds against exact arithmetic, on every kernel.

use alloc::vec::Vec;

use super::*;
use crate::number::dyadic::Dyadic;
use crate::number::lanes::OnLanes;
use crate::testing::{Rng, Test, kernels, with_roots};

type Exact = Dyadic<Test>;

fn sum(parts: &[f64]) -> Exact {
    parts.iter().fold(Exact::zero(), |sum, part| sum.plus(&Exact::from_f64(*part)))
}

/// p(x) and p′(x).
fn exactly(p: &[f64], x: &Exact) -> (Exact, Exact) {
    p.iter().rev().fold((Exact::zero(), Exact::zero()), |(value, slope), c| {
        (value.times(x).plus(&sum(&[*c])), slope.times(x).plus(&value))
    })
}

fn is_within(computed: f64, exact: &Exact, bound: f64) -> bool {
    let excess = |bound| sum(&[computed, bound]).minus(exact).mantissa.sign();
    excess(bound).is_ge() && excess(-bound).is_le()
}

/// A polynomial whose terms may underflow, and a point from 2^−60 to 2^−20 off one of its roots.
/// That root may be nearly double, or so small that a step toward it underflows.
fn case(rng: &mut Rng) -> (Vec<f64>, f64) {
    if rng.usize(..20) == 0 {
        let (height, slope) = (1e-105 * rng.f64(), 1e200 * (1.0 + rng.f64()));
        return (alloc::vec![-height, slope], height / slope);
    }
    let mut roots: Vec<_> = (0..rng.usize(1..9)).map(|_| 4.0 * rng.f64() - 2.0).collect();
    if rng.usize(..10) == 0 {
        roots.push(roots[0]);
    }
    let p = with_roots([1.0, 1.0, 1.0, 1e-260, 1e-305][rng.usize(..5)], &roots);
    (p, roots[0] * (1.0 + rng.f64() / (1u64 << rng.u32(20..=60)) as f64))
}

/// The tangent at a point, and one step from there.
struct Step<'a>(&'a [f64], f64);

impl OnLanes for Step<'_> {
    type Output = [f64; 7];

    fn run<V: Lanes>(self, lanes: V) -> [f64; 7] {
        let Tangent { value, slope, size } = Tangent::new(self.0, lanes.splat(self.1));
        let root = Enclosure::step(self.0, lanes.splat(self.1));
        [value, slope, size, root.centre.high, root.centre.low, root.radius, root.nearest()]
            .map(|x| x.store()[V::COUNT - 1])
    }
}

#[test]
fn a_tangent_is_within_its_bounds() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..3000 {
        let (p, x) = case(&mut rng);
        let (m, exact) = (p.len() as f64, exactly(&p, &sum(&[x])));
        for kernel in kernels() {
            let [value, slope, size, ..] = kernel.on_lanes(Step(&p, x));
            let noise = m * m * UNIT * size;
            assert!(is_within(value, &exact.0, UNIT * (value.abs() + 4.0 * noise)), "{p:?} {x}");
            assert!(is_within(slope, &exact.1, 2.0 * noise / x.abs()), "{p:?} {x}");
        }
    }
}

#[test]
fn signs_differ_across_an_enclosure_and_across_its_double() {
    let (mut rng, mut enclosed, mut rounded) = (Rng::with_seed(2), 0, 0);
    for _ in 0..3000 {
        let (p, x) = case(&mut rng);
        let sign = |parts: &[f64]| exactly(&p, &sum(parts)).0.mantissa.sign();
        for kernel in kernels() {
            let [.., high, low, radius, nearest] = kernel.on_lanes(Step(&p, x));
            if radius.is_finite() {
                let [below, above] = [-0.75, 0.75].map(|by| sign(&[high, low, by * radius]));
                assert!(below.is_ne() && below == above.reverse(), "{p:?} {x}");
                let centre = DoubleDouble { high, low };
                if let Some(side) = (Enclosure { centre, radius }).side() {
                    assert_eq!(
                        sign(&[high]),
                        if side.is_gt() { below } else { above },
                        "{p:?} {x}"
                    );
                }
                enclosed += 1;
            }
            if !nearest.is_nan() {
                let halfway = |next: f64| sign(&[nearest, (next - nearest) / 2.0]);
                assert_ne!(halfway(nearest.next_down()), halfway(nearest.next_up()), "{p:?} {x}");
                rounded += 1;
            }
        }
    }
    assert!(rounded > 1000 && enclosed > rounded, "{enclosed} enclosed, {rounded} rounded");
}

#[test]
fn an_enclosure_decides_nothing_that_its_root_can_reach() {
    let radius = UNIT / 1024.0;
    let at = |low: f64| Enclosure { centre: DoubleDouble { high: 1.5, low }, radius };
    for sign in [1.0, -1.0] {
        assert!(at(sign * (UNIT - 0.75 * radius)).nearest().is_nan());
        assert_eq!(at(sign * (UNIT - 2.0 * radius)).nearest(), 1.5);
        assert_eq!(at(sign * 0.75 * radius).side(), None);
        assert_eq!(at(sign * 2.0 * radius).side(), sign.partial_cmp(&0.0));
    }
}

#[test]
fn nothing_is_enclosed_at_a_near_miss_or_where_only_the_slope_overflows() {
    let miss = [1.0 + f64::EPSILON, -2.0, 1.0];
    let steep = [-f64::MAX / 4.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, f64::MAX / 4.0];
    for kernel in kernels() {
        let radius = |p: &[f64], x: f64| kernel.on_lanes(Step(p, x))[5];
        assert!((0..52).all(|i| radius(&miss, 1.0 + 1.0 / (1u64 << i) as f64).is_infinite()));
        assert!(radius(&steep, 1.001).is_infinite());
    }
}
