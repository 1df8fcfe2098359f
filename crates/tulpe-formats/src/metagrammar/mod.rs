//! Metagrammars: loading what they compile to, and writing it as XMG does.

mod drafts;
mod hierarchy;
mod xml;

use std::path::PathBuf;

use tulpe_forest::Budget;
use tulpe_grammar::draft::Trees;
use tulpe_grammar::{GrammarBuilder, Weight};
use tulpe_metagrammar::{
    ClassId, Dimensions, Entry, Metagrammar, Shape, Statement, is_metagrammar,
};
use tulpe_source::{Input, Result};

use self::drafts::Drafter;
pub use self::hierarchy::write_hierarchy;
pub use self::xml::write_entries;
use crate::rcg::weight;
use crate::{Content, Log, Syntax};

/// Values that are nested deeper are refused, because drafting and writing them recurses.
const MAX_DEPTH: usize = 200;

pub(crate) fn recognise(start: &str) -> Option<Syntax> {
    is_metagrammar(start).then_some(Syntax::Metagrammar(None))
}

/// Compiles a file and adds the result to `builder`. If its role is types, only types are added.
pub(crate) fn read(
    input: Input,
    role: Option<Content>,
    builder: &mut GrammarBuilder,
    log: &mut Log,
) -> Result<()> {
    let metagrammar = Metagrammar::read(input, &log.budget);
    let report = metagrammar.report();
    report.sources.iter().for_each(|source| log.add_source(source));
    log.add(report.diagnostics.iter().cloned());

    log.lacks_names |= report.lacks_names;
    for (name, is_definition, origin) in metagrammar.class_names() {
        log.add_occurrence(tulpe_source::NameKind::Class, name, is_definition, origin);
    }
    // A word that selects a broken family is not at fault.
    for name in metagrammar.broken_classes() {
        let name = builder.intern(name);
        builder.declare(Trees::Family(name));
    }

    let mut drafter = Drafter::new(&metagrammar, builder);
    if !metagrammar.frame_types().is_empty() || !metagrammar.frame_rules().is_empty() {
        log.note(Content::Types);
        drafter.add_frame_rules();
    }
    if role == Some(Content::Types) {
        return Ok(());
    }
    if metagrammar.families().is_empty() && report.first_error().is_none() {
        return Err(metagrammar.no_values_error());
    }
    let families = metagrammar.families();
    for &family in &families {
        log.note(content(metagrammar.dimensions(family)));
        if metagrammar.dimensions(family).syn {
            let name = drafter.builder.intern(metagrammar.class_name(family));
            drafter.builder.declare(Trees::Family(name));
        }
    }
    add_families(&metagrammar, &families, &mut drafter, log)
}

/// Compiles some families, and adds their entries to the grammar.
fn add_families(
    metagrammar: &Metagrammar,
    families: &[ClassId],
    drafter: &mut Drafter<'_>,
    log: &mut Log,
) -> Result<()> {
    let budget = &log.budget.clone();
    for (&family, entries) in families.iter().zip(metagrammar.compile(families, budget)?) {
        let is_thorough = log.is_thorough();
        log.add(review(metagrammar, family, &entries, budget, is_thorough));
        for entry in &entries {
            log.check_limits(&metagrammar.report().sources[0].name)?;
            let added = drafter.add(entry, log);
            // The other entries of the family are likely to have the same error.
            if let Err(error) = added {
                log.add([error]);
                break;
            }
        }
    }
    Ok(())
}

/// Adds some entries, and nothing else of their metagrammar.
pub fn add_entries(
    metagrammar: &Metagrammar,
    entries: &[Entry],
    builder: &mut GrammarBuilder,
    log: &mut Log,
) -> Result<()> {
    let mut drafter = Drafter::new(metagrammar, builder);
    for entry in entries {
        drafter.add(entry, log)?;
    }
    Ok(())
}

/// Warns of a family without entries. A thorough review also looks for duplicate entries.
pub fn review(
    metagrammar: &Metagrammar,
    family: ClassId,
    entries: &[Entry],
    budget: &Budget,
    is_thorough: bool,
) -> Option<tulpe_source::Diagnostic> {
    match entries {
        [] => Some(metagrammar.no_entries_warning(family, budget)),
        _ if is_thorough => metagrammar.duplicates(entries),
        _ => None,
    }
}

/// The product of an entry's weights.
fn weight(metagrammar: &Metagrammar, entry: &Entry) -> std::result::Result<Weight, String> {
    let mut product = Weight::ONE;
    for tree in 0..entry.trees.len().max(1) {
        for (_, values) in
            entry.statements_of(tree).filter(|(statement, _)| *statement == Statement::Weight)
        {
            let Shape::Constant(factor) = metagrammar.shape(entry, values[0]) else {
                return Err(format!("a weight of `{}` has no value", entry.name));
            };
            product = product * weight::positive(metagrammar.text(factor))?;
        }
    }
    Ok(product)
}

fn content(dimensions: Dimensions) -> Content {
    match dimensions {
        Dimensions { morpho: true, .. } => Content::Morphs,
        Dimensions { lemma: true, .. } => Content::Lemmas,
        Dimensions { syn: true, .. } | Dimensions { axiom: true, .. } => Content::Trees,
        _ => Content::Frames,
    }
}

/// What a metagrammar compiles to, and the files that it includes. If it has several kinds of
/// content, the first in the order of [`Content`] is returned.
pub fn survey(input: Input, budget: &Budget) -> (Option<Content>, Vec<PathBuf>) {
    let metagrammar = Metagrammar::read(input, budget);
    let report = metagrammar.report();
    let contents =
        metagrammar.families().into_iter().map(|family| content(metagrammar.dimensions(family)));
    // If all its families are broken, the content is guessed from its text, so that the file gets loaded and
    // its errors are shown.
    let mentions = |text: &str| report.sources.iter().any(|source| source.text.contains(text));
    let by_text = [
        ("<syn>", Content::Trees),
        ("<lemma>", Content::Lemmas),
        ("<morpho>", Content::Morphs),
        ("<frame>", Content::Frames),
    ];
    let guessed = by_text
        .into_iter()
        .find(|(tag, _)| report.first_error().is_some() && mentions("\nvalue") && mentions(tag));
    let content =
        contents.min_by_key(|&content| content as u8).or(guessed.map(|(_, content)| content));
    (content, report.included.clone())
}
