import itertools
import json
import math
from xml.etree import ElementTree

import nltk
import numpy
import pytest
import tulpe

SCRAMBLED = "dass es der Mann zu reparieren versucht"


def test_a_parse_has_its_trees_meaning_and_dependencies(german):
    analysis = german.parse(SCRAMBLED)
    assert (analysis.count, analysis.status, bool(analysis)) == (1, "parsed", True)
    parse = analysis[0]
    [expected] = json.loads(analysis.format("json"))["parses"]
    assert str(parse.derived) == expected["derived"]
    assert [str(statement) for statement in parse.semantics] == expected["semantics"]
    assert [dependency.head for dependency in parse.dependencies] == expected["heads"]
    assert parse.derivation.tree == expected["derivation"]["tree"]
    assert parse.derived.to_nltk().leaves() == SCRAMBLED.split()
    assert "repair" in [statement.predicate for statement in parse.semantics]


def test_trees_become_nltk_s_without_the_empty_words(english):
    parse = english.parse("who sleeps")[0]
    assert "ε" in str(parse.derived)
    assert parse.derived.to_nltk() == nltk.Tree.fromstring(str(parse.derived).replace("ε", ""))
    assert (
        str(parse.derivation)
        == "intransitive_wh_subject@2(1:" + parse.derivation.to_nltk()[0].label()[2:] + ")"
    )


def test_features_and_frames_are_dicts(english):
    subject = english.parse("John sleeps")[0].derived.children[0]
    assert (subject.label, subject.features["case"]) == ("np", "nom")
    frame = tulpe.Grammar("frames").parse("Kim walks into the kitchen")[0].frame
    assert "walk" in " ".join(frame[0]["<type>"])
    assert [part[0] for part in frame if isinstance(part, tuple)] == ["part-of"]
    cyclic = tulpe.Grammar.from_text("tree t: s [[f=?X&[g=?X]]] { a$ }").parse("a")[0].derived.features
    assert cyclic["f"]["g"] is cyclic["f"]


def test_parses_are_indexed_sliced_and_iterated(english):
    analysis = english.parse("John sees the man in the park with a telescope")
    all_five = [str(parse) for parse in analysis]
    assert len(set(all_five)) == analysis.count == 5
    for part in [slice(1, 3), slice(None, 99), slice(-2, None), slice(None, None, -2), slice(4, 1, -1)]:
        assert [str(parse) for parse in analysis[part]] == all_five[part]
    assert str(analysis[-1]) == all_five[-1]
    for index in [5, -6]:
        with pytest.raises(IndexError):
            analysis[index]


def test_a_count_may_be_huge_or_infinite():
    huge = tulpe.Grammar.from_text("tree a: s { a$ }  tree n: s { s! s! }").parse(["a"] * 60)
    assert huge.count == math.comb(118, 59) // 60
    assert huge[10**15].tokens == ["a"] * 60
    endless = tulpe.Grammar.from_text("tree a: s { a$ }  tree loop: s { s* } weight 0.5").parse("a")
    assert endless.count == math.inf
    assert [round(math.exp(parse.log_prob), 6) for parse in itertools.islice(endless, 3)] == [1, 0.5, 0.25]
    assert len(endless[:40]) == 40
    with pytest.raises(tulpe.LimitError):
        endless[10**12]


def test_a_deep_tree_needs_no_recursion():
    parse = tulpe.Grammar.from_text("tree a: s { a$ }  tree b: s { b$ s! }").parse("b " * 1500 + "a")[0]
    assert str(parse).count("(") == len(list(parse.derivation.walk())) == 1501


def test_no_parse_is_no_error(english):
    analysis = english.parse("Jon sleeps")
    assert (analysis.count, list(analysis), bool(analysis)) == (0, [], False)
    assert "did you mean `John`" in analysis.message
    robust = english.parse("Jon sleeps", robust=True)
    assert robust[0].guesses == [1]


