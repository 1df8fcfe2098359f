//! `tulpe parse` and `tulpe rcg`

use serde_json::{Value, json};

use crate::{Run, tulpe};

fn json_lines(run: &Run) -> Vec<Value> {
    run.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn text_draws_the_trees_without_colour_in_a_pipe() {
    let expected = "\
John loves Mary.
1 parse

Parse 1
  Derived tree
          s
     ┌────┴────┐
     np        vp
     │      ┌──┴──┐
     pn     v     np
     │      │     │
     │      │     pn
     │      │     │
    John  loves  Mary
  Derivation
    transitive loves@2
    ├─ name John@1  subst at 1
    └─ name Mary@3  subst at 2.2
  Semantics
    l1:name(j,john)
    l2:love(j,m)
    l3:name(m,mary)

";
    let run = tulpe(&["parse", "-g", "english", "John loves Mary."], b"");
    assert_eq!((run.status, run.out.as_str(), run.errors.as_str()), (0, expected, ""));
}

#[test]
fn json_has_the_documented_fields() {
    let run = tulpe(&["parse", "-g", "english", "--format", "json", "John sings"], b"");
    let subject = json!({"tree": "name", "word": 1, "op": "subst", "address": "1", "children": []});
    let parse = json!({
        "derivation": {"tree": "intransitive", "word": 2, "children": [subject]},
        "derived": "(s (np (pn John)) (vp (v sings)))", "semantics": ["l1:name(j,john)", "l2:sing(j)"], "heads": [2, 0],
    });
    let expected = json!({"sentence": "John sings", "tokens": ["John", "sings"], "spans": [[0, 4], [5, 10]], "status": "parsed", "count": "1", "parses": [parse]});
    assert_eq!(json_lines(&run), [expected]);
}

#[test]
fn features_are_shown_on_request() {
    let arguments = ["parse", "-g", "english", "--show-features", "John sings"];
    assert!(tulpe(&arguments, b"").out.contains("np [agr=3sg case=nom cat=np idx=j scope=l2]"));
    let lines = json_lines(&tulpe(&[&arguments[..], &["--format", "json"]].concat(), b""));
    assert_eq!(
        lines[0]["parses"][0]["nodes"]["children"][0]["features"],
        "[agr=3sg case=nom cat=np idx=j scope=l2]"
    );
}

#[test]
fn a_batch_goes_on_after_an_unknown_word() {
    let run = tulpe(
        &["parse", "-g", "english", "--format", "json"],
        b"John lovs Mary\r\n\r\nJohn sing\nJohn sings",
    );
    let lines = json_lines(&run);
    assert_eq!(run.status, 1);
    assert_eq!(lines[0]["message"], "unknown word `lovs` (did you mean `love`, `loves`?)");
    assert_eq!(
        lines.iter().map(|line| line["status"].as_str().unwrap()).collect::<Vec<_>>(),
        ["no-parse", "no-parse", "parsed"]
    );
}

#[test]
fn a_corpus_may_be_in_latin_1() {
    assert_eq!(tulpe(&["parse", "-g", "german"], b"Dass er schl\xe4ft.\n").status, 0);
}

#[test]
fn jobs_do_not_change_the_output() {
    let corpus: String = (0..40)
        .map(|length| format!("John sees the man{}\n", " in the park".repeat(length % 7)))
        .collect();
    let with = |jobs| {
        tulpe(&["parse", "-g", "english", "--max-parses", "40", "--jobs", jobs], corpus.as_bytes())
            .out
    };
    assert_eq!(with("1"), with("3"));
}

#[test]
fn the_count_is_exact_however_few_are_shown() {
    let sentence = format!("John sees the man{}", " in the park".repeat(3));
    let shown = |most| {
        let line = json_lines(&tulpe(
            &["parse", "-g", "english", "--format", "json", "--max-parses", most, &sentence],
            b"",
        ))
        .remove(0);
        assert_eq!(line["count"], "14");
        line["parses"].as_array().unwrap().len()
    };
    assert_eq!(["0", "3", "all"].map(shown), [0, 3, 14]);
}

#[test]
fn the_highest_exit_status_applies() {
    let corpus = format!("John sing\nJohn sees the man{}\nJohn sings\n", " in the park".repeat(30));
    let run = tulpe(
        &["parse", "-g", "english", "--format", "json", "--max-memory", "100K"],
        corpus.as_bytes(),
    );
    assert_eq!(run.status, 3);
    assert_eq!(
        json_lines(&run).iter().map(|line| line["status"].as_str().unwrap()).collect::<Vec<_>>(),
        ["no-parse", "limit", "parsed"]
    );
}

#[test]
fn bad_usage_exits_with_2_and_keeps_the_output_file() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("out.txt");
    std::fs::write(&file, "precious").unwrap();
    let with = |more: &[&str]| {
        tulpe(&[&["parse", "-o", file.to_str().unwrap()], more].concat(), b"John sings")
    };
    for (more, cause) in [
        (&["-g", "missing.xml"][..], "error: missing.xml: no such file"),
        (&["-g", "germn"], "english, frames, german"),
        (&["-g", "english", "-a", "vp"], "with -a: n, np, s"),
        (&["-g", "english", "-b", "missing.txt"], "missing.txt: no such file"),
        (&["-g", "english", "--max-parses", "some"], "a number or `all`"),
    ] {
        let run = with(more);
        assert!(run.status == 2 && run.errors.contains(cause), "{more:?}: {}", run.errors);
        assert_eq!(std::fs::read_to_string(&file).unwrap(), "precious");
    }
    assert_eq!(with(&["-g", "english"]).status, 0);
    assert!(std::fs::read_to_string(&file).unwrap().starts_with("John sings\n1 parse"));
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn the_rcg_has_pending_lists_in_its_names() {
    let with = |k| tulpe(&["rcg", "-g", "scrambling", "-k", k, "n1 n2 v1 v2"], b"").out;
    assert!(
        with("2")
            .contains("\n<verb2, {noun1}>(L0, \"v2\" R0) -> <adj, s, {noun1 noun2}>(L0, R0)\n")
    );
    assert!(with("1").contains("{noun1}") && !with("1").contains("{noun1 noun2}"));
}

#[test]
fn a_whole_grammar_is_converted_within_its_limits() {
    let with = |more: &[&str]| tulpe(&[&["rcg", "-g", "german"], more].concat(), b"");
    assert!(with(&["-k", "1"]).out.contains("\"schläft\""));
    for (more, cause) in
        [(&[][..], "give -k"), (&["-k", "1", "--max-clauses", "200"], "more than 200 clauses")]
    {
        let run = with(more);
        assert!(
            run.status == 3 && run.out.is_empty() && run.errors.contains(cause),
            "{}",
            run.errors
        );
    }
}

#[test]
fn readings_have_a_cap() {
    let with = |most| {
        json_lines(&tulpe(
            &[
                "parse",
                "-g",
                "english",
                "--format",
                "json",
                "--readings",
                "--max-readings",
                most,
                "every man loves a dog",
            ],
            b"",
        ))
    };
    for (most, shown, has_more) in [("1", 1, true), ("2", 2, false)] {
        let parse = &with(most)[0]["parses"][0];
        assert_eq!(
            (parse["readings"].as_array().unwrap().len(), &parse["more_readings"]),
            (shown, &json!(has_more))
        );
    }
}

#[test]
fn a_corpus_is_one_xml_document() {
    let run = tulpe(&["parse", "-g", "english", "--format", "xml"], b"John sings\nJohn sing\n");
    let document = roxmltree::Document::parse(&run.out).unwrap();
    assert_eq!(
        document.root_element().children().filter(|child| child.has_tag_name("parses")).count(),
        2
    );
    assert!(run.status == 1 && run.errors.starts_with("no parse of \"John sing\""));
}

#[test]
fn an_rcg_refuses_the_formats_of_trees() {
    assert_eq!(tulpe(&["parse", "-g", "mix", "--format", "conllu", "a b c"], b"").status, 2);
    assert!(
        tulpe(&["rcg", "-g", "primes", "--format", "xml"], b"").errors.contains("XML cannot hold")
    );
}

#[test]
fn each_command_has_its_own_help() {
    for (command, about) in [("parse", "Parse sentences"), ("test", "Run the test suites")] {
        let help = tulpe(&[command, "-h"], b"").out;
        assert!(help.starts_with(about) && help.contains("--grammar"), "{help}");
    }
}

#[test]
fn supertags_need_no_grammar_and_take_none() {
    let input = b"1\ta\t\t(S <>):0.5\t(T <>):0.25\n\n1\tb\t\t(S* <>):1\n";
    let done =
        tulpe(&["parse", "--input", "supertags", "--format", "partage", "--jobs", "2"], input);
    assert_eq!((done.status, done.out.as_str()), (1, "1\ta\t0\t(S a)\n\n# NO PARSE FOR: b\n\n"));
    for (flags, cause) in [
        (&["--input", "supertags", "-g", "english"][..], "take no grammar"),
        (&["--beta", "0.1", "-g", "english"], "only --input supertags"),
    ] {
        let refused = tulpe(&[&["parse"], flags].concat(), input);
        assert_eq!(refused.status, 2);
        assert!(refused.errors.contains(cause), "{}", refused.errors);
    }
}
