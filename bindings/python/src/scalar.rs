//! Integers and fractions, to and from Python. Long ones cross as bytes.

use logcf::{Dashu, DashuInt};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyInt, PyType};

use crate::call::raise;

pub type Rational = logcf::Rational<Dashu>;

pub fn fraction_type(py: Python<'_>) -> PyResult<&Bound<'_, PyType>> {
    static FRACTION: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    FRACTION.import(py, "fractions", "Fraction")
}

pub fn read_integer(n: &Bound<PyAny>) -> PyResult<DashuInt> {
    let py = n.py();
    // A `Fraction` keeps the type of the integers that it was made from, which may be foreign.
    if !n.is_exact_instance_of::<PyInt>() {
        return read_integer(&py.get_type::<PyInt>().call1((n,))?);
    }
    // Asking first is cheaper than the exception for an integer that does not fit.
    let bits: usize = n.call_method0(intern!(py, "bit_length"))?.extract()?;
    if bits < 64 {
        return Ok(n.extract::<i64>()?.into());
    }
    let is_negative = n.lt(0)?;
    // The top bit stays clear, since dashu reads it as a sign.
    let arguments = (bits / 8 + 1, intern!(py, "little"));
    let bytes = n.abs()?.call_method1(intern!(py, "to_bytes"), arguments)?;
    let size = DashuInt::from_le_bytes(bytes.cast::<PyBytes>()?.as_bytes());
    Ok(if is_negative { -size } else { size })
}

pub fn read_ratio(numerator: &Bound<PyAny>, denominator: &Bound<PyAny>) -> PyResult<Rational> {
    Rational::new(read_integer(numerator)?, read_integer(denominator)?).map_err(raise)
}

pub fn integer<'py>(py: Python<'py>, n: &DashuInt) -> PyResult<Bound<'py, PyAny>> {
    if let Ok(short) = i64::try_from(n) {
        return Ok(PyInt::new(py, short).into_any());
    }
    let (sign, size) = n.clone().into_parts();
    let arguments = (PyBytes::new(py, &size.to_le_bytes()), intern!(py, "little"));
    let size = py.get_type::<PyInt>().call_method1(intern!(py, "from_bytes"), arguments)?;
    if sign == DashuInt::ONE.sign() { Ok(size) } else { size.neg() }
}

/// The numerator and the denominator.
pub fn ratio<'py>(py: Python<'py>, x: &Rational) -> PyResult<[Bound<'py, PyAny>; 2]> {
    Ok([integer(py, x.numerator())?, integer(py, x.denominator())?])
}

pub fn fraction<'py>(py: Python<'py>, x: &Rational) -> PyResult<Bound<'py, PyAny>> {
    let [numerator, denominator] = ratio(py, x)?;
    fraction_type(py)?.call1((numerator, denominator))
}
