//! Choosing the trees of a sentence, and anchoring them with its words.
//!
//! Start at `Selector::select` in `selector`. It looks each word up, has `anchoring` unify the
//! lexicon's entries into the sets that they select, and returns a `Selection`, which `polarity`
//! then thins out. `heads` is for dependencies that are given with a sentence, not for the heads of
//! tuples.

pub(crate) mod anchoring;
pub(crate) mod dropped;
pub(crate) mod heads;
pub(crate) mod instance;
pub(crate) mod like_words;
pub mod polarity;
pub(crate) mod reading;
pub(crate) mod relaxation;
pub(crate) mod selection;
pub(crate) mod selector;
pub(crate) mod supertags;
