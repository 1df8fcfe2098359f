//! What a path given with `-o` stands for, and how it gets its new content.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, Seek, SeekFrom};
use std::path::{Path, PathBuf};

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

pub(super) fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Gives `target` the content of `draft`. If the disk is full, `target` keeps its old content.
pub(super) fn replace(target: &Path, mut draft: File) -> io::Result<()> {
    let existing = fs::metadata(target).ok();
    if existing.as_ref().is_some_and(has_hard_links) {
        return overwrite(OpenOptions::new().write(true).open(target)?, draft);
    }
    let mut named = tempfile::Builder::new()
        .prefix(".tulpe-")
        .make_in(folder_of(target), |path| File::create_new(path))?;
    if let Some(existing) = existing {
        named.as_file().set_permissions(existing.permissions())?;
    }
    draft.rewind()?;
    io::copy(&mut draft, named.as_file_mut())?;
    named.persist(target)?;
    Ok(())
}

/// Writes over a file in place, since a rename would part it from its hard links. The file first
/// grows to its new size, which is the step that can fail, and only then loses its old bytes.
fn overwrite(mut file: File, mut draft: File) -> io::Result<()> {
    let old_length = file.seek(SeekFrom::End(0))?;
    draft.seek(SeekFrom::Start(old_length))?;
    if let Err(error) = io::copy(&mut draft, &mut file) {
        return file.set_len(old_length).and(Err(error));
    }
    file.rewind()?;
    draft.rewind()?;
    let length = io::copy(&mut draft, &mut file)?;
    file.set_len(length)
}

#[cfg(unix)]
fn has_hard_links(file: &Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(file) > 1
}

#[cfg(not(unix))]
fn has_hard_links(_: &Metadata) -> bool {
    false
}
