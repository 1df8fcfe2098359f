//! A rule's shape as constraints on the boundaries of ranges.

use smallvec::SmallVec;

use crate::Mark;

/// A position between tokens.
pub(crate) type Position = u16;

/// Where an item's non-empty ranges start and end, in order, padded with zeros.
pub(crate) type Bounds<const N: usize> = [Position; N];

/// One non-empty argument of one of a rule's calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Piece {
    pub(crate) call: usize,
    /// Its index among the call's non-empty arguments.
    pub(crate) argument: usize,
}

/// An index into the [`Bounds`] of one of a rule's calls.
#[derive(Clone, Copy, Debug)]
struct Boundary {
    call: u8,
    index: u8,
}

impl Piece {
    fn start(self) -> Boundary {
        Boundary { call: self.call as u8, index: 2 * self.argument as u8 }
    }

    fn end(self) -> Boundary {
        Boundary { call: self.call as u8, index: 2 * self.argument as u8 + 1 }
    }
}

/// The indices into a call's [`Bounds`] by which its partners are looked up.
pub(crate) type Key = SmallVec<[u8; 4]>;

/// A shape from which the empty arguments are gone.
#[derive(Debug)]
pub(crate) struct Layout {
    /// A bit for each argument of the left side that is not empty.
    pub(crate) filled: u32,
    /// The pieces of those arguments.
    pub(crate) arguments: Vec<Vec<Piece>>,
    /// For each call, up to four of its boundaries that touch the other call, in matching order.
    pub(crate) keys: [Key; 2],
    /// The boundaries that have to be equal and are not in the keys.
    joints: Vec<[Boundary; 2]>,
    /// Where the left side's boundaries come from.
    head: Vec<Boundary>,
}

impl Layout {
    /// The layout of `pattern` when each call has the non-empty arguments in its `filled` bits.
    pub(crate) fn new(pattern: &[Mark], filled: [u32; 2]) -> Self {
        let mut layout = Self {
            filled: 0,
            arguments: Vec::new(),
            keys: Default::default(),
            joints: Vec::new(),
            head: Vec::new(),
        };
        let mut passed = [0; 2];
        for (index, argument) in pattern.split(|&mark| mark == Mark::Comma).enumerate() {
            let mut pieces = Vec::new();
            for call in argument.iter().map(|&mark| usize::from(mark == Mark::Second)) {
                let bit = 1 << passed[call];
                passed[call] += 1;
                if filled[call] & bit != 0 {
                    pieces.push(Piece {
                        call,
                        argument: (filled[call] & (bit - 1)).count_ones() as usize,
                    });
                }
            }
            if let (Some(first), Some(last)) = (pieces.first(), pieces.last()) {
                layout.filled |= 1 << index;
                layout.head.extend([first.start(), last.end()]);
                for pair in pieces.windows(2) {
                    layout.add_joint([pair[0].end(), pair[1].start()]);
                }
                layout.arguments.push(pieces);
            }
        }
        layout
    }

    fn add_joint(&mut self, joint: [Boundary; 2]) {
        if joint[0].call == joint[1].call || self.keys[0].len() == 4 {
            self.joints.push(joint);
            return;
        }
        for boundary in joint {
            self.keys[usize::from(boundary.call)].push(boundary.index);
        }
    }

    /// The left side's bounds, if those of the calls, which agree on the keys, fit together.
    #[inline]
    pub(crate) fn combine<const N: usize>(&self, calls: [&Bounds<N>; 2]) -> Option<Bounds<N>> {
        let at = |boundary: Boundary| {
            calls[usize::from(boundary.call) % 2][usize::from(boundary.index) % N]
        };
        if self.joints.iter().any(|&[end, start]| at(end) != at(start)) {
            return None;
        }
        let mut bounds = [0; N];
        let mut previous = 0;
        for (bound, &source) in bounds.iter_mut().zip(&self.head) {
            *bound = at(source);
            if *bound < previous {
                return None;
            }
            previous = *bound;
        }
        Some(bounds)
    }
}
