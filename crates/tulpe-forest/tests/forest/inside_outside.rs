//! Sums over packed forests, held to sums over their derivations.

use tulpe_forest::{Builder, Derivation, Edge, Forest, Ranking};

/// Each edge has a label of its own.
fn random_forest(random: &mut fastrand::Rng) -> Forest {
    let mut builder = Builder::default();
    let mut nodes = Vec::new();
    let mut labels = 0..;
    for _ in 0..6 {
        let node = builder.add_node();
        for label in labels.by_ref().take(random.usize(1..4)) {
            let mut child = || random.choice(&nodes).copied();
            let edge = match (child(), child(), label % 3) {
                (Some(first), Some(second), 0) => Edge::binary(label, first, second),
                (Some(only), _, 1) => Edge::unary(label, only),
                _ => Edge::leaf(label),
            };
            builder.add_edge(node, edge);
        }
        nodes.push(node);
    }
    builder.finish(nodes[5]).0
}

fn indices<'a>(forest: &'a Forest, derivation: &'a Derivation) -> impl Iterator<Item = usize> + 'a {
    derivation
        .iter()
        .map(|(_, edge)| forest.all_edges().iter().position(|other| other == edge).unwrap())
}

fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() < 1e-9, "{found} against {expected}");
}

#[test]
fn totals_uses_and_order_are_those_of_the_derivations() {
    let mut random = fastrand::Rng::with_seed(7);
    let mut ambiguous = 0;
    for _ in 0..200 {
        let forest = random_forest(&mut random);
        // Each binary edge can square the count, and all derivations are held in memory.
        if forest.count() > 2_000.into() {
            continue;
        }
        let scores: Vec<_> = forest.all_edges().iter().map(|_| 4.0 * random.f64() - 2.0).collect();
        let score = |derivation: &Derivation| {
            indices(&forest, derivation).map(|edge| scores[edge]).sum::<f64>()
        };
        let all: Vec<_> = forest.derivations().collect();
        ambiguous += usize::from(all.len() > 5);
        let total: f64 = all.iter().map(|derivation| score(derivation).exp()).sum();
        assert_close(forest.log_total(&scores).unwrap(), total.ln());

        let mut uses = vec![0.0; scores.len()];
        for derivation in &all {
            for edge in indices(&forest, derivation) {
                uses[edge] += score(derivation).exp() / total;
            }
        }
        for (found, expected) in forest.expected_uses(&scores).unwrap().into_iter().zip(uses) {
            assert_close(found, expected);
        }

        let mut sorted: Vec<_> = all.iter().map(score).collect();
        sorted.sort_by(|a, b| b.total_cmp(a));
        let ranked: Vec<_> =
            Ranking::by_edge(&forest, scores.iter().map(|score| -score).collect()).collect();
        assert_eq!(ranked.len(), sorted.len());
        for ((cost, _), expected) in ranked.into_iter().zip(sorted) {
            assert_close(-cost, expected);
        }

        let merits: Vec<_> = scores.iter().map(|_| random.i32(-1..2)).collect();
        let merit = |derivation: &Derivation| {
            indices(&forest, derivation).map(|edge| merits[edge]).sum::<i32>()
        };
        let most = all.iter().map(merit).max().unwrap();
        let best: f64 = all
            .iter()
            .filter(|derivation| merit(derivation) == most)
            .map(|derivation| score(derivation).exp())
            .sum();
        let mut kept = scores.clone();
        assert_eq!(forest.keep_best(&merits, &mut kept), most);
        assert_close(forest.log_total(&kept).unwrap(), best.ln());
    }
    assert!(ambiguous > 30, "{ambiguous}");
}

#[test]
fn a_cycle_is_a_geometric_series() {
    let mut builder = Builder::default();
    let node = builder.add_node();
    builder.add_edge(node, Edge::leaf(0));
    builder.add_edge(node, Edge::unary(1, node));
    let forest = builder.finish(node).0;
    let scores = |of_loop: f64| {
        Vec::from_iter(forest.all_edges().iter().map(|edge| f64::from(edge.label) * of_loop.ln()))
    };
    assert_close(forest.log_total(&scores(0.5)).unwrap(), 2f64.ln());
    for uses in forest.expected_uses(&scores(0.5)).unwrap() {
        assert_close(uses, 1.0);
    }
    let mut growing = scores(2.0);
    assert_eq!(forest.log_total(&growing), None);
    forest.damp_cycles(&mut growing);
    assert!(forest.log_total(&growing).is_some());
}
