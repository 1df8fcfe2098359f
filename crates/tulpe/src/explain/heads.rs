//! Repairs that change the heads that are given with a sentence.

use tulpe_parses::Parse;

use super::probe::{Probe, Unifying};
use super::wording::MAX_LISTED;
use crate::Finding;

/// If no single head is at fault, the nearest of so many parses is reported.
const MAX_COMPARED: usize = 500;

impl Probe<'_> {
    /// The heads that keep the sentence from parsing. It is `None` if it has no parse with any heads.
    pub(super) fn wrong_heads(&mut self) -> Option<Vec<Finding>> {
        let given = &self.sentence.heads;
        let mut nearest = self.parses_with_heads(Vec::new(), MAX_COMPARED)?;
        let bound = (0..given.len()).filter(|&token| given[token].is_some());
        let with_one_free = self.try_each(bound, |probe, token| {
            let mut heads = given.clone();
            heads[token] = None;
            probe.parses_with_heads(heads, 1)?.pop()
        });
        nearest.splice(..0, with_one_free);
        let mut differences: Vec<_> = nearest.iter().map(|parse| self.differences(parse)).collect();
        differences.retain(|differences| !differences.is_empty());
        let fewest = differences.iter().map(Vec::len).min()?;
        let mut findings = Vec::new();
        for differences in differences.iter().filter(|differences| differences.len() == fewest) {
            let finding = self.wrong_head(differences);
            if findings.iter().all(|known: &Finding| known.words != finding.words) {
                findings.push(finding);
            }
        }
        Some(findings)
    }

    fn parses_with_heads(&mut self, heads: Vec<Option<usize>>, count: usize) -> Option<Vec<Parse>> {
        let mut sentence = self.sentence.clone();
        sentence.heads = heads;
        let selection = self.parser.anchor(&sentence, self.settings.locality).ok()?;
        let analyses = self.parse(selection, Unifying::AsUsual)?;
        Some(analyses.parses(&self.grammar, 0).take(count).collect())
    }

    /// Each position whose head differs in a parse, with its given head and its head there.
    fn differences(&self, parse: &Parse) -> Vec<[usize; 3]> {
        let heads = (1..).zip(&self.sentence.heads).zip(&parse.dependencies);
        let all = heads.filter_map(|((word, &given), found)| Some([word, given?, found.head]));
        all.filter(|[_, given, found]| given != found).collect()
    }

    fn wrong_head(&self, differences: &[[usize; 3]]) -> Finding {
        let tokens = &self.sentence.tokens;
        let name = |position: usize| match position.checked_sub(1) {
            Some(index) => format!("\"{}\" ({position})", tokens[index]),
            None => "the root".to_owned(),
        };
        let line = |positions: &[usize; 3]| {
            let [word, given, found] = positions.map(name);
            format!("the head of {word} is given as {given}, but it parses with {found}")
        };
        let others = differences[1..].iter().take(2 * MAX_LISTED);
        let details = others.map(|other| format!("and {}", line(other))).collect();
        let words = differences.iter().map(|&[word, ..]| word).collect();
        let mut finding = Finding::new("head", line(&differences[0]), words, details);
        self.add_lexicon_line(&mut finding, &tokens[differences[0][0] - 1]);
        finding
    }
}
