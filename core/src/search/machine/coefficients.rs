//! A node's coefficients in `f64`, and which of their signs are certain.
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
//! Nothing underflows, since all values are integers. Rounding is monotone, so |q| ≤ m, and any
//! overflow makes an m infinite. The next shift adds that into its constant's size, so that
//! this sign is not certain and the search declines. After the last shift there is no next, but an
//! overflow in it leaves that coefficient's own size infinite, and no value exceeds `ERROR` · ∞.

use core::cmp::Ordering;

use crate::number::scalar::two_to;
use crate::{BigIntOps, Polynomial};

/// The most shifts on one path.
pub(super) const MAX_DEPTH: u32 = 48;
/// The longest coefficient, in bits, that is tried. It leaves room to grow before overflow.
pub(super) const MAX_BITS: u64 = 900;
const EXACT_BELOW: f64 = (1u64 << 53) as f64;

/// Each coefficient's value and size, constant first.
#[derive(Clone, Copy)]
pub(super) struct Coefficients<const N: usize>([[f64; 2]; N]);

/// Which coefficients are not zero, and which are negative: one bit each, constant lowest.
#[derive(Clone, Copy)]
pub(super) struct Signs {
    pub nonzero: u32,
    negative: u32,
}

impl<const N: usize> Coefficients<N> {
    const DEGREE: usize = N - 1;
    /// Over a tenth more than (N · `MAX_DEPTH` + 4) · 2^−53, which covers the higher orders and the
    /// rounding of the product with a size.
    const ERROR: f64 = (N * MAX_DEPTH as usize + 4) as f64 * 0.57 * f64::EPSILON;
    /// The largest pivot. Its powers up to the degree are floats, and two of them fit the ends.
    const MAX_PIVOT: i32 = 60;

    /// Those of p, whose degree is below N, and the bits in the longest, unless that is too long.
    #[inline]
    pub fn of<B: BigIntOps>(p: &Polynomial<B>) -> Option<(Self, u64)> {
        let (mut q, mut height) = ([[0.0; 2]; N], 0);
        for term in p.terms.iter() {
            let bits = Some(term.coefficient.bits()).filter(|bits| *bits <= MAX_BITS)?;
            let value = term.coefficient.significand() * two_to(bits as i64 - 1);
            q[term.exponent] = [value, value.abs()];
            height = height.max(bits);
        }
        Some((Self(q), height))
    }

    /// After t ← −t.
    #[inline]
    pub fn mirrored(mut self) -> Self {
        self.0.iter_mut().skip(1).step_by(2).for_each(|[value, _]| *value = -*value);
        self
    }

    /// The signs, if all are certain.
    #[inline(always)]
    pub fn signs(&self) -> Option<Signs> {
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
    pub fn above(mut self) -> Self {
        for pass in 0..Self::DEGREE {
            for i in (pass..Self::DEGREE).rev() {
                self.0[i] = [self.0[i][0] + self.0[i + 1][0], self.0[i][1] + self.0[i + 1][1]];
            }
        }
        self
    }

    /// The part t < 1, by R∘T∘R, which keeps the direction of t.
    #[inline]
    pub fn below(mut self) -> Self {
        self.0.reverse();
        self = self.above();
        self.0.reverse();
        self
    }

    /// The k for which 2^k is near the geometric mean of the roots that the variations suggest.
    #[inline]
    pub fn pivot(&self, signs: Signs) -> i32 {
        let changes = signs.changes();
        let before_first = signs.nonzero & ((1 << changes.trailing_zeros()) - 1);
        let (first, last) = (before_first.ilog2() as usize, changes.ilog2() as usize);
        let exponent = |i: usize| (self.0[i][0].abs().to_bits() >> 52) as i32;
        ((exponent(first) - exponent(last)) / (last - first) as i32)
            .clamp(-Self::MAX_PIVOT, Self::MAX_PIVOT)
    }

    /// After t ← 2^k t.
    pub fn scaled(mut self, k: i32) -> Self {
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
    pub fn variations(self) -> u32 {
        self.changes().count_ones()
    }

    /// The sign just above t = 0.
    #[inline]
    pub fn first(self) -> Ordering {
        let negative = self.negative >> self.nonzero.trailing_zeros() & 1 == 1;
        if negative { Ordering::Less } else { Ordering::Greater }
    }
}
