//! The RCG parsers against a brute-force search of all instantiations, on seeded random grammars.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use tulpe::{Engine, Parser};
use tulpe_tests::{load_file, options, random};

/// A predicate may call itself and earlier predicates, and may negate earlier ones. The last one is
/// the start predicate.
const ARITIES: [usize; 4] = [1, 2, 2, 1];
const START: usize = ARITIES.len() - 1;

/// A predicate and its arguments. `X`, `Y` and `Z` are variables, and other letters are words.
type Call = (usize, Vec<Vec<char>>);

struct Clause {
    head: Call,
    body: Vec<Call>,
    negated: Option<Call>,
}

fn random_clause(random: &mut Rng, predicate: usize, is_simple: bool) -> Clause {
    let mut free = vec!['X', 'Y', 'Z'];
    let mut body = Vec::new();
    let candidates = [random.usize(..=predicate), random.usize(..=predicate)];
    for called in candidates {
        if random.bool() && free.len() >= ARITIES[called] {
            body.push((
                called,
                free.drain(..ARITIES[called]).map(|variable| vec![variable]).collect::<Vec<_>>(),
            ));
        }
    }
    let mut pieces: Vec<_> = body.iter().flat_map(|(_, arguments)| arguments.concat()).collect();
    pieces.extend((0..random.usize(..3)).map(|_| random.char('a'..='b')));
    if !is_simple && random.bool() {
        pieces.push(random.char('X'..='Z'));
    }
    random.shuffle(&mut pieces);
    let mut head = vec![Vec::new(); ARITIES[predicate]];
    for &piece in &pieces {
        head[random.usize(..ARITIES[predicate])].push(piece);
    }
    if !is_simple && random.u8(..4) == 0 {
        let called = random.usize(..=predicate);
        body.push(non_simple_call(random, called, &pieces));
    }
    let negated = random
        .choice(0..predicate)
        .filter(|_| !is_simple && random.u8(..3) == 0)
        .map(|called| non_simple_call(random, called, &pieces));
    Clause { head: (predicate, head), body, negated }
}

/// A call whose arguments are arbitrary sequences of the head's pieces.
fn non_simple_call(random: &mut Rng, called: usize, pieces: &[char]) -> Call {
    let mut arguments = Vec::new();
    for _ in 0..ARITIES[called] {
        let length = random.usize(1..3);
        arguments.push((0..length).filter_map(|_| random.choice(pieces.iter().copied())).collect());
    }
    (called, arguments)
}

fn to_text(clauses: &[Clause]) -> String {
    let argument =
        |pieces: &Vec<char>| pieces.iter().map(|piece| format!("{piece} ")).collect::<String>();
    let call = |(predicate, arguments): &Call| {
        format!(" P{predicate}({})", arguments.iter().map(argument).collect::<Vec<_>>().join(","))
    };
    let format_clause = |clause: &Clause| {
        let negated =
            clause.negated.as_ref().map_or(String::new(), |negated| format!(" !{}", call(negated)));
        format!(
            "{} ->{}{negated}\n",
            call(&clause.head),
            clause.body.iter().map(call).collect::<String>()
        )
    };
    format!("start P{START}\n{}", clauses.iter().map(format_clause).collect::<String>())
}

type Range = (usize, usize);
type Item = (usize, Vec<Range>);

/// Each item that a call can be under a binding of the variables.
fn items((predicate, arguments): &Call, binding: &[Range; 3], words: &[char]) -> Vec<Item> {
    let end = |pieces: &[char], start| {
        pieces.iter().try_fold(start, |at, &piece| match "XYZ".find(piece) {
            Some(variable) => (binding[variable].0 == at).then_some(binding[variable].1),
            None => (words.get(at) == Some(&piece)).then_some(at + 1),
        })
    };
    let ranges = |pieces: &Vec<char>| {
        (0..=words.len()).filter_map(|start| Some((start, end(pieces, start)?))).collect()
    };
    product(arguments.iter().map(ranges)).into_iter().map(|ranges| (*predicate, ranges)).collect()
}

