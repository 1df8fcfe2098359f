//! The way in: one compiled grammar, two strategies, one forest.

use std::sync::OnceLock;

use tulpe_forest::{Budget, Limit};

use super::bottom_up::BottomUp;
use super::boullier::{Boullier, Fallback};
use super::guide::Guide;
use super::normal_form::{NormalForm, Variant, VariantId};
use super::table::Item;
use crate::{BinaryRcg, ParseForest, Predicate, Token};

/// The longest sentence that the parser takes.
pub const MAX_WORDS: usize = 30_000;

/// The guide grows with the square of the sentence's length, however few ranges are possible.
const MAX_GUIDE_BYTES: usize = 32 << 20;

/// The order in which the table is filled. The result is the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Top-down, unless the sentence is too long for its guide or most of its guesses fail.
    #[default]
    Auto,
    /// Top-down from the start predicate, as Boullier (2000) describes, with a guide.
    Boullier,
    /// Bottom-up from the words.
    BottomUp,
}

impl Engine {
    /// All of them, each with the name that a user gives for it.
    pub const NAMES: &[(Self, &str)] =
        &[(Self::Auto, "auto"), (Self::Boullier, "boullier"), (Self::BottomUp, "bottom-up")];
}

/// A grammar made ready for parsing. It can be shared by threads.
#[derive(Debug)]
pub struct Parser {
    pub(super) form: NormalForm,
    start: Predicate,
    bottom_up: OnceLock<BottomUp>,
    boullier: OnceLock<Boullier>,
}

impl Parser {
    /// A parser for the sentences of which `start`, a predicate of one argument, holds.
    pub fn new(rcg: &BinaryRcg, start: Predicate) -> Self {
        Self {
            form: NormalForm::new(rcg),
            start,
            bottom_up: OnceLock::new(),
            boullier: OnceLock::new(),
        }
    }

    /// All parses of `input`, if there are any.
    pub fn parse(
        &self,
        input: &[Token],
        engine: Engine,
        budget: Budget,
    ) -> Result<Option<ParseForest>, Limit> {
        if input.len() > MAX_WORDS {
            return Err(Limit::Length(MAX_WORDS));
        }
        let arguments = self.form.variants.iter().map(|variant| variant.arity()).sum();
        let is_top_down = match engine {
            Engine::Auto => Guide::size(arguments, input.len()) <= MAX_GUIDE_BYTES,
            Engine::Boullier => true,
            Engine::BottomUp => false,
        };
        if !is_top_down {
            return self.fill_table(input, None, budget);
        }
        let guide = self.boullier().approximation.parse(input, budget)?;
        let fallback = if engine == Engine::Auto { Fallback::BottomUp } else { Fallback::None };
        self.fill_table(input, Some((&guide, fallback)), budget)
    }

    pub(super) fn boullier(&self) -> &Boullier {
        self.boullier.get_or_init(|| Boullier::new(&self.form))
    }

    /// The variant of the start predicate that has to hold.
    pub(super) fn goal(&self, input: &[Token]) -> Option<VariantId> {
        self.form.find(Variant { predicate: self.start, filled: (!input.is_empty()).into() })
    }

    /// Parses top-down if there is a guide, and bottom-up otherwise.
    pub(super) fn fill_table(
        &self,
        input: &[Token],
        guide: Option<(&Guide, Fallback)>,
        budget: Budget,
    ) -> Result<Option<ParseForest>, Limit> {
        match self.form.variants.iter().map(|variant| variant.arity()).max() {
            None | Some(0..=2) => self.fill::<4>(input, guide, budget),
            Some(3..=4) => self.fill::<8>(input, guide, budget),
            Some(_) => self.fill::<{ 2 * BinaryRcg::MAX_ARGUMENTS }>(input, guide, budget),
        }
    }

    fn fill<const N: usize>(
        &self,
        input: &[Token],
        guide: Option<(&Guide, Fallback)>,
        budget: Budget,
    ) -> Result<Option<ParseForest>, Limit> {
        let Some(start) = self.goal(input) else { return Ok(None) };
        let form = &self.form;
        let goal = Item::<N>::spanning(start, 0, input.len());
        if let Some(guide) = guide {
            let outcome = self.boullier().parse(form, input, goal, guide, budget)?;
            // If too many calls failed, bottom-up parsing starts afresh.
            if let Ok(parsed) = outcome {
                return Ok(parsed);
            }
        }
        self.bottom_up.get_or_init(|| BottomUp::new(form)).parse(form, input, goal, budget)
    }
}
