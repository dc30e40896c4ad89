import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor

import numpy as np
import oracle
import pytest

import bitfen

FENS = [f"4k3/8/8/8/8/8/4P3/4K3 w - - {clock} 1" for clock in range(5)]


@pytest.mark.parametrize(
    "key",
    [
        *(0, -1, np.int8(2)),
        *(slice(None), slice(1, 3), slice(None, None, -2), slice(9, 99), slice(-9, 99)),
        *([], [4, -5, 4], np.array([3, 1], np.uint64), np.arange(5)[::-2], range(2)),
        *([True, False, True, False, False], np.arange(5) > 1),
    ],
    ids=repr,
)
def test_rows_are_picked_as_in_numpy(key):
    assert bitfen.load(FENS)[key].fens() == np.atleast_1d(np.array(FENS)[key]).tolist()


@pytest.mark.parametrize(
    "key",
    [5, -6, [0, 5], 2**64 - 1, 2**70, 1.0, "a", None, True, (0, 1), [[0]], [True, False]],
    ids=repr,
)
def test_bad_keys(key):
    with pytest.raises(IndexError):
        bitfen.load(FENS)[key]


def test_an_empty_batch_has_empty_arrays():
    batch = pickle.loads(pickle.dumps(bitfen.load([])))
    assert (len(batch), batch.fens(), batch.keys().shape) == (0, [], (0,))
    assert (batch.bitboards().shape, batch.planes().shape) == ((0, 12), (0, 12, 8, 8))


def test_a_batch_never_changes():
    batch = bitfen.load(FENS)
    batch.bitboards()[:] = 0
    assert batch.bitboards()[0, 0] == 1 << 12
    assert [row.fens() for row in batch] == [[fen] for fen in FENS]
    assert repr(batch) == "<bitfen.Batch of 5>"


def test_misuse_says_what_to_do():
    batch = bitfen.load(FENS)
    with pytest.raises(ValueError, match="one of 'white', 'mover', not 'black'"):
        batch.planes(perspective="black")
    for labels in (batch.scores, batch.results):
        with pytest.raises(ValueError, match="made from FENs"):
            labels()
    with pytest.raises(TypeError, match="bitboards"):
        np.asarray(batch)
    with pytest.raises(TypeError, match="bitfen.load"):
        bitfen.Batch()


def test_a_batch_reaches_a_worker_process(games, chess960):
    batch = bitfen.load(map(oracle.fen, games[0]), chess960=chess960)
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as worker:
        oracle.assert_holds(worker.submit(batch.__getitem__, slice(1, None)).result(), games[0][1:])


def test_an_impossible_check_that_was_let_stand_is_kept():
    fens = ["4k3/8/3N1N2/8/8/8/8/4K3 b - - 65535 65535"]
    batch = pickle.loads(pickle.dumps(bitfen.load(fens, level="repair")))
    assert (batch.fens(), batch.keys().shape) == (fens, (1,))


def test_a_stored_pickle_opens():
    stored = b"cbitfen\nBatch\n)\x81V4k3/8/8/8/8/8/4P3/4K3 w - - 0 1\\u000a\nN\x86b."
    assert pickle.loads(stored).fens() == FENS[:1]
    assert b"bitfen._" not in pickle.dumps(bitfen.load(FENS))
