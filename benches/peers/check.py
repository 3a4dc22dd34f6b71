"""Checks logcf's JSON answers with FLINT's exact and ball arithmetic."""

from decimal import Decimal
from itertools import pairwise
from typing import Any

from flint import arb, ctx, fmpq, fmpz, fmpz_poly

from cases import Case

Json = dict[str, Any]
# Above this degree, an exact value can take seconds, so signs are first tried in balls of these precisions.
EXACT_DEGREE, BALL_BITS = 100, (2**12, 2**15, 2**18)


class WrongAnswer(Exception):
    """No figure is worth publishing after this."""


def require(holds: bool, case: Case, claim: str) -> None:
    if not holds:
        raise WrongAnswer(f"{case.name}: it is not true that {claim}")


def rational(text: str) -> fmpq:
    numerator, _, denominator = text.partition("/")
    return fmpq(fmpz(numerator), fmpz(denominator or 1))


def count(answers: list[Json]) -> int:
    return sum(len(answer["roots"]) for answer in answers)


def check(case: Case, answers: list[Json], sample: int | None) -> None:
    """Disjoint intervals that each hold a root, as many as there are roots, hold exactly one each.

    The count and the order are always checked. With `sample`, only about so many polynomials of
    the case, and so many roots of each, are evaluated.
    """
    require(len(answers) == len(case.polynomials), case, "each polynomial has one answer")
    require(case.roots in (None, count(answers)), case, f"there are {count(answers)} roots")
    for index in spread(len(answers), sample):
        check_one(case, case.polynomials[index], answers[index]["roots"], sample)


def spread(length: int, sample: int | None) -> range:
    return range(0, length, max(1, length // sample) if sample else 1)


def check_one(case: Case, p: fmpz_poly, roots: list[Json], sample: int | None) -> None:
    ends = [(rational(root["lo"]), rational(root["hi"])) for root in roots]
    require(all(a[1] <= b[0] and a != b for a, b in pairwise(ends)), case, "the intervals ascend")
    # Signs alone prove a simple root odd, and spare a decomposition that FLINT finds slow at high degree.
    simple = sample is not None and all(root["multiplicity"] == 1 for root in roots)
    factors = {1: p} if simple else {int(m): f for f, m in p.factor_squarefree()[1]}
    for index in spread(len(roots), sample):
        root, (lo, hi), name = roots[index], ends[index], f"root {index + 1}"
        require(lo <= hi and root["exact"] == (lo == hi), case, f"the ends of {name} agree with `exact`")
        require(root["multiplicity"] in factors, case, f"{name} has its multiplicity")
        factor = factors[root["multiplicity"]]
        require(holds_root(factor, lo, hi), case, f"{name} is in its interval")
        others = (f for f in factors.values() if f is not factor)
        require(lo == hi or all(sign(f, lo) and sign(f, hi) for f in others), case, f"no end of {name} is a root")
        if "decimal" in root:
            below, above = rounds_to(root["decimal"])
            below, above = max(below, lo), min(above, hi)
            require(below <= above and holds_root(factor, below, above), case, f"{name} has those digits")


def holds_root(p: fmpz_poly, lo: fmpq, hi: fmpq) -> bool:
    return sign(p, lo) == 0 if lo == hi else sign(p, lo) * sign(p, hi) < 0


def sign(p: fmpz_poly, x: fmpq) -> int:
    for bits in BALL_BITS if p.degree() > EXACT_DEGREE else ():
        with ctx.workprec(bits):
            ball = p(arb(x))
        # A comparison of balls is true only where it is certain.
        if ball > 0 or ball < 0:
            return 1 if ball > 0 else -1
    value = p(x)
    return int(value > 0) - int(value < 0)


def rounds_to(text: str) -> tuple[fmpq, fmpq]:
    """The numbers within half a unit in the last place."""
    negative, digits, exponent = Decimal(text).as_tuple()
    unit, mantissa = fmpq(10) ** int(exponent), fmpz("".join(map(str, digits))) * (-1) ** negative
    return (mantissa - fmpq(1, 2)) * unit, (mantissa + fmpq(1, 2)) * unit
