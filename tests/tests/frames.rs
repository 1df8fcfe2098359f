//! Frames, their types, and the constraints on them.

use tulpe::{Format, Grammar, Notation, Options, Parser, Sources};
use tulpe_tests::{converted, load_file, load_files, options, text_parser, written};

/// Every word adds its frame to that of one event.
const TREES: &str = "
    tree start: s [[e=?E]] { x+ } interface [e=?E]
    tree more: s [[e=?E]] { s* [[e=?E]] x+ } interface [e=?E]";

fn grammar(frames: &[&str], types: &str) -> String {
    let word = |(name, frame)| {
        format!(
            "\nword {name}: start meaning {name} | more meaning {name}\nframe {name}: interface [e=?E] {{ {frame} }}"
        )
    };
    format!("{TREES}{}\n{types}", ('a'..).zip(frames).map(word).collect::<String>())
}

fn frames_of(parser: &mut Parser, sentence: &str) -> Vec<String> {
    let format_frame = |parse: tulpe::Parse| {
        parse.frame.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
    };
    parser.parse(sentence).parses().map(format_frame).collect()
}

/// The frames of `a b`, which have to be the same with the rules in either order, and through XML.
fn merged(frames: &[&str], types: &str) -> Vec<String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, grammar(frames, &types.lines().rev().collect::<Vec<_>>().join("\n")))
        .unwrap();
    let xml = converted(&Sources::new(file.path()), Notation::Xml);
    let back = Grammar::open(converted(&Sources::new(xml.path()), Notation::Text).path()).unwrap();
    let frames_from_text = frames_of(&mut text_parser(&grammar(frames, types), |_| {}), "a b");
    assert_eq!(
        frames_from_text,
        frames_of(&mut Parser::new(&back, options(|_| {})).unwrap(), "a b")
    );
    frames_from_text
}

#[test]
fn without_a_hierarchy_types_add_up() {
    assert_eq!(
        merged(&["?E&[<p> f=?E]", "?E&[<q> g=?X] ?X&[<r>] near(?E, 1)"], ""),
        ["#1[<p q> f=#1 g=[<r>]] near(#1[<p q> f=#1 g=[<r>]],1)"]
    );
    assert!(merged(&["?E&[f=1]", "?E&[f=2]"], "").is_empty());
}

#[test]
fn a_hierarchy_gives_the_smallest_type_that_has_both() {
    let types = "types { <> <p> <q> <r> <p q pq> <p q pq more> }";
    assert_eq!(merged(&["?E&[<p>]", "?E&[<q>]"], types), ["#1[<p pq q>]"]);
    assert!(merged(&["?E&[<p>]", "?E&[<r>]"], types).is_empty());
}

#[test]
fn constraints_reach_a_fixed_point() {
    let types = "type <p q> -> f: <r>, g = f.h\ntype <r> -> h: <s>\ntype <s t> -> false";
    assert_eq!(merged(&["?E&[<p>]", "?E&[<q>]"], types), ["#1[<p q> f=[<r> h=#2[<s>]] g=#2]"]);
    assert!(merged(&["?E&[<p> g=[<t>]]", "?E&[<q>]"], types).is_empty());
    assert_eq!(
        merged(&["?E&[<p>]", "?E&[name=Kim]"], "type <p> -> name: <text>"),
        ["#1[<p> name=Kim]"]
    );
}

#[test]
fn a_rule_sees_a_structure_that_no_node_shows() {
    let hidden = "[f=?E, g=[<t>]]";
    let types = "type f: <p> -> g: <s>\ntype <s t> -> false";
    assert_eq!(merged(&[hidden, "?E&[<q>]"], types).len(), 1);
    assert!(merged(&[hidden, "?E&[<p>]"], types).is_empty());
    assert_eq!(
        merged(&["?E&[f=?X, g=?Y]", "?E&[f=?Z, g=?Z]"], "type f = g -> <same>"),
        ["#1[<same> f=x1 g=x1]"]
    );
}

#[test]
fn a_type_that_implies_itself_is_expanded_once() {
    let types = "type <person> -> mother: <person>";
    assert_eq!(
        merged(&["?E&[<person>]", "?E&[mother=[age=9]]"], types),
        ["#1[<person> mother=[<person> age=9 mother=[<person>]]]"]
    );
}

#[test]
fn every_class_counts_and_alternatives_multiply() {
    let classes = "word w: start meaning A meaning B meaning Missing
        frame A: interface [e=?E] { ?E&[f=1] }  frame A: interface [e=?E] { ?E&[f=2] }
        frame B: interface [e=?E] { ?E&[f=1] }  frame B: interface [e=?E] { ?E&[g=1] }";
    assert_eq!(frames_of(&mut text_parser(&format!("{TREES} {classes}"), |_| {}), "w").len(), 3);
}

#[test]
fn counts_stay_exact_on_the_packed_forest() {
    let either = "frame b: interface [e=?E] { ?E&[<q>] [<own>] }\nframe b: interface [e=?E] { ?E&[<r>] }\ntype <p> -> f: <s>\ntype <r> -> f: <t>\ntype <s t> -> false";
    let mut parser = text_parser(&grammar(&["?E&[<p>]", "?E&[<q>]"], either), |_| {});
    assert_eq!(parser.parse(&format!("a{}", " b".repeat(50))).count().to_u64(), Some(1 << 50));
}

fn xml_project(types: &str) -> Result<Grammar, tulpe::Diagnostic> {
    load_files(&[
        ("g.tag", grammar(&["?E&[<p>]", "?E&[g=[<u>]]"], "").as_bytes()),
        ("more.mac", types.as_bytes()),
    ])
}

