//! The functions that the fuzzer and the mutation test call with arbitrary bytes. None may panic.

use std::io::{Cursor, sink};
use std::ops::ControlFlow;
use std::path::Path;
use std::time::Duration;

use tulpe::{Catalogue, Classes};
use tulpe::{
    Compilation, Converter, Formalism, Format, Generation, Grammar, Notation, Options, Parser,
    Sources, Training, Writer, test_kept,
};
use tulpe_formats::manifest::Manifest;
use tulpe_formats::suite;
use tulpe_sentence::{Corpus, Layout};
use tulpe_source::Input;

/// Exercises one reader, or a few similar ones.
pub struct Target {
    pub name: &'static str,
    /// Valid inputs to start from.
    pub seeds: fn() -> Vec<Vec<u8>>,
    pub run: fn(&[u8]),
}

pub const TARGETS: [Target; 12] = [
    Target {
        name: "xml",
        seeds: || [TEXT_GRAMMARS.map(as_xml).into(), bytes(&OLD_XML)].concat(),
        run: read_grammar,
    },
    Target { name: "text", seeds: || bytes(&TEXT_GRAMMARS), run: read_grammar },
    Target { name: "lexconverter", seeds: || bytes(&LEXICONS), run: read_grammar },
    Target { name: "metagrammar", seeds: || bytes(&METAGRAMMARS), run: use_metagrammar },
    Target { name: "rcg", seeds: || bytes(&RCGS), run: use_grammar },
    Target { name: "lines", seeds: || bytes(&LINES), run: read_lines },
    Target { name: "parse", seeds: || bytes(&TEXT_GRAMMARS), run: use_grammar },
    Target { name: "wrapping", seeds: || bytes(&WRAPPING_GRAMMARS), run: use_wrapping_grammar },
    Target { name: "brackets", seeds: || bytes(&BRACKETS), run: use_wrapping_grammar },
    Target { name: "supertags", seeds: || bytes(&SUPERTAGS), run: use_supertags },
    Target { name: "xtag", seeds: || vec![crate::xtag::bundle()], run: use_xtag },
    Target { name: "treebank", seeds: || bytes(&TREEBANKS), run: use_treebank },
];

const TREEBANKS: [&str; 3] = [
    "tulpe treebank 1\n\n# c\nsentence a b a\n1\ta\ti\t0\n2\tb\t_\t1\n3 a m _\n",
    "1\ta\t_\tV\t_\t_\t0\t_\t_\t_\n2-3\tbc\t_\t_\t_\t_\t_\t_\t_\t_\n2\tb\t_\tN\tM\t_\t3\tcc\t_\t_\n3\tc\t_\tN\t_\t_\t1\t_\t_\t_\n",
    "# tags\nV\tv\nN m v\n",
];

const WRAPPING_GRAMMARS: [&str; 2] = [
    "tree i: s [[ld-edge=p]] { x { a+ [[l=p, r=?X]] } x! [[l=?X]] }\ntree o: x @star { b+ [[r=[f=q]]] }\n\
     tree w: s { b+ @ddaughter x @ddaughter @NA { s! } }\ntree n: x { x @ddaughter { a+ } ε }\nword a: i | n\nword b: o | w\n",
    "tree i: s { s { a$ s! } }\ntree e: s { ε }\ntree w: s @star { s @ddaughter { b$ } }\ntree m: s { s @ddaughter { s* a$ } }\n",
];

const BRACKETS: [&str; 1] =
    ["a\t(s (x[f=p,l=[g=+]] <>)(x ))\na\t(x <>)\nb\t(x[r=q]* (o <>))\nb\t(s (x_d <> (s )) a)\n"];

const SUPERTAGS: [&str; 2] = [
    "1\ta\t2:0.9|0:1e-1\t(NP (N <>)):0.8\t(NP* (N <>)):0.2\n2\tb\t\t(S (NP ) (VP (V <>) (X -NONE-))):1\t(S (NP) <>):0\n\
     3\t(\t2:1\t(VP (VP* ) (: <>)):0.5\n\n1\tc\t0:1\t(S <>):1\n",
    "1\ta\t\t(S (A#WRAP# <> (A ))):0.5\t(A <>):1\n2\tt\t0:1|1:0.5\t(S (S (A ) <> (B ))):0.5\n3\tb\t\t(S* (B#WRAP# <>)):0.5\t(B <>):0.1\n",
];

