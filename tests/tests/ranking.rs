//! Training a model, ranking with it, and keeping parses.

use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;
use tulpe::{
    Analysis, Choice, Grammar, Notation, Options, Parser, Progress, Sources, Training, test_kept,
};
use tulpe_tests::{converted, derivations};

const AMBIGUOUS: &str = "John sees the man in the park with a telescope";

/// A model-written treebank in which *in* goes with the noun and *with* with the verb.
fn treebank() -> String {
    let mut text = String::new();
    for (subject, object) in
        [("John", "man"), ("Mary", "dog"), ("John", "dog"), ("Mary", "man")].repeat(6)
    {
        for (preposition, noun, head) in [("in", "park", 4), ("with", "telescope", 2)] {
            let words = [
                (subject, "PROPN", 2),
                ("sees", "VERB", 0),
                ("the", "DET", 4),
                (object, "NOUN", 2),
                (preposition, "ADP", 7),
                ("the", "DET", 7),
                (noun, "NOUN", head),
            ];
            for (id, (form, tag, head)) in (1..).zip(words) {
                text += &format!("{id}\t{form}\t_\t{tag}\t_\t_\t{head}\tdep\t_\t_\n");
            }
            text += "\n";
        }
    }
    text
}

/// A copy of the bundled English grammar.
struct Project(TempDir);

impl Project {
    fn new() -> Self {
        Self(converted(&Sources::new("english"), Notation::Text))
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.0.path().join(name);
        fs::write(&path, content).unwrap();
        path
    }

    fn edit(&self, name: &str, old: &str, new: &str) {
        let text = fs::read_to_string(self.0.path().join(name)).unwrap();
        assert!(text.contains(old), "{old} in {text}");
        self.write(name, text.replace(old, new));
    }

    fn train(&self, treebank: Option<&Path>, jobs: usize) -> Vec<u8> {
        let mut training = Training::default();
        training.treebanks.extend(treebank.map(Path::to_owned));
        training.jobs = jobs;
        training.run(&Sources::new(self.0.path()), Options::default(), |_| {}).unwrap()
    }

    fn load(&self, model: Option<&[u8]>) -> Result<Grammar, tulpe::Diagnostic> {
        let mut sources = Sources::new(self.0.path());
        sources.model = model.map(|bytes| self.write("model", bytes));
        Grammar::load(&sources)
    }

    fn trained(&self) -> Vec<u8> {
        self.train(Some(&self.write("train.conllu", treebank())), 1)
    }
}

fn analyse(grammar: &Grammar, sentence: &str) -> Analysis {
    Parser::new(grammar, Options::default()).unwrap().parse(sentence)
}

fn head_in_first(grammar: &Grammar, sentence: &str, position: usize) -> usize {
    analyse(grammar, sentence).parses().next().unwrap().dependencies[position - 1].head
}

#[test]
fn a_model_learns_attachments_from_heads_of_another_convention() {
    let project = Project::new();
    let grammar = project.load(Some(&project.trained())).unwrap();
    assert_eq!(head_in_first(&grammar, "Mary sees a dog in a park", 5), 4);
    assert_eq!(head_in_first(&grammar, "Mary sees a dog with a telescope", 5), 2);
    assert!(grammar.warnings().is_empty());
}

#[test]
fn the_same_input_gives_the_same_bytes_with_any_number_of_threads() {
    let project = Project::new();
    let treebank = project.write("train.conllu", treebank());
    assert!(project.train(Some(&treebank), 1) == project.train(Some(&treebank), 3));
}

#[test]
fn a_model_changes_no_parse_and_its_probabilities_add_up() {
    let project = Project::new();
    let [plain, ranked] = [None, Some(&project.trained()[..])]
        .map(|model| analyse(&project.load(model).unwrap(), AMBIGUOUS));
    assert_eq!(derivations(&plain), derivations(&ranked));
    let parses: Vec<_> =
        ranked.parses().map(|parse| (parse.log_prob.unwrap().exp(), parse)).collect();
    assert!(parses.is_sorted_by(|a, b| a.0 >= b.0) && parses[0].0 > 2.0 * parses[4].0);
    assert!((parses.iter().map(|(probability, _)| probability).sum::<f64>() - 1.0).abs() < 1e-9);

    let parser = Parser::new(&project.load(None).unwrap(), Options::default()).unwrap();
    let choices = parser.choices(&ranked).unwrap();
    assert!(choices.len() > 5);
    for Choice { fact, probability, .. } in choices {
        let holding = derivations(&parser.narrowed(&ranked, std::slice::from_ref(&fact)));
        let expected: f64 = parses
            .iter()
            .filter(|(_, parse)| holding.contains(&parse.derivation.to_string()))
            .map(|(probability, _)| probability)
            .sum();
        assert!((probability.unwrap() - expected).abs() < 1e-9, "{fact:?}");
    }
}

