//! The one way to a file for output. It refuses a file that the run reads, or writes for another purpose.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use same_file::Handle;
use tulpe::disk::folder_of;
use tulpe::{Grammar, Sources};

use super::{Content, Output, Target};

#[derive(Default)]
pub(crate) struct Guard {
    inputs: Vec<PathBuf>,
    /// What each file is written for, by its real path. Such a file need not exist yet.
    outputs: HashMap<PathBuf, String>,
}

impl Guard {
    /// A guard for the files that `sources` name, and for those of the project in the current folder.
    pub(crate) fn new(sources: &Sources) -> Self {
        let mut inputs = sources.named_files();
        inputs.extend(Sources::new(".").named_files());
        Self { inputs, outputs: HashMap::new() }
    }

    /// Adds the files that a grammar has turned out to read, and those of its tests.
    pub(crate) fn with_grammar(mut self, grammar: &Grammar) -> Self {
        self.protect(grammar.files());
        self.protect(grammar.test_files());
        self
    }

    pub(crate) fn protect(&mut self, files: impl IntoIterator<Item = impl AsRef<Path>>) {
        self.inputs.extend(files.into_iter().map(|file| file.as_ref().to_owned()));
    }

    /// Allows the run to write a file of the project, because making that file is its job.
    pub(crate) fn release(&mut self, file: &Path) {
        self.inputs.retain(|input| !is_same(input, file));
    }

    /// Opens a file for output, or without one standard output. `role` says what the file is for, such as
    /// `-o`. A file may be written again for the same role.
    pub(crate) fn create(
        &mut self,
        path: Option<&Path>,
        role: &str,
        content: Content,
    ) -> anyhow::Result<Output> {
        let name = path.unwrap_or(Path::new("-")).display();
        let unwritable = || format!("{name}: cannot be written");
        let target = Target::of(path).with_context(unwritable)?;
        if let Target::File(file) = &target {
            let is_standard_input = Handle::from_path(file)
                .is_ok_and(|file| Handle::stdin().is_ok_and(|input| input == file));
            if is_standard_input || self.inputs.iter().any(|input| is_same(input, file)) {
                bail!("{name}: this file is an input, or belongs to the project; write to another");
            }
            if let Some(other) = self.role_of(file).filter(|&other| other != role) {
                bail!("{name}: {other} and {role} name the same file");
            }
            self.outputs.insert(real_path(file), role.to_owned());
        }
        Output::open(target, content).with_context(unwritable)
    }

    fn role_of(&self, file: &Path) -> Option<&str> {
        // A batch may write thousands of files, so they are compared one by one only if they might be
        // one file under two names.
        let by_identity = || {
            let mut outputs = self.outputs.iter().filter(|_| tulpe::disk::has_other_names(file));
            outputs.find(|(output, _)| is_same(output, file)).map(|(_, role)| role)
        };
        self.outputs.get(&real_path(file)).or_else(by_identity).map(String::as_str)
    }
}

/// Whether two paths lead to one file, or will once it is made.
fn is_same(one: &Path, other: &Path) -> bool {
    // Opening a pipe could keep us waiting.
    if one.is_file() && other.is_file() {
        return same_file::is_same_file(one, other).unwrap_or(false);
    }
    !one.exists() && !other.exists() && real_path(one) == real_path(other)
}

/// The path without links and detours, also of a file that does not exist yet.
fn real_path(file: &Path) -> PathBuf {
    let in_folder = || Some(folder_of(file).canonicalize().ok()?.join(file.file_name()?));
    file.canonicalize().ok().or_else(in_folder).unwrap_or_else(|| file.to_owned())
}
