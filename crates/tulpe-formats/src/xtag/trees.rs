//! The `.trees` files. Each tree is two lists: its name with its equations, and its nodes.

use tulpe_features::Symbol;
use tulpe_grammar::draft::{Entry, Name, Node, Term};
use tulpe_grammar::names::{BOT, CAT, TOP};
use tulpe_grammar::{GrammarBuilder, NodeKind, Side};
use tulpe_source::{Diagnostic, Origin, Result, Source};

use super::equations::{self, Equation, Operand};
use super::lisp::{self, Form, property};
use super::solving::Solution;

/// XTAG's font shows this character as ε.
pub(super) const EMPTY_WORD: char = '\u{6}';

/// A tree whose equations are not solved yet.
#[derive(Clone)]
pub(super) struct Tree {
    /// All of its heads are coanchors, until the lexicon has shown which is the anchor.
    pub(super) entry: Entry,
    pub(super) equations: Vec<Equation>,
}

/// XTAG's font shows the first character of a tree's name as α or β.
pub(super) fn tree_name(written: &str) -> String {
    match written.split_at_checked(1) {
        Some(("\u{2}", rest)) => format!("alpha{rest}"),
        Some(("\u{3}", rest)) => format!("beta{rest}"),
        _ => written.to_owned(),
    }
}

pub(super) fn read(
    source: &Source,
    family: Option<Symbol>,
    builder: &mut GrammarBuilder,
) -> Result<Vec<Tree>> {
    let forms = lisp::read(source)?;
    let mut reader = Reader { source, builder };
    if forms.is_empty() {
        return Err(Diagnostic::on_line(&source.name, 1, "this file has no trees"));
    }
    forms.chunks(2).map(|pair| reader.tree(pair, family)).collect()
}

struct Reader<'a> {
    source: &'a Source,
    builder: &'a mut GrammarBuilder,
}

impl Reader<'_> {
    fn error(&self, form: &Form<'_>, cause: &str) -> Diagnostic {
        form.span.error(&self.source.name, cause)
    }

    fn tree(&mut self, pair: &[Form<'_>], family: Option<Symbol>) -> Result<Tree> {
        let header = pair[0].list().unwrap_or_default();
        let Some(name) = header.first().and_then(Form::text) else {
            return Err(self.error(&pair[0], "expected a list that begins with a tree's name"));
        };
        let root = pair
            .get(1)
            .ok_or_else(|| self.error(&pair[0], "the file ends before the nodes of this tree"))?;
        let origin = Origin { file: self.source.name.clone(), span: header[0].span };
        let mut entry =
            Entry { family, ..Entry::new(self.builder.intern(&tree_name(name)), origin) };
        self.node(root, None, &mut entry.nodes)?;
        let written = property(header, ":unification-equations");
        let equations = written.map(|written| self.equations(written)).transpose()?;
        Ok(Tree { entry, equations: equations.unwrap_or_default() })
    }

    fn equations(&mut self, written: &Form<'_>) -> Result<Vec<Equation>> {
        let text =
            written.text().ok_or_else(|| self.error(written, "expected a string of equations"))?;
        let equations =
            equations::read(text, &|_| None, self.builder).map_err(|(byte, cause)| {
                written.span.after("\"").after(&text[..byte]).error(&self.source.name, cause)
            })?;
        if equations.iter().flat_map(Equation::paths).any(|path| path.place.is_none()) {
            return Err(self.error(written, "a path in these equations names no node"));
        }
        Ok(equations)
    }

    /// Reads `(((("NP" . "0")) :substp T …) CHILD …)`.
    fn node(
        &mut self,
        form: &Form<'_>,
        parent: Option<usize>,
        nodes: &mut Vec<Node>,
    ) -> Result<()> {
        let parts = || {
            let (first, children) = form.list()?.split_first()?;
            let properties = first.list()?;
            let label = properties.first()?.list()?.first()?;
            let [category, dot, subscript] = label.list()? else { return None };
            dot.is(".").then_some((
                label.span,
                category.text()?,
                subscript.text()?,
                properties,
                children,
            ))
        };
        let (span, label, subscript, properties, children) = parts().ok_or_else(|| {
            self.error(form, "expected a node such as `((((\"NP\" . \"0\")) :substp T))`")
        })?;
        let is_empty = label == "PRO" || label.starts_with(EMPTY_WORD);
        let has = |keyword| property(properties, keyword).is_some();
        let kind = if has(":substp") {
            NodeKind::Substitution
        } else if has(":footp") {
            NodeKind::Foot
        } else if has(":headp") {
            NodeKind::Coanchor
        } else if children.is_empty() && (is_empty || label.starts_with(char::is_lowercase)) {
            NodeKind::Terminal
        } else {
            NodeKind::Inner
        };
        let constraint = property(properties, ":constraints");
        let (adjoinable, obligatory) = match constraint.map(|form| (form, form.text())) {
            None | Some((_, Some(""))) => (true, false),
            Some((_, Some("NA"))) => (false, false),
            Some((_, Some("OA"))) => (true, true),
            Some((form, _)) => {
                return Err(self.error(form, "the only constraints are \"NA\" and \"OA\""));
            }
        };
        let mut features = Vec::new();
        if !is_empty {
            let category = Name::new(self.builder.intern(&label.to_lowercase()), span);
            features.push((Name::new(CAT, span), Term::Atom(category)));
        }
        // Two trees of the release have `p` where their equations and the lexicon say `P`.
        let label = if label == "p" { "P" } else { label };
        let name =
            if subscript.is_empty() { label.to_owned() } else { format!("{label}_{subscript}") };
        let name = (!label.starts_with(EMPTY_WORD)).then(|| self.builder.intern(&name));
        let index = nodes.len();
        nodes.push(Node {
            kind,
            mark: None,
            adjoinable,
            obligatory,
            repeats_anchor: false,
            name,
            features,
            parent,
            span,
        });
        children.iter().try_for_each(|child| self.node(child, Some(index), nodes))
    }
}

