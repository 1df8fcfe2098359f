//! Compares loading without the cache to merely reading the XML.

use std::fs::File;
use std::io::{BufReader, Read};
use std::path::Path;
use std::time::{Duration, Instant};

use flate2::read::GzDecoder;
use quick_xml::events::Event;
use tulpe::Grammar;

use super::table::{header, milliseconds, ratio, row};
use super::workloads::Workloads;

pub(super) fn compare(workloads: &Workloads, runs: u32) -> anyhow::Result<()> {
    header(
        "Loading, against a bare pass of quick-xml over the same files:",
        &["load ms", "pass ms", "ratio"],
    );
    for name in ["core/frenchtag", "core/xmg-xtag", "core/xtag-english"] {
        let Some(workload) = workloads.case(name)? else { continue };
        let sources = workload.sources();
        let mut fastest_load = Duration::MAX;
        let mut fastest_pass = Duration::MAX;
        for _ in 0..runs {
            let started = Instant::now();
            // The name keeps the grammar alive, so that dropping it is not measured.
            let _grammar = Grammar::load(&sources)?;
            let loaded = Instant::now();
            for path in [&sources.grammar].into_iter().chain(&sources.lemmas).chain(&sources.morphs)
            {
                pass(path)?;
            }
            fastest_load = fastest_load.min(loaded - started);
            fastest_pass = fastest_pass.min(loaded.elapsed());
        }
        row(
            &workload.name,
            [
                milliseconds(fastest_load),
                milliseconds(fastest_pass),
                ratio(fastest_load, fastest_pass),
            ],
        );
    }
    Ok(())
}

/// Reads every XML event of a file and discards it.
fn pass(path: &Path) -> anyhow::Result<()> {
    let file = File::open(path)?;
    let bytes: Box<dyn Read> = if path.extension().is_some_and(|extension| extension == "gz") {
        Box::new(GzDecoder::new(file))
    } else {
        Box::new(file)
    };
    let mut reader = quick_xml::Reader::from_reader(BufReader::with_capacity(1 << 16, bytes));
    let mut buffer = Vec::new();
    while !matches!(reader.read_event_into(&mut buffer)?, Event::Eof) {
        buffer.clear();
    }
    Ok(())
}
