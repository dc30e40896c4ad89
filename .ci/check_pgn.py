"""Holds `bitfen convert` equal to python-chess on PGN files: check_pgn.py BITFEN FILE..."""

import re
import subprocess
import sys
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path

import chess
import chess.pgn

MATE = 32767
POINTS = {"1-0": "1.0", "1/2-1/2": "0.5", "0-1": "0.0"}
ENGINE_SCORE = re.compile(r"\s*([+-]?)(M\d+|\d+\.\d+)/\d")


def games(path: Path) -> Iterator[chess.pgn.Game]:
    with path.open(encoding="utf-8", errors="replace") as file:
        while (game := chess.pgn.read_game(file)) is not None:
            if game.errors:
                raise game.errors[0]
            yield game


def white_score(node: chess.pgn.GameNode, board: chess.Board) -> int | None:
    """An engine's comment follows the next move, and one of Lichess the move before."""
    following = node.next()
    found = ENGINE_SCORE.match(" ".join(following.comments)) if following else None
    if found:
        size = MATE if found[2].startswith("M") else int(Decimal(found[2]) * 100)
        return size if (found[1] == "-") == (board.turn == chess.BLACK) else -size
    if (score := node.eval()) is None:
        return None
    centipawns = score.white().score(mate_score=10 * MATE)
    return max(-MATE, min(MATE, centipawns))


def expected(path: Path) -> dict[str, list[str]]:
    lines: dict[str, list[str]] = {"fen": [], "text": []}
    for game in games(path):
        board, points = game.board(), POINTS.get(game.headers["Result"])
        for node in [game, *game.mainline()]:
            if node.move:
                board.push(node.move)
            fen, score = board.fen(en_passant="fen"), white_score(node, board)
            lines["fen"].append(fen)
            if score is not None and points:
                lines["text"].append(f"{fen} | {score} | {points}")
    return lines


def main(bitfen: str, paths: list[str]) -> None:
    for path in paths:
        for target, lines in expected(Path(path)).items():
            command = [bitfen, "convert", path, "--to", target]
            run = subprocess.run(command, capture_output=True, text=True, check=False)
            for ours, theirs in zip(run.stdout.splitlines(), lines, strict=True):
                if ours != theirs:
                    sys.exit(f"{path}: bitfen has {ours}, and python-chess {theirs}")
            if run.returncode != (0 if lines else 1):
                sys.exit(f"{path}: status {run.returncode}: {run.stderr}")
            print(f"{path}: {len(lines)} lines of {target} agree")


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:])
