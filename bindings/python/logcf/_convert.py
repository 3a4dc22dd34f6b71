"""Brings other libraries' numbers and polynomials to the few types that the compiled half reads.

A library is recognised by the types that it made, so none is imported unless the caller uses it.
"""

import numbers
from collections.abc import Callable, Iterable, Mapping
from collections.abc import Set as AbstractSet
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any

from . import _series
from ._errors import WrongType
from ._logcf import Algebraic

Number = int | float | Fraction | Algebraic
# The coefficients from the constant up, or by their exponents.
Coefficients = list[Any] | dict[int, Any]


def plain_number(x: Any) -> Number | None:
    """The exact value of a real number that is neither text nor an expression."""
    return _number_reader(x.__class__)(x)


def number(x: Any) -> Number:
    """The exact value of any real number."""
    if (plain := plain_number(x)) is not None:
        return plain
    if isinstance(x, str):
        return Algebraic(x)
    if "sympy.Basic" in _lineage(x.__class__):
        from . import _sympy

        return _sympy.number(x)
    if "numpy.ndarray" in _lineage(x.__class__) and x.ndim == 0 and x[()] is not x:
        return number(x[()])
    raise WrongType(f"expected a real number, not {type(x).__name__}")


def polynomial(p: Any, order: str | None) -> Coefficients:
    """The coefficients of any polynomial but text. Only a bare sequence needs `order`."""
    if reader := _polynomial_reader(p.__class__):
        return reader(p)
    if order is None:
        raise ValueError('a sequence needs order="low" if its constant comes first, or order="high" if last')
    if hasattr(p, "tolist") and getattr(p, "ndim", 1) != 1:
        raise ValueError("the coefficients must have one dimension; roots_array takes many polynomials")
    coefficients: list[Any] = p.tolist() if hasattr(p, "tolist") else list(p)
    return coefficients[::-1] if order == "high" else coefficients


@lru_cache
def _lineage(kind: type) -> set[str]:
    """The class and its bases, each as `package.Name`."""
    return {f"{base.__module__.partition('.')[0]}.{base.__name__}" for base in kind.__mro__}


@lru_cache
def _number_reader(kind: type) -> Callable[[Any], Number | None]:
    lineage = _lineage(kind)
    if "numpy.timedelta64" in lineage:
        return lambda _: None
    if issubclass(kind, numbers.Integral) or lineage & {"flint.fmpz", "numpy.bool", "numpy.bool_"}:
        return int
    if issubclass(kind, Decimal):
        # As text, a huge exponent meets the library's limits.
        return lambda x: Algebraic(str(x)) if x.is_finite() else float("nan" if x.is_nan() else x)
    if "flint.fmpq" in lineage:
        return lambda x: Fraction(int(x.p), int(x.q))
    if hasattr(kind, "as_integer_ratio"):
        return _ratio
    if issubclass(kind, numbers.Rational):
        return lambda x: Fraction(int(x.numerator), int(x.denominator))
    return lambda _: None


def _ratio(x: Any) -> Fraction | float:
    try:
        return Fraction(*map(int, x.as_integer_ratio()))
    except (OverflowError, ValueError):  # It is infinite or NaN.
        return float(x)


@lru_cache
def _polynomial_reader(kind: type) -> Callable[[Any], Coefficients] | None:
    """Gives `None` for a bare sequence."""
    lineage = _lineage(kind)
    if "sympy.Basic" in lineage and "sympy.Tuple" not in lineage:
        from . import _sympy

        return _sympy.polynomial
    if lineage & {"flint.fmpz_poly", "flint.fmpq_poly"}:
        return lambda p: [int(c) for c in (p.numer() if hasattr(p, "numer") else p).coeffs()]
    if lineage & {"flint.fmpz_mpoly", "flint.fmpq_mpoly"}:
        return _flint_terms
    if "numpy.poly1d" in lineage:
        return lambda p: list(p.coeffs[::-1].tolist())
    for basis, recurrence in _series.RECURRENCES.items():
        if f"numpy.{basis}" in lineage:
            return lambda p: _series.powers(recurrence, *map(_fractions, (p.coef, p.domain, p.window)))
    is_foreign = any(name.startswith("flint.") or name == "numpy.ABCPolyBase" for name in lineage)
    if is_foreign or issubclass(kind, Mapping | AbstractSet | bytes | bytearray) or not issubclass(kind, Iterable):
        raise WrongType(f"expected a polynomial with exact real coefficients, not {kind.__name__}")
    return None


def _flint_terms(p: Any) -> Coefficients:
    if sum(degree > 0 for degree in p.degrees()) > 1:
        raise ValueError("the polynomial has more than one variable")
    return {int(sum(exponents)): c for exponents, c in p.terms()}


def _fractions(array: Any) -> list[Fraction]:
    values = [x if isinstance(x, Algebraic) else Algebraic(x) for x in array.tolist()]
    if any(x.lo != x.hi for x in values):
        raise ValueError("a series must have rational coefficients, domain and window")
    return [x.lo for x in values]