const TEXT_GRAMMARS: [&str; 6] = [
    "tree i in F: s { v+ } weight 0.5\ntree l unanchored: s { s* ε } weight 1/3\ntree m: s { s* v+ } weight 1e2\nfamily F weight 2\n\
     word a: <F> weight 3 | m\nword '<unknown-word>': m\nword '<any-number>': i\n",
    "axiom s[f=1|2, g=?X, h=?X] | x\ntree i: s [[f=?F]] { x! (N) v+ [f=?F] }\ntree e unanchored: x { ε }\ntree m unanchored: s { s* b$ }\n\
     default (v): i where { top N [g=?A] bottom anchor [f=?A] top M [h=1] }\nlemma a (v) { word a: [f=1] word b: [f=3] }\n",
    "version 1\ntree t as u in F: s @NA { x! (N) [f=?A&[g=1|2]] s @OA { v+ [f=?A] p& (P) ε } } interface [r=?R] semantics { ?L:?R(?A), ?H >= ?L, ?M:~q(?H) }\n\
     tree x: x|y [[f=[g=1]]] { _+ }\ntree m: s { s* m+ }\nfamily G intersective: { m }\nword a: x | <G>\n\
     lemma b (v): <F> meaning C [r=b] filter [r=b] top N [h=1] coanchor P { a, b } { word b: [f=[g=1]] }\n",
    "tree i: s { a$ s { x! } }\ntree e: x { ε }\ntree l: s { s* }\nset { head h: s { s* b$ [f=?X] } tree g: s [f=?X] { a$ s* } }\n",
    "tree i: s [[e=?E]] { v+ } interface [e=?E] frame { ?E&[<p> f=?E] near(?E, 1) }\ntree m: s [[e=?E]] { s* [[e=?E]] v+ } interface [e=?E]\n\
     word a: i meaning A\nword b: m meaning A\nframe A: interface [e=?E] { ?E&[<q> g=[<r>]] }\ntype <p q> -> h: <p>, g = h.g\ntype g: <r> -> <s>\n\
     type <s t> -> false\ntypes { <> <p> <q> <r> <p q> <p q s> <p s> }\n",
    "tree i: s { s { a+ } }\nset { tree l: s { b+ s* } tree r: s { s* a$ } }\nword a: i\nword b: l\n#include 'lexicon.lex'\n",
];

const METAGRAMMARS: [&str; 5] = [
    "class c { <axiom>{ cat <- s; f <- @{1, 2} } | <lemma>{ default; cat <- v; fam <- e } } class e { <syn>{ node [cat=s] } } value c unanchored e",
    "use color with () dims (syn) use rank with () dims (syn) use unicity with (x) dims (syn) type N = {1, 2} feature n: N\n\
     mutex m mutex m += a class a[P] export ?S declare ?S { <syn>{ node ?S (color=black) [cat=s] { node (color=red, rank=1, mark=flex) [cat=?P] } } }\n\
     class c import a[b] as [?S=?T] declare ?I { {| <syn>{ node (color=white) { ... node (color=red, x) [n=@{1,2}] } } |}; ?I = a[a] *= [n={1|2}] } value c",
    "use precedes with (cat=a, cat=b) dims (syn) class c declare ?A ?B ?C ?D ?F { <syn>{ node ?A [cat=a, f=?F]; node ?B [cat=b]; node ?C feats ?F;\n\
     node ?D; ?A ->* ?B | ?C -L> ?D | ?C -R> ?A | ?A >> ?D | ?B >>* ?C | ?D ->+ ?A }; <sem>{ l:p(?F); h << l }; <member m>{ <syn>{ node } }; <name>{ n } } value c",
    "frame-types = {a, b, c} frame-constraints = {a -> f:b, b c -> -, f:+ -> g=f.h, a b <-> c}\n\
     class c declare ?X ?Y ?T { ?T = a; <frame>{ ?X[?T, f:[b, h:?X]]; ?X >* ?Y; r(?X, ?Y) } } value c",
    "macro M cat <- v\nclass c { <lemma>{ entry <- \"a\"; M; fam <- c; sem <- c[f=1]; filter f = 1; equation N -> f = 2; coanchor N -> b/p }\n\
     | <morpho>{ morph <- a; lemma <- a; M; f <- [g=1] } } value c",
];

