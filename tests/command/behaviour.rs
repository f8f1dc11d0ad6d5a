//! The command, as a shell and a script see it.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};

use serde_json::{Value, json};

const CIRCLE: &str = "x^2 + y^2 = 1";
/// Needs resultants of degree 20,000, so it does not finish while a test waits.
const ENDLESS: &str = "((x + 2y + 1)^71 + x^70 - 3y^69)^2 + ((3x - y + 1)^70 + 5y^67 + x)^2";

/// An empty folder for one test.
fn folder(name: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("cli").join(name);
    _ = std::fs::remove_dir_all(&path);
    std::fs::create_dir_all(&path).unwrap();
    path
}

fn files_in(folder: &Path) -> Vec<String> {
    std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
}

fn start(folder: &Path, arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sectrix"));
    command.current_dir(folder).args(arguments);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn run_in(folder: &Path, arguments: &[&str], input: &str) -> Output {
    let mut child = start(folder, arguments);
    // A refusal may come before the input is read.
    _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child.wait_with_output().unwrap()
}

fn run(arguments: &[&str], input: &str) -> Output {
    run_in(Path::new(env!("CARGO_MANIFEST_DIR")), arguments, input)
}

fn answer(arguments: &[&str], input: &str) -> String {
    let output = run(arguments, input);
    assert!(output.status.success(), "{arguments:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn document(arguments: &[&str], input: &str) -> Value {
    let document: Value = serde_json::from_str(&answer(&[arguments, &["--json"]].concat(), input)).unwrap();
    assert_eq!(document["format"], 1);
    document
}

#[track_caller]
fn assert_fails(output: &Output, status: i32, message: &str) {
    let errors = String::from_utf8_lossy(&output.stderr);
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(status), &[][..]), "{errors}");
    assert!(errors.contains(message), "{message:?} is not in {errors:?}");
}

#[test]
fn a_file_standard_input_and_options_are_the_same_scene() {
    let text = include_str!("../../data/papers/tacnode.curves");
    let from_file = answer(&["arrange", "data/papers/tacnode.curves"], "");
    assert!(from_file.starts_with("2 vertices, 4 edges, 4 faces"), "{from_file}");
    assert_eq!(answer(&["arrange", "-"], text), from_file);
    assert_eq!(answer(&["arrange", "-e", text], ""), from_file);
}

#[test]
fn lines_are_added_to_a_file() {
    let faces = document(&["faces", "-", "-e", "x = 1"], "<svg><rect width='4' height='3'/></svg>");
    let mut areas: Vec<_> =
        faces["shapes"].as_array().unwrap().iter().map(|shape| shape["area"].as_f64().unwrap()).collect();
    areas.sort_by(f64::total_cmp);
    assert_eq!(areas, [3.0, 9.0]);
    assert_fails(&run(&["arrange", "-", "-e", "y = * x"], CIRCLE), 2, "-e:1:5");
}

#[test]
fn repairs_are_reported_and_layers_chosen() {
    let file = "<svg fill='none' stroke='red'><g id='cut'><path d='M0 0H4V3H0V.001'/></g><circle r='9'/></svg>";
    let result = document(&["boolean", "union", "-", "--layer", "cut", "--snap", "0.01"], file);
    assert_eq!((&result["area"], &result["repairs"]), (&json!(12.0), &json!([{"x": 0.0, "y": 0.0, "gap": 0.001}])));
    assert_fails(&run(&["arrange", "-", "--layer", "score"], file), 2, "choose from `cut`");
    assert_fails(&run(&["arrange", "-", "--snap", "-1"], file), 2, "--snap");
}

#[test]
fn memory_is_limited_on_request() {
    assert_fails(&run(&["arrange", "-e", ENDLESS, "--memory", "1M"], ""), 3, "--memory");
    assert_fails(&run(&["arrange", "-e", CIRCLE, "--memory", "12"], ""), 2, "--memory");
}

#[test]
fn locations_are_indices_into_the_arrangement() {
    let scene = ["-e", CIRCLE, "-e", "segment (0, 0) (2, 0)"];
    let map = document(&[&["arrange"], &scene[..]].concat(), "");
    let found = document(&[&["locate", "--points", "-"], &scene[..]].concat(), "x,y\n1,0\n0.6,0.8\n0.6,0.7\n9,9\n");
    let named = |k: usize, kind: &str, list: &str| &map[list][found["locations"][k][kind].as_u64().unwrap() as usize];
    assert_eq!(named(0, "vertex", "vertices")["curves"], json!([0, 1]));
    assert_eq!(named(1, "edge", "edges")["curves"], json!([0]));
    assert_eq!([2, 3].map(|k| named(k, "face", "faces")["bounded"].clone()), [true, false]);
}

