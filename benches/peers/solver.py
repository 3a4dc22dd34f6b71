"""Races logcf against z3 on an SMT solver's calls: signs at a point, and roots over a point.

The calls are generated from a seed, or read from a folder. There, each `signs*.jsonl` and `lifts*.jsonl` has lines like

    {"polynomial": "a*x^2 - b", "at": {"a": {"polynomial": "x^2 - 2", "lo": "1", "hi": "3/2"}, "b": "1/3"}}

and each `*.txt` has an integer polynomial in `x` on each line. Polynomials are expanded. Neither side is timed for
reading them or the point, and both must give the same sign or number of roots.
"""

import argparse
import json
import math
import random
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean

from check import WrongAnswer
from markdown import Ratio, duration, table, update
from replay import Call, Coordinate, replay
from timing import FOLDER, build

# Each side's least time of so many runs counts.
RUNS = 3

Exponents = tuple[int, ...]
Terms = dict[Exponents, int]


def written(terms: Terms, names: str) -> str:
    def term(exponents: Exponents, c: int) -> str:
        return "*".join([str(c), *(f"{name}^{e}" for name, e in zip(names, exponents, strict=True) if e)])

    return " + ".join(term(*item) for item in terms.items() if item[1]).replace("+ -", "- ")


def times(p: Terms, q: Terms) -> Terms:
    product: Terms = {}
    for left, c in p.items():
        for right, d in q.items():
            key = tuple(i + j for i, j in zip(left, right, strict=True))
            product[key] = product.get(key, 0) + c * d
    return product


def radical(scale: int, shift: int, n: int, k: int) -> Coordinate:
    """The number (shift + n^(1/k)) / scale, in an interval some twenty bits long."""
    terms: Terms = {(j,): math.comb(k, j) * scale**j * (-shift) ** (k - j) for j in range(k + 1)}
    terms[(0,)] -= n
    below = math.floor((shift + n ** (1 / k)) / scale * 2**20)
    return {"polynomial": written(terms, "x"), "lo": f"{below - 1}/{2**20}", "hi": f"{below + 2}/{2**20}"}


def generated(kind: str, count: int, rng: random.Random) -> Iterator[Call]:
    """Calls at a, b = a related radical, and c = a fraction. Nine radicals in ten are square roots.

    Three signs in ten are zero, and one lift in ten has a double root.
    """
    for _ in range(count):
        n, k = rng.choice([2, 3, 5, 6, 7, 11]), 2 if rng.random() < 0.9 else rng.randint(3, 6)
        scale, shift = rng.randint(1, 9), rng.randint(-9, 9)
        at = {
            "a": radical(1, 0, n, k),
            "b": radical(scale, shift, n, k),
            "c": f"{rng.randint(-9, 9)}/{rng.randint(1, 16)}",
        }
        top = 0 if kind == "signs" else rng.choice([1, 1, 1, 2, 2, 4])
        most = (rng.choice([2, 2, 4, 12]), rng.randint(0, 2), 2, top)
        terms: Terms = {
            tuple(rng.randint(0, e) for e in most): rng.randint(-999, 999) for _ in range(rng.randint(2, 12))
        }
        terms[(1, 0, 0, top)] = rng.randint(1, 999)
        if kind == "signs" and rng.random() < 0.3:
            terms = times(terms, {(0, 1, 0, 0): scale, (1, 0, 0, 0): -1, (0, 0, 0, 0): -shift})
        elif kind == "lifts" and rng.random() < 0.1:
            terms = times(terms, {(0, 0, 0, 2): 1, (1, 0, 0, 1): -2, (2, 0, 0, 0): 1})
        polynomial = written(terms, "abcx")
        yield {"polynomial": polynomial, "at": {name: value for name, value in at.items() if name in polynomial}}


def question(call: Call) -> str:
    def number(value: Coordinate) -> str:
        return value if isinstance(value, str) else f"root({value['polynomial']}, {value['lo']}, {value['hi']})"

    values = ", ".join(f"{name} = {number(value)}" for name, value in call["at"].items())
    return call["polynomial"] + (f" where {values}" if values else "") + ";\n"


def ask(logcf: Path, calls: list[Call], is_sign: bool) -> list[tuple[float, int]]:
    """Each call's seconds, and its sign or number of roots."""
    command = [str(logcf), "--format", "json", "--stats", "--threads", "1", *(["--eval", "--sign"] if is_sign else [])]
    text = "".join(map(question, calls))
    runs = [map(json.loads, subprocess.check_output(command, input=text, text=True).splitlines()) for _ in range(RUNS)]
    return [
        (min(answer["stats"]["seconds"] for answer in each), each[0]["sign"] if is_sign else len(each[0]["roots"]))
        for each in zip(*runs, strict=True)
    ]


def read(folder: Path) -> Iterator[tuple[str, list[Call]]]:
    for file in sorted(folder.iterdir()):
        if file.suffix == ".jsonl":
            yield file.stem, [json.loads(line) for line in file.read_text().splitlines()]
        elif file.suffix == ".txt":
            yield file.stem, [{"polynomial": line.rstrip(";"), "at": {}} for line in file.read_text().splitlines()]


def row(logcf: Path, name: str, calls: list[Call], cap: float) -> list[object]:
    is_sign = name.startswith("signs")
    theirs, ours = list(replay(calls, is_sign, cap, RUNS)), ask(logcf, calls, is_sign)
    for line, ((_, expected), (_, found)) in enumerate(zip(theirs, ours, strict=True), 1):
        if expected not in (None, found):
            raise WrongAnswer(f"{name}, call {line}: z3 gives {expected}, and logcf {found}")
    z3_times, own_times = ([max(seconds, 1e-9) for seconds, _ in side] for side in (theirs, ours))
    z3_mean, own_mean = geometric_mean(z3_times), geometric_mean(own_times)
    capped = any(answer is None for _, answer in theirs)
    ratios = Ratio(z3_mean / own_mean, capped), Ratio(sum(z3_times) / sum(own_times), capped)
    return [name, len(calls), duration(own_mean), duration(z3_mean), *ratios]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", nargs="?", type=Path, help="recorded calls, in place of generated ones")
    parser.add_argument("--binary", type=Path, help="measure this logcf, and build none")
    parser.add_argument("--count", type=int, default=500, help="generated calls of each kind")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--cap", type=float, default=3, help="z3 is stopped after these seconds, which then count")
    parser.add_argument("--update", type=Path, metavar="PAGE", help="rewrite its section z3, as in docs/algebraic.md")
    args = parser.parse_args()
    if args.folder and not args.folder.is_dir():
        parser.error(f"no such folder: {args.folder}")
    if args.update and not args.update.is_file():
        parser.error(f"no such page: {args.update}")
    FOLDER.mkdir(parents=True, exist_ok=True)
    logcf, rng = args.binary or build("logcf"), random.Random(args.seed)
    made = ((kind, list(generated(kind, args.count, rng))) for kind in ("signs", "lifts"))
    rows = (row(logcf, name, calls, args.cap) for name, calls in (read(args.folder) if args.folder else made) if calls)
    try:
        tables = table(["Calls", "Count", "logcf", "z3", "Ahead by", "In total"], rows)
    except WrongAnswer as error:
        print(f"WRONG ANSWER in {error}", file=sys.stderr)
        return 1
    if not tables:
        parser.error("there are no calls to race")
    print(tables, end="")
    if args.update:
        update(args.update, "z3", tables)
    return 0


if __name__ == "__main__":
    sys.exit(main())
