//! Trees as a textbook shows them: unfinished, with marks, and with top and bottom apart.

use tulpe_grammar::{Grammar, Instance, NodeKind, Side, Statement};

use crate::unpacking::avm::Namer;
use crate::unpacking::derivation::{Derivation, Use};
use crate::unpacking::derived::{Bindings, Source, derive_from, meetings};
use crate::unpacking::frames;
use crate::unpacking::parse::{self, category};
use crate::unpacking::words::word_at;
use crate::{Avm, Features, PackedAnalyses, Tree};

/// An elementary tree, or what some have become together.
#[derive(Clone, Debug)]
pub struct Sketch {
    /// The name of the tree at its root.
    pub name: String,
    /// The nodes.
    pub tree: Tree<SketchNode>,
    /// The flat semantics of its set, if it is the last elementary tree of one.
    pub semantics: Vec<Statement<Avm>>,
    /// The frame, likewise.
    pub frame: Vec<Statement<Avm>>,
}

/// A node of a [`Sketch`].
#[derive(Clone, Debug)]
pub struct SketchNode {
    /// Its category or word.
    pub label: String,
    /// Its role, if that is still open.
    pub kind: NodeKind,
    /// `NA` or `OA`.
    pub constraint: Option<&'static str>,
    /// What the lexicon calls it.
    pub name: Option<String>,
    /// Its address in its elementary tree; a word has its mother's.
    pub address: String,
    /// The use of a set that it belongs to, as in [`Owners`](crate::Owners).
    pub set: usize,
    /// Whether the step in hand concerns it.
    pub is_active: bool,
    /// Its top and bottom; a word has neither.
    pub sides: Option<[Avm; 2]>,
}

/// One operation of a derivation.
#[derive(Clone, Debug)]
pub struct Step {
    /// How many steps there are: one for each tree, and one that makes each top and bottom one.
    pub count: usize,
    /// What happens, in a line.
    pub description: String,
    /// The tree so far, and any that comes in.
    pub before: Vec<Sketch>,
    /// The result.
    pub after: Sketch,
}

impl SketchNode {
    /// The sign of its kind.
    pub fn mark(&self) -> Option<char> {
        match self.kind {
            NodeKind::Substitution => Some('↓'),
            NodeKind::Foot => Some('∗'),
            NodeKind::Anchor | NodeKind::Coanchor => Some('◇'),
            NodeKind::Inner | NodeKind::Terminal => None,
        }
    }
}

impl Sketch {
    /// The trees of an instance.
    pub fn of(grammar: &Grammar, instance: &Instance) -> Vec<Self> {
        let uses = instance.set(grammar).trees.iter().map(|tree| Use {
            instance,
            tree,
            parent: None,
            children: Vec::new(),
            head: 0,
        });
        let derivation = Derivation { grammar, uses: uses.collect() };
        let roots: Vec<_> = (0..derivation.uses.len()).collect();
        sketches(&derivation, &Bindings::loaded(&derivation), &roots, Some(instance), |_| false)
    }
}

impl PackedAnalyses {
    /// A step, from 0, of the parse in some place.
    pub fn step(&self, grammar: &Grammar, parse: usize, step: usize) -> Option<Step> {
        let whole = Derivation::read(self, grammar, &self.forest.derivations().nth(parse)?);
        let (count, name) = (whole.uses.len() + 1, |use_index: usize| {
            &grammar.symbols()[whole.uses[use_index].tree.name]
        });
        let site = whole.uses.get(step).and_then(|used| used.parent);
        let stage = |done: usize, roots: &[usize]| {
            let mut partial = whole.clone();
            for (use_index, used) in partial.uses.iter_mut().enumerate() {
                used.children.retain(|&(child, _)| child < done);
                used.parent = used.parent.filter(|_| use_index < done);
            }
            let mut bindings = Bindings::loaded(&partial);
            let is_due = |[first, second]: &[(usize, usize, Side); 2]| {
                self.features == Features::Unified && (first.2 == second.2 || done == count)
            };
            meetings(&partial)
                .into_iter()
                .filter(is_due)
                .for_each(|meeting| _ = bindings.meet(meeting));
            let is_active = |(use_index, node)| {
                Some((use_index, node)) == site
                    || (use_index == step
                        && site.is_some()
                        && (node == 0 || whole.uses[use_index].tree.foot == Some(node)))
            };
            sketches(&partial, &bindings, roots, None, |source| {
                !source.is_leaf
                    && (is_active(source.original) || is_active((source.use_index, source.node)))
            })
        };
        let (description, before) = match site {
            _ if step >= count => return None,
            None if step == 0 => (format!("Start with {}.", name(0)), Vec::new()),
            None => ("Unify the top and bottom of each node.".to_owned(), stage(step, &[0])),
            Some((host, node)) => {
                let verb =
                    if whole.uses[step].tree.foot.is_some() { "Adjoin" } else { "Substitute" };
                (
                    format!(
                        "{verb} {} at node {} of {}.",
                        name(step),
                        whole.uses[host].tree.address(node),
                        name(host)
                    ),
                    stage(step, &[0, step]),
                )
            }
        };
        Some(Step { count, description, before, after: stage(step + 1, &[0]).pop()? })
    }
}

