//! The loop of a grammar writer: new, check, test, explain, generate, convert.

use std::fs;

use serde_json::Value;
use tempfile::TempDir;

use crate::{tulpe, tulpe_in};

fn project() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(tulpe_in(folder.path(), &["new", "."], b"").status, 0);
    folder
}

fn edit(folder: &TempDir, file: &str, from: &str, to: &str) {
    let path = folder.path().join(file);
    let text = fs::read_to_string(&path).unwrap();
    assert!(text.contains(from));
    fs::write(path, text.replacen(from, to, 1)).unwrap();
}

#[test]
fn a_new_project_is_clean_and_is_never_overwritten() {
    let folder = project();
    assert_eq!(tulpe_in(folder.path(), &["check"], b"").out, "0 errors, 0 warnings\n");
    let run = tulpe_in(folder.path(), &["test", "--coverage"], b"");
    assert!(run.status == 0 && run.out.ends_with("Every tree is used.\n"), "{}", run.out);
    assert_eq!(tulpe_in(folder.path(), &["new", "."], b"").status, 2);
}

#[test]
fn check_marks_the_place_and_exits_with_2() {
    let folder = project();
    edit(&folder, "lexicon.tag", "often: adverb", "often: advreb");
    let run = tulpe_in(folder.path(), &["check"], b"");
    assert_eq!(run.status, 2);
    assert!(run.out.contains("6 | word often: advreb\n  |             ^^^^^^\n"), "{}", run.out);
    let json: Value =
        serde_json::from_str(&tulpe_in(folder.path(), &["check", "--format", "json"], b"").out)
            .unwrap();
    assert_eq!(
        (&json["problems"][0]["kind"], &json["problems"][0]["line"]),
        (&"undefined-tree".into(), &6.into())
    );
}

#[test]
fn a_baseline_shows_what_an_edit_changed() {
    let folder = project();
    assert_eq!(tulpe_in(folder.path(), &["test", "--save"], b"").status, 0);
    assert!(tulpe_in(folder.path(), &["test"], b"").out.contains("No change"));
    edit(&folder, "lexicon.tag", "determiner [num=sg]", "determiner [num=pl]");
    let run = tulpe_in(folder.path(), &["test"], b"");
    assert_eq!(run.status, 1);
    for line in [
        "lost     Kim often sees a dog  (1 -> 0)",
        "gained   a dogs sleep  (0 -> 1)",
        "`num` is pl from \"a\", but sg from \"dog\"",
    ] {
        assert!(run.out.contains(line), "{}", run.out);
    }
}

#[test]
fn a_baseline_of_version_1_opens() {
    let folder = project();
    fs::write(
        folder.path().join("suite.baseline"),
        "tulpe baseline 1\n\nsentence Kim sleeps\ncount 2\nparse a\nparse b\n",
    )
    .unwrap();
    assert!(
        tulpe_in(folder.path(), &["test"], b"")
            .out
            .contains("Kim sleeps  (2 -> 1)\n    - a\n    - b\n")
    );
}

#[test]
fn explain_has_json_and_a_failed_parse_has_one_line() {
    let folder = project();
    let run = tulpe_in(folder.path(), &["explain", "--format", "json", "the dogs sleeps"], b"");
    let json: Value = serde_json::from_str(&run.out).unwrap();
    assert_eq!((run.status, &json["stage"]), (1, &"features".into()));
    assert_eq!(json["findings"][0]["clashes"][0]["values"][1]["from"]["address"], "2.1");
    let line = json["findings"][0]["message"].as_str().unwrap();
    assert!(tulpe_in(folder.path(), &["parse", "the dogs sleeps"], b"").out.contains(line));
}

#[test]
fn generate_lists_all_or_a_seeded_few() {
    let folder = project();
    let generate = |flags: &str| {
        tulpe_in(folder.path(), &format!("generate {flags}").split(' ').collect::<Vec<_>>(), b"")
            .out
    };
    assert_eq!(generate("-n 3 --word dogs"), "the dogs sleep\n");
    assert_eq!(generate("-n 3 --tree adverb"), "Kim often sleeps\n");
    assert_eq!(generate("--random 5 --seed 3").lines().count(), 5);
    assert_eq!(generate("--random 5 --seed 3"), generate("--random 5 --seed 3"));
    assert_ne!(generate("--random 5 --seed 3"), generate("--random 5 --seed 4"));
}

#[test]
fn completions_know_the_commands() {
    assert!(tulpe(&["completions", "bash"], b"").out.contains("--max-parses"));
}

#[test]
fn conllu_heads_choose_a_parse_and_a_bad_sentence_fails_alone() {
    let folder = project();
    let block = |heads: [&str; 3]| {
        let lines = (1..)
            .zip(["the", "dogs", "sleep"])
            .zip(heads)
            .map(|((id, word), head)| format!("{id}\t{word}\t_\t_\t_\t_\t{head}\t_\t_\t_\n"));
        format!(
            "# sent_id = 1\n1-2\tthedogs\t_\t_\t_\t_\t_\t_\t_\t_\n{}3.1\tx\t_\t_\t_\t_\t_\t_\t_\t_\n\n",
            lines.collect::<String>()
        )
    };
    let input =
        [["2", "1", "0"], ["2", "9", "0"], ["3", "3", "0"], ["_", "3", "0"]].map(block).concat();
    let run =
        tulpe_in(folder.path(), &["parse", "--use-heads", "--format", "json"], input.as_bytes());
    let lines: Vec<Value> =
        run.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(
        lines.iter().map(|line| &line["status"]).collect::<Vec<_>>(),
        ["error", "error", "no-parse", "parsed"]
    );
    assert!(
        lines[0]["message"]
            .as_str()
            .unwrap()
            .ends_with("cycle: `the` (1) -> `dogs` (2) -> `the` (1)")
    );
    assert_eq!(run.status, 2);
}

