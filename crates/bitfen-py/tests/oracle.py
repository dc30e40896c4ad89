"""What python-chess says that a batch must hold."""

import chess
import chess.polyglot
import numpy as np

PIECES = [(color, role) for color in (chess.WHITE, chess.BLACK) for role in chess.PIECE_TYPES]


def fen(board):
    return board.fen(en_passant="fen")


def assert_same(array, expected, dtype):
    np.testing.assert_array_equal(array, np.array(expected, dtype), strict=True)


def planes(board):
    cells = np.zeros((12, 8, 8), np.uint8)
    for square, piece in board.piece_map().items():
        cells["PNBRQKpnbrqk".index(piece.symbol()), square // 8, square % 8] = 1
    return cells


def castling(board):
    sides = (board.has_kingside_castling_rights, board.has_queenside_castling_rights)
    return [has(color) for color in (chess.WHITE, chess.BLACK) for has in sides]


def from_mover(board):
    return board if board.turn == chess.WHITE else board.mirror()


def assert_holds(batch, boards):
    assert len(batch) == len(boards)
    assert batch.fens() == [fen(board) for board in boards]
    assert_same(batch.keys(), [chess.polyglot.zobrist_hash(board) for board in boards], np.uint64)
    assert_same(batch.white_to_move(), [board.turn == chess.WHITE for board in boards], np.bool_)
    assert_same(batch.halfmove_clocks(), [board.halfmove_clock for board in boards], np.int32)
    assert_same(batch.fullmove_numbers(), [board.fullmove_number for board in boards], np.int32)

    for side, seen in [({}, boards), ({"perspective": "mover"}, list(map(from_mover, boards)))]:
        masks = [[board.pieces_mask(role, color) for color, role in PIECES] for board in seen]
        assert_same(batch.bitboards(**side), masks, np.uint64)
        assert_same(batch.planes(**side), [planes(board) for board in seen], np.uint8)
        assert_same(batch.castling(**side), [castling(board) for board in seen], np.bool_)
        assert_same(batch.en_passant(**side), [board.ep_square or -1 for board in seen], np.int8)
