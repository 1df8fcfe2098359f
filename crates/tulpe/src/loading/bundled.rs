//! The grammars that are built in, from the folder `grammars`.

use tulpe_bundled::BUNDLED;
use tulpe_source::Home;

pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    BUNDLED.iter().map(|&(name, _)| name)
}

pub(crate) fn files(grammar: &str) -> Option<&'static [(&'static str, &'static str)]> {
    find(grammar).map(|(_, files)| files)
}

pub(crate) fn home(grammar: &str) -> Option<Home> {
    find(grammar).map(|(name, files)| Home::Embedded(name, files))
}

fn find(grammar: &str) -> Option<(&'static str, &'static [(&'static str, &'static str)])> {
    BUNDLED.iter().copied().find(|&(name, _)| name == grammar)
}
