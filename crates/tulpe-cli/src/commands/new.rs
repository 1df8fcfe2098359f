//! `tulpe new`

use std::path::PathBuf;

use anyhow::Context;
use tulpe::Grammar;

use crate::outcome::Outcome;
use crate::output::{Content, Guard, Output};

/// Embeds files of the folder `template`, each as its name and its text.
macro_rules! template {
    ($folder:literal: $($file:literal)+) => { &[$(($file, include_str!(concat!("../../template/", $folder, $file)))),+] };
}

type Files = &'static [(&'static str, &'static str)];

const TREES: Files = template!("": "grammar.tag" "lexicon.tag" "suite.txt" "tulpe.toml");
const METAGRAMMAR: Files =
    template!("metagrammar/": "syntax.mg" "lemmas.mg" "morphs.mg" "suite.txt" "tulpe.toml");

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// The folder
    folder: PathBuf,
    /// Start with a metagrammar in XMG's language, not with trees
    #[arg(long)]
    metagrammar: bool,
    /// Copy a bundled grammar, such as german, with its comments and its suite
    #[arg(long, value_name = "GRAMMAR", conflicts_with = "metagrammar")]
    from: Option<String>,
}

pub(crate) fn run(Arguments { folder, metagrammar, from }: &Arguments) -> anyhow::Result<Outcome> {
    let files = match from {
        Some(name) => Grammar::bundled_files(name).with_context(|| {
            format!(
                "no bundled grammar is called `{name}`; those are {}",
                Vec::from_iter(Grammar::bundled()).join(", ")
            )
        })?,
        None if *metagrammar => METAGRAMMAR,
        None => TREES,
    };
    Output::make_folder(folder, &Vec::from_iter(files.iter().map(|&(name, _)| name)))?;
    // None of these files exists yet, so there is nothing to protect.
    let mut guard = Guard::default();
    for (name, text) in files {
        let output = guard.create(Some(&folder.join(name)), name, Content::Data)?;
        output.fill(|out| out.write_all(text.as_bytes()))?;
    }
    let first_step =
        if from.is_some() { "tulpe generate" } else { "tulpe parse \"Kim often sees a dog\"" };
    Output::print(|out| {
        writeln!(
            out,
            "Wrote a project into `{}`. In that folder, try:\n  {first_step}\n  tulpe test",
            folder.display()
        )
    })?;
    Ok(Outcome::Success)
}
