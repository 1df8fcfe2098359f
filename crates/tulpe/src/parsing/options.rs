//! How to parse.

use std::sync::atomic::AtomicBool;
use std::time::Duration;

use tulpe_forest::Budget;
use tulpe_parses::Features;

use crate::parsing::limits::Limits;
use crate::{Cutoffs, Engine, Formalism, Tokenizer};
use std::sync::Arc;

/// The settings of a [`Parser`](crate::Parser). Start from the default, and change fields.
#[derive(Clone, Debug)]
pub struct Options {
    /// What a whole sentence is: a category, `_` for any, or a choice, maybe with features, such as
    /// `s[mode=ind|imp] | np`. Without it, the grammar's own, or `s`, or `S`. For an RCG, another start predicate than its own.
    pub axiom: Option<String>,
    /// Where the trees of a set may go. Without it, TT-MCTAG.
    pub formalism: Option<Formalism>,
    /// The bound of the formalisms that have a distance or a number of delays. Without it, 2.
    pub distance: Option<u32>,
    /// The families whose trees may adjoin several at a node, but not at each other's roots.
    pub intersective: Vec<String>,
    /// The families whose trees may adjoin several at a node, and at each other's roots.
    pub unrestricted: Vec<String>,
    /// How many arguments of tuples may be pending at once: TT-MCTAG's k. In TWG, how many leaves may
    /// be open at once. Without it, any number.
    pub max_pending: Option<u32>,
    /// How sentences are cut into tokens.
    pub tokenizer: Tokenizer,
    /// Whether features have to unify. If not, only categories are compared.
    pub features: bool,
    /// Whether to give every sentence an answer: by guessing trees for its words, and if that does not
    /// help, as [fragments](crate::Analysis::is_fragments). With a model, unlikely trees are left out too.
    pub robust: bool,
    /// Whether to use the polarity filter. The parses are the same either way.
    pub polarity: bool,
    /// The strategy of the RCG parser. The parses are the same with each.
    pub engine: Engine,
    /// Promises that at most so many parses of a sentence will be asked for, and no forest. A
    /// weighted RCG can then find the best of infinitely many much sooner. Supertags are then searched
    /// for the best parses instead of being counted, unless it is 0.
    pub max_parses: Option<usize>,
    /// Which of a tagger's supertags and heads to drop.
    pub cutoffs: Cutoffs,
    /// How long one sentence may take.
    pub timeout: Option<Duration>,
    /// While this is set, by another thread or a signal, every sentence is given up.
    pub stop: Option<Arc<AtomicBool>>,
    /// How many bytes the tables of one stage may take for one sentence.
    pub max_memory: usize,
    /// How many bytes the whole process may hold. A sentence that makes it grow past this is given up.
    /// Unlike `max_memory` this is measured, so it misses nothing, but it counts all threads and all
    /// that the program holds besides.
    pub max_process_memory: Option<usize>,
    /// How many clauses the RCG that trees are [converted to](crate::Parser::rcg) may have.
    pub max_clauses: usize,
}

impl Options {
    pub(crate) fn limits(&self) -> Limits {
        let Self { timeout, max_memory, max_process_memory: ceiling, .. } = *self;
        Limits { timeout, max_memory, ceiling, stop: self.stop.clone(), jobs: 1 }
    }

    /// A budget whose clock starts now.
    pub(crate) fn budget(&self) -> Budget {
        self.limits().budget(Duration::ZERO)
    }

    pub(crate) fn unified(&self) -> Features {
        if self.features { Features::Unified } else { Features::Ignored }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            axiom: None,
            formalism: None,
            distance: None,
            intersective: Vec::new(),
            unrestricted: Vec::new(),
            max_pending: None,
            tokenizer: Tokenizer::default(),
            features: true,
            robust: false,
            polarity: true,
            engine: Engine::default(),
            max_parses: None,
            cutoffs: Cutoffs::default(),
            timeout: None,
            stop: None,
            max_memory: 4_000_000_000,
            max_process_memory: None,
            max_clauses: 1_000_000,
        }
    }
}
