//! Grammars in the formats of the XTAG system.

use std::fs;
use std::path::Path;

use tempfile::TempDir;
use tulpe::{Grammar, Notation, Options, Parser, Sources, Suite};
use tulpe_tests::{converted, derivations, options, xtag};

fn toy() -> TempDir {
    xtag::unpacked(&xtag::bundle())
}

fn parses(grammar: &Grammar, sentence: &str) -> Vec<String> {
    derivations(&Parser::new(grammar, options(|_| {})).unwrap().parse(sentence))
}

fn edit(file: &Path, old: &str, new: &str) {
    let text = fs::read_to_string(file).unwrap();
    assert!(text.contains(old), "{old}");
    fs::write(file, text.replacen(old, new, 1)).unwrap();
}

/// Each sentence with its parses, or without any.
const SENTENCES: [(&str, &[&str]); 17] = [
    ("Kim sleeps", &["alphanx0V@2(1:alphaNXN@1)"]),
    // `INF` is also the plural of the present.
    ("dogs sleep", &["alphanx0V@2(1:alphaNXN@1)"]),
    ("dogs sleeps", &[]),
    // The start condition rules out the other moods.
    ("Kim sleep", &[]),
    ("sleeping", &[]),
    // Only a name is definite by default, and `a` is in the database alone.
    ("a dog sleeps", &["alphanx0V@3(1:alphaNXN@2(0:betaDnx@1))"]),
    ("a Kim sleeps", &[]),
    // A node that a tree lacks still links two others.
    ("old dogs sleeps", &[]),
    ("older dogs sleep", &["alphanx0V@3(1:alphaNXN@2(1:betaAn@1))"]),
    // A coanchor is inflected.
    ("Kim lets days by", &["alphanx0Vplby@2(1:alphaNXN@1)"]),
    ("Kim lets day by", &[]),
    // A template links two nodes.
    ("Kim but not dogs sleep", &["alphanx0V@5(1:alphaNXN@1(0:betanxCONJARBnx@2(4:alphaNXN@4)))"]),
    ("Kim but not dogs sleeps", &[]),
    ("Kim not dogs sleeps", &["alphanx0V@4(1:alphaNXN@1(0:betanxCONJARBnx-eps@2(4:alphaNXN@3)))"]),
    ("Kim not dogs sleep", &[]),
    // The empty preposition takes only a gerund.
    ("Kim sleeps sleeping", &["alphanx0V@2(1:alphaNXN@1 2:betavxPs-eps(2.2:alphaGnx0V-PRO@3))"]),
    ("Kim sleeps Kim sleeps", &[]),
];

#[test]
fn the_folder_the_listing_and_their_conversions_give_the_same_parses() {
    let folder = toy();
    let copies =
        [Notation::Text, Notation::Xml].map(|to| converted(&Sources::new(folder.path()), to));
    for path in [folder.path(), &folder.path().join("toy.gram"), copies[0].path(), copies[1].path()]
    {
        let grammar = Grammar::open(path).unwrap();
        for (sentence, expected) in SENTENCES {
            assert_eq!(parses(&grammar, sentence), expected, "{sentence} with {path:?}");
        }
    }
}

#[test]
fn a_plain_axiom_lifts_the_start_condition() {
    let grammar = Grammar::open(toy().path()).unwrap();
    let mut parser =
        Parser::new(&grammar, options(|options| options.axiom = Some("s".into()))).unwrap();
    assert_eq!(derivations(&parser.parse("sleeping")), ["alphaGnx0V-PRO@1"]);
}

#[test]
fn the_examples_are_its_suite() {
    let folder = toy();
    let grammar = Grammar::open(folder.path()).unwrap();
    assert_eq!(grammar.examples().len(), 2);
    assert!(Suite::of(&grammar).is_ok());
}

#[test]
fn the_full_morphology_is_read_even_if_it_comes_after_the_cache() {
    let (folder, cache) = (toy(), tempfile::tempdir().unwrap());
    // Only a large grammar is sure to be cached.
    let padding = format!("{}; Forms", "; padding\n".repeat(60_000));
    edit(&folder.path().join("syntax/templates.lex"), "; Forms", &padding);
    let mut sources = Sources::new(folder.path());
    sources.cache = Some(cache.path().to_owned());
    assert!(parses(&Grammar::load(&sources).unwrap(), "emus sleep").is_empty());
    assert_eq!(cache.path().read_dir().unwrap().count(), 1);

    let full = ";;; Forms\nemus \t\temu\tN 3pl\nemu's \t\temu\tN 3sg GEN\nhe's \t\the\tNVC 3sg\ndogs \t\tdog\tN 3pl\n";
    let file = folder.path().join("morphology/morph_english.flat");
    fs::write(&file, full).unwrap();
    let grammar = Grammar::load(&sources).unwrap();
    assert_eq!(parses(&grammar, "emus sleep").len(), 1);
    assert_eq!(parses(&grammar, "dogs sleep").len(), 1);
    assert!(parses(&grammar, "emu's sleeps").is_empty());
    assert!(grammar.warnings().iter().any(|warning| warning.message.contains("`NVC`")));

    let elsewhere = cache.path().join("words.flat");
    fs::rename(file, &elsewhere).unwrap();
    sources.morphs = Some(elsewhere);
    assert_eq!(parses(&Grammar::load(&sources).unwrap(), "emus sleep").len(), 1);
}

