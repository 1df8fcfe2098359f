"""A grammar, and all that can be done with it."""

import os
import reprlib
import warnings
from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._analysis import Analysis, number
from ._explanation import Explanation
from ._reports import Change, KeptVerdict, Problems, SuiteRun, Verdict
from ._sentence import Input, Sentence, as_input, unusable
from ._settings import Drawing, Options, Path, Settings, Sources, Text, frozen, threads
from ._tools import problems
from .errors import GrammarError, GrammarWarning, TulpeError

if TYPE_CHECKING:
    from typing_extensions import Unpack

AnySentence = str | Iterable[str] | Sentence

# Each thread may run so many sentences ahead, which bounds a batch's memory.
SENTENCES_AHEAD = 16
# A grammar keeps the parsers of so many different options.
MAX_PARSERS = 8


class Loaded:
    """A grammar in memory, with a parser for each of the options that it was lately used with."""

    def __init__(self, sources: Sources | None) -> None:
        self.grammar = grammar = _native.Grammar(None if sources is None else sources.native())
        self.parser = lru_cache(MAX_PARSERS)(lambda options: _native.Parser(grammar, dict(options)))

    @cached_property
    def fingerprint(self) -> str:
        """It is empty if a file changed before this was first asked for."""
        return self.grammar.fingerprint() or ""


# A pool of processes unpickles the grammar for every task, but should load it only once.
@lru_cache(4)
def _loaded_for_copies(sources: Sources | None, fingerprint: str) -> Loaded:
    loaded = Loaded(sources)
    if not fingerprint or loaded.fingerprint != fingerprint:
        raise TulpeError("this copy of a grammar cannot be used: its files have changed since it was loaded")
    return loaded


class Grammar:
    """A grammar with its lexicon. It never changes, and threads can share it.

    `source` is the name of a bundled grammar, a file, a project's folder, or a `Text`. The keywords are
    those of `Settings`. Any method takes those of `Options`, which then hold for that call alone.
    """

    _fingerprint: str

    def __init__(self, source: Path | Text = ".", **settings: "Unpack[Settings]") -> None:
        sources, self._options = Sources.split(source, settings)
        self._sources: Sources | None = sources
        self._kept: Loaded | None = Loaded(sources)
        self._parser(self._options)
        if found := self.warnings:
            more = f" (the first of {len(found)}; see Grammar.warnings)" if len(found) > 1 else ""
            warnings.warn(found[0] + more, GrammarWarning, stacklevel=2)

    @classmethod
    def from_text(cls, text: str, **settings: "Unpack[Settings]") -> "Grammar":
        """The grammar or metagrammar with this text, in any format. Here `lemmas`, `morphs`, `frames` and
        `types` are texts too, if they are strings."""
        parts: dict[str, Any] = dict(settings)
        for key in ("lemmas", "morphs", "frames", "types"):
            if isinstance(parts.get(key), str):
                parts[key] = Text(parts[key])
        return cls(Text(text), **parts)

    @classmethod
    def for_supertags(cls, **options: "Unpack[Options]") -> "Grammar":
        """The grammar for `Sentence.from_supertags`. It finds the best `max_parses`, 10 by default."""
        grammar = cls.__new__(cls)
        grammar._sources, grammar._options, grammar._kept = None, {"max_parses": 10, **options}, Loaded(None)
        return grammar

    @property
    def warnings(self) -> list[str]:
        """What was left out or may have been misread while loading."""
        return [str(GrammarError(*warning[:4])) for warning in self._handle.warnings()]

    def parse(self, sentence: AnySentence, **options: "Unpack[Options]") -> Analysis:
        """Parses a string, a list of tokens or a `Sentence`. Having no parse is no error."""
        analysis = self._analyse(sentence, options)
        analysis._raise_for_status()
        return analysis

    def parse_many(
        self, sentences: Iterable[AnySentence], *, jobs: int = 0, **options: "Unpack[Options]"
    ) -> Iterator[Analysis]:
        """Parses on `jobs` threads, by default one on each core, and yields the analyses in order.

        It reads only a little ahead. A sentence that is given up or unusable has the status "limit" or
        "error", and the rest go on. Each line of an open file is a sentence.
        """
        if isinstance(sentences, str):
            raise TypeError("parse_many takes many sentences; for one, there is parse")
        return self._stream(iter(sentences), threads(jobs), {**self._options, **options})

    def explain(self, sentence: AnySentence, **options: "Unpack[Options]") -> Explanation:
        """The smallest repairs if a sentence has no parse, and else what tells its parses apart."""
        return self._analyse(sentence, options).explain()

    def check(self, **options: "Unpack[Options]") -> Problems:
        """All that is wrong or suspicious in its files."""
        if self._sources is None:
            raise TulpeError("the grammar for supertags has no files to check")
        return problems(self._sources, {**self._options, **options})

    def test(
        self,
        suite: Path | Text | None = None,
        *,
        baseline: Path | None = None,
        jobs: int = 1,
        **options: "Unpack[Options]",
    ) -> SuiteRun:
        """Runs a suite, by default the project's own, compares it with its baseline, and looks for the
        kept parses. It gives what `tulpe test` does."""
        text = suite.content if isinstance(suite, Text) else None
        file = None if suite is None or isinstance(suite, Text) else os.fspath(suite)
        recorded = None if baseline is None else os.fspath(baseline)
        if recorded is not None and not os.path.exists(recorded):
            raise GrammarError("no such file", recorded)
        all_options = {**self._options, **options}
        return _suite_run(*_native.test(self._handle, file, text, recorded, threads(jobs), all_options))

    def generate(
        self,
        max_length: int = 5,
        *,
        limit: int | None = None,
        seed: int | None = None,
        tree: str | None = None,
        word: str | None = None,
        **options: "Unpack[Options]",
    ) -> list[str]:
        """Its sentences of up to `max_length` words, the shortest first, or with a `seed` at random.

        `tree` and `word` keep those that use this tree or family, or have this word.
        """
        return _native.generate(
            self._handle, max_length, limit, seed, tree, word, {**self._options, **options}
        )

    def rcg(
        self,
        sentence: AnySentence | None = None,
        *,
        used: bool = False,
        format: Literal["text", "xml"] = "text",
        **options: "Unpack[Options]",
    ) -> str:
        """The RCG of a sentence's trees, or of all. With `used`, only the clauses of its parses."""
        if format not in ("text", "xml") or (used and sentence is None):
            raise ValueError("format is 'text' or 'xml', and used needs a sentence")
        parser = self._parser({**self._options, **options})
        return parser.rcg(None if sentence is None else as_input(sentence), used, format == "xml")

    def trees(self, name: str | None = None) -> list["ElementaryTree"]:
        """The elementary trees that a name stands for: a tree, else a family, else a word. By default all."""
        trees = self._handle.trees(name)
        if name is not None and not trees:
            raise KeyError(f"no tree belongs to {name!r}")
        return [ElementaryTree(tree, (self, name, index)) for index, tree in enumerate(trees)]

    def __repr__(self) -> str:
        source = "supertags" if self._sources is None else dict(self._sources.keywords)["grammar"]
        return "<Grammar from text>" if isinstance(source, Text) else f"<Grammar {source}>"

    def __getstate__(self) -> dict[str, Any]:
        """A copy has the paths, texts and options. It loads the grammar when it first needs it, and makes
        sure that it is the same."""
        fingerprint = self._fingerprint if self._kept is None else self._kept.fingerprint
        return {**self.__dict__, "_kept": None, "_fingerprint": fingerprint}

    @property
    def _loaded(self) -> Loaded:
        if self._kept is None:
            self._kept = _loaded_for_copies(self._sources, self._fingerprint)
        return self._kept

    @property
    def _handle(self) -> _native.Grammar:
        return self._loaded.grammar

    def _parser(self, options: Mapping[str, Any]) -> "_native.Parser":
        return self._loaded.parser(frozen(options))

    def _analyse(self, sentence: AnySentence, given: Mapping[str, Any]) -> Analysis:
        options, plain = {**self._options, **given}, as_input(sentence)
        return Analysis(self, options, plain, self._parser(options).parse(plain))

    def _stream(
        self, sentences: Iterator[AnySentence], jobs: int, options: dict[str, Any]
    ) -> Iterator[Analysis]:
        stream = _native.Stream(self._parser(options), jobs)
        waiting: deque[Input] = deque()
        failure = None
        try:
            while True:
                try:
                    while failure is None and len(waiting) < SENTENCES_AHEAD * jobs:
                        waiting.append(_push(stream, next(sentences)))
                except Exception as error:  # noqa: BLE001
                    # It is raised once the sentences before it have had their answers.
                    failure = error
                if not waiting:
                    break
                native = stream.pop()
                yield Analysis(self, options, waiting.popleft(), native)
        finally:
            stream.close(not waiting)
        if failure is not None and not isinstance(failure, StopIteration):
            raise failure


