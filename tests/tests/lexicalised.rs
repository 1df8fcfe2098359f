//! Start conditions, trees that no word selects, and default entries, in each notation.

use tulpe::{
    Compilation, Engine, Failure, Generation, Grammar, Notation, Options, Parser, Sources,
};
use tulpe_tests::{converted, derivations, generated, load_file, options, text_parser};

const TEXT: &str = "
    axiom s[mode=ind|imp] | np[case=nom]
    tree verb in Verb: s [[mode=?M]] { np! [case=nom] v+ [mode=?M] }
    tree noun in Noun: np [[case=?C]] { n+ [case=?C] }
    tree pro unanchored: np @NA [[case=nom]] { ε }
    tree please unanchored: s [[mode=imp]] { s* @NA [[mode=imp]] please$ }
    default (n): <Noun>
    default (v): <Verb>
    lemma sing (v) { word sings: [mode=ind]  word sing: [mode=imp]  word singing: [mode=ger] }
    lemma she (n) { word she: [case=nom]  word her: [case=acc] }";

const METAGRAMMAR: &str = r#"
    class Start { <axiom>{ cat <- s; mode <- @{ind, imp} } | <axiom>{ cat <- np; case <- nom } }
    class Verb declare ?M { <name>{ verb }; <syn>{ node [cat=s, mode=?M] {
        node (mark=subst) [cat=np, case=nom]  node (mark=anchor) [cat=v, mode=?M] } } }
    class Noun declare ?C { <name>{ noun }; <syn>{
        node [cat=np, case=?C] { node (mark=anchor) [cat=n, case=?C] } } }
    class pro { <syn>{ node (mark=nadj) [cat=np, case=nom] { node (mark=lex) [phon=e] } } }
    class please { <syn>{ node [cat=s, mode=imp] {
        node (mark=foot) [cat=s, mode=imp]  node (mark=lex) [cat=please] } } }
    class Defaults { <lemma>{ default; cat <- n; fam <- Noun } | <lemma>{ default; cat <- v; fam <- Verb } }
    class Sing[?Form, ?Mode] { <morpho>{ morph <- ?Form; lemma <- sing; cat <- v; mode <- ?Mode } }
    class She[?Form, ?Case] { <morpho>{ morph <- ?Form; lemma <- she; cat <- n; case <- ?Case } }
    class Forms { Sing[sings, ind] | Sing[sing, imp] | Sing[singing, ger] | She[she, nom] | She[her, acc] }
    value Start  value Verb  value Noun  value Defaults  value Forms
    unanchored pro  unanchored please"#;

const SENTENCES: [(&str, &[&str]); 7] = [
    ("she sings", &["verb@2(1:noun@1)"]),
    ("sings", &["verb@1(1:pro)"]),
    ("sing please", &["verb@1(0:please@2 1:pro)"]),
    ("sings please", &[]),
    ("she singing", &[]),
    ("she", &["noun@1"]),
    ("her", &[]),
];

fn with_axiom(axiom: &str) -> Result<Parser, tulpe::Diagnostic> {
    Parser::new(&load_file(TEXT).unwrap(), options(|options| options.axiom = Some(axiom.into())))
}

#[test]
fn all_notations_give_the_same_parses() {
    let folder = tempfile::tempdir().unwrap();
    let [text, source, compiled] = ["g.tag", "g.mg", "g.xml"].map(|name| folder.path().join(name));
    std::fs::write(&text, TEXT).unwrap();
    std::fs::write(&source, METAGRAMMAR).unwrap();
    let named = METAGRAMMAR
        .replace("pro {", "pro { <name>{ pro };")
        .replace("please {", "please { <name>{ please };");
    std::fs::write(&compiled, named).unwrap();
    let compilation = Compilation::new(&Sources::new(&compiled));
    compilation.write_xml(&mut std::fs::File::create(&compiled).unwrap()).unwrap();
    let copies = [Notation::Text, Notation::Xml].map(|to| converted(&Sources::new(&source), to));
    for path in [&text, &source, &compiled, copies[0].path(), copies[1].path()] {
        let grammar = Grammar::open(path).unwrap();
        for engine in [Engine::Auto, Engine::Literal] {
            let mut parser =
                Parser::new(&grammar, options(|options| options.engine = engine)).unwrap();
            for (sentence, expected) in SENTENCES {
                assert_eq!(
                    derivations(&parser.parse(sentence)),
                    expected,
                    "{sentence} with {path:?}"
                );
            }
        }
    }
}

