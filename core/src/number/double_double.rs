//! Numbers of about 106 bits, each the unevaluated sum of two doubles.

use super::lanes::Lanes;

/// Veltkamp's factor 2^27 + 1, which cuts a double into two halves of 26 bits and a sign.
const SPLITTER: f64 = 134_217_729.0;

/// high + low, where low is below one unit in the last place of high.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct DoubleDouble<V = f64> {
    pub high: V,
    pub low: V,
}

impl<V: Lanes> DoubleDouble<V> {
    /// a + b exactly, by Knuth's method, with the rounded sum as the high part. After an overflow
    /// a part is not finite.
    #[inline(always)]
    pub fn sum(a: V, b: V) -> Self {
        let high = a + b;
        let from_b = high - a;
        Self { high, low: (a - (high - from_b)) + (b - from_b) }
    }

    /// a · b, fused or by Dekker's method, with the rounded product as the high part. It is exact,
    /// but for less than 2^−1070 where it underflows. After an overflow a part is not finite.
    #[inline(always)]
    pub fn product(a: V, b: V) -> Self {
        let high = a * b;
        if V::FUSED {
            return Self { high, low: a.mul_add(b, high.negated()) };
        }
        let ([a1, a0], [b1, b0]) = (halves(a), halves(b));
        Self { high, low: a1 * b1 - high + a1 * b0 + a0 * b1 + a0 * b0 }
    }
}

#[inline(always)]
fn halves<V: Lanes>(x: V) -> [V; 2] {
    let spread = x * x.splat(SPLITTER);
    let upper = spread - (spread - x);
    [upper, x - upper]
}
