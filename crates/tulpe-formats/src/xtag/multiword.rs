//! Entries with several words, or with the empty word.

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use tulpe_features::Symbol;
use tulpe_grammar::NodeKind;
use tulpe_grammar::draft::{self, Anchoring, Lemma, Name, Trees};

use super::equations::Equation;
use super::flat::{Record, Word};
use super::heads::heads_of;
use super::lexicon::{Lexicon, anchoring};
use super::morphology::Inflection;
use super::slips::Slip;

/// The most ways to inflect the coanchors of one entry.
const MAX_INFLECTIONS: usize = 1000;

/// Which word of a record goes to the anchor, and to which coanchor each other word goes.
#[derive(PartialEq, Eq)]
struct Layout {
    anchor: usize,
    coanchors: Vec<(usize, Symbol)>,
}

impl<'a> Lexicon<'a> {
    /// A family is selected as a whole if the words go to the same nodes in all of its trees.
    pub(super) fn add_multiword(
        &mut self,
        record: &'a Record<'a>,
        lemma: Option<Lemma>,
        dropped: &[&str],
    ) {
        let equations = self.equations(record, dropped);
        let words: Vec<_> = record.words.iter().copied().filter(|word| !word.is_empty()).collect();
        for trees in self.selections(record) {
            let mut layouts = Vec::new();
            let members = self.inventory.members(trees).to_vec();
            for &tree in &members {
                let Some(tree) = self.fitted(record, tree, &equations) else { continue };
                let name = self.inventory.trees[tree].entry.name;
                layouts
                    .extend(self.layout(&words, tree).map(|layout| (Trees::Named(name), layout)));
            }
            let is_uniform = layouts.len() == members.len()
                && words.len() == record.words.len()
                && layouts.windows(2).all(|pair| pair[0].1 == pair[1].1);
            if is_uniform {
                layouts.truncate(1);
                layouts[0].0 = trees;
            }
            for (trees, layout) in layouts {
                let lemma =
                    lemma.unwrap_or_else(|| self.anchoring_lemma(record, words[layout.anchor]));
                if let Some(entry) = self.entry(record, lemma, trees, &equations) {
                    self.add_inflected(entry, &words, &layout, &equations);
                }
            }
        }
    }

    /// The tree that a record's words go into: the one that it selects, or if some are empty, a copy
    /// with the empty word in their places.
    fn fitted(
        &mut self,
        record: &Record<'_>,
        index: usize,
        equations: &[Equation],
    ) -> Option<usize> {
        let tree = &self.inventory.trees[index];
        let name = self.builder.symbols()[tree.entry.name].to_owned();
        let Some(heads) = heads_of(&record.words, tree, self.builder) else {
            let message = format!("the words of an entry do not fit the heads of `{name}`");
            self.slips.add(Slip::WrongHeads, &record.origin, message);
            return None;
        };
        let mut silent: Vec<_> = record
            .words
            .iter()
            .zip(heads)
            .filter(|(word, _)| word.is_empty())
            .map(|(_, head)| head)
            .collect();
        if silent.is_empty() {
            return Some(index);
        }
        let mut copy = tree.clone();
        silent.sort_unstable();
        for &head in silent.iter().rev() {
            copy.silence(head);
        }
        let heads: Vec<_> = copy.heads().collect();
        match heads.first() {
            Some(_)
                if heads.iter().any(|&head| copy.entry.nodes[head].kind == NodeKind::Anchor) => {}
            Some(&first) => copy.entry.nodes[first].kind = NodeKind::Anchor,
            // No lemma selects this copy, so it has to hold the entry's equations itself.
            None => {
                copy.entry.is_unanchored = true;
                copy.add_equations(equations);
            }
        }
        let mut names = (1..).map(|number| {
            if number == 1 { format!("{name}-eps") } else { format!("{name}-eps{number}") }
        });
        let name = names.find_map(|name| {
            let name = self.builder.intern(&name);
            self.inventory.members(Trees::Named(name)).is_empty().then_some(name)
        })?;
        copy.entry = draft::Entry { name, id: name, family: None, ..copy.entry };
        Some(self.inventory.add(copy))
    }

    fn layout(&mut self, words: &[Word<'_>], tree: usize) -> Option<Layout> {
        let tree = &self.inventory.trees[tree];
        let heads = heads_of(words, tree, self.builder)?;
        let nodes = heads.iter().map(|&head| &tree.entry.nodes[head]);
        let anchor = nodes.clone().position(|node| node.kind == NodeKind::Anchor)?;
        let others = nodes.enumerate().filter(|&(word, _)| word != anchor);
        Some(Layout {
            anchor,
            coanchors: others
                .map(|(word, node)| Some((word, node.name?)))
                .collect::<Option<_>>()?,
        })
    }

    /// Adds an entry once for each way to inflect its coanchors.
    fn add_inflected(
        &mut self,
        entry: Anchoring,
        words: &[Word<'a>],
        layout: &Layout,
        equations: &[Equation],
    ) {
        let mut choices = vec![(equations.to_vec(), Vec::new())];
        for &(word, node) in &layout.coanchors {
            let mut longer = Vec::new();
            for (inflection, forms) in self.inflections(words[word]) {
                for (equations, coanchors) in choices.iter().take(MAX_INFLECTIONS) {
                    let (mut equations, mut coanchors) = (equations.clone(), coanchors.clone());
                    equations.extend(inflection.equations.iter().map(|own| own.below(node)));
                    coanchors.extend(
                        forms.iter().map(|&form| (Name::new(node, entry.origin.span), form)),
                    );
                    longer.push((equations, coanchors));
                }
            }
            choices = longer;
        }
        for (equations, coanchors) in choices {
            if let Some(inflected) =
                anchoring(entry.lemma, entry.trees, &equations, &entry.origin, self.builder)
            {
                self.log.add_anchoring(Anchoring { coanchors, ..inflected }, self.builder);
            }
        }
    }

    /// The forms of a word, grouped by their inflection. A word without forms stands as it is.
    fn inflections(&mut self, word: Word<'a>) -> Vec<(Rc<Inflection>, Vec<Symbol>)> {
        let Some(forms) = self.known.forms_of.get(&(word.lemma, word.label())) else {
            return vec![(Rc::default(), vec![self.builder.intern(word.lemma)])];
        };
        let mut groups = IndexMap::<_, _, FxBuildHasher>::default();
        for form in forms {
            let group = groups
                .entry(form.inflection.number)
                .or_insert_with(|| (Rc::clone(&form.inflection), Vec::new()));
            group.1.push(self.builder.intern(form.word));
        }
        groups.into_values().collect()
    }
}
