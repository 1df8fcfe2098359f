//! Splitting a dominance graph (after Bodirsky et al. 2004).
//!
//! Take `every(h1,h2)`, `a(h3,h4)`, `man`, `woman` and `love`, with `h1>=man`, `h3>=woman`, and both
//! `h2` and `h4` above `love`. If `every` is the root, the rest falls into the components `man` and
//! `a woman love`. A component has to lie below one hole, and its dominances say which. So each
//! choice of a root leaves smaller problems that have nothing to do with each other.

use petgraph::unionfind::UnionFind;

use super::graph::Graph;

/// With more ways than this to place the components, they are left to the SAT solver.
const MAX_PLACEMENTS: usize = 16;

/// How many fragments a hole takes. This depends on whether its part of the formula has too few
/// fragments for its holes, just enough, or too many.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Filling {
    /// One or none.
    Optional,
    /// Exactly one.
    Single,
    /// One or more.
    Shared,
}

/// Some fragments that have to be plugged into each other, and as a whole into one target.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Problem {
    /// The fragments, sorted.
    pub(super) fragments: Vec<usize>,
    /// The hole that they go into, or `None` for the top.
    pub(super) target: Option<usize>,
    pub(super) filling: Filling,
    /// Whether several fragments may go into the target, side by side.
    pub(super) may_be_conjoined: bool,
}

/// One way to begin a solution: the fragment that goes into the target, if any, and the problems
/// that are left.
pub(super) struct Split {
    pub(super) root: Option<usize>,
    pub(super) rest: Vec<Problem>,
}

/// Every solution of a problem begins in exactly one of these ways.
#[derive(Default)]
pub(super) struct Beginnings {
    pub(super) splits: Vec<Split>,
    /// The roots after which the graph does not split.
    pub(super) hard_roots: Vec<usize>,
}

/// Fragments that dominances connect, and the holes of a root that they may lie below.
struct Component {
    fragments: Vec<usize>,
    holes: Vec<usize>,
}

impl Problem {
    /// One problem for each connected part of a formula.
    pub(super) fn of_parts(graph: &Graph) -> Vec<Self> {
        let mut all: Vec<_> = (0..graph.fragments.len()).collect();
        all.sort_by_key(|&fragment| graph.fragments[fragment].part);
        let parts = all.chunk_by(|&a, &b| graph.fragments[a].part == graph.fragments[b].part);
        let problem = |fragments: &[usize]| {
            let holes = graph.holes_of(fragments).count();
            let filling = match fragments.len().cmp(&(holes + 1)) {
                std::cmp::Ordering::Less => Filling::Optional,
                std::cmp::Ordering::Equal => Filling::Single,
                std::cmp::Ordering::Greater => Filling::Shared,
            };
            Self {
                fragments: fragments.to_vec(),
                target: None,
                filling,
                may_be_conjoined: holes == 0,
            }
        };
        parts.map(problem).collect()
    }

    pub(super) fn beginnings(&self, graph: &Graph) -> Beginnings {
        if self.may_be_conjoined {
            let components = components(graph, &self.fragments);
            if components.len() > 1 {
                return self.conjunctions(components);
            }
        }
        let mut beginnings = Beginnings::default();
        for &root in &self.fragments {
            let Some(components) = below(graph, root, &self.fragments) else { continue };
            let ways = components.iter().map(|component| component.holes.len());
            let ways = ways.fold(1, usize::saturating_mul);
            if ways > MAX_PLACEMENTS {
                beginnings.hard_roots.push(root);
                continue;
            }
            let splits = (0..ways).filter_map(|way| self.split(graph, root, &components, way));
            beginnings.splits.extend(splits);
        }
        beginnings
    }

    /// Makes a split for each choice of the components that are in one tree with the first
    /// component.
    fn conjunctions(&self, components: Vec<Vec<usize>>) -> Beginnings {
        if components.len() - 1 > MAX_PLACEMENTS.ilog2() as usize {
            return Beginnings { splits: Vec::new(), hard_roots: self.fragments.clone() };
        }
        let split = |choice: usize| {
            let mut tree = components[0].clone();
            let mut others = Vec::new();
            for (bit, component) in components[1..].iter().enumerate() {
                if choice >> bit & 1 == 1 {
                    tree.extend(component);
                } else {
                    others.extend(component);
                }
            }
            let parts = [(tree, false), (others, true)].into_iter();
            let parts = parts.filter(|(fragments, _)| !fragments.is_empty());
            let rest = parts.map(|(mut fragments, may_be_conjoined)| {
                fragments.sort_unstable();
                Self { fragments, may_be_conjoined, ..*self }
            });
            Split { root: None, rest: rest.collect() }
        };
        let splits = (0..1 << (components.len() - 1)).map(split).collect();
        Beginnings { splits, hard_roots: Vec::new() }
    }

