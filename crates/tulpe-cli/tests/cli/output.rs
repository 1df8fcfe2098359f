//! What `-o` may and may not do to a file.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::Path;
use std::process::Command;

use crate::{Run, tulpe_in};

const TREE: &str = "(s (np (pn John)) (vp (v sings)))\n\n";

fn write_to(folder: &Path, output: &str) -> Run {
    let flags = ["parse", "-g", "english", "John sings", "--format", "bracket", "-o", output];
    tulpe_in(folder, &flags, b"")
}

#[test]
fn a_descriptor_is_added_to() {
    let folder = tempfile::tempdir().unwrap();
    let script = "echo old > log; for to in - /dev/stdout /dev/fd/3; do \
        \"$0\" parse -g english 'John sings' --format bracket -o $to >> log 3>> log; done";
    let mut shell = Command::new("sh");
    shell.current_dir(&folder).args(["-c", script, env!("CARGO_BIN_EXE_tulpe")]).status().unwrap();
    assert_eq!(
        fs::read_to_string(folder.path().join("log")).unwrap(),
        format!("old\n{}", TREE.repeat(3))
    );
}

#[test]
fn links_stay_links() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    symlink("later", path("dangling")).unwrap();
    fs::write(path("long"), "x".repeat(100)).unwrap();
    fs::write(path("short"), "x").unwrap();
    fs::hard_link(path("long"), path("long-link")).unwrap();
    fs::hard_link(path("short"), path("short-link")).unwrap();
    for (link, target) in [("dangling", "later"), ("long-link", "long"), ("short-link", "short")] {
        assert_eq!(write_to(folder.path(), link).status, 0);
        assert_eq!(fs::read_to_string(path(target)).unwrap(), TREE);
    }
    assert!(path("dangling").is_symlink());
}

#[test]
fn a_read_only_file_and_a_link_to_an_input_are_refused() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    fs::write(path("kept"), "John sings").unwrap();
    fs::hard_link(path("kept"), path("link")).unwrap();
    let run = tulpe_in(folder.path(), &["parse", "-g", "english", "-b", "kept", "-o", "link"], b"");
    assert!(run.status == 2 && run.errors.contains("is an input"), "{}", run.errors);
    let mut permissions = fs::metadata(path("kept")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(path("kept"), permissions).unwrap();
    let run = write_to(folder.path(), "kept");
    assert!(run.status == 2 && run.errors.contains("read-only"), "{}", run.errors);
    assert_eq!(fs::read_to_string(path("kept")).unwrap(), "John sings");
}

#[test]
fn an_ending_does_not_choose_the_format_in_silence() {
    let folder = tempfile::tempdir().unwrap();
    let run =
        tulpe_in(folder.path(), &["parse", "-g", "english", "John sings", "-o", "a.tex"], b"");
    assert!(run.errors.contains("--format latex"), "{}", run.errors);
    assert_eq!(write_to(folder.path(), "a.tex").errors, "");
}

#[test]
fn no_command_writes_over_a_file_of_the_project_or_over_its_own_other_output() {
    let folder = tempfile::tempdir().unwrap();
    let files = [
        ("tulpe.toml", "version = 1\ngrammar = 'g.tag'\nsuite = 'all.suite'\n"),
        ("g.tag", "#include \"more.tag\"\ntree t: s { a$ }"),
        ("more.tag", "tree u: s { b$ }"),
        ("all.suite", "%include part.suite\n"),
        ("part.suite", "a\n"),
        ("kept.treebank", "tulpe treebank 1\n"),
    ];
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let run = |line: &str| tulpe_in(folder.path(), &Vec::from_iter(line.split(' ')), b"");
    for (name, text) in files {
        for command in ["parse a -o", "parse --gaps", "rcg -o", "generate -o", "show t -o"] {
            let refused = run(&format!("{command} ./{name}"));
            assert!(refused.errors.contains("is an input"), "{command} {name}: {}", refused.errors);
            assert_eq!(fs::read_to_string(folder.path().join(name)).unwrap(), text);
        }
    }
    symlink(".", folder.path().join("here")).unwrap();
    assert_eq!(run("parse -o out --gaps here/out").status, 2);
    assert!(!folder.path().join("out").exists());
}

#[test]
fn control_characters_are_spelt_out() {
    for command in ["parse", "explain"] {
        let run = tulpe_in(Path::new("."), &[command, "-g", "english", "John \x1b[2J\x07"], b"");
        let shown = run.out + &run.errors;
        assert!(shown.contains("[2J") && !shown.contains(['\x1b', '\x07']), "{shown}");
    }
}
