//! The elements and attributes that mean something in XMG's XML.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use tulpe_features::{Symbol, Symbols};

use crate::canonical;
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
    Relation,
    Type,
    Conjunction,
    Hierarchy,
    Constraints,
    Constraint,
    Attribute,
    Path,
    SharedValue,
    Rules,
    Antecedent,
    Consequent,
    TypeTest,
    AttributeTest,
    IdentityTest,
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
            "relation" => Self::Relation,
            "type" => Self::Type,
            "ctype" => Self::Conjunction,
            "hierarchy" => Self::Hierarchy,
            "constraints" => Self::Constraints,
            "constraint" => Self::Constraint,
            "attr" => Self::Attribute,
            "path" => Self::Path,
            "val" => Self::SharedValue,
            "type_constraints" => Self::Rules,
            "antecedent" => Self::Antecedent,
            "consequent" => Self::Consequent,
            "type_constraint" => Self::TypeTest,
            "attr_type" => Self::AttributeTest,
            "path_identity" => Self::IdentityTest,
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
    Val,
}

/// In the order of [`Attribute`].
const ATTRIBUTES: [&str; 13] = [
    "name", "value", "varname", "coref", "type", "id", "cat", "lex", "tree_id", "node_id",
    "negated", "class", "val",
];

impl Attribute {
    pub(super) fn spelled(self) -> &'static str {
        ATTRIBUTES[self as usize]
    }
}

/// A start tag, with its attributes interned.
#[derive(Clone, Copy, Debug)]
pub(super) struct Element {
    pub(super) name: Name,
    /// A bit for each attribute that it has.
    present: u16,
    attributes: [Symbol; ATTRIBUTES.len()],
}

impl Element {
    const BLANK: Self =
        Self { name: Name::Other, present: 0, attributes: [Symbol::at(0); ATTRIBUTES.len()] };

    fn new(tag: &Tag<'_>, symbols: &mut Symbols) -> quick_xml::Result<Self> {
        let mut element = Self { name: Name::of(tag.name()), ..Self::BLANK };
        tag.attributes(|name, value| {
            // The DTD makes the empty string the default of `coref`.
            let is_given =
                |&place: &usize| !(value.is_empty() && place == Attribute::Coreference as usize);
            if let Some(place) = ATTRIBUTES.iter().position(|&known| known == name).filter(is_given)
            {
                element.present |= 1 << place;
                element.attributes[place] = symbols.intern(&canonical(value));
            }
        })?;
        Ok(element)
    }

    pub(super) fn get(&self, attribute: Attribute) -> Option<Symbol> {
        (self.present >> attribute as usize & 1 == 1).then_some(self.attributes[attribute as usize])
    }
}

/// The tags that were met last, by their hash. Nearly all of a large file repeats a few thousand.
pub(super) struct Recent(Vec<(String, Element)>);

impl Recent {
    const SLOTS: usize = 1 << 11;

    pub(super) fn new() -> Self {
        Self(vec![(String::new(), Element::BLANK); Self::SLOTS])
    }

    #[inline]
    pub(super) fn element(
        &mut self,
        tag: &Tag<'_>,
        symbols: &mut Symbols,
    ) -> quick_xml::Result<Element> {
        let (text, element) =
            &mut self.0[FxBuildHasher.hash_one(tag.text()) as usize % Self::SLOTS];
        if text != tag.text() {
            *element = Element::new(tag, symbols)?;
            tag.text().clone_into(text);
        }
        Ok(*element)
    }
}
