//! The `.gram` file, which lists the other files and has the start condition.

use std::path::Path;

use tulpe_source::{Result, Source, Span};

use super::lisp::{self, Form, property};

/// The files of a grammar, each with its path from the folder of the listing.
#[derive(Default)]
pub(super) struct Listing {
    /// Trees that the lexicon selects one by one.
    pub(super) trees: Vec<Listed>,
    /// Each of these is a family, which is named as its file is.
    pub(super) families: Vec<Listed>,
    pub(super) lexicon: Vec<Listed>,
    pub(super) defaults: Vec<Listed>,
    pub(super) morphology: Vec<Listed>,
    pub(super) templates: Vec<Listed>,
    pub(super) examples: Vec<Listed>,
    /// The equations of the start condition, and where they begin.
    pub(super) start: Option<(String, Span)>,
}

pub(super) struct Listed {
    name: String,
    pub(super) path: String,
    pub(super) span: Span,
}

impl Listed {
    /// The family that the file holds. An underscore only keeps its name apart from one that differs
    /// in case.
    pub(super) fn family(&self) -> String {
        self.name.replace('_', "")
    }
}

impl Listing {
    pub(super) fn read(source: &Source) -> Result<Self> {
        let forms = lisp::read(source)?;
        let mut lists = forms.iter().filter_map(Form::list);
        let Some(sections) =
            lists.find(|items| items.first().is_some_and(|head| head.is("defgrammar")))
        else {
            return Err(Span::START.error(&source.name, "expected `(defgrammar …)`"));
        };
        let mut listing = Self::default();
        for section in sections.iter().skip(2) {
            let Some(items @ [keyword, ..]) = section.list() else {
                return Err(section
                    .span
                    .error(&source.name, "expected a list such as `(:tree-files …)`"));
            };
            if let Some(start) = property(items, ":start-feature") {
                let text = start
                    .text()
                    .ok_or_else(|| start.span.error(&source.name, "expected a string"))?;
                listing.start = Some((text.to_owned(), start.span.after("\"")));
            }
            let kinds = [
                (":tree-files", &mut listing.trees),
                (":family-files", &mut listing.families),
                (":lexicon-files", &mut listing.lexicon),
                (":syntax-default", &mut listing.defaults),
                (":morphology-files", &mut listing.morphology),
                (":templates-files", &mut listing.templates),
                (":example-files", &mut listing.examples),
            ];
            match kinds.into_iter().find(|(known, _)| keyword.is(known)) {
                Some((_, listed)) => listed.extend(files(items)),
                None if keyword.is(":default-pathname") || keyword.is(":corpus-data-files") => {}
                None => {
                    let cause = "this is no section of an XTAG grammar, such as `:tree-files`";
                    return Err(keyword.span.error(&source.name, cause));
                }
            }
        }
        if listing.trees.is_empty() && listing.families.is_empty() {
            return Err(sections[0]
                .span
                .error(&source.name, "this grammar lists no files of trees"));
        }
        Ok(listing)
    }
}

/// Reads `"name" "name" (:default-pathname FOLDER :type "ending")`.
fn files(section: &[Form<'_>]) -> Vec<Listed> {
    let options = section.iter().find_map(Form::list).unwrap_or_default();
    // The folder is Lisp code that appends a string to where the grammar was once installed.
    let folder = property(options, ":default-pathname").and_then(|code| match code.list() {
        Some(items) => items.iter().rev().find_map(Form::text),
        None => code.text(),
    });
    let ending = match property(options, ":type").and_then(Form::text) {
        // XTAG's installer builds each database from the text file of that name.
        Some("db") => ".flat".to_owned(),
        Some(ending) => format!(".{ending}"),
        None => String::new(),
    };
    let listed = |form: &Form<'_>| {
        let name = form.text()?;
        let path = Path::new(folder.unwrap_or_default()).join(format!("{name}{ending}"));
        Some(Listed { name: name.to_owned(), path: path.display().to_string(), span: form.span })
    };
    section.iter().filter_map(listed).collect()
}
