//! Unification, canonical forms and the quick check.

use tulpe_features::{Clash, Form, Heap, Store, Symbol, Value, View};

const F: Symbol = Symbol::at(0);
const G: Symbol = Symbol::at(1);

fn atom(number: usize) -> Value {
    Value::atom(Symbol::at(10 + number))
}

fn choice(heap: &mut Heap, numbers: &[usize]) -> Value {
    heap.choice(&numbers.iter().map(|number| Symbol::at(10 + number)).collect::<Vec<_>>())
}

#[test]
fn a_shared_variable_carries_a_clash() {
    let mut heap = Heap::default();
    let shared = heap.variable();
    let same = heap.record(&mut [(F, shared), (G, shared)]);
    let different = heap.record(&mut [(F, atom(1)), (G, atom(2))]);
    assert_eq!(heap.unify(same, different), Err(Clash));
}

#[test]
fn choices_intersect_and_disjoint_ones_clash() {
    let mut heap = Heap::default();
    let [a, b, c, expected] =
        [&[1, 2, 3][..], &[2, 3, 4], &[1, 4], &[3, 2]].map(|atoms| choice(&mut heap, atoms));
    heap.unify(a, b).unwrap();
    assert_eq!(heap.freeze([b], Form::Exact), heap.freeze([expected], Form::Exact));
    assert_eq!(heap.unify(b, c), Err(Clash));
}

#[test]
fn of_a_repeated_feature_the_first_counts() {
    let mut heap = Heap::default();
    let record = heap.record(&mut [(G, atom(1)), (F, atom(2)), (G, atom(3))]);
    assert_eq!(heap.feature(record, G), Some(atom(1)));
}

#[test]
fn cycles_of_different_lengths_unify() {
    let mut heap = Heap::default();
    let [short, long] = [2, 3].map(|length| {
        let start = heap.variable();
        let end = (0..length).fold(start, |inner, _| heap.record(&mut [(F, inner)]));
        heap.unify(start, end).unwrap();
        start
    });
    heap.unify(short, long).unwrap();
    let graph = heap.freeze([short], Form::Exact);
    assert_eq!(graph.feature(graph.root(0), F), Some(graph.root(0)));
}

#[test]
fn deep_structures_do_not_overflow_the_stack() {
    let mut heap = Heap::default();
    let leaf = heap.variable();
    let [first, second] = [leaf, atom(1)]
        .map(|leaf| (0..200_000).fold(leaf, |inner, _| heap.record(&mut [(F, inner)])));
    heap.unify(first, second).unwrap();
    assert_eq!(heap.resolve(leaf), atom(1));
    assert_eq!(heap.freeze([first], Form::Minimal), heap.freeze([second], Form::Minimal));
}

#[test]
fn each_copy_of_a_name_is_a_new_constant() {
    let mut heap = Heap::default();
    let name = heap.name();
    let graph = heap.freeze([name], Form::Exact);
    let (first, second, variable) =
        (heap.load(&graph).get(0), heap.load(&graph).get(0), heap.variable());
    heap.unify(variable, first).unwrap();
    assert_eq!(heap.view(variable), View::Name);
    assert_eq!(heap.unify(variable, second), Err(Clash));
}

#[test]
fn the_minimal_form_drops_lone_variables_only() {
    let mut heap = Heap::default();
    let variable = heap.variable();
    let (with, without) = (heap.record(&mut [(F, variable)]), heap.record(&mut []));
    assert_eq!(heap.freeze([with], Form::Minimal), heap.freeze([without], Form::Minimal));
    assert_ne!(heap.freeze([with], Form::Exact), heap.freeze([without], Form::Exact));
    assert_ne!(
        heap.freeze([with, variable], Form::Minimal),
        heap.freeze([without, variable], Form::Minimal)
    );
}

#[test]
fn the_quick_check_finds_clashes_and_no_false_ones() {
    let (mut heap, mut store) = (Heap::default(), Store::default());
    let graphs: Vec<_> = (0..50)
        .flat_map(|n| [vec![n], vec![n, (n * 7 + 1) % 50]])
        .map(|atoms| {
            let value = choice(&mut heap, &atoms);
            let record = heap.record(&mut [(F, value)]);
            store.add(&mut heap, [record])
        })
        .collect();
    let mut excluded = 0;
    for &a in &graphs {
        for &b in &graphs {
            let (first, second) = (store.signature(a, 1), store.signature(b, 1));
            if store.excludes(first, second) {
                assert_eq!(store.apply(a, b, 1), None);
                excluded += 1;
            }
        }
    }
    assert!(excluded > graphs.len() * graphs.len() / 2);
}
