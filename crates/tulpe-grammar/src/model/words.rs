//! How words are spelled.

/// The length and the letters of a word, which show most words to be unlike it at a glance.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Outline {
    length: u32,
    /// A bit for each letter, in lower case. Letters outside ASCII share bits with others.
    letters: u64,
}

impl Outline {
    pub(crate) fn of(word: &str) -> Self {
        let bit = |letter: u32| 1u64 << (letter % 61);
        let mut letters = 0;
        if word.is_ascii() {
            for byte in word.bytes() {
                letters |= bit(byte.to_ascii_lowercase().into());
            }
            return Self { length: word.len() as u32, letters };
        }
        let folded = folded(word);
        for &letter in &folded {
            letters |= bit(letter.into());
        }
        Self { length: folded.len() as u32, letters }
    }

    /// How many edits a word may be away from this one, and still be similar.
    fn tolerance(self) -> u32 {
        if self.length <= 4 { 1 } else { 2 }
    }

    /// An edit adds at most one letter, and takes at most one away.
    #[inline]
    pub(crate) fn may_be_near(self, other: Self) -> bool {
        let tolerance = self.tolerance();
        let are_few = |letters: u64| {
            let without_one = |letters: u64| letters & letters.wrapping_sub(1);
            without_one(if tolerance == 1 { letters } else { without_one(letters) }) == 0
        };
        are_few(self.letters & !other.letters)
            & are_few(other.letters & !self.letters)
            & (self.length.abs_diff(other.length) <= tolerance)
    }
}

/// A word in lower case, with two letters for each that is often typed as two.
fn folded(word: &str) -> Vec<char> {
    let mut letters = Vec::new();
    for letter in word.to_lowercase().chars() {
        match letter {
            'ä' | 'æ' => letters.extend(['a', 'e']),
            'ö' | 'ø' | 'œ' => letters.extend(['o', 'e']),
            'ü' => letters.extend(['u', 'e']),
            'å' => letters.extend(['a', 'a']),
            'ß' => letters.extend(['s', 's']),
            _ => letters.push(letter),
        }
    }
    letters
}

/// Up to three of `known` that are spelled much like `word`, the nearest first.
pub fn similar<'a>(word: &str, known: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let outline = Outline::of(word);
    let lowered = folded(word);
    let max_distance = outline.tolerance().min(outline.length.saturating_sub(1));
    let mut other = Vec::new();
    let mut near = Vec::new();
    for known in known.filter(|known| outline.may_be_near(Outline::of(known))) {
        other.clear();
        if known.is_ascii() {
            other.extend(known.chars().map(|letter| letter.to_ascii_lowercase()));
        } else {
            other.extend(folded(known));
        }
        if let Some(distance) = (0..=max_distance).find(|&edits| is_within(&lowered, &other, edits))
        {
            near.push((distance, strsim::osa_distance(word, known), known));
        }
    }
    near.retain(|_| outline.length > 0);
    near.sort_unstable();
    near.dedup();
    near.into_iter().take(3).map(|(_, _, known)| known).collect()
}

/// Whether so many insertions, deletions, replacements and swaps can make one word of the other.
/// For up to two edits, trying them is far quicker than computing the distance.
fn is_within(one: &[char], other: &[char], edits: u32) -> bool {
    let common = one.iter().zip(other).take_while(|(a, b)| a == b).count();
    match (&one[common..], &other[common..]) {
        ([], rest) | (rest, []) => rest.len() <= edits as usize,
        _ if edits == 0 => false,
        (one, other) => {
            let is_swap = matches!((one, other), ([a, b, ..], [c, d, ..]) if a == d && b == c);
            is_within(&one[1..], &other[1..], edits - 1)
                || is_within(&one[1..], other, edits - 1)
                || is_within(one, &other[1..], edits - 1)
                || (is_swap && is_within(&one[2..], &other[2..], edits - 1))
        }
    }
}

/// Whether a letter is Hebrew, Arabic, or of a script whose Unicode block lies near theirs.
pub fn is_right_to_left(letter: char) -> bool {
    matches!(letter, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}')
}

#[cfg(test)]
mod tests {
    use super::similar;

    #[test]
    fn a_letter_that_is_typed_as_two_is_no_edit() {
        let known = || ["das", "dass", "schlafe", "schläft", "schlaft"].into_iter();
        assert_eq!(similar("daß", known())[0], "dass");
        assert_eq!(similar("schlaeft", known())[0], "schläft");
    }

    #[test]
    fn the_shortcuts_lose_no_similar_word() {
        let mut words = vec![String::new()];
        for index in 0..341 {
            words.extend(['a', 'B', 'c', 'É'].map(|letter| format!("{}{letter}", words[index])));
        }
        for word in words.iter().step_by(37) {
            let length = word.chars().count();
            for known in &words {
                let distance = strsim::osa_distance(&word.to_lowercase(), &known.to_lowercase());
                let is_near = distance < length && distance <= if length <= 4 { 1 } else { 2 };
                let found = similar(word, [known.as_str()].into_iter());
                assert_eq!(!found.is_empty(), is_near, "{word} and {known}");
            }
        }
    }
}