#[test]
fn intersections_and_booleans_have_their_documented_keys() {
    let point = &document(&["intersect", "-e", CIRCLE, "-e", "y = 1"], "")["points"][0];
    assert_eq!((point["y"].as_f64(), &point["curves"], &point["multiplicity"]), (Some(1.0), &json!([0, 1]), &json!(2)));
    let result = document(&["boolean", "union", "-"], "<svg><rect width='2' height='3'/></svg>");
    assert_eq!(result["area"].as_f64(), Some(6.0));
    assert_eq!(
        result["contours"][0][0],
        json!({"points": [[0.0, 0.0], [2.0, 0.0]], "weights": [1.0, 1.0], "source": {"operand": 0, "curve": 0}})
    );
}

#[test]
fn digits_are_refined_as_far_as_asked() {
    for command in ["arrange", "intersect"] {
        let text = answer(&[command, "-e", "x^2 = 2", "-e", "3y = 2", "--json", "--digits", "40"], "");
        assert!(text.contains("1.41421356237309504880168872420969807857,"), "{text}");
        assert!(text.contains("0.6666666666666666666666666666666666666667,"), "{text}");
    }
}

#[test]
fn output_is_the_same_for_every_thread_count() {
    for arguments in [
        &["arrange", "data/generic/degree-15.curves"][..],
        &["arrange", "data/modeler/many-grid-beziers.curves"],
        &["arrange", "data/singular/chebyshev-nodes.curves"],
        &["intersect", "data/generic/15-of-degree-3.curves"],
        &["boolean", "xor", "data/boolean/report-19.a.svg", "data/boolean/report-19.b.svg"],
    ] {
        let [one, two, seven] = ["1", "2", "7"].map(|n| answer(&[arguments, &["--json", "--threads", n]].concat(), ""));
        assert!(one == two && one == seven, "{arguments:?}");
    }
}

#[test]
fn a_file_that_cannot_be_read_or_written_is_status_1() {
    assert_fails(&run(&["arrange", "missing.curves"], ""), 1, "missing.curves");
    assert_fails(&run(&["arrange", "data"], ""), 1, "data");
    assert_fails(&run(&["arrange", "-e", ENDLESS, "-o", "missing/out.svg"], ""), 1, "missing/out.svg");
}

#[test]
fn bad_usage_is_status_2() {
    assert_fails(&run(&["arrange"], ""), 2, "Usage");
    assert_fails(&run(&["arrange", "-e", CIRCLE, "--digits", "0"], ""), 2, "--digits");
    assert_fails(&run(&["arrange", "-e", CIRCLE, "--timeout", "soon"], ""), 2, "--timeout");
    assert_fails(&run(&["arrange", "-e", CIRCLE, "-o", "out.doc"], ""), 2, "extension");
    assert_fails(&run(&["boolean", "union", "-e", "y > x"], ""), 2, "not bounded");
    assert_fails(&run(&["locate", "-", "--points", "-"], CIRCLE), 2, "only once");
}

#[test]
fn bad_input_is_status_2_with_file_line_and_column() {
    let folder = folder("bad-input");
    for (line, place) in [
        ("0 = 0", "2:"),
        ("y = sin(x)", "2:5:"),
        ("y = x^0.5", "2:7:"),
        ("x + w", "2:5:"),
        ("x + 1/0", "2:"),
        ("point (NaN, 0)", "2:8:"),
        ("bezier (0, 0, 1) (1, 1, -1) (2, 0, 1)", "2:"),
        ("parametric (t, 1/t) from -1 to 1", "2:"),
        ("box (0, 0) (0, 1)", "2:"),
    ] {
        std::fs::write(folder.join("bad.curves"), format!("{CIRCLE}\r\n{line}\r\n")).unwrap();
        assert_fails(&run_in(&folder, &["arrange", "bad.curves"], ""), 2, &format!("bad.curves:{place}"));
    }
    assert_fails(&run(&["locate", "-e", CIRCLE, "--points", "-"], "0 0\n1 one\n"), 2, "<stdin>:2:3:");
}

#[test]
fn input_past_a_limit_is_status_3_with_its_place() {
    let (brackets, groups) = ("(".repeat(200_000), format!("<svg>{}{}</svg>", "<g>".repeat(300), "</g>".repeat(300)));
    for text in ["x^1000000000", "((x+y+1)^150)^150", "x - 10^(10^10)", "x - 1e999999999", &brackets, &groups] {
        assert_fails(&run(&["arrange", "-"], text), 3, "<stdin>:1:");
    }
}

