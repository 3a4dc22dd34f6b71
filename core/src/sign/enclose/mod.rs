//! A simple root to about twice the precision of `f64`, with a proof.
//!
//! Newton's method in `f64` comes close, and proves nothing. One more step, from a value that is
//! *compensated* for its rounding errors, gives a centre, and a radius at which the signs provably
//! differ. Each lane may hold its own root, of its own polynomial.

#[cfg(test)]
mod tests;

use core::cmp::Ordering;

use crate::number::double_double::DoubleDouble;
use crate::number::lanes::{Lanes, MOST_LANES};

/// u, the largest relative error of one rounding.
pub(crate) const UNIT: f64 = f64::EPSILON / 2.0;
/// The highest degree for which the error bounds here hold.
pub(crate) const MAX_DEGREE: usize = 1 << 20;
/// What each coefficient adds to a size, so that errors from underflow count as relative ones.
const FLOOR: f64 = 1e-270;
/// The least radius, which keeps roots clear of the subnormal numbers.
const LEAST_RADIUS: f64 = 1e-300;
/// Newton's method stops after a step this far below the point. The next would be about its square.
const SMALL_STEP: f64 = 1.0 / (1 << 20) as f64;
/// The steps in `f64`, and the compensated ones, after which a root is given up.
const MOST_STEPS: (usize, usize) = (64, 8);

/// A coefficient for each lane. The true one is within 4u² · |high| of high + low.
pub(crate) trait Coefficient: Copy {
    fn lanes<V: Lanes>(&self, like: V) -> DoubleDouble<V>;
}

/// The low part is −0, since adding that compiles to nothing.
impl Coefficient for f64 {
    #[inline(always)]
    fn lanes<V: Lanes>(&self, like: V) -> DoubleDouble<V> {
        DoubleDouble { high: like.splat(*self), low: like.splat(-0.0) }
    }
}

impl Coefficient for [f64; MOST_LANES] {
    #[inline(always)]
    fn lanes<V: Lanes>(&self, like: V) -> DoubleDouble<V> {
        DoubleDouble { high: like.load(self), low: like.splat(-0.0) }
    }
}

impl Coefficient for DoubleDouble {
    #[inline(always)]
    fn lanes<V: Lanes>(&self, like: V) -> DoubleDouble<V> {
        DoubleDouble { high: like.splat(self.high), low: like.splat(self.low) }
    }
}

/// Where Newton's method, from `x` on, puts the root between a point at which p is `negative` and
/// one at which it is `positive`. If both are `x`, it stays there.
#[cfg_attr(feature = "accelerators", inline(always))]
pub(crate) fn newton<V: Lanes>(
    p: &[impl Coefficient],
    [mut negative, mut positive]: [V; 2],
    mut x: V,
) -> V {
    let [rest @ .., next, lead] = p else { return x };
    let zero = x.splat(0.0);
    for _ in 0..MOST_STEPS.0 {
        let mut slope = lead.lanes(x).high;
        let mut value = slope.mul_add(x, next.lanes(x).high);
        for c in rest.iter().rev() {
            (value, slope) = (value.mul_add(x, c.lanes(x).high), slope.mul_add(x, value));
        }
        (negative, positive) = (value.if_less(zero, x, negative), value.if_less(zero, positive, x));
        let (step, small) = (value / slope, x.abs() * x.splat(SMALL_STEP));
        let (middle, width) = ((negative + positive) * x.splat(0.5), (positive - negative).abs());
        // x is now an end. The margin lets a last step be taken though noise points it outward.
        let limit = width.mul_add(x.splat(0.5), width.if_less(small, zero, small));
        let new = (x - middle - step).abs().if_less(limit, x - step, middle);
        let moved = (new - x).abs();
        x = new;
        if !small.any_less(moved) {
            break;
        }
        // A lane that is done waits there for the others.
        (negative, positive) =
            (small.if_less(moved, negative, x), small.if_less(moved, positive, x));
    }
    x
}

/// p near a point x, for m coefficients. After an overflow some field is not finite.
pub(crate) struct Tangent<V> {
    /// p(x), within u · |value| + 4m²u² · size.
    pub value: V,
    /// p′(x), within 2m(m − 1)u · size / |x|.
    pub slope: V,
    /// The sum of the terms' absolute values, each coefficient raised by `FLOOR`.
    pub size: V,
}

