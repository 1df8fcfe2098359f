//! Unifying a lexicon entry into a tree set.

use tulpe_features::{Clash, Conflict, Form, Graph, Heap, Roots, Symbol, Types, Value, View};

use crate::model::frames::Frame;
use crate::model::lexicon::{Anchoring, Target};
use crate::model::names::{CAT, HAS_TYPE};
use crate::model::terminal::{Spelling, spelling};
use crate::{Category, Node, NodeKind, Side, Statement, Surface, TreeSet};

/// What a word form brings to the trees that it selects.
#[derive(Clone, Copy)]
pub(crate) struct LexicalEntry<'a> {
    pub(crate) word: Symbol,
    pub(crate) category: Option<Symbol>,
    pub(crate) anchoring: &'a Anchoring,
    pub(crate) inflection: &'a Graph,
    /// One frame for each of its semantic classes.
    pub(crate) frames: &'a [&'a Frame],
}

/// A word for each coanchor. Nodes are numbered as in [`TreeSet::nodes`].
pub(crate) type CoanchorWords = Vec<(usize, Symbol)>;

/// Each way to fill all of a set's coanchors from the pairs of node name and word in `given`. There
/// is none if `given` names a node that is no coanchor.
pub(crate) fn coanchor_words(set: &TreeSet, given: &[(Symbol, Symbol)]) -> Vec<CoanchorWords> {
    let coanchors =
        || set.nodes().filter(|(_, node)| node.kind == NodeKind::Coanchor && !node.repeats_anchor);
    if !given.iter().all(|&(name, _)| coanchors().any(|(_, node)| node.name == Some(name))) {
        return Vec::new();
    }
    let mut choices = vec![Vec::new()];
    for (index, node) in coanchors() {
        let mut longer = Vec::new();
        for &(_, word) in given.iter().filter(|&&(name, _)| node.name == Some(name)) {
            longer.extend(choices.iter().map(|filled| [filled, &[(index, word)][..]].concat()));
        }
        choices = longer;
    }
    choices
}

/// What anchoring makes of a set.
pub(crate) struct Anchored {
    pub(crate) features: Graph,
    pub(crate) surfaces: Vec<Surface>,
    pub(crate) frame: Vec<Statement<usize>>,
}

/// Each instance that `entry` makes of `set`. There are several if a terminal is left with a choice
/// of words.
pub(crate) fn anchor(
    set: &TreeSet,
    entry: Option<LexicalEntry<'_>>,
    coanchors: &CoanchorWords,
    types: &Types,
    heap: &mut Heap,
) -> Vec<Anchored> {
    let mut copy = SetCopy::new(set, heap);
    if entry.is_some_and(|entry| copy.constrain(entry, Heap::unify).is_err())
        || copy.settle(types).is_err()
    {
        return Vec::new();
    }
    let mut instances = Vec::new();
    let mut undecided = Vec::new();
    loop {
        let roots = copy.roots.from(0).chain(copy.frame_roots.iter().copied());
        match copy.surfaces(entry.map(|entry| entry.word), coanchors) {
            Ok(surfaces) => instances.push(Anchored {
                features: copy.heap.freeze(roots, Form::Exact),
                surfaces,
                frame: copy.frame.clone(),
            }),
            Err(open) => {
                let words = Category::of(Some(copy.heap.view(open)));
                let with_choice = copy.heap.freeze(roots.chain([open]), Form::Exact);
                undecided.extend(words.atoms().iter().map(|&word| (with_choice.clone(), word)));
            }
        }
        let Some((with_choice, word)) = undecided.pop() else { return instances };
        copy.choose(&with_choice, word);
    }
}

/// The surfaces of a set that no word anchors. A terminal whose word is still open gets none.
pub(crate) fn bare_surfaces(set: &TreeSet) -> Vec<Surface> {
    let mut heap = Heap::default();
    let copy = SetCopy::new(set, &mut heap);
    let surface = |(index, node): (usize, &Node)| {
        let sides = [Side::Top, Side::Bottom].map(|side| copy.side(index, side));
        let word = match (node.kind, spelling(copy.heap, sides)) {
            (NodeKind::Terminal, Spelling::Word(word)) => Some(word),
            _ => None,
        };
        Surface {
            word,
            top: set.category(index, Side::Top),
            bottom: set.category(index, Side::Bottom),
        }
    };
    set.nodes().map(surface).collect()
}

/// Whether the lexicon has to say which word one of a set's terminals is.
pub(crate) fn has_open_terminal(set: &TreeSet) -> bool {
    SetCopy::new(set, &mut Heap::default()).surfaces(None, &Vec::new()).is_err()
}

