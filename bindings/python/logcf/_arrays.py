"""`roots_array`: cuts an array into blocks of doubles for the compiled half, and shares them among threads."""

from __future__ import annotations

import math
import operator
import os
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from ._errors import WrongType
from ._logcf import real_roots, solve_rows

if TYPE_CHECKING:
    import numpy
    from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = "NDArray[Any]"
# Called now and then during a block, to end it by raising.
Check: TypeAlias = Callable[[], None] | None

# A block has this many rows times their width squared: a millisecond or two of work, which fits the cache.
BLOCK_WORK = 1 << 18
# Every integer below this in size is a double.
EXACT_INTEGERS = 2.0**53


def roots_array(
    rows: ArrayLike,
    order: Literal["low", "high"] = "low",
    lo: ArrayLike | None = None,
    hi: ArrayLike | None = None,
    threads: int | None = None,
) -> NDArray[numpy.float64]:
    """The real roots of many polynomials: coefficients of shape (..., d + 1) to doubles of shape (..., d).

    A row of the result holds the roots, correctly rounded, ascending and repeated by multiplicity, and then NaN.
    `order` says whether the constant is the first coefficient ("low") or the last ("high"). `lo` and `hi` are
    the ends of a closed range, and broadcast over the rows. `threads` is by default the number of processors.

    The array may have any layout and any real type, and no value is rounded on the way in. A row that is
    zero, or holds a NaN or an infinity, raises a `ValueError` that names it.

    >>> roots_array([[-2, 0, 1], [1, 2, 1], [1, 0, 1]], hi=[0, 5, 5])
    array([[-1.41421356,         nan],
           [-1.        , -1.        ],
           [        nan,         nan]])
    """
    if order not in ("low", "high"):
        raise ValueError('order must be "low" or "high"')
    if threads is not None and operator.index(threads) < 1:
        raise ValueError("threads must be at least 1")
    return _Batch(rows, order, lo, hi).solve(threads)


class _Batch:
    def __init__(self, rows: Any, order: str, lo: Any, hi: Any) -> None:
        rows = _array(rows, "rows")
        if rows.ndim == 0 or rows.shape[-1] == 0:
            raise ValueError(f"rows must hold coefficients along their last axis, but have the shape {rows.shape}")
        self.shape: tuple[int, ...] = rows.shape[:-1]
        self.width: int = rows.shape[-1]
        self.rows = (rows[..., ::-1] if order == "high" else rows).reshape(-1, self.width)
        self.lo = None if lo is None else self.for_each_row(lo, "lo")
        self.hi = None if hi is None else self.for_each_row(hi, "hi")
        self.length = BLOCK_WORK // self.width**2 + 1

    def for_each_row(self, end: Any, name: str) -> Array:
        import numpy

        end = _array(end, name)
        try:
            return numpy.broadcast_to(end, self.shape).reshape(-1)
        except ValueError:
            raise ValueError(f"{name} of shape {end.shape} does not broadcast over the rows, {self.shape}") from None

    def solve(self, threads: int | None) -> Array:
        import numpy

        out = numpy.empty((len(self.rows), self.width - 1))
        starts = range(0, len(out), self.length)
        threads = min(len(starts), threads or _processors()) if len(starts) > 1 else 1
        if threads == 1:
            left = [self.solve_block(start, out, None) for start in starts]
        else:
            left = _on_threads(threads, starts, lambda start, check: self.solve_block(start, out, check))
        for rows in left:
            for row in rows:
                self.solve_exactly(row, out)
        return out.reshape(*self.shape, self.width - 1)

    def solve_block(self, start: int, out: Array, check: Check) -> list[int]:
        """Solves the rows that doubles hold, and returns the indices of the others."""
        import numpy

        block = slice(start, start + self.length)
        rows, inexact = _doubles(self.rows[block])
        lo, inexact_lo = (None, ()) if self.lo is None else _doubles(self.lo[block])
        hi, inexact_hi = (None, ()) if self.hi is None else _doubles(self.hi[block])
        left = sorted({*inexact, *inexact_lo, *inexact_hi})
        if left:
            rows, lo, hi = _replaced(rows, left, 1), _replaced(lo, left, 0), _replaced(hi, left, 0)
        try:
            roots = solve_rows(rows.tobytes(), self.width, _bytes(lo), _bytes(hi), check)
        except (ValueError, MemoryError) as error:
            if len(error.args) != 2 or error.args[1] is None:
                raise
            raise type(error)(f"{self.name(start + error.args[1])}: {error.args[0]}") from None
        out[block] = numpy.frombuffer(roots).reshape(len(rows), self.width - 1)
        return [start + row for row in left]

    def solve_exactly(self, row: int, out: Array) -> None:
        lo, hi = (None if end is None else end[row] for end in (self.lo, self.hi))
        try:
            roots = real_roots(self.rows[row].tolist(), lo, hi, "low")
        except (ValueError, MemoryError) as error:
            raise type(error)(f"{self.name(row)}: {error}") from None
        doubles = [x for root in roots for x in [float(root)] * root.multiplicity]
        out[row] = doubles + [math.nan] * (self.width - 1 - len(doubles))

    def name(self, row: int) -> str:
        import numpy

        return f"row {tuple(map(int, numpy.unravel_index(row, self.shape))) if len(self.shape) > 1 else row}"


