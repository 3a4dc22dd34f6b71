//! `logcf_poly`: a polynomial in one variable, or any equation that text can state.

use std::ffi::c_int;

use logcf::{Dashu, Expression, Notation, Polynomial};

use crate::Number;
use crate::arguments::{Out, Text, array, given};
use crate::integer::Limbs;
use crate::solver::{Settings, solve};
use crate::status::{Result, Status, guard};

pub type Poly = Expression<Dashu>;

/// # Safety
/// As for [`array`].
unsafe fn from_array<T>(
    coefficients: *const T,
    count: usize,
    out: Out<Box<Poly>>,
    convert: impl FnOnce(&[T]) -> Result<Polynomial<Dashu>>,
) -> Status {
    guard(|| {
        // SAFETY: The caller vouches for the array.
        let coefficients = unsafe { array(coefficients, count, "coefficients") }?;
        given(out, "out")?.put(Poly::from(convert(coefficients)?));
        Ok(())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn logcf_poly_from_i64(
    coefficients: *const i64,
    count: usize,
    out: Out<Box<Poly>>,
) -> Status {
    // SAFETY: The header asks for `count` coefficients.
    unsafe { from_array(coefficients, count, out, |all| Ok(Polynomial::from_primitives(all))) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn logcf_poly_from_f64(
    coefficients: *const f64,
    count: usize,
    out: Out<Box<Poly>>,
) -> Status {
    // SAFETY: The header asks for `count` coefficients.
    unsafe { from_array(coefficients, count, out, |all| Ok(Polynomial::from_f64s(all)?)) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn logcf_poly_from_limbs(
    coefficients: *const Limbs,
    count: usize,
    out: Out<Box<Poly>>,
) -> Status {
    let convert = |all: &[Limbs]| {
        all.iter().map(Limbs::read).collect::<Result<Vec<_>>>().map(Polynomial::new)
    };
    // SAFETY: The header asks for `count` coefficients.
    unsafe { from_array(coefficients, count, out, convert) }
}

#[unsafe(no_mangle)]
extern "C" fn logcf_poly_from_text(
    solver: Option<&Settings>,
    text: Text,
    out: Out<Box<Poly>>,
) -> Status {
    solve(solver, |solver| {
        given(out, "out")?.put(solver.parse_expression(text.read()?, Notation::Standard)?.0);
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn logcf_poly_free(_: Option<Box<Poly>>) {}

#[unsafe(no_mangle)]
extern "C" fn logcf_sign_at(
    solver: Option<&Settings>,
    p: Option<&Poly>,
    x: Option<&Number>,
    out: Out<c_int>,
) -> Status {
    solve(solver, |solver| {
        let (p, x) = (given(p, "p")?, given(x, "x")?);
        given(out, "out")?.put(solver.sign_of_expression(p, Some(x))? as c_int);
        Ok(())
    })
}
