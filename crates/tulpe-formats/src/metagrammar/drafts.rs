//! Converts compiled entries to drafts, which then load as if they had been read from XMG's XML.

use rustc_hash::FxHashMap;
use tulpe_features::{Condition, Rule, Symbol, Value};
use tulpe_grammar::draft::{self, Anchoring, Features, Form, Lemma, Name, Term, Trees};
use tulpe_grammar::{GrammarBuilder, Mark, NodeKind, Side, node_type};
use tulpe_metagrammar::{Entry, Field, Metagrammar, Shape, Statement, Tree};
use tulpe_source::{Diagnostic, Origin, Result, Span};

use super::MAX_DEPTH;
use crate::Log;

pub(super) struct Drafter<'a> {
    metagrammar: &'a Metagrammar,
    pub(super) builder: &'a mut GrammarBuilder,
    /// The grammar's symbol for each of the metagrammar's.
    symbols: Vec<Symbol>,
    /// The names `@V1`, `@V2` and so on, which all entries reuse.
    variables: Vec<Symbol>,
    /// The variable of each value that has been met in this entry.
    named: FxHashMap<Value, Symbol>,
    /// The span of the node or class that is being drafted.
    span: Span,
    is_too_deep: bool,
}

impl<'a> Drafter<'a> {
    pub(super) fn new(metagrammar: &'a Metagrammar, builder: &'a mut GrammarBuilder) -> Self {
        // The order of symbols must not depend on which families are compiled.
        let symbols = metagrammar.texts().map(|text| builder.intern(text)).collect();
        Self {
            metagrammar,
            builder,
            symbols,
            variables: Vec::new(),
            named: FxHashMap::default(),
            span: Span::START,
            is_too_deep: false,
        }
    }

    pub(super) fn add_frame_rules(&mut self) {
        for Rule { when, then } in self.metagrammar.frame_rules() {
            let rule = Rule {
                when: when.iter().map(|premise| self.condition(premise)).collect(),
                then: self.condition(then),
            };
            self.builder.add_rule(rule);
        }
    }

    fn condition(&self, condition: &Condition) -> Condition {
        let all = |symbols: &[Symbol]| symbols.iter().map(|&symbol| self.symbol(symbol)).collect();
        match condition {
            Condition::Type(path, types) => Condition::Type(all(path), all(types)),
            Condition::Same(first, second) => Condition::Same(all(first), all(second)),
            Condition::Never => Condition::Never,
        }
    }

    pub(super) fn add(&mut self, entry: &Entry, log: &mut Log) -> Result<()> {
        // One class may hold a whole lexicon, so an entry without trees gets its own position.
        let origin = if entry.trees.is_empty() {
            self.metagrammar.report().origin(entry.at)
        } else {
            self.metagrammar.class_origin(entry.family)
        };
        self.named.clear();
        self.is_too_deep = false;
        self.span = origin.span;
        let weight = super::weight(self.metagrammar, entry)
            .map_err(|cause| Diagnostic::at(&origin, cause))?;
        let field = |field| entry.stated(Statement::Field(field)).next();
        if let Some(values) = field(Field::Morph) {
            if let Some(form) = self.form(entry, values[0], origin.clone()) {
                log.add_form(form, self.builder);
            }
        } else if let Some(values) = field(Field::Axiom) {
            let alternative = self.structure(entry, values[0]);
            self.builder.add_axiom(alternative, &origin)?;
        } else if field(Field::Family).is_some() {
            if let Some(anchoring) = self.anchoring(entry, origin.clone()) {
                log.add_anchoring(Anchoring { weight, ..anchoring }, self.builder);
            }
        } else if entry.trees.is_empty() {
            let frame = self.entry(entry, 0, &origin, log);
            log.add_frame(frame, self.builder);
        } else {
            let mut set: Vec<_> = (0..entry.trees.len())
                .map(|index| self.entry(entry, index, &origin, log))
                .collect();
            set[0].weight = weight;
            log.add_set(set, self.builder);
        }
        if self.is_too_deep {
            let cause = format!("`{}` has values that are more than {MAX_DEPTH} deep", entry.name);
            return Err(Diagnostic::at(&origin, cause));
        }
        Ok(())
    }

