//! The ways in which a text names one root of a polynomial. `at` is the place that errors point to.

use alloc::format;
use alloc::vec::Vec;

use crate::ParseErrorKind::NoSuchRoot;
use crate::{Algebraic, BigIntOps, Error, Expression, Result, Solver};

/// The distinct roots with their multiplicities, and the degree.
type Found<B> = (Vec<(Algebraic<B>, usize)>, usize);

fn roots<B: BigIntOps>(
    p: Expression<B>,
    ends: [Option<&Algebraic<B>>; 2],
    at: usize,
    solver: &Solver,
) -> Result<Found<B>> {
    let (degree, roots) = p.roots_in(ends, solver).map_err(|error| match error {
        Error::ZeroPolynomial | Error::ReversedRange => {
            NoSuchRoot.at(at, format!("no one root is named: {error}"))
        }
        error => error,
    })?;
    let roots = roots.iter().map(|root| (root.value().clone(), root.multiplicity()));
    Ok((roots.collect(), degree))
}

/// The `index`-th distinct real root, from 1.
pub(super) fn by_index<B: BigIntOps>(
    p: Expression<B>,
    index: i64,
    at: usize,
    solver: &Solver,
) -> Result<Algebraic<B>> {
    let (roots, _) = roots(p, [None, None], at, solver)?;
    let root = usize::try_from(index - 1).ok().and_then(|place| roots.get(place));
    root.map(|(root, _)| root.clone()).ok_or_else(|| missing(index, roots.len(), 1, at))
}

/// The real root with this index, counted with multiplicity from `first`. As in SymPy, the complex
/// roots follow the real ones, and where `first` is 0 a negative index counts from the end.
pub(super) fn by_count<B: BigIntOps>(
    p: Expression<B>,
    index: i64,
    first: i64,
    at: usize,
    solver: &Solver,
) -> Result<Algebraic<B>> {
    let (roots, degree) = roots(p, [None, None], at, solver)?;
    let place = if index < 0 && first == 0 { index + degree as i64 } else { index - first };
    let mut counted = roots.iter().flat_map(|(root, times)| core::iter::repeat_n(root, *times));
    let root = usize::try_from(place).ok().and_then(|place| counted.nth(place));
    root.cloned()
        .ok_or_else(|| missing(index, roots.iter().map(|(_, times)| times).sum(), first, at))
}

/// The only root in a closed range.
pub(super) fn by_range<B: BigIntOps>(
    p: Expression<B>,
    [lo, hi]: [Algebraic<B>; 2],
    at: usize,
    solver: &Solver,
) -> Result<Algebraic<B>> {
    match &roots(p, [Some(&lo), Some(&hi)], at, solver)?.0[..] {
        [(root, _)] => Ok(root.clone()),
        [] => Err(NoSuchRoot.at(at, "this polynomial has no root in that interval")),
        several => Err(NoSuchRoot.at(
            at,
            format!("this polynomial has {} roots in that interval, not one", several.len()),
        )),
    }
}

fn missing(index: i64, count: usize, first: i64, at: usize) -> Error {
    let message = match count {
        0 => "this polynomial has no real root".into(),
        _ => format!(
            "there is no real root number {index}: this polynomial has {count}, counted from {first}"
        ),
    };
    NoSuchRoot.at(at, message)
}
