//! From any polynomial to the ones that the search takes, and back: the paper's `main`.

mod ascending;
#[cfg(feature = "accelerators")]
mod centre;
pub(crate) mod doubles;
mod formula;
mod method;
mod power;
mod radical;
mod range;
mod sides;

use alloc::vec::Vec;
use core::convert::Infallible;

use method::{at_once, needs_square_free_first};
use range::Range;

use crate::algebra::lazy::{Halt, SquareFree};
use crate::algebra::square_free::Factors;
use crate::root::separate;
use crate::{BigIntOps, Error, Limit, Polynomial, Rational, RealRoot, Result, Solver};

/// The highest degree that is searched. The error bounds and the arithmetic on exponents rely on it.
const MAX_DEGREE: u64 = (1 << 31) - 1;
/// A batch is cut into at most this many jobs, since a small polynomial costs less than a job does.
const MOST_JOBS: usize = 1024;

impl<B: BigIntOps> Polynomial<B> {
    /// The distinct real roots, ascending: [`Solver::isolate`] with the default settings.
    ///
    /// # Errors
    /// As [`Solver::isolate`].
    pub fn real_roots(&self) -> Result<Vec<RealRoot<B>>> {
        Solver::new().isolate(self)
    }
}

impl Solver<'_> {
    /// The distinct real roots of `polynomial`, ascending, with their multiplicities.
    ///
    /// Each is an exact rational, or an open interval that holds no other root and whose ends are
    /// not roots. Neighbours may share an end; nothing overlaps.
    ///
    /// ```
    /// use logcf_core::{Polynomial, Solver};
    /// use logcf_dashu::Dashu;
    ///
    /// let p: Polynomial<Dashu> = "(x - 1)^2 (x^2 - 2)".parse()?;
    /// let roots = Solver::new().isolate(&p)?;
    /// assert_eq!(roots.iter().map(|root| root.multiplicity()).collect::<Vec<_>>(), [1, 2, 1]);
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`], [`Error::KernelUnavailable`], [`Error::LimitExceeded`] from
    /// degree 2³¹ on, or the end of the budget.
    pub fn isolate<B: BigIntOps>(&self, polynomial: &Polynomial<B>) -> Result<Vec<RealRoot<B>>> {
        self.roots_around(polynomial, &Range::ALL)
    }

    /// The roots in the closed range from `lo` to `hi`, where `None` is no bound. Their intervals
    /// lie in the range, and a root on one of its ends is exact.
    ///
    /// ```
    /// use logcf_core::{Polynomial, Solver};
    /// use logcf_dashu::Dashu;
    ///
    /// let p: Polynomial<Dashu> = "(x - 1) (x^2 - 2)".parse()?;
    /// let roots = Solver::new().isolate_in(&p, Some(&1.into()), None)?;
    /// assert_eq!(roots.iter().map(|root| root.is_exact()).collect::<Vec<_>>(), [true, false]);
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`isolate`](Self::isolate), and [`Error::ReversedRange`].
    pub fn isolate_in<B: BigIntOps>(
        &self,
        polynomial: &Polynomial<B>,
        lo: Option<&Rational<B>>,
        hi: Option<&Rational<B>>,
    ) -> Result<Vec<RealRoot<B>>> {
        let range = Range::new(lo, hi)?;
        range.clip(self.roots_around(polynomial, &range)?, self)
    }

    /// [`isolate`](Self::isolate) for each polynomial, in order, spread over the executor's threads.
    ///
    /// ```
    /// use logcf_core::{Error, Polynomial, Solver};
    /// use logcf_dashu::Dashu;
    ///
    /// let batch = [[-2, 0, 1], [0, 0, 0]].map(|c| Polynomial::<Dashu>::from_primitives(&c));
    /// let counts = Solver::new().isolate_batch(&batch).into_iter().map(|roots| Ok(roots?.len()));
    /// assert!(counts.eq([Ok(2), Err(Error::ZeroPolynomial)]));
    /// ```
    pub fn isolate_batch<B: BigIntOps>(
        &self,
        polynomials: &[Polynomial<B>],
    ) -> Vec<Result<Vec<RealRoot<B>>>> {
        let jobs = polynomials.chunks(polynomials.len() / MOST_JOBS + 1).collect();
        let job = |job: &[Polynomial<B>]| {
            Ok::<Vec<_>, Infallible>(job.iter().map(|p| self.isolate(p)).collect())
        };
        let Ok(answers) = self.map(jobs, &job);
        answers.into_iter().flatten().collect()
    }

    /// The roots in `range`, and perhaps more.
    fn roots_around<B: BigIntOps>(
        &self,
        p: &Polynomial<B>,
        range: &Range<B>,
    ) -> Result<Vec<RealRoot<B>>> {
        let degree = p.degree().ok_or(Error::ZeroPolynomial)?;
        if !self.kernel.is_available() {
            return Err(Error::KernelUnavailable(self.kernel));
        }
        self.spend(p.terms.len() as u64)?;
        if degree as u64 > MAX_DEGREE {
            return Err(Error::LimitExceeded(Limit::Degree, MAX_DEGREE));
        }
        all_roots(p, Known::Nothing, range, self)
    }
}

