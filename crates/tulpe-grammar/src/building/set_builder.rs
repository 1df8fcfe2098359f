//! Checking the drafts of a tree set and compiling their features.

use std::sync::OnceLock;

use serde::{Deserialize, Serialize};
use tulpe_features::{Clash, Form, Heap, Symbol, Value, View};
use tulpe_source::Span;

use crate::building::draft::{self, Entry, Term};
use crate::building::variables::Scope;
use crate::model::frames::Frame;
use crate::model::names::{BOT, TOP};
use crate::model::terminal::{Spelling, spelling};
use crate::{Mark, Node, NodeKind, Origin, Side, Statement, Takes, Tree, TreeSet, Weight};

/// What a childless inner node means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
pub enum BareLeaves {
    /// It is empty.
    #[default]
    Empty,
    /// It is a substitution site.
    Substitution,
}

impl BareLeaves {
    /// All of them, each with the name that flags and manifests use.
    pub const NAMES: &[(Self, &str)] = &[(Self::Empty, "empty"), (Self::Substitution, "subst")];
}

/// Why a tree, and with it its set, cannot be used.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Defect {
    /// The tree's name.
    pub tree: Symbol,
    /// Where the fault is.
    pub origin: Origin,
    /// What is wrong there.
    pub cause: &'static str,
}

fn defect(entry: &Entry, span: Span, cause: &'static str) -> Defect {
    Defect { tree: entry.name, origin: entry.origin.at(span), cause }
}

/// Moves the head to the front: the last entry marked so, else the anchored one, else the first.
/// Returns the index that the head had before.
pub(crate) fn put_head_first(entries: &mut [Entry]) -> usize {
    let is_anchored = |entry: &Entry| entry.nodes.iter().any(|node| node.kind == NodeKind::Anchor);
    let head = entries
        .iter()
        .rposition(|entry| entry.is_head)
        .or_else(|| entries.iter().position(is_anchored));
    let Some(head) = head else { return 0 };
    entries[..=head].rotate_right(1);
    head
}

/// Builds the set of `entries`, of which the first is the head. Also returns the roots of the set's
/// features, which stay in the heap of `scope`.
pub(crate) fn build(
    entries: &[Entry],
    bare_leaves: BareLeaves,
    scope: &mut Scope,
) -> Result<(TreeSet, Vec<Value>), Defect> {
    scope.clear();
    for label in entries.iter().flat_map(|entry| &entry.semantics).filter_map(Statement::label) {
        if let Term::Atom(atom) = label {
            scope.make_local(atom.symbol);
        }
    }
    let mut trees = Vec::new();
    let mut offset = 0;
    for (index, entry) in entries.iter().enumerate() {
        check(entry, index == 0)?;
        trees.push(shape(entry, bare_leaves, offset));
        offset += entry.nodes.len();
    }
    let mut roots = node_values(entries, scope)?;
    let mut semantics = Vec::new();
    let mut frame = Vec::new();
    for entry in entries {
        let contradiction = |_| defect(entry, entry.origin.span, CONTRADICTION);
        semantics.extend(scope.statements(&entry.semantics, &mut roots).map_err(contradiction)?);
        frame.extend(scope.frame(&entry.frame, &mut roots).map_err(contradiction)?);
    }
    let features = scope.heap.freeze(roots.iter().copied(), Form::Exact);
    let anchor = trees[0].nodes.iter().position(|node| node.kind == NodeKind::Anchor);
    let is_unanchored = entries.iter().any(|entry| entry.is_unanchored);
    let mut nodes =
        entries.iter().flat_map(|entry| entry.nodes.iter().map(move |node| (entry, node)));
    if is_unanchored
        && let Some((entry, node)) =
            nodes.find(|(_, node)| matches!(node.kind, NodeKind::Anchor | NodeKind::Coanchor))
    {
        return Err(defect(entry, node.span, "it is marked `unanchored`, so no word can go here"));
    }
    let mut set = TreeSet {
        trees,
        semantics,
        frame,
        families: Vec::new(),
        is_unanchored,
        weight: entries.iter().fold(Weight::ONE, |product, entry| product * entry.weight),
        draft: 0,
        rank: 0,
        variables: Vec::new(),
        head_index: 0,
        features,
        anchor,
        fixed_words: Vec::new(),
    };
    set.fixed_words = fixed_words(&set, &scope.heap, &roots);
    Ok((set, roots))
}

