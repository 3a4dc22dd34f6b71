//! The real roots of a polynomial whose coefficients are polynomials at a point.
//!
//! Approximate coefficients prove simple roots. Only a first or last coefficient that may vanish,
//! or a root that may be multiple, takes algebra. No variable is ever eliminated.

use alloc::sync::Arc;
use alloc::vec::Vec;

use smallvec::SmallVec;

use super::approximate::{FIRST_PRECISION, Point, estimates, without_zero_root};
use super::ball::{Ball, Balls};
use super::basins::{by_formula, by_sleeve};
use super::estimate::{Estimate, Estimates};
use super::exact::Tower;
use super::number::{Algebraic, Basin, Kind};
use super::sign::coordinates;
use crate::algebra::horner::{Arithmetic, Fractions};
use crate::algebra::polynomial::Term;
use crate::algebra::sparse::{Sparse, exponent, runs};
use crate::number::int::Int;
use crate::root::sort;
use crate::{BigIntOps, Error, Multivariate, Polynomial, Rational, RealRoot, Result, Solver};

/// A real root of a polynomial with algebraic coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AlgebraicRoot<B: BigIntOps> {
    pub(super) value: Algebraic<B>,
    pub(super) multiplicity: usize,
}

impl<B: BigIntOps> AlgebraicRoot<B> {
    /// The root as a number.
    pub fn value(&self) -> &Algebraic<B> {
        &self.value
    }

    /// Its multiplicity in the polynomial that was solved.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }
}

pub(super) type Roots<B> = Vec<AlgebraicRoot<B>>;

/// A numerator and a denominator.
type Fraction<B> = (Int<B>, Int<B>);

/// The ends of a closed range, where `None` is no bound.
pub(super) type Ends<'a, B> = [Option<&'a Algebraic<B>>; 2];

