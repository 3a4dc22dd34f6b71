//! The whole search in machine numbers, for low degrees. It allocates only the answer.
//!
//! Every polynomial is padded to one of a few lengths N, so that the loops unroll. That multiplies
//! a node's polynomial by a power of ct + d, which is positive for t > 0, so Descartes' rule still
//! bounds the node's roots. Roots at a node's ends stay in as zero coefficients for the same reason.

mod coefficients;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;
use core::cmp::Ordering;

use coefficients::{Coefficients, MAX_BITS, MAX_DEPTH};

use crate::number::int::Int;
use crate::{BigIntOps, Polynomial, Rational, RealRoot};

/// The highest degree that is tried. Above it, bisection is as fast on the `ordinary` suite.
/// Firmware, to save flash and stack, has only one length.
const MAX_DEGREE: usize = if cfg!(feature = "accelerators") { 16 } else { 8 };
/// After this many splits in a row that part no roots, they are left to a method that can jump into
/// a cluster, if there is one. Set by the `ordinary` suite.
const MOST_STALLS: u32 = if cfg!(feature = "accelerators") { 8 } else { MAX_DEPTH };
/// The same up to degree 3, where a formula is waiting.
const FORMULA_STALLS: u32 = if cfg!(feature = "accelerators") { 1 } else { MAX_DEPTH };
/// After this many, a multiple root is likely enough to repay asking. Set by the `ordinary` suite.
const SUSPECT_STALLS: u32 = 4;
// A formula that answered after a no would hide its cause, which may be an error.
const _: () = assert!(!cfg!(feature = "accelerators") || FORMULA_STALLS < SUSPECT_STALLS);
/// Smaller pivots are not taken: they save few splits, and make exact numbers too long. Set by
/// batches of small polynomials, with and without multiple roots.
const LEAST_PIVOT: i32 = 3;

/// Whether p is small enough to be tried.
pub(crate) fn suits<B: BigIntOps>(p: &Polynomial<B>) -> bool {
    p.degree() <= Some(MAX_DEGREE) && p.height() <= MAX_BITS
}

/// The real roots of a non-zero p, or `None` where machine numbers cannot prove them. Where
/// roots stay together, the search asks whether it `goes_on`, and ends at the first no.
pub(crate) fn real_roots<B: BigIntOps>(
    p: &Polynomial<B>,
    goes_on: &mut dyn FnMut() -> bool,
) -> Option<Vec<RealRoot<B>>> {
    match p.degree().filter(|degree| *degree <= MAX_DEGREE)? {
        degree @ ..5 if cfg!(feature = "accelerators") => padded::<B, 5>(p, degree, goes_on),
        degree @ 13.. => padded::<B, 17>(p, degree, goes_on),
        degree @ 9.. => padded::<B, 13>(p, degree, goes_on),
        degree => padded::<B, 9>(p, degree, goes_on),
    }
}

/// The search with N coefficients, for a degree below N.
fn padded<B: BigIntOps, const N: usize>(
    p: &Polynomial<B>,
    degree: usize,
    goes_on: &mut dyn FnMut() -> bool,
) -> Option<Vec<RealRoot<B>>> {
    let (q, height) = Coefficients::<N>::of(p)?;
    // Cauchy's bound: every root is less than 1 + max |a_i / a_n| ≤ 2^bound in magnitude.
    let bound = height - p.terms.last()?.coefficient.bits() + 2;
    let mut search = Search { p, degree, bound, negated: true, goes_on, roots: Vec::new() };
    search.visit(q.mirrored(), Ends::POSITIVE, 0)?;
    search.roots.reverse();
    if let multiplicity @ 1.. = p.lowest_exponent() {
        search.push(RealRoot::exact(0.into(), multiplicity));
    }
    search.negated = false;
    search.visit(q, Ends::POSITIVE, 0)?;
    Some(search.roots)
}

/// A numerator and a denominator whose gcd is a power of two, since the determinant of a node's
/// two ends is a power of two, up to sign. A zero denominator is infinity.
type Fraction = [u128; 2];

/// The x at t = 0 and at t = ∞.
#[derive(Clone, Copy)]
struct Ends(Fraction, Fraction);

impl Ends {
    const POSITIVE: Self = Self([0, 1], [1, 0]);

