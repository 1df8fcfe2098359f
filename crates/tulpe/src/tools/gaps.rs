//! Mining a corpus for what a grammar lacks.
//!
//! Each sentence without a parse has one share of blame to give to its words. A word that is also in
//! many sentences that parse is seldom at fault, so the blame goes to its neighbours, and theirs on to
//! others, until nothing changes. The same is done for the families and trees that the words select.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use tulpe_grammar::draft::Trees;

use crate::{Analysis, Failure, Parser};

const ROUNDS: usize = 50;
const MAX_LISTED: usize = 15;
/// A word is listed as to blame if it has at least this much blame in all: that of half a sentence.
const MIN_BLAME: f64 = 0.5;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Parsed,
    Guessed,
    UnknownWord,
    NoParse,
    Unfinished,
}

/// What one sentence shows.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Observation {
    length: usize,
    text: String,
    outcome: Outcome,
    unknown: Vec<String>,
    words: BTreeSet<String>,
    trees: BTreeSet<String>,
}

impl Observation {
    /// `analysis` is by `parser`.
    pub fn new(parser: &mut Parser, analysis: &Analysis) -> Self {
        let sentence = analysis.sentence();
        let mut unknown = match analysis.failure() {
            Some(Failure::UnknownWords(words)) => {
                words.iter().map(|word| word.word.clone()).collect()
            }
            _ => Vec::new(),
        };
        let mut trees = BTreeSet::new();
        let is_robust = parser.options.robust;
        if let Some(parser) = parser.trees() {
            let grammar = &parser.grammar;
            if is_robust {
                let is_known = |word: &str| {
                    grammar
                        .form_of(word)
                        .is_some_and(|form| grammar.knows(&grammar.symbols()[form]))
                };
                unknown = sentence.tokens.iter().filter(|word| !is_known(word)).cloned().collect();
            }
            let forms = sentence.tokens.iter().filter_map(|word| grammar.form_of(word));
            trees.extend(forms.flat_map(|form| grammar.selections(form)).map(
                |trees| match trees {
                    Trees::Family(family) => format!("<{}>", &grammar.symbols()[family]),
                    Trees::Named(tree) => grammar.symbols()[tree].to_owned(),
                },
            ));
        }
        let has_guesses =
            || is_robust && analysis.parses().next().is_some_and(|parse| !parse.guesses.is_empty());
        let outcome = match analysis.failure() {
            None if has_guesses() => Outcome::Guessed,
            None => Outcome::Parsed,
            Some(Failure::Limit(_) | Failure::BadInput(_)) => Outcome::Unfinished,
            Some(_) if !unknown.is_empty() => Outcome::UnknownWord,
            Some(_) => Outcome::NoParse,
        };
        let words = sentence.tokens.iter().cloned().collect();
        Self {
            length: sentence.tokens.len(),
            text: sentence.text.clone(),
            outcome,
            unknown,
            words,
            trees,
        }
    }

    /// Whether the grammar fails on it although it knows all its words.
    fn is_failure(&self) -> bool {
        self.unknown.is_empty() && matches!(self.outcome, Outcome::NoParse | Outcome::Guessed)
    }
}

/// What the sentences of a corpus show.
#[derive(Debug, Default)]
pub struct Gaps(Vec<Observation>);

/// A word or a tree, with its part in the failures.
#[derive(Default)]
struct Suspect<'a> {
    blame: f64,
    sentences: usize,
    failures: usize,
    /// The failure that blames it most, and how much.
    example: (&'a str, f64),
}

impl Gaps {
    /// The order of sentences does not matter.
    pub fn add(&mut self, observation: Observation) {
        self.0.push(observation);
    }

    /// Writes the report.
    pub fn write(&mut self, out: &mut dyn Write) -> io::Result<()> {
        self.0.sort();
        self.write_coverage(out)?;
        self.write_unknown(out)?;
        self.write_suspects(out, "Words", |observation| &observation.words)?;
        self.write_suspects(out, "Trees and <families>", |observation| &observation.trees)
    }

