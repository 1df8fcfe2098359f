"""What can be parsed."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any, TypeVar

Choice = TypeVar("Choice")
Tagging = tuple[tuple[tuple[str, float], ...], tuple[tuple[int, float], ...]]
# A text; or tokens with their heads and taggings; or how an unusable sentence looks, and why it is so.
Input = str | tuple[Sequence[str], Sequence[int | None], Sequence[Tagging]] | tuple[str, str]


@dataclass(frozen=True)
class Sentence:
    """Tokens, with more that is known of them.

    Each of `heads` is the position from 1 that a token has to depend on, 0 for the root, or None for any.
    """

    tokens: Sequence[str]
    heads: Sequence[int | None] = ()
    taggings: Sequence[Tagging] = ()

    @classmethod
    def from_supertags(
        cls,
        tokens: Iterable[str],
        supertags: Iterable[Any],
        heads: Iterable[Any] | None = None,
        *,
        labels: Sequence[str] | None = None,
        log: bool = False,
    ) -> "Sentence":
        """A tagger's output, for `Grammar.for_supertags()`.

        `supertags` has a row for each token: a mapping or pairs of trees in brackets and probabilities, or
        a probability for each of `labels`. A row of `heads` is the same for positions, where 0 is the root;
        without keys it has one number more than there are tokens. Arrays of NumPy and the like will do.
        With `log`, all numbers are natural logarithms.
        """
        words = _tokens(tokens)
        trees = [_choices(row, labels, log) for row in _plain(supertags)]
        positions = range(len(words) + 1)
        scores = (
            [()] * len(words) if heads is None else [_choices(row, positions, log) for row in _plain(heads)]
        )
        if not len(words) == len(trees) == len(scores):
            raise ValueError(
                f"there are {len(words)} tokens, {len(trees)} rows of supertags and {len(scores)} of heads"
            )
        return cls(words, (), tuple(zip(trees, scores, strict=True)))


def _plain(values: Any) -> Any:
    return values.tolist() if hasattr(values, "tolist") else values


def _choices(row: Any, labels: Sequence[Choice] | None, log: bool) -> tuple[tuple[Choice, float], ...]:
    pairs = list(row.items() if isinstance(row, Mapping) else _plain(row))
    if pairs and isinstance(pairs[0], Real):
        if labels is None:
            raise ValueError("a row of numbers needs labels=, with the tree of each column")
        if len(labels) != len(pairs):
            raise ValueError(f"a row has {len(pairs)} numbers, but needs {len(labels)}")
        pairs = list(zip(labels, pairs, strict=True))
    if not log and any(score < 0 for _, score in pairs):
        raise ValueError("a probability is negative; for logarithms, pass log=True")
    return tuple((choice, math.exp(score) if log else float(score)) for choice, score in pairs)


def _tokens(tokens: Iterable[str]) -> tuple[str, ...]:
    words = tuple(tokens)
    if isinstance(tokens, str) or not all(isinstance(word, str) for word in words):
        raise TypeError("tokens are a list of strings")
    return words


def as_input(sentence: str | Iterable[str] | Sentence) -> Input:
    """The form in which the native module takes a sentence."""
    if isinstance(sentence, str):
        return _if_unencodable(sentence) or sentence
    if not isinstance(sentence, Sentence):
        sentence = Sentence(_tokens(sentence))
    tokens, heads = _tokens(sentence.tokens), tuple(_plain(sentence.heads))
    if heads and len(heads) != len(tokens):
        raise ValueError(f"there are {len(tokens)} tokens, but {len(heads)} heads")
    if any(head is not None and head < 0 for head in heads):
        raise ValueError("a head is a position from 1, 0 for the root, or None")
    return _if_unencodable(" ".join(tokens)) or (tokens, heads, sentence.taggings)


def unusable(text: str, cause: object) -> Input:
    """An input that is answered with an error."""
    shown, why = (str(part).encode(errors="backslashreplace").decode() for part in (text, cause))
    return (shown, why)


def _if_unencodable(text: str) -> Input | None:
    try:
        text.encode()
    except UnicodeEncodeError:
        return unusable(text, "it has a lone surrogate, so it was probably read in the wrong encoding")
    return None
