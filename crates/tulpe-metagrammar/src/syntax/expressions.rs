//! Values: constants, variables, structures, frames, calls and their exports.

use tulpe_source::Result;

use super::ast::{Expression, Frame, Word};
use super::cursor::Parser;
use super::lexer::Kind;
use super::statements::Dimension;
use crate::reserved;

const VALUE_HINT: &str =
    "a value is `sg`, `3`, `+`, `\"word\"`, `?X`, `[f=v]`, `@{sg, pl}` or `{sg|pl}`";

impl Parser<'_> {
    /// Reads a value. Square brackets are a frame in `<frame>`, and a feature structure elsewhere.
    pub(super) fn expression(&mut self, dimension: Dimension) -> Result<Expression> {
        let start = self.peek().at;
        if let Some(constant) = self.literal() {
            return Ok(Expression::Constant(constant));
        }
        match self.peek().kind {
            Kind::Sign("[") if dimension == Dimension::Frame => self.frame(None),
            Kind::Sign("[") => self.structure(),
            Kind::Sign("@") => {
                self.advance();
                self.require("{", VALUE_HINT)?;
                let members = self.list("}", |parser| parser.constant(VALUE_HINT))?;
                Ok(Expression::Set(members, self.since(start)))
            }
            Kind::Sign(open @ ("{" | "(")) => {
                let close = if open == "{" { "}" } else { ")" };
                let hint = "alternatives are `{sg|pl}`, and a set that stays open is `@{sg, pl}`";
                let alternatives = self.bracketed(close, hint, |parser| {
                    let mut alternatives = vec![parser.expression(dimension)?];
                    while parser.take("|") {
                        alternatives.push(parser.expression(dimension)?);
                    }
                    Ok(alternatives)
                })?;
                Ok(Expression::Alternatives(alternatives, self.since(start)))
            }
            _ => {
                let named = self.dotted_name()?;
                if !self.is_at("[") {
                    return Ok(named);
                }
                if dimension == Dimension::Frame {
                    return self.frame(Some(named));
                }
                let Expression::Name(class) = named else { return Ok(named) };
                let call = Expression::Call(class, self.arguments()?);
                self.dots(call)
            }
        }
    }

    /// `X`, `?X` or `I.X`
    pub(super) fn dotted_name(&mut self) -> Result<Expression> {
        let is_marked = self.is_at("?") || self.is_at("!");
        if !is_marked && self.is_at_declaration() && self.peek().at.span.column == 1 {
            return Err(self.expected("a value", VALUE_HINT));
        }
        let word = self.variable().ok_or_else(|| self.expected("a value", VALUE_HINT))?;
        self.dots(if is_marked { Expression::Variable(word) } else { Expression::Name(word) })
    }

    /// Reads each `.Name` that follows `base`.
    fn dots(&mut self, base: Expression) -> Result<Expression> {
        if !self.is_at(".") {
            return Ok(base);
        }
        let dot = self.advance();
        let name = self.variable().ok_or_else(|| self.expected("a name", "as in `I.Root`"))?;
        self.nested(dot, |parser| parser.dots(Expression::Dot(Box::new(base), name)))
    }

    pub(super) fn arguments(&mut self) -> Result<Vec<Expression>> {
        self.list("]", |parser| parser.expression(Dimension::None))
    }

    /// `[f=v, g=w]`
    pub(super) fn structure(&mut self) -> Result<Expression> {
        const HINT: &str =
            "`@{nom, acc}` is either value in one entry, and `{nom|acc}` gives an entry for each";
        let features = self.list("]", |parser| {
            let feature = parser.feature()?;
            if parser.is_at("|") {
                return Err(parser.expected("`,` or `]`", HINT));
            }
            Ok(feature)
        })?;
        Ok(Expression::Structure(features))
    }

    pub(super) fn feature(&mut self) -> Result<(Word, Expression)> {
        const HINT: &str = "a structure is `[num=sg, agr=[pers=3]]`";
        let name = self.attribute("a feature", HINT)?;
        self.expect("=", HINT)?;
        Ok((name, self.expression(Dimension::None)?))
    }

    fn attribute(&mut self, what: &str, hint: &str) -> Result<Word> {
        match self.peek().kind {
            Kind::Integer(_) => self.constant(hint),
            _ => self.name(what, hint),
        }
    }

    /// `(color=red, extracted)`
    pub(super) fn properties(&mut self) -> Result<Expression> {
        let properties = self.list(")", |parser| {
            let name = parser.name("a property", "as in `(mark=subst, color=red)`")?;
            if parser.take("=") {
                return Ok((name, parser.expression(Dimension::None)?));
            }
            let abbreviation =
                parser.abbreviations.iter().find(|(short, ..)| *short == name.symbol);
            let (property, value) = match abbreviation {
                Some((_, property, value)) => (property.symbol, value.symbol),
                None => (name.symbol, reserved::PLUS),
            };
            Ok((
                Word { symbol: property, ..name },
                Expression::Constant(Word { symbol: value, ..name }),
            ))
        })?;
        Ok(Expression::Structure(properties))
    }

    /// `[motion & act, goal: ?G[thing]]`
    fn frame(&mut self, variable: Option<Expression>) -> Result<Expression> {
        const HINT: &str = "a frame is `?E[motion, goal: ?G[place]]`";
        let mut frame =
            Frame { variable, types: Vec::new(), attributes: Vec::new(), at: self.peek().at };
        self.bracketed("]", HINT, |parser| {
            while !parser.is_at("]") {
                if parser.is(parser.ahead(1), ":") {
                    let name = parser.attribute("an attribute", HINT)?;
                    parser.advance();
                    frame.attributes.push((name, parser.expression(Dimension::Frame)?));
                } else if let Some(constant) = parser.literal() {
                    frame.types.push(Expression::Constant(constant));
                } else if matches!(parser.peek().kind, Kind::Name(_) | Kind::Sign("?" | "!")) {
                    frame.types.push(parser.dotted_name()?);
                } else {
                    return Err(parser.expected("a type, an attribute or `]`", HINT));
                }
                if !parser.take(",") {
                    parser.take("&");
                }
            }
            Ok(())
        })?;
        Ok(Expression::Frame(Box::new(frame)))
    }
}
