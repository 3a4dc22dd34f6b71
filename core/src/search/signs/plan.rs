//! Where to sample next. Nothing here needs to be right, only the same on every run.

use alloc::vec;
use alloc::vec::Vec;

use super::Sample;
use super::lanes::{LANES, POINT_BITS};
use crate::search::floats::{Wide, two_to};

/// A gap is split when it lies this many gaps or fewer from the evidence.
const REACH: usize = 2;
/// A value this many bits below the chord of its neighbours' is a dip.
const DIP_BITS: f64 = 0.3;
/// How often all gaps near a sign change may be split for want of better evidence.
const BLIND_ROUNDS: usize = 3;

/// A point to sample.
#[derive(Clone, Copy, Debug)]
pub(super) struct Point {
    pub x: f64,
    /// A low guess at log₂ of the value, or NaN.
    pub expected_log: f64,
}

/// A grid between lo and hi with equal numbers of points in each octave.
pub(super) fn first_points(lo: f64, hi: f64, wanted: usize) -> Vec<Point> {
    // The bits of a float are nearly its logarithm.
    let (from, length) = (lo.to_bits(), hi.to_bits() - lo.to_bits());
    let count = (wanted / 4).next_multiple_of(LANES).max(LANES) as u64;
    let post = |i: u64| f64::from_bits(from + length / count * i);
    let point = |i| Some(Point { x: point_in(post(i), post(i + 1), i)?, expected_log: f64::NAN });
    (0..count).filter_map(point).collect()
}

/// A short point near the middle of (lo, hi), if the lanes can hold one. It is moved a little by
/// `seed`, so that a regular grid does not keep step with regular roots.
fn point_in(lo: f64, hi: f64, seed: u64) -> Option<f64> {
    let hi = hi.min(8.0 * lo);
    let unit = Wide::new(hi - lo, 0).exponent - 4;
    if unit <= Wide::new(hi, 0).exponent - POINT_BITS {
        return None;
    }
    let jitter = (seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 56) as f64 / 2048.0;
    let steps = (lo + (hi - lo) * (0.4375 + jitter)) * two_to(-unit);
    Some((steps as i64 | 1) as f64 * two_to(unit))
}

/// Chooses the points of each later round.
pub(super) struct Planner {
    wanted: usize,
    blind_rounds: usize,
    seed: u64,
}

impl Planner {
    pub fn new(wanted: usize) -> Self {
        Self { wanted, blind_rounds: 0, seed: 0 }
    }

    /// Points in the gaps that may hide roots, ascending, where `found` sign changes are known.
    pub fn next_points(&mut self, samples: &[Sample], found: usize) -> Vec<Point> {
        let mut suspects = suspects(samples);
        let mostly_real = 4 * found >= 3 * self.wanted;
        if !suspects.contains(&true) && mostly_real && self.blind_rounds < BLIND_ROUNDS {
            self.blind_rounds += 1;
            for (gap, pair) in samples.windows(2).enumerate() {
                if pair[0].sign != pair[1].sign {
                    flag(&mut suspects, gap.saturating_sub(REACH), gap + REACH);
                }
            }
        }

        // Lanes that would stay empty split each gap further.
        let count = suspects.iter().filter(|suspect| **suspect).count();
        let parts = (LANES / count.max(1)).clamp(1, 7);
        let mut points = Vec::with_capacity(count * parts);
        for (pair, _) in samples.windows(2).zip(suspects).filter(|(_, suspect)| *suspect) {
            let step = (pair[1].x - pair[0].x) / (parts + 1) as f64;
            for part in 0..parts {
                self.seed += 1;
                let from = pair[0].x + step * (part as f64 + 0.5);
                let x = point_in(from, from + step, self.seed);
                points.extend(x.map(|x| Point { x, expected_log: pair[0].log.min(pair[1].log) }));
            }
        }
        points
    }
}

fn flag(suspects: &mut [bool], first: usize, last: usize) {
    let end = suspects.len().min(last + 1);
    suspects[first..end].fill(true);
}

/// For each gap between samples, whether it may hide roots.
fn suspects(samples: &[Sample]) -> Vec<bool> {
    let mut suspects = vec![false; samples.len() - 1];
    for (gap, triple) in samples.windows(3).enumerate() {
        let [a, b, c] = [triple[0], triple[1], triple[2]];
        let (left, right) = (b.x - a.x, c.x - b.x);
        if a.sign != b.sign && b.sign != c.sign {
            // One sample between two roots is too few to be sure of the roots nearby.
            let widest = left.max(right);
            for near in gap.saturating_sub(REACH)..suspects.len().min(gap + 2 + REACH) {
                suspects[near] |= samples[near + 1].x - samples[near].x > 0.6 * widest;
            }
        } else if a.sign == b.sign && b.sign == c.sign {
            // Between the real roots of a real-rooted polynomial, log |P| is concave.
            let chord = (a.log * right + c.log * left) / (left + right);
            if b.log < chord - DIP_BITS {
                flag(&mut suspects, gap, gap + 1);
            }
        }
        // A gap far wider than its neighbour has been passed over.
        suspects[gap] |= left > 5.0 * right && b.sign != c.sign;
        suspects[gap + 1] |= right > 5.0 * left && a.sign != b.sign;
    }
    suspects
}
