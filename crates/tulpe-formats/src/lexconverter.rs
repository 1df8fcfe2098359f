//! The sources of LexConverter: lemmas in `.lex` and word forms in `.mph`.

use tulpe_grammar::draft::{Anchoring, Features, Form, Lemma, Name, Term, Trees};
use tulpe_grammar::names::ANCHOR;
use tulpe_grammar::{GrammarBuilder, Side};
use tulpe_source::{Diagnostic, Input, Result, Scanner};

use crate::{Content, Log, Syntax};

/// The deepest nesting of brackets. The reader recurses, so this bounds its stack.
const MAX_DEPTH: usize = 120;

/// Recognises the format by the first line that is not a comment.
pub(crate) fn recognise(start: &str) -> Option<Syntax> {
    let line =
        start.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with('%'))?;
    if line.starts_with("*ENTRY") || (line.starts_with("include ") && start.contains("*ENTRY")) {
        return Some(Syntax::LexConverter(Content::Lemmas));
    }
    let (_, features) = line.split_once('[')?;
    (features.contains("pos") && features.contains('='))
        .then_some(Syntax::LexConverter(Content::Morphs))
}

/// Reads lines such as `form lemma [pos = v; num = sg;]`.
pub(crate) fn read_morphs(input: Input, builder: &mut GrammarBuilder, log: &mut Log) -> Result<()> {
    log.note(Content::Morphs);
    each_line(input, log, |line, log| {
        let [word, lemma] = form_and_lemma(line, builder)?;
        let at = line.position();
        let pos = builder.intern("pos");
        let mut features = features(line, builder)?;
        let Some((_, Term::Atom(category))) =
            features.iter().position(|&(name, _)| name == pos).map(|index| features.remove(index))
        else {
            return Err(at.error(&line.file, "a word needs one `pos`"));
        };
        let form = Form {
            word: word.symbol,
            lemma: Lemma::shared(lemma.symbol, Some(category.symbol)),
            lemma_span: lemma.span,
            features: Term::Record(None, features),
            origin: line.origin(word.span),
        };
        log.add_form(form, builder);
        Ok(())
    })
}

/// A form that ends at a tab may contain spaces. One that ends at a plain space may still contain
/// non-breaking spaces.
fn form_and_lemma(line: &mut Scanner<'_>, builder: &mut GrammarBuilder) -> Result<[Name; 2]> {
    let before_features = line.rest().split(['[', '\n']).next().unwrap_or_default().trim_end();
    let separators = ['\t', ' '];
    let Some((form, lemma)) =
        separators.iter().find_map(|&blank| before_features.split_once(blank))
    else {
        return Ok([name(line, builder, "[", "a word")?, name(line, builder, "[", "its lemma")?]);
    };
    if !before_features.contains('\t') && lemma.trim().contains(' ') {
        return Err(line
            .error("expected a word and its lemma; if they hold spaces, put a tab between them"));
    }
    Ok([form, lemma].map(|text| {
        let text = text.trim();
        let start = line.position();
        line.advance(text.len());
        Name::new(builder.intern(text), start.covering(text))
    }))
}

/// Reads entries that consist of fields such as `*ENTRY: give`. A field may span several lines.
pub(crate) fn read_lemmas(input: Input, builder: &mut GrammarBuilder, log: &mut Log) -> Result<()> {
    log.note(Content::Lemmas);
    let mut entry: Option<LemmaEntry> = None;
    let mut field = String::new();
    each_line(input, log, |line, log| {
        let start = line.position();
        if line.take("*") {
            field = line.word(":").to_uppercase();
            line.expect(":")?;
        }
        if field == "ENTRY" && !is_at_end(line) {
            let start = line.position();
            let lemma = line.rest_of_line().split('%').next().unwrap_or_default().trim();
            let origin = line.origin(start.covering(lemma));
            let name = builder.intern(lemma);
            let anchoring =
                Anchoring::new(Lemma::shared(name, None), origin.span, Trees::Family(name), origin);
            if let Some(previous) = entry.replace(LemmaEntry { anchoring, has_family: false }) {
                previous.add(builder, log)?;
            }
            return Ok(());
        }
        match &mut entry {
            Some(entry) => entry.read_field(&field, line, builder),
            // An included file has only macros that name the semantic classes, so it is not read.
            None if line.word("") == "include" => {
                line.rest_of_line();
                Ok(())
            }
            None => Err(start.error(&line.file, "expected `*ENTRY:`")),
        }
    })?;
    match entry {
        Some(last) => last.add(builder, log),
        None => Ok(()),
    }
}

struct LemmaEntry {
    anchoring: Anchoring,
    has_family: bool,
}

