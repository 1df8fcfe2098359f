//! The parser against the brute-force enumerator, on seeded random grammars.

use tulpe::{Engine, Parser};
use tulpe_tests::enumerator::{Formalism, language};
use tulpe_tests::random::{self, Recipe};
use tulpe_tests::{derivation, load, options};

/// Compares all sentences of up to `words` words under every engine, with and without the polarity
/// filter. Returns how many parses there were; for a recipe with sets, how many of them used one.
fn compare(
    seeds: std::ops::Range<u64>,
    recipe: Recipe,
    formalism: Formalism,
    words: usize,
) -> usize {
    let mut total = 0;
    for seed in seeds {
        let model = random::grammar(seed, recipe);
        let (grammar, expected) = (load(&model), language(&model, formalism, words));
        let mut parsers =
            [(Engine::BottomUp, true), (Engine::Boullier, true), (Engine::Auto, false)].map(
                |(engine, polarity)| {
                    let Formalism::TtMctag { k } = formalism;
                    Parser::new(
                        &grammar,
                        options(|own| {
                            (own.engine, own.polarity, own.max_pending) = (engine, polarity, k)
                        }),
                    )
                    .unwrap()
                },
            );
        for sentence in random::sentences(words) {
            let expected = expected.get(&sentence).cloned().unwrap_or_default();
            let [mut first, second, third] = parsers.each_mut().map(|parser| {
                let analysis = parser.parse(&sentence);
                assert_eq!(
                    analysis.count().to_u64(),
                    Some(expected.len() as u64),
                    "seed {seed}, {sentence:?}"
                );
                let spell = |parse: tulpe::Parse| {
                    let heads: Vec<_> =
                        parse.dependencies.iter().map(|dependency| dependency.head).collect();
                    format!("{} {} {heads:?}", derivation(&parse), parse.derived)
                };
                analysis.parses().map(spell).collect::<Vec<_>>()
            });
            assert_eq!(
                [&first; 2],
                [&second, &third],
                "seed {seed}, {sentence:?}: the order differs"
            );
            first.sort();
            assert_eq!(first, expected, "seed {seed}, {sentence:?}");
            total += expected
                .iter()
                .filter(|parse| recipe.largest_set == 1 || parse.contains("m1@"))
                .count();
        }
    }
    total
}

const ANY_K: Formalism = Formalism::TtMctag { k: None };

#[test]
fn anchored_tag() {
    assert!(compare(0..150, Recipe { anchored: true, largest_set: 1 }, ANY_K, 5) > 5_000);
}

#[test]
fn unanchored_tag() {
    assert!(compare(200..300, Recipe { anchored: false, largest_set: 1 }, ANY_K, 5) > 3_000);
}

#[test]
fn anchored_tuples() {
    assert!(compare(300..380, Recipe { anchored: true, largest_set: 2 }, ANY_K, 4) > 1_000);
    assert!(compare(450..550, Recipe { anchored: true, largest_set: 3 }, ANY_K, 3) > 300);
}

#[test]
fn unanchored_tuples() {
    assert!(compare(600..700, Recipe { anchored: false, largest_set: 2 }, ANY_K, 4) > 1_000);
}

#[test]
fn bounded_pending_lists() {
    let totals = [0, 1, 2].map(|k| {
        compare(
            700..730,
            Recipe { anchored: true, largest_set: 2 },
            Formalism::TtMctag { k: Some(k) },
            4,
        )
    });
    assert!(totals[0] < totals[1] && totals[1] < totals[2], "{totals:?}");
}
