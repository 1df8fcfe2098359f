//! Trees as lines of text.

use anstyle::Style;
use tulpe_parses::{Subtree, Tree, Visit};
use unicode_width::UnicodeWidthChar;

use super::FAINT;

/// Text in one style.
#[derive(Clone, Debug)]
pub(super) struct Span {
    pub(super) text: String,
    pub(super) style: Style,
}

impl Span {
    pub(super) fn new(text: impl Into<String>, style: Style) -> Self {
        Self { text: text.into(), style }
    }
}

/// The width of a text. It is summed by character, because terminals ignore ligatures.
pub(super) fn columns(text: &str) -> usize {
    text.chars().filter_map(UnicodeWidthChar::width).sum()
}

/// Draws one node on each line, with the children indented under their parent.
pub(super) fn outline<T>(tree: &Tree<T>, label: impl Fn(&T) -> Vec<Span>) -> Vec<Vec<Span>> {
    let mut lines = Vec::new();
    // For each open node, how many of its children are still to come.
    let mut to_come = Vec::<usize>::new();
    for visit in tree.walk() {
        let Visit::Enter(node) = visit else {
            to_come.pop();
            continue;
        };
        let mut branches = String::new();
        if let Some((sisters, above)) = to_come.split_last_mut() {
            *sisters -= 1;
            branches.extend(above.iter().map(|&more| if more > 0 { "│  " } else { "   " }));
            branches += if *sisters > 0 { "├─ " } else { "└─ " };
        }
        lines.push([Span::new(branches, FAINT)].into_iter().chain(label(node.value())).collect());
        to_come.push(node.children().count());
    }
    lines
}

/// Draws the root at the top and all leaves on the last line, or `None` if `width` is too narrow.
pub(super) fn top_down<T>(
    tree: &Tree<T>,
    label: impl Fn(&T) -> Span,
    width: usize,
) -> Option<Vec<Vec<Span>>> {
    let labels: Vec<_> = tree.values().map(label).collect();
    let boxes = measure(tree, &labels);
    if boxes[0].width > width {
        return None;
    }
    let mut canvas = Canvas { lines: vec![(0, Vec::new()); 2 * boxes[0].height + 1] };
    // The left edges of the open nodes' boxes.
    let mut edges = Vec::<usize>::new();
    for visit in tree.walk() {
        let Visit::Enter(node) = visit else {
            edges.pop();
            continue;
        };
        let placed = boxes[node.index()];
        let label = &labels[node.index()];
        let mut line = 2 * edges.len();
        let left = edges.last().unwrap_or(&0) + placed.offset;
        edges.push(left);
        let stems: Vec<_> =
            node.children().map(|child| left + boxes[child.index()].stem()).collect();
        if let Some(&first) = stems.first() {
            canvas.put(line + 1, first, Span::new(fork(left + placed.centre, &stems), FAINT));
        }
        while stems.is_empty() && line < 2 * boxes[0].height {
            canvas.put(line, left + placed.centre, Span::new("│", FAINT));
            line += 1;
        }
        canvas.put(line, left + placed.centre - left_of_centre(label), label.clone());
    }
    Some(canvas.lines.into_iter().map(|(_, spans)| spans).collect())
}

/// The room that a subtree takes.
#[derive(Clone, Copy, Default)]
struct Extent {
    /// The distance from the left edge of its parent's box.
    offset: usize,
    width: usize,
    height: usize,
    /// The column of its root, from its own left edge.
    centre: usize,
}

impl Extent {
    /// The column of its root, from the left edge of its parent's box.
    fn stem(self) -> usize {
        self.offset + self.centre
    }
}

fn left_of_centre(label: &Span) -> usize {
    columns(&label.text).saturating_sub(1) / 2
}

fn measure<T>(tree: &Tree<T>, labels: &[Span]) -> Vec<Extent> {
    const GAP: usize = 2;
    let mut boxes = vec![Extent::default(); labels.len()];
    for visit in tree.walk() {
        let Visit::Leave(node) = visit else { continue };
        let children: Vec<_> = node.children().map(Subtree::index).collect();
        let mut next_offset = 0;
        let mut height = 0;
        for &child in &children {
            boxes[child].offset = next_offset;
            next_offset += boxes[child].width + GAP;
            height = height.max(boxes[child].height + 1);
        }
        let stem = |child: Option<&usize>| child.map_or(0, |&child| boxes[child].stem());
        let middle = (stem(children.first()) + stem(children.last())) / 2;
        let label = &labels[node.index()];
        let shift = left_of_centre(label).saturating_sub(middle);
        for &child in &children {
            boxes[child].offset += shift;
        }
        let centre = middle + shift;
        let width = (shift + next_offset.saturating_sub(GAP))
            .max(centre - left_of_centre(label) + columns(&label.text).max(1));
        boxes[node.index()] = Extent { offset: 0, width, height, centre };
    }
    boxes
}

/// The line that joins a parent at column `parent` to its children. It starts at the first stem.
fn fork(parent: usize, stems: &[usize]) -> String {
    let (first, last) = (stems[0], stems[stems.len() - 1]);
    let piece = |column| match (column == parent, stems.contains(&column)) {
        _ if first == last => '│',
        _ if column == first => '┌',
        _ if column == last => '┐',
        (true, true) => '┼',
        (true, false) => '┴',
        (false, true) => '┬',
        (false, false) => '─',
    };
    (first..=last).map(piece).collect()
}

/// Lines that are each filled from left to right, with the column that they have reached.
struct Canvas {
    lines: Vec<(usize, Vec<Span>)>,
}

impl Canvas {
    fn put(&mut self, line: usize, column: usize, span: Span) {
        let (reached, spans) = &mut self.lines[line];
        spans.push(Span::new(" ".repeat(column.saturating_sub(*reached)), Style::new()));
        *reached = column + columns(&span.text);
        spans.push(span);
    }
}
