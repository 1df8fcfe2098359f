//! Telling whether a file has changed.

use std::fs::{self, Metadata};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

/// What the file system said of a file at one time.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stamp {
    /// The file, as it was named.
    pub path: PathBuf,
    state: Option<State>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct State {
    size: u64,
    modified: SystemTime,
    /// On Unix, the inode's number and its change time, which no program can set back.
    inode: Option<(u64, SystemTime)>,
}

impl Stamp {
    /// The current state of a file.
    pub fn of(path: &Path) -> Self {
        let state = |file: Metadata| {
            Some(State { size: file.len(), modified: file.modified().ok()?, inode: inode(&file) })
        };
        Self { path: path.to_owned(), state: fs::metadata(path).ok().and_then(state) }
    }

    /// Whether the file is unchanged since the stamp was taken.
    pub fn holds(&self) -> bool {
        *self == Self::of(&self.path)
    }
}

#[cfg(unix)]
fn inode(file: &Metadata) -> Option<(u64, SystemTime)> {
    use std::os::unix::fs::MetadataExt;
    let since_epoch =
        Duration::new(file.ctime().try_into().ok()?, file.ctime_nsec().try_into().ok()?);
    Some((file.ino(), SystemTime::UNIX_EPOCH.checked_add(since_epoch)?))
}

#[cfg(not(unix))]
fn inode(_: &Metadata) -> Option<(u64, SystemTime)> {
    None
}
