//! Numbers and polynomials from Python. A type that is not known here goes to `logcf._convert`.

use logcf::{Dashu, Error, Expression, Limit, Notation, Polynomial, Solver};
use pyo3::exceptions::PyValueError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyDict, PyFloat, PyInt, PyList, PyString, PyTuple};

use crate::call::raise;
use crate::classes::{Algebraic, Value};
use crate::scalar::{Rational, fraction_type, read_integer, read_ratio};

fn python_half(py: Python<'_>) -> PyResult<&Bound<'_, PyModule>> {
    static MODULE: PyOnceLock<Py<PyModule>> = PyOnceLock::new();
    Ok(MODULE.get_or_try_init(py, || py.import("logcf._convert").map(Bound::unbind))?.bind(py))
}

/// A number as Python gave it.
pub enum Number {
    Rational(Rational),
    /// It may be NaN or infinite.
    Float(f64),
    Algebraic(Value),
}

impl Number {
    /// Any number, be it text or a SymPy expression.
    pub fn read(x: &Bound<PyAny>) -> PyResult<Self> {
        if let Some(known) = Self::known(x)? {
            return Ok(known);
        }
        let plain = python_half(x.py())?.call_method1(intern!(x.py(), "number"), (x,))?;
        Self::known(&plain)?.ok_or_else(|| PyValueError::new_err("expected a real number"))
    }

    /// The other side of an operator, unless it is no plain number.
    pub fn operand(x: &Bound<PyAny>) -> PyResult<Option<Self>> {
        match Self::known(x)? {
            None => Self::known(&python_half(x.py())?.call_method1("plain_number", (x,))?),
            known => Ok(known),
        }
    }

    fn known(x: &Bound<PyAny>) -> PyResult<Option<Self>> {
        let py = x.py();
        Ok(Some(if x.is_instance_of::<PyInt>() {
            Self::Rational(Rational::from_integer(read_integer(x)?))
        } else if let Ok(x) = x.cast::<PyFloat>() {
            Self::Float(x.value())
        } else if let Ok(x) = x.cast::<Algebraic>() {
            let value = &x.get().value;
            value
                .as_rational()
                .cloned()
                .map_or_else(|| Self::Algebraic(value.clone()), Self::Rational)
        } else if x.get_type().is(fraction_type(py)?) {
            let numerator = x.getattr(intern!(py, "numerator"))?;
            Self::Rational(read_ratio(&numerator, &x.getattr(intern!(py, "denominator"))?)?)
        } else {
            return Ok(None);
        }))
    }

    pub fn value(self) -> logcf::Result<Value> {
        match self {
            Self::Rational(x) => Ok(x.into()),
            Self::Float(x) => x.try_into(),
            Self::Algebraic(x) => Ok(x),
        }
    }

    fn rational(self) -> logcf::Result<Rational> {
        match self {
            Self::Rational(x) => Ok(x),
            Self::Float(x) => x.try_into(),
            Self::Algebraic(_) => unreachable!("the caller has looked for these"),
        }
    }
}

/// An end of a range, where `None` and the infinity `unbounded` are no bound.
pub fn end(x: Option<&Bound<PyAny>>, unbounded: f64) -> PyResult<Option<Value>> {
    match x.map(Number::read).transpose()? {
        Some(Number::Float(x)) if x == unbounded => Ok(None),
        x => x.map(Number::value).transpose().map_err(raise),
    }
}

/// A polynomial that has left Python, so that the rest needs no GIL.
pub enum Input {
    Text(String),
    /// Constant first.
    Dense(Vec<Number>),
    /// Distinct exponents, and their coefficients.
    Sparse(Vec<usize>, Vec<Number>),
}

impl Input {
    pub fn read(p: &Bound<PyAny>, order: Option<&str>) -> PyResult<Self> {
        let high_first = match order {
            None | Some("low") => false,
            Some("high") => true,
            Some(_) => return Err(PyValueError::new_err(r#"order must be "low" or "high""#)),
        };
        if let Ok(text) = p.cast::<PyString>() {
            return Ok(Self::Text(text.to_str()?.into()));
        }
        let is_list = p.is_exact_instance_of::<PyList>() || p.is_exact_instance_of::<PyTuple>();
        if is_list && order.is_some() {
            let mut coefficients = numbers(p)?;
            if high_first {
                coefficients.reverse();
            }
            return Ok(Self::Dense(coefficients));
        }
        let plain = python_half(p.py())?.call_method1(intern!(p.py(), "polynomial"), (p, order))?;
        let Ok(terms) = plain.cast::<PyDict>() else { return numbers(&plain).map(Self::Dense) };
        // One that is too large for a word is past the degree limit too.
        let exponents = terms.keys().iter().map(|k| k.extract().unwrap_or(usize::MAX)).collect();
        Ok(Self::Sparse(exponents, numbers(&terms.values())?))
    }

    pub fn expression(self, solver: &Solver) -> logcf::Result<Expression<Dashu>> {
        let (exponents, coefficients) = match self {
            Self::Text(text) => return Ok(solver.parse_expression(&text, Notation::Standard)?.0),
            Self::Dense(coefficients) => (None, coefficients),
            Self::Sparse(exponents, coefficients) => (Some(exponents), coefficients),
        };
        let degree = exponents.iter().flatten().copied().max().unwrap_or(0);
        solver.limits().check(Limit::Degree, degree as u64)?;

        if coefficients.iter().any(|c| matches!(c, Number::Algebraic(_))) {
            let mut dense = vec![Value::from(0); coefficients.len().max(degree + 1)];
            for (i, c) in coefficients.into_iter().enumerate() {
                dense[exponents.as_ref().map_or(i, |exponents| exponents[i])] = c.value()?;
            }
            return solver.expression_over(&dense);
        }
        let rationals: Result<Vec<_>, Error> =
            coefficients.into_iter().map(Number::rational).collect();
        let packed = Polynomial::from_rationals(&rationals?);
        Ok(match exponents {
            None => packed,
            Some(k) => Polynomial::from_terms(packed.terms().map(|(i, c)| (k[i], c.clone()))),
        }
        .into())
    }
}

fn numbers(items: &Bound<PyAny>) -> PyResult<Vec<Number>> {
    let mut numbers = Vec::with_capacity(items.len()?);
    for item in items.try_iter()? {
        numbers.push(Number::read(&item?)?);
    }
    Ok(numbers)
}
