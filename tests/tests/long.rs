//! Long sentences: the short cuts for them change no answer, and they fit into little memory.

use tulpe::{Analysis, Engine, Failure, Format, Grammar, Options, Parser};
use tulpe_tests::{load_file, options, written};

fn parse(grammar: &Grammar, sentence: &str, change: impl FnOnce(&mut Options)) -> Analysis {
    Parser::new(grammar, options(change)).unwrap().parse(sentence)
}

fn clauses(count: usize) -> String {
    format!("{}every student reads some book", "every student thinks that ".repeat(count))
}

#[test]
fn scope_trees_of_many_clauses_need_little_memory() {
    let grammar = Grammar::open("tl-mctag").unwrap();
    let analysis = parse(&grammar, &clauses(30), |options| options.max_memory = 20_000_000);
    assert_eq!(analysis.count().to_u64(), Some(2), "{:?}", analysis.failure());
}

#[test]
fn the_orders_of_a_stack_share_their_states() {
    let analysis = parse(&Grammar::open("tl-mctag").unwrap(), &clauses(4), |options| {
        options.formalism = Some(tulpe::Formalism::DelayedTlMctag);
        options.distance = Some(3);
    });
    let size = |name| analysis.stages().iter().find(|stage| stage.name == name).unwrap().size;
    assert_eq!(size("count"), size("states"));
}

#[test]
fn unifying_while_parsing_changes_nothing() {
    let grammar = Grammar::open("english").unwrap();
    let phrases = " in the park".repeat(7);
    for (sentence, failure) in [
        (format!("the man sees the dog{phrases}"), None),
        (format!("the men sees the dog{phrases}"), Some(Failure::Clash)),
        (format!("the man sees the dog{phrases} the"), Some(Failure::NoDerivation("s".to_owned()))),
    ] {
        let [sifted, plain] = [Engine::Auto, Engine::Boullier]
            .map(|engine| parse(&grammar, &sentence, |options| options.engine = engine));
        assert_eq!(sifted.failure(), failure.as_ref());
        assert_eq!(sifted.count(), plain.count());
        assert!(sifted.parses().take(50).eq(plain.parses().take(50)));
    }
}

#[test]
fn a_cycle_is_left_to_the_unifier() {
    let grammar = load_file(
        "tree pair: s [n=?N] { s! [n=?N] s! [n=?N] }  tree again: s [n=two] { s! [n=one] }
         tree a: s [n=one] { a$ }  tree b: s [n=two] { b$ }",
    )
    .unwrap();
    let sentence = format!("{}b", "a ".repeat(25));
    let [sifted, plain] = [Engine::Auto, Engine::BottomUp]
        .map(|engine| parse(&grammar, &sentence, |options| options.engine = engine));
    assert!(!sifted.count().is_zero());
    assert_eq!(sifted.count(), plain.count());
}

#[test]
fn bounds_on_lengths_lose_no_parse() {
    let grammar = load_file(
        "tree one: s { a$ }  tree even: s { a$ s { s* } a$ }
         tree left: s { a$ a$ s { s* } a$ }  tree right: s { a$ s { s* } a$ a$ }",
    )
    .unwrap();
    let [guided, plain] = [Engine::Boullier, Engine::BottomUp]
        .map(|engine| parse(&grammar, &"a ".repeat(32), |options| options.engine = engine));
    assert!(!guided.count().is_zero());
    assert_eq!(guided.count(), plain.count());
}

#[test]
fn the_literal_route_gives_the_same_output() {
    for (name, sentence) in [
        ("german", "dass es der Mann zu reparieren versucht"),
        ("german", "dass es der Mann zu reparieren versuchen"),
        ("english", "every man sees a dog in the park"),
        ("tl-mctag", "every student thinks that every student reads some book"),
    ] {
        let grammar = Grammar::open(name).unwrap();
        let [fast, literal] = [Engine::Auto, Engine::Literal]
            .map(|engine| parse(&grammar, sentence, |options| options.engine = engine));
        assert_eq!(written(&fast, Format::Json), written(&literal, Format::Json), "{sentence}");
    }
}
