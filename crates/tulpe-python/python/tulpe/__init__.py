"""An exact, fast parser for Tree-Adjoining Grammar and its multi-component relatives.

>>> grammar = Grammar("english")
>>> analysis = grammar.parse("John loves Mary")
>>> analysis.count
1
>>> print(analysis[0].derived)
(s (np (pn John)) (vp (v loves) (np (pn Mary))))
"""

from . import _native
from ._analysis import Analysis, Parse
from ._explanation import Clash, Explanation, Finding, Location
from ._grammar import ElementaryTree, Grammar
from ._reports import Change, Keeping, KeptVerdict, PassReport, Problem, Problems, SuiteRun, Verdict
from ._sentence import Sentence
from ._settings import Drawing, Options, Settings, Text
from ._tools import check, train
from ._trees import Dependency, Derivation, Statement, Tree
from .errors import GrammarError, GrammarWarning, LimitError, SentenceError, TulpeError

__version__: str = _native.version()
BUNDLED: tuple[str, ...] = tuple(_native.bundled())
"""The names of the grammars that come with tulpe."""
FORMATS: tuple[str, ...] = tuple(_native.formats())
"""The formats of `Analysis.format`."""

__all__ = [
    "BUNDLED",
    "FORMATS",
    "Analysis",
    "Change",
    "Clash",
    "Dependency",
    "Derivation",
    "Drawing",
    "ElementaryTree",
    "Explanation",
    "Finding",
    "Grammar",
    "GrammarError",
    "GrammarWarning",
    "Keeping",
    "KeptVerdict",
    "LimitError",
    "Location",
    "Options",
    "Parse",
    "PassReport",
    "Problem",
    "Problems",
    "Sentence",
    "SentenceError",
    "Settings",
    "Statement",
    "SuiteRun",
    "Text",
    "Tree",
    "TulpeError",
    "Verdict",
    "check",
    "train",
]