/// Why an entry cannot anchor a set.
pub(crate) enum Refusal<E> {
    NoAnchor,
    /// Its frame does not obey the types.
    IllTyped,
    /// An equation names this node, which the set lacks.
    NoNode(Symbol),
    /// Two values clash. If there is no target, the word form's own category or features are at
    /// fault.
    Clash(Option<Target>, E),
}

/// Unifies a value of the set with one of the entry.
type Unify<E> = fn(&mut Heap, Value, Value) -> Result<(), E>;

/// Whether a tree may yet come between the top and the bottom of an anchor.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum AtAnchor {
    MayAdjoin,
    NothingAdjoins,
}

/// Why `entry` cannot anchor `set`, if it cannot. The values are in `heap`.
pub(crate) fn refusal(
    set: &TreeSet,
    entry: LexicalEntry<'_>,
    at_anchor: AtAnchor,
    types: &Types,
    heap: &mut Heap,
) -> Option<Refusal<Conflict>> {
    let unify = |heap: &mut Heap, in_tree, given| {
        if let Some(conflict) = heap.conflict(in_tree, given) {
            return Err(conflict);
        }
        heap.unify(in_tree, given)
            .map_err(|_| Conflict { path: Vec::new(), values: [in_tree, given] })
    };
    let mut copy = SetCopy::new(set, heap);
    if let Err(refusal) = copy.constrain(entry, unify) {
        return Some(refusal);
    }
    if let Some(anchor) = set.anchor.filter(|_| at_anchor == AtAnchor::NothingAdjoins) {
        let [top, bottom] = [Side::Top, Side::Bottom].map(|side| copy.side(anchor, side));
        if let Err(conflict) = unify(copy.heap, top, bottom) {
            return Some(Refusal::Clash(None, conflict));
        }
    }
    copy.settle(types).err().map(|_| Refusal::IllTyped)
}

/// A set's features, loaded into a heap.
struct SetCopy<'a> {
    set: &'a TreeSet,
    heap: &'a mut Heap,
    roots: Roots,
    /// The terms of the frames that have been added, which follow the roots.
    frame_roots: Vec<Value>,
    frame: Vec<Statement<usize>>,
}

impl<'a> SetCopy<'a> {
    fn new(set: &'a TreeSet, heap: &'a mut Heap) -> Self {
        heap.clear();
        Self {
            set,
            roots: heap.load(&set.features),
            heap,
            frame_roots: Vec::new(),
            frame: set.frame.clone(),
        }
    }

    /// Gives each frame the type that `has_type` names by now, in place of that relation.
    fn name_types(&mut self) -> Result<(), Clash> {
        let own_roots = self.set.features.root_count();
        let root = |index: usize| match index.checked_sub(own_roots) {
            Some(added) => self.frame_roots[added],
            None => self.roots.get(index),
        };
        let mut named = Vec::new();
        self.frame.retain(|statement| {
            if let Statement::Literal { predicate, arguments, .. } = statement
                && let [frame, name] = arguments[..]
                && let View::Atom(HAS_TYPE) = self.heap.view(root(*predicate))
                && let View::Atom(name) = self.heap.view(root(name))
            {
                named.push((root(frame), name));
                return false;
            }
            true
        });
        for (frame, name) in named {
            let conjunction = self.heap.conjunction([name]);
            self.heap.unify_feature(frame, Symbol::TYPE, conjunction)?;
        }
        Ok(())
    }

    fn settle(&mut self, types: &Types) -> Result<(), Clash> {
        self.name_types()?;
        types.settle(self.heap, self.roots.from(0).chain(self.frame_roots.iter().copied()))
    }

    fn side(&self, node: usize, side: Side) -> Value {
        self.roots.get(TreeSet::side_index(node, side))
    }

    /// Unifies everything that a lexicon entry says into the set.
    fn constrain<E>(&mut self, entry: LexicalEntry<'_>, unify: Unify<E>) -> Result<(), Refusal<E>> {
        let anchor = self.set.anchor.ok_or(Refusal::NoAnchor)?;
        self.constrain_anchor(anchor, entry, unify).map_err(|clash| Refusal::Clash(None, clash))?;
        let values = self.heap.load(&entry.anchoring.values);
        for (&target, value) in entry.anchoring.targets.iter().zip(values.from(0)) {
            let outcome = match target {
                Target::Filter | Target::Arguments | Target::Frame(_) => {
                    unify(self.heap, self.roots.get(TreeSet::INTERFACE), value)
                }
                Target::Nodes(name, side) | Target::AnyNodes(name, side) => {
                    match (&self.set.named(name)[..], target) {
                        (&[first, ref further @ ..], _) => {
                            self.equate(first, further, side, value, unify)
                        }
                        ([], Target::AnyNodes(..)) => Ok(()),
                        ([], _) => return Err(Refusal::NoNode(name)),
                    }
                }
            };
            outcome.map_err(|clash| Refusal::Clash(Some(target), clash))?;
        }
        for frame in entry.frames {
            self.add_frame(frame, unify)
                .map_err(|clash| Refusal::Clash(Some(Target::Frame(frame.class)), clash))?;
        }
        Ok(())
    }

