//! The JSON of each route.

pub(crate) mod classes;
pub(crate) mod grammar;
pub(crate) mod sentence;

use serde_json::{Value, json};
use tulpe::Options;
use tulpe_draw::{Picture, latex, svg};

use crate::request::Query;
use crate::store::{GrammarStore, Snapshot};

/// A list in an answer stops after this many items.
const MAX_LISTED: usize = 300;

/// One request, with the grammar and the options that it is about.
pub(crate) struct Task<'a> {
    pub(crate) store: &'a GrammarStore,
    pub(crate) snapshot: Snapshot,
    pub(crate) query: Query,
    pub(crate) options: Options,
}

impl Task<'_> {
    /// Whether a text has every word of the search, ignoring case.
    fn matches(&self, text: &str) -> bool {
        self.query
            .search
            .split_whitespace()
            .all(|word| text.to_lowercase().contains(&word.to_lowercase()))
    }
}

fn figure(picture: &Picture) -> Value {
    json!({"title": picture.title, "svg": svg::picture(picture), "latex": latex::document(picture)})
}