#[test]
fn a_model_changes_no_parse_of_any_bundled_grammar() {
    let model = Project::new().trained();
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, model).unwrap();
    for name in ["german", "meerkats", "copy", "tl-mctag", "delayed-tl-mctag", "rrg", "frames"] {
        let mut sources = Sources::new(name);
        let plain = Grammar::load(&sources).unwrap();
        sources.model = Some(file.path().to_owned());
        let ranked = Grammar::load(&sources).unwrap();
        for (_, sentence) in plain.examples().into_iter().step_by(3) {
            let [before, after] = [&plain, &ranked].map(|grammar| analyse(grammar, &sentence));
            assert_eq!(before.count(), after.count(), "{sentence}");
            if *before.count() < 200.into() {
                assert_eq!(derivations(&before), derivations(&after), "{sentence}");
                let total: f64 = after.parses().map(|parse| parse.log_prob.unwrap().exp()).sum();
                assert!((total - 1.0).abs() < 1e-9, "{sentence}");
            }
        }
    }
}

#[test]
fn a_model_outlives_an_edit_and_says_how_much_of_it_applies() {
    let project = Project::new();
    let model = project.trained();
    project.edit("grammar.tag", "version 1\n", "version 1\ntree exclamation: s { wow$ }\n");
    let grammar = project.load(Some(&model)).unwrap();
    assert!(grammar.warnings()[0].message.starts_with("this model applies to"));
    assert_eq!(head_in_first(&grammar, "Mary sees a dog in a park", 5), 4);
    assert_eq!(head_in_first(&grammar, "Mary sees a dog with a telescope", 5), 2);
}

#[test]
fn a_faulty_model_is_refused() {
    let project = Project::new();
    let model = project.trained();
    let newer = [b"tulpe model 2", &model[13..]].concat();
    for (bytes, cause) in
        [(&model[..model.len() - 1], "damaged"), (&newer, "version 1"), (b"text", "no model")]
    {
        assert!(project.load(Some(bytes)).unwrap_err().message.contains(cause), "{cause}");
    }
}

#[test]
fn training_reports_on_held_out_sentences_and_passes_over_a_bad_block() {
    let project = Project::new();
    let mut training = Training::default();
    training.treebanks.push(project.write("train.conllu", format!("1\tbroken\n\n{}", treebank())));
    let mut sources = Sources::new(project.0.path());
    sources.tags = Some(project.write("tags.tsv", "VERB\tv\nNOUN\tnoun\n"));
    let (mut warnings, mut reports) = (Vec::new(), Vec::new());
    let tell = |progress| match progress {
        Progress::Warning(warning) => warnings.push(warning.line),
        Progress::Pass(report) => reports.push(report),
        _ => {}
    };
    training.run(&sources, Options::default(), tell).unwrap();
    assert_eq!(warnings, [Some(1)]);
    let last = reports.last().unwrap();
    assert_eq!(
        [last.learnt, last.parsed, last.categories, last.phrases],
        [[46, 46], [2, 2], [6, 6], [4, 4]]
    );

    project.write("tags.tsv", "VERB\tv\nNOUN\tnoum\n");
    let error = training.run(&sources, Options::default(), |_| {}).unwrap_err();
    assert!(error.line == Some(2) && error.message.contains("did you mean `noun`?"), "{error}");
}

#[test]
fn a_kept_parse_is_tested_and_teaches_a_model() {
    let project = Project::new();
    let grammar = project.load(None).unwrap();
    let analysis = analyse(&grammar, AMBIGUOUS);
    let last = analysis.parses().last().unwrap();
    let parser = Parser::new(&grammar, Options::default()).unwrap();
    assert_eq!(parser.keep(&analysis, 0).unwrap().sentences, 1);
    assert_eq!(test_kept(&grammar, Options::default()).unwrap()[0].fault, None);

    project.edit("kept.treebank", "\nsentence", "\n# Mine.\nsentence");
    assert_eq!(parser.keep(&analysis, 4).unwrap().sentences, 1);
    assert!(
        fs::read_to_string(project.0.path().join("kept.treebank")).unwrap().contains("# Mine.")
    );
    let verdict = test_kept(&grammar, Options::default()).unwrap().remove(0);
    assert!(verdict.is_found && verdict.fault.unwrap().contains("is not the first"));

    let ranked = project.load(Some(&project.train(None, 1))).unwrap();
    assert_eq!(
        analyse(&ranked, AMBIGUOUS).parses().next().unwrap().dependencies,
        last.dependencies
    );
    assert_eq!(test_kept(&ranked, Options::default()).unwrap()[0].fault, None);

    project.edit("kept.treebank", "\tJohn\t", "\tJohn\tformer-");
    let verdict = test_kept(&grammar, Options::default()).unwrap().remove(0);
    assert!(
        !verdict.is_found
            && verdict.fault.unwrap().contains("no parse has this: \"John\" (1) has the tree")
    );
}

#[test]
fn a_file_of_kept_parses_that_cannot_be_read_is_not_written() {
    let project = Project::new();
    let grammar = project.load(None).unwrap();
    let text = "tulpe treebank 1\n\nsentence John sleeps\n1\tJohn\n";
    let file = project.write("kept.treebank", text);
    let parser = Parser::new(&grammar, Options::default()).unwrap();
    assert_eq!(parser.keep(&analyse(&grammar, AMBIGUOUS), 0).unwrap_err().line, Some(4));
    assert_eq!(fs::read_to_string(file).unwrap(), text);
}
