//! Finding the files that a listing names.

use tulpe_grammar::GrammarBuilder;
use tulpe_source::{Input, Result, Source, Span};

use super::heads::Inventory;
use super::listing::{Listed, Listing};
use super::trees;
use crate::Log;

pub(super) struct Files<'a> {
    pub(super) open: &'a dyn Fn(&str) -> Result<Input>,
    pub(super) listing: &'a Source,
    pub(super) log: &'a mut Log,
}

impl Files<'_> {
    /// The trees of all files. A faulty file costs only itself.
    pub(super) fn trees(&mut self, listing: &Listing, builder: &mut GrammarBuilder) -> Inventory {
        let mut inventory = Inventory::default();
        let lone = listing.trees.iter().map(|listed| (listed, None));
        let families = listing.families.iter().map(|listed| (listed, Some(listed.family())));
        for (listed, family) in lone.chain(families) {
            let path = match family {
                Some(_) => self.family_path(listed, &listing.families),
                None => listed.path.clone(),
            };
            let family = family.map(|family| builder.intern(&family));
            match self
                .one(&path, listed.span)
                .and_then(|source| trees::read(&source, family, builder))
            {
                Ok(trees) => {
                    for tree in trees {
                        inventory.add(tree);
                    }
                }
                Err(error) => self.log.diagnostics.push(error),
            }
        }
        inventory
    }

    /// Copies of the release have mixed up the files of families whose names differ only in case. The
    /// right one begins with the tree that the family is named after.
    fn family_path(&self, listed: &Listed, all: &[Listed]) -> String {
        let family = listed.family();
        let namesakes: Vec<_> =
            all.iter().filter(|other| other.family().eq_ignore_ascii_case(&family)).collect();
        if namesakes.len() == 1 {
            return listed.path.clone();
        }
        let opening = format!("(\"\u{2}{}\"", family.strip_prefix('T').unwrap_or(&family));
        let begins_right = |path: &String| {
            (self.open)(path)
                .and_then(|mut input| input.peek_text())
                .is_ok_and(|start| start.starts_with(&opening))
        };
        let mut paths =
            namesakes.iter().flat_map(|other| [other.path.clone(), other.path.replace('_', "")]);
        paths.find(begins_right).unwrap_or_else(|| listed.path.clone())
    }

    pub(super) fn one(&mut self, path: &str, span: Span) -> Result<Source> {
        let input = (self.open)(path).map_err(|error| {
            span.error(&self.listing.name, format!("{}: {}", error.file, error.message))
        })?;
        self.log.source(input)
    }

    pub(super) fn all(&mut self, listed: &[Listed]) -> Result<Vec<Source>> {
        listed.iter().map(|listed| self.one(&listed.path, listed.span)).collect()
    }

    pub(super) fn optional(&mut self, path: &str) -> Result<Option<Source>> {
        (self.open)(path).ok().map(|input| self.log.source(input)).transpose()
    }
}
