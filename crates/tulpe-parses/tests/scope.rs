//! Scope readings, compared with those that trying every plugging gives.

#![expect(clippy::unwrap_used, reason = "a test fails by panicking")]

use tulpe_grammar::Statement;

/// Reads `l1:every(x,h1,h2) h1>=l2`, and gives the sorted readings.
fn readings(formula: &str) -> Vec<String> {
    some_readings(formula, usize::MAX)
}

fn some_readings(formula: &str, limit: usize) -> Vec<String> {
    let statements = formula.split_whitespace().map(statement).collect();
    let readings = tulpe_parses::readings(statements, &Default::default()).unwrap();
    let mut all: Vec<_> = readings.take(limit).collect();
    all.sort();
    all
}

fn statement(text: &str) -> Statement<String> {
    if let Some((upper, lower)) = text.split_once(">=") {
        return Statement::Dominance { upper: upper.to_owned(), lower: lower.to_owned() };
    }
    let mut terms =
        text.split([':', '(', ',', ')']).filter(|term| !term.is_empty()).map(str::to_owned);
    Statement::Literal {
        negated: false,
        label: terms.next(),
        predicate: terms.next().unwrap(),
        arguments: terms.collect(),
    }
}

#[test]
fn separate_parts_and_equal_labels_are_conjoined() {
    assert_eq!(
        readings("l0:kim(x) l1:not(h) h>=l2 l2:sing(x) l2:loud(x)"),
        ["and(kim(x),not(and(sing(x),loud(x))))"]
    );
}

#[test]
fn holes_are_shared_or_left_open_only_if_the_numbers_demand_it() {
    assert_eq!(readings("l1:q(h) h>=l2 h>=l3 l2:a() l3:b()"), ["q(and(a(),b()))"]);
    assert_eq!(readings("top>=l1 top>=g l1:q(h,g) h>=l2 l2:a()"), ["q(a(),g)"]);
}

#[test]
fn a_label_can_outscope() {
    assert_eq!(readings("l1:p(h1) l2:q(h2) l3:a() h1>=l3 h2>=l3 l1>=l2"), ["p(q(a()))"]);
}

#[test]
fn contradictions_have_no_reading() {
    assert_eq!([readings("l1:p(l1)"), readings("l1:p(h) h>=l1"), readings("")], [[""; 0]; 3]);
}

#[test]
fn readings_are_found_lazily() {
    let mut formula = vec![Statement::Literal {
        negated: false,
        label: Some("l".to_owned()),
        predicate: "v".to_owned(),
        arguments: Vec::new(),
    }];
    for hole in (0..20).map(|number| format!("h{number}")) {
        formula.push(Statement::Literal {
            negated: false,
            label: None,
            predicate: format!("q{hole}"),
            arguments: vec![hole.clone()],
        });
        formula.push(Statement::Dominance { upper: hole, lower: "l".to_owned() });
    }
    assert_eq!(tulpe_parses::readings(formula, &Default::default()).unwrap().take(5).count(), 5);
}

/// A formula in which each fragment is one literal.
struct Puzzle {
    /// For each hole, the fragment that has it as an argument.
    owners: Vec<usize>,
    /// Each pair is a hole and a fragment that has to be below it.
    dominances: Vec<(usize, usize)>,
}

impl Puzzle {
    fn holes(&self, fragment: usize) -> impl Iterator<Item = usize> {
        (0..self.owners.len()).filter(move |&hole| self.owners[hole] == fragment)
    }

    fn term(&self, fragment: usize, hole: &dyn Fn(usize) -> String) -> String {
        format!("f{fragment}({})", self.holes(fragment).map(hole).collect::<Vec<_>>().join(","))
    }

    fn formula(&self) -> String {
        let literals = (0..=self.owners.len()).map(|fragment| {
            format!("l{fragment}:{} ", self.term(fragment, &|hole| format!("h{hole}")))
        });
        literals
            .chain(self.dominances.iter().map(|(hole, fragment)| format!("h{hole}>=l{fragment} ")))
            .collect()
    }

    fn plugged(&self, fragment: usize, order: &[usize]) -> String {
        self.term(fragment, &|hole| self.plugged(order[hole], order))
    }

    /// `order` has the fragment for each hole, and last the one for the top.
    fn brute_force(&self, order: &mut Vec<usize>, found: &mut Vec<String>) {
        let fragments = self.owners.len() + 1;
        for next in (0..fragments).filter(|next| !order.contains(next)).collect::<Vec<_>>() {
            order.push(next);
            self.brute_force(order, found);
            order.pop();
        }
        let Some(&top) = order.get(fragments - 1) else { return };
        let whole = self.plugged(top, order);
        let has = |term: &str, fragment| term.contains(&format!("f{fragment}("));
        if (0..fragments).all(|fragment| has(&whole, fragment))
            && self
                .dominances
                .iter()
                .all(|&(hole, fragment)| has(&self.plugged(order[hole], order), fragment))
        {
            found.push(whole);
        }
    }
}

#[test]
fn random_graphs_have_the_readings_that_brute_force_finds() {
    let mut ambiguous = 0;
    for seed in 0..1500 {
        let mut random = fastrand::Rng::with_seed(seed);
        let holes = random.usize(1..6);
        let owners: Vec<_> = (0..holes).map(|_| random.usize(..holes)).collect();
        let dominances =
            (0..holes).map(|hole| (hole, random.usize(owners[hole] + 1..=holes))).collect();
        let puzzle = Puzzle { owners, dominances };
        let mut expected = Vec::new();
        puzzle.brute_force(&mut Vec::new(), &mut expected);
        expected.sort();
        let connected: String = (0..=holes).map(|fragment| format!("top>=l{fragment} ")).collect();
        assert_eq!(readings(&(puzzle.formula() + &connected)), expected, "seed {seed}");
        ambiguous += usize::from(expected.len() > 1);
    }
    assert!(ambiguous > 100, "{ambiguous}");
}

#[test]
fn forty_quantifiers_need_no_search() {
    let quantifiers: String =
        (0..40).map(|n| format!("q{n}:q{n}(r{n},s{n}) r{n}>=n{n} n{n}:n{n}() s{n}>=v ")).collect();
    assert_eq!(some_readings(&format!("{quantifiers} v:v()"), 100).len(), 100);
    // Each order of the quantifiers would fail only at its very end.
    assert_eq!(some_readings(&format!("{quantifiers} v:v() r0>=v"), 100), [""; 0]);
}
