//! What is written out can be read back, and says the same.

use std::collections::HashMap;

use roxmltree::{Document, Node, ParsingOptions};
use tulpe::{Analysis, Format, Grammar, Parser};
use tulpe_tests::model::{self, Word};
use tulpe_tests::random::{self, Recipe};
use tulpe_tests::{load, load_file, options, written};

fn xml(text: &str) -> Document<'_> {
    Document::parse_with_options(
        text,
        ParsingOptions { allow_dtd: true, ..ParsingOptions::default() },
    )
    .unwrap()
}

fn elements<'a>(node: Node<'a, 'a>) -> impl Iterator<Item = Node<'a, 'a>> {
    node.children().filter(Node::is_element)
}

fn named<'a>(document: &'a Document<'a>, name: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    document.descendants().filter(move |node| node.has_tag_name(name))
}

/// Each set gets a word of its own, so that a sentence need not repeat any.
fn with_distinct_words(mut model: model::Grammar) -> model::Grammar {
    let more: Vec<_> = model
        .lexicon
        .iter()
        .zip(["c", "d", "e", "c", "d"])
        .map(|(word, form)| Word { form: form.into(), ..word.clone() })
        .collect();
    model.lexicon.extend(more);
    model
}

#[test]
fn an_exported_rcg_has_the_parses_of_the_trees_without_features() {
    let mut parsed = 0;
    for seed in 0..120 {
        let grammar = load(&with_distinct_words(random::grammar(seed, Recipe::PAIRS)));
        let mut random = fastrand::Rng::with_seed(seed);
        let mut trees = Parser::new(
            &grammar,
            options(|options| {
                options.features = false;
                options.max_pending = Some(2);
            }),
        )
        .unwrap();
        let read_back =
            |text: &[u8]| Parser::new(&load_file(text).unwrap(), options(|_| {})).unwrap();
        let Ok(whole) = trees.rcg(None) else { continue };
        let mut whole_xml = Vec::new();
        whole.write_xml(&mut whole_xml).unwrap();
        let mut wholes = [read_back(whole.to_string().as_bytes()), read_back(&whole_xml)];
        let mut distinct = || random.choose_multiple(["a", "b", "c", "d", "e"], 4).join(" ");
        for sentence in random::sentences(3).chain(std::iter::repeat_with(&mut distinct).take(10)) {
            let expected = trees.parse(&sentence).count().clone();
            let words: Vec<_> = sentence.split(' ').collect();
            let repeats = (1..words.len()).any(|index| words[..index].contains(&words[index]));
            let mut of_sentence = trees
                .rcg(Some(&trees.tokenize(&sentence)))
                .ok()
                .map(|rcg| read_back(rcg.to_string().as_bytes()));
            assert!(of_sentence.is_some() || expected.is_zero());
            for count in wholes
                .iter_mut()
                .chain(&mut of_sentence)
                .map(|parser| parser.parse(&sentence).count().clone())
            {
                assert!(
                    count == expected || (repeats && count.is_zero() == expected.is_zero()),
                    "seed {seed}, {sentence:?}: {count}, not {expected}"
                );
            }
            parsed += usize::from(!expected.is_zero() && !repeats);
        }
    }
    assert!(parsed > 100, "{parsed}");
}

/// All derivations of a rule of the forest, as `tree(address:child …)`.
fn unpack(rules: &HashMap<&str, Node<'_, '_>>, id: &str) -> Vec<String> {
    let site = |site: Node<'_, '_>| -> Vec<String> {
        let operations = site.descendants().filter(|node| node.has_tag_name("operation"));
        let filled = |operation: Node<'_, '_>| {
            let address = operation.attribute("node").unwrap().to_owned();
            unpack(rules, operation.attribute("id").unwrap())
                .into_iter()
                .map(move |child| format!("{address}:{child} "))
        };
        operations.flat_map(filled).collect()
    };
    let opened = vec![format!("{}(", rules[id].attribute("tree_name").unwrap())];
    let extend = |so_far: Vec<String>, fillers: Vec<String>| {
        so_far
            .iter()
            .flat_map(|left| fillers.iter().map(move |right| format!("{left}{right}")))
            .collect()
    };
    elements(rules[id])
        .flat_map(|rhs| elements(rhs).map(site).fold(opened.clone(), extend))
        .map(|text| text + ")")
        .collect()
}

