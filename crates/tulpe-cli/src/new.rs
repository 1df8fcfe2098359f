//! `tulpe new`

use std::path::Path;

use crate::outcome::Outcome;
use crate::output::Output;

const FILES: [(&str, &str); 4] = [
    ("grammar.tag", include_str!("../template/grammar.tag")),
    ("lexicon.tag", include_str!("../template/lexicon.tag")),
    ("suite.txt", include_str!("../template/suite.txt")),
    ("tulpe.toml", include_str!("../template/tulpe.toml")),
];

pub(crate) fn run(folder: &Path) -> anyhow::Result<Outcome> {
    Output::make_folder(folder, &FILES.map(|(name, _)| name))?;
    for (name, text) in FILES {
        Output::write_whole(Some(&folder.join(name)), |out| out.write_all(text.as_bytes()))?;
    }
    Output::write_whole(None, |out| {
        writeln!(
            out,
            "Wrote a project into `{}`. In that folder, try:\n  tulpe parse \"Kim often sees a dog\"\n  tulpe test",
            folder.display()
        )
    })?;
    Ok(Outcome::Success)
}
