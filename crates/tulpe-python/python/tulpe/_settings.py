"""The keywords that several functions share. Most are the command's flags."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypedDict

from . import _native

Path = str | os.PathLike[str]


@dataclass(frozen=True)
class Text:
    """The content of a grammar's file or of a suite, to be given in place of its path."""

    content: str


class Options(TypedDict, total=False):
    """How to parse. What is left out is as the grammar's manifest says, or else as on the command line."""

    axiom: str | Sequence[str]
    formalism: str
    distance: int
    k: int
    intersective: Sequence[str]
    unrestricted: Sequence[str]
    tokenizer: str
    features: bool
    robust: bool
    engine: str
    max_parses: int | None
    max_supertags: int
    max_heads: int
    min_prob: float
    beta: float
    timeout: float
    max_memory: int
    max_clauses: int


class Settings(Options, total=False):
    """A grammar's other files and how to read them, and its options."""

    lemmas: Path | Text
    morphs: Path | Text
    frames: Path | Text
    types: Path | Text
    model: Path
    tags: Path
    treebank: Path
    bare_leaves: Literal["empty", "subst"]
    encoding: str
    read_as: str | Sequence[str]
    cache: bool


class Drawing(TypedDict, total=False):
    """What to show. `features` is all or none, or the names of some."""

    features: bool | Sequence[str]
    open_nodes: Sequence[str]
    views: str | Sequence[str]
    readings: int


FILES = ("grammar", "lemmas", "morphs", "frames", "types", "model", "tags", "treebank")


@dataclass(frozen=True)
class Sources:
    """Where a grammar is, in a form that means the same in another process."""

    keywords: tuple[tuple[str, Any], ...]

    @staticmethod
    def split(source: Path | Text, settings: Mapping[str, Any]) -> tuple["Sources", dict[str, Any]]:
        """The sources, and the settings that are options."""
        options = {key: value for key, value in settings.items() if key in Options.__annotations__}
        keywords = {key: value for key, value in settings.items() if key not in options}
        keywords["grammar"] = source
        for key in FILES:
            path = keywords.get(key)
            if path is None or isinstance(path, Text):
                continue
            # The name of a bundled grammar is no path, and a missing file is best named as it was given.
            is_path = os.path.exists(path) or key == "treebank"
            keywords[key] = os.path.abspath(path) if is_path else os.fspath(path)
        return Sources(frozen(keywords)), options

    def native(self) -> _native.Sources:
        texts = {key: value.content for key, value in self.keywords if isinstance(value, Text)}
        files = {key: f"<{key}>" if key in texts else value for key, value in self.keywords}
        return _native.Sources(files, [(f"<{key}>", text) for key, text in texts.items()])


def frozen(keywords: Mapping[str, Any]) -> tuple[tuple[str, Any], ...]:
    """Keywords in a form that can be hashed."""
    return tuple(
        (key, tuple(value) if isinstance(value, list) else value) for key, value in sorted(keywords.items())
    )


def threads(jobs: int) -> int:
    """How many threads `jobs` asks for. With 0 there is one for each core."""
    if not 0 <= jobs <= 1024:
        raise ValueError("jobs is from 1 to 1024, or 0 for one thread on each core")
    if jobs == 0 and hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return jobs or os.cpu_count() or 1
