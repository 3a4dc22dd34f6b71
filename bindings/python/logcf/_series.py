"""The series of `numpy.polynomial` in powers of x, exactly. NumPy's own `convert` rounds."""

from collections.abc import Callable
from fractions import Fraction
from itertools import zip_longest
from math import lcm

# Gives (d, a, b, c) for k, where d·Pₖ₊₁(t) = (a·t + b)·Pₖ(t) − c·Pₖ₋₁(t), P₀ = 1 and P₋₁ = 0.
Recurrence = Callable[[int], tuple[int, int, int, int]]

RECURRENCES: dict[str, Recurrence] = {
    "Polynomial": lambda k: (1, 1, 0, 0),
    "Chebyshev": lambda k: (1, 2 if k else 1, 0, 1),
    "Legendre": lambda k: (k + 1, 2 * k + 1, 0, k),
    "Laguerre": lambda k: (k + 1, -1, 2 * k + 1, k),
    "Hermite": lambda k: (1, 2, 0, 2 * k),
    "HermiteE": lambda k: (1, 1, 0, k),
}


def powers(recurrence: Recurrence, series: list[Fraction], domain: list[Fraction], window: list[Fraction]) -> list[int]:
    """A positive multiple of Σ series[k]·Pₖ(t), constant first, where t crosses the window as x does the domain."""
    if domain[0] == domain[1]:
        raise ValueError("the series has a domain of no length")
    slope = (window[1] - window[0]) / (domain[1] - domain[0])
    u, v, w = _cleared([window[0] - slope * domain[0], slope, Fraction(1)])  # t = (u + v·x) / w
    weights = _cleared(series)
    if recurrence is RECURRENCES["Polynomial"] and (u, v, w) == (0, 1, 1):
        return weights

    # `current` is Pₖ and `total` the sum up to k, both times all the steps so far, which keeps them whole.
    previous: list[int] = []
    current, total, step = [1], weights[:1], 1
    for k, weight in enumerate(weights[1:]):
        d, a, b, c = recurrence(k)
        same, raised, earlier = a * u + b * w, a * v, c * w * step
        columns = zip_longest(current, [0, *current], previous, fillvalue=0)
        previous, current, step = current, [same * x + raised * y - earlier * z for x, y, z in columns], d * w
        total = [step * x + weight * y for x, y in zip_longest(total, current, fillvalue=0)]
    return total


def _cleared(values: list[Fraction]) -> list[int]:
    common = lcm(*(x.denominator for x in values))
    return [x.numerator * (common // x.denominator) for x in values]
