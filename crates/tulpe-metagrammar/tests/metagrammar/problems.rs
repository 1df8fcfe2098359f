//! What the compiler says of sources that are wrong, give nothing, or would take for ever.

use std::io::Cursor;
use std::time::Duration;

use tulpe_forest::Budget;
use tulpe_metagrammar::{Metagrammar, Verdict};
use tulpe_source::Input;

fn read(source: &str) -> Metagrammar {
    Metagrammar::read(Input::new("m.mg", Cursor::new(source.to_owned())), &Budget::default())
}

fn errors(source: &str) -> Vec<String> {
    read(source)
        .report()
        .diagnostics
        .iter()
        .filter(|found| found.is_error())
        .map(|error| format!("{}: {}", error.line.unwrap(), error.message))
        .collect()
}

/// The names of the entries of some classes together, or else the reason with a line for each place.
fn verdict(source: &str, classes: &str) -> String {
    let metagrammar = read(source);
    assert_eq!(metagrammar.report().first_error(), None);
    let classes: Vec<_> = classes.split(' ').map(|name| metagrammar.class(name).unwrap()).collect();
    match metagrammar.combine(&classes, &Budget::default()) {
        Ok(Verdict::Entries(entries)) => {
            Vec::from_iter(entries.into_iter().map(|entry| entry.name)).join(" ")
        }
        Ok(Verdict::None(reason)) => {
            let lines = reason.lines.iter().map(|(at, says)| format!("\n{}: {says}", at.span.line));
            format!("{}{}", reason.summary, String::from_iter(lines))
        }
        Err(limit) => limit.message,
    }
}

#[test]
fn all_errors_of_syntax_come_in_one_run() {
    let found = errors(
        "class a { <syn>{ node [cat=] } }\nclass b { a[] ; ; }\nclass c { <syn>{ node ?X } }\nvalue d",
    );
    assert_eq!(
        Vec::from_iter(found.iter().map(|error| &error[..1])),
        ["1", "2", "3", "4"],
        "{found:?}"
    );
}

#[test]
fn slips_get_warnings_of_their_own_kinds() {
    let source = "type NUM = {sg, pl} feature num: NUM
        class a declare ?Number { <syn>{ node [num=Numbre, case=nom]; node [num=du] } }
        class b { a[]; a[] | a[] }
        class b { a[] }
        class idle value b";
    let mut kinds = Vec::from_iter(
        read(source)
            .report()
            .diagnostics
            .iter()
            .filter(|found| !found.is_error())
            .map(|found| found.kind.clone()),
    );
    kinds.sort_unstable();
    kinds.dedup();
    assert_eq!(
        kinds,
        [
            "mistyped-variable",
            "mixed-operators",
            "repeated-class",
            "type-clash",
            "undeclared",
            "unused-class"
        ]
    );
}

#[test]
fn the_slips_of_beginners_are_named() {
    for (source, kind) in [
        ("use color with () dims (syn) class c { <syn>{ node (color=blak) } }", "idle-color"),
        ("class c { <syn>{ node (color=white) } }", "idle-color"),
        ("class c { <syn>{ node [mark=anchor] } }", "misplaced"),
        ("class c { <syn>{ node (cat=v) } }", "misplaced"),
        ("class c value c value c", "repeated-value"),
        ("class a[P] class c { a[] }", "wrong-arguments"),
    ] {
        assert_eq!(
            Vec::from_iter(
                read(source)
                    .report()
                    .diagnostics
                    .iter()
                    .filter(|found| !found.is_error())
                    .map(|found| found.kind.clone())
            ),
            [kind]
        );
    }
    for (source, hint) in [
        ("class a export ?X declare ?X class c { a[]; ?X = 1 }", "a call brings no names"),
        ("class c { <syn>{ node [case=nom|acc] } }", "@{nom, acc}"),
    ] {
        assert!(
            read(source).report().first_error().unwrap().hint.as_ref().unwrap().contains(hint),
            "{source}"
        );
    }
}

