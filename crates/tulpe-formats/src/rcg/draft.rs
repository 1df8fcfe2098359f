//! Clauses as every dialect's reader gives them, and the checks that make them a grammar.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use tulpe_rcg::{Call, Clause, Predicate, Property, Rcg, Term, Test};
use tulpe_source::{Diagnostic, Result, Span, normalize};

pub(super) struct Draft {
    pub(super) start: (String, Span),
    pub(super) clauses: Vec<DraftClause>,
}

pub(super) struct DraftClause {
    pub(super) head: DraftCall,
    pub(super) body: Vec<DraftCall>,
    pub(super) weight: Option<f64>,
}

pub(super) struct DraftCall {
    pub(super) name: String,
    pub(super) at: Span,
    pub(super) arguments: Vec<Vec<Piece>>,
    pub(super) negated: bool,
    pub(super) built_in: Option<Property>,
}

#[derive(Clone)]
pub(super) enum Piece {
    Variable(String, Span),
    Word(String),
}

impl DraftCall {
    pub(super) fn new(name: impl Into<String>, at: Span, arguments: Vec<Vec<Piece>>) -> Self {
        Self { name: name.into(), at, arguments, negated: false, built_in: None }
    }
}

impl DraftClause {
    pub(super) fn new(head: DraftCall, body: Vec<DraftCall>) -> Self {
        Self { head, body, weight: None }
    }
}

impl Draft {
    /// A grammar that starts with `S`, unless it says otherwise.
    pub(super) fn new() -> Self {
        Self { start: ("S".to_owned(), Span::START), clauses: Vec::new() }
    }

    /// In TuLiPA's dialects a repeated clause counts once.
    pub(super) fn check(self, file: &str, is_tulipas: bool) -> Result<(Rcg, Vec<Diagnostic>)> {
        let mut checker = Checker {
            file,
            rcg: Rcg::new(&normalize(&self.start.0)),
            first_uses: FxHashMap::default(),
            warnings: Vec::new(),
        };
        let (mut places, mut seen) = (Vec::new(), FxHashSet::default());
        for draft in &self.clauses {
            let clause = checker.clause(draft)?;
            if is_tulipas && !seen.insert((clause.head.clone(), clause.body.clone())) {
                checker.warn(
                    draft.head.at,
                    "this clause repeats an earlier one, and is skipped".to_owned(),
                );
                continue;
            }
            let in_head = clause
                .head
                .arguments
                .iter()
                .flatten()
                .filter(|term| matches!(term, Term::Variable(_)));
            if is_tulipas && in_head.count() > clause.variables.len() {
                let message = "a variable that is repeated on the left means one range, \
                    not equal words at two places";
                checker.warn(draft.head.at, message.to_owned());
            }
            checker.rcg.clauses.push(clause);
            places.push(draft.head.at);
        }
        checker.check_definitions(&self.start)?;
        if let Some(cycle) = checker.rcg.negative_cycle() {
            let head = checker.rcg.name(checker.rcg.clauses[cycle.clause].head.predicate);
            let path: Vec<_> =
                cycle.path.iter().map(|&predicate| checker.rcg.name(predicate)).collect();
            return Err(places[cycle.clause].error(
                file,
                format!("`{head}` depends on its own negation: {head} -> !{}", path.join(" -> ")),
            ));
        }
        checker.warnings.sort_by_key(|warning| (warning.line, warning.column));
        Ok((checker.rcg, checker.warnings))
    }
}

struct Checker<'a> {
    file: &'a str,
    rcg: Rcg,
    /// Each predicate's arity, and where it first has that.
    first_uses: FxHashMap<Predicate, (usize, Span)>,
    warnings: Vec<Diagnostic>,
}

type Variables<'a> = IndexSet<&'a str, FxBuildHasher>;

impl Checker<'_> {
    fn clause(&mut self, draft: &DraftClause) -> Result<Clause> {
        let pieces = draft.head.arguments.iter().flatten();
        let variables: Variables<'_> = pieces
            .filter_map(|piece| {
                if let Piece::Variable(name, _) = piece { Some(name.as_str()) } else { None }
            })
            .collect();
        let head = Call {
            predicate: self.predicate(&draft.head)?,
            arguments: self.arguments(&draft.head, &variables)?,
        };
        let mut clause =
            Clause::new(head, Vec::new(), variables.iter().map(|&name| name.to_owned()).collect());
        clause.weight = draft.weight;
        for call in &draft.body {
            let (negated, arguments) = (call.negated, self.arguments(call, &variables)?);
            match call.built_in {
                Some(property) => clause.tests.push(Test { negated, property, arguments }),
                None if negated => clause.tests.push(Test {
                    negated,
                    property: Property::Holds(self.predicate(call)?),
                    arguments,
                }),
                None => clause.body.push(Call { predicate: self.predicate(call)?, arguments }),
            }
        }
        Ok(clause)
    }

    fn predicate(&mut self, call: &DraftCall) -> Result<Predicate> {
        let (predicate, arity) = (self.rcg.predicate(&normalize(&call.name)), call.arguments.len());
        let &mut (first, at) = self.first_uses.entry(predicate).or_insert((arity, call.at));
        let cause = match arity {
            0 => format!("`{}` has no argument", call.name),
            1 if first != 1 => {
                format!("`{}` has 1 argument here, but {first} on line {}", call.name, at.line)
            }
            _ if first != arity => format!(
                "`{}` has {arity} arguments here, but {first} on line {}",
                call.name, at.line
            ),
            _ => return Ok(predicate),
        };
        Err(call.at.error(self.file, cause))
    }

    fn arguments(&mut self, call: &DraftCall, variables: &Variables<'_>) -> Result<Vec<Vec<Term>>> {
        let mut term = |piece: &Piece| match piece {
            Piece::Word(word) => Ok(Term::Word(self.rcg.terminal(&normalize(word)))),
            Piece::Variable(name, at) => {
                (variables.get_index_of(name.as_str()).map(Term::Variable)).ok_or_else(|| {
                    at.error(
                        self.file,
                        format!("the variable `{name}` is unbound: it is not on the left side"),
                    )
                })
            }
        };
        call.arguments.iter().map(|pieces| pieces.iter().map(&mut term).collect()).collect()
    }

    fn check_definitions(&mut self, (start, named_at): &(String, Span)) -> Result<()> {
        let defined: FxHashSet<_> =
            self.rcg.clauses.iter().map(|clause| clause.head.predicate).collect();
        match self.first_uses.get(&self.rcg.start).filter(|_| defined.contains(&self.rcg.start)) {
            None => {
                return Err(named_at
                    .error(self.file, format!("the start predicate `{start}` has no clause")));
            }
            Some(&(2.., at)) => {
                return Err(at.error(
                    self.file,
                    format!("the start predicate `{start}` has to have one argument"),
                ));
            }
            Some(_) => {}
        }
        for (&predicate, &(_, at)) in
            self.first_uses.iter().filter(|(predicate, _)| !defined.contains(predicate))
        {
            self.warnings.push(at.error(
                self.file,
                format!("`{}` has no clause, so it never holds", self.rcg.name(predicate)),
            ));
        }
        Ok(())
    }

    fn warn(&mut self, at: Span, message: String) {
        self.warnings.push(at.error(self.file, message));
    }
}