impl<V: Lanes> Tangent<V> {
    /// The compensated Horner scheme of Graillat, Langlois and Louvet.
    ///
    /// The bounds are to first order in mu < 2^−32, and their users leave room for the rest. Each
    /// step's two rounding errors are known exactly, so p(x) − `high` is the polynomial that has
    /// them, and the low parts, as its coefficients. Its terms add up to at most 2mu · size, and
    /// each meets at most 2m − 1 roundings on its way into `low`. With what the coefficients lack,
    /// that is (2m(2m − 1) + 4)u² ≤ 4m²u² times the size. A term of the slope meets at most 2m − 2
    /// roundings and lacks a low part of 2u, and those terms add up to (m − 1) · size / |x|.
    /// Underflow costs less than 2^−1068 · |x|^i in step i, far below u² · `FLOOR` · |x|^i.
    #[cfg_attr(feature = "accelerators", inline(always))]
    pub fn new(p: &[impl Coefficient], x: V) -> Self {
        let (zero, floor) = (x.splat(0.0), x.splat(FLOOR));
        let [rest @ .., lead] = p else { return Self { value: zero, slope: zero, size: zero } };
        let DoubleDouble { mut high, mut low } = lead.lanes(x);
        let (mut slope, mut size) = (zero, high.abs() + floor);
        for c in rest.iter().rev() {
            let (c, product) = (c.lanes(x), DoubleDouble::product(high, x));
            let sum = DoubleDouble::sum(product.high, c.high);
            (slope, high) = (slope.mul_add(x, high), sum.high);
            low = low.mul_add(x, product.low + sum.low + c.low);
            size = size.mul_add(x.abs(), c.high.abs() + floor);
        }
        Self { value: high + low, slope, size }
    }
}

impl Tangent<f64> {
    /// Twice the bound on the value's error, for m coefficients. After an overflow nothing exceeds it.
    #[inline(always)]
    pub fn error(&self, m: usize) -> f64 {
        2.0 * UNIT * (self.value.abs() + f64::from((m * m) as u32) * 4.0 * UNIT * self.size)
    }
}

/// A root lies within three quarters of `radius` of `centre`, whose high part is its rounded sum.
/// The radius is above 16u² · |centre|. It is infinite where nothing is proven.
#[derive(Clone, Copy)]
pub(crate) struct Enclosure<V = f64> {
    pub centre: DoubleDouble<V>,
    pub radius: V,
}

impl<V: Lanes> Enclosure<V> {
    /// Takes compensated steps from x, until each lane's [`nearest`](Self::nearest) is known or it
    /// seems that it never will be. p has a degree from 1 to [`MAX_DEGREE`].
    #[inline(always)]
    pub fn near(p: &[impl Coefficient], x: V) -> Self {
        let mut enclosure = Self { centre: DoubleDouble { high: x, low: x }, radius: x };
        for _ in 0..MOST_STEPS.1 {
            enclosure = Self::step(p, enclosure.centre.high);
            if !enclosure.decides().any_less(x.splat(1.0)) {
                break;
            }
        }
        enclosure
    }

    /// One step h = −value / slope, and the proof.
    ///
    /// Let τ = |h / x| + 2u, and |t| ≤ τ|x|. Then p(x + t) differs from slope · (t − h) by
    ///
    /// - 4m²u² · size for the error of the value,
    /// - 2m²uτ · size for that of the slope, and for the last roundings of the value and of h,
    /// - 0.6m²τ² · size for the curvature, since (1 + τ)ⁱ − 1 − iτ ≤ 0.6(iτ)² while mτ ≤ 1/8.
    ///
    /// As τ ≥ 2u, the sum is at most 0.65 E, where E = m²(2u + τ)² · size. Let the radius be
    /// E / |slope|, and require that it is below u|x|. That keeps t = h ± radius within τ|x|, and
    /// makes (mτ)² < mu, as |x · slope| < m · size. So p has opposite signs at x + h ± 3/4 radius.
    #[inline(always)]
    pub fn step(p: &[impl Coefficient], x: V) -> Self {
        let Tangent { value, slope, size } = Tangent::new(p, x);
        let step = value / slope;
        let spread = ((step / x).abs() + x.splat(4.0 * UNIT)) * x.splat(p.len() as f64);
        // The slope alone may have overflowed: then 0 · slope is NaN.
        let least = slope.mul_add(x.splat(0.0), x.splat(LEAST_RADIUS));
        let radius = (spread * spread).mul_add(size / slope.abs(), least);
        let radius = radius.if_less(x.abs() * x.splat(UNIT), radius, x.splat(f64::INFINITY));
        Self { centre: DoubleDouble::sum(x, step.negated()), radius }
    }

    /// The double nearest to the root, or NaN where the enclosure does not tell.
    #[inline(always)]
    pub fn nearest(&self) -> V {
        let (high, like) = (self.centre.high, self.radius);
        like.splat(0.0).if_less(self.decides(), high, like.splat(f64::NAN))
    }

    /// 1 where both ends round to the same double, and otherwise 0. Rounding is monotone, so all
    /// between them does too. The spare quarter of the radius covers the rounding of low ± radius.
    #[inline(always)]
    fn decides(&self) -> V {
        let Self { centre: DoubleDouble { high, low }, radius } = *self;
        let gap = (high + (low + radius)) - (high + (low - radius));
        gap.if_less(gap.splat(f64::MIN_POSITIVE), gap.splat(1.0), gap.splat(0.0))
    }
}

impl Enclosure {
    /// How the root compares with the centre's high part, where that is outside the enclosure.
    #[inline]
    pub fn side(&self) -> Option<Ordering> {
        self.centre.low.partial_cmp(&0.0).filter(|_| self.centre.low.abs() > self.radius)
    }
}
