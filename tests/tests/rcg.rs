//! RCG as a formalism of its own: its formats, its meaning and its errors.

use tulpe::{Analysis, Format, Parser};
use tulpe_tests::{load_file, load_files, options, written};

fn parser(text: &str) -> Parser {
    Parser::new(&load_file(text).unwrap(), options(|_| {})).unwrap()
}

fn counts<const N: usize>(text: &str, sentences: [&str; N]) -> [String; N] {
    let mut parser = parser(text);
    sentences.map(|sentence| parser.parse(sentence).count().to_string())
}

fn weights(analysis: &Analysis, limit: usize) -> Vec<f64> {
    analysis
        .parses()
        .take(limit)
        .map(|parse| (parse.log_prob.unwrap().exp() * 1e6).round() / 1e6)
        .collect()
}

#[test]
fn every_dialect_says_a_n_b_n() {
    let [a, b] = ["a", "b"].map(|word| format!("<range type='const' content='{word}'/>"));
    let x = "<range type='var' content='X'/>";
    let input_xml = format!(
        "<rcg><clause><pred name='T' isstart='y'><range type='seq'>{a}{x}{b}</range></pred><pred name='T'>{x}</pred></clause>\
         <clause><pred name='T'><range type='eps'/></pred></clause></rcg>"
    );
    for text in [
        "% ours\nstart <the start>\n<the start>(a X \"b\") → <the start>(X)  # comment\n<the start>()\n",
        "% TuLiPA's\n# start T\nT([a][_X][b]) --> T([_X])\nT([Eps]) --> [Eps]\nT([eps]) -->\n",
        "# nonterm T\n# start T\nT -> a T b\nT ->\n",
        "(* an\nMCFG *)\nS --> P [0,1;0,0]\nP --> A B P [2,0;1,0][0,0;2,1] (* swapped *)\nP --> E [0,0][]\nA --> \"a\"\nB --> \"b\"\nE --> \"\"\n",
        &input_xml,
    ] {
        assert_eq!(counts(text, ["", "a a b b", "a b b", "b a"]), ["1", "1", "0", "0"], "{text}");
        let rcg = parser(text).rcg(None).unwrap();
        let mut xml = Vec::new();
        rcg.write_xml(&mut xml).unwrap();
        for export in [rcg.to_string(), String::from_utf8(xml).unwrap()] {
            assert_eq!(counts(&export, ["", "a a b b", "a b b"]), ["1", "1", "0"], "{export}");
        }
    }
}

#[test]
fn an_mcfg_may_drop_and_copy_components() {
    let words = "P --> A B [0,0][1,0]\nA --> \"a\"\nB --> \"b\"\nB --> \"c\"\n";
    assert_eq!(counts(&format!("S --> P [0,0]\n{words}"), ["a", "a b"]), ["2", "0"]);
    assert_eq!(counts(&format!("S --> A P [0,0]\n{words}"), ["a"]), ["2"]);
    assert_eq!(counts(&format!("S --> P [0,1;0,0;0,1]\n{words}"), ["b a b", "b a c"]), ["1", "0"]);
}

#[test]
fn disco_dop_weights_are_normalised() {
    let rules = b"ROOT\tP_2\tB\t010\t3\nROOT\tA\t0\t1\nP_2\tA\tA\t0,1\t1/2\nP_2\tB\tB\t0,1\t3/4\n";
    let grammar = load_files(&[("rules", rules), ("lexicon", b"a\tA 1\tB 2\nb\tB 2\n")]).unwrap();
    let analysis = Parser::new(&grammar, options(|_| {})).unwrap().parse("a b a");
    // The two rules of P_2 have 0.4 and 0.6, but only if their fractions are read as such.
    assert_eq!(weights(&analysis, 9), [0.15, 0.05625]);
    assert!(
        written(&analysis, Format::Bracket).starts_with("(ROOT (P_2 (A 0=a) (A 2=a)) (B 1=b))\n")
    );
}

