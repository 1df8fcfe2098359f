//! The files with one record a line: the syntactic database, its defaults, and the morphology.

use tulpe_source::{Diagnostic, Origin, Source, Span};

use super::slips::{Slip, Slips};
use super::trees::EMPTY_WORD;

/// `<<INDEX>>call<<ENTRY>>call<<POS>>V<<ENTRY>>up<<POS>>PL<<FAMILY>>Tnx0Vplnx1<<FEATURES>>#…`
#[derive(Clone)]
pub(super) struct Record<'a> {
    /// The word that it is looked up by.
    pub(super) index: &'a str,
    pub(super) words: Vec<Word<'a>>,
    /// This and the next two are names with blanks between them.
    pub(super) trees: &'a str,
    pub(super) families: &'a str,
    pub(super) templates: &'a str,
    pub(super) origin: Origin,
}

impl Record<'_> {
    /// An entry is looked up by one of its words. If none is its index, the first is mistyped.
    pub(super) fn mend(&mut self, slips: &mut Slips) {
        if self.words.iter().all(|word| word.lemma != self.index) && !self.index.is_empty() {
            let message = format!(
                "`{}` is read as `{}`, the index of its entry",
                self.words[0].lemma, self.index
            );
            slips.add(Slip::WrongWord, &self.origin, message);
            self.words[0].lemma = self.index;
        }
    }
}

/// A lemma, with the head that it goes below: `V`, or `P1` for the node `P_1`.
#[derive(Clone, Copy)]
pub(super) struct Word<'a> {
    pub(super) lemma: &'a str,
    pub(super) head: &'a str,
}

impl<'a> Word<'a> {
    /// Its part of speech, as the database spells it.
    pub(super) fn label(self) -> &'a str {
        self.head.trim_end_matches(|last: char| last.is_ascii_digit())
    }

    pub(super) fn is_empty(self) -> bool {
        self.lemma.starts_with(EMPTY_WORD)
    }
}

/// One of the readings in `saw ⇥⇥see⇥V PAST STR#saw⇥N 3sg`.
pub(super) struct Reading<'a> {
    pub(super) form: &'a str,
    pub(super) lemma: &'a str,
    pub(super) part_of_speech: &'a str,
    /// The names of templates, without their `@`, and with blanks between them.
    pub(super) tags: &'a str,
    pub(super) origin: Origin,
}

/// Calls `read` for each line that is not blank or a comment. A faulty line costs only itself.
fn each_line<'a>(
    source: &'a Source,
    errors: &mut Vec<Diagnostic>,
    mut read: impl FnMut(&'a str, Origin) -> Result<(), String>,
) {
    let mut last = None;
    for (number, line) in (1..).zip(source.text.lines()) {
        last = Some(number);
        if !line.trim().is_empty() && !line.starts_with(";;") {
            let origin = Origin { file: source.name.clone(), span: Span::of_line(number) };
            errors.extend(
                read(line, origin)
                    .err()
                    .map(|cause| Diagnostic::on_line(&source.name, number, cause)),
            );
        }
    }
    if last.is_none() {
        errors.push(Diagnostic::on_line(&source.name, 1, "the file is empty"));
    }
}

pub(super) fn records<'a>(source: &'a Source, errors: &mut Vec<Diagnostic>) -> Vec<Record<'a>> {
    let mut records = Vec::new();
    each_line(source, errors, |line, origin| {
        records.push(record(line, origin)?);
        Ok(())
    });
    records
}

fn record(line: &str, origin: Origin) -> Result<Record<'_>, String> {
    let rest = line.trim_start().strip_prefix("<<INDEX>>").ok_or("expected `<<INDEX>>`")?;
    let mut fields = rest.split("<<");
    let index = fields.next().unwrap_or_default().trim();
    let mut record =
        Record { index, words: Vec::new(), trees: "", families: "", templates: "", origin };
    let mut lemma = None;
    for field in fields {
        let (key, value) = field.split_once(">>").ok_or("a `<<` is not closed by `>>`")?;
        let value = value.trim();
        match (key, lemma.take()) {
            ("ENTRY", None) if !value.is_empty() => lemma = Some(value),
            ("POS", Some(lemma)) if !value.is_empty() => {
                record.words.push(Word { lemma, head: value })
            }
            ("ENTRY" | "POS", _) | (_, Some(_)) => return Err(WORDS.to_owned()),
            ("TREES", _) if record.trees.is_empty() => record.trees = value,
            ("FAMILY", _) if record.families.is_empty() => record.families = value,
            ("FEATURES", _) if record.templates.is_empty() => record.templates = value,
            ("EXAMPLES", _) => {}
            _ => return Err(format!("`<<{key}>>` is no field that can come here")),
        }
    }
    if lemma.is_some() || record.words.is_empty() {
        return Err(WORDS.to_owned());
    }
    if record.trees.is_empty() && record.families.is_empty() {
        return Err("this entry names no `<<TREES>>` and no `<<FAMILY>>`".to_owned());
    }
    Ok(record)
}

const WORDS: &str = "each word of an entry is written `<<ENTRY>>word<<POS>>N`";

pub(super) fn readings<'a>(source: &'a Source, errors: &mut Vec<Diagnostic>) -> Vec<Reading<'a>> {
    const FORMAT: &str = "expected a form, a lemma and a part of speech";
    let mut readings = Vec::new();
    each_line(source, errors, |line, origin| {
        // Where there are tabs, a form may hold spaces.
        let gap = if line.contains('\t') { '\t' } else { ' ' };
        let (form, mut rest) = line.trim_start().split_once(gap).ok_or(FORMAT)?;
        loop {
            // A lemma may have a `#`, so it is split off first.
            let (lemma, after) = rest.trim_start().split_once(gap).ok_or(FORMAT)?;
            let (analysis, next) =
                after.split_once('#').map_or((after, None), |(own, next)| (own, Some(next)));
            let analysis = analysis.trim();
            let (part_of_speech, tags) = analysis.split_once(' ').unwrap_or((analysis, ""));
            let (form, lemma) = (form.trim(), lemma.trim());
            if form.is_empty() || part_of_speech.is_empty() || analysis.contains('\t') {
                return Err(FORMAT.to_owned());
            }
            readings.push(Reading { form, lemma, part_of_speech, tags, origin: origin.clone() });
            let Some(next) = next else { return Ok(()) };
            rest = next;
        }
    });
    readings
}
