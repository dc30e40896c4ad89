"""Times a file of FENs to an (N, 12) array of bitboards, rules checked: bitboards.py FILE"""

import gc
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path

import bitfen
import chess
import numpy as np
import rust_chess
from numpy.typing import NDArray

Bitboards = NDArray[np.uint64]
ROUNDS = 7


def with_bitfen(fens: list[str]) -> Bitboards:
    return bitfen.load(fens).bitboards()


def with_python_chess(fens: list[str]) -> Bitboards:
    board, rows = chess.Board(), []
    for fen in fens:
        board.set_fen(fen)
        if not board.is_valid():
            raise ValueError(fen)
        roles = (
            board.pawns,
            board.knights,
            board.bishops,
            board.rooks,
            board.queens,
            board.kings,
        )
        rows.append(
            (*roles, board.occupied_co[chess.WHITE], board.occupied_co[chess.BLACK])
        )
    boards = np.array(rows, np.uint64)
    return (boards[:, 6:, None] & boards[:, None, :6]).reshape(-1, 12)


def with_rust_chess(fens: list[str]) -> Bitboards:
    """Its batch, with no history. Eight boards and a NumPy `&` are quicker than twelve boards."""
    batch = rust_chess.BoardBatch.from_fens(
        fens, rust_chess.RepetitionDetectionMode.NONE
    )

    def column(sets: list[rust_chess.Bitboard]) -> Bitboards:
        return np.fromiter(map(int, sets), np.uint64, len(fens))

    roles = [
        column(batch.get_piece_type_bitboard(role)) for role in rust_chess.PIECE_TYPES
    ]
    colors = [column(batch.get_color_bitboard(color)) for color in rust_chess.COLORS]
    return np.stack([color & role for color in colors for role in roles], axis=1)


ENTRANTS: dict[str, Callable[[list[str]], Bitboards]] = {
    "bitfen": with_bitfen,
    "rust-chess": with_rust_chess,
    "python-chess": with_python_chess,
}


def main(path: str) -> None:
    fens = Path(path).read_text(encoding="utf-8").splitlines()
    expected = with_bitfen(fens)
    seconds: dict[str, list[float]] = {name: [] for name in ENTRANTS}
    # Only the peers make objects, so the collector would slow only them.
    gc.disable()
    for _ in range(ROUNDS):
        for name, read in ENTRANTS.items():
            start = time.perf_counter()
            result = read(fens)
            seconds[name].append(time.perf_counter() - start)
            np.testing.assert_array_equal(result, expected, err_msg=name, strict=True)
            # Or else the next entrant would be charged for freeing it.
            del result

    each = {
        name: statistics.median(times) / len(fens) for name, times in seconds.items()
    }
    print("| package | ns a position | times bitfen's time |\n|---|--:|--:|")
    for name, taken in each.items():
        print(f"| {name} | {taken * 1e9:,.0f} | {taken / each['bitfen']:,.0f} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
