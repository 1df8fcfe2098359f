//! A project whose files are in memory, wholly or in part.

use std::sync::Arc;

use tulpe::{Grammar, Memory, Options, Parser, Sources, Testing, check};

const FILES: [(&str, &str); 5] = [
    (
        "tulpe.toml",
        "version = 1\ngrammar = 'syntax/main.mg'\nlemmas = 'words.tag'\nsuite = 'suite.txt'",
    ),
    ("syntax/main.mg", "include ../parts/spine.mg\nclass Verb { Spine[] }\nvalue Verb"),
    ("parts/spine.mg", "class Spine { <syn>{ node [cat=s] { node (mark=anchor) [cat=v] } } }"),
    ("words.tag", "word rains: <Verb>"),
    ("suite.txt", "rains\n* rains rains"),
];

fn count(sources: &Sources, sentence: &str) -> String {
    let grammar = Grammar::load(sources).unwrap();
    Parser::new(&grammar, Options::default()).unwrap().parse(sentence).count().to_string()
}

#[test]
fn a_metagrammar_with_includes_is_loaded_checked_parsed_and_tested_from_memory_alone() {
    let add = |memory: Memory, (name, text)| memory.with(format!("mine/{name}"), text);
    let mut sources = Sources::new("mine");
    sources.files = Arc::new(FILES.into_iter().fold(Memory::default(), add));
    assert_eq!(count(&sources, "rains"), "1");
    assert_eq!(check(&sources, Options::default()).all(), []);
    let grammar = Grammar::load(&sources).unwrap();
    assert_eq!((grammar.files().count(), grammar.treebank()), (0, None));
    let report = Testing::default().run(&grammar, &Options::default()).unwrap();
    assert_eq!(report.status().name(), "passed");

    let broken =
        sources.with_text("mine/parts/spine.mg", "class Spine {\n <syn>{ node [cat s] } }");
    let problems = check(&broken, Options::default());
    assert!(problems.to_json().contains(r#""errors":1,"#), "{problems:?}");
    assert!(problems.to_json().contains("node [cat s]"), "{problems:?}");
}

#[test]
fn an_unsaved_buffer_hides_an_included_file_and_the_cache() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in FILES {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        // A grammar of this size is cached.
        std::fs::write(path, text.to_owned() + &"\n".repeat(200_000)).unwrap();
    }
    let mut saved = Sources::new(folder.path());
    saved.cache = Some(folder.path().join("cache"));
    let edited = FILES[2].1.replace("[cat=v]", "[cat=v] node (mark=lex) [cat=now]");
    let unsaved = saved.clone().with_text(folder.path().join(FILES[2].0), &edited);
    for _ in 0..2 {
        assert_eq!([count(&saved, "rains now"), count(&unsaved, "rains now")], ["0", "1"]);
    }
    assert_eq!(folder.path().join("cache").read_dir().unwrap().count(), 1);
}
