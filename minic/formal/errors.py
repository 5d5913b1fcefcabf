"""The two ways in which the algorithms of this package refuse."""


class NotationError(Exception):
    """A fault in a grammar, a pattern or a table. Lines count from 1; 0 is the whole text."""

    def __init__(self, message: str, line: int = 0) -> None:
        super().__init__(f"line {line}: {message}" if line else message)
        self.message = message
        self.line = line


class LimitError(NotationError):
    """A construction that can grow exponentially has reached its stated limit."""
