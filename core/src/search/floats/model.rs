//! A polynomial of degree 15 that stands in for one of any degree on a short interval.
//!
//! On x = x₀(1 + ρτ), −1 ≤ τ ≤ 1, the input over a positive multiple of x^m is
//! g(τ) = Σ cᵢ (1 + ρτ)^dᵢ, where cᵢ is the term at x₀ and dᵢ its exponent less m. Taking m near
//! the heaviest terms keeps the dᵢ that matter small. The model is g's Taylor polynomial, with
//! coefficients gⱼ = ρʲ Σ cᵢ C(dᵢ, j).
//!
//! # Error bound
//!
//! Let Gᵢ ≥ (1 − ρ)^−|dᵢ|. It bounds both (1 + ρτ)^dᵢ and Σⱼ |C(dᵢ, j)| ρʲ.
//!
//! - *Noise.* Each product in a gⱼ carries the coefficient's own error and these roundings: one
//!   for each unit of exponent in the power of x₀, 17 in forming cᵢ C(dᵢ, j) j!, 49 in the factor
//!   ρʲ/j!, and an eighth of the terms plus 8 in the sum. With γ for their total, the gⱼ are off by
//!   at most Σ |cᵢ| (errorᵢ + γ) Gᵢ together. That bounds the effect on the value, and 15 times it
//!   the effect on the slope. The change of basis moves each Bernstein coefficient by 18 more
//!   roundings of that sum, which again moves the slope by at most 15 times as much.
//! - *Remainder.* Let sᵢ = (1 + errorᵢ) |cᵢ| bound the true term. By Lagrange's form the remainder
//!   is at most ρ¹⁶ Σ sᵢ |C(dᵢ, 16)| Gᵢ (1 − ρ)^−16, and its slope at most 16 times that.
//! - *Terms left out.* Each is below `NEGLIGIBLE` times the size of a term that stays, so below
//!   that share of Σ sᵢ Gᵢ. Its slope is at most degree · ρ/(1 − ρ) times as much.
//! - *Range.* The largest |cᵢ| is within 2^±4 of 1. One that is clamped up to 2^−1000 errs by
//!   less than 2^−890 even times Gᵢ ≤ 2^`MAX_GROWTH`; that and any underflow are far below γ times
//!   the largest term. Products stay below 2^(31·16 + 80), so nothing overflows.
//!
//! `SLACK` covers second-order terms and the rounding of the bounds themselves.

use alloc::vec::Vec;
use core::ops::Range;

use super::bernstein::{Bernstein, ORDER};
use super::terms::{NEGLIGIBLE, Terms};
use crate::number::scalar::two_to;
use crate::number::wide::{Wide, two_to_above};

/// Terms are summed in this many lanes on every kernel, so that all round alike.
const LANES: usize = 8;
/// An interval is too wide for a model where a term can grow by more than this many bits in it.
const MAX_GROWTH: f64 = 40.0;
const SLACK: f64 = 1.001;

/// The model of one interval.
pub(super) struct Model {
    pub polynomial: Bernstein,
    /// The error in the value that no shorter interval would reduce.
    pub noise: f64,
    /// The error in the value from cutting off the series.
    pub remainder: f64,
    /// The whole error in the derivative, times the width of the interval.
    pub slope_error: f64,
}

/// The interval from (centre − radius) · 2^exponent to (centre + radius) · 2^exponent, inside one
/// octave, so that radius/centre ≤ 1/3.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub centre: f64,
    pub radius: f64,
    pub exponent: i64,
}

impl Cell {
    /// The cell between two points of the halving, unless they are more than an octave apart.
    pub fn between(lo: Wide, hi: Wide) -> Option<Self> {
        let (from, to) = (lo.mantissa, hi.over_two_to(lo.exponent));
        let cell =
            Self { centre: from.midpoint(to), radius: (to - from) / 2.0, exponent: lo.exponent };
        (to <= 2.0).then_some(cell)
    }

    pub fn ends(self) -> [Wide; 2] {
        [self.centre - self.radius, self.centre + self.radius].map(|x| Wide::new(x, self.exponent))
    }

    pub fn halves(self) -> [Self; 2] {
        let radius = self.radius / 2.0;
        [self.centre - radius, self.centre + radius].map(|centre| Self { centre, radius, ..self })
    }
}

