"""The parts of a parse, as plain data."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, TypeVar

from . import _native
from ._flat import Flat, flatten, restore

if TYPE_CHECKING:
    import nltk


class _HasChildren(Protocol):
    @property
    def children(self) -> Sequence[Any]: ...


Node = TypeVar("Node", bound=_HasChildren)
Result = TypeVar("Result")
Built = TypeVar("Built", "Tree", "Derivation")


def build(rows: Sequence[tuple[Any, ...]], make: type[Built]) -> Built:
    """The tree of rows in preorder. Each has its parent's index, and then its fields but the children."""
    names = [own.name for own in fields(make) if own.name != "children"]
    children: list[list[Built]] = [[] for _ in rows]

    def node(index: int) -> Built:
        values = dict(zip(names, rows[index][1:], strict=True))
        return make(**values, children=tuple(reversed(children[index])))

    for index in reversed(range(1, len(rows))):
        children[rows[index][0]].append(node(index))
    return node(0)


def _preorder(root: Node) -> Iterator[Node]:
    stack = [root]
    while stack:
        node = stack.pop()
        yield node
        stack.extend(reversed(node.children))


def _fold(root: Node, combine: Callable[[Node, list[Result]], Result]) -> Result:
    """It does not recurse, as a tree can be as deep as its sentence is long."""
    results: list[Result] = []
    for node in reversed(list(_preorder(root))):
        below = [results.pop() for _ in node.children]
        results.append(combine(node, below))
    return results[0]


def _rows(root: Any, *, only_compared: bool = False) -> list[tuple[Any, ...]]:
    """The rows that `build` makes this tree of."""
    own = [own for own in fields(root) if own.name != "children" and (own.compare or not only_compared)]
    rows: list[tuple[Any, ...]] = []
    stack: list[tuple[Any, int | None]] = [(root, None)]
    while stack:
        node, parent = stack.pop()
        stack.extend((child, len(rows)) for child in reversed(node.children))
        rows.append((parent, *(getattr(node, field.name) for field in own)))
    return rows


def _unpickle(make: type[Built], rows: Flat) -> Built:
    return build(restore(rows), make)


class _Deep:
    """Comparing and pickling without recursion."""

    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self):
            return NotImplemented
        return _rows(self, only_compared=True) == _rows(other, only_compared=True)

    def __hash__(self) -> int:
        return hash(tuple(_rows(self, only_compared=True)))

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (type(self), flatten(_rows(self)))


def _nltk_tree() -> Any:
    try:
        from nltk import Tree
    except ImportError as error:
        raise ImportError("to_nltk() needs NLTK: pip install nltk") from error
    return Tree


@dataclass(frozen=True, repr=False, eq=False)
class Tree(_Deep):
    """A node of a derived tree. A word has its `position` from 1, and an inner node its `features`.

    Among features, an atom or a variable is a string, a choice a tuple, and a structure a dict, which has
    its types under "<type>". A structure that is shared is one dict.
    """

    label: str
    position: int | None = None
    features: dict[str, Any] | None = field(default=None, compare=False)
    children: tuple["Tree", ...] = ()

    def walk(self) -> Iterator["Tree"]:
        """This node and all below it, in preorder."""
        return _preorder(self)

    def to_nltk(self) -> "nltk.Tree":
        """The same as NLTK's tree, whose leaves are just the words."""
        make = _nltk_tree()

        def convert(node: Tree, below: list[Any]) -> Any:
            if node.children:
                return make(node.label, [child for child in below if child is not None])
            return None if node.position is None else node.label

        return _fold(self, convert)

    def __str__(self) -> str:
        """As `--format bracket` writes it."""
        positions = [node.position for node in self.walk() if node.position is not None]
        is_in_order = positions == sorted(positions)

        def brackets(node: Tree, below: list[str]) -> str:
            label = _native.bracket_label(node.label)
            if below:
                return f"({label} {' '.join(below)})"
            return label if is_in_order or node.position is None else f"{node.position - 1}={label}"

        return _fold(self, brackets)

    def __repr__(self) -> str:
        return f"<Tree {self}>"


@dataclass(frozen=True, repr=False, eq=False)
class Derivation(_Deep):
    """One use of an elementary tree or a clause, with all that is attached to it.

    `word` is the position of its word from 1. `operation`, such as "subst" or "adj", and `address` say how
    it is attached to its parent. `site` is the address with all else that tells it from other attachments
    there, such as a sister's slot.
    """

    tree: str
    word: int | None = None
    operation: str | None = None
    address: str | None = None
    children: tuple["Derivation", ...] = ()
    site: str | None = None

    def walk(self) -> Iterator["Derivation"]:
        """This use and all below it, in preorder."""
        return _preorder(self)

    def to_nltk(self) -> "nltk.Tree":
        """The same as NLTK's tree, with labels such as `1:name@3`."""
        make = _nltk_tree()
        return _fold(self, lambda node, below: make(node._label(), below))

    def _label(self) -> str:
        address = "" if self.address is None else f"{self.site or self.address}:"
        return address + self.tree + ("" if self.word is None else f"@{self.word}")

    def __str__(self) -> str:
        def brackets(node: Derivation, below: list[str]) -> str:
            return node._label() + (f"({' '.join(below)})" if below else "")

        return _fold(self, brackets)

    def __repr__(self) -> str:
        return f"<Derivation {self}>"


@dataclass(frozen=True, repr=False)
class Statement:
    """A literal of flat semantics, or a dominance, whose predicate is ">="."""

    text: str
    label: str | None
    negated: bool
    predicate: str
    arguments: tuple[str, ...]

    def __repr__(self) -> str:
        return self.text


class Dependency(NamedTuple):
    """What one token depends on. Positions are from 1, and the head 0 is the root."""

    position: int
    word: str
    head: int
    relation: str
    category: str
    lemma: str
