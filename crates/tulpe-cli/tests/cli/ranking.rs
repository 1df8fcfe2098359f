//! `train`, `--model`, `--robust`, `--gaps`, and kept parses in `test`.

use std::fs;

use tempfile::TempDir;

use crate::{Run, tulpe_in};

const GRAMMAR: &str = "tree first: s { a+ }  tree second: s { b+ }  word x: first | second";
const KEPT: &str = "tulpe treebank 1\n\nsentence x\n1\tx\tsecond\t0\n";

fn project() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    let manifest = "version = 1\ngrammar = 'g.tag'\n";
    for (name, text) in [("g.tag", GRAMMAR), ("kept.treebank", KEPT), ("tulpe.toml", manifest)] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

fn run(folder: &TempDir, command: &str, input: &str) -> Run {
    tulpe_in(folder.path(), &Vec::from_iter(command.split(' ')), input.as_bytes())
}

#[test]
fn a_kept_parse_that_is_not_first_fails_the_test_until_a_model_has_learnt_it() {
    let folder = project();
    let before = run(&folder, "test", "");
    assert_eq!(before.status, 1, "{}", before.errors);
    assert!(before.out.contains("kept.treebank:3: x\n  the kept parse is not the first"));

    let training = run(&folder, "train -o my.model", "");
    assert!(training.errors.contains("pass 4 of 4: learnt from 1 of 1"), "{}", training.errors);
    assert_eq!(run(&folder, "test --model my.model", "").status, 0);

    let manifest = "version = 1\ngrammar = 'g.tag'\nmodel = 'my.model'\n";
    fs::write(folder.path().join("tulpe.toml"), manifest).unwrap();
    assert_eq!(run(&folder, "parse --format bracket x", "").out, "(s (b x))\n(s (a x))\n\n");
}

#[test]
fn training_that_fails_leaves_every_file_as_it_was() {
    let folder = project();
    fs::write(folder.path().join("my.model"), "old").unwrap();
    fs::write(folder.path().join("bad.conllu"), "1\tx\n").unwrap();
    let bad = run(&folder, "train --treebank bad.conllu -o my.model", "");
    assert!(bad.status == 2 && bad.errors.contains("bad.conllu:1"), "{}", bad.errors);
    for output in ["g.tag", "kept.treebank"] {
        assert_eq!(run(&folder, &format!("train -o {output}"), "").status, 2, "{output}");
    }
    for (name, text) in [("my.model", "old"), ("g.tag", GRAMMAR), ("kept.treebank", KEPT)] {
        assert_eq!(fs::read_to_string(folder.path().join(name)).unwrap(), text);
    }
}

#[test]
fn only_robust_parsing_guesses_and_fragments_are_no_success() {
    let folder = project();
    assert_eq!(run(&folder, "parse y", "").status, 1);
    let guessed = run(&folder, "parse --robust y", "");
    assert!(guessed.status == 0 && guessed.out.contains("Guessed y@1"), "{}", guessed.out);
    let fragments = run(&folder, "parse --robust --format json", "x x\n");
    assert!(fragments.status == 1 && fragments.out.contains(r#""status":"fragments""#));
}

#[test]
fn a_parse_that_the_model_prunes_still_comes_before_fragments() {
    let folder = project();
    let mut grammar = "tree rare: s { r+ y$ }  word x: rare\n".to_owned();
    let mut kept = "tulpe treebank 1\n".to_owned();
    for number in 0..40 {
        grammar += &format!("tree t{number}: s {{ a+ }}  word x: t{number}\n");
        kept += &format!("\nsentence x\n1\tx\tt{number}\t0\n");
    }
    fs::write(folder.path().join("g.tag"), grammar).unwrap();
    fs::write(folder.path().join("kept.treebank"), kept).unwrap();
    assert_eq!(run(&folder, "train -o my.model", "").status, 0);
    let parsed = run(&folder, "parse --model my.model --robust --format bracket", "x y\n");
    assert_eq!(parsed.out, "(s (r x) y)\n\n");
}

#[test]
fn the_report_of_gaps_is_the_same_with_any_number_of_threads() {
    let folder = project();
    let [one, three] = [1, 3].map(|jobs| {
        run(&folder, &format!("parse --gaps gaps.txt -j {jobs}"), "x\ny\nx x\ny z\n");
        fs::read_to_string(folder.path().join("gaps.txt")).unwrap()
    });
    assert_eq!(one, three);
    assert!(one.contains("1  25.0%  parse") && one.contains("2  y\n"), "{one}");
}

#[test]
fn the_command_keeps_a_parse_and_says_when_it_replaces_one() {
    let folder = project();
    let kept = run(&folder, "keep x --parse 1", "");
    assert!((kept.out + &kept.errors).contains("in place of"));
    assert_eq!(run(&folder, "test", "").status, 0);
    let file = fs::read_to_string(folder.path().join("kept.treebank")).unwrap();
    assert!(file.starts_with("tulpe treebank 2\n") && file.contains("first"), "{file}");
    assert_eq!(run(&folder, "keep x --parse 3", "").status, 2);
}

#[test]
fn keeps_at_the_same_time_all_land() {
    let folder = project();
    let words = Vec::from_iter((0..8).map(|number| format!("w{number}")));
    fs::write(folder.path().join("g.tag"), format!("{GRAMMAR} word {}: first", words.join(", ")))
        .unwrap();
    std::thread::scope(|scope| {
        for word in &words {
            scope.spawn(|| assert_eq!(run(&folder, &format!("keep {}", *word), "").status, 0));
        }
    });
    let file = fs::read_to_string(folder.path().join("kept.treebank")).unwrap();
    assert_eq!(file.matches("\nsentence ").count(), 9, "{file}");
}

#[test]
fn training_learns_nothing_twice_and_names_what_it_cannot_use() {
    let folder = project();
    let model = |flags: &str| {
        let training = run(&folder, &format!("train -o my.model{flags}"), "");
        (fs::read(folder.path().join("my.model")).unwrap(), training.errors)
    };
    assert_eq!(model(" --treebank ./kept.treebank").0, model("").0);

    let row = |head: &str| format!("1\tx\tx\tNOUN\t_\t_\t{head}\troot\t_\t_\n\n");
    fs::write(folder.path().join("t.conllu"), ["0", "1", "7", "_"].map(row).concat()).unwrap();
    fs::write(folder.path().join("t.tags"), "NN a\n").unwrap();
    let (_, errors) = model(" --treebank t.conllu --tags t.tags");
    for expected in ["t.conllu:3", "cycle", "t.conllu:5", "t.conllu:7", "tags has no effect"] {
        assert!(errors.contains(expected), "{expected}: {errors}");
    }
}
