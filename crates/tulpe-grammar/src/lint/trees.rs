//! Problems of single trees and families.

use rustc_hash::FxHashMap;

use super::{ERROR, Linter, WARNING, earlier};
use crate::draft::{Entry, Term, Trees};
use crate::{BareLeaves, NodeKind, Origin, Side, Tree, TreeSet};

impl Linter<'_> {
    pub(super) fn trees(&mut self) {
        self.repeated_names();
        self.equal_sets();
        let grammar = self.grammar;
        for set in &grammar.sets {
            self.variables(&grammar.drafts.sets[set.draft]);
            for (written, entry) in grammar.drafts.sets[set.draft].iter().enumerate() {
                self.nodes(set, &set.trees[set.as_written(written)], entry);
            }
        }
        for family in &grammar.drafts.families {
            for &(tree, line) in &family.members {
                self.undefined(Trees::Named(tree), &Origin { line, ..family.origin.clone() });
            }
            if family.members.is_empty() {
                self.undefined(Trees::Family(family.name), &family.origin);
            }
        }
    }

    pub(super) fn undefined(&mut self, trees: Trees, origin: &Origin) {
        let Some(message) = self.grammar.undefined(trees) else { return };
        let (kind, name, other, hint) = match trees {
            Trees::Family(name) => (
                "undefined-family",
                name,
                Trees::Named(name),
                "a tree has this name; write it without <…>",
            ),
            Trees::Named(name) => (
                "undefined-tree",
                name,
                Trees::Family(name),
                "a family has this name; write it in <…>",
            ),
        };
        let hint = if self.grammar.selected(other).is_empty() {
            "correct the name, or define it"
        } else {
            hint
        };
        self.report((kind, ERROR), origin, self.name(name), message, hint);
    }

    fn repeated_names(&mut self) {
        let (grammar, mut firsts) = (self.grammar, FxHashMap::default());
        let heads = grammar
            .sets
            .iter()
            .map(|set| ("duplicate-tree", "tree", set.trees[0].name, &set.trees[0].origin));
        let lists = grammar.drafts.families.iter().filter(|family| !family.members.is_empty());
        for (kind, what, name, origin) in
            heads.chain(lists.map(|own| ("duplicate-family", "family", own.name, &own.origin)))
        {
            if let Some(first) = firsts.insert((kind, name), origin) {
                let message = format!(
                    "the {what} `{}` is defined again, after {}",
                    self.name(name),
                    earlier(first, origin)
                );
                self.report(
                    (kind, ERROR),
                    origin,
                    self.name(name),
                    message,
                    "rename or remove one; as it is, the name means both",
                );
            }
        }
    }

    fn equal_sets(&mut self) {
        let mut firsts = FxHashMap::default();
        for set in self
            .grammar
            .sets
            .iter()
            .filter(|set| !set.families.is_empty() || !self.grammar.is_anchored)
        {
            let shape: Vec<_> = set
                .nodes()
                .map(|(_, node)| {
                    (
                        node.kind,
                        node.adjoinable,
                        node.obligatory,
                        node.end,
                        node.name.filter(|_| node.kind == NodeKind::Coanchor),
                    )
                })
                .collect();
            let (own, first) = (
                &set.trees[0],
                *firsts
                    .entry((&set.families, &set.features, &set.semantics, &set.frame, shape))
                    .or_insert(&set.trees[0]),
            );
            if first.name != own.name {
                let message = format!(
                    "the tree `{}` equals `{}` on {}",
                    self.name(own.name),
                    self.name(first.name),
                    earlier(&first.origin, &own.origin)
                );
                self.report(
                    ("equal-trees", WARNING),
                    &own.origin,
                    self.name(own.name),
                    message,
                    "remove one, or every parse with it comes twice",
                );
            }
        }
    }

    /// A variable that is used once, and differs only in case from another.
    fn variables(&mut self, entries: &[Entry]) {
        let terms = entries.iter().flat_map(Entry::terms).flat_map(Term::descendants);
        let mut names: Vec<_> = terms
            .filter_map(Term::variable)
            .map(|name| self.name(name).trim_start_matches('@'))
            .collect();
        names.sort_by_cached_key(|name| (name.to_lowercase(), *name));
        let spellings: Vec<_> = names.chunk_by(|a, b| a == b).collect();
        for pair in spellings.windows(2).filter(|pair| pair[0][0].eq_ignore_ascii_case(pair[1][0]))
        {
            let (([other, ..], [own]) | ([own], [other, ..])) = (pair[0], pair[1]) else {
                continue;
            };
            self.report(
                ("rare-variable", WARNING),
                &entries[0].origin,
                own,
                format!("the variable ?{own} occurs only here"),
                format!("did you mean ?{other}?"),
            );
        }
    }

    fn nodes(&mut self, set: &TreeSet, tree: &Tree, entry: &Entry) {
        let (name, symbols) = (self.name(tree.name), &self.grammar.symbols);
        let at = |node: usize| Origin { line: entry.nodes[node].line, ..entry.origin.clone() };
        let sides =
            |node| [Side::Top, Side::Bottom].map(|side| set.category(tree.offset + node, side));
        if let Some(foot) = tree.foot.filter(|&foot| {
            !sides(0).iter().any(|root| sides(foot).iter().any(|own| own.matches(root)))
        }) {
            let [root, own] = [0, foot].map(|node| sides(node)[0].spelled(symbols));
            let message = format!("the foot of `{name}` is {own}, but its root is {root}");
            self.report(
                ("foot-unlike-root", ERROR),
                &at(foot),
                &own,
                message,
                "give them one category",
            );
        }
        let is_bare = |&node: &usize| {
            tree.nodes[node].kind == NodeKind::Inner && tree.subtree(node).len() == 1
        };
        for node in (0..tree.nodes.len())
            .filter(is_bare)
            .filter(|_| self.grammar.bare_leaves == BareLeaves::Empty)
        {
            let category = sides(node)[0].spelled(symbols);
            let message = format!(
                "the leaf {category} at {} of `{name}` has no mark, so it is empty",
                tree.address(node)
            );
            self.report(
                ("bare-leaf", WARNING),
                &at(node),
                &category,
                message,
                "mark it as a site or a word, give it the child ε, or use --bare-leaves subst",
            );
        }
    }
}
