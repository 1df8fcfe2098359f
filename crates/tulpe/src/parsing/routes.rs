//! The routes from a sentence's RCG to its parses. All give the same forest.

use tulpe_forest::Sieve;
use tulpe_parses::{PackedAnalyses, Unifier};
use tulpe_pivot::{Conversion, DerivationForest, Subgrammar};
use tulpe_rcg::ParseForest;

use crate::parsing::clock::Clock;
use crate::parsing::heads;
use crate::{Engine, Failure, Options, Sentence};

/// From this length on, features are unified while the sentence is parsed. In a shorter one it costs
/// more to prepare the features of all trees than to build the edges that clash.
const MIN_WORDS_TO_SIFT: usize = 25;

pub(crate) struct Routes<'a> {
    pub(crate) sentence: &'a Sentence,
    pub(crate) source: Subgrammar<'a>,
    pub(crate) conversion: &'a Conversion<'a>,
    pub(crate) options: &'a Options,
    pub(crate) unifier: &'a mut Unifier,
    pub(crate) clock: &'a mut Clock,
}

impl Routes<'_> {
    pub(crate) fn analyse(mut self) -> Result<PackedAnalyses, Failure> {
        let is_worth_sifting = self.options.features
            && !self.source.skeletons.has_sets()
            && self.source.selection.heads.is_none()
            && !self.conversion.has_open_leaves()
            && self.sentence.tokens.len() >= MIN_WORDS_TO_SIFT;
        let derivations = match self.options.engine {
            Engine::Literal => self.parse_literally()?,
            Engine::Auto if is_worth_sifting => return self.unify_while_parsing(),
            _ => self.parse_and_add_states()?,
        };
        self.unify(&derivations)
    }

    /// A part of the forest that has the `count` best parses. Call this only with features off: a clash
    /// could remove a best parse.
    pub(crate) fn best(self, count: usize) -> Result<PackedAnalyses, Failure> {
        let parsed = self.conversion.parse_best(count, &self.clock.budget)?;
        self.clock.lap("search", edge_count(parsed.as_ref()), "edges");
        let derivations =
            self.conversion.reinterpret(parsed.ok_or_else(|| no_derivation(self.source))?);
        self.unify(&derivations)
    }

    fn unify(self, derivations: &DerivationForest) -> Result<PackedAnalyses, Failure> {
        let analyses = self.unifier.unify(self.source, derivations, &self.clock.budget)?;
        self.clock.lap("unify", analyses.as_ref().map_or(0, PackedAnalyses::nodes_made), "nodes");
        analyses.ok_or(Failure::Clash)
    }

    /// Parses as plain TAG, and then lets that forest guide the formalism's states.
    fn parse_and_add_states(&mut self) -> Result<DerivationForest, Failure> {
        let plain = self.parse_plain_tag()?;
        let parsed = self.conversion.constrain(plain, &self.clock.budget)?;
        self.clock.lap("states", edge_count(parsed.as_ref()), "edges");
        let parsed = parsed.ok_or_else(|| Failure::Sets(self.source.locality.to_string()))?;
        Ok(self.conversion.reinterpret(parsed))
    }

    fn parse_literally(&mut self) -> Result<DerivationForest, Failure> {
        match self.conversion.parse_literally(self.options.max_clauses, &self.clock.budget)? {
            Some(parsed) => {
                self.clock.lap("parse", parsed.derivations.forest.all_edges().len(), "edges");
                Ok(parsed.derivations)
            }
            // If there is a plain TAG derivation, the pending lists are to blame.
            None => {
                self.parse_plain_tag().and(Err(Failure::Sets(self.source.locality.to_string())))
            }
        }
    }

    fn unify_while_parsing(mut self) -> Result<PackedAnalyses, Failure> {
        let budget = &self.clock.budget.clone();
        let parse = |sieve: &mut dyn Sieve| {
            let parsed = self.conversion.parse_sifted(self.options.engine, Some(sieve), budget)?;
            self.clock.lap("parse", edge_count(parsed.as_ref()), "edges");
            Ok(parsed.map(|parsed| self.conversion.reinterpret(parsed).forest))
        };
        match self.unifier.unify_while_parsing(
            self.source,
            self.conversion.operations(),
            budget,
            parse,
        )? {
            Some(analyses) => {
                self.clock.lap("unify", analyses.nodes_made(), "nodes");
                Ok(analyses)
            }
            // If there is a derivation without features, they are to blame.
            None => self.parse_plain_tag().and(Err(Failure::Clash)),
        }
    }

    fn parse_plain_tag(&mut self) -> Result<ParseForest, Failure> {
        let parsed = self.conversion.parse(self.options.engine, &self.clock.budget)?;
        self.clock.lap("parse", edge_count(parsed.as_ref()), "edges");
        parsed.ok_or_else(|| match &self.source.selection.heads {
            Some(given) => {
                let is_tag =
                    !self.source.skeletons.has_sets() && !self.conversion.has_open_leaves();
                heads::failure(self.sentence, given, is_tag)
            }
            None => no_derivation(self.source),
        })
    }
}

pub(crate) fn no_derivation(source: Subgrammar<'_>) -> Failure {
    Failure::NoDerivation(source.axiom.category().to_text(source.grammar.symbols()))
}

fn edge_count(parsed: Option<&ParseForest>) -> usize {
    parsed.map_or(0, |parsed| parsed.forest().all_edges().len())
}
