//! Horner's rule in several variables, in any arithmetic.

use smallvec::SmallVec;

use super::sparse::{Monomial, Sparse, runs};
use crate::number::int::Int;
use crate::number::scalar::bit_length;
use crate::{BigIntOps, Result, Solver};

/// Non-zero coefficients with their exponents, descending.
pub(crate) type Coefficients<T> = SmallVec<[(u32, T); 3]>;

/// A way to add and multiply: exactly, or with error bounds.
pub(crate) trait Arithmetic<B: BigIntOps> {
    type Value: Clone;

    fn integer(&self, value: &Int<B>) -> Self::Value;
    fn plus(&self, x: Self::Value, y: Self::Value) -> Result<Self::Value>;
    fn times(&self, x: Self::Value, y: &Self::Value) -> Result<Self::Value>;

    /// x · y^exponent.
    #[inline]
    fn times_power(&self, x: Self::Value, y: &Self::Value, exponent: u64) -> Result<Self::Value> {
        match exponent {
            0 => Ok(x),
            1 => self.times(x, y),
            _ => self.times(x, &self.power(y, exponent)?),
        }
    }

    /// x to a positive exponent.
    fn power(&self, x: &Self::Value, exponent: u64) -> Result<Self::Value> {
        let mut power = x.clone();
        for bit in (0..bit_length(exponent) - 1).rev() {
            power = self.times(power.clone(), &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.times(power, x)?;
            }
        }
        Ok(power)
    }

    /// The numerator of p at a point.
    fn value(&self, p: &Sparse<B>, point: &[Self::Value]) -> Result<Self::Value> {
        horner(self, &p.terms, 0, point)
    }

    /// The coefficients of p's numerator in the variable after those of the point.
    fn coefficients(
        &self,
        p: &Sparse<B>,
        point: &[Self::Value],
    ) -> Result<Coefficients<Self::Value>> {
        let mut coefficients = Coefficients::new();
        for (exponent, run) in runs(&p.terms, point.len() as u32) {
            coefficients.push((exponent, horner(self, run, usize::from(exponent > 0), point)?));
        }
        Ok(coefficients)
    }

    /// A polynomial in one variable at x.
    fn at(&self, coefficients: &[(u32, Self::Value)], x: &Self::Value) -> Result<Self::Value> {
        let Some(((top, lead), rest)) = coefficients.split_first() else {
            return Ok(self.integer(&Int::zero()));
        };
        let (mut above, mut sum) = (*top, lead.clone());
        for (exponent, c) in rest {
            sum = self.plus(self.times_power(sum, x, (above - exponent).into())?, c.clone())?;
            above = *exponent;
        }
        self.times_power(sum, x, above.into())
    }

    fn derivative(&self, coefficients: &[(u32, Self::Value)]) -> Result<Coefficients<Self::Value>> {
        let varying = coefficients.iter().filter(|(exponent, _)| *exponent > 0);
        varying.map(|(e, c)| Ok((e - 1, self.times(self.integer(&Int::new(*e)), c)?))).collect()
    }
}

/// The sum of descending terms, without the first `skipped` powers, which all of them share.
fn horner<B: BigIntOps, A: Arithmetic<B> + ?Sized>(
    arithmetic: &A,
    mut terms: &[(Monomial, Int<B>)],
    skipped: usize,
    point: &[A::Value],
) -> Result<A::Value> {
    let mut total = None;
    while let Some((monomial, coefficient)) = terms.first() {
        let part = match monomial.get(skipped) {
            Some(top) => {
                let (x, mut above, mut sum) = (&point[top.variable as usize], top.exponent, None);
                while let Some(power) = terms.first().and_then(|term| term.0.get(skipped))
                    && power.variable == top.variable
                {
                    let count =
                        terms.iter().take_while(|t| t.0.get(skipped) == Some(power)).count();
                    let c = match &terms[..count] {
                        [(monomial, c)] => monomial[skipped + 1..].iter().try_fold(
                            arithmetic.integer(c),
                            |product, power| {
                                let y = &point[power.variable as usize];
                                arithmetic.times_power(product, y, power.exponent.into())
                            },
                        )?,
                        run => horner(arithmetic, run, skipped + 1, point)?,
                    };
                    let gap = (above - power.exponent).into();
                    sum = Some(match sum {
                        Some(sum) => arithmetic.plus(arithmetic.times_power(sum, x, gap)?, c)?,
                        None => c,
                    });
                    (above, terms) = (power.exponent, &terms[count..]);
                }
                let sum = sum.expect("the first term has this variable");
                arithmetic.times_power(sum, x, above.into())?
            }
            None => {
                terms = &terms[1..];
                arithmetic.integer(coefficient)
            }
        };
        total = Some(match total {
            Some(total) => arithmetic.plus(total, part)?,
            None => part,
        });
    }
    Ok(total.unwrap_or_else(|| arithmetic.integer(&Int::zero())))
}

/// Exact arithmetic on numerators and positive denominators, which are not brought to lowest terms.
pub(crate) struct Fractions<'a>(pub &'a Solver<'a>);

impl<B: BigIntOps> Arithmetic<B> for Fractions<'_> {
    type Value = (Int<B>, Int<B>);

    fn integer(&self, value: &Int<B>) -> Self::Value {
        (value.clone(), Int::one())
    }

    fn plus(&self, (a, b): Self::Value, (c, d): Self::Value) -> Result<Self::Value> {
        Ok(if b == d {
            (a + &c, b)
        } else if d.is_one() {
            (c * &b + &a, b)
        } else {
            let common = b.gcd(&d);
            let (b_only, d_only) = (b / &common, &d / &common);
            (a * &d_only + &(c * &b_only), b_only * &d)
        })
    }

    fn times(&self, (a, b): Self::Value, (c, d): &Self::Value) -> Result<Self::Value> {
        let (bits, other_bits) = (a.bits() + b.bits(), c.bits() + d.bits());
        if bits + other_bits > 1024 {
            self.0.spend_on_product(bits, other_bits)?;
            self.0.reserve(bits + other_bits)?;
        }
        Ok((a * c, if d.is_one() { b } else { b * d }))
    }
}
