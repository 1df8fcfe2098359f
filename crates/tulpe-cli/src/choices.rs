//! Flags whose values are the library's enums.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use tulpe::Format;

/// Takes one of the names, and gives the value that goes with it.
pub(crate) fn one_of<T: Copy + Send + Sync + 'static>(
    names: &'static [(T, &'static str)],
) -> impl TypedValueParser<Value = T> {
    choice(names.iter().map(|&(value, name)| (value, PossibleValue::new(name))).collect())
}

/// Takes a format in which elementary trees can be drawn.
pub(crate) fn drawing_format() -> impl TypedValueParser<Value = Format> {
    let drawings = [Format::Text, Format::Svg, Format::Latex, Format::Dot, Format::Html];
    let named = Format::NAMES.iter().filter(|(format, _)| drawings.contains(format));
    choice(named.map(|&(format, name)| (format, PossibleValue::new(name))).collect())
}

fn choice<T: Copy + Send + Sync + 'static>(
    values: Vec<(T, PossibleValue)>,
) -> impl TypedValueParser<Value = T> {
    let parser = PossibleValuesParser::new(values.iter().map(|(_, name)| name.clone()));
    parser.try_map(move |given| {
        let found = values.iter().find(|(_, name)| name.get_name() == given);
        found.map(|&(value, _)| value).ok_or("this is none of the possible values")
    })
}
