//! The two signs of x, each of which is a search for positive roots, in x or in x^k.

use alloc::vec;
use alloc::vec::Vec;

use super::power::inflate;
use super::range::Range;
use crate::algebra::lazy::{Halt, SquareFree};
use crate::search::{Interval, Search, machine};
use crate::sign::sign_at;
use crate::{BigIntOps, Polynomial, Rational, RealRoot, Result, Solver, Strategy};

/// The largest k by which a window's ends are raised. Their length grows by that factor.
const MAX_POWER_OF_WINDOW: usize = 64;

/// The positive roots of p(−x), negated and reversed, and then those of p.
pub(super) fn both_sides<B: BigIntOps>(
    p: &Polynomial<B>,
    range: &Range<B>,
    square_free: &SquareFree<B>,
    solver: &Solver,
) -> Result<Vec<RealRoot<B>>, Halt<B>> {
    #[cfg(feature = "accelerators")]
    if solver.strategy == Strategy::Auto {
        square_free.split(solver)?;
    }
    // Where machine numbers have just given up, a multiple root is the likely cause.
    if solver.strategy == Strategy::Paper || machine::suits(p) {
        square_free.require(solver)?;
    }
    let side = |negative: bool| {
        if !range.has_side(negative) {
            return Ok(Vec::new());
        }
        let p = if negative { p.mirrored() } else { p.clone() };
        one_side(&p, range.window(negative, &p, solver)?, square_free, solver)
    };
    let sides = if range.is_all() && p.terms.iter().all(|term| term.exponent % 2 == 0) {
        vec![side(false)?; 2]
    } else {
        solver.map(vec![true, false], &side)?
    };
    let mut sides = sides.into_iter();
    let negative = sides.next().into_iter().flatten().rev().map(|root| root.mapped(p, |x| -x));
    Ok(negative.chain(sides.flatten()).collect())
}

/// The positive roots of p, by way of q where p(x) = q(x^k).
fn one_side<B: BigIntOps>(
    p: &Polynomial<B>,
    window: Option<Interval<B>>,
    square_free: &SquareFree<B>,
    solver: &Solver,
) -> Result<Vec<RealRoot<B>>, Halt<B>> {
    let search = |input: &_, window| Search { input, square_free, solver }.positive_roots(window);
    let (q, k) = p.deflated();
    // The accelerators gain nothing on a q that is still sparse, and may return its multiple
    // roots, for which there is no way back. On a dense q they first require it square-free.
    let gains = k > 1 && !(solver.strategy == Strategy::Auto && q.is_sparse());
    if !gains || !can_raise(p, window.as_ref(), k, solver)? {
        return search(p, window);
    }
    let raised = |x: Rational<B>| Rational {
        numerator: x.numerator.pow(k as u64),
        denominator: x.denominator.pow(k as u64),
    };
    let powers = window.clone().map(|window| window.map(raised));
    let mut roots = search(&q, powers.clone())?;
    if let Some(powers) = powers {
        roots = powers.clip(roots, solver)?;
    }
    #[cfg(feature = "accelerators")]
    crate::search::open_gaps(&q, &mut roots, solver)?;
    Ok(inflate(p, k, roots, window.as_ref(), solver)?)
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
