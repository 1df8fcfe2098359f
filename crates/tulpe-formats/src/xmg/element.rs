//! The elements and attributes that mean something in XMG's XML.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use tulpe_features::Symbol;
use tulpe_grammar::GrammarBuilder;

use crate::xml_reader::Tag;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Anchor,
    Antecedent,
    Argument,
    Arguments,
    Atom,
    Attribute,
    AttributeTest,
    Axiom,
    Choice,
    Coanchor,
    Conjunction,
    Consequent,
    Constraint,
    Constraints,
    Dominance,
    Entry,
    Equation,
    Family,
    Feature,
    Filter,
    Frame,
    Hierarchy,
    IdentityTest,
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
    /// A side of a rule in the oldest hierarchies.
    OldSide,
    Path,
    Predicate,
    Relation,
    Rule,
    Rules,
    SemanticClass,
    Semantics,
    Set,
    SharedValue,
    Structure,
    Subgrammar,
    Trace,
    Tree,
    Type,
    TypeTest,
    Word,
    Unknown,
}

/// The kind of an element, and the attributes that it may have.
fn describe(tag: &str) -> (Kind, &'static [Attribute]) {
    use Attribute::{
        Category, Class, Coreference, Default, Form, Id, Joint, Mark, Name, Negated, NodeId,
        Obligatory, Operator, TreeId, Type, Unanchored, Val, Value, Variable, Weight,
    };
    match tag {
        "f" => (Kind::Feature, &[Name]),
        "fs" => (Kind::Structure, &[Coreference, Type]),
        "sym" => (Kind::Atom, &[Value, Variable]),
        "anchor" => (Kind::Anchor, &[TreeId, Weight]),
        "antecedent" => (Kind::Antecedent, &[]),
        "arg" => (Kind::Argument, &[]),
        "args" => (Kind::Arguments, &[]),
        "attr" => (Kind::Attribute, &[Val]),
        "attr_type" => (Kind::AttributeTest, &[]),
        "axiom" => (Kind::Axiom, &[]),
        "coanchor" => (Kind::Coanchor, &[NodeId, Category]),
        "consequent" => (Kind::Consequent, &[]),
        "constraint" => (Kind::Constraint, &[]),
        "constraints" => (Kind::Constraints, &[]),
        "ctype" => (Kind::Conjunction, &[Coreference]),
        "ctype1" | "ctype2" => (Kind::OldSide, &[]),
        "entry" => (Kind::Entry, &[Name, Type, Unanchored, Weight]),
        "equation" => (Kind::Equation, &[Type, NodeId, Joint]),
        "family" => (Kind::Family, &[Class]),
        "filter" => (Kind::Filter, &[]),
        "frame" => (Kind::Frame, &[]),
        "hierarchy" => (Kind::Hierarchy, &[]),
        "interface" => (Kind::Interface, &[]),
        "label" => (Kind::Label, &[]),
        "lemma" => (Kind::Lemma, &[Name, Category, Default]),
        "lemmaref" => (Kind::LemmaReference, &[Name, Category]),
        "lemmas" => (Kind::Lemmas, &[]),
        "lex" => (Kind::Word, &[]),
        "literal" => (Kind::Literal, &[Negated]),
        "mcset" => (Kind::Set, &[Id]),
        "morph" => (Kind::Morph, &[Form]),
        "morphs" => (Kind::Morphs, &[]),
        "narg" => (Kind::NodeFeatures, &[]),
        "node" => (Kind::Node, &[Type, Name, Value, Mark, Obligatory]),
        "path" => (Kind::Path, &[]),
        "path_identity" => (Kind::IdentityTest, &[]),
        "predicate" => (Kind::Predicate, &[]),
        "relation" => (Kind::Relation, &[Name]),
        "sem" => (Kind::Meaning, &[]),
        "semantics" => (Kind::Semantics, &[]),
        "semclass" => (Kind::SemanticClass, &[Name]),
        "semdominance" => (Kind::Dominance, &[Operator]),
        "subgrammar" => (Kind::Subgrammar, &[Id]),
        "trace" => (Kind::Trace, &[]),
        "tree" => (Kind::Tree, &[Id]),
        "type" => (Kind::Type, &[Val]),
        "type_constraint" => (Kind::TypeTest, &[Type]),
        "type_constraints" => (Kind::Rules, &[]),
        "val" => (Kind::SharedValue, &[Val]),
        "vAlt" => (Kind::Choice, &[Coreference]),
        // XMG has named rules after their sides in many ways, such as `attr_to_path_constraint`.
        _ if tag.ends_with("_constraint") => (Kind::Rule, &[Type]),
        _ => (Kind::Unknown, &[]),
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
    Operator,
    Mark,
    Unanchored,
    Default,
    Joint,
    Weight,
    Obligatory,
}

/// The names of the attributes, in the order of [`Attribute`].
const ATTRIBUTES: [&str; 20] = [
    "name",
    "value",
    "varname",
    "coref",
    "type",
    "id",
    "cat",
    "lex",
    "tree_id",
    "node_id",
    "negated",
    "class",
    "val",
    "op",
    "mark",
    "unanchored",
    "default",
    "joint",
    "weight",
    "obligatory",
];

impl Attribute {
    pub(super) fn name(self) -> &'static str {
        ATTRIBUTES[self as usize]
    }
}

/// A start tag, with its attributes interned.
#[derive(Clone, Copy, Debug)]
pub(super) struct Element {
    pub(super) kind: Kind,
    /// The name of an attribute that this kind of element does not have.
    pub(super) unknown_attribute: Option<Symbol>,
    /// A bit for each attribute that it has.
    present: u32,
    attributes: [Symbol; ATTRIBUTES.len()],
}

impl Element {
    const BLANK: Self = Self {
        kind: Kind::Unknown,
        unknown_attribute: None,
        present: 0,
        attributes: [Symbol::at(0); ATTRIBUTES.len()],
    };

    fn new(tag: &Tag<'_>, builder: &mut GrammarBuilder) -> quick_xml::Result<Self> {
        let (kind, allowed) = describe(tag.name());
        let mut element = Self { kind, ..Self::BLANK };
        tag.attributes(|name, value| match allowed.iter().find(|known| known.name() == name) {
            // The DTD makes the empty string the default of `coref`.
            Some(Attribute::Coreference) if value.is_empty() => {}
            Some(&attribute) => {
                element.present |= 1 << attribute as usize;
                element.attributes[attribute as usize] = builder.intern(value);
            }
            None if kind == Kind::Unknown || name.starts_with("xml") => {}
            None => element.unknown_attribute = Some(builder.intern(name)),
        })?;
        Ok(element)
    }

    pub(super) fn get(&self, attribute: Attribute) -> Option<Symbol> {
        (self.present >> attribute as usize & 1 == 1).then_some(self.attributes[attribute as usize])
    }
}

/// Recently read tags, indexed by their hash. A large file mostly repeats a few thousand tags.
pub(super) struct TagCache(Vec<(String, Element)>);

impl TagCache {
    const SLOTS: usize = 1 << 11;

    pub(super) fn new() -> Self {
        Self(vec![(String::new(), Element::BLANK); Self::SLOTS])
    }

    #[inline]
    pub(super) fn element(
        &mut self,
        tag: &Tag<'_>,
        builder: &mut GrammarBuilder,
    ) -> quick_xml::Result<Element> {
        let (text, element) =
            &mut self.0[FxBuildHasher.hash_one(tag.text()) as usize % Self::SLOTS];
        if text != tag.text() {
            *element = Element::new(tag, builder)?;
            tag.text().clone_into(text);
        }
        Ok(*element)
    }
}
