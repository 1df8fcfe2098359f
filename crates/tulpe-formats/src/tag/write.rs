//! Writing drafts in our text format.

use std::io::{self, Write};

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use tulpe_features::{Condition, Rule, Symbol, Symbols, Types};
use tulpe_grammar::draft::{
    Anchoring, Drafts, Entry, Form, Lemma, Name, Node, Term, Trees, symbols_of,
};
use tulpe_grammar::names::{BOT, CAT, TOP};
use tulpe_grammar::{NodeKind, Side, Statement, Weight};

use super::trees::MARKS;
use super::{FIRST_VERSION, KEYWORDS};

/// Writes the trees, sets and families.
pub fn trees(out: &mut dyn Write, drafts: &Drafts, symbols: &Symbols) -> io::Result<()> {
    writeln!(out, "version {FIRST_VERSION}")?;
    for alternative in &drafts.axioms {
        writeln!(out, "\naxiom {}", Formatter::new(symbols, [alternative]).axiom(alternative))?;
    }
    // A tree with two anchors is malformed in XML but usable in this format, so it is left out.
    let is_writable = |entry: &Entry| {
        entry.is_one_tree()
            && entry.nodes.iter().filter(|node| node.kind == NodeKind::Anchor).count() < 2
    };
    for set in drafts.sets.iter().filter(|set| set.iter().all(is_writable)) {
        let formatter = Formatter::new(symbols, set.iter().flat_map(Entry::terms));
        match &set[..] {
            [lone] => write!(out, "\n{}", formatter.entry(lone, "tree", ""))?,
            _ => {
                let members = set.iter().map(|entry| {
                    formatter.entry(entry, if entry.is_head { "head" } else { "tree" }, "  ")
                });
                writeln!(out, "\nset {{\n{}}}", members.collect::<String>())?;
            }
        }
    }
    for family in &drafts.families {
        let formatter = Formatter::new(symbols, []);
        let class = family.class.map_or(String::new(), |class| format!(" {}", class.name()));
        let class = class + &weight(family.weight);
        let members: Vec<_> =
            family.members.iter().map(|tree| formatter.name(tree.symbol)).collect();
        let list = if members.is_empty() && !class.is_empty() {
            String::new()
        } else {
            format!(": {{ {} }}", members.join(", "))
        };
        writeln!(out, "\nfamily {}{class}{list}", formatter.name(family.name))?;
    }
    Ok(())
}

/// Writes the frames of the semantic classes.
pub fn frames(out: &mut dyn Write, drafts: &Drafts, symbols: &Symbols) -> io::Result<()> {
    for entry in &drafts.frames {
        let formatter = Formatter::new(symbols, entry.terms());
        let class = formatter.name(entry.family.unwrap_or(entry.name));
        let interface =
            entry.interface.as_ref().map_or("[]".to_owned(), |term| formatter.record(term));
        let statements = formatter.statements(&entry.frame);
        writeln!(out, "\nframe {class}: interface {interface}\n  {statements}")?;
    }
    Ok(())
}

/// Writes the hierarchy and the constraints.
pub fn types(out: &mut dyn Write, types: &Types, symbols: &Symbols) -> io::Result<()> {
    let formatter = Formatter::new(symbols, []);
    for constraint in types.rules() {
        writeln!(out, "{}", rule(constraint, symbols))?;
    }
    let listed: String = types
        .listed()
        .iter()
        .map(|closed_type| format!("  {}\n", formatter.conjunction(closed_type)))
        .collect();
    if listed.is_empty() { Ok(()) } else { writeln!(out, "types {{\n{listed}}}") }
}

/// Formats a constraint as a `type` statement.
pub fn rule(Rule { when, then }: &Rule, symbols: &Symbols) -> String {
    let formatter = Formatter::new(symbols, []);
    let when: Vec<_> = when.iter().map(|condition| formatter.condition(condition)).collect();
    let when = if when.is_empty() { "<>".to_owned() } else { when.join(", ") };
    format!("type {when} -> {}", formatter.condition(then))
}

