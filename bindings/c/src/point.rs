//! `logcf_mpoly`, and a solver's two calls on it: the sign at a point, and the roots at a point.

use std::ffi::c_int;

use logcf::{Dashu, DashuInt, Multivariate};

use crate::Number;
use crate::arguments::{Out, area, array, given};
use crate::integer::Limbs;
use crate::roots::{Root, Roots};
use crate::solver::{Settings, solve};
use crate::status::{Result, Status, guard, invalid};

type Mpoly = Multivariate<Dashu>;

/// # Safety
/// As for [`array`], with `terms` coefficients and `terms · variables` exponents.
unsafe fn from_arrays<T>(
    coefficients: *const T,
    exponents: *const u32,
    [terms, variables]: [usize; 2],
    out: Out<Box<Mpoly>>,
    convert: impl Fn(&T) -> Result<DashuInt>,
) -> Status {
    guard(|| {
        let numbers = 0..u32::try_from(variables).map_err(|_| invalid("too many variables"))?;
        let length = area(terms, variables, "exponents")?;
        // SAFETY: The caller vouches for both arrays.
        let (coefficients, exponents) = unsafe {
            (array(coefficients, terms, "coefficients")?, array(exponents, length, "exponents")?)
        };
        let term = |(t, coefficient): (usize, &T)| {
            let powers = numbers.clone().zip(exponents[t * variables..].iter().copied());
            Ok((convert(coefficient)?, powers))
        };
        let terms = coefficients.iter().enumerate().map(term).collect::<Result<Vec<_>>>()?;
        given(out, "out")?.put(Mpoly::from_terms(terms)?);
        Ok(())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn logcf_mpoly_from_i64(
    coefficients: *const i64,
    exponents: *const u32,
    terms: usize,
    variables: usize,
    out: Out<Box<Mpoly>>,
) -> Status {
    // SAFETY: The header asks for arrays of these lengths.
    unsafe { from_arrays(coefficients, exponents, [terms, variables], out, |&c| Ok(c.into())) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn logcf_mpoly_from_limbs(
    coefficients: *const Limbs,
    exponents: *const u32,
    terms: usize,
    variables: usize,
    out: Out<Box<Mpoly>>,
) -> Status {
    // SAFETY: The header asks for arrays of these lengths.
    unsafe { from_arrays(coefficients, exponents, [terms, variables], out, Limbs::read) }
}

#[unsafe(no_mangle)]
extern "C" fn logcf_mpoly_free(_: Option<Box<Mpoly>>) {}

fn coordinates(point: &[Option<&Number>]) -> Result<Vec<Number>> {
    let coordinate = |(v, x): (usize, &Option<&Number>)| {
        x.cloned().ok_or_else(|| invalid(format!("`point[{v}]` is null")))
    };
    point.iter().enumerate().map(coordinate).collect()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn logcf_sign_at_point(
    solver: Option<&Settings>,
    p: Option<&Mpoly>,
    point: *const Option<&Number>,
    length: usize,
    out: Out<c_int>,
) -> Status {
    solve(solver, |solver| {
        // SAFETY: The header asks for `length` handles.
        let point = coordinates(unsafe { array(point, length, "point") }?)?;
        given(out, "out")?.put(solver.sign_at_point(given(p, "p")?, &point)? as c_int);
        Ok(())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn logcf_roots_at_point(
    solver: Option<&Settings>,
    p: Option<&Mpoly>,
    point: *const Option<&Number>,
    length: usize,
    lo: Option<&Number>,
    hi: Option<&Number>,
    out: Out<Box<Roots>>,
) -> Status {
    solve(solver, |solver| {
        // SAFETY: The header asks for `length` handles.
        let point = coordinates(unsafe { array(point, length, "point") }?)?;
        let out = given(out, "out")?;
        let roots = solver.roots_at_point(given(p, "p")?, &point, lo, hi)?;
        out.put(roots.into_iter().map(Root::from).collect::<Roots>());
        Ok(())
    })
}
