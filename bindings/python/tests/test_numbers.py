"""`Algebraic` and `Root` among Python's numbers."""

import copy
import math
import operator
import pickle
import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy
from logcf import Algebraic, real_roots
from sympy.abc import x

ROOT2 = Algebraic("sqrt(2)")
ARITHMETIC = [operator.add, operator.sub, operator.mul, operator.truediv]
COMPARISONS = [operator.lt, operator.le, operator.eq, operator.ne, operator.ge, operator.gt]


def hidden(value):
    """A fraction that takes algebra to recognise."""
    return (ROOT2 + value) * ROOT2 * ROOT2 / 2 - ROOT2


@pytest.mark.parametrize("op", ARITHMETIC)
@pytest.mark.parametrize("other", [3, Fraction(-2, 7), np.int64(3), Algebraic("3^(1/3)")], ids=str)
def test_arithmetic_is_sympys(op, other):
    for a, b in [(ROOT2, other), (other, ROOT2)]:
        result, expected = op(a, b), op(sympy.sympify(a), sympy.sympify(b))
        assert type(result) is Algebraic
        assert Decimal(result.decimal(40)) == Decimal(f"{Decimal(str(expected.evalf(80))):.39e}")


@pytest.mark.parametrize("op", ARITHMETIC)
def test_arithmetic_with_a_float_gives_a_float(op):
    assert (op(ROOT2, 0.3), op(0.3, ROOT2)) == (op(math.sqrt(2), 0.3), op(0.3, math.sqrt(2)))


def test_powers_and_signs():
    assert ROOT2**-2 == Fraction(1, 2) and Algebraic(-8) ** Fraction(2, 3) == 4 and ROOT2 ** hidden(2) == 2
    assert 2 ** hidden(Fraction(1, 2)) == ROOT2 and 4.0 ** hidden(2) == hidden(4) ** 2.0 == 16.0
    assert abs(-ROOT2) == +ROOT2 == ROOT2 and ROOT2 and not hidden(0)
    with pytest.raises(ValueError):
        (-ROOT2) ** Fraction(1, 2)
    with pytest.raises(ValueError):
        ROOT2**ROOT2
    with pytest.raises(ZeroDivisionError):
        1 / hidden(0)
    with pytest.raises(TypeError):
        ROOT2 + "1"


@pytest.mark.parametrize("op", COMPARISONS)
@pytest.mark.parametrize("other", [0, 1, Fraction(1, 10), 0.1, Decimal("0.1"), math.inf, -math.inf, math.nan], ids=repr)
def test_comparison_is_a_fractions(op, other):
    tenth = Fraction(1, 10)
    assert (op(hidden(tenth), other), op(other, hidden(tenth))) == (op(tenth, other), op(other, tenth))


def test_other_things_are_unequal():
    assert ROOT2 != "sqrt(2)" and ROOT2 != math.sqrt(2) and ROOT2 not in [None, [], 1j]


@pytest.mark.parametrize("value", [0, -1, 2**61 - 1, Fraction(-1, 3), Fraction(3**200, 7**90), Fraction(1, 2**61 - 1)])
def test_a_rational_hashes_as_pythons_does(value):
    (root,) = real_roots([-value, 1, -value, 1], order="low")
    assert hash(root) == hash(hidden(value)) == hash(Algebraic(value)) == hash(value)
    assert {value: "found"}[root] == "found"


def test_equal_irrationals_hash_alike():
    assert len({ROOT2, real_roots("x^4 - 4")[1], 2 / ROOT2, ROOT2 + Fraction(1, 10**40)}) == 2


@pytest.mark.parametrize("value", [Fraction(n, 8) for n in (-20, -12, -3, 0, 1, 4, 7, 12)] + [Fraction(1250)], ids=str)
def test_rounding_is_a_fractions(value):
    for rounding in (int, round, math.floor, math.ceil, math.trunc, lambda v: round(v, 2), lambda v: round(v, -2)):
        assert rounding(hidden(value)) == rounding(value)
    assert f"{hidden(value):+9.2f}" == f"{float(value):+9.2f}"


def test_nothing_is_rounded_twice():
    tiny = ROOT2 / 10**50
    assert round(Fraction(1, 2) + tiny) == 1 and round(Fraction(-3, 2) + tiny) == -1
    assert f"{Fraction(1, 8) + tiny:.2f} {Fraction(1, 8) + tiny:.0%} {-tiny:.3e}" == "0.13 13% -1.414e-50"
    assert float(1 + Fraction(1, 2**53) + tiny) == 1 + 2**-52
    assert float(ROOT2 * 10**400) == math.inf


def test_an_interval_holds_its_number():
    assert ROOT2.lo < ROOT2 < ROOT2.hi and hidden(0).lo == hidden(0).hi == 0


def test_digits_must_be_positive():
    for digits in (0, -1):
        with pytest.raises(ValueError, match="positive"):
            ROOT2.decimal(digits)


NUMBERS = [
    *real_roots("(x^5 - x - 1)^2 (2x - 7)"),
    *real_roots("x^3 - sqrt(2)*x - 1/4"),
    *real_roots([-(3**10_001), 0, 1], lo=0, order="low"),
    ROOT2 + real_roots("x^3 - x - 1")[0],
    Algebraic(Fraction(-1, 3)),
]


@pytest.mark.parametrize("number", NUMBERS, ids=repr)
def test_pickles_copies_and_text_keep_the_number(number):
    for twin in (pickle.loads(pickle.dumps(number)), copy.copy(number), copy.deepcopy(number)):
        assert twin == number and type(twin) is type(number) and repr(twin) == repr(number)
        assert twin.lo <= number <= twin.hi
    assert Algebraic(str(number)) == number


def test_a_pickled_root_keeps_its_interval():
    for root in NUMBERS[:-2]:
        twin = pickle.loads(pickle.dumps(root))
        assert (twin.lo, twin.hi, twin.multiplicity) == (root.lo, root.hi, root.multiplicity)


def test_a_number_is_immutable():
    with pytest.raises(AttributeError):
        NUMBERS[0].multiplicity = 3


@pytest.mark.parametrize("seed", range(25))
def test_sympify_gives_sympys_own_roots(seed):
    draw = random.Random(seed)
    p = sympy.Poly(draw.choice([-1, 2]) * x ** draw.randint(1, 6) + draw.randint(-9, 9), x)
    if seed % 2:
        p *= sympy.Poly([draw.randint(1, 3)] + [draw.randint(-5, 5) for _ in range(draw.randint(1, 4))], x)
    roots = real_roots(p)
    expected = [root for root, _ in p.real_roots(multiple=False)]
    assert [sympy.sympify(root).evalf(20) for root in roots] == [root.evalf(20) for root in expected]
    assert [Algebraic(root) for root in expected] == roots


def test_sympy_takes_a_number_in_its_expressions():
    assert sympy.sympify(hidden(Fraction(1, 3))) == sympy.Rational(1, 3)
    assert (x**2).subs(x, ROOT2) == 2 and ROOT2 * x == x * ROOT2 == sympy.sqrt(2) * x
