//! The folds on forests small enough to work out on paper.

use std::collections::HashSet;

use tulpe_forest::{
    Automaton, Budget, Builder, Children, Count, Derivation, Edge, Forest, Label, Limit, Ranking,
    Transition, refine,
};

/// All binary bracketings of `leaves` leaves; leaf edges have label 1, the others 0.
fn bracketings(leaves: usize) -> Forest {
    let mut builder = Builder::default();
    let by_size: Vec<_> = (0..=leaves).map(|_| builder.add_node()).collect();
    builder.add_edge(by_size[1], Edge::leaf(1));
    for size in 2..=leaves {
        for left in 1..size {
            builder.add_edge(by_size[size], Edge::binary(0, by_size[left], by_size[size - left]));
        }
    }
    builder.finish(by_size[leaves]).0
}

/// `S → S S | leaf`, with the labels of [`bracketings`].
fn all_binary_trees() -> Forest {
    let mut builder = Builder::default();
    let tree = builder.add_node();
    builder.add_edge(tree, Edge::binary(0, tree, tree));
    builder.add_edge(tree, Edge::leaf(1));
    builder.finish(tree).0
}

fn labels(derivation: &Derivation) -> Vec<Label> {
    derivation.iter().map(|(_, edge)| edge.label).collect()
}

#[test]
fn counts_go_past_128_bits() {
    assert_eq!(bracketings(6).count().to_string(), "42");
    let catalan_100 = "896519947090131496687170070074100632420837521538745909320";
    assert_eq!(bracketings(101).count().to_string(), catalan_100);
}

#[test]
fn unpacking_lists_each_derivation_once() {
    let forest = bracketings(7);
    let all: Vec<_> = forest.derivations().map(|derivation| labels(&derivation)).collect();
    assert_eq!(all.len(), 132);
    assert_eq!(all.iter().collect::<HashSet<_>>().len(), 132);
}

#[test]
fn a_huge_forest_unpacks_lazily() {
    let firsts: HashSet<_> = bracketings(101).derivations().take(20).map(|d| labels(&d)).collect();
    assert_eq!(firsts.len(), 20);
}

#[test]
fn a_cyclic_forest_is_infinite_and_unpacks_smallest_first() {
    let forest = all_binary_trees();
    assert!(forest.count().is_infinite());
    let firsts: Vec<_> =
        forest.derivations().take(9).map(|derivation| labels(&derivation)).collect();
    assert_eq!(firsts.iter().map(Vec::len).collect::<Vec<_>>(), [1, 3, 5, 5, 7, 7, 7, 7, 7]);
    assert_eq!(firsts.iter().collect::<HashSet<_>>().len(), 9);
}

#[test]
fn ranking_gives_all_costs_in_order() {
    let mut builder = Builder::default();
    let (word, pair) = (builder.add_node(), builder.add_node());
    for label in [5, 1, 2] {
        builder.add_edge(word, Edge::leaf(label));
    }
    builder.add_edge(pair, Edge::binary(0, word, word));
    let forest = builder.finish(pair).0;
    let costs: Vec<_> = Ranking::new(&forest, f64::from).map(|(cost, _)| cost).collect();
    assert_eq!(costs, [2., 3., 3., 4., 6., 6., 7., 7., 10.]);
}

#[test]
fn a_deep_forest_does_not_overflow_the_stack() {
    let mut builder = Builder::default();
    let mut top = builder.add_node();
    builder.add_edge(top, Edge::leaf(0));
    builder.add_edge(top, Edge::leaf(1));
    for _ in 0..200_000 {
        let below = std::mem::replace(&mut top, builder.add_node());
        builder.add_edge(top, Edge::unary(0, below));
    }
    let forest = builder.finish(top).0;
    assert_eq!(forest.derivations().count(), 2);
    assert_eq!(Ranking::new(&forest, f64::from).count(), 2);
}

/// Counts leaves, up to a bound.
struct Leaves(u32);

impl Automaton for Leaves {
    type State = u32;

    fn advance(
        &mut self,

        label: Label,
        children: Children<'_, u32>,
        out: &mut Vec<Transition<u32>>,
    ) -> Result<(), Limit> {
        let Children::Two(firsts, seconds) = children else {
            out.push(Transition { from: [0; 2], to: 1, label });
            return Ok(());
        };
        for (i, first) in (0..).zip(firsts) {
            let sums = (0..).zip(seconds).map(|(j, second)| Transition {
                from: [i, j],
                to: first + second,
                label,
            });
            out.extend(sums.filter(|transition| transition.to <= self.0));
        }
        Ok(())
    }

    fn bytes(&self) -> usize {
        0
    }
}

#[test]
fn refining_a_cycle_tries_each_combination_once() {
    let refined =
        refine(&all_binary_trees(), &mut Leaves(9), 9, &Budget::default()).unwrap().unwrap();
    assert_eq!(refined.forest.count(), bracketings(9).count());
}

#[test]
fn refining_without_end_stops_at_the_budget() {
    let result = refine(&all_binary_trees(), &mut Leaves(u32::MAX), 1, &Budget::new(100_000));
    assert_eq!(result.unwrap_err(), Limit::Memory(100_000));
}

#[test]
fn a_large_count_adds_edges_of_every_arity() {
    let mut builder = Builder::default();
    let mut top = builder.add_node();
    builder.add_edge(top, Edge::leaf(0));
    for _ in 0..130 {
        let below = std::mem::replace(&mut top, builder.add_node());
        builder.add_edge(top, Edge::unary(0, below));
        builder.add_edge(top, Edge::unary(1, below));
        builder.add_edge(top, Edge::leaf(2));
    }
    // This is 2^131 - 1.
    let expected = "2722258935367507707706996859454145691647";
    assert_eq!(builder.finish(top).0.count().to_string(), expected);
}

#[test]
fn counts_add_up() {
    assert_eq!([2, 3].map(Count::from).into_iter().sum::<Count>(), 5.into());
    assert!([2.into(), Count::INFINITE].into_iter().sum::<Count>().is_infinite());
    assert!(std::iter::empty().sum::<Count>().is_zero());
}
