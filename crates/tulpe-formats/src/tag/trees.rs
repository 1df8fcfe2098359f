//! Trees, sets and families.

use tulpe_grammar::draft::{Entry, Family, Name, Node, Term, Trees};
use tulpe_grammar::names::{BOT, CAT, TOP};
use tulpe_grammar::{AdjunctionClass, Mark, NodeKind, Statement, Weight};
use tulpe_source::Result;

use super::{AFTER_NAME, FIRST_VERSION, Reader};
use crate::Content;

/// The characters that end an unquoted label.
const AFTER_LABEL: &str = "{}[](),:<>/|=!*+&$@?";
pub(super) const MARKS: [(&str, NodeKind); 5] = [
    ("!", NodeKind::Substitution),
    ("*", NodeKind::Foot),
    ("+", NodeKind::Anchor),
    ("&", NodeKind::Coanchor),
    ("$", NodeKind::Terminal),
];

/// The characters that end an unquoted label with a mark as `tulpe show` draws it.
const AFTER_DRAWN_LABEL: &str = "{}[](),:<>/|=!*+&$@?↓∗◇";
const DRAWN_MARKS: [(&str, NodeKind); 3] =
    [("↓", NodeKind::Substitution), ("∗", NodeKind::Foot), ("◇", NodeKind::Anchor)];
const D_EDGE: &str = "┆";

/// The role of a tree in its set. A lexicon can select a lone tree or a head by its name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Lone,
    Head,
    Member,
}

