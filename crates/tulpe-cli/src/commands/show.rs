//! `tulpe show`

use std::path::PathBuf;

use anyhow::{Context, bail, ensure};
use tulpe::{Catalogue, Classes, Grammar, Index};
use tulpe::{Format, Writer};

use crate::choices::drawing_format;
use crate::feature_flags::FeatureFlags;
use crate::outcome::Outcome;
use crate::output::{CANNOT_WRITE, Content, warn_of_ending};
use crate::setup::{Setup, warn};

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// Trees, families, words or classes, each taken as the first of these that has the name [default: all trees]
    names: Vec<String>,
    /// Take the names as words, and show the trees that they anchor
    #[arg(long)]
    words: bool,
    /// How to draw them [default: text]
    #[arg(long, value_parser = drawing_format())]
    format: Option<Format>,
    /// Write to a file, which is replaced only once the output is whole; - is standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    features: FeatureFlags,
    #[command(flatten)]
    setup: Setup,
}

pub(crate) fn run(arguments: &Arguments) -> anyhow::Result<Outcome> {
    let grammar = Grammar::load_trees(&arguments.setup.sources())?;
    warn(grammar.warnings());
    let mut catalogue =
        Catalogue::new(&grammar).context("an RCG has no trees; `tulpe rcg` shows its clauses")?;
    let mut keys = if arguments.names.is_empty() { catalogue.all() } else { Vec::new() };
    let classes = Classes::of(&grammar);
    let mut exhibits = Vec::new();
    let indexes: &[Index] = if arguments.words { &[Index::Word] } else { &Index::IN_TURN };
    for name in &arguments.names {
        let found = catalogue.find_first(indexes, name);
        if !found.is_empty() {
            keys.extend(found);
        } else if let Some(classes) = &classes
            && classes.has(name)
            && !arguments.words
        {
            let exhibit = classes.exhibit(name, arguments.features.shows_any())?;
            ensure!(
                !exhibit.is_empty(),
                "the class `{name}` describes no tree; `tulpe explain --classes {name}` says more"
            );
            exhibits.push(exhibit);
        } else {
            let hint = match catalogue.similar(name).or_else(|| classes.as_ref()?.similar(name)) {
                Some(near) if near != name => format!("; did you mean `{near}`?"),
                _ => String::new(),
            };
            bail!("no tree belongs to `{name}`{hint}");
        }
    }
    ensure!(!(keys.is_empty() && exhibits.is_empty()), "the grammar has no trees to show");
    let mut output = arguments.setup.guard(&grammar).create(
        arguments.output.as_deref(),
        "-o",
        Content::Report,
    )?;
    let mut writer = Writer::default();
    arguments.features.apply_to(&mut writer);
    arguments.features.warn_of_unknown(&grammar);
    if arguments.format.is_none() {
        warn_of_ending(arguments.output.as_deref());
    }
    writer.format = arguments.format.unwrap_or_default();
    output.fit(&mut writer);
    writer
        .write_exhibits(
            &arguments.names.join(", "),
            (&mut catalogue, &keys),
            &mut exhibits,
            &mut output.writer,
        )
        .context(CANNOT_WRITE)?;
    output.finish().map(|()| Outcome::Success)
}
