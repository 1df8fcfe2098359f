//! How a sentence without a parse is explained, for each stage at which it can fail.

use tulpe::{Formalism, Options};
use tulpe_tests::text_parser;

fn explained(grammar: &str, sentence: &str, change: impl FnOnce(&mut Options)) -> String {
    let mut parser = text_parser(grammar, change);
    let analysis = parser.parse(sentence);
    parser.explain(&analysis).to_string()
}

const CLAUSES: &str = "
    tree verb: s { np! (Subject) [agr=?A] vp [] [fin=+] { v+ [agr=?A] } } interface [voice=active]
    tree bare: s { np! vp [fin=+] [fin=-] { v+ } }
    tree particle: s { np! v+ up$ }
    tree noun: np [[agr=?A]] { det! [agr=?A] n+ @NA [agr=?A] }
    tree det: det+
    word the: det  word a: det [agr=[num=sg]]  word odd: det [agr=none]
    word dog: noun [agr=[num=sg]]  word dogs: noun [agr=[num=pl]]
    word barks: verb [agr=[num=sg]]  word barking: bare  word gives: particle
    word barked: verb filter [voice=passive] | verb top Object [case=acc]";

#[test]
fn each_stage_names_its_cause() {
    for (sentence, expected) in [
        ("the dgo barks", "1. unknown word `dgo` (did you mean `dog`?)"),
        ("the dog barked", "`verb`: `voice` is passive in the filter, but active in the tree"),
        ("the dog barked", "an equation names the node `Object`, which the tree lacks"),
        ("the dog gives", "`particle`: the tree needs the word \"up\""),
        ("dog barks", "1. `det` is needed once more often than it is offered"),
        ("the dog a dog barks", "1. `np` is offered once too often"),
        (
            "the dog a dog barks",
            "the longest piece that parses is \"a dog barks\" as s\n   also \"the dog\" as np",
        ),
        (
            "the dogs barks",
            "1. `agr.num` is pl from \"dogs\", but sg from \"barks\"\n   pl is at node 2 of `noun` of \"dogs\"",
        ),
        (
            "a dogs barking",
            "they meet where `det` of \"a\" is substituted at node 1 of `noun` of \"dogs\"",
        ),
        (
            "the dog barking",
            "the top and bottom of node 2 of `bare` of \"barking\", where nothing adjoins",
        ),
        ("odd dog barks", "`agr` is none from \"odd\", but a structure from \"dog\""),
        ("a dogs barks", "1. `agr.num` is sg from \"a\", but pl from \"dogs\""),
        ("the dog barks", "It has a parse."),
    ] {
        let text = explained(CLAUSES, sentence, |_| {});
        assert!(text.contains(expected), "{text}");
    }
}

#[test]
fn the_derivation_with_the_fewest_clashes_comes_first() {
    let grammar = "tree far: s { x! [f=a, g=a] v+ }  tree near: s { x! [f=a, g=b] v+ }  tree x: x+
        word v: far | near  word x: x [f=b, g=b]";
    let text = explained(grammar, "x v", |_| {});
    assert!(text.contains("`near`") && !text.contains("`far`"), "{text}");
}

const TUPLES: &str = "
    tree start: s { go$ }
    set { tree verb: s { s* v$ }  tree object: s { n$ s* } }
    tree bridge: s { s* b$ }
    tree island: s @NA { i$ s { s* } }";

#[test]
fn a_bound_or_a_stray_argument_is_named() {
    let bounded = explained(TUPLES, "n go v", |options| options.max_pending = Some(0));
    assert!(bounded.contains("1. it parses with -k 1"), "{bounded}");
    let local = explained(TUPLES, "n go v", |options| options.formalism = Some(Formalism::TlMctag));
    assert!(local.contains("1. it parses with --formalism ns-mctag --distance 2"), "{local}");
    let stray = explained(
        "tree start: s @NA { x { go$ } s { on$ } }  set { tree verb: s { s* v$ }  tree object: x { n$ x* } }",
        "n go on v",
        |_| {},
    );
    assert!(stray.contains("1. the argument `object` cannot reach its head `verb` of \"v\": it would go to node 1 of `start`"), "{stray}");
}
