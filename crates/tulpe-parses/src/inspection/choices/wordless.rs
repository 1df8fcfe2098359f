//! Counting the trees without a word in each parse.
//!
//! Other facts only say what a parse has. This one also says what it lacks, and a forest with one such
//! number has no cycle.

use tulpe_forest::{Automaton, Budget, Children, Forest, Label, Limit, Transition, refine};

use crate::PackedAnalyses;
use crate::unification::automaton::START;

struct Counter<'a> {
    analyses: &'a PackedAnalyses,
    count: u32,
}

impl PackedAnalyses {
    /// Whether an edge with this label finishes a tree whose set has no word.
    pub(super) fn is_wordless(&self, label: Label) -> bool {
        let class = |instance: u32| self.selection.instances[instance as usize].class;
        self.finished_by(label).is_some_and(|(tree, _)| class(tree.instance).is_none())
    }

    /// The parses of `forest` that have just so many trees without a word.
    pub(super) fn with_wordless(
        &self,
        forest: &Forest,
        count: u32,
        budget: &Budget,
    ) -> Result<Option<Forest>, Limit> {
        let refined = refine(forest, &mut Counter { analyses: self, count }, count, budget)?;
        Ok(refined.map(|refined| refined.forest))
    }

    /// The fewest trees without a word that a parse of `forest` has, and the most. On a cycle there is no
    /// most, so that is then `beyond` more than the fewest.
    pub(super) fn wordless_range(&self, forest: &Forest, beyond: u32) -> [u32; 2] {
        let mut ranges = vec![[u32::MAX, 0]; forest.nodes().len()];
        let mut is_shrinking = true;
        while std::mem::take(&mut is_shrinking) {
            for node in forest.nodes() {
                for edge in forest.edges(node) {
                    let sum = |end: usize| {
                        let below = edge.children().iter().map(|child| ranges[child.index()][end]);
                        below.fold(self.is_wordless(edge.label).into(), u32::saturating_add)
                    };
                    let ([fewest, most], [least, greatest]) =
                        ([0, 1].map(sum), ranges[node.index()]);
                    is_shrinking |= fewest < least && forest.is_cyclic();
                    ranges[node.index()] = [least.min(fewest), greatest.max(most)];
                }
            }
        }
        let [fewest, most] = ranges[forest.root().index()];
        [fewest, if forest.is_cyclic() { fewest.saturating_add(beyond) } else { most }]
    }
}

impl Automaton for Counter<'_> {
    type State = u32;

    fn advance(
        &mut self,
        label: Label,
        children: Children<'_, u32>,
        out: &mut Vec<Transition<u32>>,
    ) -> Result<(), Limit> {
        for (from, [main, side]) in children.pairs(&0) {
            let to = main + side + u32::from(self.analyses.is_wordless(label));
            if to == self.count || (to < self.count && label != START) {
                out.push(Transition { from, to, label });
            }
        }
        Ok(())
    }

    fn bytes(&self) -> usize {
        0
    }
}
