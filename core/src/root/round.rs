//! Correct rounding to decimal digits and to `f64`.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::{Place, RealRoot};
use crate::number::int::Int;
use crate::number::{decimal, places};
use crate::{BigIntOps, Rational, Result, Solver};

/// Bits beyond the last digit to which a root is narrowed, in turn, while a rounding boundary lies
/// in its interval. After that the boundary is tested exactly.
const GUARD_BITS: [i64; 2] = [9, 73];
/// Bits beyond the significant digits that reach the first guard, whatever the leading digit.
const SPARE_BITS: i64 = GUARD_BITS[0] + 8;
/// Bits beyond the last digit that leave an interval under a quarter of the third digit after it.
const PLAIN_BITS: i64 = 12;
/// The least decimal exponent that is written without an `e`.
const LEAST_POSITIONAL: i64 = -6;
/// The exponents of the last bit in the smallest and in the largest `f64`.
const FLOAT_UNITS: (i64, i64) = (-1074, 971);

impl Solver<'_> {
    /// The root to this many significant digits, correctly rounded, ties to even.
    ///
    /// The form is positional, as in `-0.00125` and `1.50`, unless the rounded size is below 10^−6
    /// or would need zeros after the last significant digit. Then it is like `1.41e-400` or
    /// `1.2e3`. The root 0 is `0`.
    ///
    /// ```
    /// # use logcf_core::{Polynomial, Solver};
    /// # use logcf_dashu::Dashu;
    /// let mut roots = Polynomial::<Dashu>::from_primitives(&[-2, 0, 1]).real_roots()?;
    /// assert_eq!(Solver::new().decimal(&mut roots[0], 12)?, "-1.41421356237");
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`refine_to_digits`](Self::refine_to_digits).
    pub fn decimal<B: BigIntOps>(&self, root: &mut RealRoot<B>, digits: u64) -> Result<String> {
        let bits = self.bits_in_digits(digits)?;
        root.narrow_short(bits + SPARE_BITS, self)?;
        let Some(size) = root.size(self)? else { return Ok("0".into()) };
        // The factors lie on either side of log₁₀ 2, so the root is above 10^least, and its
        // product with 10^places has at least one digit to drop.
        let factor = if size < 0 { 301_029_995_664 } else { 301_029_995_663 };
        let least = (i128::from(size) * factor).div_euclid(1_000_000_000_000) as i64;
        let places = digits as i64 - least;
        let length = bits as u64 + size.unsigned_abs();
        let _memory = self.reserve(2 * length)?;
        self.spend_on_product(4 * length, length)?;
        let sign = if root.lo().sign().is_lt() { "-" } else { "" };
        if cfg!(feature = "accelerators") && least < digits as i64 {
            root.narrow(size - bits - PLAIN_BITS, self)?;
            if let Some((text, exponent)) = root.plain_digits(digits as usize, least, self)? {
                return Ok(layout(sign, &ascii(text), exponent));
            }
        }
        let power = Int::new(5).pow_within(places.unsigned_abs(), self)? << places.unsigned_abs();
        let (up, down) = if places < 0 { (Int::one(), power) } else { (power, Int::one()) };
        let (whole, exact) = root.whole_part(&up, &down, self)?;

        let mut text = decimal::write(&whole, self)?.into_bytes();
        let mut exponent = text.len() as i64 - 1 - places;
        exponent += i64::from(shorten(&mut text, digits as usize, exact));
        Ok(layout(sign, &ascii(text), exponent))
    }

    /// The [`decimal`](Self::decimal) of each root, leaving the intervals as they are. This uses the
    /// executor's threads, and works out only one of two roots that mirror each other.
    ///
    /// # Errors
    /// As [`refine_to_digits`](Self::refine_to_digits).
    pub fn decimals<B: BigIntOps>(
        &self,
        roots: &[RealRoot<B>],
        digits: u64,
    ) -> Result<Vec<String>> {
        let length =
            self.bits_in_digits(digits).map(|_| digits.saturating_mul(roots.len() as u64))?;
        let _memory = self.reserve(length)?;
        let pairs = roots.iter().zip(roots.iter().rev());
        let mirrored = pairs.take(roots.len() / 2).take_while(|(a, b)| a.mirrors(b)).count();
        let others = roots[mirrored..].iter().collect();
        let others =
            self.map(others, &|root: &RealRoot<B>| self.decimal(&mut root.clone(), digits))?;
        let mut all: Vec<_> =
            others.iter().rev().take(mirrored).map(|text| ["-", text].concat()).collect();
        all.extend(others);
        Ok(all)
    }

    /// The nearest `f64`, ties to even. As in IEEE 754, a root that is too large gives an infinity,
    /// and one that is too small a subnormal number or a signed zero.
    ///
    /// ```
    /// # use logcf_core::{Polynomial, Solver};
    /// # use logcf_dashu::Dashu;
    /// let mut roots = Polynomial::<Dashu>::from_primitives(&[-2, 0, 1]).real_roots()?;
    /// assert_eq!(Solver::new().to_f64(&mut roots[1])?, std::f64::consts::SQRT_2);
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// The end of the budget.
    pub fn to_f64<B: BigIntOps>(&self, root: &mut RealRoot<B>) -> Result<f64> {
        if let Some((nearest, _)) = root.nearest_short(self)? {
            return Ok(nearest);
        }
        let [_, nearest, _] = root.floats(self)?;
        Ok(nearest)
    }

    /// The largest `f64` that is not above the root, and the least that is not below it. They are
    /// equal where the root is an `f64`, and one is infinite where it is too large.
    ///
    /// # Errors
    /// The end of the budget.
    pub fn to_f64_bounds<B: BigIntOps>(&self, root: &mut RealRoot<B>) -> Result<(f64, f64)> {
        if let Some((x, Some(side))) = root.nearest_short(self)? {
            return Ok(if side.is_lt() { (x.next_down(), x) } else { (x, x.next_up()) });
        }
        let [below, _, above] = root.floats(self)?;
        Ok((below, above))
    }
}

