//! A program against the public library of the release, which has to compile and pass for ever.

use std::ops::{ControlFlow, Range};
use std::path::{Path, PathBuf};
use std::time::Duration;

use tulpe::{
    Analysis, Attachment, Avm, AvmValue, BareLeaves, Change, Clash, ClauseUse, Converter, Count,
    Dependency, DerivationNode, DerivedNode, Diagnostic, Engine, Explanation, Failure, Finding,
    Formalism, Format, Generation, Grammar, Limit, Notation, Operation, Options, Parse, Parser,
    Problem, Problems, Rcg, Sentence, Severity, Sources, Spot, Stage, Statement, Subtree, Suite,
    SuiteRun, Tag, Tokenizer, Tree, UnknownWord, Verdict, View, Visit, Writer,
};

fn parser(grammar: &str) -> Parser {
    Parser::new(&Grammar::open_bundled(grammar).unwrap(), Options::default()).unwrap()
}

fn is_shared<T: Send + Sync>(_: &T) {}

#[test]
fn loading() {
    let mut sources = Sources::new("english");
    (sources.lemmas, sources.morphs) = (None::<PathBuf>, None);
    (sources.frames, sources.types, sources.cache) = (None, None, None);
    (sources.bare_leaves, sources.max_file_size) = (Some(BareLeaves::Empty), 1_000_000u64);
    let grammar = Grammar::load(&sources).unwrap();
    is_shared(&grammar);
    assert!(grammar.warnings().is_empty() && !grammar.is_stale() && !grammar.is_rcg());
    assert!(Grammar::bundled().any(|name| name == "german"));
    let Diagnostic { file, line, column, message, hint, .. } = Grammar::open("no.tag").unwrap_err();
    assert_eq!(
        (&*file, line, column, &*message, hint),
        ("no.tag", None, None, "no such file", None)
    );
}

#[test]
fn parsing() {
    let mut options = Options::default();
    (options.axiom, options.formalism) = (Some("s".to_owned()), Formalism::named("tt-mctag"));
    (options.distance, options.max_pending, options.max_parses) = (Some(2u32), Some(3u32), None);
    (options.intersective, options.unrestricted) = (Vec::<String>::new(), Vec::new());
    (options.tokenizer, options.engine) = (Tokenizer::Lexicon, Engine::BottomUp);
    (options.features, options.polarity, options.stop) = (true, false, None);
    options.timeout = Some(Duration::from_secs(600));
    (options.max_memory, options.max_clauses) = (1usize << 30, 1000usize);
    let mut parser = Parser::new(&Grammar::open("english").unwrap(), options).unwrap();
    let analysis: Analysis = parser.parse("The dog sleeps.");
    is_shared(&analysis);
    let tokens = ["the", "dog", "sleeps"].map(str::to_owned).to_vec();
    assert_eq!(*analysis.sentence(), Sentence::new("The dog sleeps.", tokens));
    assert_eq!((analysis.count(), analysis.message()), (&Count::from(1), None));
    assert!(analysis.stages().iter().all(|Stage { name, unit, .. }| name != unit));
    assert_eq!(analysis.parses_after(1).count(), 0);

    let Parse { derivation, derived, semantics, frame, dependencies, log_prob, .. } =
        analysis.parses().next().unwrap();
    assert!(frame.is_empty() && log_prob.is_none());
    assert_eq!(Vec::from_iter(dependencies.iter().map(|Dependency { head, .. }| *head)), [3, 1, 0]);
    let root: Subtree<'_, DerivationNode> = derivation.root();
    let Attachment { operation, address, .. } =
        root.children().next().unwrap().value().attachment.clone().unwrap();
    let operation = match operation {
        Operation::Substitution => "subst",
        Operation::Adjunction => "adj",
    };
    assert_eq!((operation, &*address, root.value().word), ("subst", "1", Some(3)));
    let derived: Tree<DerivedNode> = derived;
    let entered = derived.walk().filter_map(|visit| match visit {
        Visit::Enter(node) => Some(node),
        Visit::Leave(_) => None,
    });
    assert_eq!(entered.count(), derived.values().len());
    let features: Avm = derived.root().value().features.clone().unwrap();
    assert!(matches!(features.get("cat").unwrap().value(), AvmValue::Atom("s")));
    assert!(semantics.iter().any(|statement| match statement {
        Statement::Literal { negated, label, predicate, arguments } => {
            !negated && label.is_some() && predicate.to_string() == "sleep" && arguments.len() == 1
        }
        Statement::Dominance { upper: _, lower: _ } | Statement::Bare(_) => false,
    }));
}

