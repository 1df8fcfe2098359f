"""What works on a grammar's files, even if the grammar does not load yet."""

import os
import warnings
from collections.abc import Callable, Iterable
from dataclasses import fields
from typing import TYPE_CHECKING, Any

from . import _native
from ._reports import PassReport, Problem, Problems
from ._settings import Path, Settings, Sources, Text, threads
from .errors import GrammarError, GrammarWarning

if TYPE_CHECKING:
    from typing_extensions import Unpack


def check(source: Path | Text = ".", **settings: "Unpack[Settings]") -> Problems:
    """All that is wrong or suspicious in a grammar. It takes the arguments of `Grammar`."""
    return problems(*Sources.split(source, settings))


def problems(sources: Sources, options: dict[str, Any]) -> Problems:
    import json

    report, text = _native.check(sources.native(), options)
    found = json.loads(report)["problems"]
    plain = (Problem(**{field.name: problem[field.name] for field in fields(Problem)}) for problem in found)
    return Problems(tuple(plain), text.rstrip())


def train(
    source: Path | Text,
    treebanks: Path | Iterable[Path],
    output: Path,
    *,
    passes: int = 4,
    max_length: int = 30,
    jobs: int = 1,
    progress: Callable[[PassReport], object] | None = None,
    **settings: "Unpack[Settings]",
) -> list[PassReport]:
    """Learns a model as `tulpe train` does, for `Grammar(source, model=output)`.

    `output` is replaced only once the model is whole. `progress` is called after each pass.
    """
    import tempfile

    sources, options = Sources.split(source, settings)
    files = [treebanks] if isinstance(treebanks, str | os.PathLike) else list(treebanks)
    if os.path.exists(output) and os.path.getsize(output) > 0:
        with open(output, "rb") as existing:
            if not existing.read(20).startswith(b"tulpe model"):
                raise FileExistsError(f"{os.fspath(output)} is no model, so it is not replaced")
    reports = []

    def tell(kind: str, news: Any) -> None:
        if kind == "warning":
            warnings.warn(str(GrammarError(*news)), GrammarWarning, stacklevel=3)
            return
        reports.append(PassReport(news[0], *news[1]))
        if progress is not None:
            progress(reports[-1])

    # The folder is made first, so that a wrong path fails before the training and not after it.
    with tempfile.TemporaryDirectory(prefix=".tulpe-", dir=os.path.dirname(output) or ".") as folder:
        paths = [os.fspath(file) for file in files]
        model = _native.train(sources.native(), paths, passes, max_length, threads(jobs), options, tell)
        draft = os.path.join(folder, "model")
        with open(draft, "wb") as out:
            out.write(model)
        os.replace(draft, output)
    return reports
