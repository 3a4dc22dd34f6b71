"""The measurements. Each section returns its tables."""

import hashlib
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from pathlib import Path

import cases
from cases import Case
from chart import Row, chart
from check import check, count, require
from markdown import Ratio, duration, least, mean, megabytes, ratio, shown, table
from timing import FOLDER, Timing, build, read_answers, run_logcf, time_logcf, time_peer, time_verifier

PEERS = ("PARI", "Sage", "FLINT")
VARIANTS = ("--kernel=avx2", "--kernel=portable", "--backend=malachite", "--backend=ibig")
ACCELERATORS = ("machine", "centre", "bisection", "floats", "signs", "zoom", "pivot", "packed")
# Outside the race, exact signs are taken at about so many roots: all of them would outlast the measurements.
SAMPLE = 10
# The cap for logcf's default settings, which no case should come near.
PATIENCE_SECONDS = 300.0
# A run for digits is repeated in one process up to this time, and this often.
WARM_SECONDS, MOST_COPIES = 0.02, 200

Cells = Sequence[object]


@dataclass
class Bench:
    cap: float
    only: re.Pattern[str]
    given_binary: Path | None
    given_internals: Path | None
    measured: dict[str, Timing] = field(default_factory=dict)
    svg: str = ""

    @cached_property
    def binary(self) -> Path:
        return self.given_binary or build("logcf")

    @cached_property
    def internals(self) -> Path:
        return self.given_internals or build("logcf-internals", "--features=internals")

    def chosen(self, all_cases: list[Case]) -> list[Case]:
        return [case for case in all_cases if self.only.search(case.name)]

    @cached_property
    def suites(self) -> dict[str, list[Case]]:
        return {name: chosen for name, suite in cases.SUITES.items() if (chosen := self.chosen(suite))}

    def default_run(self, case: Case) -> Timing:
        """logcf with its default settings, measured once for all sections, with every root checked."""
        if case.name not in self.measured:
            self.measured[case.name] = time_logcf(self.binary, case, PATIENCE_SECONDS, sample=None)
        return self.measured[case.name]


def race(bench: Bench) -> str:
    """logcf beside FLINT, PARI and Sage, then its other kernels and backends beside the same peers."""
    results: dict[str, list[Row]] = {suite: [] for suite in bench.suites}
    leads: dict[tuple[str, str], Ratio | None] = {}

    def rows(suite: str) -> Iterator[Cells]:
        for case in bench.suites[suite]:
            ours, peers, cap = bench.default_run(case), {}, bench.cap
            for peer in PEERS:
                timing = peers[peer] = time_peer(peer, case, cap)
                # Only the fastest decides the ratio, so the later ones need not run much longer.
                cap = cap if timing.failed else min(cap, max(1, 2 * timing.seconds))
            rival = min(peers.values(), key=lambda t: (t.failed, t.seconds))
            ahead = leads[case.name, ""] = ratio(rival, ours)
            # The machine's speed drifts, so these run now.
            for flag in VARIANTS:
                leads[case.name, flag] = ratio(rival, time_logcf(bench.binary, case, bench.cap, flag, sample=SAMPLE))
            results[suite].append((case.name, {"logcf": ours, **peers}, ahead))
            cells = (shown(t) + (" (miscounts)" if t.roots not in (None, case.roots) else "") for t in peers.values())
            yield [case.name, shown(ours), *cells, ahead]

    def summary(flag: str) -> Cells:
        cells: list[object] = [f"`{flag.replace('=', ' ')}`" if flag else "Default"]
        for suite in bench.suites.values():
            ratios = [leads[case.name, flag] for case in suite]
            cells += [mean(ratios), least(ratios)]
        return cells

    tables = "".join(table([f"`{suite}`", "logcf", *PEERS, "Ahead by"], rows(suite)) for suite in bench.suites)
    if not tables:
        return ""
    bench.svg = chart(results)
    headings = ["Ahead of the best peer", *(f"`{suite}` {kind}" for suite in results for kind in ("mean", "least"))]
    return table(headings, map(summary, ("", *VARIANTS))) + tables


