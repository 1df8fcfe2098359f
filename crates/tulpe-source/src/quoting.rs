//! Writing users' text so that it stays text: in a list of fields, and on a terminal.

use std::borrow::Cow;
use std::fmt::Write;

/// `text` in double quotes if it is empty, or has a blank, a quote or one of `signs`.
///
/// ```
/// assert_eq!(tulpe_source::quoted("New York", ""), "\"New York\"");
/// assert_eq!(tulpe_source::quoted("York", ","), "York");
/// ```
pub fn quoted<'a>(text: &'a str, signs: &str) -> Cow<'a, str> {
    let is_sign = |next: char| next.is_whitespace() || next == '"' || signs.contains(next);
    if !text.is_empty() && !text.contains(is_sign) {
        return text.into();
    }
    let escaped = text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n");
    format!("\"{escaped}\"").into()
}

/// The text that [`quoted`] has made a field of.
pub fn unquoted(field: &str) -> String {
    let Some(inner) = field.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) else {
        return field.to_owned();
    };
    let mut text = String::new();
    let mut characters = inner.chars();
    while let Some(next) = characters.next() {
        text.push(match next {
            '\\' => characters.next().map_or(next, |kept| if kept == 'n' { '\n' } else { kept }),
            _ => next,
        });
    }
    text
}

/// The pieces of a line between blanks, as they are written. A blank in double quotes parts nothing.
pub fn fields(line: &str) -> impl Iterator<Item = &str> {
    let (mut is_quoted, mut is_escaped) = (false, false);
    let is_gap = move |next: char| {
        is_quoted ^= next == '"' && !is_escaped;
        is_escaped = is_quoted && next == '\\' && !is_escaped;
        !is_quoted && next.is_whitespace()
    };
    line.split(is_gap).filter(|field| !field.is_empty())
}

/// `text` with each control character but tabs and line ends spelled out, as JSON does: `\u001b`.
pub fn printable(text: &str) -> Cow<'_, str> {
    let is_control = |next: char| next.is_control() && !matches!(next, '\t' | '\n');
    if !text.contains(is_control) {
        return text.into();
    }
    let mut shown = String::new();
    for next in text.chars() {
        if is_control(next) {
            _ = write!(shown, "\\u{:04x}", u32::from(next));
        } else {
            shown.push(next);
        }
    }
    shown.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_of_quoted_texts_reads_back() {
        let texts = ["plain", "", "two words", "a\"b", "back\\", "\\\" \n", "\"", "\\n x"];
        let line = texts.map(|text| quoted(text, "")).join("\t ");
        assert_eq!(Vec::from_iter(fields(&line).map(unquoted)), texts);
    }
}
