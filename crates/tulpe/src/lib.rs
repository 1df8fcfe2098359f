//! An exact parser for Tree-Adjoining Grammar, TT-MCTAG and Range Concatenation Grammar.
//!
//! Load a [`Grammar`] once, and give each thread a [`Parser`]. An [`Analysis`] has the exact
//! number of parses, and unpacks them one at a time.
//!
//! ```
//! use tulpe::{Grammar, Options, Parser};
//!
//! let grammar = Grammar::open("english")?;
//! let mut parser = Parser::new(&grammar, Options::default())?;
//! let analysis = parser.parse("John loves Mary.");
//! assert_eq!(analysis.count().to_u64(), Some(1));
//! for parse in analysis.parses() {
//!     assert_eq!(parse.derived.to_string(), "(s (np (pn John)) (vp (v loves) (np (pn Mary))))");
//!     let semantics: Vec<_> = parse.semantics.iter().map(ToString::to_string).collect();
//!     assert_eq!(semantics, ["l1:name(j,john)", "l2:love(j,m)", "l3:name(m,mary)"]);
//! }
//! # Ok::<(), tulpe::Diagnostic>(())
//! ```

mod browsing;
pub mod disk;
mod explain;
mod loading;
mod output;
mod parsing;
pub mod threads;
mod tools;
mod training;

pub use browsing::catalogue::{Catalogue, Index};
pub use browsing::classes::{Classes, Exhibit};
pub use browsing::clauses::Line;
pub use browsing::description::Description;
pub use loading::grammar::Grammar;
pub use parsing::analysis::Analysis;
pub use parsing::clock::Stage;
pub use parsing::cutoffs::Cutoffs;
pub use parsing::failure::{Failure, UnknownWord};
pub use parsing::options::Options;
pub use parsing::parser::Parser;
pub use parsing::rcg::Rcg;
pub use tools::compile::Compilation;
pub use tools::convert::{Converter, Notation};
pub use tools::gaps::{Gaps, Observation};
pub use tools::generate::Generation;
pub use tools::kept::Keeping;
pub use tools::kept::verdict::{KeptVerdict, test_kept};
pub use tools::project::{Project, check};
pub use training::{PassReport, Progress, Training};
pub use tulpe_metagrammar::Verdict as Combination;
pub use tulpe_parses::{FeatureChoice, Step};

pub use loading::sources::Sources;
pub use loading::stamps::Stamp;
pub use output::drawings::ElementaryTree;
pub use output::writer::{Format, Writer};
pub use tools::testing::comparison::{Change, Comparison};
pub use tools::testing::suite::{Suite, SuiteRun, Verdict};
pub use tools::testing::{SuiteReport, TestReport, TestStatus, Testing, UnusedFamily};
pub use tulpe_draw::View;
pub use tulpe_forest::{Count, Limit};
pub use tulpe_grammar::{BareLeaves, Statement};
pub use tulpe_parses::{
    Attachment, Avm, AvmValue, Choice, Clash, ClauseUse, Composition, Dependency, DerivationNode,
    DerivedNode, Fact, Leaf, Operation, Parse, Place, Spot, Subtree, Tree, Visit,
};
pub use tulpe_pivot::Formalism;
pub use tulpe_rcg::Engine;
pub use tulpe_results::{Explanation, Finding, Location, Problems};
pub use tulpe_sentence::{Sentence, Supertag, Supertagging, Tag, Tokenizer};
pub use tulpe_source::{
    Diagnostic, FileKind, Files, Memory, NameKind, Occurrence, Origin, Remedy, Severity, Span,
};
