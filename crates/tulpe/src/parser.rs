//! The way of one sentence through all stages.

use std::time::Instant;

use tulpe_derive::{Analyses, Features, Unifier};
use tulpe_features::Symbol;
use tulpe_forest::Budget;
use tulpe_formats::rcg_notation;
use tulpe_grammar::{Selection, Selector, Skeletons, polarity};
use tulpe_pivot::{Conversion, Formalism, Subgrammar};

use crate::{Analysis, Count, Diagnostic, Failure, Grammar, Options, Stage, UnknownWord, axiom};

/// A cache that has grown past this is dropped, so that a long batch does not use ever more memory.
const MOST_CACHED_BYTES: usize = 64 << 20;

/// Parses sentences with one grammar, on one thread. It gets faster as it meets words again.
#[derive(Debug)]
pub struct Parser {
    grammar: Grammar,
    options: Options,
    axiom: Symbol,
    selector: Selector,
    unifier: Unifier,
}

impl Parser {
    /// Fails if no tree has the axiom, or the formalism cannot use some tuple.
    pub fn new(grammar: &Grammar, options: Options) -> Result<Self, Diagnostic> {
        let trees = grammar.trees();
        if let Some(tree) = trees.footless_arguments().next() {
            let message = format!(
                "tree `{}` is an argument in a tuple, so it has to adjoin, but it has no foot",
                &trees.symbols()[tree.name]
            );
            return Err(Diagnostic::at(&tree.origin, message));
        }
        let axiom = axiom::choose(trees, options.axiom.as_deref())
            .map_err(|message| grammar.error(message))?;
        Ok(Self {
            grammar: grammar.clone(),
            axiom,
            selector: Selector::default(),
            unifier: unifier(&options),
            options,
        })
    }

    /// Finds and counts all parses of a sentence.
    pub fn parse(&mut self, sentence: &str) -> Analysis {
        let (mut clock, tokens) = (Clock::start(), self.tokenize(sentence));
        let result = self.analyse(&tokens, &mut clock);
        self.trim_caches();
        Analysis::new(self.grammar.clone(), tokens, result, clock.stages)
    }

    /// The RCG that a sentence's trees are converted to, in tulpe's notation. It has only the
    /// clauses that can take part in a derivation, of this sentence or another.
    pub fn rcg(&mut self, sentence: &str) -> Result<String, Failure> {
        let (budget, tokens) = (self.budget(), self.tokenize(sentence));
        let selection = self.select(&tokens, &mut Clock::start())?;
        let skeletons = Skeletons::new(self.grammar.trees(), &selection);
        let source = Subgrammar {
            grammar: self.grammar.trees(),
            selection: &selection,
            skeletons: &skeletons,
            axiom: self.axiom,
        };
        let rcg = Conversion::new(source).export(self.formalism(), budget)?;
        if rcg.clauses.is_empty() {
            return Err(self.no_derivation());
        }
        Ok(rcg_notation::spell(&rcg))
    }

    fn analyse(
        &mut self,
        tokens: &[String],
        clock: &mut Clock,
    ) -> Result<(Analyses, Count), Failure> {
        let budget = self.budget();
        let selection = self.select(tokens, clock)?;
        let skeletons = Skeletons::new(self.grammar.trees(), &selection);
        let source = Subgrammar {
            grammar: self.grammar.trees(),
            selection: &selection,
            skeletons: &skeletons,
            axiom: self.axiom,
        };
        let conversion = Conversion::new(source);
        clock.lap("convert", conversion.size(), "rules");

        let guide = conversion.parse(self.options.engine, budget)?;
        clock.lap(
            "parse",
            guide.as_ref().map_or(0, |guide| guide.forest().all_edges().len()),
            "edges",
        );
        let parsed = conversion.constrain(
            guide.ok_or_else(|| self.no_derivation())?,
            self.formalism(),
            budget,
        )?;
        clock.lap(
            "states",
            parsed.as_ref().map_or(0, |parsed| parsed.forest().all_edges().len()),
            "edges",
        );
        let derivations =
            conversion.reinterpret(parsed.ok_or(Failure::Tuples(self.options.max_pending))?);

        let analyses = self.unifier.unify(source, &derivations, budget)?;
        clock.lap("unify", analyses.as_ref().map_or(0, Analyses::nodes_made), "nodes");
        let analyses = analyses.ok_or(Failure::Clash)?;
        let count = analyses.count();
        clock.lap("count", analyses.size(), "edges");
        Ok((analyses, count))
    }

    fn tokenize(&self, sentence: &str) -> Vec<String> {
        self.options.tokenizer.tokenize(sentence, |word| self.grammar.trees().knows(word))
    }

    fn select(&mut self, tokens: &[String], clock: &mut Clock) -> Result<Selection, Failure> {
        let trees = self.grammar.trees();
        let mut selection = self.selector.select(trees, tokens);
        clock.lap("anchor", selection.instances.len(), "instances");
        let stranded: Vec<_> =
            selection.stranded(trees).into_iter().map(|place| &tokens[place]).collect();
        if let Some(&first) = stranded.first() {
            let unknown: Vec<_> = stranded
                .iter()
                .filter(|word| !trees.knows(word))
                .map(|&word| self.unknown(word))
                .collect();
            return Err(if unknown.is_empty() {
                Failure::NoTree(first.clone())
            } else {
                Failure::UnknownWords(unknown)
            });
        }
        if self.options.polarity {
            polarity::filter(trees, &mut selection, self.axiom);
            clock.lap("polarity", selection.instances.len(), "instances");
        }
        Ok(selection)
    }

    fn unknown(&self, word: &str) -> UnknownWord {
        let similar =
            self.grammar.trees().similar_words(word).into_iter().map(str::to_owned).collect();
        UnknownWord { word: word.to_owned(), similar }
    }

    fn no_derivation(&self) -> Failure {
        Failure::NoDerivation(self.grammar.trees().symbols()[self.axiom].to_owned())
    }

    fn formalism(&self) -> Formalism {
        Formalism::TtMctag { most_pending: self.options.max_pending }
    }

    fn budget(&self) -> Budget {
        Budget::starting_now(self.options.timeout, self.options.max_memory)
    }

    fn trim_caches(&mut self) {
        let most = MOST_CACHED_BYTES.min(self.options.max_memory / 8);
        if self.selector.bytes() > most {
            self.selector = Selector::default();
        }
        if self.unifier.bytes() > most {
            self.unifier = unifier(&self.options);
        }
    }
}

fn unifier(options: &Options) -> Unifier {
    Unifier::new(if options.features { Features::Unified } else { Features::Ignored })
}

/// Times the stages, each from the end of the one before.
struct Clock {
    last: Instant,
    stages: Vec<Stage>,
}

impl Clock {
    fn start() -> Self {
        Self { last: Instant::now(), stages: Vec::new() }
    }

    fn lap(&mut self, name: &'static str, size: usize, unit: &'static str) {
        let started = std::mem::replace(&mut self.last, Instant::now());
        self.stages.push(Stage { name, time: self.last - started, size, unit });
    }
}
