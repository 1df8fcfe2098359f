//! Named streams of bytes.

use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use flate2::bufread::MultiGzDecoder;

use crate::decoder::CHUNK;
use crate::{Decoder, Diagnostic, Encoding, FileKind, Files, Memory, normalize};

/// A file, or something else that can be read and has a name to show.
pub struct Input {
    pub(crate) name: Arc<str>,
    pub(crate) bytes: Box<dyn Read + Send>,
    home: Home,
    path: Option<PathBuf>,
    /// Whether all its bytes are at hand, unlike those of a pipe.
    pub(crate) is_file: bool,
    /// The most bytes that it may have after decompression.
    pub(crate) max_bytes: u64,
    /// The encoding to use if the bytes are neither UTF-8 nor UTF-16.
    pub(crate) encoding: Option<Encoding>,
}

/// The whole text of a file, as it is written.
#[derive(Clone, Debug)]
pub struct Source {
    /// The name that messages use.
    pub name: Arc<str>,
    /// The decoded text, in which every line break is `\n`.
    pub text: Arc<str>,
    /// What was guessed about its encoding.
    pub warning: Option<Diagnostic>,
}

/// Where to look for the files that another file names.
#[derive(Clone, Debug)]
pub struct Home {
    /// The files to look among.
    pub files: Arc<dyn Files>,
    /// The folder that names are relative to.
    pub folder: PathBuf,
}

impl Home {
    /// Whether the folder is on the disk, and not bundled or only in memory.
    pub fn is_stored(&self) -> bool {
        // The folder of a bare file name is the empty path, which names nothing.
        self.files.version(&self.folder.join(".")).is_some()
    }

    /// Opens the file of this name.
    pub fn open(&self, file: &str) -> Result<Input, Diagnostic> {
        let spellings = [self.folder.join(file), self.folder.join(&*normalize(file))];
        let found = spellings.iter().find_map(|path| Some((path, self.files.kind(path)?)));
        match found {
            Some((path, FileKind::File)) => Input::open(&self.files, path),
            // A pipe or a device could keep the reader waiting for ever.
            Some((path, _)) => {
                Err(Diagnostic::in_file(&path.display().to_string(), "this is not a plain file"))
            }
            None => Input::open(&self.files, &spellings[0]),
        }
    }
}

impl Input {
    /// The default limit on a file's size.
    pub const MAX_BYTES: u64 = 500_000_000;

    /// Opens a file, which may be gzipped.
    pub fn open(files: &Arc<dyn Files>, path: &Path) -> Result<Self, Diagnostic> {
        let name = path.display().to_string();
        let unreadable = |error| unreadable(&name, &error);
        let mut file = BufReader::with_capacity(CHUNK, files.open(path).map_err(unreadable)?);
        let is_gzipped = file.fill_buf().map_err(unreadable)?.starts_with(&[0x1f, 0x8b]);
        let input = if is_gzipped {
            Self::new(&name, MultiGzDecoder::new(file))
        } else {
            Self::new(&name, file)
        };
        let home =
            Home { files: Arc::clone(files), folder: path.parent().unwrap_or(path).to_owned() };
        Ok(Self { home, path: Some(path.to_owned()), is_file: files.has_file(path), ..input })
    }

    /// An input that reads from any stream. It can include no files until it has a [home](Self::at_home).
    pub fn new(name: &str, bytes: impl Read + Send + 'static) -> Self {
        Self {
            name: name.into(),
            bytes: Box::new(bytes),
            home: Home { files: Arc::new(Memory::default()), folder: PathBuf::new() },
            path: None,
            is_file: false,
            max_bytes: Self::MAX_BYTES,
            encoding: None,
        }
    }

    /// Sets where to look for the files that it names.
    pub fn at_home(self, home: Home) -> Self {
        Self { home, ..self }
    }

    /// Sets the limit on the input's size.
    pub fn limited(self, max_bytes: u64) -> Self {
        Self { max_bytes, ..self }
    }

