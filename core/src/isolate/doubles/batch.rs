//! Many polynomials of one width at once.

use alloc::vec::Vec;
use core::fmt;
use core::ops::RangeBounds;

use super::polish::{Candidate, OfRows};
use super::problem::{End, Problem};
use super::search;
use crate::number::lanes::MOST_LANES;
use crate::search::pairs::Pair;
use crate::{BigIntOps, Error, Result, Solver};

/// The coefficients in one job for the executor: about a tenth of a millisecond of work.
const JOB_COEFFICIENTS: usize = 4096;
/// The coefficients whose roots are polished together. Their candidates fit the first cache.
const BLOCK_COEFFICIENTS: usize = 256;

/// Why [`Solver::roots_f64_batch`] gave no answer, and for which row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BatchError {
    row: Option<usize>,
    cause: Error,
}

impl BatchError {
    /// The first row that failed, counted from 0. It is `None` where no one row is to blame.
    pub fn row(&self) -> Option<usize> {
        self.row
    }

    /// What went wrong.
    pub fn cause(&self) -> &Error {
        &self.cause
    }
}

impl From<Error> for BatchError {
    fn from(cause: Error) -> Self {
        Self { row: None, cause }
    }
}

impl fmt::Display for BatchError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.row {
            Some(row) => write!(f, "row {row}: {}", self.cause),
            None => self.cause.fmt(f),
        }
    }
}

impl core::error::Error for BatchError {}

impl Solver<'_> {
    /// [`roots_f64`](Self::roots_f64) for each row of `width` coefficients, in the range that
    /// `range` gives for the row's index. Rows share vector lanes and the executor's threads.
    ///
    /// `out` gets a row of `width - 1` numbers for each: its roots, and then NaN.
    ///
    /// ```
    /// use logcf_core::Solver;
    /// use logcf_dashu::Dashu;
    ///
    /// let (rows, limits) = ([[-4.0, 0.0, 1.0], [-9.0, 0.0, 1.0]], [5.0, 0.0]);
    /// let mut out = [[0.0; 2]; 2];
    /// let (rows, flat) = (rows.as_flattened(), out.as_flattened_mut());
    /// Solver::new().roots_f64_batch::<Dashu, _>(rows, 3, |row| ..limits[row], flat)?;
    /// assert_eq!(format!("{out:?}"), "[[-2.0, 2.0], [-3.0, NaN]]");
    /// # Ok::<(), logcf_core::BatchError>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::RaggedRows`], [`Error::ShortOutput`], or that of the first row that has one.
    /// What `out` then holds is no answer.
    pub fn roots_f64_batch<B: BigIntOps, R: RangeBounds<f64>>(
        &self,
        rows: &[f64],
        width: usize,
        range: impl Fn(usize) -> R + Sync,
        out: &mut [f64],
    ) -> Result<(), BatchError> {
        if width == 0 || !rows.len().is_multiple_of(width) {
            return Err(Error::RaggedRows.into());
        }
        let length = rows.len() - rows.len() / width;
        let out = out.get_mut(..length).ok_or(Error::ShortOutput(length))?;
        Batch { first: 0, rows, width, ends: &|row| End::both(&range(row)), out }.solve::<B>(self)
    }
}

/// Consecutive rows, and exactly the room for their roots.
struct Batch<'a, 'out> {
    /// The index of the first row among all.
    first: usize,
    rows: &'a [f64],
    width: usize,
    ends: &'a (dyn Fn(usize) -> [End; 2] + Sync),
    out: &'out mut [f64],
}

impl<'a> Batch<'a, '_> {
    fn solve<B: BigIntOps>(self, solver: &Solver) -> Result<(), BatchError> {
        let Self { first, rows, width, ends, out } = self;
        let half = rows.len() / width / 2;
        if solver.has_threads() && rows.len() > JOB_COEFFICIENTS && half > 0 {
            let (rows, later_rows) = rows.split_at(half * width);
            let (out, later_out) = out.split_at_mut(half * (width - 1));
            let halves = alloc::vec![
                Self { first, rows, width, ends, out },
                Self { first: first + half, rows: later_rows, width, ends, out: later_out },
            ];
            return solver.map(halves, &|half: Self| half.solve::<B>(solver)).map(drop);
        }
        let mut memory = Memory::default();
        let length = (BLOCK_COEFFICIENTS / width + 1).min(rows.len() / width).max(1);
        for (i, rows) in rows.chunks(length * width).enumerate() {
            let out = &mut out[i * length * (width - 1)..][..rows.len() - rows.len() / width];
            Batch { first: first + i * length, rows, width, ends, out }
                .block::<B>(&mut memory, solver)?;
        }
        Ok(())
    }

    /// Solves rows that fit the cache together.
    fn block<B: BigIntOps>(
        self,
        memory: &mut Memory<'a>,
        solver: &Solver,
    ) -> Result<(), BatchError> {
        let Self { first, rows, width, ends, out } = self;
        for i in memory.in_doubles(rows, width, &|i| ends(first + i), out, solver)? {
            let out = &mut out[i * (width - 1)..][..width - 1];
            out.fill(f64::NAN);
            Problem::new(&rows[i * width..][..width], ends(first + i))
                .and_then(|problem| problem.solve_exactly::<B>(out, solver))
                .map_err(|cause| BatchError { row: Some(first + i), cause })?;
        }
        Ok(())
    }
}

/// What the blocks of one job use in turn.
#[derive(Default)]
struct Memory<'a> {
    stack: Vec<Pair>,
    candidates: Vec<Candidate>,
    columns: Vec<[f64; MOST_LANES]>,
    /// Each row with its number of candidates, unless it is bad or its search gave up.
    searched: Vec<Option<(Problem<'a>, usize)>>,
}

impl<'a> Memory<'a> {
    /// Writes the rows that doubles decide, and returns the indices of the others.
    fn in_doubles(
        &mut self,
        rows: &'a [f64],
        width: usize,
        ends: &dyn Fn(usize) -> [End; 2],
        out: &mut [f64],
        solver: &Solver,
    ) -> Result<Vec<usize>> {
        let (Self { stack, candidates, columns, searched }, degree) = (self, width - 1);
        if !solver.tries_doubles(degree, rows.len() / width)? {
            return Ok((0..rows.len() / width).collect());
        }
        stack.resize(search::room(degree), Pair::default());
        candidates.resize(rows.len(), Candidate::default());
        columns.resize(width, [0.0; MOST_LANES]);
        searched.clear();

        let mut total = 0;
        for (i, row) in rows.chunks_exact(width).enumerate() {
            searched.push(Problem::new(row, ends(i)).ok().and_then(|problem| {
                let count =
                    search::candidates(&problem, i as u32, stack, &mut candidates[total..])?;
                total += count;
                Some((problem, count))
            }));
        }
        solver.kernel.on_lanes(OfRows { rows, candidates: &mut candidates[..total], columns });

        out.fill(f64::NAN);
        let (mut polished, mut others) = (&candidates[..], Vec::new());
        for (i, row) in searched.iter().enumerate() {
            let written = row.as_ref().and_then(|(problem, count)| {
                problem.collect(polished.split_off(..*count)?, &mut out[i * degree..])
            });
            if written.is_none() {
                others.push(i);
            }
        }
        Ok(others)
    }
}
