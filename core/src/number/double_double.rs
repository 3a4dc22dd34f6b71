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
    #[cfg_attr(feature = "accelerators", inline(always))]
    pub fn sum(a: V, b: V) -> Self {
        let high = a + b;
        let from_b = high - a;
        Self { high, low: (a - (high - from_b)) + (b - from_b) }
    }

    /// a · b, fused or by Dekker's method, with the rounded product as the high part. It is exact,
    /// but for less than 2^−1070 where it underflows. After an overflow a part is not finite.
    #[cfg_attr(feature = "accelerators", inline(always))]
    pub fn product(a: V, b: V) -> Self {
        let high = a * b;
        if V::FUSED {
            return Self { high, low: a.mul_add(b, high.negated()) };
        }
        let ([a1, a0], [b1, b0]) = (halves(a), halves(b));
        Self { high, low: a1 * b1 - high + a1 * b0 + a0 * b1 + a0 * b0 }
    }
}

/// These take numbers whose high part is their rounded sum, and give one. With u = 2^−53:
impl DoubleDouble {
    /// The sum, within 5u²(|self| + |other|): two roundings of at most twice u times that.
    #[inline]
    pub fn plus(self, other: Self) -> Self {
        let Self { high, low } = Self::sum(self.high, other.high);
        Self::sum(high, low + self.low + other.low)
    }

    /// The product, within a relative 9u²: the product of the low parts, and four roundings of at
    /// most one, one, two and three times u.
    #[inline]
    pub fn times(self, other: Self) -> Self {
        let Self { high, low } = Self::product(self.high, other.high);
        Self::sum(high, self.high * other.low + self.low * other.high + low)
    }
}

impl From<f64> for DoubleDouble {
    #[inline]
    fn from(high: f64) -> Self {
        Self { high, low: 0.0 }
    }
}

#[cfg_attr(feature = "accelerators", inline(always))]
fn halves<V: Lanes>(x: V) -> [V; 2] {
    let spread = x * x.splat(SPLITTER);
    let upper = spread - (spread - x);
    [upper, x - upper]
}