#[test]
fn xmgs_hierarchy_is_read_with_its_constraints() {
    let entry = |types: &str, constraints: &str| {
        let types: String = types.chars().map(|name| format!("<type val='{name}'/>")).collect();
        format!("<entry><ctype>{types}</ctype><constraints>{constraints}</constraints></entry>\n")
    };
    let constraints = "<constraint><attr val='f'/><type val='s'/><val val='@0'/></constraint>\
        <constraint><path><attr val='g'/><attr val='h'/></path><type val='@1'/><val val='@0'/></constraint>";
    let entries = [entry("", ""), entry("s", ""), entry("u", ""), entry("p", constraints)].concat();
    let types =
        format!("<type_info><hierarchy>\n{entries}</hierarchy><type_constraints/></type_info>");
    let mut parser = Parser::new(&xml_project(&types).unwrap(), options(|_| {})).unwrap();
    assert_eq!(frames_of(&mut parser, "a b"), ["#1[<p> f=#2[<s>] g=[<u> h=#2]]"]);
    let error = xml_project(&types.replace("<type val='u'/>", "<type/>")).unwrap_err();
    assert!(
        error.file.ends_with("more.mac")
            && error.line == Some(4)
            && error.message.contains("`val`"),
        "{error}"
    );
}

#[test]
fn each_format_shows_the_frame() {
    let analysis =
        text_parser(&grammar(&["?E&[<p> f=?X&[<q> g=1]] near(?X)"], ""), |_| {}).parse("a");
    assert!(
        written(&analysis, Format::Text).contains(
            "    #1⎡<p>        ⎤\n      ⎢f  #2⎡<q> ⎤⎥\n      ⎣     ⎣g  1⎦⎦\n    near(#2)\n"
        )
    );
    let json = r#""frame":{"roots":[0],"nodes":[{"types":["p"],"features":{"f":1}},{"types":["q"],"features":{"g":"1"}}],"relations":[{"name":"near","arguments":[1]}]}"#;
    assert!(written(&analysis, Format::Json).contains(json));
    for format in [Format::Xml, Format::Xmg] {
        let xml: String = written(&analysis, format).lines().map(str::trim).collect();
        assert!(
            xml.contains(r#"<frame><fs coref="F0"><ctype><type val="p"/></ctype>"#)
                && xml.contains(r#"<relation name="near"><sym varname="F1"/>"#),
            "{xml}"
        );
    }
}

#[test]
fn explain_names_both_types_and_words() {
    let mut parser = Parser::new(&Grammar::open("frames").unwrap(), Options::default()).unwrap();
    let analysis = parser.parse("Kim eats a fork");
    assert_eq!(
        parser.explain(&analysis).findings[0].message,
        r#"`i.type` is <food object> from "eats", but <fork object tool> from "fork""#
    );
}

#[test]
fn check_reports_unknown_types_and_classes() {
    let text = grammar(
        &["?E&[<evnet>]", "?E&[<event thing>]"],
        "types { <> <event> <thing> }\nword c: start meaning Gone",
    );
    assert!(load_file(&text).is_ok());
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    let problems = tulpe::check(&Sources::new(file.path()), Options::default());
    assert_eq!(
        problems.all().iter().map(|problem| problem.kind.clone()).collect::<Vec<_>>(),
        ["unknown-type", "impossible-type", "missing-class"]
    );
}

#[test]
fn a_site_with_children_is_an_inner_node_only_beside_a_frame() {
    let parses = |rest| {
        !text_parser(&format!("tree u: s {{ b$ }}\ntree t: s {{ pp! {{ a$ }} }} {rest}"), |_| {})
            .parse("a")
            .count()
            .is_zero()
    };
    assert!(parses("frame { [<p>] }") && !parses(""));
}

#[test]
fn a_type_with_two_least_subtypes_stays_open() {
    for types in ["types { <> <p q> <p r> }", "types { <> <p r> <p q> }"] {
        assert_eq!(merged(&["?E&[<p>]", "?E&[<p>]"], types), ["#1[<p>]"]);
        assert_eq!(merged(&["?E&[<p>]", "?E&[<r>]"], types), ["#1[<p r>]"]);
    }
}

fn first_finding(frames: &[&str], types: &str) -> tulpe::Finding {
    let mut parser = text_parser(&grammar(frames, types), |_| {});
    let analysis = parser.parse("a b");
    parser.explain(&analysis).findings.remove(0)
}

#[test]
fn a_broken_constraint_is_named_with_its_words() {
    let finding = first_finding(&["?E&[<p> x=c]", "?E&[<q> y=d]"], "type <p q> -> x = y");
    assert_eq!(finding.message, "the merged frame breaks the constraint `type <p q> -> x = y`");
    assert_eq!(finding.words, [1, 2]);
}

#[test]
fn a_clash_names_the_constraint_that_gave_a_word_its_value() {
    let types = "type <p> -> x = y\ntype <p> -> z: <r>\ntype <q> -> y = z";
    for (frames, message, rule) in [
        (["?E&[<p> x=c]", "?E&[<> y=d]"], r#"`e.y` is c from "a", but d from "b""#, "<p> -> x = y"),
        (
            ["?E&[<p>]", "?E&[<> x=c y=d]"],
            r#"`e.x` is both c and d in `more` of "b""#,
            "<p> -> x = y",
        ),
        (
            ["?E&[<p>]", "?E&[<> z=[<s>]]"],
            r#"`e.z.type` is <r> from "a", but <s> from "b""#,
            "<p> -> z: <r>",
        ),
    ] {
        let finding = first_finding(&frames, &format!("{types}\ntype <r s> -> false"));
        assert_eq!(finding.message, message);
        assert_eq!(
            finding.details[3..],
            [format!("the constraint `type {rule}` bears on this value")]
        );
    }
}
