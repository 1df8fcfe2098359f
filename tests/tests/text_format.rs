//! Text grammars, LexConverter's files and manifests.

use tulpe::{Grammar, Notation, Options, Parser, Sources, Suite};
use tulpe_tests::{converted, load_file, load_files, options, semantics, text_parser};

/// Uses every construct of version 1 of the format.
const VERSION_1: &str = r#"version 1
    /* trees */
    tree 'verb tree' as v1 in Verb: s @NA {
        np! (Subject) [agr=?A&[pers=3], idx=?X]
        vp @OA { v+ [agr=?A]  prt& (Particle)  ε }
    } interface [rel=?R] semantics { ?L:?R(?X), ~not(?L), ?H >= ?L }
    tree name: np|pn [[idx=?X, agr=?A]] { _+ [agr=?A] } interface [idx=?X]
    set { tree tail: s { s* "!"$ }  head often: vp { adv+ vp* } }
    tree will: vp { aux+ vp* }
    family Aux intersective: { will }
    word Kim: name [agr=[pers=3|4]] meaning [idx=kim]
    word I: name [agr=[pers=1]]
    word will: <Aux>
    word often: often
    lemma give (v): <Verb> meaning Event [rel=give] top Subject [case=nom] coanchor Particle { up, in } { word give }"#;

fn summary(grammar: &Grammar) -> Vec<String> {
    let mut parser = Parser::new(grammar, options(|_| {})).unwrap();
    let sentences = [
        "Kim will give up",
        "Kim will will give in",
        "Kim give up",
        "I will give up",
        "Kim will give",
    ];
    sentences
        .map(|sentence| {
            parser
                .parse(sentence)
                .parses()
                .map(|parse| format!("{} {}", parse.derivation, semantics(&parse)))
                .collect()
        })
        .into()
}

#[test]
fn version_1_means_the_same_in_text_and_xml() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, VERSION_1).unwrap();
    let expected = summary(&Grammar::open(file.path()).unwrap());
    assert_eq!(expected[0], "verb tree@3(1:name@1 2:will@2) l1:give(kim) ~not(l1) h1>=l1");
    assert!(
        expected[1].contains("2:will@3 2:will@2") && expected[2..].concat().is_empty(),
        "{expected:?}"
    );
    for notation in [Notation::Text, Notation::Xml] {
        assert_eq!(
            summary(
                &Grammar::open(converted(&Sources::new(file.path()), notation).path()).unwrap()
            ),
            expected
        );
    }
}

#[test]
fn bundled_grammars_keep_their_parses_through_xml_and_back() {
    for name in Grammar::bundled().filter(|name| !Grammar::open(name).unwrap().is_rcg()) {
        let original = Grammar::open(name).unwrap();
        let xml = converted(&Sources::new(name), Notation::Xml);
        let back =
            Grammar::open(converted(&Sources::new(xml.path()), Notation::Text).path()).unwrap();
        let baseline = |grammar| {
            Suite::of(&original).unwrap().run(grammar, &Options::default()).unwrap().baseline()
        };
        assert!(baseline(&original) == baseline(&back), "{name}");
    }
}

#[test]
fn an_include_is_read_once() {
    let files: [(&str, &[u8]); 3] = [
        ("tulpe.toml", b"version = 1\ngrammar = 'a.tag'"),
        ("a.tag", b"#include 'b.tag'\n#include 'b.tag'"),
        ("b.tag", b"#include 'a.tag'\ntree t: S { x$ }"),
    ];
    assert_eq!(
        Parser::new(&load_files(&files).unwrap(), options(|_| {}))
            .unwrap()
            .parse("x")
            .count()
            .to_u64(),
        Some(1)
    );
}

#[test]
fn a_mistake_gets_line_column_and_cause() {
    for (text, expected) in [
        ("tree t: s { a$ }\n}\ntree u: s { b$ }", "FILE:2:1: this bracket closes nothing"),
        ("tree t: s { a$\ntree u: s { b$ }", "FILE:1:11: this `{` is never closed"),
        ("tree t: s [f] { a$ }", "FILE:1:13: expected `=`, but found `]`"),
        ("tree t: s { a$ } /* rest", "FILE:1:18: this comment is not closed by `*/`"),
        ("version 99", "FILE:1:9: this tulpe reads version 2 of the format, and earlier ones"),
    ] {
        assert_eq!(load_file(text).unwrap_err(), expected);
    }
    assert!(text_parser("tree t: s @OA { a$ }", |_| {}).parse("a").count().is_zero());
}