/// A derivation tree of the parses' XML in the same form, without the words' positions.
fn format_derivation(tree: Node<'_, '_>) -> String {
    let children: String = elements(tree)
        .map(|child| format!("{}:{} ", child.attribute("node").unwrap(), format_derivation(child)))
        .collect();
    let fields: Vec<_> = tree.attribute("id").unwrap().split("--").collect();
    format!(
        "{}--{}--{}({children})",
        fields[0],
        fields[1].trim_end_matches(char::is_numeric),
        fields[2]
    )
}

#[test]
fn forest_xml_unpacks_to_the_parses() {
    let mut total = 0;
    for (seed, features) in (0..60).flat_map(|seed| [(seed, true), (seed, false)]) {
        let mut parser = Parser::new(
            &load(&random::grammar(seed, Recipe::PAIRS)),
            options(|options| options.features = features),
        )
        .unwrap();
        for analysis in random::sentences(4)
            .map(|sentence| parser.parse(&sentence))
            .filter(|analysis| *analysis.count() < 300.into())
        {
            let [forest, parses] =
                [Format::Forest, Format::Xml].map(|format| written(&analysis, format));
            let forest = xml(&forest);
            let parses = xml(&parses);
            let rules =
                named(&forest, "rule").map(|rule| (rule.attribute("id").unwrap(), rule)).collect();
            let mut unpacked: Vec<_> = named(&forest, "start_rule")
                .flat_map(|start| unpack(&rules, start.attribute("id").unwrap()))
                .collect();
            let mut listed: Vec<_> = named(&parses, "derivationTree")
                .flat_map(elements)
                .map(format_derivation)
                .collect();
            unpacked.sort();
            listed.sort();
            assert_eq!(
                (Some(unpacked.len() as u64), &unpacked),
                (analysis.count().to_u64(), &listed),
                "seed {seed}"
            );
            total += listed.len();
        }
    }
    assert!(total > 2000, "{total}");
}

fn prepositional_phrases(count: usize) -> Analysis {
    Parser::new(&Grammar::open("english").unwrap(), options(|_| {}))
        .unwrap()
        .parse(&format!("John sees the man{}", " in the park".repeat(count)))
}

#[test]
fn forest_xml_grows_with_the_forest_not_the_count() {
    let analysis = prepositional_phrases(25);
    assert!(*analysis.count() > 1_000_000_000_000.into());
    assert!(written(&analysis, Format::Forest).len() < 3_000_000);
}

/// How many proofs a call in an RCG forest has.
fn proofs(rules: &HashMap<String, Node<'_, '_>>, call: Node<'_, '_>) -> u64 {
    let count_choice = |choice: Node<'_, '_>| {
        choice
            .descendants()
            .filter(|node| node.has_tag_name("clause_call"))
            .map(|call| proofs(rules, call))
            .sum::<u64>()
    };
    let Some(&rule) = rules.get(&key(call)) else { return 1 };
    elements(rule)
        .filter(|child| child.has_tag_name("rhs"))
        .map(|rhs| elements(rhs).map(count_choice).product::<u64>())
        .sum()
}

fn key(node: Node<'_, '_>) -> String {
    let ranges = elements(node).filter(|child| child.has_tag_name("argument")).flat_map(elements);
    format!(
        "{:?} {:?}",
        node.attribute("id"),
        ranges.map(|range| ["l", "r"].map(|side| range.attribute(side))).collect::<Vec<_>>()
    )
}

