//! Cycles, huge counts, long sentences and limits.

use std::time::Duration;

use tulpe::{Failure, Limit, Options, Parser};
use tulpe_tests::{derivation, load_file, options, parse};

const NOUNS_AND_VERBS: &str = "
    set { head first: s { v$ }  tree first_n: s { n$ s* } }
    set { head next: s { s* v$ }  tree next_n: s { n$ s* } }";

#[test]
fn equal_pending_arguments_are_counted_not_listed() {
    let analysis = parse(NOUNS_AND_VERBS, &("n ".repeat(20) + &"v ".repeat(20)));
    let odd_numbers_multiplied: u128 = (1..40).step_by(2).product();
    assert_eq!(analysis.count().to_string(), odd_numbers_multiplied.to_string());
    let firsts: std::collections::HashSet<_> =
        analysis.parses().take(50).map(|parse| derivation(&parse)).collect();
    assert_eq!(firsts.len(), 50);
}

#[test]
fn a_tree_without_words_makes_the_count_infinite() {
    let analysis = parse("tree t: s { a$ }\ntree idle: s { s* }", "a");
    assert!(analysis.count().is_infinite());
    let firsts: Vec<_> = analysis.parses().take(3).map(|parse| derivation(&parse)).collect();
    assert_eq!(firsts, ["t@1", "t@1(0:idle)", "t@1(0:idle(0:idle))"]);
}

#[test]
fn features_can_break_a_cycle() {
    let grammar = "tree t: s [] [f=p] { a$ }\ntree once: s [] [f=q] { s* [[f=p]] }";
    assert_eq!(parse(grammar, "a").count().to_u64(), Some(2));
}

#[test]
fn features_that_grow_on_a_cycle_hit_a_limit() {
    let growing = "tree t: s { a$ }\ntree grow: s [] [f=[left=?X]] { s* [[f=?X]] }";
    for more in ["", "tree other: s [] [f=[right=?X]] { s* [[f=?X]] }"] {
        let analysis = parse(&format!("{growing}\n{more}"), "a");
        assert!(
            matches!(analysis.failure(), Some(Failure::Limit(Limit::Unbounded(_)))),
            "{:?}",
            analysis.failure()
        );
    }
}

#[test]
fn a_tuple_without_words_needs_a_bound() {
    let grammar =
        load_file("tree t: s { a$ }\nset { head idle: s { s* }  tree argument: s { s* } }")
            .unwrap();
    let with =
        |k| Parser::new(&grammar, options(|options| options.max_pending = k)).unwrap().parse("a");
    assert!(with(None).failure().unwrap().to_string().contains("`idle` needs no word"));
    assert!(with(Some(2)).count().is_infinite());
}

#[test]
fn cyclic_feature_structures_unify_and_print() {
    let grammar = "
        tree t: s [f=?X] [f=[g=?X]] { x! [f=?X] }
        tree n: x [f=[g=[g=?Y]]] [f=?Y] { a$ }";
    let analysis = parse(grammar, "a");
    let parse = analysis.parses().next().unwrap();
    assert_eq!(
        parse.derived.root().value().features.as_ref().unwrap().to_string(),
        "[cat=s f=#1[g=#1]]"
    );
}

#[test]
fn a_deep_derivation_needs_no_stack() {
    let words: Vec<_> = (0..3000).map(|number| format!("w{number}")).collect();
    let trees: String = (1..words.len())
        .map(|next| format!("tree t{next}: c{} @NA {{ w{next}$ c{next}! }}\n", next - 1))
        .collect();
    let grammar = format!("tree first: s @NA {{ w0$ c0! }}\n{trees}tree last: c2999 @NA {{ ε }}");
    let small_stack = std::thread::Builder::new().stack_size(256 << 10);
    let derived = small_stack.spawn(move || {
        parse(&grammar, &words.join(" ")).parses().next().unwrap().derived.to_string()
    });
    assert!(derived.unwrap().join().unwrap().contains("(c2998 w2999 (c2999 ε))"));
}

#[test]
fn limits_end_one_sentence_and_not_the_parser() {
    let grammar = load_file(NOUNS_AND_VERBS).unwrap();
    let long = "n ".repeat(60) + &"v ".repeat(60);
    let mut parser =
        Parser::new(&grammar, options(|options| options.max_memory = 200_000)).unwrap();
    assert_eq!(parser.parse(&long).failure(), Some(&Failure::Limit(Limit::Memory(200_000))));
    assert_eq!(parser.parse("n v").count().to_u64(), Some(1));
    let mut parser =
        Parser::new(&grammar, options(|options| options.timeout = Some(Duration::ZERO))).unwrap();
    assert_eq!(parser.parse(&long).failure(), Some(&Failure::Limit(Limit::Time(Duration::ZERO))));
}

#[test]
fn choices_that_multiply_are_refused_when_loading() {
    let terminals = format!("tree u: s {{ a$ }}\ntree t: s {{ {} }}", "a|b$ ".repeat(40));
    let coanchors: String = (0..40).map(|node| format!("coanchor P{node} {{ a b }} ")).collect();
    let frames = format!("{}\nframe A: {{ [f=1] }}\nframe A: {{ [f=2] }}", "meaning A ".repeat(40));
    let [coanchors, frames] =
        [coanchors, frames].map(|rest| format!("tree t: s {{ v+ }}\nword a: t | t {rest}"));
    for text in [terminals, coanchors, frames] {
        let grammar = load_file(text).unwrap();
        assert!(grammar.warnings()[0].message.contains("in more than 10"));
        assert_eq!(
            Parser::new(&grammar, Options::default()).unwrap().parse("a").count().to_u64(),
            Some(1)
        );
    }
}