def paper(bench: Bench) -> str:
    """The paper's own tables: its algorithm beside the default strategy."""

    def row(case: Case) -> Cells:
        auto = time_logcf(bench.binary, case, PATIENCE_SECONDS, sample=SAMPLE)
        plain = time_logcf(bench.binary, case, bench.cap / 2, "--strategy=paper", sample=SAMPLE)
        agree = not plain.answers or count(plain.answers) == count(auto.answers)
        require(agree, case, "both strategies find as many roots")
        return [case.name, count(auto.answers), shown(plain), shown(auto), ratio(plain, auto)]

    raced = {case.name for case in cases.SUITES["paper"]}
    others = [case for case in bench.chosen(cases.PAPER_TABLES) if case.name not in raced]
    return table(["Case", "Roots", "`Paper`", "`Auto`", "Ratio"], map(row, others))


def accelerators(bench: Bench) -> str:
    """How many times slower each suite gets with one accelerator switched off."""
    every = [case for suite in bench.suites.values() for case in suite]
    if not every:
        return ""
    losses: dict[str, dict[str, Ratio | None]] = {name: {} for name in ACCELERATORS}
    # The machine's speed drifts, so the runs of one case stay together.
    for case in every:
        whole = time_logcf(bench.internals, case, PATIENCE_SECONDS, sample=SAMPLE)
        cap = max(bench.cap / 5, 3 * whole.seconds)
        for name, slower in losses.items():
            slower[case.name] = ratio(time_logcf(bench.internals, case, cap, sample=SAMPLE, without=name), whole)

    def row(name: str) -> Cells:
        slower = losses[name]
        worst = max(slower, key=lambda case: r.value if (r := slower[case]) else 0)
        means = (mean([slower[case.name] for case in suite]) for suite in bench.suites.values())
        return [f"`{name}`", *means, worst, slower[worst]]

    headings = ["Without", *(f"`{suite}` mean" for suite in bench.suites), "Worst case", "Slower by"]
    return table(headings, map(row, ACCELERATORS))


def threads(bench: Bench) -> str:
    """One thread beside two. The answers must be the same."""

    def row(case: Case, whole: bool) -> Cells:
        (FOLDER / "input.txt").write_text(case.expressions)
        runs: dict[int, list[Timing]] = {1: [], 2: []}
        digests = set()
        for number in 11 * list(runs):
            run = run_logcf(bench.binary, [f"--threads={number}", *([] if whole else ["--stats"])], PATIENCE_SECONDS)
            if whole:
                digests.add(hashlib.sha256((FOLDER / "answers.jsonl").read_bytes()).digest())
            else:
                run.seconds = read_answers()[0]["stats"]["seconds"]
            runs[number].append(run)
        require(len(digests) <= 1, case, "the answer is the same on any number of threads")
        check(case, read_answers(), SAMPLE)
        one, two = (min(timings, key=lambda timing: timing.seconds) for timings in runs.values())
        timed = "Whole process" if whole else "Library"
        return [case.name, timed, shown(one), shown(two), ratio(one, two), megabytes(two)]

    def rows() -> Iterator[Cells]:
        for case in bench.chosen(cases.THREADS):
            # The library's times for a batch overlap, so only the whole process shows its gain.
            if case.expressions.count(";") == 1:
                yield row(case, whole=False)
            yield row(case, whole=True)

    return table(["Case", "Timed", "One thread", "Two", "Gain", "Peak memory on two"], rows())


def memory(bench: Bench) -> str:
    """The most resident memory that any case of a suite takes, for the whole process."""

    def row(suite: str) -> Cells:
        case = max(bench.suites[suite], key=lambda case: bench.default_run(case).peak_bytes or 0)
        return [f"`{suite}`", case.name, megabytes(bench.default_run(case))]

    return table(["Suite", "Largest case", "Peak memory"], map(row, bench.suites))


def costs(label: str, run: Timing) -> Cells:
    return [label, count(run.answers), shown(run), duration(run.whole_seconds) if run.answers else None, megabytes(run)]


COST_HEADINGS = ["Case", "Roots", "Library", "Whole process", "Peak memory"]


def small(bench: Bench) -> str:
    """Batches of the low degrees that solvers and geometry kernels send, beside PARI and FLINT."""

    def row(case: Case) -> Cells:
        ours = time_logcf(bench.binary, case, PATIENCE_SECONDS, sample=SAMPLE)
        pari, flint = (time_peer(peer, case, bench.cap) for peer in ("PARI", "FLINT"))
        require(pari.roots in (None, count(ours.answers)), case, "PARI counts as many roots")
        best = min(pari, flint, key=lambda timing: (timing.failed, timing.seconds))
        return [case.name, shown(ours), shown(pari), shown(flint), ratio(best, ours)]

    return table(["500 polynomials", "logcf", "PARI", "FLINT", "Ahead by"], map(row, bench.chosen(cases.SMALL)))