#[test]
fn rcg_forest_xml_has_the_count() {
    let permuting = load_file(
        "S(X Y) -> P(X, Y)\nS(X Y) -> P(Y, X)\nP(a X, Y Z) -> P(X, Y) S(Z)\nP(ε, a)\nP(ε, ε)",
    )
    .unwrap();
    let general =
        load_file("S(X Y Z) -> S(X) S(Y) S(Z) !len(0, X) !len(0, Y)\nS(a)\nS(ε)").unwrap();
    for (grammar, sentence) in [
        (permuting, "a a a a"),
        (general, "a a a a a"),
        (Grammar::open("english").unwrap(), "John sees the man in a park with Mary"),
    ] {
        let mut parser = Parser::new(&grammar, options(|_| {})).unwrap();
        let analysis = parser.analyse_with_rcg(parser.tokenize(sentence));
        let text = written(&analysis, Format::RcgForest);
        let forest = xml(&text);
        let rules: HashMap<_, _> = named(&forest, "rule").map(|rule| (key(rule), rule)).collect();
        assert_eq!(rules.len(), named(&forest, "rule").count());
        let count: u64 = named(&forest, "start_clauses")
            .flat_map(elements)
            .map(|call| proofs(&rules, call))
            .sum();
        assert!(
            count > 1 && analysis.count().to_u64() == Some(count),
            "{sentence}: {count}, not {}",
            analysis.count()
        );
    }
}

#[test]
fn odd_words_stay_text_in_every_format() {
    const WORDS: [&str; 7] = ["<", "&", "1", "'", "\"", "\\", "]]>"];
    let escaped = ["&lt;", "&amp;", "1", "&apos;", "&quot;", "\\", "]]&gt;"];
    let category = |name| format!("<narg><fs><f name='cat'><sym value='{name}'/></f></fs></narg>");
    let leaves = escaped.map(|word| format!("<node type='lex'>{}</node>", category(word))).concat();
    let root = format!("<node type='std'>{}{leaves}</node>", category("s"));
    let text = format!(
        "<grammar><entry name='t'><family>t</family><tree id='t'>{root}</tree></entry></grammar>"
    );
    let mut parser = Parser::new(&load_file(text).unwrap(), options(|_| {})).unwrap();
    let sentence = WORDS.join(" ");
    let analysis = parser.parse(&sentence);
    let values = |analysis: &Analysis, format, element, attribute| -> Vec<String> {
        named(&xml(&written(analysis, format)), element)
            .filter_map(|node| node.attribute(attribute))
            .map(str::to_owned)
            .collect()
    };
    assert_eq!(values(&analysis, Format::Xml, "node", "value"), WORDS);
    assert_eq!(values(&analysis, Format::Xmg, "node", "value"), WORDS);
    assert_eq!(values(&analysis, Format::Dependencies, "word", "form"), WORDS);
    assert_eq!(values(&analysis, Format::Forest, "forest", "sentence"), [sentence.as_str()]);
    assert_eq!(
        written(&analysis, Format::Conllu)
            .lines()
            .filter_map(|line| line.split('\t').nth(1))
            .collect::<Vec<_>>(),
        WORDS
    );
    assert_eq!(written(&analysis, Format::Bracket), format!("(s {sentence})\n\n"));
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&written(&analysis, Format::Json)).unwrap()["tokens"],
        serde_json::json!(WORDS)
    );

    let clauses = parser.analyse_with_rcg(parser.tokenize(&sentence));
    assert!(
        values(&clauses, Format::RcgForest, "range", "content")
            .ends_with(&WORDS.map(|word| format!("'{word}'")))
    );
    let rcg = parser.rcg(None).unwrap();
    let mut as_xml = Vec::new();
    rcg.write_xml(&mut as_xml).unwrap();
    for export in [rcg.to_string().into_bytes(), as_xml] {
        assert_eq!(
            Parser::new(&load_file(export).unwrap(), options(|_| {}))
                .unwrap()
                .parse(&sentence)
                .count()
                .to_u64(),
            Some(1)
        );
    }
}

#[test]
fn conllu_has_a_block_for_each_parse() {
    let text = written(&prepositional_phrases(1), Format::Conllu);
    assert_eq!(text.matches("# text = John sees the man in the park\n").count(), 2);
    assert!(text.contains("# parse = 2 of 2\n1\tJohn\tJohn\t_\tpn\t_\t2\tnp\t_\t_\n2\tsees\tsee\t_\tv\t_\t0\troot\t_\t_\n"), "{text}");
}
