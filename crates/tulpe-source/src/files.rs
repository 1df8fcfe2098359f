//! Where a project's files come from.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::io::{self, Cursor, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

/// Some files: the disk, [memory](Memory), or one over the other. Every reader gets its files here.
pub trait Files: Debug + Send + Sync {
    /// The bytes of a file, as a stream, because a grammar's XML may be large.
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + Send>>;

    /// What is at a path, if anything is.
    fn kind(&self, path: &Path) -> Option<FileKind>;

    /// The paths of what a folder holds.
    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>>;

    /// A path that is the same however a file is reached.
    fn identity(&self, path: &Path) -> PathBuf;

    /// A number that changes whenever a stored file does. What is only in memory has none.
    fn version(&self, path: &Path) -> Option<u128>;

    /// Whether there is a plain file at a path.
    fn has_file(&self, path: &Path) -> bool {
        self.kind(path) == Some(FileKind::File)
    }
}

/// What a path leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    /// A plain file.
    File,
    /// A folder.
    Folder,
    /// A pipe or a device, which can be read only once and may keep its reader waiting.
    Stream,
}

/// Files in memory, maybe over others that they hide, as an editor's unsaved buffers do.
#[derive(Clone, Debug, Default)]
pub struct Memory {
    files: BTreeMap<PathBuf, Arc<[u8]>>,
    below: Option<Arc<dyn Files>>,
}

impl Memory {
    /// No files of its own yet, over some others.
    pub fn over(below: Arc<dyn Files>) -> Self {
        Self { files: BTreeMap::new(), below: Some(below) }
    }

    /// The same files, and one with this content.
    pub fn with(mut self, path: impl AsRef<Path>, content: impl AsRef<[u8]>) -> Self {
        self.files.insert(without_dots(path.as_ref()), content.as_ref().into());
        self
    }

    fn own(&self, path: &Path) -> Option<&Arc<[u8]>> {
        self.files.get(&without_dots(path)).or_else(|| {
            let mut namesakes =
                self.files.iter().filter(|(own, _)| own.file_name() == path.file_name());
            Some(namesakes.find(|(own, _)| self.identity(own) == self.identity(path))?.1)
        })
    }

    /// The names of its own files and folders that are directly in a folder.
    fn own_in(&self, folder: &Path) -> impl Iterator<Item = PathBuf> {
        let folder = self.identity(folder);
        self.files.keys().filter_map(move |own| {
            Some(self.identity(own).strip_prefix(&folder).ok()?.iter().next()?.into())
        })
    }
}

impl Files for Memory {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + Send>> {
        match (self.own(path), &self.below) {
            (Some(content), _) => Ok(Box::new(Cursor::new(Arc::clone(content)))),
            (None, Some(below)) => below.open(path),
            (None, None) => Err(io::ErrorKind::NotFound.into()),
        }
    }

    fn kind(&self, path: &Path) -> Option<FileKind> {
        let own = self.own(path).map(|_| FileKind::File);
        own.or_else(|| self.below.as_ref()?.kind(path))
            .or_else(|| self.own_in(path).next().map(|_| FileKind::Folder))
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        let mut paths = match &self.below {
            Some(below) if below.kind(folder).is_some() => below.list(folder)?,
            _ => Vec::new(),
        };
        paths.extend(self.own_in(folder).map(|name| folder.join(name)));
        paths.sort();
        paths.dedup();
        Ok(paths)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        self.below.as_ref().map_or_else(|| without_dots(path), |below| below.identity(path))
    }

    fn version(&self, path: &Path) -> Option<u128> {
        self.below.as_ref().filter(|_| self.own(path).is_none())?.version(path)
    }
}

fn without_dots(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if plain.file_name().is_some() => _ = plain.pop(),
            other => plain.push(other),
        }
    }
    plain
}
