//! One step of Horner's rule on one digit of sixteen numbers, in floats or in integers.
//!
//! Digits are integers to the base B = 2^50, and each lane's point u < 1/2 is a multiple of 1/B.
//! A step splits digit · u exactly into the nearest integer, ties to even, which stays, and a
//! fraction, which moves one digit down. No carry ever runs upward. Both kinds of lanes compute the
//! same integers.
//!
//! # Headroom
//!
//! Digits stay within 3B + 1: the whole part is at most (3B + 1)/2 + 1/2, the fraction from above
//! at most B/2, and the addend less than B. So a product is below 2^51, as the rounding by `MAGIC`
//! needs, and every sum is an exact integer.

use core::mem::replace;

use num_traits::AsPrimitive;
use pulp::Simd;

pub(super) const LANES: usize = 16;
pub(super) const DIGIT_BITS: i64 = 50;
pub(super) const BASE: f64 = (1u64 << DIGIT_BITS) as f64;
/// Adding this and taking it away rounds a number below 2^51 to the nearest integer, ties to even.
const MAGIC: f64 = (3u64 << 51) as f64;

/// One digit of each lane's number.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Digit<T>(pub [T; LANES]);

impl<T: Copy + Default + PartialEq> Digit<T> {
    /// Without a branch for each lane, so that it compiles to vector code.
    #[inline(always)]
    pub fn is_zero(&self) -> bool {
        self.0.iter().fold(true, |all, lane| all & (*lane == T::default()))
    }
}

/// Sixteen points, and a way to multiply digits by them.
pub(super) trait Points {
    type Lane: Copy + Default + PartialEq + AsPrimitive<f64>;

    /// digit ← round(digit · u) + addend + B · fractions, and fractions ← what the rounding left.
    fn step(&self, digit: &mut Digit<Self::Lane>, addend: f64, fractions: &mut Digit<Self::Lane>);
}

/// For vectors with a fused multiply-add, which gives both parts of a product exactly.
pub(super) struct Fused<S>(pub S, pub [f64; LANES]);

impl<S: Simd> Points for Fused<S> {
    type Lane = f64;

    #[inline(always)]
    fn step(&self, digit: &mut Digit<f64>, addend: f64, fractions: &mut Digit<f64>) {
        let Self(simd, u) = self;
        let (magic, base) = (simd.splat_f64s(MAGIC), simd.splat_f64s(BASE));
        let addend = simd.splat_f64s(addend);
        let digits = S::as_mut_simd_f64s(&mut digit.0).0.iter_mut();
        let fractions = S::as_mut_simd_f64s(&mut fractions.0).0;
        for ((digit, u), fraction) in digits.zip(S::as_simd_f64s(u).0).zip(fractions) {
            let minus_whole = simd.sub_f64s(magic, simd.mul_add_f64s(*digit, *u, magic));
            let from_above = replace(fraction, simd.mul_add_f64s(*digit, *u, minus_whole));
            *digit = simd.mul_add_f64s(from_above, base, simd.sub_f64s(addend, minus_whole));
        }
    }
}

/// For any processor. Each point is u · 2^64, so a product's high word is its floor and its low
/// word the rest. Fractions are kept times B.
pub(super) struct Words([i64; LANES]);

impl Words {
    /// For points below 1/2.
    pub fn new(u: [f64; LANES]) -> Self {
        Self(u.map(|u| ((u * BASE) as i64) << (64 - DIGIT_BITS)))
    }
}

impl Points for Words {
    type Lane = i64;

    #[inline(always)]
    fn step(&self, digit: &mut Digit<i64>, addend: f64, fractions: &mut Digit<i64>) {
        let addend = addend as i64;
        for ((digit, u), fraction) in digit.0.iter_mut().zip(self.0).zip(&mut fractions.0) {
            let product = i128::from(*digit) * i128::from(u);
            let (floor, rest) = ((product >> 64) as i64, product as u64);
            // The rest is even, so the floor's last bit tips only an exact half.
            let up = i64::from(rest | (floor & 1) as u64 > 1 << 63);
            let left = (rest >> (64 - DIGIT_BITS)) as i64 - (up << DIGIT_BITS);
            *digit = floor + up + addend + replace(fraction, left);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Rng;

    /// pulp's scalar code emulates the fused multiply-add, which is slow and exact.
    #[test]
    fn words_compute_what_floats_do() {
        let mut rng = Rng::with_seed(1);
        let (base, most) = (BASE as i64, 3 * BASE as i64 + 1);
        for _ in 0..2000 {
            // Short points make ties, and the digits include both extremes.
            let zeros = rng.u32(0..49);
            let u = [(); LANES].map(|()| (rng.i64(0..base / 2) >> zeros << zeros) as f64 / BASE);
            let mut digit = Digit([(); LANES].map(|()| rng.i64(-4 * base..4 * base)));
            digit.0 = digit.0.map(|x| x.clamp(-most, most));
            let mut fractions = Digit([(); LANES].map(|()| rng.i64(-base / 2..=base / 2)));
            let addend = rng.i64(1 - base..base) as f64;

            let floats = |digit: &Digit<i64>, over: f64| Digit(digit.0.map(|x| x as f64 / over));
            let (mut float, mut float_fractions) = (floats(&digit, 1.0), floats(&fractions, BASE));
            Fused(pulp::Scalar, u).step(&mut float, addend, &mut float_fractions);
            Words::new(u).step(&mut digit, addend, &mut fractions);
            assert_eq!(floats(&digit, 1.0).0, float.0);
            assert_eq!(floats(&fractions, BASE).0, float_fractions.0);
            assert!(digit.0.iter().all(|x| x.abs() <= most));
        }
    }
}
