//! Reading from the disk.

use std::fs::{self, File, Metadata};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use tulpe_source::{Diagnostic, FileKind, Files, Input};
use xxhash_rust::xxh3::xxh3_128;

use super::folder_of;

/// The machine's own files.
#[derive(Clone, Copy, Debug)]
pub struct Disk;

impl Disk {
    /// The disk, as readers take it.
    pub fn files() -> Arc<dyn Files> {
        Arc::new(Self)
    }
}

/// Opens a file of the disk, which may be gzipped.
pub fn open(path: &Path) -> Result<Input, Diagnostic> {
    Input::open(&Disk::files(), path)
}

impl Files for Disk {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + Send>> {
        Ok(Box::new(File::open(path)?))
    }

    fn kind(&self, path: &Path) -> Option<FileKind> {
        Some(match fs::metadata(path).ok()? {
            file if file.is_file() => FileKind::File,
            folder if folder.is_dir() => FileKind::Folder,
            _ => FileKind::Stream,
        })
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        Ok(folder.read_dir()?.flatten().map(|entry| entry.path()).collect())
    }

    fn identity(&self, path: &Path) -> PathBuf {
        let unsaved = || Some(folder_of(path).canonicalize().ok()?.join(path.file_name()?));
        let real = path.canonicalize().ok().or_else(unsaved);
        real.or_else(|| std::path::absolute(path).ok()).unwrap_or_else(|| path.to_owned())
    }

    fn version(&self, path: &Path) -> Option<u128> {
        let file = fs::metadata(path).ok()?;
        Some(xxh3_128(format!("{:?}", (file.len(), file.modified().ok(), inode(&file))).as_bytes()))
    }
}

/// The inode's number and its change time, which no program can set back.
#[cfg(unix)]
fn inode(file: &Metadata) -> impl std::fmt::Debug {
    use std::os::unix::fs::MetadataExt;
    (file.ino(), file.ctime(), file.ctime_nsec())
}

#[cfg(not(unix))]
fn inode(_: &Metadata) {}
