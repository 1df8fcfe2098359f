//! What tells the parses of a sentence apart, worked out on the packed forest.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use serde::{Deserialize, Serialize};
use tulpe_features::Symbol;
use tulpe_forest::{Automaton, Budget, Children, Count, Forest, Label, Limit, Transition, refine};
use tulpe_grammar::Grammar;

use crate::PackedAnalyses;
use crate::unification::automaton::{FIRST_WORD, START};

/// Something that a parse may say of a word. Positions are from 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Deserialize, Serialize)]
#[serde(untagged)]
#[expect(missing_docs, reason = "the variants' comments say it")]
pub enum Fact {
    /// The word anchors the tree of this name.
    Tree { word: u32, tree: String },
    /// The word's tree is attached to a tree of `head`, or is the root if `head` is 0. An argument
    /// tree counts as a tree of the first token that could be its set's word.
    Head { word: u32, head: u32 },
}

impl PackedAnalyses {
    /// The facts that hold of some parses and not of others, each with its number of parses.
    pub fn choices(&self, grammar: &Grammar, budget: Budget) -> Result<Vec<(Fact, Count)>, Limit> {
        let mut reader = Reader::new(self, grammar, None);
        let Some(forest) = reader.run(budget)? else { return Ok(Vec::new()) };
        let groups = |label: Label| &reader.events[label as usize].0[..];
        let mut choices: Vec<_> = if forest.is_cyclic() {
            let used: IndexSet<_> = forest
                .all_edges()
                .iter()
                .flat_map(|edge| groups(edge.label))
                .map(|&fact| &reader.facts[fact])
                .collect();
            used.iter()
                .filter(|fact| used.iter().any(|other| fact.rivals(other)))
                .map(|&fact| (fact.clone(), Count::INFINITE))
                .collect()
        } else {
            let all = forest.count();
            let counts = forest.counts_with(reader.facts.len(), groups);
            reader
                .facts
                .iter()
                .cloned()
                .zip(counts)
                .filter(|(_, count)| !count.is_zero() && *count != all)
                .collect()
        };
        choices.sort_by(|a, b| (a.0.word(), &a.0).cmp(&(b.0.word(), &b.0)));
        Ok(choices)
    }

    /// The probability of each fact, if a model or weights give the parses any.
    pub fn probabilities(
        &self,
        grammar: &Grammar,
        budget: Budget,
    ) -> Result<FxHashMap<Fact, f64>, Limit> {
        let mut probabilities = FxHashMap::default();
        if self.scorer.is_none() && !grammar.has_weights() {
            return Ok(probabilities);
        }
        let mut reader = Reader::new(self, grammar, None);
        let Some(forest) = reader.run(budget)? else { return Ok(probabilities) };
        let split = Self {
            forest: forest.relabelled(|label| reader.events[label as usize].1),
            ..self.clone()
        };
        let uses = split.scores(grammar).and_then(|scores| forest.expected_uses(&scores));
        for (edge, uses) in forest.all_edges().iter().zip(uses.unwrap_or_default()) {
            for &fact in &reader.events[edge.label as usize].0 {
                *probabilities.entry(reader.facts[fact].clone()).or_default() += uses;
            }
        }
        Ok(probabilities)
    }

    /// All facts that hold of the parse at this index.
    pub fn facts_of(
        &self,
        grammar: &Grammar,
        parse: usize,
        budget: Budget,
    ) -> Result<Vec<Fact>, Limit> {
        let Some((_, edges)) = self.ordered(grammar, parse).next() else { return Ok(Vec::new()) };
        let alone = self.with_only(&edges);
        let mut reader = Reader::new(&alone, grammar, None);
        reader.run(budget)?;
        Ok(Vec::from_iter(reader.facts))
    }

    /// The parses of which all of `facts` hold, if there are any.
    pub fn narrowed(
        &self,
        grammar: &Grammar,
        facts: &[Fact],
        budget: Budget,
    ) -> Result<Option<Self>, Limit> {
        Ok(Reader::new(self, grammar, Some(facts))
            .run(budget)?
            .map(|forest| Self { forest, ..self.clone() }))
    }
}

impl Fact {
    /// The position of the word that it is about.
    pub fn word(&self) -> u32 {
        let (Self::Tree { word, .. } | Self::Head { word, .. }) = self;
        *word
    }

