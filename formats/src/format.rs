//! The formats of polynomials.

/// How the input is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Expressions, or a .pol, FLINT or .ms file, told apart by name or content.
    #[default]
    Auto,
    /// Expressions such as `3*x^2 - 1/2`.
    Expr,
    /// Expressions in Singular's short form, such as `3x2-1/2`.
    Singular,
    /// Lists of coefficients that start with the highest power.
    HighFirst,
    /// Lists of coefficients that start with the constant.
    LowFirst,
    /// MPSolve's .pol files.
    Pol,
    /// FLINT's text form: the length, then the coefficients from the constant on.
    Flint,
    /// msolve's .ms files in one variable.
    Ms,
    /// One expression on each line, which never continues another.
    Lines,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = {
        use Format::*;
        &[Auto, Expr, Singular, HighFirst, LowFirst, Pol, Flint, Ms, Lines]
    };

    /// Such as `high-first`.
    pub fn name(self) -> &'static str {
        ["auto", "expr", "singular", "high-first", "low-first", "pol", "flint", "ms", "lines"]
            [self as usize]
    }
}

/// Another format, which may be the one that was meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hint {
    /// When it is, in words such as `if each line is a polynomial`.
    pub case: &'static str,
    /// The format to read the input in then.
    pub format: Format,
}
