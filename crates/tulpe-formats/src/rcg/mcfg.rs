//! Multiple context-free grammars: `A --> B C [0,0;1,0][1,1]` and `A --> "word"`,
//! where a rule may begin with a weight such as `1 / 4`.
//!
//! An MCFG concatenates strings, while an RCG concatenates ranges of the sentence. A component that
//! a rule drops need not occur in the sentence, so such a rule calls a reduced predicate like
//! `B[0]`, which has only the components that are kept. A component that a rule repeats becomes a
//! second range with the same words.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use tulpe_rcg::Property;
use tulpe_source::{Result, Scanner, Span};

use super::draft::{Draft, DraftCall, DraftClause, Piece};
use super::each_statement;
use super::weight;
use crate::Log;

/// Rules can drop components in exponentially many ways, so the reduced predicates are limited.
const MAX_REDUCED_PREDICATES: usize = 100_000;

type Name<'a> = (Span, &'a str);

struct Rule<'a> {
    head: Name<'a>,
    children: Vec<Name<'a>>,
    components: Vec<Vec<Part>>,
    weight: Option<f64>,
}

enum Part {
    Word(String),
    Component { child: usize, component: usize, at: Span },
}

pub(super) fn recognises(line: &str) -> bool {
    line.starts_with("(*")
        || line.split_once("-->").is_some_and(|(left, _)| !left.contains(['(', ')']))
}

pub(super) fn read(mut scanner: Scanner<'_>, log: &mut Log) -> Result<Draft> {
    let mut rules = Vec::new();
    each_statement(&mut scanner, log, |scanner| {
        if !skip_comment(scanner)? {
            rules.push(rule(scanner)?);
        }
        Ok(())
    })?;
    let mut rules_of = FxHashMap::<_, Vec<_>>::default();
    for rule in &rules {
        rules_of.entry(rule.head.1).or_default().push(rule);
    }
    let mut converter =
        Converter { file: &scanner.file, rules_of: &rules_of, reduced: IndexSet::default() };
    let mut draft = Draft::starting_with("S");
    for rule in &rules {
        let all = Vec::from_iter(0..rule.components.len());
        let clause = converter.clause(rule, rule.head.1.to_owned(), &all)?;
        draft.add_unless_zero_weight(clause, &scanner.file);
    }
    // The clauses of a reduced predicate may call further reduced predicates.
    let mut next = 0;
    while let Some((name, kept)) = converter.reduced.get_index(next).cloned() {
        for rule in rules_of[name].iter().filter(|rule| rule.weight != Some(0.0)) {
            draft.clauses.push(converter.clause(rule, format!("{name}{kept:?}"), &kept)?);
        }
        next += 1;
    }
    Ok(draft)
}

fn skip_comment(scanner: &mut Scanner<'_>) -> Result<bool> {
    if !scanner.rest().starts_with("(*") {
        return Ok(false);
    }
    let end = scanner
        .rest()
        .find("*)")
        .ok_or_else(|| scanner.error("this comment is not closed by `*)`"))?;
    scanner.advance(end + 2);
    Ok(true)
}

fn rule<'a>(scanner: &mut Scanner<'a>) -> Result<Rule<'a>> {
    let name = |scanner: &mut Scanner<'a>| {
        Some(scanner.located_word("[]()\"")).filter(|(_, name)| !name.is_empty())
    };
    let weight = leading_weight(scanner)?;
    let head = name(scanner).ok_or_else(|| scanner.expected("a rule"))?;
    scanner.expect("-->")?;
    let mut rule = Rule {
        head,
        children: std::iter::from_fn(|| name(scanner)).collect(),
        components: Vec::new(),
        weight,
    };
    if rule.children.is_empty() && scanner.take("\"") {
        let text = scanner.enclosed("\"")?;
        let words = text.split_whitespace().map(|word| Part::Word(word.to_owned()));
        rule.components.push(words.collect());
    }
    while scanner.take("[") {
        let mut parts = Vec::new();
        while !scanner.take("]") {
            if !parts.is_empty() && !scanner.take(";") {
                return Err(scanner.expected("`;` or `]`"));
            }
            let at = scanner.position();
            let child = number(scanner)?;
            scanner.expect(",")?;
            parts.push(Part::Component { child, component: number(scanner)?, at });
        }
        rule.components.push(parts);
    }
    if rule.components.is_empty() {
        return Err(scanner.expected("a quoted word or `[`"));
    }
    if skip_comment(scanner)? || scanner.is_at_end_of_line() {
        Ok(rule)
    } else {
        Err(scanner.expected("the end of the rule"))
    }
}

