//! An independent check of claimed roots: see [`Solver::verify`].
//!
//! It shares only the integers, fractions and polynomial type with the isolator. It proves where
//! the roots are, and then holds each claim against them:
//!
//! 1. Greatest common divisors take out the repeated factors (`factor`).
//! 2. Opposite signs at a claim's ends prove a root (`sign`). Where the roots so proven reach
//!    Descartes' bound for one side of 0, there is no other on that side (`roots`).
//! 3. Otherwise that side is covered with intervals (`cover`) on which a Taylor polynomial with an
//!    error bound (`model`) shows no root, or just one.
//!
//! All arithmetic is on integers. Only `sign` and `model` round, and they count their errors.

mod cover;
mod decimal;
mod factor;
mod model;
mod roots;
mod sign;
#[cfg(test)]
mod tests;

use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Ordering::{Equal, Greater, Less};
use core::fmt;

use crate::number::int::Int;
use crate::{BigIntOps, Error, Polynomial, Rational, RealRoot, Result, Solver};
use factor::{Factors, factors};
use roots::{Root, Search};
use sign::{Signs, height};

/// The gaps at which a polynomial is cut into blocks, in turn, until its real roots are all found
/// simple: no gcd at all, one of short blocks, and one of the full degree.
const GAPS: [u64; 3] = [0, 64, u64::MAX];

/// A claim that a polynomial has a root of some multiplicity: at `lo` where the ends are equal,
/// and otherwise alone in the open interval between them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Claim<B: BigIntOps> {
    lo: Rational<B>,
    hi: Rational<B>,
    multiplicity: usize,
    decimal: Option<String>,
}

impl<B: BigIntOps> Claim<B> {
    /// The claim with these ends and this multiplicity, right or wrong.
    pub fn new(lo: Rational<B>, hi: Rational<B>, multiplicity: usize) -> Self {
        Self { lo, hi, multiplicity, decimal: None }
    }

    /// Also claims that `text`, such as `-1.41` or `2.0e-30`, is the root rounded to as many
    /// significant digits as it shows, with ties to even.
    #[must_use]
    pub fn with_decimal(self, text: &str) -> Self {
        Self { decimal: Some(text.into()), ..self }
    }
}

impl<B: BigIntOps> From<&RealRoot<B>> for Claim<B> {
    fn from(root: &RealRoot<B>) -> Self {
        Self::new(root.lo().clone(), root.hi().clone(), root.multiplicity())
    }
}

/// What is wrong with an answer. The first field is the index of a claim; messages count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// The lower end lies above the upper end.
    Reversed(usize),
    /// The claim overlaps the one before it, or lies below it.
    OutOfOrder(usize),
    /// An end of the open interval is a root.
    EndIsRoot(usize),
    /// The point is no root, or the interval holds none.
    NoRoot(usize),
    /// The interval holds more than one root.
    SeveralRoots(usize),
    /// The root lies outside the range.
    OutOfRange(usize),
    /// The root has another multiplicity, which follows.
    WrongMultiplicity(usize, usize),
    /// A root is missing just before this claim, or after the last if this is their number.
    Missing(usize),
    /// The decimal is not the root's correct rounding.
    WrongDecimal(usize),
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (index, problem) = match *self {
            Self::Reversed(index) => (index, "its lower end lies above its upper end"),
            Self::OutOfOrder(index) => (index, "it does not lie above the root before it"),
            Self::EndIsRoot(index) => (index, "an end of its interval is a root"),
            Self::NoRoot(index) => (index, "the polynomial has no root there"),
            Self::SeveralRoots(index) => (index, "its interval holds more than one root"),
            Self::OutOfRange(index) => (index, "it lies outside the range"),
            Self::WrongDecimal(index) => (index, "its decimal is not correctly rounded"),
            Self::WrongMultiplicity(index, right) => {
                return write!(f, "root {}: its multiplicity should be {right}", index + 1);
            }
            Self::Missing(0) => return f.write_str("a root is missing at the start of the list"),
            Self::Missing(index) => return write!(f, "a root is missing after root {index}"),
        };
        write!(f, "root {}: {problem}", index + 1)
    }
}

