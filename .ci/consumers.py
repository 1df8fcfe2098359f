"""Reads NAME.conllu with the conllu package and NAME.bracket with NLTK, and holds both to NAME.json."""

import json
import sys
from pathlib import Path

import conllu
from nltk.tree import Tree


def size(tree: conllu.TokenTree) -> int:
    return 1 + sum(size(child) for child in tree.children)


def check_block(block: conllu.TokenList) -> None:
    spelled = "".join(token["form"] + ("" if token["misc"] else " ") for token in block)
    assert spelled.strip() == block.metadata["text"], spelled
    assert sum(token["head"] == 0 for token in block) == 1, spelled
    assert size(block.to_tree()) == len(block), spelled


def main(name: str) -> None:
    def read(ending: str) -> str:
        return Path(f"{name}.{ending}").read_text(encoding="utf-8")

    results = [json.loads(line) for line in read("json").splitlines()]
    parses = [parse for result in results for parse in result["parses"]]
    blocks = conllu.parse(read("conllu"))
    trees = [Tree.fromstring(line) for line in read("bracket").splitlines() if line]
    assert len(parses) == len(blocks) == len(trees) >= len(results) > 0
    for parse, block, tree in zip(parses, blocks, trees):
        check_block(block)
        assert len([leaf for leaf in tree.leaves() if leaf != "ε"]) == len(parse["heads"]), tree


if __name__ == "__main__":
    main(sys.argv[1])
