//! The two signs of x, each of which is a search for positive roots, in x or in x^k.

use alloc::vec;
use alloc::vec::Vec;

use super::method::at_once;
use super::power::inflate;
use super::range::Range;
use super::{Known, Task};
use crate::algebra::lazy::Halt;
use crate::search::{Interval, Search};
use crate::sign::sign_at;
use crate::{BigIntOps, Polynomial, Rational, RealRoot, Result, Solver, Strategy};

/// The largest k by which a window's ends are raised. Their length grows by that factor.
const MAX_POWER_OF_WINDOW: usize = 64;

impl<B: BigIntOps> Task<'_, B> {
    /// The positive roots of p(−x), negated and reversed, and then those of p.
    pub(super) fn both_sides(
        self,
        p: &Polynomial<B>,
        range: &Range<B>,
    ) -> Result<Vec<RealRoot<B>>, Halt<B>> {
        let side = |negative: bool| {
            if !range.has_side(negative) {
                return Ok(Vec::new());
            }
            let p = if negative { p.mirrored() } else { p.clone() };
            self.one_side(&p, range.window(negative, &p, self.solver)?)
        };
        let sides = if range.is_all() && p.stride().is_multiple_of(2) {
            vec![side(false)?; 2]
        } else {
            self.solver.map(vec![true, false], &side)?
        };
        let mut sides = sides.into_iter();
        let negative = sides.next().into_iter().flatten().rev().map(|root| root.mapped(p, |x| -x));
        Ok(negative.chain(sides.flatten()).collect())
    }

    /// The positive roots of p, by way of q where p(x) = q(x^k).
    fn one_side(
        self,
        p: &Polynomial<B>,
        window: Option<Interval<B>>,
    ) -> Result<Vec<RealRoot<B>>, Halt<B>> {
        let Self { square_free, solver, .. } = self;
        if p.variations() == 0 {
            return Ok(Vec::new());
        }
        let (q, k) = p.deflated();
        // The accelerators gain nothing on a q that is still sparse, and may return its multiple
        // roots, for which there is no way back. On a dense q they first require it square-free.
        let gains = k > 1 && !(solver.strategy == Strategy::Auto && q.is_sparse());
        if !gains || !can_raise(p, window.as_ref(), k, solver)? {
            return Search { input: p, square_free, solver }.positive_roots(window);
        }
        let raised = |x: Rational<B>| Rational {
            numerator: x.numerator.pow(k as u64),
            denominator: x.denominator.pow(k as u64),
        };
        let (powers, zero) = (window.clone().map(|window| window.map(raised)), 0.into());
        let (lo, hi) =
            powers.as_ref().map_or((&zero, None), |powers| (&powers.lo, Some(&powers.hi)));
        let range = Range::new(Some(lo), hi)?;
        let roots = match at_once(&q, &mut || true, solver)
            .filter(|roots| roots.iter().all(|root| root.multiplicity == 1))
        {
            Some(roots) => roots,
            // The degree has fallen, so it is safe to centre again.
            None => {
                let known = self.known.min(Known::SquareFree);
                Self { known, wants_gaps: true, ..self }.roots(&q, &range)?
            }
        };
        #[cfg_attr(not(feature = "accelerators"), allow(unused_mut))]
        let mut roots = range.clip(roots, solver)?;
        #[cfg(feature = "accelerators")]
        crate::search::open_gaps(&q, &mut roots, solver)?;
        Ok(inflate(p, k, roots, window.as_ref(), solver)?)
    }
}

/// Whether the window's ends are no roots, and stay short as k-th powers.
fn can_raise<B: BigIntOps>(
    p: &Polynomial<B>,
    window: Option<&Interval<B>>,
    k: usize,
    solver: &Solver,
) -> Result<bool> {
    for end in window
        .into_iter()
        .flat_map(|window| [&window.lo, &window.hi])
        .filter(|end| end.sign().is_gt())
    {
        if k > MAX_POWER_OF_WINDOW || sign_at(p, end, solver)?.is_eq() {
            return Ok(false);
        }
    }
    Ok(true)
}
