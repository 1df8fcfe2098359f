//! From simple clauses of any size to ordered binary rules, with derivations one to one.
//!
//! A call whose arguments stand on the left in another order than its own gets a copy of its
//! predicate with the arguments in that order. Then neighbouring calls and words are paired, those
//! first that leave the fewest gaps, and equal pairs are shared.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::role::Role;
use crate::{BinaryRcg, Body, Clause, Mark, Predicate, Rcg, Shape, Term, Terminal};

/// A predicate is copied for each order of its arguments, which could make very many copies.
const MAX_COPIES: usize = 100_000;

/// Identifies a copy: the written predicate, and the order of its arguments in the copy.
pub(crate) type Ordered = (Predicate, Vec<usize>);

#[derive(Debug)]
pub(crate) struct Binarized {
    pub(crate) rcg: BinaryRcg,
    pub(crate) start: Predicate,
    /// One for each rule.
    pub(crate) roles: Vec<Role>,
    /// The predicates that stand for written ones.
    pub(crate) originals: FxHashMap<Predicate, Ordered>,
}

/// `None` if the grammar is not simple, or its binary form would be too large.
pub(crate) fn binarize(source: &Rcg, start: Predicate) -> Option<Binarized> {
    let mut binarizer = Binarizer::default();
    let start = binarizer.copy((start, vec![0]))?;
    let definitions = source.definitions();
    let mut next = 0;
    while let Some(((original, order), &head)) = binarizer.copies.get_index(next) {
        let order = order.clone();
        for &clause in definitions.of(original.0) {
            binarizer.add_clause(head, &order, clause, &source.clauses[clause])?;
        }
        next += 1;
    }
    let originals = binarizer.copies.into_iter().map(|(ordered, copy)| (copy, ordered)).collect();
    Some(Binarized { rcg: binarizer.rcg, start, roles: binarizer.roles, originals })
}

#[derive(Default)]
struct Binarizer {
    rcg: BinaryRcg,
    roles: Vec<Role>,
    copies: IndexMap<Ordered, Predicate, FxBuildHasher>,
    words: FxHashMap<Terminal, Predicate>,
    pairs: FxHashMap<(Shape, [Predicate; 2]), Predicate>,
}

/// A call, a word, or a pair of such.
struct Element {
    predicate: Predicate,
    /// The clause's calls within it, in the order in which a derivation meets them.
    calls: Vec<usize>,
}

/// A left side: for each variable or word the element that it is from, and `None` for a comma.
type Line = Vec<Option<usize>>;

impl Binarizer {
    fn copy(&mut self, ordered: Ordered) -> Option<Predicate> {
        let arity = ordered.1.len();
        if arity > BinaryRcg::MAX_ARGUMENTS || self.copies.len() >= MAX_COPIES {
            return None;
        }
        Some(*self.copies.entry(ordered).or_insert_with(|| self.rcg.add_predicate(arity)))
    }

    fn add_clause(
        &mut self,
        head: Predicate,
        order: &[usize],
        number: usize,
        clause: &Clause,
    ) -> Option<()> {
        let (mut line, mut elements) = self.elements(order, clause)?;
        let mut remaining: Vec<_> = (0..elements.len()).collect();
        while remaining.len() > 2 {
            let pair = best_pair(&line).unwrap_or([remaining[0], remaining[1]]);
            let predicate =
                self.pair(&pattern(&line, pair), pair.map(|element| elements[element].predicate))?;
            let calls = [&elements[pair[0]].calls[..], &elements[pair[1]].calls].concat();
            elements[pair[0]] = Element { predicate, calls };
            remaining.retain(|&element| element != pair[1]);
            for mark in &mut line {
                if *mark == Some(pair[1]) {
                    *mark = Some(pair[0]);
                }
            }
            line.dedup_by(|a, b| a == b && *a == Some(pair[0]));
        }
        let marks = line.iter().map(|&element| match element {
            None => Mark::Comma,
            Some(element) if element == remaining[0] => Mark::First,
            Some(_) => Mark::Second,
        });
        let shape = self.rcg.shape(&marks.collect::<Vec<_>>());
        let body = match (&remaining[..], &clause.head.arguments[..]) {
            ([_], [only]) if let [Term::Word(word)] = only[..] => Body::Word(word),
            ([], _) => Body::Empty,
            (&[only], _) => Body::Unary(shape, elements[only].predicate),
            _ => {
                let [first, second] = [0, 1].map(|index| elements[remaining[index]].predicate);
                Body::Binary(shape, first, second)
            }
        };
        let calls =
            remaining.iter().flat_map(|&element| &elements[element].calls).copied().collect();
        self.add_rule(head, body, Role::Clause { number, calls });
        Some(())
    }