def large(bench: Bench) -> str:
    """Ten times the sizes of the race, and more."""
    runs = ((c.name, time_logcf(bench.binary, c, PATIENCE_SECONDS, sample=SAMPLE)) for c in bench.chosen(cases.LARGE))
    return table(COST_HEADINGS, (costs(*run) for run in runs))


def digits(bench: Bench) -> str:
    """All real roots to many digits, beside PARI's polrootsreal and FLINT's arb_fmpz_poly_real_roots."""

    def ours(case: Case, places: int) -> Timing:
        return time_logcf(bench.binary, case, PATIENCE_SECONDS, f"--digits={places}", sample=SAMPLE)

    def warm(case: Case, places: int) -> Timing:
        """A short run is repeated in one process, as the peers' are, and the mean counts."""
        once = ours(case, places)
        copies = min(MOST_COPIES, int(WARM_SECONDS / once.seconds))
        if copies < 2 or case.roots is None:
            return once
        batch = ours(Case(case.name, case.roots * copies, lambda: case.polynomials * copies), places)
        return replace(batch, seconds=batch.seconds / copies)

    def row(case: Case, places: int) -> Cells:
        run, peers = warm(case, places), [time_peer(peer, case, bench.cap, places) for peer in ("PARI", "FLINT")]
        return [case.name, places, shown(run), *map(shown, peers), least([ratio(peer, run) for peer in peers])]

    rows = [row(case, places) for case in bench.chosen(cases.DIGITS) for places in (50, 1000)]
    rows += [row(case, 20_000) for case in bench.chosen(cases.LONG_DIGITS)]
    long = (costs(f"{case.name} to 100,000 digits", ours(case, 100_000)) for case in bench.chosen([cases.QUINTIC]))
    return table(["Case", "Digits", "logcf", "PARI", "FLINT", "Ahead by"], rows) + table(COST_HEADINGS, long)


def ranges(bench: Bench) -> str:
    """Ranges that hold ten roots, beside isolating them all."""

    def rows(case: Case) -> Iterator[Cells]:
        whole = time_logcf(bench.binary, case, PATIENCE_SECONDS, sample=SAMPLE)
        located = time_logcf(bench.binary, case, PATIENCE_SECONDS, "--digits=10", sample=SAMPLE)
        values = [Fraction(root["decimal"]) for root in located.answers[0]["roots"]]
        # The ends lie halfway between roots, so that they owe nothing to the intervals of the search.
        ends = [values[0] / 2, *((a + b) / 2 for a, b in pairwise(values)), values[-1] + 1]
        for first in (0, len(values) // 2 - 5, len(values) - 10):
            span = f"{float(ends[first]):.5g}:{float(ends[first + 10]):.5g}"
            part = time_logcf(bench.binary, replace(case, roots=10), PATIENCE_SECONDS, f"--range={span}", sample=None)
            yield [f"{first + 1} to {first + 10}", f"`{span}`", shown(part), f"{part.seconds / whole.seconds:.0%}"]

    all_rows = (row for case in bench.chosen([cases.RANGE]) for row in rows(case))
    return table([f"Roots of {cases.RANGE.name}", "`--range`", "Time", "Share of the time for all"], all_rows)


def verifying(bench: Bench) -> str:
    """`logcf verify` on the answers of the race, beside the process that made them."""

    def row(suite: str) -> Cells:
        times, ratios = {}, []
        for case in bench.suites[suite]:
            solved = bench.default_run(case)
            checked = times[case.name] = time_verifier(bench.binary, case, solved.answers)
            require(not checked.failed, case, "logcf verify accepts the answer")
            ratios.append(Ratio(checked.seconds / solved.whole_seconds, at_least=False))
        slowest = max(times, key=lambda name: times[name].seconds)
        return [suite, slowest, shown(times[slowest]), mean(ratios), max(ratios, key=lambda r: r.value)]

    return table(["Suite", "Slowest case", "Its time", "Over solving, mean", "At most"], map(row, bench.suites))


SECTIONS = {
    f.__name__: f for f in (race, memory, paper, accelerators, threads, small, large, digits, ranges, verifying)
}
