//! Writing results in any format.

use std::cell::OnceCell;
use std::io::{self, Write};

use tulpe_draw::{html, latex};
use tulpe_forest::Meter;
use tulpe_parses::{FeatureChoice, TreeForest};
use tulpe_results::{
    Detail, Report, dependencies, forest, json, parses_xml, partage, rcg_forest, text,
};

use crate::output::pictures;
use crate::parsing::analysis::Packed;
use crate::{Analysis, Limit, Parse, View};

/// For each node of a derived tree: about what ranking the parses keeps, and what an image holds
/// until it is whole.
const RANKING_BYTES_PER_NODE: usize = 16;
const IMAGE_BYTES_PER_NODE: usize = 200;

/// A format of results. `docs/output.md` describes each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    /// Trees drawn for people.
    #[default]
    Text,
    /// A line of JSON for each sentence.
    Json,
    /// Derived trees in brackets, one a line.
    Bracket,
    /// Dependencies as CoNLL-U.
    Conllu,
    /// Dependencies as TuLiPA's XML.
    Dependencies,
    /// Parses as TuLiPA's XML.
    Xml,
    /// Derived trees as an XMG grammar.
    Xmg,
    /// The packed derivation forest as TuLiPA's XML.
    Forest,
    /// The forest of an RCG as TuLiPA's XML.
    RcgForest,
    /// The forest of an RCG as a context-free grammar.
    RcgForestText,
    /// Pictures of one sentence, as one image.
    Svg,
    /// Pictures for LaTeX, a page each.
    Latex,
    /// Pictures for Graphviz, a graph for each sentence.
    Dot,
    /// Pictures on one page that needs no other file.
    Html,
    /// ParTAGe's table of heads and supertags.
    Partage,
    /// The same as partage-twg writes it, which can be read again as supertags.
    PartageTwg,
}

impl Format {
    /// All of them, each with the name that a user gives for it.
    pub const NAMES: &[(Self, &str)] = &[
        (Self::Text, "text"),
        (Self::Json, "json"),
        (Self::Bracket, "bracket"),
        (Self::Conllu, "conllu"),
        (Self::Dependencies, "dependencies"),
        (Self::Xml, "xml"),
        (Self::Xmg, "xmg"),
        (Self::Forest, "forest"),
        (Self::RcgForest, "rcg-forest"),
        (Self::RcgForestText, "rcg-forest-text"),
        (Self::Svg, "svg"),
        (Self::Latex, "latex"),
        (Self::Dot, "dot"),
        (Self::Html, "html"),
        (Self::Partage, "partage"),
        (Self::PartageTwg, "partage-twg"),
    ];

    /// Whether it is a format of pictures.
    pub fn is_picture(self) -> bool {
        matches!(self, Self::Svg | Self::Latex | Self::Dot | Self::Html)
    }

    /// Whether it needs a grammar of trees.
    pub fn needs_trees(self) -> bool {
        matches!(
            self,
            Self::Conllu
                | Self::Dependencies
                | Self::Xml
                | Self::Xmg
                | Self::Forest
                | Self::Partage
                | Self::PartageTwg
        )
    }

    /// Whether it needs the analysis of an RCG, which [`Parser::analyse_with_rcg`](crate::Parser::analyse_with_rcg)
    /// gives for any grammar.
    pub fn needs_clauses(self) -> bool {
        matches!(self, Self::RcgForest | Self::RcgForestText)
    }

    /// What stands before and after the sentences of a corpus.
    pub(crate) fn header_and_footer(self) -> [&'static str; 2] {
        match self {
            Self::Dependencies | Self::Xml | Self::Xmg | Self::Forest | Self::RcgForest => {
                ["<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<corpus>\n", "</corpus>\n"]
            }
            Self::Latex => [latex::BEGIN, latex::END],
            Self::Html => [html::BEGIN, html::END],
            _ => [""; 2],
        }
    }
}

/// How to write analyses. Start from the default, and change fields.
#[derive(Clone, Debug)]
pub struct Writer {
    /// The format.
    pub format: Format,
    /// How many parses to write. Without it all, but only [`Writer::SHOWN_OF_INFINITE`] of
    /// infinitely many. A forest always has all.
    pub max_parses: Option<usize>,
    /// Whether text, JSON and pictures show the features of the derived tree.
    pub features: bool,
    /// If this is not empty, they show just these features or paths, such as `case` and `agr.num`,
    /// whatever `features` says.
    pub only_features: Vec<String>,
    /// The Gorn addresses of nodes that show all their features in any case.
    pub open_nodes: Vec<String>,
    /// What the pictures show. If this is empty, all views of a parse.
    pub views: Vec<View>,
    /// Up to how many scope readings of each parse to write.
    pub readings: Option<usize>,
    /// Whether text has colour.
    pub colour: bool,
    /// In text, a tree that is wider than this becomes an outline.
    pub width: usize,
    /// Whether several sentences go into one output, between [`Writer::begin`] and [`Writer::end`].
    /// XML then has one root element, `corpus`, around them all.
    pub is_corpus: bool,
}

impl Default for Writer {
    fn default() -> Self {
        Self {
            format: Format::Text,
            max_parses: Some(10),
            features: false,
            only_features: Vec::new(),
            open_nodes: Vec::new(),
            views: Vec::new(),
            readings: None,
            colour: false,
            width: 160,
            is_corpus: false,
        }
    }
}

impl Writer {
    /// How many of infinitely many parses stand for all.
    pub const SHOWN_OF_INFINITE: usize = 100;