impl<B: BigIntOps> RealRoot<B> {
    /// The root with this many digits after the point, correctly rounded, ties to even.
    pub(super) fn fixed_point(&mut self, places: usize, solver: &Solver) -> Result<String> {
        self.size(solver)?;
        let up = Int::new(10).pow_within(places as u64 + 1, solver)?;
        let (whole, exact) = self.whole_part(&up, &Int::one(), solver)?;
        // The zeros in front leave a digit before the point, and take any carry.
        let mut text = alloc::vec![b'0'; places + 2];
        text.extend(decimal::write(&whole, solver)?.bytes());
        let kept = text.len() - 1;
        shorten(&mut text, kept, exact);
        let zeros = text[..kept - places - 1].iter().take_while(|digit| **digit == b'0').count();
        let text: String = text[zeros..].iter().copied().map(char::from).collect();
        let sign = if self.lo().sign().is_lt() { "-" } else { "" };
        Ok(layout(sign, &text, (text.len() - places - 1) as i64))
    }

    /// The rounded digits and the exponent of the first, unless the root is near a tie. It must
    /// exceed 10^least in size, and have been narrowed to [`PLAIN_BITS`].
    ///
    /// The digits of the end nearer to 0 are written, and three more. They fall short of that end
    /// by barely over 1 in the last place, so the root is from 0 to 2 above them.
    fn plain_digits(
        &self,
        digits: usize,
        least: i64,
        solver: &Solver,
    ) -> Result<Option<(Vec<u8>, i64)>> {
        let near = if self.lo().sign().is_lt() { self.hi() } else { self.lo() };
        // Times 10^zeros the root is above 1, so it has a whole part and needs this many places.
        let (zeros, count) = ((-least).max(0), digits + 2);
        let (fives, bits) =
            (Int::new(5).pow_within(zeros as u64, solver)?, places::bits_for(count));
        solver.spend_on_product(near.length(), fives.bits())?;
        let numerator = &near.numerator * &fives.negated_if(near.sign().is_lt());
        let scaled = Rational { numerator, denominator: near.denominator.clone() };
        let scaled = scaled.floor_scaled(bits as i64 + zeros);

        let mut text = decimal::write(&(&scaled >> bits), solver)?.into_bytes();
        let exponent = text.len() as i64 - 1 - zeros;
        places::write(&scaled, count, &mut text, solver)?;
        let next = &text[digits..digits + 3];
        let (is_near_tie, rounds_up) = (matches!(next, b"499" | b"500"), next[0] >= b'5');
        text.truncate(digits);
        let carried = rounds_up && increment(&mut text);
        Ok((!is_near_tie).then_some((text, exponent + i64::from(carried))))
    }

    /// Whether this is plainly the negative of a positive root: the same even or odd polynomial has
    /// both, in opposite intervals.
    fn mirrors(&self, other: &Self) -> bool {
        let (Place::Between(a), Place::Between(b)) = (&self.place, &other.place) else {
            return false;
        };
        let opposite = |x: &Rational<B>, y: &Rational<B>| *x == -y.clone();
        b.lo.sign().is_ge()
            && opposite(&a.lo, &b.hi)
            && opposite(&a.hi, &b.lo)
            && b.polynomial
                .terms
                .windows(2)
                .all(|pair| (pair[1].exponent - pair[0].exponent) % 2 == 0)
            && a.polynomial == b.polynomial
    }

