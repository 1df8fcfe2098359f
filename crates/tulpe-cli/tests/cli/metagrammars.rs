//! Starting, compiling and looking at a metagrammar.

use std::fs;

use crate::tulpe_in;

#[test]
fn new_projects_pass_their_own_checks() {
    for start in [&["--metagrammar"][..], &["--from", "german"]] {
        let folder = tempfile::tempdir().unwrap();
        assert_eq!(tulpe_in(folder.path(), &[&["new", "."], start].concat(), b"").status, 0);
        assert_eq!(tulpe_in(folder.path(), &["check"], b"").out, "0 errors, 0 warnings\n");
        assert_eq!(tulpe_in(folder.path(), &["test"], b"").status, 0);
    }
}

#[test]
fn compile_writes_every_model_with_its_words_as_typed() {
    let folder = tempfile::tempdir().unwrap();
    let source = "class c { <syn>{ node (mark=subst) [cat=s] { node (mark=flex) [cat=\"e\u{301}<’&\"] } } } value c";
    fs::write(folder.path().join("m.mg"), source).unwrap();
    let run = tulpe_in(folder.path(), &["compile", "m.mg"], b"");
    assert_eq!((run.status, run.errors.as_str()), (0, ""));
    assert!(
        run.out.contains("<node type=\"subst\">")
            && run.out.contains("value=\"e\u{301}&lt;’&amp;\""),
        "{}",
        run.out
    );
}

#[test]
fn a_failed_compile_leaves_all_files_alone() {
    let folder = tempfile::tempdir().unwrap();
    let sisters =
        String::from_iter((0..14).map(|number| format!("; node ?S {{ node [cat=c{number}] }}")));
    fs::write(folder.path().join("out.xml"), "old").unwrap();
    for (source, output, status) in [
        ("class c { value c".to_owned(), "out.xml", 2),
        (
            format!("class c declare ?S {{ <syn>{{ node ?S [cat=s] {sisters} }} }} value c"),
            "out.xml",
            3,
        ),
        ("class c value c".to_owned(), "m.mg", 2),
    ] {
        fs::write(folder.path().join("m.mg"), &source).unwrap();
        assert_eq!(tulpe_in(folder.path(), &["compile", "m.mg", "-o", output], b"").status, status);
        assert_eq!(fs::read_to_string(folder.path().join("out.xml")).unwrap(), "old");
        assert_eq!(fs::read_to_string(folder.path().join("m.mg")).unwrap(), source);
    }
}

#[test]
fn a_fragment_is_shown_with_colours_and_loose_edges_and_says_why_it_is_no_tree() {
    let folder = tempfile::tempdir().unwrap();
    let source = "use color with () dims (syn)
        class Gap declare ?S { <syn>{ node ?S (color=white) [cat=s] { node (color=red) [cat=wh] ,,,+ ...+ node (color=black) [cat=v] } } }
        class c { <syn>{ node (color=red, mark=flex) [cat=a] } } value c";
    fs::write(folder.path().join("m.mg"), source).unwrap();
    let shown = tulpe_in(folder.path(), &["show", "-g", "m.mg", "Gap"], b"").out;
    assert_eq!(
        shown,
        "Gap\n  ?S[s] white\n     -> node[wh] red\n     ->+ node[v] black\n  and node[wh] >>+ node[v]\n\n"
    );
    let drawn = tulpe_in(folder.path(), &["show", "-g", "m.mg", "Gap", "--format", "svg"], b"").out;
    assert!(drawn.contains("stroke-dasharray") && drawn.contains("white"), "{drawn}");
    let run = tulpe_in(folder.path(), &["explain", "-g", "m.mg", "--classes", "Gap"], b"");
    assert!(run.status == 1 && run.out.contains("m.mg:2: ?S[s] is white"), "{}", run.out);
}
