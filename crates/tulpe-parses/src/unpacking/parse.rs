//! One parse as plain data, and how `Parse::new` builds it from a derivation.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;

use tulpe_features::Value;
use tulpe_forest::{Budget, Limit};
use tulpe_grammar::{Grammar, Instance, Side, Statement};
use tulpe_source::printable;

use crate::unpacking::avm::{Namer, TagKind};
use crate::unpacking::bindings::{Bindings, Conditions};
use crate::unpacking::dependencies::dependencies;
use crate::unpacking::derivation::Derivation;
use crate::unpacking::derived;
use crate::unpacking::frames;
use crate::unpacking::words::{Words, word_at};
use crate::{Attachment, Avm, AvmValue, Dependency, Owners, Tree, Visit};

/// One analysis of a sentence.
#[derive(Clone, Debug, PartialEq)]
pub struct Parse {
    /// Which elementary tree goes where. Children are sorted by address.
    pub derivation: Tree<DerivationNode>,
    /// The phrase structure. Its [`Display`](fmt::Display) form has brackets: `(np Kim)`.
    pub derived: Tree<DerivedNode>,
    /// The flat semantics of all trees, in the order of their words.
    pub semantics: Vec<Statement<Avm>>,
    /// The frames of all trees, merged: each structure that no other contains as a
    /// [bare term](Statement::Bare), and then the relations as literals.
    pub frame: Vec<Statement<Avm>>,
    /// The dependency of each token. The parse of an RCG has none.
    pub dependencies: Vec<Dependency>,
    /// The natural logarithm of its probability by a model, or else of its weight in a weighted grammar.
    pub log_prob: Option<f64>,
    /// The positions, from 1, of the words whose trees robust parsing has guessed.
    pub guesses: Vec<usize>,
    /// Which tree each node and statement comes from.
    pub owners: Owners,
}

/// One use of an elementary tree, or of a clause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DerivationNode {
    /// The name of the grammar's entry, or the text of the clause.
    pub tree: String,
    /// The name that XML output gives it, such as `intransitive--sings2--0`.
    pub id: String,
    /// The position, from 1, of the word of its tuple: the anchor, or else the first terminal.
    pub word: Option<usize>,
    /// How it hangs from its parent. The root has none.
    pub attachment: Option<Attachment>,
    /// In the parse of an RCG, which clause it is and what the clause covers.
    pub clause: Option<ClauseUse>,
}

/// One use of a clause of an RCG.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClauseUse {
    /// The clause's index in the grammar, from 1.
    pub number: usize,
    /// The predicate on its left side.
    pub predicate: String,
    /// The tokens of each argument of that predicate, from 0.
    pub ranges: Vec<Range<usize>>,
}

/// A node of the derived tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DerivedNode {
    /// An inner node's category (`_` if it has none), a leaf's word, or `ε` for the empty word.
    pub label: String,
    /// For a word, its position from 1.
    pub position: Option<usize>,
    /// For an inner node, its top and bottom in one.
    pub features: Option<Avm>,
}

impl DerivedNode {
    /// A word or a category as it stands in brackets, where it cannot have brackets or blanks of its own.
    pub fn bracket_label(label: &str) -> Cow<'_, str> {
        if !label.contains(|next: char| matches!(next, '(' | ')') || next.is_whitespace()) {
            return printable(label);
        }
        let label = label.replace('(', "-LRB-").replace(')', "-RRB-");
        printable(&label.replace(char::is_whitespace, "_")).into_owned().into()
    }
}

/// Writes `tree@word(address:child address:child)`.
impl fmt::Display for Tree<DerivationNode> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut follows_sister = false;
        for visit in self.walk() {
            match visit {
                Visit::Enter(node) => {
                    let used = node.value();
                    if follows_sister {
                        f.write_str(" ")?;
                    }
                    if let Some(attachment) = &used.attachment {
                        write!(f, "{attachment}:")?;
                    }
                    f.write_str(if used.clause.is_some() { &used.id } else { &used.tree })?;
                    if let Some(word) = used.word {
                        write!(f, "@{word}")?;
                    }
                    if node.children().next().is_some() {
                        f.write_str("(")?;
                    }
                    follows_sister = false;
                }
                Visit::Leave(node) => {
                    if node.children().next().is_some() {
                        f.write_str(")")?;
                    }
                    follows_sister = true;
                }
            }
        }
        Ok(())
    }
}

