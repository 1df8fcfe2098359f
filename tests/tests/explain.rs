//! How a sentence is explained: its repairs if it has no parse, and else what tells its parses apart.

use tulpe::{Finding, Formalism, Grammar, Options, Parser, Sentence};
use tulpe_tests::text_parser;

fn explained(grammar: &str, sentence: &str, change: impl FnOnce(&mut Options)) -> String {
    let mut parser = text_parser(grammar, change);
    let analysis = parser.parse(sentence);
    parser.explain(&analysis).to_string()
}

fn findings(grammar: &str, sentence: &str) -> Vec<Finding> {
    let mut parser = text_parser(grammar, |_| {});
    let analysis = parser.parse(sentence);
    parser.explain(&analysis).findings
}

const CLAUSES: &str = "
    tree verb: s { np! (Subject) [agr=?A] vp [] [fin=+] { v+ [agr=?A] } } interface [voice=active]
    tree bare: s { np! vp [fin=+] [fin=-] { v+ } }
    tree particle: s { np! v+ up$ }
    tree noun: np [[agr=?A]] { det! [agr=?A] n+ @NA [agr=?A] }
    tree det: det+
    word the: det  word a: det [agr=[num=sg]]  word odd: det [agr=none]
    word dog: noun [agr=[num=sg]]  word dogs: noun [agr=[num=pl]]
    word barks: verb [agr=[num=sg]]  word barking: bare  word gives: particle
    word barked: verb filter [voice=passive] | verb top Object [case=acc]";

#[test]
fn each_stage_names_its_cause() {
    for (sentence, expected) in [
        ("the dgo barks", "1. unknown word `dgo` (did you mean `dog`?)"),
        ("the dog barked", "`verb`: `voice` is passive in the filter, but active in the tree"),
        ("barked barked", "an equation names the node `Object`, which the tree lacks"),
        ("the dog gives", "1. `particle` of \"gives\" lacks its word \"up\""),
        ("gives gives", "`particle`: the tree needs the word \"up\""),
        ("dog barks", "1. `noun` of \"dog\" lacks an argument `det`: _ dog barks"),
        ("the dog a dog a dog barks", "1. `np` is offered twice too often"),
        (
            "the dog a dog a dog barks",
            "the longest piece that parses is \"a dog barks\" as s\n   also \"the dog\" as np",
        ),
        (
            "the dogs barks",
            "1. `agr.num` is pl from \"dogs\", but sg from \"barks\"\n   pl is at node 2 of `noun` of \"dogs\"",
        ),
        (
            "a dogs barking",
            "they meet where `det` of \"a\" is substituted at node 1 of `noun` of \"dogs\"",
        ),
        (
            "the dog barking",
            "the top and bottom of node 2 of `bare` of \"barking\", where nothing adjoins",
        ),
        ("odd dog barks", "`agr` is none from \"odd\", but a structure from \"dog\""),
        ("a dogs barks", "1. `agr.num` is sg from \"a\", but pl from \"dogs\""),
        ("the dog barks", "It has a parse."),
    ] {
        let text = explained(CLAUSES, sentence, |_| {});
        assert!(text.contains(expected), "{text}");
    }
}

#[test]
fn the_derivation_with_the_fewest_clashes_comes_first() {
    let grammar = "tree far: s { x! [f=a, g=a] v+ }  tree near: s { x! [f=a, g=b] v+ }  tree x: x+
        word v: far | near  word x: x [f=b, g=b]";
    let text = explained(grammar, "x v", |_| {});
    assert!(text.contains("`near`") && !text.contains("`far`"), "{text}");
}

#[test]
fn a_whole_structure_is_one_clash() {
    let grammar = "tree plain: s { x! [agr=[a=+, b=+, c=+, d=+]] v+ }
        tree question: s { x! [wh=+] s { x { ε } v+ } }  tree x: x+
        word v: plain | question  word x: x [wh=-, agr=[a=-, b=-, c=-, d=-]]";
    let first = findings(grammar, "x v").remove(0);
    assert!(first.message.starts_with("`agr.") && first.clashes.len() == 4, "{first:?}");
}

const MODIFIED: &str = "tree verb: s { np! [num=?N] vp { v+ [num=?N] } }
    tree closed: s { np! vp @NA { v+ } }
    tree open: s { np! vp @OA { v+ } }
    tree infinitive: s { to$ v+ [[fin=-]] }
    tree bare: s { np! v+ np }
    tree adverb: vp { adv+ vp* }
    tree name: np+
    word Kim: name [num=sg]
    word often: adverb
    word rests: closed  word fares: open  word sees: bare
    lemma sleep: verb | infinitive {
      word sleeps: [num=sg, fin=+]
      word sleep: [num=pl] }
    word runs: infinitive [fin=+]";

