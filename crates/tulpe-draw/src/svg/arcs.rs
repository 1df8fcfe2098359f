//! Dependencies, as arrows above the words.

use super::block::{Block, Stroke};
use crate::picture::{Style, Token, arc_levels};

const LEVEL_HEIGHT: f32 = 26.0;

pub(super) fn draw(tokens: &[Token], is_mirrored: bool) -> Block {
    let levels = arc_levels(tokens);
    let words: Vec<_> = tokens.iter().map(|token| Block::text(&token.word, Style::Word)).collect();
    let labels: Vec<_> =
        tokens.iter().map(|token| Block::text(&token.relation, Style::Small)).collect();
    let gap = labels.iter().fold(20.0, |most, label| label.width.max(most));
    // The height at which the arcs end, just above the words.
    let base = LEVEL_HEIGHT * *levels.iter().max().unwrap_or(&0) as f32 + 16.0;
    // The right edge of each word's column.
    let mut ends = Vec::with_capacity(words.len());
    let mut end = 0.0;
    for word in &words {
        end += word.width.max(12.0) + gap;
        ends.push(end);
    }
    let centre = |index: usize| {
        let x = ends[index] - (words[index].width.max(12.0) + gap) / 2.0;
        if is_mirrored { ends[ends.len() - 1] - x } else { x }
    };
    let mut whole = Block::default();
    let mut label_layer = Block::default();
    for (index, (token, label)) in tokens.iter().zip(&labels).enumerate() {
        let x = centre(index);
        let top = base - LEVEL_HEIGHT * levels[index] as f32;
        let from = token.head.map_or(x, |head| centre(head) + 5f32.copysign(x - centre(head)));
        let bend = 7f32.copysign(x - from);
        let arc = format!(
            "M{from:.1} {base}V{:.1}q0 -7 {bend} -7H{:.1}q{bend} 0 {bend} 7",
            top + 7.0,
            x - bend
        );
        let shaft = if token.head.is_some() { arc } else { format!("M{x:.1} {top}") };
        whole.line(&format!("{shaft}V{base}m-3 -6l3 6l3 -6"), Stroke::Solid);
        label_layer.put((x + from - label.width) / 2.0, top - label.height - 2.0, label);
        whole.put(
            x - words[index].width / 2.0,
            base + 2.0,
            &Block::text(&token.word, Style::Word).with_backdrop(token.set.as_slice(), false),
        );
    }
    // Where arcs cross, a label interrupts the line that would run through it.
    label_layer.markup = format!(
        r##"<g class="halo" stroke="#fff" stroke-width="4" paint-order="stroke">{}</g>"##,
        label_layer.markup
    );
    whole.put(0.0, 0.0, &label_layer);
    whole
}
