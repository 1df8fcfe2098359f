//! Other people's files and scripts, and those written for a release.

use std::fs;

use crate::{tulpe, tulpe_in};

#[test]
fn every_released_flag_is_still_there() {
    let released = include_str!("../../../../tests/released/00eac6d/flags.txt");
    assert_eq!(released.lines().count(), 9);
    for (command, flags) in released.lines().filter_map(|line| line.split_once(' ')) {
        let help = tulpe(&[command, "--help"], b"").out;
        for flag in flags.split(' ') {
            assert!(help.split([' ', ',', '\n']).any(|word| word == flag), "{command} {flag}");
        }
    }
}

fn entry(name: &str, children: &str) -> String {
    let root = "<narg><fs><f name='cat'><sym value='s'/></f></fs></narg>";
    let word = format!("<node type='lex' value='{name}'/>");
    let children = children.replace("ROOT", root);
    format!("<entry name='{name}'><tree><node>{root}{word}{children}</node></tree></entry>\n")
}

#[test]
fn tulipas_cyk_parser_substitutes_at_bare_leaves() {
    let folder = tempfile::tempdir().unwrap();
    let entries = entry("a", "<node>ROOT</node>") + &entry("b", "");
    fs::write(folder.path().join("g.xml"), format!("<grammar>{entries}</grammar>")).unwrap();
    for (parser, expected) in [("-cyktag", true), ("-no-gui", true), ("-tag2rcg", false)] {
        let run = tulpe_in(
            folder.path(),
            &["tulipa", parser, "-g", "g.xml", "-a", "s", "-s", "a b"],
            b"",
        );
        assert_eq!((run.status, run.out.contains("1 parse")), (0, expected), "{parser}");
    }
}

#[test]
fn many_warnings_of_a_kind_are_one_line() {
    let folder = tempfile::tempdir().unwrap();
    let entries =
        ["a", "b", "c"].map(|name| entry(name, "<node type='odd'/><node type='anchor'/>"));
    fs::write(folder.path().join("g.xml"), format!("<grammar>{}</grammar>", entries.concat()))
        .unwrap();
    let run = tulpe_in(folder.path(), &["show", "-g", "g.xml", "b"], b"");
    assert_eq!((run.status, run.errors.lines().count()), (0, 1), "{}", run.errors);
    assert!(run.errors.contains("the first of 3"), "{}", run.errors);
}

#[test]
fn a_corpus_in_another_encoding_is_named_or_settled() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("g.tag"), "tree t: s { кот$ }").unwrap();
    let parse =
        |flags: &[&str]| tulpe_in(folder.path(), &[&["parse"], flags].concat(), b"\xcb\xcf\xd4\n");
    assert!(parse(&[]).errors.contains("--encoding"));
    let run = parse(&["--encoding", "koi8-r"]);
    assert_eq!((run.status, &*run.errors), (0, "note: . has no tulpe.toml, so this takes g.tag\n"));
}

#[test]
fn two_sentences_on_a_line_are_not_parsed_as_one() {
    let run = tulpe(&["parse", "-g", "english"], b"\nJohn thinks. Mary sleeps.\n");
    assert!(run.errors.starts_with("warning: line 2: a sentence seems to end"), "{}", run.errors);
    assert_eq!(run.status, 1);
}
