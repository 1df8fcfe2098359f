//! Metagrammars: loading what they compile to, and writing it as XMG does.

mod drafts;
mod hierarchy;
mod xml;

use std::path::PathBuf;

use tulpe_forest::Budget;
use tulpe_grammar::GrammarBuilder;
use tulpe_grammar::draft::Trees;
use tulpe_metagrammar::{ClassId, Dimensions, Entry, Metagrammar, Warning, is_metagrammar};
use tulpe_source::{Input, Result};

use self::drafts::Drafter;
pub use self::hierarchy::write_hierarchy;
pub use self::xml::write_entries;
use crate::{Content, Findings, Syntax};

/// Values that are nested deeper are refused, because drafting and writing them recurses.
const MAX_DEPTH: usize = 200;

/// How the metagrammars among a grammar's files are compiled.
#[derive(Debug, Default)]
pub struct Compiling {
    /// The time and memory for all metagrammars together.
    pub budget: Budget,
    /// The only text that will be parsed. Families of trees that none of its words selects are left out.
    pub text: Option<String>,
    /// Whether some family has been left out.
    pub is_partial: bool,
}

pub(crate) fn recognise(start: &str) -> Option<Syntax> {
    is_metagrammar(start).then_some(Syntax::Metagrammar(None))
}

/// Adds what a file compiles to. One that is given for its types adds no more than those.
pub(crate) fn read(
    input: Input,
    role: Option<Content>,
    builder: &mut GrammarBuilder,
    findings: &mut Findings,
) -> Result<()> {
    let metagrammar = Metagrammar::read(input);
    let report = metagrammar.report();
    let new_files = report
        .stamps
        .iter()
        .filter(|stamp| findings.files.iter().all(|known| known.path != stamp.path));
    findings.files.extend(Vec::from_iter(new_files.cloned()));
    findings.warnings.extend(report.sources.iter().filter_map(|source| source.warning.clone()));
    findings.sources.iter_mut().for_each(|sources| sources.extend(report.sources.iter().cloned()));
    findings.errors.extend(report.errors.iter().cloned());
    findings.add_lints(report.warnings.iter().cloned());

    let mut drafter = Drafter::new(&metagrammar, builder);
    if !metagrammar.frame_types().is_empty() || !metagrammar.frame_rules().is_empty() {
        findings.note(Content::Types);
        drafter.add_frame_rules();
    }
    if role == Some(Content::Types) {
        return Ok(());
    }
    if metagrammar.families().is_empty() && report.errors.is_empty() {
        return Err(metagrammar.lack_of_values());
    }
    let (lexicon, mut others): (Vec<_>, Vec<_>) =
        metagrammar.families().into_iter().partition(|&family| {
            matches!(content(metagrammar.dimensions(family)), Content::Lemmas | Content::Morphs)
        });
    add(&metagrammar, &lexicon, &mut drafter, findings)?;
    for &family in &others {
        findings.note(content(metagrammar.dimensions(family)));
        if metagrammar.dimensions(family).syn {
            let name = drafter.builder.intern(metagrammar.class_name(family));
            drafter.builder.declare(Trees::Family(name));
        }
    }
    let text = findings.compiling.text.as_deref().filter(|_| role == Some(Content::Trees));
    if let Some(selected) = text.and_then(|text| drafter.builder.families_for(text)) {
        let count = others.len();
        others.retain(|&family| {
            !metagrammar.dimensions(family).syn
                || selected.contains(&drafter.builder.intern(metagrammar.class_name(family)))
        });
        findings.compiling.is_partial |= others.len() < count;
    }
    add(&metagrammar, &others, &mut drafter, findings)
}

fn add(
    metagrammar: &Metagrammar,
    families: &[ClassId],
    drafter: &mut Drafter<'_>,
    findings: &mut Findings,
) -> Result<()> {
    let (budget, all) = (findings.compiling.budget, metagrammar.families());
    for (&family, entries) in families.iter().zip(metagrammar.compile(families, budget)?) {
        findings.add_lints(review(
            metagrammar,
            family,
            &entries,
            budget,
            findings.sources.is_some(),
        ));
        if metagrammar.dimensions(family).syn {
            drafter.builder.begin_family(
                all.iter().position(|&valued| valued == family).unwrap_or(0),
                all.len(),
            );
        }
        entries.iter().try_for_each(|entry| drafter.add(entry, findings))?;
    }
    Ok(())
}

/// Adds some entries, and nothing else of their metagrammar.
pub fn add_entries(
    metagrammar: &Metagrammar,
    entries: &[Entry],
    builder: &mut GrammarBuilder,
    findings: &mut Findings,
) -> Result<()> {
    let mut drafter = Drafter::new(metagrammar, builder);
    entries.iter().try_for_each(|entry| drafter.add(entry, findings))
}

/// What is amiss with a family's entries. Only a thorough review looks for duplicates.
pub fn review(
    metagrammar: &Metagrammar,
    family: ClassId,
    entries: &[Entry],
    budget: Budget,
    is_thorough: bool,
) -> Option<Warning> {
    match entries {
        [] => Some(metagrammar.barren(family, budget)),
        _ if is_thorough => metagrammar.duplicates(entries),
        _ => None,
    }
}

fn content(dimensions: Dimensions) -> Content {
    match dimensions {
        Dimensions { morpho: true, .. } => Content::Morphs,
        Dimensions { lemma: true, .. } => Content::Lemmas,
        Dimensions { syn: true, .. } => Content::Trees,
        _ => Content::Frames,
    }
}

/// The first part of a grammar that a metagrammar values, and the files that it includes.
pub fn survey(input: Input) -> (Option<Content>, Vec<PathBuf>) {
    let metagrammar = Metagrammar::read(input);
    let report = metagrammar.report();
    let contents =
        metagrammar.families().into_iter().map(|family| content(metagrammar.dimensions(family)));
    // A file with errors has to be loaded, so that they are shown.
    let says = |text: &str| report.sources.iter().any(|source| source.text.contains(text));
    let by_text = [
        ("<syn>", Content::Trees),
        ("<lemma>", Content::Lemmas),
        ("<morpho>", Content::Morphs),
        ("<frame>", Content::Frames),
    ];
    let guessed = by_text
        .into_iter()
        .find(|(tag, _)| !report.errors.is_empty() && says("\nvalue") && says(tag));
    let content =
        contents.min_by_key(|&content| content as u8).or(guessed.map(|(_, content)| content));
    (content, report.stamps.iter().skip(1).map(|stamp| stamp.path.clone()).collect())
}