impl Model {
    /// The model of the terms in `range`, where the others are negligible on the cell. `None`
    /// where the cell is too wide. `buffer` is scratch space.
    #[inline(always)]
    pub fn new(
        terms: &Terms,
        range: Range<usize>,
        cell: Cell,
        buffer: &mut Vec<f64>,
    ) -> Option<Self> {
        let (powers, errors) = (&terms.powers[range.clone()], &terms.errors[range.clone()]);
        let (lowest, highest) = (powers[0], powers[powers.len() - 1]);
        let rho = cell.radius / cell.centre;
        let stretch = rho / (1.0 - rho);
        // log₂ of 1/(1 − ρ) is at most this.
        let rate = 1.443 * stretch;
        if rate * (highest - lowest) > 2.0 * MAX_GROWTH {
            return None;
        }
        let heaviest = weigh(terms, range, Wide::new(cell.centre, cell.exponent), buffer);
        // With few enough powers, the model is the polynomial itself.
        let m = if highest - lowest < ORDER as f64 { lowest } else { heaviest };
        if rate * (highest - m).max(m - lowest) > MAX_GROWTH {
            return None;
        }

        let mut sums = Sums::default();
        let (blocks, _) = powers.as_chunks::<LANES>();
        let weights = buffer.as_chunks::<LANES>().0;
        for ((c, powers), errors) in weights.iter().zip(blocks).zip(errors.as_chunks().0) {
            sums.add(*c, powers.map(|power| power - m), *errors, rate);
        }
        let done = blocks.len() * LANES;
        if done < powers.len() {
            let padded = |values: &[f64], less: f64| -> [f64; LANES] {
                core::array::from_fn(|lane| values.get(done + lane).map_or(0.0, |x| x - less))
            };
            sums.add(padded(buffer, 0.0), padded(powers, m), padded(errors, 0.0), rate);
        }

        let mut factor = 1.0;
        let mut taylor = [0.0; ORDER];
        for (j, (coefficient, moment)) in (1..).zip(taylor.iter_mut().zip(sums.moments)) {
            *coefficient = factor * total(moment);
            factor *= rho / f64::from(j);
        }
        let roundings = highest - lowest + (powers.len() / LANES + 96) as f64;
        let (mass, own) = (total(sums.mass), total(sums.own_error));
        let rounding = own + roundings * (f64::EPSILON / 2.0) * (mass + own);
        let left_out = (terms.len() - powers.len()) as f64 * NEGLIGIBLE * (mass + own);
        let remainder = factor * total(sums.remainder) * two_to_above(rate * ORDER as f64);
        Some(Self {
            polynomial: Bernstein::from_taylor(&taylor),
            noise: SLACK * (rounding + left_out),
            remainder: SLACK * remainder,
            slope_error: (2.0 * SLACK)
                * (ORDER as f64 * (rounding + remainder) + left_out * terms.degree() * stretch),
        })
    }

    /// The model on the lower and upper half of its interval.
    #[inline(always)]
    pub fn halves(&self) -> [Self; 2] {
        let half = |polynomial| Self { polynomial, slope_error: self.slope_error / 2.0, ..*self };
        let [lower, upper] = self.polynomial.halves();
        [half(lower), half(upper)]
    }
}

/// Fills `weights` with the terms at x, all scaled by one positive factor that brings the largest
/// near 1. Returns the whole number nearest the mean of their exponents, by weight.
#[inline(always)]
fn weigh(terms: &Terms, range: Range<usize>, x: Wide, weights: &mut Vec<f64>) -> f64 {
    let (values, powers) = (&terms.values[range.clone()], &terms.powers[range.clone()]);
    let level = terms.level(x.log2(), range) - powers[0] * x.log2();
    // The running power of x is mantissa · 2^exponent, with a mantissa between 1 and 2^65.
    let (mut mantissa, mut exponent, mut reached) = (1.0, -(level as i64), powers[0]);
    let (mut mass, mut moment) = (0.0, 0.0);
    weights.resize(values.len(), 0.0);
    for ((weight, value), &power) in weights.iter_mut().zip(values).zip(powers) {
        if power > reached {
            let step = if power == reached + 1.0 { x } else { x.pow((power - reached) as u64) };
            (mantissa, exponent, reached) =
                (mantissa * step.mantissa, exponent + step.exponent, power);
        }
        if mantissa >= two_to(64) {
            Wide { mantissa, exponent } = Wide::new(mantissa, exponent);
        }
        *weight = mantissa * value.over_two_to(-exponent);
        mass += weight.abs();
        moment += weight.abs() * power;
    }
    ((moment / mass + 0.5) as i64 as f64).clamp(powers[0], reached)
}

/// The sums over the terms, lane by lane.
#[derive(Default)]
struct Sums {
    /// Σ cᵢ C(dᵢ, j) j!.
    moments: [[f64; LANES]; ORDER],
    /// Σ |cᵢ| Gᵢ.
    mass: [f64; LANES],
    /// Σ |cᵢ| errorᵢ Gᵢ.
    own_error: [f64; LANES],
    /// Σ |cᵢ| (1 + errorᵢ) |C(dᵢ, 16)| 16! Gᵢ.
    remainder: [f64; LANES],
}

impl Sums {
    #[inline(always)]
    #[allow(clippy::needless_range_loop, reason = "one index walks several arrays in step")]
    fn add(&mut self, c: [f64; LANES], d: [f64; LANES], error: [f64; LANES], rate: f64) {
        let mut product = c;
        for j in 0..ORDER {
            for lane in 0..LANES {
                self.moments[j][lane] += product[lane];
                product[lane] *= d[lane] - j as f64;
            }
        }
        for lane in 0..LANES {
            let growth = two_to_above(rate * d[lane].abs());
            self.mass[lane] += c[lane].abs() * growth;
            self.own_error[lane] += c[lane].abs() * growth * error[lane];
            self.remainder[lane] += product[lane].abs() * growth * (1.0 + error[lane]);
        }
    }
}

#[inline(always)]
fn total([a, b, c, d, e, f, g, h]: [f64; LANES]) -> f64 {
    ((a + e) + (c + g)) + ((b + f) + (d + h))
}