#[test]
fn each_kind_of_repair_has_its_words_and_its_lines() {
    for (sentence, kind, words, lines, repaired) in [
        ("Kim sleep", "clash", &[1, 2][..], &[8, 13][..], Some("Kim sleeps")),
        ("to sleeps", "dropped-trees", &[2], &[4, 11], Some("to sleep")),
        ("to runs", "dropped-trees", &[2], &[4, 14], None),
        ("Kim often rests", "adjunction-constraint", &[2, 3], &[2], None),
        ("Kim fares", "adjunction-constraint", &[2], &[3], None),
        ("Kim sees Kim", "bare-leaves", &[2], &[5], None),
        ("Kim sleeps often", "word-order", &[2, 3], &[6, 1], Some("Kim often sleeps")),
        ("sleeps Kim often", "word-order", &[1], &[1], Some("Kim often sleeps")),
        ("often sleeps", "missing-argument", &[2], &[1], None),
        ("Kim often", "missing-word", &[1, 2], &[1], None),
    ] {
        let first = findings(MODIFIED, sentence).remove(0);
        let found_lines: Vec<_> = first.locations.iter().map(|location| location.line).collect();
        assert_eq!(
            (
                first.kind,
                &first.words[..],
                &found_lines[..],
                first.repaired.first().map(String::as_str)
            ),
            (kind, words, lines, repaired),
            "{sentence}: {first:?}"
        );
    }
    assert_eq!(findings("tree s: s { a$ }  tree t: t { b$ c$ d$ }", "a d")[0].kind, "extra-word");
    assert_eq!(findings("tree s: s { a$ }  tree t: t { b$ c$ d$ }", "b c d")[0].kind, "axiom");
}

#[test]
fn a_word_that_occurs_twice_is_named_with_its_position() {
    let found = findings("tree s: s { a$ b$ }", "b a b");
    assert_eq!(found[0].message, "no tree has a place for \"b\" as word 1");
}

#[test]
fn every_repaired_sentence_parses_and_every_explanation_fits_a_screen() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut repaired = 0;
    for name in ["english", "german", "rrg", "meerkats", "tl-mctag"] {
        let grammar = Grammar::open(name).unwrap();
        let mut parser = Parser::new(&grammar, Options::default()).unwrap();
        let short = grammar.examples().into_iter().filter(|(_, text)| text.len() < 40);
        for (_, sentence) in short.step_by(3).take(15) {
            let mut tokens = parser.tokenize(&sentence).tokens;
            let word = tokens.remove(random.usize(..tokens.len()));
            tokens.insert(random.usize(..=tokens.len()), word);
            let analysis = parser.analyse(Sentence::new("", tokens));
            let explanation = parser.explain(&analysis);
            assert!(explanation.to_string().lines().count() <= 24, "{explanation}");
            for sentence in explanation.findings.iter().flat_map(|finding| &finding.repaired) {
                let tokens = sentence.split(' ').map(str::to_owned).collect();
                assert_eq!(
                    parser.analyse(Sentence::new("", tokens)).failure(),
                    None,
                    "{explanation}"
                );
                repaired += 1;
            }
        }
    }
    assert!(repaired > 20, "{repaired}");
}

#[test]
fn weights_decide_between_two_repairs() {
    let first = |weight: &str| {
        let grammar = format!(
            "tree f: s {{ x! [f=a] v+ }} weight {weight}  tree g: s {{ x! [g=a] v+ }} weight 0.5
            tree x: x+  word v: f | g  word x: x [f=b, g=b]"
        );
        findings(&grammar, "x v").remove(0).clashes.remove(0).path
    };
    assert_eq!([first("0.9"), first("0.1")], ["f", "g"]);
}

#[test]
fn the_head_at_fault_is_named() {
    let mut parser = text_parser(MODIFIED, |_| {});
    let mut sentence = parser.tokenize("Kim often sleeps");
    sentence.heads = vec![Some(3), Some(1), Some(0)];
    let analysis = parser.analyse(sentence);
    assert_eq!(
        parser.explain(&analysis).findings[0].message,
        r#"the head of "often" (2) is given as "Kim" (1), but it parses with "sleeps" (3)"#
    );
}

#[test]
fn a_sentence_that_parses_is_told_apart() {
    let grammar = "tree verb: s { v+ np! }  tree name: np+
        tree at_noun: np { np* p+ np! }  tree at_verb: s { s* p+ np! }  tree twin: s { s* p+ np! }
        word see: verb  word Kim: name  word with: at_noun | at_verb  word by: at_verb | twin";
    let with = findings(grammar, "see Kim with Kim with Kim");
    assert_eq!(
        with[0].message,
        r#""with" (3) has the tree `at_noun` in 3 of the parses, `at_verb` in 2"#
    );
    assert_eq!(
        findings(grammar, "see Kim by Kim")[0].message,
        r#"`at_verb` and `twin` of "by" differ only in name"#
    );
    let only = findings(grammar, "see Kim").remove(0);
    assert!(only.kind == "derivation" && only.details.len() == 2, "{only:?}");
}

const TUPLES: &str = "
    tree start: s { go$ }
    set { tree verb: s { s* v$ }  tree object: s { n$ s* } }
    tree bridge: s { s* b$ }
    tree island: s @NA { i$ s { s* } }";

#[test]
fn a_bound_or_a_stray_argument_is_named() {
    let bounded = explained(TUPLES, "n go v", |options| options.max_pending = Some(0));
    assert!(bounded.contains("1. it parses with -k 1"), "{bounded}");
    let local = explained(TUPLES, "n go v", |options| options.formalism = Some(Formalism::TlMctag));
    assert!(local.contains("1. it parses with --formalism ns-mctag --distance 2"), "{local}");
    let stray = explained(
        "tree start: s @NA { x { go$ } s { on$ } }  set { tree verb: s { s* v$ }  tree object: x { n$ x* } }",
        "n go on v",
        |_| {},
    );
    assert!(stray.contains("1. the argument `object` cannot reach its head `verb` of \"v\": it would go to node 1 of `start`"), "{stray}");
}
