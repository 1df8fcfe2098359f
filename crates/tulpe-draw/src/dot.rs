//! Pictures and forests for Graphviz.

use std::fmt::Write;
use std::io;

use crate::Picture;
use crate::picture::{Figure, Node, Style};

const BEGIN: &str = "digraph {\n  ordering=out; node [shape=plaintext, fontname=Helvetica]; \
    edge [fontname=Helvetica, fontsize=10];\n";

/// Writes one graph, with a cluster for each picture.
pub fn write_graph(
    out: &mut dyn io::Write,
    pictures: impl Iterator<Item = Picture>,
) -> io::Result<()> {
    out.write_all(BEGIN.as_bytes())?;
    for (number, picture) in pictures.enumerate() {
        let mut text = String::new();
        _ = writeln!(
            text,
            "  subgraph cluster_{number} {{\n    label={}; color=gray;",
            quoted([&picture.title])
        );
        for (index, drawn) in picture.figures.iter().enumerate() {
            figure(&mut text, &format!("n{number}_{index}_"), drawn);
        }
        text += "  }\n";
        out.write_all(text.as_bytes())?;
    }
    out.write_all(b"}\n")
}

/// A line from an alternative of a packed forest to a rule.
#[derive(Debug, Default)]
pub struct Call {
    /// The index of the rule.
    pub rule: usize,
    /// The label of the line, which says where the rule is attached.
    pub label: String,
    /// Whether it is a substitution.
    pub is_dashed: bool,
}

/// Draws a packed forest, given the label and the alternatives of each rule.
pub fn forest(rules: impl Iterator<Item = (String, Vec<Vec<Call>>)>) -> String {
    let mut text = BEGIN.to_owned();
    for (rule, (label, alternatives)) in rules.enumerate() {
        _ = writeln!(text, "  r{rule} [shape=box, label={}];", quoted([&label]));
        for (index, calls) in alternatives.iter().enumerate().filter(|(_, calls)| !calls.is_empty())
        {
            _ = writeln!(
                text,
                "  r{rule}_{index} [shape=point];\n  r{rule} -> r{rule}_{index} [arrowhead=none];"
            );
            for Call { rule: called, label, is_dashed } in calls {
                let style = if *is_dashed { ", style=dashed" } else { "" };
                _ = writeln!(
                    text,
                    "  r{rule}_{index} -> r{called} [label={}{style}];",
                    quoted([label])
                );
            }
        }
    }
    text + "}\n"
}

fn figure(text: &mut String, id: &str, figure: &Figure) {
    match figure {
        Figure::Tree(caption, nodes) => {
            for (index, node) in nodes.iter().enumerate() {
                let colour = if node.style == Style::Word { ", fontcolor=darkgreen" } else { "" };
                _ = writeln!(
                    text,
                    "    {id}{index} [label={}{colour}];",
                    label(node, if index == 0 { caption } else { "" })
                );
                if let Some(parent) = node.parent {
                    let edge = quoted([&node.edge]);
                    let style = if node.is_dashed { "dashed" } else { "solid" };
                    let attributes = format!("arrowhead=none, style={style}, label={edge}");
                    _ = writeln!(text, "    {id}{parent} -> {id}{index} [{attributes}];");
                }
            }
        }
        Figure::List(lines) => {
            let lines: Vec<_> = lines.iter().map(|line| line.on_one_line()).collect();
            _ = writeln!(text, "    {id} [label={}];", quoted(&lines));
        }
        Figure::Arcs(tokens) => {
            for (index, token) in tokens.iter().enumerate() {
                _ = writeln!(text, "    {id}{index} [label={}];", quoted([&token.word]));
                if let Some(head) = token.head {
                    let relation = quoted([&token.relation]);
                    _ = writeln!(text, "    {id}{head} -> {id}{index} [label={relation}];");
                }
            }
        }
    }
}

fn label(node: &Node, caption: &str) -> String {
    let name = format!("{}{} {}", node.label, String::from_iter(node.mark), node.note)
        .trim_end()
        .to_owned();
    let sides = node
        .matrices
        .iter()
        .map(|(side, matrix)| format!("{side} {}", matrix.on_one_line()).trim_start().to_owned());
    quoted(&Vec::from_iter([caption.to_owned(), name, node.word.clone()].into_iter().chain(sides)))
}

/// Joins the lines that are not empty into one DOT string.
fn quoted<'a>(lines: impl IntoIterator<Item = &'a String>) -> String {
    let escaped = |line: &String| {
        line.replace('\\', "\\\\")
            .replace('"', "\\\"")
            .replace('&', "&amp;")
            .replace(char::is_control, " ")
    };
    let lines: Vec<_> = lines.into_iter().filter(|line| !line.is_empty()).map(escaped).collect();
    format!("\"{}\"", lines.join("\\n"))
}