def test_options_hold_for_a_grammar_or_one_call(german):
    assert german.parse(SCRAMBLED, k=0).count == 0
    assert tulpe.Grammar("german", k=0).parse(SCRAMBLED, k=3).count == 1
    assert german.parse("der Mann", axiom=["np", "s"]).count == 1
    with pytest.raises(TypeError, match="axoim"):
        german.parse(SCRAMBLED, axoim="s")
    with pytest.raises(ValueError, match="formalism: 'tag' is none of tt-mctag"):
        german.parse(SCRAMBLED, formalism="tag")
    with pytest.raises(tulpe.GrammarError, match="axiom `zp`"):
        german.parse(SCRAMBLED, axiom="zp")


def test_tokens_and_heads_are_taken_as_given(english):
    tokens = ["John", "sees", "the", "man", "with", "a", "telescope"]
    assert english.parse(tokens).count == 2
    assert english.parse(tulpe.Sentence(tokens, [None] * 4 + [2, None, None])).count == 1
    with pytest.raises(tulpe.SentenceError, match="cycle"):
        english.parse(tulpe.Sentence(["John", "sleeps"], [2, 1]))
    with pytest.raises(TypeError):
        english.parse([1, 2])


@pytest.mark.parametrize("name", tulpe.FORMATS)
def test_every_format_is_the_command_s(english, name, command):
    sentence = "John sees the man in the park"
    assert english.parse(sentence).format(name, max_parses=2) == command(
        "parse", "-g", "english", sentence, "--format", name, "--max-parses", "2"
    )


def test_parses_trees_and_explanations_draw_themselves(english):
    analysis = english.parse("every man loves a woman")
    assert len(analysis[0].readings()) == 2
    for svg, text in [(analysis[0]._repr_svg_(), "loves"), (english.trees("loves")[0]._repr_svg_(), "case")]:
        assert text in [element.text for element in ElementTree.fromstring(svg).iter()]
    assert "mode" not in analysis[0].format(features=["case"]) and "<svg" in analysis._repr_html_()
    assert "<svg" in english.explain("they sleeps")._repr_html_()
    assert (
        "<script>"
        not in english.explain(["<script>"])._repr_html_() + english.parse(["<script>"])._repr_html_()
    )


def test_supertags_come_from_lists_or_arrays():
    labels = ["(NP <>)", "(NP* <>)", "(S (NP ) (V <>))"]
    scores = numpy.array([[0.8, 0.2, 0.0], [0.1, 0.4, 0.5]], dtype=numpy.float32)
    heads = numpy.array([[0.1, 0.0, 0.9], [1.0, 0.0, 0.0]])
    tokens = ["Kim", "sings"]
    with numpy.errstate(divide="ignore"):
        logs = numpy.log(scores), numpy.log(heads)
    for sentence in [
        tulpe.Sentence.from_supertags(tokens, scores, heads, labels=labels),
        tulpe.Sentence.from_supertags(numpy.array(tokens), *logs, labels=labels, log=True),
        tulpe.Sentence.from_supertags(tokens, [{labels[0]: 0.8}, [(labels[2], 0.5)]], [{2: 0.9}, {0: 1}]),
    ]:
        best = tulpe.Grammar.for_supertags().parse(sentence)[0]
        assert str(best) == "(S (NP Kim) (V sings))"
        assert math.exp(best.log_prob) == pytest.approx(0.8 * 0.5 * 0.9)
    with pytest.raises(ValueError, match="needs 3"):
        tulpe.Sentence.from_supertags(tokens, scores, heads[:, :2], labels=labels)
    with pytest.raises(tulpe.SentenceError, match="probability"):
        tulpe.Grammar.for_supertags().parse(tulpe.Sentence.from_supertags(["a"], [{labels[0]: math.nan}]))


def test_a_parse_equals_itself_however_it_is_reached():
    analysis = tulpe.Grammar("english").parse("John sees the man with a telescope")
    assert analysis[0] == analysis[0] != analysis[1]
    assert len({*analysis, *analysis}) == 2


def test_logarithms_without_log_get_a_hint():
    with pytest.raises(ValueError, match="log=True"):
        tulpe.Sentence.from_supertags(["Kim"], [{"(NP <>)": -0.1}])
