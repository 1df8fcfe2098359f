//! Files as other tools, and earlier versions of XMG, have written them.

use std::io::Write;

use tulpe::{Converter, Format, Grammar, Notation, Options, Parser, Sources};
use tulpe_tests::{load_file, load_files, semantics, written};

fn count(grammar: &Grammar, sentence: &str) -> String {
    Parser::new(grammar, Options::default()).unwrap().parse(sentence).count().to_string()
}

fn probabilities(grammar: &Grammar, sentence: &str) -> Vec<String> {
    let analysis = Parser::new(grammar, Options::default()).unwrap().parse(sentence);
    analysis.parses().map(|parse| format!("{:.4}", parse.log_prob.unwrap().exp())).collect()
}

fn warnings(grammar: &Grammar) -> Vec<&str> {
    grammar.warnings().iter().map(|warning| warning.message.as_str()).collect()
}

fn node(kind: &str, category: &str, features: &str, children: &str) -> String {
    let category = format!("<f name='cat'><sym value='{category}'/></f>");
    format!("<node type='{kind}'><narg><fs>{category}{features}</fs></narg>{children}</node>")
}

/// An entry without a name, whose tree is `s` over the word `hi` and more.
fn entry(features: &str, children: &str, rest: &str) -> String {
    let tree = node("std", "s", features, &(node("lex", "hi", "", "") + children));
    format!("<entry><family>f</family><tree>{tree}</tree>{rest}</entry>")
}

fn xml(content: &str) -> Grammar {
    load_file(format!("<grammar>{content}</grammar>")).unwrap()
}

#[test]
fn nameless_entries_go_by_their_family_also_in_a_subgrammar() {
    let grammar = xml(&format!("<subgrammar id='a'>{0}{0}</subgrammar>", entry("", "", "")));
    let analysis = Parser::new(&grammar, Options::default()).unwrap().parse("hi");
    assert_eq!(tulpe_tests::derivations(&analysis), ["f@1", "f_2@1"]);
    assert_eq!(warnings(&grammar), [""; 0]);
}

#[test]
fn flex_and_value_give_a_word() {
    let leaves = node("flex", "there", "", "") + "<node type='lex' value='you'/>";
    assert_eq!(count(&xml(&entry("", &leaves, "")), "hi there you"), "1");
}

#[test]
fn a_variable_may_be_written_as_a_value_and_a_constant_as_a_variable() {
    let features = "<f name='a'><vAlt coref='@M'><sym value='x'/><sym value='y'/></vAlt></f>";
    let literal = "<semantics><literal><predicate><sym varname='p'/></predicate>\
        <arg><sym value='@M'/></arg><arg><sym value='@home'/></arg><arg><sym varname='kim'/></arg>\
        </literal></semantics>";
    let meaning = |features: &str| {
        let grammar = xml(&entry(features, "", literal));
        let analysis = Parser::new(&grammar, Options::default()).unwrap().parse("hi");
        semantics(&analysis.parses().next().unwrap())
    };
    assert_eq!(meaning(features), "p(#1(x|y),@home,kim)");
    let named_freely = format!("{features}<f name='b'><sym varname='kim'/></f>");
    assert_eq!(meaning(&named_freely), "x1(#1(x|y),@home,x2)");
}

