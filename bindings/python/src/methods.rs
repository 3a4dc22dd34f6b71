//! The methods of `Algebraic` and `Root`.

use std::cmp::Ordering;
use std::fmt::Write;

use logcf::Solver;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyMemoryError, PyOverflowError, PyValueError};
use pyo3::prelude::*;
use pyo3::pyclass::CompareOp;
use pyo3::types::{PyDict, PyFloat, PyString, PyType};

use crate::call::{ask, raise};
use crate::classes::{Algebraic, Root, Value};
use crate::convert::Number;
use crate::scalar::{Rational, fraction, integer, ratio, read_ratio};

type Object<'py> = Bound<'py, PyAny>;
type Outcome<'py> = PyResult<Object<'py>>;

/// `repr` shows a fraction whose parts have at most this many bits, and otherwise so many digits.
const SHOWN_BITS: u64 = 64;
const SHOWN_DIGITS: u64 = 10;

#[pymethods]
impl Algebraic {
    #[new]
    fn new(value: &Object) -> PyResult<Self> {
        let Ok(text) = value.cast::<PyString>() else {
            return Number::read(value)?.value().map(Self::from).map_err(raise);
        };
        parse(value.py(), text.to_str()?).map(Self::from)
    }

    /// A `Fraction` below the number, or the number itself if it is also `hi`.
    #[getter]
    fn lo<'py>(&self, py: Python<'py>) -> Outcome<'py> {
        fraction(py, &self.interval(py)?[0])
    }

    /// A `Fraction` above the number, or the number itself if it is also `lo`.
    #[getter]
    fn hi<'py>(&self, py: Python<'py>) -> Outcome<'py> {
        fraction(py, &self.interval(py)?[1])
    }

    /// The number as text with this many significant digits, correctly rounded, ties to even.
    ///
    /// >>> Algebraic("2^(1/3)").decimal(25)
    /// '1.259921049894873164767211'
    fn decimal(&self, py: Python, digits: i64) -> PyResult<String> {
        ask(py, |solver| solver.to_decimal(&self.value, digits.max(0) as u64))
    }

    fn __float__(&self, py: Python) -> PyResult<f64> {
        ask(py, |solver| solver.nearest_f64(&self.value))
    }

    fn __bool__(&self, py: Python) -> PyResult<bool> {
        Ok(self.sign(py)?.is_ne())
    }

    fn __floor__<'py>(&self, py: Python<'py>) -> Outcome<'py> {
        integer(py, &ask(py, |solver| solver.floor(&self.value))?)
    }

    fn __ceil__<'py>(&self, py: Python<'py>) -> Outcome<'py> {
        integer(py, &ask(py, |solver| solver.ceiling(&self.value))?)
    }

    fn __trunc__<'py>(&self, py: Python<'py>) -> Outcome<'py> {
        if self.sign(py)?.is_lt() { self.__ceil__(py) } else { self.__floor__(py) }
    }

    fn __int__<'py>(&self, py: Python<'py>) -> Outcome<'py> {
        self.__trunc__(py)
    }

    #[pyo3(signature = (ndigits=None, /))]
    fn __round__<'py>(this: &Bound<'py, Self>, ndigits: Option<Object<'py>>) -> Outcome<'py> {
        this.py().import("logcf._rounding")?.call_method1("rounded", (this, ndigits))
    }

    #[pyo3(signature = (spec, /))]
    fn __format__<'py>(this: &Bound<'py, Self>, spec: &str) -> Outcome<'py> {
        this.py().import("logcf._rounding")?.call_method1("formatted", (this, spec))
    }

    fn __str__(&self, py: Python) -> PyResult<String> {
        let mut text = String::new();
        py.detach(|| write!(text, "{}", self.value))
            .map_err(|_| PyMemoryError::new_err("the number is too long to write"))?;
        Ok(text)
    }

    fn __repr__(&self, py: Python) -> PyResult<String> {
        Ok(format!("Algebraic({})", self.shown(py)?))
    }

    fn __richcmp__<'py>(&self, other: &Object<'py>, op: CompareOp) -> Outcome<'py> {
        let py = other.py();
        let order = match Number::operand(other)? {
            None => return Ok(py.NotImplemented().into_bound(py)),
            Some(Number::Float(x)) if !x.is_finite() => 0.0.partial_cmp(&x),
            Some(x) => {
                let x = x.value().map_err(raise)?;
                Some(ask(py, |solver| solver.order(&self.value, &x))?)
            }
        };
        order.map_or(matches!(op, CompareOp::Ne), |order| op.matches(order)).into_bound_py_any(py)
    }

    fn __hash__(&self, py: Python) -> PyResult<isize> {
        if let Some(hash) = self.hash.get() {
            return Ok(*hash);
        }
        let hash = match ask(py, |solver| solver.to_rational(&self.value))? {
            Some(x) => fraction(py, &x)?.hash()?,
            None => self.float(py)?.hash()?,
        };
        Ok(*self.hash.get_or_init(|| hash))
    }

    fn __neg__(&self) -> Self {
        (-&self.value).into()
    }

    fn __pos__(&self) -> Self {
        self.value.clone().into()
    }

    fn __abs__(&self, py: Python) -> PyResult<Self> {
        Ok(if self.sign(py)?.is_lt() { self.__neg__() } else { self.__pos__() })
    }

    fn __add__<'py>(&self, other: &Object<'py>) -> Outcome<'py> {
        self.combine(other, "__add__", |_, x, y| Ok(x + y))
    }

    fn __radd__<'py>(&self, other: &Object<'py>) -> Outcome<'py> {
        self.combine(other, "__radd__", |_, x, y| Ok(y + x))
    }

    fn __sub__<'py>(&self, other: &Object<'py>) -> Outcome<'py> {
        self.combine(other, "__sub__", |_, x, y| Ok(x - y))
    }

    fn __rsub__<'py>(&self, other: &Object<'py>) -> Outcome<'py> {
        self.combine(other, "__rsub__", |_, x, y| Ok(y - x))
    }

    fn __mul__<'py>(&self, other: &Object<'py>) -> Outcome<'py> {
        self.combine(other, "__mul__", |_, x, y| Ok(x * y))
    }

    fn __rmul__<'py>(&self, other: &Object<'py>) -> Outcome<'py> {
        self.combine(other, "__rmul__", |_, x, y| Ok(y * x))
    }

    fn __truediv__<'py>(&self, other: &Object<'py>) -> Outcome<'py> {
        self.combine(other, "__truediv__", |solver, x, y| solver.quotient(x, y))
    }

    fn __rtruediv__<'py>(&self, other: &Object<'py>) -> Outcome<'py> {
        self.combine(other, "__rtruediv__", |solver, x, y| solver.quotient(y, x))
    }

    fn __pow__<'py>(&self, other: &Object<'py>, modulus: Option<&Object<'py>>) -> Outcome<'py> {
        let py = other.py();
        match modulus {
            None => self.with_operand(other, "__pow__", |n| power(py, &self.value, n)),
            Some(_) => Ok(py.NotImplemented().into_bound(py)),
        }
    }

    fn __rpow__<'py>(&self, other: &Object<'py>, modulus: Option<&Object<'py>>) -> Outcome<'py> {
        let py = other.py();
        match modulus {
            None => self.with_operand(other, "__rpow__", |x| power(py, x, &self.value)),
            Some(_) => Ok(py.NotImplemented().into_bound(py)),
        }
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Outcome<'py> {
        (py.get_type::<Self>(), (self.__str__(py)?,)).into_bound_py_any(py)
    }

    fn __copy__(this: Py<Self>) -> Py<Self> {
        this
    }

    #[pyo3(signature = (_memo, /))]
    fn __deepcopy__(this: Py<Self>, _memo: &Object) -> Py<Self> {
        this
    }

    /// What `sympy.sympify` calls.
    fn _sympy_<'py>(&self, py: Python<'py>) -> Outcome<'py> {
        let (polynomial, index) = ask(py, |solver| match solver.to_rational(&self.value)? {
            Some(x) => solver.defining_polynomial(&x.into()),
            None => solver.defining_polynomial(&self.value),
        })?;
        let terms = PyDict::new(py);
        for (exponent, coefficient) in polynomial.terms() {
            terms.set_item(exponent, integer(py, coefficient)?)?;
        }
        py.import("logcf._sympy")?.call_method1("root_of", (terms, index - 1))
    }
}

