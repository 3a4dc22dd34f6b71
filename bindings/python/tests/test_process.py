"""Budgets, threads, Ctrl-C, imports and the command."""

import json
import os
import signal
import subprocess
import sys
import sysconfig
from pathlib import Path

import logcf
import pytest

COMMAND = Path(sysconfig.get_path("scripts")) / "logcf"
posix = pytest.mark.skipif(os.name != "posix", reason="sends a signal")


def python(script):
    return subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=120, check=False)


@pytest.mark.parametrize("function", [logcf.real_roots, logcf.count_roots])
def test_a_timeout_is_a_timeout_error(function):
    with pytest.raises(TimeoutError):
        function("(x + 1)^3000 - 2 (x - 3)^2999", timeout=0)
    assert function("x", timeout=float("inf")) == function("x", timeout=60) == function("x")


def test_too_large_an_expansion_is_a_memory_error():
    with pytest.raises(MemoryError):
        logcf.real_roots("(x + 10^1000)^1000000")


@posix
@pytest.mark.parametrize(
    "call",
    [
        "logcf.real_roots(row, order='low')",
        "logcf.roots_array(rows, threads=1)",
        "logcf.roots_array(rows, threads=2)",
        "logcf.Algebraic('root(x^101 - x - 1, 1) + 5^(1/1001)').decimal(10_000_000)",
    ],
)
def test_a_long_call_lets_threads_run_and_answers_ctrl_c(call):
    """The signals come from a Python thread, which runs only if the call has released the GIL.

    Only the third one raises. A call that never looked for signals would see them as one, at its end.
    """
    done = python(f"""
import itertools, os, signal, threading, time, logcf, numpy
# The square of a long polynomial, so that a gcd is needed.
signs = numpy.random.default_rng(0).choice([-1, 1], 500_000)
row = numpy.rint(numpy.fft.irfft(numpy.fft.rfft(signs, 2**20) ** 2))[:999_999]
rows, seen = numpy.array([row, row]), itertools.count(1)

def handle(*_):
    if next(seen) == 3:
        raise KeyboardInterrupt

def send():
    while True:
        time.sleep(0.3)
        os.kill(os.getpid(), signal.SIGINT)

signal.signal(signal.SIGINT, handle)
threading.Thread(target=send, daemon=True).start()
try:
    {call}
except KeyboardInterrupt:
    print("interrupted")
finally:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
""")
    assert (done.stdout, done.returncode) == ("interrupted\n", 0), done.stderr


def test_only_roots_array_needs_another_package():
    done = python("""
import sys
sys.modules.update(numpy=None, sympy=None, flint=None)
import decimal, logcf
print(f"{logcf.real_roots(iter([decimal.Decimal(-2), 0, 1]), order='low')[1]:.3f}")
logcf.roots_array([[1, 1]])
""")
    assert done.stdout == "1.414\n" and "roots_array needs NumPy" in done.stderr


def test_sympy_may_run_on_pythons_own_integers():
    done = python("""
import sys
sys.modules.update(flint=None, gmpy2=None)
import logcf, sympy
p = sympy.Poly([3, -7, 2], sympy.Symbol("x"))
print(logcf.real_roots(p), logcf.real_roots(p.monic()))
""")
    assert done.stdout == "[Root(1/3), Root(2)] [Root(1/3), Root(2)]\n", done.stderr


@pytest.mark.parametrize("command", [[COMMAND], [sys.executable, "-m", "logcf"]])
def test_the_command_comes_with_the_package(command):
    def run(*arguments):
        return subprocess.run([*command, *arguments], capture_output=True, text=True, check=False)

    answer = json.loads(run("--format", "json", "--digits", "5", "x^2 - 2").stdout)
    assert [root["decimal"] for root in answer["roots"]] == ["-1.4142", "1.4142"]
    assert logcf.__version__ in run("--version").stdout
    assert run("x^2 +").returncode == 2
    assert "not compiled in" in run("--backend", "malachite", "x").stderr


@posix
def test_ctrl_c_ends_the_command():
    # A shell's background job ignores the signal, and the command would inherit that.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([COMMAND, "--format", "json", "-f", "-"], **pipes) as child:
        child.stdin.write(b"x^2 - 2;\n")
        child.stdin.flush()
        assert b"roots" in child.stdout.readline()
        child.send_signal(signal.SIGINT)
        assert child.wait(60) == -signal.SIGINT
