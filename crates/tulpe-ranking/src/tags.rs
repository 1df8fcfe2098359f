//! Which categories of a grammar the tags of a treebank stand for.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use tulpe_source::{Diagnostic, Source};

/// A table with lines such as `ADP p pl`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
pub struct TagMap(BTreeMap<String, Vec<String>>);

/// The fields of a line, between blanks or as a spreadsheet saves them. A colon or a comma may follow a
/// name, but a tag that is nothing but a mark stays whole.
fn fields(line: &str) -> Vec<&str> {
    let is_name = |text: &str| text.starts_with(char::is_alphanumeric);
    let mut fields = Vec::new();
    for chunk in line.split_whitespace() {
        if is_name(chunk) {
            let names = chunk.split([',', ';']).map(|name| name.trim_end_matches(':'));
            fields.extend(names.filter(|name| !name.is_empty()));
        } else {
            fields.push(chunk);
        }
    }
    fields
}

impl TagMap {
    /// Reads a table. `check` says what is wrong with a category, if anything is.
    pub fn read(
        source: &Source,
        check: impl Fn(&str) -> Option<String>,
    ) -> Result<Self, Diagnostic> {
        let mut map = BTreeMap::<_, Vec<_>>::new();
        for (number, line) in
            (1..).zip(source.text.lines()).filter(|(_, line)| !line.starts_with("# "))
        {
            let error = |cause| Diagnostic::on_line(&source.name, number, cause);
            let fields = fields(line);
            let Some((tag, categories)) = fields.split_first() else { continue };
            if categories.is_empty() {
                return Err(error(format!("expected categories after the tag, as in `{tag} n`")));
            }
            if let Some(cause) = categories.iter().find_map(|category| check(category)) {
                return Err(error(cause));
            }
            map.entry((*tag).to_owned())
                .or_default()
                .extend(categories.iter().map(|&category| category.to_owned()));
        }
        Ok(Self(map))
    }

    /// Whether it lists no tag.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The categories of a word with this UPOS and XPOS, if either is listed. The XPOS comes first, as
    /// it is finer.
    pub fn categories(&self, [upos, xpos]: &[String; 2]) -> Option<&[String]> {
        self.0.get(xpos).or_else(|| self.0.get(upos)).map(Vec::as_slice)
    }
}
