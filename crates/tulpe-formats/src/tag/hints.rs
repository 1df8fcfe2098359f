//! What to write instead, after a syntax error.

use tulpe_grammar::similar;

use super::KEYWORDS;

/// Each keyword, with an example of its statement.
const EXAMPLES: [(&str, &str); 12] = [
    ("tree", "tree NAME: s { np! [case=nom]  vp { v+ } }"),
    ("set", "set { tree verb: vp { v+ }  tree subject: vp { np! vp* } }"),
    ("family", "family NAME: { tree, tree }"),
    ("axiom", "axiom s[mode=ind] | np"),
    ("word", "word sleeps: TREE [num=sg] | <FAMILY>"),
    ("lemma", "lemma sleep: <FAMILY> { word sleeps: [num=sg]  word sleep: [num=pl] }"),
    ("default", "default (n): <FAMILY>"),
    ("frame", "frame CLASS: interface [e=?E] { ?E&[<event> actor=?X] }"),
    ("type", "type <eat> -> <event>, actor: <animal>"),
    ("types", "types { <event> <event eat> }"),
    ("version", "version 2"),
    ("#include", "#include 'lexicon.tag'"),
];

/// The hint for an error that `rest` begins with, in or just after a statement with this keyword.
pub(super) fn hint(keyword: &str, rest: &str) -> String {
    let is_lexical = ["word", "lemma", "default"].contains(&keyword);
    let is_tree = ["tree", "set"].contains(&keyword);
    let specific = match rest.chars().next() {
        Some('#' | '%') => "a comment begins with `//`",
        Some(';') => "nothing ends a statement; remove the `;`",
        Some('/') => "alternatives have `|` between them, as in `[case=nom|acc]`",
        Some(',') if is_lexical => {
            "several trees have `|` between them, as in `word old: adjective | noun`"
        }
        Some('!' | '*' | '+' | '&' | '$' | '↓' | '∗' | '◇') if is_tree => {
            "a mark stands right after the category, as in `np! [case=nom]`"
        }
        Some('@') if is_tree => {
            "`@NA` and `@OA` stand before the features, as in `vp @NA [mode=fin]`"
        }
        Some('[') if is_tree => {
            "a node has at most a top and a bottom, as in `vp [mode=fin] [mode=inf] { v+ }`"
        }
        Some('(') if is_tree => "children stand in braces, as in `s { np! vp { v+ } }`",
        _ => return example(keyword),
    };
    specific.to_owned()
}

/// The hint where no statement begins. `previous` is the keyword of the statement before.
pub(super) fn before_statement(previous: &str, rest: &str) -> String {
    let word = rest.split(|letter: char| !letter.is_alphanumeric()).next().unwrap_or_default();
    match similar(word, KEYWORDS.into_iter()).first() {
        Some(near) => format!("did you mean `{near}`? {}", example(near)),
        None => hint(previous, rest),
    }
}

fn example(keyword: &str) -> String {
    let (_, example) = EXAMPLES.iter().find(|(known, _)| *known == keyword).unwrap_or(&EXAMPLES[0]);
    format!("write it like this: {example}")
}

/// The hint for a feature without `=`.
pub(super) fn without_value(name: &str, rest: &str) -> String {
    let [first, last] =
        [name.split_at_checked(1), name.split_at_checked(name.len().saturating_sub(1))];
    match (first, last) {
        (Some((sign @ ("+" | "-"), feature)), _) | (_, Some((feature, sign @ ("+" | "-")))) => {
            format!("write `{feature}={sign}`")
        }
        _ if rest.starts_with(':') => format!("write `{name}=` in place of `{name}:`"),
        _ => format!("each feature has a value, as in `[{name}=+]` or `[num={name}]`"),
    }
}
