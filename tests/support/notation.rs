//! A short way to write test grammars.

use std::iter::Peekable;

use crate::model::{Features, Grammar, Node, Set, Tree, Value, Word};

/// Reads statements like these:
///
/// ```text
/// tree sleep s{ np!^[num=?N] w+[num=?N] } interface [rel=?R] literal [l=?L p=?R a=x] ;
/// tree head s{ w+ } with argument s{ np! s* } ;
/// word sleeps sleep [num=sg|du] filter [rel=sleep] top Subject [case=nom] coanchor P up down ;
/// ```
///
/// A node is a category (`_` for none), a mark (`!` substitution, `*` foot, `+` anchor,
/// `&` coanchor, `$` terminal, `~` no adjunction), `#name`, `[plain]`, `^[top]`, `.[bottom]` and
/// `{ children }`.
pub fn grammar(text: &str) -> Grammar {
    let spaced: String = text
        .chars()
        .map(|c| if "{}[]=;!*+&$~#^.".contains(c) { format!(" {c} ") } else { c.into() })
        .collect();
    let (mut reader, mut grammar) =
        (Reader(spaced.split_whitespace().peekable()), Grammar::default());
    while let Some(keyword) = reader.0.next() {
        match keyword {
            "tree" => grammar.sets.push(Set { trees: vec![reader.tree()] }),
            "with" => grammar.sets.last_mut().unwrap().trees.push(reader.tree()),
            "word" => grammar.lexicon.push(reader.word()),
            ";" => {}
            _ => panic!("unexpected `{keyword}`"),
        }
    }
    grammar
}

struct Reader<'a>(Peekable<std::str::SplitWhitespace<'a>>);

impl Reader<'_> {
    fn next(&mut self) -> String {
        self.0.next().unwrap().to_owned()
    }

    fn take(&mut self, token: &str) -> bool {
        self.0.next_if_eq(&token).is_some()
    }

    fn tree(&mut self) -> Tree {
        let (name, root) = (self.next(), self.node());
        let interface = self.features_after("interface");
        let mut semantics = Vec::new();
        while self.take("literal") {
            semantics.push(self.features().into_iter().map(|(_, value)| value).collect());
        }
        Tree { name, root, interface, semantics }
    }

    fn node(&mut self) -> Node {
        let category = self.value();
        let marks = [
            ("!", "subst"),
            ("*", "foot"),
            ("+", "anchor"),
            ("&", "coanchor"),
            ("$", "lex"),
            ("~", "nadj"),
        ];
        let kind =
            marks.into_iter().find(|(mark, _)| self.take(mark)).map_or("std", |(_, kind)| kind);
        let name = self.take("#").then(|| self.next());
        let mut plain = self.features();
        plain.extend((category != Value::Atom("_".into())).then(|| ("cat".to_owned(), category)));
        let (top, bottom) = (self.features_after("^"), self.features_after("."));
        let mut children = Vec::new();
        if self.take("{") {
            while !self.take("}") {
                children.push(self.node());
            }
        }
        Node { kind, name, plain, top, bottom, children }
    }

    fn word(&mut self) -> Word {
        let mut word = Word {
            form: self.next(),
            family: self.next(),
            inflection: self.features(),
            ..Word::default()
        };
        word.filter = self.features_after("filter");
        while let Some(side) = self.0.next_if(|token| ["top", "bot"].contains(token)) {
            word.equations.push((self.next(), side.to_owned(), self.features()));
        }
        while self.take("coanchor") {
            let node = self.next();
            let words =
                std::iter::from_fn(|| self.0.next_if(|token| ![";", "coanchor"].contains(token)));
            word.coanchors.push((node, words.map(str::to_owned).collect()));
        }
        word
    }

    fn features_after(&mut self, token: &str) -> Features {
        if self.take(token) { self.features() } else { Features::new() }
    }

    fn features(&mut self) -> Features {
        let mut features = Features::new();
        if self.take("[") {
            while !self.take("]") {
                let name = self.next();
                assert!(self.take("="), "`{name}` needs a value");
                features.push((name, self.value()));
            }
        }
        features
    }

    fn value(&mut self) -> Value {
        if self.0.peek() == Some(&"[") {
            return Value::Record(self.features());
        }
        match self.next() {
            name if name.starts_with('?') => Value::Variable(name),
            atoms if atoms.contains('|') => {
                Value::Choice(atoms.split('|').map(str::to_owned).collect())
            }
            atom => Value::Atom(atom),
        }
    }
}
