//! What the tests share: a model of grammars that is independent of the parser's, seeded random
//! grammars, and a brute-force enumerator of the definition of a parse.

pub mod enumerator;
pub mod hostile;
pub mod model;
pub mod random;
mod unifier;
pub mod wrapping;
mod xml;
pub mod xtag;

use std::ops::ControlFlow;

use tulpe::{
    Analysis, Converter, Format, Generation, Grammar, Notation, Options, Parse, Parser, Sources,
    Tokenizer, Writer,
};

/// Loads files, given by name and content, as a folder.
pub fn load_files(files: &[(&str, &[u8])]) -> Result<Grammar, tulpe::Diagnostic> {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        std::fs::write(folder.path().join(name), content).unwrap();
    }
    Grammar::open(folder.path())
}

/// Loads one file. In an error its name is `FILE`.
pub fn load_file(content: impl AsRef<[u8]>) -> Result<Grammar, String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, content).unwrap();
    Grammar::open(file.path())
        .map_err(|error| error.to_string().replace(file.path().to_str().unwrap(), "FILE"))
}

/// Writes an analysis with all its parses.
pub fn written(analysis: &Analysis, format: Format) -> String {
    let mut writer = Writer::default();
    let mut out = Vec::new();
    writer.format = format;
    writer.max_parses = None;
    writer.write(analysis, &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

/// Loads a model by way of XMG XML.
pub fn load(model: &model::Grammar) -> Grammar {
    load_files(&[("grammar.xml", model.to_xml().as_bytes())]).unwrap()
}

/// The default options with some changes, splitting at white space only.
pub fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options { tokenizer: Tokenizer::Whitespace, ..Options::default() };
    change(&mut options);
    options
}

/// Parses a sentence with a grammar in the text format.
pub fn parse(grammar: &str, sentence: &str) -> Analysis {
    text_parser(grammar, |_| {}).parse(sentence)
}

/// A derivation as `tree@word(address:child address:child)`.
pub fn derivation(parse: &Parse) -> String {
    parse.derivation.to_string()
}

/// All derivations of an analysis, sorted.
pub fn derivations(analysis: &Analysis) -> Vec<String> {
    let mut all: Vec<_> = analysis.parses().map(|parse| derivation(&parse)).collect();
    all.sort();
    all
}

/// Each statement of a parse's semantics, in one line.
pub fn semantics(parse: &Parse) -> String {
    parse.semantics.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
}

/// Generates up to `limit` sentences.
pub fn generated(
    generation: &Generation,
    grammar: &Grammar,
    options: Options,
    limit: usize,
) -> Vec<String> {
    let mut sentences = Vec::new();
    let take = |words: &[String]| {
        sentences.push(words.join(" "));
        if sentences.len() < limit { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    if limit > 0 {
        generation.run(grammar, options, take).unwrap();
    }
    sentences
}

/// Converts a grammar into a new temporary folder.
pub fn converted(sources: &Sources, notation: Notation) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let converter = Converter::new(sources, Options::default(), notation).unwrap();
    for file in converter.files() {
        converter
            .write(Some(file), &mut std::fs::File::create(folder.path().join(file)).unwrap())
            .unwrap();
    }
    folder
}

/// A parser for a grammar in the text format.
pub fn text_parser(text: &str, change: impl FnOnce(&mut Options)) -> Parser {
    Parser::new(&load_file(text).unwrap(), options(change)).unwrap()
}
