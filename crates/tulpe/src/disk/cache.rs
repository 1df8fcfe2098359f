//! Compiled grammars on disk.
//!
//! An entry is used only by the build that wrote it, and only while every file that it was made
//! from has the same bytes. Whatever goes wrong here, the grammar is simply read again.

use std::fmt::Debug;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use findshlibs::{Avma, Segment, SharedLibrary, TargetSharedLibrary};
use serde::{Deserialize, Serialize};
use tulpe_formats::{Content, Log};
use tulpe_grammar::Grammar;
use tulpe_source::{Diagnostic, Files};
use xxhash_rust::xxh3::{xxh3_64, xxh3_128};

use crate::Stamp;
use crate::loading::sources;
use crate::loading::stamps::Recorder;

/// The cache keeps this many grammars, and removes the oldest ones beyond that.
const MAX_ENTRIES: usize = 20;
const ENDING: &str = "compiled";

/// A grammar that is small and loads fast is not worth an entry.
pub(crate) fn is_worthwhile(files: &[Stamp], load_time: Duration) -> bool {
    let sizes = files.iter().filter_map(|stamp| stamp.path.metadata().ok()).map(|file| file.len());
    load_time > Duration::from_millis(15) || sizes.sum::<u64>() > 500_000
}

/// The file of one grammar in the cache. It has a checksum, a [`Header`] and the grammar.
pub(crate) struct CacheFile(PathBuf);

#[derive(Deserialize, Serialize)]
struct Header {
    build: String,
    /// The grammar's files, each with the hash of its content. An optional file that is absent has none.
    files: Vec<(PathBuf, Option<u128>)>,
    contents: Vec<Content>,
    warnings: Vec<Diagnostic>,
}

impl CacheFile {
    /// Names the entry for these files and settings. Gives `None` unless all inputs are regular files.
    pub(crate) fn new(
        folder: &Path,
        files: &[sources::File],
        settings: impl Debug,
    ) -> Option<Self> {
        let file_key = |sources::File { content, input, syntax }: &sources::File| {
            let path = input.path().filter(|path| input.home().files.version(path).is_some())?;
            Some(format!("{content:?} {syntax:?} {path:?} {:?}", std::path::absolute(path).ok()?))
        };
        let key =
            format!("{settings:?} {}", files.iter().map(file_key).collect::<Option<String>>()?);
        Some(Self(folder.join(format!("{:032x}.{ENDING}", xxh3_128(key.as_bytes())))))
    }

    pub(crate) fn read(
        &self,
        files: &Arc<dyn Files>,
        recorder: &Recorder,
        log: &mut Log,
    ) -> Option<Grammar> {
        let bytes = fs::read(&self.0).ok()?;
        let (checksum, content) = bytes.split_first_chunk()?;
        if u64::from_le_bytes(*checksum) != xxh3_64(content) {
            return None;
        }
        let (header, rest) = postcard::take_from_bytes::<Header>(content).ok()?;
        let stamps: Vec<_> = header.files.iter().map(|(path, _)| Stamp::of(files, path)).collect();
        let is_current = header.build == build()?
            && stamps.iter().zip(&header.files).all(|(stamp, (_, hash))| stamp.hash() == *hash);
        if !is_current {
            return None;
        }
        let grammar = postcard::from_bytes(rest).ok()?;
        stamps.into_iter().for_each(|stamp| recorder.add(stamp));
        log.contents = header.contents;
        log.diagnostics = header.warnings;
        Some(grammar)
    }

    pub(crate) fn write(&self, grammar: &Grammar, stamps: &[Stamp], log: &Log) -> Option<()> {
        let folder = self.0.parent()?;
        crate::disk::make_private_folder(folder).ok()?;
        let mut draft = tempfile::NamedTempFile::new_in(folder).ok()?;
        let files = stamps
            .iter()
            .map(|stamp| match stamp.hash() {
                None if stamp.exists() => None,
                hash => Some((stamp.path.clone(), hash)),
            })
            .collect::<Option<_>>()?;
        // If a file has changed since it was read, its hash is not that of the bytes that were read.
        if !stamps.iter().all(Stamp::holds) {
            return None;
        }
        let header = Header {
            build: build()?,
            files,
            contents: log.contents.clone(),
            warnings: log.diagnostics.clone(),
        };
        let content = postcard::to_stdvec(&(header, grammar)).ok()?;
        draft.write_all(&xxh3_64(&content).to_le_bytes()).ok()?;
        draft.write_all(&content).ok()?;
        draft.persist(&self.0).ok()?;
        remove_oldest(folder)
    }
}

/// Identifies this code, by a text that changes with every build.
fn build() -> Option<String> {
    let binary = fs::metadata(own_file().or_else(|| std::env::current_exe().ok())?).ok()?;
    Some(format!("{} {} {:?}", env!("CARGO_PKG_VERSION"), binary.len(), binary.modified().ok()?))
}

/// The file that this code was loaded from. In a module of an interpreter, that is not the program.
fn own_file() -> Option<PathBuf> {
    let address = Avma(own_file as fn() -> _ as usize);
    let mut file = None;
    TargetSharedLibrary::each(|library| {
        if library
            .segments()
            .any(|segment| segment.is_load() && segment.contains_avma(library, address))
        {
            file = Some(PathBuf::from(library.name()));
        }
    });
    file.filter(|file| file.is_absolute())
}

fn remove_oldest(folder: &Path) -> Option<()> {
    let paths = folder.read_dir().ok()?.flatten().map(|entry| entry.path());
    let mut entries: Vec<_> =
        paths.filter(|path| path.extension().is_some_and(|ending| ending == ENDING)).collect();
    entries.sort_by_cached_key(|path| path.metadata().and_then(|file| file.modified()).ok());
    for path in entries.iter().rev().skip(MAX_ENTRIES) {
        fs::remove_file(path).ok()?;
    }
    Some(())
}
