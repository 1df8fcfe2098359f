//! `tulpe tulipa`

use std::fs;

use tempfile::TempDir;

use crate::{Run, tulpe_in};

/// Runs in a new folder with these files. The flags are split at blanks.
fn run(flags: &str, files: &[(&str, &str)], input: &str) -> (Run, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        fs::write(folder.path().join(name), content).unwrap();
    }
    let arguments: Vec<_> = ["tulipa"].into_iter().chain(flags.split(' ')).collect();
    (tulpe_in(folder.path(), &arguments, input.as_bytes()), folder)
}

fn listing(folder: &TempDir) -> String {
    let mut names: Vec<_> = folder
        .path()
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names.join(" ")
}

#[test]
fn one_sentence_with_export_and_dependencies() {
    let (done, folder) =
        run("-x -tag2rcg -k 2 -g english -a s -s John---sings. -e rcg.xml -d", &[], "");
    assert!(
        done.out.contains("<tree id=\"name--John1--0\" node=\"1\" op=\"subst\"/>"),
        "{}",
        done.errors
    );
    assert_eq!(listing(&folder), "dependencies.xml rcg.xml");
    assert!(
        run("-xg -g english -a s -s John---sings", &[], "")
            .0
            .out
            .contains("<entry name=\"John sings_0_derivedTree\">")
    );
}

#[test]
fn a_batch_has_a_file_for_each_line_whose_trees_combine() {
    let corpus = [("in", "John sings\n\nsings\nJohn sing\n")];
    let (done, folder) = run("-g english -a s -b in -o out.xml", &corpus, "");
    assert_eq!((done.status, listing(&folder).as_str()), (0, "in out_0.xml out_3.xml"));
    assert!(!fs::read_to_string(folder.path().join("out_3.xml")).unwrap().contains("<parse>"));
    assert_eq!(listing(&run("-r -g mix -b in", &[("in", "a b c\n")], "").1), "a.out0.xml in");
}

#[test]
fn interactive_input_ends_at_minus_one() {
    let (done, _) = run("-i -x -g english -a s", &[], "John sings\n-1\nMary sings\n");
    assert_eq!(done.out.matches("<parses").count(), 1);
}

#[test]
fn scope_readings_come_unless_they_are_turned_off() {
    let readings = |more| {
        run(&format!("-x -g english -a s -s every---man---sees---a---dog{more}"), &[], "")
            .0
            .out
            .matches("<reading>")
            .count()
    };
    assert_eq!([readings(""), readings(" -n")], [2, 0]);
}

#[test]
fn trouble_is_named_and_exits_with_1() {
    for (flags, cause) in [
        ("-g english -s John", "the axiom `v`"),
        ("-g english -a s -s John -z 3", "-z is not supported"),
        ("-g english -a s -s John -bogus", "-bogus is not supported"),
        ("-g english -a s", "give -s, -b or -i"),
        ("-r -g english -s John", "need clauses"),
        ("-s John", "-g is missing"),
    ] {
        let (done, _) = run(flags, &[], "");
        assert!(done.status == 1 && done.errors.contains(cause), "{flags}: {}", done.errors);
    }
}

#[cfg(unix)]
#[test]
fn a_tagger_narrows_each_token_on_its_own() {
    let parses = |first, second| {
        let tagger = format!(
            "printf 'the det the\\ndog noun {first}\\nsees v see\\nthe det the\\ndog noun {second}\\n'"
        );
        run(
            "-x -g english -a s -t sh---tagger -s the---dog---sees---the---dog",
            &[("tagger", &tagger)],
            "",
        )
        .0
        .out
        .matches("<parse>")
        .count()
    };
    assert_eq!([parses("dog", "cat|dog"), parses("dog", "cat")], [1, 0]);
}

#[test]
fn role_and_reference_grammar_takes_any_root_and_writes_derived_trees() {
    let grammar = "Kim\t(RP <>)\nsays\t(CL (RP ) <> (CL ))\nleft\t(CL (CL_d (RP ) <>))\n";
    let files = [("g.tsv", grammar), ("corpus", "Kim says Kim left\nKim\n")];
    let (done, _) =
        run("-rrg -rrgbrin -g g.tsv -omitPrint -port 1612 -s Kim---says---Kim---left", &files, "");
    assert_eq!((done.status, done.out.as_str()), (0, "Kim says Kim left\n1 parse\n\n"));
    let (_, folder) = run("-rrg -rrgbrin -g g.tsv -b corpus -o out.xml", &files, "");
    assert_eq!(listing(&folder), "corpus g.tsv out_0.xml out_1.xml");
    assert!(fs::read_to_string(folder.path().join("out_0.xml")).unwrap().contains("<grammar"));
}
