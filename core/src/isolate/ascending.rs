//! Counting roots, and taking them one at a time.

use alloc::vec::{self, Vec};
use core::iter::FusedIterator;

use crate::number::int::Int;
use crate::number::scalar::bit_length;
use crate::{BigIntOps, Error, Polynomial, Rational, RealRoot, Result, Solver};

/// The line is searched in *legs*, and each is at least 2^this times as wide as the one before.
const GROWTH_BITS: i64 = 2;

impl<'a> Solver<'a> {
    /// The number of distinct real roots in the closed range from `lo` to `hi`, where `None` is no
    /// bound.
    ///
    /// # Errors
    /// As [`isolate_in`](Self::isolate_in).
    pub fn count_roots<B: BigIntOps>(
        &self,
        polynomial: &Polynomial<B>,
        lo: Option<&Rational<B>>,
        hi: Option<&Rational<B>>,
    ) -> Result<usize> {
        Ok(self.isolate_in(polynomial, lo, hi)?.len())
    }

    /// The roots that are at least `lo`, or all of them, ascending. They are isolated as they are
    /// asked for, in ranges of growing width, so the first few above `lo` usually cost much less
    /// than all. To get all of them, [`isolate`](Self::isolate) is several times faster.
    ///
    /// An item is an error where [`isolate_in`](Self::isolate_in) gives one, and is then the last.
    ///
    /// ```
    /// # use logcf_core::{Polynomial, Solver};
    /// # use logcf_dashu::Dashu;
    /// let p = Polynomial::<Dashu>::from_primitives(&[6, 0, -5, 0, 1]);
    /// let solver = Solver::new();
    /// let mut first = solver.roots_from(&p, Some(&0.into())).next().expect("a root")?;
    /// assert_eq!(solver.decimal(&mut first, 4)?, "1.414");
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    pub fn roots_from<'s, B: BigIntOps>(
        &'s self,
        polynomial: &Polynomial<B>,
        lo: Option<&Rational<B>>,
    ) -> impl FusedIterator<Item = Result<RealRoot<B>>> + use<'s, 'a, B> {
        let (polynomial, state) = (polynomial.clone(), State::Start(lo.cloned()));
        Ascending { solver: self, polynomial, found: Vec::new().into_iter(), state }
    }
}

struct Ascending<'a, B: BigIntOps> {
    solver: &'a Solver<'a>,
    polynomial: Polynomial<B>,
    /// What is left of the roots in the last leg.
    found: vec::IntoIter<RealRoot<B>>,
    state: State<B>,
}

enum State<B: BigIntOps> {
    Start(Option<Rational<B>>),
    /// The roots up to and including `from` are found.
    Next(Leg<B>),
    Done,
}

/// The range from `from` to about 2^width further, or to the end where that passes `last`.
struct Leg<B: BigIntOps> {
    from: Rational<B>,
    width: i64,
    growth: i64,
    /// No root is above this.
    last: Rational<B>,
}

impl<B: BigIntOps> Ascending<'_, B> {
    fn first_leg(&self, lo: Option<Rational<B>>) -> Result<Leg<B>> {
        let (p, solver) = (&self.polynomial, self.solver);
        let degree = p.degree().ok_or(Error::ZeroPolynomial)?;
        let bound = |e: Option<i64>| e.map_or(0.into(), Rational::two_to);
        solver.reserve(p.bytes())?;
        let first = -bound(p.mirrored().upper_exponent(solver)?);
        let from = lo.filter(|lo| *lo > first).unwrap_or(first);
        // Start at the spacing that n roots of this size would have, or else reach the first root.
        let spacing = (from.sign().is_ne()).then(|| from.log2() - bit_length(degree));
        let nearest = if from.sign().is_ge() { p.lower_exponent(solver)? } else { None };
        let width = spacing.max(nearest).unwrap_or(0) + GROWTH_BITS;
        Ok(Leg { from, width, growth: GROWTH_BITS, last: bound(p.upper_exponent(solver)?) })
    }

    /// Isolates the roots of one more leg. After an error, the state is `Done`.
    fn advance(&mut self) -> Result<()> {
        let (leg, started) = match core::mem::replace(&mut self.state, State::Done) {
            State::Start(lo) => (self.first_leg(lo)?, false),
            State::Next(leg) => (leg, true),
            State::Done => return Ok(()),
        };
        let Leg { from, width, growth, last } = leg;
        let to = Rational::dyadic(from.floor_scaled(1 - width) + &Int::new(2), width - 1);
        let to = Some(to).filter(|to| *to < last);
        let mut roots = self.solver.isolate_in(&self.polynomial, Some(&from), to.as_ref())?;
        roots.retain(|root| !(started && root.is_exact() && *root.lo() == from));
        if let Some(from) = to {
            // A long empty stretch is crossed in ever larger strides.
            let growth = if roots.is_empty() { growth + growth / 2 } else { GROWTH_BITS };
            let width = (width + growth).min(last.log2().max(from.log2()) + 3);
            self.state = State::Next(Leg { from, width, growth, last });
        }
        self.found = roots.into_iter();
        Ok(())
    }
}

impl<B: BigIntOps> Iterator for Ascending<'_, B> {
    type Item = Result<RealRoot<B>>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.found.len() == 0 && !matches!(self.state, State::Done) {
            if let Err(error) = self.advance() {
                return Some(Err(error));
            }
        }
        self.found.next().map(Ok)
    }
}

impl<B: BigIntOps> FusedIterator for Ascending<'_, B> {}
