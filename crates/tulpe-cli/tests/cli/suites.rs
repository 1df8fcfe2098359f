//! What a suite can say, and how `tulpe test` reports on it.

use std::fs;

use serde_json::Value;
use tempfile::TempDir;

use crate::{Run, tulpe_in};

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

fn test(folder: &TempDir, flags: &str) -> Run {
    tulpe_in(folder.path(), &Vec::from_iter(format!("test {flags}").split(' ')), b"")
}

/// The exit status, and the line and the fault of each sentence that has one.
fn faults(grammar: &str, suite: &str) -> (i32, Vec<String>) {
    let run = test(&folder(&[("s.txt", suite)]), &format!("-g {grammar} s.txt --format json"));
    let report: Value = serde_json::from_str(&run.out).unwrap();
    let verdicts = report["suites"][0]["verdicts"].as_array().unwrap().iter();
    let faults = verdicts
        .filter_map(|verdict| Some(format!("{}: {}", verdict["line"], verdict["fault"].as_str()?)));
    (run.status, faults.collect())
}

#[test]
fn a_known_failure_passes_until_it_is_mended() {
    assert_eq!(
        faults("english", "John sleeps often\n%fails no adverb after the verb\n"),
        (0, vec![])
    );
    let mended = "1: it is as stated now, so remove its `%fails`".to_owned();
    assert_eq!(faults("english", "John sleeps\n%fails\n"), (1, vec![mended]));
}

#[test]
fn a_tree_and_a_meaning_are_compared_with_every_parse() {
    let suite = "John loves Mary
        %tree ( s (np (pn John))  (vp (v loves) (np (pn Mary))) )
        %meaning l7:love(j, m), l2 : name(m,mary) l1:name(j,john)
        John sleeps in the park
        %tree (s (np (pn John)) (vp (v sleeps)))
        John loves Mary
        %meaning l1:name(j,john) l1:love(j,m) l3:name(m,mary)
        John loves Mary
        %meaning l1:name(j,john) l2:love(m,j) l3:name(m,mary)";
    let (status, faults) = faults("english", suite);
    assert_eq!((status, faults.len()), (1, 3), "{faults:?}");
    assert!(faults[0].starts_with("4: no parse has the expected tree; the first has (s"));
    assert!(
        faults[1].starts_with("6: no parse has the expected meaning")
            && faults[2].starts_with("8: ")
    );
}

#[test]
fn a_line_or_a_section_sets_the_formalism_and_the_sentence_may_be_empty() {
    let scrambled = "dass es der Mann zu reparieren versucht";
    let suite = format!(
        "{scrambled} {{1}}\n[bounded] {{k=0}}\n* {scrambled}\n{scrambled} {{1 k=2}}\n* %empty"
    );
    assert_eq!(faults("german", &suite), (0, vec![]));
    let files = folder(&[
        ("g.tag", "tree s: s { ε }  set { tree a: s { a$ s* }  tree b: s { s* b$ } }"),
        (
            "s.txt",
            "%empty {1}\na b {1}\n* a b {formalism=tl-mctag}\na b {formalism=ns-mctag distance=3}",
        ),
    ]);
    let run = test(&files, "-g g.tag s.txt");
    assert_eq!(run.status, 0, "{}{}", run.out, run.errors);
}

#[test]
fn a_bad_line_costs_only_itself() {
    let suite = "? John sleeps\nJohn sleeps {zp}\nJohn sleeps {formalism=tg}\n%tre (s)\n%include gone\nJohn sleep\nJohn sleeps";
    let (status, faults) = faults("english", suite);
    assert_eq!((status, faults.len()), (2, 6), "{faults:?}");
    assert!(faults[3].contains("did you mean `%tree`?") && faults[5].starts_with("6: no parse"));
}

#[test]
fn a_stray_line_is_told_how_to_mend_it() {
    let (_, faults) = faults("english", "%fails\n% a comment\nthe man {1 axiom=np}");
    assert_eq!(faults.len(), 2, "{faults:?}");
    assert!(faults[0].contains("put `%fails` below") && faults[1].contains("begins with `#`"));
}

#[test]
fn several_suites_and_included_ones_are_run_on_any_number_of_threads() {
    let files = folder(&[
        ("a.txt", "[own]\nJohn sleeps\n%include b.txt\nMary sleeps\n"),
        ("b.txt", "John sleep\n%include a.txt\n"),
        ("c.txt", "they sleep\n"),
    ]);
    let run = test(&files, "-g english a.txt gone.txt c.txt --coverage");
    assert_eq!(run.status, 2);
    assert!(
        run.errors.contains("gone.txt") && run.out.contains("b.txt:1: John sleep\n"),
        "{}",
        run.out
    );
    assert!(run.out.contains("\nc.txt\n") && !run.out.contains("pronoun"), "{}", run.out);
    assert_eq!(test(&files, "-g german -j 3").out, test(&files, "-g german").out);
    assert_eq!(test(&files, "-g english a.txt --save --baseline b.txt").status, 2);
}

#[test]
fn a_converted_project_has_the_suites_that_were_included() {
    let files = folder(&[
        ("tulpe.toml", "version = 1\ngrammar = 'g.tag'\nsuite = 'a.txt'"),
        ("g.tag", "tree s: s { a$ }  tree t: t { b$ }"),
        ("a.txt", "[t] {t}\n%include b.txt\nb"),
        ("b.txt", "a"),
    ]);
    assert_eq!(tulpe_in(files.path(), &["convert", "-o", "copy"], b"").status, 0);
    let [before, after] = ["-g .", "-g copy"].map(|flags| test(&files, flags));
    assert_eq!((after.status, after.out), (0, before.out));
}

#[test]
fn a_baseline_has_frames_and_tells_a_renaming_from_a_change() {
    let grammar = "tree walk: s { go$ } frame { ?E&[<walking>] }";
    let project = folder(&[("g.tag", grammar), ("s.txt", "go\n")]);
    assert_eq!(test(&project, "-g g.tag s.txt --save").status, 0);
    let counts = |edited: String| {
        fs::write(project.path().join("g.tag"), edited).unwrap();
        let run = test(&project, "-g g.tag s.txt --format json");
        let report: Value = serde_json::from_str(&run.out).unwrap();
        ["changes", "renamed"].map(|key| report["suites"][0][key].as_array().unwrap().len())
    };
    assert_eq!(counts(grammar.replace("walk:", "stroll:")), [0, 1]);
    assert_eq!(counts(grammar.replace("walking", "running")), [1, 0]);
}

#[test]
fn a_printed_meaning_reads_back_as_itself() {
    let grammar = "tree t: s { a$ } semantics { likes(\"x1\", \"New York, NY\", ?y) }";
    let project = folder(&[("g.tag", grammar)]);
    let run = tulpe_in(project.path(), &["parse", "-g", "g.tag", "a", "--format", "json"], b"");
    let answer: Value = serde_json::from_str(&run.out).unwrap();
    let meaning = answer["parses"][0]["semantics"][0].as_str().unwrap();
    assert!(meaning.contains("\"x1\",\"New York, NY\""), "{meaning}");
    fs::write(project.path().join("s.txt"), format!("a\n%meaning {meaning}\n")).unwrap();
    assert_eq!(test(&project, "-g g.tag s.txt").status, 0);
}
