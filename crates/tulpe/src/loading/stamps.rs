//! Noting which files a grammar is read from, to tell later whether one has changed.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use tulpe_source::{FileKind, Files};
use xxhash_rust::xxh3::Xxh3;

/// A file as it was at one time. It need not have existed.
#[derive(Clone, Debug)]
pub struct Stamp {
    /// The file, as it was named.
    pub path: PathBuf,
    files: Arc<dyn Files>,
    version: Option<u128>,
}

impl Stamp {
    /// The file as it is now.
    pub fn of(files: &Arc<dyn Files>, path: &Path) -> Self {
        Self { path: path.to_owned(), files: Arc::clone(files), version: files.version(path) }
    }

    /// Whether the file is unchanged.
    pub fn holds(&self) -> bool {
        self.version == self.files.version(&self.path)
    }

    /// Whether the file existed, and not just in memory.
    pub(crate) fn is_stored(&self) -> bool {
        self.version.is_some()
    }

    pub(crate) fn exists(&self) -> bool {
        self.files.kind(&self.path).is_some()
    }

    /// A hash of what the file holds now, if it is a plain one.
    pub(crate) fn hash(&self) -> Option<u128> {
        let path = Some(&self.path).filter(|path| self.files.has_file(path))?;
        let mut hasher = Xxh3::new();
        let mut file = io::BufReader::with_capacity(1 << 16, self.files.open(path).ok()?);
        io::copy(&mut file, &mut hasher).ok().map(|_| hasher.digest128())
    }
}

/// Files that note each attempt to open one of them. A file that is missing is noted too, because
/// the grammar may change once it appears.
#[derive(Debug)]
pub(crate) struct Recorder {
    files: Arc<dyn Files>,
    stamps: Mutex<indexmap::IndexMap<PathBuf, Stamp>>,
}

impl Recorder {
    pub(crate) fn over(files: &Arc<dyn Files>) -> Arc<Self> {
        Arc::new(Self { files: Arc::clone(files), stamps: Mutex::default() })
    }

    /// Notes a file, unless it has been noted.
    pub(crate) fn add(&self, stamp: Stamp) {
        let mut stamps = self.stamps.lock().unwrap_or_else(PoisonError::into_inner);
        stamps.entry(self.identity(&stamp.path)).or_insert(stamp);
    }

    pub(crate) fn stamps(&self) -> Vec<Stamp> {
        self.stamps.lock().unwrap_or_else(PoisonError::into_inner).values().cloned().collect()
    }
}

impl Files for Recorder {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + Send>> {
        self.add(Stamp::of(&self.files, path));
        self.files.open(path)
    }

    fn kind(&self, path: &Path) -> Option<FileKind> {
        self.files.kind(path)
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        self.files.list(folder)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        self.files.identity(path)
    }

    fn version(&self, path: &Path) -> Option<u128> {
        self.files.version(path)
    }
}
