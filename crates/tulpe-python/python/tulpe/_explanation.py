"""Why a sentence has no parse, or several."""

import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from . import _native


class Location(NamedTuple):
    """A line of a grammar's files."""

    file: str
    line: int


@dataclass(frozen=True)
class Clash:
    """Two values at the end of a path that do not unify, and the trees and words that they come from."""

    path: str
    values: tuple[str, ...]
    trees: tuple[str, ...]
    words: tuple[int | None, ...]


@dataclass(frozen=True)
class Finding:
    """One repair, or one thing that tells the parses apart. `words` are positions from 1."""

    kind: str
    message: str
    details: list[str]
    words: list[int]
    repaired: list[str]
    locations: list[Location]
    clashes: list[Clash]
    _picture: str = field(default="", repr=False)

    def __str__(self) -> str:
        return "\n   ".join([self.message, *self.details])


@dataclass(frozen=True, repr=False)
class Explanation:
    """What `tulpe explain` says. The likeliest finding comes first."""

    sentence: str
    tokens: list[str]
    stage: str
    summary: str
    findings: list[Finding]
    _text: str

    @classmethod
    def _of(cls, native: _native.Explanation) -> "Explanation":
        import json

        fields = json.loads(native.json())
        findings = [_finding(*both) for both in zip(fields["findings"], native.pictures(), strict=True)]
        names = ("sentence", "tokens", "stage", "summary")
        sentence, tokens, stage, summary = (fields[name] for name in names)
        return cls(sentence, tokens, stage, summary, findings, native.text().rstrip())

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        items = "".join(
            f"<li>{'<br>'.join(map(_prose, [finding.message, *finding.details]))}<div>{finding._picture}</div>"
            for finding in self.findings
        )
        return f"<p><b dir=auto>{_prose(self.sentence)}</b><br>{_prose(self.summary)}</p><ol>{items}</ol>"


def _prose(text: str) -> str:
    from html import escape

    return re.sub("`([^`]+)`", r"<code>\1</code>", escape(text))


def _finding(fields: dict[str, Any], picture: str) -> Finding:
    return Finding(
        **{name: fields[name] for name in ("kind", "message", "details", "words", "repaired")},
        locations=[Location(**location) for location in fields["locations"]],
        clashes=[_clash(clash) for clash in fields["clashes"]],
        _picture=picture,
    )


def _clash(fields: dict[str, Any]) -> Clash:
    sides = fields["values"]
    trees, words = (tuple(side["from"][name] for side in sides) for name in ("tree", "word"))
    return Clash(fields["path"], tuple(side["value"] for side in sides), trees, words)