const OLD_XML: [&str; 2] = [
    "<?xml version='1.0' encoding='koi8-r'?><grammar><subgrammar id='s'><entry><family>f</family><tree><node odd='1'><narg><fs coref='@A' type='[a-b]'>\
     <f name='f'><sym value='@A'/></f></fs></narg><node type='flex' value='a'/></node></tree>&e; text<semantics><semdominance op='x'>\
     <arg><sym varname='h'/></arg><sym varname='@L'/></semdominance></semantics></entry></subgrammar></grammar>",
    "<type_info><hierarchy><entry><ctype/><constraints><constraint>a-_1</constraint></constraints></entry></hierarchy><type_constraints>\
     <x_constraint type='is_equivalent'><antecedent><ctype><type val='a'/></ctype></antecedent><consequent><path><attr val='f'/></path><path/>\
     </consequent></x_constraint></type_constraints></type_info>",
];

const LEXICONS: [&str; 2] = [
    "include m.mac\n*ENTRY: go\n*CAT: v\n*SEM: one[rel=go]\n*ACC: 1\n*FAM: F\n*FILTERS: [a=[b=c|d]]\n*EX: {}\n*EQUATIONS:\nN -> top.f = ?X\n*COANCHORS:\nP -> on|up/p\n",
    "% forms\ngoes go [pos = v; num = sg|pl; agr = [p = 3];]\n",
];

const RCGS: [&str; 11] = [
    "%start S\nS -> 'a' S [0.5] | \"a b\" [0.25] | \\\n ε [0.25] # end\n  | B\nB → b\n",
    "2 ROOT A A ROOT\n0x1p-1 ROOT A\n",
    "1 / 2 S --> A A [0,0;1,0]\n0.5 A --> \"a\"\n1/2 A --> \" \"\n",
    "start S\nS(X Y) -> A(X, Y) [0.5]\nS(X) -> S(X) [0.1]\nA(a X, \"b\" Y) -> A(X, Y)\nA(ε, ε) -> ε\n",
    "S(X Y) -> eq(X, Y) !<B b>(X) len(1, X) eqlen(X, Y)\n<B b>(b X) -> ε\n",
    "# start S\nS([_X][_Y]) --> A([_X],[_Y])\nA([a][_X],[b][_Y]) --> A([_X],[_Y])\nA([Eps],[Eps]) --> [Eps]\n",
    "# nonterm S\nS -> a S b\nS ->\n",
    "(* copy *)\nS --> A [0,0;0,1;0,0]\nA --> B A [0,0;1,0][1,1]\nA --> B B [0,0][1,0]\nB --> \"a\"\nB --> \"\"\n",
    "ROOT\tX_2\tA\t010\t1\nROOT\tROOT\t0\t1/2\nX_2\tA\tA\t0,1\t2.5\n",
    "<rcg start='S'><clause><pred name=\"'S'\"><argument><range type='const' content=\"'a'\"/><range type='var' content='X'/></argument></pred>\
     <pred name=\"'S'\"><argument><range type='var' content='X'/></argument></pred></clause><clause><pred name='S'><range type='eps'/></pred></clause></rcg>",
    "S(X Y Z) -> S(X) S(Y) S(Z)\nS(a) -> ε\nS(b) -> ε\n",
];

const LINES: [&str; 5] = [
    "(1) b. ∗A b, “a  b”... 猫猫猫。\n2. a’b\n",
    "version = 1\ngrammar = 'g'\nk = 2\nintersective = ['a']\n",
    "# c\n[part] {np}\n* a b\na {2 s} # note\n",
    "tulpe baseline 1\n\nsentence a\ncount 1\nparse t\n",
    "# text = a b a\n1-2\tab\t_\t_\t_\t_\t_\t_\t_\t_\n1\ta\t_\t_\t_\t_\t0\t_\t_\t_\n2\tb\t_\t_\t_\t_\t1\t_\t_\t_\n3\ta\t_\t_\t_\t_\t_\t_\t_\t_\n",
];