const CONTRADICTION: &str = "its own features contradict each other";

/// Finds the first defect in the shape of a tree.
fn check(entry: &Entry, is_head: bool) -> Result<(), Defect> {
    for parent in entry.nodes.iter().filter_map(|node| node.parent) {
        let parent = &entry.nodes[parent];
        let cause = match parent.kind {
            NodeKind::Inner => continue,
            NodeKind::Substitution => "a substitution node has children",
            NodeKind::Foot if parent.parent.is_none() => {
                "the foot has children; the root of a sister tree is marked `star`"
            }
            NodeKind::Foot => "the foot has children",
            NodeKind::Anchor => "the anchor has children",
            NodeKind::Coanchor => "a coanchor has children",
            NodeKind::Terminal => "a lex node has children",
        };
        return Err(defect(entry, parent.span, cause));
    }
    if entry.nodes.is_empty() {
        return Err(defect(entry, entry.origin.span, "it has no nodes"));
    }
    if let Some(root) = entry.nodes[1..].iter().find(|node| node.parent.is_none()) {
        return Err(defect(entry, root.span, "it has two roots"));
    }
    let of_kind = |kind| entry.nodes.iter().filter(move |node| node.kind == kind);
    if let Some(anchor) = of_kind(NodeKind::Anchor).nth(1) {
        return Err(defect(entry, anchor.span, "it has two anchors"));
    }
    if !is_head && let Some(anchor) = of_kind(NodeKind::Anchor).next() {
        return Err(defect(entry, anchor.span, "it has an anchor but is not the head of its set"));
    }
    if let Some(foot) = of_kind(NodeKind::Foot).nth(1) {
        return Err(defect(entry, foot.span, "it has two feet"));
    }
    check_marks(entry)
}

fn check_marks(entry: &Entry) -> Result<(), Defect> {
    let has_foot = entry.nodes.iter().any(|node| node.kind == NodeKind::Foot);
    for node in &entry.nodes {
        let cause = match (node.mark, node.parent) {
            (None, _) => continue,
            _ if !node.kind.has_daughters() => {
                "a site, a foot or a word cannot be a star or a d-daughter"
            }
            (Some(Mark::Star), Some(_)) => "only the root can have a star",
            (Some(Mark::Star), None) if has_foot => "it has both a star and a foot",
            (Some(Mark::Star), None) if node.obligatory => "nothing can adjoin at a starred root",
            (Some(Mark::DDaughter), None) => "the root cannot be a d-daughter",
            _ => continue,
        };
        return Err(defect(entry, node.span, cause));
    }
    Ok(())
}

/// Builds a tree without its features. The set's earlier trees have `offset` nodes.
fn shape(entry: &Entry, bare_leaves: BareLeaves, offset: usize) -> Tree {
    let mut ends: Vec<_> = (1..=entry.nodes.len() as u32).collect();
    for (index, node) in entry.nodes.iter().enumerate().rev() {
        if let Some(parent) = node.parent {
            ends[parent] = ends[parent].max(ends[index]);
        }
    }
    let nodes = entry.nodes.iter().zip(ends).zip(1..).map(|((node, end), next)| {
        let is_bare = node.kind == NodeKind::Inner && end == next && node.mark.is_none();
        let is_site = is_bare && bare_leaves == BareLeaves::Substitution;
        let kind = if is_site { NodeKind::Substitution } else { node.kind };
        let adjoinable = node.adjoinable && node.mark != Some(Mark::Star) && kind.has_daughters();
        Node {
            kind,
            mark: node.mark,
            adjoinable,
            takes: Takes { adjunction: adjoinable, ..Takes::default() },
            obligatory: node.obligatory && adjoinable,
            repeats_anchor: node.repeats_anchor,
            name: node.name,
            end,
        }
    });
    let foot = entry.nodes.iter().position(|node| node.kind == NodeKind::Foot);
    Tree {
        name: entry.name,
        id: entry.id,
        origin: entry.origin.clone(),
        nodes: nodes.collect(),
        foot,
        offset,
        plan: OnceLock::new(),
    }
}

