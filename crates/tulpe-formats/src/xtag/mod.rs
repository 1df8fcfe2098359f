//! The formats of the XTAG system, in which its English grammar was released.
//!
//! A listing names the other files. The morphology and the syntactic database are read
//! before any tree is added, because they decide which head of a tree is its anchor.

mod equations;
mod files;
mod flat;
mod heads;
mod lexicon;
mod lisp;
mod listing;
mod morphology;
mod multiword;
mod slips;
mod solving;
mod templates;
mod trees;

use tulpe_grammar::GrammarBuilder;
use tulpe_grammar::draft::{Name, Term, Trees};
use tulpe_grammar::names::CAT;
use tulpe_source::{Diagnostic, Input, Origin, Result, Source, Span};

use self::files::Files;
use self::heads::Inventory;
use self::lexicon::{Known, Lexicon};
use self::listing::Listing;
use self::morphology::Mapping;
use self::slips::{Slip, Slips};
use self::solving::Solution;
use self::templates::Templates;
use crate::{Content, Log, Syntax};

/// The listing does not name these two. The second is distributed apart from the grammar.
const MAPPING: &str = "syntax_morph.mapping";
const FULL_MORPHOLOGY: &str = "morphology/morph_english.flat";

pub(crate) fn recognise(start: &str) -> Option<Syntax> {
    let mut lines = start.lines().map(str::trim_start);
    let first =
        lines.find(|line| !line.is_empty() && !line.starts_with(';') && !line.starts_with("#+"))?;
    let is_morphology = first
        .split_once(" \t\t")
        .is_some_and(|(_, rest)| rest.contains('\t') && !rest.contains('['));
    if first.get(..11).is_some_and(|opening| opening.eq_ignore_ascii_case("(defgrammar")) {
        Some(Syntax::Xtag)
    } else if first.starts_with("(\"\u{2}") || first.starts_with("(\"\u{3}") {
        Some(Syntax::XtagPart(Content::Trees))
    } else if first.starts_with("<<INDEX>>") {
        Some(Syntax::XtagPart(Content::Lemmas))
    } else {
        is_morphology.then_some(Syntax::XtagPart(Content::Morphs))
    }
}

/// The path of the example sentences that a listing names, from its folder.
pub fn examples(listing: Input) -> Option<String> {
    let listing = Listing::read(&listing.read().ok()?).ok()?;
    listing.examples.into_iter().next().map(|listed| listed.path)
}

/// Adds the grammar of a listing to `builder`. `further` has more of its morphology or database.
pub fn read(
    input: Input,
    further: Vec<(Content, Input)>,
    builder: &mut GrammarBuilder,
    log: &mut Log,
) -> Result<()> {
    log.is_new(&input);
    let open = input.includer();
    let source = log.source(input)?;
    let listing = Listing::read(&source)?;
    let mut files = Files { open: &open, listing: &source, log };

    let mut templates = Templates::default();
    for source in files.all(&listing.templates)? {
        templates.read(&source, builder)?;
    }
    let mut inventory = files.trees(&listing, builder);
    let mut database = files.all(&listing.lexicon)?;
    let defaults = files.all(&listing.defaults)?;
    let mut morphology = files.all(&listing.morphology)?;
    let mapping = files.one(MAPPING, Span::START)?;
    let full_morphology = files.optional(FULL_MORPHOLOGY)?;
    for (content, input) in further {
        if log.is_new(&input) {
            let sources = if content == Content::Morphs { &mut morphology } else { &mut database };
            sources.push(log.source(input)?);
        }
    }

    let errors = &mut log.diagnostics;
    let mut records: Vec<_> =
        database.iter().flat_map(|source| flat::records(source, errors)).collect();
    let default_records: Vec<_> =
        defaults.iter().flat_map(|source| flat::records(source, errors)).collect();
    let mut readings: Vec<_> =
        morphology.iter().flat_map(|source| flat::readings(source, errors)).collect();
    if log.error().is_some() {
        return Ok(());
    }
    // Nobody has asked for this file, so its faults do not keep the grammar from loading.
    if let Some(source) = &full_morphology {
        let mut faults = Vec::new();
        readings.extend(flat::readings(source, &mut faults));
        log.warn(faults);
    }
    for source in database.iter().chain(&defaults).chain(&morphology).chain(&full_morphology) {
        log.warn(unfinished_line(source));
    }
    let mut slips = Slips::default();
    for record in &mut records {
        record.mend(&mut slips);
    }
    let forms =
        morphology::forms(readings, &records, &Mapping::read(&mapping)?, &templates, &mut slips);
    log.check_limits(&source.name)?;
    inventory.choose_anchors(&records, builder);
    let mut lexicon = Lexicon {
        builder,
        log,
        slips: &mut slips,
        inventory: &mut inventory,
        templates: &templates,
        forms: &forms,
        known: Known::default(),
    };
    lexicon.add_all(&records, &default_records);
    add_trees(&inventory, builder, log, &mut slips);
    slips.report(log);
    match &listing.start {
        Some((equations, span)) => {
            add_axiom(equations, &Origin { file: source.name, span: *span }, builder)
        }
        None => Ok(()),
    }
}

/// A record that is cut off may still look whole, but its line has no end.
fn unfinished_line(source: &Source) -> Option<Diagnostic> {
    let message = "this line has no end, so the file may be cut off";
    (!source.text.ends_with('\n'))
        .then(|| Diagnostic::on_line(&source.name, source.text.lines().count() as u32, message))
}

fn add_trees(
    inventory: &Inventory,
    builder: &mut GrammarBuilder,
    log: &mut Log,
    slips: &mut Slips,
) {
    log.note(Content::Trees);
    for tree in &inventory.trees {
        if let Some(node) = tree.missing_node() {
            let [tree_name, node] = [tree.entry.name, node].map(|name| &builder.symbols()[name]);
            let message =
                format!("`{tree_name}` has equations for the node `{node}`, which it lacks");
            slips.add(Slip::MissingNode, &tree.entry.origin, message);
        }
        builder.declare(Trees::Named(tree.entry.name));
        match tree.solved(builder) {
            Ok(entry) => log.add_set(vec![entry], builder),
            Err(skipped) => log.skip(Some(skipped)),
        }
    }
}

/// XTAG's sentences are always of the category S.
fn add_axiom(text: &str, origin: &Origin, builder: &mut GrammarBuilder) -> Result<()> {
    let span = origin.span;
    let equations = equations::read(text, &|_| None, builder)
        .map_err(|(byte, cause)| span.after(&text[..byte]).error(&origin.file, cause))?;
    if equations.iter().flat_map(equations::Equation::paths).any(|path| path.place.is_some()) {
        return Err(Diagnostic::at(origin, "a path of the start condition names a node"));
    }
    let terms =
        Solution::new(&equations).ok().and_then(|solution| solution.terms(|_| true, span, builder));
    let terms =
        terms.ok_or_else(|| Diagnostic::at(origin, "the start condition contradicts itself"))?;
    let mut features =
        vec![(Name::new(CAT, span), Term::Atom(Name::new(builder.intern("s"), span)))];
    if let Some((_, Term::Record(_, own))) = terms.into_iter().next() {
        features.extend(own);
    }
    builder.add_axiom(Term::Record(None, features), origin)
}
