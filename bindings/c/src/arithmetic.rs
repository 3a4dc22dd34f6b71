//! Signs, comparisons and arithmetic of numbers.

use std::ffi::c_int;

use crate::Number;
use crate::arguments::{Out, given};
use crate::solver::{Settings, solve};
use crate::status::{Status, guard};

#[unsafe(no_mangle)]
extern "C" fn logcf_sign(solver: Option<&Settings>, x: Option<&Number>, out: Out<c_int>) -> Status {
    solve(solver, |solver| {
        given(out, "out")?.put(solver.sign(given(x, "x")?)? as c_int);
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn logcf_compare(
    solver: Option<&Settings>,
    a: Option<&Number>,
    b: Option<&Number>,
    out: Out<c_int>,
) -> Status {
    solve(solver, |solver| {
        given(out, "out")?.put(solver.order(given(a, "a")?, given(b, "b")?)? as c_int);
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn logcf_add(a: Option<&Number>, b: Option<&Number>, out: Out<Box<Number>>) -> Status {
    guard(|| {
        given(out, "out")?.put(given(a, "a")? + given(b, "b")?);
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn logcf_subtract(
    a: Option<&Number>,
    b: Option<&Number>,
    out: Out<Box<Number>>,
) -> Status {
    guard(|| {
        given(out, "out")?.put(given(a, "a")? - given(b, "b")?);
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn logcf_multiply(
    a: Option<&Number>,
    b: Option<&Number>,
    out: Out<Box<Number>>,
) -> Status {
    guard(|| {
        given(out, "out")?.put(given(a, "a")? * given(b, "b")?);
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn logcf_divide(
    solver: Option<&Settings>,
    a: Option<&Number>,
    b: Option<&Number>,
    out: Out<Box<Number>>,
) -> Status {
    solve(solver, |solver| {
        given(out, "out")?.put(solver.quotient(given(a, "a")?, given(b, "b")?)?);
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn logcf_power(
    solver: Option<&Settings>,
    x: Option<&Number>,
    n: i64,
    out: Out<Box<Number>>,
) -> Status {
    solve(solver, |solver| {
        given(out, "out")?.put(solver.power(given(x, "x")?, n)?);
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn logcf_radical(
    solver: Option<&Settings>,
    x: Option<&Number>,
    k: u64,
    out: Out<Box<Number>>,
) -> Status {
    solve(solver, |solver| {
        given(out, "out")?.put(solver.radical(given(x, "x")?, k)?);
        Ok(())
    })
}
