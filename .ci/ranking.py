"""Trains a model on a small sample of a treebank, and holds its first parses to a floor.

Usage: ranking.py TULPE CASES
"""

import gzip
import json
import subprocess
import sys
import tempfile
from pathlib import Path

SAMPLE = 600
# About 2.5 points below what this sample gives.
FLOOR = {"parsed": 87, "categories": 92, "phrases": 75}


def train(tulpe: Path, folder: Path, treebank: Path, jobs: int) -> Path:
    model = treebank.with_name(f"{jobs}.model")
    flags = [*(folder / "args").read_text().split(), "--tags", "tags.tsv", "--jobs", str(jobs)]
    subprocess.run([tulpe, "train", *flags, "--treebank", treebank, "-o", model], cwd=folder, check=True)
    return model


def main(tulpe: Path, cases: Path) -> None:
    folder = cases / "cases/running-text"
    blocks = gzip.decompress((folder / "atis-train.conllu.gz").read_bytes()).split(b"\n\n")
    with tempfile.TemporaryDirectory() as scratch:
        sample = Path(scratch, "sample.conllu")
        sample.write_bytes(b"\n\n".join(blocks[:SAMPLE]) + b"\n\n")
        model, again = (train(tulpe, folder, sample, jobs) for jobs in (1, 2))
        assert model.read_bytes() == again.read_bytes(), "the model depends on the threads"
        score = [cases / "score-parses", tulpe, folder, folder / "atis-dev.conllu.gz"]
        scores = json.loads(subprocess.check_output([*score, "--", "--model", model, "--robust"]))
    print(scores)
    for name, least in FLOOR.items():
        assert scores[name] >= least, f"{name} is below {least}"


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve())
