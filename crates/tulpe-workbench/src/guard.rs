//! Keeping other sites out, and requests small.

use axum::extract::Request;
use axum::http::header::{
    CACHE_CONTROL, CONTENT_LENGTH, CONTENT_SECURITY_POLICY, HOST, ORIGIN, TRANSFER_ENCODING,
    X_CONTENT_TYPE_OPTIONS,
};
use axum::http::{HeaderValue, StatusCode};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

use crate::request::Refusal;

const LONGEST_QUERY: usize = 32_000;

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
    let header =
        |name: &str| request.headers().get(name).map(|value| value.to_str().unwrap_or_default());
    // Any port will do, so that the page works through a tunnel; a rebound name will not.
    let host = header(HOST.as_str()).filter(|host| {
        ["127.0.0.1", "localhost"].contains(&host.split_once(':').map_or(*host, |(name, _)| name))
    });
    let is_own = host.is_some()
        && header(ORIGIN.as_str()).is_none_or(|origin| origin.strip_prefix("http://") == host)
        && (request.uri().path() == "/"
            || header("sec-fetch-site").is_none_or(|site| ["same-origin", "none"].contains(&site)));
    let (status, message) = match request.uri().query() {
        _ if !is_own => (StatusCode::FORBIDDEN, "only the workbench's own page may ask".to_owned()),
        Some(query) if query.len() > LONGEST_QUERY => {
            (StatusCode::URI_TOO_LONG, format!("a query has at most {LONGEST_QUERY} bytes"))
        }
        _ if header(CONTENT_LENGTH.as_str()).is_some_and(|length| length != "0")
            || header(TRANSFER_ENCODING.as_str()).is_some() =>
        {
            (StatusCode::PAYLOAD_TOO_LARGE, "no request has a body".to_owned())
        }
        _ => return None,
    };
    Some(Refusal(status, message))
}
