//! The slow twin: a dense verifier that never rounds. A change of sign shows that a claim holds a
//! root, Descartes' rule shows that there are no more, and repeated gcds give the multiplicities.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::count::{count, root_bound, sign, variations};
use super::factor::layers;
use crate::number::int::Int;
use crate::verify::{Claim, Fault};
use crate::{BigIntOps, Polynomial, Rational, Result, Solver};

pub fn verify<B: BigIntOps>(
    polynomial: &Polynomial<B>,
    claims: &[Claim<B>],
    [lo, hi]: [Option<Rational<B>>; 2],
) -> Result<Result<(), Fault>> {
    let solver = &Solver::new();
    let p = polynomial.to_dense(solver)?;
    let bound = root_bound(&p);
    let (lo, hi) = (lo.unwrap_or(-bound.clone()), hi.unwrap_or(bound));
    let check = Check { layers: layers(p, solver)?, claims, lo, hi, solver };
    for index in 0..claims.len() {
        if let Some(fault) = check.claim(index)? {
            return Ok(Err(fault));
        }
    }
    Ok(check.completeness()?.map_or(Ok(()), Err))
}

struct Check<'a, B: BigIntOps> {
    /// Layer k has a simple root at each root whose multiplicity is above k, and no other.
    layers: Vec<Vec<Int<B>>>,
    claims: &'a [Claim<B>],
    lo: Rational<B>,
    hi: Rational<B>,
    solver: &'a Solver<'a>,
}

impl<B: BigIntOps> Check<'_, B> {
    /// Checks that a claim has a root, in order and in range, and its multiplicity if it is alone.
    fn claim(&self, index: usize) -> Result<Option<Fault>> {
        let Claim { lo, hi, multiplicity, .. } = &self.claims[index];
        let (p, earlier) = (&self.layers[0], self.claims[..index].last());
        if lo > hi {
            return Ok(Some(Fault::Reversed(index)));
        } else if earlier.is_some_and(|earlier| earlier.hi > *lo || earlier.lo == *hi) {
            return Ok(Some(Fault::OutOfOrder(index)));
        }
        let signs = self.signs(p, lo, hi)?;
        if lo < hi && signs.contains(&Ordering::Equal) {
            return Ok(Some(Fault::EndIsRoot(index)));
        }
        let mut found = usize::from(shows_root(&signs));
        while found < self.layers.len() && shows_root(&self.signs(&self.layers[found], lo, hi)?) {
            found += 1;
        }
        let (from, to) = (lo.max(&self.lo), hi.min(&self.hi));
        let in_range =
            (from, to) == (lo, hi) || from <= to && shows_root(&self.signs(p, from, to)?);
        if found > 0 && found == *multiplicity && in_range {
            return Ok(None);
        }
        Ok(Some(match if lo < hi { count(p, lo, hi, self.solver)? } else { found.min(1) } {
            0 => Fault::NoRoot(index),
            1 if in_range => Fault::WrongMultiplicity(index, found),
            1 => Fault::OutOfRange(index),
            _ => Fault::SeveralRoots(index),
        }))
    }

    /// Checks that the range and the claims hold one root for each claim, and no more.
    fn completeness(&self) -> Result<Option<Fault>> {
        let lo = self.claims.first().map_or(&self.lo, |claim| (&claim.lo).min(&self.lo));
        let hi = self.claims.last().map_or(&self.hi, |claim| (&claim.hi).max(&self.hi));
        let claimed = |x| self.claims.iter().any(|claim| claim.lo == claim.hi && &claim.lo == x);
        for (end, index) in [(lo, 0), (hi, self.claims.len())] {
            if lo <= hi && !claimed(end) && sign(&self.layers[0], end, self.solver)?.is_eq() {
                return Ok(Some(Fault::Missing(index)));
            }
        }
        self.no_more(lo, hi, 0, self.claims)
    }

    /// The same for an open interval and the claims in its closure, which start at index `first`.
    fn no_more(
        &self,
        lo: &Rational<B>,
        hi: &Rational<B>,
        first: usize,
        claims: &[Claim<B>],
    ) -> Result<Option<Fault>> {
        let (p, middle) = (&self.layers[0], claims.len() / 2);
        let Some(claim) = claims.get(middle) else {
            return Ok(
                (lo < hi && count(p, lo, hi, self.solver)? > 0).then_some(Fault::Missing(first))
            );
        };
        let inside = claims.iter().filter(|claim| *lo < claim.hi && claim.lo < *hi).count();
        if lo == hi || variations(p, lo, hi, self.solver)? <= inside {
            return Ok(None);
        } else if claim.lo < claim.hi && count(p, &claim.lo, &claim.hi, self.solver)? > 1 {
            return Ok(Some(Fault::SeveralRoots(first + middle)));
        }
        match self.no_more(lo, &claim.lo, first, &claims[..middle])? {
            None => self.no_more(&claim.hi, hi, first + middle + 1, &claims[middle + 1..]),
            fault => Ok(fault),
        }
    }

    fn signs(&self, p: &[Int<B>], lo: &Rational<B>, hi: &Rational<B>) -> Result<[Ordering; 2]> {
        Ok([sign(p, lo, self.solver)?, sign(p, hi, self.solver)?])
    }
}

/// Whether these signs at the ends of a closed interval prove a root in it.
fn shows_root([at_lo, at_hi]: &[Ordering; 2]) -> bool {
    at_lo != at_hi || at_lo.is_eq()
}