    /// Sets the encoding for text that is not UTF-8, unless the input has one already.
    pub fn encoded(self, encoding: Option<Encoding>) -> Self {
        Self { encoding: self.encoding.or(encoding), ..self }
    }

    /// A function that opens the files that this one names, with the same limit and encoding.
    pub fn includer(&self) -> impl Fn(&str) -> Result<Self, Diagnostic> + use<> {
        let (home, max_bytes, encoding) = (self.home.clone(), self.max_bytes, self.encoding);
        move |file| Ok(home.open(file)?.limited(max_bytes).encoded(encoding))
    }

    /// The name that messages use.
    pub fn name(&self) -> &Arc<str> {
        &self.name
    }

    /// Its file, if it has one.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// A path that is the same however its file was reached.
    pub fn identity(&self) -> PathBuf {
        self.path().map_or_else(|| (*self.name).into(), |path| self.home.files.identity(path))
    }

    /// Where to look for the files that this input names.
    pub fn home(&self) -> &Home {
        &self.home
    }

    /// Returns the first bytes without consuming them.
    pub fn peek(&mut self, count: u64) -> Result<Vec<u8>, Diagnostic> {
        let mut start = Vec::new();
        self.bytes
            .by_ref()
            .take(count)
            .read_to_end(&mut start)
            .map_err(|error| unreadable(&self.name, &error))?;
        let rest = std::mem::replace(&mut self.bytes, Box::new(io::empty()));
        self.bytes = Box::new(Cursor::new(start.clone()).chain(rest));
        Ok(start)
    }

    /// Returns the text of the first 64 KiB without consuming it.
    pub fn peek_text(&mut self) -> Result<String, Diagnostic> {
        let bytes = self.peek(CHUNK as u64)?;
        let start = Self { is_file: true, ..Self::new(&self.name, Cursor::new(bytes)) };
        let mut text = Vec::new();
        start.encoded(self.encoding).decoder().read_to_end(&mut text).ok();
        Ok(String::from_utf8_lossy(&text).into_owned())
    }

    /// Its text as a stream.
    pub fn decoder(self) -> Decoder {
        Decoder::new(self, CHUNK)
    }

    /// Reads the whole text.
    pub fn read(self) -> Result<Source, Diagnostic> {
        let name = self.name.clone();
        // The more of it the decoder sees at once, the better it tells the encoding.
        let mut decoder = Decoder::new(Self { is_file: true, ..self }, usize::MAX);
        let text = decoder.fill_buf().map_err(|error| unreadable(&name, &error))?;
        Ok(Source {
            text: String::from_utf8_lossy(text).into(),
            name,
            warning: decoder.take_warning(),
        })
    }

    /// Reads the whole text, unless that would take more than `max_memory`. It is held twice meanwhile.
    pub fn read_within(self, max_memory: usize) -> Result<Source, Diagnostic> {
        let room = max_memory as u64 / 2;
        if room >= self.max_bytes {
            return self.read();
        }
        self.limited(room).read().map_err(|error| match error.remedy {
            Some(_) => error.as_limit(Some("max-memory")),
            None => error,
        })
    }
}

impl Source {
    /// The text as a stream, for a reader that takes one.
    pub fn to_input(&self) -> Input {
        let bytes: Arc<[u8]> = Arc::clone(&self.text).into();
        Input::new(&self.name, Cursor::new(bytes)).limited(u64::MAX)
    }
}

/// The error for a file that cannot be read.
pub fn unreadable(name: &str, error: &io::Error) -> Diagnostic {
    let unreadable = Diagnostic::in_file(name, io_cause(error));
    match error.kind() {
        io::ErrorKind::FileTooLarge => unreadable.with_remedy("raise", "max-file-size"),
        _ => unreadable,
    }
}

/// The message for an I/O error. The common errors are put in plain words.
fn io_cause(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "no such file".to_owned(),
        io::ErrorKind::IsADirectory => "this is a folder, not a file".to_owned(),
        io::ErrorKind::UnexpectedEof => "the compressed file is cut short".to_owned(),
        io::ErrorKind::FileTooLarge => error.to_string(),
        _ => format!("cannot be read: {error}"),
    }
}
