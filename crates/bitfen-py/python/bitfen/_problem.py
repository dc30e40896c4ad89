"""What is wrong with a row."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    """One thing that is wrong with one row."""

    index: int
    """The place of the row, from 0, whatever its label in a pandas column."""
    code: str
    """A stable name, such as ``"rank-width"`` or ``"missing-king"``."""
    message: str
    """A sentence for people, which later releases may reword."""


class PositionError(ValueError):
    """A row gives no position. It has the attributes of a `Problem`."""

    def __init__(self, index: int, code: str, message: str) -> None:
        super().__init__(index, code, message)
        self.index = index
        self.code = code
        self.message = message

    def __str__(self) -> str:
        return f"index {self.index}: {self.message} [{self.code}]"
