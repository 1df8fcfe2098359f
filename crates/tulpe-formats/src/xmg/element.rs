//! The elements and attributes that mean something in XMG's XML.

use tulpe_features::{Symbol, Symbols};

use crate::xml_reader::Tag;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Name {
    Anchor,
    Argument,
    Arguments,
    Atom,
    Choice,
    Coanchor,
    Dominance,
    Entry,
    Equation,
    Family,
    Feature,
    Filter,
    Frame,
    Interface,
    Label,
    Lemma,
    LemmaReference,
    Lemmas,
    Literal,
    Meaning,
    Morph,
    Morphs,
    Node,
    NodeFeatures,
    Predicate,
    SemanticClass,
    Semantics,
    Set,
    Structure,
    Tree,
    Word,
    Other,
}

impl Name {
    pub(super) fn of(tag: &str) -> Self {
        match tag {
            "f" => Self::Feature,
            "fs" => Self::Structure,
            "sym" => Self::Atom,
            "anchor" => Self::Anchor,
            "arg" => Self::Argument,
            "args" => Self::Arguments,
            "coanchor" => Self::Coanchor,
            "entry" => Self::Entry,
            "equation" => Self::Equation,
            "family" => Self::Family,
            "filter" => Self::Filter,
            "frame" => Self::Frame,
            "interface" => Self::Interface,
            "label" => Self::Label,
            "lemma" => Self::Lemma,
            "lemmaref" => Self::LemmaReference,
            "lemmas" => Self::Lemmas,
            "lex" => Self::Word,
            "literal" => Self::Literal,
            "mcset" => Self::Set,
            "morph" => Self::Morph,
            "morphs" => Self::Morphs,
            "narg" => Self::NodeFeatures,
            "node" => Self::Node,
            "predicate" => Self::Predicate,
            "sem" => Self::Meaning,
            "semantics" => Self::Semantics,
            "semclass" => Self::SemanticClass,
            "semdominance" => Self::Dominance,
            "tree" => Self::Tree,
            "vAlt" => Self::Choice,
            _ => Self::Other,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Attribute {
    Name,
    Value,
    Variable,
    Coreference,
    Type,
    Id,
    Category,
    Form,
    TreeId,
    NodeId,
    Negated,
    Class,
}

/// In the order of [`Attribute`].
const ATTRIBUTES: [&str; 12] = [
    "name", "value", "varname", "coref", "type", "id", "cat", "lex", "tree_id", "node_id",
    "negated", "class",
];

impl Attribute {
    pub(super) fn spelled(self) -> &'static str {
        ATTRIBUTES[self as usize]
    }
}

/// A start tag, with its attributes interned.
#[derive(Debug)]
pub(super) struct Element {
    pub(super) name: Name,
    attributes: [Option<Symbol>; ATTRIBUTES.len()],
}

impl Element {
    pub(super) fn new(tag: &Tag<'_>, symbols: &mut Symbols) -> quick_xml::Result<Self> {
        let mut element = Self { name: Name::of(tag.name()), attributes: [None; ATTRIBUTES.len()] };
        tag.attributes(|name, value| {
            if let Some(place) = ATTRIBUTES.iter().position(|&known| known == name) {
                // The DTD makes the empty string the default of `coref`.
                let is_absent = value.is_empty() && place == Attribute::Coreference as usize;
                element.attributes[place] = (!is_absent).then(|| symbols.intern(value));
            }
        })?;
        Ok(element)
    }

    pub(super) fn get(&self, attribute: Attribute) -> Option<Symbol> {
        self.attributes[attribute as usize]
    }
}
