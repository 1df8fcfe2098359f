//! How words are spelled.

/// Up to three of `known` that are spelled much like `word`, the nearest first.
pub fn similar<'a>(word: &str, known: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let lowered = word.to_lowercase();
    let length = word.chars().count();
    let tolerance = if length <= 4 { 1 } else { 2 };
    let mut near: Vec<_> = known
        .filter(|known| known.chars().count().abs_diff(length) <= tolerance)
        .map(|known| (strsim::osa_distance(&lowered, &known.to_lowercase()), known))
        .filter(|&(distance, _)| distance <= tolerance && distance < length)
        .map(|(distance, known)| (distance, strsim::osa_distance(word, known), known))
        .collect();
    near.sort_unstable();
    near.dedup();
    near.into_iter().take(3).map(|(_, _, known)| known).collect()
}

/// Whether a letter is Hebrew, Arabic, or of a script whose Unicode block lies near theirs.
pub fn is_right_to_left(letter: char) -> bool {
    matches!(letter, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}')
}
