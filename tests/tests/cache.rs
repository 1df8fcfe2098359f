//! The cache of compiled grammars never changes an answer.

use std::fs;
use std::path::{Path, PathBuf};

use tulpe::{Grammar, Parser, Sources};
use tulpe_tests::options;

/// A grammar with more bytes than this is cached however fast it loads.
const ALWAYS_CACHED_ABOVE: usize = 500_000;

/// Writes a grammar that is sure to be cached. It has an included file and a warning.
fn project(folder: &Path) -> Sources {
    let words: String =
        (0..40_000).map(|number| format!("word w{number}: t [f=v{number}]\n")).collect();
    let text =
        format!("tree t: s {{ x+ }}\ntree bad: s {{ s* x+ s* }}\n#include 'more.tag'\n{words}");
    assert!(
        text.len() > ALWAYS_CACHED_ABOVE,
        "a smaller grammar is cached only if it loads slowly"
    );
    fs::write(folder.join("main.tag"), text).unwrap();
    fs::write(folder.join("more.tag"), "word old: t").unwrap();
    let mut sources = Sources::new(folder.join("main.tag"));
    sources.cache = Some(folder.join("cache"));
    sources
}

fn knows(sources: &Sources, word: &str) -> bool {
    let grammar = Grammar::load(sources).unwrap();
    assert_eq!(grammar.warnings().len(), 1);
    !Parser::new(&grammar, options(|_| {})).unwrap().parse(word).count().is_zero()
}

fn entry(sources: &Sources) -> PathBuf {
    fs::read_dir(sources.cache.as_ref().unwrap()).unwrap().next().unwrap().unwrap().path()
}

#[test]
fn an_edit_is_seen_even_with_the_same_size_and_time() {
    let folder = tempfile::tempdir().unwrap();
    let sources = project(folder.path());
    let included = folder.path().join("more.tag");
    assert!(knows(&sources, "old"));
    let entry_time = || entry(&sources).metadata().unwrap().modified().unwrap();
    let first = entry_time();
    let time = included.metadata().unwrap().modified().unwrap();
    assert!(knows(&sources, "old") && entry_time() == first);
    fs::write(&included, "word new: t").unwrap();
    fs::File::options().write(true).open(&included).unwrap().set_modified(time).unwrap();
    assert!(knows(&sources, "new") && !knows(&sources, "old"));
}

#[test]
fn a_damaged_or_unwritable_cache_does_no_harm() {
    let folder = tempfile::tempdir().unwrap();
    let mut sources = project(folder.path());
    assert!(knows(&sources, "w7"));
    let whole = fs::read(entry(&sources)).unwrap();
    let mut flipped = whole.clone();
    flipped[whole.len() / 2] ^= 1;
    for damaged in [flipped, whole[..100].to_vec(), Vec::new()] {
        fs::write(entry(&sources), damaged).unwrap();
        assert!(knows(&sources, "w7"));
        assert_eq!(entry(&sources).metadata().unwrap().len(), whole.len() as u64);
    }
    sources.cache = Some(folder.path().join("more.tag"));
    assert!(knows(&sources, "w7"));
}