fn bytes(texts: &[&str]) -> Vec<Vec<u8>> {
    texts.iter().map(|text| text.as_bytes().to_vec()).collect()
}

/// Calls `work` with a file that holds `content`. Beside it are a lexicon for disco-dop's rules and
/// a file to include.
fn with_file<T>(content: &[u8], work: impl FnOnce(&Path) -> T) -> T {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in
        [("grammar", content), ("grammar.lex", b"a\tA 1\nb\tA 2\n"), ("lexicon.lex", b"word b: i")]
    {
        std::fs::write(folder.path().join(name), content).unwrap();
    }
    work(&folder.path().join("grammar"))
}

fn as_xml(text: &str) -> Vec<u8> {
    let mut xml = Vec::new();
    with_file(text.as_bytes(), |file| {
        Converter::new(&Sources::new(file), Options::default(), Notation::Xml)
            .unwrap()
            .write(None, &mut xml)
            .unwrap()
    });
    String::from_utf8(xml).unwrap().lines().map(str::trim).collect::<String>().into_bytes()
}

fn read_grammar(bytes: &[u8]) {
    with_file(bytes, |file| {
        tulpe::check(&Sources::new(file), Options::default())
            .write_text(&mut sink(), 3, false)
            .unwrap();
        for notation in [Notation::Text, Notation::Xml] {
            if let Ok(converter) = Converter::new(&Sources::new(file), Options::default(), notation)
            {
                converter.write(None, &mut sink()).unwrap();
            }
        }
    });
}

fn use_metagrammar(bytes: &[u8]) {
    with_file(bytes, |file| {
        let mut sources = Sources::new(file);
        sources.timeout = Some(Duration::from_millis(300));
        sources.max_memory = 5_000_000;
        sources.read_as = vec!["mg".to_owned()];
        let compilation = Compilation::new(&sources);
        compilation.problems().write_text(&mut sink(), 3, false).unwrap();
        _ = compilation.write_xml(&mut sink());
        _ = compilation.write_hierarchy(&mut sink());
        tulpe::check(&sources, Options::default());
        let Ok(classes) = Classes::read(&sources) else { return };
        let names: Vec<_> =
            classes.hierarchy().iter().take(3).map(|&(name, _)| name.to_owned()).collect();
        for name in &names {
            _ = classes.exhibit(name, true);
        }
        _ = classes.combine(&names);
    });
}

fn read_lines(bytes: &[u8]) {
    let input = || Input::new("lines", Cursor::new(bytes.to_vec()));
    if let Ok(source) = input().read() {
        _ = Manifest::read(&source);
        _ = suite::read(input());
        _ = tulpe_formats::baseline::read(input());
    }
    let mut parser = crate::text_parser(
        "tree i: s { a$ }  tree m: s { s* b$ }  tree n: s { a$ s* }  tree j: s { s* 'a b'$ }  tree k: s { s* 猫$ }  tree l: s { s* 猫猫$ }  tree p: s { s* '..'$ }",
        |options| options.max_memory = 1_000_000,
    );
    let mut writer = Writer::default();
    for layout in [Layout::Lines, Layout::Conllu, Layout::ConlluWithHeads] {
        for item in Corpus::new(input(), layout).flatten().take(20) {
            let analysis = parser.analyse(parser.cut(item));
            for format in [Format::Text, Format::Json, Format::Conllu] {
                writer.format = format;
                writer.write(&analysis, &mut sink()).unwrap();
            }
        }
    }
}

fn use_supertags(bytes: &[u8]) {
    let options =
        Options { max_memory: 2_000_000, max_parses: Some(bytes.len() % 3), ..Options::default() };
    let mut parser = Parser::new(&Grammar::for_supertags(), options).unwrap();
    let mut writer = Writer { max_parses: Some(3), ..Writer::default() };
    let input = Input::new("supertags", Cursor::new(bytes.to_vec()));
    for item in Corpus::new(input, Layout::Supertags).flatten().take(5) {
        let analysis = parser.analyse(parser.cut(item));
        for format in [Format::Text, Format::Json, Format::Partage, Format::Conllu, Format::Svg] {
            writer.format = format;
            writer.write(&analysis, &mut sink()).unwrap();
        }
    }
}

