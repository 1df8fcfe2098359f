//! A model as a file: a line with the version, a checksum, and then the model in postcard's encoding.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_64;

use crate::key::Key;
use crate::model::{Label, Parameter};
use crate::{Model, TagMap};

const MAGIC: &str = "tulpe model ";
const VERSION: u32 = 1;

/// Weights are stored as whole multiples of this. Most are so small that they are left out.
const UNIT: f32 = 1.0 / 16.0;

/// All lists are sorted, so that equal models have equal bytes.
#[derive(Deserialize, Serialize)]
struct Stored {
    labels: Vec<Label>,
    contexts: Vec<(Key, Vec<(u32, i16)>)>,
    events: Vec<(Key, i16)>,
    tags: TagMap,
    whole_words: BTreeSet<String>,
}

fn stored<K>((key, parameter): (K, Parameter)) -> Option<(K, i16)> {
    let units = (parameter.weight / UNIT).round() as i16;
    (units != 0).then_some((key, units))
}

fn restored<K>((key, units): (K, i16)) -> (K, Parameter) {
    (key, Parameter::of(f32::from(units) * UNIT))
}

impl Model {
    /// The content of its file.
    pub fn to_bytes(&self) -> Vec<u8> {
        let row = |(&key, row): (&Key, &Vec<_>)| {
            (key, Vec::from_iter(row.iter().copied().filter_map(stored)))
        };
        let mut contexts: Vec<_> =
            self.contexts.iter().map(row).filter(|(_, row)| !row.is_empty()).collect();
        contexts.sort_unstable();
        let mut events: Vec<_> =
            self.events.iter().filter_map(|(&key, &parameter)| stored((key, parameter))).collect();
        events.sort_unstable();
        let Self { labels, tags, whole_words, .. } = self;
        let stored = Stored {
            labels: labels.clone(),
            contexts,
            events,
            tags: tags.clone(),
            whole_words: whole_words.clone(),
        };
        let content = postcard::to_stdvec(&stored).unwrap_or_default();
        [format!("{MAGIC}{VERSION}\n").as_bytes(), &xxh3_64(&content).to_le_bytes(), &content]
            .concat()
    }

    /// Reads the content of a file, or says what is wrong with it.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, String> {
        let rest = bytes
            .strip_prefix(MAGIC.as_bytes())
            .ok_or("this is no model; `tulpe train` makes one")?;
        let rest = rest
            .strip_prefix(format!("{VERSION}\n").as_bytes())
            .ok_or_else(|| format!("this tulpe reads version {VERSION} of models"))?;
        let content = rest
            .split_first_chunk()
            .filter(|&(checksum, content)| u64::from_le_bytes(*checksum) == xxh3_64(content));
        let stored = content.and_then(|(_, content)| postcard::from_bytes::<Stored>(content).ok());
        let has_its_labels = |stored: &Stored| {
            stored
                .contexts
                .iter()
                .flat_map(|(_, row)| row)
                .all(|&(label, _)| (label as usize) < stored.labels.len())
        };
        let Stored { labels, contexts, events, tags, whole_words } =
            stored.filter(has_its_labels).ok_or("this model is damaged or cut off")?;
        let row = |(key, row): (Key, Vec<_>)| (key, row.into_iter().map(restored).collect());
        Ok(Self {
            labels,
            contexts: contexts.into_iter().map(row).collect(),
            events: events.into_iter().map(restored).collect(),
            tags,
            whole_words,
        })
    }
}
