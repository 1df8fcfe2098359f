//! The parser against the brute-force enumerator, on seeded random grammars.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use tulpe::{Analysis, Engine, Failure, Generation, Options, Parse, Parser};
use tulpe_tests::enumerator::Formalism::{Delayed, NsMctag, TlMctag, TtMctag, VTag};
use tulpe_tests::enumerator::{Formalism, MAX_TREES, Rules, language};
use tulpe_tests::random::{self, Recipe};
use tulpe_tests::{derivation, derivations, generated, load, options};

const ANY_K: Formalism = TtMctag { k: None };
const UNANCHORED: Recipe = Recipe { anchored: false, ..Recipe::TAG };
const SETS: Recipe = Recipe { initial_members: true, ..Recipe::PAIRS };

fn stacking(formalism: Formalism) -> Rules {
    Rules { formalism, intersective: &["t2", "t3"], unrestricted: &["t4"] }
}

fn obeying(rules: impl Into<Rules>) -> Options {
    let rules = rules.into();
    let mut options = options(|_| {});
    let (name, distance, k) = match rules.formalism {
        TtMctag { k } => ("tt-mctag", None, k),
        TlMctag => ("tl-mctag", None, None),
        NsMctag(distance) => ("ns-mctag", Some(distance), None),
        VTag(distance) => ("v-tag", Some(distance), None),
        Delayed(delays) => ("delayed-tl-mctag", Some(delays), None),
    };
    options.formalism = tulpe::Formalism::named(name);
    options.distance = distance;
    options.max_pending = k;
    options.intersective = rules.intersective.iter().map(ToString::to_string).collect();
    options.unrestricted = rules.unrestricted.iter().map(ToString::to_string).collect();
    options
}

fn heads(parse: &Parse) -> Vec<usize> {
    parse.dependencies.iter().map(|dependency| dependency.head).collect()
}

/// All parses in the parser's order, written as the enumerator writes them.
fn format_parses(analysis: &Analysis) -> Vec<String> {
    let parses: Vec<_> = analysis
        .parses()
        .map(|parse| format!("{} {} {:?}", derivation(&parse), parse.derived, heads(&parse)))
        .collect();
    assert_eq!(analysis.count().to_u64(), Some(parses.len() as u64));
    parses
}

/// Compares all sentences of up to `words` words under every engine, with and without the polarity
/// filter. Returns how many parses there were; for a recipe with sets, how many of them used one.
fn compare(
    seeds: Range<u64>,
    recipe: Recipe,
    rules: impl Into<Rules> + Copy,
    words: usize,
) -> usize {
    let mut total = 0;
    let mut has_literal_parse = false;
    for seed in seeds {
        let model = random::grammar(seed, recipe);
        let grammar = load(&model);
        let expected = language(&model, rules.into(), words);
        let mut parsers = [
            (Engine::BottomUp, true),
            (Engine::Boullier, true),
            (Engine::Auto, false),
            (Engine::Literal, true),
        ]
        .map(|(engine, polarity)| {
            let mut options = obeying(rules);
            options.engine = engine;
            options.polarity = polarity;
            options.max_clauses = 500;
            Parser::new(&grammar, options).unwrap()
        });
        for sentence in random::sentences(words) {
            let expected = expected.get(&sentence).cloned().unwrap_or_default();
            let [bottom_up, top_down, unfiltered, literal] =
                parsers.each_mut().map(|parser| parser.parse(&sentence));
            let mut first = format_parses(&bottom_up);
            // The literal route's RCG may be exponential in the sentence.
            let literal = Some(literal)
                .filter(|literal| !matches!(literal.failure(), Some(Failure::Limit(_))));
            has_literal_parse |= literal.is_some() && !first.is_empty();
            for (engine, other) in [top_down, unfiltered].into_iter().chain(literal).enumerate() {
                assert_eq!(
                    first,
                    format_parses(&other),
                    "seed {seed}, {sentence:?}, engine {engine}"
                );
            }
            first.retain(|parse| parse.matches('@').count() <= MAX_TREES);
            first.sort();
            assert_eq!(first, expected, "seed {seed}, {sentence:?}");
            total += expected
                .iter()
                .filter(|parse| recipe.largest_set == 1 || parse.contains("m1@"))
                .count();
        }
    }
    assert!(has_literal_parse);
    total
}

#[test]
fn tag() {
    assert!(compare(0..120, Recipe::TAG, ANY_K, 5) > 1000);
    assert!(compare(200..280, UNANCHORED, ANY_K, 5) > 1000);
}

