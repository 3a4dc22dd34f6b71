//! The first terms of the Taylor expansion about a point, to as many digits as it takes.

use alloc::vec::Vec;

use super::site::Site;
use super::{SURVEY_BITS, Subject};
use crate::number::dyadic::Dyadic;
use crate::number::scalar::bit_length;
use crate::number::wide::Wide;
use crate::search::cluster::{Accuracy, Point, TERMS};
use crate::search::floats::Terms;
use crate::sign::taylor;
use crate::solver::stats::Event;
use crate::{BigIntOps, Polynomial, Result, Solver};

/// The bits by which a coefficient must exceed its noise to be of use.
const CLEAR_BITS: i64 = 24;

/// The coefficients tⱼ at a site.
pub(super) struct Expansion<B: BigIntOps> {
    pub site: Site<B>,
    /// The first tⱼ, each within 2^noise[j]. The way to a cluster needs few, and a survey all.
    pub coefficients: Vec<Dyadic<B>>,
    pub noise: Vec<i64>,
}

impl<B: BigIntOps> Expansion<B> {
    /// The first `count` coefficients. `noise` gives log₂ of the error allowed in tⱼ, from j and
    /// log₂ of the reach.
    pub fn new(
        subject: Subject<B>,
        site: Site<B>,
        count: usize,
        noise: impl Fn(usize, f64) -> f64,
    ) -> Result<Self> {
        subject.solver.count(Event::Expansion, 1);
        let reach = site.reach.log2();
        let noise = (0..site.order).map(|j| noise(j, reach) as i64).collect();
        let mut expansion = Self { site, coefficients: Vec::new(), noise };
        expansion.extend(subject, count)?;
        Ok(expansion)
    }

    /// Computes more coefficients, up to `count` or the order.
    pub fn extend(&mut self, Subject { p, solver, .. }: Subject<B>, count: usize) -> Result<()> {
        let (known, count) = (self.coefficients.len(), count.min(self.site.order));
        if known < count {
            let mut noise = self.noise[..count].to_vec();
            noise[..known].fill(i64::MAX);
            self.coefficients.extend(taylor(p, &self.site.centre, &noise, solver)?.drain(known..));
        }
        Ok(())
    }

    fn rounded(&self, j: usize) -> Wide {
        Wide::truncated(&self.coefficients[j].mantissa, self.coefficients[j].exponent)
    }

    /// The first three coefficients, well enough to guess from, even where the centre is close to a
    /// cluster already. One past the order is 0.
    pub fn first(&self, Subject { p, solver, .. }: Subject<B>) -> Result<[Wide; TERMS]> {
        let known = |j| if j < self.coefficients.len() { self.rounded(j) } else { Wide::ZERO };
        if self.is_clear(0) || self.site.order < TERMS {
            return Ok(core::array::from_fn(known));
        }
        Ok(self.point(p, TERMS, 0, solver)?.first())
    }

    /// The first coefficients of q at the centre, where its value is lost in the noise of tⱼ.
    fn point(
        &self,
        q: &Polynomial<B>,
        count: usize,
        j: usize,
        solver: &Solver,
    ) -> Result<Point<B>> {
        let accuracy =
            Accuracy { bits: 64, radius: self.site.reach.exponent, expected: self.noise[j] };
        Point::new(q, self.site.centre.rounded(i64::MIN), count, accuracy, solver)
    }

    /// Whether tⱼ stands well clear of its noise.
    pub fn is_clear(&self, j: usize) -> bool {
        self.rounded(j).exponent > self.noise[j] + CLEAR_BITS
    }

    /// Inside a cluster, the first terms are far below the noise that suits the reach. This computes
    /// them again, to suit every distance. All coefficients must have been computed, and the first
    /// `zeros` vanish. `level` is about log₂ of the next, if that is known.
    pub fn sharpen(
        &mut self,
        Subject { p, solver, .. }: Subject<B>,
        zeros: usize,
        level: Option<i64>,
    ) -> Result<()> {
        let reach = self.site.reach.exponent;
        let clear = (zeros..self.site.order).filter(|j| self.is_clear(*j));
        let largest = clear.max_by_key(|j| self.rounded(*j).exponent + *j as i64 * reach);
        let Some(largest) = largest.filter(|_| !self.is_clear(zeros)) else { return Ok(()) };
        let first = match level {
            Some(level) => level - largest as i64,
            None => {
                let derivative = (0..zeros).fold(p.clone(), |p, _| p.derivative());
                self.point(&derivative, 1, zeros, solver)?.balls[0].exponent
                    - zeros as i64 * bit_length(zeros)
            }
        };
        let slope = (self.rounded(largest).exponent - first) / (largest - zeros) as i64;
        for (distance, noise) in (0..).zip(&mut self.noise[zeros..largest]) {
            *noise = (first + distance * slope - SURVEY_BITS as i64).min(*noise);
        }
        let mut noise = self.noise[..largest].to_vec();
        noise[..zeros].fill(i64::MAX);
        self.coefficients
            .splice(zeros..largest, taylor(p, &self.site.centre, &noise, solver)?.drain(zeros..));
        Ok(())
    }

