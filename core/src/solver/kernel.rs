//! The choice of vector instructions, made in one place at run time.

use core::fmt;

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
}

impl Kernel {
    /// Whether this processor, its operating system and this build can run the kernel.
    pub fn is_available(self) -> bool {
        match self {
            Self::Auto | Self::Portable => true,
            #[cfg(feature = "accelerators")]
            _ => !matches!(self.instructions(), Instructions::Portable),
            #[cfg(not(feature = "accelerators"))]
            _ => false,
        }
    }

    /// Runs `job` compiled for this kernel's instructions. Only code that is inlined into
    /// `with_simd` gets them, so mark that whole path `#[inline(always)]`.
    #[cfg(feature = "accelerators")]
    pub(crate) fn run<Job: pulp::WithSimd>(self, job: Job) -> Job::Output {
        match self.instructions() {
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512(simd) => pulp::Simd::vectorize(simd, job),
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2(simd) => pulp::Simd::vectorize(simd, job),
            Instructions::Portable => job.with_simd(pulp::Scalar),
        }
    }

    /// The instructions that this kernel stands for here, for code that needs more of them than
    /// `pulp::Simd` offers.
    #[cfg(feature = "accelerators")]
    pub(crate) fn instructions(self) -> Instructions {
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
                return Instructions::Avx512(simd);
            }
            if matches!(self, Self::Auto | Self::Avx2)
                && saves_ymm::get()
                && let Some(simd) = pulp::x86::V3::try_new()
            {
                return Instructions::Avx2(simd);
            }
        }
        Instructions::Portable
    }
}

/// A set of instructions, with pulp's proof that this processor has it.
#[cfg(feature = "accelerators")]
#[derive(Clone, Copy)]
pub(crate) enum Instructions {
    #[cfg(target_arch = "x86_64")]
    Avx512(pulp::x86::V4),
    #[cfg(target_arch = "x86_64")]
    Avx2(pulp::x86::V3),
    Portable,
}

impl fmt::Display for Kernel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Auto => "auto",
            Self::Avx512 => "avx512",
            Self::Avx2 => "avx2",
            Self::Portable => "portable",
        })
    }
}
