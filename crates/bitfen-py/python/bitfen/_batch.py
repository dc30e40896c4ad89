"""Positions, and the arrays that they give."""

from collections.abc import Iterator, Sequence
from typing import Any, Literal, NamedTuple, SupportsIndex

import numpy as np
from numpy.typing import NDArray

from bitfen import _native

Perspective = Literal["white", "mover"]
Key = SupportsIndex | slice | Sequence[int] | NDArray[np.integer[Any] | np.bool_]
# The FENs as lines, then any scores and half points. Stored pickles hold this, so it stays.
State = tuple[str, tuple[NDArray[np.int16], NDArray[np.uint8]] | None]


class Labels(NamedTuple):
    """What training data says of each position, from White's side."""

    scores: NDArray[np.int16]
    half_points: NDArray[np.uint8]

    def take(self, indices: NDArray[np.intp]) -> "Labels":
        return Labels(self.scores[indices], self.half_points[indices])


class Batch:
    """Positions that obey the rules of chess. `load` and `load_packed` make one.

    A batch never changes, and can be pickled. Each method makes a new array, with a row for each
    of its N positions. A square is a number from a1 = 0, b1 = 1 to h8 = 63.

    With ``perspective="mover"``, a position with Black to move is turned over: its ranks are
    reversed and its colours swapped, so that the side to move is always White.
    """

    __slots__ = ("_labels", "_setups")
    _setups: _native.Setups
    _labels: Labels | None

    def __init__(self) -> None:
        raise TypeError("a Batch comes from bitfen.load or bitfen.load_packed")

    @classmethod
    def _of(cls, setups: _native.Setups, labels: Labels | None = None) -> "Batch":
        batch = cls.__new__(cls)
        batch._setups, batch._labels = setups, labels
        return batch

    def __len__(self) -> int:
        return len(self._setups)

    def __repr__(self) -> str:
        labels = "" if self._labels is None else ", with scores and results"
        return f"<bitfen.Batch of {len(self)}{labels}>"

    def __getitem__(self, key: Key) -> "Batch":
        """The batch that a slice, an array of indices or a mask picks, or a batch of one row."""
        indices = _indices(key, len(self))
        setups = self._setups.take(indices)
        return self._of(setups, self._labels and self._labels.take(indices))

    def __iter__(self) -> Iterator["Batch"]:
        """Each row, as a batch of one."""
        return (self[index] for index in range(len(self)))

    def __array__(self, *args: object, **kwargs: object) -> NDArray[Any]:
        raise TypeError("a Batch is not one array: call bitboards(), planes() or another method")

    def __getstate__(self) -> State:
        return self._setups.text(), self._labels and (*self._labels,)

    def __setstate__(self, state: State) -> None:
        text, labels = state
        self._setups = _native.load(tuple(text.splitlines()), "repair", chess960=True)
        self._labels = labels and Labels(*labels)

    def bitboards(self, *, perspective: Perspective = "white") -> NDArray[np.uint64]:
        """(N, 12): the squares of ``PNBRQKpnbrqk``, with a1 as bit 0."""
        return self._setups.bitboards(perspective)

    def planes(self, *, perspective: Perspective = "white") -> NDArray[np.uint8]:
        """(N, 12, 8, 8): 1 at ``[n, piece, rank, file]`` where a piece stands. a1 is ``[0, 0]``."""
        return self._setups.planes(perspective)

    def keys(self) -> NDArray[np.uint64]:
        """(N,): the Polyglot hash keys."""
        return self._setups.keys()

    def fens(self) -> list[str]:
        """The FENs, each with six fields and X-FEN castling."""
        return self._setups.fens()

    def white_to_move(self) -> NDArray[np.bool_]:
        """(N,): whether White is to move."""
        return self._setups.white_to_move()

    def castling(self, *, perspective: Perspective = "white") -> NDArray[np.bool_]:
        """(N, 4): the castling rights, in the order ``KQkq``."""
        return self._setups.castling(perspective)

    def en_passant(self, *, perspective: Perspective = "white") -> NDArray[np.int8]:
        """(N,): the en passant square as it was given, even if no pawn can take there, or -1."""
        return self._setups.en_passant(perspective)

    def halfmove_clocks(self) -> NDArray[np.int32]:
        """(N,): the plies since the last capture or pawn move."""
        return self._setups.halfmove_clocks()

    def fullmove_numbers(self) -> NDArray[np.int32]:
        """(N,): the move numbers, which start at 1."""
        return self._setups.fullmove_numbers()

    def scores(self, *, perspective: Perspective = "white") -> NDArray[np.int32]:
        """(N,): the scores in centipawns. Only a batch from `load_packed` has them."""
        return self._labelled().scores * self._setups.signs(perspective)

    def results(self, *, perspective: Perspective = "white") -> NDArray[np.float32]:
        """(N,): 1 for a win, 0.5 for a draw and 0 for a loss. Only from `load_packed`."""
        lead = self._labelled().half_points.astype(np.int32) - 1
        return np.divide(1 + lead * self._setups.signs(perspective), 2, dtype=np.float32)

    def _labelled(self) -> Labels:
        if self._labels is None:
            raise ValueError("this batch was made from FENs, which have no scores or results")
        return self._labels


def _indices(key: Key, length: int) -> NDArray[np.intp]:
    if isinstance(key, slice):
        return np.arange(*key.indices(length), dtype=np.intp)
    array = np.asarray(key)
    if array.dtype == np.bool_:
        if array.shape != (length,):
            raise IndexError(f"a mask of shape {array.shape} does not fit a batch of {length}")
        return np.flatnonzero(array)
    if isinstance(key, tuple) or array.ndim > 1 or (array.size and array.dtype.kind not in "iu"):
        raise IndexError("a batch takes an integer, a slice, a list of integers or a mask")
    # The cast below would make a huge unsigned index a negative one.
    if array.size and (largest := array.max()) >= length:
        raise IndexError(f"index {largest} is outside a batch of {length}")
    return np.ascontiguousarray(array, dtype=np.intp)
