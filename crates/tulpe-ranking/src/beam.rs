//! Choosing the trees that a sentence is parsed with.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use tulpe_grammar::{Instance, Keying, Selected, Selection, Selector};

use crate::Tagged;
use crate::supertagger::Provenance;

/// Before anything is learnt, this is what each fragment costs: a phrase, or a word on its own.
const COST_OF_PHRASE: f64 = 3.0;
const COST_OF_WORD: f64 = 8.0;

/// Which of a word's trees to keep.
#[derive(Clone, Copy, Debug)]
pub struct Beam {
    /// The least probability of a tree, as a part of that of the word's likeliest.
    pub ratio: f32,
    /// The most trees of one word.
    pub size: usize,
    /// How far to go beyond the lexicon.
    pub guessing: Guessing,
}

/// Which trees a word gets although the lexicon does not give them to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guessing {
    /// Those within the beam, if the word is unknown.
    UnknownWords,
    /// Those within the beam.
    AllWords,
    /// The same, and the word's own trees also come without the features that the lexicon gives them.
    WithoutFeatures,
}

/// What is known about the parse that is wanted. Each function takes a token.
#[derive(Clone, Copy)]
pub struct Wanted<'a> {
    /// Whether to keep all trees that the lexicon gives a word, whatever the beam.
    pub keeps_own: bool,
    /// Whether a word may take a set by guessing.
    pub may_guess: &'a dyn Fn(usize, u32) -> bool,
    /// In training, the beam is only for the sets that can be right.
    pub right: Option<Right<'a>>,
}

/// What a treebank says of the words' sets.
#[derive(Clone, Copy)]
pub struct Right<'a> {
    /// Whether a set can be right for a token.
    pub is_right: &'a dyn Fn(usize, u32) -> bool,
    /// The beam for the sets that can be right, with guesses.
    pub guesses: Beam,
    /// The beam for all sets, so that the model also meets those that it wrongly likes.
    pub rivals: Beam,
}

impl Tagged {
    /// The subgrammar of a sentence, with the likeliest trees of each word.
    pub fn select(
        &self,
        selector: &mut Selector,
        keying: Keying,
        beam: Beam,
        wanted: Wanted<'_>,
    ) -> Selection {
        let words =
            self.spellings.iter().map(String::as_str).zip(self.words.positions.iter().cloned());
        let mut selection = selector.select_unanchored(&self.grammar, words, keying);
        selection.typed = Some(Arc::clone(&self.typed));
        for (index, token) in self.tokens.iter().enumerate() {
            let mut chooser = Chooser { tagged: self, selector, index, wanted, chosen: Vec::new() };
            if wanted.keeps_own {
                for set in (0..)
                    .zip(&token.sources)
                    .filter(|(_, source)| matches!(source, Provenance::Own(_)))
                {
                    chooser.add(set.0, beam.guessing);
                }
            }
            match wanted.right {
                Some(Right { is_right, guesses, rivals }) => {
                    chooser.add_within(beam, &|set| is_right(index, set));
                    chooser.add_within(guesses, &|set| is_right(index, set));
                    chooser.add_within(rivals, &|_| true);
                }
                None => chooser.add_within(beam, &|_| true),
            }
            for (instance, is_guess) in chooser.chosen {
                let selected = Selected::of_token(instance, index as u32, selection.heads.as_ref());
                selection.instances.push(Selected { is_guess, ..selected });
            }
        }
        self.weigh(&mut selection.instances);
        selection
    }

    /// Adds the trees that hold fragments, so that the sentence is sure to have an analysis.
    pub fn add_glue(&self, selector: &mut Selector, selection: &mut Selection) {
        let grammar = &*self.grammar;
        for set in grammar.glue() {
            let Some(instance) = selector.guessed(grammar, set) else {
                let phrase = Selected::new(Arc::new(Instance::bare(grammar, set)), None);
                selection.instances.push(Selected { log_prob: -COST_OF_PHRASE, ..phrase });
                continue;
            };
            let category = self.inventory.sets[set as usize].category;
            for (index, _) in
                (0..).zip(&self.tokens).filter(|(_, token)| token.category == category)
            {
                let word = Selected::new(Arc::clone(&instance), Some(index));
                selection.instances.push(Selected { log_prob: -COST_OF_WORD, ..word });
            }
        }
    }
}

/// Collects the instances of one token.
struct Chooser<'a> {
    tagged: &'a Tagged,
    selector: &'a mut Selector,
    index: usize,
    wanted: Wanted<'a>,
    /// Each instance, with whether it is a guess.
    chosen: Vec<(Arc<Instance>, bool)>,
}

impl Chooser<'_> {
    /// Only anchoring shows whether a word's inflection fits a tree. So the beam starts at the likeliest
    /// tree that does fit.
    fn add_within(&mut self, beam: Beam, is_candidate: &dyn Fn(u32) -> bool) {
        let token = &self.tagged.tokens[self.index];
        let is_allowed = |set: u32| match token.sources[set as usize] {
            _ if token.log_probs[set as usize].is_infinite() => false,
            Provenance::None => false,
            Provenance::Own(_) | Provenance::OtherCase(_) => true,
            Provenance::Guess if token.is_known => beam.guessing != Guessing::UnknownWords,
            Provenance::Guess => (self.wanted.may_guess)(self.index, set),
        };
        let sets =
            (0..).zip(&token.log_probs).filter(|&(set, _)| is_allowed(set) && is_candidate(set));
        // Log probabilities are not above 0, so the bits of their negations have the reverse order.
        let mut waiting: BinaryHeap<_> =
            sets.map(|(set, log_prob)| Reverse((log_prob.abs().to_bits(), set))).collect();
        let mut least = None;
        let mut count = 0;
        while count < beam.size
            && let Some(Reverse((_, set))) = waiting.pop()
        {
            let log_prob = token.log_probs[set as usize];
            if least.is_some_and(|least| log_prob < least) {
                break;
            }
            if self.add(set, beam.guessing) {
                least.get_or_insert(log_prob + beam.ratio.ln());
                count += 1;
            }
        }
    }

    /// Says whether the word has some instance of the set now.
    fn add(&mut self, set: u32, guessing: Guessing) -> bool {
        if self.chosen.iter().any(|(instance, _)| instance.key.set == set) {
            return true;
        }
        let grammar = &*self.tagged.grammar;
        let before = self.chosen.len();
        let source = self.tagged.tokens[self.index].sources[set as usize];
        if let Provenance::Own(form) | Provenance::OtherCase(form) = source {
            let instances = self.selector.instances_of(grammar, form, set, &self.tagged.present);
            let is_guess = source != Provenance::Own(form);
            self.chosen.extend(instances.into_iter().map(|instance| (instance, is_guess)));
        }
        let is_guessable = self.tagged.inventory.sets[set as usize].is_guessable;
        if source == Provenance::Guess || (guessing == Guessing::WithoutFeatures && is_guessable) {
            self.chosen
                .extend(self.selector.guessed(grammar, set).map(|instance| (instance, true)));
        }
        self.chosen.len() > before
    }
}
