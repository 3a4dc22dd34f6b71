//! Two roots that may be very close, or just not real.
//!
//! Halving would take a step for each bit that they share, and `f64` cannot tell them apart after
//! about 26. But where the polynomial bends only one way, its compensated value at the critical
//! point decides.

use super::node::{Node, Term};
use crate::number::scalar::two_to;
use crate::sign::enclose::{Tangent, UNIT, newton};

pub(super) enum Pair {
    /// The node has no root.
    Complex,
    /// It has one simple root on each side of `centre`, at about this distance.
    Real { centre: f64, distance: f64 },
    /// It may have a double root. Halving will not tell.
    Touching,
}

/// Tries to settle a node of p, where the signs at both ends are known. `inside` are two points of
/// the node near its ends, and `spare` has room for p.
pub(super) fn settle(
    p: &[f64],
    scale: f64,
    (node, terms): (&Node, &[Term]),
    inside: [f64; 2],
    spare: &mut [f64],
) -> Option<Pair> {
    let (n, sign) = (p.len() - 1, 1f64.copysign(terms[0][0]));
    let falls = sign * (terms[0][0] - terms[1][0]);
    let rises = sign * (terms[n][0] - terms[n - 1][0]);
    if !(sign * terms[n][0] > 0.0 && falls > 0.0 && rises > 0.0) {
        return None;
    }
    let bend = least_bend(node, terms, sign)?;

    let derivative = &mut spare[..n];
    for ((slope, c), i) in derivative.iter_mut().zip(&p[1..]).zip(1..) {
        *slope = c * f64::from(i);
    }
    let [near, far] = inside;
    let ends = if sign * scale > 0.0 { [near, far] } else { [far, near] };
    let centre = newton(derivative, ends, scale * node.at(falls / (falls + rises)));
    if !(near.abs() < centre.abs() && centre.abs() < far.abs() && centre * scale > 0.0) {
        return None;
    }

    // Both errors are twice what `Tangent` allows.
    let Tangent { value, slope, size } = Tangent::new(p, centre);
    let noise = (p.len() * p.len()) as f64 * 4.0 * UNIT * size;
    let error = 2.0 * UNIT * (value.abs() + noise);
    if sign * value < -error {
        let rise = |(bend, slope): (f64, f64), c: &f64| (bend * centre + slope, slope * centre + c);
        let (second, _) = derivative.iter().rev().fold((0.0, 0.0), rise);
        return Some(Pair::Real { centre, distance: libm::sqrt((2.0 * value / second).abs()) });
    } else if sign * value > error {
        // In the node's own variable, from 0 to 1, sign · q has a second derivative above `bend`. So
        // it stays above q − q′²/(2 · bend), for q and q′ at the centre. With w = 1 − t = s/(s + x),
        // those are wⁿ · p and 2^−depth · wⁿ⁻¹ · ((s + x) p′ − n p). The test spares a factor 2.
        let slope = (scale + centre).abs() * (slope.abs() + noise / centre.abs());
        let slope = (slope + n as f64 * (value.abs() + error)) * two_to(-i64::from(node.depth));
        let w = scale / (scale + centre);
        let power = (2..n).fold(1.0, |power, _| power * w) + f64::MIN_POSITIVE;
        let clear = slope / bend * (slope / (value.abs() - error)) * power < 1.0;
        return clear.then_some(Pair::Complex);
    }
    Some(Pair::Touching)
}

/// A positive lower bound on the second derivative of sign · q in the node's own variable. That has
/// n(n − 1) times the second differences as its Bernstein coefficients.
fn least_bend(node: &Node, terms: &[Term], sign: f64) -> Option<f64> {
    // Two sums round here, each by at most u times the sizes.
    let error = node.error(terms) + 2.0 * UNIT;
    let mut least = f64::INFINITY;
    for three in terms.windows(3) {
        let [a, b, c] = [three[0], three[1], three[2]];
        let bend = sign * (a[0] + c[0] - 2.0 * b[0]) - error * (a[1] + c[1] + 2.0 * b[1]);
        least = least.min((bend > 0.0).then_some(bend)?);
    }
    let bend = least * ((terms.len() - 1) * (terms.len() - 2)) as f64;
    bend.is_finite().then_some(bend)
}
