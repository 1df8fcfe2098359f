//! The classes behind a grammar's trees.

use std::sync::{Arc, OnceLock};

use tulpe_forest::Budget;
use tulpe_formats::{Content, Log, Syntax};
use tulpe_metagrammar::{Entry, Metagrammar};
use tulpe_source::{Origin, normalize};

use crate::loading::grammar::Rules;
use crate::{Diagnostic, Finding, Grammar, Sources, Spot};

const MAX_CLASHES_TRACED: usize = 3;

/// The metagrammars behind a grammar. They are read on first use, since parsing needs no classes
/// and a cached grammar has none.
#[derive(Debug)]
pub(crate) struct Origins {
    sources: Sources,
    trees: OnceLock<Result<Arc<Metagrammar>, Diagnostic>>,
    /// The metagrammars of the word forms and of the lemmas, each with all its entries.
    lexicons: OnceLock<Vec<(Arc<Metagrammar>, Vec<Entry>)>>,
}

impl Origins {
    pub(crate) fn new(sources: &Sources) -> Self {
        Self { sources: sources.clone(), trees: OnceLock::new(), lexicons: OnceLock::new() }
    }

    /// The metagrammar of the trees.
    pub(crate) fn metagrammar(&self) -> Result<Arc<Metagrammar>, Diagnostic> {
        self.trees.get_or_init(|| self.read(Content::Trees)).clone()
    }

    pub(crate) fn budget(&self) -> Budget {
        self.sources.budget()
    }

    fn read(&self, content: Content) -> Result<Arc<Metagrammar>, Diagnostic> {
        let files = self.sources.open(&mut Log::default())?.files;
        let file =
            files.into_iter().find(|file| file.syntax == Some(Syntax::Metagrammar(Some(content))));
        let file = file.ok_or_else(|| self.sources.error("only a metagrammar has classes"))?;
        let metagrammar = Metagrammar::read(file.input, &self.budget());
        if let Some(error) = metagrammar.report().first_error() {
            return Err(error.clone());
        }
        Ok(Arc::new(metagrammar))
    }

    fn lexicons(&self) -> &[(Arc<Metagrammar>, Vec<Entry>)] {
        let compile = |content| {
            let metagrammar = self.read(content).ok()?;
            let entries =
                metagrammar.compile(&metagrammar.families(), &self.budget()).ok()?.concat();
            Some((metagrammar, entries))
        };
        self.lexicons.get_or_init(|| {
            [Content::Morphs, Content::Lemmas].into_iter().filter_map(compile).collect()
        })
    }
}

/// A value that clashes, and where it is.
struct Suspect<'a> {
    value: &'a str,
    feature: &'a str,
    spot: &'a Spot,
    family: &'a str,
}

/// Adds the class and the line that put each clashing value where it is.
pub(crate) fn trace_clashes(grammar: &Grammar, finding: &mut Finding) {
    let (Some(origins), Rules::Trees(trees)) = (&grammar.0.classes, &grammar.0.rules) else {
        return;
    };
    let mut lines = Vec::new();
    for clash in finding.clashes.iter().take(MAX_CLASHES_TRACED) {
        let feature = clash.path.rsplit('.').next().unwrap_or_default();
        for (value, spot) in &clash.values {
            let Some(&family) = trees.sets()[spot.instance.set as usize].families.first() else {
                continue;
            };
            let suspect = Suspect { value, feature, spot, family: &trees.symbols()[family] };
            let in_tree = suspect.in_tree(origins).filter(|lines| !lines.is_empty());
            lines.extend(in_tree.unwrap_or_else(|| suspect.in_lexicon(origins)));
        }
    }
    for (line, origin) in lines {
        let line = format!("{line}, at {}", finding.add_location(&origin));
        if !finding.details.contains(&line) {
            finding.details.push(line);
        }
    }
}

impl Suspect<'_> {
    fn in_tree(&self, origins: &Origins) -> Option<Vec<(String, Origin)>> {
        let metagrammar = origins.metagrammar().ok()?;
        let entries =
            metagrammar.compile(&[metagrammar.class(self.family)?], &origins.budget()).ok()?;
        let locate = |entry| Some((entry, node_at(entry, &self.spot.tree, &self.spot.address)?));
        let (entry, node) = entries[0].iter().find_map(locate)?;
        Some(self.lines(&metagrammar, entry, Some(node)))
    }

    /// Traces the value in the lexicon. The word forms come first, and say which lemmas to look at.
    fn in_lexicon(&self, origins: &Origins) -> Vec<(String, Origin)> {
        let mut lines = Vec::new();
        let mut lemmas = Vec::new();
        let word = self.spot.word.as_ref().map(|(word, _)| word.to_lowercase());
        for (metagrammar, entries) in origins.lexicons() {
            for entry in entries {
                let field = |name| metagrammar.field(entry, name);
                let is_form = word.is_some()
                    && field("morph").map(|form| normalize(form).to_lowercase()) == word;
                if is_form {
                    lemmas.extend(field("lemma"));
                }
                let is_lemma = field("fam") == Some(self.family)
                    && field("entry").is_some_and(|lemma| lemmas.contains(&lemma));
                if is_form || is_lemma {
                    lines.extend(self.lines(metagrammar, entry, None));
                }
            }
        }
        lines
    }

    fn lines(
        &self,
        metagrammar: &Metagrammar,
        entry: &Entry,
        node: Option<(usize, usize)>,
    ) -> Vec<(String, Origin)> {
        let constants: Vec<_> = self.value.split('|').collect();
        let sources = metagrammar.sources_of(entry, node, self.feature, &constants).into_iter();
        let lines = sources.map(|(class, at)| {
            let class = metagrammar.class_name(class);
            (format!("{} comes from the class `{class}`", self.value), at)
        });
        lines.collect()
    }
}

/// Finds the entry's tree called `name` and its node at a Gorn address, and gives both indices.
pub(crate) fn node_at(entry: &Entry, name: &str, address: &str) -> Option<(usize, usize)> {
    let tree = entry.trees.iter().position(|tree| normalize(&entry.tree_name(tree)) == name)?;
    let nodes = &entry.trees[tree].nodes;
    let mut steps =
        address.split('.').filter_map(|step| step.parse::<usize>().ok()?.checked_sub(1));
    let node = steps.try_fold(0, |mother, step| {
        (0..nodes.len()).filter(|&node| nodes[node].mother == Some(mother)).nth(step)
    })?;
    Some((tree, node))
}
