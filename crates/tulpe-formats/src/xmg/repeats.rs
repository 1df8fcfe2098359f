//! Large files spell a few feature structures over and over. Each spelling is read once.

use std::hash::BuildHasher;

use memchr::memmem::Finder;
use rustc_hash::FxBuildHasher;
use tulpe_grammar::draft::Term;
use tulpe_source::Result;

use super::Reader;

const SLOTS: usize = 1 << 10;

/// An element that holds one value.
#[derive(Clone, Copy)]
pub(super) enum Holder {
    Equation,
    LemmaReference,
    NodeFeatures,
}

/// The contents that were met last, by their hash.
pub(super) struct Repeats {
    /// In the order of [`Holder`].
    end_tags: [Finder<'static>; 3],
    end_of_trace: Finder<'static>,
    slots: Vec<(Vec<u8>, Option<Term>)>,
}

impl Repeats {
    pub(super) fn new() -> Self {
        let end_tags = ["</equation>", "</lemmaref>", "</narg>"].map(Finder::new);
        Self {
            end_tags,
            end_of_trace: Finder::new("</trace>"),
            slots: vec![Default::default(); SLOTS],
        }
    }
}

impl Reader<'_> {
    /// Traces are long, and of no use for parsing. One that has only classes is not even parsed.
    pub(super) fn skip_trace(&mut self) -> Result<()> {
        let has_only_classes = |bytes: &&[u8]| {
            let mut tags = memchr::memchr_iter(b'<', bytes).map(|start| &bytes[start..]);
            tags.all(|tag| tag.starts_with(b"<class>") || tag.starts_with(b"</class>"))
        };
        let trace = self.xml.ahead(&self.repeats.end_of_trace).filter(has_only_classes);
        self.xml.leap(trace.map_or(0, <[u8]>::len))
    }

    /// The same as [`Reader::content`].
    pub(super) fn content_of(&mut self, holder: Holder) -> Result<Option<Term>> {
        let end_tag = &self.repeats.end_tags[holder as usize];
        // A remembered term has the spans of its first occurrence.
        let ahead = self.xml.ahead(end_tag).filter(|_| !self.builder.keeps_drafts());
        let Some(bytes) = ahead else { return self.content() };
        let slot = FxBuildHasher.hash_one(bytes) as usize % SLOTS;
        let (known, term) = &self.repeats.slots[slot];
        if known == bytes {
            let term = term.clone();
            return self.xml.leap(known.len()).map(|()| term);
        }
        let end = self.xml.offset() + (bytes.len() + end_tag.needle().len()) as u64;
        let warnings = self.xml.warning_count();
        let (bytes, term) = (bytes.to_vec(), self.content()?);
        // The end tag that was found may have been in a comment, or another element's.
        if self.xml.offset() == end && self.xml.warning_count() == warnings {
            self.repeats.slots[slot] = (bytes, term.clone());
        }
        Ok(term)
    }
}
