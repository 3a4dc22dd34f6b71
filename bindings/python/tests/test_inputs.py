"""Each kind of polynomial arrives at its exact value."""

import random
from decimal import Decimal
from fractions import Fraction

import flint
import numpy as np
import pytest
import sympy
from logcf import Algebraic, count_roots, real_roots
from numpy import polynomial as series
from sympy.abc import x, y

QUADRATICS = [
    "3x^2 - 7x + 2",
    3 * x**2 - 7 * x + 2,
    (y - 2) * (y - sympy.Rational(1, 3)),
    sympy.Eq(3 * x**2 + 2, 7 * x),
    sympy.sqrt(2) * (x - 2) * (3 * x - 1),
    sympy.Poly([3, -7, 2], x),
    sympy.PurePoly([3, -7, 2], x),
    sympy.Poly([3, -7, 2], x).monic(),
    sympy.Poly([1.5, -3.5, 1.0], x),
    sympy.Poly(3 * x**2 - 7 * x + 2, y, x),
    sympy.Poly(sympy.sqrt(5) * (3 * x**2 - 7 * x + 2), extension=True),
    flint.fmpz_poly([2, -7, 3]),
    flint.fmpq_poly([2, -7, 3], 5),
    flint.fmpq_mpoly_ctx.get(("a", "b")).from_dict({(0, 2): 3, (0, 1): -7, (0, 0): 2}) / 5,
    np.poly1d([3, -7, 2]),
    series.Polynomial([2, -7, 3]),
]


@pytest.mark.parametrize("p", QUADRATICS, ids=repr)
def test_a_polynomial_needs_no_order(p):
    assert real_roots(p) == [Fraction(1, 3), 2]


@pytest.mark.parametrize("container", [list, tuple, iter, np.array])
@pytest.mark.parametrize(
    "item", [int, float, Fraction, Decimal, Algebraic, np.int8, np.float32, np.longdouble, sympy.Integer, flint.fmpq]
)
def test_a_sequence_has_an_order(container, item):
    coefficients = [item(c) for c in (2, -7, 3)]
    assert real_roots(container(coefficients), order="low") == [Fraction(1, 3), 2]
    assert real_roots(container(coefficients), order="high") == [Fraction(1, 2), 3]


def test_no_coefficient_is_rounded():
    third = np.longdouble(1) / 3
    for c, exact in [
        (0.1, Fraction(0.1)),
        (5e-324, Fraction(1, 2**1074)),
        (Decimal("0.1"), Fraction(1, 10)),
        (Decimal("-1.5E+400"), -15 * 10**399),
        (np.uint64(2**64 - 1), 2**64 - 1),
        (third, Fraction(*third.as_integer_ratio())),
        (sympy.Float(2**200 + 1, 70), 2**200 + 1),
    ]:
        assert real_roots([c, -1], order="low") == [exact]
    assert real_roots((x - 0.1) * (x - 0.7)) == [Fraction(0.1), Fraction(0.7)]
    assert real_roots(sympy.Eq(x + 0.1, 1e20)) == [10**20 - Fraction(0.1)]


@pytest.mark.parametrize("bits", [7, 8, 62, 63, 64, 65, 127, 128, 129, 192, 100_000])
def test_integers_of_any_length_cross_both_ways(bits):
    """Python refuses decimal text past 4,300 digits, which the longest of these has."""
    for n in [sign * 2**bits + step for sign in (1, -1) for step in (-1, 0, 1)]:
        assert Algebraic(n).lo == int(Algebraic(n)) == n
        for p in ([-n, 1], x - n, sympy.Poly([1, -n], x), flint.fmpz_poly([-n, 1])):
            assert [int(root) for root in real_roots(p, order="low")] == [n]


def test_a_sparse_expression_stays_sparse():
    assert count_roots(x**5_000_000 - 2) == 2


@pytest.mark.parametrize(
    "c",
    [
        sympy.sqrt(2) + 1 / (1 + sympy.cbrt(3)),
        sympy.CRootOf(y**5 - y - 1, 0),
        sympy.CRootOf(x**3 - 12 * x + 8, 1),
        sympy.GoldenRatio,
        sympy.AlgebraicNumber(sympy.sqrt(3), [2, 1]),
        sympy.real_root(-5, 3),
    ],
    ids=str,
)
def test_sympys_algebraic_numbers_are_coefficients(c):
    for p in (x**3 - c, (x**3 - c) * (x**2 + 1)):
        (root,) = real_roots(p)
        assert Decimal((root**3).decimal(30)) == Decimal(f"{Decimal(str(c.evalf(60))):.29e}")


@pytest.mark.parametrize(
    ("kind", "basis"),
    [
        (series.Polynomial, lambda k, t: t**k),
        (series.Chebyshev, sympy.chebyshevt),
        (series.Legendre, sympy.legendre),
        (series.Laguerre, sympy.laguerre),
        (series.Hermite, sympy.hermite),
        (series.HermiteE, sympy.hermite_prob),
    ],
)
@pytest.mark.parametrize("mapping", [{}, {"domain": [0.1, 7]}, {"domain": [3, -2], "window": [0.5, 0.8]}])
def test_a_series_keeps_its_domain_and_window(kind, basis, mapping):
    draw = random.Random(1)
    p = kind([draw.uniform(-1, 1) for _ in range(8)], **mapping)
    (a, b), (c, d) = ([sympy.Rational(float(end)) for end in ends] for ends in (p.domain, p.window))
    in_window = sympy.Poly(sum(sympy.Rational(weight) * basis(k, x) for k, weight in enumerate(p.coef.tolist())), x)
    expected = real_roots(in_window.compose(sympy.Poly(c + (d - c) * (x - a) / (b - a), x)))
    assert expected and real_roots(p) == expected


@pytest.mark.parametrize(
    "p",
    [
        x * y,
        sympy.sin(x),
        1 / x + 1,
        sympy.sqrt(x) - 1,
        x - sympy.pi,
        x - sympy.I,
        x - sympy.oo,
        x - sympy.cbrt(-2),
        x - sympy.CRootOf(y**3 - y - 1, 1),
        x > 1,
        sympy.Poly(0, x),
        sympy.Poly(x**2 - 1, x, modulus=5),
        sympy.Poly(sympy.sin(x) ** 2 - 1, sympy.sin(x)),
        flint.nmod_poly([1, 1], 5),
        flint.arb_poly([1, 1]),
        np.ones((2, 2)),
        np.ma.array([1.0, 2.0], mask=[0, 1]),
        np.poly1d([1, 1j]),
        series.Chebyshev([1, np.nan]),
        series.Chebyshev([1, 1], domain=[2, 2]),
        [Decimal("NaN"), 1],
    ],
    ids=repr,
)
def test_what_is_no_real_polynomial_is_refused(p):
    with pytest.raises(ValueError):
        real_roots(p, order="low")
