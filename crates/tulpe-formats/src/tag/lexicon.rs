//! Words and lemmas.

use tulpe_grammar::Side;
use tulpe_grammar::draft::{Anchoring, Equation, Form, Lemma, Name, Term, Trees};
use tulpe_grammar::names::ANCHOR;
use tulpe_source::{Result, Span};

use super::{AFTER_NAME, Reader};

impl Reader<'_> {
    /// Reads `FORM, FORM: SELECTION | SELECTION` after `word`. Each form is a lemma of its own.
    pub(super) fn word(&mut self) -> Result<()> {
        let forms = self.forms()?;
        let lemmas: Vec<_> =
            forms.iter().map(|form| (self.builder.private_lemma(form.symbol), form.span)).collect();
        self.expect(":")?;
        self.selections(&lemmas)?;
        for (name, (lemma, lemma_span)) in forms.into_iter().zip(lemmas) {
            let origin = self.origin(name);
            let form = Form { word: name.symbol, lemma, lemma_span, features: Term::EMPTY, origin };
            self.log.add_form(form, self.builder);
        }
        Ok(())
    }

    /// Reads word forms with commas between them. In a lemma, a comma may also end the statement.
    fn forms(&mut self) -> Result<Vec<Name>> {
        let mut forms = vec![self.name("the word")?];
        while self.take(",")? && !self.is_next("}")? && !self.is_at_keyword("word")? {
            forms.push(self.name("a further word")?);
        }
        Ok(forms)
    }

    /// Reads `NAME (CATEGORY): SELECTION | SELECTION { word FORM: […] … }` after `lemma`.
    pub(super) fn lemma(&mut self) -> Result<()> {
        let Name { symbol: name, span: lemma_span } = self.name("the lemma")?;
        let mut lemma = self.builder.private_lemma(name);
        if self.take("(")? {
            lemma = Lemma::shared(name, Some(self.name("the lemma's category")?.symbol));
            self.expect(")")?;
        }
        if self.take(":")? {
            self.selections(&[(lemma, lemma_span)])?;
        }
        if !self.is_next("{")? {
            return Ok(());
        }
        self.list("{", "}", |reader| {
            if !reader.keyword("word")? {
                return Err(reader.scanner.expected("`word` or `}`"));
            }
            let forms = reader.forms()?;
            let features = if reader.take(":")? || reader.is_next("[")? {
                reader.record()?
            } else {
                Term::EMPTY
            };
            for name in forms {
                let (features, origin) = (features.clone(), reader.origin(name));
                let form = Form { word: name.symbol, lemma, lemma_span, features, origin };
                reader.log.add_form(form, reader.builder);
            }
            Ok(())
        })
    }

    /// Reads `(CATEGORY): SELECTION | SELECTION` after `default`.
    pub(super) fn default(&mut self) -> Result<()> {
        self.expect("(")?;
        let category = self.name("a category")?;
        self.expect(")")?;
        self.expect(":")?;
        self.selections(&[(Lemma::default_of(category.symbol), category.span)])
    }

    /// Reads the selections of some lemmas, each of which comes with the place of its name.
    fn selections(&mut self, lemmas: &[(Lemma, Span)]) -> Result<()> {
        let Some((&(last, last_span), others)) = lemmas.split_last() else { return Ok(()) };
        loop {
            let anchoring = self.selection(last, last_span)?;
            for &(lemma, lemma_span) in others {
                let copy = Anchoring { lemma, lemma_span, ..anchoring.clone() };
                self.log.add_anchoring(copy, self.builder);
            }
            self.log.add_anchoring(anchoring, self.builder);
            if !self.take("|")? {
                return Ok(());
            }
        }
    }

    /// Reads a tree or `<family>`, features for the anchor, and then any constraints.
    fn selection(&mut self, lemma: Lemma, lemma_span: Span) -> Result<Anchoring> {
        let (name, trees) = if self.take("<")? {
            let family = self.name("a family")?;
            self.expect(">")?;
            (family, Trees::Family(family.symbol))
        } else {
            let tree = self.name("a tree or a <family>")?;
            (tree, Trees::Named(tree.symbol))
        };
        let mut anchoring = Anchoring::new(lemma, lemma_span, trees, self.origin(name));
        if self.is_next("[")? {
            let anchor = Name::new(ANCHOR, self.position()?);
            anchoring.equations.push((anchor, Side::Bottom, self.record()?));
        }
        loop {
            if self.keyword("filter")? {
                anchoring.filters.push(self.record()?);
            } else if self.keyword("meaning")? {
                let class = if self.is_next("[")? {
                    None
                } else {
                    Some(self.name("a semantic class or `[`")?)
                };
                let arguments = if self.is_next("[")? { self.record()? } else { Term::EMPTY };
                anchoring.classes.push((class, arguments));
            } else if let Some(equation) = self.equation()? {
                anchoring.equations.push(equation);
            } else if self.keyword("weight")? {
                anchoring.weight = self.weight()?;
            } else if self.keyword("where")? {
                self.list("{", "}", |reader| {
                    let equation = reader.equation()?;
                    let missing = || reader.scanner.expected("`top`, `bottom` or `}`");
                    anchoring.joint.push(equation.ok_or_else(missing)?);
                    Ok(())
                })?;
            } else if self.keyword("coanchor")? {
                let node = self.name("a node's name")?;
                self.list("{", "}", |reader| {
                    let word = reader.symbol(AFTER_NAME, "a word or `}`")?;
                    anchoring.coanchors.push((node, word.symbol));
                    Ok(())
                })?;
            } else {
                return Ok(anchoring);
            }
        }
    }

    /// Reads `top NODE […]` or `bottom NODE […]`, if one is next.
    fn equation(&mut self) -> Result<Option<Equation>> {
        for (keyword, side) in [("top", Side::Top), ("bottom", Side::Bottom)] {
            if self.keyword(keyword)? {
                return Ok(Some((self.name("a node's name")?, side, self.record()?)));
            }
        }
        Ok(None)
    }
}
