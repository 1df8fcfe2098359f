//! One tree in brackets, such as `(CL (PrCS (RP )) (CL#WRAP# (V <>)))`.

use tulpe_features::Symbol;
use tulpe_grammar::draft::{Features, Name, Node, Term};
use tulpe_grammar::names::{CAT, LEX};
use tulpe_grammar::{Mark, NodeKind};
use tulpe_source::{Diagnostic, Origin, Result, Span};

const MAX_DEPTH: usize = 200;
const MAX_NODES: usize = 2000;
const ANCHOR: &str = "<>";
const EMPTY_WORD: &str = "-NONE-";

/// Whose notation a tree is in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    /// `X#WRAP#` is a d-daughter, and the anchor is the only word.
    Partage,
    /// `X_d` is a d-daughter, and a label may have features in square brackets.
    Tulipa,
}

/// The nodes of a tree.
pub(super) struct Bracketed {
    pub(super) nodes: Vec<Node>,
    /// The node of `<>`. It is a terminal that has no word yet.
    pub(super) anchor: usize,
}

/// Reads a tree that starts at `origin`. It has exactly one anchor.
pub(super) fn read(
    text: &str,
    origin: &Origin,
    dialect: Dialect,
    intern: &mut dyn FnMut(&str) -> Symbol,
) -> Result<Bracketed> {
    let mut reader = Reader {
        rest: text,
        at: origin.span,
        file: &origin.file,
        dialect,
        intern,
        nodes: Vec::new(),
        anchor: None,
    };
    reader.tree()?;
    let whole = origin.span.covering(text);
    let anchor =
        reader.anchor.ok_or_else(|| whole.error(&origin.file, "the tree has no anchor `<>`"))?;
    Ok(Bracketed { nodes: reader.nodes, anchor })
}

struct Reader<'a> {
    rest: &'a str,
    at: Span,
    file: &'a str,
    dialect: Dialect,
    intern: &'a mut dyn FnMut(&str) -> Symbol,
    nodes: Vec<Node>,
    anchor: Option<usize>,
}

impl<'a> Reader<'a> {
    fn tree(&mut self) -> Result<()> {
        // The nodes whose brackets are still open.
        let mut open = Vec::<usize>::new();
        loop {
            self.take_while(char::is_whitespace);
            if self.nodes.len() > MAX_NODES || open.len() > MAX_DEPTH {
                let cause = format!("a tree may have {MAX_NODES} nodes and be {MAX_DEPTH} deep");
                return Err(self.error(cause));
            }
            if open.is_empty() && !self.nodes.is_empty() {
                return if self.rest.is_empty() {
                    Ok(())
                } else {
                    Err(self.expected("the end of the tree"))
                };
            }
            if self.take("(") {
                open.push(self.inner_node(open.last().copied())?);
            } else if open.is_empty() {
                return Err(self.expected("a tree that begins with `(`"));
            } else if self.rest.is_empty() {
                return Err(self.expected("`)`"));
            } else if self.take(")") {
                self.close(open.pop().unwrap_or(0))?;
            } else {
                self.word(open.last().copied())?;
            }
        }
    }

    /// Reads a label with its marks and features.
    fn inner_node(&mut self, parent: Option<usize>) -> Result<usize> {
        self.take_while(char::is_whitespace);
        let ends = if self.dialect == Dialect::Tulipa { "()*[" } else { "()*" };
        let start = self.at;
        // `$(` is the tag of brackets and quotes in German treebanks.
        let written = if self.rest.starts_with("$( ") && self.take("$(") {
            "$("
        } else {
            self.take_while(|letter| !letter.is_whitespace() && !ends.contains(letter))
        };
        let span = start.covering(written);
        let d_edge = if self.dialect == Dialect::Tulipa { "_d" } else { "#WRAP#" };
        let label = written.strip_suffix(d_edge).unwrap_or(written);
        if label.is_empty() || label == ANCHOR {
            return Err(span.error(self.file, "expected a label after `(`"));
        }
        let mut features = vec![(Name::new(CAT, span), Term::Atom(self.name(label, span)))];
        if self.dialect == Dialect::Tulipa && self.take("[") {
            features.extend(self.features(0)?);
        }
        let is_starred = self.take("*");
        let is_d_daughter = label != written || self.take(d_edge);
        let mark = match (is_starred, is_d_daughter) {
            (true, true) => return Err(span.error(self.file, "a d-daughter cannot have a star")),
            (true, false) => Some(Mark::Star),
            (false, true) => Some(Mark::DDaughter),
            (false, false) => None,
        };
        Ok(self.add(NodeKind::Inner, mark, features, parent, span))
    }

