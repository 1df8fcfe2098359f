//! Reading a tagger's output, cutting it off, and writing ParTAGe's tables.

use std::io::Cursor;

use tulpe::{Analysis, Failure, Format, Grammar, Options, Parser};
use tulpe_sentence::{Corpus, Layout};
use tulpe_source::Input;
use tulpe_tests::{options, written};

/// The tagger likes the transitive tree best, but there is no object for it.
const SINGS: &str = "\
1\tKim\t0:0.6|2:0.4\t(NP (N <>)):0.8\t(NP* (N <>)):0.2
2\tsings\t\t(S (NP) (VP (V <>) (NP))):0.9\t(S (NP) (VP (V <>))):0.05
";

fn analyses(text: &str, change: impl FnOnce(&mut Options)) -> Vec<Analysis> {
    let mut parser = Parser::new(&Grammar::for_supertags(), options(change)).unwrap();
    let corpus = Corpus::new(Input::new("FILE", Cursor::new(text.to_owned())), Layout::Supertags);
    corpus.map(|item| parser.analyse(parser.cut(item.unwrap()))).collect()
}

fn probability(change: impl FnOnce(&mut Options)) -> Option<String> {
    let best = analyses(SINGS, change)[0].parses().next()?;
    Some(format!("{:.3}", best.log_prob?.exp()))
}

#[test]
fn cutoffs_drop_supertags_and_heads() {
    assert_eq!(probability(|_| {}).unwrap(), "0.016");
    assert_eq!(probability(|options| options.cutoffs.max_supertags = Some(1)), None);
    assert_eq!(probability(|options| options.cutoffs.max_heads = Some(1)), None);
    assert_eq!(probability(|options| options.cutoffs.max_heads = Some(0)).unwrap(), "0.040");
    assert_eq!(probability(|options| options.cutoffs.min_probability = 0.05).unwrap(), "0.016");
    assert_eq!(probability(|options| options.cutoffs.min_probability = 0.051), None);
    assert_eq!(probability(|options| options.cutoffs.min_ratio = 0.055).unwrap(), "0.016");
    assert_eq!(probability(|options| options.cutoffs.min_ratio = 0.056), None);
}

#[test]
fn start_symbols_are_a_list() {
    for (axiom, parses) in [("S", true), ("FRAG S", true), ("S|FRAG", true), ("NP FRAG", false)] {
        assert_eq!(probability(|options| options.axiom = Some(axiom.to_owned())).is_some(), parses);
    }
}

#[test]
fn the_count_is_null_only_after_a_search_that_stopped() {
    for (max_parses, count) in
        [(Some(1), "null"), (Some(2), "\"1\""), (Some(0), "\"1\""), (None, "\"1\"")]
    {
        let analysis = analyses(SINGS, |options| options.max_parses = max_parses).remove(0);
        assert!(written(&analysis, Format::Json).contains(&format!("\"count\":{count},")));
    }
}

#[test]
fn a_malformed_line_costs_only_its_sentence() {
    for (line, message) in [
        ("1\tä\t0:x\t(S <>):1", "1:7: expected a probability from 0 to 1, but found `x`"),
        ("1\ta\t\t(S <>):1.5", "1:13: expected a probability from 0 to 1, but found `1.5`"),
        ("1\ta\t0:1|a:1\t(S <>):1", "1:9: expected a word's number or 0 as a head, but found `a`"),
        ("1\ta\t\t(S (: <>))", "1:6: expected a tree, a colon and its probability"),
        ("1\ta\t\t(S <>):1\t(S (V <>):0", "1:24: expected `)`, but the tree ends"),
        ("1\ta\t\t(S <> <>):1", "1:12: the tree has a second anchor `<>`"),
        (
            "1\ta\t\t(S <> up):1",
            "1:12: a supertag has no word but its anchor `<>`, and this one has `up`",
        ),
        ("1\ta\t\t(S (V )):1", "1:6: the tree has no anchor `<>`"),
        ("1\ta\t\t(S (S* ) <> (S* )):1", "1:19: this tree cannot be used: it has two feet"),
        ("1 a (S <>):1", "1:1: a token has its number"),
    ] {
        let results = analyses(&format!("{line}\r\n\r\n\r\n{SINGS}"), |_| {});
        let Some(Failure::BadInput(found)) = results[0].failure() else { panic!("{line}") };
        assert!(found.starts_with(&format!("FILE:{message}")), "{found}");
        assert_eq!(results[1].count().to_u64(), Some(1));
    }
}

#[test]
fn heads_in_a_cycle_are_named() {
    let failed =
        analyses("1\ta\t0:1\t(S <>):1\n2\tb\t3:1\t(S* <>):1\n3\tc\t2:1\t(S* <>):1", |_| {});
    assert_eq!(failed[0].message().unwrap(), "no chain of heads leads from `b` (2) to the root");
    assert_eq!(written(&failed[0], Format::Partage), "# NO PARSE FOR: a b c\n\n");
}

#[test]
fn the_tables_have_heads_and_supertags() {
    let analysis = analyses(SINGS, |_| {}).remove(0);
    let table = "1\tKim\t2\t(NP (N Kim))\n2\tsings\t0\t(S (NP) (VP (V sings)))\n\n";
    assert_eq!(written(&analysis, Format::Partage), table);
    let again = analyses(&written(&analysis, Format::PartageTwg), |_| {}).remove(0);
    assert_eq!(written(&again, Format::Partage), table);
    assert_eq!(again.parses().next().unwrap().log_prob, Some(0.0));
}

#[test]
fn a_long_sentence_without_a_parse_does_not_fill_the_chart() {
    // The last word has to be to the left of its head, and all others attach anywhere.
    let modifiers = "0\tm\t\t(S* (S <>)):0.5\t(S (S* ) (S <>)):0.5\t(S <> (S )):0.5\t(S <>):0.5\n";
    let text = modifiers.repeat(40) + "0\tlast\t1:1\t(S <> (S* )):1\n";
    let failed = analyses(&text, |options| {
        options.max_parses = Some(1);
        options.max_memory = 50_000_000;
    });
    assert_eq!(failed[0].failure(), Some(&Failure::Supertags(None)));
}
