//! Flags whose values are the library's enums.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use tulpe::Format;

/// Takes one of the names, and gives the value that goes with it.
pub(crate) fn one_of<T: Copy + Send + Sync + 'static>(
    names: &'static [(T, &'static str)],
) -> impl TypedValueParser<Value = T> {
    choice(names.to_vec())
}

/// Takes a format in which elementary trees can be drawn.
pub(crate) fn drawing_format() -> impl TypedValueParser<Value = Format> {
    let drawings = [Format::Text, Format::Svg, Format::Latex, Format::Dot, Format::Html];
    let named = Format::NAMES.iter().filter(|(format, _)| drawings.contains(format));
    choice(named.copied().collect())
}

fn choice<T: Copy + Send + Sync + 'static>(
    values: Vec<(T, &'static str)>,
) -> impl TypedValueParser<Value = T> {
    let parser = PossibleValuesParser::new(values.iter().map(|&(_, name)| name));
    parser.try_map(move |given| {
        let found = values.iter().find(|(_, name)| *name == given);
        found.map(|&(value, _)| value).ok_or("this is none of the possible values")
    })
}
