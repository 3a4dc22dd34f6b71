//! What the two classes hold. Their methods are in `methods`.

use std::sync::OnceLock;

use logcf::Dashu;
use pyo3::prelude::*;

use crate::scalar::Rational;

pub type Value = logcf::Algebraic<Dashu>;

/// An exact real algebraic number, from text, a SymPy expression or any real number.
///
/// It is immutable, and mixes with `int` and `Fraction` in arithmetic, comparison and hashing.
/// With a `float`, comparison is exact and arithmetic gives a `float`, as for `Fraction`.
/// `float()`, `round()` and `format()` round correctly, and `str()` gives text that reads back.
///
/// >>> a = Algebraic("sqrt(2) + sqrt(3)")
/// >>> a
/// Algebraic(~3.146264370)
/// >>> (a**2 - 5) ** 2 == 24
/// True
/// >>> f"{a:.20f}"
/// '3.14626436994197234233'
#[pyclass(module = "logcf", frozen, subclass)]
pub struct Algebraic {
    pub value: Value,
    pub ends: OnceLock<[Rational; 2]>,
    pub hash: OnceLock<isize>,
}

impl From<Value> for Algebraic {
    fn from(value: Value) -> Self {
        Self { value, ends: OnceLock::new(), hash: OnceLock::new() }
    }
}

/// A real root, as `real_roots` gives it: an `Algebraic` with a multiplicity.
///
/// Either `lo == hi` is the root, or the open interval between them holds no other root.
///
/// >>> real_roots("(3x - 1)^2 (x^2 - 2)", lo=0)
/// [Root(1/3, multiplicity=2), Root(~1.414213562)]
#[pyclass(module = "logcf", frozen, extends = Algebraic)]
pub struct Root {
    /// The root's multiplicity in the polynomial that was solved.
    #[pyo3(get)]
    pub multiplicity: usize,
}

impl Root {
    pub fn new(
        py: Python,
        value: Value,
        ends: [Rational; 2],
        multiplicity: usize,
    ) -> PyResult<Py<Self>> {
        let number = Algebraic { ends: ends.into(), ..value.into() };
        Py::new(py, PyClassInitializer::from(number).add_subclass(Self { multiplicity }))
    }
}
