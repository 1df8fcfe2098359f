//! One slip gives one error, and costs only what holds it.

use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use tulpe::{Compilation, Grammar, Memory, NameKind, Options, Parser, Project, Sources, check};

fn sources(files: &[(&str, &str)]) -> Sources {
    let add = |memory: Memory, (name, text): &(&str, &str)| memory.with(format!("p/{name}"), text);
    let mut sources = Sources::new("p");
    sources.files = Arc::new(files.iter().fold(Memory::default(), add));
    sources
}

/// `kind:line` of each problem.
fn problems(files: &[(&str, &str)]) -> Vec<String> {
    let found = check(&sources(files), Options::default());
    found
        .all()
        .iter()
        .map(|problem| format!("{}:{}", problem.kind, problem.line.unwrap_or(0)))
        .collect()
}

/// The words and the signs of a text, outside its comments.
fn tokens(text: &str, comment: &str) -> Vec<Range<usize>> {
    let mut tokens = Vec::<Range<usize>>::new();
    let mut start = 0;
    for line in text.split_inclusive('\n') {
        let is_in_word = |sign: char| sign.is_alphanumeric() || sign == '_';
        let code = line.split(comment).next().unwrap();
        for (at, sign) in code.char_indices().filter(|(_, sign)| !sign.is_whitespace()) {
            let end = start + at + sign.len_utf8();
            match tokens.last_mut() {
                Some(word) if is_in_word(sign) && code[..at].ends_with(is_in_word) => {
                    word.end = end
                }
                _ => tokens.push(start + at..end),
            }
        }
        start += line.len();
    }
    tokens
}

#[test]
fn a_deleted_token_gives_few_errors_and_the_first_is_near() {
    let per_file = std::env::var("TULPE_DELETIONS").map_or(40, |count| count.parse().unwrap());
    let mut random = fastrand::Rng::with_seed(1);
    let (mut tried, mut misses) = (0, Vec::new());
    for name in Grammar::bundled() {
        let files = Grammar::bundled_files(name).unwrap();
        for (index, &(file, text)) in files.iter().enumerate() {
            let comment = match file.rsplit('.').next() {
                Some("tag") => "//",
                Some("mg") => "%",
                Some("rcg") => "#",
                _ => continue,
            };
            for token in random.choose_multiple(tokens(text, comment), per_file) {
                let edited = [&text[..token.start], &text[token.end..]].concat();
                let mut files = files.to_vec();
                files[index].1 = &edited;
                let found = check(&sources(&files), Options::default());
                let errors =
                    Vec::from_iter(found.all().iter().filter(|problem| problem.is_error()));
                let line = text[..token.start].matches('\n').count() as u32 + 1;
                let is_near = errors.first().is_none_or(|first| {
                    first.file.ends_with(file)
                        && first.line.is_some_and(|at| at.abs_diff(line) <= 1)
                });
                tried += 1;
                if errors.len() > 3 || !is_near {
                    misses.push(format!(
                        "{name}/{file}:{line} `{}`: {}, {}",
                        &text[token],
                        errors.len(),
                        errors[0]
                    ));
                }
            }
        }
    }
    let report = format!("{} of {tried}:\n{}", misses.len(), misses.join("\n"));
    assert!(tried > 500 && 20 * misses.len() <= tried, "{report}");
    if per_file > 40 {
        std::io::Write::write_all(&mut std::io::stderr(), report.as_bytes()).unwrap();
    }
}

const WORDS: (&str, &str) = ("words.tag", "word rains: <Verb>\nword often: <Adverb>");
const VERB: &str = "class Verb { <syn>{ node [cat=s] { node (mark=anchor) [cat=v] } } }\n";

#[test]
fn a_broken_class_costs_only_itself_and_its_users() {
    let rest = "class Part export ?X declare ?X { <syn>{ node ?X [cat s] } }
        class Middle import Part[]
        class Adverb import Middle[] { <syn>{ node ?X } }
        class Clash { <syn>{ node [cat=s, cat=t] } }
        value Verb value Adverb value Clash";
    let files = [("g.mg", &*format!("{VERB}{rest}")), WORDS];
    assert_eq!(problems(&files), ["syntax:2", "no-tree:5"]);
    assert!(Grammar::load(&sources(&files)).is_err());

    let project = Project::load(&sources(&files), Options::default());
    let mut parser = Parser::new(project.grammar.as_ref().unwrap(), Options::default()).unwrap();
    assert_eq!(parser.parse("rains").count().to_string(), "1");
    let places = |name| {
        let all = project.occurrences_of(NameKind::Class, name);
        Vec::from_iter(
            all.map(|found| (found.is_definition, &*found.origin.file, found.origin.span.line)),
        )
    };
    assert_eq!(
        places("Verb"),
        [(true, "p/g.mg", 1), (false, "p/g.mg", 6), (false, "p/words.tag", 1)]
    );
    assert_eq!(places("Part"), [(true, "p/g.mg", 2), (false, "p/g.mg", 3)]);
    assert_eq!(project.name_at("p/words.tag", 14).unwrap().name, "Verb");
}

