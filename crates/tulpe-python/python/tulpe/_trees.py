"""The parts of a parse, as plain data."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, TypeVar

if TYPE_CHECKING:
    import nltk


class _HasChildren(Protocol):
    @property
    def children(self) -> Sequence[Any]: ...


Node = TypeVar("Node", bound=_HasChildren)
Result = TypeVar("Result")


def build(rows: Sequence[tuple[Any, ...]], make: Callable[..., Result]) -> Result:
    """The tree of rows in preorder, each of which begins with its parent's index."""
    children: list[list[Result]] = [[] for _ in rows]
    for index in reversed(range(1, len(rows))):
        parent, *fields = rows[index]
        children[parent].append(make(*fields, children=tuple(reversed(children[index]))))
    return make(*rows[0][1:], children=tuple(reversed(children[0])))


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


def _nltk_tree() -> Any:
    try:
        from nltk import Tree
    except ImportError as error:
        raise ImportError("to_nltk() needs NLTK: pip install nltk") from error
    return Tree


@dataclass(frozen=True, repr=False)
class Tree:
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
        def brackets(node: Tree, below: list[str]) -> str:
            return f"({node.label} {' '.join(below)})" if below else node.label

        return _fold(self, brackets)

    def __repr__(self) -> str:
        return f"<Tree {self}>"


@dataclass(frozen=True, repr=False)
class Derivation:
    """One use of an elementary tree or a clause, with all that is attached to it.

    `word` is the position of its word from 1. `operation`, such as "subst" or "adj", and `address` say how
    it is attached to its parent.
    """

    tree: str
    word: int | None = None
    operation: str | None = None
    address: str | None = None
    children: tuple["Derivation", ...] = ()

    def walk(self) -> Iterator["Derivation"]:
        """This use and all below it, in preorder."""
        return _preorder(self)

    def to_nltk(self) -> "nltk.Tree":
        """The same as NLTK's tree, with labels such as `1:name@3`."""
        make = _nltk_tree()
        return _fold(self, lambda node, below: make(node._label(), below))

    def _label(self) -> str:
        address = "" if self.address is None else f"{self.address}:"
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