fn use_xtag(bytes: &[u8]) {
    let folder = crate::xtag::unpacked(bytes);
    let sources = Sources::new(folder.path());
    tulpe::check(&sources, Options::default()).write_text(&mut sink(), 3, false).unwrap();
    if let Ok(converter) = Converter::new(&sources, Options::default(), Notation::Text) {
        converter.write(None, &mut sink()).unwrap();
        let options = Options { max_memory: 2_000_000, ..Options::default() };
        let Ok(mut parser) = Parser::new(converter.grammar(), options) else { return };
        for sentence in ["Kim not dogs sleeps sleeping", "a older dog lets days by", "sleeping"] {
            let analysis = parser.parse(sentence);
            Writer::default().write(&analysis, &mut sink()).unwrap();
            parser.explain(&analysis);
        }
    }
}

/// The bytes serve as a treebank, as kept parses and as a table of tags.
fn use_treebank(bytes: &[u8]) {
    with_file(b"tree i: s { v+ }  tree m: s { s* m+ }  word a: i | m  word b: m", |grammar| {
        let file = grammar.with_file_name("treebank");
        std::fs::write(&file, bytes).unwrap();
        let mut options = Options { max_memory: 2_000_000, ..Options::default() };
        let mut sources = Sources::new(grammar);
        sources.tags = Some(file.clone());
        _ = Grammar::load(&sources);

        (sources.tags, sources.treebank) = (None, Some(file));
        _ = test_kept(&Grammar::load(&sources).unwrap(), options.clone());
        let training = Training { passes: 1, ..Training::default() };
        let Ok(model) = training.run(&sources, options.clone(), |_| {}) else { return };
        let file = grammar.with_file_name("model");
        std::fs::write(&file, model).unwrap();
        sources.model = Some(file);
        options.robust = true;
        let analysis =
            Parser::new(&Grammar::load(&sources).unwrap(), options).unwrap().parse("b c a");
        assert!(analysis.parses().next().is_some());
    });
}

fn use_wrapping_grammar(bytes: &[u8]) {
    read_grammar(bytes);
    use_grammar_under(bytes, Formalism::Twg);
}

fn use_grammar(bytes: &[u8]) {
    use_grammar_under(bytes, Formalism::NAMES[(bytes.len() % 8).saturating_sub(3)].0);
}

fn use_grammar_under(bytes: &[u8], formalism: Formalism) {
    let Ok(grammar) = with_file(bytes, |file| Grammar::open(file)) else { return };
    // The length of the input picks the settings, so that the fuzzer varies them too.
    let pick = bytes.len();
    let options = Options {
        timeout: Some(Duration::from_millis(300)),
        max_memory: 2_000_000,
        max_clauses: 2000,
        formalism: Some(formalism),
        max_parses: pick.is_multiple_of(3).then_some(3),
        ..Options::default()
    };
    let mut writer =
        Writer { max_parses: Some(3), features: true, readings: Some(3), ..Writer::default() };
    let Ok(mut parser) = Parser::new(&grammar, options.clone()) else { return };
    for sentence in ["", "a", "a b", "b a", "a a b", "a b a a"] {
        let analysis = parser.parse(sentence);
        let converted = parser.analyse_with_rcg(parser.tokenize(sentence));
        for format in [
            Format::Text,
            Format::Json,
            Format::Xml,
            Format::Forest,
            Format::Conllu,
            Format::Svg,
            Format::Latex,
            Format::RcgForest,
        ] {
            writer.format = format;
            _ = writer
                .write(if format.needs_clauses() { &converted } else { &analysis }, &mut sink());
        }
        for finding in &parser.explain(&analysis).findings {
            for clash in &finding.clashes {
                _ = grammar.clash_picture(clash, &Default::default());
            }
        }
        _ = parser.choices(&analysis);
        _ = analysis.step(0, pick % 4);
        converted.listing(analysis.parses().next().as_ref().zip(Some(&analysis)), 1000);
    }
    if let Some(mut catalogue) = Catalogue::new(&grammar) {
        for key in catalogue.all() {
            _ = catalogue.picture(key, &tulpe::FeatureChoice { all: true, ..Default::default() });
        }
    }
    let generation = Generation { max_length: 2, ..Generation::default() };
    _ = generation.run(&grammar, options, |_| ControlFlow::Break(()));
}