impl Reader<'_> {
    /// Reads `{ tree … tree … }` after `set`, where `head` in place of `tree` marks the head.
    pub(super) fn set(&mut self) -> Result<Vec<Entry>> {
        let mut entries = Vec::new();
        self.list("{", "}", |reader| {
            let role = if reader.keyword("head")? {
                Role::Head
            } else if reader.keyword("tree")? {
                Role::Member
            } else {
                return Err(reader.scanner.expected("`tree`, `head` or `}`"));
            };
            entries.push(reader.entry(role)?);
            Ok(())
        })?;
        Ok(entries)
    }

    /// Reads `NAME as ID in FAMILY unanchored: NODE interface […] semantics {…} frame {…}` after `tree`.
    pub(super) fn entry(&mut self, role: Role) -> Result<Entry> {
        self.log.note(Content::Trees);
        let name = self.name("the tree's name")?;
        if role != Role::Member {
            self.builder.declare(Trees::Named(name.symbol));
        }
        let is_head = role == Role::Head;
        let mut entry = Entry { is_head, ..Entry::new(name.symbol, self.origin(name)) };
        if self.keyword("as")? {
            entry.id = self.name("the tree's id")?.symbol;
        }
        if self.keyword("in")? {
            let family = self.name("a family")?;
            entry.family = Some(family.symbol);
            self.builder.declare(Trees::Family(family.symbol));
            let origin = self.origin(family);
            self.log.add_occurrence(
                tulpe_source::NameKind::Class,
                &self.builder.symbols()[family],
                true,
                origin,
            );
        }
        entry.is_unanchored = self.keyword("unanchored")?;
        self.expect(":")?;
        self.node(None, &mut entry.nodes)?;
        loop {
            if self.keyword("interface")? {
                entry.interface = Some(self.record()?);
            } else if self.keyword("weight")? {
                entry.weight = self.weight()?;
            } else if self.keyword("semantics")? {
                entry.semantics.extend(self.statements()?);
            } else if self.is_at_frame_block() {
                self.keyword("frame")?;
                entry.frame.extend(self.statements()?);
            } else {
                return Ok(entry);
            }
        }
    }

    /// Tells a tree's `frame {…}` from a following `frame CLASS: …` statement.
    fn is_at_frame_block(&mut self) -> bool {
        let after_keyword = self.scanner.rest().strip_prefix("frame");
        after_keyword.is_some_and(|rest| rest.trim_start().starts_with('{'))
    }

    /// Reads `LABEL MARK (NAME) @star @NA [[both]] [top] [bottom] { children }`.
    fn node(&mut self, parent: Option<usize>, nodes: &mut Vec<Node>) -> Result<()> {
        let start = self.position()?;
        if self.is_at_statement() && self.scanner.clone().rest_of_line().contains(':') {
            return Err(self.scanner.expected("a node"));
        }
        let mut node = Node {
            kind: NodeKind::Inner,
            mark: None,
            adjoinable: true,
            obligatory: false,
            repeats_anchor: false,
            name: None,
            features: Vec::new(),
            parent,
            span: start,
        };
        if self.take(D_EDGE)? {
            node.mark = Some(Mark::DDaughter);
        }
        let delimiters = if self.has_drawn_mark() { AFTER_DRAWN_LABEL } else { AFTER_LABEL };
        let label = self.scanner.clone().word(delimiters);
        node.span = start.covering(label);
        if label == "ε" && self.scanner.take("ε") {
            node.kind = NodeKind::Terminal;
        } else if let Some(category) = self.label(delimiters)? {
            node.features.push((Name::new(CAT, node.span), category));
        }
        for (mark, kind) in MARKS.into_iter().chain(DRAWN_MARKS) {
            if node.kind == NodeKind::Inner && self.take(mark)? {
                node.kind = kind;
            }
        }
        if node.kind == NodeKind::Anchor
            && nodes.iter().any(|earlier| earlier.kind == NodeKind::Anchor)
        {
            node.kind = NodeKind::Coanchor;
            node.repeats_anchor = true;
        }
        if self.take("(")? {
            node.name = Some(self.name("the node's name")?.symbol);
            self.expect(")")?;
        }
        while self.is_next("@")? {
            self.constraint(&mut node)?;
        }
        if self.is_next("[[")? {
            self.scanner.take("[");
            node.features.extend(self.structure()?.1);
            self.expect("]")?;
        }
        for side in [TOP, BOT] {
            if self.is_next("[")? {
                node.features.push((Name::new(side, self.position()?), self.record()?));
            }
        }
        // A sister tree is drawn with the sign of a foot at its root.
        if node.kind == NodeKind::Foot && delimiters == AFTER_DRAWN_LABEL && self.is_next("{")? {
            (node.kind, node.mark) = (NodeKind::Inner, Some(Mark::Star));
        }
        let index = nodes.len();
        nodes.push(node);
        if self.is_next("{")? {
            self.list("{", "}", |reader| reader.node(Some(index), nodes))
        } else {
            Ok(())
        }
    }

    /// Whether the next label ends in a drawn mark. In the first version it is a part of the category's
    /// name where another mark or the node's children follow.
    fn has_drawn_mark(&self) -> bool {
        let mut ahead = self.scanner.clone();
        let mut label = ahead.word(AFTER_LABEL);
        while ahead.take("|") || (label.is_empty() && ahead.take("?")) {
            label = ahead.word(AFTER_LABEL);
        }
        let is_name = ahead.rest().starts_with(['!', '*', '+', '&', '$', '{']);
        DRAWN_MARKS.iter().any(|(mark, _)| label.ends_with(mark))
            && !(is_name && self.version == FIRST_VERSION)
    }

    fn label(&mut self, delimiters: &str) -> Result<Option<Term>> {
        if let Some(variable) = self.variable(delimiters)? {
            return Ok(Some(Term::Variable(variable)));
        }
        Ok(match &self.atoms(delimiters, "a node")?[..] {
            [] => None,
            &[atom] => Some(Term::Atom(atom)),
            atoms => Some(Term::Choice(None, atoms.to_vec())),
        })
    }

    fn constraint(&mut self, node: &mut Node) -> Result<()> {
        let at = self.scanner.position();
        self.scanner.take("@");
        let name = self.scanner.word(AFTER_LABEL).to_lowercase();
        let fault = match (name.as_str(), Mark::named(&name)) {
            ("na", _) if node.obligatory => Some("a node cannot be both `@NA` and `@OA`"),
            ("oa", _) if !node.adjoinable => Some("a node cannot be both `@NA` and `@OA`"),
            ("oa", _) if !node.kind.has_daughters() => {
                Some("nothing can adjoin at this kind of node")
            }
            ("na" | "oa", _) => None,
            (_, Some(_)) if node.mark.is_some() => {
                Some("a node has just one of `@star` and `@ddaughter`")
            }
            (_, Some(_)) => None,
            _ => Some("expected `@NA`, `@OA`, `@star` or `@ddaughter`"),
        };
        if let Some(fault) = fault {
            let hint = "write one of them after the category, as in `vp @NA { v+ }`";
            return Err(at.error(&self.scanner.file, fault).with_hint(hint));
        }
        node.adjoinable &= name != "na";
        node.obligatory |= name == "oa";
        node.mark = node.mark.or(Mark::named(&name));
        Ok(())
    }

    pub(super) fn statements(&mut self) -> Result<Vec<Statement<Term>>> {
        let mut statements = Vec::new();
        self.list("{", "}", |reader| {
            statements.push(reader.semantic_statement()?);
            Ok(())
        })?;
        Ok(statements)
    }

    /// Reads `label:~predicate(arguments)`, `upper >= lower`, or a term.
    fn semantic_statement(&mut self) -> Result<Statement<Term>> {
        let mut negated = self.take("~")?;
        let mut label = None;
        let mut term = self.term()?;
        if !negated && self.take(">=")? {
            return Ok(Statement::Dominance { upper: term, lower: self.term()? });
        }
        if !negated && self.take(":")? {
            label = Some(term);
            negated = self.take("~")?;
            term = self.term()?;
        }
        if !negated && label.is_none() && !self.is_next("(")? {
            return Ok(Statement::Bare(term));
        }
        let mut arguments = Vec::new();
        self.list("(", ")", |reader| {
            arguments.push(reader.term()?);
            Ok(())
        })?;
        Ok(Statement::Literal { negated, label, predicate: term, arguments })
    }

    /// Reads `NAME CLASS: { trees }` after `family`, where the class or the list may be missing.
    pub(super) fn family(&mut self) -> Result<()> {
        let name = self.name("the family's name")?;
        let mut family = Family {
            name: name.symbol,
            class: None,
            weight: Weight::ONE,
            members: Vec::new(),
            origin: self.origin(name),
        };
        for &(class, name) in AdjunctionClass::NAMES {
            if self.keyword(name)? {
                family.class = Some(class);
            }
        }
        let has_weight = self.keyword("weight")?;
        if has_weight {
            family.weight = self.weight()?;
        }
        if (family.class.is_none() && !has_weight) || self.is_next(":")? {
            self.expect(":")?;
            self.list("{", "}", |reader| {
                reader.skip_blanks()?;
                if reader.is_at_statement() {
                    return Err(reader.scanner.expected("a tree's name"));
                }
                family.members.push(reader.symbol(AFTER_NAME, "a tree's name or `}`")?);
                Ok(())
            })?;
        }
        self.builder.add_family(family);
        Ok(())
    }
}
