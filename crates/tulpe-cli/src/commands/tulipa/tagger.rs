//! Running an outside tagger over a sentence.

use std::io::{Seek, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, ensure};
use tulpe::Tag;

/// Gives `program` the tokens, separated by spaces, and reads back `form category lemma1|lemma2` for
/// each. A token that has no such line stays untagged.
pub(super) fn tag(program: &str, tokens: &[String]) -> anyhow::Result<Vec<Option<Tag>>> {
    // From a file, the tagger can read at its own pace without either side blocking.
    let mut input = tempfile::tempfile()?;
    writeln!(input, "{}", tokens.join(" "))?;
    input.rewind()?;
    let words: Vec<_> = if Path::new(program).exists() {
        vec![program]
    } else {
        program.split_whitespace().collect()
    };
    let (name, arguments) = words.split_first().context("-t needs a program")?;
    let done = Command::new(name)
        .args(arguments)
        .stdin(input)
        .stderr(Stdio::inherit())
        .output()
        .with_context(|| format!("cannot run the tagger {name}"))?;
    ensure!(done.status.success(), "the tagger {name} ended with {}", done.status);

    let output = String::from_utf8_lossy(&done.stdout);
    let mut tags = vec![None; tokens.len()];
    let mut next = 0;
    for line in output.lines() {
        let [form, category, lemmas] = line.split_whitespace().collect::<Vec<_>>()[..] else {
            continue;
        };
        let Some(skipped) = tokens[next..].iter().position(|token| token == form) else { continue };
        tags[next + skipped] = Some(Tag {
            category: category.to_owned(),
            lemmas: lemmas.split('|').map(str::to_owned).collect(),
        });
        next += skipped + 1;
    }
    Ok(tags)
}
