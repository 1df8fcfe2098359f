//! Views of the parses for the workbench and for other programs: steps, choices and the forest.

pub(crate) mod choices;
pub(crate) mod feature_choice;
pub(crate) mod sketch;
pub(crate) mod steps;
pub(crate) mod tree_forest;
