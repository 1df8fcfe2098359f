//! Messages, names and dependencies under each formalism. `definition.rs` tests which parses exist.

use tulpe::{Failure, Formalism, Grammar, Options, Parser, Sentence, Suite};
use tulpe_tests::{derivations, load_file, options, text_parser};

#[test]
fn each_bundled_formalism_does_what_a_weaker_one_cannot() {
    for name in ["ns-mctag", "v-tag", "delayed-tl-mctag"] {
        let grammar = Grammar::open(name).unwrap();
        let first_parses = |formalism| {
            let options = options(|options| options.formalism = formalism);
            Suite::of(&grammar).unwrap().run(&grammar, &options).unwrap().verdicts()[0].has_parsed
        };
        assert!(first_parses(None) && !first_parses(Some(Formalism::TlMctag)), "{name}");
    }
}

#[test]
fn modifiers_are_sisters_and_clauses_a_chain() {
    let mut parser = Parser::new(&Grammar::open("meerkats").unwrap(), Options::default()).unwrap();
    let mut heads = |sentence| {
        let analysis = parser.parse(sentence);
        assert_eq!(derivations(&analysis).len(), 1, "{sentence}");
        analysis
            .parses()
            .next()
            .unwrap()
            .dependencies
            .iter()
            .map(|dependency| dependency.head)
            .collect::<Vec<_>>()
    };
    assert_eq!(heads("the tall black meerkat slept")[1..3], [4, 4]);
    assert_eq!(heads("John thinks that Peter said that the meerkat left")[1], 5);
}

#[test]
fn an_unusable_set_is_named_with_the_reason() {
    let grammar =
        load_file("tree t: s { x! }\nset { tree a: s { s* a$ }\n tree b: x { b$ } }").unwrap();
    let refusal = |formalism| {
        Parser::new(&grammar, options(|options| options.formalism = Some(formalism))).err()
    };
    assert!(refusal(Formalism::TlMctag).is_none());
    let error = refusal(Formalism::VTag).unwrap();
    assert!(
        error.line == Some(3) && error.message.starts_with("v-tag cannot use tree `b`"),
        "{error}"
    );
}

#[test]
fn the_state_is_in_the_names_of_predicates() {
    let grammar = "tree t: s { x { c$ } }  tree m: x { x* m$ }  set { tree a: s { s* a$ }  tree b: x { b$ x* } }";
    for (formalism, state) in [
        (Formalism::TlMctag, "{b:4}"),
        (Formalism::NsMctag, "{b:4^2}"),
        (Formalism::DelayedTlMctag, "{b:4}"),
    ] {
        let mut parser = text_parser(grammar, |options| options.formalism = Some(formalism));
        let rcg = parser.rcg(Some(&parser.tokenize("b c m a"))).unwrap().to_string();
        assert!(rcg.contains(state), "{rcg}");
    }
}

#[test]
fn heads_beyond_tag_name_the_words_at_fault() {
    let mut parser = text_parser("tree t: s { a$ }  tree u: s { s* a$ }", |_| {});
    let mut failure = |heads: &[usize]| {
        let mut sentence = Sentence::new("", vec!["a".to_owned(); heads.len()]);
        sentence.heads = heads.iter().copied().map(Some).collect();
        parser.analyse(sentence).failure().cloned()
    };
    assert_eq!(
        failure(&[0, 1, 1, 2, 3]),
        Some(Failure::IllNested("`a` (2)".into(), "`a` (3)".into()))
    );
    assert_eq!(failure(&[0, 1, 1, 2, 1, 2]), Some(Failure::TwoGaps("`a` (2)".into())));
    assert_eq!(failure(&[0, 1, 2]), None);
}
