//! Narrowing down and keeping, held to the list of all parses on seeded random grammars.

use std::collections::BTreeSet;
use std::fs;

use tempfile::TempDir;
use tulpe::{
    Analysis, Fact, Formalism, Grammar, Options, Parse, Parser, Sources, Tokenizer, test_kept,
};
use tulpe_tests::random::{self, Recipe};
use tulpe_tests::{load, options, wrapping};

/// All that tells a parse from others.
fn describe(parse: &Parse) -> String {
    format!("{} {:?} {:?} {:?}", parse.derivation, parse.tokens(), parse.owners.instances, {
        let sets = &parse.owners.derivation;
        Vec::from_iter(sets.iter().map(|set| sets.iter().position(|other| other == set)))
    })
}

fn described(analysis: &Analysis) -> Vec<String> {
    let mut all: Vec<_> = analysis.parses().map(|parse| describe(&parse)).collect();
    all.sort();
    all
}

/// A grammar in a folder, with a file for kept parses.
struct Project {
    folder: TempDir,
    grammar: Grammar,
}

impl Project {
    fn new(text: &str) -> Self {
        Self::within(tempfile::tempdir().unwrap(), text)
    }

    fn within(folder: TempDir, text: &str) -> Self {
        fs::write(folder.path().join("grammar"), text).unwrap();
        let mut sources = Sources::new(folder.path().join("grammar"));
        sources.treebank = Some(folder.path().join("kept"));
        Self { grammar: Grammar::load(&sources).unwrap(), folder }
    }

    fn edited(self, text: &str) -> Self {
        Self::within(self.folder, text)
    }

    fn parser(&self) -> Parser {
        Parser::new(&self.grammar, Options::default()).unwrap()
    }

    fn keep(&self, sentence: &str, parse: usize) -> tulpe::Keeping {
        let mut parser = self.parser();
        let analysis = parser.parse(sentence);
        parser.keep(&analysis, parse).unwrap()
    }

    fn faults(&self) -> Vec<Option<String>> {
        let verdicts = test_kept(&self.grammar, Options::default()).unwrap();
        verdicts.into_iter().map(|verdict| verdict.fault).collect()
    }

    fn kept(&self) -> String {
        fs::read_to_string(self.folder.path().join("kept")).unwrap()
    }

    fn set_kept(&self, text: &str) {
        fs::write(self.folder.path().join("kept"), text).unwrap();
    }

    /// Checks that choices lead to each of some parses, and that keeping one singles it out. Gives the
    /// number of parses that had rivals.
    fn check(&self, options: &Options, sentence: &str) -> usize {
        let mut parser = Parser::new(&self.grammar, options.clone()).unwrap();
        let analysis = parser.parse(sentence);
        let count = analysis.count().to_u64().unwrap_or(u64::MAX) as usize;
        if count < 2 {
            return 0;
        }
        let indices = BTreeSet::from([0, 1, count.min(40) / 2, count.min(40) - 1]);
        for &index in &indices {
            let wanted = [describe(&analysis.parses_after(index).next().unwrap())];
            let mut facts = Vec::new();
            let mut narrowed = parser.narrowed(&analysis, &facts);
            while *narrowed.count() > 1.into() {
                let holds = |fact: &Fact| {
                    parser.holds(&analysis, index, std::slice::from_ref(fact)).unwrap()
                };
                let choices = parser.choices(&narrowed).unwrap();
                let choice = choices.into_iter().find(|choice| holds(&choice.fact));
                let choice = choice.unwrap_or_else(|| panic!("{sentence}: {wanted:?} {facts:?}"));
                facts.push(choice.fact);
                narrowed = parser.narrowed(&analysis, &facts);
                assert!(choice.count.is_infinite() || *narrowed.count() == choice.count);
            }
            assert_eq!(described(&narrowed), wanted, "{sentence}: {facts:?}");

            let keeping = parser.keep(&analysis, index).unwrap();
            assert_eq!(keeping.is_first, index == 0, "{}", self.kept());
            assert_eq!(keeping.has_replaced, index > 0, "{}", self.kept());
            let facts = parser.kept_facts(&analysis).unwrap().unwrap();
            assert_eq!(described(&parser.narrowed(&analysis, &facts)), wanted, "{}", self.kept());
        }
        self.set_kept("");
        indices.len()
    }
}

fn check_random(seeds: std::ops::Range<u64>, options: &Options, xml: impl Fn(u64) -> String) {
    let mut total = 0;
    for seed in seeds {
        let project = Project::new(&xml(seed));
        let mut checked = 0;
        for sentence in random::sentences(4) {
            if checked < 8 && Parser::new(&project.grammar, options.clone()).is_ok() {
                checked += project.check(options, &sentence);
            }
        }
        total += checked;
    }
    assert!(total > 30, "{total}");
}

fn under(formalism: Formalism) -> Options {
    options(|options| {
        options.formalism = Some(formalism);
        options.intersective = vec!["t2".to_owned()];
        options.unrestricted = vec!["t3".to_owned(), "t4".to_owned()];
    })
}

