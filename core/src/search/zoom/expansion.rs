//! The first terms of the Taylor expansion about a point, to as many digits as it takes.

use alloc::vec::Vec;

use super::Subject;
use super::site::Site;
use crate::number::dyadic::Dyadic;
use crate::number::wide::Wide;
use crate::search::floats::Terms;
use crate::sign::taylor;
use crate::solver::stats::Event;
use crate::{BigIntOps, Result};

/// The coefficients tⱼ at a site.
pub(super) struct Expansion<B: BigIntOps> {
    pub site: Site<B>,
    /// The first tⱼ, each within 2^noise[j]. Newton's method needs few, and a survey all.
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

    /// About log₂ |tⱼ|, if tⱼ stands clear of its noise.
    pub fn log(&self, j: usize) -> Option<f64> {
        let value = self.rounded(j);
        (value.exponent > self.noise[j] + 12).then(|| value.log2_above())
    }

    /// About log₂ of the most that |tⱼ| can be.
    pub fn log_bound(&self, j: usize) -> f64 {
        match self.noise.get(j) {
            Some(noise) => self.rounded(j).log2_above().max(*noise as f64),
            None => self.site.tail.unwrap_or(f64::MIN),
        }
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
