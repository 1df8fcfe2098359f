//! Each limit of a budget ends the work, and only when it is exceeded.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::Duration;

use tulpe_forest::{Budget, Builder, Ceiling, Edge, Limit, Meter};

#[test]
fn memory_is_limited_by_the_smaller_bound() {
    let budget = Budget::starting_now(None, 1000);
    assert_eq!(budget.check(1000), Ok(()));
    assert_eq!(budget.check(1001), Err(Limit::Memory(1000)));
    assert_eq!(budget.at_most(10).check(11), Err(Limit::Memory(10)));
    assert_eq!(budget.at_most(5000).check(1001), Err(Limit::Memory(1000)));
}

#[test]
fn time_is_up_after_the_deadline() {
    assert_eq!(Budget::starting_now(Some(Duration::MAX), 1).check(0), Ok(()));
    let budget = Budget::starting_now(Some(Duration::ZERO), 1);
    std::thread::sleep(Duration::from_millis(1));
    assert_eq!(budget.check(0), Err(Limit::Time(Duration::ZERO)));
}

#[test]
fn a_flag_cancels_the_work() {
    static STOP: AtomicBool = AtomicBool::new(false);
    let budget = Budget::default().until(Some(&STOP));
    assert_eq!(budget.check(0), Ok(()));
    STOP.store(true, Ordering::Relaxed);
    assert_eq!(budget.check(0), Err(Limit::Cancelled));
}

#[test]
fn a_meter_checks_at_once_and_then_seldom() {
    let mut meter = Meter::new(Budget::starting_now(None, 0));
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

#[test]
fn a_process_that_grows_past_its_ceiling_ends_the_work() {
    static RESIDENT: AtomicUsize = AtomicUsize::new(0);
    let ceiling =
        Ceiling { bytes: 50_000_000, resident: || Some(RESIDENT.load(Ordering::Relaxed)) };
    let outcomes = |megabytes: [usize; 3]| {
        let mut meter = Meter::new(Budget::starting_now(None, 7).under(Some(ceiling)));
        megabytes.map(|megabytes| {
            RESIDENT.store(megabytes * 1_000_000, Ordering::Relaxed);
            std::thread::sleep(Duration::from_millis(3));
            meter.check(0)
        })
    };
    assert_eq!(outcomes([10, 10, 60]), [Ok(()), Ok(()), Err(Limit::Memory(7))]);
    assert_eq!(outcomes([10, 10, 40]), [Ok(()), Ok(()), Ok(())]);
    // What earlier work has left behind does not count.
    assert_eq!(outcomes([60, 60, 60]), [Ok(()), Ok(()), Ok(())]);
}