#[test]
fn the_best_parses_come_first_also_on_a_cycle() {
    let analysis = parser("S(X) -> S(X) [0.5]\nS(a) -> [0.2]\nS(X) -> A(X) [0.3]\nA(a)").parse("a");
    assert_eq!(weights(&analysis, 5), [0.3, 0.2, 0.15, 0.1, 0.075]);
    let many =
        parser("S(X Y) -> S(X) S(Y) [0.9]\nS(a) [0.9]\nS(a a) [0.5]").parse(&"a ".repeat(60));
    assert!((many.parses().next().unwrap().log_prob.unwrap() - 119.0 * 0.9f64.ln()).abs() < 1e-9);
}

#[test]
fn variables_are_ranges_not_strings() {
    assert_eq!(counts("S(X X) -> ε", ["", "a a"]), ["1", "0"]);
    assert_eq!(counts("S(X Y) -> eq(X, Y)", ["x y x y", "x y"]), ["1", "0"]);
    assert_eq!(counts("S(X Y) -> ε", ["a b c"]), ["1"]);
    assert_eq!(counts("S(X Y) -> T(X Y) T(Y)\nT(Z) -> ε", ["a", "a b"]), ["2", "3"]);
    assert_eq!(counts("S(X) -> T(a)\nT(Z) -> ε", ["a b a", "b"]), ["2", "0"]);
}

#[test]
fn a_parse_shows_the_clauses_as_they_are_written() {
    let analysis = parser("S(X c Y Z) -> B(Z, X) E(Y)\nB(b, a)\nE(ε)").parse("a c b");
    let line: serde_json::Value = serde_json::from_str(&written(&analysis, Format::Json)).unwrap();
    let root = &line["parses"][0]["derivation"];
    assert_eq!(root["tree"], "S(X \"c\" Y Z) -> B(Z, X) E(Y)");
    let calls: Vec<_> = root["children"]
        .as_array()
        .unwrap()
        .iter()
        .map(|call| format!("{} {}", call["clause"], call["ranges"]))
        .collect();
    assert_eq!(calls, ["2 [[2,3],[0,1]]", "3 [[2,2]]"]);
    let forest = written(&analysis, Format::RcgForestText);
    assert!(forest.starts_with("% a c b\nS(0-3) -> B(2-3, 0-1) E(ε)  % clause 1\n"), "{forest}");
}

#[test]
fn errors_have_line_and_column() {
    for (text, expected) in [
        ("S(X) -> A(X)\nA(X, Y) -> ε", "FILE:2:1: `A` has 2 arguments here, but 1 on line 1"),
        (
            "S([_X]) --> A([_X])\nA([_X],[_Y]) -->",
            "FILE:2:1: `A` has 2 arguments here, but 1 on line 1",
        ),
        ("S(X) -> S(X Y)", "FILE:1:13: the variable `Y` is unbound: it is not on the left side"),
        ("S(X) -> S(X))", "FILE:1:13: expected a predicate, but found `)`"),
        ("S(X -> S(X)", "FILE:1:5: expected `,` or `)`, but found `-`"),
        ("S([a]]) --> [Eps]", "FILE:1:6: expected `[`, `,` or `)`, but found `]`"),
        ("S(\"a) -> ε", "FILE:1:3: this is not closed by `\"` on its line"),
        ("S(a) -> ε [2]", "FILE:1:12: expected a weight above 0 and at most 1"),
        ("S(X) -> len(X)", "FILE:1:9: `len` takes a number and a range, as in len(2, X)"),
        ("start T\nS(a) -> ε", "FILE:1:7: the start predicate `T` has no clause"),
        ("S --> A [0,1]\nA --> \"a\"", "FILE:1:10: this rule has no child 0 with a component 1"),
        (
            "<rcg>\n<clause><pred name='S'><range type='vra'/></pred></clause></rcg>",
            "FILE:2:24: the type of a <range> is var, const, eps or seq",
        ),
        (
            "S(X) -> A(X)\nA(X) -> !B(X)\nB(X) -> S(X)",
            "FILE:2:1: `A` depends on its own negation: A -> !B -> S -> A",
        ),
    ] {
        assert_eq!(load_file(text).unwrap_err(), expected);
    }
}

