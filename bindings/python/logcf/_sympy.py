"""To and from SymPy. Nothing goes through text, and no `Float` is rounded."""

from collections import defaultdict
from fractions import Fraction
from math import lcm, prod
from typing import Any

import sympy

from ._logcf import Algebraic, real_roots


def root_of(terms: dict[int, int], index: int) -> Any:
    """The real root with this index, from 0, of a square-free polynomial."""
    p = sympy.Poly.from_dict(terms, sympy.Symbol("x"), domain=sympy.ZZ)
    return sympy.CRootOf(p, index, radicals=True)


def number(x: Any) -> Algebraic | float:
    """The value of a constant, which may be infinite."""
    return float(x) if x in (sympy.oo, -sympy.oo) else _constant(x)


def polynomial(p: Any) -> list[Any] | dict[int, Any]:
    """The coefficients of a `Poly`, an expression or an equation, from the constant up or by exponent."""
    if p.is_Poly:
        domain = p.rep.dom
        if (domain.is_ZZ or domain.is_QQ) and len(p.gens) == 1 and p.gens[0].is_Symbol:
            return list(map(int, p.rep.to_list()[::-1])) if domain.is_ZZ else _numerators(p.rep)
        if domain.is_FiniteField:
            raise ValueError("a polynomial over a finite field has no real roots")
        p = p.as_expr()
    if isinstance(p, sympy.Eq):
        p = _exact(p.lhs) - _exact(p.rhs)
    if not isinstance(p, sympy.Expr) or not p.is_commutative:
        raise ValueError(f"expected a polynomial or an equation, not {type(p).__name__}")
    variables = p.free_symbols
    if len(variables) > 1:
        raise ValueError(f"the polynomial has more than one variable: {', '.join(sorted(map(str, variables)))}")
    if not variables:
        return [_constant(p)]
    (x,) = variables
    if (terms := _expanded_terms(p, x)) is not None:
        return terms
    # `Poly` refuses a `CRootOf` that is written in its own variable.
    fresh = sympy.Dummy()
    p = _exact(p).xreplace({x: fresh} | {root: root for root in p.atoms(sympy.CRootOf)})
    try:
        return {k: _coefficient(c) for (k,), c in sympy.poly(p, fresh).terms()}
    except sympy.polys.polyerrors.BasePolynomialError as error:
        raise ValueError(f"the expression is not a polynomial in {x}") from error


def _numerators(rep: Any) -> list[int]:
    """Over a common denominator, constant first. Through `clear_denoms` that takes longer than finding the roots."""
    if hasattr(flint_poly := getattr(rep, "_rep", rep), "numer"):
        return list(map(int, flint_poly.numer().coeffs()))
    fractions = rep.to_list()[::-1]
    denominators = [int(c.denominator) for c in fractions]
    common = lcm(*denominators)
    return [int(c.numerator) * (common // d) for c, d in zip(fractions, denominators, strict=True)]


def _exact(expression: Any) -> Any:
    """SymPy rounds whatever it computes from a `Float`."""
    return expression.xreplace({x: sympy.Rational(x) for x in expression.atoms(sympy.Float)})


def _expanded_terms(p: Any, x: Any) -> dict[int, Any] | None:
    """The terms of a sum of monomials, much sooner than `Poly` finds them, and however sparse."""
    terms: dict[int, Any] = defaultdict(int)
    for term in sympy.Add.make_args(p):
        exponent, coefficient = 0, 1
        for factor in sympy.Mul.make_args(term):
            if factor.is_Symbol:
                exponent += 1
            elif factor.is_Pow and factor.base == x and factor.exp.is_Integer and factor.exp.p > 0:
                exponent += factor.exp.p
            elif factor.is_Number or not factor.free_symbols:
                coefficient *= _coefficient(factor)
            else:
                return None
        terms[exponent] += coefficient
    return terms


def _coefficient(x: Any) -> Any:
    return x.p if x.is_Integer else _constant(x)


def _constant(x: Any) -> Algebraic:
    if x.is_Rational or x.is_Float:
        x = sympy.Rational(x)
        return Algebraic(Fraction(x.p, x.q))
    if x.is_Add:
        return sum(map(_constant, x.args), Algebraic(0))
    if x.is_Mul:
        return prod(map(_constant, x.args), start=Algebraic(1))
    if x.is_Pow:
        base, exponent = _constant(x.base), _constant(x.exp)
        # In SymPy every radical of a negative number is complex.
        if (base >= 0 or exponent == int(exponent)) and (base != 0 or exponent >= 0):
            return base**exponent
    elif isinstance(x, sympy.CRootOf):
        # SymPy counts the real roots first, each as often as it is repeated.
        roots = [root for root in real_roots(x.poly) for _ in range(root.multiplicity)]
        if x.index < len(roots):
            return roots[int(x.index)]
    elif isinstance(x, sympy.Abs):
        return abs(_constant(x.args[0]))
    elif isinstance(x, sympy.AlgebraicNumber):
        return _constant(x.as_expr())
    elif x in (sympy.GoldenRatio, sympy.TribonacciConstant):
        return _constant(x.expand(func=True))
    raise ValueError(f"{x} is not a real number made of fractions, radicals and CRootOf")