#[test]
fn leftovers_and_repeats_of_a_metagrammar_are_only_warnings() {
    let text = format!("{VERB}class Old {{ Gone[]; Gone[] }}\nvalue Verb\nvalue Verb");
    let files = [("g.mg", &*text), ("words.tag", "word rains: <Verb>")];
    assert_eq!(problems(&files), ["repeated-value:4", "undefined-class:2", "unused-class:2"]);
    assert!(Grammar::load(&sources(&files)).is_ok());
}

#[test]
fn a_feature_of_a_word_form_may_be_a_path() {
    let text = "class Verb { <syn>{ node [cat=s] { node (mark=anchor) [cat=v, agr=[num=sg]] } } }
        class Lemma { <lemma>{ entry <- rain; cat <- v; fam <- Verb } }
        class Form { <morpho>{ lemma <- rain; cat <- v;
          { { morph <- rains; agr.num <- sg } | { morph <- rain; agr.num <- pl } } } }
        value Verb value Lemma value Form";
    let mut parser =
        Parser::new(&Grammar::load(&sources(&[("g.mg", text)])).unwrap(), Options::default())
            .unwrap();
    assert_eq!(["rains", "rain"].map(|word| parser.parse(word).count().to_string()), ["1", "0"]);
}

#[test]
fn text_and_clauses_go_on_with_the_next_statement() {
    let cut_short = "axiom s |\ntree verb: s { v+ }\nword rains: verb";
    assert_eq!(problems(&[("g.tag", cut_short)]), ["syntax:2"]);
    let two =
        "tree verb: s { v+ }\nword a verb\naxiom s[m=]\ndefault (v): verb\nlemma b (v) { word b }";
    assert_eq!(problems(&[("g.tag", two)]), ["syntax:2", "syntax:3"]);
    let clauses = "S(X) -> A(X)\nA(a -> eps\nA(b) -> eps\nA c) -> eps";
    assert_eq!(problems(&[("g.rcg", clauses)]), ["syntax:2", "syntax:4"]);
}

#[test]
fn a_problem_has_its_bytes_its_related_places_and_its_true_column() {
    let text =
        format!("tree ä: s {{ v+ }}\nword a: ä\n{}tree ä: s {{ w+ }}", "/* long */ ".repeat(9));
    let found = check(&sources(&[("g.tag", &text)]), Options::default());
    let again = &found.all()[0];
    let bytes = again.bytes.clone().unwrap();
    assert_eq!(
        (&text[bytes.start as usize..bytes.end as usize], again.related[0].0.span.line),
        ("ä", 1)
    );
    let mut shown = Vec::new();
    found.write_text(&mut shown, 3, false).unwrap();
    assert!(String::from_utf8(shown).unwrap().contains("g.tag:3:105"));
}

#[test]
fn every_reader_heeds_the_limits_and_names_no_flag() {
    let valued = format!("{VERB}value Verb");
    let mut xml = Vec::new();
    Compilation::new(&Sources::new("g.mg").with_text("g.mg", &valued)).write_xml(&mut xml).unwrap();
    let xml = String::from_utf8(xml).unwrap();
    for file in
        [("g.mg", &*valued), ("g.xml", &xml), ("g.tag", "tree t: s { a$ }"), ("g.cfg", "S -> 'a'")]
    {
        let mut late = sources(&[file]);
        (late.grammar, late.timeout) = (format!("p/{}", file.0).into(), Some(Duration::ZERO));
        let error = Grammar::load(&late).unwrap_err();
        assert!(error.is_limit() && !error.message.contains("timeout"), "{error}");
        assert!(error.advising(str::to_uppercase).message.ends_with("raise TIMEOUT"));
    }
}

#[test]
fn a_text_that_does_not_fit_into_memory_is_a_limit() {
    let mut small = sources(&[("g.tag", &format!("tree t: s {{ a$ }}{}", " ".repeat(1000)))]);
    small.max_memory = 1000;
    assert!(Grammar::load(&small).unwrap_err().is_limit());
}
