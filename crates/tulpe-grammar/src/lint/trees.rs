//! Problems of single trees and families.

use rustc_hash::FxHashMap;

use super::{Error, Linter, Warning, earlier};
use crate::building::draft::{Entry, Trees};
use crate::{BareLeaves, NodeKind, Origin, Side, Tree, TreeSet};

impl Linter<'_> {
    pub(super) fn trees(&mut self) {
        self.repeated_names();
        self.equal_sets();
        let grammar = self.grammar;
        for set in &grammar.sets {
            for (written, entry) in grammar.drafts.sets[set.draft].iter().enumerate() {
                self.nodes(set, &set.trees[set.as_written(written)], entry);
            }
        }
        for family in &grammar.drafts.families {
            for tree in &family.members {
                self.undefined(Trees::Named(tree.symbol), &family.origin.at(tree.span));
            }
            if family.members.is_empty() {
                self.undefined(Trees::Family(family.name), &family.origin);
            }
        }
    }

    pub(super) fn undefined(&mut self, trees: Trees, origin: &Origin) {
        if let Some(&first) = self.undefined_names.get(&trees) {
            return self.lints[first].related.push((origin.clone(), "another use".to_owned()));
        }
        let Some(message) = self.grammar.undefined(trees, self.undefined_names.len()) else {
            return;
        };
        self.undefined_names.insert(trees, self.lints.len());
        let (kind, other, hint) = match trees {
            Trees::Family(name) => (
                "undefined-family",
                Trees::Named(name),
                "a tree has this name; write it without <…>",
            ),
            Trees::Named(name) => {
                ("undefined-tree", Trees::Family(name), "a family has this name; write it in <…>")
            }
        };
        let hint = if self.grammar.selected(other).is_empty() {
            "correct the name, or define it"
        } else {
            hint
        };
        self.report((kind, Error), origin, message, hint);
    }

    fn repeated_names(&mut self) {
        let grammar = self.grammar;
        let mut firsts = FxHashMap::default();
        let heads = grammar
            .sets
            .iter()
            .map(|set| ("duplicate-tree", "tree", set.trees[0].name, &set.trees[0].origin));
        let families = grammar
            .drafts
            .families
            .iter()
            .filter(|family| !family.members.is_empty())
            .map(|family| ("duplicate-family", "family", family.name, &family.origin));
        for (kind, what, name, origin) in heads.chain(families) {
            // A class that is valued twice gives its trees twice, and has a warning of its own.
            if let Some(first) = firsts
                .insert((kind, name), origin)
                .filter(|&first| first != origin || origin.span.column == 0)
            {
                let message = format!(
                    "the {what} `{}` is defined again, after {}",
                    self.name(name),
                    earlier(first, origin)
                );
                self.report(
                    (kind, Error),
                    origin,
                    message,
                    "rename or remove one; as it is, the name means both",
                );
                self.relate(first, "the first definition");
            }
        }
    }

    fn nodes(&mut self, set: &TreeSet, tree: &Tree, entry: &Entry) {
        let name = self.name(tree.name);
        let symbols = &self.grammar.symbols;
        let origin_of = |node: usize| entry.origin.at(entry.nodes[node].span);
        let sides =
            |node| [Side::Top, Side::Bottom].map(|side| set.category(tree.offset + node, side));
        let matches_root =
            |node| sides(0).iter().any(|root| sides(node).iter().any(|side| side.matches(root)));
        if let Some(foot) = tree.foot
            && !matches_root(foot)
        {
            let [root, at_foot] = [0, foot].map(|node| sides(node)[0].to_text(symbols));
            let message = format!("the foot of `{name}` is {at_foot}, but its root is {root}");
            let hint = "give them one category";
            self.report(("foot-unlike-root", Error), &origin_of(foot), message, hint);
        }
        if self.grammar.bare_leaves != BareLeaves::Empty {
            return;
        }
        let is_bare = |&node: &usize| {
            tree.nodes[node].kind == NodeKind::Inner && tree.subtree(node).len() == 1
        };
        for node in (0..tree.nodes.len()).filter(is_bare) {
            let category = sides(node)[0].to_text(symbols);
            let message = format!(
                "the leaf {category} at {} of `{name}` has no mark, so it is empty",
                tree.address(node)
            );
            self.report(
                ("bare-leaf", Warning),
                &origin_of(node),
                message,
                "mark it as a site or a word, give it the child ε, or set `bare-leaves` to `subst`",
            );
        }
    }
}
