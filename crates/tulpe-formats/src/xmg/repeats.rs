//! Large files repeat a few feature structures many times, so each text is parsed once and cached.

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

/// Recently read contents of elements with their terms, indexed by the hash of their bytes.
pub(super) struct ContentCache {
    /// A finder for the end tag of each [`Holder`], in that order.
    end_tags: [Finder<'static>; 3],
    end_of_trace: Finder<'static>,
    slots: Vec<(Vec<u8>, Option<Term>)>,
}

impl ContentCache {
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
    /// Skips a `<trace>`, which is long and of no use for parsing. If it holds only classes, its
    /// XML is not even parsed.
    pub(super) fn skip_trace(&mut self) -> Result<()> {
        let has_only_classes = |bytes: &&[u8]| {
            let mut tags = memchr::memchr_iter(b'<', bytes).map(|start| &bytes[start..]);
            tags.all(|tag| tag.starts_with(b"<class>") || tag.starts_with(b"</class>"))
        };
        let trace = self.xml.ahead(&self.contents.end_of_trace).filter(has_only_classes);
        self.xml.skip_unparsed(trace.map_or(0, <[u8]>::len))
    }

    /// Like [`Reader::content`], but uses the cache.
    pub(super) fn cached_content(&mut self, holder: Holder) -> Result<Option<Term>> {
        let end_tag = &self.contents.end_tags[holder as usize];
        // A cached term has the spans of its first occurrence, so drafts that are kept bypass the
        // cache.
        let ahead = self.xml.ahead(end_tag).filter(|_| !self.builder.keeps_drafts());
        let Some(bytes) = ahead else { return self.content() };
        let slot = FxBuildHasher.hash_one(bytes) as usize % SLOTS;
        let (known, term) = &self.contents.slots[slot];
        if known == bytes {
            let term = term.clone();
            self.xml.skip_unparsed(known.len())?;
            return Ok(term);
        }
        let end = self.xml.offset() + (bytes.len() + end_tag.needle().len()) as u64;
        let warnings = self.xml.warning_count();
        let bytes = bytes.to_vec();
        let term = self.content()?;
        // The end tag that was found may be in a comment or belong to another element. Such content
        // is not cached, and neither is content with a warning.
        if self.xml.offset() == end && self.xml.warning_count() == warnings {
            self.contents.slots[slot] = (bytes, term.clone());
        }
        Ok(term)
    }
}