    /// After t ← 2^k t, if the entries still leave room for one addition below 2^127.
    #[inline]
    fn scaled(self, k: i32) -> Option<Self> {
        let grown = |[p, q]: Fraction, by: u32| {
            ((p | q).leading_zeros() >= by + 2).then(|| [p << by, q << by])
        };
        Some(Self(grown(self.0, (-k).max(0) as u32)?, grown(self.1, k.max(0) as u32)?))
    }
}

struct Search<'a, B: BigIntOps> {
    p: &'a Polynomial<B>,
    degree: usize,
    bound: u64,
    /// Whether the search runs on p(−x).
    negated: bool,
    goes_on: &'a mut dyn FnMut() -> bool,
    roots: Vec<RealRoot<B>>,
}

impl<B: BigIntOps> Search<'_, B> {
    /// Appends the roots of a node, ascending in t. It calls itself only on fewer variations, so
    /// less than N deep.
    fn visit<const N: usize>(
        &mut self,
        mut q: Coefficients<N>,
        mut ends: Ends,
        depth: u32,
    ) -> Option<()> {
        let mut signs = q.signs()?;
        let (mut before, mut stalls) = (u32::MAX, 0);
        for depth in depth..MAX_DEPTH {
            let variations = signs.variations();
            stalls = if variations < core::mem::replace(&mut before, variations) {
                0
            } else {
                stalls + 1
            };
            let lo_usable = signs.nonzero & 1 == 1;
            // At x = ∞ the zeros on top are padding, and the end becomes a strict bound.
            let hi_usable = signs.nonzero >> (N - 1) == 1 || ends.1[1] == 0;
            if variations == 0 || variations == 1 && lo_usable && hi_usable {
                if variations == 1 {
                    self.push_interval(ends, signs.first());
                }
                return Some(());
            }
            let is_suspect = cfg!(feature = "accelerators") && stalls == SUSPECT_STALLS;
            let most_stalls = if self.degree <= 3 { FORMULA_STALLS } else { MOST_STALLS };
            if stalls > most_stalls || is_suspect && !(self.goes_on)() {
                return None;
            }
            let k = Some(q.pivot(signs)).filter(|k| k.abs() >= LEAST_PIVOT);
            ends = ends.scaled(k.unwrap_or(0))?;
            q = k.map_or(q, |k| q.scaled(k));
            let middle = [ends.0[0] + ends.1[0], ends.0[1] + ends.1[1]];

            let above = q.above();
            let above_signs = above.signs()?;
            let multiplicity = above_signs.nonzero.trailing_zeros() as usize;
            // By Budan's theorem, this bounds the roots in 0 < t < 1 and has their parity. It also
            // bounds the variations of that part, since those of the parts add up to at most the whole.
            match variations - above_signs.variations() - multiplicity as u32 {
                0 => {}
                1 if lo_usable && multiplicity == 0 => {
                    self.push_interval(Ends(ends.0, middle), signs.first());
                }
                below if below < variations => {
                    self.visit(q.below(), Ends(ends.0, middle), depth + 1)?
                }
                _ => {
                    (q, ends.1) = (q.below(), middle);
                    signs = q.signs()?;
                    continue;
                }
            }
            if multiplicity > 0 {
                self.push(RealRoot::exact(self.rational(middle), multiplicity));
            }
            (q, signs, ends.0) = (above, above_signs, middle);
        }
        None
    }

    #[inline(always)]
    fn push(&mut self, root: RealRoot<B>) {
        if self.roots.is_empty() {
            self.roots = Vec::with_capacity(self.degree.min(4));
        }
        self.roots.push(root);
    }

    fn push_interval(&mut self, ends: Ends, sign: Ordering) {
        let (near, far) = (self.rational(ends.0), self.rational(ends.1));
        self.push(if self.negated {
            RealRoot::ordered(self.p, [far, near], sign.reverse())
        } else {
            RealRoot::ordered(self.p, [near, far], sign)
        });
    }

    #[inline(always)]
    fn rational(&self, [p, q]: Fraction) -> Rational<B> {
        let sign = if self.negated { -1 } else { 1 };
        let twos = (p | q).trailing_zeros();
        match q {
            0 if self.bound < 127 => Rational::from_integer(B::from_i128(sign << self.bound)),
            0 => Rational::from_integer((Int::<B>::new(sign) << self.bound).0),
            _ => Rational {
                numerator: Int::new(sign * (p >> twos) as i128),
                denominator: Int::new((q >> twos) as i128),
            },
        }
    }
}
