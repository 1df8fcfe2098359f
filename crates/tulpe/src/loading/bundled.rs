//! The grammars that are built in, from the folder `grammars`.

use tulpe_bundled::BUNDLED;
use tulpe_source::Home;

pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    BUNDLED.iter().map(|&(name, _)| name)
}

pub(crate) fn home(grammar: &str) -> Option<Home> {
    BUNDLED
        .iter()
        .find(|&&(name, _)| name == grammar)
        .map(|&(name, files)| Home::Embedded(name, files))
}
