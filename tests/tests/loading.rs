//! Loading XMG's XML, both valid and broken.

use std::io::Write;

use tulpe::{Grammar, Notation, Parser, Sources};
use tulpe_tests::{converted, load_file, load_files, options, semantics};

fn leaf(kind: &str, features: &str) -> String {
    format!("<node type='{kind}'><narg><fs>{features}</fs></narg></node>")
}

/// A file with one tree, `s` over the given XML, which starts on line 3.
fn document(children: &str, rest_of_entry: &str) -> String {
    let root = "<narg><fs><f name='cat'><sym value='s'/></f></fs></narg>";
    format!(
        "<grammar>\n<entry name='t'><family>f</family><tree id='t'><node>{root}\n{children}</node></tree>{rest_of_entry}</entry>\n</grammar>\n"
    )
}

fn word(word: &str) -> String {
    leaf("lex", &format!("<f name='cat'><sym value='{word}'/></f>"))
}

fn node(kind: &str, category: &str, children: &str) -> String {
    let features = format!("<f name='cat'><sym value='{category}'/></f>");
    format!("<node type='{kind}'><narg><fs>{features}</fs></narg>{children}</node>")
}

/// An entry on one line. Its tree is `s` over the given XML, and is a family of its own.
fn entry(name: &str, children: &str) -> String {
    let root = node("std", "s", children);
    format!("<entry name='{name}'><family>{name}</family><tree id='{name}'>{root}</tree></entry>")
}

