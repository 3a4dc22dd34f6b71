//! A root's first hundred bits from an [`Enclosure`], with no arithmetic on the backend's integers.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use super::{Bracket, Place, RealRoot};
use crate::number::double_double::DoubleDouble;
use crate::number::dyadic::Dyadic;
use crate::number::int::Int;
use crate::number::scalar::{bit_length, two_to};
use crate::number::wide::Wide;
use crate::sign::enclose::{Enclosure, MAX_DEGREE, newton};
use crate::{BigIntOps, Polynomial, Rational, Result, Solver};

/// The most bits of a root that are sought here. An enclosure never gives more.
const MOST_BITS: i64 = 100;
/// Ends and coefficients must lie within 2^±this, the latter after scaling.
const RANGE: i64 = 800;
/// The mean gap between exponents up to which a dense form in doubles beats words. An estimate.
const WIDEST_GAP: usize = 64;

/// A start for Newton's method on longer numbers. Nothing about it is promised.
pub(super) struct Guess<B: BigIntOps> {
    pub x: Dyadic<B>,
    /// About the leading bits of x that are right.
    pub accuracy: i64,
    /// About the bits by which x · p′(x) falls short of the terms of p(x).
    pub loss: i64,
}

impl<B: BigIntOps> RealRoot<B> {
    /// The nearest double, where double-doubles tell it, and then perhaps how the root compares.
    pub(super) fn nearest_short(&self, solver: &Solver) -> Result<Option<(f64, Option<Ordering>)>> {
        let Place::Between(bracket) = &self.place else { return Ok(None) };
        let rounded = bracket.enclosure(0, solver)?.map(|root| (root.nearest(), root.side()));
        Ok(rounded.filter(|(nearest, _)| !nearest.is_nan()))
    }

    /// Narrows the interval toward 2^−bits times the root's size, as far as double-doubles can.
    pub(crate) fn narrow_short(&mut self, bits: i64, solver: &Solver) -> Result<()> {
        let Place::Between(bracket) = &mut self.place else { return Ok(()) };
        if bits > MOST_BITS {
            return Ok(());
        }
        let Some(Enclosure { centre, radius }) = bracket.enclosure(bits, solver)? else {
            return Ok(());
        };
        // Counted in cells, which are wider than the radius, the centre is from 0 to 2 above `floor`.
        let exponent = |x: f64| Wide::new(x, 0).exponent;
        let cell = (exponent(centre.high) - bits - 3).max(exponent(radius) + 1);
        let cells = |x: f64| libm::floor(x * two_to(-cell)) as i128;
        let floor = cells(centre.high) + cells(centre.low);
        let [lo, hi] = [floor - 1, floor + 3].map(|end| Rational::dyadic(Int::new(end), cell));
        if lo > bracket.lo {
            bracket.lo = lo;
        }
        if hi < bracket.hi {
            bracket.hi = hi;
        }
        Ok(())
    }
}

impl<B: BigIntOps> Bracket<B> {
    /// The root as double-doubles find it, trying for `bits` bits.
    pub(super) fn guess(&self, bits: i64, solver: &Solver) -> Result<Option<Guess<B>>> {
        Ok(self.enclosure(bits.clamp(0, MOST_BITS), solver)?.map(|Enclosure { centre, radius }| {
            let [size, radius] = [centre.high, radius].map(|x| Wide::new(x, 0).exponent);
            // The radius allows for the square of the degree, and errors seldom add up so.
            let accuracy = size - radius + bit_length(self.polynomial.degree().unwrap_or(0));
            let (accuracy, unit) = (accuracy.min(MOST_BITS + 4), size - MOST_BITS - 8);
            let units = |x: f64| (x * two_to(-unit)) as i128;
            let x = Dyadic {
                mantissa: Int::new(units(centre.high) + units(centre.low)),
                exponent: unit,
            };
            Guess { x, accuracy, loss: MOST_BITS + 8 - accuracy }
        }))
    }

    /// An enclosure of this root, which tries for `bits` bits and for the nearest double. It is
    /// made without vectors, so it is the same on every kernel.
    fn enclosure(&self, bits: i64, solver: &Solver) -> Result<Option<Enclosure>> {
        if !cfg!(feature = "accelerators") {
            return Ok(None);
        }
        let (Some(lo), Some(hi)) = (inward(&self.lo, 1.0), inward(&self.hi, -1.0)) else {
            return Ok(None);
        };
        let degree = self.polynomial.degree().unwrap_or(0);
        if lo >= hi || degree > MAX_DEGREE || degree / WIDEST_GAP >= self.polynomial.terms.len() {
            return Ok(None);
        }
        solver.spend(64 * degree as u64)?;
        solver.reserve(16 * degree as u64)?;
        let Some(p) = leading_parts(&self.polynomial) else { return Ok(None) };
        let ends = if self.sign_at_lo.is_lt() { [lo, hi] } else { [hi, lo] };
        let mut enclosure = Enclosure::near(&p, newton(&p, ends, lo.midpoint(hi)));
        if enclosure.radius > enclosure.centre.high.abs() * two_to(-bits - 3) {
            enclosure = Enclosure::step(&p, enclosure.centre.high);
        }
        // It holds some root, within 2u of `high`. Inside the bracket, that can only be this one.
        let inside = lo < enclosure.centre.high && enclosure.centre.high < hi;
        Ok((inside && enclosure.radius.is_finite()).then_some(enclosure))
    }
}

