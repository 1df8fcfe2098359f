//! Trees as a textbook shows them: unfinished, with marks, and with top and bottom apart.

use tulpe_grammar::{Grammar, Instance, Mark, Node, NodeKind, Side, Statement, TreeSet};

use crate::unpacking::avm::Namer;
use crate::unpacking::bindings::Bindings;
use crate::unpacking::derivation::{Derivation, Use};
use crate::unpacking::derived::{Source, derive_from};
use crate::unpacking::frames;
use crate::unpacking::parse::{self, category};
use crate::unpacking::words::word_at;
use crate::{Avm, AvmValue, Tree};

/// An elementary tree, or a tree that is partly derived from several.
#[derive(Clone, Debug)]
pub struct Sketch {
    /// The name of the tree at its root.
    pub name: String,
    /// The nodes.
    pub tree: Tree<SketchNode>,
    /// The interface of its set, if it is the last elementary tree of one and that has any features.
    pub interface: Option<Avm>,
    /// The flat semantics of its set, if it is the last elementary tree of one.
    pub semantics: Vec<Statement<Avm>>,
    /// The frame of its set, if it is the last elementary tree of one.
    pub frame: Vec<Statement<Avm>>,
}

/// A node of a [`Sketch`].
#[derive(Clone, Debug)]
pub struct SketchNode {
    /// Its category or word.
    pub label: String,
    /// Its role. A site that has been filled has the role of the node that took its place.
    pub kind: NodeKind,
    /// Whether it is the root of a sister tree.
    pub is_starred: bool,
    /// Whether its edge to its mother is a d-edge that has not wrapped anything yet.
    pub is_d_daughter: bool,
    /// `NA` or `OA`.
    pub constraint: Option<&'static str>,
    /// The name by which the lexicon refers to it.
    pub name: Option<String>,
    /// Its address in its elementary tree; a word has its mother's.
    pub address: String,
    /// The use of a set that it belongs to, as in [`Owners`](crate::Owners).
    pub set: usize,
    /// Whether the current step concerns it.
    pub is_active: bool,
    /// Its top and bottom; a word has neither.
    pub sides: Option<[Avm; 2]>,
}

impl SketchNode {
    /// The sign of its kind.
    pub fn mark(&self) -> Option<char> {
        match self.kind {
            _ if self.is_starred => Some('∗'),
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
        let uses = instance.set(grammar).trees.iter().map(|tree| Use::lone(instance, tree, 0));
        let derivation = Derivation { grammar, uses: uses.collect() };
        let roots: Vec<_> = (0..derivation.uses.len()).collect();
        sketches(&derivation, &Bindings::loaded(&derivation), &roots, Some(instance), |_| false)
    }
}

/// A node, the index of its parent, and the indices of its top and bottom among the named values. A
/// word has no top and bottom.
type NamedNode = (Source, Option<usize>, Option<[usize; 2]>);

/// The label of an inner node is the category of its top, or else of its bottom.
fn inner_label([top, bottom]: &[Avm; 2]) -> String {
    category(if top.get("cat").is_some() { top } else { bottom })
}

/// The adjunction constraint that is shown at a node.
fn constraint(elementary: &Node, source: Source) -> Option<&'static str> {
    let is_untouched = source.original == (source.use_index, source.node);
    let could_take_adjunction =
        elementary.kind.has_daughters() && elementary.mark != Some(Mark::Star);
    if source.is_leaf {
        None
    } else if elementary.obligatory && is_untouched {
        Some("OA")
    } else if could_take_adjunction && !elementary.adjoinable {
        Some("NA")
    } else {
        None
    }
}

/// Sketches the tree below each use in `roots`. If the derivation consists of a single instance,
/// `alone` is that instance, and its semantics and frame are shown too.
pub(super) fn sketches(
    derivation: &Derivation<'_>,
    bindings: &Bindings<'_>,
    roots: &[usize],
    alone: Option<&Instance>,
    is_active: impl Fn(Source) -> bool,
) -> Vec<Sketch> {
    let symbols = derivation.grammar.symbols();
    let uses = &derivation.uses;
    let mut namer = Namer::new(&bindings.heap, symbols);
    let bound = |all: &[Statement<usize>]| {
        Vec::from_iter(all.iter().map(|statement| statement.map(|&index| bindings.root(0, index))))
    };
    let (semantics, frame) = match alone {
        Some(instance) => {
            (bound(&instance.set(derivation.grammar).semantics), bound(&instance.frame))
        }
        None => (Vec::new(), Vec::new()),
    };
    for variable in alone.iter().flat_map(|instance| &instance.set(derivation.grammar).variables) {
        let root = bindings.root(0, variable.root);
        let value =
            variable.path.iter().try_fold(root, |value, &name| bindings.heap.feature(value, name));
        if let Some(value) = value {
            namer.keep_name(value, symbols[variable.name].replacen('@', "?", 1));
        }
    }
    let semantics = parse::semantics(semantics, &mut namer);
    let frame = frames::merged(&frame, &bindings.heap);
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
    let interface = alone.map(|_| namer.add(bindings.root(0, TreeSet::INTERFACE)));
    let values = namer.finish();
    let interface = interface.map(|index| Avm::new(&values, index));
    let interface = interface.filter(|interface| interface.value() != AvmValue::Record(Vec::new()));
    let sketch = |(&root, nodes): (&usize, Vec<NamedNode>)| {
        let mut kept = Vec::new();
        let mut kept_indices = Vec::new();
        for (source, parent, sides) in nodes {
            let used = &uses[source.use_index];
            let elementary = &used.tree.nodes[source.node];
            let word = word_at(derivation, source);
            let sides = sides.map(|sides| sides.map(|index| Avm::new(&values, index)));
            kept_indices.push(kept.len());
            // An open site, a foot or an anchor without a word gets no `ε` below it.
            if source.is_leaf
                && word.is_none()
                && !matches!(elementary.kind, NodeKind::Inner | NodeKind::Terminal)
            {
                continue;
            }
            let label = match &sides {
                Some(sides) => inner_label(sides),
                None => word.map_or("ε", |word| &symbols[word]).to_owned(),
            };
            let node = SketchNode {
                label,
                kind: if source.is_leaf { NodeKind::Terminal } else { elementary.kind },
                is_starred: !source.is_leaf && elementary.mark == Some(Mark::Star),
                is_d_daughter: !source.is_leaf
                    && uses[source.original.0].tree.nodes[source.original.1].is_d_daughter(),
                constraint: constraint(elementary, source),
                name: elementary
                    .name
                    .filter(|_| !source.is_leaf)
                    .map(|name| symbols[name].to_owned()),
                address: used.tree.address(source.node).to_string(),
                set: used.head,
                is_active: is_active(source),
                sides,
            };
            kept.push((node, parent.map(|parent| kept_indices[parent])));
        }
        let shown = |statements: &[Statement<usize>]| {
            if roots.last() != Some(&root) {
                return Vec::new();
            }
            statements
                .iter()
                .map(|statement| statement.map(|&index| Avm::new(&values, index)))
                .collect()
        };
        Sketch {
            name: symbols[uses[root].tree.name].to_owned(),
            tree: Tree::from_preorder(kept),
            interface: interface.clone().filter(|_| roots.last() == Some(&root)),
            semantics: shown(&semantics),
            frame: shown(&frame),
        }
    };
    roots.iter().zip(trees).map(sketch).collect()
}
