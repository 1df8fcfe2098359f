//! Repairs that supply a word.
//!
//! A placeholder is put into each gap between two words in turn. It anchors the grammar's smallest
//! trees, without any lexical features, and it can also be a fixed word that some tree lacks.

use std::collections::HashMap;
use std::sync::Arc;

use tulpe_grammar::{Instance, Keying, Selected, UNKNOWN_WORD};
use tulpe_parses::Role;

use super::probe::{Probe, Unifying};
use super::wording::{add_repaired, node, origin, positions};
use super::words::cheapest;
use super::{Repair, cost};
use crate::{Composition, Finding};

/// The placeholder gets at most so many sets, and so many of one family.
const MAX_SETS: usize = 120;
const MAX_SETS_OF_A_FAMILY: usize = 4;
const MAX_FIXED_WORDS: usize = 16;

/// What the placeholder can be.
struct Placeholder {
    instances: Vec<Arc<Instance>>,
    fixed_words: Vec<String>,
}

impl Probe<'_> {
    pub(super) fn missing_word(&mut self) -> Option<Repair> {
        let placeholder = self.placeholder();
        let gaps = 0..=self.sentence.tokens.len();
        cheapest(self.try_each(gaps, |probe, gap| probe.with_placeholder(gap, &placeholder)))
    }

    fn placeholder(&mut self) -> Placeholder {
        let (grammar, selector) = (&*self.grammar, &mut self.parser.selector);
        let mut sets: Vec<_> = (0..).zip(grammar.sets()).collect();
        sets.sort_by_key(|(_, set)| set.trees.iter().map(|tree| tree.nodes.len()).sum::<usize>());
        let mut taken = HashMap::<_, usize>::new();
        let mut instances = Vec::new();
        for (index, set) in sets {
            let of_family =
                taken.entry(set.families.first().unwrap_or(&set.trees[0].name)).or_default();
            if instances.len() < MAX_SETS
                && *of_family < MAX_SETS_OF_A_FAMILY
                && let Some(instance) = selector.guessed(grammar, index)
            {
                *of_family += 1;
                instances.push(instance);
            }
        }
        let present =
            self.sentence.tokens.iter().filter_map(|word| grammar.form_of(word)).collect();
        let lacking = selector.lacking_words(grammar, &present).into_iter().take(MAX_FIXED_WORDS);
        let fixed_words = lacking.map(|word| grammar.symbols()[word].to_owned()).collect();
        Placeholder { instances, fixed_words }
    }

    /// Parses with the placeholder before the token at the index `gap`.
    fn with_placeholder(&mut self, gap: usize, placeholder: &Placeholder) -> Option<Repair> {
        let (before, after) = self.sentence.tokens.split_at(gap);
        let fixed_words = placeholder.fixed_words.iter().map(String::as_str);
        let added = [UNKNOWN_WORD].into_iter().chain(fixed_words).map(|word| (gap, word));
        let words = (0..).zip(before.iter().map(String::as_str)).chain(added);
        let words = words.chain((gap + 1..).zip(after.iter().map(String::as_str)));
        let words = words.map(|(start, word)| (word, start..start + 1));
        let mut selection =
            self.parser.selector.select(&self.grammar, words, &[], Keying::ByPosition);
        let class = gap as u32;
        let of_fixed_words = class + 1..=class + placeholder.fixed_words.len() as u32;
        selection.instances.retain(|selected| {
            selected.instance.key.word.is_none()
                || !selected.class.is_some_and(|class| of_fixed_words.contains(&class))
        });
        let guesses = placeholder.instances.iter().cloned();
        selection.instances.extend(guesses.map(|instance| Selected::new(instance, Some(class))));

        let analyses = self.parse(selection, Unifying::AsUsual)?;
        let misses = analyses.near_misses(&self.grammar).take(self.effort.derivations);
        let repairs = misses.filter_map(|miss| {
            let mut repair = self.missing(gap, miss.role(gap)?);
            repair.cost += miss.oddness;
            Some(repair)
        });
        cheapest(repairs.collect())
    }

    /// The repair in which the placeholder has this role.
    fn missing(&self, gap: usize, role: Role) -> Repair {
        let Role { form, category, tree, is_own, site, dependents } = role;
        let mut tokens = self.sentence.tokens.clone();
        let is_fixed_word = form != UNKNOWN_WORD;
        tokens.insert(gap, if is_fixed_word { form.clone() } else { "_".to_owned() });
        let with_gap = tokens.join(" ");
        let mut words = dependents;
        let (kind, cost, message, detail, spot) = match &site {
            _ if is_fixed_word && !is_own => {
                words = Vec::new();
                let message = format!("{tree} lacks its word \"{form}\"");
                (
                    "missing-word",
                    cost::MISSING_ARGUMENT,
                    message,
                    "the tree has it".to_owned(),
                    &tree,
                )
            }
            Some((site, Composition::Substitution, demand)) if words.is_empty() => {
                let message = format!("{site} lacks an argument `{demand}`: {with_gap}");
                let detail = format!("nothing is there for {}", node(site));
                ("missing-argument", cost::MISSING_ARGUMENT, message, detail, site)
            }
            _ => {
                words.extend(positions(site.iter().map(|(site, ..)| site)));
                let message = format!("a word of category `{category}` is missing: {with_gap}");
                let detail = format!("it parses if that word has the tree `{}`", tree.tree);
                ("missing-word", cost::MISSING_WORD, message, detail, &tree)
            }
        };
        words.extend(positions([spot]));
        words.retain(|&position| position != gap + 1);
        words.sort_unstable();
        words.dedup();
        let as_given = |position: usize| if position > gap { position - 1 } else { position };
        let words = words.into_iter().map(as_given).collect();
        let mut finding = Finding::new(kind, message, words, Vec::new());
        finding.add_detail_at(&detail, origin(spot, &self.grammar));
        if is_fixed_word {
            add_repaired(&mut finding, &tokens);
        }
        Repair { cost, finding }
    }
}