#[test]
fn a_given_axiom_replaces_the_grammars() {
    assert_eq!(derivations(&with_axiom("s").unwrap().parse("she singing")).len(), 1);
    let mut parser = with_axiom("s[mode=ger]").unwrap();
    assert_eq!(derivations(&parser.parse("she singing")).len(), 1);
    assert!(derivations(&parser.parse("she sings")).is_empty());
}

#[test]
fn a_parse_that_fits_two_axioms_counts_once() {
    let mut parser = with_axiom("s[mode=ger] | s[mode=ind] | _[mode=ind|imp]").unwrap();
    assert_eq!(derivations(&parser.parse("she sings")), ["verb@2(1:noun@1)"]);
}

#[test]
fn a_slip_in_an_axiom_is_named() {
    for (axiom, cause) in [
        ("s[mod=ind]", "no `mod`; did you mean `mode`?"),
        ("s[mode=ind", "never closed"),
        ("s[mode=ind] np", "expected `|`"),
        ("v[mode=ind]", "no initial tree has the axiom `v`"),
        ("s[mode=?X&ind, case=?X&nom]", "contradict"),
    ] {
        let error = with_axiom(axiom).unwrap_err();
        assert!(error.message.contains(cause), "{error}");
    }
}

#[test]
fn explain_says_when_only_the_start_condition_fails() {
    let mut parser = text_parser(TEXT, |_| {});
    let analysis = parser.parse("she singing");
    let explanation = parser.explain(&analysis);
    assert!(explanation.summary.contains("start condition"), "{}", explanation.summary);
    assert_eq!(
        explanation.findings[0].message,
        "`mode` is ger at the root, but the axiom needs imp|ind"
    );
    let analysis = parser.parse("her singing");
    assert_eq!(analysis.failure(), Some(&Failure::Clash));
    assert!(
        parser.explain(&analysis).findings.iter().all(|finding| finding.kind != "start-condition")
    );
}

#[test]
fn generating_obeys_the_axiom_and_uses_unanchored_trees() {
    let generation = Generation { max_length: 2, ..Generation::default() };
    let mut sentences = generated(&generation, &load_file(TEXT).unwrap(), Options::default(), 99);
    sentences.sort();
    assert_eq!(sentences, ["she", "she sing", "she sings", "sing", "sing please", "sings"]);
}

#[test]
fn an_unmarked_tree_without_an_anchor_stays_unused() {
    let mut parser = text_parser(&TEXT.replace("pro unanchored", "pro"), |_| {});
    assert!(derivations(&parser.parse("sings")).is_empty());
}

#[test]
fn an_unanchored_tree_that_repeats_gives_infinitely_many_parses() {
    let grammar = format!("{TEXT} tree again unanchored: s {{ s* ε }}");
    assert!(text_parser(&grammar, |_| {}).parse("she sings").count().is_infinite());
}

#[test]
fn an_entry_of_its_own_replaces_the_default() {
    let grammar = format!("{TEXT} tree alone: s {{ v+ }}  lemma sing (v): alone");
    assert_eq!(derivations(&text_parser(&grammar, |_| {}).parse("sings")), ["alone@1"]);
}

#[test]
fn the_polarity_filter_keeps_what_unanchored_trees_can_complete() {
    let grammar = format!(
        "{TEXT} set {{ tree want: s {{ s* w+ }} tree object: s {{ np! s* }} }}  word wants: want
         tree nobody unanchored: np @NA {{ no$ one$ }}"
    );
    let mut total = 0;
    for sentence in [
        "sings wants",
        "she she sings wants",
        "no one sings wants",
        "no one no one sing please wants",
    ] {
        let [filtered, unfiltered] = [true, false].map(|polarity| {
            derivations(
                &text_parser(&grammar, |options| options.polarity = polarity).parse(sentence),
            )
        });
        assert_eq!(filtered, unfiltered, "{sentence}");
        total += usize::from(!filtered.is_empty());
    }
    assert_eq!(total, 4);
}

#[test]
fn the_equations_of_a_where_share_variables_and_may_miss_a_tree() {
    let grammar = "
        tree two in F: s { a! (A) v+ a! (B) }  tree one in F: s { a! (A) v+ }
        tree a: a [[f=?F]] { w+ [f=?F] }  word x: a [f=1]  word y: a [f=2]
        word v: <F> where { top A [f=?X] top B [f=?X] }";
    let mut parser = text_parser(grammar, |_| {});
    let counts =
        ["x v x", "x v y", "y v"].map(|sentence| derivations(&parser.parse(sentence)).len());
    assert_eq!(counts, [1, 0, 1]);
}
