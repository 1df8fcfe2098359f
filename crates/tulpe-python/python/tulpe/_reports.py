"""What checking, testing and training report."""

from collections.abc import Iterator
from dataclasses import dataclass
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


@dataclass(frozen=True, repr=False)
class SuiteRun:
    """The results of a suite. It is true if no line has a fault."""

    verdicts: list[Verdict]

    @property
    def failed(self) -> list[Verdict]:
        """The verdicts with a fault."""
        return [verdict for verdict in self.verdicts if verdict.fault is not None]

    def __bool__(self) -> bool:
        return not self.failed

    def __repr__(self) -> str:
        faults = [f"{one.file}:{one.line}: {one.sentence}\n  {one.fault}\n" for one in self.failed]
        return "".join(faults) + f"{len(faults)} of {len(self.verdicts)} sentences fail."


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