/// Writes each lemma with its forms.
pub fn lexicon(out: &mut dyn Write, drafts: &Drafts, symbols: &Symbols) -> io::Result<()> {
    let mut lemmas = IndexMap::<Lemma, (Vec<&Anchoring>, Vec<&Form>), FxBuildHasher>::default();
    for anchoring in &drafts.anchorings {
        lemmas.entry(anchoring.lemma).or_default().0.push(anchoring);
    }
    for form in &drafts.forms {
        lemmas.entry(form.lemma).or_default().1.push(form);
    }
    let formatter = Formatter::new(symbols, []);
    let record = |term: &Term| Formatter::new(symbols, [term]).record(term);
    for (lemma, (anchorings, forms)) in lemmas {
        let category = lemma
            .category
            .map_or(String::new(), |category| format!(" ({})", formatter.name(category)));
        if lemma.is_default() {
            write!(out, "\ndefault{category}")?;
        } else {
            write!(out, "\nlemma {}{category}", formatter.name(lemma.name))?;
        }
        for (index, anchoring) in anchorings.into_iter().enumerate() {
            let separator = if index == 0 { ": " } else { "\n  | " };
            write!(out, "{separator}{}", selection(anchoring, &formatter, &record))?;
        }
        if lemma.is_default() {
            writeln!(out)?;
            continue;
        }
        writeln!(out, " {{")?;
        for form in forms {
            writeln!(out, "  word {}: {}", formatter.name(form.word), record(&form.features))?;
        }
        writeln!(out, "}}")?;
    }
    Ok(())
}

fn selection(
    anchoring: &Anchoring,
    formatter: &Formatter<'_>,
    record: &dyn Fn(&Term) -> String,
) -> String {
    let mut text = match anchoring.trees {
        Trees::Family(family) => format!("<{}>", formatter.name(family)),
        Trees::Named(tree) => formatter.name(tree),
    };
    for filter in anchoring.filters.iter().map(record) {
        if filter != "[]" {
            text += &format!(" filter {filter}");
        }
    }
    for (class, arguments) in &anchoring.classes {
        text += &format!(
            " meaning {}{}",
            class.map_or(String::new(), |class| formatter.name(class.symbol) + " "),
            record(arguments)
        );
    }
    let equation = |node: &Name, side: &Side, features: String| {
        let side = if *side == Side::Top { "top" } else { "bottom" };
        format!(" {side} {} {features}", formatter.name(node.symbol))
    };
    for (node, side, features) in &anchoring.equations {
        text += &equation(node, side, record(features));
    }
    if !anchoring.joint.is_empty() {
        let sharing =
            Formatter::new(formatter.symbols, anchoring.joint.iter().map(|(.., term)| term));
        text += " where {";
        for (node, side, features) in &anchoring.joint {
            text += &equation(node, side, sharing.record(features));
        }
        text += " }";
    }
    for same_node in anchoring.coanchors.chunk_by(|a, b| a.0 == b.0) {
        let words: Vec<_> = same_node.iter().map(|&(_, word)| formatter.name(word)).collect();
        text += &format!(
            " coanchor {} {{ {} }}",
            formatter.name(same_node[0].0.symbol),
            words.join(", ")
        );
    }
    text + &weight(anchoring.weight)
}

fn weight(weight: Weight) -> String {
    if weight == Weight::ONE { String::new() } else { format!(" weight {weight}") }
}

/// Formats terms that share their variables.
struct Formatter<'a> {
    symbols: &'a Symbols,
    /// How often each variable occurs. A variable that names a value and occurs only once is left
    /// out.
    uses: FxHashMap<Name, usize>,
}

