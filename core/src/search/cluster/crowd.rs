//! A *crowd* is a cluster of all the roots, real and complex, as in a polynomial that was moved.

use super::schroeder::{Step, TERMS, approach};
use crate::number::dyadic::Dyadic;
use crate::number::wide::Wide;
use crate::{BigIntOps, Error, Polynomial, Result, Solver};

/// What a few coefficients suggest about a crowd. It is only a guess.
#[derive(Clone, Copy)]
pub(crate) struct Crowd {
    first_terms: [Wide; TERMS],
    /// About log₂ of its distance from 0 over its spread, from 0 to 25.
    pub tightness: i64,
}

impl Crowd {
    /// The crowd of p, where its first and last coefficients agree on the place of one.
    #[inline]
    pub fn of<B: BigIntOps>(p: &Polynomial<B>) -> Option<Self> {
        let degree = p.degree().filter(|degree| *degree >= 2 && p.terms.len() == degree + 1)?;
        let first_terms = core::array::from_fn(|j| Wide::truncated(&p.terms[j].coefficient, 0));
        let Step { estimate, length, .. } = Step::new(first_terms, degree)?;
        // To first order, this is the variance of the roots over the square of their mean.
        let variance = (estimate / degree as f64 - 1.0).abs() + f64::EPSILON;
        let tightness = (-Wide::new(variance, 0).exponent - 1) / 2;
        let [next, lead] =
            [degree - 1, degree].map(|j| Wide::truncated(&p.terms[j].coefficient, 0));
        let mean = Wide::new(
            -next.mantissa / (lead.mantissa * degree as f64),
            next.exponent - lead.exponent,
        );
        let agree = (0.8..1.25).contains(&(mean.over_two_to(length.exponent) / length.mantissa));
        agree.then_some(Self { first_terms, tightness })
    }

    /// A short point among the roots of p, which is square-free. It is not 0.
    pub fn centre<B: BigIntOps>(self, p: &Polynomial<B>, solver: &Solver) -> Result<Dyadic<B>> {
        let cluster =
            approach(p, (&Dyadic::zero(), self.first_terms), |_, _| Ok::<_, Error>(true), solver)?;
        let centre = cluster.map(|cluster| cluster.short_centre());
        Ok(centre.filter(|centre| !centre.mantissa.is_zero()).unwrap_or(Dyadic::two_to(0)))
    }
}
