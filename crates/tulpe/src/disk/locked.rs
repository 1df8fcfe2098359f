//! Changing a file that other programs may change at the same time.

use std::fs::{File, OpenOptions};
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};

use same_file::Handle;
use tulpe_source::{Diagnostic, Input};

/// A file that no other tulpe can change until this is dropped.
pub(crate) struct LockedFile {
    name: String,
    /// The path without symbolic links.
    path: PathBuf,
    file: File,
}

impl LockedFile {
    /// Waits until the file is free. A file that is missing is made.
    pub(crate) fn open(path: &Path) -> Result<Self, Diagnostic> {
        let name = path.display().to_string();
        let (file, path) = lock(path).map_err(|error| unwritable(&name, &error))?;
        Ok(Self { name, path, file })
    }

    pub(crate) fn read(&mut self) -> Result<Input, Diagnostic> {
        let mut bytes = Vec::new();
        self.file.read_to_end(&mut bytes).map_err(|error| unwritable(&self.name, &error))?;
        Ok(Input::new(&self.name, Cursor::new(bytes)))
    }

    /// The file gets all of its new content, or stays as it is.
    pub(crate) fn replace(self, content: &[u8]) -> Result<(), Diagnostic> {
        super::replace(&self.path, Cursor::new(content))
            .map_err(|error| unwritable(&self.name, &error))
    }
}

fn lock(path: &Path) -> io::Result<(File, PathBuf)> {
    match path.metadata() {
        Ok(file) if !file.is_file() => return Err(io::Error::other("this is not a plain file")),
        Ok(file) if file.permissions().readonly() => {
            return Err(io::Error::other("the file is read-only"));
        }
        _ => {}
    }
    loop {
        let file = OpenOptions::new().read(true).append(true).create(true).open(path)?;
        file.lock()?;
        // Whoever had the lock may have put a new file in the place of this one.
        if Handle::from_file(file.try_clone()?)? == Handle::from_path(path)? {
            return Ok((file, path.canonicalize()?));
        }
    }
}

fn unwritable(name: &str, error: &io::Error) -> Diagnostic {
    Diagnostic::in_file(name, format!("cannot be written: {error}"))
}
