//! How one exported clause is put together from the binary rules.

use smallvec::SmallVec;
use tulpe_forest::Label;
use tulpe_grammar::{PartId, TreeRef};
use tulpe_rcg::{Mark, Predicate, State};

/// The two halves of a predicate's name.
pub(crate) type Name = (Predicate, State);

/// The edges that one use of a clause stands for.
#[derive(Clone, Debug, Default)]
pub(crate) struct Recipe {
    /// Each step comes after those that it is made of. The last is the clause's left side. A clause by
    /// which nothing comes in at a site has no steps.
    pub(crate) steps: Vec<(Name, Step)>,
    /// The tree that the last step finishes, if any.
    pub(crate) tree: Option<TreeRef>,
}

#[derive(Clone, Debug)]
pub(crate) enum Step {
    /// The call at this index.
    Call(usize),
    /// The clause's word at this index.
    Word {
        index: usize,
        part: PartId,
    },
    Edge(Combination),
}

/// One edge, with no children or with earlier steps as its children.
#[derive(Clone, Debug)]
pub(crate) struct Combination {
    pub(crate) label: Label,
    pub(crate) pattern: SmallVec<[Mark; 16]>,
    pub(crate) children: SmallVec<[usize; 2]>,
    /// If the second child is a site at which nothing has to come in, the label of the edge without it.
    pub(crate) alone: Option<Label>,
}

impl Combination {
    /// The arguments of its head, given those of each step so far. `join` appends a piece to an argument.
    pub(crate) fn arguments<A: Default>(
        &self,
        steps: &[Vec<A>],
        join: impl Fn(&mut A, &A),
    ) -> Vec<A> {
        let mut passed = [0; 2];
        let argument = |marks: &[Mark]| {
            let mut whole = A::default();
            for &mark in marks {
                let call = usize::from(mark == Mark::Second);
                join(&mut whole, &steps[self.children[call]][passed[call]]);
                passed[call] += 1;
            }
            whole
        };
        self.pattern.split(|&mark| mark == Mark::Comma).map(argument).collect()
    }
}
