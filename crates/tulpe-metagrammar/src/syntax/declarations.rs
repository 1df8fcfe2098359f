//! What stands at the top of a file: declarations, classes, mutexes and values, in any order.

use tulpe_features::{Condition, Rule, Symbol, Symbols};
use tulpe_forest::Budget;
use tulpe_source::Result;

use super::ast::{Class, File, Import, PrincipleUse, Statement, Type, Word};
use super::cursor::Parser;
use super::lexer::{Kind, Token};
use super::statements::Dimension;
use crate::{Report, reserved};

const CONSTRAINT_HINT: &str =
    "as in `motion -> event`, `event thing -> -`, `act -> actor:thing` or `run -> actor=mover`";
/// The keywords that may stand between the name of a class and its body.
const CLASS_PARTS: &[&str] = &["import", "export", "declare"];

/// Parses a file. After an error, parsing goes on with the next declaration.
pub(crate) fn parse(
    tokens: &[Token],
    symbols: &mut Symbols,
    report: &mut Report,
    budget: &Budget,
) -> Result<File> {
    let mut parser = Parser::new(tokens, symbols, report);
    let mut file = File::default();
    while !parser.is_at_end() {
        budget.check(0).map_err(|limit| parser.report.limit(parser.peek().at, &limit))?;
        let unreadable = parser.report.unreadable_classes.len();
        if let Err(error) = parser.declaration(&mut file) {
            parser.report.diagnostics.push(error);
            // What is skipped may be a class or a `value` that has lost its keyword or its name.
            parser.report.lacks_names |= parser.report.unreadable_classes.len() == unreadable;
            parser.open.clear();
            while !parser.is_at_end() && !parser.is_at_declaration() {
                parser.advance();
            }
        }
    }
    Ok(file)
}