/// If the words are not in the sentence's order, each has its position from 0 before it: `0=Kim`.
impl fmt::Display for Tree<DerivedNode> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_in_order = self
            .values()
            .filter_map(|node| node.position)
            .zip(1..)
            .all(|(position, expected)| position == expected);
        for visit in self.walk() {
            match visit {
                Visit::Enter(node) => {
                    if node.index() > 0 {
                        f.write_str(" ")?;
                    }
                    if node.children().next().is_some() {
                        f.write_str("(")?;
                    }
                    if !is_in_order && let Some(position) = node.value().position {
                        write!(f, "{}=", position - 1)?;
                    }
                    f.write_str(&DerivedNode::bracket_label(&node.value().label))?;
                }
                Visit::Leave(node) => {
                    if node.children().next().is_some() {
                        f.write_str(")")?;
                    }
                }
            }
        }
        Ok(())
    }
}

impl Parse {
    /// Its words in order. They differ between parses if the sentence can be cut in several ways.
    pub fn tokens(&self) -> Vec<String> {
        let words = self.derived.values().filter_map(|node| Some((node.position?, &node.label)));
        let by_position: BTreeMap<_, _> = words.collect();
        by_position.into_values().cloned().collect()
    }

    /// The scope readings of the semantics, such as `every(x1,man(x1),sleep(x1))`, each found when
    /// it is asked for. It fails if there are too many holes to try.
    pub fn readings(&self, budget: &Budget) -> Result<impl Iterator<Item = String> + use<>, Limit> {
        crate::readings(
            self.semantics.iter().map(|statement| statement.map(Avm::to_string)).collect(),
            budget,
        )
    }

    /// Gives it these words in place of those that its trees were anchored with.
    pub(crate) fn respell(&mut self, words: &[&str], grammar: &Grammar) {
        let anchored = self.tokens();
        for node in self.derivation.values_mut() {
            let Some(position) = node.word else { continue };
            let [old, new] = [&anchored[position - 1], words[position - 1]]
                .map(|word| format!("--{word}{position}--"));
            node.id = node.id.replace(&old, &new);
        }
        for node in self.derived.values_mut() {
            if let Some(position) = node.position {
                words[position - 1].clone_into(&mut node.label);
            }
        }
        for (dependency, word) in self.dependencies.iter_mut().zip(words) {
            if grammar.is_stand_in(&dependency.lemma) {
                (*word).clone_into(&mut dependency.lemma);
            }
        }
    }

    /// Carries out a derivation of the forest.
    ///
    /// No step composes the semantics. Their terms share variables with the nodes' features, so once
    /// those are unified, the statements of all sets are just listed. "versucht" brings
    /// `L:try(X,Y)`: the `np` of its subject binds `X`, and its foot binds `Y` to the label of the
    /// verb that it adjoins to.
    pub(crate) fn new(derivation: &Derivation<'_>, conditions: &Conditions) -> Self {
        let bindings = Bindings::new(derivation, conditions);
        debug_assert!(bindings.is_sound, "the forest holds a derivation that does not unify");
        let nodes = derived::derive(derivation);
        let words = Words::new(derivation, &nodes);
        let mut namer = Namer::new(&bindings.heap, derivation.grammar.symbols());
        let (tree, order) = derivation_tree(derivation, &words);
        let mut owners = Owners::new(derivation, &nodes, &words, &order);
        let (sets, flat) = statements(derivation, &words, &bindings, |instance| {
            &instance.set(derivation.grammar).semantics
        });
        owners.semantics = sets;
        let semantics = semantics(flat, &mut namer);
        let (sets, parts) = statements(derivation, &words, &bindings, |instance| &instance.frame);
        let frame: Vec<_> = frames::merged(&parts, &bindings.heap)
            .iter()
            .map(|statement| statement.map(|&value| namer.add(value)))
            .collect();
        let structure = |(part, set): (&Statement<Value>, usize)| {
            if let Statement::Bare(root) = part { Some((namer.known(*root)?, set)) } else { None }
        };
        owners.frame = parts.iter().zip(sets).filter_map(structure).collect();
        let bottoms: Vec<_> = nodes
            .iter()
            .map(|(at, _)| {
                (!at.is_leaf).then(|| namer.add(bindings.side(at.use_index, at.node, Side::Bottom)))
            })
            .collect();
        let values = namer.finish();

        let mut position = 0;
        let derived = nodes.iter().zip(bottoms).map(|(&(source, parent), index)| {
            let features = index.map(|index| Avm::new(&values, index));
            let word = word_at(derivation, source);
            position += usize::from(word.is_some());
            let label = match (&features, word) {
                (Some(features), _) => category(features),
                (None, word) => {
                    word.map_or("ε", |word| &derivation.grammar.symbols()[word]).to_owned()
                }
            };
            (DerivedNode { label, position: word.map(|_| position), features }, parent)
        });
        let derived: Vec<_> = derived.collect();
        let shown = |statements: Vec<Statement<usize>>| {
            statements
                .iter()
                .map(|statement| statement.map(|&index| Avm::new(&values, index)))
                .collect()
        };
        Self {
            derivation: tree,
            dependencies: dependencies(derivation, &words, &nodes, |index| {
                derived[index].1.map_or("_", |mother| &derived[mother].0.label)
            }),
            derived: Tree::from_preorder(derived),
            log_prob: None,
            guesses: Vec::new(),
            semantics: shown(semantics),
            frame: shown(frame),
            owners,
        }
    }
}

