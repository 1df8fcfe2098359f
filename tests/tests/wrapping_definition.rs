//! Sister adjunction, wrapping and supertags against the brute-force enumerator, on seeded random
//! grammars.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use fastrand::Rng;
use tulpe::{
    Analysis, Engine, Failure, Formalism, Generation, Grammar, Options, Parse, Parser, Sentence,
    Supertagging,
};
use tulpe_tests::random::sentences;
use tulpe_tests::wrapping::language;
use tulpe_tests::wrapping::random::{self, Recipe};
use tulpe_tests::{generated, load, model, options};

const WRAPPING: Recipe = Recipe { d_edges: true, feet: false, features: &[] };
const EDGES: Recipe = Recipe { features: &["f", "l", "r", "ld-edge", "rd-edge"], ..WRAPPING };
const MIXED: Recipe = Recipe { feet: true, features: &["f"], ..WRAPPING };

fn under(formalism: Formalism) -> Options {
    options(|options| options.formalism = Some(formalism))
}

/// A parse as the enumerator writes it. `rename` gives a tree's name there.
fn format_parse(parse: &Parse, rename: impl Fn(&str, &str) -> String) -> String {
    let heads: Vec<_> = parse.dependencies.iter().map(|dependency| dependency.head).collect();
    let by_word: BTreeMap<_, _> = parse.derivation.values().map(|node| (node.word, node)).collect();
    let trees = by_word.values().zip(parse.tokens()).map(|(node, word)| {
        let how = node.attachment.as_ref().map(|at| format!("{} {}", at.composition, at.address));
        format!("{} {}", rename(&word, &node.tree), how.unwrap_or("root".to_owned()))
    });
    format!("{} {heads:?} {:?}", parse.derived, Vec::from_iter(trees))
}

/// All parses, sorted. No two may have the same derivation.
fn format_parses(analysis: &Analysis, rename: impl Fn(&str, &str) -> String) -> Vec<String> {
    let mut parses: Vec<_> = analysis.parses().map(|parse| format_parse(&parse, &rename)).collect();
    let derivations: BTreeSet<_> =
        analysis.parses().map(|parse| parse.derivation.to_string()).collect();
    assert_eq!(analysis.count().to_u64(), Some(parses.len() as u64));
    assert_eq!(derivations.len(), parses.len());
    parses.sort();
    parses
}

/// Compares all sentences of up to 4 words, also on the literal route. Returns all their parses.
fn compare(seeds: Range<u64>, recipe: Recipe, formalism: Formalism) -> Vec<String> {
    let mut all = Vec::new();
    let mut literal_parses = 0;
    for seed in seeds {
        let model = random::grammar(seed, recipe);
        let grammar = load(&model);
        let expected = language(&model, false, 4);
        let mut parsers = [Engine::Auto, Engine::Literal].map(|engine| {
            let mut options = under(formalism);
            options.engine = engine;
            options.max_clauses = 500;
            Parser::new(&grammar, options).unwrap()
        });
        for sentence in sentences(4) {
            let expected = expected.get(&sentence).cloned().unwrap_or_default();
            let [found, literal] = parsers.each_mut().map(|parser| parser.parse(&sentence));
            let as_named = |_: &str, tree: &str| tree.to_owned();
            assert_eq!(format_parses(&found, as_named), expected, "seed {seed}, {sentence:?}");
            // The literal route's RCG may be exponential in the sentence.
            if !matches!(literal.failure(), Some(Failure::Limit(_))) {
                assert_eq!(
                    format_parses(&literal, as_named),
                    expected,
                    "seed {seed}, {sentence:?}, literal"
                );
                literal_parses += expected.len();
                if recipe.features.is_empty() {
                    let exported = parsers[1].analyse_with_rcg(found.sentence().clone());
                    assert_eq!(
                        exported.count(),
                        found.count(),
                        "seed {seed}, {sentence:?}, exported"
                    );
                }
            }
            all.extend(expected);
        }
    }
    assert!(literal_parses > 100, "{literal_parses}");
    all
}

/// How many parses have all of some operations.
fn count_with(parses: &[String], operations: &[&str]) -> usize {
    let has_all = |parse: &&String| operations.iter().all(|operation| parse.contains(operation));
    parses.iter().filter(has_all).count()
}

fn assert_many(parses: &[String], operations: &[&str]) {
    let count = count_with(parses, operations);
    assert!(count > 20, "{count} parses have {operations:?}");
}

#[test]
fn sisters_and_wrapping() {
    let parses = compare(0..50, WRAPPING, Formalism::Twg);
    assert_many(&parses, &["root-wrap", "inner-wrap"]);
    assert_many(&parses, &["root-wrap", "sister"]);
    assert_many(&parses, &["inner-wrap", "sister"]);
}

#[test]
fn edge_features() {
    let parses = compare(100..180, EDGES, Formalism::Twg);
    assert_many(&parses, &["root-wrap", "sister"]);
    assert_many(&parses, &["inner-wrap", "sister"]);
}

#[test]
fn wrapping_beside_adjunction() {
    let parses = compare(300..370, MIXED, Formalism::Twg);
    assert_many(&parses, &["root-wrap", " adj"]);
    // A tree with a foot never wraps internally, so these two seldom meet in four words.
    assert!(count_with(&parses, &["inner-wrap", " adj"]) >= 5);
}

