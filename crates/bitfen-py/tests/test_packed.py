"""The records are written here from python-chess's boards, with none of bitfen's code."""

import mmap
import pickle
import struct
from itertools import pairwise

import chess
import numpy as np
import oracle
import pytest

import bitfen

END = bytes(4)


def pieces(board):
    nibbles = 0
    for square, piece in sorted(board.piece_map().items(), reverse=True):
        role = 6 if board.castling_rights >> square & 1 else piece.piece_type - 1
        nibbles = nibbles << 4 | role | 8 * (piece.color == chess.BLACK)
    return board.occupied.to_bytes(8, "little") + nibbles.to_bytes(16, "little")


def marlin(board, score, half_points):
    state = 128 * (board.turn == chess.BLACK) + (board.ep_square or 64)
    counters = board.halfmove_clock, board.fullmove_number
    return pieces(board) + struct.pack("<BBHhBx", state, *counters, score, half_points)


def bullet(board, score, half_points):
    kings = board.king(chess.WHITE), board.king(chess.BLACK) ^ 56
    return pieces(board) + struct.pack("<hBBB3x", score, half_points, *kings)


def viri_ply(board, move, score):
    to, kind = move.to_square, 4 * board.is_en_passant(move)
    if move.promotion:
        kind = 12 + move.promotion - chess.KNIGHT
    elif board.is_castling(move):
        kind = 8
        if not board.chess960:
            to = to | 7 if board.is_kingside_castling(move) else to & 56
    return struct.pack("<Hh", move.from_square | to << 6 | kind << 12, score)


def bare(board):
    """What bulletformat keeps of a board."""
    return chess.Board(oracle.from_mover(board).board_fen() + " w - - 0 1")


def assert_labels(batch, boards, scores, half_points):
    oracle.assert_same(batch.scores(), scores, np.int32)
    oracle.assert_same(batch.results(), np.divide(half_points, 2), np.float32)
    white = np.array([board.turn == chess.WHITE for board in boards])
    turned = np.where(white, scores, np.negative(scores))
    oracle.assert_same(batch.scores(perspective="mover"), turned, np.int32)
    turned = np.where(white, half_points, np.subtract(2, half_points)) / 2
    oracle.assert_same(batch.results(perspective="mover"), turned, np.float32)


@pytest.mark.parametrize(("encode", "kept"), [(marlin, chess.Board.copy), (bullet, bare)])
def test_records(games, encode, kept):
    boards = [kept(board) for game in games[:8] for board in game]
    rng = np.random.default_rng(7)
    scores = [-32768, -32768, *rng.integers(-3000, 3000, len(boards) - 2).tolist()]
    half_points = rng.integers(3, size=len(boards)).tolist()
    batch = bitfen.load_packed(b"".join(map(encode, boards, scores, half_points)), encode.__name__)
    oracle.assert_holds(batch, boards)
    assert_labels(batch, boards, scores, half_points)
    picked = pickle.loads(pickle.dumps(batch[::-3]))
    assert_labels(picked, boards[::-3], scores[::-3], half_points[::-3])


def test_games(games):
    data, rows = b"", []
    for number, game in enumerate(games[:8]):
        data += marlin(game[0], 0, number % 3)
        for board, after in pairwise(game):
            data += viri_ply(board, after.peek(), len(rows) - 500)
            rows.append((board, len(rows) - 500, number % 3))
        data += END
    boards, scores, half_points = zip(*rows, strict=True)
    batch = bitfen.load_packed(data, "viri")
    oracle.assert_holds(batch, boards)
    assert_labels(batch, boards, scores, half_points)


def test_kinds_of_buffer(tmp_path):
    data = b"".join(marlin(chess.Board(), score, 1) for score in range(4))
    path = tmp_path / "train.bin"
    path.write_bytes(data)
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as mapped:
        batches = [bitfen.load_packed(mapped, "marlin")]
    for buffer in (bytearray(data), memoryview(data), np.memmap(path, mode="r")):
        batches.append(bitfen.load_packed(buffer, "marlin"))
    assert [batch.scores().tolist() for batch in batches] == [[0, 1, 2, 3]] * 4

    for records in (np.memmap(path, "V32", "r"), np.memmap(path, mode="r").reshape(-1, 32)):
        assert bitfen.load_packed(records[::-2], "marlin").scores().tolist() == [3, 1]
        assert len(bitfen.load_packed(records[:0], "marlin")) == 0
    assert len(bitfen.load_packed(b"", "viri")) == 0
    with pytest.raises(TypeError, match="not a path"):
        bitfen.load_packed(path, "marlin")
    with pytest.raises(TypeError, match="objects"):
        bitfen.load_packed(np.array([data] * 4, object), "marlin")
    with pytest.raises(ValueError, match="one of 'bullet', 'marlin', 'viri'"):
        bitfen.load_packed(data, "binpack")


START = marlin(chess.Board(), 0, 1)
E2E5 = viri_ply(chess.Board(), chess.Move(chess.E2, chess.E5), 0)


@pytest.mark.parametrize(
    ("data", "format", "index", "code", "ending"),
    [
        (START + START[:5], "marlin", 1, "truncated", "5 bytes, not 32"),
        (START + marlin(chess.Board(), 0, 3), "marlin", 1, "packed", "at byte 62"),
        (bytes(32), "marlin", 0, "packed", "at byte 24"),
        (START, "bullet", 0, "packed", "at byte 8"),
        (START + END + START + E2E5 + END, "viri", 1, "illegal-move", "at byte 68"),
        (START + END + START, "viri", 1, "truncated", "at byte 36"),
    ],
    ids=lambda value: "" if isinstance(value, bytes) else None,
)
def test_bad_data(data, format, index, code, ending):
    with pytest.raises(bitfen.PositionError) as raised:
        bitfen.load_packed(data, format)
    assert (raised.value.index, raised.value.code) == (index, code)
    assert raised.value.message.endswith(ending)
