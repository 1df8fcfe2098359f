//! All that is known of a grammar's files: what could be read, what is wrong, and where each name is.

use tulpe_formats::Log;
use tulpe_grammar::Category;
use tulpe_grammar::lint::lints;

use crate::loading::grammar::Rules;
use crate::loading::load::{self, Drafts};
use crate::parsing::settings::Settings;
use crate::tools::names::add_occurrences;
use crate::{
    Diagnostic, Grammar, NameKind, Occurrence, Options, Origin, Parser, Problems, Severity, Sources,
};

/// The lints that a broken statement could cause in others.
const NEED_THE_WHOLE_GRAMMAR: [&str; 10] = [
    "morph-without-lemma",
    "missing-class",
    "missing-node",
    "unknown-type",
    "unusable-tree",
    "unselected-tree",
    "lemma-without-form",
    "unused-feature",
    "stranded-feature",
    "unmarked-variable",
];

/// A grammar as an editor needs it. Unlike a [`Grammar`], it loads whatever is wrong with its files.
///
/// ```
/// use tulpe::{NameKind, Options, Project, Sources};
///
/// let text = "tree verb: s { v+ }\ntree broken s\nword rains: verb";
/// let project = Project::load(&Sources::new("g.tag").with_text("g.tag", text), Options::default());
/// assert_eq!(project.problems.all()[0].line, Some(2));
/// let lines = project.occurrences_of(NameKind::Tree, "verb").map(|found| found.origin.span.line);
/// assert_eq!(Vec::from_iter(lines), [1, 3]);
/// ```
#[derive(Clone, Debug)]
pub struct Project {
    /// What could be read, unless no file could. With errors, it lacks some trees and words.
    pub grammar: Option<Grammar>,
    /// All that is wrong or suspicious.
    pub problems: Problems,
    /// Each place at which a tree, a family, a class or a lemma is named.
    pub occurrences: Vec<Occurrence>,
}

impl Project {
    /// Loads and checks a grammar, as it would be used with `options`.
    pub fn load(sources: &Sources, options: Options) -> Self {
        let mut project = Self::without_names(sources, options);
        if let Some(Rules::Trees(trees)) = project.grammar.as_ref().map(|grammar| &grammar.0.rules)
        {
            add_occurrences(trees, &mut project.occurrences);
        }
        project
    }

    fn without_names(sources: &Sources, options: Options) -> Self {
        let mut log = Log::thorough();
        let grammar = load::load(sources, Drafts::Keep, &mut log);
        let mut problems = std::mem::take(&mut log.diagnostics);
        match &grammar {
            Ok(grammar) => review(grammar, options, &mut problems),
            Err(error) => problems.push(error.clone()),
        }
        if log.lacks_names {
            problems.retain(|problem| {
                !["undefined-tree", "undefined-family"].contains(&&*problem.kind)
            });
        }
        problems.iter_mut().for_each(add_general_hint);
        let problems = Problems::new(problems, &log.sources.unwrap_or_default());
        Self { grammar: grammar.ok(), problems, occurrences: log.occurrences }
    }

    /// Where a name is defined and used.
    pub fn occurrences_of(&self, kind: NameKind, name: &str) -> impl Iterator<Item = &Occurrence> {
        self.occurrences.iter().filter(move |found| found.kind == kind && found.name == name)
    }

    /// The name at a byte of a file's text.
    pub fn name_at(&self, file: &str, byte: u32) -> Option<&Occurrence> {
        let is_there = |origin: &Origin| {
            *origin.file == *file && (origin.span.start..origin.span.end).contains(&byte)
        };
        self.occurrences.iter().find(|found| is_there(&found.origin))
    }
}

/// All that is wrong or suspicious in a grammar, as it would be used with `options`.
pub fn check(sources: &Sources, options: Options) -> Problems {
    Project::without_names(sources, options).problems
}

/// Adds to the problems of loading those that only the whole grammar shows.
fn review(grammar: &Grammar, options: Options, problems: &mut Vec<Diagnostic>) {
    let is_read = !problems.iter().any(Diagnostic::is_error);
    // Parsing goes on without a malformed tree, but it is a mistake all the same.
    for problem in problems.iter_mut().filter(|problem| problem.kind == "malformed") {
        problem.severity = Severity::Error;
    }
    let missing = grammar.0.missing_lexicon.clone();
    problems.extend(missing.map(|missing| Diagnostic { severity: Severity::Warning, ..missing }));
    let options = grammar.with_defaults(options);
    if !problems.iter().any(Diagnostic::is_error)
        && let Err(refusal) = Parser::new(grammar, options.clone())
    {
        problems.push(refusal.of_kind(Severity::Error, "settings"));
    }
    problems.extend(lints_of_trees(grammar, &options, is_read));
}

/// The lints of a grammar's trees and lexicon, except those that may follow from another problem.
/// `is_read` says whether all files were read without an error.
fn lints_of_trees(grammar: &Grammar, options: &Options, is_read: bool) -> Vec<Diagnostic> {
    let Rules::Trees(trees) = &grammar.0.rules else { return Vec::new() };
    let mut lints = match Settings::new(trees, &grammar.0.file, options) {
        Ok(settings) => lints(trees, settings.axiom.category(), &settings.classes),
        Err(_) => lints(trees, &Category::Any, trees.classes()),
    };
    let lacks_lexicon = grammar.0.missing_lexicon.is_some();
    // What a broken statement or a missing file would have offered or needed is unknown.
    if !is_read || lacks_lexicon {
        lints.retain(|lint| !NEED_THE_WHOLE_GRAMMAR.contains(&&*lint.kind));
    }
    if lints.iter().any(|lint| lint.kind == "undefined-tree") {
        lints.retain(|lint| lint.kind != "unusable-tree");
    }
    lints
}

fn add_general_hint(problem: &mut Diagnostic) {
    let hint = match &*problem.kind {
        "limit" => "what is left of the grammar is not checked",
        "syntax" => "write what the message asks for here, or look for a slip just before it",
        "malformed" => "no parse can use it until this is mended",
        "settings" => "mend the grammar, or choose another axiom or formalism in tulpe.toml",
        "no-lexicon" => "the trees are checked on their own",
        "remark" => "the grammar loads all the same",
        _ => "the manifest says which files to read, and how",
    };
    problem.hint.get_or_insert_with(|| hint.to_owned());
}
