"""The result for one sentence."""

import math
import operator
import sys
from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any, SupportsIndex, overload

from . import _native
from ._explanation import Explanation
from ._flat import flatten, restore
from ._reports import Keeping
from ._sentence import Input
from ._settings import Drawing
from ._trees import Dependency, Derivation, Statement, Tree, build
from .errors import LimitError, SentenceError

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._grammar import Grammar

# Where parses can only be listed in order, those before the wanted one are held in memory.
MAX_SKIPPED = 1_000_000
MAX_FETCHED = 1024
# The methods of a native parse that give its data.
PARTS = ("derived", "derivation", "semantics", "frame", "dependencies", "identity")


def number(count: str) -> int | float:
    """A count of any size. `int` alone refuses one of over 4,300 digits."""
    if count == "infinite":
        return math.inf
    value = 0
    for start in range(0, len(count), 600):
        digits = count[start : start + 600]
        value = value * 10 ** len(digits) + int(digits)
    return value


class Analysis:
    """All parses of a sentence, packed. Each is unpacked when it is asked for, the best first.

    It has no `len`, as there may be too many parses; see `count`. It is true if there is a whole parse.
    """

    status: str
    """One of "parsed", "no-parse", "fragments", "limit" and "error"."""
    tokens: list[str]
    warnings: list[str]
    """Where the sentence may have been read otherwise than it was meant."""
    is_counted: bool
    """Whether `count` is exact. It is not where supertags were searched for just the best parses."""

    def __init__(
        self, grammar: "Grammar", options: dict[str, Any], sentence: Input, native: _native.Analysis
    ) -> None:
        self._grammar, self._options, self._sentence = grammar, options, sentence
        self._kept: _native.Analysis | None = native
        self.status, self._count, self.tokens, self.warnings, self.is_counted = native.summary()

    @cached_property
    def message(self) -> str | None:
        """Why there is no whole parse, with the nearest repair if a short search finds one."""
        return None if self.status == "parsed" else self._handle.message()

    @property
    def count(self) -> int | float:
        """The number of parses, or `math.inf`. It raises if the sentence was given up or unusable."""
        self._raise_for_status()
        return number(self._count)

    def format(
        self, format: str = "text", *, max_parses: int | None = 10, **drawing: "Unpack[Drawing]"
    ) -> str:
        """What `tulpe parse --format` writes. `FORMATS` lists the formats."""
        return self._handle.write(format, {"max_parses": max_parses, **drawing})

    def explain(self) -> Explanation:
        """The smallest repairs if there is no parse, and else what tells the parses apart."""
        return Explanation._of(self._handle.explain())

    @overload
    def __getitem__(self, index: SupportsIndex) -> "Parse": ...
    @overload
    def __getitem__(self, index: slice) -> list["Parse"]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> "Parse | list[Parse]":
        if isinstance(index, slice):
            wanted = self._indices(index)
            if wanted.step == 1:
                return list(self._parses(wanted.start, wanted.stop))
            return [self[one] for one in wanted]
        position = operator.index(index)
        if position < 0:
            position += self._length()
        for parse in self._parses(position, position + 1) if position >= 0 else ():
            return parse
        raise IndexError(
            f"there is no parse {operator.index(index)}: {self.message or 'the count is ' + self._count}"
        )

    def __iter__(self) -> Iterator["Parse"]:
        return self._parses(0, math.inf)

    def __bool__(self) -> bool:
        return self.status == "parsed"

    def __str__(self) -> str:
        return self.format().rstrip()

    def __repr__(self) -> str:
        return f"<Analysis of {' '.join(self.tokens)!r}: {self._outcome()}>"

    def _repr_html_(self) -> str:
        from html import escape

        picture = self[0].format() if self.status in ("parsed", "fragments") else ""
        return f"<p><b dir=auto>{escape(' '.join(self.tokens))}</b>: {escape(self._outcome())}</p>{picture}"

    def __getstate__(self) -> dict[str, Any]:
        """The forest stays behind. The sentence is parsed again if a copy is asked for a parse."""
        return {**self.__dict__, "message": self.message, "_kept": None}

    @property
    def _handle(self) -> _native.Analysis:
        if self._kept is None:
            again = self._grammar._parser(self._options).parse(self._sentence)
            if again.summary()[0] == "limit" != self.status:
                raise LimitError(again.message())
            self._kept = again
        return self._kept

    def _outcome(self) -> str:
        if self.message is not None:
            return self.message
        if self._count == "infinite":
            return "infinitely many parses"
        count = self._count if self.is_counted else f"at least {self._count}"
        return f"{count} parse" + ("" if self._count == "1" else "s")

    def _raise_for_status(self) -> None:
        if self.status == "limit":
            raise LimitError(self.message)
        if self.status == "error":
            raise SentenceError(self.message)

    def _available(self) -> int | float:
        return 1 if self.status == "fragments" else self.count

    def _length(self) -> int:
        available = self._available()
        if isinstance(available, float):
            raise IndexError("infinitely many parses have no end to count from")
        return available

    def _indices(self, part: slice) -> range:
        is_from_start = part.stop is not None and min(part.start or 0, part.stop, part.step or 1) >= 0
        length = min(part.stop, self._available()) if is_from_start else self._length()
        return range(int(length))[part]

    def _parses(self, start: int, stop: float) -> Iterator["Parse"]:
        stop = min(stop, self._available())
        size = 1
        while start < stop:
            if start > MAX_SKIPPED and (start > sys.maxsize or self._is_listed_in_order):
                raise LimitError(f"parse {start} is too far down the list to be reached")
            for native in self._handle.parses(start, int(min(size, stop - start))):
                yield Parse(self, start, native)
                start += 1
            size = min(2 * size, max(MAX_FETCHED, start // 16))

    @cached_property
    def _is_listed_in_order(self) -> bool:
        return self._count == "infinite" or self._grammar._handle.is_rcg() or self[0].log_prob is not None


class Parse:
    """One parse. In a notebook it draws itself."""

    tokens: list[str]
    log_prob: float | None
    """The natural logarithm of its probability or weight, if there is a model or there are weights."""
    guesses: list[int]
    """The positions, from 1, of the words whose trees robust parsing has guessed."""

    def __init__(self, analysis: Analysis, index: int, native: _native.Parse) -> None:
        self._analysis, self._index = analysis, index
        self._kept: _native.Parse | None = native
        self._rows: dict[str, Any] = {}
        self.tokens, self.log_prob, self.guesses = native.summary()

    @cached_property
    def derived(self) -> Tree:
        """The phrase structure."""
        return build(self._part("derived"), Tree)

    @cached_property
    def derivation(self) -> Derivation:
        """Which elementary tree goes where."""
        return build(self._part("derivation"), Derivation)

    @property
    def semantics(self) -> list[Statement]:
        """The flat semantics of all trees, in the order of their words."""
        return [
            Statement(text, label, negated, predicate, tuple(arguments))
            for text, label, negated, predicate, arguments in self._part("semantics")
        ]

    @property
    def frame(self) -> list[Any]:
        """Each structure of the merged frame as a dict, and each relation as its name and arguments."""
        return list(self._part("frame"))

    @property
    def dependencies(self) -> list[Dependency]:
        """The dependency of each token. The parse of an RCG has none."""
        rows = enumerate(self._part("dependencies"))
        return [Dependency(index + 1, self.tokens[index], *row) for index, row in rows]

    def readings(self, limit: int = 100) -> list[str]:
        """Up to so many scope readings of its semantics."""
        return self._handle.readings(limit)

    def format(self, format: str = "svg", **drawing: "Unpack[Drawing]") -> str:
        """Its pictures, as "svg", "latex", "dot" or "html"."""
        return self._handle.write(format, {**drawing})

    def keep(self) -> Keeping:
        """Writes it into the grammar's file of kept parses, as `tulpe keep` does."""
        return Keeping(*self._analysis._handle.keep(self._index))

    def __eq__(self, other: object) -> bool:
        """Parses are equal if they derive the same tree in the same way, with the same values."""
        return isinstance(other, Parse) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __str__(self) -> str:
        return str(self.derived)

    def __repr__(self) -> str:
        return f"<Parse {self}>"

    def _repr_svg_(self) -> str:
        return self.format()

    def __getstate__(self) -> dict[str, Any]:
        """A copy has all the data, as flat rows. It needs the grammar only for pictures and readings."""
        rows = flatten(self._part(name) for name in PARTS)
        state = {key: value for key, value in self.__dict__.items() if key not in PARTS}
        return {**state, "_kept": None, "_rows": rows}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state, _rows=dict(zip(PARTS, restore(state["_rows"]), strict=True)))

    @property
    def _handle(self) -> _native.Parse:
        if self._kept is None:
            self._kept = self._analysis[self._index]._handle
        return self._kept

    def _identity(self) -> object:
        return self._part("identity")

    def _part(self, name: str) -> Any:
        if name not in self._rows:
            self._rows[name] = getattr(self._handle, name)()
        return self._rows[name]
