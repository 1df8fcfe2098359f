//! The solver against the definition of a model, tried on every tree and every map onto it.

use std::ops::ControlFlow;

use tulpe_forest::Budget;
use tulpe_metagrammar::solver::{Color, Model, Problem, Rank, Relation};

/// For each node in preorder, its mother.
type Tree = Vec<Option<usize>>;

/// Every ordered tree with `size` nodes. Each is a smaller tree with a new node on its right edge.
fn trees(size: usize) -> Vec<Tree> {
    if size == 1 {
        return vec![vec![None]];
    }
    let grown = |tree: Tree| {
        let edge = Vec::from_iter(std::iter::successors(Some(size - 2), |&node| tree[node]));
        edge.into_iter().map(move |mother| [&tree[..], &[Some(mother)]].concat())
    };
    trees(size - 1).into_iter().flat_map(grown).collect()
}

fn dominates(tree: &Tree, upper: usize, lower: usize) -> bool {
    std::iter::successors(tree[lower], |&node| tree[node]).any(|node| node == upper)
}

fn precedes(tree: &Tree, left: usize, right: usize) -> bool {
    left < right && !dominates(tree, left, right)
}

fn holds(tree: &Tree, relation: Relation, first: usize, second: usize) -> bool {
    let mut daughters = (0..tree.len()).filter(|&node| tree[node] == Some(first));
    match relation {
        Relation::Mother => tree[second] == Some(first),
        Relation::MotherOfFirst => daughters.next() == Some(second),
        Relation::MotherOfLast => daughters.next_back() == Some(second),
        Relation::Dominates => dominates(tree, first, second),
        Relation::DominatesOrIs => first == second || dominates(tree, first, second),
        Relation::Precedes => precedes(tree, first, second),
        Relation::PrecedesOrIs => first == second || precedes(tree, first, second),
        Relation::Adjacent => {
            let is_between = |node| precedes(tree, first, node) && precedes(tree, node, second);
            precedes(tree, first, second) && !(0..tree.len()).any(is_between)
        }
    }
}

fn is_model(problem: &Problem, compatible: &dyn Fn(usize, usize) -> bool, model: &Model) -> bool {
    let Model { mothers: tree, images } = model;
    let nodes = || 0..images.len();
    let group_fits = |image: usize| {
        let group: Vec<_> = nodes().filter(|&node| images[node] == image).collect();
        let count = |color| group.iter().filter(|&&node| problem.colors[node] == color).count();
        let colors_fit = count(Color::Any) == group.len()
            || (count(Color::Red) == 1 && group.len() == 1)
            || (count(Color::Black) == 1 && count(Color::White) == group.len() - 1);
        let ranked = group.iter().filter(|&&node| problem.ranks[node] != Rank::None).count();
        !group.is_empty()
            && colors_fit
            && (ranked < 2 || image == 0)
            && group.iter().all(|&a| group.iter().all(|&b| a == b || compatible(a, b)))
    };
    let is_out_of_rank = |a: usize, b: usize| {
        let are_sisters = tree[images[a]] == tree[images[b]] && images[a] > images[b];
        are_sisters
            && matches!((problem.ranks[a], problem.ranks[b]), (Rank::At(a), Rank::At(b)) if a < b)
    };
    problem
        .relations
        .iter()
        .all(|&(relation, a, b)| a != b && holds(tree, relation, images[a], images[b]))
        && problem.merged.iter().all(|&(a, b)| images[a] == images[b])
        && (0..tree.len()).all(group_fits)
        && !nodes().any(|a| nodes().any(|b| is_out_of_rank(a, b)))
}

fn by_brute_force(problem: &Problem, compatible: &dyn Fn(usize, usize) -> bool) -> Vec<Model> {
    let count = problem.colors.len();
    let mut models = Vec::new();
    for size in 1..=count {
        let all_trees = trees(size);
        for number in 0..size.pow(count as u32) {
            let images: Vec<_> =
                (0..count as u32).map(|digit| number / size.pow(digit) % size).collect();
            if (0..size).all(|node| images.contains(&node)) {
                let candidates = all_trees
                    .iter()
                    .map(|tree| Model { mothers: tree.clone(), images: images.clone() });
                models.extend(candidates.filter(|model| is_model(problem, compatible, model)));
            }
        }
    }
    models
}

fn random_problem(random: &mut fastrand::Rng) -> Problem {
    let count = if random.u8(..40) == 0 { 6 } else { random.usize(1..=5) };
    let palette: &[Color] = if random.bool() {
        &[Color::Red, Color::Black, Color::Black, Color::White]
    } else {
        &[Color::Any]
    };
    let mut problem = Problem::default();
    for node in 0..count as u64 {
        problem.colors.push(palette[random.usize(..palette.len())]);
        let ranks = [
            Rank::Open,
            Rank::At(random.u64(..3) * 8 + node),
            Rank::At(random.u64(..3) * 8 + node),
        ];
        problem.ranks.push(ranks.get(random.usize(..10)).copied().unwrap_or(Rank::None));
    }
    for _ in 0..random.usize(..=count + 1) {
        let (first, second) = (random.usize(..count), random.usize(..count));
        match random.usize(..20) {
            _ if first == second => {}
            0 => problem.merged.push((first, second)),
            kind => problem.relations.push((Relation::ALL[kind % 8], first, second)),
        }
    }
    problem
}

#[test]
fn the_solver_finds_each_model_once_and_nothing_else() {
    let mut solvable = 0;
    for seed in 0..2500 {
        let mut random = fastrand::Rng::with_seed(seed);
        let problem = random_problem(&mut random);
        // Category 0 is compatible with any, so only categories 1 and 2 clash.
        let categories: Vec<_> = problem.colors.iter().map(|_| random.u8(..3)).collect();
        let compatible = |a: usize, b: usize| categories[a] * categories[b] != 2;
        let mut expected = by_brute_force(&problem, &compatible);
        let mut found = Vec::new();
        let solved = problem.solve(&compatible, &Budget::default(), &mut |model| {
            found.push(model);
            ControlFlow::Continue(())
        });
        found.sort();
        expected.sort();
        assert_eq!(
            (solved, &found),
            (Ok(()), &expected),
            "seed {seed}: {problem:?} {categories:?}"
        );
        solvable += usize::from(found.len() > 1);
    }
    assert!(solvable > 500, "only {solvable} descriptions have several models");
}
