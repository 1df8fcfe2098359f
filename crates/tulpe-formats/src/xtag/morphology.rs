//! The word forms, with the categories and features that their tags stand for.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use tulpe_source::{Origin, Result, Source, Span};

use super::equations::Equation;
use super::flat::{Reading, Record};
use super::slips::{Slip, Slips};
use super::templates::Templates;

/// A lemma and its part of speech, as the syntactic database spells it.
pub(super) type Key<'a> = (&'a str, &'a str);

pub(super) struct Form<'a> {
    pub(super) word: &'a str,
    pub(super) key: Key<'a>,
    pub(super) inflection: Rc<Inflection>,
    pub(super) origin: Origin,
}

/// What all forms with the same part of speech and tags have in common.
#[derive(Default)]
pub(super) struct Inflection {
    /// Tells it from the others.
    pub(super) number: usize,
    pub(super) equations: Vec<Equation>,
    pub(super) is_comparative: bool,
    /// Whether it is a proper noun's or a pronoun's.
    pub(super) is_definite: bool,
}

/// The database's part of speech for each of the morphology's.
#[derive(Default)]
pub(super) struct Mapping<'a>(FxHashMap<&'a str, &'a str>);

impl<'a> Mapping<'a> {
    /// Reads lines such as `N -> N PropN Pron`.
    pub(super) fn read(source: &'a Source) -> Result<Self> {
        let mut mapping = Self::default();
        for (number, line) in
            (1..).zip(source.text.lines()).filter(|(_, line)| !line.trim().is_empty())
        {
            let Some((label, parts)) = line.split_once("->") else {
                return Err(Span::of_line(number)
                    .error(&source.name, "expected a line such as `N -> N PropN`"));
            };
            mapping.0.extend(parts.split_whitespace().map(|part| (part, label.trim())));
        }
        Ok(mapping)
    }
}

/// The forms of the morphology, and then the words of the database that it lacks as a form or as a
/// lemma, uninflected.
pub(super) fn forms<'a>(
    readings: Vec<Reading<'a>>,
    records: &[Record<'a>],
    mapping: &Mapping<'a>,
    templates: &Templates,
    slips: &mut Slips,
) -> Vec<Form<'a>> {
    let mut inflections = FxHashMap::<_, Vec<Rc<Inflection>>>::default();
    let mut count = 0;
    let mut known_forms = FxHashSet::default();
    let mut known_lemmas = FxHashSet::default();
    let mut seen = FxHashSet::default();
    let mut forms = Vec::new();
    for Reading { form: word, lemma, part_of_speech, tags, origin } in readings {
        // A blank mapping means that both sides use the same names.
        let same = mapping.0.is_empty().then_some(part_of_speech);
        let Some(label) = mapping.0.get(part_of_speech).copied().or(same) else {
            let message = format!(
                "the part of speech `{part_of_speech}` has no category, so its forms are left out"
            );
            slips.add(Slip::MissingCategory, &origin, message);
            continue;
        };
        // The grammar takes the `'s` of a noun as a word, which is split off only from an unknown form.
        let is_possessive =
            label == "N" && word.contains('\'') && tags.split(' ').any(|tag| tag == "GEN");
        if is_possessive || !seen.insert((word, lemma, part_of_speech, tags)) {
            continue;
        }
        known_forms.insert(word);
        known_lemmas.insert(lemma);
        let alike = inflections.entry((part_of_speech, tags)).or_insert_with(|| {
            let numbered = |equations| {
                count += 1;
                Rc::new(Inflection {
                    number: count,
                    equations,
                    is_comparative: tags.split(' ').any(|tag| tag == "COMP"),
                    is_definite: ["PropN", "Pron"].contains(&part_of_speech),
                })
            };
            analyses(tags, templates, &origin, slips).into_iter().map(numbered).collect()
        });
        for inflection in alike.iter().cloned() {
            forms.push(Form { word, key: (lemma, label), inflection, origin: origin.clone() });
        }
    }
    let uninflected = Rc::new(Inflection::default());
    let is_known = |word| known_forms.contains(word) && known_lemmas.contains(word);
    let mut added = FxHashSet::default();
    for record in records {
        for word in record.words.iter().filter(|word| !word.is_empty() && !is_known(word.lemma)) {
            let key = (word.lemma, word.label());
            if added.insert(key) {
                let inflection = Rc::clone(&uninflected);
                forms.push(Form {
                    word: word.lemma,
                    key,
                    inflection,
                    origin: record.origin.clone(),
                });
            }
        }
    }
    forms
}

/// The equations of each reading that some tags stand for. As in XTAG's parser, `INF` is three.
fn analyses(
    tags: &str,
    templates: &Templates,
    origin: &Origin,
    slips: &mut Slips,
) -> Vec<Vec<Equation>> {
    let is_infinitive = tags.split_whitespace().any(|tag| tag == "INF");
    let moods: &[&str] = if is_infinitive { &["IND", "BASE", "SBJNCT"] } else { &["INF"] };
    let mut analyses = Vec::new();
    for mood in moods {
        let mut equations = Vec::new();
        for tag in tags.split_whitespace().map(|tag| if tag == "INF" { mood } else { tag }) {
            match templates.get(&format!("@{tag}")) {
                Some(template) => equations.extend_from_slice(template),
                None => slips.add(
                    Slip::MissingTemplate,
                    origin,
                    format!("there is no template `@{tag}`, so it has no effect"),
                ),
            }
        }
        analyses.push(equations);
    }
    analyses
}