pub(crate) fn category(features: &Avm) -> String {
    match features.get("cat").as_ref().map(Avm::value) {
        Some(AvmValue::Atom(atom)) => atom.to_owned(),
        Some(AvmValue::Choice(atoms)) => atoms.join("|"),
        _ => "_".to_owned(),
    }
}

/// The statements of all sets with their terms bound, in the order of the sets' words. `part` picks
/// an instance's semantics or its frame.
///
/// The two lists run in parallel. The second has the statements, and the first says where each is
/// from: the index of the use of its set's head.
fn statements<'a>(
    derivation: &Derivation<'a>,
    words: &Words,
    bindings: &Bindings<'_>,
    part: impl Fn(&'a Instance) -> &'a [Statement<usize>],
) -> (Vec<usize>, Vec<Statement<Value>>) {
    let mut heads: Vec<_> = (0..derivation.uses.len())
        .filter(|&use_index| derivation.uses[use_index].head == use_index)
        .collect();
    heads.sort_by_key(|&head| words.positions[head].unwrap_or(usize::MAX));
    let of_set = |head: usize| {
        part(derivation.uses[head].instance)
            .iter()
            .map(move |statement| (head, statement.map(|&index| bindings.root(head, index))))
    };
    heads.into_iter().flat_map(of_set).unzip()
}

/// Names the terms of flat semantics. Labels (`l1`) and holes (`h1`) go first, so that they get
/// their own prefixes even where they are arguments, as in `try(x2,l4)`. Other variables become
/// `x1`, `x2` and so on. Each term of the result is an index into the namer's values.
pub(crate) fn semantics(
    statements: Vec<Statement<Value>>,
    namer: &mut Namer<'_>,
) -> Vec<Statement<usize>> {
    for &label in statements.iter().filter_map(Statement::label) {
        namer.name_as(label, TagKind::Label);
    }
    for statement in &statements {
        if let Statement::Dominance { upper, .. } = statement {
            namer.name_as(*upper, TagKind::Hole);
        }
    }
    statements.iter().map(|statement| statement.map(|&value| namer.add(value))).collect()
}

/// Builds the derivation tree, and lists the uses in its preorder.
fn derivation_tree(
    derivation: &Derivation<'_>,
    words: &Words,
) -> (Tree<DerivationNode>, Vec<usize>) {
    let uses = &derivation.uses;
    let mut order = Vec::new();
    let mut indices = vec![0; uses.len()];
    let mut stack = vec![0];
    while let Some(use_index) = stack.pop() {
        indices[use_index] = order.len();
        order.push(use_index);
        let mut children = uses[use_index].children.clone();
        children.sort_by_key(|&(child, node)| (node, uses[child].joint.rank()));
        stack.extend(children.into_iter().rev().map(|(child, _)| child));
    }
    let nodes = order.iter().map(|&use_index| {
        let used = &uses[use_index];
        let attachment = Attachment::of(derivation, use_index, &indices);
        let tree = derivation.grammar.symbols()[used.tree.name].to_owned();
        let word = words.of(derivation, use_index);
        let id = tree_id(derivation.grammar, used.instance, used.tree, word);
        let parent = used.parent.map(|(host, _)| indices[host]);
        (DerivationNode { tree, id, word, attachment, clause: None }, parent)
    });
    (Tree::from_preorder(nodes.collect()), order)
}

/// TuLiPA's name for a tree: its id, and if it is anchored its word and its rank in its family.
pub(crate) fn tree_id(
    grammar: &Grammar,
    instance: &Instance,
    tree: &tulpe_grammar::Tree,
    position: Option<usize>,
) -> String {
    let id = &grammar.symbols()[tree.id];
    let Some(word) = instance.key.word else { return id.to_owned() };
    let position = position.map_or(String::new(), |position| position.to_string());
    format!("{id}--{}{position}--{}", &grammar.symbols()[word], instance.set(grammar).rank)
}
