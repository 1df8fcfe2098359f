//! Frames and their types.

use std::io;

use tulpe_features::{Condition, Rule, Symbol, Types};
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
        self.xml.open("hierarchy", &[])?;
        for listed in types.listed() {
            self.within("entry", &[], |writer| {
                writer.values("ctype", "type", listed)?;
                writer.xml.empty("constraints", &[])
            })?;
        }
        self.xml.close()?;
        self.xml.open("type_constraints", &[])?;
        for Rule { when, then } in types.rules() {
            self.within("type_constraint", &[], |writer| {
                writer.within("antecedent", &[], |writer| {
                    for condition in when {
                        writer.condition(condition)?;
                    }
                    Ok(())
                })?;
                writer.within("consequent", &[], |writer| writer.condition(then))
            })?;
        }
        self.xml.close()
    }

    fn condition(&mut self, condition: &Condition) -> io::Result<()> {
        match condition {
            Condition::Type(path, types) if path.is_empty() => {
                self.within("type_constraint", &[], |writer| writer.values("ctype", "type", types))
            }
            Condition::Type(path, types) => self.within("attr_type", &[], |writer| {
                writer.values("path", "attr", path)?;
                writer.values("ctype", "type", types)
            }),
            Condition::Same(first, second) => self.within("path_identity", &[], |writer| {
                writer.values("path", "attr", first)?;
                writer.values("path", "attr", second)
            }),
            Condition::Never => self.xml.element("type_constraint", &[], |xml| {
                xml.element("ctype", &[], |xml| xml.empty("type", &[("val", "false")]))
            }),
        }
    }

    pub(super) fn values(
        &mut self,
        list: &'static str,
        item: &'static str,
        values: &[Symbol],
    ) -> io::Result<()> {
        self.xml.open(list, &[])?;
        for &value in values {
            self.xml.empty(item, &[("val", &self.symbols[value])])?;
        }
        self.xml.close()
    }
}
