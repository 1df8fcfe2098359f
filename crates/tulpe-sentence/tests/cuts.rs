//! The tokenizer, tested on small lexicons and compared with trying every cut.

use tulpe_sentence::{Sentence, Tokenizer, Vocabulary};

fn cut(text: &str, lexicon: &str) -> Sentence {
    let knows = |word: &str| lexicon.split('|').any(|known| known == word);
    let max_spaces = lexicon.split('|').map(|form| form.matches(' ').count()).max().unwrap_or(0);
    Tokenizer::Lexicon
        .cut(text, Vocabulary { knows: &knows, reads_alike: &|_, _| false, max_spaces })
}

/// Every cut, sorted, with `|` between its words.
fn cuts(text: &str, lexicon: &str) -> Vec<String> {
    let sentence = cut(text, lexicon);
    let mut all: Vec<_> = match sentence.ambiguous_lattice() {
        Some(lattice) => lattice.cuts().map(|forms| forms.join("|")).collect(),
        None => vec![sentence.tokens.join("|")],
    };
    all.sort();
    all
}

#[test]
fn punctuation_goes_unless_the_lexicon_has_it() {
    assert_eq!(cuts("«Kim, sings…» .", "Kim|sings"), ["Kim|sings"]);
    assert_eq!(cuts("Kim, sings?", "Kim|sings|?"), ["Kim|sings|?"]);
    assert_eq!(cuts("Dr. Kim z.B.,", "Dr.|Dr|Kim|z.B."), ["Dr.|Kim|z.B."]);
    assert_eq!(cuts("किताब है। ։ ።", "किताब|है"), ["किताब|है"]);
    assert_eq!(cuts("a...", "a|.."), ["a|.."]);
    assert_eq!(cuts("?!", "a"), [""]);
}

#[test]
fn clitics_are_cut_as_the_lexicon_has_them() {
    assert_eq!(cuts("l'eau", "l'|l|eau"), ["l'|eau"]);
    assert_eq!(cuts("l’eau", "l|eau"), ["l|eau"]);
    assert_eq!(cuts("Kim's don’t", "Kim|'s|do|n't"), ["Kim|'s|do|n't"]);
    assert_eq!(cuts("hasn't", "has|n|'t"), ["hasn't"]);
    assert_eq!(cuts("don't dort-il", "don't|do|n't|dort|-il"), ["don't|dort|-il"]);
    assert_eq!(cuts("a-b", "a|a-|-b|b"), ["a-|b", "a|-b"]);
}

#[test]
fn only_the_first_capital_is_lowered_and_it_is_also_kept() {
    assert_eq!(cuts("\"L'été Dort", "l'|été|dort"), ["l'|été|Dort"]);
    assert_eq!(cuts("Bill.", "Bill|bill"), ["Bill", "bill"]);
    assert_eq!(cuts("Bill Bill", "Bill|bill"), ["Bill|Bill", "bill|Bill"]);
    for (typed, form) in [("İnek", "inek"), ("Işık", "ışık"), ("IJs", "ijs"), ("Ǆak", "ǆak")]
    {
        assert_eq!(cuts(typed, form), [form]);
    }
    assert_eq!(cuts("In front of it", "in front of|it"), ["in front of|it"]);
}

#[test]
fn an_unknown_word_stays_as_typed() {
    assert_eq!(cuts("(Well-known?)", "well|?"), ["Well-known|?"]);
    assert_eq!(cuts("Kimsleeps", "Kim|sleeps"), ["Kimsleeps"]);
    assert_eq!(cuts("猫がすぐ寝る。", "猫|が|寝る"), ["猫|が|すぐ|寝る"]);
    assert_eq!(cuts("New York slepes", "New York|sleeps"), ["New York|slepes"]);
}

#[test]
fn a_form_may_hold_spaces_and_a_script_may_have_none() {
    assert_eq!(cuts("(New\tYork) x", "New|York|New York|x"), ["New York|x", "New|York|x"]);
    assert_eq!(cuts("東京都。", "東|東京|京都|都"), ["東|京都", "東京|都"]);
    assert_eq!(cuts("東京都", "東|東京|京都|都|東京都"), ["東京都"]);
    assert_eq!(cuts("กิน\u{200b}ข้าว", "กิน|ข้าว|ก"), ["กิน|ข้าว"]);
}

#[test]
fn a_token_keeps_what_was_typed() {
    let sentence = cut("(2) b. “L’e\u{301}té,” dort.", "l'|été|dort");
    let typed: Vec<_> = sentence
        .spans(&sentence.tokens)
        .unwrap()
        .into_iter()
        .map(|span| &sentence.text[span])
        .collect();
    assert_eq!(typed, ["L’", "e\u{301}té", "dort"]);
    assert_eq!(sentence.id.as_deref(), Some("2b"));
}

