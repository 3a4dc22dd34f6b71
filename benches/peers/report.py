"""Measures logcf, beside FLINT, PARI and Sage where they do the same job, and prints Markdown tables.

Each section is also saved under target/peers/. With --update, it replaces what stands between the lines
<!-- begin SECTION --> and <!-- end SECTION --> of a page, and race.svg is written beside that page.
"""

import argparse
import os
import platform
import re
import subprocess
import sys
import time
from importlib.metadata import version
from pathlib import Path

import cypari2
import flint

from check import WrongAnswer
from markdown import table, update
from sections import SECTIONS, Bench
from timing import FOLDER


def machine(bench: Bench) -> str:
    """The hardware and the versions."""
    info = Path("/proc/cpuinfo").read_text() if sys.platform == "linux" else ""
    model = re.search(r"model name\s*: (.*)", info)
    vectors = next((name for flag, name in (("avx512f", "AVX-512"), ("avx2", "AVX2")) if flag in info), "no AVX2")
    rows = [
        ["Processor", f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores, {vectors}"],
        ["logcf", subprocess.check_output([bench.binary, "--version"], text=True).split()[-1]],
        ["Rust", subprocess.check_output(["rustc", "--version"], text=True).split()[1]],
        ["FLINT", flint.__FLINT_VERSION__],
        ["PARI", ".".join(map(str, cypari2.Pari().version()))],
        ["Sage", f"passagemath {version('passagemath-flint')}"],
    ]
    return table(["Measured with", ""], rows)


def main() -> int:
    sections = {"machine": machine, **SECTIONS}
    parser = argparse.ArgumentParser(
        prog="benches/peers/run.py",
        description=__doc__,
        epilog="sections:\n" + "\n".join(f"  {name:14}{measure.__doc__}" for name, measure in sections.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("sections", nargs="*", metavar="SECTION", help="what to measure (default: everything)")
    parser.add_argument("--cap", type=float, default=5, help="seconds after which a peer is stopped (default: 5)")
    parser.add_argument("--only", type=re.compile, default="", metavar="REGEX", help="only the cases named so")
    parser.add_argument("--update", type=Path, metavar="PAGE", help="such as docs/performance.md")
    parser.add_argument("--binary", type=Path, help="measure this logcf, and build none")
    parser.add_argument("--internals-binary", type=Path, help="the same, for one built with the feature `internals`")
    args = parser.parse_args()
    if unknown := set(args.sections) - set(sections):
        parser.error(f"no such section: {', '.join(sorted(unknown))}")
    if args.update and not args.update.is_file():
        parser.error(f"no such page: {args.update}")
    FOLDER.mkdir(parents=True, exist_ok=True)
    binary, internals = (path and path.resolve() for path in (args.binary, args.internals_binary))
    bench = Bench(args.cap, args.only, binary, internals)
    for name in args.sections or sections:
        started = time.monotonic()
        try:
            tables = sections[name](bench)
        except WrongAnswer as error:
            print(f"WRONG ANSWER in the section {name}: {error}", file=sys.stderr)
            return 1
        print(f"The section {name} took {time.monotonic() - started:.0f} s", file=sys.stderr)
        if not tables:
            continue
        print(f"## {name}\n\n{tables}", end="", flush=True)
        (FOLDER / f"{name}.md").write_text(tables)
        if name == "race":
            ((args.update.parent if args.update else FOLDER) / "race.svg").write_text(bench.svg)
        if args.update:
            update(args.update, name, tables)
    return 0


if __name__ == "__main__":
    sys.exit(main())
