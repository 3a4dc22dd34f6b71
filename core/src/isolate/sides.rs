//! The two signs of x, each of which is a search for positive roots, in x or in x^k.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use super::power::inflate;
use super::range::Range;
use crate::algebra::lazy::{Halt, SquareFree};
use crate::search::{Found, Search, Window, machine};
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
    // Where machine numbers have just given up, a multiple root is the likely cause.
    if solver.strategy == Strategy::Paper || machine::suits(p) {
        square_free.require(solver)?;
    }
    let side = |negative: bool| match range.window(negative) {
        None => Ok(Vec::new()),
        Some(window) if negative => one_side(&p.mirrored(), window, square_free, solver),
        Some(window) => one_side(p, window, square_free, solver),
    };
    let sides = if range.is_all() && p.terms.iter().all(|term| term.exponent % 2 == 0) {
        vec![side(false)?; 2]
    } else {
        solver.map(vec![true, false], &side)?
    };
    let mut sides = sides.into_iter();
    let negative = sides.next().into_iter().flatten().rev().map(Found::negated);
    Ok(negative.chain(sides.flatten()).map(|found| found.of(p)).collect())
}

/// The positive roots of p, by way of q where p(x) = q(x^k).
fn one_side<B: BigIntOps>(
    p: &Polynomial<B>,
    window: Window<B>,
    square_free: &SquareFree<B>,
    solver: &Solver,
) -> Result<Vec<Found<B>>, Halt<B>> {
    let search = |input: &_, window: &Window<B>| {
        Search { input, square_free, solver }.positive_roots(window.clone().unless_all())
    };
    let (q, k) = p.deflated();
    // The accelerators gain nothing on a q that is still sparse, and may return its multiple
    // roots, for which there is no way back. On a dense q they first require it square-free.
    let gains = k > 1 && !(solver.strategy == Strategy::Auto && q.is_sparse());
    if !gains || !can_raise(p, &window, k, solver)? {
        return search(p, &window);
    }
    let raised = |x: &Rational<B>| Rational {
        numerator: x.numerator.pow(k as u64),
        denominator: x.denominator.pow(k as u64),
    };
    let powers = Window { lo: raised(&window.lo), hi: window.hi.as_ref().map(raised) };
    let mut roots = Vec::new();
    for root in search(&q, &powers)? {
        let cut = |root: Found<B>, side, end| root.cut(side, end, || sign_at(&q, end, solver));
        roots.extend(match (cut(root, Ordering::Greater, &powers.lo)?, &powers.hi) {
            (Some(root), Some(hi)) => cut(root, Ordering::Less, hi)?,
            (root, _) => root,
        });
    }
    #[cfg(feature = "accelerators")]
    crate::search::open_gaps(&q, &mut roots, solver)?;
    let roots = roots.into_iter().map(|found| found.of(&q)).collect();
    Ok(inflate(p, k, roots, &window, solver)?.into_iter().map(Found::from).collect())
}

/// Whether the window's ends are no roots, and stay short as k-th powers.
fn can_raise<B: BigIntOps>(
    p: &Polynomial<B>,
    window: &Window<B>,
    k: usize,
    solver: &Solver,
) -> Result<bool> {
    for end in window.hi.iter().chain([&window.lo]).filter(|end| end.sign().is_gt()) {
        if k > MAX_POWER_OF_WINDOW || sign_at(p, end, solver)?.is_eq() {
            return Ok(false);
        }
    }
    Ok(true)
}
