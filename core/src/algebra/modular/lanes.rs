//! One prime so short that vector units multiply its residues. It proves long polynomials coprime
//! several times as fast as a word-sized prime does.

use pulp::{Simd, WithSimd};

use super::field::Field;
use super::ring::Ring;
use crate::{Kernel, Solver};

pub(super) const FIELD: Field = Field::new(1_004_535_809);
const _: () = assert!(FIELD.prime < 1 << 30);
/// The least degree at which it is tried first. Set by the `square_free` benchmark.
const LEAST_DEGREE: usize = 40;

impl<'a> Ring<'a> {
    /// The ring of the short prime, where it pays at this degree.
    pub fn short(degree: usize, solver: &'a Solver<'a>) -> Option<Self> {
        (degree >= LEAST_DEGREE).then_some(Self { field: FIELD, solver })
    }
}

/// a ← the low places of (s · a + (c + lx) · b) / 2^32, for the factors s, c and l.
#[inline]
pub(super) fn combine(kernel: Kernel, a: &mut [u64], b: &[u64], factors: [u64; 3]) {
    kernel.run(Combine { a, b, factors: factors.map(|factor| factor as u32) });
}

struct Combine<'a> {
    a: &'a mut [u64],
    b: &'a [u64],
    factors: [u32; 3],
}

impl WithSimd for Combine<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        let Self { a, b, factors: [scale, constant, linear] } = self;
        // Known constants would be multiplied by shifts and additions, which is slower.
        let [prime, reciprocal] =
            core::hint::black_box([FIELD.prime as u32, FIELD.reciprocal.wrapping_neg() as u32]);
        let times = |x: u64, y: u32| (x & 0xffff_ffff) * u64::from(y);
        let combined = |x, y, below| {
            // Montgomery's reduction by 2^32. As t < 3N² < N · 2^32, it leaves less than 2N.
            let t = times(x, scale) + times(y, constant) + times(below, linear);
            let excess =
                ((t + times(times(t, reciprocal), prime)) >> 32).wrapping_sub(prime.into());
            excess.wrapping_add(excess >> 32 & u64::from(prime))
        };
        a[0] = combined(a[0], b[0], 0);
        for ((x, y), below) in a[1..].iter_mut().zip(&b[1..]).zip(b) {
            *x = combined(*x, *y, *below);
        }
    }
}
