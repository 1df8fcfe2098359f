//! What the lexicon does to trees.

use tulpe::{BareLeaves, Failure, Grammar, Parser, Sources};
use tulpe_tests::{derivations, grammar, options, parse, semantics};

fn count(notation: &str, sentence: &str) -> String {
    parse(notation, sentence).count().to_string()
}

#[test]
fn a_filter_unifies_with_the_interface() {
    let trees = "tree t s{ w+ } interface [voice=active] ;";
    assert_eq!(count(&format!("{trees} word a t filter [voice=active other=x] ;"), "a"), "1");
    let dropped = parse(&format!("{trees} word a t filter [voice=passive] ;"), "a");
    assert_eq!(dropped.failure(), Some(&Failure::NoTree("a".into())));
}

#[test]
fn an_equation_reaches_one_side_of_a_named_node() {
    let with = |equation| {
        format!(
            "tree t s{{ x! #Subject w+.[f=p] }} ; tree n x^[f=q]{{ w+ }} ; word n n ; word v t {equation} ;"
        )
    };
    assert_eq!(count(&with("top Subject [f=q]"), "n v"), "1");
    assert_eq!(count(&with("top Subject [f=p]"), "n v"), "0");
    assert_eq!(count(&with("top Missing [g=p]"), "n v"), "0");
    assert_eq!(count(&with("bot anchor [f=p]"), "n v"), "1");
    assert_eq!(count(&with("bot anc [f=q]"), "n v"), "0");
}

#[test]
fn an_equation_does_not_tie_nodes_of_one_name_together() {
    let notation = "tree t s{ x! #N x! #N w+ } ; tree n x[f=?F]{ w+[f=?F] } ; word p n [f=p] ; word q n [f=q] ; word r n [f=r] ; word v t top N [f=p|q] ;";
    assert_eq!([count(notation, "p q v"), count(notation, "p r v")], ["1", "0"]);
}

#[test]
fn each_word_of_a_coanchor_is_an_alternative() {
    let notation = "tree t s{ w+ p& #P } ; word give t coanchor P up in ; word take t ;";
    assert_eq!(
        ["give up", "give in", "give p", "take up", "take p"]
            .map(|sentence| count(notation, sentence)),
        ["1", "1", "0", "0", "0"]
    );
    let parsed = parse(notation, "give up").parses().next().unwrap();
    assert_eq!((parsed.dependencies[1].head, parsed.dependencies[1].relation.as_str()), (1, "p"));
}

#[test]
fn a_terminal_is_spelled_by_lex_else_phon_else_cat() {
    let notation = "tree t s{ a$[lex=b phon=c] a$[phon=c] a$ a$[phon=e] _$ }";
    assert_eq!(
        parse(notation, "b c a").parses().next().unwrap().derived.to_string(),
        "(s b c a ε ε)"
    );
}

#[test]
fn the_lexicon_can_spell_a_terminal() {
    let notation =
        "tree t s{ w+ p$[lex=?P] } interface [prep=?P] ; word a t filter [prep=on|at] ; word b t ;";
    assert_eq!(
        ["a on", "a at", "a p", "b on", "b"].map(|sentence| count(notation, sentence)),
        ["1", "1", "0", "0", "0"]
    );
    assert_eq!(parse(notation, "b on").failure(), Some(&Failure::NoTree("b".into())));
    assert_eq!(count("tree t s{ w+ p$ #P } ; word a t top P [lex=on] ;", "a on"), "1");
}

#[test]
fn readings_that_come_to_the_same_are_one_instance() {
    let tree = "tree t s{ w+[f=p] } ;";
    assert_eq!(count(&format!("{tree} word a t ; word a t [f=p] ; word a t [f=p|q] ;"), "a"), "1");
    assert_eq!(count(&format!("{tree} word a t ; word a t [g=p] ;"), "a"), "2");
}

#[test]
fn each_use_of_a_word_has_fresh_variables() {
    let notation = "tree t s{ x!^[f=p] x!^[f=q] w+ } ; tree n x[f=?F]{ w+[f=?F] } ; word v t ; word n n [f=p|q] ;";
    assert_eq!(count(notation, "n n v"), "1");
}

#[test]
fn a_side_keeps_its_own_value_of_a_plain_feature() {
    let notation = "tree t s[f=p].[f=q]{ a$ } ; tree u s~[f=p]{ s*[f=q] b$ }";
    assert_eq!([count(notation, "a"), count(notation, "a b")], ["0", "1"]);
}

#[test]
fn a_nested_plain_feature_stays_nested() {
    let with = |site| format!("tree t s{{ x!^{site} }} ; tree n x[agr=[num=sg]]{{ a$ }}");
    assert_eq!([count(&with("[num=pl]"), "a"), count(&with("[agr=[num=pl]]"), "a")], ["1", "0"]);
}

#[test]
fn an_atom_used_as_a_label_is_new_in_each_use() {
    let with = |second| {
        format!(
            "tree t s{{ x!^[l=?A] x!^[l={second}] }} literal [l=?T p=and a=?A b={second}] ; tree n x[l=L]{{ a$ }} literal [l=L p=a]"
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
    let notation = "tree h s.[l=L]{ x!^[l=L] v$ } literal [l=L p=v a=?X] with g s{ x!^[l=L i=?X] s*[l=L] } literal [l=L p=agent a=?X] ; tree n x[i=kim]{ n$ }";
    let parses: Vec<_> = parse(notation, "n n v").parses().map(|parse| semantics(&parse)).collect();
    assert_eq!(parses, ["l1:v(kim) l1:agent(kim)"]);
}

#[test]
fn bare_leaves_are_empty_unless_they_are_asked_to_be_sites() {
    let notation = "tree t s{ x v$ } ; tree n x~{ n$ }";
    assert_eq!(derivations(&parse(notation, "v")), ["t@1"]);
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, grammar(notation).to_xml()).unwrap();
    let mut sources = Sources::new(file.path());
    sources.bare_leaves = Some(BareLeaves::Substitution);
    let mut parser = Parser::new(&Grammar::load(&sources).unwrap(), options(|_| {})).unwrap();
    assert_eq!(derivations(&parser.parse("n v")), ["t@2(1:n@1)"]);
    assert!(parser.parse("v").count().is_zero());
}
