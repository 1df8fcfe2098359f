//! Trees with several heads. Our model has one anchor a tree, and the other heads are coanchors.

use rustc_hash::FxHashMap;
use tulpe_features::Symbol;
use tulpe_grammar::draft::Trees;
use tulpe_grammar::{GrammarBuilder, NodeKind};

use super::flat::{Record, Word};
use super::trees::{Tree, tree_name};

/// All trees, by the names that select them.
#[derive(Default)]
pub(super) struct Inventory {
    pub(super) trees: Vec<Tree>,
    members: FxHashMap<Trees, Vec<usize>>,
}

impl Inventory {
    pub(super) fn add(&mut self, tree: Tree) -> usize {
        let index = self.trees.len();
        let names = tree.entry.family.map(Trees::Family).into_iter();
        for trees in names.chain([Trees::Named(tree.entry.name)]) {
            self.members.entry(trees).or_default().push(index);
        }
        self.trees.push(tree);
        index
    }

    pub(super) fn members(&self, trees: Trees) -> &[usize] {
        self.members.get(&trees).map_or(&[], Vec::as_slice)
    }

    /// Makes one head of each tree its anchor: the verb, or else the head that most entries are
    /// looked up by.
    pub(super) fn choose_anchors(&mut self, records: &[Record<'_>], builder: &mut GrammarBuilder) {
        let mut votes = FxHashMap::<_, usize>::default();
        for record in records.iter().filter(|record| record.words.len() > 1) {
            let position = record.words.iter().position(|word| word.lemma == record.index);
            let Some(position) =
                position.filter(|_| !record.words.iter().any(|word| word.is_empty()))
            else {
                continue;
            };
            for trees in selections(record, builder) {
                for &tree in self.members(trees) {
                    if let Some(heads) = heads_of(&record.words, &self.trees[tree], builder) {
                        *votes.entry((tree, heads[position])).or_default() += 1;
                    }
                }
            }
        }
        let verb = builder.intern("v");
        for (index, tree) in self.trees.iter_mut().enumerate() {
            let merit = |&head: &usize| {
                (
                    tree.category(head) == Some(verb),
                    votes.get(&(index, head)),
                    std::cmp::Reverse(head),
                )
            };
            if let Some(anchor) = tree.heads().max_by_key(merit) {
                tree.entry.nodes[anchor].kind = NodeKind::Anchor;
            }
        }
    }
}

/// The families and trees that a record names.
pub(super) fn selections(record: &Record<'_>, builder: &mut GrammarBuilder) -> Vec<Trees> {
    let mut all = Vec::new();
    for family in record.families.split_whitespace() {
        all.push(Trees::Family(builder.intern(family)));
    }
    for tree in record.trees.split_whitespace() {
        all.push(Trees::Named(builder.intern(&tree_name(tree))));
    }
    all
}

pub(super) fn category(label: &str, builder: &mut GrammarBuilder) -> Symbol {
    builder.intern(&label.to_lowercase())
}

/// The head that each word goes below, if the words and the tree's heads pair up. A word gets the
/// head that it names, or else the first free one of its category.
pub(super) fn heads_of(
    words: &[Word<'_>],
    tree: &Tree,
    builder: &mut GrammarBuilder,
) -> Option<Vec<usize>> {
    let mut free: Vec<_> = tree.heads().collect();
    let mut heads = vec![None; words.len()];
    let mut take =
        |fits: &dyn Fn(usize) -> bool| Some(free.remove(free.iter().position(|&head| fits(head))?));
    for (word, head) in words.iter().zip(&mut heads) {
        let (label, subscript) = word.head.split_at(word.label().len());
        let name = builder.symbols().get(format!("{label}_{subscript}").trim_end_matches('_'));
        *head = take(&|head| name.is_some() && tree.entry.nodes[head].name == name);
    }
    for (word, head) in words.iter().zip(&mut heads).filter(|(_, head)| head.is_none()) {
        let category = category(word.label(), builder);
        *head = take(&|head| tree.category(head) == Some(category));
    }
    if free.is_empty() { heads.into_iter().collect() } else { None }
}
