//! From guesses to proven doubles, a vector of roots at a time.

use core::cmp::Ordering;

use crate::number::double_double::DoubleDouble;
use crate::number::lanes::{Lanes, MOST_LANES, OnLanes};
use crate::sign::enclose::{Coefficient, Enclosure, newton};

/// An interval with one root, a simple one.
#[derive(Clone, Copy, Default)]
pub(super) struct Candidate {
    /// A point of the interval near each end: first the end where the polynomial is negative.
    pub ends: [f64; 2],
    /// A guess, and after polishing the nearest double, or NaN where that is not proven.
    pub root: f64,
    /// Whether the guess is already better than Newton's method in `f64`.
    close: bool,
    /// After polishing, how the true root compares with `root`, if that is known.
    pub side: Option<Ordering>,
    /// Its polynomial's place among the rows.
    pub row: u32,
}

impl Candidate {
    #[inline(always)]
    pub fn new(ends: [f64; 2], root: f64, close: bool, row: u32) -> Self {
        Self { ends, root, close, side: None, row }
    }
}

/// The roots of one polynomial.
pub(super) struct OfOne<'a>(pub &'a [f64], pub &'a mut [Candidate]);

impl OnLanes for OfOne<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self, lanes: V) {
        for group in self.1.chunks_mut(V::COUNT) {
            polish(self.0, group, lanes);
        }
    }
}

/// The roots of many, each as wide as `columns` is long.
pub(super) struct OfRows<'a> {
    pub rows: &'a [f64],
    pub candidates: &'a mut [Candidate],
    pub columns: &'a mut [[f64; MOST_LANES]],
}

impl OnLanes for OfRows<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self, lanes: V) {
        let Self { rows, candidates, columns } = self;
        for group in candidates.chunks_mut(V::COUNT) {
            for lane in 0..V::COUNT {
                let row = &rows[in_lane(group, lane).row as usize * columns.len()..];
                for (column, c) in columns.iter_mut().zip(row) {
                    column[lane] = *c;
                }
            }
            polish(columns, group, lanes);
        }
    }
}

/// Spare lanes repeat the last candidate, so that they hold up no loop.
#[inline(always)]
fn in_lane(group: &[Candidate], lane: usize) -> &Candidate {
    &group[lane.min(group.len() - 1)]
}

#[inline(always)]
fn polish<V: Lanes>(p: &[impl Coefficient], group: &mut [Candidate], lanes: V) {
    let [mut negative, mut positive, mut guesses] = [[0.0; MOST_LANES]; 3];
    for lane in 0..V::COUNT {
        let &Candidate { ends, root, close, .. } = in_lane(group, lane);
        ([negative[lane], positive[lane]], guesses[lane]) =
            (if close { [root; 2] } else { ends }, root);
    }
    let x = newton(p, [lanes.load(&negative), lanes.load(&positive)], lanes.load(&guesses));
    let found = Enclosure::near(p, x);
    let (nearest, low, radius) =
        (found.nearest().store(), found.centre.low.store(), found.radius.store());
    for (lane, candidate) in group.iter_mut().enumerate().take(V::COUNT) {
        // Rounding is monotone, so a root whose double is strictly inside is inside too.
        let (high, [a, b]) = (nearest[lane], candidate.ends);
        let inside = (a < high) & (high < b) | (b < high) & (high < a);
        candidate.root = if inside { high } else { f64::NAN };
        let centre = DoubleDouble { high, low: low[lane] };
        candidate.side = Enclosure { centre, radius: radius[lane] }.side();
    }
}
