//! The A* search on seeded random forests, against ranking the whole forest.

use fastrand::Rng;
use tulpe_forest::{
    Agenda, BestFirst, Budget, Builder, Chart, Cost, Deduction, Edge, Forest, Label, Node, Ranking,
};

/// Finds the edges of a forest again. A label is its own cost.
struct Rediscovery<'a> {
    forest: &'a Forest,
    /// A lower bound on the outside of each node.
    outside: Vec<Cost>,
    /// For each node of the forest, its node in the chart.
    found: Vec<Option<Node>>,
}

impl Rediscovery<'_> {
    fn offer_where(
        &self,
        is_new: impl Fn(&Edge) -> bool,
        inside: impl Fn(Node) -> Cost,
        agenda: &mut Agenda<(Node, Edge)>,
    ) {
        for head in self.forest.nodes() {
            for edge in self.forest.edges(head).iter().filter(|edge| is_new(edge)) {
                let children = edge.children().iter().map(|child| self.found[child.index()]);
                let Some(children) = children.collect::<Option<Vec<_>>>() else { continue };
                let below: Cost = children.iter().map(|&child| inside(child)).sum();
                let bound = self.outside[head.index()] + edge.label as Cost + below;
                agenda.offer(bound, (head, edge_of(edge.label, &children)));
            }
        }
    }
}

impl Deduction for Rediscovery<'_> {
    type Item = Node;
    type Step = (Node, Edge);

    fn offer_leaves(&mut self, agenda: &mut Agenda<Self::Step>) {
        self.offer_where(|edge| edge.children().is_empty(), |_| 0.0, agenda);
    }

    fn offer_parents(
        &mut self,
        node: Node,
        chart: &Chart<Node>,
        agenda: &mut Agenda<Self::Step>,
    ) -> usize {
        let item = chart.item(node);
        self.found[item.index()] = Some(node);
        self.offer_where(
            |edge| edge.children().contains(item),
            |child| chart.inside(child),
            agenda,
        );
        1
    }

    fn edge(&self, step: Self::Step, _: &Chart<Node>) -> (Node, Edge) {
        step
    }

    fn cost(&self, label: Label) -> f64 {
        label.into()
    }

    fn bytes(&self) -> usize {
        0
    }
}

fn edge_of(label: Label, children: &[Node]) -> Edge {
    match *children {
        [first, second] => Edge::binary(label, first, second),
        [only] => Edge::unary(label, only),
        _ => Edge::leaf(label),
    }
}

/// Every node has a leaf, and the other edges may form cycles.
fn random_forest(random: &mut Rng) -> Forest {
    let mut builder = Builder::default();
    let nodes: Vec<_> = (0..12).map(|_| builder.add_node()).collect();
    for &head in &nodes {
        builder.add_edge(head, Edge::leaf(random.u32(1..60)));
        for _ in 0..random.usize(..4) {
            let children: Vec<_> =
                (0..random.usize(1..3)).map(|_| nodes[random.usize(..12)]).collect();
            builder.add_edge(head, edge_of(random.u32(1..9), &children));
        }
    }
    builder.finish(nodes[0]).0
}

/// The least cost of the labels on a way from the root down to each node.
fn distances(forest: &Forest) -> Vec<Cost> {
    let mut distances = vec![Cost::INFINITY; forest.nodes().len()];
    distances[forest.root().index()] = 0.0;
    for head in forest.nodes().flat_map(|_| forest.nodes()) {
        for edge in forest.edges(head) {
            for child in edge.children() {
                let through = distances[head.index()] + edge.label as Cost;
                distances[child.index()] = distances[child.index()].min(through);
            }
        }
    }
    distances
}

#[test]
fn the_part_that_is_found_has_the_cheapest_derivations() {
    let costs = |forest: &Forest, count| {
        Vec::from_iter(Ranking::new(forest, f64::from).take(count).map(|(cost, _)| cost))
    };
    let mut spared = 0;
    for seed in 0..200 {
        let forest = random_forest(&mut Rng::with_seed(seed));
        let found = vec![None; forest.nodes().len()];
        let deduction = Rediscovery { forest: &forest, outside: distances(&forest), found };
        let mut search = BestFirst::new(deduction, forest.root(), 0.0, &Budget::default());
        for count in [1, 2, 7, 30] {
            let (part, _) = search.cheapest(count).unwrap().unwrap();
            assert_eq!(costs(&part, count), costs(&forest, count), "seed {seed}");
            spared += usize::from(part.all_edges().len() < forest.all_edges().len());
        }
        while !search.is_exhausted() {
            search.widen().unwrap();
        }
        let (whole, _) = search.cheapest(1).unwrap().unwrap();
        assert_eq!(whole.all_edges().len(), forest.all_edges().len(), "seed {seed}");
    }
    assert!(spared > 400, "{spared}");
}
