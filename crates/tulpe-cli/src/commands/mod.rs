//! A module for each command.

pub(crate) mod check;
pub(crate) mod compile;
pub(crate) mod convert;
pub(crate) mod explain;
pub(crate) mod generate;
pub(crate) mod keep;
pub(crate) mod new;
pub(crate) mod parse;
pub(crate) mod rcg;
pub(crate) mod serve;
pub(crate) mod show;
pub(crate) mod test;
pub(crate) mod train;
pub(crate) mod tulipa;
