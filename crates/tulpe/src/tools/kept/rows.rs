//! From the facts of a parse to the rows of a file, and back.
//!
//! Facts count the words of all ways to cut a sentence, and those depend on the lexicon. Rows count only
//! the words of their own parse.

use std::collections::BTreeMap;
use std::ops::Range;

use tulpe_formats::treebank::{Kept, Row, Subject};
use tulpe_parses::{Fact, Place};
use tulpe_source::normalize;

use crate::Sentence;

/// What the last column of an argument without a word begins with.
const HEAD_ABOVE: &str = "head-above=";

/// The rows that say all facts of one parse.
pub(super) fn of_facts(facts: &[Fact], sentence: &Sentence) -> Vec<Row> {
    let words = sentence.words();
    let mut used: Vec<_> = facts.iter().map(Fact::word).filter(|&word| word > 0).collect();
    used.sort_unstable();
    used.dedup();
    let position = |word: u32| used.partition_point(|&other| other <= word) as u32;
    let of_word = |wanted: u32| facts.iter().filter(move |fact| fact.word() == wanted);
    let row = |subject, word: u32| Row {
        subject,
        word: word.checked_sub(1).map_or("_", |index| words[index as usize].0).to_owned(),
        tree: None,
        parent: None,
        site: None,
        entry: None,
    };
    let placed = |subject, word, tree: Option<&String>, place: &Place| Row {
        tree: tree.cloned(),
        parent: Some((position(place.word), place.member.clone())),
        site: Some(place.site.clone()),
        ..row(subject, word)
    };
    let of_fact = |fact: &Fact| match *fact {
        Fact::Terminal { terminal } => Some(row(Subject::Terminal(position(terminal)), terminal)),
        Fact::Place { word, member: None, ref place } => {
            let mut row = placed(Subject::Word(position(word)), word, None, place);
            for fact in of_word(word) {
                match fact {
                    Fact::Tree { tree, .. } => row.tree = Some(tree.clone()),
                    Fact::Entry { entry, .. } => row.entry = Some(entry.clone()),
                    _ => {}
                }
            }
            Some(row)
        }
        Fact::Place { word, ref member, ref place } => {
            Some(placed(Subject::Member(position(word)), word, member.as_ref(), place))
        }
        Fact::Wordless { ref wordless, ref place, head_above } => Some(Row {
            entry: (head_above > 0).then(|| format!("{HEAD_ABOVE}{head_above}")),
            ..placed(Subject::Wordless, 0, Some(wordless), place)
        }),
        _ => None,
    };
    let mut rows: Vec<_> = facts.iter().filter_map(of_fact).collect();
    rows.sort_by(|a, b| (a.order(), &a.parent).cmp(&(b.order(), &b.parent)));
    rows
}

/// The facts of a kept parse, unless its sentence is now cut into other words. Those that rule out most
/// parses come first.
pub(crate) fn facts(kept: &Kept, sentence: &Sentence) -> Result<Vec<Fact>, String> {
    let words = sentence.words();
    let found = find_words(kept, &words)?;
    // A position without a row has moved as far as the row before it.
    let word = |position: u32| match found.range(..=position).next_back() {
        Some((&then, &now)) => now.saturating_add(position - then),
        None => position,
    };
    let (mut trees, mut others) = (Vec::new(), Vec::new());
    for Row { subject, tree, parent, site, entry, .. } in kept.rows.iter().cloned() {
        let place = parent.clone().zip(site).map(|((above, member), site)| Place {
            word: word(above),
            member,
            site,
        });
        match subject {
            Subject::Terminal(position) => trees.push(Fact::Terminal { terminal: word(position) }),
            Subject::Word(position) => {
                let parent = parent.map(|(above, _)| word(above));
                let word = word(position);
                trees.extend(tree.map(|tree| Fact::Tree { word, tree }));
                others.extend(entry.map(|entry| Fact::Entry { word, entry }));
                others.extend(match place {
                    Some(place) => Some(Fact::Place { word, member: None, place }),
                    None => parent.map(|parent| Fact::Parent { word, parent }),
                });
            }
            Subject::Member(position) => {
                let word = word(position);
                others.extend(place.map(|place| Fact::Place { word, member: tree, place }));
            }
            Subject::Wordless => {
                let number = entry.and_then(|entry| entry.strip_prefix(HEAD_ABOVE)?.parse().ok());
                let head_above = number.unwrap_or(0);
                let fact = |(wordless, place)| Fact::Wordless { wordless, place, head_above };
                others.extend(tree.zip(place).map(fact));
            }
        }
    }
    trees.append(&mut others);
    if is_whole(kept, &found, &words) {
        let wordless = kept.rows.iter().filter(|row| row.subject == Subject::Wordless);
        trees.push(Fact::WordlessCount { wordless_trees: wordless.count() as u32 });
    }
    Ok(trees)
}

/// For the position in each row, the position among `words` that its word has now. The lexicon may have
/// gained other ways to cut the sentence, whose words stand in between.
fn find_words(kept: &Kept, words: &[(&str, Range<usize>)]) -> Result<BTreeMap<u32, u32>, String> {
    let mut forms = BTreeMap::new();
    for row in &kept.rows {
        if let Subject::Word(position) | Subject::Terminal(position) = row.subject {
            forms.insert(position, normalize(&row.word));
        }
    }
    let mut found = BTreeMap::new();
    let (mut shift, mut end) = (0, 0);
    for (position, form) in forms {
        let later = (1..).zip(words).skip((position as usize - 1).saturating_add(shift));
        let alike = later.filter(|(_, (word, positions))| {
            positions.start >= end && word.to_lowercase() == form.to_lowercase()
        });
        let (now, (_, positions)) = alike
            .min_by_key(|(_, (word, positions))| (positions.start, *word != form))
            .ok_or_else(|| format!("word {position} of this sentence is no longer \"{form}\""))?;
        (shift, end) = ((now - position) as usize, positions.end);
        found.insert(position, now);
    }
    Ok(found)
}

/// Whether there is a row for every word, and no site is left open. There is then no tree without a row.
fn is_whole(kept: &Kept, found: &BTreeMap<u32, u32>, words: &[(&str, Range<usize>)]) -> bool {
    let covered: usize = found.values().map(|&word| words[word as usize - 1].1.len()).sum();
    let is_placed = |row: &Row| matches!(row.subject, Subject::Terminal(_)) || row.site.is_some();
    !kept.rows.is_empty()
        && covered == words.iter().map(|(_, positions)| positions.end).max().unwrap_or(0)
        && kept.rows.iter().all(is_placed)
}
