import itertools
import multiprocessing
import pickle
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
import tulpe
from dask import bag
from dask.distributed import Client, LocalCluster

LONG = "a " * 250


@pytest.fixture(scope="module")
def corpus(english):
    sentences = english.generate(9, limit=150, seed=1)
    return [*sentences, "John sleep", "Jon sleeps"]


@pytest.fixture(scope="module")
def counts(english, corpus):
    return [english.parse(sentence).count for sentence in corpus]


@pytest.mark.parametrize("jobs", [0, 1, 3])
def test_a_batch_keeps_its_order(english, corpus, counts, jobs):
    analyses = list(english.parse_many(corpus, jobs=jobs))
    assert [" ".join(analysis.tokens) for analysis in analyses] == corpus
    assert [analysis.count for analysis in analyses] == counts
    assert analyses[0].format("bracket") == english.parse(corpus[0]).format("bracket")


def test_a_batch_streams(english):
    read = itertools.count()
    analyses = english.parse_many(("John sleeps\n" for _ in read), jobs=2)
    assert all(itertools.islice(analyses, 50))
    assert next(read) < 100


def test_a_batch_goes_on_after_a_limit_and_loses_nothing_before_an_error(ambiguous):
    analyses = ambiguous.parse_many(["a", LONG, "a a", 7], max_memory=1_000_000)
    first, given_up, third = itertools.islice(analyses, 3)
    assert (first.count, given_up.status, third.status) == (1, "limit", "parsed")
    with pytest.raises(tulpe.LimitError, match="max_memory="):
        _ = given_up.count
    assert next(analyses).status == "error"


def test_no_bad_string_and_no_depth_ends_a_batch(english):
    statuses = [each.status for each in english.parse_many(["John \udc80", "John sleeps"])]
    assert statuses == ["error", "parsed"]
    chain = tulpe.Grammar.from_text("tree a: s { a$ }  tree b: s { b$ s! }")
    parse = chain.parse("b " * 1500 + "a")[0]
    assert str(pickle.loads(pickle.dumps(parse.derived))) == str(parse.derived)


def test_threads_share_a_grammar(english, corpus, counts):
    with ThreadPoolExecutor(4) as pool:
        assert [analysis.count for analysis in pool.map(english.parse, corpus)] == counts


def test_parsing_releases_the_gil(ambiguous):
    has_ended = threading.Event()

    def parse():
        with pytest.raises(tulpe.LimitError):
            ambiguous.parse(LONG, timeout=0.5)
        has_ended.set()

    thread = threading.Thread(target=parse)
    thread.start()
    turns = 0
    while not has_ended.wait(0.001) and thread.is_alive():
        turns += 1
    assert has_ended.is_set() and turns > 10


@pytest.mark.parametrize(
    "work",
    [
        "grammar.parse(long)",
        "list(grammar.parse_many([long] * 5))",
        "grammar.test(tulpe.Text(long))",
        "grammar.parse('a ' * 25).format('bracket', max_parses=None)",
    ],
)
def test_ctrl_c_interrupts_and_the_grammar_goes_on(ambiguous, work):
    script = f"""
import os, pickle, signal, threading, tulpe
signal.signal(signal.SIGINT, signal.default_int_handler)
grammar, long = pickle.loads({pickle.dumps(ambiguous)!r}), {LONG!r}
grammar.parse("a")
try:
    threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
    {work}
except KeyboardInterrupt:
    print(grammar.parse("a a").count)
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True, timeout=60) == "1\n"


def test_ctrl_c_ends_the_command(program):
    def as_on_a_terminal():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    serve = [program, "serve", "--no-open", "--port", "0"]
    with subprocess.Popen(serve, stdout=subprocess.PIPE, preexec_fn=as_on_a_terminal) as server:  # noqa: PLW1509
        server.stdout.readline()
        server.send_signal(signal.SIGINT)
        assert server.wait(60) == -signal.SIGINT


def test_results_are_pickled_as_plain_data(tmp_path):
    file = tmp_path / "g.tag"
    file.write_text("tree a: s [[f=x]] { a$ } semantics { p(?X) }")
    grammar = tulpe.Grammar(file)
    analysis = grammar.parse("a")
    with pytest.raises(tulpe.GrammarError) as caught:
        tulpe.Grammar(tmp_path / "gone.tag")
    stored = pickle.dumps([analysis, analysis[0], grammar.explain("b"), grammar.check(), caught.value])
    assert pickle.loads(stored)[1].format() == analysis[0].format()

    file.write_text("tree a: s { a$ }  tree b: s { a$ }")
    copy, parse, explanation, problems, error = pickle.loads(stored)
    assert (copy.count, parse.derived.features["f"], str(parse.semantics)) == (1, "x", "[p(x1)]")
    assert (explanation.stage, len(problems), error.message) == ("lexicon", 0, "no such file")
    # This process still has the grammar as it was. Another one has only the changed file.
    assert list(copy) == [parse]
    script = "import pickle, sys; pickle.loads(sys.stdin.buffer.read())[0][0]"
    other = subprocess.run([sys.executable, "-c", script], input=stored, capture_output=True, check=False)
    assert b"TulpeError" in other.stderr and b"changed" in other.stderr


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_pool_of_processes(english, corpus, counts, method):
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert [analysis.count for analysis in pool.map(english.parse, corpus)] == counts


def test_a_dask_cluster(english, corpus, counts):
    cluster = LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
    with cluster, Client(cluster):
        analyses = bag.from_sequence(corpus, npartitions=6).map(english.parse)
        assert analyses.map(lambda analysis: analysis.count).compute() == counts
        assert str(analyses.filter(bool).pluck(0).compute()[0]) == str(english.parse(corpus[0])[0])
