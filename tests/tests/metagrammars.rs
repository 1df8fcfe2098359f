//! Metagrammars in the place of any file of a grammar.

#![expect(clippy::unwrap_used, reason = "a test fails by panicking")]

use std::fs;

use tempfile::TempDir;
use tulpe::{Catalogue, Classes, Index};
use tulpe::{Compilation, Grammar, Options, Parser, Sources};
use tulpe_tests::{derivations, semantics};

const TYPES: &str = "frame-types = {event, sleep, person} frame-constraints = {sleep -> event, sleep -> actor:person}";
const SYNTAX: &str = "include types.mg
    use color with () dims (syn)
    class Spine export ?S ?V ?E declare ?S ?V ?E {
        <syn>{ node ?S (color=black) [cat=s] { node ?V (color=black, mark=anchor) [cat=v] } } *= [e=?E] }
    class Subject declare ?S ?V {
        <syn>{ node ?S (color=white) [cat=s] {
            node (color=red, mark=subst) [cat=n, case=nom] node ?V (color=white) [cat=v] } } }
    class Verb import Spine[] { Subject[] }
    class Noun[Case] { <syn>{ node (color=red, mark=anchor) [cat=n, case=?Case] } }
    class Nominative { Noun[nom] }
    class Accusative { Noun[acc] }
    class Particle { <syn>{ node (color=red) [cat=s] { node (color=red, mark=flex) [cat=\"He\"] node (color=red, mark=anchor) [cat=p] } } }
    value Verb value Nominative value Accusative value Particle";
const FRAMES: &str =
    "include types.mg class Sleep declare ?E { <frame>{ ?E[sleep] } *= [e=?E] } value Sleep";
const LEMMAS: &str = "class all { <lemma>{
    { entry <- sleep; cat <- v; fam <- Verb; sem <- Sleep } | { entry <- he; cat <- n; fam <- Nominative }
    | { entry <- him; cat <- n; fam <- Accusative } | { entry <- up; cat <- p; fam <- Particle } } } value all";
const MORPHS: &str = "class form[W, L, C] { <morpho>{ morph <- ?W; lemma <- ?L; cat <- ?C } }
    class all { form[sleeps, sleep, v] | form[he, he, n] | form[him, him, n] | form[up, up, p] } value all";

fn project() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("types", TYPES),
        ("syntax", SYNTAX),
        ("frames", FRAMES),
        ("lemmas", LEMMAS),
        ("morphs", MORPHS),
    ] {
        fs::write(folder.path().join(format!("{name}.mg")), text).unwrap();
    }
    folder
}

fn parser(sources: &Sources) -> Parser {
    Parser::new(&Grammar::load(sources).unwrap(), Options::default()).unwrap()
}

fn frame(sources: &Sources) -> String {
    let parse = parser(sources).parse("he sleeps").parses().next().unwrap();
    parse.frame.iter().map(ToString::to_string).collect()
}

#[test]
fn a_folder_of_sources_parses_as_what_they_compile_to() {
    let sources = project();
    let compiled = tempfile::tempdir().unwrap();
    for name in ["syntax", "frames", "lemmas", "morphs"] {
        let compilation =
            Compilation::new(&Sources::new(sources.path().join(format!("{name}.mg"))));
        compilation
            .write_xml(&mut fs::File::create(compiled.path().join(format!("{name}.xml"))).unwrap())
            .unwrap();
        if name == "frames" {
            compilation
                .write_hierarchy(&mut fs::File::create(compiled.path().join("types.xml")).unwrap())
                .unwrap();
        }
    }
    let direct = frame(&Sources::new(sources.path()));
    assert!(direct.contains("event") && direct.contains("person"), "{direct}");
    assert_eq!(direct, frame(&Sources::new(compiled.path())));
}

#[test]
fn an_edit_in_an_included_file_makes_the_grammar_stale() {
    let folder = project();
    let grammar = Grammar::open(folder.path()).unwrap();
    assert!(!grammar.is_stale());
    fs::write(folder.path().join("types.mg"), "include types.mg").unwrap();
    assert!(grammar.is_stale());
    let error = Grammar::open(folder.path().join("syntax.mg")).unwrap_err();
    assert!(error.message.contains("includes itself"), "{error}");
}

#[test]
fn a_clash_leads_to_the_classes_and_lines_of_its_values() {
    let folder = project();
    let mut parser = parser(&Sources::new(folder.path()));
    let analysis = parser.parse("him sleeps");
    let text =
        parser.explain(&analysis).to_string().replace(&folder.path().display().to_string(), "");
    for line in [
        "nom comes from the class `Subject`, at /syntax.mg:7",
        "acc comes from the class `Accusative`, at /syntax.mg:11",
    ] {
        assert!(text.replace('\\', "/").contains(line), "{text}");
    }
}

#[test]
fn a_clash_leads_into_the_lexicon_too() {
    let folder = project();
    let morphs =
        MORPHS.replace("form[he, he, n]", "{ form[he, he, n];\n <morpho>{ case <- dat } }");
    fs::write(folder.path().join("morphs.mg"), morphs).unwrap();
    fs::write(folder.path().join("syntax.mg"), SYNTAX.replace("case=?Case", "kind=?Case")).unwrap();
    let mut parser = parser(&Sources::new(folder.path()));
    let analysis = parser.parse("he sleeps");
    let text = parser.explain(&analysis).to_string();
    assert!(
        text.contains("dat comes from the class `all`") && text.contains("morphs.mg:3"),
        "{text}"
    );
}

