//! Multiple adjunction (Gardent and Narayan 2015): a site takes a stack of trees, built from the
//! innermost outwards. A predicate's name says whether the one scopal tree has been used.

use tulpe_grammar::Site;
use tulpe_rcg::Predicate;

use crate::conversion::{Layer, Meaning, Opening};
use crate::{Conversion, EdgeOperation, shapes};

/// Adds the rules by which `whole` derives each stack once, and returns where single trees go.
pub(crate) fn add_rules(
    conversion: &mut Conversion<'_>,
    whole: Predicate,
    site: Site,
) -> Vec<Opening> {
    let layers = [
        Layer::Inner { has_scopal: false },
        Layer::Inner { has_scopal: true },
        Layer::Outer { is_scopal: false },
        Layer::Outer { is_scopal: true },
    ];
    let openings = layers.map(|layer| {
        let predicate = conversion.rcg.add_predicate(2);
        conversion.meanings.push((predicate, Meaning::Stack(site, layer)));
        Opening { predicate, site, layer }
    });
    let [without, with, other, scopal] = openings.map(|opening| opening.predicate);
    for (stack, inside, around) in
        [(without, without, other), (with, without, scopal), (with, with, other)]
    {
        conversion.add_binary(stack, shapes::AROUND_FOOT, [inside, around], EdgeOperation::Stack);
    }
    for stack in [without, with] {
        conversion.add_unary(whole, stack, EdgeOperation::Fill);
    }
    openings.into()
}
