//! Pictures as LaTeX, with the forest package. Each is a page of its own size.

use crate::Picture;
use crate::matrix::{Matrix, Row};
use crate::picture::{Figure, Node, Style, Token, arc_levels};

/// What comes before the first picture. pdfLaTeX shows the number of a character that it lacks.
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

/// What comes after the last.
pub const END: &str = "\\end{document}\n";

/// One picture, as a document.
pub fn document(picture: &Picture) -> String {
    format!("{BEGIN}{}{END}", page(picture))
}

/// One picture.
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
    let look = "parent anchor=south, child anchor=north, anchor=north, tier/.option=level";
    let (mut text, mut open) =
        (format!("\\begin{{forest}} baseline, for tree={{{look}}}"), Vec::new());
    for (index, node) in nodes.iter().enumerate() {
        while open.pop_if(|above| Some(*above) != node.parent).is_some() {
            text += "]";
        }
        let options = [(node.is_dashed, ", edge=dashed"), (node.is_marked, ", draw=red")]
            .map(|(is_on, option)| if is_on { option } else { "" });
        text += &format!(
            "\n{}[{{{}}}{}",
            " ".repeat(open.len()),
            content(node, if index == 0 { caption } else { "" }),
            options.concat()
        );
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
    let row =
        |row: &Row| match (escaped(&row.name), if row.is_marked { "\\color{red}" } else { "" }) {
            (name, colour) if name.is_empty() => format!(
                "\\multicolumn{{2}}{{@{{}}l@{{}}}}{{{colour}\\itshape {}}}",
                matrix(&row.value)
            ),
            (name, colour) => {
                format!("{{{colour}\\scshape {name}}}&{{{colour}{}}}", matrix(&row.value))
            }
        };
    let rows = content.rows.as_ref().map(|rows| {
        format!("\\tulpeavm{{{}}}", rows.iter().map(row).collect::<Vec<_>>().join("\\\\"))
    });
    content.tag.as_ref().map_or(String::new(), |tag| format!("\\tulpetag{{{}}}\\,", escaped(tag)))
        + &escaped(&content.text)
        + &rows.unwrap_or_default()
}

fn arcs(tokens: &[Token]) -> String {
    let gap = 1.0
        + tokens.iter().map(|token| token.relation.chars().count()).max().unwrap_or(0) as f32 / 3.0;
    let words = tokens.iter().enumerate().map(|(index, token)| {
        let at = index.checked_sub(1).map_or(String::new(), |before| {
            format!(" at ([xshift={gap:.1}em]w{before}.base east)")
        });
        format!(
            "\\node[anchor=base west] (w{index}){at} {{\\strut\\itshape {}}};\n",
            escaped(&token.word)
        )
    });
    let arrows =
        tokens.iter().zip(arc_levels(tokens)).enumerate().map(|(index, (token, level))| {
            let (label, height) =
                (format!("{{\\scriptsize {}}}", escaped(&token.relation)), 16 * level);
            match token.head {
                Some(head) => format!(
                    "\\draw[->, rounded corners] ([xshift={}pt]w{head}.north) -- ++(0,{height}pt) \
                 -| node[pos=.25, above=-2pt] {label} (w{index}.north);\n",
                    if head < index { 4 } else { -4 }
                ),
                None => format!(
                    "\\draw[<-] (w{index}.north) -- ++(0,{height}pt) node[above] {label};\n"
                ),
            }
        });
    format!(
        "\\begin{{tikzpicture}}\n{}\\end{{tikzpicture}}",
        words.chain(arrows).collect::<String>()
    )
}

fn escaped(text: &str) -> String {
    let spell = |letter: char| match letter {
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
    };
    text.chars().map(spell).collect()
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
