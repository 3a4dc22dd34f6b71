//! A polynomial on part of a half-line, as Bernstein coefficients with error bounds.
//!
//! With x = s · t/(1 − t), the half-line that holds the *scale* s is 0 < t < 1, and
//! q(t) = (1 − t)ⁿ p(x) has the Bernstein coefficients aᵢ sⁱ / C(n, i). De Casteljau's averages give
//! those of each half, and their sign changes bound its roots, by Descartes' rule.
//!
//! # Error bound
//!
//! Beside each value goes its *size*, which is made in the same way from |aᵢ sⁱ|. A value starts
//! within 3n + 1 roundings, and each halving adds n to every term of it. So at depth d it errs by less
//! than (n + 1)(d + 4)u times its size, with room for the size's own roundings. `FLOOR` keeps each
//! size so large that underflow is covered too. After an overflow no sign is known.

use crate::sign::enclose::UNIT;

const FLOOR: f64 = 1e-290;
/// The most halvings. Each adds one rounding to an end's two parts.
const MAX_DEPTH: u32 = 120;
/// More than the relative error of an end, which is (2 · `MAX_DEPTH` + 2)u.
pub(super) const END_ERROR: f64 = 256.0 * UNIT;

/// A coefficient's value and size.
pub(super) type Term = [f64; 2];

/// An interval of t. Its terms are kept apart, on a stack.
#[derive(Clone, Copy)]
pub(super) struct Node {
    /// t and 1 − t at the end that is nearer to x = 0, and at the other.
    ends: [[f64; 2]; 2],
    pub depth: u32,
    /// The sign changes. Each coefficient whose sign is not known counts for two.
    pub changes: usize,
}

impl Node {
    /// The whole half-line, where p(0) ≠ 0. Gives up where a power of the scale underflows.
    #[inline(always)]
    pub fn whole(p: &[f64], scale: f64, terms: &mut [Term]) -> Option<Self> {
        let (mut weight, mut least, mut above, mut below) = (1.0f64, 1.0f64, 0.0, p.len() as f64);
        for (term, c) in terms.iter_mut().zip(p) {
            *term = [c * weight, (c * weight).abs() + FLOOR];
            least = if weight.abs() < least { weight.abs() } else { least };
            (above, below) = (above + 1.0, below - 1.0);
            weight *= scale * (above / below);
        }
        (least > FLOOR).then(|| Self::new([[0.0, 1.0], [1.0, 0.0]], 0, terms))
    }

    #[inline(always)]
    fn new(ends: [[f64; 2]; 2], depth: u32, terms: &[Term]) -> Self {
        let mut node = Self { ends, depth, changes: 0 };
        let (error, mut negative) = (node.error(terms), terms[0][0] < 0.0);
        for [value, size] in terms {
            let known = value.abs() > error * size;
            node.changes += usize::from((*value < 0.0) != negative) + 2 * usize::from(!known);
            negative = *value < 0.0;
        }
        node
    }

    /// The factor that turns a size into a bound on the value's error.
    #[inline(always)]
    pub fn error(&self, terms: &[Term]) -> f64 {
        f64::from(terms.len() as u32 * (self.depth + 4)) * UNIT
    }

    /// The near half, whose terms go to `near`, and the far one, whose terms replace this node's.
    /// Gives up where the sign between them is not known.
    #[inline(always)]
    pub fn halves(&self, terms: &mut [Term], near: &mut [Term]) -> Option<[Self; 2]> {
        let mean = |a: Term, b: Term| [(a[0] + b[0]) * 0.5, (a[1] + b[1]) * 0.5];
        let length = terms.len();
        for (row, near) in near.iter_mut().enumerate() {
            *near = terms[0];
            for i in 1..length - row {
                terms[i - 1] = mean(terms[i - 1], terms[i]);
            }
        }
        let ([start, end], depth) = (self.ends, self.depth + 1);
        let middle = mean(start, end);
        let halves =
            [Self::new([start, middle], depth, near), Self::new([middle, end], depth, terms)];
        let [value, size] = terms[0];
        (value.abs() > halves[0].error(terms) * size && depth <= MAX_DEPTH).then_some(halves)
    }

    /// x / s at this fraction of the way from the near end to the far one.
    #[inline(always)]
    pub fn at(&self, fraction: f64) -> f64 {
        let [start, end] = self.ends;
        let [t, rest] = [0, 1].map(|i| start[i] + fraction * (end[i] - start[i]));
        t / rest
    }

    /// x / s at the near end and at the far one, which may be infinite.
    #[inline(always)]
    pub fn ends(&self) -> [f64; 2] {
        self.ends.map(|[t, rest]| t / rest)
    }
}

/// Where the polygon of coefficients that change sign once crosses zero, as a fraction of the way.
#[inline(always)]
pub(super) fn crossing(terms: &[Term]) -> f64 {
    let first = terms[0][0] < 0.0;
    let last = terms.iter().filter(|[value, _]| (*value < 0.0) == first).count() - 1;
    let (before, after) = (terms[last][0], terms[last + 1][0]);
    (last as u32 as f64 + before / (before - after)) / (terms.len() - 1) as u32 as f64
}
