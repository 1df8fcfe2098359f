//! The names of features, as hashes.
//!
//! A stored model has only these numbers. So a change here, or to any feature, is a new version of
//! its format.

use xxhash_rust::xxh3::xxh3_64;

pub(crate) type Key = u64;

pub(crate) fn of_text(text: &str) -> Key {
    xxh3_64(text.as_bytes())
}

/// The key of some keys in this order.
pub(crate) fn of(parts: &[Key]) -> Key {
    parts.iter().fold(0, |key: Key, part| {
        let mixed =
            (key.rotate_left(23) ^ part).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        mixed ^ (mixed >> 29)
    })
}

/// The keys of a list of features. Each is told from the others by `kind` and its place in the list.
pub(crate) fn of_each(kind: Key, features: &[&[Key]], keys: &mut Vec<Key>) {
    keys.extend((0..).zip(features).map(|(place, parts)| of(&[kind, place, of(parts)])));
}

/// A length or a distance, coarser as it grows.
pub(crate) fn of_length(length: u32) -> Key {
    match length {
        ..=5 => length.into(),
        6..=7 => 6,
        8..=10 => 8,
        11..=15 => 11,
        _ => 16,
    }
}
