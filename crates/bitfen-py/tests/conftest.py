import random

import chess
import pytest


def random_games(seed, count, chess960):
    """Games of random moves, each a list of boards. They castle and take en passant eagerly."""
    rng = random.Random(seed)
    for _ in range(count):
        board = chess.Board.from_chess960_pos(rng.randrange(960)) if chess960 else chess.Board()
        game = [board.copy(stack=1)]
        while len(game) < 160 and (moves := list(board.legal_moves)):
            rare = [move for move in moves if board.is_castling(move) or board.is_en_passant(move)]
            board.push(rng.choice(rare if rare and rng.random() < 0.5 else moves))
            game.append(board.copy(stack=1))
        yield game


@pytest.fixture(scope="session", params=[False, True], ids=["standard", "chess960"])
def chess960(request):
    return request.param


@pytest.fixture(scope="session")
def games(chess960):
    return list(random_games(1994, 30, chess960))
