//! The settings under which a parse was kept.
//!
//! Only those are stored in which the parser differs from the project. The others follow the manifest,
//! so that a change there is tested like any other edit.

use tulpe_source::{fields, quoted, unquoted};

use crate::loading::grammar::Rules;
use crate::parsing::settings::Settings;
use crate::{Formalism, Options, Parser, Tokenizer};

/// The name and the value of each setting in which a parser differs from its project.
pub(super) fn of(parser: &Parser) -> Vec<(String, String)> {
    let (own, usual) = (&parser.options, parser.grammar.with_defaults(Options::default()));
    let Rules::Trees(trees) = &parser.grammar.0.rules else { return Vec::new() };
    let resolved = |options: &Options| Settings::new(trees, "", options).ok();
    let with_own_axiom = resolved(own).map(|settings| settings.axiom);
    let with_usual_axiom = resolved(&Options { axiom: usual.axiom.clone(), ..own.clone() });
    let has_other_axiom = with_own_axiom != with_usual_axiom.map(|settings| settings.axiom);

    let formalism = own.formalism.unwrap_or_default();
    let bound = Settings::bound(formalism, own);
    let bound_name = match formalism {
        Formalism::TtMctag | Formalism::Twg => "k",
        _ => "distance",
    };
    let has_other_bound =
        formalism != Formalism::TlMctag && bound != Settings::bound(formalism, &usual);
    let list = |own: &[String], usual: &[String]| {
        (own != usual).then(|| Vec::from_iter(own.iter().map(|name| quoted(name, ""))).join(" "))
    };
    let tokenizer = Tokenizer::NAMES.iter().find(|&&(tokenizer, _)| tokenizer == own.tokenizer);
    let settings = [
        ("axiom", own.axiom.as_ref().filter(|_| has_other_axiom).map(|axiom| one_line(axiom))),
        (
            "formalism",
            (formalism != usual.formalism.unwrap_or_default()).then(|| formalism.name().to_owned()),
        ),
        (bound_name, bound.filter(|_| has_other_bound).map(|bound| bound.to_string())),
        ("intersective", list(&own.intersective, &usual.intersective)),
        ("unrestricted", list(&own.unrestricted, &usual.unrestricted)),
        (
            "tokenizer",
            tokenizer
                .filter(|_| own.tokenizer != usual.tokenizer)
                .map(|&(_, name)| name.to_owned()),
        ),
    ];
    settings.into_iter().filter_map(|(name, value)| Some((name.to_owned(), value?))).collect()
}

fn one_line(text: &str) -> String {
    Vec::from_iter(text.split_whitespace()).join(" ")
}

/// `options` with a kept parse's settings in place of their own.
pub(crate) fn apply(settings: &[(String, String)], options: &Options) -> Result<Options, String> {
    let mut options = options.clone();
    for (name, value) in settings {
        let unusable = || format!("`{value}` is no {name}");
        match name.as_str() {
            "axiom" => options.axiom = Some(value.clone()),
            "formalism" => options.formalism = Some(Formalism::named(value).ok_or_else(unusable)?),
            "distance" => options.distance = Some(value.parse().map_err(|_| unusable())?),
            "k" => options.max_pending = Some(value.parse().map_err(|_| unusable())?),
            "intersective" => options.intersective = fields(value).map(unquoted).collect(),
            "unrestricted" => options.unrestricted = fields(value).map(unquoted).collect(),
            _ => {
                let named = Tokenizer::NAMES.iter().find(|(_, known)| known == value);
                options.tokenizer = named.ok_or_else(unusable)?.0;
            }
        }
    }
    Ok(options)
}
