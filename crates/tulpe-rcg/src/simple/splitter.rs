//! Placing the free boundaries of one production under one call.

use super::guide::{Guide, Nonterminal};
use super::layout::{Bounds, Layout, Piece, Position};

pub(crate) struct Splitter<'a, const N: usize> {
    pub(crate) guide: &'a Guide,
    pub(crate) layout: &'a Layout,
    /// The nonterminal of each call's first argument.
    pub(crate) nonterminals: [Nonterminal; 2],
    pub(crate) head: &'a Bounds<N>,
}

impl<const N: usize> Splitter<'_, N> {
    /// Gives `found` the bounds of the two calls, for each placing that the guide allows.
    #[inline]
    pub(crate) fn for_each(&self, mut found: impl FnMut(&[Bounds<N>; 2])) {
        let mut bounds = [[0; N]; 2];
        match &self.layout.arguments[..] {
            [] => found(&bounds),
            // This is by far the commonest case, and it needs no recursion.
            [pieces] if pieces.len() <= 2 => {
                self.split_last(
                    pieces,
                    self.head[0].into(),
                    self.head[1].into(),
                    &mut bounds,
                    |bounds| found(bounds),
                );
            }
            [pieces, ..] => self.split(0, pieces, self.head[0].into(), &mut bounds, &mut found),
        }
    }

    /// Places the remaining pieces of one argument from `start` on, and then the later arguments.
    /// The depth of the recursion is the number of pieces.
    fn split(
        &self,
        argument: usize,
        pieces: &[Piece],
        start: usize,
        bounds: &mut [Bounds<N>; 2],
        found: &mut impl FnMut(&[Bounds<N>; 2]),
    ) {
        let end = usize::from(self.head[2 * argument + 1]);
        if pieces.len() > 2 {
            self.guide.for_each_end(self.nonterminal(pieces[0]), start, end, |middle| {
                place(bounds, pieces[0], start, middle);
                self.split(argument, &pieces[1..], middle, bounds, found);
            });
            return;
        }
        self.split_last(pieces, start, end, bounds, |bounds| {
            match self.layout.arguments.get(argument + 1) {
                Some(next) => {
                    let start = self.head[2 * argument + 2].into();
                    self.split(argument + 1, next, start, bounds, found);
                }
                None => found(bounds),
            }
        });
    }

    /// Places the last one or two pieces of an argument.
    #[inline]
    fn split_last(
        &self,
        pieces: &[Piece],
        start: usize,
        end: usize,
        bounds: &mut [Bounds<N>; 2],
        mut then: impl FnMut(&mut [Bounds<N>; 2]),
    ) {
        match *pieces {
            [only] if self.guide.allows(self.nonterminal(only), start, end) => {
                place(bounds, only, start, end);
                then(bounds);
            }
            [left, right] => {
                let nonterminals = [self.nonterminal(left), self.nonterminal(right)];
                self.guide.for_each_middle(nonterminals, start, end, |middle| {
                    place(bounds, left, start, middle);
                    place(bounds, right, middle, end);
                    then(bounds);
                });
            }
            _ => {}
        }
    }

    #[inline]
    fn nonterminal(&self, piece: Piece) -> Nonterminal {
        self.nonterminals[piece.call] + piece.argument as Nonterminal
    }
}

#[inline]
fn place<const N: usize>(bounds: &mut [Bounds<N>; 2], piece: Piece, start: usize, end: usize) {
    bounds[piece.call][2 * piece.argument] = start as Position;
    bounds[piece.call][2 * piece.argument + 1] = end as Position;
}