fn parses(grammar: &Grammar, sentence: &str) -> bool {
    !Parser::new(grammar, options(|_| {})).unwrap().parse(sentence).count().is_zero()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn encodings_and_gzip_give_the_same_grammar() {
    let text = document(&word("été"), "");
    let latin1 = format!("<?xml version='1.0' encoding='ISO-8859-1'?>{text}")
        .chars()
        .map(|letter| letter as u8)
        .collect::<Vec<_>>();
    let utf16 = format!("\u{feff}<?xml version='1.0' encoding='UTF-16'?>{text}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let entities = text.replace('é', "&#233;").into_bytes();
    for bytes in [gzip(&latin1), latin1, utf16, entities, format!("\u{feff}{text}").into_bytes()] {
        assert!(parses(&load_file(bytes).unwrap(), "été"));
    }
}

#[test]
fn a_dtd_is_never_opened_nor_its_entities_expanded() {
    let named =
        format!("<!DOCTYPE grammar SYSTEM 'xmg-mctag.dtd,xml'>{}", document(&word("a"), ""));
    assert!(parses(&load_file(named.as_bytes()).unwrap(), "a"));
    let defined = format!("<!DOCTYPE grammar [<!ENTITY a 'a'>]>{}", document(&word("&a;"), ""));
    assert!(load_file(defined.as_bytes()).unwrap_err().starts_with("FILE:3:"));
}

#[test]
fn an_empty_choice_or_structure_is_its_variable() {
    for same in ["<vAlt coref='@X'/>", "<fs coref='@X'/>"] {
        let choice =
            leaf("std", "<f name='f'><vAlt coref='@X'><sym value='a'/><sym value='b'/></vAlt></f>");
        let grammar = load_file(
            document(&(choice + &leaf("lex", &format!("<f name='lex'>{same}</f>"))), "").as_bytes(),
        )
        .unwrap();
        assert_eq!(["a", "b", "s"].map(|sentence| parses(&grammar, sentence)), [true, true, false]);
    }
}

#[test]
fn negation_dominance_and_missing_labels_are_kept() {
    let meaning = "<semantics><literal negated='yes'><predicate><sym value='p'/></predicate><arg><fs><f name='n'><sym value='1'/></f></fs></arg></literal>\
                   <semdominance op='ge'><sym value='low'/><sym value='high'/></semdominance></semantics>";
    let grammar = load_file(document(&word("a"), meaning).as_bytes()).unwrap();
    let analysis = Parser::new(&grammar, options(|_| {})).unwrap().parse("a");
    assert_eq!(semantics(&analysis.parses().next().unwrap()), "~p([n=1]) high>=low");
}

#[test]
fn a_malformed_tree_is_skipped_with_its_line() {
    let anchor = node("anchor", "w", "");
    let good = entry("good", &anchor);
    let two = entry("two", &anchor.repeat(2));
    let under = entry("under", &(anchor + &node("subst", "x", &word("a"))));
    let loaded = load_file(format!(
        "<grammar>
        {good}
        {two}
        {under}
        <lemmas>
            <lemma name='a' cat='w'><anchor tree_id='family[@name=good]'/></lemma>
            <lemma name='b' cat='w'><anchor tree_id='family[@name=two]'/></lemma>
        </lemmas>
        <morphs>
            <morph lex='a'><lemmaref name='a' cat='w'/></morph>
            <morph lex='a'><lemmaref name='b' cat='w'/></morph>
        </morphs>
        </grammar>"
    ))
    .unwrap();
    let warnings: Vec<_> =
        loaded.warnings().iter().map(|warning| (warning.line, warning.message.as_str())).collect();
    let expected = [
        (Some(3), "tree `two` is skipped: it has two anchors"),
        (Some(4), "tree `under` is skipped: a substitution node has children"),
    ];
    assert_eq!(warnings, expected);
    assert!(parses(&loaded, "a"));
}

#[test]
fn a_broken_file_gets_line_and_cause() {
    let good = document(&word("é"), "");
    let zipped = gzip(good.as_bytes());
    let cases: [(Vec<u8>, &str, &str); 8] = [
        (good[..good.len() - 12].into(), "FILE:3:", "cut short"),
        (good[..good.find("value='é").unwrap()].into(), "FILE:3:", "cut short"),
        (zipped[..zipped.len() - 20].into(), "FILE:", "cut short"),
        (good.replace("</tree>", "</tre>").into(), "FILE:3:", "expected </tree>, but found </tre>"),
        (good.replace("value='é'", "").into(), "FILE:3:", "needs the attribute"),
        (document(&"<node>".repeat(100_000), "").into(), "FILE:3:", "nested more than"),
        (b"\nclass a\n{ <syn>{} }".into(), "FILE:", "no class is valued"),
        (Vec::new(), "FILE:1:", "empty"),
    ];
    for (bytes, location, cause) in cases {
        let error = load_file(bytes).unwrap_err();
        assert!(error.starts_with(location) && error.contains(cause), "{error}");
    }
}

#[test]
fn an_argument_needs_a_foot() {
    let head = entry("h", &word("a"));
    let argument = entry("g", &word("b"));
    let xml = format!("<mcgrammar>\n<mcset>\n{head}\n{argument}\n</mcset>\n</mcgrammar>");
    let error = Parser::new(&load_file(xml).unwrap(), options(|_| {})).unwrap_err();
    assert_eq!(error.line, Some(4));
    assert!(error.message.contains("`g`") && error.message.contains("no foot"));
}

#[test]
fn an_unknown_axiom_lists_the_root_categories() {
    let loaded = load_file("tree a: vp { a$ }\ntree b: np { b$ }\ntree c: pp { pp* c$ }").unwrap();
    for axiom in [None, Some("pp".to_owned())] {
        assert!(
            Parser::new(&loaded, options(|options| options.axiom = axiom))
                .unwrap_err()
                .message
                .ends_with("with -a: np, vp")
        );
    }
    assert!(parses(&load_file("tree a: S { a$ }").unwrap(), "a"));
}

#[test]
fn a_folder_is_read_by_content() {
    let english = converted(&Sources::new("english"), Notation::Xml);
    let [trees, lemmas, morphs] = ["grammar", "lemmas", "morphs"]
        .map(|name| std::fs::read(english.path().join(format!("{name}.xml"))).unwrap());
    let mut files =
        vec![("1", &morphs[..]), ("2", &lemmas), ("3", &trees), ("3~", &trees), ("notes", b"<a/>")];
    assert!(parses(&load_files(&files).unwrap(), "John sleeps"));
    assert!(load_files(&files[1..]).unwrap_err().message.ends_with("need morphs"));
    files.push(("4", &trees));
    assert!(load_files(&files).unwrap_err().message.starts_with("several files have trees: 3, 4"));
}

#[test]
fn a_file_in_the_wrong_place_is_named_for_what_it_is() {
    let mut sources = Sources::new("english");
    let english = converted(&sources, Notation::Xml);
    sources.lemmas = Some(english.path().join("morphs.xml"));
    assert_eq!(
        Grammar::load(&sources).unwrap_err().advising(str::to_owned).message,
        "this file has no lemmas but morphs; give it with morphs"
    );
}

#[test]
fn repeated_features_are_read_alike_whatever_stands_among_them() {
    let plain = word("a");
    let tricky = plain.replace("<fs>", "<!-- </narg> --><fs>");
    let other = tricky.replace("'a'", "'b'");
    let spaced = word("c").replace("</narg>", "</narg\n>");
    let children =
        [&plain, &plain, &tricky, &other, &spaced, &spaced, &plain].map(String::as_str).concat();
    assert!(parses(&load_file(document(&children, "")).unwrap(), "a a a b c c a"));
    let lines = plain.replace("<fs>", "\n<fs>").repeat(3) + "</oops>";
    assert!(load_file(document(&lines, "")).unwrap_err().contains(":6:"));
}