#[test]
fn a_frame_may_have_its_type_as_an_attribute() {
    for types in ["act event", "[act-event]", "[act, event]"] {
        let grammar =
            xml(&entry("", "", &format!("<frame><fs coref='@E' type='{types}'/></frame>")));
        let analysis = Parser::new(&grammar, Options::default()).unwrap().parse("hi");
        assert!(written(&analysis, Format::Json).contains(r#""types":["act","event"]"#), "{types}");
    }
}

#[test]
fn what_is_not_understood_gets_a_warning() {
    for (content, expected) in [
        (entry("", &node("odd", "x", "", ""), ""), "<node type=\"odd\"> is not known"),
        (entry("", "<node colour='red'/>", ""), "the attribute colour of <node>"),
        (entry("", "<node mark='subst'/>", ""), "<node mark=\"subst\"> is not known"),
        (entry("<neg><f name='a'/></neg>", "", ""), "<neg> means nothing here"),
        (entry("<f name='a'>sg</f>", "", ""), "the text `sg`"),
        (entry("<f name='a'><sym value='1'/><sym value='2'/></f>", "", ""), "only one value"),
        (entry("", "", "") + "&more;", "the entity `&more;`"),
        (entry("", "", "<family>g</family>"), "second <family>"),
    ] {
        let grammar = xml(&content);
        assert!(matches!(warnings(&grammar)[..], [only] if only.contains(expected)), "{content}");
    }
    let rcg = load_file(
        "<rcg><clause><pred name='S' negated='y'><range type='eps'/></pred></clause></rcg>",
    );
    assert!(warnings(&rcg.unwrap())[0].contains("attribute negated"));
}

#[test]
fn every_form_of_type_constraint_is_read_or_named() {
    let frames = b"tree t: s { hi$ } frame { [<a> f=[<b>]] }";
    let with = |types: &str| {
        let types = format!("<type_info>{types}</type_info>");
        load_files(&[("g.tag", frames), ("more.mac", types.as_bytes())]).unwrap()
    };
    let of = |name: &str| format!("<ctype><type val='{name}'/></ctype>");
    let rule = |kind: &str, when: &str, then: &str| {
        format!(
            "<type_to_attr_constraint type='{kind}'><antecedent>{when}</antecedent>\
             <consequent>{then}</consequent></type_to_attr_constraint>"
        )
    };
    let path = "<path><attr val='f'/></path>";
    let no_c = rule("implies", &of("c"), &of("false"));
    for (other, expected) in [
        (rule("implies", &of("a"), &format!("{path}{}", of("c"))), "0"),
        (rule("implies", &of("c"), &of("a")), "1"),
        (rule("is_equivalent", &of("c"), &of("a")), "0"),
    ] {
        let grammar = with(&format!("<type_constraints>{no_c}{other}</type_constraints>"));
        assert_eq!((&*count(&grammar, "hi"), warnings(&grammar).len()), (expected, 0), "{other}");
    }
    let old =
        "<constraints><constraint>f-_1, <constraint>g-_2</constraint></constraint></constraints>";
    let grammar = with(&format!(
        "<hierarchy><entry>{}{old}</entry><entry>{}{old}</entry></hierarchy>",
        of("a"),
        of("b")
    ));
    assert_eq!(count(&grammar, "hi"), "1");
    assert!(matches!(warnings(&grammar)[..], [only] if only.contains("(2 in all)")));
}

#[test]
fn disco_dop_adds_up_repeated_rules_and_may_be_gzipped() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("g.rules.gz", "TOP\tN\t0\t2\nTOP\tV\t0\t0x1.8p+1\nTOP\tN\t0\t4/2\nTOP\tA\t0\t0\n"),
        ("g.lex.gz", "#\tN 2\nNew York\tN\t1\tV 1\nNew York\tN 1\n"),
    ] {
        let file = std::fs::File::create(folder.path().join(name)).unwrap();
        let mut encoder = flate2::write::GzEncoder::new(file, flate2::Compression::fast());
        encoder.write_all(text.as_bytes()).unwrap();
    }
    let grammar = Grammar::open(folder.path().join("g.rules.gz")).unwrap();
    let error = Parser::new(&grammar, Options::default()).unwrap_err();
    assert!(error.message.ends_with("others are: TOP"), "{error}");
    let options = Options { axiom: Some("TOP".to_owned()), ..Options::default() };
    let analysis = Parser::new(&grammar, options).unwrap().parse("New York");
    let weights = analysis.parses().map(|parse| (parse.log_prob.unwrap().exp() * 7.0).round());
    assert_eq!(Vec::from_iter(weights), [3.0, 2.0]);
}

