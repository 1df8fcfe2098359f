//! How time and memory grow with the sentence, the grammar and the batch.

use tulpe::Grammar;

use super::process::Runner;
use super::stages::measure;
use super::table::{header, megabytes, milliseconds, row};
use super::workloads::{Workload, Workloads, attachments, cluster, doubled, letters};

/// Makes sentences of growing length.
type Series = fn(&Workload) -> Vec<Vec<String>>;

pub(super) fn exponents(workloads: &Workloads, runs: u32) -> anyhow::Result<()> {
    header(
        "The fitted exponent of time in the number of words:",
        &["words", "exponent", "worst case"],
    );
    let series: [(&str, Series, &str); 6] = [
        (
            "text/pp-attachment",
            |_| [10, 20, 40, 80].map(|phrases| vec![attachments(phrases)]).into(),
            "3",
        ),
        ("rcg/copy", |_| [80, 160, 320, 640].map(|words| vec![doubled(words)]).into(), "6"),
        ("rcg/ambig", |_| [20, 28, 34, 40].map(|words| vec![letters(words)]).into(), "6"),
        (
            "core/german-scrambling",
            |_| [4, 6, 8, 10].map(|verbs| vec![cluster(verbs)]).into(),
            "grows with the kinds of argument",
        ),
        (
            "core/xtag-english",
            |all| (3..=8).map(|words| all.of_length(words).collect()).collect(),
            "6",
        ),
        (
            "rcg/alpino",
            |all| [10, 14, 18, 20, 24].map(|words| all.of_length(words).collect()).into(),
            "12",
        ),
    ];
    for (name, sentences, worst_case) in series {
        let Some(workload) = workloads.case(name)? else { continue };
        let grammar = Grammar::load(&workload.sources())?;
        let mut points = Vec::new();
        for group in sentences(&workload).into_iter().filter(|group| !group.is_empty()) {
            let words = group[0].split(' ').count() as f64;
            let timings = measure(&workload.with("", group), &grammar, runs, |_| {})?;
            points.push((words, timings.median().as_secs_f64()));
        }
        let words = format!("{}–{}", points[0].0, points[points.len() - 1].0);
        row(&workload.name, [words, format!("{:.1}", slope(&points)), worst_case.to_owned()]);
    }
    Ok(())
}

/// The slope of the least-squares line through the points, with both axes logarithmic.
fn slope(points: &[(f64, f64)]) -> f64 {
    let mean = |of: fn(f64, f64) -> f64| {
        points.iter().map(|&(x, y)| of(x.ln(), y.ln())).sum::<f64>() / points.len() as f64
    };
    (mean(|x, y| x * y) - mean(|x, _| x) * mean(|_, y| y))
        / (mean(|x, _| x * x) - mean(|x, _| x).powi(2))
}

pub(super) fn scale(runner: &Runner, workloads: &Workloads) -> anyhow::Result<()> {
    header(
        "A synthetic grammar, whole process, nothing cached:",
        &["trees", "words", "sentences", "CPU ms", "MB"],
    );
    for (name, trees, words, sentences) in [
        ("base", 2000, 20_000, 2000),
        ("trees × 10", 20_000, 20_000, 2000),
        ("lexicon × 10", 2000, 200_000, 2000),
        ("batch × 10", 2000, 20_000, 20_000),
    ] {
        let grammar = synthetic_grammar(trees, words);
        let batch = (0..sentences).map(|index| format!("n v{} n", index % 2000)).collect();
        let workload = workloads.written(name, &grammar, batch)?;
        drop(grammar);
        let cost = runner.parse(&workload, &["--no-cache"])?;
        let sizes = [trees, words, sentences].map(|size| size.to_string());
        row(name, sizes.into_iter().chain([milliseconds(cost.cpu), megabytes(cost.peak_bytes)]));
    }
    Ok(())
}

/// Transitive verbs whose trees and words are spread evenly over 100 families.
fn synthetic_grammar(trees: usize, words: usize) -> String {
    let families = 100;
    let tree = |index: usize| {
        format!(
            "tree t{index} in F{}: s {{ np! [num=?N] vp {{ v+ [num=?N] np! [kind=k{}] }} }}\n",
            index % families,
            index / families
        )
    };
    let word = |index: usize| format!("word v{index}: <F{}> [num=sg]\n", index % families);
    (0..trees)
        .map(tree)
        .chain((0..words).map(word))
        .chain(["tree n: np [kind=k0] { n+ }\nword n: n\n".to_owned()])
        .collect()
}
