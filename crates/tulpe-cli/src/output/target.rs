//! What a path given with `-o` stands for.

use std::fs::{self, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};

use tulpe::disk::folder_of;

/// At most this many symbolic links are followed, about as many as the operating system follows.
const MAX_LINKS: usize = 40;

/// Where output goes.
pub(crate) enum Target {
    StandardOutput,
    StandardError,
    /// A device, a pipe or an open descriptor, which is added to as the output comes.
    Stream(PathBuf),
    /// A file that gets all the output at once. Symbolic links to it have been resolved.
    File(PathBuf),
}

impl Target {
    pub(crate) fn of(path: Option<&Path>) -> io::Result<Self> {
        let Some(mut path) = path.filter(|&path| path != "-").map(Path::to_owned) else {
            return Ok(Self::StandardOutput);
        };
        for _ in 0..MAX_LINKS {
            match descriptor(&path) {
                Some(1) => return Ok(Self::StandardOutput),
                Some(2) => return Ok(Self::StandardError),
                Some(_) => return Ok(Self::Stream(path)),
                None => {}
            }
            match fs::read_link(&path) {
                Ok(next) => path = folder_of(&path).join(next),
                Err(_) => return Self::of_final(path),
            }
        }
        Err(io::Error::other("its links lead in a circle"))
    }

    fn of_final(path: PathBuf) -> io::Result<Self> {
        match fs::metadata(&path) {
            Ok(existing) if !existing.is_file() => Ok(Self::Stream(path)),
            // A rename would replace even a read-only file, so the permission is checked here.
            Ok(existing) if existing.permissions().readonly() => {
                Err(io::Error::other("the file is read-only"))
            }
            Ok(_) => OpenOptions::new().write(true).open(&path).map(|_| Self::File(path)),
            Err(_) => Ok(Self::File(path)),
        }
    }
}

/// The number of a path such as `/dev/fd/3` or `/proc/self/fd/1`.
fn descriptor(path: &Path) -> Option<u32> {
    let folder = fs::canonicalize(folder_of(path)).ok()?;
    let lists_descriptors =
        folder.ends_with("fd") && (folder.starts_with("/proc") || folder.starts_with("/dev"));
    if !lists_descriptors {
        return None;
    }
    path.file_name()?.to_str()?.parse().ok()
}
