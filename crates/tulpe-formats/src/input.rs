//! Named streams of bytes, unpacked and decoded.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::bufread::MultiGzDecoder;
use quick_xml::Reader;
use quick_xml::events::Event;

use crate::cleaner::{Cleaner, canonical};
use crate::scanner::Position;
use crate::{Diagnostic, Stamp};

pub(crate) type Bytes = Box<dyn Read + Send>;

/// A file, or something else that can be read and has a name to show.
pub struct Input {
    pub(crate) name: Arc<str>,
    pub(crate) bytes: Bytes,
    pub(crate) home: Home,
    stamp: Option<Stamp>,
    /// How many bytes it may have once it is unpacked.
    pub(crate) most_bytes: u64,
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
            // A pipe or a device could keep the reader waiting for ever.
            Self::Folder(folder) => match folder.join(file) {
                path if path.exists() && !path.is_file() => Err(Diagnostic::in_file(
                    &path.display().to_string(),
                    "this is not a plain file",
                )),
                path => Input::open(&path),
            },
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
    /// The usual limit of a file's size.
    pub const MOST_BYTES: u64 = 500_000_000;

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
            most_bytes: Self::MOST_BYTES,
        }
    }

    /// The same with another limit of its size.
    pub fn limited(self, most_bytes: u64) -> Self {
        Self { most_bytes, ..self }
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

    /// The whole of a text file, [cleaned](crate::canonical).
    pub fn text(self) -> Result<String, Diagnostic> {
        let text = self.text_in(UTF_8)?;
        Ok(if text.contains(['’', '‘']) { canonical(&text).into_owned() } else { text })
    }

    /// The same for XML, which may declare its encoding, and in which `'` may end a value.
    pub(crate) fn xml_text(mut self) -> Result<String, Diagnostic> {
        let encoding = self.declared_encoding()?;
        self.text_in(encoding)
    }

    fn text_in(self, encoding: &'static Encoding) -> Result<String, Diagnostic> {
        let (name, mut text) = (self.name.clone(), String::new());
        self.decoded(encoding)
            .read_to_string(&mut text)
            .map_err(|error| unreadable(&name, &error))?;
        misread(&text)
            .map_or(Ok(()), |(byte, cause)| Err(Position::of(&text, byte).error(&name, cause)))
            .map(|()| text)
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

    /// The stream, cleaned. What its first bytes show of its encoding overrides `encoding`.
    pub(crate) fn decoded(self, encoding: &'static Encoding) -> Bytes {
        let (Self { mut bytes, most_bytes, .. }, mut start) = (self, Vec::new());
        // A pipe may have no more than its first line yet, so this takes what is there.
        let mut ahead = BufReader::new(&mut bytes);
        let outcome = ahead.by_ref().take(2).read_to_end(&mut start);
        start.extend(ahead.buffer());
        if let Err(error) = outcome {
            bytes = Box::new(Failed(Some(error)));
        }
        let has = |unit: &[u8; 2]| start.as_chunks().0.contains(unit);
        // Files that say they are Latin-1 have often been saved as UTF-8 since; the cleaner reads both.
        let other = match start[..] {
            [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => None,
            _ if has(b"\n\0") => Some(UTF_16LE),
            _ if has(b"\0\n") => Some(UTF_16BE),
            [1..=255, 0, ..] => Some(UTF_16LE),
            [0, 1..=255, ..] => Some(UTF_16BE),
            _ if ![UTF_8, WINDOWS_1252].contains(&encoding) => Some(encoding),
            _ => {
                return Box::new(Cleaner::new(
                    Box::new(Cursor::new(start).chain(bytes)),
                    most_bytes,
                ));
            }
        };
        let decoder = DecodeReaderBytesBuilder::new()
            .encoding(other)
            .bom_override(true)
            .build(Cursor::new(start).chain(bytes));
        Box::new(Cleaner::new(Box::new(decoder), most_bytes))
    }
}

/// A stream that gives an error which was met ahead of time.
struct Failed(Option<io::Error>);

impl Read for Failed {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.0.take().map_or(Ok(0), Err)
    }
}

/// The first sign that a text was in some other encoding, and what to say.
pub(crate) fn misread(text: &str) -> Option<(usize, &'static str)> {
    let is_sign = |letter| matches!(letter, '\0' | '\u{80}'..='\u{9f}');
    let first =
        if text.is_ascii() { memchr::memchr(0, text.as_bytes()) } else { text.find(is_sign) };
    Some((first?, "this is not text in UTF-8, UTF-16, Latin-1 or Windows-1252; save it as UTF-8"))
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
        io::ErrorKind::FileTooLarge => error.to_string(),
        _ => format!("cannot be read: {error}"),
    }
}
