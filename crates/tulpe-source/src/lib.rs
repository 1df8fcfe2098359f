//! Files as they are written, and places in them.
//!
//! An [`Input`] is opened once, from some [`Files`]. Its [`Decoder`] changes the encoding and the line ends and nothing
//! else, so a [`Span`] that a reader takes is the one that an editor shows. Readers [`normalize`]
//! a word only after they have found its ends. What is wrong with a file is a [`Diagnostic`].

mod decoder;
mod diagnostic;
mod encoding;
mod files;
mod input;
mod lines;
mod names;
mod normalize;
mod quoting;
mod scanner;
mod span;

pub use decoder::Decoder;
pub use diagnostic::{Diagnostic, Remedy, Severity, summarize};
pub use encoding::Encoding;
pub use files::{FileKind, Files, Memory};
pub use input::{Home, Input, Source, unreadable};
pub use lines::{Line, Lines};
pub use names::{NameKind, Occurrence};
pub use normalize::{is_blank, normalize};
pub use quoting::{fields, printable, quoted, unquoted};
pub use scanner::Scanner;
pub use span::{Origin, Span};
pub use unicode_normalization::char::is_combining_mark;

/// What a reader returns.
pub type Result<T> = std::result::Result<T, Diagnostic>;
