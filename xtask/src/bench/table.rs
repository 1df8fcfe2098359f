//! Tables in Markdown, so that they can go into the docs as they are.

use std::time::Duration;

pub(super) fn header(title: &str, columns: &[&str]) {
    println!(
        "\n{title}\n\n| work | {} |\n|---|{}",
        columns.join(" | "),
        "--:|".repeat(columns.len())
    );
}

pub(super) fn row(name: &str, cells: impl IntoIterator<Item = String>) {
    println!("| {name} | {} |", Vec::from_iter(cells).join(" | "));
}

pub(super) fn milliseconds(time: Duration) -> String {
    rounded(time.as_secs_f64() * 1e3)
}

pub(super) fn megabytes(bytes: u64) -> String {
    (bytes / 1_000_000).to_string()
}

pub(super) fn ratio(time: Duration, unit: Duration) -> String {
    rounded(time.div_duration_f64(unit))
}

pub(super) fn percent(part: usize, whole: usize) -> String {
    format!("{:.1}", 100.0 * part as f64 / whole as f64)
}

fn rounded(number: f64) -> String {
    let decimals = match number {
        ..3.0 => 2,
        ..100.0 => 1,
        _ => 0,
    };
    format!("{number:.decimals$}")
}
