//! Filling the table from the words up. Only true items are ever made.

use tulpe_forest::{Budget, Limit, Meter, Node};

use super::partners::{self, Completer};
use super::table::{Item, Table};
use crate::{ParseForest, Token};

pub(crate) fn parse<const N: usize>(
    partners: &mut impl Completer<N>,
    input: &[Token],
    goal: Item<N>,
    budget: &Budget,
) -> Result<Option<ParseForest>, Limit> {
    let mut table = Table::default();
    for (production, start) in partners.leaves(input) {
        let (item, edge) = partners::leaf(partners.form(), production, start);
        table.add_edge(item, edge);
    }
    let mut meter = Meter::new(budget);
    let mut next = 0;
    while let Some(&item) = table.items.get(next) {
        let work =
            partners.complete(item, Node::at(next), |_, _, head, edge| table.add_edge(head, edge));
        // Finishing the forest copies its edges.
        meter.tick(1 + work, || table.bytes() + table.edges.bytes() / 2 + partners.bytes())?;
        next += 1;
    }
    partners.forget_items();
    let Some(root) = table.find(goal) else { return Ok(None) };
    let (items, edges) = table.into_parts();
    let (forest, old_numbers) = edges.finish(root);
    Ok(Some(ParseForest::new(
        forest,
        partners.form(),
        old_numbers.iter().map(|old| &items[old.index()]),
    )))
}
