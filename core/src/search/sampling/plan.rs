//! Where to sample next. The choice is a guess, and must be the same on every run.
//!
//! The error bound of the lanes relies on two things here: points ascend, and each has at most
//! `POINT_BITS` significant bits.

use alloc::vec;
use alloc::vec::Vec;

use super::changes;
use super::digits::LANES;
use super::lanes::POINT_BITS;
use super::sampler::{Point, Sample};
use crate::number::scalar::two_to;
use crate::number::wide::Wide;

// These values are set by the samples that the race's real-rooted cases take: under 3 a root.

/// The spacing of roots is estimated over this many neighbours on one side.
const NEIGHBOURS: usize = 4;
/// A gap with no sign change is split while it is wider than this share of that spacing.
const FIRST_SHARE: f64 = 0.45;
/// A gap with a sign change, which would have to hide three roots, may be this much wider.
const CHANGE_FACTOR: f64 = 2.2;
/// When no gap is that wide and few roots are missing, the share shrinks by this factor…
const TIGHTENING: f64 = 0.6;
/// …but not below this, where a split of the node is cheaper.
const LEAST_SHARE: f64 = 0.09;
/// A value this many bits below the chord of its neighbours' is a dip.
const DIP_BITS: f64 = 0.2;

/// A grid between lo and hi with equal numbers of points in each octave.
pub(super) fn first_points(lo: f64, hi: f64, wanted: usize) -> Vec<Point> {
    // The bits of a float are nearly its logarithm.
    let (from, length) = (lo.to_bits(), hi.to_bits() - lo.to_bits());
    let count = (wanted / 2).next_multiple_of(LANES).max(LANES) as u64;
    let post = |i: u64| f64::from_bits(from + length / count * i);
    let point = |i| Some(Point { x: point_in(post(i), post(i + 1), i)?, expected_log: f64::NAN });
    (0..count).filter_map(point).collect()
}

/// A short point near the middle of (lo, hi), if the lanes can hold one. It is moved a little by
/// `seed`, so that a regular grid does not keep step with regular roots.
pub(super) fn point_in(lo: f64, hi: f64, seed: u64) -> Option<f64> {
    let hi = hi.min(8.0 * lo);
    let unit = Wide::new(hi - lo, 0).exponent - 4;
    let finest = Wide::new(hi, 0).exponent + 1 - POINT_BITS;
    if hi <= lo || unit < finest {
        return None;
    }
    // A few more bits keep the point off roots that are short fractions.
    let unit = finest.max(unit - 6);
    let jitter = (seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 56) as f64 / 2048.0;
    let steps = (lo + (hi - lo) * (0.4375 + jitter)) * two_to(-unit);
    Some((steps as i64 | 1) as f64 * two_to(unit))
}

/// Chooses the points of each later round.
pub(super) struct Planner {
    wanted: usize,
    share: f64,
    seed: u64,
}

impl Planner {
    pub fn new(wanted: usize) -> Self {
        Self { wanted, share: FIRST_SHARE, seed: 0 }
    }

    /// Points in the gaps that may hide roots, ascending.
    pub fn next_points(&mut self, samples: &[Sample]) -> Vec<Point> {
        let roots: Vec<f64> = changes(samples).map(|pair| pair[0].x.midpoint(pair[1].x)).collect();
        let suspicion = suspicion(samples, &roots);
        let mostly_real = 4 * roots.len() >= 3 * self.wanted;
        let worst = suspicion.iter().copied().fold(0.0, f64::max);
        while worst <= self.share && mostly_real && self.share * TIGHTENING >= LEAST_SHARE {
            self.share *= TIGHTENING;
        }
        let suspects = samples.windows(2).zip(suspicion).filter(|(_, score)| *score > self.share);
        let suspects: Vec<_> = suspects.map(|(pair, _)| pair).collect();

        // Lanes that would stay empty split each gap further.
        let parts = (LANES / suspects.len().max(1)).clamp(1, 7);
        let mut points = Vec::with_capacity(suspects.len() * parts);
        for pair in suspects {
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

/// For each gap between samples, its width as a share of the spacing of the `roots` seen nearby,
/// or infinity beside a dip.
fn suspicion(samples: &[Sample], roots: &[f64]) -> Vec<f64> {
    let spacing = |root: usize| {
        let run = |first: usize| Some(roots.get(first + NEIGHBOURS)? - roots[first]);
        let runs = [root.checked_sub(NEIGHBOURS).and_then(run), run(root)];
        runs.into_iter().flatten().fold(f64::INFINITY, f64::min) / NEIGHBOURS as f64
    };
    let mut scores = vec![0.0; samples.len() - 1];
    if let [first, .., last] = *roots {
        let (mut passed, mut before, mut after) = (0, f64::INFINITY, spacing(0));
        for (score, pair) in scores.iter_mut().zip(samples.windows(2)) {
            let beyond = (first - pair[1].x).max(pair[0].x - last).max(0.0);
            *score = (pair[1].x - pair[0].x) / (before.min(after) + beyond);
            if pair[0].sign != pair[1].sign {
                *score /= CHANGE_FACTOR;
                passed += 1;
                (before, after) = (after, spacing(passed.min(roots.len() - 1)));
            }
        }
    }
    // Between the roots of a real-rooted polynomial, log |P| is concave. A dip shows roots nearby.
    for (gap, triple) in samples.windows(3).enumerate() {
        let [a, b, c] = [triple[0], triple[1], triple[2]];
        let chord = (a.log * (c.x - b.x) + c.log * (b.x - a.x)) / (c.x - a.x);
        if a.sign == b.sign && b.sign == c.sign && b.log < chord - DIP_BITS {
            scores[gap..gap + 2].fill(f64::INFINITY);
        }
    }
    scores
}
