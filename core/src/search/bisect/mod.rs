//! Dense input of low and middle degree: bisection in `f64`, about one centre after another.
//!
//! A *frame* is the Taylor expansion about a centre, in floats with error bounds. The first has its
//! centre at 0. Each [`side`] of a frame is searched by Descartes' rule, which leaves roots and
//! doubts. A doubt gets a frame of its own: at its middle, or where Schröder's method finds a
//! cluster. Near its centre nothing cancels, so 53 bits go a long way again.
//!
//! A new frame is its parent, shifted in floats. Only the low coefficients that this leaves
//! inaccurate are computed from the input. So the cost follows the number of roots
//! that crowd together: three passes of Horner's rule for a pair, and a whole shift only for all.
//!
//! Of any two frames in a line, one has narrowed the doubt by an eighth, so on square-free input
//! the search ends.

mod frame;
mod side;
#[cfg(test)]
mod tests;

use alloc::rc::Rc;
use alloc::vec::Vec;

use frame::{Doubt, Frame};
use side::{Piece, Scratch, Side};

use super::Search;
use super::floats::Scope;
use crate::algebra::lazy::Halt;
use crate::number::dyadic::Dyadic;
use crate::number::wide::Wide;
use crate::solver::stats::Event;
use crate::{BigIntOps, Rational, RealRoot, Result};

/// Nodes that are held at once, to estimate the memory.
const NODES_HELD: usize = 32;

/// The ends of a closed range, where `None` is no bound.
pub(crate) type Ends<'a, B> = [Option<&'a Rational<B>>; 2];

enum Task<B: BigIntOps> {
    Root(RealRoot<B>),
    Doubt(Doubt<B>, Rc<Frame<B>>),
}

impl<B: BigIntOps> Search<'_, B> {
    /// The roots in a range, and perhaps more, ascending. The degree is from 2 to `pairs::MAX_DEGREE`.
    pub fn bisect(&self, range: Ends<B>) -> Result<Vec<RealRoot<B>>, Halt<B>> {
        let first = Rc::new(Frame::first(self.input));
        let _held = self.solver.reserve((NODES_HELD * size_of_val(&first.terms[..])) as u64)?;
        let mut scratch = Scratch::default();
        scratch.pairs.reserve(first.terms.len() * 8);
        // The leftmost task is on top.
        let (mut tasks, mut roots) = (Vec::new(), Vec::new());
        self.explore(&first, None, range, &mut scratch, &mut tasks)?;
        while let Some(task) = tasks.pop() {
            match task {
                Task::Root(root) => roots.push(root),
                Task::Doubt(doubt, parent) => {
                    let frame = Rc::new(parent.child(&doubt, self, &mut scratch.pairs)?);
                    self.explore(&frame, Some(&doubt.ends), range, &mut scratch, &mut tasks)?;
                }
            }
        }
        self.solver.count(Event::SettledByBisection, 1);
        Ok(roots)
    }

    /// Pushes a frame's roots and doubts between `ends`, from right to left.
    fn explore(
        &self,
        frame: &Rc<Frame<B>>,
        ends: Option<&[Dyadic<B>; 2]>,
        range: Ends<B>,
        scratch: &mut Scratch,
        tasks: &mut Vec<Task<B>>,
    ) -> Result<(), Halt<B>> {
        let Frame { centre, terms, .. } = &**frame;
        let zeros = usize::from(terms[0].is_zero());
        for above in [true, false] {
            if !above && zeros == 1 {
                tasks.push(Task::Root(RealRoot::exact(centre.to_rational(), 1)));
            }
            let Some(scope) = scope(range, centre, above) else { continue };
            let end = ends.map(|ends| &ends[usize::from(above)]);
            let far = end.map(|end| Wide::of(&end.minus(centre)).abs());
            let direction = if above { 1.0 } else { -1.0 };
            Side::new(&terms[zeros..], direction, scope, scratch, self).search(far)?;

            let signed = |y: Wide| Wide { mantissa: y.mantissa * direction, ..y };
            let x = |y: Wide| match end {
                Some(end) if Some(y) == far => end.clone(),
                _ => centre.plus(&signed(y).to_dyadic()),
            };
            let task = |&Piece { inner, outer, sign }: &Piece| {
                let ends = if above { [inner, outer] } else { [outer, inner] }.map(x);
                let Some(sign) = sign else {
                    return Task::Doubt(
                        Doubt { ends, inner: signed(inner), outer: signed(outer) },
                        frame.clone(),
                    );
                };
                // The side had the input over y^zeros.
                let sign_at_lo = if above || zeros == 1 { sign.reverse() } else { sign };
                Task::Root(RealRoot::ordered(
                    self.input,
                    ends.map(|end| end.to_rational()),
                    sign_at_lo,
                ))
            };
            if !above {
                scratch.pieces.reverse();
            }
            tasks.extend(scratch.pieces.iter().map(task));
        }
        Ok(())
    }
}

/// The distances from `centre` on one side that are in the range, unless none is.
fn scope<B: BigIntOps>(range: Ends<B>, centre: &Dyadic<B>, above: bool) -> Option<Scope> {
    // No doubt reaches across 0, so only the first frame need look at a bound of 0.
    let range = range.map(|end| end.filter(|end| end.sign().is_ne() || centre.mantissa.is_zero()));
    let [near, far] = if above { range } else { [range[1], range[0]] }.map(|end| {
        let distance = end?.minus(&centre.to_rational());
        Some(if above { distance } else { -distance })
    });
    if far.as_ref().is_some_and(|far| far.sign().is_le()) {
        return None;
    }
    let lo =
        near.filter(|near| near.sign().is_gt()).map_or(Wide::ZERO, |near| Wide::around(&near).0);
    Some(Scope { lo, hi: far.map(|far| Wide::around(&far).1) })
}