    /// A node that has got no children is a site, a foot or the empty word.
    fn close(&mut self, index: usize) -> Result<()> {
        if index + 1 < self.nodes.len() {
            return Ok(());
        }
        let empty_word = (self.dialect == Dialect::Partage).then(|| (self.intern)(EMPTY_WORD));
        let node = &mut self.nodes[index];
        let is_empty_word = matches!(node.feature(CAT), Some(Term::Atom(label)) if Some(label.symbol) == empty_word);
        node.kind = match node.mark.take() {
            Some(Mark::DDaughter) => {
                return Err(node.span.error(self.file, "a d-daughter needs daughters of its own"));
            }
            Some(Mark::Star) => NodeKind::Foot,
            None if is_empty_word => {
                node.features.clear();
                NodeKind::Terminal
            }
            None => NodeKind::Substitution,
        };
        Ok(())
    }

    fn word(&mut self, parent: Option<usize>) -> Result<()> {
        let start = self.at;
        let word = self.take_while(|letter| !letter.is_whitespace() && !"()".contains(letter));
        let span = start.covering(word);
        let mut features = Vec::new();
        match (word, self.dialect) {
            (ANCHOR, _) if self.anchor.is_some() => {
                return Err(span.error(self.file, "the tree has a second anchor `<>`"));
            }
            (ANCHOR, _) => self.anchor = Some(self.nodes.len()),
            (EMPTY_WORD, Dialect::Partage) => {}
            (_, Dialect::Partage) => {
                let cause = format!(
                    "a supertag has no word but its anchor `<>`, and this one has `{word}`"
                );
                return Err(span.error(self.file, cause));
            }
            (_, Dialect::Tulipa) => {
                features.push((Name::new(LEX, span), Term::Atom(self.name(word, span))))
            }
        }
        self.add(NodeKind::Terminal, None, features, parent, span);
        Ok(())
    }

    /// Reads `num=sg,l=[def=+]]`, once the opening bracket is consumed.
    fn features(&mut self, depth: usize) -> Result<Features> {
        let mut features = Features::new();
        loop {
            self.take_while(|letter| letter.is_whitespace() || letter == ',');
            if self.take("]") {
                return Ok(features);
            }
            let feature = self.feature_name("a feature or `]`")?;
            if !self.take("=") {
                return Err(self.expected("`=`"));
            }
            let value = if depth < MAX_DEPTH && self.take("[") {
                Term::Record(None, self.features(depth + 1)?)
            } else {
                Term::Atom(self.feature_name("a value")?)
            };
            features.push((feature, value));
        }
    }

    fn feature_name(&mut self, what: &str) -> Result<Name> {
        let start = self.at;
        match self.take_while(|letter| !letter.is_whitespace() && !"[](),=".contains(letter)) {
            "" => Err(self.expected(what)),
            text => Ok(self.name(text, start.covering(text))),
        }
    }

    fn add(
        &mut self,
        kind: NodeKind,
        mark: Option<Mark>,
        features: Features,
        parent: Option<usize>,
        span: Span,
    ) -> usize {
        let node = Node {
            kind,
            mark,
            adjoinable: true,
            obligatory: false,
            repeats_anchor: false,
            name: None,
            features,
            parent,
            span,
        };
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn name(&mut self, text: &str, span: Span) -> Name {
        Name::new((self.intern)(text), span)
    }

    fn take(&mut self, piece: &str) -> bool {
        let is_next = self.rest.starts_with(piece);
        if is_next {
            self.advance(piece.len());
        }
        is_next
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        self.advance(self.rest.find(|letter| !belongs(letter)).unwrap_or(self.rest.len()))
    }

    fn advance(&mut self, bytes: usize) -> &'a str {
        let (passed, rest) = self.rest.split_at(bytes);
        self.rest = rest;
        self.at = self.at.after(passed);
        passed
    }

    fn expected(&self, what: &str) -> Diagnostic {
        match self.rest.chars().next() {
            Some(found) => self.error(format!("expected {what}, but found `{found}`")),
            None => self.error(format!("expected {what}, but the tree ends")),
        }
    }

    fn error(&self, cause: String) -> Diagnostic {
        self.at.error(self.file, cause)
    }
}
