//! Pictures of parses and of elementary trees.

use tulpe_grammar::Statement;
use tulpe_parses::{Avm, Composition, DerivationNode, Operation, Parse, Sketch, SketchNode};

use crate::Picture;
use crate::matrix::{Matrices, Matrix};
use crate::picture::{Figure, Node, Style, Token};

/// What a picture of a parse shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    /// The phrase structure.
    Derived,
    /// Which tree goes where.
    Derivation,
    /// The flat semantics.
    Semantics,
    /// The merged frame.
    Frame,
    /// Arcs between the words.
    Dependencies,
    /// All parses, packed. Only DOT draws this.
    Forest,
}

impl View {
    /// All of them, each with the name that a user gives for it.
    pub const NAMES: &[(Self, &str)] = &[
        (Self::Derived, "derived"),
        (Self::Derivation, "derivation"),
        (Self::Semantics, "semantics"),
        (Self::Frame, "frame"),
        (Self::Dependencies, "dependencies"),
        (Self::Forest, "forest"),
    ];

    /// The views that show a single parse.
    pub const OF_A_PARSE: &[Self] =
        &[Self::Derived, Self::Derivation, Self::Semantics, Self::Frame, Self::Dependencies];
}

/// A node to draw attention to.
#[derive(Clone, Copy, Debug)]
pub struct Mark<'a> {
    /// The index of its group, which has one sketch.
    pub group: usize,
    /// The node's address in that sketch.
    pub address: &'a str,
    /// The feature to mark in the node.
    pub feature: &'a str,
    /// The values that clash there. Every structure has a type, so a type is marked only if it is
    /// one of these values.
    pub values: [&'a str; 2],
}

impl Picture {
    /// One view of a parse of `tokens`, unless there is nothing to see.
    pub fn of_parse(
        parse: &Parse,
        tokens: &[String],
        view: View,
        has_features: bool,
    ) -> Option<Self> {
        let (title, figure) = match view {
            View::Derived => ("Derived tree", derived(parse, has_features)),
            View::Derivation => ("Derivation", derivation(parse, tokens)),
            View::Semantics if !parse.semantics.is_empty() => ("Semantics", semantics(parse)),
            View::Frame if !parse.frame.is_empty() => {
                let mut matrices = Matrices::default();
                matrices.owners = &parse.owners.frame;
                ("Frame", Figure::List(matrices.of_frame(&parse.frame)))
            }
            View::Dependencies if !parse.dependencies.is_empty() => {
                ("Dependencies", dependencies(parse, tokens))
            }
            _ => return None,
        };
        Some(Self::new(title, vec![figure]))
    }

    /// What stands in for a view of a parse that has nothing to see.
    pub fn of_nothing(view: View) -> Option<Self> {
        let (title, lack) = match view {
            View::Semantics => ("Semantics", "no flat semantics"),
            View::Frame => ("Frame", "no frame"),
            View::Dependencies => ("Dependencies", "no dependencies"),
            _ => return None,
        };
        Some(Self::of_lines(title, [format!("This parse has {lack}.")]))
    }

    /// A picture of lines of text.
    pub fn of_lines(title: &str, lines: impl IntoIterator<Item = String>) -> Self {
        Self::new(title, vec![Figure::List(lines.into_iter().map(Matrix::text).collect())])
    }

