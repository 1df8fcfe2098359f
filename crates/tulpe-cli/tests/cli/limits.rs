//! Limits, and ways of being stopped.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use serde_json::Value;

use crate::{tulpe, tulpe_in};

#[test]
fn a_timeout_ends_the_unpacking_and_the_batch_goes_on() {
    let input = format!("John sees the man{}\nJohn sings", " in the park".repeat(20));
    let run = tulpe(
        &["parse", "-g", "english", "--format", "json", "--max-parses", "all", "--timeout", "1"],
        input.as_bytes(),
    );
    let lines: Vec<Value> =
        run.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!((run.status, &lines[1]["count"]), (3, &"1".into()));
    assert!(
        lines[0]["cut_short"]
            .as_str()
            .or(lines[0]["message"].as_str())
            .unwrap()
            .contains("raise --timeout")
    );
}

#[test]
fn a_timeout_ends_the_scope_readings() {
    let input = format!("every man sees a dog{}", " in a park".repeat(12));
    let flags = [
        "parse",
        "-g",
        "english",
        "--max-parses",
        "1",
        "--readings",
        "--max-readings",
        "1000000000",
        "--timeout",
        "0.5",
    ];
    assert_eq!(tulpe(&flags, input.as_bytes()).status, 3);
}

#[test]
fn a_large_file_or_sentence_is_refused_by_name() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("g.tag"), format!("tree t: s {{ a$ }}{}", " ".repeat(200_000)))
        .unwrap();
    let run = tulpe_in(folder.path(), &["parse", "--max-file-size", "100K", "a"], b"");
    assert!(
        run.status == 2 && run.errors.contains("more than 0.1 MB; raise --max-file-size"),
        "{}",
        run.errors
    );
    let run = tulpe_in(folder.path(), &["parse"], format!("{}\na", "a ".repeat(30_001)).as_bytes());
    assert!(
        run.status == 3 && run.out.contains("more than 30000 words") && run.out.contains("1 parse")
    );
}

fn spawn(arguments: &[&str]) -> std::process::Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tulpe"));
    command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

#[test]
fn being_killed_leaves_the_old_file_and_no_other() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("out.txt");
    fs::write(&file, "precious").unwrap();
    let mut child =
        spawn(&["parse", "-g", "english", "--format", "bracket", "-o", file.to_str().unwrap()]);
    child.stdin.as_mut().unwrap().write_all(b"John sings\nsings\n").unwrap();
    // The remark on the second sentence shows that the first is written.
    BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    child.kill().and_then(|()| child.wait()).unwrap();
    assert_eq!(
        (fs::read_dir(&folder).unwrap().count(), fs::read_to_string(file).unwrap().as_str()),
        (1, "precious")
    );
}

#[test]
fn closed_pipes_end_it_quietly() {
    let mut child = spawn(&["parse", "-g", "english", "--format", "bracket"]);
    drop((child.stdout.take(), child.stderr.take()));
    child.stdin.take().unwrap().write_all(b"sings\nJohn sings\n").unwrap();
    assert!(matches!(child.wait().unwrap().code(), Some(0 | 1)));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let run = tulpe(&["parse", "-g", "english", "-o", "/dev/full", "John sings"], b"");
    assert!(
        run.status == 2 && run.errors.starts_with("error: cannot write the output"),
        "{}",
        run.errors
    );
}

#[test]
fn the_output_is_the_same_on_every_run_and_with_any_jobs() {
    let sentences = tulpe(&["generate", "-g", "german", "--random", "40"], b"").out;
    let input: String = sentences
        .lines()
        .map(|line| format!("{line}\n{}\n", line.replacen("er", "en", 1)))
        .collect();
    let output = |jobs| {
        tulpe(
            &["parse", "-g", "german", "--format", "json", "--show-features", "--jobs", jobs],
            input.as_bytes(),
        )
        .out
    };
    assert!(output("1") == output("3") && output("1") == output("2"));
}

#[test]
fn a_bad_line_costs_only_itself() {
    let conllu = "1\tJohn\t_\t_\t_\t_\t0\t_\t_\t_";
    let input = format!("John sings\n{}\nJo\0hn\n{conllu}\nJohn sings", "x".repeat(10_000_100));
    let run = tulpe(&["parse", "-g", "english", "--format", "json"], input.as_bytes());
    let expected = ["parsed", ":2: this line has more", "unknown word", "--input conllu", "parsed"];
    assert_eq!((run.status, run.out.lines().count()), (2, expected.len()));
    assert!(run.out.lines().zip(expected).all(|(line, part)| line.contains(part)), "{}", run.out);
}

#[test]
fn too_many_holes_are_a_limit() {
    let input = format!("every man sees a dog{}", " in a park".repeat(40));
    let flags = ["parse", "-g", "english", "--max-parses", "1", "--readings", "--format", "json"];
    let run = tulpe(&flags, input.as_bytes());
    assert!(run.status == 3 && run.out.contains("more than 80 holes"), "{}", run.errors);
}

#[cfg(target_os = "linux")]
#[test]
fn the_default_limit_fits_a_small_address_space() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("g.rcg"), "S(X Y) -> S(X) S(Y)\nS(a) -> ε").unwrap();
    fs::write(folder.path().join("in.txt"), format!("{}\na a a", "a ".repeat(900))).unwrap();
    let done = Command::new("sh")
        .current_dir(folder.path())
        .args(["-c", r#"ulimit -v 400000 && exec "$0" parse -g g.rcg -b in.txt --format json --max-parses 0"#])
        .arg(env!("CARGO_BIN_EXE_tulpe"))
        .output()
        .unwrap();
    let out = String::from_utf8(done.stdout).unwrap();
    let lines: Vec<Value> = out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(done.status.code(), Some(3));
    assert_eq!((&lines[0]["status"], &lines[1]["count"]), (&"limit".into(), &"2".into()));
}

#[test]
fn a_limit_while_loading_is_the_status_3_and_names_its_flag() {
    let folder = tempfile::tempdir().unwrap();
    let choices: String = (0..18).map(|number| format!(", f{number}={{a|b}}")).collect();
    let source = format!("class A {{ <syn>{{ node [cat=s{choices}] }} }} value A");
    std::fs::write(folder.path().join("g.mg"), source).unwrap();
    for command in ["compile g.mg", "check -g g.mg", "parse -g g.mg a"] {
        let line = format!("{command} --max-memory 100M");
        let run = crate::tulpe_in(folder.path(), &Vec::from_iter(line.split(' ')), b"");
        let said = run.out + &run.errors;
        assert!(run.status == 3 && said.contains("raise --max-memory"), "{command}: {said}");
    }
}
