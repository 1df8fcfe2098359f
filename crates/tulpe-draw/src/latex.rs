//! Pictures as LaTeX, with the forest package. Each is a page of its own size.

use crate::Picture;
use crate::matrix::{Matrix, Row};
use crate::picture::{Figure, Node, Style, Token, arc_levels};

/// The preamble of a document. For a character that it lacks, pdfLaTeX shows the code point.
pub const BEGIN: &str = r"\documentclass[border=6pt]{standalone}
\ifdefined\Umathcode
  \newcommand{\tulpechar}[2]{#2}
\else
  \usepackage[T1]{fontenc}
  \newcommand{\tulpechar}[2]{{\tiny U+#1}}
\fi
\usepackage{forest}
\newcommand{\tulpetag}[1]{{\setlength{\fboxsep}{1pt}\fbox{\scriptsize#1}}}
\newcommand{\tulpeavm}[1]{$\left[\begin{tabular}{@{}l@{\enspace}l@{}}#1\end{tabular}\right]$}
\newcommand{\tulpestack}[2][c]{\begin{tabular}[t]{@{}#1@{}}#2\end{tabular}}
\newenvironment{tulpepicture}{}{}
\standaloneenv{tulpepicture}
\begin{document}
";

/// The end of a document.
pub const END: &str = "\\end{document}\n";

/// One picture, as a document.
pub fn document(picture: &Picture) -> String {
    format!("{BEGIN}{}{END}", page(picture))
}

/// One picture, as a page between [`BEGIN`] and [`END`].
pub fn page(picture: &Picture) -> String {
    let figures = picture.figures.iter().map(|figure| match figure {
        Figure::Tree(caption, nodes) => tree(caption, nodes),
        Figure::List(lines) => format!(
            "\\tulpestack[l]{{{}}}",
            lines
                .iter()
                .map(|line| format!("{{{}}}", matrix(line)))
                .collect::<Vec<_>>()
                .join("\\\\[2pt]\n")
        ),
        Figure::Arcs(tokens) => arcs(tokens),
    });
    format!(
        "% {}\n\\begin{{tulpepicture}}\n\\mbox{{{}}}\n\\end{{tulpepicture}}\n",
        escaped(&picture.title),
        figures.collect::<Vec<_>>().join("\\qquad\n")
    )
}

fn tree(caption: &str, nodes: &[Node]) -> String {
    let options = "parent anchor=south, child anchor=north, anchor=north, tier/.option=level";
    let mut text = format!("\\begin{{forest}} baseline, for tree={{{options}}}");
    // The nodes whose brackets are still open.
    let mut open = Vec::new();
    for (index, node) in nodes.iter().enumerate() {
        while open.pop_if(|above| Some(*above) != node.parent).is_some() {
            text += "]";
        }
        let indent = " ".repeat(open.len());
        let content = content(node, if index == 0 { caption } else { "" });
        text += &format!("\n{indent}[{{{content}}}");
        if node.is_dashed {
            text += ", edge=dashed";
        }
        if node.is_marked {
            text += ", draw=red";
        }
        open.push(index);
    }
    text + &"]".repeat(open.len()) + "\n\\end{forest}"
}

fn content(node: &Node, caption: &str) -> String {
    let styled = |command: &str, text: &str| {
        if text.is_empty() { String::new() } else { format!("{{\\{command} {}}}", escaped(text)) }
    };
    let label = if node.style == Style::Word {
        styled("itshape", &node.label)
    } else {
        escaped(&node.label)
    };
    let label = label + &escaped(&String::from_iter(node.mark)) + &styled("tiny", &node.note);
    let sides = node
        .matrices
        .iter()
        .map(|(side, features)| format!("{{\\scriptsize {side}\\,{}}}", matrix(features)));
    let lines = [
        styled("scriptsize", caption),
        styled("scriptsize", &node.edge),
        label,
        styled("itshape", &node.word),
    ]
    .into_iter()
    .chain(sides);
    match &lines.filter(|line| !line.is_empty()).collect::<Vec<_>>()[..] {
        [only] => only.clone(),
        lines => format!("\\tulpestack{{{}}}", lines.join("\\\\{}")),
    }
}

fn matrix(content: &Matrix) -> String {
    let mut text = String::new();
    if let Some(tag) = &content.tag {
        text += &format!("\\tulpetag{{{}}}\\,", escaped(tag));
    }
    text += &escaped(&content.text);
    if let Some(rows) = &content.rows {
        let rows: Vec<_> = rows.iter().map(matrix_row).collect();
        text += &format!("\\tulpeavm{{{}}}", rows.join("\\\\"));
    }
    text
}

fn matrix_row(row: &Row) -> String {
    let name = escaped(&row.name);
    let colour = if row.is_marked { "\\color{red}" } else { "" };
    let value = matrix(&row.value);
    if name.is_empty() {
        format!("\\multicolumn{{2}}{{@{{}}l@{{}}}}{{{colour}\\itshape {value}}}")
    } else {
        format!("{{{colour}\\scshape {name}}}&{{{colour}{value}}}")
    }
}

fn arcs(tokens: &[Token]) -> String {
    let longest_relation =
        tokens.iter().map(|token| token.relation.chars().count()).max().unwrap_or(0);
    let gap = 1.0 + longest_relation as f32 / 3.0;
    let mut text = "\\begin{tikzpicture}\n".to_owned();
    for (index, token) in tokens.iter().enumerate() {
        let at = match index.checked_sub(1) {
            Some(before) => format!(" at ([xshift={gap:.1}em]w{before}.base east)"),
            None => String::new(),
        };
        let word = escaped(&token.word);
        text += &format!("\\node[anchor=base west] (w{index}){at} {{\\strut\\itshape {word}}};\n");
    }
    for (index, (token, level)) in tokens.iter().zip(arc_levels(tokens)).enumerate() {
        let label = format!("{{\\scriptsize {}}}", escaped(&token.relation));
        let height = 16 * level;
        text += &match token.head {
            Some(head) => format!(
                "\\draw[->, rounded corners] ([xshift={}pt]w{head}.north) -- ++(0,{height}pt) \
                 -| node[pos=.25, above=-2pt] {label} (w{index}.north);\n",
                if head < index { 4 } else { -4 }
            ),
            None => {
                format!("\\draw[<-] (w{index}.north) -- ++(0,{height}pt) node[above] {label};\n")
            }
        };
    }
    text + "\\end{tikzpicture}"
}

fn escaped(text: &str) -> String {
    text.chars().map(escaped_char).collect()
}

fn escaped_char(letter: char) -> String {
    match letter {
        '#' | '$' | '%' | '&' | '_' => format!("{{\\{letter}}}"),
        '\\' | '{' | '}' | '^' | '~' | '[' | ']' | '<' | '>' | '|' | '"' | '`' | '=' | ',' => {
            format!("{{\\char{}}}", u32::from(letter))
        }
        '-' => "-{}".to_owned(),
        _ if letter.is_control() => " ".to_owned(),
        _ if let Some((_, name)) = SYMBOLS.iter().find(|(character, _)| *character == letter) => {
            format!("{{$\\{name}$}}")
        }
        ' '..='\u{17e}' | '–' | '—' | '…' | '‘' | '’' | '“' | '”' | '„'
            if !"ĦħĸĿŀŉŦŧ".contains(letter) =>
        {
            letter.to_string()
        }
        _ => format!("\\tulpechar{{{:04X}}}{{{letter}}}", u32::from(letter)),
    }
}

const SYMBOLS: [(char, &str); 9] = [
    ('ε', "varepsilon"),
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('↓', "downarrow"),
    ('∗', "ast"),
    ('◇', "diamond"),
    ('≥', "geq"),
    ('∧', "wedge"),
];