impl Solver<'_> {
    /// The distinct real roots, ascending, of the polynomial with these coefficients, constant first,
    /// in the closed range from `lo` to `hi`, where `None` is no bound. Any coefficient may be zero.
    ///
    /// ```
    /// # use logcf_core::{Algebraic, Solver};
    /// # use logcf_dashu::Dashu;
    /// // x² − √8·x + 2
    /// let p = [2.into(), -Algebraic::<Dashu>::from(8).sqrt()?, 1.into()];
    /// let roots = Solver::new().roots_over(&p, None, None)?;
    /// assert_eq!((roots[0].value(), roots[0].multiplicity()), (&p[0].sqrt()?, 2));
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`isolate_in`](Self::isolate_in).
    pub fn roots_over<B: BigIntOps>(
        &self,
        coefficients: &[Algebraic<B>],
        lo: Option<&Algebraic<B>>,
        hi: Option<&Algebraic<B>>,
    ) -> Result<Vec<AlgebraicRoot<B>>> {
        let p = Multivariate::numerator_of(self.generic_polynomial(coefficients)?);
        self.roots_at_point(&p, coefficients, lo, hi)
    }

    /// Σ cₖ·xᵏ, where variable k stands for cₖ unless that is a fraction, and x is the next variable.
    pub(super) fn generic_polynomial<B: BigIntOps>(
        &self,
        coefficients: &[Algebraic<B>],
    ) -> Result<Sparse<B>> {
        let unknown = exponent(coefficients.len() as u64)?;
        let terms = (0..).zip(coefficients).map(|(k, c)| {
            (k, c.as_rational().map_or_else(|| Sparse::monomial(k, 1), Sparse::constant))
        });
        Sparse::from_coefficients(terms, unknown, self)
    }

    /// The distinct real roots, ascending, of `polynomial` in the variable numbered `point.len()`,
    /// where each earlier variable i has the value `point[i]`. The range is as for
    /// [`roots_over`](Self::roots_over).
    ///
    /// ```
    /// # use logcf_core::{Algebraic, Multivariate, Solver};
    /// # use logcf_dashu::Dashu;
    /// // x₀·x₁ − 2
    /// let terms = [(1.into(), vec![(0, 1), (1, 1)]), ((-2).into(), vec![])];
    /// let p = Multivariate::<Dashu>::from_terms(terms)?;
    /// let point = [Algebraic::from(2).sqrt()?];
    /// assert_eq!(*Solver::new().roots_at_point(&p, &point, None, None)?[0].value(), point[0]);
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`] where it vanishes identically at the point;
    /// [`Error::MissingCoordinate`] where it has a later variable; and otherwise as
    /// [`isolate_in`](Self::isolate_in).
    pub fn roots_at_point<B: BigIntOps>(
        &self,
        polynomial: &Multivariate<B>,
        point: &[Algebraic<B>],
        lo: Option<&Algebraic<B>>,
        hi: Option<&Algebraic<B>>,
    ) -> Result<Vec<AlgebraicRoot<B>>> {
        self.check_range([lo, hi])?;
        let (_, roots) = self.lift(polynomial, point, [lo, hi])?;
        self.clipped(roots, [lo, hi])
    }

    pub(super) fn check_range<B: BigIntOps>(&self, ends: Ends<B>) -> Result<()> {
        match ends {
            [Some(lo), Some(hi)] if self.order(lo, hi)?.is_gt() => Err(Error::ReversedRange),
            _ => Ok(()),
        }
    }

    /// The degree at the point, and the roots in the range and perhaps more: all, unless both ends
    /// are rational or missing.
    pub(super) fn lift<B: BigIntOps>(
        &self,
        polynomial: &Multivariate<B>,
        point: &[Algebraic<B>],
        ends: Ends<B>,
    ) -> Result<(usize, Roots<B>)> {
        let given = match &polynomial.variables[..] {
            [given @ .., last] if *last as usize == point.len() => given,
            given => given,
        };
        let (p, point) = (&polynomial.compact, &coordinates(given, point)?[..]);
        self.spend(8 * p.terms.len() as u64)?;
        if let Some(values) = fractions(point) {
            return self.rational_roots(&Fractions(self).coefficients(p, &values)?, ends);
        }
        let mut coefficients = Estimates.coefficients(p, &estimates(point))?;
        let is_clear = |c: &[(u32, Estimate)]| {
            [c.first(), c.last()].iter().all(|c| c.is_some_and(|(_, c)| c.sign().is_some()))
        };
        let mut p = p.clone();
        if !is_clear(&coefficients) {
            p = self.trimmed(p, point)?;
            coefficients = Estimates.coefficients(&p, &estimates(point))?;
        }
        let degree = coefficients[0].0 as usize;
        let zeros = without_zero_root(&mut coefficients) as usize;
        let mut roots = match by_formula(&coefficients) {
            Some(found) => found.iter().map(|x| lifted(&p, point, Ball::of_estimate(*x))).collect(),
            None => self.nonzero_roots(&p, point)?,
        };
        if zeros > 0 {
            let mut place = 0;
            while place < roots.len() && self.sign(&roots[place].value)?.is_lt() {
                place += 1;
            }
            roots.insert(place, AlgebraicRoot { value: 0.into(), multiplicity: zeros });
        }
        Ok((degree, roots))
    }

    /// Drops the roots outside the range. One on an end becomes that end, which is the simpler.
    pub(super) fn clipped<B: BigIntOps>(
        &self,
        mut roots: Roots<B>,
        ends: Ends<B>,
    ) -> Result<Roots<B>> {
        for (end, is_upper) in ends.into_iter().zip([false, true]) {
            let Some(end) = end else { continue };
            for mut root in core::mem::take(&mut roots) {
                let order = self.order(&root.value, end)?;
                if order.is_eq() && root.value.as_rational().is_none() {
                    root.value = end.clone();
                }
                roots.extend((order.is_eq() || order.is_lt() == is_upper).then_some(root));
            }
        }
        Ok(roots)
    }

    fn rational_roots<B: BigIntOps>(
        &self,
        coefficients: &[(u32, Fraction<B>)],
        ends: Ends<B>,
    ) -> Result<(usize, Roots<B>)> {
        let common = coefficients.iter().fold(Int::one(), |common, (_, (_, d))| {
            if d.is_one() || *d == common { common } else { d / &common.gcd(d) * &common }
        });
        let p =
            Polynomial::from_ascending(coefficients.iter().rev().map(|(exponent, (n, d))| Term {
                exponent: *exponent as usize,
                coefficient: if *d == common { n.clone() } else { &common / d * n },
            }));
        self.integer_roots(&p, ends)
    }

    /// As [`lift`](Self::lift), for an integer polynomial.
    pub(super) fn integer_roots<B: BigIntOps>(
        &self,
        p: &Polynomial<B>,
        ends: Ends<B>,
    ) -> Result<(usize, Roots<B>)> {
        if let ([constant, lead], Some(1)) = (&p.terms[..], p.degree()) {
            let root = Rational::reduced(-constant.coefficient.clone(), lead.coefficient.clone());
            return Ok((1, alloc::vec![AlgebraicRoot { value: root.into(), multiplicity: 1 }]));
        }
        let all_rational = ends.iter().flatten().all(|end| end.as_rational().is_some());
        let [lo, hi] =
            ends.map(|end| end.and_then(Algebraic::as_rational).filter(|_| all_rational));
        let algebraic = |root: RealRoot<B>| AlgebraicRoot {
            multiplicity: root.multiplicity(),
            value: root.into(),
        };
        let roots = self.isolate_in(p, lo, hi)?.into_iter().map(algebraic).collect();
        Ok((p.degree().unwrap_or(0), roots))
    }

    /// p without its first and last coefficients, as long as they vanish at the point.
    fn trimmed<B: BigIntOps>(&self, p: Arc<Sparse<B>>, point: &Point<B>) -> Result<Arc<Sparse<B>>> {
        let unknown = point.len() as u32;
        let lengths = runs(&p.terms, unknown).map(|(_, run)| run.len());
        let coefficients: Vec<_> = p.coefficients(unknown).zip(lengths).collect();
        let (mut left, mut terms) = (&coefficients[..], &p.terms[..]);
        while let [((_, c), length), rest @ ..] = left
            && self.sign_of(c, point)?.is_eq()
        {
            (left, terms) = (rest, &terms[*length..]);
        }
        while let [rest @ .., ((_, c), length)] = left
            && !rest.is_empty()
            && self.sign_of(c, point)?.is_eq()
        {
            (left, terms) = (rest, &terms[..terms.len() - length]);
        }
        match terms.len() {
            0 => Err(Error::ZeroPolynomial),
            count if count == p.terms.len() => Ok(p),
            _ => Ok(Arc::new(Sparse::new(terms.to_vec(), Int::one()))),
        }
    }

    /// The roots other than 0 of a trimmed polynomial.
    fn nonzero_roots<B: BigIntOps>(
        &self,
        p: &Arc<Sparse<B>>,
        point: &Point<B>,
    ) -> Result<Roots<B>> {
        enum Outcome<B: BigIntOps> {
            Roots(Roots<B>),
            Factors(Vec<(Sparse<B>, Vec<Algebraic<B>>, usize)>),
        }
        let outcome = self.race(
            true,
            |balls| Ok(simple_roots(p, point, balls)?.map(Outcome::Roots)),
            |solver| {
                let mut tower = Tower::new(solver);
                let point = tower.point(point)?;
                let factors =
                    tower.square_free(&tower.lifted(p, &point)?, tower.free_variable())?;
                let detached = factors.into_iter().map(|(factor, multiplicity)| {
                    let (factor, point) = tower.detached(factor);
                    (factor, point, multiplicity)
                });
                Ok(Outcome::Factors(detached.collect()))
            },
        )?;
        let factors = match outcome {
            Outcome::Roots(roots) => return Ok(roots),
            Outcome::Factors(factors) => factors,
        };
        let mut all = Vec::new();
        for (factor, point, multiplicity) in factors {
            let (factor, point) = (Arc::new(factor), point.iter().collect::<Vec<_>>());
            let roots = match point.is_empty() {
                true => self.integer_roots(&factor.to_polynomial(), [None, None])?.1,
                false => {
                    self.climb(FIRST_PRECISION, |balls| simple_roots(&factor, &point, balls))?
                }
            };
            all.extend(roots.into_iter().map(|root| AlgebraicRoot { multiplicity, ..root }));
        }
        sort(all, &mut |a, b| self.order(&a.value, &b.value), |a, _| a)
    }
}

/// The roots other than 0 of a trimmed polynomial, if this precision shows that all are simple.
fn simple_roots<B: BigIntOps>(
    p: &Arc<Sparse<B>>,
    point: &Point<B>,
    balls: Balls,
) -> Result<Option<Roots<B>>> {
    let Some(values) = balls.point(point)? else { return Ok(None) };
    let mut coefficients = balls.coefficients(p, &values)?;
    without_zero_root(&mut coefficients);
    let rounded: Vec<_> = coefficients.iter().map(|(e, c)| (*e, c.estimate())).collect();
    let basins = match by_formula(&rounded) {
        Some(found) => Some(found.into_iter().map(Ball::of_estimate).collect()),
        None => by_sleeve(&coefficients, balls)?,
    };
    Ok(basins.map(|basins| basins.into_iter().map(|basin| lifted(p, point, basin)).collect()))
}

fn lifted<B: BigIntOps>(p: &Arc<Sparse<B>>, point: &Point<B>, basin: Ball<B>) -> AlgebraicRoot<B> {
    let (estimate, operands) = (basin.estimate(), point.iter().copied().cloned().collect());
    let value = Algebraic::new(Kind::Lifted(p.clone(), Basin(basin)), operands, estimate);
    AlgebraicRoot { value, multiplicity: 1 }
}

/// Numerators with their denominators.
type Pairs<B> = SmallVec<[(Int<B>, Int<B>); 4]>;

/// The coordinates for [`Fractions`], where all are rational.
fn fractions<B: BigIntOps>(point: &Point<B>) -> Option<Pairs<B>> {
    let all = point.iter().all(|x| x.as_rational().is_some());
    let values = point.iter().filter_map(|x| x.as_rational());
    all.then(|| values.map(|x| (x.numerator.clone(), x.denominator.clone())).collect())
}
