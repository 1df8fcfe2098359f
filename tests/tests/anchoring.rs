//! What the lexicon does to trees.

use tulpe::{BareLeaves, Failure, Grammar, Notation, Parser, Sources};
use tulpe_tests::{converted, derivations, options, parse, semantics};

/// Counts the parses. The count has to be the same when the grammar is read from XMG's XML.
fn count(grammar: &str, sentence: &str) -> String {
    let count = parse(grammar, sentence).count().to_string();
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, grammar).unwrap();
    let folder = converted(&Sources::new(file.path()), Notation::Xml);
    let from_xml = Grammar::open(folder.path()).unwrap();
    let analysis = Parser::new(&from_xml, options(|_| {})).unwrap().parse(sentence);
    assert_eq!(analysis.count().to_string(), count, "{sentence:?} with the XML of {grammar}");
    count
}

#[test]
fn a_filter_unifies_with_the_interface() {
    let tree = "tree t: s { w+ } interface [voice=active]";
    assert_eq!(count(&format!("{tree}\nword a: t filter [voice=active, other=x]"), "a"), "1");
    let dropped = parse(&format!("{tree}\nword a: t filter [voice=passive]"), "a");
    assert_eq!(dropped.failure(), Some(&Failure::NoTree("a".into())));
}

#[test]
fn an_equation_reaches_one_side_of_a_named_node() {
    let with = |equation| {
        format!(
            "tree t: s {{ x! (Subject) w+ [] [f=p] }}
            tree n: x [f=q] {{ w+ }}
            word n: n
            word v: t {equation}"
        )
    };
    assert_eq!(count(&with("top Subject [f=q]"), "n v"), "1");
    assert_eq!(count(&with("top Subject [f=p]"), "n v"), "0");
    assert_eq!(count(&with("top Missing [g=p]"), "n v"), "0");
    assert_eq!(count(&with("bottom anchor [f=p]"), "n v"), "1");
    assert_eq!(count(&with("bottom anc [f=q]"), "n v"), "0");
}

#[test]
fn an_equation_does_not_tie_nodes_of_one_name_together() {
    let grammar = "
        tree t: s { x! (N) x! (N) w+ }
        tree n: x [[f=?F]] { w+ [[f=?F]] }
        lemma n: n { word p: [f=p]  word q: [f=q]  word r: [f=r] }
        word v: t top N [f=p|q]";
    assert_eq!([count(grammar, "p q v"), count(grammar, "p r v")], ["1", "0"]);
}

#[test]
fn each_word_of_a_coanchor_is_an_alternative() {
    let grammar = "
        tree t: s { w+ p& (P) }
        word give: t coanchor P { up, in }
        word take: t";
    assert_eq!(
        ["give up", "give in", "give p", "take up", "take p"]
            .map(|sentence| count(grammar, sentence)),
        ["1", "1", "0", "0", "0"]
    );
    let parsed = parse(grammar, "give up").parses().next().unwrap();
    assert_eq!((parsed.dependencies[1].head, parsed.dependencies[1].relation.as_str()), (1, "p"));
}

#[test]
fn a_terminal_is_spelled_by_lex_else_phon_else_cat() {
    let grammar = "tree t: s { a$ [[lex=b, phon=c]]  a$ [[phon=c]]  a$  a$ [[phon=e]]  _$ }";
    assert_eq!(
        parse(grammar, "b c a").parses().next().unwrap().derived.to_string(),
        "(s b c a ε ε)"
    );
    assert_eq!(count(grammar, "b c a"), "1");
}

#[test]
fn the_lexicon_can_spell_a_terminal() {
    let grammar = "
        tree t: s { w+ p$ [[lex=?P]] } interface [prep=?P]
        word a: t filter [prep=on|at]
        word b: t";
    assert_eq!(
        ["a on", "a at", "a p", "b on", "b"].map(|sentence| count(grammar, sentence)),
        ["1", "1", "0", "0", "0"]
    );
    assert_eq!(parse(grammar, "b on").failure(), Some(&Failure::NoTree("b".into())));
    assert_eq!(count("tree t: s { w+ p$ (P) }\nword a: t top P [lex=on]", "a on"), "1");
}