def _push(stream: _native.Stream, sentence: AnySentence) -> Input:
    """Whatever is wrong with the sentence becomes its answer, so that the batch goes on."""
    try:
        plain = as_input(sentence.rstrip("\r\n") if isinstance(sentence, str) else sentence)
        stream.push(plain)
    except (TypeError, ValueError, OverflowError) as error:
        plain = unusable(reprlib.repr(sentence), error)
        stream.push(plain)
    return plain


def _suite_run(report: str, text: str) -> SuiteRun:
    import json

    found = json.loads(report)
    for warning in found["warnings"]:
        warnings.warn(warning, GrammarWarning, stacklevel=3)
    [suite] = found["suites"] or [{"verdicts": [], "changes": None, "renamed": None}]

    def verdict(own: dict[str, Any]) -> Verdict:
        fields = {
            name: own[name] for name in ("file", "line", "section", "sentence", "fault", "known_failure")
        }
        return Verdict(**fields, is_grammatical=own["grammatical"], count=number(own["count"]))

    return SuiteRun(
        [verdict(own) for own in suite["verdicts"]],
        [KeptVerdict(is_found=own.pop("found"), **own) for own in found["kept"] or []],
        None if suite["changes"] is None else [Change(**own) for own in suite["changes"]],
        None if suite["renamed"] is None else dict(suite["renamed"]),
        found["errors"],
        found["status"],
        text.rstrip(),
    )


def _tree_of(grammar: Grammar, name: str | None, index: int) -> "ElementaryTree":
    return grammar.trees(name)[index]


class ElementaryTree:
    """An elementary tree with the rest of its set. In a notebook it draws itself."""

    def __init__(self, native: _native.ElementaryTree, origin: tuple[Grammar, str | None, int]) -> None:
        self._handle, self._origin = native, origin
        self.name: str = native.name()

    def format(self, format: str = "svg", **drawing: "Unpack[Drawing]") -> str:
        """Its picture, as "svg", "latex", "dot", "html" or "text"."""
        return self._handle.write(format, {**drawing})

    def __str__(self) -> str:
        return self.format("text").rstrip()

    def __repr__(self) -> str:
        return f"<ElementaryTree {self.name}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _tree_of, self._origin

    def _repr_svg_(self) -> str:
        return self.format(features=True)
