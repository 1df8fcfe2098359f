//! Parsing with any kind of grammar.

use std::collections::HashSet;
use std::sync::Arc;

use tulpe_rcg::ClauseParser;
use tulpe_sentence::{Item, Vocabulary};

use crate::explain::{self, Effort};
use crate::loading::classes::trace_clashes;
use crate::loading::grammar::Rules;
use crate::parsing::analysis::Packed;
use crate::parsing::clock::Clock;
use crate::parsing::robust::Answer;
use crate::parsing::supertag_parser::SupertagParser;
use crate::parsing::tree_parser::TreeParser;
use crate::parsing::{limits, rcg};
use crate::{Analysis, Diagnostic, Explanation, Failure, Grammar, Options, Rcg, Sentence};

/// Parses sentences with one grammar, on one thread. It gets faster as it meets words again.
#[derive(Debug)]
pub struct Parser {
    pub(crate) grammar: Grammar,
    pub(crate) options: Options,
    route: Route,
    /// The most spaces in a word of the grammar.
    max_spaces: usize,
}

#[derive(Debug)]
enum Route {
    Trees(Box<TreeParser>),
    Clauses(Rcg, Arc<ClauseParser>),
    Supertags(Box<SupertagParser>),
}

impl Parser {
    /// Fails if nothing has the axiom, or the formalism cannot use some tuple.
    pub fn new(grammar: &Grammar, options: Options) -> Result<Self, Diagnostic> {
        let mut options = grammar.with_defaults(options);
        options.max_process_memory = options.max_process_memory.map(limits::ceiling);
        let route = match &grammar.0.rules {
            Rules::Clauses(_) | Rules::Supertags if options.robust => {
                return Err(grammar.error("only a grammar of trees can parse robustly"));
            }
            Rules::Trees(trees) => Route::Trees(Box::new(TreeParser::new(
                trees,
                &grammar.0.file,
                &grammar.0.ranking,
                &options,
            )?)),
            Rules::Clauses(rcg) => {
                let rcg = Rcg(Arc::clone(rcg));
                let parser = rcg.parser(options.axiom.as_deref()).map_err(|message| {
                    grammar.error(message).with_remedy("name one with", "axiom")
                })?;
                Route::Clauses(rcg, parser)
            }
            Rules::Supertags => Route::Supertags(Box::new(SupertagParser::new(&options))),
        };
        let max_spaces = match &grammar.0.rules {
            Rules::Trees(trees) => trees.max_spaces(),
            Rules::Clauses(rcg) => {
                rcg.words().map(|word| word.matches(' ').count()).max().unwrap_or(0)
            }
            Rules::Supertags => 0,
        };
        Ok(Self { grammar: grammar.clone(), options, route, max_spaces })
    }

    /// Finds and counts all parses of a sentence.
    pub fn parse(&mut self, sentence: &str) -> Analysis {
        self.analyse(self.tokenize(sentence))
    }

    /// Cuts a sentence into tokens, as [`Parser::parse`] does.
    pub fn tokenize(&self, sentence: &str) -> Sentence {
        self.cut(Item::of_text(sentence))
    }

    /// Cuts a sentence of a corpus into the words of the grammar.
    pub fn cut(&self, item: Item) -> Sentence {
        self.cut_knowing(item, &|_| false)
    }

    /// The same, as if the grammar had some further words.
    pub(crate) fn cut_knowing(&self, item: Item, is_further: &dyn Fn(&str) -> bool) -> Sentence {
        let vocabulary = Vocabulary {
            knows: &|word| self.knows(word) || is_further(word),
            reads_alike: &|word, other| self.reads_alike(word, other),
            max_spaces: self.max_spaces,
        };
        item.into_sentence(self.options.tokenizer, vocabulary)
    }

    fn knows(&self, word: &str) -> bool {
        match &self.route {
            Route::Trees(parser) => parser.knows(word),
            Route::Clauses(rcg, parser) => {
                rcg.0.find_terminal(word).is_some()
                    || (!parser.needs_known_words() && word.chars().all(char::is_alphanumeric))
            }
            Route::Supertags(_) => true,
        }
    }