#[test]
fn readings_that_come_to_the_same_are_one_instance() {
    let plain = "tree t: s { w+ [[f=p]] }\nword a: t";
    let same = "lemma one: t { word a: [f=p] }\nlemma two: t { word a: [f=p|q] }";
    let different = "lemma one: t { word a: [g=p] }";
    assert_eq!(count(&format!("{plain}\n{same}"), "a"), "1");
    assert_eq!(count(&format!("{plain}\n{different}"), "a"), "2");
}

#[test]
fn each_use_of_a_word_has_fresh_variables() {
    let grammar = "
        tree t: s { x! [f=p] x! [f=q] w+ }
        tree n: x [[f=?F]] { w+ [[f=?F]] }
        word v: t
        lemma n: n { word n: [f=p|q] }";
    assert_eq!(count(grammar, "n n v"), "1");
}

#[test]
fn a_side_keeps_its_own_value_of_a_plain_feature() {
    let grammar = "
        tree t: s [[f=p]] [] [f=q] { a$ }
        tree u: s @NA [[f=p]] { s* [[f=q]] b$ }";
    assert_eq!([count(grammar, "a"), count(grammar, "a b")], ["0", "1"]);
}

#[test]
fn a_nested_plain_feature_stays_nested() {
    let with = |site| format!("tree t: s {{ x! {site} }}\ntree n: x [[agr=[num=sg]]] {{ a$ }}");
    assert_eq!([count(&with("[num=pl]"), "a"), count(&with("[agr=[num=pl]]"), "a")], ["1", "0"]);
}

#[test]
fn an_atom_used_as_a_label_is_new_in_each_use() {
    let with = |second| {
        format!(
            "tree t: s {{ x! [l=?A] x! [l={second}] }} semantics {{ ?T:and(?A, {second}) }}
            tree n: x [[l=L]] {{ a$ }} semantics {{ L:a() }}"
        )
    };
    assert_eq!(
        semantics(&parse(&with("?B"), "a a").parses().next().unwrap()),
        "l1:a() l2:a() l3:and(l1,l2)"
    );
    assert_eq!(count(&with("?A"), "a a"), "0");
}

#[test]
fn a_label_is_one_name_throughout_its_tuple() {
    let grammar = "
        set {
            head h: s [] [l=L] { x! [l=L] v$ } semantics { L:v(?X) }
            tree g: s { x! [l=L, i=?X] s* [[l=L]] } semantics { L:agent(?X) }
        }
        tree n: x [[i=kim]] { n$ }";
    let parses: Vec<_> = parse(grammar, "n n v").parses().map(|parse| semantics(&parse)).collect();
    assert_eq!(parses, ["l1:v(kim) l1:agent(kim)"]);
    assert_eq!(count(grammar, "n n v"), "1");
}

#[test]
fn bare_leaves_are_empty_unless_they_are_asked_to_be_sites() {
    let grammar = "tree t: s { x v$ }\ntree n: x @NA { n$ }";
    assert_eq!(derivations(&parse(grammar, "v")), ["t@1"]);
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, grammar).unwrap();
    let xml = converted(&Sources::new(file.path()), Notation::Xml);
    for path in [file.path(), xml.path()] {
        let mut sources = Sources::new(path);
        sources.bare_leaves = Some(BareLeaves::Substitution);
        let mut parser = Parser::new(&Grammar::load(&sources).unwrap(), options(|_| {})).unwrap();
        assert_eq!(derivations(&parser.parse("n v")), ["t@2(1:n@1)"]);
        assert!(parser.parse("v").count().is_zero());
    }
}
