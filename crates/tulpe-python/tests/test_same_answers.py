"""A sentence's answer depends on the grammar and the sentence alone."""

import json
import random
import re
import subprocess
import urllib.parse
import urllib.request

import pytest
import tulpe

SOURCE = """
class Name { <syn>{ node [cat=np] { node (mark=anchor) [cat=pn] } } }
class Verb { <syn>{ node [cat=s] { node (mark=subst) [cat=np] node (mark=anchor) [cat=v] } } }
class Report { <syn>{ node [cat=s] {
  node (mark=foot) [cat=s] node (mark=lex) [cat=","] node (mark=anchor) [cat=v] node (mark=subst) [cat=np] } } }
class Before { <syn>{ node [cat=s] { node (mark=anchor) [cat=adv] node (mark=foot) [cat=s] } } }
class After { <syn>{ node [cat=s] { node (mark=foot) [cat=s] node (mark=anchor) [cat=adv] } } }
value Name value Verb value Report value Before value After
"""
WORDS = """
word Kim, Will: <Name>  word sleeps, says: <Verb>  word says: <Report>
word will, today: <Before>  word today: <After>
"""


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    (folder / "syntax.mg").write_text(SOURCE)
    (folder / "words.tag").write_text(WORDS)
    return folder


def sentences(seed):
    choose = random.Random(seed).choice
    parts = [["", "", "Will ", "today "], ["Kim ", "Will ", "Kim, "], ["sleeps", "says", "snores"]]
    parts += [["", ", says Kim", " today", " today today"], ["", ".", ","]]
    return ["".join(map(choose, parts)) for _ in range(40)]


def outcome(answer):
    return answer["count"], answer["tokens"], [parse["derivation"] for parse in answer["parses"]]


@pytest.mark.parametrize("seed", range(3))
def test_every_interface_gives_one_answer(program, project, seed):
    batch = sentences(seed)

    def command(lines, *flags):
        arguments = [program, "parse", "-g", project, "--format", "json", "--max-parses", "all", *flags]
        done = subprocess.run(arguments, input="\n".join(lines), capture_output=True, text=True, check=False)
        return [outcome(json.loads(line)) for line in done.stdout.splitlines()]

    alone = [command([sentence], "--no-cache")[0] for sentence in batch]
    counts = [count for count, _, _ in alone]
    assert len(set(counts)) > 2
    assert command(batch) == alone
    assert command(batch[::-1], "--jobs", "2") == alone[::-1]

    grammar = tulpe.Grammar(project)
    for analyses in [map(grammar.parse, batch), grammar.parse_many(batch, jobs=2)]:
        assert [outcome(json.loads(each.format("json", max_parses=1000))) for each in analyses] == alone

    arguments = [program, "serve", "-g", project, "--no-open", "--port", "0"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, text=True) as server:
        try:
            origin = re.search(r"http://127\.0\.0\.1:\d+", server.stdout.readline()).group()
            opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            for sentence, (count, tokens, _) in zip(batch, alone, strict=True):
                query = urllib.parse.urlencode({"sentence": sentence})
                with opener.open(f"{origin}/api/parse?{query}") as reply:
                    answer = json.load(reply)
                assert (answer["total"], answer["tokens"]) == (count, tokens)
        finally:
            server.kill()