impl Parser<'_> {
    fn declaration(&mut self, file: &mut File) -> Result<()> {
        if self.take("class") {
            file.classes.push(self.class()?);
        } else if self.take("value") {
            file.values.push(self.name("a class", "as in `value Intransitive`")?);
        } else if self.take("unanchored") {
            let class = self.name("a class", "as in `unanchored NullSubject`")?;
            file.values.push(class);
            file.unanchored.push(class);
        } else if self.take("mutex") {
            const HINT: &str = "as in `mutex Subjects`, and then `mutex Subjects += WhSubject`";
            let set = self.name("the name of a mutex", HINT)?;
            let class = if self.take("+=") { Some(self.name("a class", HINT)?) } else { None };
            file.mutexes.push((set, class));
        } else if self.take("use") {
            file.principles.push(self.principle()?);
        } else if self.take("type") {
            let name = self.name("the name of a type", "as in `type NUM = {sg, pl}`")?;
            let definition = self.type_definition(file)?;
            file.types.push((name, definition));
        } else if self.take("feature") {
            file.features.push(self.typed_name()?);
        } else if self.take("property") {
            self.property(file)?;
        } else if self.take("semantics") || self.take("extern") {
            self.variables();
        } else {
            return self.frame_declaration(file);
        }
        Ok(())
    }

    fn principle(&mut self) -> Result<PrincipleUse> {
        const HINT: &str = "as in `use unicity with (extracted=+) dims (syn)`";
        let name = self.name("a principle", HINT)?;
        let mut arguments = Vec::new();
        if self.take("with") {
            self.require("(", HINT)?;
            arguments = self.list(")", |parser| {
                let feature = parser.name("a feature", HINT)?.symbol;
                let value =
                    if parser.take("=") { parser.constant(HINT)?.symbol } else { reserved::PLUS };
                Ok((feature, value))
            })?;
        }
        if self.take("dims") {
            self.require("(", HINT)?;
            self.list(")", |parser| parser.name("a dimension", HINT))?;
        }
        Ok(PrincipleUse { name, arguments })
    }

    /// Fails unless `sign` is next. The sign is not consumed.
    pub(super) fn require(&self, sign: &str, hint: &str) -> Result<()> {
        if self.is_at(sign) { Ok(()) } else { Err(self.expected(&format!("`{sign}`"), hint)) }
    }

    fn type_definition(&mut self, file: &mut File) -> Result<Type> {
        const HINT: &str = "a type is `= {sg, pl}`, `= [1..3]`, `= [num: NUM]` or `!`";
        if self.take("!") {
            return Ok(Type::Any);
        }
        self.expect("=", HINT)?;
        if self.is_at("{") {
            return self.list("}", |parser| parser.constant(HINT)).map(Type::Enumeration);
        }
        if self.is_at("[") && matches!(self.ahead(1).kind, Kind::Integer(_)) {
            return self.bracketed("]", HINT, |parser| {
                let min = parser.constant(HINT)?.symbol;
                parser.expect("..", HINT)?;
                let max = parser.constant(HINT)?.symbol;
                let [min, max] =
                    [min, max].map(|end| parser.symbols[end].parse().unwrap_or(u64::MAX));
                Ok(Type::Range(min, max))
            });
        }
        self.structure_type(file, HINT).map(Type::Structure)
    }

    /// The features of a nested structure count as declared on their own.
    fn structure_type(&mut self, file: &mut File, hint: &str) -> Result<Vec<(Word, Option<Word>)>> {
        let close = if self.is_at("[|") {
            "|]"
        } else {
            self.require("[", hint)?;
            "]"
        };
        self.list(close, |parser| {
            let feature = parser.name("a feature", hint)?;
            parser.expect(":", hint)?;
            if matches!(parser.peek().kind, Kind::Name(_)) {
                return Ok((feature, Some(parser.name("a type", hint)?)));
            }
            // XMG's built-in types, such as `<syn:synnode>`, are read and ignored.
            if parser.take("<") {
                parser.typed_name()?;
                parser.expect(">", hint)?;
                return Ok((feature, None));
            }
            let nested = parser.structure_type(file, hint)?;
            file.types.push((feature, Type::Structure(nested)));
            Ok((feature, None))
        })
    }

    fn typed_name(&mut self) -> Result<(Word, Word)> {
        const HINT: &str = "as in `feature num : NUM` or `property mark : MARK`";
        let name = self.name("a name", HINT)?;
        self.expect(":", HINT)?;
        Ok((name, self.name("a type", HINT)?))
    }

    fn property(&mut self, file: &mut File) -> Result<()> {
        const HINT: &str = "as in `property rank : RANK {first = 1, second = 2}`";
        let (property, type_name) = self.typed_name()?;
        file.properties.push((property, type_name));
        if self.is_at("{") {
            let abbreviations = self.list("}", |parser| {
                let short = parser.name("an abbreviation", HINT)?.symbol;
                parser.expect("=", HINT)?;
                Ok((short, property, parser.constant(HINT)?))
            })?;
            self.abbreviations.extend(abbreviations);
        }
        Ok(())
    }

    fn frame_declaration(&mut self, file: &mut File) -> Result<()> {
        const HINT: &str = "as in `frame-types = {event, motion}`";
        let opening =
            |parser: &mut Self| parser.expect("=", HINT).and_then(|()| parser.require("{", HINT));
        if self.take("frame-types") {
            opening(self)?;
            file.frame_types
                .extend(self.list("}", |parser| Ok(parser.name("a type", HINT)?.symbol))?);
        } else if self.take("ftype") {
            file.frame_types.push(self.name("a type", "as in `ftype event`")?.symbol);
        } else if self.take("frame-constraints") {
            opening(self)?;
            file.frame_rules.extend(self.list("}", Self::constraint)?.into_iter().flatten());
        } else if self.take("fconstraint") {
            file.frame_rules.extend(self.constraint()?);
        } else if self.take("frame-relations") {
            const HINT: &str = "as in `frame-relations = { near(thing, thing) }`";
            opening(self)?;
            self.list("}", |parser| {
                parser.name("a relation", HINT)?;
                parser.require("(", HINT)?;
                parser.list(")", |parser| parser.constant(HINT))
            })?;
        } else {
            let hint = match self.peek().kind {
                Kind::Sign("}" | ")" | "]") => "this bracket closes nothing",
                _ if self.is_at_any(CLASS_PARTS) => {
                    "a class has `import`, `export` and `declare` in this order, before its `{`"
                }
                _ => "a file has declarations, then classes, then `value CLASS` for each family",
            };
            let error = self.expected("`class`, `value` or a declaration", hint);
            self.advance();
            return Err(error);
        }
        Ok(())
    }

    fn constraint(&mut self) -> Result<Vec<Rule>> {
        let left = self.conditions()?;
        let is_equivalence = self.take("<->");
        if !is_equivalence {
            self.expect("->", CONSTRAINT_HINT)?;
        }
        let right = self.conditions()?;
        let rules = |when: &[Condition], then: &[Condition]| -> Vec<Rule> {
            then.iter().map(|then| Rule { when: when.to_vec(), then: then.clone() }).collect()
        };
        let converse = if is_equivalence { rules(&right, &left) } else { Vec::new() };
        Ok([rules(&left, &right), converse].concat())
    }

    fn conditions(&mut self) -> Result<Vec<Condition>> {
        let mut conditions = vec![self.condition()?];
        while self.take("&")
            || (matches!(self.peek().kind, Kind::Name(_)) && !self.is_at_declaration())
        {
            conditions.push(self.condition()?);
        }
        Ok(conditions)
    }

    fn condition(&mut self) -> Result<Condition> {
        if self.take("-") {
            return Ok(Condition::Never);
        }
        if self.take("+") {
            return Ok(Condition::Type(Vec::new(), Vec::new()));
        }
        let path = self.path()?;
        if self.take("=") {
            return Ok(Condition::Same(path, self.path()?));
        }
        if path.len() == 1 && !self.is_at(":") {
            return Ok(Condition::Type(Vec::new(), path));
        }
        self.expect(":", CONSTRAINT_HINT)?;
        let types = if self.take("+") {
            Vec::new()
        } else {
            vec![self.name("a type", CONSTRAINT_HINT)?.symbol]
        };
        Ok(Condition::Type(path, types))
    }

    fn path(&mut self) -> Result<Vec<Symbol>> {
        let mut path = vec![self.name("a type or a path", CONSTRAINT_HINT)?.symbol];
        while self.take(".") {
            path.push(self.name("an attribute", CONSTRAINT_HINT)?.symbol);
        }
        Ok(path)
    }

    fn class(&mut self) -> Result<Class> {
        self.take("**");
        if self.is_at_any(CLASS_PARTS) && !self.is(self.ahead(1), "{") {
            return Err(self.expected("the name of a class", "as in `class Subject`"));
        }
        let name = self.name("the name of a class", "as in `class Subject`")?;
        let mut class = Class {
            name,
            parameters: Vec::new(),
            imports: Vec::new(),
            exports: Vec::new(),
            exports_all: false,
            declared: Vec::new(),
            body: Statement::All(Vec::new()),
        };
        if let Err(error) = self.parts_of_class(&mut class) {
            // The name is remembered, so that calls of this class give no further errors.
            self.report.unreadable_classes.push(name);
            return Err(error);
        }
        Ok(class)
    }

    fn parts_of_class(&mut self, class: &mut Class) -> Result<()> {
        if self.is_at("[") {
            class.parameters = self.list("]", |parser| {
                parser
                    .variable()
                    .ok_or_else(|| parser.expected("a parameter", "as in `class Leaf[?Cat]`"))
            })?;
        }
        while self.take("import") {
            while matches!(self.peek().kind, Kind::Name(_)) && !self.is_at_next_part() {
                class.imports.push(self.import()?);
            }
        }
        while self.take("export") {
            class.exports_all |= self.take("*");
            class.exports.extend(self.variables());
        }
        while self.take("declare") {
            class.declared.extend(self.variables());
        }
        if self.is_at("{") {
            class.body = self.block(Dimension::None)?;
        } else if !self.is_at_end() && !self.is_at_declaration() {
            let hint = if self.is_at(",") {
                "there are no commas between imports or variables"
            } else {
                "a class has `import`, `export` and `declare` in this order, and then `{ … }`"
            };
            return Err(self.expected("`{`", hint));
        }
        Ok(())
    }

    fn is_at_next_part(&self) -> bool {
        self.is_at_declaration() || self.is_at_any(CLASS_PARTS)
    }

    fn import(&mut self) -> Result<Import> {
        const HINT: &str = "as in `import Subject[] as [?S ?VP=?Head]`";
        let class = self.name("a class", HINT)?;
        let arguments = if self.is_at("[") { self.arguments()? } else { Vec::new() };
        let mut renaming = None;
        if self.take("as") {
            self.require("[", HINT)?;
            renaming = Some(self.bracketed("]", HINT, |parser| {
                let mut pairs = Vec::new();
                while let Some(old) = parser.variable() {
                    let new = if parser.take("=") { parser.variable() } else { Some(old) };
                    pairs.push((old, new.ok_or_else(|| parser.expected("a new name", HINT))?));
                    parser.take(",");
                }
                Ok(pairs)
            })?);
        }
        Ok(Import { class, arguments, renaming })
    }

    fn variables(&mut self) -> Vec<Word> {
        let mut variables = Vec::new();
        while !self.is_at_next_part()
            && let Some(variable) = self.variable()
        {
            variables.push(variable);
        }
        variables
    }

    /// A name, with or without `?` or `!`.
    pub(super) fn variable(&mut self) -> Option<Word> {
        let start = self.peek().at;
        let is_marked = self.is_at("?") || self.is_at("!");
        let Kind::Name(symbol) = self.ahead(usize::from(is_marked)).kind else { return None };
        if is_marked {
            self.advance();
        }
        self.advance();
        Some(Word { symbol, at: self.since(start) })
    }
}
