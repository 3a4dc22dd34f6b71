"""`round` and `format` for `Algebraic`, with no second rounding through a float."""

import operator
import re
from decimal import Decimal
from fractions import Fraction
from math import floor

from ._logcf import Algebraic


def rounded(x: Algebraic, ndigits: int | None) -> int | Fraction:
    """As for a `Fraction`: ties go to even."""
    places = 1 + (0 if ndigits is None else operator.index(ndigits))
    stand_in = _scaled(x, places) / Fraction(10) ** (places + 1)
    return round(stand_in) if ndigits is None else round(stand_in, ndigits)


def formatted(x: Algebraic, spec: str) -> str:
    """With a precision, as for a `Decimal`. Without one, as for the nearest `float`."""
    if not spec:
        return str(x)
    precision = re.search(r"\.(\d+)\D*$", spec)
    if not precision or not x:
        return format(float(x), spec)
    # The precision may count from the first digit, or from a percentage's point.
    places = int(precision[1]) + 3 + max(0, -Decimal(x.decimal(1)).adjusted())
    sign, digits, _ = Decimal(_scaled(x, places)).as_tuple()
    return format(Decimal((sign, digits, -places - 1)), spec)


def _scaled(x: Algebraic, places: int) -> int:
    """The digits of x up to this place, and then a 5 if any were cut. At any earlier place they round as x does."""
    scaled = x * Fraction(10) ** places
    whole = floor(scaled)
    return 10 * whole + (0 if scaled == whole else 5)
