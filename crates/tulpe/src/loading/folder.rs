//! Finding the files of a grammar in a folder that has no manifest.

use std::path::{Path, PathBuf};
use std::time::Duration;

use tulpe_formats::{Content, Syntax, metagrammar, recognise};
use tulpe_source::{Diagnostic, Input};

/// Files that are copied or checked out together differ in age by less than this.
const CHECKOUT_TIME: Duration = Duration::from_secs(2);

/// Lists the files of a grammar in a folder, each with what it holds.
pub(super) fn recognise_files(
    folder: &Path,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<(Content, PathBuf)>, Diagnostic> {
    let mut recognised = recognise_all(visible_files(folder)?);
    // XTAG's listing names its files, and another file of its release looks like a CFG.
    if recognised.iter().any(|&(syntax, _)| syntax == Syntax::Xtag) {
        recognised.retain(|&(syntax, _)| !matches!(syntax, Syntax::Rcg(_) | Syntax::XtagPart(_)));
    }
    let mut used = Vec::new();
    for (syntax, path) in &recognised {
        match product_of(*syntax, &recognised) {
            None => {
                if let Some(content) = syntax.content() {
                    used.push((content, path.clone()));
                }
            }
            Some(product) => {
                if matches!(syntax, Syntax::Metagrammar(Some(_))) && is_newer(path, product) {
                    let message = format!(
                        "this is newer, but {} is used; remove that, or name this file",
                        product.display()
                    );
                    warnings.push(Diagnostic::in_file(&path.display().to_string(), message));
                }
            }
        }
    }
    Ok(used)
}

/// The files of a folder in order, without the hidden copies and backups that editors leave.
fn visible_files(folder: &Path) -> Result<Vec<PathBuf>, Diagnostic> {
    let unreadable = |error| {
        Diagnostic::in_file(&folder.display().to_string(), format!("cannot be read: {error}"))
    };
    let mut paths: Vec<_> =
        folder.read_dir().map_err(unreadable)?.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| {
        path.is_file()
            && path.file_name().is_some_and(|name| {
                !matches!(name.as_encoded_bytes(), [b'.' | b'#', ..] | [.., b'~'])
            })
    });
    paths.sort();
    Ok(paths)
}

/// The files that have a known syntax, except those that a metagrammar includes.
fn recognise_all(paths: Vec<PathBuf>) -> Vec<(Syntax, PathBuf)> {
    let mut recognised = Vec::new();
    let mut included = Vec::new();
    for path in paths {
        let Ok(mut input) = Input::open(&path) else { continue };
        let Ok(Some(mut syntax)) = recognise(&mut input) else { continue };
        if let Syntax::Metagrammar(content) = &mut syntax {
            let (valued, parts) = metagrammar::survey(input);
            *content = valued;
            included.extend(parts.iter().filter_map(|part| part.canonicalize().ok()));
        }
        recognised.push((syntax, path));
    }
    recognised.retain(|(_, path)| !path.canonicalize().is_ok_and(|real| included.contains(&real)));
    recognised
}

/// Finds the file that was compiled from a source with this syntax. It is used in the source's place.
fn product_of(source: Syntax, files: &[(Syntax, PathBuf)]) -> Option<&Path> {
    let (_, path) = files.iter().find(|&&(other, _)| match source {
        Syntax::LexConverter(content) => other == Syntax::Xmg(Some(content)),
        Syntax::Metagrammar(content) => other != source && other.content() == content,
        _ => false,
    })?;
    Some(path)
}

fn is_newer(source: &Path, product: &Path) -> bool {
    let modified = |path: &Path| path.metadata().and_then(|file| file.modified()).ok();
    modified(source) > modified(product).map(|time| time + CHECKOUT_TIME)
}
