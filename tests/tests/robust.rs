//! An answer for every sentence: guesses, fragments, and a grammar's own entries for unknown words.

use tulpe::{Analysis, Format, Grammar, Options, Parser};
use tulpe::{Gaps, Observation};
use tulpe_sentence::{Corpus, Layout};
use tulpe_source::Input;
use tulpe_tests::{derivations, load_file, parse, written};

fn robust(grammar: &Grammar) -> Parser {
    let options = Options { robust: true, ..Options::default() };
    Parser::new(grammar, options).unwrap()
}

fn english(sentence: &str) -> Analysis {
    robust(&Grammar::open("english").unwrap()).parse(sentence)
}

#[test]
fn a_sentence_that_parses_is_answered_as_ever() {
    let sentence = "John sees the man in the park";
    let exact = Parser::new(&Grammar::open("english").unwrap(), Options::default())
        .unwrap()
        .parse(sentence);
    assert_eq!(written(&english(sentence), Format::Json), written(&exact, Format::Json));
}

#[test]
fn an_unknown_word_gets_the_trees_of_words_like_it_and_is_marked() {
    let analysis = english("Srini sees the emu");
    let parse = analysis.parses().next().unwrap();
    assert_eq!(
        parse.derived.to_string(),
        "(s (np (pn Srini)) (vp (v sees) (np (det the) (n (noun emu)))))"
    );
    assert_eq!(parse.guesses, [1, 4]);
    assert_eq!(parse.dependencies[3].lemma, "emu");
    assert!(written(&analysis, Format::Json).contains(r#""guesses":[1,4]"#));
    for format in [Format::Text, Format::Conllu] {
        assert!(written(&analysis, format).contains("uessed Srini@1 emu@4"));
    }
    for &(format, name) in Format::NAMES.iter().filter(|(format, _)| !format.needs_clauses()) {
        assert!(!written(&analysis, format).contains("unknown-word"), "{name}");
    }
}

#[test]
fn the_ending_decides_between_two_categories() {
    let words = |ending: &str, tree: &str| {
        (0..9)
            .map(|stem| format!("word {}{ending}: {tree} ", char::from(b'a' + stem)))
            .collect::<String>()
    };
    let grammar = format!(
        "tree verb: s {{ v+ }} tree noun: s {{ n+ }} {} {}",
        words("ize", "verb"),
        words("ness", "noun")
    );
    let mut parser = robust(&load_file(grammar).unwrap());
    assert_eq!(derivations(&parser.parse("blorize")), ["verb@1"]);
    assert_eq!(derivations(&parser.parse("blorness")), ["noun@1"]);

    let block = "1\tblorize\t_\tNOUN\tN\t_\t_\t_\t_\t_\n";
    let item =
        Corpus::new(Input::new("block", block.as_bytes()), Layout::Conllu).next().unwrap().unwrap();
    assert_eq!(derivations(&parser.analyse(parser.cut(item))), ["noun@1"]);
}

#[test]
fn a_known_word_is_guessed_at_only_as_a_last_resort() {
    assert_eq!(english("John sees the Man").parses().next().unwrap().guesses, [4]);
    let analysis = english("John sees the sleeps");
    assert!(!analysis.is_fragments());
    assert_eq!(analysis.parses().next().unwrap().guesses, [4]);
}

#[test]
fn fragments_stand_under_one_root() {
    let mut parser = robust(&load_file("tree s: s { a$ b$ }  tree t: t { c$ }").unwrap());
    let analysis = parser.parse("c a b x b");
    assert!(analysis.is_fragments() && analysis.count().is_zero() && analysis.failure().is_some());
    let derived: Vec<_> = analysis.parses().map(|parse| parse.derived.to_string()).collect();
    assert_eq!(derived, ["(fragments (t c) (s a b) (_ x) (_ b))"]);
    assert!(written(&analysis, Format::Json).contains(r#""status":"fragments""#));
    for &(format, _) in Format::NAMES.iter().filter(|(format, _)| !format.needs_clauses()) {
        assert!(!written(&analysis, format).is_empty());
    }
}

#[test]
fn any_words_get_an_answer_with_any_bundled_grammar_of_trees() {
    let mut random = fastrand::Rng::with_seed(5);
    for name in Grammar::bundled() {
        let grammar = Grammar::open(name).unwrap();
        if grammar.is_rcg() {
            continue;
        }
        let mut parser = robust(&grammar);
        for (_, sentence) in grammar.examples().into_iter().take(4) {
            let mut words: Vec<_> = sentence.split(' ').take(5).chain(["blorf"]).collect();
            random.shuffle(&mut words);
            let analysis = parser.parse(&words.join(" "));
            let parse = analysis.parses().next().unwrap_or_else(|| panic!("{name}: {words:?}"));
            assert_eq!(parse.tokens(), analysis.sentence().tokens, "{name}");
        }
    }
}

#[test]
fn a_grammar_can_have_entries_for_unknown_words_and_numbers() {
    let grammar = r#"tree count: s { num! n+ }  tree number: num { d+ }
        word "<any-number>": number  word "<unknown-word>": count  word one: number"#;
    let derived = |sentence| {
        Vec::from_iter(parse(grammar, sentence).parses().map(|parse| parse.derived.to_string()))
    };
    assert_eq!(derived("1,000.5 emus"), ["(s (num (d 1,000.5)) (n emus))"]);
    assert_eq!(derived("one emu"), ["(s (num (d one)) (n emu))"]);
    assert!(
        derived("emus emus").is_empty() && derived("2 3").is_empty() && derived("2 one").is_empty()
    );
    let analysis = Parser::new(&load_file(grammar).unwrap(), Options::default())
        .unwrap()
        .parse("(12:30 emus).");
    assert_eq!(analysis.parses().next().unwrap().tokens(), ["12:30", "emus"]);
}

#[test]
fn mining_blames_the_word_that_is_only_in_failures() {
    let grammar = "tree verb: s { np! v+ }  tree lonely: s { pp! v+ }  tree name: np { n+ }
        word Kim: name  word Lee: name  word sleeps: verb  word snores: lonely";
    let mut parser = Parser::new(&load_file(grammar).unwrap(), Options::default()).unwrap();
    let mut gaps = Gaps::default();
    for sentence in
        ["Kim sleeps", "Lee sleeps", "Kim snores", "Lee snores", "Sam sleeps", "Sam yawns"]
    {
        let analysis = parser.parse(sentence);
        gaps.add(Observation::new(&mut parser, &analysis));
    }
    let mut report = Vec::new();
    gaps.write(&mut report).unwrap();
    let report =
        String::from_utf8(report).unwrap().split_whitespace().collect::<Vec<_>>().join(" ");
    for expected in [
        "2 33.3% parse",
        "2 Sam 1 yawns",
        "as in 2.0 2/2 snores Kim snores Trees",
        "as in 2.0 2/2 lonely Kim snores",
    ] {
        assert!(report.contains(expected), "{report}");
    }
}

#[test]
fn a_known_noun_may_be_guessed_to_be_a_verb() {
    let analysis = english("John parks the dog");
    assert!(!analysis.is_fragments());
    assert_eq!(analysis.parses().next().unwrap().guesses, [2]);
}

#[test]
fn only_the_words_that_clash_lose_their_features() {
    let grammar = "tree name: np[n=?n] { pn+[n=?n] }  tree verb: s { np![n=?n] vp { v+[n=?n] } }
        tree adverb: vp { vp* adv+ }
        word Kim: name [n=sg]  word sleep: verb [n=pl]  word often: adverb [kind=time]";
    let analysis = robust(&load_file(grammar).unwrap()).parse("Kim sleep often often often");
    assert_eq!(analysis.count().to_string(), "1");
}

#[test]
fn a_fragment_depends_on_another_by_a_plain_name() {
    let grammar = load_file("tree name: np { Kim$ }  tree verb: s { np! sleeps$ }").unwrap();
    let parse = robust(&grammar).parse("Kim sleeps Kim sleeps").parses().next().unwrap();
    assert_eq!(parse.dependencies[3].relation, "dep");
}
