"""What is measured: named polynomials, with their numbers of distinct real roots."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial

from flint import fmpq_poly, fmpz_poly

import families as f
from families import X


@dataclass
class Case:
    """One input. `roots` is the total over its polynomials, where theory or two other programs give it."""

    name: str
    roots: int | None
    make: Callable[[], fmpz_poly | list[fmpz_poly]]

    @cached_property
    def polynomials(self) -> list[fmpz_poly]:
        made = self.make()
        return made if isinstance(made, list) else [made]

    @cached_property
    def expressions(self) -> str:
        """The input as logcf reads it."""
        return "".join(expression(p) + ";\n" for p in self.polynomials)

    @cached_property
    def coefficients(self) -> str:
        """The input as peer.py reads it."""
        return "".join(f"{p.length()}  {' '.join(map(str, p.coeffs()))}\n" for p in self.polynomials)


def expression(p: fmpz_poly) -> str:
    terms = (f"{c}*x^{i}" for i, c in reversed(list(enumerate(p.coeffs()))) if c)
    return " + ".join(terms).replace("+ -", "- ")


def family(name: str, make: Callable[[int], fmpz_poly], sizes: list[int], *, all_real: bool = True) -> list[Case]:
    return [Case(f"{name}-{n}", n if all_real else None, partial(make, n)) for n in sizes]


def batch(name: str, make: Callable[[int], fmpz_poly], size: int = 500, roots: int | None = None) -> Case:
    """One polynomial from each seed."""
    return Case(name, roots, lambda: [make(seed) for seed in range(size)])


SUITES: dict[str, list[Case]] = {
    "paper": [
        Case("W-1000", 1000, lambda: f.wilkinson(1000)),
        Case("IW-1000", 1000, lambda: f.inverse_wilkinson(1000)),
        Case("mW-100", 100, lambda: f.wilkinson(100) - 1),
        Case("mW-1000", 1000, lambda: f.wilkinson(1000) - 1),
        Case("mIW-1000", 218, lambda: f.inverse_wilkinson(1000) - 1),
        Case("T-1000", 1000, lambda: fmpz_poly.chebyshev_t(1000)),
        Case("U-1000", 1000, lambda: fmpz_poly.chebyshev_u(1000)),
        Case("L-100", 100, lambda: f.laguerre(100)),
        Case("L-1000", 1000, lambda: f.laguerre(1000)),
        Case("M-2000", 4, lambda: f.mignotte(2000)),
        Case("M-6001", 3, lambda: f.mignotte(6001)),
        Case("R-500", 8, lambda: f.dense(500, 20)),
        Case("R-2000", 4, lambda: f.dense(2000, 20, 0.5)),
        Case("R-1000-wide", 2, lambda: f.dense(1000, 1024)),
    ],
    "field": [
        Case("legendre-1001", 1001, lambda: fmpq_poly.legendre_p(1001).numer()),
        Case("hermite-1000", 1000, lambda: f.hermite(1000)),
        Case("grid-512", 512, lambda: f.product(513 * X - i for i in range(1, 513))),
        Case("geometric-128", 128, lambda: f.product(X - 2**i - 1 for i in range(1, 129))),
        Case("bernoulli-512", 124, lambda: fmpq_poly.bernoulli_poly(512).numer()),
        Case("mandelbrot-511", 55, lambda: f.mandelbrot(9)),
        Case("charpoly-300", 300, lambda: f.symmetric_charpoly(300)),
        Case("resultant-400", 2, lambda: f.resultant(20, 16)),
        Case("dense-5000", 8, lambda: f.dense(5000, 32)),
        Case("fewnomial-10000", 2, lambda: f.fewnomial(10000, 8)),
        Case("repeated-700", 106, lambda: f.dense(100, 30) ** 3 * f.laguerre(100) ** 2 * f.dense(200, 64, seed=2)),
        Case("small-20000", 31105, lambda: f.small_batch(20000)),
    ],
    "clusters": [
        Case("mignotte-rational-256", 4, lambda: X**256 - ((2**64 - 1) * X - 1) ** 2),
        Case("mignotte-irrational-129", 3, lambda: X**129 - ((2**64 - 1) * X**2 - 1) ** 2),
        Case("mignotte-irrational-513", 3, lambda: X**513 - ((2**128 - 1) * X**2 - 1) ** 2),
        Case(
            "mignotte-nested-260",
            12,
            lambda: f.product(X**65 - ((2**20 - 1) * X**2 - 1) ** (2 * i) for i in range(1, 5)),
        ),
        Case("mignotte-shifted-129", 3, lambda: (X**129 - ((2**64 - 1) * X**2 - 1) ** 2)(3 * X - 7)),
        Case("five-cluster-255", 3, lambda: X**255 - ((2**50 - 1) * X - 1) ** 5),
        Case("gaussian-256", 24, lambda: f.gaussian_clusters(128)),
    ],
    # The classic families as practice changes them, and the batches that solvers and geometry kernels send.
    "ordinary": [
        Case("moved-chebyshev-60", 60, lambda: fmpz_poly.chebyshev_t(60)(X - 10**60)),
        Case("moved-laguerre-100", 100, lambda: f.laguerre(100)(X - 10**12)),
        Case("moved-dense-200", 6, lambda: f.dense(200, 20)(X - 10**9)),
        Case("scaled-hermite-80", 80, lambda: f.hermite(80)(10**9 * X - 12345)),
        Case("tight-grid-60", 60, lambda: f.product(2**200 * X - (2**200 // 3 + i) for i in range(60))),
        Case("folded-chebyshev-64", 64, lambda: fmpz_poly.chebyshev_t(32)((2**31 - 1) * (X**2 - 2))),
        Case("rounded-wilkinson-80", 6, lambda: f.rounded(f.wilkinson(80))),
        Case("rounded-chebyshev-150", 26, lambda: f.rounded(fmpz_poly.chebyshev_t(150))),
        Case("laguerre-times-dense-120", 82, lambda: f.laguerre(80) * f.dense(40, 30)),
        Case("squared-charpoly-120", 52, lambda: f.symmetric_charpoly(48) ** 2 * f.dense(24, 10)),
        Case("paired-wilkinson-200", 200, lambda: f.wilkinson(100) * (f.wilkinson(100) + 1)),
        Case("near-miss-wilkinson-100", 0, lambda: f.wilkinson(50) ** 2 + 1),
        Case("high-powers-260", 4, lambda: (X**2 - 2) ** 50 * (3 * X - 1) ** 70 * (X**3 - X - 1) ** 30),
        Case("exponential-1000", 0, lambda: f.truncated_exponential(1000)),
        batch("near-double-quadratics", lambda seed: f.real_rooted(1, 60, seed) ** 2 + (-1) ** seed, roots=500),
        batch("double-root-cubics", lambda s: f.real_rooted(1, 10, s) ** 2 * f.real_rooted(1, 10, 500 + s), roots=1000),
        batch("float-triple-cubics", lambda seed: f.rounded_product(3 * f.uniform(1, seed)), roots=500),
        batch("float-double-quartics", lambda seed: f.rounded_product(2 * f.uniform(2, seed)), roots=1012),
        batch("timestamp-octics", lambda seed: f.real_rooted(8, 6, seed)(X - 1_700_000_000), 200, roots=1598),
        batch("float-25", lambda seed: f.rounded_product(f.uniform(25, seed)), 100, roots=1292),
        batch("dense-32", lambda seed: f.dense(32, 10, seed=seed), 300, roots=846),
    ],
}


SIZES = [100, 200, 300, 400, 500, 1000]

# The rows of the paper's tables.
PAPER_TABLES = [
    *family("W", f.wilkinson, [*SIZES, 2000]),
    *family("IW", f.inverse_wilkinson, [*SIZES, 2000]),
    *family("mW", lambda n: f.wilkinson(n) - 1, SIZES),
    *family("mIW", lambda n: f.inverse_wilkinson(n) - 1, SIZES, all_real=False),
    *family("T", fmpz_poly.chebyshev_t, SIZES),
    *family("U", fmpz_poly.chebyshev_u, SIZES),
    *family("L", f.laguerre, SIZES),
    *(Case(f"M-{n}", 4 - n % 2, partial(f.mignotte, n)) for n in (1000, 1200, 2000, 2001, 4000, 4001, 6000, 6001)),
]


SMALL = [
    batch("Random, degree 10", lambda seed: f.dense(10, 53, seed=seed)),
    batch("Random, degree 30", lambda seed: f.dense(30, 53, seed=seed)),
    batch("Random, degree 31", lambda seed: f.dense(31, 53, seed=seed)),
    batch("Resultant of two quartic curves, degree 16", lambda seed: f.resultant(4, 8, seed)),
    batch("Symmetric matrix, degree 10", lambda seed: f.symmetric_charpoly(10, seed)),
    batch("Repeated factor, degree 6", lambda seed: f.dense(2, 10, seed=seed) ** 2 * f.dense(2, 10, seed=500 + seed)),
    batch("Floats, 4 real roots", lambda seed: f.rounded_product(f.uniform(4, seed))),
    batch("Floats, 9 real roots", lambda seed: f.rounded_product(f.uniform(9, seed))),
    batch("Floats, 18 real roots", lambda seed: f.rounded_product(f.uniform(18, seed))),
]

LARGE = [
    Case("dense-50000", None, lambda: f.dense(50000, 32)),
    Case("T-10000", 10000, lambda: fmpz_poly.chebyshev_t(10000)),
    # FLINT would expand X**1000000 by the binomial theorem, and run out of memory.
    Case("sparse-1000000", None, lambda: X.left_shift(999999) - 3 * X**1000 + X + 1),
]

QUINTIC = Case("x^5 - x - 1", 1, lambda: X**5 - X - 1)
T_100 = Case("T-100", 100, lambda: fmpz_poly.chebyshev_t(100))
DIGITS = [
    T_100,
    Case("T-200", 200, lambda: fmpz_poly.chebyshev_t(200)),
    Case("L-200", 200, lambda: f.laguerre(200)),
    Case("R-500", 8, lambda: f.dense(500, 20)),
    Case("T-20", 20, lambda: fmpz_poly.chebyshev_t(20)),
    QUINTIC,
    Case("W-20", 20, lambda: f.wilkinson(20)),
    Case("x^2 - 2", 2, lambda: X**2 - 2),
]
LONG_DIGITS = [T_100, QUINTIC]

RANGE = Case("L-1000", 1000, lambda: f.laguerre(1000))
THREADS = [
    Case("mW-2000", 2000, lambda: f.wilkinson(2000) - 1),
    Case("small-400000", 20 * 31105, lambda: 20 * f.small_batch(20000)),
]
