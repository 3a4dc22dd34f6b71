//! The whole search in machine numbers, for low degrees. It allocates only the answer.
//!
//! Every polynomial is padded to one of a few lengths N, so that the loops unroll. That multiplies
//! a node's polynomial by a power of ct + d, which is positive and so changes no sign. Roots at a
//! node's ends stay in as zero coefficients for the same reason.
//!
//! # Error bound
//!
//! Beside each coefficient q goes a size m, computed by the same steps from the magnitudes of the
//! input. Reading a coefficient errs by less than 2^−51 of it. Scaling multiplies by powers of two
//! ≥ 1, exactly. In a shift, each input reaches each output through at most N additions, each
//! within 2^−53 of its result. So after k shifts, |q − true q| ≤ ((1 + 2^−53)^(Nk + 4) − 1) · true m,
//! and m is itself within that factor. For k ≤ `MAX_DEPTH` this is less than `ERROR` · m.
//!
//! If m < 2^53, every input and partial sum behind q is an integer below 2^53, so q is exact.
//! Nothing underflows, since all values are integers. An overflow makes m infinite, and then no
//! sign is certain and the search declines.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::Found;
use crate::int::Int;
use crate::scalar::two_to;
use crate::{BigIntOps, Polynomial, Rational, RealRoot};

/// The highest degree that is tried: the signs fill a `u32`. The `small` section of benches/peers
/// has cases for each length. Firmware, to save flash and stack, has only the shortest.
const MAX_DEGREE: usize = if cfg!(feature = "accelerators") { 30 } else { 8 };
/// The most shifts on one path.
const MAX_DEPTH: u32 = 48;
const EXACT_BELOW: f64 = (1u64 << 53) as f64;
/// Smaller pivots are not taken: they save few splits, and make exact numbers too long. Set by
/// batches of small polynomials, with and without multiple roots.
const LEAST_PIVOT: i32 = 3;
/// The longest coefficient, in bits, that is tried. It leaves room to grow before overflow.
const MAX_BITS: u64 = 900;

/// Whether p is small enough to be tried.
pub(crate) fn suits<B: BigIntOps>(p: &Polynomial<B>) -> bool {
    p.degree() <= Some(MAX_DEGREE) && p.height() <= MAX_BITS
}

/// The real roots of a non-zero p, or `None` where machine numbers cannot prove them.
pub(crate) fn real_roots<B: BigIntOps>(p: &Polynomial<B>) -> Option<Vec<RealRoot<B>>> {
    match p.degree().filter(|degree| *degree <= MAX_DEGREE)? {
        degree @ 17.. => padded::<B, 31>(p, degree),
        degree @ 9.. => padded::<B, 17>(p, degree),
        degree => padded::<B, 9>(p, degree),
    }
}

/// The search with N coefficients, for a degree below N.
fn padded<B: BigIntOps, const N: usize>(
    p: &Polynomial<B>,
    degree: usize,
) -> Option<Vec<RealRoot<B>>> {
    let mut q = Coefficients([[0.0; 2]; N]);
    let (mut height, mut leading) = (0, 0);
    for term in p.terms.iter() {
        leading = term.coefficient.bits();
        height = height.max(leading);
        if height > MAX_BITS {
            return None;
        }
        let size =
            (term.coefficient.leading_bits() >> 1) as i64 as f64 * two_to(leading as i64 - 63);
        q.0[term.exponent] = [size * f64::from(term.coefficient.sign() as i8), size];
    }
    let mut mirrored = q;
    mirrored.0.iter_mut().skip(1).step_by(2).for_each(|[value, _]| *value = -*value);

    // Cauchy's bound: every root is less than 1 + max |a_i / a_n| ≤ 2^bound in magnitude.
    let bound = height - leading + 2;
    let mut search = Search { p, degree, bound, negated: true, roots: Vec::new() };
    search.visit(mirrored, Ends::POSITIVE, 0)?;
    search.roots.reverse();
    if let multiplicity @ 1.. = p.lowest_exponent() {
        search.push(Found::Point { at: 0.into(), multiplicity });
    }
    search.negated = false;
    search.visit(q, Ends::POSITIVE, 0)?;
    Some(search.roots)
}

/// Each coefficient's value and size, constant first.
#[derive(Clone, Copy)]
struct Coefficients<const N: usize>([[f64; 2]; N]);

/// Which coefficients are not zero, and which are negative: one bit each, constant lowest.
#[derive(Clone, Copy)]
struct Signs {
    nonzero: u32,
    negative: u32,
}

impl<const N: usize> Coefficients<N> {
    const DEGREE: usize = N - 1;
    /// 56N · 2^−53. That is over a tenth more than (N · `MAX_DEPTH` + 4) · 2^−53, which covers the
    /// higher orders and the rounding of the product with a size.
    const ERROR: f64 = (28 * N) as f64 * f64::EPSILON;
    /// The largest pivot. Its powers up to the degree are floats, and two of them fit the ends.
    const MAX_PIVOT: i32 = if N <= 17 { 60 } else { 1023 / Self::DEGREE as i32 };

