//! Refuses requests that come from other sites or are too large.

use axum::extract::Request;
use axum::http::header::{
    CACHE_CONTROL, CONTENT_LENGTH, CONTENT_SECURITY_POLICY, HOST, ORIGIN, TRANSFER_ENCODING,
    X_CONTENT_TYPE_OPTIONS,
};
use axum::http::{HeaderValue, StatusCode};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

use crate::request::Refusal;

const MAX_QUERY_BYTES: usize = 32_000;

pub(crate) async fn guard(request: Request, next: Next) -> Response {
    let mut response = match refusal(&request) {
        Some(refusal) => refusal.into_response(),
        None => next.run(request).await,
    };
    let policy =
        "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'";
    for (name, value) in [
        (CONTENT_SECURITY_POLICY, policy),
        (X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (CACHE_CONTROL, "no-store"),
    ] {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

fn refusal(request: &Request) -> Option<Refusal> {
    if !is_from_workbench(request) {
        let message = "only the workbench's own page may ask".to_owned();
        return Some(Refusal(StatusCode::FORBIDDEN, message));
    }
    if request.uri().query().is_some_and(|query| query.len() > MAX_QUERY_BYTES) {
        let message = format!("a query has at most {MAX_QUERY_BYTES} bytes");
        return Some(Refusal(StatusCode::URI_TOO_LONG, message));
    }
    let has_body = header(request, CONTENT_LENGTH.as_str()).is_some_and(|length| length != "0")
        || header(request, TRANSFER_ENCODING.as_str()).is_some();
    if has_body {
        return Some(Refusal(StatusCode::PAYLOAD_TOO_LARGE, "no request has a body".to_owned()));
    }
    None
}

fn is_from_workbench(request: &Request) -> bool {
    let Some(host) = header(request, HOST.as_str()) else { return false };
    // Any port is accepted, so that the page works through a tunnel. Any other host name is
    // refused, which prevents DNS rebinding.
    let host_name = host.split_once(':').map_or(host, |(name, _)| name);
    let is_loopback = ["127.0.0.1", "localhost"].contains(&host_name);
    // A request that may write has to say where it is from, as every browser's does.
    let is_same_origin = match header(request, ORIGIN.as_str()) {
        Some(origin) => origin.strip_prefix("http://") == Some(host),
        None => request.method().is_safe() || request.uri().path() != "/api/keep",
    };
    // Another site may link to the page itself, but may not fetch anything else.
    let is_allowed_fetch = request.uri().path() == "/"
        || header(request, "sec-fetch-site")
            .is_none_or(|site| ["same-origin", "none"].contains(&site));
    is_loopback && is_same_origin && is_allowed_fetch
}

/// A value that is not visible ASCII counts as empty.
fn header<'a>(request: &'a Request, name: &str) -> Option<&'a str> {
    request.headers().get(name).map(|value| value.to_str().unwrap_or_default())
}
