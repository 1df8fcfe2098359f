//! Sites that take several trees.
//!
//! With multiple adjunction (Gardent and Narayan 2015) a site takes a stack of trees, built from the
//! innermost outwards. A predicate's name says whether the one scopal tree has been used. Sister
//! trees stand in a row, which is built from left to right.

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
        let predicate = conversion.add_predicate(2, Meaning::Stack(site, layer));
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

/// Adds the rules by which `whole` derives one sister tree or more, and returns where single trees go.
///
/// `whole` does not call itself, as an exported RCG lets it be empty too.
pub(crate) fn add_sisters(
    conversion: &mut Conversion<'_>,
    whole: Predicate,
    site: Site,
) -> Opening {
    let [single, several] = [Layer::Single, Layer::Several]
        .map(|layer| conversion.add_predicate(1, Meaning::Stack(site, layer)));
    for row in [single, several] {
        conversion.add_binary(several, shapes::AFTER, [row, single], EdgeOperation::Sisters);
        conversion.add_unary(whole, row, EdgeOperation::Fill);
    }
    Opening { predicate: single, site, layer: Layer::Single }
}
