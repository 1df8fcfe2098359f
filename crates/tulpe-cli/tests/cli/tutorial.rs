//! The tutorial, done as it is written.

use crate::tulpe_in;

/// A block marked `file=NAME` is saved, one marked `add=NAME` is appended, and in a `console` block each `$` line is run.
#[test]
fn every_command_prints_what_the_tutorial_shows() {
    let text = include_str!("../../../../docs/tutorial.md");
    let folder = tempfile::tempdir().unwrap();
    let mut commands = 0;
    for block in text.split("```").skip(1).step_by(2) {
        let (info, content) = block.split_once('\n').unwrap();
        if let Some((_, name)) = info.split_once("file=") {
            std::fs::write(folder.path().join(name), content).unwrap();
        }
        if let Some((_, name)) = info.split_once("add=") {
            let path = folder.path().join(name);
            std::fs::write(&path, std::fs::read_to_string(&path).unwrap() + content).unwrap();
        }
        if info != "console" {
            continue;
        }
        for step in format!("\n{content}").split("\n$ tulpe ").skip(1) {
            let (command, expected) = step.split_once('\n').unwrap_or((step, ""));
            // Every second piece is in quotes, and so is one word.
            let pieces = command.split('"').enumerate();
            let words = pieces.flat_map(|(index, piece)| {
                if index % 2 == 1 { vec![piece] } else { piece.split_whitespace().collect() }
            });
            let run = tulpe_in(folder.path(), &words.collect::<Vec<_>>(), b"");
            assert_eq!((run.errors + &run.out).trim_end(), expected.trim_end(), "{command}");
            commands += 1;
        }
    }
    assert!(commands > 8);
}
