//! From the text of a metagrammar to its syntax tree.

pub(crate) mod ast;
mod cursor;
mod declarations;
mod expressions;
mod lexer;
mod statements;

pub(crate) use self::declarations::parse;
pub(crate) use self::lexer::tokenize;

/// Whether a file begins as a metagrammar does.
pub fn is_metagrammar(start: &str) -> bool {
    let mut lines = start.lines().filter_map(|line| line.split('%').next()).map(str::trim);
    let Some(line) = lines.find(|line| !line.is_empty()) else { return false };
    let end = line.find([' ', '\t', '=']).unwrap_or(line.len());
    let (keyword, rest) = (&line[..end], line[end..].trim_start());
    // A keyword alone is not enough, because CFG rules and lexicon entries may begin with any word.
    let has_name = rest.starts_with(|first: char| first.is_alphabetic() || "_*".contains(first));
    let is_entry = rest.contains("pos") && rest.contains('[') && !rest.contains('{');
    match keyword {
        "frame-types" | "frame-constraints" | "frame-relations" | "fconstraint" => true,
        "include" => !start.contains("*ENTRY") && has_name && !is_entry,
        "type" => has_name && !rest.contains("->") && rest.contains(['=', '!']) && !is_entry,
        "use" => rest.contains(" with"),
        "feature" | "property" => has_name && rest.contains(':') && !is_entry,
        "class" | "mutex" | "value" | "macro" | "ftype" => {
            (has_name && !is_entry && !line.contains('\t')) || line.contains('{')
        }
        _ => false,
    }
}
