//! Parsing a sentence that brings its own trees, with a tagger's probabilities.

use std::sync::Arc;

use indexmap::IndexMap;
use tulpe_features::Symbols;
use tulpe_formats::brackets;
use tulpe_grammar::{Axiom, Category, Skeletons, SupertagId, Supertags, TaggedToken};
use tulpe_parses::{Features, Unifier};
use tulpe_pivot::{Conversion, DEdges, Locality};
use tulpe_rcg::MAX_WORDS;
use tulpe_source::{Origin, Span};

use crate::parsing::analysis::Packed;
use crate::parsing::clock::Clock;
use crate::parsing::routes::Routes;
use crate::parsing::settings::Settings;
use crate::{Cutoffs, Engine, Failure, Formalism, Limit, Options, Sentence, Supertagging};

/// More supertags than this are forgotten, so that a long batch does not use ever more memory.
const MAX_REMEMBERED: usize = 20_000;

#[derive(Debug)]
pub(crate) struct SupertagParser {
    options: Options,
    known: Supertags,
}

impl SupertagParser {
    pub(crate) fn new(options: &Options) -> Self {
        Self {
            options: Options { features: false, ..options.clone() },
            known: Supertags::default(),
        }
    }

    pub(crate) fn parse(
        &mut self,
        sentence: &Sentence,
        clock: &mut Clock,
    ) -> Result<Packed, Failure> {
        let tokens = self.tokens(sentence)?;
        let (grammar, selection) = self.known.select(&tokens);
        clock.lap("anchor", selection.instances.len(), "instances");
        let settings = Settings {
            axiom: Axiom::of_category(start_symbols(
                self.options.axiom.as_deref(),
                grammar.symbols(),
            )),
            locality: Locality { formalism: Formalism::Twg, bound: self.options.max_pending },
            classes: grammar.classes().clone(),
            d_edges: DEdges::Optional,
        };
        let skeletons = Skeletons::new(&grammar, &selection, &settings.classes);
        let source = settings.subgrammar(&grammar, &selection, &skeletons);
        let conversion = Conversion::new(source);
        clock.lap("convert", conversion.size(), "rules");
        let routes = Routes {
            sentence,
            source,
            conversion: &conversion,
            options: &self.options,
            unifier: &mut Unifier::new(&grammar, Features::Ignored),
            clock,
        };
        // Counting needs the whole forest, and the literal route always makes it.
        let wanted = self
            .options
            .max_parses
            .filter(|&count| count > 0 && self.options.engine != Engine::Literal);
        let analyses = match wanted {
            Some(count) => routes.best(count),
            None => routes.analyse(),
        };
        match analyses {
            Ok(analyses) => Ok(Packed::Trees(analyses.only_best(wanted), Arc::new(grammar))),
            Err(Failure::NoDerivation(_)) => Err(Failure::Supertags(self.options.axiom.clone())),
            Err(failure) => Err(failure),
        }
    }

