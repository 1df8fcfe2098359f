//! Pictures as SVG.
//!
//! Colours are given as attributes, which every viewer supports, and a page can override them by
//! class. An element that comes from a set has the set's number in `data-set`.

mod arcs;
mod block;
mod matrix;
mod tree;

use std::io::{self, Write};

use self::block::Block;
use crate::Picture;
use crate::markup::escaped;
use crate::picture::{Figure, Style};

const MARGIN: f32 = 12.0;

/// One picture, as a document.
pub fn picture(picture: &Picture) -> String {
    document(&picture.title, block(picture))
}

/// Writes several pictures as one document, each below its title. The document starts with its
/// size, so all are drawn first.
pub fn write_sheet(
    out: &mut dyn Write,
    title: &str,
    pictures: impl Iterator<Item = Picture>,
) -> io::Result<()> {
    let mut pictures = pictures.peekable();
    let first = pictures.next();
    if let (Some(only), None) = (&first, pictures.peek()) {
        return writeln!(out, "{}", picture(only));
    }
    let mut sheet = Block::default();
    let mut drawn = Vec::new();
    let mut y = 0.0;
    for picture in first.into_iter().chain(pictures) {
        let titled =
            Block::column([Block::text(&picture.title, Style::Small), block(&picture)], 10.0, 0.0);
        sheet.put(0.0, y, &titled);
        y += titled.height + 32.0;
        drawn.push(std::mem::take(&mut sheet.markup).into_boxed_str());
    }
    write!(out, "{}", start_tag(title, &sheet))?;
    for markup in drawn {
        out.write_all(markup.as_bytes())?;
    }
    writeln!(out, "</svg>")
}

fn block(picture: &Picture) -> Block {
    let figure = |figure: &Figure| match figure {
        Figure::Tree(caption, nodes) => {
            let caption = (!caption.is_empty()).then(|| Block::text(caption, Style::Small));
            Block::column(
                caption.into_iter().chain([tree::draw(nodes, picture.is_mirrored)]),
                6.0,
                0.5,
            )
        }
        Figure::List(lines) => {
            Block::column(lines.iter().map(|line| matrix::draw(line, Style::Plain)), 6.0, 0.0)
        }
        Figure::Arcs(tokens) => arcs::draw(tokens, picture.is_mirrored),
    };
    Block::row(picture.figures.iter().map(figure), 44.0, 0.0)
}

fn document(title: &str, content: Block) -> String {
    format!("{}{}</svg>", start_tag(title, &content), content.markup)
}

fn start_tag(title: &str, content: &Block) -> String {
    let [width, height] = [content.width, content.height].map(|size| (size + 2.0 * MARGIN).ceil());
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="-{MARGIN} -{MARGIN} {width} {height}" role="img" aria-label="{}" font-family="Helvetica, Arial, 'Liberation Sans', sans-serif" text-anchor="middle">"#,
        escaped(title)
    )
}
