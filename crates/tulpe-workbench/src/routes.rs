//! Which path gives what.

use std::sync::Arc;

use axum::extract::rejection::QueryRejection;
use axum::extract::{self, State};
use axum::http::StatusCode;
use axum::http::header::CONTENT_TYPE;
use axum::routing::{MethodRouter, get};
use axum::{Json, Router, middleware};
use serde_json::Value;

use crate::answers::{self, Task};
use crate::guard::guard;
use crate::request::{Query, Refusal};
use crate::store::{GrammarStore, Need};
use crate::workers::Workers;

macro_rules! scripts {
    ($($name:literal)+) => { [$((concat!("/", $name, ".js"), include_str!(concat!("../page/", $name, ".js")))),+] };
}

type App = Arc<(GrammarStore, Workers)>;
type Answer = fn(&Task<'_>) -> Result<Value, Refusal>;

pub(crate) fn router(store: GrammarStore) -> Router {
    let scripts = scripts!(
        "main" "address" "server" "dom" "figure" "parses" "explanation" "choices" "steps" "rcg"
        "browser" "classes" "listing" "suite"
    );
    let assets = [
        ("/", "text/html; charset=utf-8", include_str!("../page/index.html")),
        ("/style.css", "text/css", include_str!("../page/style.css")),
    ];
    let assets =
        assets.into_iter().chain(scripts.map(|(path, text)| (path, "text/javascript", text)));
    let router = assets.fold(Router::new(), |router, (path, kind, text)| {
        router.route(path, get(async move || ([(CONTENT_TYPE, kind)], text)))
    });
    router
        .route("/api/grammar", quick(answers::grammar::describe, Need::Sentence))
        .route("/api/version", quick(answers::grammar::version, Need::Idle))
        .route("/api/names", quick(answers::grammar::names, Need::Whole))
        .route("/api/trees", quick(answers::grammar::trees, Need::Whole))
        .route("/api/classes", quick(answers::classes::hierarchy, Need::Whole))
        .route("/api/class", quick(answers::classes::class, Need::Whole))
        .route("/api/check", long(answers::grammar::check, Need::Sentence))
        .route("/api/suite", long(answers::grammar::suite, Need::Whole))
        .route("/api/parse", long(answers::sentence::parse, Need::Sentence))
        .route("/api/choices", long(answers::sentence::choices, Need::Sentence))
        .route("/api/step", long(answers::sentence::step, Need::Sentence))
        .route("/api/rcg", long(answers::sentence::rcg, Need::Sentence))
        .fallback(async || Refusal(StatusCode::NOT_FOUND, "there is no such route".to_owned()))
        .layer(middleware::from_fn(guard))
        .with_state(Arc::new((store, Workers::new())))
}

type Given = Result<extract::Query<Query>, QueryRejection>;

/// For work that never parses, and so need not wait for a worker.
fn quick(answer: Answer, need: Need) -> MethodRouter<App> {
    get(async move |State(app): State<App>, query: Given| {
        tokio::task::spawn_blocking(move || respond(answer, need, &app.0, query, None))
            .await
            .unwrap_or_else(|_| Err(broken()))
    })
}

fn long(answer: Answer, need: Need) -> MethodRouter<App> {
    get(async move |State(app): State<App>, query: Given| {
        let shared = Arc::clone(&app);
        app.1
            .run(move |stop| respond(answer, need, &shared.0, query, Some(stop)))
            .await
            .unwrap_or_else(|| Err(broken()))
    })
}

fn respond(
    answer: Answer,
    need: Need,
    store: &GrammarStore,
    query: Given,
    stop: Option<&'static std::sync::atomic::AtomicBool>,
) -> Result<Json<Value>, Refusal> {
    let query = query.map_err(|rejection| Refusal::bad(rejection.body_text()))?.0;
    let mut options = query.options(store.options.clone())?;
    options.stop = stop;
    answer(&Task { store, snapshot: store.snapshot(&query, &options, need)?, query, options })
        .map(Json)
}

fn broken() -> Refusal {
    Refusal(StatusCode::INTERNAL_SERVER_ERROR, "the work stopped without an answer".to_owned())
}