    /// The terms of P(centre + y) or P(centre − y), where the first `zeros` are known to vanish.
    /// All coefficients must have been computed.
    ///
    /// The tail becomes a term of unknown sign, 8 · order times its bound. A survey takes that
    /// for a term of the size given with an error of three times as much: one part cancels the
    /// term, and two cover the tail.
    ///
    /// The factor is for slopes. With K the order and S = 2^T y^(K − m), the tail over y^m has a
    /// slope of at most (K + m) S / y ≤ 2K S / y, as m ≤ K. A model's variable is τ, where
    /// dy/dτ = ρ y₀ ≤ y / 2, so in τ that is at most K S. The model allows the slope 16 times the
    /// error of the value at any point of its cell, and one of the two parts is 8K S of that. Where
    /// it leaves the term out, it allows K ρ/(1 − ρ) times the term, for 2K S ρ/(1 − ρ) of slope.
    pub fn terms(&self, mirrored: bool, zeros: usize) -> Terms {
        let order = self.site.order;
        let mut terms = Terms::default();
        for j in zeros..order {
            let value = self.rounded(j);
            let mantissa = if mirrored && j % 2 == 1 { -value.mantissa } else { value.mantissa };
            terms.push(j, Wide { mantissa, ..value }, self.noise[j]);
        }
        if let Some(tail) = self.site.tail {
            terms.push(order, Wide::ZERO, tail as i64 + 5 + i64::from(order.ilog2()));
        }
        terms
    }
}

#[cfg(test)]
mod tests {
    use alloc::format;

    use super::*;
    use crate::algebra::lazy::SquareFree;
    use crate::search::Interval;
    use crate::search::tests::parse;
    use crate::shift::to_point::shift_to;
    use crate::testing::Test;

    /// The expansion within 2^−20 of a centre, and the exact coefficients there.
    fn expansion(text: &str, centre: Dyadic<Test>) -> (Expansion<Test>, Vec<Dyadic<Test>>) {
        let (p, solver) = (parse(text), Solver::new());
        let (terms, square_free) = (Terms::of(&p), SquareFree::new(&p, true));
        let subject = Subject { p: &p, terms: &terms, square_free: &square_free, solver: &solver };
        let exact = shift_to(&p, &centre, p.degree().unwrap() + 1, None, &solver).unwrap();
        let level = (0..).zip(&exact).map(|(j, t)| t.bits() - 20 * j).max().unwrap() as f64;
        let reach = Dyadic::two_to(-20);
        let [lo, hi] = [centre.minus(&reach), centre.plus(&reach)].map(|end| end.to_rational());
        let site = Site::new(subject, centre, &Interval { lo, hi }, (level, 100.0));
        let noise = |j: usize, reach: f64| level - SURVEY_BITS - j as f64 * reach;
        let mut expansion =
            Expansion::new(subject, site.unwrap().unwrap(), usize::MAX, noise).unwrap();
        expansion.sharpen(subject, 0, None).unwrap();
        (expansion, exact)
    }

    #[test]
    fn the_last_term_leaves_room_for_the_slope_of_the_tail() {
        // Lagrange's bound is at its closest on a lone power.
        for degree in (20..200).step_by(9) {
            let (expansion, exact) = expansion(&format!("x^{degree}"), Dyadic::two_to(0));
            let order = expansion.site.order;
            // Its size counts the value and three times as much of error.
            let wanted = Wide::of(&exact[order]) * Wide::new(4.0 * 8.0 * order as f64, 0);
            assert!(expansion.terms(false, 0).logs[order] >= wanted.log2(), "{degree}");
        }
    }

    #[test]
    fn sharpened_coefficients_are_within_their_noise() {
        for bits in (100..300).step_by(7) {
            let text = format!("(8^{bits} (3x - 4)^3 - 2)(x^9 + 5)");
            let centre = Dyadic::floor(&"4/3".parse().unwrap(), -bits).rounded(-bits);
            let (expansion, exact) = expansion(&text, centre);
            assert!(expansion.is_clear(0), "{text}");
            for ((t, noise), exact) in expansion.coefficients.iter().zip(expansion.noise).zip(exact)
            {
                assert!(!t.minus(&exact).exceeds(noise), "{text}");
            }
        }
    }
}
