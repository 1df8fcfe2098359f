//! Where results go: standard output, or a file that is never left half-written.

mod guard;
mod printable;
mod target;

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anstream::{AutoStream, ColorChoice};
use anyhow::{Context, bail};
use tulpe::Format;
use tulpe::disk::{folder_of, replace};

pub(crate) use self::guard::Guard;
use self::printable::Printable;
pub(crate) use self::target::Target;

/// What kind of thing is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Content {
    /// Text for people, or JSON. Its control characters are spelled out.
    Report,
    /// What a program has to get as it is. Its control characters are spelled out only on a terminal.
    Data,
}

impl Content {
    pub(crate) fn of(format: Format) -> Self {
        let has_forms = matches!(format, Format::Conllu | Format::Partage | Format::PartageTwg);
        if has_forms { Self::Data } else { Self::Report }
    }
}

/// An open output. One that is a file comes from a [`Guard`].
pub(crate) struct Output {
    pub(crate) writer: BufWriter<Printable<Box<dyn Write>>>,
    /// The temporary file and the path that it will replace. The file has no name, so it is never
    /// left behind, however the program stops.
    draft: Option<(File, PathBuf)>,
    pub(crate) is_terminal: bool,
}

impl Output {
    pub(crate) fn standard() -> anyhow::Result<Self> {
        Ok(Self::open(Target::StandardOutput, Content::Report)?)
    }

    /// Writes a report to standard output.
    pub(crate) fn print(
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> anyhow::Result<()> {
        Self::standard()?.fill(write)
    }

    /// Writes all of the output, and puts it in place.
    pub(crate) fn fill(
        mut self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> anyhow::Result<()> {
        write(&mut self.writer).context(CANNOT_WRITE)?;
        self.finish()
    }

    /// Lets escape codes pass, if the user wants colours. It says whether they do.
    pub(crate) fn allow_colours(&mut self) -> bool {
        self.writer.get_mut().has_colours = wants_colour();
        wants_colour()
    }

    /// Makes sure that there is a folder with none of these files.
    pub(crate) fn make_folder(folder: &Path, files: &[&str]) -> anyhow::Result<()> {
        if let Some(taken) = files.iter().map(|file| folder.join(file)).find(|path| path.exists()) {
            bail!("{}: this file exists; name a new folder", taken.display());
        }
        fs::create_dir_all(folder).with_context(|| format!("{}: cannot be made", folder.display()))
    }

    fn open(target: Target, content: Content) -> io::Result<Self> {
        let is_terminal = matches!(target, Target::StandardOutput) && io::stdout().is_terminal();
        let mut draft = None;
        let mut may_be_seen = is_terminal;
        let writer: Box<dyn Write> = match target {
            // A Windows console needs to be told of escape codes, or to have them translated.
            Target::StandardOutput if is_terminal => {
                Box::new(AutoStream::always(io::stdout().lock()))
            }
            Target::StandardOutput => Box::new(io::stdout().lock()),
            Target::StandardError => {
                may_be_seen = io::stderr().is_terminal();
                Box::new(io::stderr())
            }
            Target::Stream(path) => {
                let stream = OpenOptions::new().append(true).open(path)?;
                may_be_seen = stream.is_terminal();
                Box::new(stream)
            }
            Target::File(path) => {
                let file = tempfile::tempfile_in(folder_of(&path))?;
                draft = Some((file.try_clone()?, path));
                Box::new(file)
            }
        };
        let writer = Printable::new(writer, may_be_seen || content == Content::Report);
        Ok(Self { writer: BufWriter::new(writer), draft, is_terminal })
    }

    /// Gives `writer` the terminal's colours and width, if the output goes to a terminal.
    pub(crate) fn fit(&mut self, writer: &mut tulpe::Writer) {
        if self.is_terminal {
            writer.colour = writer.format == Format::Text && self.allow_colours();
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

/// Prints a line on standard error as it is.
pub(crate) fn note(line: &str) {
    _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

pub(crate) const CANNOT_WRITE: &str = "cannot write the output";

pub(crate) fn wants_colour() -> bool {
    AutoStream::choice(&io::stdout()) != ColorChoice::Never
}
