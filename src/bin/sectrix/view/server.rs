//! HTTP on the loopback address. Nothing here touches a file.

use std::io::Read;
use std::net::{Ipv4Addr, SocketAddr, TcpListener};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use oxhttp::model::{Body, HeaderName, HeaderValue, Method, Request, Response, StatusCode};
use oxhttp::{ListeningServer, Server};
use sectrix::viewer::{Engine, Route};

use crate::failure::Failure;

const MOST_BYTES: u64 = 64 << 20;
/// Idle connections are closed rather than counted, since a limit on their number would let them shut out the page.
/// This is longer than browsers keep theirs.
const LONGEST_SILENCE: Duration = Duration::from_secs(600);
const JSON: &str = "application/json";
const TEXT: &str = "text/plain; charset=utf-8";

/// A media type and a body.
type Content = (&'static str, String);
type Refusal = (StatusCode, String);

struct Site {
    port: u16,
    page: String,
    engine: Engine,
}

/// Port 0 stands for any free one.
pub fn start(port: u16, page: String, engine: Engine) -> Result<(SocketAddr, ListeningServer), Failure> {
    let listen = || {
        // The server does not tell which port it got, so one is found first.
        let address = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?.local_addr()?;
        let site = Site { port: address.port(), page, engine };
        let server = Server::new(move |request| site.respond(request));
        std::io::Result::Ok((address, server.bind(address).with_global_timeout(LONGEST_SILENCE).spawn()?))
    };
    listen().map_err(|error| Failure::io(format_args!("cannot listen on port {port}"), &error))
}

impl Site {
    fn respond(&self, request: &mut Request<Body>) -> Response<Body> {
        let outcome = catch_unwind(AssertUnwindSafe(|| self.admit(request).and_then(|()| self.route(request))));
        let outcome = outcome.unwrap_or_else(|_| {
            Err((StatusCode::INTERNAL_SERVER_ERROR, "this scene has met a bug in Sectrix; please report it".into()))
        });
        let (status, (media_type, body)) =
            outcome.map_or_else(|(status, cause)| (status, (TEXT, cause)), |content| (StatusCode::OK, content));
        let mut response = Response::new(if request.method() == Method::HEAD { Body::empty() } else { body.into() });
        *response.status_mut() = status;
        for (name, value) in [
            ("content-type", media_type),
            ("cache-control", "no-store"),
            ("content-security-policy", "frame-ancestors 'none'"),
            ("cross-origin-resource-policy", "same-origin"),
            ("x-content-type-options", "nosniff"),
        ] {
            response.headers_mut().insert(HeaderName::from_static(name), HeaderValue::from_static(value));
        }
        response
    }

    /// Keeps out other sites' pages: by their origin, and by the host if they have pointed their own name here.
    fn admit(&self, request: &Request<Body>) -> Result<(), Refusal> {
        let is_own = |authority: &str| {
            let (host, port) = authority.rsplit_once(':').unwrap_or((authority, "80"));
            matches!(host, "127.0.0.1" | "localhost") && port.parse() == Ok(self.port)
        };
        let host = header(request, "host").filter(|host| is_own(host));
        if host.is_none() || !request.uri().authority().is_some_and(|authority| is_own(authority.as_str())) {
            return Err((StatusCode::FORBIDDEN, format!("this server answers only as 127.0.0.1:{}", self.port)));
        }
        match header(request, "origin") {
            Some(origin) if origin.strip_prefix("http://") != host => {
                Err((StatusCode::FORBIDDEN, "this server answers only its own page".into()))
            }
            _ => Ok(()),
        }
    }

    fn route(&self, request: &mut Request<Body>) -> Result<Content, Refusal> {
        let route = request.uri().path().strip_prefix('/').and_then(Route::named);
        match (request.method().as_str(), request.uri().path(), route) {
            ("GET" | "HEAD", "/", _) => Ok(("text/html; charset=utf-8", self.page.clone())),
            ("POST", _, Some(route)) => match self.engine.answer(route, &json_body(request)?) {
                Ok(answer) => Ok((route.media_type(), answer)),
                Err(error) => Err((StatusCode::UNPROCESSABLE_ENTITY, error.to_string())),
            },
            _ => Err((StatusCode::NOT_FOUND, "there is nothing here".into())),
        }
    }
}

fn header<'a>(request: &'a Request<Body>, name: &str) -> Option<&'a str> {
    request.headers().get(name).map(|value| value.to_str().unwrap_or_default())
}

fn json_body(request: &mut Request<Body>) -> Result<Vec<u8>, Refusal> {
    // A browser asks leave before it sends this type to another origin, and never gets it.
    if header(request, "content-type").and_then(|value| value.split(';').next()) != Some(JSON) {
        return Err((StatusCode::UNSUPPORTED_MEDIA_TYPE, format!("send {JSON}")));
    }
    let mut bytes = Vec::new();
    match request.body_mut().take(MOST_BYTES + 1).read_to_end(&mut bytes) {
        Ok(length) if length as u64 <= MOST_BYTES => Ok(bytes),
        Ok(_) => {
            Err((StatusCode::PAYLOAD_TOO_LARGE, format!("the viewer takes scenes of up to {} MiB", MOST_BYTES >> 20)))
        }
        Err(error) => Err((StatusCode::BAD_REQUEST, error.to_string())),
    }
}