#[test]
fn a_file_past_the_limit_is_not_read() {
    let folder = folder("huge");
    std::fs::File::create(folder.join("huge.curves")).unwrap().set_len((512 << 20) + 1).unwrap();
    assert_fails(&run_in(&folder, &["arrange", "huge.curves"], ""), 3, "huge.curves:1:1: the file is larger");
    std::fs::remove_dir_all(folder).unwrap();
}

#[test]
fn what_f64_cannot_draw_is_refused_and_not_written_damaged() {
    let folder = folder("beyond");
    for (scene, files) in [
        ("x = y\nbox (0, 0) (1e400, 1e400)", &["a.svg", "a.dxf", "a.html"][..]),
        ("bezier (0, 0, 1) (1, 1, 1e400) (2, 0, 1)", &["a.svg", "a.dxf", "a.html"]),
        ("x = y\nbox (1, 1) (1 + 1e-30, 1 + 1e-30)", &["a.svg", "a.html"]),
        ("segment (0, 0) (1e-320, 1e-320)", &["a.svg", "a.html"]),
    ] {
        for file in files {
            assert_fails(&run_in(&folder, &["arrange", "-", "-o", file], scene), 3, "to be drawn");
        }
    }
    assert_eq!(files_in(&folder), [""; 0]);
}

#[test]
fn the_weights_of_a_long_smooth_contour_stay_moderate() {
    let folder = folder("waves");
    // These are arcs of hyperbolas, which DXF has only as splines.
    let wave =
        |k: i32| format!("bezier ({}, 0, 1) ({}, {}, 9) ({}, 0, 16) then ", 2 * k, 2 * k + 1, 1 - k % 2 * 2, 2 * k + 2);
    let waves = (0..60).map(wave).collect::<String>() + "polyline (120, 0) (120, -5) (0, -5) (0, 0)";
    assert!(run_in(&folder, &["boolean", "union", "-", "-o", "out.dxf"], &waves).status.success());
    let written = std::fs::read_to_string(folder.join("out.dxf")).unwrap();
    let weights: Vec<f64> =
        written.split("\n 41\n").skip(1).map(|rest| rest.lines().next().unwrap().parse().unwrap()).collect();
    assert!(weights.len() > 100 && weights.iter().all(|weight| (1e-5..1e5).contains(weight)), "{weights:?}");
}

#[test]
fn an_output_file_is_replaced_whole_or_left_alone() {
    let folder = folder("output");
    let contents = || std::fs::read_to_string(folder.join("out.json")).unwrap();
    let printed = run_in(&folder, &["arrange", "-e", CIRCLE, "-o", "out.json", "--json"], "").stdout;
    let before = contents();
    assert_eq!(before.trim_end(), String::from_utf8(printed).unwrap().trim_end());
    assert_fails(&run_in(&folder, &["arrange", "-e", "x +", "-o", "out.json"], ""), 2, "-e:1:");
    assert_fails(
        &run_in(&folder, &["arrange", "-e", ENDLESS, "-o", "out.json", "--timeout", "0.2"], ""),
        3,
        "timed out",
    );
    assert_eq!((contents(), files_in(&folder)), (before, vec!["out.json".into()]));
}

#[test]
fn a_timeout_also_ends_the_wait_for_input() {
    let mut child = start(&folder("waiting"), &["arrange", "-", "--timeout", "0.1"]);
    let _kept_open = child.stdin.take();
    assert_fails(&child.wait_with_output().unwrap(), 3, "timed out");
}

#[cfg(unix)]
#[test]
fn an_interrupt_ends_the_command_and_leaves_no_file() {
    use std::os::unix::process::ExitStatusExt;
    let folder = folder("interrupt");
    let mut child = start(&folder, &["arrange", "-e", ENDLESS, "-o", "out.svg", "--timeout", "5"]);
    assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
    let status = child.wait().unwrap();
    // A shell starts background jobs with the signal ignored, and the command inherits that.
    assert!(status.signal() == Some(2) || matches!(status.code(), Some(3 | 130)), "{status}");
    assert_eq!(files_in(&folder), [""; 0]);
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let mut child = start(&folder("pipe"), &["arrange", "-", "--json"]);
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(CIRCLE.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &[][..]));
}

#[test]
fn a_name_stays_text_in_a_picture() {
    let folder = folder("names");
    let picture = "<svg><circle id='&lt;script&gt;&quot;&amp;]]&gt;' r='1'/></svg>";
    assert!(run_in(&folder, &["arrange", "-", "-o", "out.svg"], picture).status.success());
    let written = std::fs::read_to_string(folder.join("out.svg")).unwrap();
    assert!(roxmltree::Document::parse(&written).unwrap().descendants().all(|node| !node.has_tag_name("script")));
}