impl Algebraic {
    fn sign(&self, py: Python) -> PyResult<Ordering> {
        ask(py, |solver| solver.sign(&self.value))
    }

    fn float<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyFloat>> {
        Ok(PyFloat::new(py, self.__float__(py)?))
    }

    fn interval(&self, py: Python) -> PyResult<&[Rational; 2]> {
        if let Some(ends) = self.ends.get() {
            return Ok(ends);
        }
        let located = ask(py, |solver| solver.locate(&self.value))?;
        Ok(self.ends.get_or_init(|| [located.lo().clone(), located.hi().clone()]))
    }

    fn shown(&self, py: Python) -> PyResult<String> {
        ask(py, |solver| match solver.to_short_rational(&self.value, SHOWN_BITS)? {
            Some(x) => Ok(x.to_string()),
            None => Ok(format!("~{}", solver.to_decimal(&self.value, SHOWN_DIGITS)?)),
        })
    }

    /// Applies `exact` to this number and the other.
    fn combine<'py>(
        &self,
        other: &Object<'py>,
        name: &str,
        exact: fn(&Solver, &Value, &Value) -> logcf::Result<Value>,
    ) -> Outcome<'py> {
        let py = other.py();
        self.with_operand(other, name, |y| ask(py, |solver| exact(solver, &self.value, y)))
    }

    /// Gives an exact operand to `exact`, and a float to float's method of that `name`.
    fn with_operand<'py>(
        &self,
        other: &Object<'py>,
        name: &str,
        exact: impl FnOnce(&Value) -> PyResult<Value>,
    ) -> Outcome<'py> {
        let py = other.py();
        match Number::operand(other)? {
            None => Ok(py.NotImplemented().into_bound(py)),
            Some(Number::Float(x)) => self.float(py)?.call_method1(name, (x,)),
            Some(x) => Self::from(exact(&x.value().map_err(raise)?)?).into_bound_py_any(py),
        }
    }
}

