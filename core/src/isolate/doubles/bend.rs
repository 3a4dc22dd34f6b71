//! Two roots that may be very close, or just not real.
//!
//! Halving would take a step for each bit that they share, and `f64` cannot tell them apart after
//! about 26. But where the polynomial bends only one way, it has at most two roots, and its
//! compensated value at the critical point decides.

use super::node::Node;
use crate::search::pairs::Pair;
use crate::sign::enclose::{Tangent, UNIT, newton};

pub(super) enum Verdict {
    NoRoot,
    /// There is one simple root on each side of `centre`, about `step` farther from 0 and nearer.
    TwoRoots {
        centre: f64,
        step: f64,
    },
    /// There may be a double root. Halving will not tell.
    Touching,
}

/// Tries to settle a bounded node of p, where the signs at both ends are known.
#[inline(always)]
pub(super) fn settle(
    p: &[f64],
    scale: f64,
    node: Node,
    terms: &[Pair],
    spare: &mut [f64],
) -> Option<Verdict> {
    let (n, sign) = (p.len() - 1, 1f64.copysign(terms[0][0]));
    let falls = sign * (terms[0][0] - terms[1][0]);
    let rises = sign * (terms[n][0] - terms[n - 1][0]);
    if !((sign * terms[n][0] > 0.0) & (falls > 0.0) & (rises > 0.0)) {
        return None;
    }
    let bend = least_bend(terms, sign)?;

    let derivative = &mut spare[..n];
    for ((slope, c), i) in derivative.iter_mut().zip(&p[1..]).zip(1..) {
        *slope = c * f64::from(i);
    }
    let [near, far] = node.inside(scale);
    let ends = core::hint::select_unpredictable(sign * scale > 0.0, [near, far], [far, near]);
    let centre = newton(derivative, ends, node.at([falls, falls + rises], scale));
    if !(near.abs() < centre * scale.signum() && centre.abs() < far.abs()) {
        return None;
    }

    // Both errors are twice what `Tangent` allows.
    let tangent @ Tangent { value, slope, size } = Tangent::new(p, centre);
    let noise = f64::from((p.len() * p.len()) as u32) * 4.0 * UNIT * size;
    let error = tangent.error(p.len());
    if sign * value < -error {
        let rise =
            |(second, first): (f64, f64), c: &f64| (second * centre + first, first * centre + c);
        let (second, _) = derivative.iter().rev().fold((0.0, 0.0), rise);
        let step = libm::sqrt((2.0 * value / second).abs()).copysign(centre);
        Some(Verdict::TwoRoots { centre, step })
    } else if sign * value > error {
        // In the node's own variable, from 0 to 1, sign · q has a second derivative above `bend`. So
        // it stays above q − q′²/(2 · bend), for q and q′ at the centre. With w = 1 − t = s/(s + x),
        // those are wⁿ · p and width · wⁿ⁻¹ · ((s + x) p′ − n p). The test spares a factor 2.
        let slope = (scale + centre).abs() * (slope.abs() + noise / centre.abs());
        let slope = (slope + f64::from(n as u32) * (value.abs() + error)) * node.width();
        let w = scale / (scale + centre);
        let power = (2..n).fold(1.0, |power, _| power * w) + f64::MIN_POSITIVE;
        (slope / bend * (slope / (value.abs() - error)) * power < 1.0).then_some(Verdict::NoRoot)
    } else {
        Some(Verdict::Touching)
    }
}

/// A positive lower bound on the second derivative of sign · q in the node's own variable, but for
/// a few roundings. Its Bernstein coefficients are n(n − 1) times the second differences.
#[inline(always)]
pub(super) fn least_bend(terms: &[Pair], sign: f64) -> Option<f64> {
    let bend = |three: &[Pair]| {
        let (ends, middle) = (three[0][0] + three[2][0], 2.0 * three[1][0]);
        // The last term, and the factor, cover the roundings here.
        let error = three[0][1] + three[2][1] + 2.0 * three[1][1] + UNIT * ends.abs();
        sign * (ends - middle) - 1.01 * error
    };
    let least = terms.windows(3).map(bend).reduce(|a, b| if a < b { a } else { b })?;
    (least > 0.0).then(|| least * f64::from(((terms.len() - 1) * (terms.len() - 2)) as u32))
}