#[test]
fn a_lemma_names_the_type_of_a_frame_also_through_xml() {
    let source = "class Verb declare ?X ?Kind {
          <syn>{ node [cat=s] { node (mark=anchor) [cat=v] } };
          <frame>{ ?X[?Kind, motion, manner:slow] }; <iface>{ [kind=?Kind] } }
        value Verb";
    let words = "word go: <Verb> filter [kind=walking]  word move: <Verb>";
    for mut parser in from_source_and_xml(source, words) {
        let mut frame = |word| {
            let parse = parser.parse(word).parses().next().unwrap();
            Vec::from_iter(parse.frame.iter().map(ToString::to_string)).join(" ")
        };
        let (named, open) = (frame("go"), frame("move"));
        assert!(
            named.contains("motion") && named.contains("walking") && !named.contains("has_type"),
            "{named}"
        );
        assert!(open.contains("has_type("), "{open}");
    }
}

#[test]
fn a_node_may_be_named_like_its_variable() {
    let source = "class Phrasal declare ?P { <syn>{
          node [cat=s] { node (mark=anchor) [cat=v]  node ?P (mark=coanchor, name=P) [cat=p] } } }
        value Phrasal";
    for mut parser in from_source_and_xml(source, "word give: <Phrasal> coanchor P { up }") {
        assert_eq!(parser.parse("give up").count().to_string(), "1");
    }
}

fn from_source_and_xml(source: &str, words: &str) -> [Parser; 2] {
    let mut xml = Vec::new();
    Compilation::new(&Sources::new("g.mg").with_text("g.mg", source)).write_xml(&mut xml).unwrap();
    [source, str::from_utf8(&xml).unwrap()].map(|trees| {
        let mut sources = Sources::new("trees").with_text("trees", trees).with_text("words", words);
        sources.lemmas = Some("words".into());
        Parser::new(&Grammar::load(&sources).unwrap(), Options::default()).unwrap()
    })
}

#[test]
fn each_class_behind_a_tree_has_the_nodes_that_it_gave() {
    let folder = project();
    let grammar = Grammar::open(folder.path()).unwrap();
    let mut classes = Classes::of(&grammar).unwrap();
    let mut catalogue = Catalogue::new(&grammar).unwrap();
    let key = catalogue.find(Index::Family, "Verb")[0];
    let (_, given) = classes.picture(&mut catalogue, key, &Default::default());
    assert_eq!(given, [("Verb", vec![0, 1, 2]), ("Spine", vec![0, 2]), ("Subject", vec![0, 1, 2])]);
}

#[test]
fn members_make_a_tuple_that_survives_compiling() {
    let source = "class Argument[Word, X] { <syn>{ node [cat=s] { node (mark=flex) [cat=?Word] node (mark=foot) [cat=s] } };
            <sem>{ l:?Word(?X) } }
        class Verb declare ?X { <name>{ verb }; <syn>{ node [cat=s] { node (mark=foot) [cat=s] node (mark=flex) [cat=v] } };
            <sem>{ l:v(?X) }; <member subject>{ Argument[n, ?X] } }
        class Start { <syn>{ node [cat=s] { node (mark=flex) [cat=c] } } }
        value Verb value Start";
    let folder = tempfile::tempdir().unwrap();
    let [mg, xml] = ["tuples.mg", "tuples.xml"].map(|name| folder.path().join(name));
    fs::write(&mg, source).unwrap();
    Compilation::new(&Sources::new(&mg)).write_xml(&mut fs::File::create(&xml).unwrap()).unwrap();
    for file in [mg, xml] {
        let mut parser = parser(&Sources::new(file));
        let analysis = parser.parse("n c v");
        assert!(matches!(&derivations(&analysis)[..], [only] if only.contains("verb_subject")));
        assert_eq!(
            semantics(&analysis.parses().next().unwrap()).to_lowercase().matches("1)").count(),
            2
        );
        assert!(parser.parse("c v").failure().is_some());
    }
}

#[test]
fn check_reports_a_metagrammar_under_its_own_kinds() {
    let folder = project();
    let more = "\nclass Idle class Twice { Nominative[] | Nominative[] } class Never { Noun[nom]; 1 = 2 } value Twice value Never";
    fs::write(folder.path().join("syntax.mg"), format!("{SYNTAX}{more}")).unwrap();
    let problems = tulpe::check(&Sources::new(folder.path()), Options::default());
    for kind in ["unused-class", "duplicate-entry", "no-tree"] {
        let problem = problems.all().iter().find(|problem| problem.kind == kind).unwrap();
        assert!(problem.line == Some(14) && problems.snippet(problem).is_some(), "{problem:?}");
    }
}

#[test]
fn a_conjunction_of_types_is_one_condition_as_tulipa_needs_it() {
    let folder = project();
    let file = folder.path().join("types.mg");
    fs::write(&file, "frame-types = {a, b} frame-constraints = {a b -> -}").unwrap();
    let mut written = Vec::new();
    Compilation::new(&Sources::new(file)).write_hierarchy(&mut written).unwrap();
    let expected = r#"<antecedent><type_constraint><ctype><type val="a"/><type val="b"/></ctype>"#;
    assert!(String::from_utf8(written).unwrap().contains(expected));
}