#[test]
fn lexconverter_files_are_read_as_they_are() {
    let files: [(&str, &[u8]); 3] = [
        ("g", b"tree t in Verb: s { x (Node) [] [f=a] { v+ [] [num=sg] }  p& (P) } interface [voice=active]"),
        ("l", b"include macros.mac\n*ENTRY: go\n*CAT: v\n*SEM: unary[rel=go]\n*ACC: 1\n*FAM: Verb\n*FILTERS: [voice=active]\n*EX: {}\n*EQUATIONS:\nNode -> f = a\n*COANCHORS:\nP -> on/p\n"),
        ("m", b"% forms\ngoes go [pos = v; num = sg;]\ngo go [pos = v; num = pl;]\n"),
    ];
    let mut parser = Parser::new(&load_files(&files).unwrap(), options(|_| {})).unwrap();
    assert_eq!(
        ["goes on", "go on"].map(|sentence| parser.parse(sentence).count().to_u64()),
        [Some(1), Some(0)]
    );
}

#[test]
fn a_manifest_is_checked_by_line() {
    for (manifest, line, cause) in [
        ("version = 2\nnew = 1", 1, "reads version 1"),
        ("version = 1\ngrammar = 'g'\nformalism = 'x'", 3, "expected one of"),
        ("version = 1\ngrammar = 'g'\naxoim = 's'", 3, "did you mean `axiom`?"),
        ("version = 1\n\ngrammar = 'missing'", 3, "no such file"),
    ] {
        let error = load_files(&[("tulpe.toml", manifest.as_bytes()), ("g", b"tree t: s { a$ }")])
            .unwrap_err();
        assert!(error.line == Some(line) && error.message.contains(cause), "{error}");
    }
}

fn count(grammar: &str, sentence: &str) -> Option<u64> {
    tulpe_tests::parse(grammar, sentence).count().to_u64()
}

#[test]
fn a_dotted_feature_is_a_path_from_the_second_version_on() {
    let grammar = "tree i: s { np! [agr.num=?N, agr=?A, agr.person=3] v+ [agr=[num=?N], all=?A] }  tree n: np+
        word Kim: n [agr.num=sg]  word I: n [agr=[person=1]]  word sleep: i [agr.num=pl]  word sleeps: i";
    let second = format!("version 2 {grammar}");
    let counts = ["Kim sleeps", "Kim sleep", "I sleeps"].map(|sentence| count(&second, sentence));
    assert_eq!(counts, [1, 0, 0].map(Some));
    assert_eq!(count(grammar, "Kim sleep"), Some(1));
    let error = tulpe_tests::load_file("version 2\ntree t: s [f=a, f.g=b] { a$ }").unwrap_err();
    assert!(error.contains("`f` is an atom here"), "{error}");
}

#[test]
fn a_list_of_words_shares_one_statement() {
    let grammar = "tree i: s { np! [n=?N] v+ [n=?N] }  tree n: np+  word Piet, Marie: n [n=sg]
        lemma go: i { word goes, goeth: [n=sg], word go, word went, }";
    for sentence in ["Piet goes", "Marie goeth", "Piet go", "Marie went"] {
        assert_eq!(count(grammar, sentence), Some(1), "{sentence}");
    }
    let parse = tulpe_tests::parse(grammar, "Marie goes").parses().next().unwrap();
    assert_eq!(parse.dependencies[0].lemma, "Marie");
}

#[test]
fn the_marks_that_are_drawn_can_be_typed() {
    let lexicon = "tree n: np◇  word Kim: n  word sleeps: i  word often: a";
    let adjoining =
        format!("tree i: s {{ np↓ vp {{ v◇ }} }}  tree a: vp {{ adv◇ vp∗ }}  {lexicon}");
    let sister = format!("version 2  tree i: s {{ np↓ v◇ }}  tree a: s∗ {{ adv◇ }}  {lexicon}");
    assert_eq!(
        [adjoining, sister].map(|grammar| count(&grammar, "Kim often sleeps")),
        [Some(1); 2]
    );
    let wrapping = "tree t: s { x↓ t$ }  tree a: s { ┆x { a$ } }";
    let mut parser = tulpe_tests::text_parser(wrapping, |options| {
        options.formalism = Some(tulpe::Formalism::Twg)
    });
    assert_eq!(parser.parse("a t").count().to_u64(), Some(1));
    // Where the first version could use such a name, it stays one.
    assert_eq!(count("tree t: s { x↓! }  tree x: x↓ { a$ }", "a"), Some(1));
}

#[test]
fn the_examples_of_the_manual_are_one_sound_grammar() {
    let page = include_str!("../../docs/text-format.md");
    let examples: String =
        page.split("```").filter_map(|block| block.strip_prefix("text\n")).collect();
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, &examples).unwrap();
    let problems = tulpe::check(&tulpe::Sources::new(file.path()), Default::default());
    assert!(problems.all().is_empty(), "{}", problems.to_json());
    for (sentence, parses) in [
        ("Kim sees Marie", 1),
        ("Piet picks Kim up", 1),
        ("Kim is seen", 1),
        ("Kim is sees", 0),
        ("Kim sleeps", 1),
        ("either Kim sleeps or Piet sleeps", 1),
        ("Kim sleeps please", 1),
        ("old emu sleeps", 1),
    ] {
        assert_eq!(count(&examples, sentence), Some(parses), "{sentence}");
    }
}
