import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import pytest
import tulpe

METAGRAMMAR = """
class Verb { <syn>{ node [cat=s] { node (mark=subst) [cat=np]  node (mark=anchor) [cat=v] } } }
class Name { <syn>{ node (mark=anchor) [cat=np] } }
value Verb  value Name
"""


def test_a_metagrammar_and_its_lexicon_can_be_text():
    grammar = tulpe.Grammar.from_text(METAGRAMMAR, lemmas="word Kim: <Name>  word sleeps: <Verb>")
    assert grammar.generate() == ["Kim sleeps"]
    assert [tree.name for tree in grammar.trees()] == ["Verb", "Name"]
    assert "np↓" in str(grammar.trees("sleeps")[0])


def test_an_error_has_its_file_and_line(tmp_path):
    file = tmp_path / "g.tag"
    file.write_text("tree a: s { a$ }\ntree b: s [+wh] { b$ }\n")
    with pytest.raises(tulpe.GrammarError) as caught:
        tulpe.Grammar(file)
    assert (caught.value.file, caught.value.line, caught.value.hint) == (str(file), 2, "write `wh=+`")
    assert [(problem.kind, problem.line) for problem in tulpe.check(file).errors] == [("syntax", 2)]
    with pytest.raises(tulpe.GrammarError, match="no such file"):
        tulpe.Grammar("englsh")


def test_a_slip_is_a_warning():
    with pytest.warns(tulpe.GrammarWarning, match="<grammar>:1:.*no negation"):
        grammar = tulpe.Grammar.from_text("tree a: s [case!=acc] { a$ }")
    assert [problem.kind for problem in grammar.check()] == ["remark"]


def test_an_explanation_prints_as_the_command_s_and_has_data(german, command):
    explanation = german.explain("dass er lachen")
    finding = explanation.findings[0]
    assert (finding.kind, finding.clashes[0].path, finding.repaired) == ("clash", "num", ["dass er lacht"])
    assert finding.locations[0].file == "german/lexicon.tag"
    assert f"{german.explain('dass er lacht')}\n" == command("explain", "-g", "german", "dass er lacht")


@pytest.mark.parametrize("name", tulpe.BUNDLED)
def test_each_bundled_suite_passes(name):
    run = tulpe.Grammar(name).test(jobs=2)
    assert run and run.verdicts, run


def test_a_suite_can_be_text(english):
    run = english.test(tulpe.Text("John sleeps {2}\n* John sleep"))
    assert not run and [(one.line, one.count) for one in run.failed] == [(1, 1)]


def test_sentences_are_generated_and_converted(english):
    sample = english.generate(8, limit=5, seed=1, word="Mary")
    assert len(sample) == 5 and all("Mary" in sentence and english.parse(sentence) for sentence in sample)
    rcg = tulpe.Grammar.from_text(english.rcg("John sleeps"))
    assert rcg.parse("John sleeps").count == english.parse("John sleeps", features=False).count


def test_a_model_is_trained_and_ranks(tmp_path):
    words = [("John", 2), ("sees", 0), ("the", 4), ("man", 2), ("with", 7), ("a", 7), ("telescope", 2)]
    block = "".join(
        f"{id}\t{word}\t_\t_\t_\t_\t{head}\t_\t_\t_\n" for id, (word, head) in enumerate(words, 1)
    )
    treebank, model = tmp_path / "train.conllu", tmp_path / "model"
    treebank.write_text(f"{block}\n" * 30)
    seen = []
    assert tulpe.train("english", treebank, model, passes=2, progress=seen.append) == seen
    assert [report.number for report in seen] == [1, 2]
    best = tulpe.Grammar("english", model=model).parse("Mary sees a dog with a telescope")[0]
    assert best.dependencies[4].head == 2 and best.log_prob > -0.3
    with pytest.raises(FileExistsError):
        tulpe.train("english", treebank, treebank)


def test_the_cache_belongs_to_the_library_s_build(tmp_path):
    grammar = tmp_path / "large.tag"
    grammar.write_text("tree a: s { a$ }\n//" + "x" * 600_000)
    package = shutil.copytree(Path(tulpe.__file__).parent, tmp_path / "site/tulpe")

    def entry():
        load = f"import tulpe; tulpe.Grammar({str(grammar)!r})"
        subprocess.run(
            [sys.executable, "-c", load], env={**os.environ, "PYTHONPATH": str(package.parent)}, check=True
        )
        [file] = (tmp_path / "cache/tulpe").iterdir()
        return file.stat().st_ino, file.read_bytes()

    first = entry()
    assert entry() == first
    os.utime(next(package.glob("_native*.so")), (1, 1))
    assert entry()[1] != first[1]


def test_the_command_has_the_workbench(program):
    with subprocess.Popen(
        [program, "serve", "--no-open", "--port", "0"], stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            address = re.search(r"http://[\d.:]+", server.stdout.readline())[0]
            assert b"<title>tulpe</title>" in build_opener(ProxyHandler({})).open(address).read()
        finally:
            server.terminate()
    assert (
        subprocess.run(
            [program, "parse", "-g", "english", "John"], capture_output=True, check=False
        ).returncode
        == 1
    )


def test_the_examples_of_the_manual_hold(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = Path(__file__).parents[3] / "docs/python.md"
    examples = "\n".join(re.findall(r"```pycon\n(.*?)```", page.read_text(), re.DOTALL))
    runner = doctest.DocTestRunner()
    result = runner.run(doctest.DocTestParser().get_doctest(examples, {}, page.name, None, None))
    assert result.attempted > 15 and not result.failed and not doctest.testmod(tulpe).failed


def test_a_kept_parse_is_tested_as_by_the_command(tmp_path, program):
    (tmp_path / "tulpe.toml").write_text("version = 1\ngrammar = 'g.tag'\n")
    (tmp_path / "g.tag").write_text("tree first: s { a+ }  tree second: s { b+ }  word x: first | second")
    grammar = tulpe.Grammar(tmp_path)
    for index, status in [(1, 1), (0, 0)]:
        grammar.parse("x")[index].keep()
        command = subprocess.run([program, "test", "-g", tmp_path], capture_output=True, check=False)
        assert (command.returncode, bool(grammar.test())) == (status, status == 0)