    /// The draft of one tree. The first tree of a set also gets the set's family and interface.
    fn entry(
        &mut self,
        entry: &Entry,
        index: usize,
        origin: &Origin,
        log: &mut Log,
    ) -> draft::Entry {
        let tree = entry.trees.get(index);
        let name = tree.map_or_else(|| entry.name.clone(), |tree| entry.tree_name(tree));
        let mut draft = draft::Entry::new(self.builder.intern(&name), origin.clone());
        draft.nodes = tree.map_or(Vec::new(), |tree| self.nodes(entry, tree, origin, log));
        self.span = origin.span;
        if index == 0 {
            draft.family = Some(self.builder.intern(self.metagrammar.class_name(entry.family)));
            draft.is_unanchored = self.metagrammar.is_unanchored(entry.family);
            draft.is_head = entry.trees.len() > 1 && entry.trees[0].member.is_none();
            draft.interface = Some(self.structure(entry, entry.interface()));
        }
        for (statement, values) in entry.statements_of(index) {
            let mut terms = values
                .into_iter()
                .map(|value| self.term(entry, value, 0))
                .collect::<Vec<_>>()
                .into_iter();
            let literal = |label, predicate, arguments: std::vec::IntoIter<_>| {
                tulpe_grammar::Statement::Literal {
                    negated: false,
                    label,
                    predicate,
                    arguments: arguments.collect(),
                }
            };
            match statement {
                Statement::Literal
                    if let (label, Some(predicate)) = (terms.next(), terms.next()) =>
                {
                    draft.semantics.push(literal(label, predicate, terms));
                }
                Statement::Scope
                    if let (Some(lower), Some(upper)) = (terms.next(), terms.next()) =>
                {
                    draft.semantics.push(tulpe_grammar::Statement::Dominance { upper, lower });
                }
                Statement::Frame => draft.frame.extend(terms.map(tulpe_grammar::Statement::Bare)),
                Statement::FrameRelation(name) => {
                    draft.frame.push(literal(None, Term::Atom(self.name(name)), terms))
                }
                _ => {}
            }
        }
        draft
    }

    fn nodes(
        &mut self,
        entry: &Entry,
        tree: &Tree,
        origin: &Origin,
        log: &mut Log,
    ) -> Vec<draft::Node> {
        let metagrammar = self.metagrammar;
        let nodes = tree.nodes.iter().map(|node| {
            // A draft has just one file, so a node from another file gets the span of the class.
            let node_origin = metagrammar.report().origin(node.at);
            self.span =
                if node_origin.file == origin.file { node_origin.span } else { origin.span };
            let mark = node.mark.map_or("std", |mark| metagrammar.text(mark));
            let (kind, adjoinable) = node_type(mark).unwrap_or_else(|| {
                let warning = Diagnostic::at(
                    &node_origin,
                    format!("the mark `{mark}` is not known, and is read as `std`"),
                );
                if !log.diagnostics.contains(&warning.clone().as_remark()) {
                    log.warn([warning]);
                }
                (NodeKind::Inner, true)
            });
            draft::Node {
                kind,
                mark: Mark::named(mark),
                adjoinable,
                obligatory: false,
                repeats_anchor: false,
                name: node.name.map(|name| self.symbol(name)),
                features: self.features(entry, node.features),
                parent: node.mother,
                span: self.span,
            }
        });
        nodes.collect()
    }