/// What is known of a polynomial before its search.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Known {
    Nothing,
    SquareFree,
    /// It is square-free, and its origin has been moved to its roots.
    #[cfg(feature = "accelerators")]
    Centred,
}

/// The roots of a non-zero p in `range`, and perhaps more.
#[inline]
fn all_roots<B: BigIntOps>(
    p: &Polynomial<B>,
    known: Known,
    range: &Range<B>,
    solver: &Solver,
) -> Result<Vec<RealRoot<B>>> {
    let multiplicity @ 1.. = p.lowest_exponent() else {
        return nonzero_roots(p, known, range, solver);
    };
    // The look for repeated factors needs p(0) ≠ 0, so it waits for the second try.
    if let Some(roots) = at_once(p, &mut || known != Known::Nothing, solver) {
        return Ok(roots);
    }
    let _copy = solver.reserve(p.bytes())?;
    let mut roots = nonzero_roots(&p.without_root_at_zero(), known, range, solver)?;
    let place = roots.partition_point(|root| root.lo().sign().is_lt());
    for neighbour in roots.iter_mut().skip(place.saturating_sub(1)).take(2) {
        neighbour.leave_zero(solver)?;
    }
    roots.insert(place, RealRoot::exact(0.into(), multiplicity));
    Ok(roots)
}

/// The same for p(0) ≠ 0. No interval has 0 inside.
#[inline]
fn nonzero_roots<B: BigIntOps>(
    p: &Polynomial<B>,
    known: Known,
    range: &Range<B>,
    solver: &Solver,
) -> Result<Vec<RealRoot<B>>> {
    let (square_free, mut verdict) = (SquareFree::new(p, known != Known::Nothing), Ok(()));
    let mut is_square_free = || {
        verdict = square_free.require(solver);
        verdict.is_ok()
    };
    if let Some(roots) = at_once(p, &mut is_square_free, solver) {
        return Ok(roots);
    }
    // Mirroring or deflating takes a copy.
    let _copy = solver.reserve(p.bytes())?;
    let task = Task { square_free: &square_free, known, wants_gaps: false, solver };
    match verdict.and_then(|()| task.roots(p, range)) {
        Ok(roots) => Ok(roots),
        Err(Halt::Failed(error)) => Err(error),
        Err(Halt::Repeated(factors)) => {
            // What is left of a sparse p is the one factor that may have repeated factors of its own.
            let known = if p.is_sparse() { Known::Nothing } else { Known::SquareFree };
            roots_of_factors(factors, known, range, solver)
        }
    }
}

/// The roots of a product in `range`.
#[inline(never)]
fn roots_of_factors<B: BigIntOps>(
    factors: Factors<B>,
    known: Known,
    range: &Range<B>,
    solver: &Solver,
) -> Result<Vec<RealRoot<B>>> {
    let mut roots = Vec::new();
    for (factor, multiplicity) in factors {
        let mut found = all_roots(&factor, known, range, solver)?;
        found.iter_mut().for_each(|root| root.multiplicity *= multiplicity);
        // Outside the range, another factor may have unseen roots in these intervals.
        roots.extend(range.clip(found, solver)?);
    }
    separate(roots, solver)
}

/// What the searches on one input share. They are on the input itself, or on it in −x or in x^k.
#[derive(Clone, Copy)]
struct Task<'a, B: BigIntOps> {
    square_free: &'a SquareFree<'a, B>,
    known: Known,
    /// Whether the roots are k-th powers. The way back from those is short where intervals do not touch.
    #[cfg_attr(not(feature = "accelerators"), allow(dead_code))]
    wants_gaps: bool,
    solver: &'a Solver<'a>,
}

impl<B: BigIntOps> Task<'_, B> {
    /// The roots of p in `range`, and perhaps more, by the method that suits it.
    fn roots(self, p: &Polynomial<B>, range: &Range<B>) -> Result<Vec<RealRoot<B>>, Halt<B>> {
        let Self { square_free, solver, .. } = self;
        if needs_square_free_first(p, self.known, solver) {
            square_free.require(solver)?;
        }
        #[cfg(feature = "accelerators")]
        match method::Method::choose(p, self.known, solver) {
            method::Method::Mirror(centre) => return self.roots_about(p, || Ok(centre), range),
            method::Method::Centre(crowd) => {
                return self.roots_about(p, || crowd.centre(p, solver), range);
            }
            method::Method::Bisection => {
                if let Some(roots) = doubles::intervals::real_roots(p, solver)? {
                    return Ok(roots);
                }
                return crate::search::Search { input: p, square_free, solver }
                    .bisect(range.ends());
            }
            method::Method::Sides => {}
        }
        self.both_sides(p, range)
    }
}
