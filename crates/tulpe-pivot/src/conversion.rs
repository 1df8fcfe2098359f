//! The rules for a sentence's skeletons (after Boullier 1999).
//!
//! The clause of a tree has its decoration string on the left, and a call for each site on the
//! right. Here that clause comes already binarized along the tree's plan, with one predicate for
//! each part, so trees share the predicates of the parts that they share. A part has two
//! arguments if it holds the foot, else one.

use tulpe_features::Symbol;
use tulpe_forest::{Budget, Limit};
use tulpe_grammar::{Category, Class, Grammar, Part, PartId, Root, Selection, Skeletons};
use tulpe_rcg::{BinaryRcg, Body, Engine, ParseForest, Parser, Predicate, Rcg, Terminal};

use crate::{DerivationForest, Formalism, Operation, export};

/// The trees that one sentence may use.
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
}

/// A subgrammar as an RCG.
#[derive(Debug)]
pub struct Conversion<'a> {
    pub(crate) source: Subgrammar<'a>,
    pub(crate) rcg: BinaryRcg,
    /// One for each part, with the same number.
    predicates: Vec<Predicate>,
    pub(crate) start: Predicate,
    /// One for each rule.
    pub(crate) operations: Vec<Operation>,
}

impl<'a> Conversion<'a> {
    /// Makes the rules.
    pub fn new(source: Subgrammar<'a>) -> Self {
        let mut rcg = BinaryRcg::default();
        let mut predicates = Vec::<Predicate>::new();
        for (_, part) in source.skeletons.parts() {
            let arity = |part: PartId| rcg.arity(predicates[part as usize]);
            let arity = match part {
                Part::Word(_) | Part::Anchor(_) | Part::Empty | Part::Substitution { .. } => 1,
                Part::Foot | Part::Adjunction { .. } => 2,
                Part::Join { main, side, .. } => arity(main).max(arity(side)),
                Part::Wrap { main, .. } | Part::Root(Root { main, .. }) => arity(main),
            };
            predicates.push(rcg.add_predicate(arity));
        }
        let start = rcg.add_predicate(1);
        let mut conversion = Self { source, rcg, predicates, start, operations: Vec::new() };
        let is_site =
            |part: &Part| matches!(part, Part::Substitution { .. } | Part::Adjunction { .. });
        let sites: Vec<_> = source.skeletons.parts().filter(|(_, part)| is_site(part)).collect();
        for (id, part) in source.skeletons.parts() {
            conversion.add_rules(id, part);
            if let Part::Root(root) = part {
                conversion.offer(id, root, &sites);
            }
        }
        conversion
    }

    /// How many rules there are.
    pub fn size(&self) -> usize {
        self.operations.len()
    }

    /// The sentence's forest as a plain TAG has it, in which any tree of a set may go anywhere.
    pub fn parse(&self, engine: Engine, budget: Budget) -> Result<Option<ParseForest>, Limit> {
        let tokens = self.source.selection.tokens.iter().flatten();
        let input: Vec<_> = tokens
            .map(|token| {
                token
                    .word
                    .map(word_terminal)
                    .into_iter()
                    .chain([class_terminal(token.class)])
                    .collect()
            })
            .collect();
        Parser::new(&self.rcg, self.start).parse(&input, engine, budget)
    }

    /// The forest of the RCG with the formalism's states, which `guide` is the parse without.
    pub fn constrain(
        &self,
        guide: ParseForest,
        formalism: Formalism,
        budget: Budget,
    ) -> Result<Option<ParseForest>, Limit> {
        let has_sets = self.source.skeletons.trees().iter().any(|skeleton| skeleton.tree.tree > 0);
        if !has_sets {
            return Ok(Some(guide));
        }
        guide.with_states(&mut *formalism.states(self)?, budget)
    }

    /// Reads a forest of this RCG as derivations.
    pub fn reinterpret(self, parsed: ParseForest) -> DerivationForest {
        DerivationForest { forest: parsed.into_forest(), operations: self.operations }
    }

    /// The RCG with all its states written out, and one clause for each tree and choice of states.
    pub fn export(
        &self,
        formalism: Formalism,
        most_clauses: usize,
        budget: Budget,
    ) -> Result<Rcg, Limit> {
        export::export(self, &mut *formalism.states(self)?, most_clauses, budget)
    }

    /// The part of any predicate but the start.
    pub(crate) fn part(&self, predicate: Predicate) -> Option<Part> {
        (predicate != self.start).then(|| self.source.skeletons.part(predicate.index() as PartId))
    }

    fn add_rules(&mut self, id: PartId, part: Part) {
        let head = self.predicates[id as usize];
        match part {
            Part::Word(word) => self.add(head, Body::Word(word_terminal(word)), Operation::Leaf),
            Part::Anchor(class) => {
                self.add(head, Body::Word(class_terminal(class)), Operation::Leaf)
            }
            Part::Empty | Part::Foot => self.add(head, Body::Empty, Operation::Leaf),
            Part::Substitution { .. } | Part::Adjunction { .. } => {}
            Part::Join { main, side, side_first } => {
                let pattern = match (side_first, self.has_foot(main), self.has_foot(side)) {
                    (false, false, false) => "01",
                    (false, true, _) => "0,01",
                    (false, _, true) => "01,1",
                    (true, false, false) => "10",
                    (true, true, _) => "10,0",
                    (true, _, true) => "1,10",
                };
                self.add_binary(id, pattern, main, side);
            }
            Part::Wrap { main, side } | Part::Root(Root { main, side: Some(side), .. }) => {
                self.add_binary(id, if self.has_foot(main) { "10,01" } else { "101" }, main, side);
                self.add_unary(head, main, Operation::Alone(id));
            }
            Part::Root(Root { main, side: None, .. }) => {
                self.add_unary(head, main, Operation::Alone(id))
            }
        }
    }

    /// Lets a whole tree fill the sites that it fits, and start the derivation if it can.
    fn offer(&mut self, id: PartId, root: Root, sites: &[(PartId, Part)]) {
        let skeletons = self.source.skeletons;
        for &(site, _) in sites.iter().filter(|&&(_, site)| skeletons.fits(root, site)) {
            self.add_unary(self.predicates[site as usize], id, Operation::Fill);
        }
        if root.foot.is_none()
            && skeletons.category(root.top).matches(&Category::One(self.source.axiom))
        {
            self.add_unary(self.start, id, Operation::Start);
        }
    }

    fn has_foot(&self, part: PartId) -> bool {
        self.rcg.arity(self.predicates[part as usize]) == 2
    }

    fn add_unary(&mut self, head: Predicate, only: PartId, operation: Operation) {
        let shape = self.rcg.shape(if self.has_foot(only) { "0,0" } else { "0" });
        self.add(head, Body::Unary(shape, self.predicates[only as usize]), operation);
    }

    fn add_binary(&mut self, id: PartId, pattern: &str, main: PartId, side: PartId) {
        let [head, main, side] = [id, main, side].map(|part| self.predicates[part as usize]);
        let shape = self.rcg.shape(pattern);
        self.add(head, Body::Binary(shape, main, side), Operation::Combine(id));
    }

    fn add(&mut self, head: Predicate, body: Body, operation: Operation) {
        self.rcg.add_rule(head, body);
        self.operations.push(operation);
    }
}

fn word_terminal(word: Symbol) -> Terminal {
    Terminal(2 * word.index() as u32)
}

fn class_terminal(class: Class) -> Terminal {
    Terminal(2 * class + 1)
}
