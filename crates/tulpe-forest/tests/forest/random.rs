//! The passes on seeded random forests, against a plain list of all derivations.

use std::collections::HashSet;

use fastrand::Rng;
use tulpe_forest::{Builder, Count, Derivation, Edge, Forest, Identity, Label, Node, Ranking};

/// For each node its edges, as a label and children. The last node is the root.
type Rules = Vec<Vec<(Label, Vec<usize>)>>;

/// Each label is used once. The first edge of a node has only earlier children, so every node has a
/// finite derivation.
fn random_rules(random: &mut Rng, may_cycle: bool) -> Rules {
    let size = random.usize(1..6);
    let mut labels = 0..;
    let mut rules = Rules::new();
    for node in 0..size {
        let mut edges = Vec::new();
        for index in 0..random.usize(1..3) {
            let reach = if may_cycle && index > 0 { size } else { node };
            let count = if reach == 0 { 0 } else { random.usize(..3) };
            let children = (0..count).map(|_| random.usize(..reach)).collect();
            edges.extend(labels.next().map(|label| (label, children)));
        }
        rules.push(edges);
    }
    rules
}

/// Adds the nodes and the edges in a random order.
fn build(rules: &Rules, random: &mut Rng) -> Forest {
    let mut builder = Builder::default();
    let mut nodes: Vec<Node> = rules.iter().map(|_| builder.add_node()).collect();
    random.shuffle(&mut nodes);
    let mut edges = Vec::new();
    for (head, alternatives) in rules.iter().enumerate() {
        edges.extend(alternatives.iter().map(|edge| (nodes[head], edge)));
    }
    random.shuffle(&mut edges);
    for (head, &(label, ref children)) in edges {
        let edge = match children[..] {
            [first, second] => Edge::binary(label, nodes[first], nodes[second]),
            [only] => Edge::unary(label, nodes[only]),
            _ => Edge::leaf(label),
        };
        builder.add_edge(head, edge);
    }
    builder.finish(nodes[rules.len() - 1]).0
}

/// The labels, in preorder, of each derivation of a node that has at most `size` edges.
fn listed(rules: &Rules, node: usize, size: usize) -> Vec<Vec<Label>> {
    let mut all = Vec::new();
    for (label, children) in rules[node].iter().filter(|_| size > 0) {
        let mut partial = vec![vec![*label]];
        for &child in children {
            let longer = |start: &Vec<Label>| {
                let ends = listed(rules, child, size - start.len());
                ends.into_iter().map(|end| [start.clone(), end].concat()).collect::<Vec<_>>()
            };
            partial = partial.iter().flat_map(longer).collect();
        }
        all.extend(partial);
    }
    all.sort();
    all
}

fn labels(derivation: Derivation) -> Vec<Label> {
    derivation.iter().map(|(_, edge)| edge.label).collect()
}

fn acyclic_cases() -> impl Iterator<Item = (Rules, Forest, Vec<Vec<Label>>)> {
    (0..300).map(|seed| {
        let mut random = Rng::with_seed(seed);
        let rules = random_rules(&mut random, false);
        let forest = build(&rules, &mut random);
        let expected = listed(&rules, rules.len() - 1, 100);
        (rules, forest, expected)
    })
}

#[test]
fn an_acyclic_forest_counts_and_lists_its_derivations() {
    for (rules, forest, expected) in acyclic_cases() {
        let count = forest.count();
        assert_eq!(count.to_u64(), Some(expected.len() as u64), "{rules:?}");
        assert!(!count.is_zero() && !count.is_infinite());
        let mut found: Vec<_> = forest.derivations().map(labels).collect();
        assert_eq!(forest.derivations().nth(found.len() - 1).map(labels).as_ref(), found.last());
        found.sort();
        assert_eq!(found, expected, "{rules:?}");
    }
}

#[test]
fn the_derivations_with_a_label_are_counted() {
    for (rules, forest, expected) in acyclic_cases() {
        let times =
            |derivation: &[Label], label| derivation.iter().filter(|&&used| used == label).count();
        let groups: Vec<_> = (0..rules.iter().flatten().count()).map(|label| [label]).collect();
        let counts = forest.counts_with(groups.len(), |label| &groups[label as usize]);
        assert_eq!(counts.len(), groups.len());
        for (label, count) in (0..).zip(counts) {
            let uses: usize = expected.iter().map(|derivation| times(derivation, label)).sum();
            assert_eq!(count, Count::from(uses as u64), "label {label} in {rules:?}");
        }
    }
}

#[test]
fn a_cyclic_forest_lists_its_small_derivations_first() {
    let mut long_cycles = 0;
    for seed in 0..300 {
        let mut random = Rng::with_seed(seed);
        let rules = random_rules(&mut random, true);
        let forest = build(&rules, &mut random);
        let ranked = Ranking::new(&forest, |_| 1.0).take_while(|&(size, _)| size <= 7.0);
        let mut found: Vec<_> = ranked.map(|(_, derivation)| labels(derivation)).collect();
        assert!(found.is_sorted_by_key(Vec::len));
        found.sort();
        assert_eq!(found, listed(&rules, rules.len() - 1, 7), "{rules:?}");
        let has_later_child = |node: Node| {
            forest.edges(node).iter().flat_map(Edge::children).any(|&child| child > node)
        };
        if forest.nodes().any(has_later_child) {
            assert!(forest.count().is_infinite());
            long_cycles += 1;
        }
    }
    assert!(long_cycles > 20, "only {long_cycles} forests have a cycle of several nodes");
}

#[test]
fn sorting_hides_the_order_of_building() {
    let mut reordered = 0;
    for seed in 0..300 {
        let mut random = Rng::with_seed(seed);
        let rules = random_rules(&mut random, seed % 2 == 0);
        let firsts = |forest: &Forest| Vec::from_iter(forest.derivations().take(9).map(labels));
        let mut unsorted = HashSet::new();
        let mut sorted = HashSet::new();
        for _ in 0..4 {
            let mut forest = build(&rules, &mut random);
            unsorted.insert(firsts(&forest));
            forest.sort(Identity::from);
            let firsts = firsts(&forest);
            assert_eq!(Some(firsts[0].len()), firsts.iter().map(Vec::len).min());
            sorted.insert(firsts);
        }
        assert_eq!(sorted.len(), 1, "{rules:?}");
        reordered += usize::from(unsorted.len() > 1);
    }
    assert!(reordered > 100);
}
