"""What tulpe raises and warns of."""


class TulpeError(Exception):
    """Any error of tulpe's own."""


class GrammarError(TulpeError):
    """A file cannot be used, or the options do not fit the grammar. Lines and columns count from 1."""

    def __init__(
        self,
        message: str,
        file: str,
        line: int | None = None,
        column: int | None = None,
        hint: str | None = None,
    ) -> None:
        super().__init__(message, file, line, column, hint)
        self.message = message
        self.file = file
        self.line = line
        self.column = column
        self.hint = hint

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line, self.column) if part is not None)
        return f"{place}: {self.message}" + (f"\nhelp: {self.hint}" if self.hint else "")


class GrammarWarning(UserWarning):
    """A grammar loads, but a part of it is left out or may be misread."""


class SentenceError(TulpeError, ValueError):
    """A sentence's heads or supertags cannot be used."""


class LimitError(TulpeError):
    """The work was given up for lack of time or memory, so there may be parses after all."""
