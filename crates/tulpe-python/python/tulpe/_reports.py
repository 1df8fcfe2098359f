"""What checking, testing and training report."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple


@dataclass(frozen=True)
class Problem:
    """Something that is wrong or suspicious in a grammar. `severity` is "error" or "warning"."""

    severity: str
    kind: str
    file: str
    line: int | None
    column: int | None
    message: str
    hint: str | None


@dataclass(frozen=True, repr=False)
class Problems:
    """What `tulpe check` finds: a sequence of problems, the errors first."""

    _all: tuple[Problem, ...]
    _text: str

    @property
    def errors(self) -> list[Problem]:
        """The problems that are sure to be mistakes."""
        return [problem for problem in self._all if problem.severity == "error"]

    def __iter__(self) -> Iterator[Problem]:
        return iter(self._all)

    def __len__(self) -> int:
        return len(self._all)

    def __getitem__(self, index: int) -> Problem:
        return self._all[index]

    def __repr__(self) -> str:
        return self._text


@dataclass(frozen=True)
class Verdict:
    """How one line of a suite fared. `fault` says what is not as stated, unless that is a `known_failure`."""

    file: str
    line: int
    section: str
    sentence: str
    is_grammatical: bool
    count: int | float
    fault: str | None
    known_failure: str | None


@dataclass(frozen=True)
class KeptVerdict:
    """How one kept parse fares. `fault` says why it is lost or not the first, if it is."""

    line: int
    sentence: str
    settings: dict[str, str]
    is_found: bool
    fault: str | None


@dataclass(frozen=True)
class Change:
    """How a sentence's analyses differ from the baseline: its counts then and now, and its parses."""

    sentence: str
    counts: list[str]
    lost: list[str]
    gained: list[str]


@dataclass(frozen=True, repr=False)
class SuiteRun:
    """What `tulpe test` finds. It is true if that command exits with 0, and `str` gives its report.

    `status` is "passed", "failed", "error" or "limit". Without a baseline, `changes` and `renamed` are None.
    """

    verdicts: list[Verdict]
    kept: list[KeptVerdict]
    changes: list[Change] | None
    renamed: dict[str, str] | None
    errors: list[str]
    status: str
    _text: str

    @property
    def failed(self) -> list[Verdict]:
        """The lines of the suite that have a fault."""
        return [verdict for verdict in self.verdicts if verdict.fault is not None]

    def __bool__(self) -> bool:
        return self.status == "passed"

    def __str__(self) -> str:
        return "".join(f"error: {error}\n" for error in self.errors) + self._text

    def __repr__(self) -> str:
        if self and not self.kept and not self.changes:
            return f"0 of {len(self.verdicts)} sentences fail."
        return str(self)


@dataclass(frozen=True, repr=False)
class Keeping:
    """What keeping a parse has done. `has_replaced` says whether another parse was kept before."""

    file: Path
    sentences: int
    has_replaced: bool
    is_first: bool
    _text: str

    def __repr__(self) -> str:
        return self._text


class PassReport(NamedTuple):
    """How a model does after a pass. Each pair is the number that is right, and the number of all.

    `learnt` is of the sentences of the pass, and the others are of those that are held out.
    """

    number: int
    learnt: tuple[int, int]
    parsed: tuple[int, int]
    categories: tuple[int, int]
    phrases: tuple[int, int]
    kept: tuple[int, int]
