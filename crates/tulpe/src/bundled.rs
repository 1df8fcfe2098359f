//! The grammars that are built in, from the folder `grammars`.

use tulpe_formats::Input;

macro_rules! bundle {
    ($($name:literal: $($file:literal)+;)+) => {
        &[$(($name, &[$(($file, include_str!(concat!("../../../grammars/", $name, "/", $file)))),+])),+]
    };
}

/// Each grammar's name, with the name and text of each of its files.
const BUNDLED: &[(&str, &[(&str, &str)])] = bundle! {
    "copy": "grammar.xml";
    "english": "grammar.xml" "lemmas.xml" "morphs.xml";
    "german": "grammar.xml" "lemmas.xml" "morphs.xml";
    "mix": "grammar.rcg";
    "powers-of-two": "grammar.rcg";
    "primes": "grammar.rcg";
    "scrambling": "grammar.xml";
};

pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    BUNDLED.iter().map(|&(name, _)| name)
}

/// A grammar's files; the first has its trees.
pub(crate) fn files(grammar: &str) -> Option<Vec<Input>> {
    let (_, files) = BUNDLED.iter().find(|&&(name, _)| name == grammar)?;
    Some(
        files
            .iter()
            .map(|(file, text)| Input::new(&format!("{grammar}/{file}"), text.as_bytes()))
            .collect(),
    )
}