#[test]
fn any_parse_with_tuples_and_stacks_can_be_singled_out() {
    for anchored in [true, false] {
        let recipe = Recipe { anchored, ..Recipe::TRIPLES };
        check_random(0..60, &under(Formalism::TtMctag), |seed| {
            random::grammar(seed, recipe).to_xml()
        });
    }
}

#[test]
fn any_parse_with_other_sets_can_be_singled_out() {
    let recipe = Recipe { initial_members: true, ..Recipe::PAIRS };
    for formalism in [Formalism::TlMctag, Formalism::DelayedTlMctag] {
        check_random(0..50, &under(formalism), |seed| random::grammar(seed, recipe).to_xml());
    }
}

#[test]
fn any_parse_with_sisters_and_wrapping_can_be_singled_out() {
    let recipe = wrapping::random::Recipe { d_edges: true, feet: true, features: &[] };
    let options = options(|options| options.formalism = Some(Formalism::Twg));
    check_random(0..60, &options, |seed| wrapping::random::grammar(seed, recipe).to_xml());
}

#[test]
fn entries_cuts_and_trees_without_a_word_can_be_singled_out() {
    let scrambling = "tree name: np+  word Kim, Lee, Al: name  tree end: s { v+ }  word go: end
        set { head verb: s { s* v+ }  tree subject: s { np! s* } }  word let: verb";
    for (grammar, sentence) in [
        (scrambling, "Kim Lee Al go let let let"),
        ("tree t: s { v+ } word go: t [n=sg] | t [n=pl] | t [n=pl, p=[]] | t", "go"),
        ("tree t: s { v+ } frame F: { [<a>] } frame F: { [<b>] } word go: t meaning F", "go"),
        ("tree t: s { v+ } tree t: s { v+ } word go: t", "go"),
        ("tree t: s { a$ b$ } tree u: s { \"a b\"$ } tree v: s { A$ b$ }", "A b"),
        ("tree t: s { a$ } tree e: s { s* } tree f: s { x! s* } tree x: x { ε }", "a"),
        ("tree t: s { x { a$ } } tree e in E: x { x* } family E unrestricted", "a"),
        (
            "tree t: s { a$ } tree x: x { b$ }
             set { head h: s { s* } tree argument: s { x! s* } }",
            "b b b a",
        ),
    ] {
        let options = Options { max_pending: Some(3), ..Options::default() };
        assert!(Project::new(grammar).check(&options, sentence) > 1, "{grammar}");
    }
}

#[test]
fn a_choice_keeps_just_the_parses_that_it_holds_of() {
    let head = |parse: &Parse, word: usize| {
        let nodes: Vec<_> = parse.derivation.with_parents().collect();
        let mut at = nodes.iter().position(|(node, _)| node.word == Some(word))?;
        let attachment = |at: usize| nodes[at].0.attachment.as_ref();
        let adjoins = |at| attachment(at).is_some_and(|how| how.composition.to_string() == "adj");
        loop {
            let Some(parent) = nodes[at].1 else { return Some(0) };
            if attachment(at)?.address != "0" || !adjoins(at) || !adjoins(parent) {
                return nodes[parent].0.word;
            }
            at = parent;
        }
    };
    let mut total = 0;
    for (seed, anchored) in (0..80).zip([true, false].into_iter().cycle()) {
        let grammar = load(&random::grammar(seed, Recipe { anchored, ..Recipe::TAG }));
        let mut parser = Parser::new(&grammar, options(|_| {})).unwrap();
        for sentence in random::sentences(4) {
            let analysis = parser.parse(&sentence);
            for choice in parser.choices(&analysis).unwrap() {
                let word = choice.fact.word() as usize;
                let holds = |parse: &Parse| {
                    let own = parse.derivation.values().find(|node| node.word == Some(word));
                    match &choice.fact {
                        Fact::Tree { tree, .. } => Some(own.is_some_and(|own| own.tree == *tree)),
                        Fact::Terminal { .. } => Some(own.is_none()),
                        Fact::Head { head: to, .. } => {
                            Some(head(parse, word) == Some(*to as usize))
                        }
                        _ => None,
                    }
                };
                let holding = analysis.parses().filter(|parse| holds(parse) == Some(true));
                let mut expected: Vec<_> = holding.map(|parse| describe(&parse)).collect();
                if holds(&analysis.parses().next().unwrap()).is_some() {
                    expected.sort();
                    assert_eq!(choice.count.to_u64(), Some(expected.len() as u64), "seed {seed}");
                    assert_eq!(described(&parser.narrowed(&analysis, &[choice.fact])), expected);
                    total += 1;
                }
            }
        }
    }
    assert!(total > 500, "{total}");
}