/// Reads the weight before a rule's left side, if there is one.
fn leading_weight(scanner: &mut Scanner<'_>) -> Result<Option<f64>> {
    let left = scanner.clone().rest_of_line().split("-->").next().unwrap_or_default();
    let Some((text, _)) = left.trim_end().rsplit_once(char::is_whitespace) else { return Ok(None) };
    match weight::parse(text) {
        Some(weight) if weight <= 1.0 => {
            scanner.advance(text.len());
            Ok(Some(weight))
        }
        Some(_) => Err(scanner.error("a weight is at most 1")),
        None => Ok(None),
    }
}

fn number(scanner: &mut Scanner<'_>) -> Result<usize> {
    scanner.rest();
    scanner
        .adjacent(|character| character.is_ascii_digit())
        .parse()
        .map_err(|_| scanner.expected("a number"))
}

/// The variable for one component of one child.
fn variable(child: usize, component: usize, at: Span) -> Piece {
    Piece::Variable(format!("X{child}_{component}"), at)
}

struct Converter<'a> {
    file: &'a str,
    rules_of: &'a FxHashMap<&'a str, Vec<&'a Rule<'a>>>,
    /// Predicates that are called with only some of their components.
    reduced: IndexSet<(&'a str, Vec<usize>), FxBuildHasher>,
}

impl<'a> Converter<'a> {
    /// The clause that derives just the `kept` components of a rule.
    fn clause(&mut self, rule: &Rule<'a>, name: String, kept: &[usize]) -> Result<DraftClause> {
        let mut head = Vec::new();
        // For each child, the components that the head uses.
        let mut used = vec![Vec::new(); rule.children.len()];
        let mut equality_tests = Vec::new();
        for parts in kept.iter().filter_map(|&component| rule.components.get(component)) {
            let mut pieces = Vec::new();
            for part in parts {
                pieces.push(self.piece(rule, part, &mut used, &mut equality_tests)?);
            }
            head.push(pieces);
        }
        // A predicate with no component left has one empty argument.
        if head.is_empty() {
            head.push(Vec::new());
        }
        let mut body = Vec::new();
        for (child, (&(at, name), mut used)) in rule.children.iter().zip(used).enumerate() {
            used.sort_unstable();
            let mut arguments: Vec<_> =
                used.iter().map(|&component| vec![variable(child, component, at)]).collect();
            if arguments.is_empty() {
                head[0].push(variable(child, 0, at));
                arguments.push(vec![variable(child, 0, at)]);
            }
            body.push(DraftCall::new(self.reduced_name((at, name), used)?, at, arguments));
        }
        body.extend(equality_tests);
        Ok(DraftClause { head: DraftCall::new(name, rule.head.0, head), body, weight: rule.weight })
    }

    /// Converts one part of the head. A component that is used again gets a new variable, and a
    /// test that both have the same words.
    fn piece(
        &self,
        rule: &Rule<'_>,
        part: &Part,
        used: &mut [Vec<usize>],
        equality_tests: &mut Vec<DraftCall>,
    ) -> Result<Piece> {
        let (child, component, at) = match *part {
            Part::Word(ref word) => return Ok(Piece::Word(word.clone())),
            Part::Component { child, component, at } => (child, component, at),
        };
        if self.lacks_component(rule, child, component) {
            let cause = format!("this rule has no child {child} with a component {component}");
            return Err(at.error(self.file, cause));
        }
        if !used[child].contains(&component) {
            used[child].push(component);
            return Ok(variable(child, component, at));
        }
        let copy = Piece::Variable(format!("Copy{}", equality_tests.len() + 1), at);
        let arguments = vec![vec![variable(child, component, at)], vec![copy.clone()]];
        let test = DraftCall::new("eq", at, arguments);
        equality_tests.push(DraftCall { built_in: Some(Property::Equal), ..test });
        Ok(copy)
    }

    fn arity(&self, name: &str) -> Option<usize> {
        self.rules_of.get(name).map(|rules| rules[0].components.len())
    }

    fn lacks_component(&self, rule: &Rule<'_>, child: usize, component: usize) -> bool {
        rule.children
            .get(child)
            .is_none_or(|(_, name)| self.arity(name).is_some_and(|arity| component >= arity))
    }

    /// The predicate that has just the `kept` components of `name`. A new one is queued in
    /// `reduced`.
    fn reduced_name(&mut self, (at, name): Name<'a>, kept: Vec<usize>) -> Result<String> {
        if self.arity(name).is_none_or(|arity| arity == kept.len()) {
            return Ok(name.to_owned());
        }
        let reduced = format!("{name}{kept:?}");
        if self.reduced.insert_full((name, kept)).0 < MAX_REDUCED_PREDICATES {
            return Ok(reduced);
        }
        Err(at.error(
            self.file,
            format!("components are dropped in more than {MAX_REDUCED_PREDICATES} ways"),
        ))
    }
}