#[test]
fn the_best_few_are_those_of_the_whole_forest() {
    let shapes = [
        "A(X) -> B(X)",
        "A(X Y) -> B(X) C(Y)",
        "A(X Y Z) -> P(X, Z) B(Y)",
        "P(X, Y) -> B(X) C(Y)",
        "P(X Y, Z) -> B(X) P(Y, Z)",
        "A(a) -> ε",
        "A(b) -> ε",
        "A(ε) -> ε",
    ];
    let mut endless = 0;
    for seed in 0..60 {
        let mut random = fastrand::Rng::with_seed(seed);
        let clauses = (0..14).map(|number| {
            let shape =
                shapes[if number < 7 { number } else { random.usize(..shapes.len()) }].chars();
            let clause: String = shape
                .map(|letter| if "ABC".contains(letter) { random.char('S'..='T') } else { letter })
                .collect();
            format!("{clause} [{}]\n", random.f64().powi(3).max(0.001))
        });
        let grammar =
            load_file(format!("S(X) -> T(X) [0.5]\n{}", clauses.collect::<String>())).unwrap();
        let mut parsers = [None, Some(3)].map(|limit| {
            Parser::new(&grammar, options(|options| options.max_parses = limit)).unwrap()
        });
        for sentence in tulpe_tests::random::sentences(4) {
            let [whole, best] = parsers.each_mut().map(|parser| parser.parse(&sentence));
            let weights = |analysis: &Analysis| {
                analysis
                    .parses()
                    .take(3)
                    .map(|parse| format!("{:.6}", parse.log_prob.unwrap()))
                    .collect::<Vec<_>>()
            };
            assert_eq!(
                (whole.count(), weights(&whole)),
                (best.count(), weights(&best)),
                "seed {seed}, {sentence}"
            );
            endless += usize::from(best.count().is_infinite());
        }
    }
    assert!(endless > 300, "{endless}");
}

#[test]
fn an_unknown_word_gets_suggestions_from_the_clauses() {
    let grammar = load_file("S(apple) -> ε").unwrap();
    let analysis = Parser::new(&grammar, options(|_| {})).unwrap().parse("aple");
    assert_eq!(analysis.message().unwrap(), "unknown word `aple` (did you mean `apple`?)");
}

#[test]
fn the_used_clauses_are_those_of_the_parses() {
    let used = |grammar: &str, sentence: &str| {
        let mut parser = Parser::new(&load_file(grammar).unwrap(), options(|_| {})).unwrap();
        parser.used_clauses(&parser.tokenize(sentence)).map(|rcg| rcg.to_string())
    };
    let rcg = "start S\nB(b) -> ε\nA(a) -> ε\nA(b) -> ε\nS(X Y) -> A(X) B(Y)";
    let expected = "start S\nS(X Y) -> A(X) B(Y)\nA(\"a\") -> ε\nB(\"b\") -> ε\n";
    assert_eq!(used(rcg, "a b").unwrap(), expected);
    assert!(used(rcg, "b a").is_err());

    // Only the features tell which of the two arguments is which noun.
    let tuples = "
        set { head verb: s @NA { vp { v+ @NA } } tree nom: vp { np! [c=nom] vp* } tree acc: vp { np! [c=acc] vp* } }
        tree he: np @NA [c=nom] { n+ @NA }  tree him: np @NA [c=acc] { n+ @NA }
        word sees: verb  word he: he  word him: him | he";
    let heads = |sentence| {
        let text = used(tuples, sentence).unwrap();
        Vec::from_iter(text.lines().skip(1).map(|line| line.split_once('(').unwrap().0.to_owned()))
    };
    let heads = heads("him he sees");
    assert_eq!(heads[..3], ["s", "<verb@sees, {}>", "<adj, vp, {nom@sees acc@sees}>"]);
    assert!(heads.contains(&"<acc@sees, {acc@sees}>".to_owned()), "{heads:?}");
    assert!(!heads.contains(&"<nom@sees, {nom@sees}>".to_owned()), "{heads:?}");
    assert!(!heads.contains(&"<he@him, {}>".to_owned()), "{heads:?}");
    assert_eq!(heads.len(), 11, "{heads:?}");
}