#[test]
fn tuples() {
    assert!(compare(300..340, Recipe::PAIRS, ANY_K, 4) > 300);
    assert!(compare(450..520, Recipe::TRIPLES, ANY_K, 3) > 100);
    assert!(compare(600..640, Recipe { anchored: false, ..Recipe::PAIRS }, ANY_K, 4) > 300);
}

#[test]
fn bounded_pending_lists() {
    let totals = [0, 1, 2].map(|k| compare(300..330, Recipe::PAIRS, TtMctag { k: Some(k) }, 4));
    assert!(totals[0] < totals[1] && totals[1] < totals[2], "{totals:?}");
}

#[test]
fn sets_under_each_formalism() {
    for formalism in [TlMctag, NsMctag(2), NsMctag(3), Delayed(1), Delayed(2)] {
        assert!(compare(700..860, SETS, formalism, 3) > 50, "{formalism:?}");
        assert!(
            compare(860..890, Recipe { anchored: false, largest_set: 3, ..SETS }, formalism, 3) > 0,
            "{formalism:?}"
        );
    }
    assert!(compare(900..930, SETS, Delayed(1), 4) > 100);
}

#[test]
fn vectors() {
    for distance in 1..=3 {
        assert!(compare(1000..1080, Recipe::TRIPLES, VTag(distance), 3) > 10, "{distance}");
    }
    assert!(compare(300..380, Recipe::PAIRS, VTag(2), 4) > 50);
}

#[test]
fn multiple_adjunction() {
    assert!(compare(1200..1300, Recipe::TAG, stacking(ANY_K), 4) > 1000);
    for formalism in [ANY_K, TtMctag { k: Some(1) }, TlMctag, NsMctag(2), VTag(2), Delayed(1)] {
        assert!(compare(1300..1380, Recipe::PAIRS, stacking(formalism), 3) > 10, "{formalism:?}");
    }
}

#[test]
fn given_heads_keep_just_the_parses_that_have_them() {
    let mut total = 0;
    let variants = [
        (Recipe::TAG, ANY_K.into()),
        (UNANCHORED, ANY_K.into()),
        (Recipe::TAG, stacking(ANY_K)),
        (Recipe::PAIRS, ANY_K.into()),
        (SETS, NsMctag(2).into()),
    ];
    for (seed, (recipe, rules)) in (0..150).zip(variants.into_iter().cycle()) {
        let mut parser =
            Parser::new(&load(&random::grammar(seed, recipe)), obeying(rules)).unwrap();
        let mut random = fastrand::Rng::with_seed(seed);
        for mut sentence in random::sentences(4)
            .map(|text| tulpe::Sentence::new(&text, text.split(' ').map(str::to_owned).collect()))
        {
            let all = parser.analyse(sentence.clone());
            let mut by_heads = BTreeMap::<_, Vec<_>>::new();
            for (parse, text) in all.parses().zip(format_parses(&all)) {
                by_heads.entry(heads(&parse)).or_default().push(text);
            }
            let chain: Vec<_> = (0..sentence.tokens.len()).collect();
            for given in by_heads.keys().take(4).chain([&chain]) {
                sentence.heads =
                    given.iter().map(|&head| (random.u8(..6) > 0).then_some(head)).collect();
                let agrees = |heads: &[usize]| {
                    heads
                        .iter()
                        .zip(&sentence.heads)
                        .all(|(&head, given)| given.is_none_or(|given| given == head))
                };
                let expected: BTreeSet<_> = by_heads
                    .iter()
                    .filter(|(heads, _)| agrees(heads))
                    .flat_map(|(_, parses)| parses.clone())
                    .collect();
                let guided = parser.analyse(sentence.clone());
                if !matches!(guided.failure(), Some(tulpe::Failure::BadInput(_))) {
                    assert_eq!(
                        BTreeSet::from_iter(format_parses(&guided)),
                        expected,
                        "seed {seed}, {sentence:?}"
                    );
                    total += expected.len();
                }
            }
        }
    }
    assert!(total > 1000, "{total}");
}

/// The derivations of all short sentences.
fn all_derivations(seed: u64, recipe: Recipe, formalism: Formalism) -> BTreeSet<String> {
    let mut parser =
        Parser::new(&load(&random::grammar(seed, recipe)), obeying(formalism)).unwrap();
    random::sentences(4)
        .flat_map(|sentence| {
            derivations(&parser.parse(&sentence))
                .into_iter()
                .map(move |derivation| format!("{sentence} {derivation}"))
        })
        .collect()
}

