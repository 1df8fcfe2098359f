//! Named streams of bytes, unpacked and decoded.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::bufread::MultiGzDecoder;
use quick_xml::Reader;
use quick_xml::events::Event;

use crate::scanner::Position;
use crate::{Diagnostic, Stamp};

pub(crate) type Bytes = Box<dyn Read + Send>;

/// A file, or something else that can be read and has a name to show.
pub struct Input {
    pub(crate) name: Arc<str>,
    pub(crate) bytes: Bytes,
    pub(crate) home: Home,
    stamp: Option<Stamp>,
}

/// Where the files are that a file names.
#[derive(Clone, Debug)]
pub enum Home {
    /// In a folder.
    Folder(PathBuf),
    /// Among these names and texts, which go by a name of their own.
    Embedded(&'static str, &'static [(&'static str, &'static str)]),
}

impl Home {
    /// Opens one.
    pub fn open(&self, file: &str) -> Result<Input, Diagnostic> {
        match self {
            Self::Folder(folder) => Input::open(&folder.join(file)),
            Self::Embedded(folder, files) => {
                let name = format!("{folder}/{file}");
                let (_, text) = files
                    .iter()
                    .find(|(own, _)| *own == file)
                    .ok_or_else(|| unreadable(&name, &io::ErrorKind::NotFound.into()))?;
                Ok(Input { home: self.clone(), ..Input::new(&name, text.as_bytes()) })
            }
        }
    }
}

impl Input {
    /// Opens a file, which may be gzipped.
    pub fn open(path: &Path) -> Result<Self, Diagnostic> {
        let name = path.display().to_string();
        let unreadable = |error| unreadable(&name, &error);
        let stamp = Some(Stamp::of(path));
        let mut file = BufReader::with_capacity(1 << 16, File::open(path).map_err(unreadable)?);
        let is_gzipped = file.fill_buf().map_err(unreadable)?.starts_with(&[0x1f, 0x8b]);
        let input = if is_gzipped {
            Self::new(&name, MultiGzDecoder::new(file))
        } else {
            Self::new(&name, file)
        };
        Ok(Self { home: Home::Folder(path.parent().unwrap_or(path).to_owned()), stamp, ..input })
    }

    /// Any stream.
    pub fn new(name: &str, bytes: impl Read + Send + 'static) -> Self {
        Self {
            name: name.into(),
            bytes: Box::new(bytes),
            home: Home::Folder(PathBuf::new()),
            stamp: None,
        }
    }

    /// The name that messages use.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its file, if it has one.
    pub fn path(&self) -> Option<&Path> {
        self.stamp.as_ref().map(|stamp| stamp.path.as_path())
    }

    /// How its file was just before it was opened.
    pub fn stamp(&self) -> Option<Stamp> {
        self.stamp.clone()
    }

    /// Where the files are that it names.
    pub fn home(&self) -> &Home {
        &self.home
    }

    /// The first bytes, which will be read again.
    pub(crate) fn peek(&mut self, count: u64) -> Result<Vec<u8>, Diagnostic> {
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

    /// The whole of a text file, with `\n` at the ends of its lines.
    pub fn text(self) -> Result<String, Diagnostic> {
        self.text_in(UTF_8)
    }

    /// The same for XML, which may declare its encoding.
    pub(crate) fn xml_text(mut self) -> Result<String, Diagnostic> {
        let encoding = self.declared_encoding()?;
        self.text_in(encoding)
    }

    fn text_in(self, encoding: &'static Encoding) -> Result<String, Diagnostic> {
        let (name, mut bytes) = (self.name.clone(), Vec::new());
        self.decoded(encoding)
            .read_to_end(&mut bytes)
            .map_err(|error| unreadable(&name, &error))?;
        Ok(decode(bytes).replace("\r\n", "\n").replace('\r', "\n"))
    }

    /// The encoding in an XML declaration, or else UTF-8.
    pub(crate) fn declared_encoding(&mut self) -> Result<&'static Encoding, Diagnostic> {
        let start = self.peek(256)?;
        let Ok(Event::Decl(declaration)) = Reader::from_reader(&start[..]).read_event() else {
            return Ok(UTF_8);
        };
        let Some(Ok(label)) = declaration.encoding() else { return Ok(UTF_8) };
        let encoding = Encoding::for_label_no_replacement(label.as_bytes());
        // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
        encoding
            .map(Encoding::output_encoding)
            .ok_or_else(|| Position::START.error(&self.name, format!("unknown encoding `{label}`")))
    }

    /// The stream in UTF-8. A byte-order mark overrides `encoding`, and is dropped. Bytes that are
    /// said to be UTF-8 pass unchecked, so that the reader can say where they are not.
    pub(crate) fn decoded(self, encoding: &'static Encoding) -> Bytes {
        let other = Some(encoding).filter(|&encoding| encoding != UTF_8);
        let mut decoder = DecodeReaderBytesBuilder::new();
        Box::new(
            decoder
                .encoding(other)
                .bom_override(true)
                .utf8_passthru(true)
                .strip_bom(true)
                .build(self.bytes),
        )
    }
}

/// Text that is not UTF-8 is taken for Windows-1252, which includes Latin-1.
pub(crate) fn decode(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap_or_else(|not_utf8| {
        WINDOWS_1252.decode_without_bom_handling(not_utf8.as_bytes()).0.into_owned()
    })
}

pub(crate) fn unreadable(name: &str, error: &io::Error) -> Diagnostic {
    Diagnostic::in_file(name, cause(error))
}

/// An error of reading, without the system's number for it.
pub(crate) fn cause(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "no such file".to_owned(),
        io::ErrorKind::IsADirectory => "this is a folder, not a file".to_owned(),
        io::ErrorKind::UnexpectedEof => "the compressed file is cut short".to_owned(),
        _ => format!("cannot be read: {error}"),
    }
}
