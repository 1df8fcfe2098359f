//! Sentences as they come: several cuts, CoNLL-U in and out, and dependencies that are a tree.

use std::io::Cursor;

use serde_json::{Value, json};
use tulpe::{Analysis, Formalism, Format, Grammar, Options, Parser, Sentence, Suite};
use tulpe_sentence::{Corpus, Layout};
use tulpe_source::Input;
use tulpe_tests::{derivations, load_file, text_parser, written};

fn parser(text: &str) -> Parser {
    Parser::new(&load_file(text).unwrap(), Options::default()).unwrap()
}

fn english() -> Parser {
    Parser::new(&Grammar::open("english").unwrap(), Options::default()).unwrap()
}

fn first_of(parser: &mut Parser, text: &str, layout: Layout) -> Analysis {
    let mut corpus = Corpus::new(Input::new("in", Cursor::new(text.to_owned())), layout);
    parser.analyse(parser.cut(corpus.next().unwrap().unwrap()))
}

/// Rows of ID, FORM and HEAD.
fn block(rows: &str) -> String {
    let row = |row: &str| {
        let [id, form, head] = row.split(' ').collect::<Vec<_>>()[..] else { panic!("{row}") };
        format!("{id}\t{form}\tlemma\tUPOS\tXPOS\tA=B\t{head}\tgold\t_\tMisc=1\n")
    };
    rows.split('|').map(row).collect()
}

fn columns(analysis: &Analysis, wanted: &[usize]) -> String {
    let text = written(analysis, Format::Conllu);
    let rows = text.lines().filter(|line| line.contains('\t')).map(|line| {
        let fields: Vec<_> = line.split('\t').collect();
        wanted.iter().map(|&index| fields[index]).collect::<Vec<_>>().join(" ")
    });
    rows.collect::<Vec<_>>().join("|")
}

#[test]
fn all_cuts_at_once_have_the_parses_of_each_on_its_own() {
    let trees = "tree i: s { w+ }\ntree r: s { s* w+ }\ntree f: s { '日本'$ s* w+ }\n\
        set { head h: s { w+ s* } tree a: s { s! s* } }\n";
    let mut ambiguous = 0;
    for seed in 0..150 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut lexicon = "word 日: r\nword 本: i\n".to_owned();
        for _ in 0..5 {
            let form: String =
                (0..random.usize(1..4)).map(|_| ["日", "本"][random.usize(..2)]).collect();
            lexicon += &format!("word {form}: {}\n", ["i", "r", "f", "h"][random.usize(..4)]);
        }
        let text: String =
            (0..random.usize(4..7)).map(|_| ["日", "本"][random.usize(..2)]).collect();
        let grammar = load_file(format!("{trees}{lexicon}")).unwrap();
        let options = Options {
            formalism: Some([Formalism::TtMctag, Formalism::NsMctag][seed as usize % 2]),
            ..Options::default()
        };
        let mut parser = Parser::new(&grammar, options).unwrap();
        let whole = parser.parse(&text);
        let Some(lattice) = whole.sentence().ambiguous_lattice() else { continue };
        let each =
            lattice.cuts().map(|tokens| derivations(&parser.analyse(Sentence::new("", tokens))));
        let each: Vec<_> = each.filter(|parses| !parses.is_empty()).collect();
        let mut expected = each.concat();
        expected.sort();
        assert_eq!(derivations(&whole), expected, "seed {seed}");
        assert_eq!(whole.count().to_u64(), Some(expected.len() as u64), "seed {seed}");
        ambiguous += usize::from(each.len() > 1);
    }
    assert!(ambiguous > 15, "{ambiguous}");
}

#[test]
fn exponentially_many_cuts_are_counted() {
    let mut parser =
        parser("tree i: s @NA { w+ }\ntree r: s @NA { w+ s! }\nword 日: i | r\nword 日日: i | r");
    // The 101st Fibonacci number.
    assert_eq!(parser.parse(&"日".repeat(100)).count().to_string(), "573147844013817084101");
}

#[test]
fn the_cuts_of_an_rcg_come_best_first_with_their_tokens() {
    let mut parser = parser("S -> 'New' 'York' [0.7] | 'New York' [0.3]");
    let json: Value =
        serde_json::from_str(&written(&parser.parse("“New York”"), Format::Json)).unwrap();
    assert_eq!([&json["count"], &json["tokens"]], [&json!("2"), &json!(["New", "York"])]);
    assert_eq!(json["spans"], json!([[1, 4], [5, 9]]));
    assert_eq!(json["parses"][1]["tokens"], json!(["New York"]));
}