impl LemmaEntry {
    fn read_field(
        &mut self,
        field: &str,
        line: &mut Scanner<'_>,
        builder: &mut GrammarBuilder,
    ) -> Result<()> {
        let anchoring = &mut self.anchoring;
        while !is_at_end(line) {
            match field {
                "CAT" => {
                    anchoring.lemma.category = Some(name(line, builder, "%", "a category")?.symbol)
                }
                "FAM" => {
                    let family = name(line, builder, "%", "a family")?;
                    anchoring.trees = Trees::Family(family.symbol);
                    anchoring.origin.span = family.span;
                    self.has_family = true;
                }
                "FILTERS" => anchoring.filters.push(Term::Record(None, features(line, builder)?)),
                "SEM" => {
                    let class = name(line, builder, "[,%", "a semantic class")?;
                    let arguments = if line.rest().starts_with('[') {
                        features(line, builder)?
                    } else {
                        Features::new()
                    };
                    anchoring.classes.push((Some(class), Term::Record(None, arguments)));
                }
                "EQUATIONS" => anchoring.equations.push(equation(line, builder)?),
                "COANCHORS" => {
                    let node = node(line, builder)?;
                    let text = line.word(",;%");
                    let words = text.rsplit_once('/').map_or(text, |(words, _category)| words);
                    anchoring
                        .coanchors
                        .extend(words.split('|').map(|word| (node, builder.intern(word))));
                }
                "ACC" | "EX" => _ = line.rest_of_line(),
                _ => return Err(line.error(format!("there is no field `*{field}`"))),
            }
            _ = line.take(",") || line.take(";");
        }
        Ok(())
    }

    fn add(self, builder: &mut GrammarBuilder, log: &mut Log) -> Result<()> {
        if !self.has_family || self.anchoring.lemma.category.is_none() {
            return Err(Diagnostic::at(
                &self.anchoring.origin,
                "this entry needs `*CAT:` and `*FAM:`",
            ));
        }
        log.add_anchoring(self.anchoring, builder);
        Ok(())
    }
}

/// Calls `read` on each line that is not a comment. An error is recorded, and reading goes on.
fn each_line(
    input: Input,
    log: &mut Log,
    mut read: impl FnMut(&mut Scanner<'_>, &mut Log) -> Result<()>,
) -> Result<()> {
    let source = log.source(input)?;
    let mut scanner = Scanner::new(&source);
    while scanner.has_more() {
        log.check_limits(&source.name)?;
        if !is_at_end(&mut scanner) {
            match read(&mut scanner, log) {
                Err(error) => log.diagnostics.push(error),
                Ok(()) if is_at_end(&mut scanner) => {}
                Ok(()) => log.diagnostics.push(scanner.expected("the end of the line")),
            }
        }
        scanner.rest_of_line();
    }
    Ok(())
}

/// Whether the rest of the line is empty or a comment.
fn is_at_end(line: &mut Scanner<'_>) -> bool {
    line.is_at_end_of_line() || line.rest().starts_with('%')
}

fn name(
    line: &mut Scanner<'_>,
    builder: &mut GrammarBuilder,
    delimiters: &str,
    what: &str,
) -> Result<Name> {
    match line.located_word(delimiters) {
        (_, "") => Err(line.expected(what)),
        (span, text) => Ok(Name::new(builder.intern(text), span)),
    }
}

/// Reads `NODE ->`. An empty name stands for the anchor.
fn node(line: &mut Scanner<'_>, builder: &mut GrammarBuilder) -> Result<Name> {
    let start = line.position();
    let Some((name, _)) = line.clone().rest_of_line().split_once("->") else {
        return Err(line.error("expected a node's name and `->`"));
    };
    line.advance(name.len() + 2);
    let symbol = if name.trim().is_empty() { ANCHOR } else { builder.intern(name.trim()) };
    Ok(Name::new(symbol, start.covering(name.trim())))
}

/// Reads `NODE -> top.feature = value`. Without `top.` the feature belongs to the bottom.
fn equation(line: &mut Scanner<'_>, builder: &mut GrammarBuilder) -> Result<(Name, Side, Term)> {
    let node = node(line, builder)?;
    let side = if line.take("top.") { Side::Top } else { Side::Bottom };
    line.take("bot.");
    Ok((node, side, Term::Record(None, vec![feature(line, builder, 0)?])))
}

fn features(line: &mut Scanner<'_>, builder: &mut GrammarBuilder) -> Result<Features> {
    nested_features(line, builder, 0)
}

fn nested_features(
    line: &mut Scanner<'_>,
    builder: &mut GrammarBuilder,
    depth: usize,
) -> Result<Features> {
    if depth > MAX_DEPTH {
        return Err(line.error(format!("brackets are nested more than {MAX_DEPTH} deep")));
    }
    line.expect("[")?;
    let mut features = Features::new();
    while !line.take("]") {
        features.push(feature(line, builder, depth)?);
        _ = line.take(";") || line.take(",");
    }
    Ok(features)
}

fn feature(
    line: &mut Scanner<'_>,
    builder: &mut GrammarBuilder,
    depth: usize,
) -> Result<(Name, Term)> {
    const DELIMITERS: &str = "=[];,|%";
    let feature = name(line, builder, DELIMITERS, "a feature or `]`")?;
    line.expect("=")?;
    if line.rest().starts_with('[') {
        return Ok((feature, Term::Record(None, nested_features(line, builder, depth + 1)?)));
    }
    if line.rest().starts_with('?') {
        return Ok((feature, Term::Variable(name(line, builder, DELIMITERS, "a variable")?)));
    }
    let mut atoms = vec![name(line, builder, DELIMITERS, "a value")?];
    while line.take("|") {
        atoms.push(name(line, builder, DELIMITERS, "a value")?);
    }
    Ok((feature, if let [atom] = atoms[..] { Term::Atom(atom) } else { Term::Choice(None, atoms) }))
}
