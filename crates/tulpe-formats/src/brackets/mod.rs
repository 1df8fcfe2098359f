//! Trees in brackets: ParTAGe's supertags, and the grammars of TuLiPA's `-rrgbrin`.

mod tree;

use rustc_hash::{FxHashMap, FxHashSet};
use tulpe_grammar::draft::{Entry, Name, Term};
use tulpe_grammar::names::LEX;
use tulpe_grammar::{GrammarBuilder, SupertagId, Supertags};
use tulpe_source::{Diagnostic, Input, Origin, Result, Span, is_blank};

use self::tree::{Bracketed, Dialect};
use crate::{Content, Log, Syntax};

/// The supertag that is written at `origin`. It is added to `known` if it is new.
pub fn supertag(text: &str, origin: &Origin, known: &mut Supertags) -> Result<SupertagId> {
    if let Some(id) = known.find(text) {
        return Ok(id);
    }
    let Bracketed { nodes, anchor } =
        tree::read(text, origin, Dialect::Partage, &mut |label| known.label(label))?;
    known.add(text, nodes, anchor, origin).map_err(|defect| {
        Diagnostic::at(&defect.origin, format!("this tree cannot be used: {}", defect.cause))
    })
}

/// A grammar has a word, a tab and a tree on each line.
pub(crate) fn recognise(start: &str) -> Option<Syntax> {
    let (_, tree) = start.lines().find(|line| !line.trim().is_empty())?.split_once('\t')?;
    (tree.trim_start().starts_with('(') && tree.contains("<>")).then_some(Syntax::Brackets)
}

/// Reads a grammar. Its trees are named after their words: `think`, `think_2` and so on.
pub(crate) fn read(input: Input, builder: &mut GrammarBuilder, log: &mut Log) -> Result<()> {
    let source = log.source(input)?;
    log.note(Content::Trees);
    let mut seen = FxHashSet::default();
    let mut counts = FxHashMap::<&str, usize>::default();
    let mut next = Span::START;
    for line in source.text.lines() {
        log.check_limits(&source.name)?;
        let start = Origin { file: source.name.clone(), span: next };
        next = next.after(line).after("\n");
        if line.trim_matches(is_blank).is_empty() || !seen.insert(line.trim_matches(is_blank)) {
            continue;
        }
        let Some((word, tree)) = line.split_once('\t').filter(|(word, _)| !word.trim().is_empty())
        else {
            log.diagnostics.push(Diagnostic::at(&start, "expected a word, a tab and a tree"));
            continue;
        };
        let origin = start.at(start.span.after(word).after("\t"));
        let word = word.trim_matches(is_blank);
        let count = counts.entry(word).or_default();
        *count += 1;
        let name = if *count == 1 { word.to_owned() } else { format!("{word}_{count}") };
        let tree = tree.trim_end_matches(is_blank);
        match tree::read(tree, &origin, Dialect::Tulipa, &mut |text| builder.intern(text)) {
            Ok(Bracketed { mut nodes, anchor }) => {
                let span = nodes[anchor].span;
                let word = Term::Atom(Name::new(builder.intern(word), span));
                nodes[anchor].features.push((Name::new(LEX, span), word));
                let entry = Entry { nodes, ..Entry::new(builder.intern(&name), start) };
                log.add_set(vec![entry], builder);
            }
            Err(error) => log.diagnostics.push(error),
        }
    }
    Ok(())
}
