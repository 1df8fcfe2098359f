//! Tree Wrapping Grammar as a grammar writer meets it: in each file format, and in the tools.

use tulpe::{
    Composition, Failure, Formalism, Format, Grammar, Notation, Operation, Options, Parser, Sources,
};
use tulpe_tests::{converted, derivations, load_file, load_files, options, text_parser, written};

const EXTRACTION: &str = "
    tree broke: s { what$  s @ddaughter { broke$ } }
    tree thinks: s { thinks$  s! }
    tree often: s @star { often$ }";

fn twg(options: &mut Options) {
    options.formalism = Some(Formalism::Twg);
}

fn derived(grammar: &Grammar, sentence: &str) -> Vec<String> {
    let analysis = Parser::new(grammar, options(twg)).unwrap().parse(sentence);
    analysis.parses().map(|parse| parse.derived.to_string()).collect()
}

#[test]
fn a_derivation_says_where_each_tree_goes() {
    let analysis = text_parser(EXTRACTION, twg).parse("what often thinks broke");
    let expected = ["broke@1(0*1:often@2 2>2/2:thinks@3)", "broke@1(2>1/2:thinks@3(0*0:often@2))"];
    assert_eq!(derivations(&analysis), expected);
    let parse = analysis.parses().next().unwrap();
    let target = parse.derivation.values().find(|node| node.tree == "thinks").unwrap();
    let attachment = target.attachment.as_ref().unwrap();
    assert_eq!(attachment.composition, Composition::RootWrapping);
    assert_eq!(attachment.operation(), Operation::Substitution);
    let json = written(&analysis, Format::Json);
    assert!(json.contains(r#""op":"sister","address":"0","slot":1"#), "{json}");
    assert!(
        json.contains(r#""op":"root-wrap","address":"2","leaf":{"tree":1,"address":"2"}"#),
        "{json}"
    );
}

#[test]
fn a_grammar_with_d_edges_asks_for_its_formalism() {
    let error = Parser::new(&load_file(EXTRACTION).unwrap(), Options::default()).unwrap_err();
    assert_eq!(error.line, Some(2));
    assert!(error.message.contains("needs the formalism twg"), "{error}");
}

#[test]
fn a_wrapper_may_leave_a_leaf_open_in_its_d_daughter() {
    let grammar = "
        tree host: s { x { a$ y! } }
        tree first: x { b$ y @ddaughter { z! } }
        tree second: x { c$ z @ddaughter { d$ } }";
    assert_eq!(derived(&load_file(grammar).unwrap(), "c b a d"), ["(s (x c b a (y (z d))))"]);
}

#[test]
fn every_format_has_stars_and_d_daughters() {
    let metagrammar = "
        class broke { <syn>{ node [cat=s] { node (mark=flex) [cat=what]
            node (mark=ddaughter) [cat=s] { node (mark=flex) [cat=broke] } } } }
        class thinks { <syn>{ node [cat=s] { node (mark=flex) [cat=thinks] node (mark=subst) [cat=s] } } }
        class often { <syn>{ node (mark=star) [cat=s] { node (mark=flex) [cat=often] } } }
        value broke value thinks value often";
    let brackets =
        "broke\t(s what (s_d <>))\r\nthinks\t(s <>(s ))\r\n\t \r\noften\t(s* <>)\r\noften\t(s* <>)";
    for (name, text) in [("g.tag", EXTRACTION), ("g.mg", metagrammar), ("g.tsv", brackets)] {
        let grammar = load_files(&[(name, text.as_bytes())]).unwrap();
        assert_eq!(grammar.warnings(), []);
        assert_eq!(derived(&grammar, "what thinks broke often").len(), 3, "{name}");
    }
}

#[test]
fn converting_keeps_the_marks_of_anchors() {
    let folder = tempfile::tempdir().unwrap();
    let grammar = "tree w: s { x+ @ddaughter }  tree t: s { v+ x! }  tree o: v+ @star  word a: w  word b: t  word c: o";
    std::fs::write(folder.path().join("g.tag"), grammar).unwrap();
    for notation in [Notation::Xml, Notation::Text] {
        let grammar =
            Grammar::open(converted(&Sources::new(folder.path()), notation).path()).unwrap();
        assert_eq!(derived(&grammar, "c b a"), ["(s (v c b) (x a))"]);
    }
}

#[test]
fn a_tree_with_a_misplaced_mark_is_skipped() {
    for (tree, cause) in [
        ("s { x @star { a$ } }", "only the root can have a star"),
        ("s @ddaughter { a$ }", "the root cannot be a d-daughter"),
        ("s { a$ x! @ddaughter }", "cannot be a star or a d-daughter"),
        ("s @star { a$ s* }", "both a star and a foot"),
        ("s* { a$ }", "the root of a sister tree is marked `star`"),
    ] {
        let grammar = load_file(format!("tree t: {tree}")).unwrap();
        assert!(grammar.warnings()[0].message.contains(cause), "{tree}");
    }
}

#[test]
fn frames_and_semantics_go_through_a_wrapping() {
    let grammar = "
        tree broke: s { what$  s @ddaughter [[e=?E]] { broke$ } } frame { ?E&[<break>] }
        tree thinks: s { thinks$  s! [[e=?C]] } frame { [<think> content=?C] }";
    let parse = text_parser(grammar, twg).parse("what thinks broke").parses().next().unwrap();
    let [frame] = &parse.frame[..] else { panic!("{:?}", parse.frame) };
    assert!(frame.to_string().contains("content=#1[<break>]"), "{frame}");
}

#[test]
fn open_leaves_can_be_bounded() {
    let grammar = "tree t: s { x! t$ y! }  tree a: s { x @ddaughter { a$ } }  tree b: s { y @ddaughter { b$ } }";
    assert_eq!(text_parser(grammar, twg).parse("a t b").count().to_u64(), Some(2));
    let mut bounded = text_parser(grammar, |options| {
        twg(options);
        options.max_pending = Some(1);
    });
    let analysis = bounded.parse("a t b");
    assert_eq!(bounded.explain(&analysis).findings[0].message, "it parses with -k 2");
    assert!(matches!(text_parser(grammar, twg).rcg(None), Err(Failure::Limit(_))));
}

#[test]
fn the_exported_rcg_has_open_leaves_in_its_names_and_the_same_count() {
    let mut parser =
        Parser::new(&Grammar::open("rrg").unwrap(), options(|options| options.features = false))
            .unwrap();
    for sentence in ["what did Kim think Lee broke", "the dog broke dogs that Kim saw"] {
        let rcg = parser.rcg(Some(&parser.tokenize(sentence))).unwrap().to_string();
        assert!(
            rcg.contains("<sub, CL, {CL}>(ε, ε) -> ε")
                || rcg.contains("<sub, RP, {RP}>(ε, ε) -> ε")
        );
        let mut read_back = Parser::new(&load_file(&rcg).unwrap(), options(|_| {})).unwrap();
        assert_eq!(read_back.parse(sentence).count(), parser.parse(sentence).count(), "{sentence}");
    }
}

#[test]
fn explain_names_an_edge_feature_and_an_idle_d_edge() {
    let mut rrg = Parser::new(&Grammar::open("rrg").unwrap(), Options::default()).unwrap();
    let analysis = rrg.parse("the the dog barks");
    let clash = &rrg.explain(&analysis).findings[0].clashes[0];
    assert_eq!(clash.edge_features, Some(["r", "l"]));
    assert_eq!(clash.values.each_ref().map(|(value, _)| value.as_str()), ["noun", "article"]);

    let mut parser = text_parser(EXTRACTION, twg);
    let analysis = parser.parse("what broke");
    let finding = &parser.explain(&analysis).findings[0];
    assert_eq!(finding.message, "the d-edge above node 2 of `broke` of \"what\" wraps nothing");
}

#[test]
fn check_finds_a_d_edge_without_a_leaf_and_a_sister_without_a_site() {
    let folder = tempfile::tempdir().unwrap();
    let grammar = "tree t: s { a$ }  tree w: s { x @ddaughter { b$ } }  tree o: y @star { c$ }";
    std::fs::write(folder.path().join("g.tag"), grammar).unwrap();
    let mut report = Vec::new();
    tulpe::check(&Sources::new(folder.path()), options(twg))
        .write_text(&mut report, 9, false)
        .unwrap();
    let report = String::from_utf8(report).unwrap();
    assert!(report.contains("no tree has a substitution leaf x for its d-daughter"), "{report}");
    assert!(report.contains("no node y takes sisters"), "{report}");
}

#[test]
fn the_steps_of_a_derivation_wrap_last() {
    let analysis = text_parser(EXTRACTION, twg).parse("what thinks thinks broke");
    let steps: Vec<_> = (0..).map_while(|step| analysis.step(0, step)).collect();
    assert_eq!(steps[1].description, "Substitute thinks at node 2 of thinks.");
    let wrapping = "Wrap the d-edge above node 2 of broke around thinks, filling node 2 of thinks.";
    assert_eq!(steps[2].description, wrapping);
    assert!(steps[2].before[0].tree.values().any(|node| node.is_d_daughter));
    let labels: Vec<_> = steps[2].after.tree.values().map(|node| node.label.as_str()).collect();
    assert_eq!(labels, ["s", "what", "thinks", "s", "thinks", "s", "broke"]);
}
