//! Parts of a half-line.
//!
//! With x = s · t/(1 − t), the half-line that holds the *scale* s is 0 < t < 1.

use crate::sign::enclose::UNIT;

/// t is counted in units of 1 / this.
const ONE: i64 = 1 << 62;
/// More than the relative error of an end, which takes at most six roundings.
const MARGIN: f64 = 8.0 * UNIT;

/// An interval of t, by its ends that are near to x = 0 and far from it.
#[derive(Clone, Copy)]
pub(super) struct Node {
    near: i64,
    far: i64,
}

impl Node {
    pub const WHOLE: Self = Self { near: 0, far: ONE };

    /// The near half and the far one. Gives up where t has no bit left.
    #[inline]
    pub fn halves(self) -> Option<[Self; 2]> {
        let Self { near, far } = self;
        let middle = near + (far - near) / 2;
        (middle > near).then_some([Self { near, far: middle }, Self { near: middle, far }])
    }

    /// The width in t, which is a power of two.
    pub fn width(self) -> f64 {
        (self.far - self.near) as f64 / ONE as f64
    }

    /// t at both ends, where that and 1 − t are doubles.
    pub fn exact_ends(self) -> Option<[f64; 2]> {
        (self.width() >= UNIT).then(|| [self.near, self.far].map(|t| t as f64 / ONE as f64))
    }

    #[inline]
    pub fn is_bounded(self) -> bool {
        self.far < ONE
    }

    /// Whether x / s may lie in this closed range, whose ends may each be off by a rounding.
    #[inline]
    pub fn meets(self, [from, to]: [f64; 2]) -> bool {
        let ([near, near_rest], [far, far_rest]) = (Self::ratio(self.near), Self::ratio(self.far));
        !((near * (1.0 - MARGIN) > to * near_rest) | (far * (1.0 + MARGIN) < from * far_rest))
    }

    /// Values of x just inside the near end and the far one. The first is 0 where that end is.
    /// In a node that is narrower than the margins they cross, and neither need be inside.
    #[inline]
    pub fn inside(self, scale: f64) -> [f64; 2] {
        let ([near, near_rest], [far, far_rest]) = (Self::ratio(self.near), Self::ratio(self.far));
        [scale * (1.0 + MARGIN) * near / near_rest, scale * (1.0 - MARGIN) * far / far_rest]
    }

    /// About x, at part / whole of the way from the near end to the far one.
    #[inline]
    pub fn at(self, [part, whole]: [f64; 2], scale: f64) -> f64 {
        let ([t, rest], step) = (Self::ratio(self.near), (self.far - self.near) as f64 * part);
        scale * ((t * whole + step) / (rest * whole - step))
    }

    /// x / s, as a numerator and a denominator.
    #[inline]
    fn ratio(t: i64) -> [f64; 2] {
        [t as f64, (ONE - t) as f64]
    }
}
