//! The disk: reading from it, and writing so that nothing is lost, whenever the program stops and
//! whoever else writes.

#![expect(clippy::disallowed_methods, clippy::disallowed_types, reason = "this is the disk")]

pub(crate) mod cache;
mod files;
mod locked;
mod replace;

use std::fs::DirBuilder;
use std::io;
use std::path::Path;

pub use self::files::{Disk, open};
pub(crate) use self::locked::LockedFile;
pub use self::replace::{folder_of, has_other_names, replace};

/// Makes a folder for the user's own data, and those above it, so that only the user can open them.
pub fn make_private_folder(folder: &Path) -> io::Result<()> {
    let mut builder = DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(folder)
}
