//! The grammars that are built in, from the folder `grammars`.

use tulpe_bundled::BUNDLED;
use tulpe_source::{Home, Memory};

pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    BUNDLED.iter().map(|&(name, _)| name)
}

pub(crate) fn files(grammar: &str) -> Option<&'static [(&'static str, &'static str)]> {
    BUNDLED.iter().find(|&&(name, _)| name == grammar).map(|&(_, files)| files)
}

pub(crate) fn home(grammar: &str) -> Option<Home> {
    let add = |memory: Memory, (name, text): &(&str, &str)| {
        memory.with(format!("{grammar}/{name}"), text)
    };
    let files = files(grammar)?.iter().fold(Memory::default(), add);
    Some(Home { files: std::sync::Arc::new(files), folder: grammar.into() })
}
