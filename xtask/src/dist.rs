//! `cargo xtask dist`

use std::env::consts::{ARCH, EXE_SUFFIX, OS};
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::{build_tulpe, root, succeed, target};

const COMPLETIONS: [(&str, &str); 4] = [
    ("bash", "tulpe.bash"),
    ("zsh", "_tulpe"),
    ("fish", "tulpe.fish"),
    ("powershell", "_tulpe.ps1"),
];

pub(crate) fn run() -> anyhow::Result<()> {
    let tulpe = build_tulpe()?;
    let generated = tempfile::tempdir()?;
    succeed(Command::new(&tulpe).arg("man").arg(generated.path().join("man")))?;
    fs::create_dir(generated.path().join("completions"))?;
    for (shell, file) in COMPLETIONS {
        succeed(
            Command::new(&tulpe)
                .args(["completions", shell])
                .stdout(File::create(generated.path().join("completions").join(file))?),
        )?;
    }

    let name = format!("tulpe-{}-{ARCH}-{OS}", env!("CARGO_PKG_VERSION"));
    let path = target()?.join(format!("{name}.tar.gz"));
    let top = Path::new(&name);
    let mut archive = tar::Builder::new(GzEncoder::new(File::create(&path)?, Compression::best()));
    archive.mode(tar::HeaderMode::Deterministic);
    archive.append_dir_all(top, generated.path())?;
    archive.append_path_with_name(&tulpe, top.join(format!("tulpe{EXE_SUFFIX}")))?;
    for file in ["README.md", "CHANGELOG.md", "CONTRIBUTING.md", "LICENSE-MIT", "LICENSE-APACHE"] {
        archive.append_path_with_name(root().join(file), top.join(file))?;
    }
    let grammars = tulpe::Grammar::bundled().map(|grammar| format!("grammars/{grammar}"));
    for folder in grammars.chain(["docs".to_owned()]) {
        archive.append_dir_all(top.join(&folder), root().join(&folder))?;
    }
    archive.into_inner()?.finish()?;
    println!("{}", path.display());
    Ok(())
}
