"""Feature structures as flat lists, since `pickle` recurses and they can be as deep as a sentence is long."""

from collections.abc import Iterable
from typing import Any, NamedTuple


class Reference(NamedTuple):
    """Stands for the structure with this number."""

    number: int


class Flat(NamedTuple):
    """Some values, and the features of each structure within them."""

    values: list[Any]
    structures: list[dict[str, Any]]


def flatten(values: Iterable[Any]) -> Flat:
    """A value is a structure, an atom, or a list or tuple of such values."""
    found: list[dict[str, Any]] = []
    numbers: dict[int, int] = {}

    def refer(value: Any) -> Any:
        if isinstance(value, list | tuple):
            return type(value)(map(refer, value))
        if not isinstance(value, dict):
            return value
        if numbers.setdefault(id(value), len(found)) == len(found):
            found.append(value)
        return Reference(numbers[id(value)])

    referring = [refer(value) for value in values]
    # The list grows while it is walked.
    return Flat(referring, [{name: refer(value) for name, value in own.items()} for own in found])


def restore(flat: Flat) -> list[Any]:
    """The values that were flattened, with their structures shared as before."""
    made: list[dict[str, Any]] = [{} for _ in flat.structures]

    def follow(value: Any) -> Any:
        if isinstance(value, Reference):
            return made[value.number]
        return type(value)(map(follow, value)) if isinstance(value, list | tuple) else value

    for structure, features in zip(made, flat.structures, strict=True):
        structure.update({name: follow(value) for name, value in features.items()})
    return [follow(value) for value in flat.values]
