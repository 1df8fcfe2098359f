//! The bundled grammars do what they say.

use tulpe::{Grammar, Options, Parser, Sources, Suite};
use tulpe_tests::semantics;

fn parser(name: &str) -> Parser {
    let grammar = Grammar::open(name).unwrap();
    assert_eq!(grammar.warnings(), []);
    Parser::new(&grammar, Options::default()).unwrap()
}

fn count(parser: &mut Parser, sentence: &str) -> u64 {
    parser.parse(sentence).count().to_u64().unwrap()
}

fn orders(phrases: &[&str]) -> Vec<String> {
    let starting_with = |first: usize| {
        let others = [&phrases[..first], &phrases[first + 1..]].concat();
        orders(&others).into_iter().map(move |rest| format!("{} {rest}", phrases[first]))
    };
    if phrases.is_empty() {
        vec![String::new()]
    } else {
        (0..phrases.len()).flat_map(starting_with).collect()
    }
}

#[test]
fn german_arguments_come_in_every_order_with_one_parse() {
    let mut german = parser("german");
    for (arguments, verbs) in [
        (&["es", "der Mann"][..], "zu reparieren versucht"),
        (&["er", "dem Kind", "den Kühlschrank"], "zu reparieren zu versuchen erlaubt"),
    ] {
        for order in orders(arguments) {
            assert_eq!(count(&mut german, &format!("dass {order} {verbs}")), 1, "{order}");
        }
    }
}

#[test]
fn german_has_case_agreement_and_verb_order() {
    let mut german = parser("german");
    for wrong in [
        "ihm der Mann zu reparieren versucht",
        "es der Mann zu reparieren versuchen",
        "es der Mann versucht zu reparieren",
        "der Mann zu reparieren versucht",
    ] {
        assert_eq!(count(&mut german, &format!("dass {wrong}")), 0, "{wrong}");
    }
}

#[test]
fn german_control_finds_the_subject() {
    let mut german = parser("german");
    let mut meaning = |verb| {
        semantics(
            &german
                .parse(&format!("dass ihn er ihr zu reparieren {verb}"))
                .parses()
                .next()
                .unwrap(),
        )
    };
    assert_eq!(
        meaning("verspricht"),
        "l1:he(x1) l2:he(x2) l3:she(x3) l4:repair(x2,x1) l5:promise(x2,x3,l4)"
    );
    assert_eq!(
        meaning("erlaubt"),
        "l1:he(x1) l2:he(x2) l3:she(x3) l4:repair(x3,x1) l5:allow(x2,x3,l4)"
    );
}

#[test]
fn english_agrees_and_attaches() {
    let mut english = parser("english");
    let sentences = [
        "They love her.",
        "They loves her.",
        "Them love her.",
        "John sees the old man in the park with a telescope",
    ];
    assert_eq!(sentences.map(|sentence| count(&mut english, sentence)), [1, 0, 0, 9]);
}

#[test]
fn copy_has_just_the_copies() {
    let mut copy = parser("copy");
    for sentence in tulpe_tests::random::sentences(6) {
        let words: Vec<_> = sentence.split(' ').collect();
        let (first, second) = words.split_at(words.len() / 2);
        assert_eq!(count(&mut copy, &sentence), u64::from(first == second), "{sentence}");
    }
}

#[test]
fn scrambling_has_every_order_of_nouns() {
    let mut scrambling = parser("scrambling");
    for order in orders(&["n1", "n2", "n3", "n4"]) {
        assert_eq!(count(&mut scrambling, &format!("{order} v1 v2 v3 v4")), 1, "{order}");
    }
    assert_eq!(
        ["n1 v2", "n1 v1 v2", "n1 v1 n2 v2"].map(|sentence| count(&mut scrambling, sentence)),
        [0; 3]
    );
}

#[test]
fn english_quantifiers_take_either_scope() {
    let parse = parser("english").parse("Every man loves a woman").parses().next().unwrap();
    let mut readings: Vec<_> = parse.readings(&Default::default()).unwrap().collect();
    readings.sort();
    assert_eq!(
        readings,
        [
            "a(x2,woman(x2),every(x1,man(x1),love(x1,x2)))",
            "every(x1,man(x1),a(x2,woman(x2),love(x1,x2)))"
        ]
    );
}

#[test]
fn the_rcgs_count() {
    let lengths = |name| {
        let mut parser = parser(name);
        (1..=32).filter(|&length| count(&mut parser, &"a ".repeat(length)) == 1).collect::<Vec<_>>()
    };
    assert_eq!(lengths("powers-of-two"), [1, 2, 4, 8, 16, 32]);
    assert_eq!(lengths("primes"), [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31]);
    let mut mix = parser("mix");
    for order in orders(&["a", "b", "c", "c b a"]) {
        assert_eq!([count(&mut mix, &order), count(&mut mix, &(order + " b"))], [1, 0]);
    }
}

#[test]
fn every_suite_passes_and_uses_every_tree() {
    for name in Grammar::bundled() {
        let grammar = Grammar::open(name).unwrap();
        let run = Suite::of(&grammar).unwrap().run(&grammar, &Options::default()).unwrap();
        let faults: Vec<_> =
            run.verdicts().iter().filter(|verdict| verdict.fault.is_some()).collect();
        assert!(faults.is_empty() && !run.verdicts().is_empty(), "{name}: {faults:?}");
        assert_eq!(run.unused(), [], "{name}");
        assert_eq!(tulpe::check(&Sources::new(name), Options::default()).all(), [], "{name}");
    }
}
