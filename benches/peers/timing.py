"""Runs logcf and the peers, and times them."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from dataclasses import dataclass, field
from pathlib import Path

from cases import Case
from check import Json, check

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
FOLDER = ROOT / "target" / "peers"
# What logcf may spend, beyond a cap, on starting, reading and printing.
OVERHEAD_SECONDS = 1.0
# A run is repeated until it has taken this long in all, at most five times, and the least time counts.
REPEAT_SECONDS = 0.5


@dataclass
class Timing:
    """With `capped`, the run was stopped and `seconds` is only a lower bound."""

    seconds: float
    capped: bool = False
    failed: bool = False
    roots: int | None = None
    whole_seconds: float = 0
    peak_bytes: int | None = None
    answers: list[Json] = field(default_factory=list)


def build(name: str, *flags: str) -> Path:
    """Builds logcf for release, and keeps a copy under `name`."""
    command = ["cargo", "build", "--release", "--locked", "-p", "logcf-cli", "--message-format=json-render-diagnostics"]
    printed = subprocess.check_output([*command, *flags], cwd=ROOT, text=True)
    [binary] = filter(None, (json.loads(line).get("executable") for line in printed.splitlines()))
    return Path(shutil.copy(binary, FOLDER / name))


def memory_meter(report: Path) -> list[str]:
    """GNU time, where there is one. A child of this process would inherit its much larger peak."""
    tool = shutil.which("gtime") or (shutil.which("time") if sys.platform == "linux" else None)
    return [tool, "--quiet", "--format=%M", f"--output={report}"] if tool else []


def run_logcf(binary: Path, flags: list[str], cap: float, without: str = "") -> Timing:
    """One run on input.txt, which leaves its answers in answers.jsonl. The time is the whole process's."""
    report = FOLDER / "peak.txt"
    meter = memory_meter(report)
    command = [*meter, str(binary), "--format=json", f"--timeout={cap + OVERHEAD_SECONDS}", *flags]
    with (FOLDER / "answers.jsonl").open("w") as answers:
        start = time.perf_counter()
        done = subprocess.run(
            [*command, "-f", FOLDER / "input.txt"],
            stdout=answers,
            stderr=subprocess.PIPE,
            text=True,
            env=os.environ | ({"LOGCF_WITHOUT": without} if without else {}),
            check=False,
        )
        seconds = time.perf_counter() - start
    if done.returncode == 3 and "--timeout" in done.stderr:
        return Timing(cap, capped=True)
    if done.returncode:
        print(done.stderr, file=sys.stderr)
        return Timing(cap, failed=True)
    return Timing(seconds, whole_seconds=seconds, peak_bytes=1024 * int(report.read_text()) if meter else None)


def read_answers() -> list[Json]:
    return [json.loads(line) for line in (FOLDER / "answers.jsonl").read_text().splitlines()]


def time_logcf(binary: Path, case: Case, cap: float, *flags: str, sample: int | None, without: str = "") -> Timing:
    """The library's time on one thread, as `--stats` gives it. The answers are checked."""
    (FOLDER / "input.txt").write_text(case.expressions)
    runs: list[Timing] = []
    while len(runs) < 5 and sum(run.whole_seconds for run in runs) < REPEAT_SECONDS:
        run = run_logcf(binary, ["--stats", "--threads=1", *flags], cap, without)
        if run.capped or run.failed:
            return run
        printed = (FOLDER / "answers.jsonl").read_text()
        run.seconds = sum(map(float, re.findall(r'"seconds":([\d.]+)', printed)))
        runs.append(run)
    best = min(runs, key=lambda run: run.seconds)
    best.answers = read_answers()
    check(case, best.answers, sample)
    return best


def time_verifier(binary: Path, case: Case, answers: list[Json]) -> Timing:
    """The whole process of `logcf verify` on one thread. It fails unless the answers pass."""
    (FOLDER / "input.txt").write_text(case.expressions)
    (FOLDER / "answers.jsonl").write_text("".join(json.dumps(answer) + "\n" for answer in answers))
    command = [str(binary), "verify", "--threads=1", "-f", "input.txt", "--answers", "answers.jsonl"]
    runs: list[float] = []
    while len(runs) < 5 and sum(runs) < REPEAT_SECONDS:
        start = time.perf_counter()
        if subprocess.run(command, cwd=FOLDER, stdout=subprocess.DEVNULL, check=False).returncode:
            return Timing(0, failed=True)
        runs.append(time.perf_counter() - start)
    return Timing(min(runs))


def time_peer(peer: str, case: Case, cap: float, digits: int | None = None) -> Timing:
    file = FOLDER / "coefficients.txt"
    file.write_text(case.coefficients)
    command = [sys.executable, str(HERE / "peer.py"), peer, str(file), str(cap), *([str(digits)] if digits else [])]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode == -signal.SIGALRM:
        return Timing(cap, capped=True)
    if done.returncode:
        print(f"{peer} failed on {case.name}: {done.stderr.strip()[-300:]}", file=sys.stderr)
        return Timing(cap, failed=True)
    seconds, roots = done.stdout.split()[-2:]
    return Timing(float(seconds), roots=int(roots))
