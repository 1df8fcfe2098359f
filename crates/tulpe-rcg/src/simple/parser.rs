//! The way in: one compiled grammar, two strategies, one forest.

use std::sync::OnceLock;

use tulpe_forest::{Budget, Limit, Sieve};

use super::bottom_up;
use super::boullier::{Boullier, Fallback};
use super::guide::{Approximation, Guide};
use super::normal_form::{NormalForm, Variant, VariantId};
use super::partners::{Fixed, Uses};
use super::table::Item;
use crate::{BinaryRcg, ParseForest, Predicate, Token};

/// The longest sentence that the parser takes.
pub const MAX_WORDS: usize = 30_000;

/// The guide grows with the square of the sentence's length, however few ranges are possible.
const MAX_GUIDE_BYTES: usize = 64 << 20;

/// The order in which the table is filled. The result is the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    /// Top-down, unless the sentence is too long for its guide or most of its guesses fail.
    #[default]
    Auto,
    /// Top-down from the start predicate, as Boullier (2000) describes, with a guide.
    Boullier,
    /// Bottom-up from the words.
    BottomUp,
    /// For a grammar of trees, the route of Kallmeyer et al. (2008): write out the simple RCG with the
    /// pending lists in its predicates' names, parse top-down, and read that forest back. It is far
    /// slower. For an RCG it is the same as [`Boullier`](Self::Boullier).
    Literal,
}

impl Engine {
    /// All of them, each with the name that a user gives for it.
    pub const NAMES: &[(Self, &str)] = &[
        (Self::Auto, "auto"),
        (Self::Boullier, "boullier"),
        (Self::BottomUp, "bottom-up"),
        (Self::Literal, "literal"),
    ];
}

/// A grammar made ready for parsing. It can be shared by threads.
#[derive(Debug)]
pub struct Parser {
    pub(super) form: NormalForm,
    start: Predicate,
    uses: OnceLock<Uses>,
    boullier: OnceLock<Boullier>,
}

impl Parser {
    /// A parser for the sentences of which `start`, a predicate of one argument, holds. The
    /// grammar must have no holes.
    pub fn new(rcg: &BinaryRcg, start: Predicate) -> Self {
        Self { form: NormalForm::new(rcg), start, uses: OnceLock::new(), boullier: OnceLock::new() }
    }

    /// All parses of `input`, if there are any.
    pub fn parse(
        &self,
        input: &[Token],
        engine: Engine,
        budget: &Budget,
    ) -> Result<Option<ParseForest>, Limit> {
        self.parse_sifted(input, engine, None, budget)
    }

    /// The same, but parses that the sieve refuses may be left out.
    pub fn parse_sifted(
        &self,
        input: &[Token],
        engine: Engine,
        sieve: Option<&mut dyn Sieve>,
        budget: &Budget,
    ) -> Result<Option<ParseForest>, Limit> {
        if input.len() > MAX_WORDS {
            return Err(Limit::Length(MAX_WORDS));
        }
        let Some(goal) = self.goal(input) else { return Ok(None) };
        match self.width() {
            Width::Narrow => self.fill::<4>(input, goal, engine, sieve, budget),
            Width::Medium => self.fill::<8>(input, goal, engine, sieve, budget),
            Width::Wide => self.fill::<MAX_BOUNDS>(input, goal, engine, sieve, budget),
        }
    }

    /// Whether the context-free approximation derives `input`. A sentence that is empty or too long for the
    /// guide is not tested.
    pub(super) fn may_parse(&self, input: &[Token], budget: &Budget) -> Result<bool, Limit> {
        let Some(goal) = self.goal(input) else { return Ok(false) };
        let approximation = Approximation::new(&self.form);
        if input.is_empty() || Guide::size(approximation.size(), input.len()) > MAX_GUIDE_BYTES {
            return Ok(true);
        }
        Ok(approximation.parse(input, budget)?.allows(
            approximation.nonterminal(goal, 0),
            0,
            input.len(),
        ))
    }

    pub(super) fn boullier(&self) -> &Boullier {
        self.boullier.get_or_init(|| Boullier::new(&self.form))
    }

    pub(super) fn partners<const N: usize>(&self) -> Fixed<'_, N> {
        Fixed::new(&self.form, self.uses.get_or_init(|| Uses::new(&self.form)))
    }

    /// The variant of the start predicate that has to hold.
    pub(super) fn goal(&self, input: &[Token]) -> Option<VariantId> {
        self.form.find(Variant::whole(self.start, input.is_empty()))
    }

    pub(super) fn width(&self) -> Width {
        match self.form.variants.iter().map(|variant| variant.arity()).max() {
            None | Some(0..=2) => Width::Narrow,
            Some(3..=4) => Width::Medium,
            Some(_) => Width::Wide,
        }
    }

    fn fill<const N: usize>(
        &self,
        input: &[Token],
        goal: VariantId,
        engine: Engine,
        sieve: Option<&mut dyn Sieve>,
        budget: &Budget,
    ) -> Result<Option<ParseForest>, Limit> {
        let goal = Item::<N>::spanning(goal, 0, input.len());
        let arguments = self.form.variants.iter().map(|variant| variant.arity()).sum();
        let top_down = match engine {
            Engine::Auto if Guide::size(arguments, input.len()) <= MAX_GUIDE_BYTES => {
                Some(Fallback::BottomUp)
            }
            Engine::Boullier | Engine::Literal => Some(Fallback::None),
            Engine::Auto | Engine::BottomUp => None,
        };
        // If too many calls fail, bottom-up parsing starts afresh.
        if let Some(fallback) = top_down
            && let Ok(parsed) =
                self.boullier().parse(&self.form, input, goal, fallback, sieve, budget)?
        {
            return Ok(parsed);
        }
        bottom_up::parse(&mut self.partners(), input, goal, budget)
    }
}

/// Items are arrays of a fixed length, so the parser is compiled for three of those.
pub(super) enum Width {
    /// Up to two ranges.
    Narrow,
    /// Up to four.
    Medium,
    Wide,
}

pub(super) const MAX_BOUNDS: usize = 2 * BinaryRcg::MAX_ARGUMENTS;
