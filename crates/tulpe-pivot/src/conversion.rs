//! The rules for a sentence's skeletons (after Boullier 1999).
//!
//! The clause of a tree has its decoration string on the left, and a call for each site on the
//! right. Here that clause comes already binarized along the tree's plan, with one predicate for
//! each part, so trees share the predicates of the parts that they share. A part has two
//! arguments if it holds the foot, else one.

use rustc_hash::FxHashMap;
use tulpe_features::Symbol;
use tulpe_forest::{Budget, Limit};
use tulpe_grammar::{Category, Governor, Grammar, Part, PartId, Root, Selection, Site, Skeletons};
use tulpe_rcg::{BinaryRcg, Body, Engine, ParseForest, Parser, Predicate, Rcg, Terminal, Token};

use crate::stacks::{self, Layer};
use crate::{DerivationForest, Formalism, Operation, export, guidance, terminals};

/// The trees that one sentence may use, and how.
#[derive(Clone, Copy, Debug)]
pub struct Subgrammar<'a> {
    /// The whole grammar.
    pub grammar: &'a Grammar,
    /// The sentence and its instances.
    pub selection: &'a Selection,
    /// Their parts.
    pub skeletons: &'a Skeletons,
    /// The category that a derivation starts with.
    pub axiom: Symbol,
    /// Where the trees of a set may go.
    pub formalism: Formalism,
    /// Whether several trees may adjoin at one node.
    pub has_stacks: bool,
}

/// A subgrammar as an RCG.
#[derive(Debug)]
pub struct Conversion<'a> {
    pub(crate) source: Subgrammar<'a>,
    pub(crate) rcg: BinaryRcg,
    /// What each predicate stands for. That of a part has the part's number.
    pub(crate) meanings: Vec<(Predicate, Meaning)>,
    pub(crate) start: Predicate,
    /// One for each rule.
    pub(crate) operations: Vec<Operation>,
    /// The terminals of each position of the sentence.
    input: Vec<Token>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Meaning {
    Part(Part),
    /// Some of the trees that adjoin at a site.
    Stack(Site, Layer),
    Start,
}

/// A predicate that whole trees can be called from.
#[derive(Clone, Copy)]
pub(crate) struct Opening {
    pub(crate) predicate: Predicate,
    pub(crate) site: Site,
    pub(crate) layer: Layer,
}

impl<'a> Conversion<'a> {
    /// Makes the rules.
    pub fn new(source: Subgrammar<'a>) -> Self {
        let (mut rcg, mut meanings) = (BinaryRcg::default(), Vec::<(Predicate, Meaning)>::new());
        for (_, part) in source.skeletons.parts() {
            let arity = |part: PartId| rcg.arity(meanings[part as usize].0);
            let arity = match part {
                Part::Foot | Part::Site(Site { bottom: Some(_), .. }) => 2,
                Part::Word(..) | Part::Anchor(_) | Part::Empty | Part::Site(_) => 1,
                Part::Join { main, side, .. } => arity(main).max(arity(side)),
                Part::Wrap { main, .. } | Part::Root(Root { main, .. }) => arity(main),
            };
            meanings.push((rcg.add_predicate(arity), Meaning::Part(part)));
        }
        let start = rcg.add_predicate(1);
        meanings.push((start, Meaning::Start));
        let mut conversion =
            Self { source, rcg, meanings, start, operations: Vec::new(), input: Vec::new() };
        // Each opening is listed under no governor, and under its own if it has one.
        let mut openings = FxHashMap::<Governor, Vec<Opening>>::default();
        for (id, part) in source.skeletons.parts() {
            for opening in conversion.add_rules(id, part) {
                [None]
                    .into_iter()
                    .chain(opening.site.governor.map(Some))
                    .for_each(|key| openings.entry(key).or_default().push(opening));
            }
        }
        for (id, part) in source.skeletons.parts() {
            if let Part::Root(root) = part {
                conversion.offer(id, root, openings.get(&root.governor).map_or(&[], Vec::as_slice));
            }
        }
        guidance::require_yields(&mut conversion);
        conversion.input = terminals::input(&mut conversion);
        conversion
    }

    /// How many rules there are.
    pub fn size(&self) -> usize {
        self.operations.len()
    }

    /// The sentence's forest as a plain TAG has it, in which any tree of a set may go anywhere.
    pub fn parse(&self, engine: Engine, budget: Budget) -> Result<Option<ParseForest>, Limit> {
        // The top-down guide is a table over all spans, which given heads make needless.
        let engine = if engine == Engine::Auto && self.source.selection.heads.is_some() {
            Engine::BottomUp
        } else {
            engine
        };
        Parser::new(&self.rcg, self.start).parse(&self.input, engine, budget)
    }

