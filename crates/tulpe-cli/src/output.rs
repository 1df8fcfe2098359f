//! Where results go: standard output, or a file that is never left half-written.

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Seek, Write};
use std::path::{Path, PathBuf};

use anstream::{AutoStream, ColorChoice};
use anyhow::{Context, bail};
use tulpe::{Grammar, inspect};

pub(crate) struct Output {
    pub(crate) writer: BufWriter<Box<dyn Write>>,
    /// A file without a name, so that no way of stopping leaves it behind; and the one that it will replace.
    draft: Option<(File, PathBuf)>,
    pub(crate) is_terminal: bool,
}

impl Output {
    pub(crate) fn create(path: Option<&Path>) -> anyhow::Result<Self> {
        let Some(path) = path else {
            return Ok(Self {
                writer: BufWriter::new(Box::new(io::stdout().lock())),
                draft: None,
                is_terminal: io::stdout().is_terminal(),
            });
        };
        Self::for_file(path).with_context(|| format!("{}: cannot be written", path.display()))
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

    fn for_file(path: &Path) -> io::Result<Self> {
        // A link is written through, and a device or a pipe is written to, not replaced.
        let (target, existing) =
            (fs::canonicalize(path).unwrap_or_else(|_| path.to_owned()), fs::metadata(path).ok());
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            return Ok(Self {
                writer: BufWriter::new(Box::new(File::create(path)?)),
                draft: None,
                is_terminal: false,
            });
        }
        let draft = tempfile::tempfile_in(folder_of(&target))?;
        Ok(Self {
            writer: BufWriter::new(Box::new(draft.try_clone()?)),
            draft: Some((draft, target)),
            is_terminal: false,
        })
    }

    /// On a terminal, text has its colours and its width.
    pub(crate) fn fit(&self, writer: &mut tulpe::Writer) {
        if self.is_terminal {
            writer.colour = wants_colour();
            writer.width =
                terminal_size::terminal_size().map_or(writer.width, |(width, _)| width.0.into());
        }
    }

    /// Without this, a file keeps what it had.
    pub(crate) fn finish(mut self) -> anyhow::Result<()> {
        self.writer.flush().context(CANNOT_WRITE)?;
        drop(self.writer);
        let Some((draft, target)) = self.draft else { return Ok(()) };
        replace(&target, draft).with_context(|| format!("{}: cannot be written", target.display()))
    }
}

/// Fails if `output` is a file of the grammar, its suite, or the `corpus`.
pub(crate) fn spare_inputs(
    output: Option<&Path>,
    grammar: &Grammar,
    corpus: Option<&Path>,
) -> anyhow::Result<()> {
    let Some(output) = output.filter(|path| path.is_file()) else { return Ok(()) };
    let (target, files) = (fs::canonicalize(output)?, inspect::stamps(grammar));
    let mut inputs = files.iter().map(|stamp| stamp.path.as_path()).chain(corpus);
    if inputs.any(|input| fs::canonicalize(input).is_ok_and(|input| input == target)) {
        bail!("{}: this file is an input; write to another", output.display());
    }
    Ok(())
}

fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn replace(target: &Path, mut draft: File) -> io::Result<()> {
    let mut named = tempfile::Builder::new()
        .prefix(".tulpe-")
        .make_in(folder_of(target), |path| File::create_new(path))?;
    fs::metadata(target)
        .map_or(Ok(()), |existing| named.as_file().set_permissions(existing.permissions()))?;
    draft.rewind()?;
    io::copy(&mut draft, named.as_file_mut())?;
    named.persist(target)?;
    Ok(())
}

pub(crate) const CANNOT_WRITE: &str = "cannot write the output";

pub(crate) fn wants_colour() -> bool {
    AutoStream::choice(&io::stdout()) != ColorChoice::Never
}