    /// The supertags and heads that each token is left with.
    fn tokens<'a>(&mut self, sentence: &'a Sentence) -> Result<Vec<TaggedToken<'a>>, Failure> {
        let length = sentence.tokens.len();
        if length > MAX_WORDS {
            return Err(Limit::Length(MAX_WORDS).into());
        }
        if sentence.supertags.len() != length {
            return Err(Failure::BadInput(
                "without a grammar, each word needs its supertags".to_owned(),
            ));
        }
        if self.known.count() > MAX_REMEMBERED {
            self.known = Supertags::default();
        }
        let mut tokens = Vec::new();
        for ((position, word), tagging) in (1..).zip(&sentence.tokens).zip(&sentence.supertags) {
            check_probabilities(word, tagging)?;
            let supertags = self.supertags(word, tagging)?;
            let heads = heads(tagging, self.options.cutoffs, position, length);
            tokens.push(TaggedToken { word, supertags, heads });
        }
        if let Some(token) = tokens.iter().find(|token| token.supertags.is_empty()) {
            return Err(Failure::NoTree(token.word.to_owned()));
        }
        match first_unrooted(&tokens) {
            Some(index) => {
                Err(Failure::Unrooted(format!("`{}` ({})", tokens[index].word, index + 1)))
            }
            None => Ok(tokens),
        }
    }

    /// Each supertag that a token keeps, with its spelling and its cost.
    fn supertags<'a>(
        &mut self,
        word: &str,
        tagging: &'a Supertagging,
    ) -> Result<Vec<(SupertagId, &'a str, f64)>, Failure> {
        let mut choices = Vec::<((SupertagId, &str), f64)>::new();
        for supertag in &tagging.supertags {
            let origin = supertag.origin.clone().unwrap_or_else(|| Origin {
                file: format!("the supertag `{}` of `{word}`", supertag.tree).into(),
                span: Span::of_line(1),
            });
            let id = brackets::supertag(&supertag.tree, &origin, &mut self.known)
                .map_err(|error| Failure::BadInput(error.to_string()))?;
            // Of a supertag that is repeated, the best counts.
            match choices.iter_mut().find(|((known, _), _)| *known == id) {
                Some((_, probability)) => *probability = probability.max(supertag.probability),
                None => choices.push(((id, &supertag.tree), supertag.probability)),
            }
        }
        self.options.cutoffs.apply(&mut choices, self.options.cutoffs.max_supertags);
        choices.retain(|&((id, _), probability)| probability > 0.0 && self.known.is_usable(id));
        Ok(choices
            .into_iter()
            .map(|((id, spelling), probability)| (id, spelling, -probability.ln()))
            .collect())
    }
}

/// A sentence that was read from a file has been checked, but one that a program made has not.
fn check_probabilities(word: &str, tagging: &Supertagging) -> Result<(), Failure> {
    let of_supertags = tagging.supertags.iter().map(|supertag| supertag.probability);
    let mut all = of_supertags.chain(tagging.heads.iter().map(|&(_, probability)| probability));
    match all.find(|probability| !(0.0..=1.0).contains(probability)) {
        Some(wrong) => Err(Failure::BadInput(format!(
            "`{word}` has the probability {wrong}, which is not from 0 to 1"
        ))),
        None => Ok(()),
    }
}

/// The heads that the token at a position keeps, with their costs, unless it may have any.
fn heads(
    tagging: &Supertagging,
    cutoffs: Cutoffs,
    position: usize,
    length: usize,
) -> Option<Vec<(u32, f64)>> {
    let last_of_each: IndexMap<_, _> = tagging.heads.iter().copied().collect();
    let mut choices = Vec::from_iter(last_of_each);
    cutoffs.apply(&mut choices, cutoffs.max_heads);
    if choices.is_empty() {
        return None;
    }
    choices.retain(|&(head, probability)| probability > 0.0 && head <= length && head != position);
    Some(choices.into_iter().map(|(head, probability)| (head as u32, -probability.ln())).collect())
}

/// The index of the first token from which no chain of heads leads to the root.
fn first_unrooted(tokens: &[TaggedToken<'_>]) -> Option<usize> {
    let mut dependents = vec![Vec::new(); tokens.len() + 1];
    for (position, token) in (1..).zip(tokens) {
        for &(head, _) in token.heads.as_deref().unwrap_or(&[(0, 0.0)]) {
            dependents[head as usize].push(position);
        }
    }
    let mut is_rooted = vec![false; tokens.len() + 1];
    let mut open = vec![0];
    while let Some(position) = open.pop() {
        is_rooted[position] = true;
        open.append(&mut dependents[position]);
    }
    is_rooted[1..].iter().position(|&is_rooted| !is_rooted)
}

/// The labels that the root may have. They are given with blanks or bars between them.
fn start_symbols(given: Option<&str>, symbols: &Symbols) -> Category {
    let Some(given) = given.filter(|&given| given != "_") else { return Category::Any };
    let labels = given.split_whitespace().flat_map(|label| label.split('|').chain([label]));
    Category::among(labels.filter_map(|label| symbols.get(label)).collect())
}
