//! `real_roots` and `count_roots`.

use logcf::Solver;
use logcf::verify::Claim;
use pyo3::exceptions::{PyArithmeticError, PyValueError};
use pyo3::prelude::*;

use crate::call::{Call, raise};
use crate::classes::{Root, Value};
use crate::convert::{Input, end};
use crate::scalar::Rational;

/// A root, the ends of its interval, and its multiplicity.
type Found = (Value, [Rational; 2], usize);

/// The distinct real roots of a polynomial, ascending, as a list of `Root`.
///
/// `p` is text, a SymPy expression or `Poly`, a python-flint polynomial, a `numpy.polynomial`
/// series, a `poly1d`, or a sequence of coefficients. A sequence needs `order="low"` if its constant
/// comes first, and `order="high"` if last. A float counts at its exact binary value.
///
/// `lo` and `hi` are the ends of a closed range, and take whatever `Algebraic` does. After `timeout`
/// seconds the call raises `TimeoutError`. `verify=True` checks the answer with an independent
/// verifier, which needs rational coefficients and ends. Bad input raises `ValueError`.
///
/// >>> real_roots("x^3 - 2x")
/// [Root(~-1.414213562), Root(0), Root(~1.414213562)]
/// >>> [float(root) for root in real_roots([1, -1, -1], lo=0, order="high", verify=True)]
/// [1.618033988749895]
#[pyfunction]
#[pyo3(signature = (p, lo=None, hi=None, order=None, timeout=None, *, verify=false))]
pub fn real_roots(
    p: &Bound<PyAny>,
    lo: Option<&Bound<PyAny>>,
    hi: Option<&Bound<PyAny>>,
    order: Option<&str>,
    timeout: Option<f64>,
    verify: bool,
) -> PyResult<Vec<Py<Root>>> {
    let root = |(value, ends, multiplicity)| Root::new(p.py(), value, ends, multiplicity);
    find(p, [lo, hi], order, timeout, verify)?.into_iter().map(root).collect()
}

/// The number of distinct real roots. The arguments are those of `real_roots`.
///
/// >>> count_roots("(x - 1)^2 (x^2 - 2)", lo=0)
/// 2
#[pyfunction]
#[pyo3(signature = (p, lo=None, hi=None, order=None, timeout=None, *, verify=false))]
pub fn count_roots(
    p: &Bound<PyAny>,
    lo: Option<&Bound<PyAny>>,
    hi: Option<&Bound<PyAny>>,
    order: Option<&str>,
    timeout: Option<f64>,
    verify: bool,
) -> PyResult<usize> {
    Ok(find(p, [lo, hi], order, timeout, verify)?.len())
}

fn find(
    p: &Bound<PyAny>,
    [lo, hi]: [Option<&Bound<PyAny>>; 2],
    order: Option<&str>,
    timeout: Option<f64>,
    verify: bool,
) -> PyResult<Vec<Found>> {
    let call = Call::with_timeout(timeout)?;
    let (input, lo, hi) =
        (Input::read(p, order)?, end(lo, -f64::INFINITY)?, end(hi, f64::INFINITY)?);
    call.run(p.py(), |solver| solve(input, [lo.as_ref(), hi.as_ref()], verify, solver))?
}

fn solve(
    input: Input,
    [lo, hi]: [Option<&Value>; 2],
    verify: bool,
    solver: &Solver,
) -> PyResult<Vec<Found>> {
    let expression = input.expression(solver).map_err(raise)?;
    let rational_ends =
        [lo, hi].map(|end| end.map_or(Some(None), |end| end.as_rational().map(Some)));
    if let (Some(p), [Some(lo), Some(hi)]) = (expression.as_polynomial(), rational_ends) {
        let roots = solver.isolate_in(p, lo, hi).map_err(raise)?;
        if verify {
            let claims: Vec<_> = roots.iter().map(Claim::from).collect();
            solver.verify(p, &claims, lo, hi).map_err(raise)?.map_err(|fault| {
                PyArithmeticError::new_err(format!("a bug in logcf gave a wrong answer: {fault}"))
            })?;
        }
        let found = roots.into_iter().map(|root| {
            let (ends, multiplicity) =
                ([root.lo().clone(), root.hi().clone()], root.multiplicity());
            (root.into(), ends, multiplicity)
        });
        return Ok(found.collect());
    }
    if verify {
        return Err(PyValueError::new_err(
            "verify=True takes only polynomials with rational coefficients, in rational ranges",
        ));
    }
    let roots = solver.solve(&[expression], lo, hi).map_err(raise)?.roots;
    let found = roots.iter().map(|root| {
        (root.value().clone(), [root.lo().clone(), root.hi().clone()], root.multiplicities()[0])
    });
    Ok(found.collect())
}
