//! The protocol and the guards of `sectrix view`, and the page that `arrange` writes. `tests/browser` runs the page.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

const JSON: &str = "Content-Type: application/json\r\n";

struct Server {
    process: Child,
    host: String,
}

impl Server {
    fn start(arguments: &[&str]) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_sectrix"));
        let mut process = command.args(["view", "--json"]).args(arguments).stdout(Stdio::piped()).spawn().unwrap();
        let line = BufReader::new(process.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let answer: Value = serde_json::from_str(&line).unwrap();
        Self { process, host: answer["url"].as_str().unwrap().trim_start_matches("http://").replace('/', "") }
    }

    fn send(&self, request: &str, host: &str, headers: &str, body: &str) -> (u16, String) {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        let head = format!("{request} HTTP/1.1\r\nHost: {host}\r\nConnection: close\r\n{headers}");
        stream.write_all(format!("{head}Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes()).unwrap();
        let mut response = String::new();
        stream.read_to_string(&mut response).unwrap();
        (response[9..12].parse().unwrap(), response.split_once("\r\n\r\n").unwrap().1.into())
    }

    fn post(&self, path: &str, question: &Value) -> (u16, String) {
        self.send(&format!("POST {path}"), &self.host, JSON, &question.to_string())
    }

    fn ask(&self, path: &str, question: &Value) -> Value {
        let (status, body) = self.post(path, question);
        assert_eq!(status, 200, "{body}");
        serde_json::from_str(&body).unwrap()
    }

    fn counts(&self, lines: &[&str]) -> [u64; 3] {
        let answer = self.ask("/draw", &json!({ "lines": lines }));
        ["vertices", "edges", "faces"].map(|kind| answer["overview"][kind].as_u64().unwrap())
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

#[test]
fn follows_edits_even_with_one_thread() {
    let server = Server::start(&["--threads", "1"]);
    let circle = "x^2 + y^2 = 1";
    assert_eq!(server.counts(&[]), [0, 0, 1]);
    assert_eq!(server.counts(&[circle, "y = 0"]), [2, 5, 4]);
    assert_eq!(server.counts(&["y = 1", circle, circle]), [1, 3, 3]);
    assert_eq!(server.counts(&[circle]), [1, 1, 2]);
    assert_eq!(server.counts(&[circle, "box (0, -2) (2, 2)"]), [0, 1, 2]);
}

#[test]
fn a_bad_line_spoils_no_other() {
    let lines = ["# comment", "x^2 + * y", "y = x", "box (0, 0) (1, 1)", "box (0, 0) (2, 2)", "x^999 = y"];
    let answer = Server::start(&[]).ask("/draw", &json!({ "lines": lines }));
    let is_faulty: Vec<bool> = list(&answer["notes"]).iter().map(|note| note["fault"].is_object()).collect();
    assert_eq!(is_faulty, [false, true, false, false, true, true]);
    assert_eq!(answer["notes"][1]["fault"]["column"], 7);
    assert_eq!(answer["drawing"]["edges"][0]["lines"], json!([2]));
}

#[test]
fn a_window_shows_a_gap_of_a_trillionth() {
    let lines = ["x^2 + y^2 = 1", "(x - 2 - 1e-12)^2 + y^2 = 1"];
    let question = json!({ "lines": lines, "window": [1.0 - 1e-12, -2e-12, 1.0 + 3e-12, 2e-12] });
    let drawing = &Server::start(&[]).ask("/draw", &question)["drawing"];
    let mut places: Vec<f64> =
        list(&drawing["edges"]).iter().map(|edge| edge["bounds"][0][0].as_f64().unwrap()).collect();
    places.sort_by(f64::total_cmp);
    assert_eq!(places.iter().map(|place| place.round()).collect::<Vec<_>>(), [250.0, 500.0]);
    // The faces are named as in the whole plane, where only the one between the discs is unbounded.
    assert_eq!(list(&drawing["faces"]).iter().filter(|face| face["bounded"] == true).count(), 2);
}

#[test]
fn exports_the_picked_faces() {
    let server = Server::start(&[]);
    let lines = ["polygon (0, 0) (2, 0) (2, 2) (0, 2)", "x = 1"];
    let save = |picks: Value| server.post("/region.svg", &json!({ "scene": { "lines": lines, "picks": picks } }));
    let (status, svg) = save(json!([[0.5, 1.0], [1.5, 1.0]]));
    assert_eq!(status, 200);
    let region = sectrix::Scene::from_svg(&svg).unwrap().region().unwrap();
    assert_eq!(sectrix::boolean(sectrix::Operation::Union, &[region]).unwrap().area().unwrap(), 4.0);
    assert_eq!(save(json!([[9.0, 1.0]])).0, 422);
    assert_eq!(save(json!([])).0, 422);
}

#[test]
fn a_computation_can_be_cancelled_or_timed_out() {
    let slow = json!({ "lines": ["((x + 2y + 1)^60 - (3x - y)^59 + x y - 7)^2 = (x - y + 1/3)^119 / 10^90"] });
    let server = Server::start(&[]);
    std::thread::scope(|scope| {
        let drawing = scope.spawn(|| server.post("/draw", &slow));
        while !drawing.is_finished() {
            assert_eq!(server.post("/cancel", &json!({})).0, 200);
        }
        assert_eq!(drawing.join().unwrap(), (422, "cancelled".into()));
    });
    assert_eq!(server.counts(&["y = x"]), [0, 1, 2]);
    assert_eq!(Server::start(&["--timeout", "0"]).post("/draw", &slow), (422, "timed out".into()));
}

#[test]
fn refuses_what_its_own_page_would_not_send() {
    let server = Server::start(&[]);
    let (own, empty) = (server.host.as_str(), r#"{"lines": []}"#);
    assert!(own.starts_with("127.0.0.1:"));
    let status = |request, host: &str, headers: &str, body: &str| server.send(request, host, headers, body).0;
    let from = |origin: &str| status("POST /draw", own, &format!("{JSON}Origin: {origin}\r\n"), empty);

    assert_eq!(status("GET /", &own.replace("127.0.0.1", "localhost"), "", ""), 200);
    assert_eq!(status("GET /", &own.replace("127.0.0.1", "other.example"), "", ""), 403);
    assert_eq!(status("GET /", "127.0.0.1:1", "", ""), 403);
    assert_eq!([from(&format!("http://{own}")), from("http://other.example"), from("null")], [200, 403, 403]);
    assert_eq!(status("POST /draw", own, "Content-Type: text/plain\r\n", empty), 415);
    assert_eq!(status("POST /cancel", own, "", ""), 415);
    assert_eq!(status("POST /draw", own, JSON, "{"), 422);
    assert_eq!(status("POST /draw", own, JSON, r#"{"lines": [], "window": [0, 0, 0, 0]}"#), 422);
    assert_eq!(status("POST /draw", own, JSON, &" ".repeat((64 << 20) + 1)), 413);
    for request in ["GET /Cargo.toml", "GET /../Cargo.toml", "GET /draw", "POST /layer/other", "OPTIONS /draw"] {
        assert_eq!(status(request, own, JSON, empty), 404);
    }
}

#[test]
fn idle_connections_hold_up_no_request() {
    let server = Server::start(&[]);
    let _idle: Vec<TcpStream> = (0..100).map(|_| TcpStream::connect(&server.host).unwrap()).collect();
    assert_eq!(server.send("HEAD /", &server.host, "", ""), (200, String::new()));
    assert_eq!(server.counts(&["y = x"]), [0, 1, 2]);
}

fn saved_page(name: &str, arguments: &[&str]) -> String {
    let file = temporary(name);
    let arrange = Command::new(env!("CARGO_BIN_EXE_sectrix")).args(["arrange", "-o", &file]).args(arguments).output();
    assert!(arrange.unwrap().status.success());
    std::fs::read_to_string(file).unwrap()
}

fn temporary(name: &str) -> String {
    format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"))
}

fn start_of(page: &str) -> Value {
    serde_json::from_str(page.split_once(r#"id="start">"#).unwrap().1.split_once('<').unwrap().0).unwrap()
}

/// The lines of the saved page, and those of the served one.
fn lines_of_pages(name: &str, arguments: &[&str]) -> [Value; 2] {
    let server = Server::start(arguments);
    [saved_page(name, arguments), server.send("GET /", &server.host, "", "").1]
        .map(|page| start_of(&page)["lines"].take())
}

#[test]
fn names_stay_text_in_both_pages() {
    let line = "a</script><!--<b>\"&{data}: y = x";
    assert_eq!(lines_of_pages("names.html", &["-e", line]), [json!([line]), json!([line])]);
}

#[test]
fn lines_stay_as_typed_in_any_encoding() {
    let (lines, file) = (["# SECTION", "x² + y² < 1", "box (0, 0) (1/3, 2)"], temporary("wide.curves"));
    let text = format!("\u{feff}{}", lines.join("\r\n"));
    std::fs::write(&file, text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()).unwrap();
    assert_eq!(lines_of_pages("wide.html", &[&file]), [json!([lines[1]]), json!(lines)]);
}

#[test]
fn a_saved_page_depends_on_its_scene_alone() {
    let page = |threads| saved_page("same.html", &["data/gallery/sampler.curves", "--threads", threads]);
    let first = page("1");
    assert!(first == page("3"));
    assert_eq!(start_of(&first)["finished"]["omitted"], json!({}));

    let finished = start_of(&saved_page("high.html", &["-e", "x^18 + y^18 = 1"]))["finished"].take();
    assert!(finished["layers"]["cells"].is_array() && finished["layers"]["flexes"].is_null());
    assert_eq!(finished["omitted"]["flexes"], "degree above 16");
}
