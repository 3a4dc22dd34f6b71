"""Races the installed logcf against NumPy and SymPy on one thread, checks that they agree, and prints a table."""

import platform
import random
import time
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import logcf
import numpy as np
import sympy

# The rivals take turns this often, and each keeps its least time.
ROUNDS = 5
# A turn goes through its inputs until it has taken this long.
TURN_SECONDS = 0.05

# The task, the rival's name, and the seconds that a polynomial takes the rival and logcf.
Row = tuple[str, str, float, float]


def turn(function: Callable[[Any], object], inputs: Sequence[object]) -> float:
    start, calls = time.process_time(), 0
    while (spent := time.process_time() - start) < TURN_SECONDS or not calls:
        for item in inputs:
            function(item)
        calls += len(inputs)
    return spent / calls


def race(rival: Callable[[Any], object], ours: Callable[[Any], object], inputs: Sequence[object]) -> list[float]:
    turns = [(turn(rival, inputs), turn(ours, inputs)) for _ in range(ROUNDS)]
    return [min(times) for times in zip(*turns, strict=True)]


def eigenvalues(rows: Any) -> Any:
    """All the roots of each row, as the eigenvalues of its companion matrix."""
    degree = rows.shape[1] - 1
    matrices = np.zeros((len(rows), degree, degree))
    matrices[:, np.arange(1, degree), np.arange(degree - 1)] = 1
    matrices[:, :, -1] = -rows[:, :-1] / rows[:, -1:]
    return np.linalg.eigvals(matrices)


def arrays() -> Iterator[Row]:
    draw = np.random.default_rng(0)
    for degree, count in [(3, 50_000), (4, 50_000), (8, 10_000), (20, 2_000)]:
        real = np.array([np.poly(roots)[::-1] for roots in draw.uniform(-1, 1, (count // 10, degree))])
        for kind, rows in [("normal coefficients", draw.normal(size=(count, degree + 1))), ("roots in [−1, 1]", real)]:
            values = eigenvalues(rows)
            theirs = np.sort(np.where(values.imag == 0, values.real, np.nan))
            # Eigenvalues lose roots that are close, so only most rows can agree.
            assert np.isclose(logcf.roots_array(rows), theirs, atol=1e-3, equal_nan=True).all(axis=1).mean() > 0.9
            rival, ours = race(eigenvalues, lambda rows: logcf.roots_array(rows, threads=1), [rows])
            yield f"`roots_array`, degree {degree}, {kind}", "`linalg.eigvals`", rival / len(rows), ours / len(rows)


def polys() -> Iterator[Row]:
    x, draw = sympy.Symbol("x"), random.Random(0)
    for degree in (10, 30):
        dense = [[draw.randint(-1000, 1000) or 1 for _ in range(degree + 1)] for _ in range(20)]
        for kind, inputs in [
            ("random to ±1000", [sympy.Poly(coefficients, x) for coefficients in dense]),
            ("random of 100 bits", [sympy.Poly([c * draw.getrandbits(90) for c in p], x) for p in dense]),
            ("random fractions", [sympy.Poly(coefficients, x).monic() for coefficients in dense]),
            ("Chebyshev", [sympy.chebyshevt_poly(degree, x, polys=True)]),
            ("Wilkinson", [sympy.prod(sympy.Poly(x - k - 1) for k in range(degree))]),
        ]:
            assert all(len(p.intervals()) == len(logcf.real_roots(p)) for p in inputs)
            rival, ours = race(sympy.Poly.intervals, logcf.real_roots, inputs)
            yield f"`real_roots`, degree {degree}, {kind}", "`Poly.intervals`", rival, ours


def to_floats(coefficients: list[float]) -> list[float]:
    return [float(root) for root in logcf.real_roots(coefficients, order="high")]


def quadratics() -> Iterator[Row]:
    draw = random.Random(0)
    sizes: dict[str, Callable[[int, int], float]] = {"integers": draw.randint, "floats": draw.uniform}
    for kind, size in sizes.items():
        # The signs make both roots real.
        inputs = [[size(1, 100), size(1, 100), -size(1, 100)] for _ in range(100)]
        assert all(np.allclose(to_floats(p), np.sort(np.roots(p))) for p in inputs)
        rival, ours = race(np.roots, to_floats, inputs)
        yield f"`real_roots` and `float`, a quadratic of {kind}", "`numpy.roots`", rival, ours


def microseconds(seconds: float) -> str:
    return f"{seconds * 1e6:,.0f} µs" if seconds >= 1e-4 else f"{seconds * 1e6:.3g} µs"


def main() -> None:
    print(f"Python {platform.python_version()}, NumPy {np.__version__}, SymPy {sympy.__version__}.\n")
    print("| For each polynomial | Rival | Its time | logcf | Faster by |\n|---|---|--:|--:|--:|")
    for section in (arrays, polys, quadratics):
        for task, name, rival, ours in section():
            print(
                f"| {task} | {name} | {microseconds(rival)} | {microseconds(ours)} | {rival / ours:.1f}× |", flush=True
            )


if __name__ == "__main__":
    main()