    /// Whether the two facts give different answers to one question about one word.
    fn rivals(&self, other: &Self) -> bool {
        self != other
            && self.word() == other.word()
            && std::mem::discriminant(self) == std::mem::discriminant(other)
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct State {
    /// The word of the tree that is being built, or 0 while that word is not among its parts.
    word: u32,
    /// An index into [`Reader::lists`]. The list has the words of the attached trees, which wait to
    /// learn their head.
    waiting: usize,
    /// How many of the wanted facts hold so far. None can turn up twice.
    found: usize,
}

/// Reads the facts off the edges. If facts are wanted, the edges keep their labels. Otherwise each
/// new label is an index into `events`.
struct Reader<'a> {
    analyses: &'a PackedAnalyses,
    grammar: &'a Grammar,
    wanted: Option<IndexSet<&'a Fact>>,
    lists: IndexSet<Vec<u32>, FxBuildHasher>,
    facts: IndexSet<Fact, FxBuildHasher>,
    /// Lists of indices into `facts`, each with the label that its edge had.
    events: IndexSet<(Vec<usize>, Label), FxBuildHasher>,
}

impl<'a> Reader<'a> {
    fn new(analyses: &'a PackedAnalyses, grammar: &'a Grammar, wanted: Option<&'a [Fact]>) -> Self {
        Self {
            analyses,
            grammar,
            wanted: wanted.map(IndexSet::from_iter),
            lists: [Vec::new()].into_iter().collect(),
            facts: IndexSet::default(),
            events: IndexSet::default(),
        }
    }

    fn run(&mut self, budget: Budget) -> Result<Option<Forest>, Limit> {
        let goal =
            State { found: self.wanted.as_ref().map_or(0, IndexSet::len), ..State::default() };
        Ok(refine(&self.analyses.forest, self, goal, budget)?.map(|refined| refined.forest))
    }

    /// The name of the tree that a label finishes, and the first token that may be its set's word.
    fn finished(&self, label: Label) -> Option<(Symbol, Option<u32>)> {
        let (tree, _) = self.analyses.finished_by(label)?;
        let selection = &self.analyses.selection;
        let name = selection.tree(self.grammar, tree).1.name;
        let class = selection.instances[tree.instance as usize].class;
        Some((name, class.map(|index| index + 1)))
    }

    /// Combines the states of an edge's children, and returns the edge's state and new label.
    fn step(&mut self, label: Label, [main, side]: [State; 2]) -> (State, Label) {
        let mut word = match label.checked_sub(FIRST_WORD) {
            Some(index) => index + 1,
            None => main.word.max(side.word),
        };
        let mut waiting = [&self.lists[main.waiting][..], &self.lists[side.waiting]].concat();
        let finished = self.finished(label);
        let head = match finished {
            _ if word > 0 => Some(word),
            Some((_, Some(first_token))) => Some(first_token),
            _ if label == START => Some(0),
            _ => None,
        };
        let mut facts = Vec::new();
        if let Some(head) = head {
            facts.extend(waiting.drain(..).map(|word| Fact::Head { word, head }));
        }
        if let Some((tree, _)) = finished
            && word > 0
        {
            facts.push(Fact::Tree { word, tree: self.grammar.symbols()[tree].to_owned() });
            waiting.push(std::mem::take(&mut word));
        }
        let (found, label) = match &self.wanted {
            Some(wanted) => (facts.iter().filter(|fact| wanted.contains(fact)).count(), label),
            None => {
                let event = facts.into_iter().map(|fact| self.facts.insert_full(fact).0).collect();
                (0, self.events.insert_full((event, label)).0 as Label)
            }
        };
        let waiting = self.lists.insert_full(waiting).0;
        (State { word, waiting, found: main.found + side.found + found }, label)
    }
}

impl Automaton for Reader<'_> {
    type State = State;

    fn advance(
        &mut self,
        label: Label,
        children: Children<'_, State>,
        out: &mut Vec<Transition<State>>,
    ) -> Result<(), Limit> {
        for (from, states) in children.pairs(&State::default()) {
            let (to, label) = self.step(label, states);
            out.push(Transition { from, to, label });
        }
        Ok(())
    }

    fn bytes(&self) -> usize {
        64 * (self.lists.len() + self.events.len())
    }
}
