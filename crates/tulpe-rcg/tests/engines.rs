//! Both strategies, on known languages and against each other on seeded random grammars.

use std::collections::BTreeSet;

use tulpe_forest::{Budget, Node};
use tulpe_rcg::Mark::{self, Comma, First, Second};
use tulpe_rcg::{BinaryRcg, Body, Engine, ParseForest, Parser, Predicate, Terminal};

const ENGINES: [Engine; 2] = [Engine::Boullier, Engine::BottomUp];

fn parse(rcg: &BinaryRcg, start: Predicate, text: &str, engine: Engine) -> Option<ParseForest> {
    let input: Vec<_> =
        text.chars().map(|letter| [Terminal(letter.into())].into_iter().collect()).collect();
    Parser::new(rcg, start).parse(&input, engine, &Budget::default()).ok()?
}

fn counts(rcg: &BinaryRcg, start: Predicate, text: &str) -> [String; 2] {
    ENGINES.map(|engine| {
        parse(rcg, start, text, engine)
            .map_or(0.into(), |parsed| parsed.forest().count())
            .to_string()
    })
}

fn word(rcg: &mut BinaryRcg, letter: char) -> Predicate {
    let predicate = rcg.add_predicate(1);
    rcg.add_rule(predicate, Body::Word(Terminal(letter.into())));
    predicate
}

fn binary(
    rcg: &mut BinaryRcg,
    head: Predicate,
    pattern: &[Mark],
    first: Predicate,
    second: Predicate,
) {
    let shape = rcg.shape(pattern);
    rcg.add_rule(head, Body::Binary(shape, first, second));
}

#[test]
fn the_copy_language_needs_empty_arguments() {
    let mut rcg = BinaryRcg::default();
    let [start, copies, pair] = [1, 2, 2].map(|arity| rcg.add_predicate(arity));
    let joined = rcg.shape(&[First, First]);
    rcg.add_rule(start, Body::Unary(joined, copies));
    rcg.add_rule(copies, Body::Empty);
    binary(&mut rcg, copies, &[First, Second, Comma, First, Second], copies, pair);
    for letter in ['a', 'b'] {
        let letter = word(&mut rcg, letter);
        binary(&mut rcg, pair, &[First, Comma, Second], letter, letter);
    }
    let long = "ab".repeat(20) + "b";
    for (text, count) in
        [("", "1"), ("abbabb", "1"), ("abba", "0"), ("aaa", "0"), (&long.repeat(2), "1")]
    {
        assert_eq!(counts(&rcg, start, text), [count; 2], "{text}");
    }
}

#[test]
fn a_cycle_counts_only_if_something_gets_out_of_it() {
    let mut rcg = BinaryRcg::default();
    let (start, idle, same) = (word(&mut rcg, 'a'), rcg.add_predicate(1), rcg.shape(&[First]));
    rcg.add_rule(start, Body::Unary(same, idle));
    rcg.add_rule(idle, Body::Unary(same, idle));
    assert_eq!(counts(&rcg, start, "a"), ["1"; 2]);
    rcg.add_rule(idle, Body::Unary(same, start));
    assert_eq!(counts(&rcg, start, "a"), ["infinite"; 2]);
}

#[test]
fn an_empty_item_meets_itself_once() {
    let mut rcg = BinaryRcg::default();
    let [start, empty] = [1, 1].map(|arity| rcg.add_predicate(arity));
    rcg.add_rule(empty, Body::Empty);
    binary(&mut rcg, start, &[First, Second], empty, empty);
    assert_eq!(counts(&rcg, start, ""), ["1"; 2]);
}

fn random_grammar(random: &mut fastrand::Rng) -> (BinaryRcg, Predicate) {
    let mut rcg = BinaryRcg::default();
    let mut predicates = vec![word(&mut rcg, 'a'), word(&mut rcg, 'b')];
    predicates.extend((0..3).map(|_| rcg.add_predicate(random.usize(1..=3))));
    for _ in 0..random.usize(6..14) {
        let [head, first, second] = [(); 3].map(|()| predicates[random.usize(..predicates.len())]);
        let calls = random.usize(..8).min(2);
        let marks =
            [(Comma, rcg.arity(head) - 1), (First, rcg.arity(first)), (Second, rcg.arity(second))];
        let mut pattern: Vec<_> =
            marks[..=calls].iter().flat_map(|&(mark, times)| vec![mark; times]).collect();
        random.shuffle(&mut pattern);
        let shape = rcg.shape(&pattern);
        rcg.add_rule(
            head,
            [Body::Empty, Body::Unary(shape, first), Body::Binary(shape, first, second)][calls],
        );
    }
    (rcg, predicates[0])
}

fn instantiated_clauses(parsed: &ParseForest) -> BTreeSet<String> {
    let item = |&node: &Node| {
        format!("{:?}{:?}", parsed.predicate(node), parsed.ranges(node).collect::<Vec<_>>())
    };
    let forest = parsed.forest();
    let edges =
        forest.nodes().flat_map(|node| forest.edges(node).iter().map(move |edge| (node, edge)));
    edges
        .map(|(node, edge)| {
            format!(
                "{} {} {:?}",
                item(&node),
                edge.label,
                edge.children().iter().map(item).collect::<Vec<_>>()
            )
        })
        .collect()
}

#[test]
fn both_strategies_build_the_same_forest() {
    let mut parsed = 0;
    for seed in 0..400 {
        let mut random = fastrand::Rng::with_seed(seed);
        let (rcg, start) = random_grammar(&mut random);
        for length in 0..7 {
            let text: String = (0..length).map(|_| random.char('a'..='b')).collect();
            let [top_down, bottom_up] = ENGINES.map(|engine| {
                parse(&rcg, start, &text, engine).map(|forest| {
                    (forest.forest().all_edges().len(), instantiated_clauses(&forest))
                })
            });
            assert_eq!(top_down, bottom_up, "seed {seed}, {text:?}");
            parsed += usize::from(top_down.is_some());
        }
    }
    assert!(parsed > 300, "only {parsed} inputs had a parse");
}
