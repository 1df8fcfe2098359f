//! Each kind of problem, with its line and its mark.

use tulpe::{Options, Sources};

const SOUND: &str = "tree verb: s { np! (Subject) [case=nom] v+ [case=nom] }\ntree name: np+\nword runs: verb\nword Kim: name\n";

/// `kind:line:mark` of each problem.
fn problems(text: &str) -> Vec<String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    let problems = tulpe::check(&Sources::new(file.path()), Options::default());
    let describe = |problem: &tulpe::Diagnostic| {
        let (line, mark) = problems.snippet(problem).unwrap();
        assert!(problem.hint.is_some());
        format!("{}:{}:{}", problem.kind, problem.line.unwrap(), &line[mark])
    };
    problems.all().iter().map(describe).collect()
}

#[test]
fn each_mistake_is_found_alone() {
    assert!(problems(SOUND).is_empty());
    for (addition, expected) in [
        ("}", "syntax:5:}"),
        ("tree x: np { n+\nword y: x", "syntax:5:{"),
        ("word x: nmae", "undefined-tree:5:nmae"),
        ("word x: <name>", "undefined-family:5:name"),
        ("tree name: np { n+ }", "duplicate-tree:5:name"),
        ("family F: { name }\nfamily F: { verb }", "duplicate-family:6:F"),
        ("lemma go (v) { word goes }", "morph-without-lemma:5:go"),
        ("lemma go (v): verb", "lemma-without-form:5:go"),
        ("tree x: s {\nnp* a+ }\nword x: x", "foot-unlike-root:6:np"),
        ("word x: verb top Subjetc [case=nom]", "missing-node:5:Subjetc"),
        ("word x: verb coanchor Subject { up }", "missing-node:5:Subject"),
        ("tree x: s { s* a+ vp* }", "malformed:5:vp"),
        ("tree x: np { n+ }", "unselected-tree:5:x"),
        ("tree x: s { pp! v+ }\nword x: x", "unusable-tree:5:x"),
        ("tree x: pp { p+ }\nword x: x", "unusable-tree:5:x"),
        ("tree x: np @NA [f=a] [f=b] { n+ }\nword x: x", "unusable-tree:5:x"),
        ("tree x in F: np { n+ }\ntree y in F: np { n+ }\nword x: <F>", "equal-trees:6:y"),
        ("word Kim: name", "repeated-entry:5:Kim"),
        ("tree x: s { np v+ }\nword x: x", "bare-leaf:5:np"),
        ("tree x: np { nom [f=a] [f=b] { n+ } }\nword x: x", "unusable-tree:5:x"),
        ("tree x: np @OA { n+ }\nword x: x", "unusable-tree:5:x"),
        ("tree x: np [case=?C] { n+ [case=?c] }\nword x: x", "rare-variable:5:?c"),
        ("word x: name [csae=nom]", "rare-feature:5:csae"),
        ("word x: name [case=nmo]", "rare-value:5:nmo"),
        ("tree x: np { n+ }\ntree y: np { n+ }\nword x: x\nword x: y", "equal-trees:6:y"),
        ("tree x: np [case=?C] { n+ }\nword x: x", "lone-variable:5:?C"),
        ("tree x: np [case=C] { n+ [case=C] }\nword x: x", "unmarked-variable:5:C"),
        ("tree x: np [case=?Case] { n+ [case=Case] }\nword x: x", "unmarked-variable:5:Case"),
        ("word x: name [gender=f]", "unused-feature:5:gender"),
        ("tree x: np { n+ }\nword x: x [case=nom]", "stranded-feature:6:case"),
        ("word x: verb [case=dative]", "unusable-entry:5:word x: verb [case=dative]"),
        (
            "lemma x: verb {\nword x\nword y: [case=dative] }",
            "unusable-entry:7:word y: [case=dative] }",
        ),
        ("tree x: s { np! [gender!=f] v+ }\nword x: x", "remark:5:gender!"),
        ("tree x: s { np! [agr.num=sg] v+ }\nword x: x", "remark:5:agr.num"),
        ("tree x: s { np! [case=~dative] v+ }\nword x: x", "remark:5:~dative"),
        ("tree x: s { np! [case=@C] v+ }\nword x: x", "remark:5:@C"),
    ] {
        assert_eq!(problems(&format!("{SOUND}{addition}")), [expected], "{addition}");
    }
}

#[test]
fn what_only_looks_like_a_slip_is_left_alone() {
    for addition in [
        "tree x: np { n+ }\ntree y: np { n+ }\nword x: x\nword y: y",
        "tree x: np [case=_] { n+ } semantics { ?L:p(?X) }\nword x: x",
        "tree x: np [?A] { np+ [] [?A] }\nword x: x [case=nom, gender=f]",
        "tree x: s { np! ['agr.num'='~sg'] v+ }\nword x: x",
        "tree x: s { np! [case=NOM] v+ [case=NOM] }\nword x: x",
    ] {
        assert_eq!(problems(&format!("{SOUND}{addition}")), [""; 0], "{addition}");
    }
}

#[test]
fn a_syntax_error_says_what_to_write() {
    for (statement, hint) in [
        ("# note", "`//`"),
        ("tree x: s [+wh] { v+ }", "`wh=+`"),
        ("tree x: s [wh: yes] { v+ }", "`wh=`"),
        ("tree x: s { np [case=nom]! v+ }", "`np! [case=nom]`"),
        ("tree x: s { vp [m=x] @NA { v+ } }", "before the features"),
        ("tree x: s { np! [case=nom/acc] v+ }", "nom|acc"),
        ("tree x = s { v+ }", "tree NAME: s {"),
        ("word x: name, verb", "`|` between"),
        ("word x: name [case=nom];", "remove the `;`"),
        ("wrod x: name", "did you mean `word`?"),
    ] {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, format!("{SOUND}{statement}")).unwrap();
        let error = tulpe::Grammar::open(file.path()).unwrap_err();
        assert!(error.hint.as_ref().unwrap().contains(hint), "{error:?}");
    }
}

#[test]
fn a_repeated_clause_is_reported_and_still_counts() {
    let grammar = tulpe_tests::load_file("S(X) -> A(X)\nA(\"a\") -> ε\nA(\"a\") -> ε").unwrap();
    assert_eq!(grammar.warnings()[0].line, Some(3));
    let mut parser = tulpe::Parser::new(&grammar, Options::default()).unwrap();
    assert_eq!(parser.parse("a").count().to_u64(), Some(2));
}

#[test]
fn one_run_finds_all() {
    assert_eq!(
        problems(&format!("{SOUND}}}\nword x: nmae\ntree y: s {{ [ }}\nword z: <G>")).len(),
        4
    );
}

#[test]
fn only_what_can_repeat_without_a_word_is_endless() {
    let found = |tree: &str| problems(&format!("tree a: s {{ a$ }}\ntree loop: {tree}"));
    for endless in ["s { s* }", "s { s! }"] {
        assert_eq!(found(endless), ["infinite-ambiguity:2:loop"]);
    }
    for finite in ["s @NA { s* }", "s { s! s! }", "s { s* s! }"] {
        assert!(found(finite).is_empty(), "{finite}");
    }
}
