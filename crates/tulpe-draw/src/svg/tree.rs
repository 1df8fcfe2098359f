//! Trees with a row for each depth, and subtrees as close as their outlines allow.

use super::block::{Block, Stroke};
use super::matrix;
use crate::picture::{Node, Style};

const BETWEEN_NODES: f32 = 18.0;
const BETWEEN_ROWS: f32 = 24.0;

pub(super) fn draw(nodes: &[Node], is_mirrored: bool) -> Block {
    let blocks: Vec<_> = nodes.iter().map(block).collect();
    let mut children = vec![Vec::new(); nodes.len()];
    let mut depths = Vec::new();
    // The height of the row at each depth.
    let mut heights = Vec::<f32>::new();
    for (index, node) in nodes.iter().enumerate() {
        if let Some(parent) = node.parent {
            children[parent].push(index);
        }
        let depth = node.parent.map_or(0, |parent| depths[parent] + 1);
        heights.resize(heights.len().max(depth + 1), 0.0);
        heights[depth] = heights[depth].max(blocks[index].height);
        depths.push(depth);
    }
    if is_mirrored {
        for sisters in &mut children {
            sisters.reverse();
        }
    }
    let mut centres = offsets(&blocks, &children);
    for (index, node) in nodes.iter().enumerate() {
        centres[index] += node.parent.map_or(0.0, |parent| centres[parent]);
    }
    let mut tops = Vec::with_capacity(heights.len());
    let mut next_top = 0.0;
    for height in heights {
        tops.push(next_top);
        next_top = next_top + height + BETWEEN_ROWS;
    }
    let mut whole = Block::default();
    for (index, (node, block)) in nodes.iter().zip(&blocks).enumerate() {
        let x = centres[index];
        let top = tops[depths[index]];
        if let Some(parent) = node.parent {
            // The line runs straight down to the end of the parent's row, so it crosses no
            // neighbour.
            let start = tops[depths[parent]] + blocks[parent].height + 1.0;
            let fork = top - BETWEEN_ROWS + 1.0;
            whole.line(
                &format!("M{:.1} {start:.1}V{fork:.1}L{x:.1} {:.1}", centres[parent], top - 1.0),
                if node.is_dashed { Stroke::Dashed } else { Stroke::Solid },
            );
        }
        whole.put(x - block.width / 2.0, top, block);
    }
    whole
}

/// The offset of each node's centre from its parent's centre. The root's is from the left edge.
fn offsets(blocks: &[Block], children: &[Vec<usize>]) -> Vec<f32> {
    // For each subtree, how far it reaches to the left and to the right at each depth.
    let mut outlines = vec![Vec::<(f32, f32)>::new(); blocks.len()];
    let mut offsets = vec![0.0; blocks.len()];
    for index in (0..blocks.len()).rev() {
        let mut below = Vec::<(f32, f32)>::new();
        for &child in &children[index] {
            let outline = std::mem::take(&mut outlines[child]);
            let shift = below
                .iter()
                .zip(&outline)
                .fold(0.0, |most, (left, right)| (left.1 + BETWEEN_NODES - right.0).max(most));
            for (depth, (left, right)) in outline.into_iter().enumerate() {
                if depth == below.len() {
                    below.push((left + shift, 0.0));
                }
                below[depth].1 = right + shift;
            }
            offsets[child] = shift;
        }
        let middle = children[index].last().map_or(0.0, |&last| offsets[last] / 2.0);
        let half = blocks[index].width / 2.0;
        for &child in &children[index] {
            offsets[child] -= middle;
        }
        outlines[index] = [(-half, half)]
            .into_iter()
            .chain(below.into_iter().map(|(left, right)| (left - middle, right - middle)))
            .collect();
    }
    offsets[0] = -outlines[0].iter().fold(0.0, |least, level| level.0.min(least));
    offsets
}

fn block(node: &Node) -> Block {
    let label = Block::row(
        [
            Block::text(&node.label, node.style),
            Block::text(&String::from_iter(node.mark), Style::Plain),
            Block::text(&node.note, Style::Small),
        ],
        2.0,
        0.8,
    );
    let side = |(caption, features): &(&str, _)| {
        Block::row(
            [Block::text(caption, Style::Small), matrix::draw(features, Style::Small)],
            3.0,
            0.5,
        )
    };
    let parts = [
        Block::text(&node.edge, Style::Small),
        label,
        Block::sized(&node.word, Style::Word, 14.0),
        Block::column(node.matrices.iter().map(side), 2.0, 0.0),
    ];
    Block::column(parts, 0.0, 0.5)
        .with_backdrop(node.set.as_slice(), node.is_marked)
        .with_key(&node.key)
}
