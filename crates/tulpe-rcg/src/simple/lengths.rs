//! Which lengths the arguments of a predicate can have together.
//!
//! The [guide](super::guide) looks at each argument alone. With `A(a X, Y b) -> A(X, Y)` it lets the
//! parser try 5 words for `X` and 9 for `Y`, though the two are always equally long. This table
//! knows better, but it can be dear to make. So it is made only when many calls have failed.

use rustc_hash::FxHashSet;

use super::layout::{Bounds, Layout, Position};
use super::normal_form::{NormalForm, Source, VariantId};
use super::table::Item;
use crate::groups::Groups;

/// For each variant, whether its first two arguments can have each pair of lengths. The table of a
/// variant with fewer arguments is empty.
pub(crate) struct Lengths {
    allowed: Vec<Vec<bool>>,
    row: usize,
}

impl Lengths {
    /// The lengths of all items of up to `words` words, unless that takes more than `max_steps`.
    pub(crate) fn find<const N: usize>(
        form: &NormalForm,
        words: usize,
        max_steps: usize,
    ) -> Option<Self> {
        // The lengths of an item are kept as an item whose ranges all start at 0.
        let mut agenda = Vec::new();
        let mut uses = Vec::new();
        for production in &form.productions {
            match production.source {
                Source::Word(_) => agenda.push(Item::spanning(production.head, 0, 1)),
                Source::Empty => agenda.push(Item::spanning(production.head, 0, 0)),
                Source::Unary(_, only) => uses.push((only, (production, 0))),
                Source::Binary(_, calls) => {
                    uses.extend([0, 1].map(|call| (calls[call], (production, call))))
                }
            }
        }
        let uses = Groups::new(form.variants.len(), &uses);
        let mut known = FxHashSet::from_iter(agenda.iter().copied());
        let mut done = vec![Vec::<Bounds<N>>::new(); form.variants.len()];
        let mut steps = 0;
        while let Some(item) = agenda.pop() {
            done[item.variant as usize].push(item.bounds);
            for &(production, call) in uses.of(item.variant) {
                let (layout, partners) = match production.source {
                    Source::Unary(layout, _) => (layout, std::slice::from_ref(&item.bounds)),
                    Source::Binary(layout, calls) => (layout, &done[calls[1 - call] as usize][..]),
                    Source::Word(_) | Source::Empty => continue,
                };
                steps += 1 + partners.len();
                if steps > max_steps {
                    return None;
                }
                for partner in partners {
                    let calls =
                        if call == 0 { [&item.bounds, partner] } else { [partner, &item.bounds] };
                    let head = added(production.head, &form.layouts[layout as usize], calls);
                    let total: usize = head.bounds.iter().map(|&length| usize::from(length)).sum();
                    if total <= words && known.insert(head) {
                        agenda.push(head);
                    }
                }
            }
        }
        let row = words + 1;
        let mut allowed = vec![Vec::new(); form.variants.len()];
        for Item { variant, bounds } in known.into_iter().filter(|item| item.bounds[3] > 0) {
            let table = &mut allowed[variant as usize];
            steps += (row * row - table.len()) / 64;
            if steps > max_steps {
                return None;
            }
            table.resize(row * row, false);
            table[usize::from(bounds[1]) * row + usize::from(bounds[3])] = true;
        }
        Some(Self { allowed, row })
    }

    #[inline]
    pub(crate) fn allows<const N: usize>(&self, item: &Item<N>) -> bool {
        let first = usize::from(item.bounds[1] - item.bounds[0]);
        let second = usize::from(item.bounds[3] - item.bounds[2]);
        second == 0
            || self.allowed[item.variant as usize].get(first * self.row + second) == Some(&true)
    }
}

/// The lengths of a production's left side, given those of its calls.
fn added<const N: usize>(variant: VariantId, layout: &Layout, calls: [&Bounds<N>; 2]) -> Item<N> {
    let mut bounds = [0; N];
    for (argument, pieces) in layout.arguments.iter().enumerate() {
        let lengths = pieces.iter().map(|piece| calls[piece.call][2 * piece.argument + 1]);
        bounds[2 * argument + 1] = lengths.fold(0, Position::saturating_add);
    }
    Item { variant, bounds }
}
