//! The query of a request, and the error that refuses a request.

use axum::Json;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use serde::Deserialize;
use serde_json::json;
use tulpe::{Diagnostic, Fact, Formalism, Limit, Options};
use tulpe::{FeatureChoice, Index};

/// The state of the page. `docs/workbench.md` says what each field means.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub(crate) struct Query {
    pub(crate) grammar: String,
    pub(crate) sentence: String,
    formalism: Option<String>,
    k: Option<u32>,
    distance: Option<u32>,
    axiom: Option<String>,
    chosen: Option<String>,
    pub(crate) kept: bool,
    pub(crate) version: Option<u64>,
    pub(crate) parse: usize,
    pub(crate) step: usize,
    features: bool,
    only: String,
    open: String,
    pub(crate) search: String,
    pub(crate) used: bool,
    pub(crate) by: Index,
    pub(crate) name: String,
    pub(crate) page: usize,
}

impl Query {
    /// Overrides `options` with whatever the query sets.
    pub(crate) fn options(&self, mut options: Options) -> Result<Options, Refusal> {
        if let Some(name) = &self.formalism {
            let formalism = Formalism::named(name)
                .ok_or_else(|| Refusal::bad(format!("there is no formalism `{name}`")))?;
            options.formalism = Some(formalism);
        }
        options.max_pending = self.k.or(options.max_pending);
        options.distance = self.distance.or(options.distance);
        options.axiom = self.axiom.clone().or(options.axiom);
        Ok(options)
    }

    pub(crate) fn feature_choice(&self) -> FeatureChoice {
        let items = |list: &str| {
            list.split(',').filter(|item| !item.is_empty()).map(str::to_owned).collect()
        };
        let paths = if self.features { items(&self.only) } else { Vec::new() };
        FeatureChoice { all: self.features, paths, open_nodes: items(&self.open) }
    }

    pub(crate) fn facts(&self) -> Result<Vec<Fact>, Refusal> {
        let Some(chosen) = &self.chosen else { return Ok(Vec::new()) };
        serde_json::from_str(chosen).map_err(|_| Refusal::bad("`chosen` is no list of facts"))
    }

    /// A cache key with all that an analysis depends on, except the grammar's files.
    pub(crate) fn key(&self) -> String {
        let Self { grammar, sentence, formalism, k, distance, axiom, .. } = self;
        format!("{:?}", (grammar, sentence, formalism, k, distance, axiom))
    }
}

#[derive(Debug)]
pub(crate) struct Refusal(pub(crate) StatusCode, pub(crate) String);

impl Refusal {
    pub(crate) fn bad(message: impl Into<String>) -> Self {
        Self(StatusCode::BAD_REQUEST, message.into())
    }
}

impl From<Diagnostic> for Refusal {
    fn from(error: Diagnostic) -> Self {
        Self::bad(error.to_string())
    }
}

impl From<Limit> for Refusal {
    fn from(limit: Limit) -> Self {
        Self(StatusCode::UNPROCESSABLE_ENTITY, format!("gave up: {}", tulpe::Failure::from(limit)))
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        (self.0, Json(json!({"error": self.1}))).into_response()
    }
}
