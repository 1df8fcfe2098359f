//! Axioms: `s`, `s[mode=ind|imp]`, and several of them between bars.

use std::sync::Arc;

use tulpe_features::{Symbol, Symbols};
use tulpe_grammar::draft::{Name, Term};
use tulpe_grammar::names::CAT;
use tulpe_grammar::{BareLeaves, GrammarBuilder, similar};
use tulpe_source::{Result, Source};

use super::terms::AFTER_VALUE;
use super::{Reader, VERSION};
use crate::Log;

/// Reads the alternatives of an axiom that is given apart from the grammar that has `symbols`.
pub fn read_axiom(text: &str, symbols: &Symbols) -> std::result::Result<Vec<Term>, String> {
    let source = Source { name: Arc::from(""), text: text.into(), warning: None };
    let builder = &mut GrammarBuilder::new(BareLeaves::Empty, false);
    let log = &mut Log::default();
    let mut reader = Reader { version: VERSION, ..Reader::new(&source, builder, log) };
    let mut alternatives = reader.alternatives().map_err(|error| error.message)?;
    if reader.scanner.has_more() {
        return Err(reader.scanner.expected("`|` or the end").message);
    }
    for alternative in &mut alternatives {
        translate(alternative, builder.symbols(), symbols)?;
    }
    Ok(alternatives)
}

/// Gives each feature and atom the grammar's symbol. One that the grammar lacks is surely a slip.
fn translate(term: &mut Term, own: &Symbols, grammar: &Symbols) -> std::result::Result<(), String> {
    let rename = |name: &mut Name| {
        if name.symbol == Symbol::TYPE {
            return Ok(());
        }
        let text = &own[*name];
        name.symbol = grammar.get(text).ok_or_else(|| {
            let known = (0..grammar.count()).map(|index| &grammar[Symbol::at(index)]);
            match similar(text, known).first() {
                Some(near) => format!("the grammar has no `{text}`; did you mean `{near}`?"),
                None => format!("the grammar has no `{text}`"),
            }
        })?;
        Ok(())
    };
    match term {
        Term::Variable(_) => Ok(()),
        Term::Atom(atom) => rename(atom),
        Term::Choice(_, atoms) | Term::Type(atoms) => atoms.iter_mut().try_for_each(rename),
        Term::Record(_, features) => {
            for (name, value) in features {
                rename(name)?;
                translate(value, own, grammar)?;
            }
            Ok(())
        }
    }
}

impl Reader<'_> {
    /// Reads what follows `axiom`.
    pub(super) fn axiom(&mut self) -> Result<()> {
        let start = self.position()?;
        for alternative in self.alternatives()? {
            self.builder.add_axiom(alternative, &self.scanner.origin(start))?;
        }
        Ok(())
    }

    fn alternatives(&mut self) -> Result<Vec<Term>> {
        let mut alternatives = Vec::new();
        loop {
            let mut features = Vec::new();
            if !self.keyword("_")? {
                let category = self.symbol(AFTER_VALUE, "a category")?;
                features.push((Name::new(CAT, category.span), Term::Atom(category)));
            }
            if self.is_next("[")? {
                features.extend(self.structure()?.1);
            }
            alternatives.push(Term::Record(None, features));
            if !self.take("|")? {
                return Ok(alternatives);
            }
        }
    }
}