    /// Fails unless the clause is simple.
    fn elements(&mut self, order: &[usize], clause: &Clause) -> Option<(Line, Vec<Element>)> {
        let mut owners = vec![None; clause.variables.len()];
        for (call, called) in clause.body.iter().enumerate() {
            for (argument, terms) in called.arguments.iter().enumerate() {
                let [Term::Variable(variable)] = terms[..] else { return None };
                if owners[variable].is_some() {
                    return None;
                }
                owners[variable] = Some((call, argument));
            }
        }
        let mut line = Line::new();
        let mut orders = vec![Vec::new(); clause.body.len()];
        let mut words = Vec::new();
        for (index, &argument) in order.iter().enumerate() {
            if index > 0 {
                line.push(None);
            }
            for &term in &clause.head.arguments[argument] {
                line.push(Some(match term {
                    Term::Variable(variable) => {
                        let (call, argument) = owners[variable].take()?;
                        orders[call].push(argument);
                        call
                    }
                    Term::Word(word) => {
                        words.push(Element { predicate: self.word(word), calls: Vec::new() });
                        clause.body.len() + words.len() - 1
                    }
                }));
            }
        }
        let mut elements = Vec::new();
        for (index, (call, order)) in clause.body.iter().zip(orders).enumerate() {
            let predicate = self.copy((call.predicate, order))?;
            elements.push(Element { predicate, calls: vec![index] });
        }
        elements.extend(words);
        clause.tests.is_empty().then_some((line, elements))
    }

    fn word(&mut self, word: Terminal) -> Predicate {
        if let Some(&known) = self.words.get(&word) {
            return known;
        }
        let predicate = self.rcg.add_predicate(1);
        self.add_rule(predicate, Body::Word(word), Role::Inner);
        self.words.insert(word, predicate);
        predicate
    }

    fn pair(&mut self, pattern: &[Mark], parts: [Predicate; 2]) -> Option<Predicate> {
        let shape = self.rcg.shape(pattern);
        let arity = pattern.split(|&mark| mark == Mark::Comma).count();
        if let Some(&known) = self.pairs.get(&(shape, parts)) {
            return Some(known);
        }
        if arity > BinaryRcg::MAX_ARGUMENTS {
            return None;
        }
        let predicate = self.rcg.add_predicate(arity);
        self.add_rule(predicate, Body::Binary(shape, parts[0], parts[1]), Role::Inner);
        self.pairs.insert((shape, parts), predicate);
        Some(predicate)
    }

    fn add_rule(&mut self, head: Predicate, body: Body, role: Role) {
        self.rcg.add_rule(head, body);
        self.roles.push(role);
    }
}

/// The stretches of `line` that are made of the two elements alone.
fn runs(line: &Line, pair: [usize; 2]) -> impl Iterator<Item = &[Option<usize>]> {
    line.split(move |mark| mark.is_none_or(|element| !pair.contains(&element)))
        .filter(|run| !run.is_empty())
}

fn pattern(line: &Line, pair: [usize; 2]) -> Vec<Mark> {
    let mark = |&element: &Option<usize>| {
        if element == Some(pair[0]) { Mark::First } else { Mark::Second }
    };
    let arguments: Vec<Vec<_>> =
        runs(line, pair).map(|run| run.iter().map(mark).collect()).collect();
    arguments.join(&Mark::Comma)
}

/// Of the elements that touch, the two that together have the fewest arguments.
fn best_pair(line: &Line) -> Option<[usize; 2]> {
    let touching =
        line.windows(2).filter_map(|marks| Some([marks[0]?, marks[1]?])).filter(|[a, b]| a != b);
    let mut best: Option<(usize, [usize; 2])> = None;
    for pair in touching {
        match runs(line, pair).count() {
            1 => return Some(pair),
            arity if best.is_none_or(|(least, _)| arity < least) => best = Some((arity, pair)),
            _ => {}
        }
    }
    best.map(|(_, pair)| pair)
}
