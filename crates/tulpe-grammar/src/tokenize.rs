//! Cutting a sentence into the words that a grammar knows.

/// How a sentence is cut into tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tokenizer {
    /// At white space, and then, only where the grammar lacks a form as typed: punctuation and
    /// clitics are detached, punctuation is dropped, and a first capital is lowered.
    #[default]
    Lexicon,
    /// At white space only.
    Whitespace,
}

impl Tokenizer {
    /// The tokens of `sentence`, given which words the grammar `knows`.
    pub fn tokenize(self, sentence: &str, knows: impl Fn(&str) -> bool) -> Vec<String> {
        let mut tokens = Vec::<String>::new();
        for chunk in sentence.split_whitespace() {
            if self == Self::Whitespace || knows(chunk) {
                tokens.push(chunk.to_owned());
                continue;
            }
            let is_first = !tokens.iter().any(|token| token.chars().any(char::is_alphanumeric));
            let lowered = is_first.then(|| lower_first_letter(chunk));
            let known = segment(chunk, &knows).or_else(|| segment(&lowered?, &knows));
            tokens.extend(known.unwrap_or_else(|| around_unknown_word(chunk, &knows)));
        }
        tokens
    }
}

fn is_punctuation(character: char) -> bool {
    ".,;:!?¿¡…·\"'`´‘’‚“”„«»‹›()[]{}-‐–—/。、，！？；：「」『』（）،؛؟".contains(character)
}

fn lower_first_letter(chunk: &str) -> String {
    let Some((place, letter)) =
        chunk.char_indices().find(|&(_, character)| !is_punctuation(character))
    else {
        return chunk.to_owned();
    };
    format!("{}{}{}", &chunk[..place], letter.to_lowercase(), &chunk[place + letter.len_utf8()..])
}

/// Where a chunk may be cut: around punctuation, and before the `n't` of English.
fn cuts(chunk: &str) -> Vec<usize> {
    let marks =
        chunk.match_indices(is_punctuation).flat_map(|(place, mark)| [place, place + mark.len()]);
    let negation = chunk.match_indices("n't").map(|(place, _)| place);
    let mut cuts: Vec<_> = marks.chain(negation).chain([0, chunk.len()]).collect();
    cuts.sort_unstable();
    cuts.dedup();
    cuts
}

/// The chunk as known words, dropping as little punctuation and making as few pieces as it can.
fn segment(chunk: &str, knows: &impl Fn(&str) -> bool) -> Option<Vec<String>> {
    const MOST_CUTS_IN_A_WORD: usize = 16;
    let cuts = cuts(chunk);
    // For each cut: the marks dropped and words kept from there on, and the next cut.
    let mut best = vec![None; cuts.len()];
    best[cuts.len() - 1] = Some(((0, 0), cuts.len()));
    for from in (0..cuts.len() - 1).rev() {
        let options = (from + 1..cuts.len().min(from + MOST_CUTS_IN_A_WORD)).filter_map(|to| {
            let (piece, ((dropped, words), _)) = (&chunk[cuts[from]..cuts[to]], best[to]?);
            let is_mark = to == from + 1 && piece.starts_with(is_punctuation);
            let cost = if knows(piece) {
                Some((dropped, words + 1))
            } else {
                is_mark.then_some((dropped + 1, words))
            };
            Some((cost?, to))
        });
        best[from] = options.min();
    }
    let (mut words, mut from) = (Vec::new(), 0);
    while from + 1 < cuts.len() {
        let (_, to) = best[from]?;
        words.extend(
            Some(&chunk[cuts[from]..cuts[to]]).filter(|piece| knows(piece)).map(str::to_owned),
        );
        from = to;
    }
    Some(words)
}

/// The unknown word in a chunk, with the punctuation around it treated as usual.
fn around_unknown_word(chunk: &str, knows: &impl Fn(&str) -> bool) -> Vec<String> {
    let rest = chunk.trim_start_matches(is_punctuation);
    let word = rest.trim_end_matches(is_punctuation);
    let marks = |marks: &str| segment(marks, knows).into_iter().flatten();
    marks(&chunk[..chunk.len() - rest.len()])
        .chain([word.to_owned()])
        .chain(marks(&rest[word.len()..]))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::Tokenizer;

    fn tokens(sentence: &str, lexicon: &str) -> String {
        Tokenizer::Lexicon
            .tokenize(sentence, |word| lexicon.split(' ').any(|known| known == word))
            .join(" ")
    }

    #[test]
    fn punctuation_goes_unless_the_lexicon_has_it() {
        assert_eq!(tokens("«Kim, sings…» .", "Kim sings"), "Kim sings");
        assert_eq!(tokens("Kim, sings?", "Kim sings ?"), "Kim sings ?");
        assert_eq!(tokens("Dr. Kim z.B.,", "Dr. Dr Kim z.B."), "Dr. Kim z.B.");
    }

    #[test]
    fn clitics_are_cut_as_the_lexicon_has_them() {
        assert_eq!(tokens("l'eau", "l' l eau"), "l' eau");
        assert_eq!(tokens("l'eau", "l eau"), "l eau");
        assert_eq!(tokens("Kim's don't", "Kim 's do n't"), "Kim 's do n't");
        assert_eq!(tokens("don't dort-il", "don't do n't dort -il"), "don't dort -il");
    }

    #[test]
    fn only_the_first_capital_is_lowered_and_only_if_need_be() {
        assert_eq!(tokens("\"L'été Dort", "l' été dort"), "l' été Dort");
        assert_eq!(tokens("Bill.", "Bill bill"), "Bill");
    }

    #[test]
    fn an_unknown_word_stays_as_typed() {
        assert_eq!(tokens("(Well-known?)", "well ?"), "Well-known ?");
    }

    #[test]
    fn the_whitespace_tokenizer_changes_nothing() {
        assert_eq!(Tokenizer::Whitespace.tokenize(" A,\tb. ", |_| false), ["A,", "b."]);
    }
}
