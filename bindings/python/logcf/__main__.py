"""The `logcf` command, which is compiled into the extension module."""

import signal
import sys

from ._logcf import run_command


def main() -> None:
    # The command never returns to Python, whose handler would only take a note of Ctrl-C.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    run_command(["logcf", *sys.argv[1:]])


if __name__ == "__main__":
    main()
