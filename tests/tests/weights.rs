//! The weights that a grammar's writer gives, held to products that are worked out parse by parse.

use std::collections::HashMap;
use std::fs;

use tulpe::{Compilation, Grammar, Notation, Options, Parse, Parser, Sources};
use tulpe_tests::{converted, derivation, derivations, load_file, options, parse};

#[test]
fn parses_come_best_first_in_every_formalism() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut ambiguous = 0;
    for name in [
        "english",
        "german",
        "meerkats",
        "scrambling",
        "tl-mctag",
        "ns-mctag",
        "v-tag",
        "delayed-tl-mctag",
        "rrg",
        "frames",
    ] {
        let folder = converted(&Sources::new(name), Notation::Xml);
        let mut plain =
            Parser::new(&Grammar::open(folder.path()).unwrap(), Options::default()).unwrap();
        let file = folder.path().join("grammar.xml");
        let mut weights = HashMap::new();
        let mut text = String::new();
        for line in fs::read_to_string(&file).unwrap().lines() {
            match line.trim().strip_prefix("<entry name=\"").and_then(|rest| rest.split_once('"')) {
                Some((tree, _)) => {
                    let weight = *weights
                        .entry(tree.to_owned())
                        .or_insert_with(|| 0.05 + 0.9 * random.f64());
                    text += &line.replacen("<entry", &format!("<entry weight=\"{weight}\""), 1);
                }
                None => text += line,
            }
        }
        fs::write(&file, text).unwrap();
        let grammar = Grammar::open(folder.path()).unwrap();
        let mut weighted = Parser::new(&grammar, Options::default()).unwrap();
        let log_weight = |parse: &Parse| {
            parse.derivation.values().map(|node| f64::ln(weights[&node.tree])).sum::<f64>()
        };
        for (_, sentence) in grammar.examples() {
            let [before, after] = [&mut plain, &mut weighted].map(|parser| parser.parse(&sentence));
            assert_eq!(before.count(), after.count(), "{sentence}");
            if *before.count() > 300.into() {
                continue;
            }
            assert_eq!(derivations(&before), derivations(&after), "{sentence}");
            let mut expected: Vec<_> = before.parses().map(|parse| log_weight(&parse)).collect();
            expected.sort_by(|a, b| b.total_cmp(a));
            ambiguous += usize::from(expected[0] > expected[expected.len() - 1] + 1e-6);
            for (parse, expected) in after.parses().zip(expected) {
                assert!((parse.log_prob.unwrap() - expected).abs() < 1e-9, "{sentence}");
                assert!((log_weight(&parse) - expected).abs() < 1e-9, "{sentence}");
            }
        }
    }
    assert!(ambiguous > 5, "{ambiguous}");
}

const TEXT: &str = "
    tree A in A: s { w+ } weight 0.5
    tree B in B: s { w+ }
    tree C in C: s { w+ } weight 1/4 // A comment.
    family B weight 3
    word x: <A> | <B> weight 0.1 | <C> weight 8";

const METAGRAMMAR: &str = r#"
    class Word[?W] { <weight>{ ?W }; <syn>{ node [cat=s] { node (mark=anchor) [cat=w] } } }
    class A { <name>{ A }; Word[0.5] }
    class B { <name>{ B }; Word[1.5]; <weight>{ 2 } }
    class C { <name>{ C }; Word["1/4"] }
    class X[?F, ?W] { <lemma>{ entry <- x; cat <- w; fam <- ?F }; <weight>{ ?W } }
    class Words { X[A, 1] | X[B, 0.1] | X[C, 8] | <morpho>{ morph <- x; lemma <- x; cat <- w } }
    value A  value B  value C  value Words"#;

#[test]
fn trees_families_and_entries_have_weights_in_each_notation() {
    let folder = tempfile::tempdir().unwrap();
    let [text, source, compiled] = ["g.tag", "g.mg", "g.xml"].map(|name| folder.path().join(name));
    fs::write(&text, TEXT).unwrap();
    fs::write(&source, METAGRAMMAR).unwrap();
    Compilation::new(&Sources::new(&source))
        .write_xml(&mut fs::File::create(&compiled).unwrap())
        .unwrap();
    let copies = [Notation::Text, Notation::Xml].map(|to| converted(&Sources::new(&text), to));
    for path in [&text, &source, &compiled, copies[0].path(), copies[1].path()] {
        let analysis =
            Parser::new(&Grammar::open(path).unwrap(), options(|_| {})).unwrap().parse("x");
        let ranked = analysis
            .parses()
            .map(|parse| format!("{} {:.3}", derivation(&parse), parse.log_prob.unwrap().exp()));
        assert_eq!(Vec::from_iter(ranked), ["C@1 2.000", "A@1 0.500", "B@1 0.300"], "{path:?}");
    }
}

#[test]
fn the_best_of_infinitely_many_parses_come_first() {
    let analysis = parse("tree a: s { a$ }  tree loop: s { s* ε } weight 0.5", "a");
    let weights: Vec<_> =
        analysis.parses().take(3).map(|parse| parse.log_prob.unwrap().exp()).collect();
    assert!(analysis.count().is_infinite());
    assert_eq!(weights, [1.0, 0.5, 0.25]);
}

#[test]
fn a_weight_that_cannot_be_used_is_reported() {
    for weight in ["0", "-1", "much"] {
        let error = load_file(format!("tree a: s {{ a$ }}\n  weight {weight}")).unwrap_err();
        assert!(error.starts_with("FILE:2:10: a weight is a number above 0"), "{error}");
    }
    let grammar = load_file("tree a: s { a$ }  tree loop: s { s* ε } weight 2").unwrap();
    assert!(grammar.warnings()[0].message.contains("is read as 1"));
}
