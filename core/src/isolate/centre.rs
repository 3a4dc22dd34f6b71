//! Going to the roots first: where they all lie in a crowd, one exact shift and one scaling make the
//! problem ordinary, and usually shorten its coefficients.

use super::range::Range;
use crate::algebra::polynomial::Term;
use crate::number::dyadic::Dyadic;
use crate::root::Place;
use crate::shift::to_point::shift_to;
use crate::solver::stats::Event;
use crate::{BigIntOps, Polynomial, Rational, RealRoot, Result, Solver};

/// The input in z, where x = centre + 2^scale · z.
pub(super) struct Centred<B: BigIntOps> {
    pub polynomial: Polynomial<B>,
    centre: Dyadic<B>,
    scale: i64,
}

impl<B: BigIntOps> Centred<B> {
    /// About a centre with an odd mantissa. The scale brings the roots' geometric mean near 1.
    pub fn new(p: &Polynomial<B>, centre: Dyadic<B>, solver: &Solver) -> Result<Self> {
        solver.count(Event::Centre, 1);
        let all = shift_to(p, &centre, p.terms.len(), None, solver)?;
        let terms = || (0..).zip(&all).filter(|(_, t)| !t.mantissa.is_zero());
        let (degree, lead) = (all.len() as i64 - 1, &all[all.len() - 1]);
        let scale =
            terms().next().map_or(0, |(j, t)| (t.bits() - lead.bits()) / (degree - j).max(1));
        let gain = |j: i64, t: &Dyadic<B>| t.exponent + j * scale;
        let common = terms()
            .map(|(j, t)| gain(j, t) + t.mantissa.trailing_zeros() as i64)
            .min()
            .unwrap_or(0);
        let term = |(j, t): (i64, &Dyadic<B>)| Term {
            exponent: j as usize,
            coefficient: t.mantissa.scaled(gain(j, t) - common),
        };
        Ok(Self { polynomial: Polynomial::from_ascending(terms().map(term)), centre, scale })
    }

    /// The ends of a range of x, in z.
    pub fn ends(&self, range: &Range<B>) -> [Option<Rational<B>>; 2] {
        range.ends().map(|x| Some(x?.minus(&self.centre.to_rational()).scaled(-self.scale)))
    }

    /// Makes roots in z those of the square-free input p. No interval then has 0 inside.
    pub fn restore(
        &self,
        p: &Polynomial<B>,
        roots: &mut [RealRoot<B>],
        solver: &Solver,
    ) -> Result<()> {
        for root in roots {
            match &mut root.place {
                Place::Exact(z) => *z = self.x(z),
                Place::Between(bracket) => {
                    // The search may have divided out the root z = 0.
                    if bracket.polynomial.degree() != p.degree() && bracket.hi.sign().is_le() {
                        bracket.sign_at_lo = bracket.sign_at_lo.reverse();
                    }
                    (bracket.lo, bracket.hi) = (self.x(&bracket.lo), self.x(&bracket.hi));
                    bracket.polynomial = p.clone();
                }
            }
            if root.lo().sign() != root.hi().sign() {
                root.cut(&0.into(), solver)?;
            }
        }
        Ok(())
    }

    /// It takes no gcd: an odd divisor of z's denominator does not divide the new numerator.
    fn x(&self, z: &Rational<B>) -> Rational<B> {
        let Dyadic { mantissa, exponent } = &self.centre;
        let unit = self.scale.min(*exponent);
        let numerator = (mantissa * &z.denominator).scaled(exponent - unit)
            + &z.numerator.scaled(self.scale - unit);
        Rational::over_two_to(numerator, &z.denominator, -unit)
    }
}
