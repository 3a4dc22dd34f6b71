//! Exact signs: of a number, of a difference, and of a polynomial at a point.

use core::cmp::Ordering;

use smallvec::SmallVec;

use super::approximate::{Point, estimates};
use super::estimate::Estimates;
use super::exact::{Tower, quadratic_sign};
use super::number::{Algebraic, Kind};
use crate::algebra::horner::Arithmetic;
use crate::algebra::sparse::Sparse;
use crate::{BigIntOps, Error, Multivariate, Result, Solver};

/// An estimate with fewer bits often hides a sign that is plain to see.
const ROUGH_BITS: i64 = 16;

impl Solver<'_> {
    /// How x compares with zero.
    ///
    /// # Errors
    /// The end of the budget.
    pub fn sign<B: BigIntOps>(&self, x: &Algebraic<B>) -> Result<Ordering> {
        match (x.estimate().sign(), x.kind()) {
            (Some(sign), _) => Ok(sign),
            (_, Kind::Rational(value)) => Ok(value.sign()),
            (_, Kind::Root(root)) => self.compare_to_rational(&mut root.clone(), &0.into()),
            _ => self.sign_of(&Sparse::monomial(0, 1), &[x]),
        }
    }

    /// How a compares with b.
    ///
    /// # Errors
    /// The end of the budget.
    pub fn order<B: BigIntOps>(&self, a: &Algebraic<B>, b: &Algebraic<B>) -> Result<Ordering> {
        if let Some(order) = (a.estimate() - b.estimate()).sign() {
            return Ok(order);
        }
        match (a.kind(), b.kind()) {
            _ if a.address() == b.address() => Ok(Ordering::Equal),
            (Kind::Rational(a), Kind::Rational(b)) => Ok(a.cmp(b)),
            (Kind::Root(a), Kind::Rational(b)) => self.compare_to_rational(&mut a.clone(), b),
            (Kind::Rational(_), Kind::Root(_)) => self.order(b, a).map(Ordering::reverse),
            (Kind::Root(a), Kind::Root(b)) => self.compare(&mut a.clone(), &mut b.clone()),
            _ => {
                let difference = Sparse::monomial(0, 1).minus(Sparse::monomial(1, 1), self)?;
                self.sign_of(&difference, &[a, b])
            }
        }
    }

    /// The exact sign of `polynomial` where each variable i has the value `point[i]`.
    ///
    /// ```
    /// # use logcf_core::{Algebraic, Multivariate, Solver};
    /// # use logcf_dashu::Dashu;
    /// // x₀·x₁ − 4
    /// let terms = [(1.into(), vec![(0, 1), (1, 1)]), ((-4).into(), vec![])];
    /// let p = Multivariate::<Dashu>::from_terms(terms)?;
    /// let point = [Algebraic::from(2).sqrt()?, Algebraic::from(8).sqrt()?];
    /// assert!(Solver::new().sign_at_point(&p, &point)?.is_eq());
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::MissingCoordinate`], or the end of the budget.
    pub fn sign_at_point<B: BigIntOps>(
        &self,
        polynomial: &Multivariate<B>,
        point: &[Algebraic<B>],
    ) -> Result<Ordering> {
        self.sign_of(&polynomial.compact, &coordinates(&polynomial.variables, point)?)
    }

    pub(super) fn sign_of<B: BigIntOps>(
        &self,
        p: &Sparse<B>,
        point: &Point<B>,
    ) -> Result<Ordering> {
        self.spend(8 * p.terms.len() as u64)?;
        let estimate = Estimates.value(p, &estimates(point))?;
        if let Some(sign) = estimate.sign() {
            return Ok(sign);
        }
        // Among a few roots, a value that looks like 0 mostly is. After a long calculation, or in a wide
        // interval, it has more often lost its digits. For a quadratic, algebra is the cheaper anyway.
        let is_rough = |x: &&Algebraic<B>| match x.kind() {
            Kind::Root(root) => {
                !x.estimate().has_bits(ROUGH_BITS) && root.polynomial().degree() > Some(2)
            }
            kind => !matches!(kind, Kind::Rational(_)),
        };
        self.race(
            point.iter().any(is_rough),
            |balls| {
                let Some(point) = balls.point(point)? else { return Ok(None) };
                Ok(balls.value(p, &point)?.sign())
            },
            |solver| {
                if let Some(sign) = quadratic_sign(p, point, solver)? {
                    return Ok(sign);
                }
                let mut tower = Tower::new(solver);
                let point = tower.point(point)?;
                let mut value = tower.value(p, &point)?.total(solver)?;
                if tower.is_zero(&mut value, &[0])? {
                    return Ok(Ordering::Equal);
                }
                Ok(tower.first_visible(&[&value])?.1)
            },
        )
    }
}

/// The coordinates of these variables.
pub(super) fn coordinates<'a, B: BigIntOps>(
    variables: &[u32],
    point: &'a [Algebraic<B>],
) -> Result<SmallVec<[&'a Algebraic<B>; 8]>> {
    let mut coordinates = SmallVec::new();
    for &variable in variables {
        let Some(x) = point.get(variable as usize) else {
            return Err(Error::MissingCoordinate(variable));
        };
        coordinates.push(x);
    }
    Ok(coordinates)
}
