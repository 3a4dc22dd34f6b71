//! What the zoom asks about a doubt.

use num_traits::Float;

use crate::BigIntOps;
use crate::number::wide::Wide;
use crate::search::Interval;
use crate::search::floats::{Probe, Terms};

impl<B: BigIntOps> Interval<B> {
    /// Half of ln(hi/lo), or a little more. A term of exponent e changes by e times this many nats
    /// between the middle and an end: its *spread*.
    pub(super) fn half_log_width(&self) -> f64 {
        let (width, lo) = (Wide::around(&self.width()).1, Wide::around(&self.lo).0);
        let ratio = width.over_two_to(lo.exponent) / lo.mantissa;
        if ratio < 1.0 { ratio / 2.0 } else { (1.0 + width.log2() - lo.log2()) / 2.0 }
    }

    /// Which terms matter near the geometric mean of the ends.
    pub(super) fn probe(&self, terms: &Terms) -> Probe {
        let product = Wide::around(&self.lo).0 * Wide::around(&self.hi).1;
        let half = product.exponent >> 1;
        terms.probe(Wide::new(Float::sqrt(product.over_two_to(2 * half)), half), 0..terms.len())
    }
}