#[test]
fn a_comment_may_hold_what_another_encoding_left() {
    assert_eq!(verdict("% compl\u{8e}ment\nclass a { <syn>{ node } }", "a"), "a");
}

#[test]
fn a_name_is_one_however_its_accents_are_typed() {
    assert_eq!(
        verdict("class e\u{301} class क्रिया class c { é[] | क्रिया[] }", "c"),
        "c_e\u{301} c_क्रिया"
    );
}

#[test]
fn classes_of_one_name_are_alternatives() {
    let source = "class a export ?X declare ?X { ?X = 1 } class a export ?X declare ?X { ?X = 2 }
        class b import a[] { <name>{ b; ?X } }";
    assert_eq!(verdict(source, "b"), "b_1 b_2");
}

#[test]
fn a_clash_names_both_lines() {
    let source = "class a export ?N declare ?N { <syn>{ node ?N [agr=[num=sg]] } }
        class b export ?M declare ?M ?V { ?V = pl;
            <syn>{ node ?M [agr=[num=?V]] } }
        class c import a[] b[] { ?N = ?M }";
    let expected = "`num` cannot be both `sg` and `pl`\n1: `a` says num=sg\n2: `b` says pl\n4: `c` brings them together";
    assert_eq!(verdict(source, "c"), expected);
}

#[test]
fn a_clash_that_only_merging_shows_names_both_lines() {
    let source = "use color with () dims (syn)
        class c declare ?V { <syn>{ node (color=black) [f=?V, g=?V];
            node (color=white) [f=1];
            node (color=white) [g=2] } }";
    assert_eq!(
        verdict(source, "c"),
        "`g` cannot be both `1` and `2` once the nodes are merged\n3: `c` says f=1\n4: `c` says g=2"
    );
}

#[test]
fn no_model_is_put_down_to_a_least_set_of_relations() {
    let source = "class c declare ?S ?A ?B ?C { <syn>{
        node ?S [cat=s] { node ?A [cat=a] }; node ?B [cat=b]; node ?C [cat=c]; ?S -> ?B; ?S -> ?C;
        ?A >>+ ?B;
        ?A >>+ ?C;
        ?B >> ?A } }";
    assert_eq!(
        verdict(source, "c"),
        "no tree fits these together\n3: ?A[a] >>+ ?B[b]\n5: ?B[b] >> ?A[a]"
    );
}

#[test]
fn colours_principles_and_frames_give_their_own_reasons() {
    for (declarations, body, expected) in [
        (
            "use color with () dims (syn)",
            "<syn>{ node (color=black) [cat=s] { node (color=white) [cat=v] } }",
            "no black node",
        ),
        ("use color with () dims (syn)", "<syn>{ node }", "needs a colour"),
        ("", "<syn>{ node ?X [cat=a]; node ?Y [cat=b]; ?X >> ?Y }", "no node can be the root"),
        ("", "<syn>{ node ?X; ?X -> ?Y }", "not a node"),
        (
            "use unicity with (gap=+) dims (syn)",
            "<syn>{ node { node (gap=+) node (gap=+) } }",
            "unicity makes",
        ),
        ("use excludes with (a, b) dims (syn)", "<syn>{ node (a=+) [b=+] }", "exclude each other"),
        ("use requires with (a, b) dims (syn)", "<syn>{ node (a=+) }", "no node carries `b=+`"),
        (
            "frame-types = {a, b} frame-constraints = {a b -> -}",
            "<frame>{ ?X[a]; ?X[b] }",
            "constraint `a b -> -`",
        ),
        ("", "<lemma>{ entry <- go; cat <- v }", "lacks `fam`"),
    ] {
        let found = verdict(&format!("{declarations} class c declare ?X ?Y {{ {body} }}"), "c");
        assert!(found.contains(expected), "{body}: {found}");
    }
}

