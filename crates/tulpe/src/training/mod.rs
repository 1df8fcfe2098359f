//! Learning a model from treebanks.
//!
//! Nothing is stored between sentences but the model. Each is parsed with the trees that the model so
//! far finds likely, and at once teaches it. The first pass goes from short sentences to long ones, so
//! the model is already choosy when the forests would grow large.

mod examples;
mod learner;
#[cfg(test)]
mod tests;

use std::path::PathBuf;
use std::sync::Arc;

use tulpe_ranking::Model;

use self::examples::Example;
use self::learner::Learner;
use crate::threads::in_parallel;
use crate::{Diagnostic, Grammar, Options, Sources};

/// So many sentences are parsed with the same weights. It is fixed, so that the number of threads
/// does not change the model.
const BATCH: usize = 32;
/// One sentence in so many is held out, up to a bound.
const HELD_OUT_EVERY: usize = 20;
const MAX_HELD_OUT: usize = 250;

/// How to train a model. Start from the default, and change fields.
///
/// ```no_run
/// let mut sources = tulpe::Sources::new("english/");
/// sources.tags = Some("tags.tsv".into());
/// let mut training = tulpe::Training::default();
/// training.treebanks.push("train.conllu".into());
/// let model = training.run(&sources, tulpe::Options::default(), |_| {})?;
/// std::fs::write("english.model", model).unwrap();
/// # Ok::<(), tulpe::Diagnostic>(())
/// ```
#[derive(Clone, Debug)]
pub struct Training {
    /// Files of CoNLL-U or of kept parses, besides that of the [sources](Sources::treebank).
    pub treebanks: Vec<PathBuf>,
    /// How often to go through the sentences.
    pub passes: usize,
    /// Longer sentences of CoNLL-U are left out.
    pub max_length: usize,
    /// How many threads parse. The model is the same with any number.
    pub jobs: usize,
}

/// What training has to tell as it goes.
#[derive(Clone, Debug)]
pub enum Progress {
    /// Something in a file was passed over.
    Warning(Diagnostic),
    /// So many sentences are done, of so many in all passes.
    Sentences(usize, usize),
    /// A pass has ended.
    Pass(PassReport),
}

/// How a model does after a pass, on sentences that it has not learnt from. Each pair is the number
/// that it gets right, and the number of all.
#[derive(Clone, Debug, Default)]
pub struct PassReport {
    /// The number of the pass, from 1.
    pub pass: usize,
    /// The sentences of this pass that it could learn from.
    pub learnt: [usize; 2],
    /// The held-out sentences with a whole parse.
    pub parsed: [usize; 2],
    /// Their words that stand under a category of their tag.
    pub categories: [usize; 2],
    /// Their phrases that are constituents of the first parse.
    pub phrases: [usize; 2],
    /// The held-out kept parses that come first.
    pub kept: [usize; 2],
}

impl Default for Training {
    fn default() -> Self {
        Self { treebanks: Vec::new(), passes: 4, max_length: 30, jobs: 1 }
    }
}

impl Training {
    /// Trains a model for a grammar, and returns the content of its file.
    pub fn run(
        &self,
        sources: &Sources,
        options: Options,
        mut tell: impl FnMut(Progress),
    ) -> Result<Vec<u8>, Diagnostic> {
        let grammar = Grammar::load_for_training(sources)?;
        for warning in tulpe_source::summarize(grammar.warnings()) {
            tell(Progress::Warning(warning));
        }
        let learners = (0..self.jobs.max(1)).map(|_| Learner::new(&grammar, options.clone()));
        let mut learners = learners.collect::<Result<Vec<_>, _>>()?;
        let mut model = learners[0].new_model();
        let examples = examples::read(self, &grammar, &mut learners[0], &mut model, &mut tell)?;
        let every = HELD_OUT_EVERY.max(examples.len().div_ceil(MAX_HELD_OUT));
        let (mut held_out, mut taught) = (Vec::new(), Vec::new());
        for (index, example) in examples.iter().enumerate() {
            if index % every == every - 1 { held_out.push(example) } else { taught.push(example) }
        }
        let total = self.passes * taught.len() + held_out.len();
        let mut done = 0;
        let mut random = fastrand::Rng::with_seed(1);
        for pass in 1..=self.passes {
            random.shuffle(&mut taught);
            if pass == 1 {
                taught.sort_by_key(|example| example.sentence.tokens.len());
            }
            let mut report =
                PassReport { pass, learnt: [0, taught.len()], ..PassReport::default() };
            for batch in taught.chunks(BATCH) {
                report.learnt[0] += learn(batch, &mut learners, &mut model);
                done += batch.len();
                tell(Progress::Sentences(done, total));
            }
            if report.learnt[0] == 0 {
                return Err(
                    grammar.error("the grammar parses no sentence as the treebanks have it")
                );
            }
            let tested = Arc::new(model);
            for result in in_parallel(&held_out, &mut learners, |learner, example| {
                learner.test(example, &tested)
            }) {
                report.add(&result);
            }
            model = Arc::unwrap_or_clone(tested);
            tell(Progress::Pass(report));
        }
        // The held-out sentences have done their job, and are too few to waste.
        for batch in held_out.chunks(BATCH) {
            learn(batch, &mut learners, &mut model);
        }
        Ok(model.to_bytes())
    }
}

impl PassReport {
    fn add(&mut self, other: &Self) {
        for (sum, part) in [
            (&mut self.parsed, other.parsed),
            (&mut self.categories, other.categories),
            (&mut self.phrases, other.phrases),
            (&mut self.kept, other.kept),
        ] {
            *sum = [sum[0] + part[0], sum[1] + part[1]];
        }
    }
}

/// Lets a batch teach the model, and says how many of its sentences could.
fn learn(batch: &[&Example], learners: &mut [Learner], model: &mut Model) -> usize {
    let gradients =
        in_parallel(batch, learners, |learner, example| learner.gradient(example, model));
    for gradient in gradients.iter().flatten() {
        gradient.apply(model);
    }
    gradients.iter().flatten().count()
}
