//! The grammars that are built in, from the folder `grammars`.

use tulpe_formats::Home;

macro_rules! bundle {
    ($($name:literal: $($file:literal)+;)+) => {
        &[$(($name, &[bundle!($name, "tulpe.toml"), bundle!($name, "suite.txt"), $(bundle!($name, $file)),+])),+]
    };
    ($name:literal, $file:literal) => {
        ($file, include_str!(concat!("../../../grammars/", $name, "/", $file)))
    };
}

/// Each grammar's name, with the name and text of each of its files.
const BUNDLED: &[(&str, &[(&str, &str)])] = bundle! {
    "copy": "grammar.tag";
    "delayed-tl-mctag": "grammar.tag";
    "english": "grammar.tag" "lexicon.tag";
    "frames": "grammar.tag";
    "german": "grammar.tag" "lexicon.tag";
    "meerkats": "grammar.tag";
    "mix": "grammar.rcg";
    "ns-mctag": "grammar.tag";
    "powers-of-two": "grammar.rcg";
    "primes": "grammar.rcg";
    "scrambling": "grammar.tag";
    "tl-mctag": "grammar.tag";
    "v-tag": "grammar.tag";
};

pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    BUNDLED.iter().map(|&(name, _)| name)
}

pub(crate) fn home(grammar: &str) -> Option<Home> {
    BUNDLED
        .iter()
        .find(|&&(name, _)| name == grammar)
        .map(|&(name, files)| Home::Embedded(name, files))
}
