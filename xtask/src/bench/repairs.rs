//! How often `explain` finds the word that was broken.

use std::time::{Duration, Instant};

use tulpe::{Grammar, Options, Parser, Sentence};

use super::table::{header, milliseconds, percent, row};
use super::workloads::Workloads;

const SEED: u64 = 1;

/// A sentence with one slip.
struct Broken {
    tokens: Vec<String>,
    /// The positions there of the broken words, and of their heads and dependents.
    culprits: Vec<usize>,
}

#[derive(Clone, Copy)]
enum Slip {
    WrongForm,
    DroppedWord,
    SwappedNeighbours,
}

#[derive(Default)]
struct Tally {
    /// For each slip, how often it was found and how often it was made.
    by_slip: [[usize; 2]; 3],
    named_words: usize,
    /// How often as many words would be right if they were drawn at random.
    by_chance: f64,
    times: Vec<Duration>,
}

pub(super) fn report(workloads: &Workloads) -> anyhow::Result<()> {
    header(
        "The first finding names the broken word, its head or a dependent:",
        &[
            "form",
            "dropped",
            "swapped",
            "%",
            "words named",
            "% by chance",
            "median ms",
            "slowest ms",
        ],
    );
    for name in ["german", "english"] {
        let grammar = Grammar::open(name)?;
        let sentences = grammar.examples().into_iter().map(|(_, sentence)| sentence);
        measure(name, &grammar, Parser::new(&grammar, Options::default())?, sentences);
    }
    for name in ["core/frenchtag", "core/xtag-english"] {
        let Some(case) = workloads.case(name)? else { continue };
        let grammar = Grammar::load(&case.sources())?;
        measure(
            &case.name,
            &grammar,
            case.parser(&grammar, |_| {})?,
            case.sentences.iter().cloned(),
        );
    }
    Ok(())
}

fn measure(
    name: &str,
    grammar: &Grammar,
    mut parser: Parser,
    sentences: impl Iterator<Item = String>,
) {
    let mut random = fastrand::Rng::with_seed(SEED);
    let mut tally = Tally::default();
    for sentence in sentences {
        let Some((slip, broken)) = break_one_way(&sentence, grammar, &mut parser, &mut random)
        else {
            continue;
        };
        let started = Instant::now();
        let analysis = parser.analyse(Sentence::new("", broken.tokens.clone()));
        let findings = parser.explain(&analysis).findings;
        tally.times.push(started.elapsed());
        let named = findings.first().map_or(&[][..], |first| &first.words);
        let is_found = named.iter().any(|word| broken.culprits.contains(word));
        tally.by_slip[slip as usize][0] += usize::from(is_found);
        tally.by_slip[slip as usize][1] += 1;
        tally.named_words += named.len();
        tally.by_chance += chance(named.len(), &broken);
    }
    let all = tally.times.len();
    tally.times.sort_unstable();
    let Some(&slowest) = tally.times.last() else { return };
    let slips = tally.by_slip.map(|[found, made]| format!("{found}/{made}"));
    let totals = [
        percent(tally.by_slip.iter().map(|[found, _]| found).sum(), all),
        format!("{:.1}", tally.named_words as f64 / all as f64),
        format!("{:.0}", 100.0 * tally.by_chance / all as f64),
        milliseconds(tally.times[all / 2]),
        milliseconds(slowest),
    ];
    row(name, slips.into_iter().chain(totals));
}

/// The probability that one of so many random words is a culprit.
fn chance(draws: usize, Broken { tokens, culprits }: &Broken) -> f64 {
    let innocent = tokens.len() - culprits.len();
    let all_innocent = (0..draws)
        .map(|drawn| innocent.saturating_sub(drawn) as f64 / (tokens.len() - drawn) as f64);
    1.0 - all_innocent.product::<f64>()
}

/// Draws a slip and a place for it, among those that leave no parse.
fn break_one_way(
    sentence: &str,
    grammar: &Grammar,
    parser: &mut Parser,
    random: &mut fastrand::Rng,
) -> Option<(Slip, Broken)> {
    let parse = parser.parse(sentence).parses().next()?;
    let heads: Vec<_> = parse.dependencies.iter().map(|dependency| dependency.head).collect();
    let mut slips = [Slip::WrongForm, Slip::DroppedWord, Slip::SwappedNeighbours];
    random.shuffle(&mut slips);
    slips.into_iter().find_map(|slip| {
        let mut all = every_way(slip, &parse.tokens(), &heads, grammar);
        random.shuffle(&mut all);
        let has_no_parse = |broken: &Broken| {
            !broken.tokens.is_empty()
                && parser.analyse(Sentence::new("", broken.tokens.clone())).count().is_zero()
        };
        Some((slip, all.into_iter().find(has_no_parse)?))
    })
}

fn every_way(slip: Slip, tokens: &[String], heads: &[usize], grammar: &Grammar) -> Vec<Broken> {
    // `order` has the old position of each token.
    let broken = |order: Vec<usize>, words: &[usize]| {
        let is_culprit = |old: usize| {
            words
                .iter()
                .any(|&word| word == old || heads[word - 1] == old || heads[old - 1] == word)
        };
        Broken {
            tokens: order.iter().map(|old| tokens[old - 1].clone()).collect(),
            culprits: (1..)
                .zip(order)
                .filter(|&(_, old)| is_culprit(old))
                .map(|(new, _)| new)
                .collect(),
        }
    };
    let mut all = Vec::new();
    for word in 1..=tokens.len() {
        let mut order = Vec::from_iter(1..=tokens.len());
        match slip {
            Slip::WrongForm => {
                for form in grammar.other_forms(&tokens[word - 1]) {
                    let mut variant = broken(order.clone(), &[word]);
                    variant.tokens[word - 1] = form;
                    all.push(variant);
                }
            }
            Slip::DroppedWord => {
                order.remove(word - 1);
                all.push(broken(order, &[word]));
            }
            Slip::SwappedNeighbours if word < tokens.len() => {
                order.swap(word - 1, word);
                all.push(broken(order, &[word, word + 1]));
            }
            Slip::SwappedNeighbours => {}
        }
    }
    all
}