    fn anchoring(&mut self, entry: &Entry, origin: Origin) -> Option<Anchoring> {
        let single = |field| self.constant(entry, entry.stated(Statement::Field(field)).next()?[0]);
        let category = single(Field::Category)?.symbol;
        let lemma = match entry.stated(Statement::Field(Field::Default)).next() {
            Some(_) => Lemma::default_of(category),
            None => Lemma::shared(single(Field::Entry)?.symbol, Some(category)),
        };
        let family = Trees::Family(single(Field::Family)?.symbol);
        let mut anchoring = Anchoring::new(lemma, origin.span, family, origin);
        for (statement, values) in entry.statements_of(0) {
            match (statement, &values[..]) {
                (Statement::Field(Field::Filter), &[filter]) => {
                    anchoring.filters.push(self.structure(entry, filter))
                }
                (Statement::Field(Field::Meaning), &[class, arguments]) => {
                    anchoring
                        .classes
                        .push((self.constant(entry, class), self.structure(entry, arguments)));
                }
                (Statement::Field(Field::Equation), &[node, features]) => {
                    let features = self.structure(entry, features);
                    if let Some(node) = self.constant(entry, node) {
                        anchoring.equations.push((node, Side::Bottom, features));
                    }
                }
                (Statement::Field(Field::Coanchor), &[node, word, _]) => {
                    let word = self.constant(entry, word).map(|word| word.symbol);
                    anchoring.coanchors.extend(self.constant(entry, node).zip(word));
                }
                _ => {}
            }
            // Each part of a lemma has its own variables.
            self.named.clear();
        }
        Some(anchoring)
    }

    fn form(&mut self, entry: &Entry, fields: Value, origin: Origin) -> Option<Form> {
        let mut features = self.features(entry, fields);
        let mut take = |field: &str| {
            let index =
                features.iter().position(|(name, _)| &self.builder.symbols()[*name] == field)?;
            if let (_, Term::Atom(value)) = features.remove(index) {
                Some(value.symbol)
            } else {
                None
            }
        };
        let word = take("morph")?;
        let lemma = Lemma::shared(take("lemma")?, take("cat"));
        Some(Form {
            word,
            lemma,
            lemma_span: origin.span,
            features: Term::Record(None, features),
            origin,
        })
    }

    fn symbol(&self, symbol: Symbol) -> Symbol {
        self.symbols[symbol.index()]
    }

    fn name(&self, symbol: Symbol) -> Name {
        Name::new(self.symbol(symbol), self.span)
    }

    fn constant(&self, entry: &Entry, value: Value) -> Option<Name> {
        if let Shape::Constant(constant) = self.metagrammar.shape(entry, value) {
            Some(self.name(constant))
        } else {
            None
        }
    }

    fn structure(&mut self, entry: &Entry, value: Value) -> Term {
        Term::Record(None, self.features(entry, value))
    }

    fn features(&mut self, entry: &Entry, structure: Value) -> Features {
        let Shape::Structure(_, features) = self.metagrammar.shape(entry, structure) else {
            return Vec::new();
        };
        features
            .into_iter()
            .map(|(name, value)| (self.name(name), self.term(entry, value, 0)))
            .collect()
    }

    /// A shared value is drafted in full the first time, and as a variable after that.
    fn term(&mut self, entry: &Entry, value: Value, depth: usize) -> Term {
        self.is_too_deep |= depth > MAX_DEPTH;
        if let Some(&variable) = self.named.get(&value) {
            return Term::Variable(Name::new(variable, self.span));
        }
        match self.metagrammar.shape(entry, value) {
            Shape::Constant(constant) => Term::Atom(self.name(constant)),
            Shape::Set(members) => Term::Choice(
                Some(self.variable(value)),
                members.into_iter().map(|member| self.name(member)).collect(),
            ),
            Shape::Structure(types, features) if !self.is_too_deep => {
                let variable = self.variable(value);
                let mut drafted = Vec::with_capacity(features.len() + usize::from(types.is_some()));
                if let Some(types) = types {
                    let names = types.into_iter().map(|elementary| self.name(elementary));
                    drafted.push((Name::new(Symbol::TYPE, self.span), Term::Type(names.collect())));
                }
                for (name, value) in features {
                    drafted.push((self.name(name), self.term(entry, value, depth + 1)));
                }
                Term::Record(Some(variable), drafted)
            }
            Shape::Variable | Shape::Structure(..) => Term::Variable(self.variable(value)),
        }
    }

    fn variable(&mut self, value: Value) -> Name {
        let number = self.named.len();
        if number == self.variables.len() {
            self.variables.push(self.builder.intern(&format!("@V{}", number + 1)));
        }
        self.named.insert(value, self.variables[number]);
        Name::new(self.variables[number], self.span)
    }
}
