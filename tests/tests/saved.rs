//! Every kind of file gives the same result however it was saved.

use std::io::{Cursor, Read};

use tulpe::{Format, Grammar, Notation, Options, Parser, Sentence, Sources, Suite};
use tulpe_sentence::{Corpus, Layout};
use tulpe_source::Input;
use tulpe_tests::{converted, load_file, load_files, text_parser, written};

const SENTENCE: &str = "l'été dort";

fn variants(text: &str) -> Vec<Vec<u8>> {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let windows = |text: &str| {
        text.chars().map(|letter| if letter == '’' { 0x92 } else { letter as u8 }).collect()
    };
    let marked = format!("\u{feff}{text}");
    let curly = text.replace("l'é", "l’é").replace("l&apos;é", "l’é");
    let texts = [
        marked.clone(),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replace('\n', " \t\n"),
        text.trim_end().to_owned(),
        format!("\n\n{text}\n\n"),
        text.replace(' ', "\u{a0}"),
        text.replace(' ', "\t"),
        text.replace('é', "e\u{301}"),
        curly.clone(),
    ];
    let others = [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        windows(text),
        windows(&curly),
    ];
    texts.map(String::into_bytes).into_iter().chain(others).collect()
}

fn project() -> Vec<(String, String)> {
    let files = [
        (
            "tulpe.toml",
            "version = 1\ngrammar = 'g.tag'\nlemmas = 'l.lex'\nmorphs = 'm.mph'\nsuite = 's.txt'\naxiom = 'é'\n",
        ),
        ("g.tag", "// été\ntree t in Fé: é { \"l'été\"$ v+ }\n"),
        ("l.lex", "*ENTRY: dormir\n*CAT: v\n*FAM: Fé\n"),
        ("m.mph", "dort dormir [pos = v; é = l'é;]\n"),
        ("s.txt", "[été]\nl'été dort {1}\n* dort l'été\n"),
    ];
    files.map(|(name, text)| (name.to_owned(), text.to_owned())).into()
}

fn assert_alike(files: &[(String, String)]) {
    let result = |changed: usize, bytes: &[u8]| {
        let folder = tempfile::tempdir().unwrap();
        for (index, (name, text)) in files.iter().enumerate() {
            std::fs::write(
                folder.path().join(name),
                if index == changed { bytes } else { text.as_bytes() },
            )
            .unwrap();
        }
        let grammar = Grammar::open(folder.path())?;
        Suite::of(&grammar)?.run(&grammar, &Options::default()).map(|run| run.baseline())
    };
    let expected = result(usize::MAX, b"").unwrap();
    assert!(expected.contains("count 1"));
    for (index, (name, text)) in files.iter().enumerate() {
        for (number, bytes) in variants(text).iter().enumerate() {
            assert_eq!(result(index, bytes).as_ref(), Ok(&expected), "{name}, variant {number}");
        }
    }
}

#[test]
fn text_lexicons_manifests_and_suites() {
    assert_alike(&project());
}

#[test]
fn xml_declared_or_not() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in project() {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let xml = converted(&Sources::new(folder.path()), Notation::Xml);
    for encoding in ["UTF-8", "ISO-8859-1"] {
        let read = |name: &str| {
            std::fs::read_to_string(xml.path().join(name)).unwrap().replace("UTF-8", encoding)
        };
        assert_alike(
            &["tulpe.toml", "grammar.xml", "lemmas.xml", "morphs.xml", "suite.txt"]
                .map(|name| (name.to_owned(), read(name))),
        );
    }
}

#[test]
fn an_rcg() {
    for bytes in variants("S(\"l'été\" X) -> V(X)\nV(dort) -> eps\n") {
        assert!(
            !Parser::new(&load_file(bytes).unwrap(), Options::default())
                .unwrap()
                .parse("l’e\u{301}té\u{a0}dort")
                .count()
                .is_zero()
        );
    }
}

/// Gives its bytes one at a time, as a slow pipe may.
struct Trickle(Cursor<Vec<u8>>);

impl Read for Trickle {
    fn read(&mut self, into: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut into[..1])
    }
}

fn sentences(bytes: Vec<u8>, layout: Layout) -> Vec<Sentence> {
    let parser = text_parser("tree t: s { a$ }", |_| {});
    let corpus = Corpus::new(Input::new("", Trickle(Cursor::new(bytes))), layout);
    corpus.map(|item| parser.cut(item.unwrap())).collect()
}

#[test]
fn corpora_and_conllu() {
    for bytes in variants(&format!("{SENTENCE}\n{SENTENCE}\n")) {
        let lines = sentences(bytes, Layout::Lines).into_iter().map(|line| line.tokens.join(" "));
        assert_eq!(Vec::from_iter(lines), [SENTENCE; 2]);
    }
    for bytes in variants("1\tl'été\t_\t_\t_\t_\t2\t_\t_\t_\n2\tdort\t_\t_\t_\t_\t0\t_\t_\t_\n") {
        let blocks = sentences(bytes, Layout::ConlluWithHeads).into_iter();
        let blocks: Vec<_> = blocks.map(|block| (block.tokens.join(" "), block.heads)).collect();
        assert_eq!(blocks, [(SENTENCE.to_owned(), vec![Some(2), Some(0)])]);
    }
}

#[test]
fn what_cannot_be_read_is_named() {
    for (bytes, expected) in [
        (&b"PK\x03\x04"[..], "zip archive"),
        (b"<!DOCTYPE rcg [<!ENTITY a 'b'>]><rcg><clause/></rcg>", "entities are never expanded"),
        (format!("<rcg><clause>{}", "<a>".repeat(100_000)).as_bytes(), "nested more than"),
    ] {
        let error = load_file(bytes).unwrap_err();
        assert!(error.contains(expected), "{error}");
    }
    assert!(
        load_files(&[("g.tag", b"#include '.'")]).unwrap_err().message.contains("not a plain file")
    );
}

#[test]
fn wide_and_right_to_left_words_stand_under_their_branches() {
    let text = written(
        &text_parser("tree t: s { a { 中文$ } b { لا$ } c { x$ } }", |_| {}).parse("中文 لا x"),
        Format::Text,
    );
    assert!(text.contains("     │    │   │\n    中文  \u{200e}لا\u{200e}  x\n"), "{text}");
}

#[test]
fn a_grammar_in_undeclared_latin_1_opens_even_with_one_accent() {
    for word in ["naïve", "fenêtre", "île", "está", "größer", "coração"] {
        let text = format!("tree t: s {{ v+ }}\nword {word}: t\n");
        let grammar = load_file(Vec::from_iter(text.chars().map(|letter| letter as u8))).unwrap();
        assert!(grammar.knows(word), "{word}");
    }
}
