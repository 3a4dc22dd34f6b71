//! One block of `roots_array`. Its doubles cross as bytes, which no other thread can change while
//! the GIL is released, and which need no NumPy on this side.

use logcf::Dashu;
use pyo3::prelude::*;
use pyo3::types::PyByteArray;

use crate::call::{Call, raise};

/// The roots of rows of `width` doubles, constant first. `lo` and `hi` hold a double for each row,
/// or none. The exception for a bad row has that row's index as its second argument.
#[pyfunction]
pub fn solve_rows<'py>(
    py: Python<'py>,
    rows: &[u8],
    width: usize,
    lo: &[u8],
    hi: &[u8],
    check: Option<Py<PyAny>>,
) -> PyResult<Bound<'py, PyByteArray>> {
    let outcome = Call::with_check(check).run(py, |solver| {
        let rows: Vec<f64> = rows.as_chunks().0.iter().map(|c| f64::from_ne_bytes(*c)).collect();
        let range = |row| end(lo, row, -f64::INFINITY)..=end(hi, row, f64::INFINITY);
        let mut out = vec![0.0; rows.len() - rows.len() / width.max(1)];
        solver.roots_f64_batch::<Dashu, _>(&rows, width, range, &mut out)?;
        Ok(out.into_iter().map(f64::to_ne_bytes).collect::<Vec<_>>())
    })?;
    let out = outcome.map_err(|error: logcf::BatchError| {
        let kind = raise(error.cause().clone()).get_type(py);
        PyErr::from_type(kind, (error.cause().to_string(), error.row()))
    })?;
    Ok(PyByteArray::new(py, out.as_flattened()))
}

fn end(ends: &[u8], row: usize, unbounded: f64) -> f64 {
    ends.as_chunks().0.get(row).map_or(unbounded, |end| f64::from_ne_bytes(*end))
}