#[test]
fn conllu_comes_out_with_only_the_parsed_columns_changed() {
    let rows = block("1 “ 2|2 The 0|3-4 dogsleeps _|3 dog 2|4 sleeps 2|4.1 x _|5 . 2");
    let input = format!("# newdoc\n# sent_id = s1\n{rows}");
    let analysis = first_of(&mut english(), &input, Layout::Conllu);
    let output = written(&analysis, Format::Conllu);
    assert!(output.starts_with("# newdoc\n# sent_id = s1\n# parse = 1 of 1\n"), "{output}");
    let kept =
        "1 “|2 The|3-4 dogsleeps|3 dog|4 sleeps|4.1 x|5 .".replace('|', " lemma UPOS A=B Misc=1|");
    assert_eq!(columns(&analysis, &[0, 1, 2, 3, 5, 9]), kept + " lemma UPOS A=B Misc=1");
    assert_eq!(columns(&analysis, &[6]), "4|4|_|2|0|_|4");
    let json: Value = serde_json::from_str(&written(&analysis, Format::Json)).unwrap();
    assert_eq!([&json["id"], &json["line"]], [&json!("s1"), &json!(3)]);
}

#[test]
fn an_unparsed_block_gets_a_flat_tree_and_not_its_own() {
    let analysis = first_of(&mut english(), &block("1 Xyz 2|2 sleeps 0|3 . 2"), Layout::Conllu);
    assert_eq!(columns(&analysis, &[6, 7]), "0 root|1 dep|1 dep");
}

#[test]
fn the_words_of_a_block_need_not_be_the_tokens() {
    let mut parser = parser(
        "tree i: s { n! v+ }\ntree n: n+\ntree d: n { d+ n* }\nword 'New York': n\nword \"l'\": d\nword eau: n\nword dort: i",
    );
    let mut heads = |rows| columns(&first_of(&mut parser, &block(rows), Layout::Conllu), &[6, 7]);
    assert_eq!(heads("1 New _|2 York _|3 dort _"), "3 n|1 fixed|0 root");
    assert_eq!(heads("1 L'eau _|2 dort _"), "2 n|0 root");
}

#[test]
fn given_heads_survive_dropped_punctuation() {
    let count =
        |rows| first_of(&mut english(), &block(rows), Layout::ConlluWithHeads).count().to_string();
    assert_eq!(count("1 “ 2|2 The 4|3 dog 1|4 sleeps 0|5 . 4"), "1");
    assert_eq!(count("1 “ 4|2 The 4|3 dog 4|4 sleeps 0|5 . 4"), "0");
}

#[test]
fn from_a_line_the_forms_spell_the_text() {
    let analysis = english().parse("(7) “The dog sleeps...”");
    assert!(
        written(&analysis, Format::Conllu)
            .starts_with("# sent_id = 7\n# text = “The dog sleeps...”\n")
    );
    assert_eq!(
        columns(&analysis, &[1, 2, 6, 9]).replace("SpaceAfter=", ""),
        "“ “ 4 No|The the 4 _|dog dog 2 _|sleeps sleep 0 No|... ... 4 No|” ” 4 _"
    );
}

#[test]
fn cycles_and_several_roots_are_repaired_and_read_back() {
    for (grammar, sentence, expected) in [
        (
            "tree i: s { a$ }\nset { head h: x { b$ x* } tree t: s @NA { x { s* } } }",
            "b a",
            vec![2, 0],
        ),
        ("tree i: s { x! x! x! }\ntree a: x { a$ }", "a a a", vec![0, 1, 1]),
    ] {
        let mut parser =
            text_parser(grammar, |options| options.formalism = Some(Formalism::NsMctag));
        let analysis = parser.parse(sentence);
        let parse = analysis.parses().next().unwrap();
        assert_eq!(Vec::from_iter(parse.dependencies.iter().map(|token| token.head)), expected);
        let again =
            first_of(&mut parser, &written(&analysis, Format::Conllu), Layout::ConlluWithHeads);
        assert_eq!(derivations(&again), derivations(&analysis));
        let mut chain = analysis.sentence().clone();
        chain.heads = (0..chain.tokens.len()).map(Some).collect();
        assert!(parser.analyse(chain).count().is_zero());
    }
}

