"""Counts the parses of each line of standard input, as `tulpe parse --max-parses 0` does."""

import argparse
import sys

import tulpe


def main() -> None:
    flags = argparse.ArgumentParser()
    for flag in ("-g", "-l", "-m", "-a"):
        flags.add_argument(flag)
    flags.add_argument("--jobs", type=int)
    given = flags.parse_args()
    files: tulpe.Settings = {"lemmas": given.l, "morphs": given.m}
    grammar = tulpe.Grammar(given.g, **files)
    options: tulpe.Options = {"axiom": given.a, "tokenizer": "whitespace", "max_parses": 0}
    for analysis in grammar.parse_many(sys.stdin, jobs=given.jobs, **options):
        print(analysis.count)


if __name__ == "__main__":
    main()
