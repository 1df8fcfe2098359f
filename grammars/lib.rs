//! The grammars that are built into tulpe. All are model-written.

macro_rules! bundle {
    ($($name:literal: $($file:literal)+;)+) => {
        &[$(($name, &[bundle!($name, "tulpe.toml"), bundle!($name, "suite.txt"), $(bundle!($name, $file)),+])),+]
    };
    ($name:literal, $file:literal) => {
        ($file, include_str!(concat!($name, "/", $file)))
    };
}

/// Each grammar's name, with the name and text of each of its files.
pub const BUNDLED: &[(&str, &[(&str, &str)])] = bundle! {
    "copy": "grammar.tag";
    "delayed-tl-mctag": "grammar.tag";
    "english": "grammar.tag" "lexicon.tag";
    "frames": "grammar.tag";
    "german": "grammar.mg" "lexicon.tag";
    "meerkats": "grammar.tag";
    "mix": "grammar.rcg";
    "ns-mctag": "grammar.tag";
    "powers-of-two": "grammar.rcg";
    "primes": "grammar.rcg";
    "rrg": "grammar.tag";
    "scrambling": "grammar.tag";
    "tl-mctag": "grammar.tag";
    "v-tag": "grammar.tag";
};