impl<'a> Formatter<'a> {
    fn new<'t>(symbols: &'a Symbols, terms: impl IntoIterator<Item = &'t Term>) -> Self {
        let mut uses = FxHashMap::default();
        for term in terms.into_iter().flat_map(Term::descendants) {
            if let Some(variable) = term.variable() {
                *uses.entry(variable).or_default() += 1;
            }
        }
        Self { symbols, uses }
    }

    fn name(&self, symbol: Symbol) -> String {
        quoted(&self.symbols[symbol], "_-.")
    }

    fn atoms(&self, atoms: &[Name]) -> String {
        if atoms.is_empty() {
            "_".to_owned()
        } else {
            atoms
                .iter()
                .map(|&atom| quoted(&self.symbols[atom], "_-.+"))
                .collect::<Vec<_>>()
                .join("|")
        }
    }

    /// Drops the `@` of XML. A name without one gets its symbol's index, so that `X` and `@X` stay
    /// distinct.
    fn variable(&self, variable: Name) -> String {
        let name = &self.symbols[variable];
        let name = match name.strip_prefix('@') {
            Some(bare) => bare.to_owned(),
            None => format!("{name}.{}", variable.symbol.index()),
        };
        format!("?{}", quoted(&name, "_-."))
    }

    fn shared(&self, variable: Option<Name>) -> Option<String> {
        variable.filter(|variable| self.uses[variable] > 1).map(|variable| self.variable(variable))
    }

    fn term(&self, term: &Term) -> String {
        let bound = |variable, value: String| match self.shared(variable) {
            Some(variable) => format!("{variable}&{value}"),
            None => value,
        };
        match term {
            Term::Atom(atom) => self.atoms(&[*atom]),
            Term::Type(types) => self.conjunction(&symbols_of(types)),
            Term::Variable(variable) => self.variable(*variable),
            Term::Choice(Some(variable), atoms) if atoms.is_empty() => self.variable(*variable),
            Term::Record(Some(variable), features) if features.is_empty() => {
                self.variable(*variable)
            }
            Term::Choice(variable, atoms) => bound(*variable, self.atoms(atoms)),
            Term::Record(variable, features) => {
                bound(*variable, self.structure(None, features.iter()))
            }
        }
    }

    fn structure<'t>(
        &self,
        variable: Option<String>,
        features: impl Iterator<Item = &'t (Name, Term)>,
    ) -> String {
        let mut seen = FxHashSet::default();
        let firsts = features.filter(|(name, _)| seen.insert(*name));
        let features = firsts.map(|(name, value)| {
            if *name == Symbol::TYPE {
                self.term(value)
            } else {
                let value = match value.variable() {
                    Some(variable) if self.uses[&variable] == 1 && is_open(value) => "_".to_owned(),
                    _ => self.term(value),
                };
                format!("{}={value}", quoted(&self.symbols[*name], "_-"))
            }
        });
        format!("[{}]", variable.into_iter().chain(features).collect::<Vec<_>>().join(", "))
    }

    /// Formats a term in a position where the syntax requires a structure.
    fn record(&self, term: &Term) -> String {
        let features = if let Term::Record(_, features) = term { &features[..] } else { &[] };
        self.structure(self.shared(term.variable()), features.iter())
    }

    fn axiom(&self, alternative: &Term) -> String {
        let features =
            if let Term::Record(_, features) = alternative { &features[..] } else { &[] };
        let (label, is_labelled) = match features.iter().find(|(name, _)| *name == CAT) {
            Some((_, Term::Atom(category))) => (self.name(category.symbol), true),
            _ => ("_".to_owned(), false),
        };
        let others = features.iter().filter(|(name, _)| *name != CAT || !is_labelled);
        match self.structure(None, others) {
            structure if structure == "[]" => label,
            structure => label + &structure,
        }
    }

    fn entry(&self, entry: &Entry, keyword: &str, indent: &str) -> String {
        let mut text = format!("{indent}{keyword} {}", self.name(entry.name));
        if entry.id != entry.name {
            text += &format!(" as {}", self.name(entry.id));
        }
        if let Some(family) = entry.family {
            text += &format!(" in {}", self.name(family));
        }
        if entry.is_unanchored {
            text += " unanchored";
        }
        text += &format!(":\n{}", self.subtree(&entry.nodes, 0, &format!("{indent}  ")));
        if let Some(interface) = &entry.interface {
            let interface = self.record(interface);
            if interface != "[]" {
                text += &format!("{indent}  interface {interface}\n");
            }
        }
        if entry.weight != Weight::ONE {
            text += &format!("{indent} {}\n", weight(entry.weight));
        }
        for (keyword, statements) in [("semantics", &entry.semantics), ("frame", &entry.frame)] {
            if !statements.is_empty() {
                text += &format!("{indent}  {keyword} {}\n", self.statements(statements));
            }
        }
        text
    }

    fn statements(&self, statements: &[Statement<Term>]) -> String {
        let texts: Vec<_> = statements
            .iter()
            .map(|statement| statement.map(|term| self.term(term)).to_string())
            .collect();
        format!("{{ {} }}", texts.join(", "))
    }

    fn conjunction(&self, types: &[Symbol]) -> String {
        format!(
            "<{}>",
            types.iter().map(|&elementary| self.name(elementary)).collect::<Vec<_>>().join(" ")
        )
    }

    fn condition(&self, condition: &Condition) -> String {
        let path = |path: &[Symbol]| {
            if path.is_empty() { ".".to_owned() } else { quoted(&self.symbols.path(path), "_-.") }
        };
        match condition {
            Condition::Type(features, types) if features.is_empty() => self.conjunction(types),
            Condition::Type(features, types) => {
                format!("{}: {}", path(features), self.conjunction(types))
            }
            Condition::Same(first, second) => format!("{} = {}", path(first), path(second)),
            Condition::Never => "false".to_owned(),
        }
    }

    fn subtree(&self, nodes: &[Node], root: usize, indent: &str) -> String {
        let children = (root..nodes.len()).filter(|&child| nodes[child].parent == Some(root));
        let children: String =
            children.map(|child| self.subtree(nodes, child, &format!("{indent}  "))).collect();
        let below =
            if children.is_empty() { children } else { format!(" {{\n{children}{indent}}}") };
        format!("{indent}{}{below}\n", self.node(&nodes[root]))
    }

    fn node(&self, node: &Node) -> String {
        let feature = |name| node.feature(name);
        let label = feature(CAT).and_then(|category| match category {
            Term::Atom(atom) => Some(self.name(atom.symbol)),
            Term::Variable(variable) => Some(self.variable(*variable)),
            _ => None,
        });
        let is_plain = |(name, _): &&(Name, Term)| {
            ![TOP, BOT].contains(&name.symbol) && (*name != CAT || label.is_none())
        };
        let plain = self.structure(None, node.features.iter().filter(is_plain));
        let mut text = label.clone().unwrap_or_else(|| "_".to_owned());
        let marked = if node.repeats_anchor { NodeKind::Anchor } else { node.kind };
        text.extend(MARKS.iter().filter(|(_, kind)| *kind == marked).map(|&(mark, _)| mark));
        if let Some(name) = node.name {
            text += &format!(" ({})", self.name(name));
        }
        if let Some(mark) = node.mark {
            text += &format!(" @{}", mark.name());
        }
        if node.obligatory {
            text += " @OA";
        }
        if !node.adjoinable && node.kind.has_daughters() {
            text += " @NA";
        }
        if plain != "[]" {
            text += &format!(" [{plain}]");
        }
        match [TOP, BOT].map(|side| feature(side).map_or("[]".to_owned(), |term| self.record(term)))
        {
            [top, bottom] if bottom != "[]" => format!("{text} {top} {bottom}"),
            [top, _] if top != "[]" => format!("{text} {top}"),
            _ => text,
        }
    }
}

/// Whether a term says nothing about its value.
fn is_open(term: &Term) -> bool {
    match term {
        Term::Variable(_) => true,
        Term::Choice(_, atoms) => atoms.is_empty(),
        Term::Record(variable, features) => variable.is_some() && features.is_empty(),
        Term::Atom(_) | Term::Type(_) => false,
    }
}

/// Quotes `text`, unless it has only letters, digits and `allowed` marks, and is not reserved.
fn quoted(text: &str, allowed: &str) -> String {
    let is_reserved = ["", "_", "ε", "false", "head", "interface", "semantics"].contains(&text)
        || KEYWORDS.contains(&text);
    if !is_reserved
        && text.chars().all(|character| character.is_alphanumeric() || allowed.contains(character))
    {
        return text.to_owned();
    }
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', " "))
}