/// A node, its parent, and unless it is a word the places of its top and bottom.
type Placed = (Source, Option<usize>, Option<[usize; 2]>);

/// `alone` is the instance whose trees these are, if there are no others.
fn sketches(
    derivation: &Derivation<'_>,
    bindings: &Bindings<'_>,
    roots: &[usize],
    alone: Option<&Instance>,
    is_active: impl Fn(Source) -> bool,
) -> Vec<Sketch> {
    let (symbols, uses) = (derivation.grammar.symbols(), &derivation.uses);
    let mut namer = Namer::new(&bindings.heap, symbols);
    let bound = |all: &[Statement<usize>]| {
        Vec::from_iter(all.iter().map(|statement| statement.map(|&index| bindings.root(0, index))))
    };
    let flat = alone.map(|instance| bound(&instance.set(derivation.grammar).semantics));
    let semantics = parse::semantics(flat.unwrap_or_default(), &mut namer);
    let frame = frames::merged(
        &alone.map(|instance| bound(&instance.frame)).unwrap_or_default(),
        &bindings.heap,
    );
    let frame: Vec<_> =
        frame.iter().map(|statement| statement.map(|&value| namer.add(value))).collect();
    let mut sides = |Source { use_index, node, is_leaf, original }| {
        (!is_leaf).then(|| {
            [
                bindings.side(original.0, original.1, Side::Top),
                bindings.side(use_index, node, Side::Bottom),
            ]
            .map(|side| namer.add(side))
        })
    };
    let trees: Vec<Vec<_>> = roots
        .iter()
        .map(|&root| {
            derive_from(derivation, root)
                .into_iter()
                .map(|(source, parent)| (source, parent, sides(source)))
                .collect()
        })
        .collect();
    let values = namer.finish();
    let sketch = |(&root, nodes): (&usize, Vec<Placed>)| {
        let (mut kept, mut places) = (Vec::new(), Vec::new());
        for (source, parent, sides) in nodes {
            let (used, word) = (&uses[source.use_index], word_at(derivation, source));
            let (elementary, sides) = (
                &used.tree.nodes[source.node],
                sides.map(|sides| sides.map(|index| Avm::new(&values, index))),
            );
            places.push(kept.len());
            if source.is_leaf
                && word.is_none()
                && !matches!(elementary.kind, NodeKind::Inner | NodeKind::Terminal)
            {
                continue;
            }
            let label = match &sides {
                Some([top, bottom]) => {
                    category(if top.get("cat").is_some() { top } else { bottom })
                }
                None => word.map_or("ε", |word| &symbols[word]).to_owned(),
            };
            let (takes_adjunction, is_untouched) = (
                matches!(elementary.kind, NodeKind::Inner | NodeKind::Anchor | NodeKind::Coanchor),
                source.original == (source.use_index, source.node),
            );
            let node = SketchNode {
                label,
                kind: if source.is_leaf { NodeKind::Terminal } else { elementary.kind },
                constraint: (elementary.obligatory && is_untouched)
                    .then_some("OA")
                    .or((takes_adjunction && !elementary.adjoinable).then_some("NA"))
                    .filter(|_| !source.is_leaf),
                name: elementary
                    .name
                    .filter(|_| !source.is_leaf)
                    .map(|name| symbols[name].to_owned()),
                address: used.tree.address(source.node).to_string(),
                set: used.head,
                is_active: is_active(source),
                sides,
            };
            kept.push((node, parent.map(|parent| places[parent])));
        }
        let shown = |all: &[Statement<usize>]| {
            let all = all.iter().filter(|_| roots.last() == Some(&root));
            all.map(|statement| statement.map(|&index| Avm::new(&values, index))).collect()
        };
        Sketch {
            name: symbols[uses[root].tree.name].to_owned(),
            tree: Tree::from_preorder(kept),
            semantics: shown(&semantics),
            frame: shown(&frame),
        }
    };
    roots.iter().zip(trees).map(sketch).collect()
}