    /// Puts the components below a root's holes in the way with the number `way`. Fails if a hole
    /// would get too many fragments or too few.
    fn split(
        &self,
        graph: &Graph,
        root: usize,
        components: &[Component],
        mut way: usize,
    ) -> Option<Split> {
        let may_be_conjoined = self.filling == Filling::Shared;
        let below = |hole| Self {
            fragments: Vec::new(),
            target: Some(hole),
            filling: self.filling,
            may_be_conjoined,
        };
        let mut rest: Vec<_> = graph.holes_of(&[root]).map(below).collect();
        for Component { fragments, holes } in components {
            let target = Some(holes[way % holes.len()]);
            way /= holes.len();
            rest.iter_mut().find(|problem| problem.target == target)?.fragments.extend(fragments);
        }
        for problem in &mut rest {
            problem.fragments.sort_unstable();
            let places = graph.holes_of(&problem.fragments).count() + 1;
            let fits = match self.filling {
                Filling::Optional => problem.fragments.len() <= places,
                Filling::Single => problem.fragments.len() == places,
                Filling::Shared => problem.fragments.len() >= places,
            };
            if !fits {
                return None;
            }
        }
        rest.retain(|problem| !problem.fragments.is_empty());
        Some(Split { root: Some(root), rest })
    }
}

/// Whether the dominances among some fragments can hold in any tree. If they can, any fragment that
/// may be a root will do, so nothing is tried twice.
pub(super) fn is_satisfiable(graph: &Graph, fragments: &[usize]) -> bool {
    let mut agenda = components(graph, fragments);
    while let Some(connected) = agenda.pop() {
        match connected.iter().find_map(|&root| below(graph, root, &connected)) {
            Some(rest) => agenda.extend(rest.into_iter().map(|component| component.fragments)),
            None => return false,
        }
    }
    graph.demands.iter().all(|(holes, _)| !holes.is_empty())
}

/// The demands between some fragments, each as the upper fragment, its holes, and the lower
/// fragment.
fn demands_within<'a>(
    graph: &'a Graph,
    fragments: &'a [usize],
) -> impl Iterator<Item = (usize, &'a [usize], usize)> {
    graph.demands.iter().filter_map(|(holes, lower)| {
        let upper = graph.holes[*holes.first()?].1;
        let is_within = |fragment| fragments.binary_search(fragment).is_ok();
        (is_within(&upper) && is_within(lower)).then_some((upper, &holes[..], *lower))
    })
}

fn components(graph: &Graph, fragments: &[usize]) -> Vec<Vec<usize>> {
    let mut connected = UnionFind::new(graph.fragments.len());
    for (upper, _, lower) in demands_within(graph, fragments) {
        connected.union(upper, lower);
    }
    let mut sorted = fragments.to_vec();
    sorted.sort_by_key(|&fragment| connected.find(fragment));
    sorted.chunk_by(|&a, &b| connected.equiv(a, b)).map(<[_]>::to_vec).collect()
}

/// The components that remain of `fragments` below `root`, or `None` if it cannot be their root.
fn below(graph: &Graph, root: usize, fragments: &[usize]) -> Option<Vec<Component>> {
    if demands_within(graph, fragments).any(|(_, _, lower)| lower == root) {
        return None;
    }
    let others: Vec<_> = fragments.iter().copied().filter(|&other| other != root).collect();
    let demands: Vec<_> =
        demands_within(graph, fragments).filter(|&(upper, ..)| upper == root).collect();
    let component = |fragments: Vec<usize>| {
        let mut holes: Vec<_> = graph.holes_of(&[root]).collect();
        for (_, allowed, _) in demands.iter().filter(|(.., lower)| fragments.contains(lower)) {
            holes.retain(|hole| allowed.contains(hole));
        }
        (!holes.is_empty()).then_some(Component { fragments, holes })
    };
    components(graph, &others).into_iter().map(component).collect()
}
