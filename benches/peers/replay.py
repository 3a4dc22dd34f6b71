"""Times z3's two calls on algebraic numbers, through its C interface."""

import multiprocessing
import re
import time
from collections.abc import Callable, Iterator
from multiprocessing.connection import Connection
from typing import Any, TypedDict

import z3

# A fraction, or a `polynomial` in x with `lo` and `hi` around one root.
Coordinate = str | dict[str, str]
# The least time that a call is credited with, once the interface's share is taken off.
LEAST_SECONDS = 1e-6
# A call that takes longer is not repeated.
REPEAT_SECONDS = 0.01


class Call(TypedDict):
    polynomial: str
    at: dict[str, Coordinate]


def expression(text: str, names: list[str]) -> Any:
    """An expanded polynomial in the numbered variables of `names`."""

    def factor(text: str) -> Any:
        name, _, exponent = text.partition("^")
        if name not in names:
            return z3.RealVal(text)
        variable = z3.Var(names.index(name), z3.RealSort())
        return variable ** z3.RealVal(exponent) if int(exponent or 1) > 1 else variable

    terms = re.findall(r"([+-]?)([^+-]+)", text.replace(" ", ""))
    return z3.Sum([z3.Product([z3.RealVal(f"{sign}1".lstrip("+")), *map(factor, t.split("*"))]) for sign, t in terms])


def number(value: Coordinate) -> Any:
    if isinstance(value, str):
        return z3.RealVal(value)
    context, p = z3.main_ctx(), expression(value["polynomial"], ["x"])
    lo, hi = z3.RealVal(value["lo"]), z3.RealVal(value["hi"])
    roots = z3.AstVector(z3.Z3_algebraic_roots(context.ref(), p.ast, 0, None), context)
    below = z3.Z3_algebraic_lt
    return next(x for x in roots if below(context.ref(), lo.ast, x.ast) and below(context.ref(), x.ast, hi.ast))


def timed(function: Callable[..., int], *arguments: object) -> tuple[float, int]:
    start = time.perf_counter()
    result = function(*arguments)
    return time.perf_counter() - start, result


def answer(calls: list[Call], is_sign: bool, runs: int, out: Connection) -> None:
    """Sends each call's seconds and its sign or number of roots, after a `None` when its point is ready."""
    # The bare function, since z3's wrapper would add its checks to the time.
    wrapper, context = z3.Z3_algebraic_eval if is_sign else z3.Z3_algebraic_roots, z3.main_ctx()
    function, convert = wrapper.__defaults__[0].f, z3.Z3_algebraic_eval.__defaults__[0].f
    for call in calls:
        p, least, result = expression(call["polynomial"], [*call["at"], "x"]), float("inf"), 0
        for run in range(runs):
            # A fresh point each time, since z3 refines the one that it is given.
            point = [number(value) for value in call["at"].values()]
            values = (z3.Ast * len(point))(*(x.ast for x in point))
            if run == 0:
                out.send(None)
            seconds, result = timed(function, context.ref(), p.ast, len(point), values)
            if not is_sign:
                result = len(z3.AstVector(result, context))
            # With no values, this only converts the polynomial, which z3's solver does not pay for.
            overhead, _ = timed(convert, context.ref(), p.ast, 0, None)
            least = min(least, max(seconds - overhead, LEAST_SECONDS))
            if seconds > REPEAT_SECONDS:
                break
        out.send((least, result))


def replay(calls: list[Call], is_sign: bool, cap: float, runs: int) -> Iterator[tuple[float, int | None]]:
    """Each call's seconds and answer, or `cap` and `None` where z3 had to be stopped."""
    done = 0
    while done < len(calls):
        inward, outward = multiprocessing.Pipe(duplex=False)
        worker = multiprocessing.Process(target=answer, args=(calls[done:], is_sign, runs, outward))
        worker.start()
        outward.close()
        in_time = True
        while in_time and done < len(calls):
            inward.recv()
            in_time = inward.poll(cap)
            yield inward.recv() if in_time else (cap, None)
            done += 1
        worker.kill()
        worker.join()