#[test]
fn the_number_of_an_example_goes_unless_it_is_words() {
    for line in ["(1) a b", "12. a b", "(3a) ∗a b", "[4.1] *a b", "(ii) a b", "c. a b"] {
        assert_eq!(cuts(line, "a|b"), ["a|b"], "{line}");
    }
    assert_eq!(cuts("a. b", "a|b"), ["a|b"]);
    assert_eq!(cuts("(1) + 1", "(|)|1|+"), ["(|1|)|+|1"]);
    assert_eq!(cuts("(1) Kim", "(|)|1|Kim"), ["Kim"]);
    assert_eq!(cuts("3. Mai", "3.|Mai"), ["3.|Mai"]);
}

#[test]
fn a_stop_between_sentences_stays_and_gets_a_warning() {
    let warnings = |text| cut(text, "go|on|猫|Dr.|Mr|J").warnings.len();
    assert_eq!(["go. on.", "go ? on", "猫。猫。"].map(warnings), [1; 3]);
    assert_eq!(["go, on.", "Dr. go!", "1. go", "Mr. J. go", "“go!” on"].map(warnings), [0; 5]);
    assert_eq!(cuts("Go. on.", "go|on"), ["go|.|on"]);
}

#[test]
fn a_mark_that_changes_the_meaning_is_never_dropped() {
    for (typed, cut) in [("a -5", "a|-5"), ("(.5)", ".5"), ("5,5", "5,5"), ("5%.", "5|%")] {
        assert_eq!(cuts(typed, "a|5"), [cut]);
    }
    assert_eq!(cuts("a & a", "a"), ["a|&|a"]);
    assert_eq!(cuts("#a a, 5.", "a|5"), ["a|a|5"]);
    assert_eq!(cuts("5-5", "5|-5|-"), ["5|-|5"]);
}

#[test]
fn a_mark_takes_the_spelling_that_the_grammar_has() {
    let penn = "a|-LRB-|-RRB-|``|''|--|...";
    assert_eq!(cuts("a (a) \"a\" — “a”…", penn), ["a|-LRB-|a|-RRB-|``|a|''|--|``|a|''|..."]);
    assert_eq!(cuts("„a“ -LRB- a", "a|\"|("), ["\"|a|\"|(|a"]);
    assert_eq!(cuts("‘ ’ '", "‘|’|'"), ["‘|’|'"]);
    assert_eq!(uncut("dogs ’", |word| word == "'"), ["dogs", "'"]);
}

#[test]
fn a_negated_auxiliary_is_not_cut_into_other_words() {
    assert_eq!(cuts("won't haven’t", "won|haven|'t|t"), ["won't|haven't"]);
    assert_eq!(cuts("won't can't van't", "wo|n't|can|van|'t"), ["wo|n't|can|'t|van|'t"]);
}

#[test]
fn invisible_marks_in_a_word_do_not_count() {
    assert_eq!(
        cuts("tele\u{ad}scope \u{2066}e\u{2011}mail", "telescope|e-mail"),
        ["telescope|e-mail"]
    );
}

#[test]
fn the_whitespace_tokenizer_changes_nothing() {
    assert_eq!(uncut(" (1) A,\tb. ", |_| false), ["(1)", "A,", "b."]);
}

fn every_cut(text: &str, lexicon: &[String]) -> Vec<String> {
    let mut all = Vec::new();
    for word in lexicon {
        match text.strip_prefix(word.as_str()) {
            Some("") => all.push(word.clone()),
            Some(rest) => {
                all.extend(every_cut(rest, lexicon).iter().map(|cut| format!("{word}|{cut}")))
            }
            None => {}
        }
    }
    all
}

#[test]
fn a_text_without_spaces_has_every_cut_once() {
    let mut ambiguous = 0;
    for seed in 0..400 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut word = |lengths| -> String {
            (0..random.usize(lengths)).map(|_| if random.bool() { '日' } else { '本' }).collect()
        };
        let mut lexicon: Vec<_> = (0..6).map(|_| word(1..4)).collect();
        lexicon.sort();
        lexicon.dedup();
        let text = word(4..10);
        let mut expected = every_cut(&text, &lexicon);
        expected.sort();
        if !expected.is_empty() {
            assert_eq!(cuts(&text, &lexicon.join("|")), expected, "seed {seed}");
        }
        ambiguous += usize::from(expected.len() > 1);
    }
    assert!(ambiguous > 100, "{ambiguous}");
}

fn uncut(text: &str, knows: impl Fn(&str) -> bool) -> Vec<String> {
    let vocabulary = Vocabulary { knows: &knows, reads_alike: &|_, _| false, max_spaces: 0 };
    Tokenizer::Whitespace.cut(text, vocabulary).tokens
}

#[test]
fn a_named_bracket_is_punctuation_to_training() {
    let words = ["-LRB-", "(", "LRB", "-il"];
    assert_eq!(words.map(tulpe_sentence::conllu::is_lettered), [false, false, true, true]);
}
