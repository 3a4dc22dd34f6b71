"""The benchmark polynomials, built with FLINT so that they owe nothing to logcf."""

import random
from collections.abc import Iterable, Sequence
from math import comb, factorial, prod, sqrt

from flint import fmpq, fmpq_poly, fmpz_mat, fmpz_mpoly_ctx, fmpz_poly

X = fmpz_poly([0, 1])


def product(factors: Iterable[fmpz_poly]) -> fmpz_poly:
    level = list(factors)
    while len(level) > 1:
        level = [prod(level[i : i + 2]) for i in range(0, len(level), 2)]
    return level[0]


def wilkinson(n: int) -> fmpz_poly:
    return product(X - i for i in range(1, n + 1))


def inverse_wilkinson(n: int) -> fmpz_poly:
    return product(i * X - 1 for i in range(1, n + 1))


def laguerre(n: int) -> fmpz_poly:
    return fmpz_poly([(-1) ** k * comb(n, k) * (factorial(n) // factorial(k)) for k in range(n + 1)])


def mignotte(n: int) -> fmpz_poly:
    return X**n - 2 * (5 * X - 1) ** 2


def hermite(n: int) -> fmpz_poly:
    before, now = fmpz_poly([1]), 2 * X
    for k in range(1, n):
        before, now = now, 2 * X * now - 2 * k * before
    return now


def mandelbrot(steps: int) -> fmpz_poly:
    p = fmpz_poly([1])
    for _ in range(steps):
        p = X * p * p + 1
    return p


def dense(n: int, bits: int, zero_share: float = 0.0, seed: int = 1) -> fmpz_poly:
    """The paper's R(n, 2^bits, zero_share), with both end coefficients non-zero."""
    rng = random.Random(seed)
    kept = [i in (0, n) or rng.random() >= zero_share for i in range(n + 1)]
    return fmpz_poly([rng.choice((-1, 1)) * rng.randint(1, 2**bits) * keep for keep in kept])


def fewnomial(n: int, terms: int, seed: int = 1) -> fmpz_poly:
    rng = random.Random(seed)
    exponents = [0, *sorted(rng.sample(range(1, n), terms - 2)), n]
    return sum(((-1) ** i * rng.randint(1, 2**32) * X**e for i, e in enumerate(exponents)), fmpz_poly())


def gaussian_clusters(half_degree: int, seed: int = 1) -> fmpz_poly:
    """f^2 - 1 for a random f with many real roots: each becomes a very close pair."""
    rng = random.Random(seed)
    weights = [sqrt(comb(half_degree, i) / (i + 1)) for i in range(half_degree + 1)]
    f = fmpz_poly([(int(rng.gauss(0, 1) * w * 2**52) << 200) + rng.getrandbits(200) for w in weights])
    return f * f - 1


def symmetric_charpoly(n: int, seed: int = 1) -> fmpz_poly:
    rng = random.Random(seed)
    m = fmpz_mat(n, n, [rng.randint(-50, 50) for _ in range(n * n)])
    return (m + m.transpose()).charpoly()


def resultant(degree: int, bits: int, seed: int = 1) -> fmpz_poly:
    """Eliminates y from two random dense plane curves."""
    rng = random.Random(seed)
    ring = fmpz_mpoly_ctx.get(("x", "y"), "lex")
    monomials = [(i, j) for i in range(degree + 1) for j in range(degree + 1 - i)]
    f, g = (ring.from_dict({m: rng.randint(-(2**bits), 2**bits) for m in monomials}) for _ in range(2))
    terms = f.resultant(g, "y").to_dict()
    return fmpz_poly([terms.get((i, 0), 0) for i in range(degree**2 + 1)])


def real_rooted(n: int, bits: int, seed: int = 1) -> fmpz_poly:
    """Its roots are n random fractions."""
    rng = random.Random(seed)
    return product(rng.randint(1, 2**bits) * X - rng.randint(-(2**bits), 2**bits) for _ in range(n))


def truncated_exponential(n: int) -> fmpz_poly:
    return fmpz_poly([factorial(n) // factorial(i) for i in range(n + 1)])


def rounded(p: fmpz_poly) -> fmpz_poly:
    """Each coefficient cut to the 53 bits of a double."""
    cuts = ((int(c), max(0, c.bit_length() - 53)) for c in p.coeffs())
    return fmpz_poly([c >> cut << cut for c, cut in cuts])


def rounded_product(roots: Sequence[float]) -> fmpz_poly:
    """The product of x - root as floating point computes it, taken exactly."""
    coefficients = [1.0]
    for root in roots:
        coefficients = [a - root * b for a, b in zip([0.0, *coefficients], [*coefficients, 0.0], strict=True)]
    return fmpq_poly([fmpq(*c.as_integer_ratio()) for c in coefficients]).numer()


def uniform(count: int, seed: int) -> list[float]:
    rng = random.Random(seed)
    return [rng.random() for _ in range(count)]


def small_batch(count: int, seed: int = 1) -> list[fmpz_poly]:
    """What an SMT solver or a geometry kernel sends: degree 2 to 8, short coefficients."""
    rng = random.Random(seed)
    return [dense(rng.randint(2, 8), rng.choice((4, 12, 30, 60)), 0.2, seed * count + i) for i in range(count)]