def _array(values: Any, name: str) -> Array:
    """The values as a plain array, none of them rounded."""
    try:
        import numpy
    except ImportError as error:
        raise ImportError("roots_array needs NumPy: pip install numpy") from error

    array: Array = numpy.asarray(values)
    if array.dtype.kind not in "biufO":
        raise WrongType(f"{name} must hold real numbers, not {array.dtype}")
    if type(values) is numpy.ndarray:
        return array
    if hasattr(values, "filled") and numpy.ma.is_masked(values):
        return numpy.where(values.mask, math.nan, array if array.dtype.kind == "f" else array.astype(object))
    # Where integers meet floats, or do not all fit one type, NumPy rounds them to doubles.
    if array.dtype.kind == "f" and not hasattr(values, "dtype") and (abs(array.astype(float)) >= EXACT_INTEGERS).any():
        exact = numpy.asarray(values, dtype=object)
        if not all(isinstance(x, float) for x in exact.flat):
            return exact
    return array


def _doubles(values: Array) -> tuple[Array, list[int]]:
    """The nearest doubles, and the indices along the first axis where they may differ from the values."""
    import numpy

    kind, size = values.dtype.kind, values.itemsize
    if kind == "O":
        return numpy.zeros(values.shape), list(range(len(values)))
    if size <= (8 if kind == "f" else 4):
        return values.astype(float, copy=False), []
    with numpy.errstate(all="ignore"):
        doubles = values.astype(float)
    differs = doubles != values if kind == "f" else abs(doubles) >= EXACT_INTEGERS
    return doubles, differs.nonzero()[0].tolist()


def _replaced(values: Any, rows: list[int], harmless: float) -> Any:
    if values is not None:
        values = values.copy()
        values[rows] = harmless
    return values


def _bytes(values: Array | None) -> bytes:
    return b"" if values is None else values.tobytes()


def _processors() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _on_threads(threads: int, starts: range, job: Callable[[int, Check], list[int]]) -> list[list[int]]:
    """The jobs' results, or the first error in their order. No thread outlives the call, so a process may fork."""
    from concurrent.futures import CancelledError, ThreadPoolExecutor

    is_over = False

    def check() -> None:
        if is_over:
            raise CancelledError

    pool = ThreadPoolExecutor(threads, "logcf")
    try:
        return list(pool.map(lambda start: job(start, check), starts))
    finally:
        is_over = True
        pool.shutdown(cancel_futures=True)
