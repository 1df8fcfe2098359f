//! Clauses as every dialect's reader gives them, and the checks that make them a grammar.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use tulpe_rcg::{Call, Clause, Predicate, Property, Rcg, Term, Test};
use tulpe_source::{Diagnostic, Result, Span, normalize};

pub(super) struct Draft {
    start: String,
    /// Where the file names its start predicate, if it does.
    start_span: Option<Span>,
    pub(super) clauses: Vec<DraftClause>,
    pub(super) warnings: Vec<Diagnostic>,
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

    /// The clause of a context-free rule whose right side is still empty.
    pub(super) fn context_free(left: &str, at: Span) -> Self {
        Self::new(DraftCall::new(left, at, vec![Vec::new()]), Vec::new())
    }

    pub(super) fn push_nonterminal(&mut self, name: &str, at: Span) {
        let variable = Piece::Variable(format!("X{}", self.body.len() + 1), at);
        self.body.push(DraftCall::new(name, at, vec![vec![variable.clone()]]));
        self.head.arguments[0].push(variable);
    }

    pub(super) fn push_terminal(&mut self, word: &str) {
        if !word.trim().is_empty() {
            self.head.arguments[0].push(Piece::Word(word.to_owned()));
        }
    }
}

impl Draft {
    /// A grammar with this start predicate, unless it names another.
    pub(super) fn starting_with(start: &str) -> Self {
        Self {
            start: start.to_owned(),
            start_span: None,
            clauses: Vec::new(),
            warnings: Vec::new(),
        }
    }

    pub(super) fn name_start(&mut self, start: &str, at: Span) {
        self.start = start.to_owned();
        self.start_span = Some(at.covering(start));
    }

    /// Changes the start predicate, unless the file names one.
    pub(super) fn suggest_start(&mut self, start: &str) {
        if self.start_span.is_none() {
            self.start = start.to_owned();
        }
    }

    pub(super) fn add_unless_zero_weight(&mut self, clause: DraftClause, file: &str) {
        if clause.weight == Some(0.0) {
            self.warnings
                .push(clause.head.at.error(file, "this has the weight 0, so it is skipped"));
        } else {
            self.clauses.push(clause);
        }
    }

    /// Checks the clauses, and returns the grammar with its warnings. In TuLiPA's dialects a
    /// repeated clause counts once.
    pub(super) fn check(
        self,
        file: &str,
        is_tulipas: bool,
        log: &mut crate::Log,
    ) -> Result<(Rcg, Vec<Diagnostic>)> {
        let mut checker = Checker {
            file,
            rcg: Rcg::new(&normalize(&self.start)),
            first_uses: FxHashMap::default(),
            warnings: self.warnings,
        };
        let mut clause_spans = Vec::new();
        let mut seen = FxHashSet::default();
        let mut last_error = None;
        for draft in &self.clauses {
            log.check_limits(file)?;
            let clause = match checker.clause(draft) {
                Ok(clause) => clause,
                Err(error) => {
                    log.add(last_error.replace(error));
                    continue;
                }
            };
            let is_comparable = is_tulipas || clause.tests.is_empty();
            if is_comparable && !seen.insert((clause.head.clone(), clause.body.clone())) {
                let effect = if is_tulipas { "and is skipped" } else { "so its parses come twice" };
                checker
                    .warn(draft.head.at, format!("this clause repeats an earlier one, {effect}"));
                if is_tulipas {
                    continue;
                }
            }
            if is_tulipas && repeats_variable_in_head(&clause) {
                let message = "a variable that is repeated on the left means one range, \
                    not equal words at two places";
                checker.warn(draft.head.at, message.to_owned());
            }
            checker.rcg.clauses.push(clause);
            clause_spans.push(draft.head.at);
        }
        last_error.map_or(Ok(()), Err)?;
        checker.check_definitions(&self.start, self.start_span)?;
        checker.check_negation(&clause_spans)?;
        checker.warnings.sort_by_key(|warning| (warning.line, warning.column));
        Ok((checker.rcg, checker.warnings))
    }
}

fn repeats_variable_in_head(clause: &Clause) -> bool {
    let terms = clause.head.arguments.iter().flatten();
    terms.filter(|term| matches!(term, Term::Variable(_))).count() > clause.variables.len()
}

struct Checker<'a> {
    file: &'a str,
    rcg: Rcg,
    /// The arity and the span of each predicate's first use.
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
            let negated = call.negated;
            let arguments = self.arguments(call, &variables)?;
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
        let predicate = self.rcg.predicate(&normalize(&call.name));
        let arity = call.arguments.len();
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
            Piece::Variable(name, at) => match variables.get_index_of(name.as_str()) {
                Some(index) => Ok(Term::Variable(index)),
                None => Err(at.error(
                    self.file,
                    format!("the variable `{name}` is unbound: it is not on the left side"),
                )),
            },
        };
        call.arguments.iter().map(|pieces| pieces.iter().map(&mut term).collect()).collect()
    }

    fn check_definitions(&mut self, start: &str, named_at: Option<Span>) -> Result<()> {
        let defined: FxHashSet<_> =
            self.rcg.clauses.iter().map(|clause| clause.head.predicate).collect();
        match self.first_uses.get(&self.rcg.start).filter(|_| defined.contains(&self.rcg.start)) {
            // The format's default start predicate may be missing, since the user can choose
            // another.
            None if named_at.is_none() && !defined.is_empty() => {}
            None => {
                return Err(named_at
                    .unwrap_or(Span::START)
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

    /// Refuses a predicate that depends on its own negation.
    fn check_negation(&self, clause_spans: &[Span]) -> Result<()> {
        let Some(cycle) = self.rcg.negative_cycle() else { return Ok(()) };
        let head = self.rcg.name(self.rcg.clauses[cycle.clause].head.predicate);
        let path: Vec<_> = cycle.path.iter().map(|&predicate| self.rcg.name(predicate)).collect();
        let cause =
            format!("`{head}` depends on its own negation: {head} -> !{}", path.join(" -> "));
        Err(clause_spans[cycle.clause].error(self.file, cause))
    }

    fn warn(&mut self, at: Span, message: String) {
        self.warnings.push(at.error(self.file, message));
    }
}