#[pymethods]
impl Root {
    fn __repr__(this: &Bound<Self>) -> PyResult<String> {
        let shown = this.as_super().get().shown(this.py())?;
        Ok(match this.get().multiplicity {
            1 => format!("Root({shown})"),
            multiplicity => format!("Root({shown}, multiplicity={multiplicity})"),
        })
    }

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> Outcome<'py> {
        let (py, number) = (this.py(), this.as_super().get());
        let [lo, hi] = number.interval(py)?;
        let state =
            (number.__str__(py)?, [ratio(py, lo)?, ratio(py, hi)?], this.get().multiplicity);
        (this.get_type().getattr("_restore")?, state).into_bound_py_any(py)
    }

    /// Stored pickles call this, so its name and its arguments are fixed.
    #[classmethod]
    fn _restore(
        class: &Bound<PyType>,
        text: &str,
        ends: [[Object; 2]; 2],
        multiplicity: usize,
    ) -> PyResult<Py<Self>> {
        let [lo, hi] = ends.map(|[numerator, denominator]| read_ratio(&numerator, &denominator));
        Self::new(class.py(), parse(class.py(), text)?, [lo?, hi?], multiplicity)
    }
}

fn parse(py: Python, text: &str) -> PyResult<Value> {
    ask(py, |solver| solver.value_of(&solver.parse_constant(text)?))
}

/// The real radical, to a whole power.
fn power(py: Python, base: &Value, exponent: &Value) -> PyResult<Value> {
    let exponent = ask(py, |solver| solver.to_rational(exponent))?
        .ok_or_else(|| PyValueError::new_err("the exponent must be rational"))?;
    let (Ok(n), Ok(k)) = (exponent.numerator().try_into(), exponent.denominator().try_into())
    else {
        return Err(PyOverflowError::new_err("the exponent is too long"));
    };
    ask(py, |solver| solver.power(&solver.radical(base, k)?, n))
}
