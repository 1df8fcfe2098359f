//! Pictures keep words as text.

use std::collections::BTreeSet;

use tulpe::{Catalogue, Index};
use tulpe::{Format, Grammar, Options, Parser, View, Writer};
use tulpe_tests::{text_parser, written};

const ODD: &str = r#"tree "t\"{": s { "<script>&"$ "\\end%"$ "中文"$ }"#;

#[test]
fn odd_words_stay_text_in_every_format() {
    let analysis = text_parser(ODD, |_| {}).parse(r"<script>& \end% 中文");
    let svg = written(&analysis, Format::Svg);
    let document = roxmltree::Document::parse(&svg).unwrap();
    let texts: BTreeSet<_> = document.descendants().filter_map(|node| node.text()).collect();
    assert!(texts.is_superset(&["<script>&", r"\end%", "中文", "t\"{"].into()));
    assert!(!written(&analysis, Format::Html).contains("<script"));
    assert!(written(&analysis, Format::Dot).contains(r#"label="\\end%""#));
    let latex = written(&analysis, Format::Latex);
    assert!(latex.contains(r"{\char92}end{\%}") && latex.contains(r"\tulpechar{4E2D}"));
    assert_eq!(latex.matches('{').count(), latex.matches('}').count());
}

#[test]
fn a_forest_is_drawn_with_each_alternative() {
    let mut writer = Writer::default();
    let mut out = Vec::new();
    writer.format = Format::Dot;
    writer.views = vec![View::Forest];
    let mut parser = Parser::new(&Grammar::open("english").unwrap(), Options::default()).unwrap();
    writer.write(&parser.parse("John sees the man in the park"), &mut out).unwrap();
    let dot = String::from_utf8(out).unwrap();
    assert!(dot.contains("r0 -> r0_1") && !dot.contains("r0 -> r0_2"), "{dot}");
}

#[test]
fn each_parse_has_its_own_clauses_and_ends_its_steps_in_its_tree() {
    for (name, sentence) in [
        ("english", "John sees the old man in the park with a telescope"),
        ("german", "dass es der Mann zu reparieren versucht"),
        ("meerkats", "At what time did Brockway say Harrison arrived"),
        ("ns-mctag", "who did Mary see a picture of"),
        ("powers-of-two", "a a a a"),
    ] {
        let mut parser = Parser::new(&Grammar::open(name).unwrap(), Options::default()).unwrap();
        let analysis = parser.parse(sentence);
        let converted = parser.analyse_with_rcg(parser.tokenize(sentence));
        let proofs = analysis.parses().enumerate().map(|(index, parse)| {
            if let Some(last) = analysis.step(index, parse.derivation.values().len()) {
                assert!(
                    last.after
                        .tree
                        .values()
                        .map(|node| &node.label)
                        .eq(parse.derived.values().map(|node| &node.label))
                );
            }
            let [_, forest] = converted.listing(Some((&parse, &analysis)), 10_000).unwrap();
            let used: Vec<_> =
                forest.into_iter().filter(|line| line.is_used).map(|line| line.text).collect();
            assert!(!used.is_empty(), "{name}");
            used
        });
        assert_eq!(
            Some(proofs.collect::<BTreeSet<_>>().len() as u64),
            analysis.count().to_u64(),
            "{name}"
        );
    }
}

#[test]
fn an_elementary_tree_is_drawn_with_its_meaning() {
    for (grammar, word, part) in [("english", "every", ":every(?"), ("frames", "into", "part-of(")]
    {
        let mut catalogue = Catalogue::new(&Grammar::open(grammar).unwrap()).unwrap();
        let keys = catalogue.find(Index::Word, word);
        for format in [Format::Text, Format::Svg] {
            let mut writer = Writer::default();
            let mut out = Vec::new();
            writer.format = format;
            writer.features = true;
            writer.write_exhibits(word, (&mut catalogue, &keys), &mut [], &mut out).unwrap();
            assert!(String::from_utf8(out).unwrap().contains(part), "{word} as {format:?}");
        }
    }
}
