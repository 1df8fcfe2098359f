//! Loading with nothing cached, against doing nothing but read the XML.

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
        let (sources, mut least) = (workload.sources(), [Duration::MAX; 2]);
        for _ in 0..runs {
            let (started, _grammar) = (Instant::now(), Grammar::load(&sources)?);
            let loaded = Instant::now();
            [&sources.grammar]
                .into_iter()
                .chain(&sources.lemmas)
                .chain(&sources.morphs)
                .try_for_each(|path| pass(path))?;
            least = [least[0].min(loaded - started), least[1].min(loaded.elapsed())];
        }
        row(
            &workload.name,
            [milliseconds(least[0]), milliseconds(least[1]), ratio(least[0], least[1])],
        );
    }
    Ok(())
}

/// Takes every event, and looks into none.
fn pass(path: &Path) -> anyhow::Result<()> {
    let file = File::open(path)?;
    let bytes: Box<dyn Read> = if path.extension().is_some_and(|own| own == "gz") {
        Box::new(GzDecoder::new(file))
    } else {
        Box::new(file)
    };
    let (mut reader, mut buffer) =
        (quick_xml::Reader::from_reader(BufReader::with_capacity(1 << 16, bytes)), Vec::new());
    while !matches!(reader.read_event_into(&mut buffer)?, Event::Eof) {
        buffer.clear();
    }
    Ok(())
}
