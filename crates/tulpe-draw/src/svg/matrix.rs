//! Matrices in their brackets.

use super::block::{Block, Stroke};
use crate::matrix::{Matrix, Row};
use crate::picture::Style;

/// `size` is `Small` at a node, and `Plain` for a matrix on its own.
pub(super) fn draw(matrix: &Matrix, size: Style) -> Block {
    let points = if size == Style::Small { 11.0 } else { 15.0 };
    let tag = matrix.tag.as_ref().map(|tag| boxed(tag, points));
    let text = Block::sized(&matrix.text, Style::Plain, points);
    let rows = matrix.rows.as_ref().map(|rows| bracketed(rows, size, points));
    Block::row([tag, Some(text), rows].into_iter().flatten(), 4.0, 0.5)
        .with_backdrop(&matrix.sets, false)
}

fn boxed(tag: &str, points: f32) -> Block {
    let text = Block::sized(tag, Style::Plain, points - 2.0);
    let mut whole = Block::default();
    whole.put(3.0, 1.0, &text);
    whole.width = text.width + 6.0;
    whole.height = text.height + 2.0;
    whole.line(&format!("M0 1h{:.1}v{:.1}H0z", whole.width, text.height), Stroke::Solid);
    whole
}

fn bracketed(rows: &[Row], size: Style, points: f32) -> Block {
    let names: Vec<_> =
        rows.iter().map(|row| Block::sized(&row.name, Style::Small, points)).collect();
    let names_width = names.iter().fold(0.0, |most, name| name.width.max(most));
    let lines = rows.iter().zip(names).map(|(row, name)| match row.name.as_str() {
        "" => Block::sized(&row.value.text, Style::Word, points).with_backdrop(&[], row.is_marked),
        _ => Block::row([Block { width: names_width, ..name }, draw(&row.value, size)], 8.0, 0.5)
            .with_backdrop(&[], row.is_marked),
    });
    let inside = Block::column(lines, 1.0, 0.0);
    let mut whole = Block::default();
    whole.put(7.0, 3.0, &inside);
    whole.width = inside.width + 14.0;
    whole.height = inside.height.max(points) + 6.0;
    whole.line(
        &format!("M4 2h-3V{1:.1}h3M{0:.1} 2h3V{1:.1}h-3", whole.width - 4.0, whole.height - 2.0),
        Stroke::Solid,
    );
    whole
}
