"""The examples in the docstrings and in the manual run, and give what they show."""

import doctest
import re
from pathlib import Path

import logcf
import pytest

MANUAL = Path(__file__).parents[3] / "docs" / "python.md"
DOCUMENTED = [logcf, logcf.Algebraic.decimal, *(getattr(logcf, name) for name in logcf.__all__)]


def check(text, name, names):
    examples = doctest.DocTestParser().get_doctest(text, names, name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert attempted and not failed


@pytest.mark.parametrize("thing", DOCUMENTED, ids=lambda thing: thing.__name__)
def test_a_docstring_has_examples_that_hold(thing):
    check(thing.__doc__, thing.__name__, dict(vars(logcf)))


def test_the_manuals_examples_hold():
    check("\n".join(re.findall(r"```pycon\n(.*?)```", MANUAL.read_text("utf-8"), re.DOTALL)), MANUAL.name, {})