impl core::error::Error for Fault {}

impl Solver<'_> {
    /// Checks that `claims` are all the distinct real roots of `polynomial` in the closed range
    /// from `lo` to `hi` (`None` is no bound), ascending, isolated, and with the right
    /// multiplicities. The inner result is the verdict.
    ///
    /// An interval may reach past the range, if its root is inside and it holds no other.
    ///
    /// ```
    /// # use logcf_core::{Polynomial, Solver, verify::{Claim, Fault}};
    /// # use logcf_dashu::Dashu;
    /// let p = Polynomial::<Dashu>::from_primitives(&[-2, 0, 1]);
    /// let claims = [Claim::new((-2).into(), 0.into(), 1), Claim::new(1.into(), 2.into(), 1)];
    /// assert_eq!(Solver::new().verify(&p, &claims, None, None)?, Ok(()));
    /// assert_eq!(Solver::new().verify(&p, &claims[..1], None, None)?, Err(Fault::Missing(1)));
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`], [`Error::ReversedRange`], or the end of the budget.
    pub fn verify<B: BigIntOps>(
        &self,
        polynomial: &Polynomial<B>,
        claims: &[Claim<B>],
        lo: Option<&Rational<B>>,
        hi: Option<&Rational<B>>,
    ) -> Result<Result<(), Fault>> {
        polynomial.degree().ok_or(Error::ZeroPolynomial)?;
        if lo.zip(hi).is_some_and(|(lo, hi)| lo > hi) {
            return Err(Error::ReversedRange);
        }
        for (index, claim) in claims.iter().enumerate() {
            self.spend_on_product(claim.lo.length(), claim.hi.length())?;
            let earlier = claims[..index].last();
            if claim.lo > claim.hi {
                return Ok(Err(Fault::Reversed(index)));
            } else if earlier.is_some_and(|earlier| earlier.hi > claim.lo || earlier.lo == claim.hi)
            {
                return Ok(Err(Fault::OutOfOrder(index)));
            }
        }
        let bytes: u64 = polynomial.terms().map(|(_, c)| B::bit_length(c) / 8 + 64).sum();
        let _memory = self.reserve(6 * bytes)?;
        let at_zero = polynomial.terms().next().map_or(0, |term| term.0 as u64);
        let p: Vec<_> =
            polynomial.terms().map(|(e, c)| (e as u64 - at_zero, Int(c.clone()))).collect();
        let (degree, height) = (p[p.len() - 1].0, height(p.iter().map(|term| &term.1)));
        let check = Check { claims, range: [lo, hi], at_zero, height, signs: Signs::new(self) };
        let is_plain = degree / 64 < p.len() as u64 && claims.iter().all(|c| c.multiplicity == 1);
        for gap in &GAPS[usize::from(!is_plain)..] {
            let factors = factors(&p, *gap, self)?;
            // A precision like the degree costs about what the next gcd would. That is worth it
            // only where these factors can explain the claims.
            let fits = |m: usize| m <= factors.layers.len() + 1 || m as u64 == at_zero;
            let patience = match claims.iter().all(|claim| fits(claim.multiplicity)) {
                _ if factors.is_complete => u64::MAX,
                true => degree.saturating_add(height + 256).saturating_mul(4),
                false => 4 * (height + 256),
            };
            if let Some(roots) = check.roots(&factors, patience)? {
                return check.verdict(&factors, roots);
            }
        }
        unreachable!("the last gap leaves one block")
    }
}

/// Claims that are in order.
struct Check<'a, B: BigIntOps> {
    claims: &'a [Claim<B>],
    range: [Option<&'a Rational<B>>; 2],
    /// The multiplicity of the root 0, which the factors lack.
    at_zero: u64,
    /// The bits in the longest coefficient.
    height: u64,
    signs: Signs<'a>,
}

impl<B: BigIntOps> Check<'_, B> {
    /// The roots from the range's and the claims' lowest end to their highest, ascending.
    fn roots(&self, factors: &Factors<B>, patience: u64) -> Result<Option<Vec<Root<B>>>> {
        let (p, signs) = (&factors.first[..], &self.signs);
        let hints = &self.claims.iter().map(|claim| [&claim.lo, &claim.hi]).collect::<Vec<_>>();
        let lo = self.range[0].map(|lo| hints.first().map_or(lo, |ends| lo.min(ends[0])));
        let hi = self.range[1].map(|hi| hints.last().map_or(hi, |ends| hi.max(ends[1])));
        let search = Search { p, hints, range: [lo, hi], patience, signs };
        let Some(negative) = search.side(Less)? else { return Ok(None) };
        let Some(positive) = search.side(Greater)? else { return Ok(None) };
        let zero = (self.at_zero > 0).then(|| Root::exact(0.into(), self.at_zero));
        let mut roots = Vec::new();
        for mut root in negative.into_iter().chain(zero).chain(positive) {
            if self.is_within(&mut root, [lo, hi], factors)? {
                for layer in &factors.layers {
                    if !root.is_root_of(layer, signs)? {
                        break;
                    }
                    root.multiplicity += 1;
                }
                roots.push(root);
            }
        }
        Ok(Some(roots))
    }

    /// A fault of a claim comes before a missing root.
    fn verdict(&self, factors: &Factors<B>, mut roots: Vec<Root<B>>) -> Result<Result<(), Fault>> {
        let compare = |root: &mut Root<B>, x: &_| root.compare(x, &factors.first, &self.signs);
        let (mut first, mut missing) = (0, None);
        for (index, Claim { lo, hi, multiplicity, decimal }) in self.claims.iter().enumerate() {
            // The roots from `first` to before `end` are those in the closed interval.
            while first < roots.len() && compare(&mut roots[first], lo)? == Less {
                first += 1;
            }
            let mut end = first;
            while end < roots.len() && compare(&mut roots[end], hi)? != Greater {
                let root = &mut roots[end];
                if lo < hi && (compare(root, lo)? == Equal || compare(root, hi)? == Equal) {
                    return Ok(Err(Fault::EndIsRoot(index)));
                }
                end += 1;
            }
            let root = match &mut roots[first..end] {
                [] => return Ok(Err(Fault::NoRoot(index))),
                [root] => root,
                _ => return Ok(Err(Fault::SeveralRoots(index))),
            };
            if !self.is_within(root, self.range, factors)? {
                return Ok(Err(Fault::OutOfRange(index)));
            } else if root.multiplicity != *multiplicity as u64 {
                return Ok(Err(Fault::WrongMultiplicity(index, root.multiplicity as usize)));
            } else if let Some(text) = decimal
                && !decimal::is_rounding(text, self.height, self.signs.solver, |x| {
                    compare(root, x)
                })?
            {
                return Ok(Err(Fault::WrongDecimal(index)));
            }
            missing = missing.or((first > index).then_some(index));
        }
        let count = self.claims.len();
        Ok(missing
            .or((roots.len() > count).then_some(count))
            .map(Fault::Missing)
            .map_or(Ok(()), Err))
    }

    fn is_within(
        &self,
        root: &mut Root<B>,
        [lo, hi]: [Option<&Rational<B>>; 2],
        factors: &Factors<B>,
    ) -> Result<bool> {
        let mut place = |x: Option<_>| x.map(|x| root.compare(x, &factors.first, &self.signs));
        Ok(place(lo).transpose()? != Some(Less) && place(hi).transpose()? != Some(Greater))
    }
}
