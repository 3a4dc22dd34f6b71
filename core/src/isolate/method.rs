//! The choice of method, from what is cheap to learn about a polynomial.

use alloc::vec::Vec;

#[cfg(feature = "accelerators")]
use super::centre::mirror;
use super::{Known, formula};
use crate::algebra::polynomial::Term;
use crate::search::machine;
use crate::solver::stats::Event;
use crate::{BigIntOps, Polynomial, RealRoot, Solver, Strategy};
#[cfg(feature = "accelerators")]
use crate::{number::dyadic::Dyadic, search::cluster::Crowd};

/// Up to this degree bisection goes first. Above it, a survey costs less where few roots are real,
/// and sampling where most are. Set by the `ordinary` suite, as are the next two.
#[cfg(feature = "accelerators")]
const BISECTION_DEGREE: usize = 80;
/// The degrees at which halving them repays an exact shift.
#[cfg(feature = "accelerators")]
const MIRROR_DEGREES: core::ops::Range<usize> = 5..400;
/// A crowd is centred where it costs each coefficient at least this many bits.
#[cfg(feature = "accelerators")]
const TIGHTNESS: i64 = 3;
/// Two coefficients with a common divisor of more bits than this hint at a repeated factor. The hint
/// is followed while a gcd costs less than the search that it may spare: up to this degree and height.
const SHARED_BITS: u64 = 4;
const SUSPECT_DEGREE: usize = 400;
const SUSPECT_BITS: u64 = 2000;

/// All roots of a non-zero p of low degree, where they take no more than a moment. Roots that stay
/// together may be one, so the search then asks whether it `goes_on`.
#[inline]
pub(super) fn at_once<B: BigIntOps>(
    p: &Polynomial<B>,
    goes_on: &mut dyn FnMut() -> bool,
    solver: &Solver,
) -> Option<Vec<RealRoot<B>>> {
    let roots = match p.degree()? {
        _ if solver.strategy != Strategy::Auto || !solver.uses(Event::SettledByMachine) => None,
        1 => formula::linear(p),
        2 => machine::real_roots(p, goes_on).or_else(|| formula::quadratic(p)),
        #[cfg(feature = "accelerators")]
        3 => machine::real_roots(p, goes_on).or_else(|| formula::cubic(p)),
        _ => machine::real_roots(p, goes_on),
    };
    roots.inspect(|_| solver.count(Event::SettledByMachine, 1))
}

/// Whether to look for repeated factors before the search, which otherwise does so at its first doubt.
pub(super) fn needs_square_free_first<B: BigIntOps>(
    p: &Polynomial<B>,
    known: Known,
    solver: &Solver,
) -> bool {
    // A repeated factor's constant divides the first two coefficients, and its lead the last two.
    let shared =
        |pair: &[Term<B>; 2]| pair[0].coefficient.gcd(&pair[1].coefficient).bits() > SHARED_BITS;
    let suspect = || p.terms.first_chunk().into_iter().chain(p.terms.last_chunk()).any(shared);
    match p.degree() {
        _ if known != Known::Nothing => false,
        _ if solver.strategy == Strategy::Paper => true,
        // Machine numbers have just given up, and a multiple root is the likely cause.
        _ if machine::suits(p) => true,
        Some(..=SUSPECT_DEGREE) => !p.is_sparse() && p.height() < SUSPECT_BITS && suspect(),
        _ => false,
    }
}

/// How to search any other polynomial, once it is not zero at 0.
#[cfg(feature = "accelerators")]
pub(super) enum Method<B: BigIntOps> {
    /// Move the origin to the point about which the roots seem symmetric, and choose again.
    Mirror(Dyadic<B>),
    /// Move the origin into the crowd of all roots, and choose again.
    Centre(Crowd),
    /// Bisect the whole line in floats: as [`doubles`](super::doubles) where they are exact and do
    /// not give up, and otherwise by frames.
    Bisection,
    /// The paper's `main`: each sign of x apart. A polynomial in x^k is deflated, to choose again,
    /// and any other is searched by continued fractions.
    Sides,
}

#[cfg(feature = "accelerators")]
impl<B: BigIntOps> Method<B> {
    pub fn choose(p: &Polynomial<B>, known: Known, solver: &Solver) -> Self {
        let may_centre = known != Known::Centred && solver.uses(Event::Centre);
        let mirror = (may_centre && MIRROR_DEGREES.contains(&p.degree().unwrap_or(0)))
            .then(|| mirror(p))
            .flatten();
        let crowd = Crowd::of(p).filter(|crowd| may_centre && crowd.tightness >= TIGHTNESS);
        let may_bisect = solver.uses(Event::SettledByBisection);
        match (solver.strategy, mirror, crowd, p.stride(), p.degree()) {
            (Strategy::Paper, ..) => Self::Sides,
            (_, Some(centre), ..) => Self::Mirror(centre),
            (_, _, Some(crowd), ..) => Self::Centre(crowd),
            (.., 1, Some(2..=BISECTION_DEGREE)) if may_bisect => Self::Bisection,
            _ => Self::Sides,
        }
    }
}