#[test]
fn a_suite_takes_examples_as_papers_set_them() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(
        &file,
        "(1) John sleeps.\n(2) a. *John sleep.\n∗John sleep.\nJohn thinks. Mary sleeps.",
    )
    .unwrap();
    let run = Suite::open(file.path())
        .unwrap()
        .run(&Grammar::open("english").unwrap(), &Options::default());
    let verdicts = run.as_ref().unwrap().verdicts().iter();
    let verdicts =
        verdicts.map(|line| (line.is_grammatical, line.fault.is_none(), line.warnings.len()));
    assert_eq!(
        Vec::from_iter(verdicts),
        [(true, true, 0), (false, true, 0), (false, true, 0), (true, false, 1)]
    );
}

const WILL: &str = "tree name: np { pn+ }  tree verb: s { np! v+ }  tree question: s { aux+ s* }
    word Kim, Will: name  word will, Can, can: question  word sleep: verb";

#[test]
fn a_name_does_not_hide_the_word_that_a_sentence_begins_with() {
    let mut parser = parser(WILL);
    for sentence in ["Will sleep", "Will Kim sleep", "Will Will sleep", "Can Kim sleep"] {
        assert_eq!(parser.parse(sentence).count().to_string(), "1", "{sentence}");
    }
    let rows = block("1 Will 3|2 Kim 3|3 sleep 0");
    let analysis = first_of(&mut parser, &rows, Layout::ConlluWithHeads);
    assert_eq!(columns(&analysis, &[1, 4, 6]), "Will aux 3|Kim pn 3|sleep v 0");

    let mut cfg = self::parser("S -> D N | A N\nD -> 'The' | 'the'\nA -> 'will'\nN -> 'Will'");
    for sentence in ["The Will", "Will Will"] {
        assert_eq!(cfg.parse(sentence).count().to_string(), "1", "{sentence}");
    }
}

#[test]
fn a_number_keeps_its_sign() {
    let mut parser = parser("tree number: s { num+ }  word \"<any-number>\": number");
    for number in ["-5", ".5", "−1,000.5"] {
        assert_eq!(parser.parse(&format!("({number}).")).sentence().tokens, [number]);
    }
}

#[test]
fn conllu_keeps_forms_and_further_columns_but_nothing_that_is_scored() {
    let row = |id: &str, form: &str| {
        format!("{id}\t{form}\t{form}\tX\tGOLD\t_\t0\tgold\t0:gold\t_\tB-PER\n")
    };
    for verb in ["sleep", "snore"] {
        let rows = [row("1", "\u{200e}Kim"), row("2", "\u{200b}"), row("3", verb)].concat();
        let analysis = first_of(&mut parser(WILL), &rows, Layout::Conllu);
        assert_eq!(
            columns(&analysis, &[1, 8, 10]),
            format!("\u{200e}Kim _ B-PER|\u{200b} _ B-PER|{verb} _ B-PER")
        );
        assert!(!written(&analysis, Format::Conllu).to_lowercase().contains("gold"));
    }
}

#[test]
fn each_block_from_a_line_has_an_id_of_its_own() {
    let text = "\nJohn sees the dog with the telescope";
    let output = written(&first_of(&mut english(), text, Layout::Lines), Format::Conllu);
    let ids = output.lines().filter_map(|line| line.strip_prefix("# sent_id = "));
    assert_eq!(Vec::from_iter(ids), ["line-2", "line-2-parse-2"]);
}

#[test]
fn files_that_were_joined_without_an_empty_line_are_two_sentences() {
    let tagged = "1\tKim\t\t(NP <>):1\n2\t-\t\t(NP* ($( <>)):1\n";
    for (text, layout) in
        [(block("1 a 0|2 b 1"), Layout::Conllu), (tagged.into(), Layout::Supertags)]
    {
        let corpus = Corpus::new(Input::new("in", Cursor::new(text.repeat(2))), layout);
        assert_eq!(Vec::from_iter(corpus.map(|item| item.unwrap().line())), [1, 3]);
    }
    let mut parser = Parser::new(&Grammar::for_supertags(), Options::default()).unwrap();
    assert_eq!(first_of(&mut parser, tagged, Layout::Supertags).count().to_string(), "1");
}

#[test]
fn a_cfg_reads_comments_and_weights_as_nltk_does() {
    let mut cfg =
        parser("# start V\nS -> 'Kim' VP[1.0]\nVP -> V[0.5] | 'sings'[0.5]\nV -> 'sleeps'");
    let parse = cfg.parse("Kim sleeps").parses().next().unwrap();
    assert_eq!(parse.log_prob, Some(0.5_f64.ln()));
    for features in ["V[-aux]", "V[NUM = sg]"] {
        let error = load_file(format!("S -> {features}\nV -> 'a'")).unwrap_err();
        assert!(error.contains("feature grammar"), "{error}");
    }
}
