//! The bodies of classes, and what each dimension adds to them.

use tulpe_source::Result;

use super::ast::{Daughter, Expression, Field, Node, Statement};
use super::cursor::Parser;
use super::lexer::Kind;
use crate::Location;
use crate::solver::Relation;

/// The most dots in a path such as `agr.num`.
const MAX_PATH: usize = 32;

/// The dimension that a statement stands in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dimension {
    None,
    Syn,
    Sem,
    Frame,
    Interface,
    Lemma,
    Morpho,
    Axiom,
    Weight,
    Name,
}

const SEPARATOR_HINT: &str = "statements are joined by `;` for both, or by `|` for either";

impl Parser<'_> {
    /// Statements in braces or parentheses.
    pub(super) fn block(&mut self, dimension: Dimension) -> Result<Statement> {
        let close = match self.peek().kind {
            Kind::Sign("(") => ")",
            Kind::Sign("{|") => "|}",
            _ => {
                self.require("{", "a dimension is followed by `{ … }`")?;
                "}"
            }
        };
        self.bracketed(close, SEPARATOR_HINT, |parser| parser.statements(dimension, close))
    }

    /// `;` and `|` have equal precedence, and group to the right.
    fn statements(&mut self, dimension: Dimension, close: &str) -> Result<Statement> {
        let mut operands = Vec::new();
        let mut operator = None;
        while !self.is_at(close) {
            operands.push(self.operand(dimension)?);
            let next = self.peek();
            let Kind::Sign(sign @ (";" | "|")) = next.kind else { break };
            self.advance();
            if self.is_at(close) && sign == ";" {
                break;
            }
            if self.is_at(close) {
                return Err(
                    self.expected("a statement", "what may be left out stands in `{| … |}`")
                );
            }
            if operator.is_some_and(|operator| operator != sign) {
                self.warn_of_mixed_operators(sign, next.at);
                let rest = self.nested(next, |parser| parser.statements(dimension, close))?;
                let last = operands.pop().into_iter().chain([rest]).collect();
                operands.push(if sign == "|" {
                    Statement::Any(last)
                } else {
                    Statement::All(last)
                });
                break;
            }
            operator = Some(sign);
        }
        Ok(if operator == Some("|") { Statement::Any(operands) } else { Statement::All(operands) })
    }

    fn warn_of_mixed_operators(&mut self, second_operator: &str, at: Location) {
        let reading = match second_operator {
            "|" => "`A ; B | C` is read as `A ; {B | C}`",
            _ => "`A | B ; C` is read as `A | {B ; C}`",
        };
        let message = format!("`;` and `|` meet without brackets: {reading}");
        let hint = "add brackets; XMG-2 may group it either way";
        self.report.warn("mixed-operators", at, message, hint);
    }

    /// A statement, followed by any number of interfaces with `*=`.
    fn operand(&mut self, dimension: Dimension) -> Result<Statement> {
        let mut parts = vec![self.primary(dimension)?];
        while self.take("*=") {
            let start = self.peek().at;
            let structure = self.expression(Dimension::None)?;
            parts.push(Statement::Interface(structure, self.since(start)));
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Statement::All(parts) })
    }

    fn primary(&mut self, dimension: Dimension) -> Result<Statement> {
        let inner_dimension = match self.peek().kind {
            Kind::Sign("{" | "(") => return self.block(dimension),
            Kind::Sign("{|") => {
                return Ok(Statement::Any(vec![
                    self.block(dimension)?,
                    Statement::All(Vec::new()),
                ]));
            }
            Kind::Sign("<member") => return self.member(),
            Kind::Sign("<syn>") => Dimension::Syn,
            Kind::Sign("<sem>") => Dimension::Sem,
            Kind::Sign("<frame>") => Dimension::Frame,
            Kind::Sign("<iface>") => Dimension::Interface,
            Kind::Sign("<lemma>") => Dimension::Lemma,
            Kind::Sign("<morpho>") => Dimension::Morpho,
            Kind::Sign("<axiom>") => Dimension::Axiom,
            Kind::Sign("<weight>") => Dimension::Weight,
            Kind::Sign("<name>") => Dimension::Name,
            _ => return self.simple(dimension),
        };
        self.advance();
        self.block(inner_dimension)
    }

    fn member(&mut self) -> Result<Statement> {
        const HINT: &str = "as in `<member subject>{ Argument[nom] }`";
        self.advance();
        let name = self.expression(Dimension::None)?;
        self.expect(">", HINT)?;
        Ok(Statement::Member(name, Box::new(self.block(Dimension::None)?)))
    }

    /// A statement that is not a block.
    fn simple(&mut self, dimension: Dimension) -> Result<Statement> {
        let start = self.peek().at;
        match dimension {
            Dimension::Syn if self.is_at("node") => return self.node_statement(),
            Dimension::Lemma | Dimension::Morpho | Dimension::Axiom
                if let Some(field) = self.field(dimension)? =>
            {
                return Ok(field);
            }
            _ if self.is_at("node") && !self.is(self.ahead(1), "=") => {
                return Err(self.expected("a statement", "nodes stand in `<syn>{ … }`"));
            }
            _ => {}
        }
        let left = self.expression(dimension)?;
        if self.take("=") {
            let right = self.expression(dimension)?;
            return Ok(Statement::Equation(left, right, self.since(start)));
        }
        Ok(match (dimension, left) {
            (Dimension::Syn, left) if let Some(relation) = self.relation() => {
                let right = self.dotted_name()?;
                Statement::Relation(relation, left, right, self.since(start))
            }
            (Dimension::Sem, left) if self.take("<<") || self.take("<*") => {
                Statement::Scope(left, self.expression(dimension)?)
            }
            (Dimension::Sem, label) if self.take(":") => {
                let predicate = self.expression(dimension)?;
                Statement::Literal(Some(label), predicate, self.literal_arguments(dimension)?)
            }
            (Dimension::Sem, predicate) if self.is_at("(") => {
                Statement::Literal(None, predicate, self.literal_arguments(dimension)?)
            }
            (Dimension::Frame, left) if self.take(">*") => {
                Statement::Reach(left, self.expression(dimension)?, self.since(start))
            }
            (Dimension::Frame, Expression::Name(name)) if self.is_at("(") => {
                Statement::FrameRelation(name, self.literal_arguments(dimension)?)
            }
            (_, bare @ (Expression::Call(..) | Expression::Frame(_))) => {
                Statement::Bare(bare, self.since(start))
            }
            (Dimension::Interface, structure) => Statement::Interface(structure, self.since(start)),
            (Dimension::Weight, factor) => Statement::Weight(factor),
            (Dimension::Name, part) => Statement::NamePart(part),
            _ => return Err(self.incomplete(dimension)),
        })
    }

    /// The error for a value that is not followed by the rest of a statement.
    fn incomplete(&self, dimension: Dimension) -> tulpe_source::Diagnostic {
        let (what, hint) = match dimension {
            Dimension::Syn if self.is_at("!") => ("a relation", "relations cannot be negated"),
            Dimension::Syn => {
                ("a relation or `=`", "the relations are ->, ->+, ->*, -L>, -R>, >>, >>+ and >>*")
            }
            Dimension::Sem => {
                ("`:`, `(` or `<<`", "a literal is `L:love(X, Y)`, and a scope `H << L`")
            }
            Dimension::Frame => ("`[`", "a frame is `?E[motion, goal: ?G]`"),
            Dimension::Lemma | Dimension::Morpho | Dimension::Axiom => ("`<-`", "as in `cat <- v`"),
            _ => ("`[` or `=`", "a class is called with brackets, as in `Subject[]`"),
        };
        self.expected(what, hint)
    }

    fn literal_arguments(&mut self, dimension: Dimension) -> Result<Vec<Expression>> {
        self.require("(", "a literal is `L:love(X, Y)`")?;
        self.list(")", |parser| parser.expression(dimension))
    }

    fn relation(&mut self) -> Option<Relation> {
        Relation::ALL.into_iter().find(|relation| self.take(relation.sign()))
    }

    fn node_statement(&mut self) -> Result<Statement> {
        let node = self.node()?;
        if Relation::ALL.iter().any(|relation| self.is_at(relation.sign())) {
            let hint = "a relation holds between variables: `node ?A; node ?B; ?A -> ?B`";
            return Err(self.expected("`;`", hint));
        }
        Ok(Statement::Node(node))
    }

    fn node(&mut self) -> Result<Node> {
        let start = self.peek().at;
        self.expect("node", "each item in a node's braces is a `node`")?;
        let is_named = matches!(self.peek().kind, Kind::Name(_) | Kind::Sign("?" | "!"))
            && !self.is_at_any(&["node", "props", "feats"]);
        let variable = if is_named { Some(self.dotted_name()?) } else { None };
        let at = self.since(start);
        let mut node = Node {
            variable,
            properties: Vec::new(),
            features: Vec::new(),
            daughters: Vec::new(),
            at,
        };
        loop {
            if self.is_at("(") {
                node.properties.push(self.properties()?);
            } else if self.is_at("[") {
                node.features.push(self.structure()?);
            } else if self.take("props") {
                node.properties.push(self.dotted_name()?);
            } else if self.take("feats") {
                node.features.push(self.dotted_name()?);
            } else {
                break;
            }
        }
        if self.is_at("{") {
            node.daughters = self.bracketed(
                "}",
                "a node's daughters follow each other without `;`",
                Self::daughters,
            )?;
        }
        Ok(node)
    }

    fn daughters(&mut self) -> Result<Vec<Daughter>> {
        let mut daughters = Vec::new();
        while self.is_at_any(&["node", ",,,", ",,,+", "...", "...+"]) {
            let precedence = if self.take(",,,+") {
                Relation::Precedes
            } else if self.take(",,,") {
                Relation::PrecedesOrIs
            } else {
                Relation::Adjacent
            };
            let dominance = if self.take("...+") {
                Relation::Dominates
            } else if self.take("...") {
                Relation::DominatesOrIs
            } else {
                Relation::Mother
            };
            daughters.push(Daughter { dominance, precedence, node: self.node()? });
        }
        Ok(daughters)
    }

    /// A statement of `<lemma>`, `<morpho>` or `<axiom>`, if one is next.
    fn field(&mut self, dimension: Dimension) -> Result<Option<Statement>> {
        const HINT: &str = "as in `filter voice = active`, `equation Subj -> num = sg` or `coanchor Prt -> \"up\"/p`";
        let start = self.peek().at;
        let single = |feature| Expression::Structure(vec![feature]);
        let dots = (1..)
            .step_by(2)
            .take_while(|&distance| self.is(self.ahead(distance), "."))
            .take(MAX_PATH)
            .count();
        let (field, values) = if self.is(self.ahead(2 * dots + 1), "<-") {
            self.assignment(dimension)?
        } else if dimension != Dimension::Lemma {
            return Ok(None);
        } else if self.is_at("default") && [";", "}"].iter().any(|end| self.is(self.ahead(1), end))
        {
            self.advance();
            (Field::Default, Vec::new())
        } else if self.take("filter") {
            (Field::Filter, vec![single(self.feature()?)])
        } else if self.take("equation") {
            let node = self.dotted_name()?;
            self.expect("->", HINT)?;
            (Field::Equation, vec![node, single(self.feature()?)])
        } else if self.take("coanchor") {
            let node = self.dotted_name()?;
            self.expect("->", HINT)?;
            let word = self.expression(dimension)?;
            self.expect("/", HINT)?;
            (Field::Coanchor, vec![node, word, self.expression(dimension)?])
        } else {
            return Ok(None);
        };
        Ok(Some(Statement::Field(field, values, self.since(start))))
    }

    fn assignment(&mut self, dimension: Dimension) -> Result<(Field, Vec<Expression>)> {
        let known = [
            ("entry", Field::Entry),
            ("cat", Field::Category),
            ("fam", Field::Family),
            ("sem", Field::Meaning),
        ];
        let field = match known.into_iter().find(|(name, _)| self.is_at(name)) {
            _ if dimension == Dimension::Morpho => Field::Morph,
            _ if dimension == Dimension::Axiom => Field::Axiom,
            Some((_, field)) => field,
            None => {
                return Err(self.expected(
                    "`entry`, `cat`, `fam` or `sem`",
                    "other features belong in <morpho>",
                ));
            }
        };
        let name = self.name("a field", "as in `cat <- v`")?;
        let mut path = vec![name];
        while matches!(field, Field::Morph | Field::Axiom) && self.take(".") {
            path.push(self.name("a feature", "as in `agr.num <- sg`")?);
        }
        self.expect("<-", "as in `cat <- v`")?;
        let values = match field {
            Field::Morph | Field::Axiom => {
                let wrap = |value, name| Expression::Structure(vec![(name, value)]);
                vec![path.into_iter().rfold(self.expression(dimension)?, wrap)]
            }
            Field::Meaning if matches!(self.peek().kind, Kind::Name(_)) => {
                let class = self.dotted_name()?;
                let arguments = if self.is_at("[") {
                    self.structure()?
                } else {
                    Expression::Structure(Vec::new())
                };
                vec![class, arguments]
            }
            Field::Meaning => vec![self.expression(dimension)?, Expression::Structure(Vec::new())],
            _ => vec![self.expression(dimension)?],
        };
        Ok((field, values))
    }
}