fn product<T: Clone>(mut choices: impl Iterator<Item = Vec<T>>) -> Vec<Vec<T>> {
    let Some(first) = choices.next() else { return vec![Vec::new()] };
    product(choices)
        .iter()
        .flat_map(|rest| first.iter().map(|item| [std::slice::from_ref(item), rest].concat()))
        .collect()
}

fn brute_force(clauses: &[Clause], words: &[char]) -> String {
    let ranges: Vec<_> = (0..=words.len())
        .flat_map(|start| (start..=words.len()).map(move |end| (start, end)))
        .collect();
    let mut proofs = BTreeMap::<Item, BTreeSet<(usize, Vec<Item>)>>::new();
    for predicate in 0..ARITIES.len() {
        let mut open = BTreeSet::new();
        for (number, clause) in
            clauses.iter().enumerate().filter(|(_, clause)| clause.head.0 == predicate)
        {
            let choices = |variable| {
                if clause.head.1.concat().contains(&variable) {
                    ranges.clone()
                } else {
                    vec![(0, 0)]
                }
            };
            for binding in product("XYZ".chars().map(choices)) {
                let of = |call| items(call, &binding[..].try_into().unwrap(), words);
                if clause
                    .negated
                    .iter()
                    .all(|negated| of(negated).iter().any(|item| !proofs.contains_key(item)))
                {
                    open.extend(
                        product([&clause.head].into_iter().chain(&clause.body).map(of))
                            .into_iter()
                            .map(|calls| (number, calls)),
                    );
                }
            }
        }
        let mut is_growing = true;
        while is_growing {
            is_growing = false;
            for (number, calls) in &open {
                if calls[1..].iter().all(|call| proofs.contains_key(call)) {
                    is_growing |= proofs
                        .entry(calls[0].clone())
                        .or_default()
                        .insert((*number, calls[1..].to_vec()));
                }
            }
        }
    }
    count(&(START, vec![(0, words.len())]), &proofs, &mut BTreeMap::new())
        .map_or("infinite".to_owned(), |count| count.to_string())
}

/// `None` means infinitely many. An item has that count while it is being counted, so a cycle
/// makes the result infinite.
fn count(
    item: &Item,
    proofs: &BTreeMap<Item, BTreeSet<(usize, Vec<Item>)>>,
    known: &mut BTreeMap<Item, Option<u128>>,
) -> Option<u128> {
    if let Some(&count) = known.get(item) {
        return count;
    }
    known.insert(item.clone(), None);
    let total = proofs
        .get(item)
        .into_iter()
        .flatten()
        .map(|(_, calls)| {
            calls.iter().map(|call| count(call, proofs, known)).product::<Option<u128>>()
        })
        .sum();
    known.insert(item.clone(), total);
    total
}

/// Returns how many sentences had a finite number of parses above 0.
fn compare(seeds: std::ops::Range<u64>, is_simple: bool) -> usize {
    let mut parsed = 0;
    for seed in seeds {
        let mut random = Rng::with_seed(seed);
        let clauses: Vec<_> = (0..12)
            .map(|number| random_clause(&mut random, number % ARITIES.len(), is_simple))
            .collect();
        let text = to_text(&clauses);
        let grammar = load_file(&text).unwrap();
        let mut parsers = [Engine::Boullier, Engine::BottomUp].map(|engine| {
            Parser::new(&grammar, options(|options| options.engine = engine)).unwrap()
        });
        for sentence in random::sentences(3).chain([String::new()]) {
            let expected =
                brute_force(&clauses, &sentence.replace(' ', "").chars().collect::<Vec<_>>());
            for parser in &mut parsers {
                assert_eq!(
                    parser.parse(&sentence).count().to_string(),
                    expected,
                    "{sentence:?} with seed {seed}:\n{text}"
                );
            }
            parsed += usize::from(!["0", "infinite"].contains(&expected.as_str()));
        }
    }
    parsed
}

#[test]
fn simple_grammars() {
    assert!(compare(0..200, true) > 250);
}

#[test]
fn grammars_that_copy_erase_combine_and_negate() {
    assert!(compare(200..450, false) > 250);
}