#[test]
fn distance_one_is_tree_local() {
    for seed in 0..60 {
        assert_eq!(
            all_derivations(seed, SETS, NsMctag(1)),
            all_derivations(seed, SETS, TlMctag),
            "seed {seed}"
        );
    }
}

#[test]
fn a_wider_bound_loses_no_parse() {
    for bounded in [NsMctag, VTag, Delayed, |k| TtMctag { k: Some(k) }] {
        let mut gained = 0;
        for seed in 0..25 {
            let [one, two, three] =
                [1, 2, 3].map(|bound| all_derivations(seed, Recipe::PAIRS, bounded(bound)));
            assert!(one.is_subset(&two) && two.is_subset(&three), "seed {seed}, {:?}", bounded(0));
            gained += three.len() - one.len();
        }
        assert!(gained > 0, "{:?}", bounded(0));
    }
}

#[test]
fn multiple_adjunction_derives_the_trees_of_standard_adjunction() {
    let mut stacked = 0;
    for seed in 0..80 {
        let mut model = random::grammar(seed, Recipe::TAG);
        for set in &mut model.sets {
            set.trees[0].root.kind = "std";
        }
        let mut parsers = [ANY_K.into(), stacking(ANY_K)]
            .map(|rules| Parser::new(&load(&model), obeying(rules)).unwrap());
        for sentence in random::sentences(4) {
            let [standard, multiple] = parsers.each_mut().map(|parser| parser.parse(&sentence));
            let trees = |analysis: &Analysis| {
                analysis.parses().map(|parse| parse.derived.to_string()).collect::<BTreeSet<_>>()
            };
            assert!(trees(&multiple).is_subset(&trees(&standard)), "seed {seed}, {sentence:?}");
            // Count the sentences that get the same trees from different derivations.
            let has_same_trees =
                !trees(&multiple).is_empty() && trees(&multiple) == trees(&standard);
            stacked +=
                usize::from(has_same_trees && derivations(&multiple) != derivations(&standard));
        }
    }
    assert!(stacked > 50, "{stacked}");
}

#[test]
fn generating_gives_just_the_sentences_that_parse() {
    let variants = [
        (Recipe::TAG, ANY_K.into()),
        (UNANCHORED, ANY_K.into()),
        (Recipe::TAG, stacking(ANY_K)),
        (Recipe::PAIRS, TtMctag { k: Some(1) }.into()),
        (SETS, Delayed(1).into()),
        (Recipe::PAIRS, VTag(2).into()),
    ];
    let mut total = 0;
    for (seed, (recipe, rules)) in (0..120).zip(variants.into_iter().cycle()) {
        let grammar = load(&random::grammar(seed, recipe));
        let mut parser = Parser::new(&grammar, obeying(rules)).unwrap();
        let expected: BTreeSet<_> = random::sentences(3)
            .filter(|sentence| !parser.parse(sentence).count().is_zero())
            .collect();
        let [all, some] = [None, Some(seed)].map(|seed| {
            let generation = Generation { max_length: 3, seed, ..Generation::default() };
            BTreeSet::from_iter(generated(
                &generation,
                &grammar,
                obeying(rules),
                if seed.is_some() { expected.len().min(2) } else { usize::MAX },
            ))
        });
        assert_eq!(all, expected, "seed {seed}");
        assert!(some.is_subset(&expected), "seed {seed}");
        total += some.len();
    }
    assert!(total > 100, "{total}");
}

#[test]
fn every_clash_is_explained() {
    let mut total = 0;
    for (seed, recipe) in (0..90).zip([Recipe::TAG, UNANCHORED, Recipe::PAIRS].into_iter().cycle())
    {
        let mut parser =
            Parser::new(&load(&random::grammar(seed, recipe)), obeying(ANY_K)).unwrap();
        for sentence in random::sentences(3) {
            let analysis = parser.parse(&sentence);
            let explanation = parser.explain(&analysis);
            let has_clash = explanation.findings.iter().any(|finding| finding.kind == "clash");
            let is_explained = match analysis.failure() {
                Some(tulpe::Failure::Clash) => !explanation.findings.is_empty(),
                _ => !has_clash,
            };
            assert!(is_explained, "seed {seed}, {sentence:?}");
            total += usize::from(analysis.failure() == Some(&tulpe::Failure::Clash));
        }
    }
    assert!(total > 50, "{total}");
}
