//! Folders without a manifest: which files are taken, and which are not.

use std::fs;

use tulpe::{Compilation, Format, Grammar, Options, Parser, Sources};
use tulpe_tests::written;

const SYNTAX: &str =
    "class Verb { <syn>{ node [cat=s] { node (mark=anchor) [cat=v] } } }\nvalue Verb";

/// What is said of a folder that has a metagrammar, its words and these files.
fn note(further: &[(&str, &str)]) -> Result<String, String> {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in
        [("syntax.mg", SYNTAX), ("words.tag", "word go: <Verb>")].iter().chain(further)
    {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let grammar = Grammar::open(folder.path()).map_err(|error| error.message)?;
    Ok(grammar.note().unwrap().split_once("takes ").unwrap().1.to_owned())
}

fn compiled(source: &str) -> String {
    let mut xml = Vec::new();
    Compilation::new(&Sources::new("g.mg").with_text("g.mg", source)).write_xml(&mut xml).unwrap();
    String::from_utf8(xml).unwrap()
}

#[test]
fn a_source_wins_over_what_was_compiled_from_it() {
    let renamed = compiled(&SYNTAX.replace("Verb", "Other"));
    for (name, xml) in [("syntax.xml", &renamed), ("out.xml", &compiled(SYNTAX))] {
        let expected = format!("syntax.mg, words.tag; not {name}, as it was made from syntax.mg");
        assert_eq!(note(&[(name, xml)]), Ok(expected));
    }
}

#[test]
fn two_grammars_are_refused_by_name() {
    let other = compiled(&SYNTAX.replace("Verb", "Other"));
    for file in [("other.xml", &*other), ("other.tag", "tree t: s { a$ }")] {
        let error = note(&[file]).unwrap_err();
        assert!(
            error.starts_with(&format!("several files have trees: {}, syntax.mg", file.0)),
            "{error}"
        );
    }
}

#[test]
fn prose_scripts_and_our_own_output_are_no_grammars() {
    let mut parser = Parser::new(&Grammar::open("english").unwrap(), Options::default()).unwrap();
    let parses = written(&parser.parse("John sleeps"), Format::Xmg);
    let sentence = parser.tokenize("John sleeps");
    let rcg = parser.rcg(Some(&sentence)).unwrap().to_string();
    for file in [
        ("INSTALL", "Install tulpe first (see its manual)"),
        ("steps.txt", "Open Settings -> Tools, and add tulpe."),
        ("menu.txt", "Settings -> Tools"),
        ("setup", "#!/bin/csh\nset target = here"),
        ("ideas.txt", "// nothing yet"),
        ("parses.xml", &parses),
        ("sentence.rcg", &rcg),
    ] {
        let note = note(&[file]).unwrap();
        assert_eq!(note.split(';').next(), Some("syntax.mg, words.tag"), "{}", file.0);
    }
}

#[test]
fn a_grammar_needs_no_telling_name_and_its_errors_are_shown() {
    let folder = tempfile::tempdir().unwrap();
    let open = |text: &str| {
        fs::write(folder.path().join("mine.txt"), text).unwrap();
        Grammar::open(folder.path())
    };
    assert!(open("S -> 'a'").unwrap().is_rcg());
    assert_eq!(open("tree t: s { a$ }\ntree u: s {").unwrap_err().line, Some(2));
    let error = open("Open Settings -> Tools").unwrap_err().message;
    assert!(error.starts_with("no file in this folder is a grammar; not mine.txt, as"), "{error}");
}

#[test]
fn a_manifest_as_windows_saves_it_is_one() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("syntax")).unwrap();
    fs::write(folder.path().join("syntax/g.tag"), "tree t: s { a$ }").unwrap();
    fs::write(folder.path().join("tulpe.toml.txt"), "version = 1\ngrammar = 'syntax\\g.tag'")
        .unwrap();
    assert_eq!(Grammar::open(folder.path()).unwrap().note(), None);
}
