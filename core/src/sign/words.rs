//! Sums of truncated products, on reusable buffers of words. Throughout, β = 2^64.

use alloc::vec::Vec;

use crate::BigIntOps;
use crate::number::dyadic::Dyadic;
use crate::number::int::Int;

/// The most words in the shorter factor of a truncated schoolbook product; past it the backend
/// multiplies. The `refine/digits` benchmark times the schoolbook side.
const SCHOOLBOOK_WORDS: usize = 256;
/// A product errs by less than 2^this of its lowest word: at most two for each row.
const PRODUCT_ERROR_BITS: i64 = 9;
const _: () = assert!(2 * SCHOOLBOOK_WORDS <= 1 << PRODUCT_ERROR_BITS);

/// The number ± Σ words\[i\] · β^(low + i). The last word is not zero.
#[derive(Clone, Copy, Debug)]
pub(super) struct View<'a> {
    pub words: &'a [u64],
    pub low: i64,
    pub negative: bool,
}

impl View<'_> {
    pub const ONE: Self = Self { words: &[1], low: 0, negative: false };

    /// The magnitude is below β^this.
    #[inline]
    pub fn top(&self) -> i64 {
        self.low + self.words.len() as i64
    }

    /// The e with 2^(e − 1) ≤ |self| < 2^e, for a non-zero number.
    #[inline]
    pub fn bits(&self) -> i64 {
        64 * self.top() - self.words.last().map_or(0, |word| i64::from(word.leading_zeros()))
    }

    /// Without its words below β^floor, which are worth less than β^floor.
    #[inline]
    pub fn truncated(self, floor: i64) -> Self {
        let dropped = (floor - self.low).clamp(0, self.words.len() as i64);
        Self { words: &self.words[dropped as usize..], low: self.low + dropped, ..self }
    }
}

/// A [`View`] that owns its words. The default is zero.
#[derive(Debug, Default)]
pub(super) struct Number {
    words: Vec<u64>,
    low: i64,
    negative: bool,
}

impl Number {
    pub fn new<B: BigIntOps>(x: &Dyadic<B>) -> Self {
        let aligned = x.mantissa.scaled(x.exponent.rem_euclid(64));
        let words = aligned.words();
        let zeros = words.iter().take_while(|word| **word == 0).count();
        let low = x.exponent.div_euclid(64) + zeros as i64;
        Self { words: words[zeros..].to_vec(), low, negative: aligned.is_negative() }
    }

    /// Zero, with room for a sum of about this many bits.
    #[cfg(feature = "accelerators")]
    pub fn with_room(bits: u64) -> Self {
        Self { words: Vec::with_capacity(bits as usize / 64 + 6), ..Self::default() }
    }

    #[cfg(feature = "accelerators")]
    pub fn to_dyadic<B: BigIntOps>(&self) -> Dyadic<B> {
        let mantissa = Int::from_words(&self.words).negated_if(self.negative);
        Dyadic { mantissa, exponent: 64 * self.low }
    }

