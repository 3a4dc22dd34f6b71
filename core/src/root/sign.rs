//! The sign of a polynomial at a root.

use core::cmp::Ordering;

use super::grid::likely_loss;
use super::{Bracket, Place, RealRoot};
use crate::algebra::gcd::gcd_if_cheap;
use crate::number::dyadic::Dyadic;
use crate::number::int::Int;
use crate::number::scalar::bit_length;
use crate::sign::{Logarithm, sign_at, taylor};
use crate::{BigIntOps, Polynomial, Result, Solver};

/// The significant bits of the root in the first attempt.
const FIRST_BITS: i64 = 24;
/// A value that is lost in this many bits of the root is tested for being zero.
const BITS_BEFORE_GCD: i64 = 48;
/// From this many bits on, overshooting costs more than another round does.
const LONG_BITS: i64 = 1 << 12;

impl Solver<'_> {
    /// The exact sign of `polynomial` at `root`, as its value compares with zero.
    ///
    /// ```
    /// # use logcf_core::{Polynomial, Solver};
    /// # use logcf_dashu::Dashu;
    /// let mut roots = Polynomial::<Dashu>::from_primitives(&[-2, 0, 1]).real_roots()?;
    /// let cubic = Polynomial::from_primitives(&[0, -2, 0, 1]);
    /// assert!(Solver::new().sign_at_root(&cubic, &mut roots[1])?.is_eq());
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// The end of the budget.
    pub fn sign_at_root<B: BigIntOps>(
        &self,
        polynomial: &Polynomial<B>,
        root: &mut RealRoot<B>,
    ) -> Result<Ordering> {
        if polynomial.degree().unwrap_or(0) == 0 {
            return sign_at(polynomial, &0.into(), self);
        }
        // The bound on the slope ignores cancellation, which costs about this many bits more.
        let enough = BITS_BEFORE_GCD + likely_loss(polynomial);
        let (mut bits, mut may_be_zero) = (FIRST_BITS, true);
        loop {
            root.narrow_relative(bits, self)?;
            let Place::Between(bracket) = &root.place else {
                return sign_at(polynomial, root.lo(), self);
            };
            if let Some(sign) = sign_throughout(polynomial, bracket, self)? {
                return Ok(sign);
            }
            if may_be_zero
                && (bits >= enough || *polynomial == bracket.polynomial)
                && let Some(common) =
                    gcd_if_cheap(polynomial, &bracket.polynomial, bits as u64, self)?
            {
                // The divisor has at most one root in the bracket, a simple one, and none at an end.
                if sign_at(&common, &bracket.lo, self)? != sign_at(&common, &bracket.hi, self)? {
                    return Ok(Ordering::Equal);
                }
                may_be_zero = false;
            }
            bits *= if bits < LONG_BITS { 4 } else { 2 };
        }
    }
}

/// The sign of p all over a bracket whose ends are not 0, where one value proves it.
fn sign_throughout<B: BigIntOps>(
    p: &Polynomial<B>,
    bracket: &Bracket<B>,
    solver: &Solver,
) -> Result<Option<Ordering>> {
    // Every x in the bracket is within 2^(width + 1) of the centre, so |x| ≤ R. There
    // |p′(x)| ≤ n · 2^magnitude / R, so p(x) is within 2^change of the value at the centre.
    let (degree, width) = (p.degree().unwrap_or(0), bracket.lo.log2_distance(&bracket.hi));
    let centre = Dyadic::floor(&bracket.lo, width);
    let radius = Dyadic { mantissa: centre.mantissa.abs() + &Int::new(2), exponent: width };
    let magnitude = Logarithm::new(&radius, degree)?.magnitude(p);
    let change = bit_length(degree) + magnitude - (radius.bits() - 1) + width + 1;
    let value = taylor(p, &centre, &[change], solver)?;
    Ok(value[0].exceeds(change + 1).then(|| value[0].mantissa.sign()))
}
