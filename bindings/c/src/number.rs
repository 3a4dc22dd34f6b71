//! `logcf_number`: conversions to and from an algebraic number.

use std::fmt::Write;

use logcf::{Error, Rational};

use crate::Number;
use crate::arguments::{Out, OwnedText, Text, given};
use crate::integer::Limbs;
use crate::solver::{Settings, solve};
use crate::status::{Failure, Status, guard};

#[unsafe(no_mangle)]
extern "C" fn logcf_number_from_i64(value: i64, out: Out<Box<Number>>) -> Status {
    guard(|| given(out, "out").map(|out| out.put(Number::from(value))))
}

#[unsafe(no_mangle)]
extern "C" fn logcf_number_from_f64(value: f64, out: Out<Box<Number>>) -> Status {
    guard(|| {
        given(out, "out")?.put(Number::try_from(value)?);
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn logcf_number_from_limbs(
    numerator: Option<&Limbs>,
    denominator: Option<&Limbs>,
    out: Out<Box<Number>>,
) -> Status {
    guard(|| {
        let numerator = given(numerator, "numerator")?.read()?;
        let denominator = given(denominator, "denominator")?.read()?;
        given(out, "out")?.put(Number::from(Rational::new(numerator, denominator)?));
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn logcf_number_from_text(
    solver: Option<&Settings>,
    text: Text,
    out: Out<Box<Number>>,
) -> Status {
    solve(solver, |solver| {
        given(out, "out")?.put(solver.value_of(&solver.parse_constant(text.read()?)?)?);
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn logcf_number_copy(x: Option<&Number>, out: Out<Box<Number>>) -> Status {
    guard(|| {
        given(out, "out")?.put(given(x, "x")?.clone());
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn logcf_number_free(_: Option<Box<Number>>) {}

#[unsafe(no_mangle)]
extern "C" fn logcf_number_to_text(x: Option<&Number>, out: Out<OwnedText>) -> Status {
    guard(|| {
        let (x, out, mut text) = (given(x, "x")?, given(out, "out")?, String::new());
        // Printing has the default budget, which caps only memory.
        write!(text, "{x}").map_err(|_| Error::OutOfMemory)?;
        out.put(text);
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn logcf_number_to_f64(
    solver: Option<&Settings>,
    x: Option<&Number>,
    out: Out<f64>,
) -> Status {
    solve(solver, |solver| {
        given(out, "out")?.put(solver.nearest_f64(given(x, "x")?)?);
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn logcf_number_to_decimal(
    solver: Option<&Settings>,
    x: Option<&Number>,
    digits: u64,
    out: Out<OwnedText>,
) -> Status {
    solve(solver, |solver| {
        given(out, "out")?.put(solver.to_decimal(given(x, "x")?, digits)?);
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn logcf_number_to_limbs(
    solver: Option<&Settings>,
    x: Option<&Number>,
    numerator: Out<Limbs>,
    denominator: Out<Limbs>,
) -> Status {
    solve(solver, |solver| {
        let numerator = given(numerator, "numerator")?;
        let denominator = given(denominator, "denominator")?;
        let irrational = || Failure(Status::NotRational, "the number is irrational".into());
        let fraction = solver.to_rational(given(x, "x")?)?.ok_or_else(irrational)?;
        numerator.put(fraction.numerator());
        denominator.put(fraction.denominator());
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn logcf_number_bounds(
    solver: Option<&Settings>,
    x: Option<&Number>,
    bits: u64,
    lo: Out<Box<Number>>,
    hi: Out<Box<Number>>,
) -> Status {
    solve(solver, |solver| {
        let (lo, hi) = (given(lo, "lo")?, given(hi, "hi")?);
        let [below, above] = solver.bounds(given(x, "x")?, bits)?.map(Number::from);
        lo.put(below);
        hi.put(above);
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn logcf_number_polynomial(
    solver: Option<&Settings>,
    x: Option<&Number>,
    polynomial: Out<OwnedText>,
    index: Out<usize>,
) -> Status {
    solve(solver, |solver| {
        let (polynomial, index) = (given(polynomial, "polynomial")?, given(index, "index")?);
        let (p, ordinal) = solver.defining_polynomial(given(x, "x")?)?;
        polynomial.put(p.to_string());
        index.put(ordinal - 1);
        Ok(())
    })
}
