#!/usr/bin/env python3
"""Installs FLINT, PARI, Sage and z3 under target/, then measures logcf beside them. See --help, and `z3 --help`."""

import os
import subprocess
import sys
import venv
from pathlib import Path

HERE = Path(__file__).resolve().parent
ENVIRONMENT = HERE.parent.parent / "target" / "peers" / "venv"


def main() -> None:
    python, installed = ENVIRONMENT / "bin" / "python", ENVIRONMENT / "requirements.txt"
    wanted = HERE / "requirements.txt"
    if not installed.exists() or installed.read_text() != wanted.read_text():
        print(f"Installing the peers in {ENVIRONMENT}", file=sys.stderr)
        venv.create(ENVIRONMENT, with_pip=True)
        subprocess.run([python, "-m", "pip", "install", "--quiet", "-r", wanted], check=True, stdout=sys.stderr)
        installed.write_text(wanted.read_text())
    script, arguments = ("solver.py", sys.argv[2:]) if sys.argv[1:2] == ["z3"] else ("report.py", sys.argv[1:])
    os.execv(python, [str(python), str(HERE / script), *arguments])


if __name__ == "__main__":
    main()
