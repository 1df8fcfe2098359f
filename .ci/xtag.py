"""Holds tulpe on the XTAG release to the known answers of its conversion to XML.

Usage: xtag.py TULPE CASES

The conversion deviates from the release in two ways that change answers. So the release is parsed as
it is, and again with each deviation applied. With both, every answer has to be the known one.
"""

import json
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

Result = dict[str, Any]


def parse(tulpe: str, grammar: Path, sentences: list[str], *flags: str) -> list[Result]:
    command = [tulpe, "parse", "-g", str(grammar), "--no-cache", "--format", "json", *flags]
    done = subprocess.run(
        command, input="\n".join(sentences), capture_output=True, encoding="utf-8", check=False
    )
    results = [json.loads(line) for line in done.stdout.splitlines()]
    assert len(results) == len(sentences), done.stderr
    return results


def add_words(grammar: Path, notes: str) -> None:
    """Gives the grammar the word forms that the conversion's notes list as its own."""
    names, others = notes.split("As PropN 3sg:")[1].split("Others:")
    lines = [f"{name} \t\t{name}\tPropN 3sg" for name in names.split()]
    for entry in " ".join(others.split()).split("; "):
        form, readings = entry.split(" = ")
        tabbed = (reading.replace(" ", "\t", 1) for reading in readings.split(" | "))
        lines.append(f"{form} \t\t{'#'.join(tabbed)}")
    (grammar / "morphology/morph_english.flat").write_text("\n".join(lines) + "\n")


def remove_empty_preposition(grammar: Path) -> None:
    database = grammar / "syntax/syntax-coded.flat"
    database.write_bytes(re.sub(rb"<<INDEX>>\x06_P.*\n", b"", database.read_bytes()))


def known_count(case: Result) -> int:
    return int(case["count"]) if "count" in case else len(case["derivations"])


def compare(tulpe: str, release: Path, conversion: Path) -> None:
    cases = [json.loads(line) for line in (conversion / "cases.jsonl").read_text().splitlines()]

    def counts(grammar: Path) -> list[int]:
        sentences = [case["sentence"] for case in cases]
        flags = ["-a", "s", "--tokenizer", "whitespace", "--max-parses", "0"]
        return [int(result["count"]) for result in parse(tulpe, grammar, sentences, *flags)]

    changed = Path(shutil.copytree(release, release.with_name("changed")))
    as_released = counts(release)
    add_words(changed, (conversion / "SOURCE.txt").read_text())
    with_words = counts(changed)
    remove_empty_preposition(changed)
    kinds: Counter[str] = Counter()
    for case, first, second, third in zip(cases, as_released, with_words, counts(changed)):
        causes = []
        if first != second:
            causes.append("word forms that the release lacks")
        if second != third:
            causes.append("the empty preposition" + (", which alone gives a parse" * (third == 0)))
        if third != known_count(case):
            causes = ["NOTHING KNOWN"]
            print(f"{case['sentence']}: {third} parses, but {known_count(case)} are known")
        kinds["differ by " + " and ".join(causes) if causes else "have the known count"] += 1
    for kind, number in kinds.most_common():
        print(f"{number:4} {kind}")
    assert "differ by NOTHING KNOWN" not in kinds


def report_examples(tulpe: str, release: Path) -> None:
    lines = (release / "examples/examples.ex").read_text().splitlines()
    results = parse(tulpe, release, [line for line in lines if line.strip()], "--max-parses", "0")
    failures = [result for result in results if result["status"] != "parsed"]
    print(f"{len(results) - len(failures)} of {len(results)} examples parse")
    for result in failures:
        print(f"  {result['sentence']}  {result['message']}")


def main(tulpe: str, cases: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        with tarfile.open(cases / "xtag-release/english.tar.gz") as archive:
            archive.extractall(folder)
        release = Path(folder, "english")
        compare(tulpe, release, cases / "core/xtag-english")
        main_clause, embedded = parse(tulpe, release, ["He slept.", "That he slept."])
        assert main_clause["status"] == "parsed", main_clause
        assert embedded["status"] == "no-parse", embedded
        report_examples(tulpe, release)


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
