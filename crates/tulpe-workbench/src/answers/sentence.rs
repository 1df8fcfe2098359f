//! Routes about one sentence.

use std::sync::Arc;

use axum::http::StatusCode;
use serde_json::{Value, json};
use tulpe::Line;
use tulpe::{Analysis, Choice, Fact, Failure, Parse, Parser, Writer};
use tulpe_draw::Picture;

use super::{MAX_LISTED, Task, figure};
use crate::request::Refusal;

const MAX_CHOICES: usize = MAX_LISTED * 10;
const MAX_READINGS: usize = 24;
const MAX_RULES: usize = 200_000;
/// Some forests can only list their parses in order. At most this many of them are skipped.
const MAX_SKIPPED: usize = 10_000;

impl Task<'_> {
    fn parser(&self) -> Result<Parser, Refusal> {
        Ok(Parser::new(&self.snapshot.grammar, self.options.clone())?)
    }

    fn cached(&self, kind: &str, make: impl FnOnce() -> Analysis) -> Arc<Analysis> {
        self.store
            .analysis(format!("{} {} {kind}", self.snapshot.loaded_in, self.query.key()), make)
    }

    /// The analysis with all parses, and the one with only the parses that fit the chosen facts.
    fn analyses(&self) -> Result<[Arc<Analysis>; 2], Refusal> {
        let mut parser = self.parser()?;
        let mut facts = self.query.facts()?;
        let all = self.cached("", || parser.parse(&self.query.sentence));
        if self.query.kept {
            facts.extend(parser.kept_facts(&all)?.into_iter().flatten());
        }
        let is_narrowed = !facts.is_empty() && all.failure().is_none();
        let narrowed = if is_narrowed {
            self.cached(&format!("{facts:?}"), || parser.narrowed(&all, &facts))
        } else {
            Arc::clone(&all)
        };
        if self.query.parse > MAX_SKIPPED
            && (narrowed.count().is_infinite() || self.snapshot.grammar.is_rcg())
        {
            return Err(Refusal::bad(format!(
                "only the first {MAX_SKIPPED} parses of this sentence can be shown"
            )));
        }
        Ok([all, narrowed])
    }

    fn chosen_parse(&self, narrowed: &Analysis) -> Option<Parse> {
        narrowed.parses_after(self.query.parse).next()
    }
}

pub(crate) fn parse(task: &Task<'_>) -> Result<Value, Refusal> {
    let [all, narrowed] = task.analyses()?;
    let parse = task.chosen_parse(&narrowed);
    let has_dominance = parse
        .iter()
        .flat_map(|parse| &parse.semantics)
        .any(|statement| matches!(statement, tulpe::Statement::Dominance { .. }));
    let mut writer = Writer::default();
    let choice = task.query.feature_choice();
    writer.features = choice.all;
    writer.only_features = choice.paths;
    writer.open_nodes = choice.open_nodes;
    writer.readings = has_dominance.then_some(MAX_READINGS);
    let figures = parse
        .iter()
        .flat_map(|parse| writer.pictures(parse.clone(), &task.options))
        .map(|picture| figure(&picture));
    Ok(json!({
        "version": task.snapshot.version,
        "kept": kept(task, &narrowed)?,
        "chosen": Value::from_iter(task.query.facts()?.iter().map(|fact| claim(fact, &all))),
        "tokens": all.sentence().tokens,
        "words": Vec::from_iter(all.sentence().words().into_iter().map(|(word, _)| word)),
        "warnings": all.sentence().warnings,
        "count": narrowed.count().to_string(),
        "total": all.count().to_string(),
        "message": narrowed.message(),
        "log_prob": parse.as_ref().and_then(|parse| parse.log_prob),
        "figures": Value::from_iter(figures),
        "explanation": all.failure().map(|_| explanation(task, &all)).transpose()?,
    }))
}

