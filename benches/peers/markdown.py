"""Figures and tables as Markdown."""

import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import floor, log10
from pathlib import Path
from statistics import geometric_mean

from timing import Timing


def rounded(x: float, digits: int = 3) -> str:
    places = digits - 1 - floor(log10(x))
    return f"{round(x, places):,.{max(places, 0)}f}"


def duration(seconds: float) -> str:
    if seconds >= 1:
        return f"{rounded(seconds)} s"
    return f"{rounded(seconds * 1e3)} ms" if seconds >= 1e-3 else f"{rounded(seconds * 1e6)} µs"


def shown(timing: Timing) -> str:
    if timing.failed:
        return "failed"
    return (
        f"> {timing.seconds:.2g} s"
        if timing.capped and timing.seconds < 10
        else "> " * timing.capped + duration(timing.seconds)
    )


def megabytes(timing: Timing) -> str:
    return f"{timing.peak_bytes / 1e6:.0f} MB" if timing.peak_bytes else "–"


@dataclass
class Ratio:
    """How many times longer one run took than another. `at_least` where the longer one was capped."""

    value: float
    at_least: bool

    def __str__(self) -> str:
        return f"{'> ' * self.at_least}{rounded(self.value, 3 if self.value >= 1 else 2)}×"


def ratio(slow: Timing, fast: Timing) -> Ratio | None:
    if slow.failed or fast.failed or fast.capped:
        return None
    return Ratio(slow.seconds / fast.seconds, slow.capped)


def mean(ratios: Sequence[Ratio | None]) -> Ratio | None:
    """The geometric mean, or nothing where any is missing: leaving a case out would flatter the rest."""
    known = [r for r in ratios if r]
    if not known or len(known) < len(ratios):
        return None
    return Ratio(geometric_mean(r.value for r in known), any(r.at_least for r in known))


def least(ratios: Sequence[Ratio | None]) -> Ratio | None:
    return min((r for r in ratios if r), key=lambda r: r.value) if mean(ratios) else None


def table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Also shows each row on standard error as it is measured. A table without rows is empty."""

    def line(cells: Sequence[object]) -> str:
        return "| " + " | ".join("–" if cell is None else str(cell) for cell in cells) + " |\n"

    body = ""
    for row in rows:
        print(line(row), end="", file=sys.stderr, flush=True)
        body += line(row)
    return body and line(headings) + "|---|" + "--:|" * (len(headings) - 1) + "\n" + body + "\n"


def update(page: Path, name: str, tables: str) -> None:
    """Replaces what stands between the section's `begin` and `end` comments."""
    before, begin, rest = page.read_text().partition(f"<!-- begin {name} -->\n")
    _, end, after = rest.partition(f"<!-- end {name} -->")
    if end:
        page.write_text(f"{before}{begin}\n{tables}{end}{after}")
    else:
        print(f"{page} has no place for the section {name}", file=sys.stderr)