#[test]
fn sisters_in_an_ordinary_tag() {
    let parses = compare(400..430, Recipe { d_edges: false, ..MIXED }, Formalism::TtMctag);
    assert_many(&parses, &["sister", " adj"]);
}

#[test]
fn generating_finds_just_the_language() {
    let mut total = 0;
    for (seed, recipe) in (500..600).zip([WRAPPING, EDGES, MIXED].into_iter().cycle()) {
        let model = random::grammar(seed, recipe);
        let generation = Generation { max_length: 3, ..Generation::default() };
        let found = generated(&generation, &load(&model), under(Formalism::Twg), usize::MAX);
        let expected = language(&model, false, 3);
        assert_eq!(BTreeSet::from_iter(&found), expected.keys().collect(), "seed {seed}");
        total += expected
            .values()
            .filter(|parses| parses.iter().all(|parse| parse.contains("-wrap")))
            .count();
    }
    assert!(total > 20, "{total} sentences need wrapping");
}

/// A sentence in which each word has its trees as supertags, and most have some heads.
fn tagged(model: &model::Grammar, text: &str, random: &mut Rng) -> Sentence {
    let mut sentence = Sentence::new(text, text.split(' ').map(str::to_owned).collect());
    for token in &sentence.tokens {
        let trees = model.sets.iter().map(|set| random::as_supertag(&set.trees[0]));
        let supertags: Vec<_> =
            trees.filter(|(word, _)| word == token).map(|(_, tree)| (tree, random.f64())).collect();
        let has_heads = random.u8(..4) > 0;
        let heads = (0..=sentence.tokens.len()).map(|head| (head, random.f64()));
        let heads = heads.filter(|&(_, probability)| has_heads && probability > 0.1);
        sentence.supertags.push(Supertagging::new(supertags, heads));
    }
    sentence
}

fn analyse_supertags(sentence: &Sentence, max_parses: Option<usize>) -> Analysis {
    let mut options = options(|options| options.max_parses = max_parses);
    options.axiom = Some("s".to_owned());
    Parser::new(&Grammar::for_supertags(), options).unwrap().analyse(sentence.clone())
}

#[test]
fn supertags_have_optional_d_edges() {
    let mut total = 0;
    for seed in 600..660 {
        let model = random::grammar(seed, WRAPPING);
        let trees = model.sets.iter().map(|set| &set.trees[0]);
        let names: BTreeMap<_, _> =
            trees.map(|tree| (random::as_supertag(tree), &tree.name)).collect();
        // Equal supertags are one.
        if names.len() < model.sets.len() {
            continue;
        }
        let expected = language(&model, true, 3);
        for text in sentences(3) {
            let mut sentence = tagged(&model, &text, &mut Rng::with_seed(seed));
            for tagging in &mut sentence.supertags {
                tagging.heads.clear();
            }
            let rename = |word: &str, tree: &str| names[&(word, tree.to_owned())].clone();
            let found = format_parses(&analyse_supertags(&sentence, None), rename);
            assert_eq!(
                found,
                expected.get(&text).cloned().unwrap_or_default(),
                "seed {seed}, {text:?}"
            );
            total += found.len();
        }
    }
    assert!(total > 1000, "{total}");
}

/// The logarithm of the product of a parse's supertags and heads.
fn score(parse: &Parse, sentence: &Sentence) -> f64 {
    let of_word = |node: &tulpe::DerivationNode| {
        let index = node.word.unwrap() - 1;
        let Supertagging { supertags, heads, .. } = &sentence.supertags[index];
        let equal = supertags.iter().filter(|supertag| supertag.tree == node.tree);
        let tree = equal.map(|supertag| supertag.probability).fold(0.0, f64::max);
        let head = heads.iter().find(|&&(head, _)| head == parse.dependencies[index].head);
        tree.ln() + if heads.is_empty() { 0.0 } else { head.unwrap().1.ln() }
    };
    parse.derivation.values().map(of_word).sum()
}

#[test]
fn the_best_parses_are_the_first_of_all_parses_sorted() {
    let mut searched = 0;
    for seed in 700..1000 {
        let mut random = Rng::with_seed(seed);
        let model = random::grammar(seed, Recipe { d_edges: seed % 3 > 0, ..MIXED });
        let words: Vec<_> =
            (0..random.usize(2..=5)).map(|_| random.choice(["a", "b"]).unwrap()).collect();
        let sentence = tagged(&model, &words.join(" "), &mut random);
        let whole = analyse_supertags(&sentence, None);
        if whole.count().to_u64().unwrap() > 3000 {
            continue;
        }
        let mut scores: Vec<_> = whole.parses().map(|parse| score(&parse, &sentence)).collect();
        scores.sort_by(|a, b| b.total_cmp(a));
        for wanted in [None, Some(1), Some(2), Some(7)] {
            let best = analyse_supertags(&sentence, wanted);
            let expected = &scores[..scores.len().min(wanted.unwrap_or(usize::MAX))];
            assert_eq!(best.parses().count(), expected.len(), "seed {seed}");
            for (parse, expected) in best.parses().zip(expected) {
                assert!((parse.log_prob.unwrap() - expected).abs() < 1e-9, "seed {seed}");
                assert!((score(&parse, &sentence) - expected).abs() < 1e-9, "seed {seed}");
            }
            assert!(!best.is_counted() || best.count() == whole.count(), "seed {seed}");
            searched += usize::from(!best.is_counted());
        }
    }
    assert!(searched > 100, "{searched}");
}
