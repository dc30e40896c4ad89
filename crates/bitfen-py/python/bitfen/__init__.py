"""Turns a column of chess FENs, or packed training data, into NumPy arrays.

>>> import bitfen
>>> batch = bitfen.load(["4k3/8/8/8/8/8/4P3/4K3 w - - 0 1"])
>>> batch.planes().shape
(1, 12, 8, 8)
"""

from bitfen._batch import Batch
from bitfen._load import check, load, load_packed
from bitfen._problem import PositionError, Problem

__all__ = ["Batch", "PositionError", "Problem", "check", "load", "load_packed"]

# Pickles and tracebacks name the public place, so that the private modules are free to move.
Batch.__module__ = PositionError.__module__ = Problem.__module__ = __name__
