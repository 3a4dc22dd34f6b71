//! Doubles in, proven doubles out.

use std::slice;

use logcf::Dashu;

use crate::arguments::{Out, area, array, check_array, given};
use crate::solver::{Settings, solve};
use crate::status::{Result, Status, invalid};

/// The caller's room for the roots of `input`, cleared.
///
/// # Safety
/// Unless it is null, `start` points to room for `length` doubles, which only this call uses.
unsafe fn room<'a>(start: *mut f64, length: usize, input: &[f64]) -> Result<&'a mut [f64]> {
    if length == 0 {
        return Ok(&mut []);
    }
    check_array(start, length, "roots")?;
    let input = input.as_ptr_range();
    if start.cast_const() < input.end && input.start < start.wrapping_add(length) {
        return Err(invalid("`roots` overlaps the coefficients"));
    }
    // SAFETY: The checks and the caller vouch for the memory, and clearing it initialises it.
    unsafe {
        start.write_bytes(0, length);
        Ok(slice::from_raw_parts_mut(start, length))
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn logcf_roots_f64(
    solver: Option<&Settings>,
    coefficients: *const f64,
    count: usize,
    lo: f64,
    hi: f64,
    roots: *mut f64,
    capacity: usize,
    found: Out<usize>,
) -> Status {
    solve(solver, |solver| {
        // SAFETY: The header asks for `count` coefficients.
        let coefficients = unsafe { array(coefficients, count, "coefficients") }?;
        // SAFETY: It asks for room for `capacity` roots. No more than the degree are written.
        let roots = unsafe { room(roots, capacity.min(count.saturating_sub(1)), coefficients) }?;
        given(found, "found")?.put(solver.roots_f64::<Dashu>(coefficients, lo..=hi, roots)?.len());
        Ok(())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn logcf_roots_f64_batch(
    solver: Option<&Settings>,
    rows: *const f64,
    count: usize,
    width: usize,
    lo: f64,
    hi: f64,
    roots: *mut f64,
) -> Status {
    solve(solver, |solver| {
        if width == 0 {
            return Err(invalid("`width` is 0"));
        }
        // SAFETY: The header asks for `count` rows of `width` coefficients.
        let rows = unsafe { array(rows, area(count, width, "rows")?, "rows") }?;
        // SAFETY: It asks for room for as many rows, each shorter by one.
        let roots = unsafe { room(roots, rows.len() - count, rows) }?;
        Ok(solver.roots_f64_batch::<Dashu, _>(rows, width, |_| lo..=hi, roots)?)
    })
}