#[test]
fn tokens_tags_and_heads() {
    assert_eq!(Tokenizer::Lexicon.tokenize("A, b.", |word| ["a", "b"].contains(&word)), ["a", "b"]);
    let mut parser = parser("english");
    let mut sentence = parser.tokenize("John loves");
    sentence.tokens.push("Mary".to_owned());
    sentence.tags = vec![None::<Tag>];
    sentence.heads = vec![Some(2), Some(0), None];
    assert_eq!(parser.analyse(sentence.clone()).count().to_u64(), Some(1));
    sentence.tags = vec![Some(Tag { category: "pn".to_owned(), lemmas: Vec::new() })];
    assert!(parser.analyse(sentence).count().is_zero());
    let readings = parser.parse("Every man loves a woman").parses().next().unwrap().readings();
    assert_eq!(readings.unwrap().count(), 2);
}

#[test]
fn failing() {
    let mut parser = parser("english");
    let Some(Failure::UnknownWords(words)) = parser.parse("Jon sleeps").failure().cloned() else {
        panic!("the word is known");
    };
    let UnknownWord { word, similar, .. } = &words[0];
    assert_eq!((&**word, &*similar[0]), ("Jon", "John"));
    let mut analysis = parser.parse("the men sees Mary");
    parser.diagnose(&mut analysis);
    let explanation: Explanation = parser.explain(&analysis);
    assert!(explanation.stage == "features" && explanation.to_json().starts_with('{'));
    let Finding { kind, clashes, .. } = &explanation.findings[0];
    let Clash { path, meeting: [Spot { tree, .. }, _], .. } = &clashes[0];
    assert!(*kind == "clash" && !path.is_empty() && !tree.is_empty());
}

#[test]
fn writing() {
    let mut parser = parser("copy");
    let mut writer = Writer::default();
    (writer.format, writer.max_parses, writer.readings) = (Format::Bracket, None, None);
    (writer.features, writer.colour, writer.is_corpus) = (false, false, true);
    (writer.views, writer.width) = (vec![View::Derived], 80usize);
    let mut out = Vec::new();
    writer.begin(&mut out).unwrap();
    assert_eq!(writer.write(&parser.parse("a a"), &mut out).unwrap(), None::<Limit>);
    writer.end(&mut out).unwrap();
    assert!(out.starts_with(b"(s ") && Format::Xml.needs_trees() && !Format::Xml.needs_clauses());

    let sentence = parser.tokenize("a a");
    let rcg: Rcg = parser.rcg(Some(&sentence)).unwrap();
    assert!(rcg.to_string().starts_with("start ") && rcg.write_xml(&mut out).is_ok());
    let parse = parser.analyse_with_rcg(sentence).parses().next().unwrap();
    let ClauseUse { ranges, .. } = parse.derivation.root().value().clause.clone().unwrap();
    assert_eq!(ranges, [Range { start: 0, end: 2 }]);
}

#[test]
fn developing() {
    let sources = Sources::new("copy");
    let problems: Problems = tulpe::check(&sources, Options::default());
    let is_error = |Problem { severity, .. }: &Problem| match severity {
        Severity::Error => true,
        Severity::Warning => false,
    };
    assert!(!problems.all().iter().any(is_error) && !problems.has_errors());
    problems.write_text(&mut Vec::new(), 3, false).unwrap();

    let converter = Converter::new(&sources, Options::default(), Notation::Text).unwrap();
    assert_eq!(converter.files(), ["grammar.tag", "suite.txt", "tulpe.toml"]);
    converter.write(None, &mut Vec::new()).unwrap();

    let grammar = converter.grammar();
    let run: SuiteRun = Suite::of(grammar).unwrap().run(grammar, &Options::default()).unwrap();
    assert!(run.verdicts().iter().all(|Verdict { fault, .. }| fault.is_none()));
    assert!(run.baseline().starts_with("tulpe baseline ") && run.unused().is_empty());
    assert!(run.changes(Path::new("no.baseline")).map(|all: Vec<Change>| all.len()).is_err());

    let mut generation = Generation::default();
    (generation.max_length, generation.seed) = (2usize, None::<u64>);
    (generation.tree, generation.word) = (None, Some("a".to_owned()));
    let mut sentences = Vec::new();
    let take = |words: &[String]| {
        sentences.push(words.join(" "));
        ControlFlow::Continue(())
    };
    assert_eq!(generation.run(grammar, Options::default(), take), Ok(None));
    assert_eq!(sentences, ["a a"]);
}
