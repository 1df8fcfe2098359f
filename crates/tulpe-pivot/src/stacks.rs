//! Multiple adjunction (Gardent and Narayan 2015): a site takes a stack of trees, built from the
//! innermost outwards. A predicate's name says whether the one scopal tree has been used.

use tulpe_grammar::{AdjunctionClass, Site};
use tulpe_rcg::Predicate;

use crate::conversion::{Meaning, Opening};
use crate::{Conversion, Operation};

/// Which of the trees at a site a predicate stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layer {
    /// The one tree that a site takes where there are no stacks.
    Only,
    /// The innermost trees, with or without the scopal one.
    Inner { has_scopal: bool },
    /// One tree around others.
    Outer { is_scopal: bool },
}

impl Layer {
    /// The foot of an outer tree meets the tree inside it, and not the site.
    pub(crate) fn takes(self, class: AdjunctionClass, fits_bottom: bool) -> bool {
        match self {
            Self::Only => fits_bottom,
            Self::Inner { has_scopal } => {
                fits_bottom && has_scopal == (class == AdjunctionClass::Scopal)
            }
            Self::Outer { is_scopal } => is_scopal == (class == AdjunctionClass::Scopal),
        }
    }
}

/// Adds the rules by which `whole` derives each stack once, and returns where single trees go.
pub(crate) fn add_rules(
    conversion: &mut Conversion<'_>,
    whole: Predicate,
    site: Site,
) -> Vec<Opening> {
    let [inner, outer] =
        [|has_scopal| Layer::Inner { has_scopal }, |is_scopal| Layer::Outer { is_scopal }]
            .map(|layer| [false, true].map(layer));
    let openings = [inner[0], inner[1], outer[0], outer[1]].map(|layer| {
        let predicate = conversion.rcg.add_predicate(2);
        conversion.meanings.push((predicate, Meaning::Stack(site, layer)));
        Opening { predicate, site, layer }
    });
    let [without, with, other, scopal] = openings.map(|opening| opening.predicate);
    for (stack, inside, around) in
        [(without, without, other), (with, without, scopal), (with, with, other)]
    {
        conversion.add_binary(stack, "10,01", [inside, around], Operation::Stack);
    }
    for stack in [without, with] {
        conversion.add_unary(whole, stack, Operation::Fill);
    }
    openings.into()
}
