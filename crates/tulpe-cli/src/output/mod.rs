//! Where results go: standard output, or a file that is never left half-written.

mod target;

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anstream::{AutoStream, ColorChoice};
use anyhow::{Context, bail};
use same_file::Handle;
use tulpe::{Grammar, inspect};
use tulpe_source::Stamp;

pub(crate) use self::target::Target;
use self::target::{folder_of, replace};

pub(crate) struct Output {
    pub(crate) writer: BufWriter<Box<dyn Write>>,
    /// The temporary file and the path that it will replace. The file has no name, so it is never
    /// left behind, however the program stops.
    draft: Option<(File, PathBuf)>,
    pub(crate) is_terminal: bool,
}

impl Output {
    pub(crate) fn create(path: Option<&Path>) -> anyhow::Result<Self> {
        Target::of(path).and_then(Self::open).with_context(|| {
            format!("{}: cannot be written", path.unwrap_or(Path::new("-")).display())
        })
    }

    /// Writes all of a file, or to standard output.
    pub(crate) fn write_whole(
        path: Option<&Path>,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> anyhow::Result<()> {
        let mut output = Self::create(path)?;
        write(&mut output.writer).context(CANNOT_WRITE)?;
        output.finish()
    }

    /// Makes sure that there is a folder with none of these files.
    pub(crate) fn make_folder(folder: &Path, files: &[&str]) -> anyhow::Result<()> {
        if let Some(taken) = files.iter().map(|file| folder.join(file)).find(|path| path.exists()) {
            bail!("{}: this file exists; name a new folder", taken.display());
        }
        fs::create_dir_all(folder).with_context(|| format!("{}: cannot be made", folder.display()))
    }

    fn open(target: Target) -> io::Result<Self> {
        let is_terminal = matches!(target, Target::StandardOutput) && io::stdout().is_terminal();
        let mut draft = None;
        let writer: Box<dyn Write> = match target {
            // A Windows console needs to be told of escape codes, or to have them translated.
            Target::StandardOutput if is_terminal => {
                Box::new(AutoStream::always(io::stdout().lock()))
            }
            Target::StandardOutput => Box::new(io::stdout().lock()),
            Target::StandardError => Box::new(io::stderr()),
            Target::Stream(path) => Box::new(OpenOptions::new().append(true).open(path)?),
            Target::File(path) => {
                let file = tempfile::tempfile_in(folder_of(&path))?;
                draft = Some((file.try_clone()?, path));
                Box::new(file)
            }
        };
        Ok(Self { writer: BufWriter::new(writer), draft, is_terminal })
    }

    /// Gives `writer` the terminal's colours and width, if the output goes to a terminal.
    pub(crate) fn fit(&self, writer: &mut tulpe::Writer) {
        if self.is_terminal {
            writer.colour = wants_colour();
            writer.width =
                terminal_size::terminal_size().map_or(writer.width, |(width, _)| width.0.into());
        }
    }

    /// Flushes the output and puts it in place. Until this is called, a file keeps its old content.
    pub(crate) fn finish(mut self) -> anyhow::Result<()> {
        self.writer.flush().context(CANNOT_WRITE)?;
        drop(self.writer);
        let Some((draft, target)) = self.draft else { return Ok(()) };
        replace(&target, draft).with_context(|| format!("{}: cannot be written", target.display()))
    }
}

/// Fails if `output` is a file of the grammar, its suite, the `corpus` or standard input.
pub(crate) fn spare_inputs(
    output: Option<&Path>,
    grammar: &Grammar,
    corpus: Option<&Path>,
) -> anyhow::Result<()> {
    let mut files = inspect::stamps(grammar);
    files.extend(corpus.map(Stamp::of));
    spare_files(output, &files)
}

/// Fails if `output` is one of `files`, or standard input.
pub(crate) fn spare_files(output: Option<&Path>, files: &[Stamp]) -> anyhow::Result<()> {
    let Ok(Target::File(path)) = Target::of(output) else { return Ok(()) };
    let Ok(target) = Handle::from_path(&path) else { return Ok(()) };
    let paths = files.iter().map(|stamp| stamp.path.as_path());
    // Opening a pipe could keep us waiting.
    let inputs = paths.filter(|path| path.is_file()).map(Handle::from_path);
    if inputs.chain([Handle::stdin()]).flatten().any(|input| input == target) {
        bail!("{}: this file is an input; write to another", output.unwrap_or(&path).display());
    }
    Ok(())
}

/// Warns if the file's ending suggests a format, since only `--format` chooses one.
pub(crate) fn warn_of_ending(output: Option<&Path>) {
    let format = match output.and_then(Path::extension).and_then(|ending| ending.to_str()) {
        Some(same @ ("json" | "conllu" | "xml" | "svg" | "dot" | "html")) => same,
        Some("jsonl") => "json",
        Some("tex") => "latex",
        Some("gv") => "dot",
        Some("htm") => "html",
        Some("pdf" | "png") => "svg",
        _ => return,
    };
    note!(
        "warning: this is written as text, whatever the file's ending; did you mean --format {format}?"
    );
}

pub(crate) const CANNOT_WRITE: &str = "cannot write the output";

pub(crate) fn wants_colour() -> bool {
    AutoStream::choice(&io::stdout()) != ColorChoice::Never
}