#[test]
fn bitpar_weighted_mcfg_and_nltk_have_their_weights() {
    let bitpar = load_files(&[("g.rules", b"3 ROOT N N N\n1 ROOT N\n"), ("g.lex", b"a\tN 1\n")]);
    assert_eq!(probabilities(&bitpar.unwrap(), "a a a"), ["0.7500"]);
    let mcfg = "1 / 1 S --> A A [0,0;1,0]\n1/4 A --> \" \"\n0.75 A --> \"a\"\n";
    assert_eq!(probabilities(&load_file(mcfg).unwrap(), "a"), ["0.1875"; 2]);
    let pcfg = "# a comment\nT -> S 'New York' [1.0]\nS -> \"a\" S [0.4] | \\\n [0.6] # empty\n";
    assert_eq!(probabilities(&load_file(pcfg).unwrap(), "a New York"), ["0.2400"]);
}

#[test]
fn a_textbook_cfg_has_notation_and_tulipas_has_none() {
    let textbook = load_file("E → T E'\nE' → + T E'\n   | ε\nT→id|( E )\n").unwrap();
    assert_eq!(["id + ( id )", "id |"].map(|sentence| count(&textbook, sentence)), ["1", "0"]);
    assert_eq!(count(&load_file("<s> ::= a <s> | b").unwrap(), "a b"), "1");
    assert_eq!(count(&load_file("%start B\nA -> 'a'\nB -> A A").unwrap(), "a a"), "1");
    assert_eq!(count(&load_file("# nonterm S\nS -> a | b").unwrap(), "a | b"), "1");
    assert!(load_file("S[sem=<f(x)>] -> 'a'").unwrap_err().contains("feature grammar"));
}

#[test]
fn a_word_goes_under_each_anchor_of_tulipac() {
    let grammar =
        load_file("tree i: S { M+ }\ntree w: S { L+ S* R+ }\nword o: i\nword x: w\nword y: w");
    let grammar = grammar.unwrap();
    assert_eq!(["x y o y x", "x o y"].map(|sentence| count(&grammar, sentence)), ["1", "0"]);
}

fn with_file<T>(content: impl AsRef<[u8]>, work: impl FnOnce(Sources) -> T) -> T {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, content).unwrap();
    work(Sources::new(file.path()))
}

#[test]
fn obligatory_adjunction_is_met_by_a_stack_after_converting_to_xml() {
    let text = "tree i: s { a$ }  tree must in M: s @OA { b$ s* }  tree free in M: s { c$ s* }";
    let counts = |grammar: &Grammar| {
        let options = Options { unrestricted: vec!["M".to_owned()], ..Options::default() };
        let mut parser = Parser::new(grammar, options).unwrap();
        ["c b a", "b a"].map(|sentence| parser.parse(sentence).count().to_string())
    };
    let folder = with_file(text, |sources| tulpe_tests::converted(&sources, Notation::Xml));
    assert_eq!(counts(&Grammar::open(folder.path()).unwrap()), ["1", "0"]);
}

#[test]
fn converting_warns_where_xml_may_change_a_count() {
    let losses = |text: &str| {
        with_file(text, |sources| {
            [Notation::Xml, Notation::Text].map(|notation| {
                Converter::new(&sources, Options::default(), notation).unwrap().warnings().len()
            })
        })
    };
    assert_eq!(losses("tree i: s @OA { a$ }\ntree m: s { b$ s* }"), [0, 0]);
    assert_eq!(losses("tree i: s @OA { a$ }\ntree m: s [] [?F] { b$ s* [?F] }"), [1, 0]);
    assert_eq!(losses("tree i: s { a+ a+ }\nword a: i"), [1, 0]);
}