    fn reads_alike(&self, word: &str, other: &str) -> bool {
        match &self.route {
            Route::Trees(parser) => {
                !parser.grammar.knows(other) || parser.grammar.reads_alike(word, other)
            }
            Route::Clauses(rcg, _) => rcg.0.reads_alike(word, other),
            Route::Supertags(_) => true,
        }
    }

    /// Finds and counts all parses of a sentence that has been cut up.
    pub fn analyse(&mut self, mut sentence: Sentence) -> Analysis {
        sentence.respell_apostrophes(&|word| self.knows(word));
        // Tags and heads belong to one cut, so its two spellings are tried in turn.
        let lowered = sentence.lowered();
        let as_typed = self.analyse_as_cut(sentence);
        let has_no_parse = as_typed.failure().is_some_and(|why| !matches!(why, Failure::Limit(_)));
        let retried = lowered.filter(|_| has_no_parse).map(|lowered| self.analyse_as_cut(lowered));
        retried.filter(|retried| retried.failure().is_none()).unwrap_or(as_typed)
    }

    fn analyse_as_cut(&mut self, sentence: Sentence) -> Analysis {
        let mut clock = Clock::start(&self.options.budget());
        let result = match &mut self.route {
            _ if let Some(error) = &sentence.error => Err(Failure::BadInput(error.clone())),
            Route::Supertags(parser) => parser.parse(&sentence, &mut clock),
            _ if !sentence.supertags.is_empty() => {
                Err(Failure::BadInput("a sentence with supertags needs no grammar".to_owned()))
            }
            Route::Clauses(..) if !sentence.heads.is_empty() => {
                Err(Failure::BadInput("an RCG has no dependencies".to_owned()))
            }
            Route::Trees(parser) if self.options.robust => {
                match parser.parse_robustly(&sentence, &mut clock) {
                    Ok(Answer::Whole(analyses)) => {
                        Ok(Packed::Trees(analyses, Arc::clone(&parser.grammar)))
                    }
                    Ok(Answer::Fragments(analyses, failure)) => {
                        let best =
                            Packed::Trees(analyses.only_best(Some(1)), Arc::clone(&parser.grammar));
                        return self.analysis(sentence, Ok(best), clock).into_fragments(failure);
                    }
                    Err(failure) => Err(failure),
                }
            }
            Route::Trees(parser) => parser
                .parse(&sentence, &mut clock)
                .map(|analyses| Packed::Trees(analyses, Arc::clone(&parser.grammar))),
            Route::Clauses(_, parser) => {
                rcg::parse_cuts(parser, &sentence, &self.options, &mut clock).map(Packed::Clauses)
            }
        };
        self.analysis(sentence, result, clock)
    }

    fn analysis(
        &self,
        sentence: Sentence,
        result: Result<Packed, Failure>,
        clock: Clock,
    ) -> Analysis {
        let file = Arc::clone(&self.grammar.0.file);
        Analysis::new(file, sentence, result, clock, self.options.limits())
    }

    /// Looks briefly for a repair of a sentence without a parse, and adds that to its
    /// [message](Analysis::message).
    pub fn diagnose(&mut self, analysis: &Analysis) {
        let is_done = analysis.diagnosis.get().is_some();
        if is_done || analysis.failure().is_none() || analysis.is_fragments() {
            return;
        }
        let budget = self.options.budget();
        let (failure, findings) =
            explain::diagnose(self.trees(), analysis, Effort::ONE_LINE, &budget);
        analysis.diagnosis.get_or_init(|| match (failure, findings.into_iter().next()) {
            (Some(Failure::NoTree(_)), Some(nearest)) if nearest.kind == "dropped-trees" => {
                Some(nearest.message)
            }
            (Some(failure), Some(nearest)) => Some(format!("{failure}: {}", nearest.message)),
            _ => None,
        });
    }