#[test]
fn slips_of_one_kind_are_one_warning() {
    let folder = toy();
    let entries = folder.path().join("syntax/entries.flat");
    edit(&entries, "#NP0_3rd", "#Nonesuch #Other");
    edit(&entries, "<<ENTRY>>sleep", "<<ENTRY>>leep");
    let grammar = Grammar::open(folder.path()).unwrap();
    let messages: Vec<_> = grammar.warnings().iter().map(|warning| &warning.message).collect();
    assert_eq!(messages.len(), 3, "{messages:?}");
    assert!(
        messages[1]
            .starts_with("there is no template `#Nonesuch`, so it has no effect (the first of 2")
    );
    assert_eq!(parses(&grammar, "Kim sleeps").len(), 1);
    let problems = tulpe::check(&Sources::new(folder.path()), Options::default());
    assert!(!problems.has_errors());
    assert!(problems.all().iter().any(|problem| problem.message.contains("`#Other`")));
}

#[test]
fn a_garbled_file_gets_its_line_and_cause() {
    for (file, old, new, line, cause) in [
        ("toy.gram", "\"lone\"", "\"alone\"", 5, "alone.trees"),
        ("toy.gram", ":family-files", ":famly-files", 6, "no section"),
        ("toy.gram", "<wh> =", "<wh>", 4, "not followed by `=`"),
        ("grammar/Tnx0V.trees", "NP_0:<agr>", "NP_0:<agr", 3, "not closed by `>`"),
        ("grammar/Tnx0V.trees", "VP.b:<agr>", "VP.x:<agr>", 4, "`.t` or `.b`"),
        ("grammar/Tnx0V.trees", "(\"VP\" . \"\")", "(\"VP\")", 6, "expected a node"),
        ("grammar/Tnx0V.trees", "\"NA\"", "\"SA\"", 8, "constraints"),
        ("syntax/entries.flat", "<<POS>>D", "", 3, "each word"),
        ("syntax/entries.flat", "<<TREES>>", "<<TRESS>>", 3, "no field"),
        ("syntax/templates.lex", "@3sg @3rd", "@3sg @4th", 3, "`@4th` is not defined"),
        ("morphology/forms.flat", "dog\tN 3pl", "dog N 3pl", 3, "a lemma and a part of speech"),
        ("syntax_morph.mapping", "V -> V", "V V", 2, "expected a line"),
    ] {
        let folder = toy();
        edit(&folder.path().join(file), old, new);
        let error = Grammar::open(folder.path()).unwrap_err();
        assert!(error.file.ends_with(file) && error.message.contains(cause), "{error}");
        assert_eq!(error.line, Some(line), "{error}");
    }
}

#[test]
fn a_file_that_is_cut_off_within_a_line_is_never_read_in_silence() {
    let folder = toy();
    for name in ["grammar/Tnx0V_pl.trees", "syntax/entries.flat", "morphology/forms.flat"] {
        let file = folder.path().join(name);
        let whole = fs::read(&file).unwrap();
        for length in (1..whole.len() - 1).step_by(7).filter(|&length| whole[length - 1] != b'\n') {
            fs::write(&file, &whole[..length]).unwrap();
            let complaints = match Grammar::open(folder.path()) {
                Ok(grammar) => grammar.warnings().to_vec(),
                Err(error) => vec![error],
            };
            let names_it =
                |said: &tulpe::Diagnostic| said.file.ends_with(name) && said.line.is_some();
            assert!(complaints.iter().any(names_it), "{name} cut at {length}");
        }
        fs::write(&file, whole).unwrap();
    }
}

#[test]
fn families_that_differ_only_in_case_find_their_own_files() {
    let folder = toy();
    let grammar = folder.path().join("grammar");
    edit(&folder.path().join("toy.gram"), "\"Tnx0V_pl\"", "\"Tnx0V_pl\" \"Tnx0VPL\"");
    edit(&grammar.join("Tnx0V_pl.trees"), "nx0Vplby", "nx0Vpl");
    fs::copy(grammar.join("Tnx0V_pl.trees"), grammar.join("Tnx0Vpl.trees")).unwrap();
    edit(&grammar.join("Tnx0V_pl.trees"), "nx0Vpl", "nx0VPL");
    let grammar = Grammar::open(folder.path()).unwrap();
    assert_eq!(parses(&grammar, "Kim lets days by"), ["alphanx0Vpl@2(1:alphaNXN@1)"]);
}

#[test]
fn one_file_of_it_points_to_the_folder() {
    let error = Grammar::open(toy().path().join("grammar/lone.trees")).unwrap_err();
    assert!(
        error.clone().advising(str::to_owned).message.contains("folder or .gram file"),
        "{error}"
    );
}

#[test]
fn a_morphology_may_have_spaces_and_a_blank_mapping() {
    let folder = toy();
    let forms = "Kim  Kim N 3sg\nsleeps  sleep V 3sg PRES\n";
    fs::write(folder.path().join("morphology/forms.flat"), forms).unwrap();
    fs::write(folder.path().join("syntax_morph.mapping"), " \n").unwrap();
    fs::write(folder.path().join("INSTALL"), "#!/bin/csh\nset target = here\n").unwrap();
    assert_eq!(parses(&Grammar::open(folder.path()).unwrap(), "Kim sleeps").len(), 1);
}
