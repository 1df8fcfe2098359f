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
