//! Turns what is known about consecutive stretches of the axis into roots and doubts.

use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::number::wide::Wide;

/// Two doubts are merged where the gap between them is at most this much of the wider.
const FRINGE: f64 = 0.25;

/// What is proven about the polynomial on a closed stretch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    /// It has no root.
    Clear,
    /// Over some power of x, it has a positive slope. So it is negative before a root and positive
    /// after it, and a run of such stretches holds at most one root, a simple one.
    Rising,
    /// Likewise, with a negative slope.
    Falling,
    Unknown,
}

/// A point, with the polynomial's sign there if that is certain and so not zero.
#[derive(Clone, Copy, Debug)]
pub(in crate::search) struct Mark {
    pub x: Wide,
    pub sign: Option<Ordering>,
}

/// The open interval between two marks.
#[derive(Clone, Copy, Debug)]
pub(in crate::search) struct Span {
    pub lo: Mark,
    pub hi: Mark,
}

impl Span {
    /// The width as a fraction of the upper end.
    fn relative_width(&self) -> f64 {
        1.0 - self.lo.x.over_two_to(self.hi.x.exponent) / self.hi.x.mantissa
    }
}

/// Where the roots are. Each lies in one of these intervals, which are ascending and disjoint.
#[derive(Debug, Default)]
pub(in crate::search) struct Survey {
    /// Intervals with exactly one root, a simple one, and with certain signs at their ends.
    pub roots: Vec<Span>,
    /// Intervals about which nothing is known.
    pub doubts: Vec<Span>,
}

/// A survey that is being made from left to right.
pub(super) struct Trace {
    survey: Survey,
    /// The last point with a certain sign, or the start.
    anchor: Mark,
    /// The shape of everything since the anchor.
    run: Option<Shape>,
}

impl Trace {
    pub fn new(start: Mark) -> Self {
        Self { survey: Survey::default(), anchor: start, run: None }
    }

    /// Adds the stretch from `lo`, where the last one ended, to `hi`.
    pub fn add(&mut self, lo: Mark, shape: Shape, hi: Mark) {
        self.mark(lo);
        self.run =
            Some(if self.run.is_none_or(|run| run == shape) { shape } else { Shape::Unknown });
        self.mark(hi);
    }

    fn mark(&mut self, mark: Mark) {
        if mark.sign.is_some() {
            self.close(mark);
        }
    }

    fn close(&mut self, hi: Mark) {
        let lo = core::mem::replace(&mut self.anchor, hi);
        let certain = lo.sign.is_some() && hi.sign.is_some();
        match self.run.take() {
            None | Some(Shape::Clear) => {}
            Some(Shape::Rising | Shape::Falling) if certain => {
                self.survey.roots.extend((lo.sign != hi.sign).then_some(Span { lo, hi }));
            }
            Some(_) => self.doubt(Span { lo, hi }),
        }
    }

    /// Adds a doubt. A wide one has a fringe of narrow ones, which it takes in with all between.
    fn doubt(&mut self, mut doubt: Span) {
        let Survey { roots, doubts } = &mut self.survey;
        while let Some(last) = doubts.pop_if(|last| {
            let gap = Span { lo: last.hi, hi: doubt.lo };
            gap.relative_width() <= FRINGE * last.relative_width().max(doubt.relative_width())
        }) {
            doubt.lo = last.lo;
        }
        roots.truncate(roots.partition_point(|root| root.lo.x < doubt.lo.x));
        doubts.push(doubt);
    }

    /// The survey, where the last stretch ended at x.
    pub fn finish(mut self, x: Wide) -> Survey {
        self.close(Mark { x, sign: None });
        self.survey
    }
}
