//! `tulpe serve`

use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use tulpe_formats::manifest;
use tulpe_workbench::Server;

use crate::outcome::Outcome;
use crate::output::Output;
use crate::setup::{Setup, load};

const DEFAULT_PORT: u16 = 8642;

/// The default limit for one sentence.
const MAX_MEMORY: usize = 1_000_000_000;

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// The port, 0 for any [default: 8642, or any if that is taken]
    #[arg(long)]
    port: Option<u16>,
    /// Only print the address
    #[arg(long)]
    no_open: bool,
    /// The file in which parses are kept [default: the project's]
    #[arg(long, value_name = "FILE")]
    treebank: Option<PathBuf>,
    /// Offer the bundled grammars, although this folder has a project
    #[arg(long, conflicts_with = "grammar")]
    bundled: bool,
    #[command(flatten)]
    setup: Setup,
}

pub(crate) fn run(arguments: &Arguments) -> anyhow::Result<Outcome> {
    let setup = &arguments.setup;
    let mut sources = setup.sources();
    sources.treebank.clone_from(&arguments.treebank);
    let has_manifest = manifest::FILE_NAMES.iter().any(|name| Path::new(name).exists());
    let has_project = setup.grammar.is_some() || (has_manifest && !arguments.bundled);
    ensure!(
        has_project || arguments.treebank.is_none(),
        "--treebank needs a project; name one with -g"
    );
    let project = if has_project { Some((sources.clone(), load(&sources)?)) } else { None };
    let port = arguments.port.unwrap_or(DEFAULT_PORT);
    let mut server = Server::bind(port);
    if server.is_err() && arguments.port.is_none() {
        server = Server::bind(0);
    }
    let server = server.with_context(|| format!("cannot listen on port {port}"))?;
    Output::print(|out| {
        writeln!(out, "The workbench is at {}; Ctrl-C stops it.", server.address())
    })?;
    if !arguments.no_open && open::that_detached(server.address()).is_err() {
        note!("warning: no browser could be started");
    }
    // The server keeps results, and works on several requests at once.
    let mut options = setup.options();
    options.max_process_memory = None;
    if setup.max_memory.is_none() {
        options.max_memory = options.max_memory.min(MAX_MEMORY);
    }
    server.run(project, options).context("the server stopped")?;
    Ok(Outcome::Success)
}
