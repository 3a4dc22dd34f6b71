"""`real_roots` and `count_roots`, with SymPy as the judge."""

import math
import random
from fractions import Fraction

import pytest
import sympy
from logcf import Algebraic, Root, count_roots, real_roots
from sympy.abc import x


def planted(seed):
    """A product of small random factors, some repeated."""
    draw = random.Random(seed)
    p = sympy.Poly(1, x)
    for _ in range(draw.randint(1, 4)):
        size = 2 ** draw.choice([2, 5, 70])
        coefficients = [draw.randint(1, size)] + [draw.randint(-size, size) for _ in range(draw.randint(1, 4))]
        p *= sympy.Poly(coefficients, x) ** draw.choice([1, 1, 2, 3])
    return p


@pytest.mark.parametrize("seed", range(40))
def test_intervals_multiplicities_and_doubles_are_sympys(seed):
    p = planted(seed)
    roots = real_roots(p, verify=True)
    judged = p.intervals()
    assert [root.multiplicity for root in roots] == [multiplicity for _, multiplicity in judged]
    simple = p.sqf_part()
    for root, ((lo, hi), _) in zip(roots, judged, strict=True):
        assert type(root) is Root and type(root.lo) is Fraction and type(root.hi) is Fraction
        assert simple.count_roots(root.lo, root.hi) == 1
        assert Fraction(lo.p, lo.q) <= root <= Fraction(hi.p, hi.q)
        nearest = float(root)
        halfway = [(Fraction(nearest) + Fraction(math.nextafter(nearest, to))) / 2 for to in (-math.inf, math.inf)]
        assert simple.count_roots(max(halfway[0], root.lo), min(halfway[1], root.hi)) == 1


@pytest.mark.parametrize("seed", range(20))
def test_a_range_counts_as_in_sympy(seed):
    p, draw = planted(seed), random.Random(seed)
    lo, hi = sorted(Fraction(draw.randint(-9, 9), draw.randint(1, 4)) for _ in range(2))
    expected = p.sqf_part().count_roots(lo, hi)
    assert count_roots(p, lo, hi) == len(real_roots(p, lo, hi, verify=True)) == expected


def test_a_range_is_closed_and_its_ends_are_any_numbers():
    p = "(x^2 - 2) (x - 1) (3x - 1)"
    assert real_roots(p, Fraction(1, 3), 1) == [Fraction(1, 3), 1]
    assert count_roots(p, 1 / 3, 1.0) == 2 and count_roots(p, hi=1 / 3) == 1
    assert count_roots(p, -math.inf, sympy.oo) == 4
    for end in ("sqrt(2)", sympy.sqrt(2), real_roots(p)[-1]):
        assert real_roots(p, lo=end) == [Algebraic("sqrt(2)")]


def test_algebraic_coefficients_give_disjoint_intervals():
    a, b = Algebraic("sqrt(2)"), Algebraic("sqrt(2) + 10^-30")
    roots = real_roots([1, -2 * a - b, a * a + 2 * a * b, -a * a * b], order="high")
    assert roots == [a, b] and [root.multiplicity for root in roots] == [2, 1]
    assert roots[0].lo < a < roots[0].hi <= roots[1].lo < b < roots[1].hi
    assert real_roots([-2, 1, a - a, a * a - 2], order="low") == [2]


def test_text_may_divide_by_the_variable():
    assert real_roots("(x^2 - 1)/(x - 1)") == [-1]


def test_a_constant_has_no_roots():
    assert real_roots("5") == real_roots([5, 0], order="low") == real_roots(sympy.sqrt(2)) == []


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"p": "x^2 +"}, "column"),
        ({"p": "x*y"}, "variable"),
        ({"p": "x + 1/0"}, "zero"),
        ({"p": "x^100000000000"}, "degree"),
        ({"p": [1, 2]}, "order="),
        ({"p": [1, 2], "order": "up"}, "order"),
        ({"p": [], "order": "low"}, "zero"),
        ({"p": [0, 0.0], "order": "low"}, "zero"),
        ({"p": [1, math.nan], "order": "low"}, "NaN"),
        ({"p": [1, math.inf], "order": "low"}, "infinite"),
        ({"p": [1, 1j], "order": "low"}, "complex"),
        ({"p": [[1, 2]], "order": "low"}, "list"),
        ({"p": {1, 2}, "order": "low"}, "set"),
        ({"p": {0: 1, 1: 2}, "order": "low"}, "dict"),
        ({"p": b"x - 1", "order": "low"}, "bytes"),
        ({"p": None}, "NoneType"),
        ({"p": "x", "lo": 1, "hi": 0}, "reversed"),
        ({"p": "x", "lo": math.nan}, "NaN"),
        ({"p": "x", "timeout": -1}, "timeout"),
        ({"p": "x - sqrt(2)", "verify": True}, "rational"),
        ({"p": "x - 1", "hi": "sqrt(2)", "verify": True}, "rational"),
    ],
)
@pytest.mark.parametrize("function", [real_roots, count_roots])
def test_bad_input_is_a_value_error(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(**arguments)
