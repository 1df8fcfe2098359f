//! What the workbench and the command line need beyond the public interface. It may change in any
//! release.

mod catalogue;
mod classes;
mod clauses;
mod description;

use tulpe_draw::{Mark, Picture};
use tulpe_parses::Sketch;
pub use tulpe_parses::{FeatureChoice, Step};
use tulpe_sentence::Item;
use tulpe_source::{Diagnostic, Encoding, Stamp};

pub use self::catalogue::{Catalogue, Index};
pub use self::classes::{Classes, Exhibit, write_exhibits};
pub use self::clauses::{Line, listing};
pub use self::description::Description;
pub use crate::loading::bundled::files as bundled_files;
use crate::loading::grammar::Rules;
use crate::loading::load::Drafts;
use crate::parsing::analysis::Packed;
use crate::parsing::tree_parser;
pub use crate::tools::gaps::{Gaps, Observation};
pub use crate::tools::kept::verdict::word_name;
use crate::{
    Analysis, Clash, Compilation, Grammar, Options, Parse, Parser, Sentence, Sources, Suite, Writer,
};
pub use tulpe_metagrammar::Verdict as Combination;

/// Loads a grammar that may lack its lexicon, for showing its trees.
pub fn load_trees(sources: &Sources) -> Result<Grammar, Diagnostic> {
    Grammar::load_whole(sources, Drafts::Discard)
}

/// The files that a grammar was read from, as they were then.
pub fn stamps(grammar: &Grammar) -> &[Stamp] {
    &grammar.0.files
}

/// Whether the grammar's trees come from a metagrammar.
pub fn has_classes(grammar: &Grammar) -> bool {
    grammar.0.classes.is_some()
}

/// The files that a metagrammar was read from.
pub fn files_of(compilation: &Compilation) -> &[Stamp] {
    compilation.stamps()
}

/// The encoding of those files of a grammar that are not UTF-8. It also applies to its sentences.
pub fn encoding(grammar: &Grammar) -> Option<Encoding> {
    grammar.0.encoding
}

/// `options`, with the manifest's in place of those that are not set.
pub fn with_grammar_defaults(grammar: &Grammar, options: Options) -> Options {
    grammar.with_defaults(options)
}

/// Loads a grammar without the model that is about to be made for it.
pub fn load_for_training(sources: &Sources) -> Result<Grammar, Diagnostic> {
    Grammar::load(&Sources { is_for_training: true, ..sources.clone() })
}

/// Whether a grammar names a suite.
pub fn has_suite(grammar: &Grammar) -> bool {
    grammar.0.suite.is_some()
}

/// The grammatical sentences of a grammar's suite that have no settings of their own, by section.
pub fn examples(grammar: &Grammar) -> Vec<(String, String)> {
    let items = Suite::of(grammar).into_iter().flat_map(|suite| suite.content.items);
    items
        .filter(|item| item.is_grammatical && item.settings == Default::default())
        .map(|item| (item.section, item.sentence))
        .collect()
}

/// Whether a grammar has a word.
pub fn knows(grammar: &Grammar, word: &str) -> bool {
    match &grammar.0.rules {
        Rules::Trees(trees) => trees.knows(word),
        Rules::Clauses(rcg) => rcg.find_terminal(word).is_some(),
        Rules::Supertags => false,
    }
}

/// The other forms of a word's lemmas.
pub fn other_forms(grammar: &Grammar, word: &str) -> Vec<String> {
    let Rules::Trees(trees) = &grammar.0.rules else { return Vec::new() };
    trees.other_forms(word).into_iter().map(str::to_owned).collect()
}

/// The pictures that a writer would draw of a parse.
pub fn pictures(writer: &Writer, mut parse: Parse, options: &Options) -> Vec<Picture> {
    writer.feature_choice().narrow_parse(&mut parse);
    crate::output::pictures::of_parse(writer, &parse, options.budget())
}

/// The features that a user can choose among.
pub fn feature_names(grammar: &Grammar) -> Vec<&str> {
    let Rules::Trees(trees) = &grammar.0.rules else { return Vec::new() };
    Vec::from_iter(trees.feature_names())
}

/// A sentence of a corpus or of the command line, cut into the words of a parser's grammar.
pub fn tokenize(parser: &Parser, item: Item) -> Sentence {
    parser.cut(item)
}

/// The words that [facts](crate::Fact) refer to: those of all ways to cut the sentence.
pub fn words(sentence: &Sentence) -> Vec<&str> {
    tree_parser::words(sentence).into_iter().map(|(word, _)| word).collect()
}

/// One step of one parse. Both are counted from 0.
pub fn step(analysis: &Analysis, parse: usize, step: usize) -> Option<Step> {
    let Packed::Trees(analyses, grammar) = analysis.packed()? else { return None };
    analyses.step(grammar, parse, step)
}

/// The trees that a clash concerns, with its nodes and its feature marked. Unless the user has chosen
/// otherwise, they show that feature alone.
pub fn clash_picture(grammar: &Grammar, clash: &Clash, choice: &FeatureChoice) -> Option<Picture> {
    let mut catalogue = Catalogue::new(grammar)?;
    // The clash may have been found with another grammar.
    let sets = catalogue.all().len();
    let mut spots = clash.values.iter().map(|(_, spot)| spot).chain(&clash.meeting);
    if spots.any(|spot| spot.instance.set as usize >= sets) {
        return None;
    }
    let feature = clash.path.rsplit('.').next()?;
    let mut groups = Vec::<Vec<Sketch>>::new();
    let mut drawn = Vec::new();
    let mut marks = Vec::new();
    for spot in clash.values.iter().map(|(_, spot)| spot).chain(&clash.meeting) {
        let key = (&spot.tree, &spot.word);
        if !drawn.contains(&key) {
            let mut sketches = catalogue.sketches(spot.instance);
            let frame = sketches.last_mut().map(|last| std::mem::take(&mut last.frame))?;
            let clashing = sketches.into_iter().find(|sketch| sketch.name == spot.tree)?;
            groups.push(vec![Sketch { frame, ..clashing }]);
            drawn.push(key);
        }
        marks.push(Mark {
            group: drawn.iter().position(|&known| known == key)?,
            address: &spot.address,
            feature,
            values: clash.values.each_ref().map(|(value, _)| &**value),
        });
    }
    let mut choice = choice.clone();
    let outermost = clash.path.split('.').next().filter(|name| !name.is_empty());
    // Edge features and frames have the value under several names.
    let has_one_name = clash.edge_features.is_none()
        && groups.iter().flatten().all(|sketch| sketch.frame.is_empty());
    match outermost {
        Some(name) if has_one_name && !(choice.all && choice.paths.is_empty()) => {
            choice.paths.push(name.to_owned())
        }
        _ => choice = FeatureChoice::default(),
    }
    for group in &mut groups {
        choice.narrow_sketches(group);
    }
    Some(Picture::of_sketches(&format!("Clash of {}", clash.path), &groups, true, &marks))
}
