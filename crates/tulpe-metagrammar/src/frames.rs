//! Completing the frames of an entry: their types, the constraints, and `>*`.

use indexmap::IndexSet;
use tulpe_features::{Heap, Symbol, Value, View};
use tulpe_forest::{Budget, Limit};

use crate::Statement;
use crate::expansion::Machine;
use crate::finish::{Failure, Stated, constant};
use crate::reserved::{HAS_TYPE, KIND};

/// Calls `found` for each way to complete the frames. `features` are the nodes' feature structures.
pub(crate) fn complete(
    machine: &Machine<'_>,
    heap: &mut Heap,
    features: impl Iterator<Item = Value>,
    budget: &Budget,
    found: &mut dyn FnMut(&mut Heap) -> Result<(), Limit>,
) -> Result<Option<Failure>, Limit> {
    let mut roots: Vec<_> = features.chain([machine.interface]).collect();
    let mut reaches = Vec::new();
    for fact in &machine.facts {
        match (fact.statement, machine.values(fact)) {
            (Statement::FrameType, &[frame, named]) => {
                let types = heap.conjunction(constant(heap, named));
                if heap.unify_feature(frame, Symbol::TYPE, types).is_err() {
                    return Ok(Some(Failure::Statement(fact.at)));
                }
            }
            (Statement::Reach, &[from, to]) => reaches.push((from, to, fact.at)),
            _ => {}
        }
        roots.extend(machine.values(fact));
    }
    // Each item is a heap, and the number of `>*` statements that hold in it.
    let mut agenda = vec![(heap.clone(), 0)];
    let mut failure = None;
    while let Some((mut heap, done)) = agenda.pop() {
        budget.check(4 * heap.size() * agenda.len())?;
        if let Some((_, violation)) = machine.program.frame_constraints.violation(&mut heap, &roots)
        {
            failure.get_or_insert(Failure::Frame(violation));
            continue;
        }
        let Some(&(from, to, at)) = reaches.get(done) else {
            found(&mut heap)?;
            continue;
        };
        failure.get_or_insert(Failure::Statement(at));
        for target in reachable(&heap, from).into_iter().rev() {
            let mut next = heap.clone();
            if next.unify(target, to).is_ok() {
                agenda.push((next, done + 1));
            }
        }
    }
    Ok(failure)
}

/// A value and all that its attributes lead to.
fn reachable(heap: &Heap, start: Value) -> IndexSet<Value> {
    let mut found = IndexSet::from([heap.resolve(start)]);
    let mut next = 0;
    while let Some(&value) = found.get_index(next) {
        if let View::Record(features) = heap.view(value) {
            let attributes = features.filter(|&(name, _)| name != KIND && name < Symbol::TYPE);
            found.extend(attributes.map(|(_, value)| heap.resolve(value)));
        }
        next += 1;
    }
    found
}

/// The stated frames that are not part of another frame, followed by the relations between frames.
/// Nothing is listed twice.
pub(crate) fn stated(machine: &Machine<'_>, heap: &Heap) -> Vec<Stated> {
    let mut frames = IndexSet::new();
    let mut relations = Vec::new();
    for fact in &machine.facts {
        let values = || machine.values(fact).iter().map(|&value| heap.resolve(value));
        let is_open = |value| constant(heap, value).is_none();
        let statement = match fact.statement {
            Statement::FrameType if values().nth(1).is_some_and(is_open) => {
                Statement::FrameRelation(HAS_TYPE)
            }
            other => other,
        };
        match statement {
            Statement::Frame => frames.extend(values()),
            Statement::FrameRelation(_) => {
                let relation = (statement, values().collect());
                if !relations.contains(&relation) {
                    relations.push(relation);
                }
            }
            _ => {}
        }
    }
    let parts: Vec<_> = frames.iter().map(|&frame| reachable(heap, frame)).collect();
    // If frames reach each other, only the first is listed.
    let is_part = |index: usize| {
        let reaches = |whole: usize, part: usize| parts[whole].contains(&frames[part]);
        (0..frames.len()).any(|other| {
            other != index && reaches(other, index) && (other < index || !reaches(index, other))
        })
    };
    let outermost = (0..frames.len())
        .filter(|&index| !is_part(index))
        .map(|index| (Statement::Frame, vec![frames[index]]));
    outermost.chain(relations).collect()
}
