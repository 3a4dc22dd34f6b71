//! Counts of the work done.

use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Something that the solver counts.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "accelerators"), allow(dead_code))]
pub(crate) enum Event {
    Node,
    Shift,
    Sample,
    Expansion,
    Panorama,
    SquareFree,
    Pivot,
    Centre,
    Frame,
    SettledByMachine,
    SettledByBisection,
    SettledByFloats,
    SettledBySigns,
    SettledByZoom,
    SettledBySignAtOne,
}

/// The name of each [`Event`], in order.
const NAMES: [&str; 15] = [
    "nodes",
    "shifts",
    "samples",
    "expansions",
    "panoramas",
    "square_free_checks",
    "pivots",
    "centres",
    "frames",
    "settled_by_machine",
    "settled_by_bisection",
    "settled_by_floats",
    "settled_by_signs",
    "settled_by_zoom",
    "settled_by_sign_at_one",
];

#[derive(Debug, Default)]
pub(crate) struct Counters([AtomicUsize; NAMES.len()]);

impl Counters {
    #[inline]
    pub fn add(&self, event: Event, times: usize) {
        self.0[event as usize].fetch_add(times, Relaxed);
    }

    pub fn snapshot(&self, work: usize) -> Stats {
        Stats { work, counts: self.0.each_ref().map(|count| count.load(Relaxed)) }
    }
}

/// What a [`Solver`](crate::Solver) has done so far.
#[derive(Clone, Debug)]
pub struct Stats {
    work: usize,
    counts: [usize; NAMES.len()],
}

impl Stats {
    /// The work done, in the units of [`Budget::max_work`](crate::Budget::max_work).
    pub fn work(&self) -> usize {
        self.work
    }

    /// Each count with its name: the nodes searched, the Taylor shifts, and how many nodes each
    /// accelerator settled. Later releases may add names.
    pub fn counts(&self) -> impl Iterator<Item = (&'static str, usize)> + use<> {
        NAMES.into_iter().zip(self.counts)
    }
}
