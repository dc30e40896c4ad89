import pickle

import numpy as np
import oracle
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import bitfen

GOOD = ["4k3/8/8/8/8/8/4P3/4K3 w - - 0 1", "r3k3/8/8/8/8/8/8/4K2R b Kq - 12 345"]
STALE = "4k3/8/8/8/8/8/8/4K2R w KQ - 0 1"

COLUMNS = {
    "list": list,
    "iterator": iter,
    "numpy objects": lambda rows: np.array(rows, object),
    "pandas": lambda rows: pd.Series(rows, index=range(len(rows) + 10, 10, -1)),
    "pandas strings": lambda rows: pd.Series(rows, dtype="string"),
    "pandas categories": lambda rows: pd.Series(rows, dtype="category"),
    "polars": pl.Series,
    "polars categories": lambda rows: pl.Series(rows, dtype=pl.Categorical),
    "arrow": lambda rows: pa.chunked_array([rows]),
}


def test_random_games_equal_python_chess(games, chess960):
    boards = [board for game in games for board in game]
    assert any(board.has_legal_en_passant() for board in boards)
    oracle.assert_holds(bitfen.load(map(oracle.fen, boards), chess960=chess960), boards)
    shredder = [board.shredder_fen(en_passant="fen") for board in boards]
    assert bitfen.load(shredder, chess960=chess960).fens() == list(map(oracle.fen, boards))


@pytest.mark.parametrize("column", COLUMNS.values(), ids=COLUMNS)
def test_columns_with_and_without_a_gap(column):
    assert bitfen.load(column(GOOD)).fens() == GOOD
    [problem] = bitfen.check(column([*GOOD, None]))
    assert (problem.index, problem.code) == (2, "not-text")


@pytest.mark.parametrize("dtype", ["U", "S"])
def test_numpy_strings_of_one_width(dtype):
    assert bitfen.load(np.array(GOOD, dtype)[::-1]).fens() == GOOD[::-1]


def test_lines_of_a_file(tmp_path):
    path = tmp_path / "book.fen"
    path.write_bytes("".join(fen + "\r\n" for fen in GOOD).encode())
    for mode in ["r", "rb"]:
        with path.open(mode) as file:
            assert bitfen.load(file).fens() == GOOD


@pytest.mark.parametrize(
    "fens",
    [GOOD[0], GOOD[0].encode(), np.array(GOOD[0]), np.array([GOOD]), None]
    + [table({"fen": GOOD}) for table in (pd.DataFrame, pl.DataFrame, pa.table)],
    ids=lambda fens: type(fens).__name__,
)
@pytest.mark.parametrize("call", [bitfen.load, bitfen.check])
def test_what_is_no_column(call, fens):
    with pytest.raises(TypeError):
        call(fens)


def test_levels():
    short = GOOD[0].removesuffix(" 0 1")
    assert bitfen.load([short]).fens() == GOOD[:1]
    assert [problem.code for problem in bitfen.check([short], level="strict")] == ["field-count"]
    assert [problem.code for problem in bitfen.check([STALE])] == ["castling-rights"]
    assert bitfen.load([STALE], level="repair").fens() == [STALE.replace("KQ", "K")]
    with pytest.raises(ValueError, match="one of 'strict', 'tolerant', 'repair', not 'lax'"):
        bitfen.load(GOOD, level="lax")


def test_chess960_is_not_guessed():
    fen = "4k3/8/8/8/8/8/8/1K4R1 w K - 0 1"
    assert [problem.code for problem in bitfen.check([fen])] == ["castling-rights"]
    assert bitfen.check([fen], chess960=True) == []


def test_the_first_bad_row_is_raised():
    with pytest.raises(ValueError) as raised:
        bitfen.load([*GOOD, "4k3/8/8/8/8/8/8/4K2 w - - 0 1", None])
    # A worker process hands its error back as a pickle.
    error = pickle.loads(pickle.dumps(raised.value))
    assert isinstance(error, bitfen.PositionError)
    assert (error.index, error.code) == (2, "rank-width")
    assert error.message == "rank 1 has 7 squares, not 8"
    assert str(error) == "index 2: rank 1 has 7 squares, not 8 [rank-width]"


def test_every_problem_is_listed():
    rows = [None, GOOD[0], float("nan"), pd.NA, 7, "\ud800", b"\xff", "8/8/8/8/8/8/8/P3K3 w - -"]
    problems = bitfen.check(rows)
    assert [(problem.index, problem.code) for problem in problems] == [
        *((index, "not-text") for index in (0, 2, 3, 4, 5)),
        (6, "piece"),
        (7, "missing-king"),
        (7, "pawn-on-back-rank"),
    ]
    assert problems[1].message == "expected a FEN, found nan"
    assert list(pd.DataFrame(problems)) == ["index", "code", "message"]
    for problem in problems[:-1]:
        with pytest.raises(bitfen.PositionError) as raised:
            bitfen.load([rows[problem.index]])
        assert (raised.value.code, raised.value.message) == (problem.code, problem.message)