    /// Gives the anchor the category and the inflection of the word form.
    fn constrain_anchor<E>(
        &mut self,
        anchor: usize,
        entry: LexicalEntry<'_>,
        unify: Unify<E>,
    ) -> Result<(), E> {
        let (top, bottom) = (self.side(anchor, Side::Top), self.side(anchor, Side::Bottom));
        if let Some(category) = entry.category.map(Value::atom) {
            // If both sides have a category, the top is left alone, as adjunction may change it.
            let is_open = [top, bottom].iter().any(|&side| self.heap.feature(side, CAT).is_none());
            if is_open {
                let given = self.heap.record(&mut [(CAT, category)]);
                unify(self.heap, top, given)?;
            }
            let given = self.heap.record(&mut [(CAT, category)]);
            unify(self.heap, bottom, given)?;
        }
        let inflection = self.heap.load(entry.inflection);
        unify(self.heap, bottom, inflection.get(0))
    }

    /// Unifies a frame's interface with the set's, and appends the frame's statements.
    fn add_frame<E>(&mut self, frame: &Frame, unify: Unify<E>) -> Result<(), E> {
        let values = self.heap.load(&frame.values);
        let offset = self.set.features.root_count() + self.frame_roots.len();
        unify(self.heap, self.roots.get(TreeSet::INTERFACE), values.get(0))?;
        self.frame_roots.extend(values.from(1));
        self.frame.extend(
            frame.statements.iter().map(|statement| statement.map(|index| offset + index - 1)),
        );
        Ok(())
    }

    /// Applies an equation to all nodes that have its name.
    fn equate<E>(
        &mut self,
        first: usize,
        further: &[usize],
        side: Side,
        value: Value,
        unify: Unify<E>,
    ) -> Result<(), E> {
        // Further nodes of that name get copies, or the equation would tie them to each other.
        for &node in further {
            let frozen = self.heap.freeze([value], Form::Exact);
            let in_tree = self.side(node, side);
            let copy = self.heap.load(&frozen).get(0);
            unify(self.heap, in_tree, copy)?;
        }
        let in_tree = self.side(first, side);
        unify(self.heap, in_tree, value)
    }

    /// The surface of each node. Fails with the first value that leaves a terminal's spelling open.
    fn surfaces(
        &self,
        word: Option<Symbol>,
        coanchors: &CoanchorWords,
    ) -> Result<Vec<Surface>, Value> {
        let surfaces = self.set.nodes().map(|(index, node)| {
            let sides = [Side::Top, Side::Bottom].map(|side| self.side(index, side));
            let word = match node.kind {
                NodeKind::Anchor => word,
                NodeKind::Coanchor if node.repeats_anchor => word,
                NodeKind::Coanchor => {
                    coanchors.iter().find(|&&(node, _)| node == index).map(|&(_, word)| word)
                }
                NodeKind::Terminal => match spelling(self.heap, sides) {
                    Spelling::Word(word) => Some(word),
                    Spelling::Empty => None,
                    Spelling::Open(value) => return Err(value),
                },
                _ => None,
            };
            let [top, bottom] = sides.map(|side| self.heap.feature(side, CAT));
            // Where nothing can adjoin the two sides become one, so either tells the category.
            // With multiple adjunction that does not hold of the root of an auxiliary tree.
            let is_auxiliary_root =
                self.set.trees.iter().any(|tree| tree.offset == index && tree.foot.is_some());
            let sides = if node.takes.adjunction || is_auxiliary_root {
                [top, bottom]
            } else {
                [top.or(bottom), bottom.or(top)]
            };
            let [top, bottom] = sides
                .map(|category| Category::of(category.map(|category| self.heap.view(category))));
            Ok(Surface { word, top, bottom })
        });
        surfaces.collect()
    }

    /// Starts again from a graph whose last root is a choice that includes `word`.
    fn choose(&mut self, with_choice: &Graph, word: Symbol) {
        self.heap.clear();
        let loaded = self.heap.load(with_choice);
        let last = with_choice.root_count() - 1;
        let chosen = self.heap.unify(loaded.get(last), Value::atom(word));
        debug_assert!(chosen.is_ok());
        self.roots = loaded.first(last);
        self.frame_roots.clear();
    }
}
