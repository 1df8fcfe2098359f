//! Frames and their types.

use std::io;

use tulpe_features::{Rule, Symbol, Types};
use tulpe_grammar::Statement;
use tulpe_grammar::draft::{Entry, Term};

use super::Writer;

impl Writer<'_> {
    pub(super) fn frame_class(&mut self, entry: &Entry) -> io::Result<()> {
        let symbols = self.symbols;
        self.within("entry", &[Some(("name", &symbols[entry.name]))], |writer| {
            writer.xml.text("family", &symbols[entry.family.unwrap_or(entry.name)])?;
            writer.xml.empty("trace", &[])?;
            writer.frame(entry)?;
            writer.xml.empty("tree", &[])?;
            writer.interface(entry)
        })
    }

    pub(super) fn frame(&mut self, entry: &Entry) -> io::Result<()> {
        let symbols = self.symbols;
        self.within("frame", &[], |writer| {
            for statement in &entry.frame {
                match statement {
                    Statement::Literal {
                        negated: false,
                        label: None,
                        predicate: Term::Atom(name),
                        arguments,
                    } => writer.relation(&symbols[*name], arguments)?,
                    other => writer.statement(other)?,
                }
            }
            Ok(())
        })
    }

    fn relation(&mut self, name: &str, arguments: &[Term]) -> io::Result<()> {
        self.xml.open("relation", &[("name", name)])?;
        for argument in arguments {
            self.term(argument)?;
        }
        self.xml.close()
    }

    pub(super) fn types(&mut self, types: &Types) -> io::Result<()> {
        if types.is_empty() {
            return Ok(());
        }
        let symbols = self.symbols;
        let text = |symbol: Symbol| &symbols[symbol];
        self.xml.open("hierarchy", &[])?;
        for listed in types.listed() {
            self.within("entry", &[], |writer| {
                writer.xml.conjunction(listed, &text)?;
                writer.xml.empty("constraints", &[])
            })?;
        }
        self.xml.close()?;
        self.xml.open("type_constraints", &[])?;
        for Rule { when, then } in types.rules() {
            self.xml.rule(when, then, &text)?;
        }
        self.xml.close()
    }
}
