//! Finding the files of a grammar in a folder that has no manifest.

use std::path::{Path, PathBuf};
use std::time::Duration;

use tulpe_formats::{Content, Syntax, metagrammar, recognise};
use tulpe_source::{Diagnostic, Input};

/// Files that are copied or checked out together differ in age by less than this.
const CHECKOUT_TIME: Duration = Duration::from_secs(2);

/// Each file that is a part of a grammar, with the part that it is.
pub(super) fn recognise_files(
    folder: &Path,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<(Content, PathBuf)>, Diagnostic> {
    let unreadable = |error| {
        Diagnostic::in_file(&folder.display().to_string(), format!("cannot be read: {error}"))
    };
    let mut paths: Vec<_> =
        folder.read_dir().map_err(unreadable)?.flatten().map(|entry| entry.path()).collect();
    // Editors leave hidden copies and backups beside a file.
    paths.retain(|path| {
        path.is_file()
            && path.file_name().is_some_and(|name| {
                !matches!(name.as_encoded_bytes(), [b'.' | b'#', ..] | [.., b'~'])
            })
    });
    paths.sort();
    let mut included = Vec::new();
    let mut recognised: Vec<_> = paths
        .into_iter()
        .filter_map(|path| {
            let mut input = Input::open(&path).ok()?;
            let mut syntax = recognise(&mut input).ok()??;
            if let Syntax::Metagrammar(content) = &mut syntax {
                let (valued, parts) = metagrammar::survey(input);
                *content = valued;
                included.extend(parts.iter().filter_map(|part| part.canonicalize().ok()));
            }
            Some((syntax, path))
        })
        .collect();
    recognised.retain(|(_, path)| !path.canonicalize().is_ok_and(|real| included.contains(&real)));
    // A source may lie beside what was made from it.
    let product = |source: Syntax| {
        recognised.iter().find(|&&(other, _)| match source {
            Syntax::LexConverter(content) => other == Syntax::Xmg(Some(content)),
            Syntax::Metagrammar(content) => other != source && other.content() == content,
            _ => false,
        })
    };
    let modified = |path: &Path| path.metadata().and_then(|file| file.modified()).ok();
    for (syntax, source) in &recognised {
        if let (Syntax::Metagrammar(Some(_)), Some((_, used))) = (*syntax, product(*syntax))
            && modified(source) > modified(used).map(|time| time + CHECKOUT_TIME)
        {
            let message = format!(
                "this is newer, but {} is used; remove that, or name this file",
                used.display()
            );
            warnings.push(Diagnostic::in_file(&source.display().to_string(), message));
        }
    }
    let used = recognised.iter().filter(|(syntax, _)| product(*syntax).is_none());
    Ok(used.filter_map(|(syntax, path)| Some((syntax.content()?, path.clone()))).collect())
}