#[test]
fn one_combination_is_explained_within_a_family() {
    let source = "mutex gaps mutex gaps += WhSubject mutex gaps += WhObject
        class Subject class WhSubject class Object class WhObject
        class Active { <iface>{ [voice=active] } }
        class Agent { <iface>{ [voice=passive] } }
        class Verb { Active[]; { Subject[] | WhSubject[] | Agent[] }; { Object[] | WhObject[] } }";
    assert_eq!(verdict(source, "Verb WhObject"), "Verb_Subject_WhObject");
    assert!(
        verdict(source, "Verb WhSubject WhObject")
            .starts_with("`WhSubject` and `WhObject` are both in the mutex `gaps`")
    );
    assert!(
        verdict(source, "Verb Agent Object")
            .starts_with("`voice` cannot be both `active` and `passive`")
    );
    assert!(verdict(source, "Verb Subject WhSubject").contains("alternatives"));
    assert!(verdict(source, "Active Agent").contains("`voice` cannot be both"));
}

#[test]
fn names_survive_edits_elsewhere() {
    let names = |more: &str| {
        let body =
            "{ a[] | b[] }; <syn>{ node ?S [cat=s] { node [cat=v] }; node ?N [cat=n]; ?S -> ?N }";
        verdict(
            &format!("class a class b class new class c declare ?S ?N {{ {more} {{ {body} }} }}"),
            "c",
        )
    };
    let (before, after) = (names(""), names("new[] |"));
    assert_eq!(before.split(' ').collect::<std::collections::BTreeSet<_>>().len(), 4);
    assert!(
        before.split(' ').all(|name| after.contains(name.trim_start_matches("c_"))),
        "{before} / {after}"
    );
}

#[test]
fn cycles_and_deep_nesting_are_errors() {
    assert_eq!(
        errors("class a import b[]\nclass b { a[] }"),
        ["1: the class `a` imports or calls itself: a -> b -> a"]
    );
    for opening in ["{", "(", "<syn>{", "?X = [f=", "<syn>{ node {"] {
        assert_eq!(
            errors(&format!("class a declare ?X {{ {}", opening.repeat(100_000))).len(),
            1,
            "{opening}"
        );
    }
}

#[test]
fn a_long_chain_of_imports_compiles() {
    let chain = (0..20_000).map(|number| format!("class c{number} import c{}[] ", number + 1));
    assert_eq!(verdict(&format!("{} class c20000", String::from_iter(chain)), "c0"), "c0");
}

#[test]
fn what_would_take_for_ever_ends_with_the_name_of_the_class() {
    let sisters =
        String::from_iter((0..14).map(|number| format!("; node ?S {{ node [cat=c{number}] }}")));
    let doubling = String::from_iter(
        (0..60).map(|level| format!("class d{level} {{ d{0}[]; d{0}[] }} ", level + 1)),
    );
    for (source, expected) in [
        (
            format!("class c declare ?S {{ <syn>{{ node ?S [cat=s] {sisters} }} }}"),
            "more than 100000 trees fit",
        ),
        (format!("class c {{ d0[] }} {doubling} class d60"), "runs more than 100000 classes"),
        (format!("class c {{ <syn>{{ node {} }} }}", "; node".repeat(200)), "more than 128 nodes"),
    ] {
        let found = verdict(&source, "c");
        assert!(
            found.starts_with("the class `c` cannot be compiled") && found.contains(expected),
            "{found}"
        );
    }
    let metagrammar =
        read(&format!("class a class c {{ a[] {} }} value c", "; {a[] | a[]}".repeat(50)));
    for (budget, expected) in [
        (Budget::default().hosted_by(Late), "no answer within 0 s"),
        (Budget::new(100_000), "outgrew 0.1 MB"),
    ] {
        let message = metagrammar.compile(&metagrammar.families(), &budget).unwrap_err().message;
        assert!(message.contains("`c`") && message.contains(expected), "{message}");
    }
}

#[derive(Debug)]
struct Late;

impl tulpe_forest::Host for Late {
    fn check(&self, _: usize) -> Result<(), tulpe_forest::Limit> {
        Err(tulpe_forest::Limit::Time(Duration::ZERO))
    }
}