    /// The signs, if all are certain.
    #[inline(always)]
    fn signs(&self) -> Option<Signs> {
        let (mut certain, mut signs) = (true, Signs { nonzero: 0, negative: 0 });
        for (i, &[value, size]) in self.0.iter().enumerate() {
            certain &= (value.abs() > Self::ERROR * size) | (size < EXACT_BELOW);
            signs.nonzero |= u32::from(value != 0.0) << i;
            signs.negative |= u32::from(value < 0.0) << i;
        }
        certain.then_some(signs)
    }

    /// The part t > 1, by T.
    #[inline]
    fn above(mut self) -> Self {
        for pass in 0..Self::DEGREE {
            for i in (pass..Self::DEGREE).rev() {
                self.0[i] = [self.0[i][0] + self.0[i + 1][0], self.0[i][1] + self.0[i + 1][1]];
            }
        }
        self
    }

    /// The part t < 1, by R∘T∘R, which keeps the direction of t.
    #[inline]
    fn below(mut self) -> Self {
        self.0.reverse();
        self = self.above();
        self.0.reverse();
        self
    }

    /// The k for which 2^k is near the geometric mean of the roots that the variations suggest.
    #[inline]
    fn pivot(&self, signs: Signs) -> i32 {
        let changes = signs.changes();
        let before_first = signs.nonzero & ((1 << changes.trailing_zeros()) - 1);
        let (first, last) = (before_first.ilog2() as usize, changes.ilog2() as usize);
        let exponent = |i: usize| (self.0[i][0].abs().to_bits() >> 52) as i32;
        ((exponent(first) - exponent(last)) / (last - first) as i32)
            .clamp(-Self::MAX_PIVOT, Self::MAX_PIVOT)
    }

    /// After t ← 2^k t.
    fn scaled(mut self, k: i32) -> Self {
        for (i, pair) in (0..).zip(&mut self.0) {
            let factor = two_to((k * i - k.min(0) * Self::DEGREE as i32).into());
            *pair = pair.map(|x| x * factor);
        }
        self
    }
}

impl Signs {
    /// The coefficients whose sign differs from that of the non-zero one before.
    #[inline]
    fn changes(self) -> u32 {
        // A bit added just above a member of the set carries through the zeros to the next term.
        let successors = |set: u32| (set << 1).wrapping_add(!self.nonzero) & self.nonzero;
        let positive = self.nonzero & !self.negative;
        successors(positive) & self.negative | successors(self.negative) & positive
    }

    #[inline]
    fn variations(self) -> u32 {
        self.changes().count_ones()
    }

    /// The sign just above t = 0.
    #[inline]
    fn first(self) -> Ordering {
        let negative = self.negative >> self.nonzero.trailing_zeros() & 1 == 1;
        if negative { Ordering::Less } else { Ordering::Greater }
    }
}

/// A numerator and a denominator whose gcd is a power of two, since the determinant of a node's
/// two ends is one. A zero denominator is infinity.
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
        for depth in depth..MAX_DEPTH {
            let variations = signs.variations();
            let lo_usable = signs.nonzero & 1 == 1;
            let hi_usable = signs.nonzero >> (N - 1) == 1 || ends.1[1] == 0;
            if variations == 0 || variations == 1 && lo_usable && hi_usable {
                if variations == 1 {
                    self.push_interval(ends, signs.first());
                }
                return Some(());
            }
            let k = Some(q.pivot(signs)).filter(|k| k.abs() >= LEAST_PIVOT);
            ends = ends.scaled(k.unwrap_or(0))?;
            q = k.map_or(q, |k| q.scaled(k));
            let middle = [ends.0[0] + ends.1[0], ends.0[1] + ends.1[1]];

            let above = q.above();
            let above_signs = above.signs()?;
            let multiplicity = above_signs.nonzero.trailing_zeros() as usize;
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
                self.push(Found::Point { at: self.rational(middle), multiplicity });
            }
            (q, signs, ends.0) = (above, above_signs, middle);
        }
        None
    }

    #[inline(always)]
    fn push(&mut self, found: Found<B>) {
        if self.roots.is_empty() {
            self.roots = Vec::with_capacity(self.degree.min(4));
        }
        self.roots.push(found.of(self.p));
    }

    fn push_interval(&mut self, ends: Ends, sign: Ordering) {
        let (near, far) = (self.rational(ends.0), self.rational(ends.1));
        self.push(if self.negated {
            Found::Interval { lo: far, hi: near, sign_at_lo: sign.reverse() }
        } else {
            Found::Interval { lo: near, hi: far, sign_at_lo: sign }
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