#[test]
fn modifiers_of_one_word_are_all_attached_to_it() {
    let mut parser = Parser::new(&Grammar::open("english").unwrap(), Options::default()).unwrap();
    let analysis = parser.parse("John sees the man in the park with a telescope");
    let heads =
        parser.choices(&analysis).unwrap().into_iter().filter_map(|choice| match choice.fact {
            Fact::Head { word: 8, head } => Some((head, choice.count.to_u64()?)),
            _ => None,
        });
    assert_eq!(Vec::from_iter(heads), [(2, 2), (4, 1), (7, 2)]);
}

const SEEING: &str = "
    tree name: np [[idx=?X]] { pn+ } interface [idx=?X]
    set {
      head verb: s { v+ } semantics { see(?X, ?Y) }
      tree subject: s { np! [idx=?X]  s* }
      tree object: s { np! [idx=?Y]  s* }
    }
    word Kim: name meaning [idx=kim]  word Lee: name meaning [idx=lee]
    word sieht: verb [num=sg]";

#[test]
fn a_kept_parse_outlives_edits_that_do_not_touch_it() {
    let project = Project::new(SEEING);
    project.keep("Kim Lee sieht", 0);
    let others = "tree early: s { x+ }  word zzz, kim, \"Kim Lee\": early [b=c, a=d]";
    let grown = format!("{others} {}", SEEING.replace("[num=sg]", "[num=sg, pers=3]"));
    let project = project.edited(&grown);
    assert_eq!(project.faults(), [None]);

    let project = project.edited(&SEEING.replace("num=sg", "num=pl"));
    let fault = project.faults().remove(0).unwrap();
    assert!(fault.ends_with("\"sieht\" (3) has the entry `sieht num=sg`"), "{fault}");
}

#[test]
fn a_parse_is_tested_under_the_settings_that_it_was_kept_with() {
    let project = Project::new(SEEING);
    let options = Options {
        axiom: Some("np".to_owned()),
        tokenizer: Tokenizer::Whitespace,
        max_pending: Some(4),
        ..Options::default()
    };
    let mut parser = Parser::new(&project.grammar, options).unwrap();
    let analysis = parser.parse("Kim");
    parser.keep(&analysis, 0).unwrap();
    let block = "sentence Kim\naxiom np\nk 4\ntokenizer whitespace\n1\tKim\tname\t0\troot\tKim meaning.idx=kim";
    assert_eq!(project.kept(), format!("tulpe treebank 2\n\n{block}\n"));
    assert_eq!(project.faults(), [None]);
}

#[test]
fn keeping_migrates_a_file_and_leaves_its_comments_in_place() {
    let project = Project::new(&format!("{SEEING} word \"New York\": name"));
    project.set_kept(
        "tulpe treebank 1\n# Mine.\n\nsentence New York Lee sieht\n1 New York name 3\n# The verb.\n\
         3\tsieht\t_\t0\n# After.\n\nsentence Kim Lee sieht\n1\tKim\tname\t3\n# Who?\n2\tLee\tname\t3\n# End.\n",
    );
    assert_eq!(project.faults(), [None, None]);
    assert!(!project.keep("Kim  Lee sieht", 0).has_replaced);
    let kept = project.kept();
    let outline: Vec<_> = kept.lines().map(|line| line.split('\t').next().unwrap()).collect();
    let expected = "tulpe treebank 2|# Mine.||sentence New York Lee sieht|1|# The verb.|3|# After.||\
                    sentence Kim Lee sieht|1|# Who?|2|3|3+|3+|# End.";
    assert_eq!(outline.join("|"), expected);
    assert!(kept.contains("1\t\"New York\"\tname\t3\t_\t_\n"), "{kept}");
    assert_eq!(project.faults(), [None, None]);
}

#[test]
fn writers_that_keep_at_once_lose_nothing() {
    let words: Vec<_> = (0..48).map(|number| format!("w{number}")).collect();
    let project = Project::new(&format!("tree t: s {{ v+ }} word {}: t", words.join(", ")));
    std::thread::scope(|scope| {
        for share in words.chunks(8) {
            scope.spawn(|| share.iter().for_each(|word| _ = project.keep(word, 0)));
        }
    });
    assert_eq!(project.faults(), vec![None; words.len()]);
}

#[test]
fn an_old_analysis_can_be_kept_and_written_but_a_guess_cannot_be_kept() {
    let project = Project::new(SEEING);
    let options = Options {
        timeout: Some(std::time::Duration::from_secs(1)),
        robust: true,
        ..Options::default()
    };
    let mut parser = Parser::new(&project.grammar, options).unwrap();
    let [old, guessed] = ["Kim Lee sieht", "Kim Zoe sieht"].map(|sentence| parser.parse(sentence));
    std::thread::sleep(std::time::Duration::from_millis(1100));
    assert_eq!(tulpe::Writer::default().write(&old, &mut Vec::new()).unwrap(), None);
    assert_eq!(parser.keep(&old, 0).unwrap().sentences, 1);
    assert!(parser.keep(&guessed, 0).unwrap_err().message.contains("only an exact parse"));
}