    /// Draws groups of trees. The trees of a group share their variables, and each group's tags get
    /// one more prime than those of the group before it.
    pub fn of_sketches(
        title: &str,
        groups: &[Vec<Sketch>],
        has_features: bool,
        marks: &[Mark<'_>],
    ) -> Self {
        let mut figures = Vec::new();
        let is_alone = matches!(groups, [only] if only.len() == 1);
        for (index, group) in groups.iter().enumerate() {
            let marks = marks.iter().filter(|mark| mark.group == index);
            let sides = group
                .iter()
                .flat_map(|sketch| sketch.tree.values())
                .flat_map(|node| node.sides.iter().flatten())
                .chain(
                    group
                        .iter()
                        .flat_map(|sketch| &sketch.interface)
                        .filter(|_| marks.clone().count() == 0),
                );
            let mut matrices = Matrices::new(sides);
            matrices.primes = index;
            for sketch in group {
                matrices.count_terms(sketch.semantics.iter().chain(&sketch.frame));
            }
            for sketch in group {
                let mut frame = matrices.of_frame(&sketch.frame);
                let mut nodes = Vec::new();
                for ((sketch_node, parent), address) in
                    sketch.tree.with_parents().zip(sketch.tree.addresses())
                {
                    let key =
                        sketch_node.sides.as_ref().map(|_| format!("{}:{address}", sketch.name));
                    let mut node = Node {
                        parent,
                        key: key.unwrap_or_default(),
                        ..sketched(sketch_node, has_features.then_some(&mut matrices))
                    };
                    if groups.len() != 1 {
                        node.set = None;
                    }
                    for mark in marks.clone() {
                        if mark.address == sketch_node.address && sketch_node.sides.is_some() {
                            apply_mark(mark, &mut node, &mut frame);
                        }
                    }
                    nodes.push(node);
                }
                let caption = if is_alone { String::new() } else { sketch.name.clone() };
                figures.push(Figure::Tree(caption, nodes));
                // The interface and flat semantics take no part in a clash, so a group with marks leaves them out.
                let has_marks = marks.clone().next().is_some();
                let semantics = if has_marks { &[] } else { &sketch.semantics[..] };
                let interface = sketch.interface.iter().filter(|_| !has_marks);
                let interface = interface.map(|interface| Matrix {
                    text: "interface".to_owned(),
                    ..matrices.of_node(interface)
                });
                let meaning: Vec<_> =
                    interface.chain(semantics.iter().map(formula)).chain(frame).collect();
                if has_features && !meaning.is_empty() {
                    figures.push(Figure::List(meaning));
                }
            }
        }
        Self::new(title, figures)
    }
}

/// Marks a node, and the rows that `mark` refers to in the node's matrices and in the frame.
fn apply_mark(mark: &Mark<'_>, node: &mut Node, frame: &mut [Matrix]) {
    node.is_marked = true;
    for matrix in node.matrices.iter_mut().map(|(_, matrix)| matrix).chain(frame) {
        matrix.mark(mark);
    }
}

fn semantics(parse: &Parse) -> Figure {
    let statements = parse.semantics.iter().zip(&parse.owners.semantics);
    let lines =
        statements.map(|(statement, &set)| Matrix { sets: vec![set], ..formula(statement) });
    Figure::List(lines.collect())
}

fn dependencies(parse: &Parse, tokens: &[String]) -> Figure {
    let all = tokens.iter().zip(&parse.dependencies).zip(&parse.owners.dependencies);
    let arcs = all.map(|((word, dependency), &set)| Token {
        word: word.clone(),
        head: dependency.head.checked_sub(1),
        relation: dependency.relation.replace("ROOT", "root"),
        set: Some(set),
    });
    Figure::Arcs(arcs.collect())
}

fn formula(statement: &Statement<Avm>) -> Matrix {
    Matrix::text(statement.to_string().replace(">=", " ≥ "))
}

fn sketched(sketch_node: &SketchNode, matrices: Option<&mut Matrices<'_>>) -> Node {
    // XMG names every node; only names that a person gave are worth showing.
    let name = sketch_node
        .name
        .as_deref()
        .filter(|name| matrices.is_some() && !name.starts_with("XMGVAR"));
    let mut sides = match (&sketch_node.sides, matrices) {
        (Some([top, bottom]), Some(matrices)) => side_matrices(top, bottom, matrices),
        _ => Vec::new(),
    };
    sides.retain(|(_, matrix)| !matrix.is_blank());
    Node {
        label: sketch_node.label.clone(),
        style: if sketch_node.sides.is_some() { Style::Category } else { Style::Word },
        mark: sketch_node.mark(),
        is_dashed: sketch_node.is_d_daughter,
        note: sketch_node.constraint.into_iter().chain(name).collect::<Vec<_>>().join(" "),
        matrices: sides,
        set: Some(sketch_node.set),
        is_marked: sketch_node.is_active,
        ..Node::default()
    }
}

/// The top and the bottom of a node with their captions, or one matrix if they look the same.
fn side_matrices(
    top: &Avm,
    bottom: &Avm,
    matrices: &mut Matrices<'_>,
) -> Vec<(&'static str, Matrix)> {
    let first = matrices.of_node(top);
    if top.id() == bottom.id() {
        return vec![("", Matrix { tag: None, ..first })];
    }
    let second = matrices.of_node(bottom);
    if second.on_one_line() == first.on_one_line() {
        vec![("", first)]
    } else {
        vec![("t", first), ("b", second)]
    }
}

fn derived(parse: &Parse, has_features: bool) -> Figure {
    let mut matrices =
        Matrices::new(parse.derived.values().filter_map(|node| node.features.as_ref()));
    // A variable that also occurs in the semantics is shared, and so keeps its tag.
    matrices.count_terms(&parse.semantics);
    let parents: Vec<_> = parse.derived.with_parents().filter_map(|(_, parent)| parent).collect();
    let mut nodes = Vec::new();
    let mut addresses = parse.derived.addresses();
    for (index, (derived_node, parent)) in parse.derived.with_parents().enumerate() {
        // In preorder, a node has children exactly if it is the parent of the next node.
        let has_children = parents.get(index) == Some(&index);
        let mut node = Node {
            parent,
            label: derived_node.label.clone(),
            style: if has_children { Style::Category } else { Style::Word },
            set: parse.owners.derived.get(index).copied(),
            key: if derived_node.features.is_some() {
                std::mem::take(&mut addresses[index])
            } else {
                String::new()
            },
            ..Node::default()
        };
        if has_features && let Some(avm) = &derived_node.features {
            let matrix = matrices.of_node(avm);
            if !matrix.is_blank() {
                node.matrices.push(("", matrix));
            }
        }
        nodes.push(node);
    }
    Figure::Tree(String::new(), nodes)
}

fn derivation(parse: &Parse, tokens: &[String]) -> Figure {
    let nodes = parse.derivation.with_parents().enumerate().map(|(index, (used, parent))| Node {
        parent,
        set: parse.owners.derivation.get(index).copied(),
        ..derivation_node(used, tokens)
    });
    Figure::Tree(String::new(), nodes.collect())
}

fn derivation_node(used: &DerivationNode, tokens: &[String]) -> Node {
    let mut node = Node::default();
    if let Some(clause) = &used.clause {
        let ranges: Vec<_> =
            clause.ranges.iter().map(|range| format!("{}–{}", range.start, range.end)).collect();
        node.label = format!("{}({})", clause.predicate, ranges.join(", "));
        node.note = format!("clause {}", clause.number);
    } else {
        node.label = used.tree.clone();
    }
    if let Some(position) = used.word {
        node.word = tokens[position - 1].clone();
    }
    if let Some(attachment) = &used.attachment {
        node.edge = match attachment.composition {
            Composition::Substitution | Composition::Adjunction => attachment.address.clone(),
            other => format!("{other} {}", attachment.address),
        };
        node.is_dashed = attachment.operation() == Operation::Substitution;
    }
    node
}