/// Whether the parse that is shown is kept, or another of the sentence.
fn kept(task: &Task<'_>, narrowed: &Analysis) -> Result<Option<&'static str>, Refusal> {
    let parser = task.parser()?;
    // A file that cannot be read is reported by the test, and on keeping.
    let Ok(Some(facts)) = parser.kept_facts(narrowed) else { return Ok(None) };
    Ok(Some(if parser.holds(narrowed, task.query.parse, &facts)? { "this" } else { "other" }))
}

/// A fact with the word that it is about, and what it says of that.
fn claim(fact: &Fact, analysis: &Analysis) -> Value {
    let mut plain = json!(fact);
    plain["word"] = fact.word().into();
    json!({"fact": plain, "claim": fact.predicate(|word| analysis.sentence().word_name(word))})
}

fn explanation(task: &Task<'_>, analysis: &Analysis) -> Result<Value, Refusal> {
    let explanation = task.parser()?.explain(analysis);
    let choice = task.query.feature_choice();
    let mut json: Value = serde_json::from_str(&explanation.to_json()).unwrap_or_default();
    for (index, finding) in explanation.findings.iter().enumerate() {
        let pictures = finding
            .clashes
            .iter()
            .take(2)
            .filter_map(|clash| task.snapshot.grammar.clash_picture(clash, &choice));
        json["findings"][index]["figures"] = pictures.map(|picture| figure(&picture)).collect();
    }
    Ok(json)
}

pub(crate) fn choices(task: &Task<'_>) -> Result<Value, Refusal> {
    let [_, narrowed] = task.analyses()?;
    let choices = task.parser()?.choices(&narrowed)?.into_iter().take(MAX_CHOICES);
    let choices = choices.map(|Choice { fact, count, probability }| {
        let mut choice = claim(&fact, &narrowed);
        choice["count"] = count.to_string().into();
        choice["probability"] = probability.into();
        choice
    });
    Ok(json!({"choices": Value::from_iter(choices)}))
}

pub(crate) fn keep(task: &Task<'_>) -> Result<Value, Refusal> {
    // The number of a parse means something only for the grammar that it was shown with.
    if task.query.version.is_some_and(|shown| shown < task.snapshot.loaded_in) {
        let cause = "the grammar has changed since this parse was shown; look at it again";
        return Err(Refusal(StatusCode::CONFLICT, cause.to_owned()));
    }
    let [_, narrowed] = task.analyses()?;
    let keeping = task.parser()?.keep(&narrowed, task.query.parse)?;
    Ok(json!({
        "sentences": keeping.sentences,
        "replaced": keeping.has_replaced,
        "first": keeping.is_first,
        "message": keeping.to_string(),
    }))
}

pub(crate) fn step(task: &Task<'_>) -> Result<Value, Refusal> {
    let [_, narrowed] = task.analyses()?;
    let step = narrowed.step(task.query.parse, task.query.step).ok_or_else(|| {
        Refusal::bad(narrowed.message().unwrap_or("there is no such step".to_owned()))
    })?;
    let stages = [("Before", step.before), ("After", vec![step.after])]
        .into_iter()
        .filter(|(_, trees)| !trees.is_empty());
    let choice = task.query.feature_choice();
    let figures = stages.map(|(title, mut trees)| {
        choice.narrow_sketches(&mut trees);
        figure(&Picture::of_sketches(title, &[trees], choice.shows_any(), &[]))
    });
    Ok(
        json!({"steps": step.count, "description": step.description, "figures": Value::from_iter(figures)}),
    )
}

pub(crate) fn rcg(task: &Task<'_>) -> Result<Value, Refusal> {
    let [all, narrowed] = task.analyses()?;
    let mut parser = task.parser()?;
    let converted = task.cached("rcg", || parser.analyse_with_rcg(all.sentence().clone()));
    match converted.failure() {
        Some(Failure::Limit(limit)) => return Err(limit.clone().into()),
        Some(failure) => return Err(Refusal::bad(format!("There is no forest: {failure}."))),
        None => {}
    }
    let lists =
        converted.listing(task.chosen_parse(&narrowed).as_ref().zip(Some(&*narrowed)), MAX_RULES);
    let lists = lists.ok_or_else(|| {
        Refusal::bad(format!(
            "the forest has more than {MAX_RULES} rules; \
             `tulpe parse --format rcg-forest-text` writes it"
        ))
    })?;
    let [clauses, forest] = lists.map(|lines| matching_lines(task, &lines));
    Ok(json!({"clauses": clauses, "forest": forest}))
}

fn matching_lines(task: &Task<'_>, lines: &[Line]) -> Value {
    let is_wanted = |line: &&Line| (line.is_used || !task.query.used) && task.matches(&line.text);
    let found: Vec<_> = lines.iter().filter(is_wanted).collect();
    // The lines that the chosen parse uses are shown even beyond the limit.
    let shown =
        found.iter().enumerate().filter(|(index, line)| *index < MAX_LISTED || line.is_used);
    let shown = shown.map(|(_, line)| json!({"text": line.text, "used": line.is_used}));
    json!({"total": lines.len(), "found": found.len(), "lines": Value::from_iter(shown)})
}
