"""Times one peer on one thread: `peer.py PEER FILE CAP [DIGITS]` prints seconds and the distinct real roots.

FILE holds one polynomial a line in FLINT's text format. The timed work is square-free factorisation
and isolation; for PARI, only the count. With DIGITS, FLINT and PARI find the roots to that precision,
and the input must be square-free. Conversion is not timed.
A pass that outlasts CAP seconds ends the process with SIGALRM.
"""

import ctypes
import math
import signal
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

Job = Callable[[], int]


def bits_in(digits: int) -> int:
    return math.ceil(digits * math.log2(10))


def flint_job(lines: list[str], digits: int | None = None) -> list[Job]:
    import flint

    libs = Path(flint.__file__).parent.parent / "python_flint.libs"
    lib = ctypes.CDLL(str(next(libs.glob("libflint*"))))
    word = ctypes.c_long

    def job(line: str) -> Job:
        # Layouts: fmpz_poly is (coeffs, alloc, length); fmpz_poly_factor is (c, p, exp, num, alloc).
        poly, factors, size = (word * 3)(), (word * 5)(), int(line.split()[0])
        lib.fmpz_poly_init(poly)
        lib.fmpz_poly_set_str(poly, line.encode())
        exact, starts, scales = (word * (2 * size))(*[0, 1] * size), (word * size)(), (word * size)()
        points, intervals = (word * 1)(), (word * 1)()

        def run() -> int:
            lib.fmpz_poly_factor_init(factors)
            lib.fmpz_poly_factor_squarefree(factors, poly)
            count = 0
            for i in range(factors[3]):
                factor = ctypes.c_void_p(factors[1] + i * ctypes.sizeof(poly))
                lib.fmpz_poly_isolate_real_roots(exact, points, starts, scales, intervals, factor)
                count += points[0] + intervals[0]
            lib.fmpz_poly_factor_clear(factors)
            return int(count)

        # An arb is six words, and is zero where they are.
        balls = (word * (6 * size))()

        def refine(digits: int) -> int:
            return int(lib.arb_fmpz_poly_real_roots(balls, poly, 0, word(bits_in(digits))))

        return partial(refine, digits) if digits else run

    return [job(line) for line in lines]


def pari_job(lines: list[str], digits: int | None = None) -> list[Job]:
    import cypari2

    pari = cypari2.Pari(size=2**28, sizemax=2**33)
    pari.default("nbthreads", 1)
    polys = [pari(f"Polrev([{','.join(line.split()[1:])}])") for line in lines]

    def run(p: Any) -> int:
        return len(p.polrootsreal(precision=bits_in(digits))) if digits else int(p.polsturm())

    return [partial(run, p) for p in polys]


def sage_job(lines: list[str]) -> list[Job]:
    from sage.all__sagemath_flint import ZZ, PolynomialRing
    from sage.rings.polynomial.real_roots import real_roots

    ring = PolynomialRing(ZZ, "x")
    polys = [ring([ZZ(word) for word in line.split()[1:]]) for line in lines]
    return [partial(lambda p: len(real_roots(p)), p) for p in polys]


def main() -> None:
    peer, file, cap, *digits = sys.argv[1:]
    places = int(digits[0]) if digits else None
    prepare: dict[str, Callable[[list[str]], list[Job]]] = {
        "FLINT": partial(flint_job, digits=places),
        "PARI": partial(pari_job, digits=places),
        "Sage": sage_job,
    }
    jobs = prepare[peer](Path(file).read_text().splitlines())
    # The default action stops C code too, which a handler in Python would have to wait for.
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    times: list[float] = []
    while sum(times) < 0.3 and len(times) < 50:
        signal.setitimer(signal.ITIMER_REAL, float(cap))
        start = time.perf_counter()
        count = sum(job() for job in jobs)
        times.append(time.perf_counter() - start)
    signal.setitimer(signal.ITIMER_REAL, 0)
    print(min(times), count)


if __name__ == "__main__":
    main()
