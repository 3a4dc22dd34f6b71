//! A root's value, for callers who have no [`Solver`] at hand and want no budget.

use alloc::format;
use alloc::string::String;
use core::fmt;

use super::RealRoot;
use crate::{BigIntOps, Budget, Result, Solver};

/// The significant digits that are shown where the format names no precision: as many as tell any
/// two `f64`s apart.
const DEFAULT_DIGITS: u64 = 17;

impl<B: BigIntOps> RealRoot<B> {
    /// The nearest `f64`: [`Solver::to_f64`] with no budget, leaving the interval as it is.
    ///
    /// ```
    /// # use logcf_core::Polynomial;
    /// # use logcf_dashu::Dashu;
    /// let roots = Polynomial::<Dashu>::from_primitives(&[-2, 0, 1]).real_roots()?;
    /// assert_eq!(roots[1].to_f64(), std::f64::consts::SQRT_2);
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    pub fn to_f64(&self) -> f64 {
        unbounded().to_f64(&mut self.clone()).expect("only a budget can stop the rounding")
    }

    /// This many significant digits: [`Solver::decimal`] with the default settings, leaving the
    /// interval as it is.
    ///
    /// ```
    /// # use logcf_core::Polynomial;
    /// # use logcf_dashu::Dashu;
    /// let roots = Polynomial::<Dashu>::from_primitives(&[-200, 0, 1]).real_roots()?;
    /// assert_eq!(roots[1].decimal(5)?, "14.142");
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Solver::refine_to_digits`].
    pub fn decimal(&self, digits: u64) -> Result<String> {
        Solver::new().decimal(&mut self.clone(), digits)
    }
}

/// The value, correctly rounded, ties to even. As for `f64`, a precision counts the digits after the
/// point. Without one there are 17 significant digits, less any zeros at the end.
///
/// ```
/// # use logcf_core::Polynomial;
/// # use logcf_dashu::Dashu;
/// let roots = "(2x - 1) (x^2 - 200)".parse::<Polynomial<Dashu>>()?.real_roots()?;
/// assert_eq!(format!("{} {}", roots[0], roots[1]), "-14.14213562373095 0.5");
/// assert_eq!(format!("{:.20}", roots[2]), "14.14213562373095048802");
/// assert_eq!(format!("{:+8.2}", roots[2]), "  +14.14");
/// # Ok::<(), logcf_core::Error>(())
/// ```
impl<B: BigIntOps> fmt::Display for RealRoot<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (solver, mut root) = (unbounded(), self.clone());
        let text = match f.precision() {
            Some(places) => root.fixed_point(places, &solver),
            None => solver.decimal(&mut root, DEFAULT_DIGITS).map(|text| without_end_zeros(&text)),
        };
        let text = text.map_err(|_| fmt::Error)?;
        f.pad_integral(!text.starts_with('-'), "", text.trim_start_matches('-'))
    }
}

fn unbounded() -> Solver<'static> {
    Solver::new().with_budget(Budget::new().max_memory(usize::MAX))
}

/// `1.500e-9` as `1.5e-9`, and `20.00` as `20`.
fn without_end_zeros(text: &str) -> String {
    let (digits, exponent) = text.split_at(text.find('e').unwrap_or(text.len()));
    let Some((whole, fraction)) = digits.split_once('.') else { return text.into() };
    match fraction.trim_end_matches('0') {
        "" => format!("{whole}{exponent}"),
        fraction => format!("{whole}.{fraction}{exponent}"),
    }
}

#[cfg(test)]
mod tests {
    use alloc::string::ToString;

    use super::*;
    use crate::testing::{Rng, Test};
    use crate::{Error, Polynomial};

    fn largest(text: &str) -> RealRoot<Test> {
        text.parse::<Polynomial<Test>>().unwrap().real_roots().unwrap().pop().unwrap()
    }

    #[test]
    fn a_precision_means_what_it_does_for_floats() {
        let mut rng = Rng::with_seed(1);
        for _ in 0..300 {
            // Short fractions make ties. The factor keeps the root from being found exactly.
            let x = f64::from(rng.i32(-9999..9999)) / f64::from(1 << rng.u32(0..20));
            let p = Polynomial::<Test>::from_f64s(&[-x, 1.0, -x, 1.0]).unwrap();
            let (root, places) = (&p.real_roots().unwrap()[0], rng.usize(0..24));
            assert_eq!(format!("{root:.places$}"), format!("{x:.places$}"));
            assert_eq!(
                format!("{root:+012.2}|{root:<9.0}|{root:9.1}"),
                format!("{x:+012.2}|{x:<9.0}|{x:9.1}")
            );
            assert_eq!(root.to_f64(), x);
        }
        assert_eq!(format!("{:.2}", largest("1000x - 9996")), "10.00");
        assert_eq!(format!("{:.2} {0:.0}", largest("x")), "0.00 0");
    }

    #[test]
    fn the_default_form_drops_zeros_at_the_end_only() {
        for (polynomial, shown) in [
            ("x", "0"),
            ("x - 100", "100"),
            ("x - 10^16", "10000000000000000"),
            ("x - 10^400", "1e400"),
            ("3x + 2", "-0.66666666666666667"),
            ("10^10 x - 15", "1.5e-9"),
        ] {
            assert_eq!(largest(polynomial).to_string(), shown);
        }
        assert_eq!(largest("x - 1").decimal(0), Err(Error::ZeroPrecision));
    }
}
