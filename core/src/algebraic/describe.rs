//! A number as a fraction, or as a root of an integer polynomial.

use alloc::vec::Vec;

use super::approximate::FIRST_PRECISION;
use super::exact::Tower;
use super::number::{Algebraic, Kind};
use crate::algebra::square_free::decompose;
use crate::number::int::Int;
use crate::root::simplest;
use crate::{BigIntOps, Polynomial, Rational, Result, Solver};

impl Solver<'_> {
    /// x as a fraction, where it is one.
    ///
    /// ```
    /// # use logcf_core::{Algebraic, Solver};
    /// # use logcf_dashu::Dashu;
    /// let (a, b) = (Algebraic::<Dashu>::from(2).sqrt()?, Algebraic::from(18).sqrt()?);
    /// assert_eq!(Solver::new().to_rational(&(&a * &b))?, Some(6.into()));
    /// assert_eq!(Solver::new().to_rational(&(a + b))?, None);
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// The end of the budget.
    pub fn to_rational<B: BigIntOps>(&self, x: &Algebraic<B>) -> Result<Option<Rational<B>>> {
        match x.kind() {
            Kind::Rational(value) => return Ok(Some(value.clone())),
            Kind::Root(root) => return self.rational_value(&mut root.clone()),
            _ => {}
        }
        let mut tower = Tower::new(self);
        let element = tower.element(x)?;
        if let Some(value) = element.as_constant() {
            return Ok(Some(value));
        }
        let denominator = tower.denominator(&element)?;
        let scale = Algebraic::from(Rational::from_integer(denominator.0.clone()));
        let (numerator, exact) = self.whole_part(&(x * scale))?;
        Ok(exact.then(|| Rational::reduced(numerator, denominator)))
    }

    /// As [`to_rational`](Self::to_rational), but only where the numerator and the denominator have
    /// at most `bits` bits each. That takes algebra only for a number very near such a fraction.
    ///
    /// # Errors
    /// The end of the budget.
    pub fn to_short_rational<B: BigIntOps>(
        &self,
        x: &Algebraic<B>,
        bits: u64,
    ) -> Result<Option<Rational<B>>> {
        let candidate = match x.kind() {
            Kind::Rational(value) => value.clone(),
            Kind::Root(root) => return self.short_rational_value(&mut root.clone(), bits),
            _ => {
                // Two such fractions are more than 2^(−2 · bits) apart.
                let bits = bits.min(1 << 40) as i64;
                let ball = self.enclose(x, 0, |ball| {
                    ball.width() < -2 * bits - 16 || ball.has_bits(1) && ball.size() > bits + 2
                })?;
                if ball.size() > bits + 2 {
                    return Ok(None);
                }
                let unit = -2 * bits - 16;
                let [lo, hi] = ball.ends().map(|end| end.scaled(ball.unit() - unit));
                let end = |end, step: i64| Rational::dyadic(end + &Int::new(step), unit);
                simplest(&end(lo, -1), &end(hi, 1), self)?
            }
        };
        let found = candidate.length() <= bits && self.order(x, &candidate.clone().into())?.is_eq();
        Ok(found.then_some(candidate))
    }

    /// A square-free, primitive integer polynomial with a positive leading coefficient, and which of
    /// its real roots x is, counted from 1 upward. The polynomial need not be irreducible.
    ///
    /// ```
    /// # use logcf_core::{Algebraic, Solver};
    /// # use logcf_dashu::Dashu;
    /// let x = Algebraic::<Dashu>::from(2).sqrt()? - Algebraic::from(3).sqrt()?;
    /// let (p, index) = Solver::new().defining_polynomial(&x)?;
    /// assert_eq!((p.to_string().as_str(), index), ("x^4 - 10*x^2 + 1", 2));
    /// assert_eq!(Algebraic::from(p.real_roots()?.remove(index - 1)), x);
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Limit::Degree`](crate::Limit::Degree) where the degree would be past it, or the end of the
    /// budget.
    pub fn defining_polynomial<B: BigIntOps>(
        &self,
        x: &Algebraic<B>,
    ) -> Result<(Polynomial<B>, usize)> {
        let multiple = match x.kind() {
            Kind::Root(root) => root.polynomial(),
            _ => Tower::annihilator(x, self)?,
        };
        let mut candidates = Vec::new();
        for (factor, _) in decompose(&multiple, self)? {
            let factor = factor.primitive(self)?;
            let roots = self.isolate(&factor)?.into_iter().zip(1..);
            candidates.extend(roots.map(|(root, index)| (root, factor.clone(), index)));
        }
        // x is one of these distinct numbers, and a narrow ball rules out the others.
        self.climb(FIRST_PRECISION, |balls| {
            if let Some(ball) = balls.point(&[x])?.filter(|_| candidates.len() > 1) {
                let [lo, hi] = ball[0].bounds(self)?;
                for mut candidate in core::mem::take(&mut candidates) {
                    let root = &mut candidate.0;
                    if root.cut(&lo, self)?.is_ge() && root.cut(&hi, self)?.is_le() {
                        candidates.push(candidate);
                    }
                }
            }
            let only = if candidates.len() == 1 { candidates.pop() } else { None };
            Ok(only.map(|(_, factor, index)| (factor, index)))
        })
    }
}
