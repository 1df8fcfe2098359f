//! The elements of XMG's XML that are the same for a draft and for a compiled entry.

use std::io;

use tulpe_features::{Condition, Symbol};

use crate::xml_writer::XmlWriter;

/// The text of each symbol.
type Text<'a, 'b> = &'b dyn Fn(Symbol) -> &'a str;

impl XmlWriter<'_> {
    pub(crate) fn atom(&mut self, atom: &str) -> io::Result<()> {
        self.empty("sym", &[("value", atom)])
    }

    pub(crate) fn variable(&mut self, name: &str) -> io::Result<()> {
        self.empty("sym", &[("varname", name)])
    }

    /// A type, as the list of its elementary types.
    pub(crate) fn conjunction(&mut self, types: &[Symbol], text: Text<'_, '_>) -> io::Result<()> {
        self.values("ctype", "type", types.iter().map(|&symbol| text(symbol)))
    }

    pub(crate) fn path(&mut self, path: &[Symbol], text: Text<'_, '_>) -> io::Result<()> {
        self.values("path", "attr", path.iter().map(|&symbol| text(symbol)))
    }

    pub(crate) fn rule(
        &mut self,
        when: &[Condition],
        then: &Condition,
        text: Text<'_, '_>,
    ) -> io::Result<()> {
        self.element("type_constraint", &[("type", "implies")], |xml| {
            xml.element("antecedent", &[], |xml| {
                when.iter().try_for_each(|part| xml.condition(part, text))
            })?;
            xml.element("consequent", &[], |xml| xml.condition(then, text))
        })
    }

    fn condition(&mut self, condition: &Condition, text: Text<'_, '_>) -> io::Result<()> {
        match condition {
            Condition::Type(path, types) if path.is_empty() => {
                self.element("type_constraint", &[], |xml| xml.conjunction(types, text))
            }
            Condition::Type(path, types) => self.element("attr_type", &[], |xml| {
                xml.path(path, text)?;
                // XMG writes a variable for any type.
                if types.is_empty() {
                    xml.values("ctype", "type", ["@0"])
                } else {
                    xml.conjunction(types, text)
                }
            }),
            Condition::Same(first, second) => self.element("path_identity", &[], |xml| {
                xml.path(first, text)?;
                xml.path(second, text)
            }),
            Condition::Never => {
                self.element("type_constraint", &[], |xml| xml.values("ctype", "type", ["false"]))
            }
        }
    }

    fn values<'a>(
        &mut self,
        list: &'static str,
        item: &'static str,
        values: impl IntoIterator<Item = &'a str>,
    ) -> io::Result<()> {
        self.element(list, &[], |xml| {
            values.into_iter().try_for_each(|value| xml.empty(item, &[("val", value)]))
        })
    }
}