    /// The forest of the RCG with the formalism's states, which `guide` is the parse without.
    pub fn constrain(
        &self,
        guide: ParseForest,
        budget: Budget,
    ) -> Result<Option<ParseForest>, Limit> {
        if !self.source.skeletons.has_sets() {
            return Ok(Some(guide));
        }
        guide.with_states(&mut *self.source.formalism.states(self)?, budget)
    }

    /// Reads a forest of this RCG as derivations.
    pub fn reinterpret(self, parsed: ParseForest) -> DerivationForest {
        terminals::with_tokens_as_leaves(self, parsed)
    }

    /// The RCG with all its states written out, and one clause for each tree and choice of states.
    pub fn export(&self, most_clauses: usize, budget: Budget) -> Result<Rcg, Limit> {
        export::export(self, &mut *self.source.formalism.states(self)?, most_clauses, budget)
    }

    pub(crate) fn predicate(&self, part: PartId) -> Predicate {
        self.meanings[part as usize].0
    }

    /// Returns the openings that a site has.
    fn add_rules(&mut self, id: PartId, part: Part) -> Vec<Opening> {
        let head = self.predicate(id);
        match part {
            Part::Word(..) | Part::Anchor(_) => {
                self.add(head, Body::Word(Terminal(id)), Operation::Leaf)
            }
            Part::Empty | Part::Foot => self.add(head, Body::Empty, Operation::Leaf),
            Part::Site(site) if site.bottom.is_some() && self.source.has_stacks => {
                return stacks::add_rules(self, head, site);
            }
            Part::Site(site) => return vec![Opening { predicate: head, site, layer: Layer::Only }],
            Part::Join { main, side, side_first } => {
                let pattern = match (side_first, self.has_foot(main), self.has_foot(side)) {
                    (false, false, false) => "01",
                    (false, true, _) => "0,01",
                    (false, _, true) => "01,1",
                    (true, false, false) => "10",
                    (true, true, _) => "10,0",
                    (true, _, true) => "1,10",
                };
                self.add_binary(
                    head,
                    pattern,
                    [main, side].map(|part| self.predicate(part)),
                    Operation::Combine(id),
                );
            }
            Part::Wrap { main, side } | Part::Root(Root { main, side: Some(side), .. }) => {
                let pattern = if self.has_foot(main) { "10,01" } else { "101" };
                self.add_binary(
                    head,
                    pattern,
                    [main, side].map(|part| self.predicate(part)),
                    Operation::Combine(id),
                );
                if !matches!(
                    self.source.skeletons.part(side),
                    Part::Site(Site { is_obligatory: true, .. })
                ) {
                    self.add_unary(head, self.predicate(main), Operation::Alone(id));
                }
            }
            Part::Root(Root { main, side: None, .. }) => {
                self.add_unary(head, self.predicate(main), Operation::Alone(id))
            }
        }
        Vec::new()
    }

    /// Lets a whole tree fill the openings that it fits, and start the derivation if it can.
    fn offer(&mut self, id: PartId, root: Root, openings: &[Opening]) {
        let Subgrammar { skeletons, axiom, formalism, .. } = self.source;
        for opening in openings.iter().filter(|opening| skeletons.fits_top(root, opening.site)) {
            if opening.layer.takes(root.class, skeletons.fits_bottom(root, opening.site)) {
                self.add_unary(opening.predicate, self.predicate(id), Operation::Fill);
            }
        }
        let may_start = root.foot.is_none()
            && root.governor.is_none_or(|word| word == 0)
            && (root.member.is_none() || formalism.starts_with_sets());
        if may_start && skeletons.category(root.top).matches(&Category::One(axiom)) {
            self.add_unary(self.start, self.predicate(id), Operation::Start);
        }
    }

    fn has_foot(&self, part: PartId) -> bool {
        self.rcg.arity(self.predicate(part)) == 2
    }

    pub(crate) fn add_unary(&mut self, head: Predicate, only: Predicate, operation: Operation) {
        let shape = self.rcg.shape(if self.rcg.arity(only) == 2 { "0,0" } else { "0" });
        self.add(head, Body::Unary(shape, only), operation);
    }

    pub(crate) fn add_binary(
        &mut self,
        head: Predicate,
        pattern: &str,
        [main, side]: [Predicate; 2],
        operation: Operation,
    ) {
        let shape = self.rcg.shape(pattern);
        self.add(head, Body::Binary(shape, main, side), operation);
    }

    pub(crate) fn add(&mut self, head: Predicate, body: Body, operation: Operation) {
        self.rcg.add_rule(head, body);
        self.operations.push(operation);
    }
}