#[test]
fn no_command_writes_over_the_grammar() {
    let folder = project();
    for command in [
        &["convert", "-o", "grammar.tag"][..],
        &["test", "--save", "--baseline", "grammar.tag"],
        &["parse", "Kim sleeps", "-o", "./grammar.tag"],
        &["generate", "-o", "lexicon.tag"],
        &["show", "-o", "tulpe.toml"],
        &["rcg", "Kim sleeps", "-o", "suite.txt"],
        &["parse", "-g", "english", "-b", "suite.txt", "-o", "suite.txt"],
        &["test", "-g", "copy", "--save"],
    ] {
        assert_eq!(tulpe_in(folder.path(), command, b"").status, 2);
    }
    let tulipa = ["tulipa", "-g", ".", "-a", "s", "-s", "Kim sleeps", "-o", "grammar.tag"];
    assert!(tulpe_in(folder.path(), &tulipa, b"").errors.contains("is an input"));
    assert_eq!(tulpe_in(folder.path(), &["convert", "-o", "copy"], b"").status, 0);
    assert_eq!(tulpe_in(folder.path(), &["test", "-g", "copy"], b"").status, 0);
    assert_eq!(tulpe_in(folder.path(), &["generate", "--max-memory", "1"], b"").status, 3);
}

#[test]
fn show_draws_a_tree_a_word_or_says_what_was_meant() {
    let folder = project();
    let show = |arguments: &[&str]| tulpe_in(folder.path(), &[&["show"], arguments].concat(), b"");
    assert_eq!(show(&["adverb"]).out, "adverb\n        vp\n     ┌──┴──┐\n    adv◇  vp∗\n\n");
    assert!(show(&["dogs", "--show-features", "--format", "svg"]).out.contains(">pl</text>"));
    assert!(show(&["advreb"]).errors.contains("did you mean `adverb`?"));
}

#[test]
fn converting_to_one_file_names_the_settings_that_it_lacks() {
    let warnings = |grammar| crate::tulpe(&["convert", "-g", grammar], b"").errors;
    assert!(warnings("v-tag").contains("formalism = \"v-tag\""));
    assert!(warnings("meerkats").contains("intersective = ["));
    assert_eq!(warnings("copy"), "");
}

#[test]
fn features_can_be_chosen_or_one_node_opened() {
    let nodes = |flags: &[&str]| {
        let out = tulpe(&[&["parse", "-g", "english", "John sleeps"], flags].concat(), b"").out;
        Vec::from_iter(out.lines().filter_map(|line| Some(line[line.find('[')?..].to_owned())))
    };
    assert_eq!(nodes(&["--only-features", "case"]), ["[case=nom]"]);
    let opened = nodes(&["--open-node", "1"]);
    assert!(opened.len() == 1 && opened[0].contains("agr=3sg case=nom"), "{opened:?}");
    let svg = tulpe(
        &["show", "-g", "english", "transitive", "--only-features", "case,cse", "--format", "svg"],
        b"",
    );
    assert!(svg.out.contains(">acc<") && !svg.out.contains(">mode<"));
    assert!(svg.errors.contains("no node has the feature `cse`"));
    let empty = tulpe(
        &["parse", "-g", "english", "John sleeps", "--format", "svg", "--view", "frame"],
        b"",
    );
    assert!(empty.out.contains("This parse has no frame."));
}

#[test]
fn show_keeps_the_names_of_variables_and_has_the_interface() {
    let out = tulpe(&["show", "-g", "english", "intransitive", "--show-features"], b"").out;
    for expected in ["agr=?A case=nom", "Interface\n    [rel=?Rel]", "?L:?Rel(?X)"] {
        assert!(out.contains(expected), "{out}");
    }
}

#[test]
fn explain_takes_a_file_and_a_file_in_place_of_a_sentence_gets_a_hint() {
    let folder = project();
    fs::write(folder.path().join("corpus.txt"), "Kim sleep\nKim sleeps\n").unwrap();
    let run = tulpe_in(folder.path(), &["explain", "-b", "corpus.txt", "--format", "json"], b"");
    assert_eq!((run.status, run.out.lines().count()), (1, 2));
    let corpus = std::fs::read(folder.path().join("corpus.txt")).unwrap();
    assert_eq!(tulpe_in(folder.path(), &["explain", "--format", "json"], &corpus).out, run.out);
    for command in ["parse", "explain"] {
        assert!(
            tulpe_in(folder.path(), &[command, "corpus.txt"], b"").errors.contains("-b corpus.txt")
        );
    }
}

#[test]
fn a_manifest_s_errors_speak_of_keys_and_numbers() {
    for (line, cause) in [
        ("k = '2'", "`k` takes a whole number from 0, without quotes"),
        ("distance = -1", "`distance` takes a whole number"),
        ("formalism = 1", "`formalism` takes text in quotes"),
        ("intersective = 'A'", "`intersective` takes a list of names"),
        ("morph = 'm'", "there is no key `morph`; did you mean `morphs`?"),
    ] {
        let folder = project();
        edit(&folder, "tulpe.toml", "version = 1", &format!("version = 1\n{line}"));
        let errors = tulpe_in(folder.path(), &["parse", "Kim sleeps"], b"").errors;
        assert!(errors.contains(cause), "{errors}");
    }
}
