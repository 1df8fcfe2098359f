//! What was written with a release keeps working.

use std::path::{Path, PathBuf};

use serde_json::Value;
use tulpe::{Format, Grammar, Options, Parser, Suite, Writer, test_kept};

fn released(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("released").join(path)
}

#[test]
fn its_projects_open_whole_and_match_their_baselines() {
    let entries = ["00eac6d", "c0622db"].into_iter().flat_map(|name| released(name).read_dir());
    let paths = entries.flatten().map(|entry| entry.unwrap().path());
    let projects: Vec<_> = paths.filter(|path| path.is_dir()).collect();
    assert_eq!(projects.len(), 11);
    for project in projects {
        let grammar = Grammar::open(&project).unwrap();
        assert_eq!(grammar.warnings(), [], "{project:?}");
        let run = Suite::of(&grammar).unwrap().run(&grammar, &Options::default()).unwrap();
        assert!(run.verdicts().iter().all(|verdict| verdict.fault.is_none()), "{project:?}");
        let baseline = project.join("suite.baseline");
        let recorded = std::fs::read_to_string(&baseline).unwrap();
        let sentences =
            |text: &str| text.lines().filter(|line| line.starts_with("sentence")).count();
        assert_eq!(sentences(&run.baseline()), sentences(&recorded), "{project:?}");
        let found = run.compare(&baseline).unwrap();
        assert!(found.changes.is_empty() && found.renamed.is_empty(), "{project:?}: {found:?}");
    }
}

#[test]
fn its_kept_parses_are_found() {
    for (project, count) in [("c0622db/ranked", 4), ("c0622db/tuples", 3)] {
        let grammar = Grammar::open(released(project)).unwrap();
        let verdicts = test_kept(&grammar, Options::default()).unwrap();
        assert_eq!(verdicts.len(), count);
        assert!(verdicts.iter().all(|verdict| verdict.is_found), "{verdicts:?}");
    }
}

#[test]
fn its_model_ranks_as_it_did() {
    let grammar = Grammar::open(released("c0622db/ranked")).unwrap();
    let mut parser = Parser::new(&grammar, Options::default()).unwrap();
    let lines = std::fs::read_to_string(released("c0622db/ranked/ranked.jsonl")).unwrap();
    assert_eq!(lines.lines().count(), 2);
    for line in lines.lines() {
        let then: Value = serde_json::from_str(line).unwrap();
        let analysis = parser.parse(then["sentence"].as_str().unwrap());
        assert_eq!(analysis.count().to_string(), then["count"]);
        for (now, then) in analysis.parses().zip(then["parses"].as_array().unwrap()) {
            assert_eq!(now.derived.to_string(), then["derived"]);
            assert!((now.log_prob.unwrap() - then["log_prob"].as_f64().unwrap()).abs() < 1e-6);
        }
    }
}

/// Asserts that `now` has all that `released` has. It may add fields and reword messages.
fn assert_within(released: &Value, now: &Value) {
    match (released, now) {
        (Value::Object(fields), _) => {
            for (name, value) in fields {
                match name.as_str() {
                    "message" => assert!(now[name].is_string()),
                    _ => assert_within(value, &now[name]),
                }
            }
        }
        (Value::Array(released), Value::Array(now)) if released.len() == now.len() => {
            for (released, now) in released.iter().zip(now) {
                assert_within(released, now);
            }
        }
        _ => assert_eq!(released, now),
    }
}

#[test]
fn its_json_keeps_every_field() {
    let mut parser = Parser::new(&Grammar::open("english").unwrap(), Options::default()).unwrap();
    let writer = Writer { format: Format::Json, readings: Some(0), ..Writer::default() };
    let lines = std::fs::read_to_string(released("00eac6d/english.jsonl")).unwrap();
    assert_eq!(lines.lines().count(), 4);
    for line in lines.lines() {
        let released: Value = serde_json::from_str(line).unwrap();
        let mut now = Vec::new();
        writer.write(&parser.parse(released["sentence"].as_str().unwrap()), &mut now).unwrap();
        assert_within(&released, &serde_json::from_slice(&now).unwrap());
    }
}
