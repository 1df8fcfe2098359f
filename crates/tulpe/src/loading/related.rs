//! The files that belong to a project, whether or not they are read now and whether or not they exist.
//! Writers spare them, and the workbench watches them.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use tulpe_formats::manifest::{self, Manifest};
use tulpe_source::{Files, Home, Input};

use crate::disk::folder_of;
use crate::loading::model::TREEBANK;
use crate::{Grammar, Sources, Suite};

impl Sources {
    /// The files that these sources name, and those of the manifest in the grammar's folder: also the
    /// ones that these sources replace, and those of its tests. It does not load the grammar, so it
    /// lacks what the grammar's files include.
    pub fn named_files(&self) -> Vec<PathBuf> {
        let Self { grammar, lemmas, morphs, frames, types, model, tags, treebank, .. } = self;
        let named = [lemmas, morphs, frames, types, model, tags, treebank].into_iter().flatten();
        let mut files: Vec<_> = named.cloned().collect();
        let is_file = self.files.has_file(grammar);
        files.extend(is_file.then(|| grammar.clone()));
        let folder = if is_file { folder_of(grammar) } else { grammar };
        let manifest = manifest::is_named_as_one(grammar).then(|| grammar.clone());
        for manifest in
            manifest.into_iter().chain(manifest::FILE_NAMES.map(|name| folder.join(name)))
        {
            files.extend(listed_in(&self.files, &manifest).into_iter().flatten());
            files.push(manifest);
        }
        files
    }
}

fn listed_in(files: &Arc<dyn Files>, path: &Path) -> Option<Vec<PathBuf>> {
    let input = Input::open(files, Some(path).filter(|path| files.has_file(path))?).ok()?;
    let home = input.home().clone();
    let Manifest { grammar, lemmas, morphs, frames, types, model, tags, treebank, suite, .. } =
        Manifest::read(&input.read().ok()?).ok()?;
    let treebank = treebank.or(Some(TREEBANK.to_owned()));
    let listed = [Some(grammar), lemmas, morphs, frames, types, model, tags, treebank];
    let folder = &home.folder;
    let of_suite = suite.into_iter().flat_map(|suite| suite_files(&home, &suite));
    Some(listed.into_iter().flatten().map(|file| folder.join(file)).chain(of_suite).collect())
}

/// A suite, all that it includes, and its baseline.
fn suite_files(home: &Home, name: &str) -> Vec<PathBuf> {
    match home.open(name).and_then(Suite::read) {
        Ok(suite) => suite.files().iter().cloned().chain(suite.baseline()).collect(),
        Err(_) => vec![home.folder.join(name)],
    }
}

impl Grammar {
    /// The stored files that it was read from.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.0.stamps.iter().filter(|stamp| stamp.is_stored()).map(|stamp| stamp.path.as_path())
    }

    /// The files that its [test](crate::Testing) reads, as they are named now. They need not exist.
    pub fn test_files(&self) -> Vec<PathBuf> {
        let mut files = match &self.0.suite {
            Some((home, name)) if home.is_stored() => suite_files(home, name),
            _ => Vec::new(),
        };
        files.extend(self.treebank().map(Path::to_owned));
        files
    }
}