#[test]
fn trees_without_their_lexicon_are_checked_and_converted_as_written() {
    with_file("tree t: s { \"l’\"$ v+ }", |sources| {
        assert!(Grammar::load(&sources).unwrap_err().message.contains("need lemmas"));
        let problems = tulpe::check(&sources, Options::default());
        assert_eq!(
            Vec::from_iter(problems.all().iter().map(|problem| problem.kind.clone())),
            ["no-lexicon"]
        );
        let converter = Converter::new(&sources, Options::default(), Notation::Xml).unwrap();
        assert_eq!(converter.files(), ["grammar.xml", "tulpe.toml"]);
        let mut xml = Vec::new();
        converter.write(None, &mut xml).unwrap();
        assert!(String::from_utf8(xml).unwrap().contains("\"l’\""));
    });
}

#[test]
fn a_format_can_be_named() {
    with_file("(* -> a | b\n", |mut sources| {
        assert!(Grammar::load(&sources).is_err());
        sources.read_as = vec!["cfg".to_owned()];
        assert_eq!(count(&Grammar::load(&sources).unwrap(), "b"), "1");
        sources.read_as = vec!["lemmas=cfg".to_owned()];
        assert!(Grammar::load(&sources).unwrap_err().message.contains("lexconverter"));
    });
}

#[test]
fn a_file_is_not_rewritten_before_its_syntax_is_read() {
    let files: [(&str, &[u8]); 4] = [
        ("tulpe.toml", "version = 1\ngrammar = 'l’eau.tag'\nmorphs = 'm.mph'".as_bytes()),
        ("l’eau.tag", "tree t: s { n+ }\nword 'l’': t\nlemma x (n): t".as_bytes()),
        ("l'eau.tag", b"not this one"),
        ("m.mph", "10\u{a0}000 x [pos = n;]\nNew York\tx\t[pos = n;]".as_bytes()),
    ];
    let grammar = load_files(&files).unwrap();
    assert_eq!(["l'", "10 000", "New York"].map(|sentence| count(&grammar, sentence)), ["1"; 3]);
}

#[test]
fn other_encodings_are_detected_with_a_warning_or_named() {
    let cp1251 = b"tree t: s { \xcc\xe0\xf8\xe0$ \xf1\xef\xe8\xf2$ \xe4\xee\xec\xe0$ }";
    let grammar = load_file(cp1251).unwrap();
    assert_eq!(count(&grammar, "Маша спит дома"), "1");
    assert!(warnings(&grammar)[0].contains("windows-1251"));
    let manifest = b"version = 1\ngrammar = 'g.tag'\nlemmas = 'l.tag'\nencoding = 'latin2'";
    let files: [(&str, &[u8]); 3] = [
        ("tulpe.toml", manifest),
        ("g.tag", b"tree t: s { \xe8aj$ v+ }"),
        ("l.tag", "word vře: t".as_bytes()),
    ];
    let grammar = load_files(&files).unwrap();
    assert_eq!((&*count(&grammar, "čaj vře"), warnings(&grammar).len()), ("1", 0));
}

#[test]
fn a_problem_is_marked_where_it_is_written() {
    let features = |name: &str| format!("<f name='{name}'><sym value='é'/></f>");
    let leaves: String =
        ["number", "number", "numbre"].map(|name| node("subst", "s", &features(name), "")).concat();
    let text = format!("<grammar><!-- numbre -->\n{}</grammar>", entry("", &leaves, ""));
    let column = text.lines().nth(1).unwrap().split("numbre").next().unwrap().chars().count() + 1;
    let problems = with_file(&text, |sources| tulpe::check(&sources, Options::default()));
    let problem = problems.all().iter().find(|problem| problem.kind == "rare-feature").unwrap();
    assert_eq!((problem.line, problem.column), (Some(2), Some(column as u32)));
    let (snippet, mark) = problems.snippet(problem).unwrap();
    assert_eq!(&snippet[mark], "numbre");
}
