//! Repairs that move or drop words.

use tulpe_parses::Role;

use super::probe::Probe;
use super::wording::{add_repaired, node, origin};
use super::{Repair, cost};
use crate::Finding;

/// A change to the order of the tokens, by their indices.
#[derive(Clone, Copy)]
enum Reordering {
    Swap(usize, usize),
    /// Afterwards the token is at `to`.
    Move {
        from: usize,
        to: usize,
    },
}

impl Probe<'_> {
    pub(super) fn swapped_neighbours(&mut self) -> Option<Repair> {
        let swaps = (1..self.sentence.tokens.len()).map(|right| Reordering::Swap(right - 1, right));
        cheapest(self.try_each(swaps, Self::reordered))
    }

    /// A word without which the sentence parses may also just be in the wrong place.
    pub(super) fn extra_words(&mut self) -> Vec<Repair> {
        let length = self.sentence.tokens.len();
        let drops = self.try_each(0..length, Self::without);
        let droppable = drops.iter().map(|repair| repair.finding.words[0] - 1);
        let moves: Vec<_> = droppable.flat_map(|from| moves_of(from, length)).collect();
        let moved = cheapest(self.try_each(moves, Self::reordered));
        moved.into_iter().chain(cheapest(drops)).collect()
    }

    /// Tries all other moves and swaps, the shortest first.
    pub(super) fn far_moves(&mut self) -> Option<Repair> {
        let length = self.sentence.tokens.len();
        let changes = (2..length).flat_map(|distance| {
            (distance..length).flat_map(move |right| {
                let left = right - distance;
                [
                    Reordering::Move { from: left, to: right },
                    Reordering::Move { from: right, to: left },
                    Reordering::Swap(left, right),
                ]
            })
        });
        cheapest(self.try_each(changes, Self::reordered))
    }

    fn without(&mut self, index: usize) -> Option<Repair> {
        let mut tokens = self.sentence.tokens.clone();
        let word = tokens.remove(index);
        let selection = self.selection_of(&tokens)?;
        let oddness = self.with_best_parse(selection, |parse| parse.oddness)?;
        let mut message = format!("no tree has a place for \"{word}\"");
        if tokens.contains(&word) {
            message += &format!(" as word {}", index + 1);
        }
        let mut finding = Finding::new("extra-word", message, vec![index + 1], Vec::new());
        self.add_lexicon_line(&mut finding, &word);
        add_repaired(&mut finding, &tokens);
        Some(Repair { cost: cost::EXTRA_WORD + oddness, finding })
    }

    fn reordered(&mut self, change: Reordering) -> Option<Repair> {
        let old = &self.sentence.tokens;
        let mut tokens = old.clone();
        let (cost, message, words, new_indices) = match change {
            Reordering::Swap(left, right) => {
                tokens.swap(left, right);
                let message =
                    format!("\"{}\" and \"{}\" are in the wrong order", old[left], old[right]);
                let cost = if left + 1 == right { cost::NEIGHBOURS } else { cost::MOVE };
                (cost, message, vec![left + 1, right + 1], vec![left, right])
            }
            Reordering::Move { from, to } => {
                let word = tokens.remove(from);
                tokens.insert(to, word);
                let side = if to < from { "before" } else { "after" };
                let message = format!("\"{}\" belongs {side} \"{}\"", old[from], old[to]);
                (cost::MOVE, message, vec![from + 1], vec![to])
            }
        };
        let selection = self.selection_of(&tokens)?;
        let (oddness, roles) = self.with_best_parse(selection, |parse| {
            let roles = new_indices.into_iter().filter_map(|index| parse.role(index));
            (parse.oddness, Vec::from_iter(roles))
        })?;
        let mut finding = Finding::new("word-order", message, words, Vec::new());
        add_repaired(&mut finding, &tokens);
        for role in &roles {
            finding.add_detail_at(&describe(role), origin(&role.tree, &self.grammar));
        }
        Some(Repair { cost: cost + oddness, finding })
    }
}

fn describe(Role { form, tree, is_own, site, .. }: &Role) -> String {
    match site {
        _ if !is_own => format!("there \"{form}\" is a word of {tree}"),
        Some((site, ..)) => format!("there {tree} goes to {}", node(site)),
        None => format!("there {tree} is the root"),
    }
}

/// The moves of one token past at least two others, the shortest first.
fn moves_of(from: usize, length: usize) -> impl Iterator<Item = Reordering> {
    let mut targets: Vec<_> = (0..length).filter(|to| to.abs_diff(from) > 1).collect();
    targets.sort_by_key(|to| to.abs_diff(from));
    targets.into_iter().map(move |to| Reordering::Move { from, to })
}

/// Of equally cheap repairs it takes the first.
pub(super) fn cheapest(repairs: Vec<Repair>) -> Option<Repair> {
    repairs.into_iter().min_by(|a, b| a.cost.total_cmp(&b.cost))
}
