//! Compiling a metagrammar for other programs.

use std::io::{self, Write};

use tulpe_formats::metagrammar::{review, write_entries, write_hierarchy};
use tulpe_metagrammar::{Entry, Metagrammar};
use tulpe_source::Input;

use crate::Stamp;
use crate::loading::sources;
use crate::loading::stamps::Recorder;
use crate::{Diagnostic, Problems, Sources};

/// All entries of a metagrammar, as XMG would give them. For parsing, [`Grammar`](crate::Grammar)
/// takes the metagrammar itself.
///
/// ```no_run
/// let compilation = tulpe::Compilation::new(&tulpe::Sources::new("syntax.mg"));
/// if !compilation.problems().has_errors() {
///     compilation.write_xml(&mut std::fs::File::create("syntax.xml")?)?;
/// }
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct Compilation {
    /// `None` if the file cannot be opened.
    metagrammar: Option<Metagrammar>,
    families: Vec<Vec<Entry>>,
    problems: Problems,
    stamps: Vec<Stamp>,
    budget: tulpe_forest::Budget,
}

impl Compilation {
    /// Compiles the file that is the grammar of `sources`.
    pub fn new(sources: &Sources) -> Self {
        let budget = sources.budget();
        let recorder = Recorder::over(&sources.files);
        let metagrammar = match open(sources, recorder.clone()) {
            Ok(input) => Metagrammar::read(input, &budget),
            Err(cause) => {
                let problems = Problems::new(vec![cause], &[]);
                return Self {
                    metagrammar: None,
                    families: Vec::new(),
                    problems,
                    stamps: Vec::new(),
                    budget,
                };
            }
        };
        let report = metagrammar.report();
        let valued_classes = metagrammar.families();
        let mut problems = report.diagnostics.clone();
        if valued_classes.is_empty()
            && report.first_error().is_none()
            && metagrammar.frame_types().is_empty()
        {
            problems.push(metagrammar.no_values_error());
        }
        let families = metagrammar.compile(&valued_classes, &budget).unwrap_or_else(|limit| {
            problems.push(limit);
            Vec::new()
        });
        let compiled = valued_classes.iter().zip(&families);
        problems.extend(
            compiled.filter_map(|(&class, entries)| {
                review(&metagrammar, class, entries, &budget, true)
            }),
        );
        problems.extend(report.sources.iter().filter_map(|source| source.warning.clone()));
        let problems = Problems::new(problems, &report.sources);
        Self {
            metagrammar: Some(metagrammar),
            families,
            problems,
            stamps: recorder.stamps(),
            budget,
        }
    }

    /// All errors and warnings. With an error there is nothing to write.
    pub fn problems(&self) -> &Problems {
        &self.problems
    }

    /// Writes the trees, frames, lemmas or word forms as XMG's XML.
    pub fn write_xml(&self, out: &mut dyn Write) -> io::Result<()> {
        write_entries(self.valid_metagrammar()?, &self.families, out)
    }

    /// Writes the list of all frame types, as XMG does with `--more`.
    pub fn write_hierarchy(&self, out: &mut dyn Write) -> io::Result<()> {
        let types = self.valid_metagrammar()?.hierarchy(&self.budget).map_err(io::Error::other)?;
        write_hierarchy(self.valid_metagrammar()?, &types, out)
    }

    /// The files that it was read from.
    pub fn files(&self) -> impl Iterator<Item = &std::path::Path> {
        self.stamps.iter().map(|stamp| stamp.path.as_path())
    }

    fn valid_metagrammar(&self) -> io::Result<&Metagrammar> {
        match &self.metagrammar {
            Some(metagrammar) if !self.problems.has_errors() => Ok(metagrammar),
            _ => Err(io::Error::other("the metagrammar has errors")),
        }
    }
}

fn open(sources: &Sources, files: std::sync::Arc<dyn crate::Files>) -> Result<Input, Diagnostic> {
    let encoding =
        sources::encoding(sources.encoding.as_deref()).map_err(|cause| sources.error(cause))?;
    Ok(Input::open(&files, &sources.grammar)?.limited(sources.max_file_size).encoded(encoding))
}
