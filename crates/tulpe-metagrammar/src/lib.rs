//! A compiler of XMG metagrammars.
//!
//! A metagrammar is read into a logic program. Each valued class of it is *expanded* into
//! descriptions, each description is *solved*, and each of its models is *finished* into an entry.
//!
//! ```
//! use tulpe_metagrammar::Metagrammar;
//! use tulpe_source::Input;
//!
//! let source = "class Clause { <syn>{ node [cat=s] { node [cat={np|pp}] node [cat=v] } } } value Clause";
//! let metagrammar = Metagrammar::read(Input::new("clause.mg", source.as_bytes()), &Default::default());
//! let families = metagrammar.compile(&metagrammar.families(), &Default::default())?;
//! let names: Vec<_> = families[0].iter().map(|entry| &entry.name).collect();
//! assert_eq!(names, ["Clause_np", "Clause_pp"]);
//! # Ok::<(), tulpe_source::Diagnostic>(())
//! ```

mod compile;
mod description;
mod entry;
mod expansion;
mod explain;
mod fields;
mod finish;
mod frames;
mod hierarchy;
mod names;
mod program;
mod report;
mod reserved;
mod shape;
pub mod solver;
mod syntax;

use tulpe_features::{Symbol, Symbols};
use tulpe_forest::Budget;
use tulpe_source::{Input, Origin};

pub use self::entry::{Entry, Node, Tree};
pub use self::explain::{Fragment, FragmentNode, Reason, Verdict};
pub use self::hierarchy::follows_from_type;
use self::program::Program;
pub use self::program::{ClassId, Dimensions, Statement};
pub use self::report::{Location, Report};
pub use self::shape::Shape;
pub use self::syntax::ast::Field;
pub use self::syntax::is_metagrammar;

/// A metagrammar that has been read. Compiling does not change it.
#[derive(Debug)]
pub struct Metagrammar {
    program: Program,
    symbols: Symbols,
    report: Report,
    /// For each symbol, its index in the alphabetical order of all symbols.
    alphabetical: Vec<u32>,
    /// For each symbol, its value if it is a number.
    numbers: Vec<Option<u32>>,
}

impl Metagrammar {
    /// Reads a file and the files that it includes. An error costs only the class that holds it, and those
    /// that use that class. After a limit there are no classes.
    pub fn read(input: Input, budget: &Budget) -> Self {
        let mut symbols = reserved::symbols();
        let mut report = Report::default();
        let program = syntax::tokenize(input, &mut symbols, &mut report, budget)
            .and_then(|tokens| syntax::parse(&tokens, &mut symbols, &mut report, budget))
            .and_then(|file| program::resolve(&file, &mut symbols, &mut report, budget));
        let program = program.unwrap_or_else(|error| {
            report.diagnostics.push(error);
            report.lacks_names = true;
            Program::default()
        });
        let symbols = symbols.as_written();
        let all = || (0..symbols.count()).map(Symbol::at);
        let mut sorted = Vec::from_iter(all());
        sorted.sort_unstable_by_key(|&symbol| &symbols[symbol]);
        let mut alphabetical = vec![0; symbols.count()];
        for (index, symbol) in (0..).zip(sorted) {
            alphabetical[symbol.index()] = index;
        }
        let numbers = all().map(|symbol| symbols[symbol].parse().ok()).collect();
        Self { program, symbols, report, alphabetical, numbers }
    }

    /// The files that were read, with their errors and warnings.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// The names of the classes that have an error, or use a class that has one.
    pub fn broken_classes(&self) -> impl Iterator<Item = &str> {
        let resolved = self.program.classes.iter().filter(|class| class.is_broken);
        let unreadable = self.report.unreadable_classes.iter().map(|name| name.symbol);
        resolved.map(|class| class.name).chain(unreadable).map(|name| self.text(name))
    }

    /// Each place at which a class is named, with whether it is defined there.
    pub fn class_names(&self) -> impl Iterator<Item = (&str, bool, Origin)> {
        let resolved = self.program.classes.iter().map(|class| (class.name, true, class.at));
        let unreadable =
            self.report.unreadable_classes.iter().map(|name| (name.symbol, true, name.at));
        let used = self.report.class_uses.iter().map(|name| (name.symbol, false, name.at));
        let all = resolved.chain(unreadable).chain(used);
        all.map(|(name, is_definition, at)| {
            (self.text(name), is_definition, self.report.origin(at))
        })
    }

    /// The class of each `value`, in order, unless it is broken.
    pub fn families(&self) -> Vec<ClassId> {
        self.program.values.iter().map(|&(class, _)| class).collect()
    }

    /// Whether a family is declared with `unanchored`, so that no word has to select its trees.
    pub fn is_unanchored(&self, family: ClassId) -> bool {
        self.program.unanchored.contains(&self.program.classes[family].name)
    }

    /// All classes, in the order in which they are written.
    pub fn classes(&self) -> std::ops::Range<ClassId> {
        0..self.program.classes.len()
    }

    /// The class of a name.
    pub fn class(&self, name: &str) -> Option<ClassId> {
        let name = self.symbols.get(name)?;
        self.program.classes.iter().position(|class| class.name == name)
    }

    /// The name of a class.
    pub fn class_name(&self, class: ClassId) -> &str {
        self.text(self.program.classes[class].name)
    }

    /// Where a class is defined.
    pub fn class_origin(&self, class: ClassId) -> Origin {
        self.report.origin(self.program.classes[class].at)
    }

    /// The classes that a class imports, and those that it calls.
    pub fn parts(&self, class: ClassId) -> [&[ClassId]; 2] {
        [&self.program.classes[class].imports, &self.program.classes[class].calls]
    }

    /// The dimensions that a class adds to, directly or through other classes.
    pub fn dimensions(&self, class: ClassId) -> Dimensions {
        self.program.classes[class].dimensions
    }

    /// Whether the metagrammar has `use color`.
    pub fn has_colors(&self) -> bool {
        self.program.principles.color
    }

    /// A constant or a name as it was typed, without quotes.
    pub fn text(&self, symbol: Symbol) -> &str {
        let text = &self.symbols[symbol];
        text.strip_prefix(reserved::STRING_MARK).unwrap_or(text)
    }

    /// The text of each symbol, in the order of the symbols.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        (0..self.symbols.count()).map(|index| self.text(Symbol::at(index)))
    }
}
