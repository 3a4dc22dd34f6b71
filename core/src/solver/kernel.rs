//! The choice of vector instructions, made in one place at run time.

use core::fmt;

#[cfg(feature = "accelerators")]
use pulp::{Simd, WithSimd};

/// The instructions that the inner loops use. The answer is the same with each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kernel {
    /// The widest that this processor has.
    #[default]
    Auto,
    /// AVX-512, on x86-64.
    Avx512,
    /// AVX2 with FMA, on x86-64.
    Avx2,
    /// Plain Rust, on any processor.
    Portable,
    /// NEON, on 64-bit ARM.
    Neon,
    /// WebAssembly's vectors, in a build with `-C target-feature=+simd128`.
    Simd128,
}

impl Kernel {
    /// Whether this processor, its operating system and this build can run the kernel.
    #[inline]
    pub fn is_available(self) -> bool {
        #[cfg(feature = "accelerators")]
        return matches!(self, Self::Auto | Self::Portable) || self.run(IsVector);
        #[cfg(not(feature = "accelerators"))]
        matches!(self, Self::Auto | Self::Portable)
    }

    /// Runs `job` compiled for this kernel's instructions. Only code that is inlined into
    /// `with_simd` gets them, so mark that whole path `#[inline(always)]`.
    #[cfg(feature = "accelerators")]
    pub(crate) fn run<Job: WithSimd>(self, job: Job) -> Job::Output {
        #[cfg(target_arch = "x86_64")]
        {
            // Without `std`, pulp asks only the processor. The system must also save the wide
            // registers, or their instructions trap.
            cpufeatures::new!(saves_zmm, "avx512f");
            cpufeatures::new!(saves_ymm, "avx2");
            if matches!(self, Self::Auto | Self::Avx512)
                && saves_zmm::get()
                && let Some(simd) = pulp::x86::V4::try_new()
            {
                return Simd::vectorize(simd, job);
            }
            if matches!(self, Self::Auto | Self::Avx2)
                && saves_ymm::get()
                && let Some(simd) = pulp::x86::V3::try_new()
            {
                return Simd::vectorize(simd, job);
            }
        }
        #[cfg(target_arch = "aarch64")]
        if matches!(self, Self::Auto | Self::Neon)
            && let Some(simd) = pulp::aarch64::Neon::try_new()
        {
            return Simd::vectorize(simd, job);
        }
        // An engine refuses a whole module for one instruction that it lacks, so the build chooses.
        #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
        if matches!(self, Self::Auto | Self::Simd128)
            && let Some(simd) = pulp::wasm::Simd128::try_new()
        {
            return Simd::vectorize(simd, job);
        }
        run_portably(job)
    }
}

/// Apart from [`Kernel::run`], whose callers would otherwise set up this job's frame every time.
#[cfg(feature = "accelerators")]
#[inline(never)]
fn run_portably<Job: WithSimd>(job: Job) -> Job::Output {
    job.with_simd(pulp::Scalar)
}

/// Whether the instructions have a fused multiply-add. Where not, pulp emulates it, slowly.
#[cfg(feature = "accelerators")]
pub(crate) const fn fuses<S: Simd>() -> bool {
    !S::IS_SCALAR && !cfg!(target_arch = "wasm32")
}

#[cfg(feature = "accelerators")]
struct IsVector;

#[cfg(feature = "accelerators")]
impl WithSimd for IsVector {
    type Output = bool;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> bool {
        !S::IS_SCALAR
    }
}

impl fmt::Display for Kernel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Auto => "auto",
            Self::Avx512 => "avx512",
            Self::Avx2 => "avx2",
            Self::Portable => "portable",
            Self::Neon => "neon",
            Self::Simd128 => "simd128",
        })
    }
}

#[cfg(all(test, feature = "accelerators"))]
mod tests {
    use super::Kernel;

    /// The other tests take the kernels that are available, and would not miss one.
    #[test]
    fn a_kernel_that_the_target_promises_is_available() {
        assert_eq!(Kernel::Neon.is_available(), cfg!(target_arch = "aarch64"));
        assert_eq!(Kernel::Simd128.is_available(), cfg!(target_feature = "simd128"));
    }
}
