//! Rectangles of markup, which are put beside and below each other and so never overlap.

use std::fmt::Write;

use unicode_width::UnicodeWidthChar;

use crate::markup::escaped;
use crate::picture::Style;

/// The advances of Helvetica from the space to the tilde, in hundredths of its size.
#[rustfmt::skip]
const ADVANCES: [u8; 95] = [
    28, 28, 36, 56, 56, 89, 67, 19, 33, 33, 39, 58, 28, 33, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56,
    56, 56, 28, 28, 58, 58, 58, 56, 102, 67, 67, 72, 72, 67, 61, 78, 72, 28, 50, 67, 56, 83, 72, 78,
    67, 78, 72, 67, 61, 72, 67, 94, 67, 67, 61, 28, 28, 28, 47, 56, 33, 56, 56, 50, 56, 56, 28, 56,
    56, 22, 22, 50, 22, 83, 56, 56, 56, 56, 33, 50, 28, 56, 50, 72, 50, 50, 50, 33, 26, 33, 58,
];

/// A rectangle of SVG markup whose top left corner is at the origin.
#[derive(Default)]
pub(super) struct Block {
    pub(super) width: f32,
    pub(super) height: f32,
    pub(super) markup: String,
}

#[derive(Clone, Copy)]
pub(super) enum Stroke {
    Solid,
    Dashed,
}

impl Block {
    pub(super) fn text(text: &str, style: Style) -> Self {
        Self::sized(text, style, if style == Style::Small { 11.0 } else { 16.0 })
    }

    /// The viewer's font is unknown, so Latin text is fitted to Helvetica's widths, and other
    /// scripts get extra room.
    pub(super) fn sized(text: &str, style: Style, size: f32) -> Self {
        let advance = |letter: char| match letter {
            ' '..='~' => f32::from(ADVANCES[letter as usize - 32]) / 100.0,
            '\u{a0}'..='\u{24f}' | 'ε' => 0.62,
            _ => [0.0, 0.8, 1.05][letter.width().unwrap_or(0).min(2)],
        };
        let width = size * text.chars().map(advance).sum::<f32>();
        let attributes = match style {
            Style::Category => r##"class="category" fill="#1d4f91""##,
            Style::Word => r##"class="word" fill="#1b6b45" font-style="italic""##,
            Style::Plain => r##"class="plain" fill="#20242c""##,
            Style::Small => r##"class="small" fill="#626a78""##,
        };
        let fit = if text.chars().all(|letter| letter < '\u{250}') {
            format!(r#" textLength="{width:.1}" lengthAdjust="spacingAndGlyphs""#)
        } else {
            String::new()
        };
        let markup = format!(
            r#"<text {attributes} x="{:.1}" y="{size:.1}" font-size="{size}"{fit}>{}</text>"#,
            width / 2.0,
            escaped(text)
        );
        if text.is_empty() { Self::default() } else { Self { width, height: 1.35 * size, markup } }
    }

    /// Draws `other` with its corner at `x` and `y`, and grows to contain it.
    pub(super) fn put(&mut self, x: f32, y: f32, other: &Self) {
        self.width = self.width.max(x + other.width);
        self.height = self.height.max(y + other.height);
        _ = write!(self.markup, r#"<g transform="translate({x:.1} {y:.1})">{}</g>"#, other.markup);
    }

    pub(super) fn line(&mut self, path: &str, stroke: Stroke) {
        let dashes = match stroke {
            Stroke::Solid => "",
            Stroke::Dashed => r#" stroke-dasharray="4 3""#,
        };
        _ = write!(
            self.markup,
            r##"<path class="line" d="{path}" fill="none" stroke="#7b8494" stroke-linejoin="round"{dashes}/>"##
        );
    }

    /// Stacks `blocks` from top to bottom. `align` is 0 for the left edge, 0.5 for the centre and 1
    /// for the right edge.
    pub(super) fn column(blocks: impl IntoIterator<Item = Self>, gap: f32, align: f32) -> Self {
        let blocks = Self::visible(blocks);
        let mut all = Self::default();
        let mut y = 0.0;
        let width = blocks.iter().fold(0.0, |most, block| block.width.max(most));
        for block in blocks {
            all.put(align * (width - block.width), y, &block);
            y += block.height + gap;
        }
        all
    }

    /// Lines `blocks` up from left to right. `align` runs from 0 for the top to 1 for the bottom.
    pub(super) fn row(blocks: impl IntoIterator<Item = Self>, gap: f32, align: f32) -> Self {
        let blocks = Self::visible(blocks);
        let mut all = Self::default();
        let mut x = 0.0;
        let height = blocks.iter().fold(0.0, |most, block| block.height.max(most));
        for block in blocks {
            all.put(x, align * (height - block.height), &block);
            x += block.width + gap;
        }
        all
    }

    /// Adds a backdrop, which a page can highlight for each of `sets`. A marked backdrop is red.
    pub(super) fn with_backdrop(self, sets: &[usize], is_marked: bool) -> Self {
        if sets.is_empty() && !is_marked {
            return self;
        }
        let attributes = if is_marked {
            r##"class="back marked" fill="#fde3e0" stroke="#c2362b""##
        } else {
            r#"class="back" fill="none""#
        };
        let sets = sets.iter().map(usize::to_string).collect::<Vec<_>>().join(" ");
        let (width, height) = (self.width + 6.0, self.height);
        Self {
            markup: format!(
                r#"<g data-set="{sets}"><rect {attributes} x="-3" width="{width:.1}" height="{height:.1}" rx="4"/>{}</g>"#,
                self.markup
            ),
            ..self
        }
    }

    /// Says which node it is, so that a page can open it when it is clicked.
    pub(super) fn with_key(self, key: &str) -> Self {
        if key.is_empty() {
            return self;
        }
        Self { markup: format!(r#"<g data-node="{}">{}</g>"#, escaped(key), self.markup), ..self }
    }

    fn visible(blocks: impl IntoIterator<Item = Self>) -> Vec<Self> {
        blocks.into_iter().filter(|block| !block.markup.is_empty()).collect()
    }
}