impl Tree {
    /// The indices of the nodes that get a word from the lexicon.
    pub(super) fn heads(&self) -> impl Iterator<Item = usize> {
        let is_head = |&node: &usize| {
            matches!(self.entry.nodes[node].kind, NodeKind::Anchor | NodeKind::Coanchor)
        };
        (0..self.entry.nodes.len()).filter(is_head)
    }

    pub(super) fn category(&self, node: usize) -> Option<Symbol> {
        let Term::Atom(category) = self.entry.nodes[node].feature(CAT)? else { return None };
        Some(category.symbol)
    }

    fn has_node(&self, name: Symbol) -> bool {
        self.entry.nodes.iter().any(|node| node.name == Some(name))
    }

    /// The first node that its equations name and that it lacks.
    pub(super) fn missing_node(&self) -> Option<Symbol> {
        let places = self.equations.iter().flat_map(Equation::paths).filter_map(|path| path.place);
        places.map(|(name, _)| name).find(|&name| !self.has_node(name))
    }

    /// Adds those of a lexicon entry's equations whose nodes it has.
    pub(super) fn add_equations(&mut self, equations: &[Equation]) {
        for equation in equations {
            if equation.paths().all(|path| path.place.is_some_and(|(name, _)| self.has_node(name)))
            {
                self.equations.push(equation.clone());
            }
        }
    }

    /// Puts the empty word below a head.
    pub(super) fn silence(&mut self, head: usize) {
        let nodes = &mut self.entry.nodes;
        nodes[head].kind = NodeKind::Inner;
        for parent in nodes.iter_mut().filter_map(|node| node.parent.as_mut()) {
            *parent += usize::from(*parent > head);
        }
        let kind = NodeKind::Terminal;
        let word = Node {
            kind,
            name: None,
            features: Vec::new(),
            parent: Some(head),
            ..nodes[head].clone()
        };
        nodes.insert(head + 1, word);
    }

    /// The tree with its features, or why it cannot have them. A node that it lacks is a structure of
    /// its own, which can still link the others.
    pub(super) fn solved(&self, builder: &mut GrammarBuilder) -> Result<Entry> {
        let mut entry = self.entry.clone();
        let skipped = |builder: &GrammarBuilder, cause: String| {
            let name = &builder.symbols()[self.entry.name];
            Diagnostic::at(&self.entry.origin, format!("tree `{name}` is skipped: {cause}"))
        };
        let solution = Solution::new(&self.equations).map_err(|Equation { left, right }| {
            let symbols = builder.symbols();
            let node = left.place.map_or("", |(name, _)| &symbols[name]);
            let path = symbols.path(&left.features);
            skipped(
                builder,
                match right {
                    Operand::Atoms(atoms) => {
                        let atoms: Vec<_> = atoms.iter().map(|&atom| &symbols[atom]).collect();
                        format!(
                            "its other equations do not let `{path}` of {node} be {}",
                            atoms.join("/")
                        )
                    }
                    Operand::Path(_) => format!("its equations clash at `{path}` of {node}"),
                },
            )
        })?;
        let terms = solution
            .terms(
                |place| place.is_some_and(|(name, _)| self.has_node(name)),
                entry.origin.span,
                builder,
            )
            .ok_or_else(|| skipped(builder, "its features are nested too deep".to_owned()))?;
        for (place, term) in terms {
            let Some((name, side)) = place else { continue };
            let side = if side == Side::Top { TOP } else { BOT };
            if let Some(node) = entry.nodes.iter_mut().find(|node| node.name == Some(name)) {
                node.features.push((Name::new(side, node.span), term));
            }
        }
        Ok(entry)
    }
}
