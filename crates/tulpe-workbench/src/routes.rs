//! Maps each path to a file of the page, or to the function that answers it.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use axum::extract::rejection::QueryRejection;
use axum::extract::{self, State};
use axum::http::StatusCode;
use axum::http::header::CONTENT_TYPE;
use axum::routing::{MethodFilter, MethodRouter, get, on};
use axum::{Json, Router, middleware};
use serde_json::Value;

use crate::answers::{self, Task};
use crate::guard::guard;
use crate::request::{Query, Refusal};
use crate::store::GrammarStore;
use crate::workers::Workers;

macro_rules! scripts {
    ($($name:literal)+) => { [$((concat!("/", $name, ".js"), include_str!(concat!("../page/", $name, ".js")))),+] };
}

struct App {
    store: GrammarStore,
    workers: Workers,
}

type Answer = fn(&Task<'_>) -> Result<Value, Refusal>;

pub(crate) fn router(store: GrammarStore) -> Router {
    let scripts = scripts!(
        "main" "address" "server" "dom" "figure" "parses" "explanation" "choices" "steps" "rcg"
        "browser" "classes" "listing" "suite" "features" "keeping"
    );
    let assets = [
        ("/", "text/html; charset=utf-8", include_str!("../page/index.html")),
        ("/style.css", "text/css", include_str!("../page/style.css")),
    ];
    let scripts = scripts.map(|(path, text)| (path, "text/javascript", text));
    let mut router = Router::new();
    for (path, content_type, text) in assets.into_iter().chain(scripts) {
        router = router.route(path, get(async move || ([(CONTENT_TYPE, content_type)], text)));
    }
    router
        .route("/api/grammar", quick(answers::grammar::describe))
        .route("/api/version", quick(answers::grammar::version))
        .route("/api/features", quick(answers::grammar::features))
        .route("/api/names", quick(answers::grammar::names))
        .route("/api/trees", quick(answers::grammar::trees))
        .route("/api/classes", quick(answers::classes::hierarchy))
        .route("/api/class", quick(answers::classes::class))
        .route("/api/check", long(answers::grammar::check))
        .route("/api/suite", long(answers::grammar::suite))
        .route("/api/parse", long(answers::sentence::parse))
        .route("/api/choices", long(answers::sentence::choices))
        .route("/api/keep", long_on(MethodFilter::POST, answers::sentence::keep))
        .route("/api/step", long(answers::sentence::step))
        .route("/api/rcg", long(answers::sentence::rcg))
        .fallback(async || Refusal(StatusCode::NOT_FOUND, "there is no such route".to_owned()))
        .method_not_allowed_fallback(async || {
            let cause = "/api/keep takes POST, and every other route GET".to_owned();
            Refusal(StatusCode::METHOD_NOT_ALLOWED, cause)
        })
        .layer(middleware::from_fn(guard))
        .with_state(Arc::new(App { store, workers: Workers::new() }))
}

type ParsedQuery = Result<extract::Query<Query>, QueryRejection>;

/// A route that never parses, and so need not wait for a worker.
fn quick(answer: Answer) -> MethodRouter<Arc<App>> {
    get(async move |State(app): State<Arc<App>>, query: ParsedQuery| {
        tokio::task::spawn_blocking(move || respond(answer, &app.store, query, None))
            .await
            .unwrap_or_else(|_| Err(internal_error()))
    })
}

/// A route that waits for a free worker, and stops when the client disconnects.
fn long(answer: Answer) -> MethodRouter<Arc<App>> {
    long_on(MethodFilter::GET, answer)
}

fn long_on(method: MethodFilter, answer: Answer) -> MethodRouter<Arc<App>> {
    on(method, async move |State(app): State<Arc<App>>, query: ParsedQuery| {
        let shared = Arc::clone(&app);
        app.workers
            .run(move |stop| respond(answer, &shared.store, query, Some(stop)))
            .await
            .unwrap_or_else(|| Err(internal_error()))
    })
}

fn respond(
    answer: Answer,
    store: &GrammarStore,
    query: ParsedQuery,
    stop: Option<Arc<AtomicBool>>,
) -> Result<Json<Value>, Refusal> {
    let query = query.map_err(|rejection| Refusal::bad(rejection.body_text()))?.0;
    let mut options = query.options(store.options.clone())?;
    options.stop = stop;
    let snapshot = store.snapshot(&query)?;
    answer(&Task { store, snapshot, query, options }).map(Json)
}

fn internal_error() -> Refusal {
    Refusal(StatusCode::INTERNAL_SERVER_ERROR, "the work stopped without an answer".to_owned())
}