/// Compiles the head's interface, and then each node's top and bottom.
fn node_values(entries: &[Entry], scope: &mut Scope) -> Result<Vec<Value>, Defect> {
    let head = &entries[0];
    let mut roots = vec![
        record(head.interface.as_ref(), scope)
            .map_err(|_| defect(head, head.origin.span, CONTRADICTION))?,
    ];
    let nodes =
        || entries.iter().flat_map(|entry| entry.nodes.iter().map(move |node| (entry, node)));
    for (entry, node) in nodes() {
        for side in [TOP, BOT] {
            let term = node.feature(side);
            roots.push(record(term, scope).map_err(|_| defect(entry, node.span, CONTRADICTION))?);
        }
    }
    // Only now is it known which features a side has: nodes may share a side through a variable.
    for ((entry, node), sides) in nodes().zip(roots[1..].chunks(2)) {
        add_plain_features(node, sides, scope)
            .map_err(|_| defect(entry, node.span, CONTRADICTION))?;
    }
    Ok(roots)
}

/// Compiles a term that has to be a structure. A missing term is the empty structure.
fn record(term: Option<&Term>, scope: &mut Scope) -> Result<Value, Clash> {
    let Some(term) = term else { return Ok(scope.heap.record(&mut [])) };
    let value = scope.value(term)?;
    if !matches!(scope.heap.view(value), View::Record(_)) {
        let empty = scope.heap.record(&mut []);
        scope.heap.unify(value, empty)?;
    }
    Ok(value)
}

/// Copies each plain feature into each side that lacks it.
fn add_plain_features(node: &draft::Node, sides: &[Value], scope: &mut Scope) -> Result<(), Clash> {
    let plain = node.features.iter().filter(|(name, _)| ![TOP, BOT].contains(&name.symbol));
    let plain = scope.features(plain)?;
    for &side in sides {
        let mut lacking = plain.clone();
        lacking.retain(|&mut (name, _)| scope.heap.feature(side, name).is_none());
        let addition = scope.heap.record(&mut lacking);
        scope.heap.unify(side, addition)?;
    }
    Ok(())
}

/// How each terminal is spelled before anchoring.
pub(crate) fn spellings<'a>(
    set: &'a TreeSet,
    heap: &'a Heap,
    roots: &'a [Value],
) -> impl Iterator<Item = Spelling> + 'a {
    let terminals = set.nodes().filter(|(_, node)| node.kind == NodeKind::Terminal);
    terminals.map(|(node, _)| {
        spelling(heap, [Side::Top, Side::Bottom].map(|side| roots[TreeSet::side_index(node, side)]))
    })
}

/// The words of the terminals that are already spelled out. An equation can still give a named
/// terminal a `lex` feature, so the result holds only where no equation does.
fn fixed_words(set: &TreeSet, heap: &Heap, roots: &[Value]) -> Vec<Symbol> {
    let word = |spelling| match spelling {
        Spelling::Word(word) => Some(word),
        Spelling::Empty | Spelling::Open(_) => None,
    };
    spellings(set, heap, roots).filter_map(word).collect()
}

/// Compiles one alternative of a semantic class.
pub(crate) fn frame(class: Symbol, entry: &Entry, scope: &mut Scope) -> Result<Frame, Clash> {
    scope.clear();
    let mut roots = vec![record(entry.interface.as_ref(), scope)?];
    let statements = scope.frame(&entry.frame, &mut roots)?;
    Ok(Frame { class, values: scope.heap.freeze(roots, Form::Exact), statements })
}