    /// ⌊|root| · up / down⌋, and whether that is exact. The interval must be clear of 0.
    fn whole_part(
        &mut self,
        up: &Int<B>,
        down: &Int<B>,
        solver: &Solver,
    ) -> Result<(Int<B>, bool)> {
        let spacing = down.bits() as i64 - up.bits() as i64 - 1;
        let mut guards = GUARD_BITS.into_iter();
        let (floor, exact) = loop {
            let guard = guards.next();
            if let Some(guard) = guard {
                self.narrow(spacing - guard, solver)?;
            }
            solver.spend_on_product(2 * self.lo().length(), up.bits() + down.bits())?;
            let (floor, exact) = self.lo().floor_times(up, down);
            if self.is_exact() {
                break (floor, exact);
            }
            let (next, on_end) = self.hi().floor_times(up, down);
            if next == floor || on_end {
                break (floor, false);
            } else if guard.is_none() {
                self.cut(&Rational::reduced(next * down, up.clone()), solver)?;
            }
        };
        let rounded_away = floor.is_negative() && !exact;
        Ok((if rounded_away { floor + &Int::one() } else { floor }.abs(), exact))
    }

    /// The root rounded down, to nearest, and up.
    fn floats(&mut self, solver: &Solver) -> Result<[f64; 3]> {
        let Some(size) = self.size(solver)? else { return Ok([0.0; 3]) };
        // |root| · 2^scale is below 2^58, and has at least two bits to drop.
        let scale = (54 - size).min(2 - FLOAT_UNITS.0);
        let (up, down) = (Int::one().scaled(scale.max(0)), Int::one().scaled((-scale).max(0)));
        let (whole, exact) = self.whole_part(&up, &down, solver)?;
        let dropped = (whole.bits() as i64 - 53).max(2);
        let whole = whole.words().first().copied().unwrap_or(0);
        let (unit, half) = (dropped - scale, 1 << (dropped - 1));
        let patterns = if unit > FLOAT_UNITS.1 {
            [f64::MAX, f64::INFINITY, f64::INFINITY].map(f64::to_bits)
        } else {
            // A mantissa's leading bit adds one to the exponent field, and neighbouring floats have
            // neighbouring patterns, across the subnormal range and up to infinity.
            let inner = (((unit - FLOAT_UNITS.0) as u64) << 52) + (whole >> dropped);
            let rest = whole % (2 * half);
            let up = rest > half || rest == half && (!exact || inner % 2 == 1);
            [inner, inner + u64::from(up), inner + u64::from(rest > 0 || !exact)]
        };
        let [inner, nearest, outer] = patterns.map(f64::from_bits);
        Ok(if self.lo().sign().is_lt() {
            [-outer, -nearest, -inner]
        } else {
            [inner, nearest, outer]
        })
    }
}

/// Rounds to the first `kept` digits, ties to even. Unless they are `exact`, the digits stand for a
/// slightly larger number. Returns true where the result is the next power of ten.
fn shorten(digits: &mut Vec<u8>, kept: usize, exact: bool) -> bool {
    let dropped = digits.split_off(kept);
    let tie = exact && dropped[0] == b'5' && dropped[1..].iter().all(|digit| *digit == b'0');
    // An ASCII digit has the parity of its value.
    let rounds_up = if tie { digits[kept - 1] % 2 == 1 } else { dropped[0] >= b'5' };
    rounds_up && increment(digits)
}

/// Adds one in the last place. Where all digits were nines, they become 10…0 and this returns true.
fn increment(digits: &mut [u8]) -> bool {
    let last = digits.iter().rposition(|digit| *digit != b'9');
    let place = last.unwrap_or(0);
    digits[place] = last.map_or(b'1', |place| digits[place] + 1);
    digits[place + 1..].fill(b'0');
    last.is_none()
}

fn ascii(digits: Vec<u8>) -> String {
    String::from_utf8(digits).unwrap_or_default()
}

/// Writes digits whose first is worth 10^exponent.
fn layout(sign: &str, digits: &str, exponent: i64) -> String {
    if (LEAST_POSITIONAL..0).contains(&exponent) {
        return [sign, &"0.00000"[..(1 - exponent) as usize], digits].concat();
    }
    let positional = (0..digits.len() as i64).contains(&exponent);
    let (whole, fraction) = digits.split_at(if positional { exponent as usize + 1 } else { 1 });
    let point = if fraction.is_empty() { "" } else { "." };
    if positional {
        [sign, whole, point, fraction].concat()
    } else {
        format!("{sign}{whole}{point}{fraction}e{exponent}")
    }
}