    /// Writes what comes before the first sentence of a corpus.
    pub fn begin(&self, out: &mut dyn Write) -> io::Result<()> {
        let [header, _] = self.format.header_and_footer();
        write!(out, "{}", if self.is_corpus { header } else { "" })
    }

    /// Writes what comes after the last sentence of a corpus.
    pub fn end(&self, out: &mut dyn Write) -> io::Result<()> {
        let [_, footer] = self.format.header_and_footer();
        write!(out, "{}", if self.is_corpus { footer } else { "" })
    }

    /// Writes one sentence's result, as it is unpacked. It fails if the format does not fit the
    /// kind of grammar. The parser's limits hold here too: one that is returned has ended the parses
    /// or their readings early, and the output is well-formed all the same.
    pub fn write(&self, analysis: &Analysis, out: &mut dyn Write) -> io::Result<Option<Limit>> {
        let cut = OnceCell::new();
        self.write_until(&cut, analysis, out)?;
        Ok(cut.into_inner())
    }

    pub(crate) fn feature_choice(&self) -> FeatureChoice {
        FeatureChoice {
            all: self.features,
            paths: self.only_features.clone(),
            open_nodes: self.open_nodes.clone(),
        }
    }

    /// The parses to write. They end early if the budget runs out, and then `cut` gets the limit.
    ///
    /// The analysis is still packed. The trees and semantics of a parse are built only when the
    /// format takes it from this iterator, so `--stats` counts that work under `write`.
    fn parses_within_budget(
        &self,
        analysis: &Analysis,
        cut: &OnceCell<Limit>,
    ) -> impl Iterator<Item = Parse> {
        let is_infinite = analysis.count().is_infinite();
        let default_max = if is_infinite { Self::SHOWN_OF_INFINITE } else { usize::MAX };
        let mut unpacked = analysis.parses().take(self.max_parses.unwrap_or(default_max));
        let mut held_bytes = 0;
        let mut meter = Meter::new(&analysis.budget());
        let is_ranked = move |parse: &Parse| is_infinite || parse.log_prob.is_some();
        std::iter::from_fn(move || {
            let next = unpacked.next();
            if let Some(parse) = &next {
                let nodes = parse.derived.values().len();
                if is_ranked(parse) {
                    held_bytes += RANKING_BYTES_PER_NODE * nodes;
                }
                if self.format == Format::Svg {
                    held_bytes += IMAGE_BYTES_PER_NODE * nodes;
                }
            }
            // Even after the last parse, the budget may have run out during its readings.
            let can_be_cut =
                next.is_some() || (self.readings.is_some() && analysis.failure().is_none());
            if let Err(limit) = meter.check(held_bytes)
                && can_be_cut
            {
                _ = cut.set(limit);
                return None;
            }
            next
        })
    }

    fn write_until(
        &self,
        cut: &OnceCell<Limit>,
        analysis: &Analysis,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let report = report(analysis, cut);
        let choice = self.feature_choice();
        let detail = Detail {
            features: choice.shows_any(),
            readings: self.readings,
            budget: analysis.budget(),
            is_document: !self.is_corpus,
        };
        let parses = self.parses_within_budget(analysis, cut).map(|mut parse| {
            // Other programs read the formats that need trees, and expect every feature.
            if !self.format.needs_trees() {
                choice.narrow_parse(&mut parse);
            }
            parse
        });
        let packed = if self.format.needs_trees() || self.format.needs_clauses() {
            analysis.packed()
        } else {
            None
        };
        let (trees, clauses) = match packed {
            Some(Packed::Trees(analyses, grammar)) if self.format.needs_trees() => {
                (Some((analyses, grammar)), None)
            }
            Some(Packed::Clauses(cuts)) if self.format.needs_clauses() => {
                (None, Some(&cuts[0].forest))
            }
            Some(_) => {
                return Err(io::Error::new(
                    io::ErrorKind::Unsupported,
                    "this format does not fit the kind of grammar",
                ));
            }
            None => (None, None),
        };
        match self.format {
            Format::Text => text::write(
                out,
                &report,
                parses,
                text::Look { colour: self.colour, width: self.width },
                &detail,
            ),
            Format::Json => json::write(out, &report, parses, &detail),
            Format::Bracket => {
                for parse in parses {
                    writeln!(out, "{}", parse.derived)?;
                }
                writeln!(out)
            }
            Format::Conllu => dependencies::write_conllu(out, &report, parses),
            Format::Partage => partage::write(out, &report, parses, partage::Dialect::Partage),
            Format::PartageTwg => partage::write(out, &report, parses, partage::Dialect::Twg),
            Format::Dependencies => dependencies::write_xml(out, &report, parses, &detail),
            Format::Xml => parses_xml::write_parses(out, &report, parses, &detail),
            Format::Xmg => parses_xml::write_grammar(out, &report, parses, &detail),
            Format::Forest => forest::write(
                out,
                &report,
                trees.map(|(analyses, grammar)| TreeForest::new(analyses, grammar)).as_ref(),
                &detail,
            ),
            Format::RcgForest => rcg_forest::write_xml(out, &report, clauses, &detail),
            Format::Svg | Format::Latex | Format::Dot | Format::Html => {
                pictures::write(self, analysis, &report, parses, out)
            }
            Format::RcgForestText => rcg_forest::write_text(out, &report, clauses, &detail),
        }
    }
}

fn report<'a>(analysis: &'a Analysis, cut: &'a OnceCell<Limit>) -> Report<'a> {
    Report {
        grammar: &analysis.grammar_file,
        sentence: analysis.sentence(),
        status: analysis.outcome(),
        message: analysis.message(),
        count: analysis.is_counted().then(|| analysis.count()),
        cut,
        describe: crate::parsing::limits::describe,
    }
}