    fn write_coverage(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "Coverage of {} sentences", self.0.len())?;
        for (outcome, what) in [
            (Outcome::Parsed, "parse"),
            (Outcome::Guessed, "parse with guesses"),
            (Outcome::UnknownWord, "have an unknown word, and no parse"),
            (Outcome::NoParse, "have no unknown word, but no parse"),
            (Outcome::Unfinished, "hit a limit or could not be read"),
        ] {
            let count = self.0.iter().filter(|observation| observation.outcome == outcome).count();
            if count > 0 || outcome == Outcome::Parsed {
                writeln!(
                    out,
                    "{count:8} {:5.1}%  {what}",
                    100.0 * count as f64 / self.0.len().max(1) as f64
                )?;
            }
        }
        Ok(())
    }

    fn write_unknown(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut counts = BTreeMap::<_, usize>::new();
        for observation in &self.0 {
            for word in BTreeSet::from_iter(&observation.unknown) {
                *counts.entry(word).or_default() += 1;
            }
        }
        if counts.is_empty() {
            return Ok(());
        }
        writeln!(out, "\nThe commonest of {} unknown words, by their sentences", counts.len())?;
        let mut counts = Vec::from_iter(counts);
        counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        for (word, count) in counts.into_iter().take(MAX_LISTED) {
            writeln!(out, "{count:8}  {word}")?;
        }
        Ok(())
    }

    fn write_suspects(
        &self,
        out: &mut dyn Write,
        what: &str,
        of: fn(&Observation) -> &BTreeSet<String>,
    ) -> io::Result<()> {
        let mut suspects = Vec::from_iter(
            self.blame(of).into_iter().filter(|(_, suspect)| suspect.blame >= MIN_BLAME),
        );
        // This favours what fails nearly always, and among that what is common.
        let rank = |suspect: &Suspect<'_>| {
            suspect.blame / suspect.sentences as f64 * (1.0 + suspect.sentences as f64).ln()
        };
        suspects.sort_by(|a, b| rank(&b.1).total_cmp(&rank(&a.1)));
        suspects.truncate(MAX_LISTED);
        let Some(width) = suspects.iter().map(|(name, _)| name.chars().count()).max() else {
            return Ok(());
        };
        writeln!(out, "\n{what} most to blame where all words are known")?;
        writeln!(out, "   blame      fails  {:width$}  as in", "")?;
        for (name, Suspect { blame, sentences, failures, example: (example, _) }) in suspects {
            writeln!(
                out,
                "{blame:8.1} {:>10}  {name:width$}  {example}",
                format!("{failures}/{sentences}")
            )?;
        }
        Ok(())
    }

    fn blame(&self, of: fn(&Observation) -> &BTreeSet<String>) -> BTreeMap<&str, Suspect<'_>> {
        let mut suspects = BTreeMap::<_, Suspect<'_>>::new();
        let telling = self.0.iter().filter(|observation| {
            observation.outcome == Outcome::Parsed || observation.is_failure()
        });
        for observation in telling {
            for name in of(observation) {
                let suspect = suspects.entry(name.as_str()).or_default();
                suspect.sentences += 1;
                suspect.failures += usize::from(observation.is_failure());
            }
        }
        let names: Vec<_> = suspects.keys().copied().collect();
        let indices = |observation| {
            Vec::from_iter(
                of(observation).iter().filter_map(|name| names.binary_search(&name.as_str()).ok()),
            )
        };
        let failures = self.0.iter().filter(|observation| observation.is_failure());
        let failures: Vec<_> =
            failures.map(|observation| (observation.text.as_str(), indices(observation))).collect();
        let mut all: Vec<_> = suspects.into_values().collect();
        let mut suspicions = vec![1.0; all.len()];
        for _ in 0..ROUNDS {
            for suspect in &mut all {
                (suspect.blame, suspect.example) = (0.0, ("", 0.0));
            }
            for (text, present) in &failures {
                let total: f64 = present.iter().map(|&index| suspicions[index]).sum();
                for &index in present {
                    let share = suspicions[index] / total;
                    all[index].blame += share;
                    // Sentences come shortest first, so a longer one has to be a clearly better example.
                    if share > 1.25 * all[index].example.1 {
                        all[index].example = (text, share);
                    }
                }
            }
            suspicions =
                all.iter().map(|suspect| suspect.blame / suspect.sentences as f64).collect();
        }
        names.into_iter().zip(all).collect()
    }
}
