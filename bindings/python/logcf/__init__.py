"""Exact real roots of polynomials.

>>> real_roots("(x - 1)^2 (x^2 - 2)")
[Root(~-1.414213562), Root(1, multiplicity=2), Root(~1.414213562)]
"""

from ._arrays import roots_array
from ._logcf import Algebraic, Root, count_roots, real_roots
from ._logcf import __version__ as __version__

__all__ = ["Algebraic", "Root", "count_roots", "real_roots", "roots_array"]
