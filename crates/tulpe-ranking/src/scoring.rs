//! The features of what happens in a forest, and its scores.

use std::sync::Arc;

use tulpe_grammar::{Selection, SiteKind, TreeRef};
use tulpe_parses::{Addition, Event, Events, Scorer, Stretch};

use crate::key::{self, Key};
use crate::words::{Word, Words};
use crate::{Inventory, Model, Tagged};

/// The feature whose value is the logarithm of a tree's probability by the supertagger. Its weight is
/// 1 more than the model's.
pub(crate) const SUPERTAGGER: Key = 0;
/// Its values are far larger than the 1 of any other feature, so they are scaled down.
const SCALE: f64 = 0.1;

/// A model with the words of one sentence.
#[derive(Debug)]
pub struct SentenceScorer {
    model: Arc<Model>,
    features: Features,
}

impl SentenceScorer {
    /// The scorer for a sentence that has been tagged with this model.
    pub fn new(model: &Arc<Model>, tagged: &Tagged) -> Self {
        Self { model: Arc::clone(model), features: Features::new(tagged) }
    }
}

impl Scorer for SentenceScorer {
    fn scores(&self, events: &Events, selection: &Selection) -> Vec<f64> {
        self.features.scores(&self.model, events, selection)
    }
}

/// Finds the features of one sentence's events.
#[derive(Debug)]
pub(crate) struct Features {
    inventory: Arc<Inventory>,
    words: Arc<Words>,
}

/// The words at and around the ends of a stretch.
struct Ends {
    before: Word,
    first: Word,
    last: Word,
    after: Word,
    length: Key,
}

impl Features {
    pub(crate) fn new(tagged: &Tagged) -> Self {
        Self { inventory: Arc::clone(&tagged.inventory), words: Arc::clone(&tagged.words) }
    }

    pub(crate) fn scores(&self, model: &Model, events: &Events, selection: &Selection) -> Vec<f64> {
        let mut keys = Vec::new();
        let score = |&event: &Event| {
            let value = self.of_event(event, selection, &mut keys);
            value / SCALE
                + value * model.weight(SUPERTAGGER)
                + keys.iter().map(|&key| model.weight(key)).sum::<f64>()
        };
        events.iter().map(score).collect()
    }

    /// Fills `keys` with the features of an event, and returns the value of [`SUPERTAGGER`].
    pub(crate) fn of_event(&self, event: Event, selection: &Selection, keys: &mut Vec<Key>) -> f64 {
        keys.clear();
        match event {
            Event::Tree { tree, words } => {
                self.of_tree(tree, words, selection, keys);
                if tree.tree == 0 {
                    SCALE * selection.instances[tree.instance as usize].log_prob
                } else {
                    0.0
                }
            }
            Event::Step { addition, anchor, main, side } => {
                if main.size > 0 && side.size > 0 {
                    self.of_step(addition, anchor, main, side, keys);
                }
                0.0
            }
        }
    }

    fn ends(&self, stretch: Stretch) -> Ends {
        let (start, end) = (stretch.start as usize, stretch.end as usize);
        let [before, first, last, after] = match stretch.size {
            0 => [Word::default(); 4],
            _ => [
                self.words.before(start),
                self.words.after(start),
                self.words.before(end),
                self.words.after(end),
            ],
        };
        Ends { before, first, last, after, length: key::of_length(stretch.size) }
    }

    fn of_tree(&self, tree: TreeRef, words: Stretch, selection: &Selection, keys: &mut Vec<Key>) {
        let selected = &selection.instances[tree.instance as usize];
        let set = &self.inventory.sets[selected.instance.key.set as usize];
        let name = key::of(&[set.name, tree.tree.into()]);
        let word =
            selected.class.map(|token| self.words.tokens[token as usize]).unwrap_or_default();
        let Ends { before, first, last, after, length } = self.ends(words);
        key::of_each(
            1,
            &[
                &[name],
                &[name, selected.is_guess.into()],
                &[name, word.form],
                &[name, length],
                &[name, before.category, after.category],
                &[name, first.category, last.category],
                &[name, before.form],
                &[name, after.form],
                &[name, word.form, before.form],
                &[name, word.form, before.category],
                &[set.category_key, word.form],
                &[set.category_key, word.category],
                &[set.root, before.category, first.category],
                &[set.root, last.category, after.category],
                &[set.root, first.form],
                &[set.root, last.form],
                &[set.root, last.category, after.form],
                &[set.root, last.form, after.form],
                &[set.root, before.form, word.form],
            ],
            keys,
        );
    }

    fn of_step(
        &self,
        addition: Addition,
        anchor: Option<u32>,
        main: Stretch,
        side: Stretch,
        keys: &mut Vec<Key>,
    ) {
        let (operation, category) =
            addition.site.map_or((0, None), |(kind, category)| (key_of_site(kind), category));
        let category = category
            .and_then(|category| self.inventory.categories.get(&category))
            .copied()
            .unwrap_or(0);
        let (is_left, is_right) = (side.start < main.start, side.end > main.end);
        let step = key::of(&[
            operation,
            category,
            is_left.into(),
            is_right.into(),
            addition.has_foot.into(),
        ]);
        let host = anchor.map(|token| self.words.tokens[token as usize]).unwrap_or_default();
        let distance = anchor.map_or(0, |token| {
            let host = &self.words.positions[token as usize];
            let between = if is_right {
                side.start.abs_diff(host.end as u32)
            } else {
                side.end.abs_diff(host.start as u32)
            };
            1 + key::of_length(between)
        });
        let (whole, main, side) = (self.ends(main.with(side)), self.ends(main), self.ends(side));
        // These are the word of each that is next to the other, and the word of the side that is furthest.
        let (main_near, near, far) = if is_right {
            (main.last, side.first, side.last)
        } else {
            (main.first, side.last, side.first)
        };
        key::of_each(
            2,
            &[
                &[step],
                &[step, distance],
                &[step, main.length, side.length],
                &[step, host.form],
                &[step, near.form],
                &[step, host.form, near.form],
                &[step, host.form, far.form],
                &[step, host.form, near.category],
                &[step, host.category, near.form, distance],
                &[step, host.category, near.category, far.category],
                &[step, near.form, far.form],
                &[step, main_near.form, near.form],
                &[step, main_near.category, near.category],
                &[
                    step,
                    main.first.category,
                    main.last.category,
                    side.first.category,
                    side.last.category,
                ],
                &[step, main.first.form, side.first.form],
                &[step, whole.before.form, side.first.form],
                &[step, whole.before.category, whole.after.category],
                &[step, whole.before.form, whole.after.form],
                &[step, side.first.form, whole.after.form],
                &[step, whole.last.category, whole.after.category, whole.length],
            ],
            keys,
        );
    }
}

fn key_of_site(kind: SiteKind) -> Key {
    match kind {
        SiteKind::Substitution { .. } => 1,
        SiteKind::Adjunction => 2,
        SiteKind::Sisters => 3,
        SiteKind::Target { .. } => 4,
        SiteKind::Wrapper => 5,
    }
}