    #[inline]
    pub fn view(&self) -> View<'_> {
        View { words: &self.words, low: self.low, negative: self.negative }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.words.clear();
        self.low = 0;
    }

    /// Becomes these two's complement words times β^low, or the negative of that.
    pub fn set_twos_complement(&mut self, words: &[u64], low: i64, negated: bool) {
        self.words.clear();
        self.words.extend_from_slice(words);
        (self.low, self.negative) = (low, negated);
        self.normalise();
    }

    /// Becomes first.0 · first.1 plus the products of the other pairs. Each product is rounded
    /// toward zero, by less than 2^unit. Returns a bound on the words multiplied.
    #[inline(always)]
    pub fn set_sum<'a, B: BigIntOps>(
        &mut self,
        first: (View<'a>, View<'a>),
        others: impl Iterator<Item = (View<'a>, View<'a>)> + Clone,
        unit: i64,
    ) -> u64 {
        let (mut low, mut top, mut work) = (i64::MAX, i64::MIN, 0);
        let mut measure = |(a, b): (View, View)| {
            if !a.words.is_empty() {
                low = low.min(a.low + b.low);
                top = top.max(a.top() + b.top());
                work += a.words.len() as u64 * b.words.len().min(SCHOOLBOOK_WORDS) as u64;
            }
        };
        measure(first);
        others.clone().for_each(measure);
        let low = low.max((unit - PRODUCT_ERROR_BITS) >> 6);
        self.clear();
        if top > low {
            self.low = low;
            // The words hold a two's complement sum meanwhile. One more takes carries and sign.
            self.words.resize((top - self.low) as usize + 1, 0);
            self.negative = first.0.negative != first.1.negative;
            self.accumulate::<B, false>(first.0, first.1);
            for (a, b) in others {
                if (a.negative != b.negative) == self.negative {
                    self.accumulate::<B, false>(a, b);
                } else {
                    self.accumulate::<B, true>(a, b);
                }
            }
            self.normalise();
        }
        work
    }

    /// Adds or subtracts |a · b|, less what lies below this number's lowest word.
    #[inline(always)]
    fn accumulate<B: BigIntOps, const SUBTRACT: bool>(&mut self, a: View, b: View) {
        let (long, short) = if a.words.len() < b.words.len() { (b, a) } else { (a, b) };
        if short.words.is_empty() {
            return;
        } else if short.words.len() > SCHOOLBOOK_WORDS {
            return self.accumulate_long::<B, SUBTRACT>(long, short);
        }
        let rows = if cfg!(feature = "accelerators") { 4 } else { 1 };
        let starts = (long.low + short.low - self.low..).step_by(rows);
        for (start, factor) in starts.zip(short.words.chunks(rows)) {
            let (sum, row) = (&mut self.words[..], long.words);
            match *factor {
                [a, b, c, d] if rows > 1 => add_rows::<SUBTRACT, 4>(sum, start, row, [a, b, c, d]),
                [a, b, c] if rows > 1 => add_rows::<SUBTRACT, 3>(sum, start, row, [a, b, c]),
                [a, b] if rows > 1 => add_rows::<SUBTRACT, 2>(sum, start, row, [a, b]),
                _ => add_rows::<SUBTRACT, 1>(sum, start, row, [factor[0]]),
            }
        }
    }

    /// Cutting a factor loses less than one lowest word of the sum, and cutting the product two.
    #[inline(never)]
    fn accumulate_long<B: BigIntOps, const SUBTRACT: bool>(&mut self, a: View, b: View) {
        let (a, b) = (a.truncated(self.low - b.top()), b.truncated(self.low - a.top()));
        let product = Int::<B>::from_words(a.words) * &Int::from_words(b.words);
        if !product.is_zero() {
            add_rows::<SUBTRACT, 1>(
                &mut self.words,
                a.low + b.low - self.low,
                &product.words(),
                [1],
            );
        }
    }

    /// From two's complement back to sign and magnitude.
    #[inline(always)]
    fn normalise(&mut self) {
        if self.words.last().is_some_and(|top| top >> 63 == 1) {
            self.negative = !self.negative;
            let mut carry = true;
            for word in &mut self.words {
                (*word, carry) = (!*word).overflowing_add(u64::from(carry));
            }
        }
        while self.words.last() == Some(&0) {
            self.words.pop();
        }
    }
}

/// Adds or subtracts row · factor · β^start, modulo the length of `sum`. Taking K words of the
/// factor at once spares loads and stores.
///
/// Where `start` is negative this loses less than 2: under 1 for the words of the row below β^−K,
/// which are skipped, and under 1 for the fraction of the product of the others.
#[inline(never)]
fn add_rows<const SUBTRACT: bool, const K: usize>(
    sum: &mut [u64],
    start: i64,
    row: &[u64],
    factor: [u64; K],
) {
    let length = row.len() as i64;
    let (skipped, hidden) = ((-start - K as i64).max(0), (-start).clamp(0, length));
    if skipped >= length {
        return;
    }
    let mut pending = [0; K];
    let mut column = |digit: u64, word: u64| {
        let (low, mut high) = multiply_add(digit, factor[0], word, pending[0]);
        for k in 1..K {
            (pending[k - 1], high) = multiply_add(digit, factor[k], pending[k], high);
        }
        pending[K - 1] = high;
        low
    };
    for &digit in &row[skipped as usize..hidden as usize] {
        column(digit, 0);
    }
    let (row, start) = (&row[hidden as usize..], start + hidden);
    let (sum, above) = sum[start.max(0) as usize..].split_at_mut(row.len());
    // s − t is the complement of (the complement of s) + t.
    let flip = |word: u64| if SUBTRACT { !word } else { word };
    for (word, &digit) in sum.iter_mut().zip(row) {
        *word = flip(column(digit, flip(*word)));
    }
    let (mut pending, mut carry) = (pending.into_iter().skip((-start).max(0) as usize), 0);
    for word in above {
        let Some(digit) = pending.next().or((carry != 0).then_some(0)) else { break };
        let (low, high) = multiply_add(digit, 1, flip(*word), carry);
        (*word, carry) = (flip(low), high);
    }
}

/// The low and high words of a · b + c + d, which is below β².
#[inline(always)]
pub(super) fn multiply_add(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    let total = u128::from(a) * u128::from(b) + u128::from(c) + u128::from(d);
    (total as u64, (total >> 64) as u64)
}