    /// Says which stage lost a sentence that this parser has analysed, and which small changes would
    /// give it a parse. If it has parses, this says what tells them apart.
    pub fn explain(&mut self, analysis: &Analysis) -> Explanation {
        let budget = self.options.budget();
        let (failure, mut findings) =
            explain::diagnose(self.trees(), analysis, Effort::FULL, &budget);
        for finding in &mut findings {
            trace_clashes(&self.grammar, finding);
        }
        explain::fit_to_screen(&mut findings);
        explain::explanation(analysis, failure.as_ref(), findings)
    }

    pub(crate) fn into_trees(self) -> Option<TreeParser> {
        if let Route::Trees(parser) = self.route { Some(*parser) } else { None }
    }

    pub(crate) fn trees(&mut self) -> Option<&mut TreeParser> {
        if let Route::Trees(parser) = &mut self.route { Some(parser) } else { None }
    }

    /// The RCG that the trees of a sentence, or without one of the whole grammar, are converted to.
    /// It has only clauses that can take part in some derivation. An RCG is its own.
    pub fn rcg(&mut self, sentence: Option<&Sentence>) -> Result<Rcg, Failure> {
        let budget = self.options.budget();
        match &mut self.route {
            Route::Trees(parser) => Ok(Rcg(Arc::new(parser.export(sentence, &budget)?))),
            Route::Supertags(_) => Err(no_clauses()),
            Route::Clauses(rcg, parser) if parser.start() == rcg.0.start => Ok(rcg.clone()),
            Route::Clauses(rcg, parser) => {
                let mut restarted = tulpe_rcg::Rcg::clone(&rcg.0);
                restarted.start = parser.start();
                Ok(Rcg(Arc::new(restarted)))
            }
        }
    }

    /// The clauses of a sentence's [RCG](Parser::rcg) that take part in one of its parses, from the
    /// start predicate down. A clause is left out if its features clash wherever it could be used.
    pub fn used_clauses(&mut self, sentence: &Sentence) -> Result<Rcg, Failure> {
        let budget = self.options.budget();
        let used = match &mut self.route {
            _ if let Some(error) = &sentence.error => return Err(Failure::BadInput(error.clone())),
            Route::Supertags(_) => return Err(no_clauses()),
            Route::Trees(parser) => parser.used_clauses(sentence, &budget)?,
            Route::Clauses(_, parser) => {
                let options = Options { max_parses: None, ..self.options.clone() };
                let cuts = rcg::parse_cuts(parser, sentence, &options, &mut Clock::start(&budget))?;
                let used: HashSet<_> =
                    cuts.iter().flat_map(|cut| cut.forest.used_clauses()).collect();
                parser.rcg().top_down(parser.start(), |clause| used.contains(&clause))
            }
        };
        Ok(Rcg(Arc::new(used)))
    }

    /// Parses a sentence with the clauses of its own [RCG](Parser::rcg), which knows no features.
    pub fn analyse_with_rcg(&mut self, sentence: Sentence) -> Analysis {
        if matches!(self.route, Route::Clauses(..)) || sentence.error.is_some() {
            return self.analyse(sentence);
        }
        // An exported RCG is for one way of cutting the sentence, so choose a cut that parses.
        let sentence = match sentence.ambiguous_lattice() {
            Some(_) => self.analyse(sentence).sentence().clone(),
            None => sentence,
        };
        let mut clock = Clock::start(&self.options.budget());
        let result = self.rcg(Some(&sentence)).and_then(|converted| {
            let parser = converted.parser(None).map_err(Failure::Unproved)?;
            rcg::parse(&parser, &sentence.tokens, &self.options, &mut clock)
                .map(|cut| Packed::Clauses(vec![cut]))
        });
        self.analysis(sentence, result, clock)
    }
}

fn no_clauses() -> Failure {
    Failure::BadInput(
        "supertags belong to positions, which the clauses of an RCG cannot name".to_owned(),
    )
}
