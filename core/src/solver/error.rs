//! What can go wrong.

use core::fmt;

use crate::{Kernel, Limit, ParseError};

/// The result of an operation of this library.
pub type Result<T, E = Error> = core::result::Result<T, E>;

/// Why an operation gave no answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A text is not a polynomial, or not a number.
    Parse(ParseError),
    /// Every number is a root of the zero polynomial.
    ZeroPolynomial,
    /// A denominator is zero.
    DivisionByZero,
    /// The lower end of a range lies above the upper end.
    ReversedRange,
    /// A float is NaN or infinite.
    NotFinite,
    /// A number of significant digits is zero, or a width is not positive.
    ZeroPrecision,
    /// This processor, or this build, lacks the kernel that was asked for.
    KernelUnavailable(Kernel),
    /// The input or the precision is past one of the [`Limits`](crate::Limits), whose value follows.
    LimitExceeded(Limit, u64),
    /// The work allowed by the [`Budget`](crate::Budget) is used up.
    OutOfWork,
    /// The next step needs more memory than the [`Budget`](crate::Budget) allows.
    OutOfMemory,
    /// The monitor of the [`Budget`](crate::Budget) asked to stop.
    Cancelled,
    /// The slice for the answer is too short. The length that it needs follows.
    ShortOutput(usize),
    /// The coefficients of a batch do not fill a whole number of rows of its width.
    RaggedRows,
    /// An even root of a negative number is not real.
    NegativeRadicand,
    /// The point has no coordinate for the variable with this number.
    MissingCoordinate(u32),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Parse(error) => error.fmt(f),
            Self::ZeroPolynomial => {
                f.write_str("the polynomial is zero, so every number is a root")
            }
            Self::DivisionByZero => f.write_str("division by zero"),
            Self::ReversedRange => {
                f.write_str("the range is reversed: its lower end is the larger")
            }
            Self::NotFinite => f.write_str("a number is NaN or infinite"),
            Self::ZeroPrecision => {
                f.write_str("the number of digits or the width must be positive")
            }
            Self::KernelUnavailable(kernel) => {
                write!(f, "the {kernel} kernel is not available here")
            }
            Self::LimitExceeded(limit, value) => write!(f, "past the {limit} limit of {value}"),
            Self::OutOfWork => f.write_str("the work budget is used up"),
            Self::OutOfMemory => f.write_str("the next step needs more than the memory budget"),
            Self::Cancelled => f.write_str("cancelled"),
            Self::NegativeRadicand => f.write_str("an even root of a negative number is not real"),
            Self::MissingCoordinate(variable) => {
                write!(f, "the point has no coordinate for variable {variable}")
            }
            Self::ShortOutput(length) => write!(f, "the output needs room for {length} numbers"),
            Self::RaggedRows => f.write_str("the coefficients do not fill a whole number of rows"),
        }
    }
}

impl core::error::Error for Error {}
