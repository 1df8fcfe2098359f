//! What can still be said where no single change gives a parse.

use std::cmp::Reverse;
use std::ops::Range;

use tulpe_features::Symbols;
use tulpe_grammar::polarity::{self, Imbalance, Resource};
use tulpe_grammar::{Category, Selection, Skeletons, dropped};
use tulpe_parses::Unifier;
use tulpe_pivot::Phrase;

use super::probe::Probe;
use super::wording::{MAX_LISTED, list};
use crate::{Failure, Finding};

impl Probe<'_> {
    /// A word without any tree is always worth a finding. The rest is only for want of a repair.
    pub(super) fn add_symptoms(&mut self, failure: &Failure, findings: &mut Vec<Finding>) {
        let Some(selection) = self.selection() else { return };
        match failure {
            Failure::NoTree(_) => self.add_stranded_words(&selection, findings),
            _ if !findings.is_empty() || *failure == Failure::Clash => {}
            _ => {
                let (grammar, tokens) = (&*self.grammar, &self.sentence.tokens);
                let axiom = self.settings.axiom.category();
                for found in polarity::imbalances(grammar, &selection, axiom) {
                    findings.push(imbalance(&found, tokens, axiom, grammar.symbols()));
                }
                findings
                    .extend(self.phrases(&selection).and_then(|phrases| pieces(phrases, tokens)));
            }
        }
    }

    /// Says which trees the words without any do not get. A word that is repeated is reported once.
    fn add_stranded_words(&self, selection: &Selection, findings: &mut Vec<Finding>) {
        let tokens = &self.sentence.tokens;
        for index in selection.stranded(&self.grammar) {
            let is_reported = findings
                .iter()
                .any(|known| known.kind == "dropped-trees" && known.words.contains(&(index + 1)));
            if !is_reported && !tokens[..index].contains(&tokens[index]) {
                findings.extend(self.stranded_word(selection, index));
            }
        }
    }

    fn stranded_word(&self, selection: &Selection, index: usize) -> Option<Finding> {
        let (grammar, word) = (&*self.grammar, &self.sentence.tokens[index]);
        let mut reasons = Vec::from_iter(dropped(grammar, selection, grammar.symbols().get(word)?));
        // That a tree needs a word which the sentence lacks is seldom a surprise, so such reasons go last.
        reasons
            .sort_by_key(|(reason, sets)| (reason.contains("needs the word"), Reverse(sets.len())));
        let name = |&set: &u32| format!("`{}`", &grammar.symbols()[grammar.set(set).trees[0].name]);
        let line = |(reason, sets): &(String, Vec<u32>)| match sets[..] {
            [] => format!("what the lexicon gives it: {reason}"),
            _ => format!("{}: {reason}", list(sets.iter().map(name))),
        };
        let (first, others) = reasons.split_first()?;
        let message = format!("\"{word}\" does not get {}", line(first));
        let details = others.iter().take(MAX_LISTED).map(|reason| format!("nor {}", line(reason)));
        let mut finding =
            Finding::new("dropped-trees", message, vec![index + 1], details.collect());
        self.add_lexicon_line(&mut finding, word);
        Some(finding)
    }

    /// The range and the category of each part of the sentence that parses on its own.
    fn phrases(&self, selection: &Selection) -> Option<Vec<(Range<usize>, String)>> {
        let grammar = &*self.grammar;
        let skeletons = Skeletons::new(grammar, selection, &self.settings.classes);
        let source = self.settings.subgrammar(grammar, selection, &skeletons);
        let (forest, phrase_at) = Phrase::all(source, &self.budget).ok()??;
        let survivors = Unifier::new(grammar, self.parser.options.unified())
            .survivors(source, &forest, &self.budget)
            .ok()?;
        let phrases = survivors
            .filter_map(|node| phrase_at.get(&node))
            .map(|phrase| (phrase.range.clone(), phrase.category.to_text(grammar.symbols())));
        Some(phrases.collect())
    }
}

fn imbalance(
    imbalance: &Imbalance,
    tokens: &[String],
    axiom: &Category,
    symbols: &Symbols,
) -> Finding {
    let resource = match imbalance.resource {
        Resource::Category(category) => format!("`{}`", &symbols[category]),
        Resource::Word(word) => format!("the word \"{}\"", &symbols[word]),
    };
    let times = match imbalance.surplus.abs() {
        1 => "once".to_owned(),
        2 => "twice".to_owned(),
        times => format!("{times} times"),
    };
    let message = match imbalance.surplus {
        0 => format!("{resource} is never offered just as often as it is needed"),
        1.. => format!("{resource} is offered {times} too often"),
        _ => format!("{resource} is needed {times} more often than it is offered"),
    };
    let quoted = |&index: &usize| format!("\"{}\"", tokens[index]);
    let offering: Vec<_> = imbalance.offering.iter().map(quoted).collect();
    let mut needing = Vec::new();
    if axiom.atoms().iter().any(|&atom| imbalance.resource == Resource::Category(atom)) {
        needing.push("the sentence itself".to_owned());
    }
    needing.extend(imbalance.needing.iter().map(quoted));
    let details = vec![
        format!("offered by {}", list_or_nothing(&offering)),
        format!("needed by {}", list_or_nothing(&needing)),
    ];
    let indices = if imbalance.surplus > 0 { &imbalance.offering } else { &imbalance.needing };
    Finding::new("imbalance", message, indices.iter().map(|index| index + 1).collect(), details)
}

fn list_or_nothing(items: &[String]) -> String {
    if items.is_empty() { "nothing".to_owned() } else { items.join(", ") }
}

/// Reports the pieces that lie in no other piece, the longest first.
fn pieces(mut pieces: Vec<(Range<usize>, String)>, tokens: &[String]) -> Option<Finding> {
    pieces.sort_by_cached_key(|(range, category)| {
        (Reverse(range.len()), range.start, category.clone())
    });
    pieces.dedup();
    let mut kept = Vec::<&Range<usize>>::new();
    let mut lines = Vec::new();
    for same_range in pieces.chunk_by(|a, b| a.0 == b.0) {
        let range = &same_range[0].0;
        if !kept.iter().any(|wider| wider.start <= range.start && range.end <= wider.end) {
            let categories: Vec<_> =
                same_range.iter().map(|(_, category)| category.as_str()).collect();
            lines.push(format!(
                "\"{}\" as {}",
                tokens[range.clone()].join(" "),
                categories.join(" or ")
            ));
            kept.push(range);
        }
    }
    let message = format!("the longest piece that parses is {}", lines.first()?);
    let details =
        lines[1..].iter().take(2 * MAX_LISTED).map(|line| format!("also {line}")).collect();
    Some(Finding::new("pieces", message, (kept[0].start + 1..=kept[0].end).collect(), details))
}
