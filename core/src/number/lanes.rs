//! One or several `f64`s behind the same operators, so that a method is written once for both.
//!
//! Lanes may or may not fuse a multiply-add, and so may round differently. They serve answers that
//! are proven and unique, such as the nearest double, and never guesses that an interval keeps.

use core::ops::{Add, Div, Mul, Sub};

use crate::Kernel;

/// The most lanes that any kernel has.
pub(crate) const MOST_LANES: usize = 8;

/// A value also proves that its instructions exist, so new ones are made from an old one.
pub(crate) trait Lanes:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    const COUNT: usize;
    /// Whether [`mul_add`](Self::mul_add) rounds once, not twice.
    const FUSED: bool;

    fn splat(self, x: f64) -> Self;
    /// The first `COUNT` numbers.
    fn load(self, numbers: &[f64; MOST_LANES]) -> Self;
    /// The lanes, and then zeros.
    fn store(self) -> [f64; MOST_LANES];
    fn abs(self) -> Self;
    fn negated(self) -> Self;
    /// self · factor + addend.
    fn mul_add(self, factor: Self, addend: Self) -> Self;
    /// In each lane, `yes` where self < other, and otherwise `no`, as for NaN.
    fn if_less(self, other: Self, yes: Self, no: Self) -> Self;

    /// Whether self < other in some lane.
    #[inline(always)]
    fn any_less(self, other: Self) -> bool {
        let flags = self.if_less(other, self.splat(-0.0), self.splat(0.0)).store();
        flags.iter().fold(0, |any, flag| any | flag.to_bits()) != 0
    }
}

impl Lanes for f64 {
    const COUNT: usize = 1;
    const FUSED: bool = false;

    #[inline(always)]
    fn splat(self, x: f64) -> Self {
        x
    }

    #[inline(always)]
    fn load(self, numbers: &[f64; MOST_LANES]) -> Self {
        numbers[0]
    }

    #[inline(always)]
    fn store(self) -> [f64; MOST_LANES] {
        let mut numbers = [0.0; MOST_LANES];
        numbers[0] = self;
        numbers
    }

    #[inline(always)]
    fn abs(self) -> Self {
        self.abs()
    }

    #[inline(always)]
    fn negated(self) -> Self {
        -self
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, addend: Self) -> Self {
        self * factor + addend
    }

    #[inline(always)]
    fn if_less(self, other: Self, yes: Self, no: Self) -> Self {
        core::hint::select_unpredictable(self < other, yes, no)
    }
}

/// A job for any kind of lanes. As for [`Kernel::run`], mark its whole path `#[inline(always)]`.
/// Long steps ask for that only with `accelerators`, since their copies cost firmware flash.
pub(crate) trait OnLanes {
    type Output;

    fn run<V: Lanes>(self, lanes: V) -> Self::Output;
}

impl Kernel {
    /// Runs `job` on this kernel's vectors of doubles.
    #[inline]
    pub(crate) fn on_lanes<Job: OnLanes>(self, job: Job) -> Job::Output {
        #[cfg(feature = "accelerators")]
        return self.run(vector::OnVectors(job));
        #[cfg(not(feature = "accelerators"))]
        job.run(0.0)
    }
}

#[cfg(feature = "accelerators")]
mod vector {
    use pulp::{Simd, WithSimd, bytemuck};

    use super::{Add, Div, Lanes, MOST_LANES, Mul, OnLanes, Sub};
    use crate::solver::kernel::fuses;

    pub(super) struct OnVectors<Job>(pub Job);

    impl<Job: OnLanes> WithSimd for OnVectors<Job> {
        type Output = Job::Output;

        #[inline(always)]
        fn with_simd<S: Simd>(self, simd: S) -> Job::Output {
            if const { S::IS_SCALAR } {
                self.0.run(0.0)
            } else {
                self.0.run(Vector(simd, simd.splat_f64s(0.0)))
            }
        }
    }

    #[derive(Clone, Copy)]
    struct Vector<S: Simd>(S, S::f64s);

    macro_rules! operators {
        ($($trait:ident $method:ident $instruction:ident),*) => {$(
            impl<S: Simd> $trait for Vector<S> {
                type Output = Self;

                #[inline(always)]
                fn $method(self, other: Self) -> Self {
                    Self(self.0, self.0.$instruction(self.1, other.1))
                }
            }
        )*};
    }
    operators!(Add add add_f64s, Sub sub sub_f64s, Mul mul mul_f64s, Div div div_f64s);

    impl<S: Simd> Lanes for Vector<S> {
        const COUNT: usize = S::F64_LANES;
        const FUSED: bool = fuses::<S>();

        #[inline(always)]
        fn splat(self, x: f64) -> Self {
            Self(self.0, self.0.splat_f64s(x))
        }

        #[inline(always)]
        fn load(self, numbers: &[f64; MOST_LANES]) -> Self {
            Self(self.0, S::as_simd_f64s(numbers).0[0])
        }

        #[inline(always)]
        fn store(self) -> [f64; MOST_LANES] {
            let mut numbers = [0.0; MOST_LANES];
            numbers[..Self::COUNT].copy_from_slice(bytemuck::cast_slice(&[self.1]));
            numbers
        }

        #[inline(always)]
        fn abs(self) -> Self {
            Self(self.0, self.0.abs_f64s(self.1))
        }

        #[inline(always)]
        fn negated(self) -> Self {
            Self(self.0, self.0.neg_f64s(self.1))
        }

        #[inline(always)]
        fn mul_add(self, factor: Self, addend: Self) -> Self {
            if Self::FUSED {
                Self(self.0, self.0.mul_add_f64s(self.1, factor.1, addend.1))
            } else {
                self * factor + addend
            }
        }

        #[inline(always)]
        fn if_less(self, other: Self, yes: Self, no: Self) -> Self {
            let Self(simd, value) = self;
            Self(simd, simd.select_f64s(simd.less_than_f64s(value, other.1), yes.1, no.1))
        }
    }
}
