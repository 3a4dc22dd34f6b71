"""`roots_array`, on one machine and under Dask."""

import math
from fractions import Fraction

import dask.array as da
import numpy as np
import pytest
import sympy
from distributed import Client, LocalCluster
from logcf import real_roots, roots_array
from numpy.testing import assert_array_equal
from sympy.abc import x

NAN = math.nan


def normal(*shape):
    return np.random.default_rng(0).normal(size=shape)


def judged(row):
    p = sympy.Poly([sympy.Rational(c) for c in row[::-1].tolist()], x)
    roots = []
    for (lo, hi), multiplicity in p.intervals(eps=sympy.Rational(1, 2**100)):
        assert lo.p / lo.q == hi.p / hi.q
        roots += [lo.p / lo.q] * multiplicity
    return roots + [NAN] * (len(row) - 1 - len(roots))


@pytest.mark.parametrize("degree", [1, 2, 3, 4, 8, 20])
def test_rows_are_sympys_roots_correctly_rounded(degree):
    small = np.random.default_rng(degree).integers(-2, 3, size=(20, degree + 1))
    for rows in (normal(6, degree + 1), small[small.any(axis=1)]):
        assert_array_equal(roots_array(rows), [judged(row) for row in rows])


def test_any_layout_gives_the_same_roots():
    rows = normal(40_000, 4)
    expected = roots_array(rows, threads=1)
    assert_array_equal(expected[-1], judged(rows[-1]))
    unaligned = np.frombuffer(b"0" + rows.tobytes(), offset=1).reshape(rows.shape)
    for same in (np.asfortranarray(rows), np.repeat(rows, 2, axis=1)[:, ::2], rows.astype(">f8"), unaligned):
        assert_array_equal(roots_array(same, threads=3), expected)
    assert_array_equal(roots_array(rows[::-1, ::-1], order="high"), expected[::-1])
    assert_array_equal(
        roots_array(rows.reshape(100, -1, 4).swapaxes(0, 1)), expected.reshape(100, -1, 3).swapaxes(0, 1)
    )
    assert_array_equal(roots_array(rows[0]), expected[0], strict=True)


@pytest.mark.parametrize("dtype", ["?", "i1", "u1", "i4", "i8", "u8", "f2", "f4", "f8", "g", "O"])
def test_any_real_type_is_taken(dtype):
    rows = np.array([[0, 1, 1], [1, 1, 0]], dtype=dtype)
    assert_array_equal(roots_array(rows), np.array([[-1, 0], [-1, NAN]]), strict=True)


def test_nothing_is_rounded_on_the_way_in():
    # (x − n)² + 1 has no root. In doubles it is (x − n)², which has.
    n = 2**30
    row, plain = [n * n + 1, -2 * n, 1], [-1, 0, 1]
    cases = [np.array([row, plain]), np.array([row, plain], dtype=object), [row, [-1.0, 0.0, 1.0]]]
    if np.finfo(np.longdouble).nmant > 60:
        cases.append(np.array([row, plain]).astype(np.longdouble))
    for rows in cases:
        assert_array_equal(roots_array(rows), [[NAN, NAN], [-1, 1]])
    assert_array_equal(roots_array([[10**400, -2 * 10**400, 10**400], [Fraction(1, 3), -1, 0]]), [[1, 1], [1 / 3, NAN]])
    assert_array_equal(roots_array([[-1, 3]] * 2, hi=[Fraction(1, 3), 1 / 3]), [[1 / 3], [NAN]])
    assert_array_equal(roots_array([[-(2.0**60), 1]] * 2, lo=np.array([2**60, 2**60 + 1])), [[2.0**60], [NAN]])


def test_the_ends_broadcast():
    rows, lo = normal(2, 20_000, 4), normal(20_000) - 1
    roots = roots_array(rows)
    expected = np.sort(np.where((lo[:, None] <= roots) & (roots <= 5), roots, NAN))
    assert_array_equal(roots_array(rows, lo=lo, hi=5), expected)


def test_the_result_may_be_empty():
    assert roots_array(np.zeros((0, 4))).shape == (0, 3) and roots_array([[1], [2]]).shape == (2, 0)


@pytest.mark.parametrize("threads", [1, 4])
@pytest.mark.parametrize(("bad", "cause"), [(0, "zero"), (NAN, "NaN"), (math.inf, "infinite")])
def test_the_first_bad_row_is_named(threads, bad, cause):
    rows = normal(60_000, 4)
    rows[[34_567, 59_000]] = bad
    with pytest.raises(ValueError, match=f"^row 34567: .*{cause}"):
        roots_array(rows, threads=threads)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"rows": [[[1, 1], [1, 1]], [[0, 0], [1, 1]]]}, r"row \(1, 0\): .*zero"),
        ({"rows": [[1, 1], [None, 1]]}, "row 1: .*NoneType"),
        ({"rows": np.ma.array([[1, 1], [1, 1]], mask=[[0, 0], [0, 1]])}, "row 1"),
        ({"rows": [[1, 1]] * 2, "lo": [0, 2], "hi": 1}, "row 1: .*reversed"),
        ({"rows": [[1, 1]] * 2, "lo": [0, 1, 2]}, "broadcast"),
        ({"rows": [[1, 1j]]}, "complex"),
        ({"rows": [["1", "2"]]}, "real numbers"),
        ({"rows": [[1, 1], [1]]}, "shape"),
        ({"rows": 1}, "shape"),
        ({"rows": [[]]}, "shape"),
        ({"rows": [[1, 1]], "order": "up"}, "order"),
        ({"rows": [[1, 1]], "threads": 0}, "threads"),
    ],
)
def test_bad_input_is_a_value_error(arguments, message):
    with pytest.raises(ValueError, match=message):
        roots_array(**arguments)


def test_dask_spreads_rows_and_roots_over_processes():
    local = "127.0.0.1"
    addresses = {"host": local, "dashboard_address": f"{local}:0", "worker_dashboard_address": f"{local}:0"}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, processes=True, **addresses) as cluster,
        Client(cluster) as client,
    ):
        rows = da.random.default_rng(0).normal(size=(100_000, 4), chunks=(25_000, -1))
        roots = rows.map_blocks(roots_array, threads=1, chunks=(rows.chunks[0], 3), dtype=float)
        assert roots.shape == (100_000, 3)
        assert_array_equal(roots.compute(), roots_array(rows.compute()))
        assert client.submit(real_roots, "x^3 - 2x").result() == real_roots("x^3 - 2x")
        with pytest.raises(ValueError, match="row 0"):
            client.submit(roots_array, np.zeros((1, 3))).result()
