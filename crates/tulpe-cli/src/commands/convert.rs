//! `tulpe convert`

use std::path::{Path, PathBuf};

use tulpe::{Converter, Notation};
use tulpe_formats::manifest;

use crate::choices::one_of;
use crate::outcome::Outcome;
use crate::output::{self, Content, Guard, Output};
use crate::setup::{Setup, warn};

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// The format to write [default: by the output's ending, else text]
    #[arg(long, value_parser = one_of(Notation::NAMES))]
    to: Option<Notation>,
    /// A new folder, which gets the files and a manifest; or one file for all, ending in .tag or .xml
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    #[command(flatten)]
    setup: Setup,
}

pub(crate) fn run(arguments: &Arguments) -> anyhow::Result<Outcome> {
    let output = arguments.output.as_deref();
    let ending = output.and_then(Path::extension).and_then(|ending| ending.to_str());
    let by_ending = if ending == Some("xml") { Notation::Xml } else { Notation::Text };
    let converter = Converter::new(
        &arguments.setup.sources(),
        arguments.setup.options(),
        arguments.to.unwrap_or(by_ending),
    )?;
    warn(converter.grammar().warnings());
    warn(&converter.warnings());
    let mut guard = arguments.setup.guard(converter.grammar());
    let is_stream = matches!(
        output::Target::of(output),
        Ok(output::Target::StandardOutput | output::Target::StandardError)
    );
    if let Some(path) = output
        && !is_stream
    {
        let is_folder = !matches!(ending, Some("tag" | "xml")) && (path.is_dir() || !path.exists());
        if is_folder {
            write_folder(&converter, path, &mut guard)?;
            return Ok(Outcome::Success);
        }
        if path.is_file() {
            anyhow::bail!("{}: this file exists; name a new one", path.display());
        }
    }
    warn_of_settings(&converter)?;
    guard.create(output, "-o", Content::Data)?.fill(|out| converter.write(None, out))?;
    Ok(Outcome::Success)
}

fn write_folder(converter: &Converter, folder: &Path, guard: &mut Guard) -> anyhow::Result<()> {
    Output::make_folder(folder, &converter.files())?;
    for file in converter.files() {
        let path = folder.join(file);
        // None of these files exists yet, and the folder is to become a project.
        guard.release(&path);
        guard
            .create(Some(&path), file, Content::Data)?
            .fill(|out| converter.write(Some(file), out))?;
    }
    Ok(())
}

/// Warns of the settings that a single file loses, since only a folder has a manifest.
fn warn_of_settings(converter: &Converter) -> anyhow::Result<()> {
    let mut manifest = Vec::new();
    converter.write(Some(manifest::FILE_NAME), &mut manifest)?;
    let manifest = String::from_utf8_lossy(&manifest);
    let files = converter.files();
    let is_setting =
        |line: &&str| !line.starts_with("version") && !files.iter().any(|file| line.contains(file));
    let settings: Vec<_> = manifest.lines().filter(is_setting).collect();
    if !settings.is_empty() {
        note!(
            "warning: one file cannot hold these settings; give them as flags, or convert to a folder: {}",
            settings.join("; ")
        );
    }
    Ok(())
}
