//! Pictures of parses and of elementary trees.

use tulpe_grammar::Statement;
use tulpe_parses::{Avm, DerivationNode, Operation, Parse, Sketch, SketchNode};

use crate::Picture;
use crate::matrix::{Matrices, Matrix};
use crate::picture::{Figure, Node, Style, Token};

/// What a picture of a parse shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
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

    /// All that show one parse.
    pub const OF_A_PARSE: &[Self] =
        &[Self::Derived, Self::Derivation, Self::Semantics, Self::Frame, Self::Dependencies];
}

/// A node to draw attention to.
#[derive(Clone, Copy, Debug)]
pub struct Mark<'a> {
    /// The index of its group, which has one sketch.
    pub group: usize,
    /// Its address there.
    pub address: &'a str,
    /// The feature to mark in it.
    pub feature: &'a str,
    /// The values that clash there. Of types only these are marked, as every structure has one.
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
            View::Semantics if !parse.semantics.is_empty() => {
                let line = |(statement, &set): (&Statement<Avm>, _)| Matrix {
                    sets: vec![set],
                    ..formula(statement)
                };
                (
                    "Semantics",
                    Figure::List(
                        parse.semantics.iter().zip(&parse.owners.semantics).map(line).collect(),
                    ),
                )
            }
            View::Frame if !parse.frame.is_empty() => {
                let mut matrices = Matrices::default();
                matrices.owners = &parse.owners.frame;
                ("Frame", Figure::List(matrices.of_frame(&parse.frame)))
            }
            View::Dependencies if !parse.dependencies.is_empty() => {
                let all = tokens.iter().zip(&parse.dependencies).zip(&parse.owners.dependencies);
                let arcs = all.map(|((word, dependency), &set)| Token {
                    word: word.clone(),
                    head: dependency.head.checked_sub(1),
                    relation: dependency.relation.replace("ROOT", "root"),
                    set: Some(set),
                });
                ("Dependencies", Figure::Arcs(arcs.collect()))
            }
            _ => return None,
        };
        Some(Self::new(title, vec![figure]))
    }

    /// Lines of text.
    pub fn of_lines(title: &str, lines: impl IntoIterator<Item = String>) -> Self {
        Self::new(title, vec![Figure::List(lines.into_iter().map(Matrix::text).collect())])
    }

    /// Groups of trees that share their variables. Each group's tags get one more prime.
    pub fn of_sketches(
        title: &str,
        groups: &[Vec<Sketch>],
        has_features: bool,
        marks: &[Mark<'_>],
    ) -> Self {
        let (mut figures, is_alone) = (Vec::new(), matches!(groups, [only] if only.len() == 1));
        for (index, group) in groups.iter().enumerate() {
            let marks = marks.iter().filter(|mark| mark.group == index);
            let sides = group
                .iter()
                .flat_map(|sketch| sketch.tree.values())
                .flat_map(|node| node.sides.iter().flatten());
            let mut matrices = Matrices::new(sides);
            matrices.primes = index;
            group.iter().for_each(|sketch| {
                matrices.count_terms(sketch.semantics.iter().chain(&sketch.frame))
            });
            for sketch in group {
                let mut frame = matrices.of_frame(&sketch.frame);
                let node = |(sketch_node, parent): (&SketchNode, _)| {
                    let mut node = Node {
                        parent,
                        ..sketched(sketch_node, has_features.then_some(&mut matrices))
                    };
                    node.set = node.set.filter(|_| groups.len() == 1);
                    for mark in marks.clone().filter(|mark| {
                        mark.address == sketch_node.address && sketch_node.sides.is_some()
                    }) {
                        node.is_marked = true;
                        let all =
                            node.matrices.iter_mut().map(|(_, matrix)| matrix).chain(&mut frame);
                        all.for_each(|matrix| matrix.mark(mark));
                    }
                    node
                };
                let caption = if is_alone { String::new() } else { sketch.name.clone() };
                figures.push(Figure::Tree(caption, sketch.tree.with_parents().map(node).collect()));
                // No flat semantics takes part in a clash.
                let semantics = sketch.semantics.iter().filter(|_| marks.clone().next().is_none());
                let meaning: Vec<_> = semantics.map(formula).chain(frame).collect();
                figures
                    .extend((has_features && !meaning.is_empty()).then_some(Figure::List(meaning)));
            }
        }
        Self::new(title, figures)
    }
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
    let sides = sketch_node.sides.as_ref().zip(matrices).map(|([top, bottom], matrices)| {
        let first = matrices.of_node(top);
        match (top.id() != bottom.id())
            .then(|| matrices.of_node(bottom))
            .filter(|second| second.on_one_line() != first.on_one_line())
        {
            Some(second) => vec![("t", first), ("b", second)],
            None if top.id() == bottom.id() => vec![("", Matrix { tag: None, ..first })],
            None => vec![("", first)],
        }
    });
    Node {
        label: sketch_node.label.clone(),
        style: if sketch_node.sides.is_some() { Style::Category } else { Style::Word },
        mark: sketch_node.mark(),
        note: sketch_node.constraint.into_iter().chain(name).collect::<Vec<_>>().join(" "),
        matrices: sides.into_iter().flatten().filter(|(_, matrix)| !matrix.is_blank()).collect(),
        set: Some(sketch_node.set),
        is_marked: sketch_node.is_active,
        ..Node::default()
    }
}

fn derived(parse: &Parse, has_features: bool) -> Figure {
    let mut matrices =
        Matrices::new(parse.derived.values().filter_map(|node| node.features.as_ref()));
    // A variable that the semantics have is shared with them.
    matrices.count_terms(&parse.semantics);
    let parents: Vec<_> = parse.derived.with_parents().filter_map(|(_, parent)| parent).collect();
    let nodes =
        parse.derived.with_parents().enumerate().map(|(index, (derived_node, parent))| Node {
            parent,
            label: derived_node.label.clone(),
            style: if parents.get(index) == Some(&index) { Style::Category } else { Style::Word },
            matrices: Vec::from_iter(
                derived_node
                    .features
                    .as_ref()
                    .filter(|_| has_features)
                    .map(|avm| ("", matrices.of_node(avm)))
                    .filter(|(_, matrix)| !matrix.is_blank()),
            ),
            set: parse.owners.derived.get(index).copied(),
            ..Node::default()
        });
    Figure::Tree(String::new(), nodes.collect())
}

fn derivation(parse: &Parse, tokens: &[String]) -> Figure {
    let node = |(index, (used, parent)): (usize, (&DerivationNode, _))| {
        let ranges = |ranges: &[std::ops::Range<usize>]| {
            ranges
                .iter()
                .map(|range| format!("{}–{}", range.start, range.end))
                .collect::<Vec<_>>()
                .join(", ")
        };
        Node {
            parent,
            label: used.clause.as_ref().map_or(used.tree.clone(), |clause| {
                format!("{}({})", clause.predicate, ranges(&clause.ranges))
            }),
            word: used.word.map(|position| tokens[position - 1].clone()).unwrap_or_default(),
            note: used
                .clause
                .as_ref()
                .map(|clause| format!("clause {}", clause.number))
                .unwrap_or_default(),
            edge: used.attachment.as_ref().map(|at| at.address.clone()).unwrap_or_default(),
            is_dashed: used
                .attachment
                .as_ref()
                .is_some_and(|at| at.operation == Operation::Substitution),
            set: parse.owners.derivation.get(index).copied(),
            ..Node::default()
        }
    };
    Figure::Tree(String::new(), parse.derivation.with_parents().enumerate().map(node).collect())
}
