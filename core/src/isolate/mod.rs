//! From any polynomial to the ones that the search takes, and back: the paper's `main`.

mod ascending;
pub(crate) mod doubles;
mod power;
mod radical;
mod range;
mod sides;

use alloc::vec::Vec;
use core::convert::Infallible;

use range::Range;
use sides::both_sides;

use crate::algebra::lazy::{Halt, SquareFree};
use crate::root::separate;
use crate::search::machine;
use crate::solver::stats::Event;
use crate::{BigIntOps, Error, Limit, Polynomial, Rational, RealRoot, Result, Solver, Strategy};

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
        if let Some(roots) = by_machine(p, self) {
            return Ok(roots);
        }
        if degree as u64 > MAX_DEGREE {
            return Err(Error::LimitExceeded(Limit::Degree, MAX_DEGREE));
        }

        // Mirroring or deflating takes a copy, and so does dropping the root 0.
        let _copies = self.reserve(p.bytes() * if p.lowest_exponent() > 0 { 2 } else { 1 })?;
        let mut roots = nonzero_roots(&p.without_root_at_zero(), false, range, self)?;
        if let multiplicity @ 1.. = p.lowest_exponent() {
            let place = roots.partition_point(|root| root.lo().sign().is_lt());
            for neighbour in roots.iter_mut().skip(place.saturating_sub(1)).take(2) {
                neighbour.leave_zero(self)?;
            }
            roots.insert(place, RealRoot::exact(0.into(), multiplicity));
        }
        Ok(roots)
    }
}

/// All roots of p, where its degree is low and machine numbers prove them.
#[inline]
fn by_machine<B: BigIntOps>(p: &Polynomial<B>, solver: &Solver) -> Option<Vec<RealRoot<B>>> {
    let allowed = solver.strategy == Strategy::Auto && solver.uses(Event::SettledByMachine);
    allowed.then(|| machine::real_roots(p))?.inspect(|_| solver.count(Event::SettledByMachine, 1))
}

/// The roots of p, for p(0) ≠ 0. No interval has 0 inside.
fn nonzero_roots<B: BigIntOps>(
    p: &Polynomial<B>,
    square_free: bool,
    range: &Range<B>,
    solver: &Solver,
) -> Result<Vec<RealRoot<B>>> {
    let factors = match both_sides(p, range, &SquareFree::new(p, square_free), solver) {
        Ok(roots) => return Ok(roots),
        Err(Halt::Failed(error)) => return Err(error),
        Err(Halt::Repeated(factors)) => factors,
    };
    let mut roots = Vec::new();
    for (factor, multiplicity) in factors {
        // What is left of a sparse p is the one factor that may have repeated factors of its own.
        let search = || nonzero_roots(&factor, !p.is_sparse(), range, solver);
        let mut found = by_machine(&factor, solver).map_or_else(search, Ok)?;
        found.iter_mut().for_each(|root| root.multiplicity *= multiplicity);
        // Outside the range, another factor may have unseen roots in these intervals.
        roots.extend(range.clip(found, solver)?);
    }
    separate(roots, solver)
}
