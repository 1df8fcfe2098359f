//! Each limit of a budget ends the work, and only when it is exceeded.

use tulpe_forest::{Budget, Builder, Edge, Limit, Meter};

#[test]
fn memory_is_limited_by_the_smaller_bound() {
    let budget = Budget::new(1000);
    assert_eq!(budget.check(1000), Ok(()));
    assert_eq!(budget.check(1001), Err(Limit::Memory(1000)));
    assert_eq!(budget.at_most(10).check(11), Err(Limit::Memory(10)));
    assert_eq!(budget.at_most(5000).check(1001), Err(Limit::Memory(1000)));
}

#[test]
fn a_meter_checks_at_once_and_then_seldom() {
    let mut meter = Meter::new(&Budget::new(0));
    let failures = (0..10_000).filter(|_| meter.tick(1, || 1).is_err()).count();
    assert_eq!(failures, 3);
}

#[test]
fn a_forest_knows_its_size() {
    let mut builder = Builder::default();
    let root = builder.add_node();
    for label in 0..1000 {
        builder.add_edge(root, Edge::leaf(label));
    }
    let edges = 1000 * size_of::<Edge>();
    assert!((edges..2 * edges).contains(&builder.bytes()));
    assert!((edges..2 * edges).contains(&builder.finish(root).0.bytes()));
}
