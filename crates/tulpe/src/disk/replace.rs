//! Giving a file new content, all at once.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

/// The folder that a file is in.
pub fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Gives `target` the content of `draft`. If the disk is full, `target` keeps its old content.
pub fn replace(target: &Path, mut draft: impl Read + Seek) -> io::Result<()> {
    if has_other_names(target) {
        return overwrite(OpenOptions::new().write(true).open(target)?, draft);
    }
    let mut named = tempfile::Builder::new()
        .prefix(".tulpe-")
        .make_in(folder_of(target), |path| File::create_new(path))?;
    if let Ok(existing) = fs::metadata(target) {
        named.as_file().set_permissions(existing.permissions())?;
    }
    draft.rewind()?;
    io::copy(&mut draft, named.as_file_mut())?;
    named.as_file().sync_all()?;
    named.persist(target)?;
    Ok(())
}

/// Writes over a file in place, since a rename would part it from its hard links. The file first
/// grows to its new size, which is the step that can fail, and only then loses its old bytes.
fn overwrite(mut file: File, mut draft: impl Read + Seek) -> io::Result<()> {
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

/// Whether a file exists, and has hard links.
pub fn has_other_names(file: &Path) -> bool {
    fs::metadata(file).is_ok_and(|file| has_hard_links(&file))
}

#[cfg(unix)]
fn has_hard_links(file: &Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(file) > 1
}

#[cfg(not(unix))]
fn has_hard_links(_: &Metadata) -> bool {
    false
}