/// x, moved in this direction by a relative 8u. Its conversion and the move err by 4u at most.
fn inward<B: BigIntOps>(x: &Rational<B>, direction: f64) -> Option<f64> {
    let x = (x.log2().abs() < RANGE).then(|| x.significand() * two_to(x.log2()))?;
    Some(x + direction * 4.0 * f64::EPSILON * x.abs())
}

/// The first 106 bits of each coefficient, over one power of two. What is cut off is below
/// 2^−105 = 2u² times the high part.
fn leading_parts<B: BigIntOps>(p: &Polynomial<B>) -> Option<Vec<DoubleDouble>> {
    let scale = (p.height() as i64 - RANGE / 2).max(0);
    let mut parts = vec![DoubleDouble::default(); p.degree()? + 1];
    for term in p.terms.iter() {
        let (c, bits) = (&term.coefficient, term.coefficient.bits() as i64);
        let unit = (bits - scale > -RANGE).then(|| two_to(bits - scale - 1))?;
        let part = &mut parts[term.exponent];
        part.high = c.significand() * unit;
        if bits > 53 {
            let words = c.words();
            // The word at −1 is zero too.
            let word = |i: i64| u128::from(words.get(i as usize).copied().unwrap_or(0));
            let last = bits - 106;
            let next = (word((last >> 6) + 1) << 64 | word(last >> 6)) >> (last & 63);
            part.low =
                ((next as i64 & ((1 << 53) - 1)) as f64 * two_to(-105)).copysign(part.high) * unit;
        }
    }
    Some(parts)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{Rng, Test, random_int, with_roots};

    fn exact(x: f64) -> Rational<Test> {
        x.try_into().unwrap()
    }

    #[test]
    fn an_end_moves_inward_by_more_than_an_enclosure_reaches() {
        let mut rng = Rng::with_seed(1);
        for _ in 0..500 {
            let x = Rational::reduced(random_int(&mut rng, 90), random_int(&mut rng, 70));
            let (above, below) = (inward(&x, 1.0).unwrap(), inward(&x, -1.0).unwrap());
            let reach = |end: f64| exact(end.abs() * f64::EPSILON);
            assert!(exact(below).plus(&reach(below)) < x && x < exact(above).minus(&reach(above)));
        }
    }

    /// Short roots lie on the edge of a cell, and close ones have wide enclosures.
    #[test]
    fn a_narrowed_interval_keeps_its_root_strictly_inside() {
        let (mut rng, solver, mut narrowed) = (Rng::with_seed(3), Solver::new(), 0);
        for _ in 0..200 {
            let cells = 1u64 << [6, 50][rng.usize(..2)];
            let roots = [(); 6].map(|()| 1.0 + rng.u64(..cells) as f64 / cells as f64);
            let p = Polynomial::<Test>::from_f64s(&with_roots(1.0, &roots)).unwrap();
            for wide in solver.isolate(&p).unwrap() {
                let mut root = wide.clone();
                root.narrow_short([rng.i64(1..MOST_BITS), MOST_BITS][rng.usize(..2)], &solver)
                    .unwrap();
                let sign = |x| solver.sign_at(&wide.polynomial(), x).unwrap();
                assert_eq!([root.lo(), root.hi()].map(sign), [wide.lo(), wide.hi()].map(sign));
                narrowed += usize::from(root.lo() > wide.lo());
            }
        }
        assert_eq!(narrowed > 300, cfg!(feature = "accelerators"), "{narrowed}");
    }

    /// Rounding in plain doubles can leave Newton's method nearer to the other root of a pair.
    #[test]
    fn a_root_just_outside_the_bracket_is_not_taken_for_its_own() {
        let (solver, mut enclosed) = (Solver::new(), 0);
        for (gap, i) in (20..34).flat_map(|gap| (42..82).map(move |i| (gap, i))) {
            let text = alloc::format!("(x - {i} / 41) (x - {i} / 41 - 2^-{gap})");
            let other = Rational::<Test>::reduced(Int::new(i), Int::new(41));
            let root = other.plus(&Rational::two_to(-gap));
            let (lo, hi) =
                (other.plus(&Rational::two_to(-70)), root.plus(&Rational::two_to(-gap - 3)));
            let polynomial = text.parse().unwrap();
            let bracket = Bracket { lo, hi, polynomial, sign_at_lo: Ordering::Less };
            if let Some(Enclosure { centre, .. }) = bracket.enclosure(53, &solver).unwrap() {
                assert!(exact(centre.high.next_up()) > root, "{text}");
                enclosed += 1;
            }
        }
        assert_eq!(enclosed > 100, cfg!(feature = "accelerators"), "{enclosed}");
    }

    #[test]
    fn a_coefficient_keeps_106_bits() {
        let mut rng = Rng::with_seed(2);
        for bits in 30..RANGE as u64 / 2 {
            let c = random_int(&mut rng, bits);
            let part = leading_parts(&Polynomial::from_dense([c.clone()])).unwrap()[0];
            let cut = Rational::from_integer(c.0).minus(&exact(part.high)).minus(&exact(part.low));
            let most = exact(part.high.abs() * two_to(-105));
            assert!(-most.clone() < cut && cut < most, "{bits} bits");
        }
    }
}
