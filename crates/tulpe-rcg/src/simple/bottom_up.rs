//! Filling the table from the words up. Only true items are ever made.

use tulpe_forest::{Budget, Limit, Meter, Node};

use super::normal_form::NormalForm;
use super::partners::{self, Partners, Uses};
use super::table::{Item, Table};
use crate::{ParseForest, Token};

pub(crate) fn parse<const N: usize>(
    form: &NormalForm,
    uses: &Uses,
    input: &[Token],
    goal: Item<N>,
    budget: Budget,
) -> Result<Option<ParseForest>, Limit> {
    let mut table = Table::default();
    for (production, start) in uses.leaves(input) {
        let (item, edge) = partners::leaf(form, production, start);
        table.add_edge(item, edge);
    }
    let mut partners = Partners::new(uses, form);
    let mut meter = Meter::new(budget);
    let mut next = 0;
    while let Some(&item) = table.items.get(next) {
        let work =
            partners.complete(item, Node::at(next), |_, head, edge| table.add_edge(head, edge));
        // Finishing the forest copies its edges.
        meter.tick(1 + work, || table.bytes() + table.edges.bytes() / 2 + partners.bytes())?;
        next += 1;
    }
    drop(partners);
    let Some(root) = table.find(goal) else { return Ok(None) };
    let (items, edges) = table.into_parts();
    let (forest, old_numbers) = edges.finish(root);
    Ok(Some(ParseForest::new(forest, form, old_numbers.iter().map(|old| &items[old.index()]))))
}
