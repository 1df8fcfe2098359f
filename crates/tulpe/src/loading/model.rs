//! Reading the model and the table of tags that go with a grammar.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use tulpe_formats::Log;
use tulpe_formats::manifest::Manifest;
use tulpe_grammar::{Grammar, similar};
use tulpe_ranking::{Model, TagMap};
use tulpe_source::{Diagnostic, Home, Input, normalize};

use crate::Sources;

/// Where a project keeps parses, unless its manifest names another file.
pub(super) const TREEBANK: &str = "kept.treebank";

/// What a grammar has for ranking its parses.
#[derive(Clone, Debug, Default)]
pub(crate) struct RankingFiles {
    pub(crate) model: Option<Arc<Model>>,
    pub(crate) tags: TagMap,
    /// The file of its kept parses.
    pub(crate) treebank: Option<PathBuf>,
}

impl RankingFiles {
    pub(crate) fn load(
        grammar: &Grammar,
        sources: &Sources,
        files: &Arc<dyn tulpe_source::Files>,
        manifest: &Manifest,
        home: Option<&Home>,
        log: &mut Log,
    ) -> Result<Self, Diagnostic> {
        let open = |named: Option<&Path>, key, listed: &Option<String>| match (
            named,
            home.zip(listed.as_ref()),
        ) {
            (Some(path), _) => Input::open(files, path).map(Some),
            (None, Some((home, file))) => {
                home.open(file).map(Some).map_err(|error| manifest.error(key, error.to_string()))
            }
            (None, None) => Ok(None),
        };
        let mut ranking = Self::default();
        if !sources.is_for_training
            && let Some(input) = open(sources.model.as_deref(), "model", &manifest.model)?
        {
            let model = read_model(input.limited(sources.max_file_size), grammar, log)?;
            ranking.tags = model.tags.clone();
            ranking.model = Some(Arc::new(model));
        }
        if let Some(input) = open(sources.tags.as_deref(), "tags", &manifest.tags)? {
            ranking.tags =
                TagMap::read(&input.read()?, |category| unknown_category(category, grammar))?;
        }
        ranking.treebank = match home {
            // A bundled grammar, or one in memory, has no folder to write to.
            Some(home) if sources.treebank.is_none() && home.is_stored() => {
                Some(home.folder.join(manifest.treebank.as_deref().unwrap_or(TREEBANK)))
            }
            _ => sources.treebank.clone(),
        };
        Ok(ranking)
    }
}

/// Warns if the grammar and the model do not have the same trees.
fn read_model(mut input: Input, grammar: &Grammar, log: &mut Log) -> Result<Model, Diagnostic> {
    let model = Model::from_bytes(&input.peek(u64::MAX)?)
        .map_err(|cause| Diagnostic::in_file(input.name(), cause))?;
    let [known, shared, own] = model.trees_in(grammar);
    if shared < known.max(own) {
        let message = format!(
            "this model applies to {shared} of the grammar's {own} trees, and knows {} that are gone; train it again for the rest",
            known - shared
        );
        log.warn([Diagnostic::in_file(input.name(), message)]);
    }
    Ok(model)
}

fn unknown_category(category: &str, grammar: &Grammar) -> Option<String> {
    let all = || {
        grammar
            .sets()
            .iter()
            .flat_map(|set| set.categories())
            .map(|known| &grammar.symbols()[known])
    };
    if all().any(|known| known == normalize(category)) {
        return None;
    }
    let hint = similar(category, all())
        .first()
        .map_or(String::new(), |near| format!("; did you mean `{near}`?"));
    Some(format!("no tree has the category `{category}`{hint}"))
}
