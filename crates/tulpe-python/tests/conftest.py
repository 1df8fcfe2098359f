import subprocess
import sysconfig
from pathlib import Path

import pytest
import tulpe


@pytest.fixture(autouse=True)
def own_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))


@pytest.fixture(scope="session")
def english():
    return tulpe.Grammar("english")


@pytest.fixture(scope="session")
def german():
    return tulpe.Grammar("german")


@pytest.fixture(scope="session")
def ambiguous():
    """Every bracketing is a parse, so a long sentence takes minutes."""
    return tulpe.Grammar.from_text("tree a: s { a$ }  tree m: s { s! s { s* } s! }  tree n: s { s! s! }")


@pytest.fixture(scope="session")
def program():
    """The command that the wheel has installed."""
    return Path(sysconfig.get_path("scripts"), "tulpe")


@pytest.fixture
def command(program):
    def run(*arguments):
        return subprocess.run([program, *arguments], capture_output=True, text=True, check=True).stdout

    return run
